//! Refinement, rounding and the recognition of rational roots.

use crate::common::cases::decimal;
use crate::common::families::{Draw, awkward, poly, with_roots};
use crate::common::referee::{Referee, product, sign_at};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rootiso::{Integer, Options, Precision, Rational, isolate};

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn refined_intervals_are_narrow_and_hold_their_roots(seed: u64) {
        let mut draw = Draw::new(seed);
        let ((f, _), options) = (awkward(&mut draw), Options::new());
        let (referee, isolated) = (Referee::new(&f), isolate(&f, &options).unwrap());
        let bits = draw.pick(&[0u32, 1, 7, 53, 200, 1500]);
        for precision in [Precision::Absolute(bits.into()), Precision::Relative(bits.into())] {
            let by_option = isolate(&f, Options::new().set_precision(Some(precision)).unwrap()).unwrap();
            let mut one_by_one = isolated.clone();
            (0..isolated.len()).for_each(|i| one_by_one.refine(i, precision, &options).unwrap());
            for roots in [by_option, one_by_one] {
                referee.check(&roots, None, None);
                for root in roots.iter() {
                    let size = root.lo.clone().abs().min(root.hi.clone().abs());
                    let allowed = if matches!(precision, Precision::Relative(_)) { size } else { 1.into() };
                    prop_assert!((root.hi - root.lo) << bits <= allowed);
                }
            }
        }
    }

    #[test]
    fn rational_roots_are_recognised_and_no_others(seed: u64) {
        let (f, points) = awkward(&mut Draw::new(seed));
        let roots = isolate(&f, Options::new().set_exact_rationals(true)).unwrap();
        Referee::new(&f).check(&roots, None, None);
        for x in points.iter().filter(|x| sign_at(&f, x).is_eq()) {
            prop_assert!(roots.iter().any(|root| root.lo == *x && root.hi == *x));
        }
    }

    /// Rust's own division, square root and formatting of doubles are correctly rounded.
    #[test]
    fn rounding_agrees_with_the_hardware(numerator in 1i64..1 << 40, denominator in 1i64..1 << 40, digits in 1usize..30) {
        let options = Options::new();
        let quotient = isolate(&poly(&[numerator, denominator]), &options).unwrap().to_f64(0, &options).unwrap();
        prop_assert_eq!(quotient, -numerator as f64 / denominator as f64);
        let root = isolate(&poly(&[-numerator, 0, 1]), &options).unwrap().to_f64(1, &options).unwrap();
        prop_assert_eq!(root, (numerator as f64).sqrt());
        let text = isolate(&with_roots(&[exact(quotient)]), &options).unwrap().to_decimal(0, digits, &options).unwrap();
        prop_assert_eq!(decimal(&text), decimal(&format!("{quotient:.*e}", digits - 1)));
    }
}

/// The one real root of a cubic, so that it is not known exactly from the start.
fn hidden(x: Rational) -> rootiso::Roots {
    isolate(&product(&with_roots(&[x]), &poly(&[3, 1, 1])), &Options::new()).unwrap()
}

#[test]
fn doubles_round_ties_to_even_and_saturate() {
    let (hair, half_ulp) = (Rational::from((1, 3)) >> 3000u32, exact(f64::EPSILON / 2.0));
    let (least, most) = (exact(5e-324), exact(f64::MAX) + (Integer::from(1) << 970u32));
    for (x, expected) in [
        (half_ulp.clone() + 1, 1.0),
        (half_ulp.clone() + 1 + &hair, 1.0 + f64::EPSILON),
        (half_ulp.clone() * 3 + 1, 1.0 + 2.0 * f64::EPSILON),
        (1 - half_ulp / 2 - &hair, 1.0 - f64::EPSILON / 2.0),
        (least.clone() / 2, 0.0),
        (-least.clone() / 2 - &hair, -5e-324),
        (least * 7 / 2, 2e-323),
        (-hair.clone(), -0.0),
        (most.clone() - &hair, f64::MAX),
        (-most, f64::NEG_INFINITY),
        (hair.recip(), f64::INFINITY),
        (Rational::new(), 0.0),
    ] {
        assert_eq!(
            hidden(x).to_f64(0, &Options::new()).unwrap().to_bits(),
            f64::to_bits(expected),
            "{expected:e}"
        );
    }
}

#[test]
fn decimals_round_ties_to_even_and_choose_a_notation() {
    for (x, digits, expected) in [
        ("0.125", 2, "0.12"),
        ("0.135", 2, "0.14"),
        ("-0.1250000000000000000000000000000001", 2, "-0.13"),
        ("9.995", 3, "10.0"),
        ("999.5", 3, "1.00e+3"),
        ("100", 3, "100"),
        ("0.00001", 2, "0.000010"),
        ("0.000001", 1, "1e-6"),
        ("-6.02214e400", 3, "-6.02e+400"),
        ("0", 5, "0"),
    ] {
        assert_eq!(hidden(decimal(x)).to_decimal(0, digits, &Options::new()).unwrap(), expected);
    }
}

#[test]
fn a_hundred_thousand_bits_match_the_integer_square_root() {
    let roots = isolate(
        &poly(&[-2, 0, 1]),
        Options::new().set_precision(Some(Precision::Absolute(100_000))).unwrap(),
    );
    let (root, floor) = (roots.unwrap().get(1).unwrap(), (Integer::from(2) << 400_000u32).sqrt());
    assert!(root.lo.clone() << 200_000 <= floor && floor < root.hi.clone() << 200_000);
    assert!((root.hi - root.lo) << 100_000 <= 1);
}
