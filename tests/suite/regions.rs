//! Counts of complex roots in a region.

use crate::common::disks::{METHODS, Number, awkward_roots, gaussian_product, with_complex_roots};
use crate::common::families::{Draw, chebyshev, poly};
use rootiso::{Error, Integer, Options, Rational, Region, count_in_region};
use std::cmp::Ordering;

fn count(re: &[Integer], im: Option<&[Integer]>, region: &Region, options: &Options) -> [usize; 3] {
    let count = count_in_region(re, im, region, options).unwrap();
    [count.inside, count.on, count.outside]
}

fn unit_disk() -> Region {
    Region::disk(0, 0, 1).unwrap()
}

/// A rational point of the unit circle.
fn direction(draw: &mut Draw) -> Number {
    let t = draw.rational(3) * u32::from(draw.below(4) > 0);
    let scale = (t.clone().square() + 1u32) * draw.pick(&[1, -1]);
    [(1u32 - t.clone().square()) / &scale, t * 2u32 / scale]
}

/// A region, some points of its boundary or of the lines that it lies on, and the exact side of any point.
type Planted = (Region, Vec<Number>, Box<dyn Fn(&Number) -> Ordering>);

fn planted(draw: &mut Draw, kind: u64) -> Planted {
    let [x, y] = [0, 1].map(|_| draw.rational(4) * u32::from(draw.below(3) > 0));
    let [width, height] = [0, 1].map(|_| draw.rational(4).abs() + Rational::from((1, 7)));
    match kind {
        0 => {
            let point = |[c, s]: Number| [c * &width + &x, s * &width + &y];
            let points = (0..4).map(|_| point(direction(draw))).collect();
            let region = Region::disk(&x, &y, &width).unwrap();
            let side = move |z: &Number| {
                ((z[0].clone() - &x).square() + (z[1].clone() - &y).square()).cmp(&width.clone().square())
            };
            (region, points, Box::new(side))
        }
        1 => {
            let [a, b] = direction(draw).map(|part| part * &width);
            let c = a.clone() * &x + b.clone() * &y;
            let points =
                (0..4).map(|_| draw.rational(3)).map(|t| [t.clone() * &b + &x, y.clone() - t * &a]).collect();
            let region = Region::half_plane(&a, &b, &c).unwrap();
            (region, points, Box::new(move |z: &Number| (a.clone() * &z[0] + b.clone() * &z[1]).cmp(&c)))
        }
        _ => {
            let mut part =
                |middle: &Rational, half: &Rational| half.clone() * (draw.below(5) as i32 - 2) + middle;
            let points = (0..4).map(|_| [part(&x, &width), part(&y, &height)]).collect();
            let region = Region::rectangle(
                x.clone() - &width,
                x.clone() + &width,
                y.clone() - &height,
                y.clone() + &height,
            );
            let side = move |z: &Number| {
                (z[0].clone() - &x).abs().cmp(&width).max((z[1].clone() - &y).abs().cmp(&height))
            };
            (region.unwrap(), points, Box::new(side))
        }
    }
}

#[test]
fn planted_roots_on_and_beside_the_boundary() {
    let mut on_boundaries = 0;
    for seed in 0..360 {
        let (mut draw, real) = (Draw::new(seed), seed % 2 == 0);
        let (region, points, side) = planted(&mut draw, seed % 3);
        let mut roots = Vec::new();
        for z in points.into_iter().take(draw.below(5) as usize) {
            let gap = draw.pick(&[20u32, 60, 300]);
            let beside = z.clone().map(|part| part + (draw.rational(2) >> gap));
            roots.extend(draw.pick(&[
                vec![z.clone()],
                vec![z.clone(); 2],
                vec![beside.clone()],
                vec![z, beside],
            ]));
        }
        let mirrored: Vec<Number> =
            roots.iter().filter(|_| real).map(|[re, im]| [re.clone(), -im.clone()]).collect();
        roots.extend(mirrored);
        roots.extend(awkward_roots(&mut draw, real).into_iter().filter(|_| seed % 5 == 0));
        let [re, im] = with_complex_roots(&roots);
        let expected = [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .map(|at| roots.iter().filter(|z| side(z) == at).count());
        let options = Options::new().set_method(draw.pick(&METHODS)).clone();
        assert_eq!(count(&re, Some(&im), &region, &options), expected, "{seed}");
        on_boundaries += expected[1];
    }
    assert!(on_boundaries > 300, "{on_boundaries}");
}

#[test]
fn irrational_roots_on_the_boundary() {
    let (plain, left) = (Options::new(), Region::half_plane(1, 0, 0).unwrap());
    assert_eq!(count(&poly(&[1, 1, -1, 1, 1]), None, &unit_disk(), &plain), [1, 2, 1]);
    // Lehmer's polynomial.
    assert_eq!(count(&poly(&[1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]), None, &unit_disk(), &plain), [1, 8, 1]);
    let ones = vec![Integer::from(1); 2000];
    assert_eq!(count(&ones, None, &unit_disk(), &plain), [0, 1999, 0]);
    assert_eq!(count(&ones[..200], None, &left, &plain), [99, 2, 98]);
    assert_eq!(count(&chebyshev(41), None, &left, &plain), [20, 1, 20]);
    assert_eq!(count(&chebyshev(41), None, &Region::rectangle(0, 1, 0, 1).unwrap(), &plain), [0, 21, 20]);
    // (x^3 - i)^2
    let cubic = [poly(&[0, 0, 0, 1]), poly(&[-1, 0, 0, 0])];
    let [re, im] = gaussian_product(&cubic, &cubic);
    assert_eq!(count(&re, Some(&im), &unit_disk(), &plain), [0, 6, 0]);
    assert_eq!(count(&re, Some(&im), &Region::half_plane(0, 2, 1).unwrap(), &plain), [2, 4, 0]);
    assert_eq!(count(&poly(&[7]), None, &unit_disk(), &plain), [0, 0, 0]);
}

#[test]
fn an_empty_or_malformed_region_is_named() {
    let says = |outcome: rootiso::Result<Region>, words: &str| {
        assert!(matches!(outcome, Err(Error::InvalidArgument(why)) if why.contains(words)), "{words}");
    };
    says(Region::disk(1, 1, 0), "disk is empty");
    says(Region::disk(1, 1, -2), "disk is empty");
    says(Region::half_plane(0, 0, 1), "both zero");
    says(Region::rectangle(1, 1, 0, 1), "real part");
    says(Region::rectangle(0, 1, 2, 1), "imaginary part");
    assert_eq!(count_in_region(&poly(&[0]), None, &unit_disk(), &Options::new()), Err(Error::ZeroPolynomial));
}
