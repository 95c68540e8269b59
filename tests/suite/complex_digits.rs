//! Complex roots to many bits, as doubles and as decimals.

use crate::common::cases::decimal;
use crate::common::disks::{
    Number, assert_form, assert_planted, awkward_roots, gaussian_product, holds, is_within, solve,
    with_complex_roots,
};
use crate::common::families::{Draw, poly};
use rootiso::{
    Disk, Disks, Error, Integer, Options, Precision, Rational, isolate_complex, isolate_complex_rational,
};

/// The planted root of each disk.
fn roots_of<'a>(disks: &Disks, roots: &'a [Number]) -> Vec<&'a Number> {
    disks.iter().map(|disk| roots.iter().find(|z| holds(&disk, z)).unwrap()).collect()
}

fn assert_nearest(found: f64, exact: &Rational) {
    let value = |x: f64| Rational::from_f64(x).unwrap_or_else(|| Rational::from(x.signum() as i32) << 1024);
    if found.is_infinite() {
        return assert!(exact.clone() * found.signum() as i32 * 2 >= value(f64::MAX) + value(f64::INFINITY));
    }
    let off = |x: f64| (value(x) - exact).abs();
    for other in [found.next_down(), found.next_up()] {
        assert!(off(found) < off(other) || (off(found) == off(other) && found.to_bits() & 1 == 0), "{found}");
    }
    assert!(found != 0.0 || found.is_sign_positive());
}

/// The unit of the last digit of a decimal.
fn last_place(text: &str) -> Rational {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    decimal(&format!("1e{}", exponent.parse::<i64>().unwrap() - decimals as i64))
}

fn assert_rounded(texts: &[String; 2], root: &Number, digits: usize, most_digits: usize) {
    let size = root[0].clone().abs().max(root[1].clone().abs());
    for (text, part) in texts.iter().zip(root) {
        if text == "0" && *part == 0 {
            continue;
        }
        let place = last_place(text);
        assert!((decimal(text) - part).abs() * 2u32 < place, "{texts:?} {root:?}");
        let units = size.clone() / place;
        assert!(units.clone() + 1u32 >= decimal(&format!("1e{}", digits - 1)), "{texts:?}");
        assert!(units < decimal(&format!("1e{most_digits}")), "{texts:?}");
    }
}

#[test]
fn doubles_and_decimals_are_correctly_rounded() {
    let plain = Options::new();
    for seed in 0..200 {
        let mut draw = Draw::new(seed);
        let (roots, digits) = (awkward_roots(&mut draw, seed % 2 == 0), draw.pick(&[1, 2, 5, 17, 60]));
        let mut disks = solve(&with_complex_roots(&roots), &plain).unwrap();
        let (own, all) = (roots_of(&disks, &roots), disks.to_f64_all(&plain).unwrap());
        for (i, root) in own.iter().enumerate() {
            assert_eq!(disks.to_f64(i, &plain).unwrap(), all[i]);
            all[i].iter().zip(*root).for_each(|(&found, exact)| assert_nearest(found, exact));
            assert_rounded(&disks.to_decimal(i, digits, &plain).unwrap(), root, digits, digits + 2);
        }
        let listed = disks.to_decimal_all(digits, &plain).unwrap();
        listed.iter().for_each(|(i, texts)| assert_rounded(texts, own[*i], digits, 2000));
        let shown: Vec<_> =
            listed.iter().map(|(_, texts)| texts.each_ref().map(|text| decimal(text))).collect();
        assert!(shown.len() == own.len() && shown.is_sorted_by(|a, b| a < b), "{listed:?}");
        assert_eq!(roots_of(&disks, &roots), own);
    }
}

#[test]
fn ties_go_to_the_even_double_and_get_another_digit() {
    let (plain, one) = (Options::new(), Rational::from(1));
    let tie = |k: u32| (Rational::from(k) >> 53u32) + &one;
    let largest = (Rational::from(2) - (one.clone() >> 53u32)) << 1023u32;
    let roots = [
        [tie(1), tie(3)],
        [-tie(3), tie(1) + (one.clone() >> 700u32)],
        [one.clone() >> 1075u32, -(Rational::from(3) >> 1075u32)],
        [largest.clone(), one.clone() - largest],
        [Rational::from((5, 4)), Rational::from((-9, 8))],
    ];
    let disks = solve(&with_complex_roots(&roots), &plain).unwrap();
    for (i, root) in roots_of(&disks, &roots).into_iter().enumerate() {
        disks
            .to_f64(i, &plain)
            .unwrap()
            .iter()
            .zip(root)
            .for_each(|(&found, exact)| assert_nearest(found, exact));
        if *root == roots[4] {
            assert_eq!(disks.to_decimal(i, 2, &plain).unwrap(), ["1.250", "-1.125"]);
        }
    }
    assert!(matches!(disks.to_decimal(0, 0, &plain), Err(Error::InvalidArgument(_))));
    assert!(matches!(disks.to_decimal(0, usize::MAX, &plain), Err(Error::Limit(_))));
    assert!(disks.to_f64(5, &plain).is_err());
}

#[test]
fn rational_coefficients_are_read_exactly() {
    for seed in 0..60 {
        let mut draw = Draw::new(seed);
        let roots = awkward_roots(&mut draw, seed % 2 == 0);
        let (f, scale) = (with_complex_roots(&roots), draw.nonzero(40) * Integer::from(720_720));
        let [re, im] =
            f.each_ref().map(|part| part.iter().map(|a| Rational::from((a, &scale))).collect::<Vec<_>>());
        let real = im.iter().all(|a| *a == 0);
        assert_planted(&isolate_complex_rational(&re, Some(&im), &Options::new()).unwrap(), &roots, real);
        // To swap the parts mirrors the roots in the real axis.
        let mirrored: Vec<Number> = roots.iter().map(|[re, im]| [re.clone(), -im.clone()]).collect();
        assert_planted(&isolate_complex_rational(&im, Some(&re), &Options::new()).unwrap(), &mirrored, false);
    }
}

/// A step there gains far fewer bits than the size of the root suggests.
#[test]
fn a_deep_cluster_is_refined_far_beyond_its_width() {
    let root =
        |k: i32| [(Rational::from(k) >> 3000) + Rational::from((1, 3)), Rational::from((k * k, 7)) >> 3000];
    let roots: Vec<Number> = (0..3).map(root).collect();
    let mut disks = solve(&with_complex_roots(&roots), &Options::new()).unwrap();
    for bits in [5900, 20_000] {
        disks.refine_all(Precision::Absolute(bits), &Options::new()).unwrap();
        assert_planted(&disks, &roots, false);
    }
}

/// All roots together are refined on local models, and one alone by Horner's rule.
#[test]
fn local_models_agree_with_horners_rule() {
    for (seed, real, bits) in [(1, true, 53), (2, false, 64), (3, true, 200)] {
        let mut draw = Draw::new(seed);
        let roots: Vec<Number> =
            [1, -1].map(|sign| [Rational::from((3, 5)), Rational::from((4 * sign, 5))]).into();
        let im = if real { vec![Integer::new(); 4001] } else { draw.dense(4000, 30) };
        let f = gaussian_product(&with_complex_roots(&roots), &[draw.dense(4000, 30), im]);
        let mut alone = solve(&f, &Options::new()).unwrap();
        let mut together = alone.clone();
        together.refine_all(Precision::Absolute(bits), &Options::new()).unwrap();
        assert_planted(&together, &roots, real);
        let found: Vec<Disk> = together.iter().collect();
        assert!(found.iter().all(|disk| disk.radius.clone() << (bits as u32 + 1) <= 1));
        for i in (0..found.len()).step_by(97) {
            alone.refine(i, Precision::Absolute(bits + 40), &Options::new()).unwrap();
            let disk = alone.get(i).unwrap();
            assert!(is_within(&found[i], [&disk.re, &disk.im], found[i].radius.clone() / 2));
        }
    }
}

#[test]
fn a_constant_has_no_digits() {
    let mut disks = isolate_complex(&poly(&[3]), None, &Options::new()).unwrap();
    assert_form(&disks, 0, true);
    assert!(disks.to_f64_all(&Options::new()).unwrap().is_empty());
    assert!(disks.to_decimal_all(5, &Options::new()).unwrap().is_empty());
}
