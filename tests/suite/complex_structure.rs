//! Complex roots of polynomials with structure, against the methods that do not look for any.

use crate::common::disks::{
    Gaussian, Number, assert_form, assert_planted, awkward_roots, gaussian_product, is_within, solve,
    with_complex_roots,
};
use crate::common::families::{Draw, poly};
use rootiso::{Disk, Disks, Integer, Method, Options, Precision, Rational};

fn is_real(f: &Gaussian) -> bool {
    f[1].iter().all(|a| *a == 0)
}

/// `f(x^k)`.
fn in_powers(f: &Gaussian, k: usize) -> Gaussian {
    let term =
        |part: &[Integer], i: usize| if i.is_multiple_of(k) { part[i / k].clone() } else { Integer::new() };
    f.each_ref().map(|part| (0..=k * (part.len() - 1)).map(|i| term(part, i)).collect())
}

/// The default method gives the roots that Aberth's iteration does, before and after refinement.
fn assert_agrees(f: &Gaussian) -> Disks {
    let mut disks = solve(f, &Options::new()).unwrap();
    assert_form(&disks, f[0].len() - 1, is_real(f));
    let before: Vec<Disk> = disks.iter().collect();
    disks.refine_all(Precision::Relative(100), &Options::new()).unwrap();
    let plain: Vec<Disk> = solve(f, Options::new().set_method(Method::Aberth)).unwrap().iter().collect();
    assert_eq!(plain.len(), disks.len());
    let meet = |a: &Disk, b: &Disk| is_within(a, [&b.re, &b.im], a.radius.clone() + &b.radius);
    for (old, new) in before.iter().zip(disks.iter()) {
        assert!(is_within(old, [&new.re, &new.im], old.radius.clone() - &new.radius));
        let is_same = |disk: &Disk| (disk.multiplicity, disk.is_real) == (new.multiplicity, new.is_real);
        assert!(plain.iter().any(|disk| is_same(disk) && meet(disk, &new)));
    }
    disks
}

#[test]
fn polynomials_in_a_power_of_x() {
    for seed in 0..100 {
        let (mut draw, real) = (Draw::new(seed), seed % 2 == 0);
        let mut roots = awkward_roots(&mut draw, real);
        if roots.len() > 6 {
            roots.retain(|z| z[1] == 0);
        }
        assert_agrees(&in_powers(&with_complex_roots(&roots), draw.pick(&[2, 3, 4, 5, 6, 9])));
    }
}

#[test]
fn close_circles_of_roots_take_no_round_at_full_degree() {
    let large = Integer::from(Integer::u_pow_u(10, 20));
    let roots = [large.clone(), large + 1u32].map(|y| [y.into(), Rational::new()]);
    let disks = solve(&in_powers(&with_complex_roots(&roots), 1000), &Options::new()).unwrap();
    assert_form(&disks, 2000, true);
    assert!(disks.statistics().nodes < 100);
}

#[test]
fn roots_around_another_centre() {
    for seed in 0..60 {
        let mut draw = Draw::new(seed);
        let centre: Rational = draw.rational(3) + draw.pick(&[9, -40, 1000]);
        let mut roots: Vec<Number> = Vec::new();
        for _ in 0..3 + draw.below(3) {
            let [re, im] =
                [0, 1].map(|_| (draw.rational(4) * u32::from(draw.below(3) > 0)) >> draw.pick(&[0u32, 70]));
            let other = if seed % 2 == 0 { -re.clone() } else { draw.rational(4) >> 9u32 };
            for re in [re, other] {
                roots.extend([im.clone(), -im.clone()].map(|im| [re.clone() + &centre, im]));
            }
        }
        roots.extend((0..seed % 3).map(|_| [centre.clone(), Rational::new()]));
        assert_planted(&assert_agrees(&with_complex_roots(&roots)), &roots, true);
    }
    // p(3x + 1)
    let line = [poly(&[1, 3]), poly(&[0, 0])];
    let shifted = Draw::new(1).dense(60, 30).into_iter().fold([poly(&[1 << 30]), poly(&[0])], |sum, a| {
        let mut sum = gaussian_product(&sum, &line);
        sum[0][0] += a;
        sum
    });
    assert_agrees(&shifted);
}
