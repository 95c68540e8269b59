//! The Bernstein entry point, and sign variations on an interval.

use crate::common::families::{Draw, awkward, poly, with_roots};
use crate::common::referee::{Referee, trimmed};
use rootiso::analysis::sign_variations;
use rootiso::{Error, Integer, Method, Options, Rational, isolate_bernstein};

/// The Bernstein coefficients of degree `f.len() - 1`, by Horner's rule within that basis.
fn bernstein(f: &[Integer], lo: &Rational, hi: &Rational) -> Vec<Rational> {
    let mut b = Vec::<Rational>::new();
    for (n, a) in f.iter().rev().enumerate() {
        let part = |k: usize, weight: usize, end: &Rational| match weight {
            0 => Rational::new(),
            _ => Rational::from((weight, n)) * &b[k] * end,
        };
        b = (0..=n).map(|k| part(k, n - k, lo) + part(k.saturating_sub(1), k, hi) + a).collect();
    }
    b
}

fn ends(draw: &mut Draw, points: &[Rational]) -> [Rational; 2] {
    let choices = [draw.pick(points), draw.rational(4)];
    let lo = draw.pick(&choices);
    let above = points.iter().find(|x| **x > lo).cloned();
    let hi = above.filter(|_| draw.below(2) == 0).unwrap_or_else(|| draw.rational(4).abs() + &lo);
    [lo, hi]
}

#[test]
fn bernstein_input_has_the_roots_and_the_variations_of_its_power_form() {
    let mut draw = Draw::new(1);
    for _ in 0..200 {
        let (f, points) = awkward(&mut draw);
        let (mut f, [lo, hi]) = (trimmed(f), ends(&mut draw, &points));
        let signs: Vec<_> =
            bernstein(&f, &lo, &hi).iter().map(Rational::cmp0).filter(|s| s.is_ne()).collect();
        let variations = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        assert_eq!(sign_variations(&f, Some(&lo), Some(&hi), &Options::new()), Ok(variations));

        f.resize(f.len() + draw.below(3) as usize, Integer::new());
        let (b, referee, mut options) = (bernstein(&f, &lo, &hi), Referee::new(&f), Options::new());
        options.set_method(draw.pick(&[Method::Auto, Method::Bernstein]));
        referee.check(&isolate_bernstein(&b, &lo, &hi, &options).unwrap(), Some(&lo), Some(&hi));
        let from = draw.pick(&points);
        let roots =
            isolate_bernstein(&b, &lo, &hi, options.set_interval(Some(from.clone()), None).unwrap()).unwrap();
        if from > hi {
            assert!(roots.is_empty());
        } else {
            referee.check(&roots, Some(&from.max(lo)), Some(&hi));
        }
    }
}

#[test]
fn variations_count_the_roots_when_all_are_real() {
    let mut draw = Draw::new(2);
    for _ in 0..300 {
        let points: Vec<_> = (0..1 + draw.below(12)).map(|_| draw.rational(2)).collect();
        let [lo, hi] = ends(&mut draw, &points);
        for (lo, hi) in [(Some(&lo), Some(&hi)), (Some(&lo), None), (None, Some(&hi))] {
            let inside = points.iter().filter(|&x| lo.is_none_or(|lo| x > lo) && hi.is_none_or(|hi| x < hi));
            assert_eq!(sign_variations(&with_roots(&points), lo, hi, &Options::new()), Ok(inside.count()));
        }
    }
}

#[test]
fn empty_intervals_and_zero_polynomials_are_refused() {
    let (options, [zero, one]) = (Options::new(), [0, 1].map(Rational::from));
    for b in [vec![], vec![zero.clone(); 3]] {
        assert_eq!(isolate_bernstein(&b, &zero, &one, &options).unwrap_err(), Error::ZeroPolynomial);
    }
    assert!(matches!(isolate_bernstein(&[1.into()], &one, &one, &options), Err(Error::InvalidArgument(_))));
    assert!(matches!(
        sign_variations(&poly(&[1, 1]), Some(&one), Some(&zero), &options),
        Err(Error::InvalidArgument(_))
    ));
}
