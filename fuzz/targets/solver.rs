//! The default solver against Sturm sequences, on products of factors that plant hard roots.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use rootiso::{Integer, Options, Precision, Rational};
use rootiso_fuzz::referee::{Poly, Referee, product, trimmed};

/// The referee's time grows fast with the degree and the bits; this keeps it to milliseconds.
const MAX_DEGREE: usize = 24;
const MAX_BITS: u32 = 1500;

/// Small, or a small number far up, plus a small one.
fn integer(data: &mut Unstructured) -> Result<Integer> {
    let small = Integer::from(data.arbitrary::<i8>()?);
    Ok(match data.int_in_range(0..=7)? {
        0..=4 => small,
        5 => data.arbitrary::<i64>()?.into(),
        6 => (small << data.int_in_range(0..=70u32)?) + data.arbitrary::<i8>()?,
        _ => (small << data.int_in_range(0..=1200u32)?) + data.arbitrary::<i8>()?,
    })
}

fn rational(data: &mut Unstructured) -> Result<Rational> {
    Ok(Rational::from((integer(data)?, integer(data)?.abs().max(1.into()))))
}

fn polynomial(data: &mut Unstructured, planted: &mut Vec<Rational>) -> Result<Poly> {
    let mut f = vec![Integer::from(1)];
    while !data.is_empty() {
        let mut next = f.clone();
        match data.int_in_range(0..=5)? {
            0 | 1 => {
                let root = rational(data)?;
                for _ in 0..data.int_in_range(1..=3)? {
                    next = product(&next, &[-root.numer().clone(), root.denom().clone()]);
                }
                planted.push(root);
            }
            2 => {
                let factor: Result<Poly> = (0..data.int_in_range(2..=12)?).map(|_| integer(data)).collect();
                next = product(&next, &factor?);
            }
            // A small change to one coefficient turns repeated roots into clusters.
            3 => {
                let (power, shift) = (data.int_in_range(0..=MAX_DEGREE)?, data.int_in_range(0..=300u32)?);
                next.resize(next.len().max(power + 1), Integer::new());
                next.iter_mut().for_each(|a| *a <<= shift);
                next[power] += data.arbitrary::<i8>()?;
            }
            4 => next = next.into_iter().flat_map(|a| [a, Integer::new()]).collect(),
            _ => next.reverse(),
        }
        let next = trimmed(next);
        if (1..=MAX_DEGREE + 1).contains(&next.len()) && next.iter().all(|a| a.significant_bits() <= MAX_BITS)
        {
            f = next;
        }
    }
    Ok(f)
}

fn check(data: &mut Unstructured) -> Result<()> {
    let (choices, mut planted) = (data.arbitrary::<[u8; 3]>()?, vec![rational(data)?]);
    let f = polynomial(data, &mut planted)?;
    let end = |choice: u8| planted.get(usize::from(choice) % (2 * planted.len())).cloned();
    let (lo, hi) = match (end(choices[0]), end(choices[1])) {
        (Some(lo), Some(hi)) if lo > hi => (Some(hi), Some(lo)),
        ends => ends,
    };
    let mut options = Options::new();
    options.set_exact_rationals(choices[2] & 1 == 1).set_interval(lo.clone(), hi.clone()).unwrap();
    options.set_precision((choices[2] & 2 == 2).then_some(Precision::Relative(choices[2].into()))).unwrap();
    let roots = rootiso::isolate(&f, &options).unwrap();
    Referee::new(&f).check(&roots, lo.as_ref(), hi.as_ref());
    assert_eq!(rootiso::count(&f, &options).unwrap(), roots.len());
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});
