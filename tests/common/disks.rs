//! Polynomials with planted complex roots, and exact checks of disks.

use super::families::{Draw, poly};
use super::referee::{Poly, product};
use rootiso::{Disk, Disks, Integer, Method, Options, Rational, Result, isolate_complex};
use std::collections::BTreeMap;

pub const METHODS: [Method; 4] = [Method::Auto, Method::Hyperbolic, Method::Elliptic, Method::Aberth];

/// A real and an imaginary part.
pub type Number = [Rational; 2];
pub type Gaussian = [Poly; 2];

pub fn solve(f: &Gaussian, options: &Options) -> Result<Disks> {
    isolate_complex(&f[0], Some(&f[1]), options)
}

pub fn gaussian_product([a, b]: &Gaussian, [c, d]: &Gaussian) -> Gaussian {
    let [ac, bd, ad, bc] = [(a, c), (b, d), (a, d), (b, c)].map(|(f, g)| product(f, g));
    let term = |f: &Poly, k: usize| f.get(k).cloned().unwrap_or_default();
    let indices = || 0..a.len() + c.len() - 1;
    [
        indices().map(|k| term(&ac, k) - term(&bd, k)).collect(),
        indices().map(|k| term(&ad, k) + term(&bc, k)).collect(),
    ]
}

pub fn with_complex_roots(roots: &[Number]) -> Gaussian {
    roots.iter().fold([poly(&[1]), poly(&[0])], |f, [re, im]| {
        let scale = re.denom().clone().lcm(im.denom());
        let [re, im] = [re, im].map(|part| -(part.clone() * &scale).into_numer_denom().0);
        gaussian_product(&f, &[vec![re, scale], vec![im, Integer::new()]])
    })
}

/// Whether `z` is within `radius` of the centre.
pub fn is_within(disk: &Disk, z: [&Rational; 2], radius: Rational) -> bool {
    let [x, y] = [disk.re.clone() - z[0], disk.im.clone() - z[1]].map(Rational::abs);
    x <= radius && y <= radius && x.square() + y.square() <= radius.square()
}

pub fn holds(disk: &Disk, [re, im]: &Number) -> bool {
    is_within(disk, [re, im], disk.radius.clone())
}

/// The disks are in order, disjoint and dyadic, count the degree, and are symmetric if they should be.
pub fn assert_form(disks: &Disks, degree: usize, real: bool) {
    let disks: Vec<Disk> = disks.iter().collect();
    let widest = disks.iter().map(|disk| disk.radius.clone()).max().unwrap_or_default();
    assert_eq!(disks.iter().map(|disk| disk.multiplicity).sum::<usize>(), degree);
    assert!(disks.is_sorted_by_key(|disk| (&disk.re, &disk.im)));
    for (i, disk) in disks.iter().enumerate() {
        let reach = disk.re.clone() + &disk.radius + &widest;
        for other in disks[i + 1..].iter().take_while(|other| other.re <= reach) {
            assert!(!is_within(disk, [&other.re, &other.im], disk.radius.clone() + &other.radius));
        }
        assert!([&disk.re, &disk.im, &disk.radius].iter().all(|x| x.denom().is_power_of_two()));
        assert!(!disk.is_real || disk.im == 0);
        if real {
            let mirror = -disk.im.clone();
            let twin = &disks[disks.binary_search_by_key(&(&disk.re, &mirror), |d| (&d.re, &d.im)).unwrap()];
            assert_eq!((&twin.radius, twin.multiplicity), (&disk.radius, disk.multiplicity));
            assert!(disk.is_real || mirror.abs() > disk.radius);
        }
    }
}

/// Each of the roots, which are listed as often as they repeat, is in one disk of its multiplicity.
pub fn assert_planted(disks: &Disks, roots: &[Number], real: bool) {
    let (disks, mut counts): (Vec<Disk>, _) = (disks.iter().collect(), BTreeMap::new());
    roots.iter().for_each(|root| *counts.entry(root).or_insert(0) += 1);
    for (root, count) in counts {
        let holders: Vec<_> = disks.iter().filter(|disk| holds(disk, root)).collect();
        assert_eq!(holders.iter().map(|disk| disk.multiplicity).collect::<Vec<_>>(), [count], "{root:?}");
        assert!(if real {
            holders[0].is_real == (root[1] == 0)
        } else {
            !holders[0].is_real || root[1] == 0
        });
    }
}

/// A few roots of a kind that strains a solver; if `real`, with their conjugates.
pub fn awkward_roots(draw: &mut Draw, real: bool) -> Vec<Number> {
    let (count, bits, gap) =
        (1 + draw.below(8), draw.pick(&[2, 5, 20, 70]), draw.pick(&[10, 24, 50, 54, 130, 400]));
    let number = |draw: &mut Draw, bits| [0, 1].map(|_| draw.rational(bits) * u32::from(draw.below(5) > 0));
    let mut roots: Vec<Number> = (0..count).map(|_| number(draw, bits)).collect();
    let centre = draw.pick(&[
        roots[0].clone(),
        [1, 0].map(Rational::from),
        [0, 1].map(Rational::from),
        Number::default(),
    ]);
    let near = |draw: &mut Draw, gap: u32| {
        let offset = number(draw, 3);
        [0, 1].map(|i| (offset[i].clone() >> gap) + &centre[i])
    };
    match draw.below(9) {
        0 => {}
        // Repeated roots, and roots on a small lattice.
        1 => roots = roots.iter().take(4).flat_map(|z| vec![z.clone(); 1 + draw.below(4) as usize]).collect(),
        2 => {
            roots = (0..3 * count).map(|_| [0, 1].map(|_| Rational::from(draw.below(7) as i32 - 3))).collect()
        }
        // A cluster, clusters within clusters, and a repeated root within a cluster.
        3 => roots.extend((0..2 + draw.below(6)).map(|_| near(draw, gap))),
        4 => roots = (0..=count).map(|level| near(draw, gap * (level / 2) / 2)).collect(),
        5 => roots.extend([near(draw, gap), centre.clone(), centre.clone(), near(draw, 2 * gap)]),
        // Just off the real axis; huge and tiny together; all huge or all tiny.
        6 => roots.iter_mut().for_each(|z| z[1] >>= gap),
        7 => {
            roots.truncate(4);
            for z in &mut roots {
                let shift = draw.below(4001) as i32 - 2000;
                z.iter_mut().for_each(|part| *part <<= shift);
            }
        }
        _ => roots.iter_mut().flatten().for_each(|part| *part <<= (gap as i32 - 100) * 5),
    }
    let conjugates = roots.iter().filter(|z| real && z[1] != 0).map(|[re, im]| [re.clone(), -im.clone()]);
    conjugates.chain(roots.iter().cloned()).collect()
}
