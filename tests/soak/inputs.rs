//! Integer polynomials whose real roots can be checked quickly.

use crate::common::families::{self, Draw, poly, with_roots};
use crate::common::referee::{Poly, Referee, product, trimmed};
use rootiso::{Integer, Rational};

/// A polynomial, and referees for factors that share its real roots among them.
pub struct Input {
    pub f: Poly,
    pub factors: Vec<Referee>,
    /// Some of its roots, or the centres of its clusters.
    pub points: Vec<Rational>,
}

impl Input {
    pub fn new(f: Poly, points: Vec<Rational>) -> Input {
        let f = trimmed(f);
        Input { factors: vec![Referee::new(&f)], f, points }
    }

    fn times_rootless(self, draw: &mut Draw, degree: u32) -> Input {
        Input { f: product(&self.f, &rootless(draw, degree)), ..self }
    }
}

/// A number next to a power of two, most often at the edge of a double, a digit or a limb.
fn edge(draw: &mut Draw) -> Integer {
    let bits = draw.pick(&[0, 1, 2, 47, 48, 52, 53, 54, 62, 63, 64, 128, 192]);
    ((Integer::from(1) << bits) + (draw.below(3) as i32 - 1)) * draw.pick(&[-1, 1])
}

/// What a cylindrical decomposition asks: dense, or a product of close factors that is moved by a little.
pub fn low_degree(draw: &mut Draw) -> Input {
    let (most, bits) = (draw.pick(&[3, 6, 13]), draw.pick(&[1, 3, 8, 16, 30]));
    let (degree, centre) = (1 + draw.below(most), draw.rational(bits));
    let mut f = match draw.below(4) {
        0 => draw.dense(degree, bits),
        1 => (0..=degree.min(7)).map(|_| edge(draw)).collect(),
        _ => (0..degree.min(120 / bits)).fold(poly(&[1]), |f, _| {
            let spread = draw.below(bits + 1);
            product(&f, &[draw.nonzero(spread) - centre.numer(), centre.denom().clone()])
        }),
    };
    let k = draw.below(f.len() as u32) as usize;
    f[k] += draw.below(3) as i32 - 1;
    if f.iter().all(|a| *a == 0) {
        f[0] += 1;
    }
    Input::new(f, vec![centre])
}

pub fn awkward(draw: &mut Draw) -> Input {
    let (f, points) = families::awkward(draw);
    Input::new(f, points)
}

/// Dozens of rational roots: crowded on a grid, in pairs, or spread over many magnitudes.
pub fn real_rooted(draw: &mut Draw) -> Input {
    let (bits, denominator) = draw.pick(&[(6, 1), (9, 64), (12, 3), (24, 7)]);
    let (most, kind) = (draw.pick(&[12, 30, 30, 80]), draw.below(4));
    let mut points = Vec::new();
    for _ in 0..13 + draw.below(most) {
        let x = Rational::from((draw.nonzero(bits), denominator));
        points.push(match (kind, points.last()) {
            (0, Some(last)) if draw.below(8) == 0 => (x >> draw.below(100)) + last,
            (1, _) => x << (draw.below(40) as i32 - 20),
            (2, _) => x.abs(),
            _ => x,
        });
    }
    points.sort();
    if draw.below(8) > 0 {
        points.dedup();
    }
    let factors = points.chunk_by(|a, b| a == b).map(|same| Referee::new(&with_roots(same))).collect();
    let (input, degree) = (Input { f: with_roots(&points), factors, points }, draw.pick(&[0, 0, 2, 20]));
    input.times_rootless(draw, degree)
}

/// A few roots, some of them near 1 or -1 where the pieces are narrow, times a long factor with none.
pub fn high_degree(draw: &mut Draw) -> Input {
    let few = match draw.below(16) {
        0 => awkward(draw),
        1..6 => low_degree(draw),
        _ => near_one(draw),
    };
    // The survey starts threads only at a degree of thousands.
    let most = if draw.below(100) == 0 { 8000 } else { draw.pick(&[60, 60, 200, 200, 600]) };
    let degree = 14 + draw.below(most);
    few.times_rootless(draw, degree)
}

fn near_one(draw: &mut Draw) -> Input {
    let mut points = Vec::new();
    for _ in 0..1 + draw.below(4) {
        let (bits, gap) = (draw.pick(&[1, 4, 9]), draw.pick(&[8, 17, 25, 45, 70]));
        points.push(match points.last() {
            Some(last) if draw.below(4) == 0 => (draw.rational(2) >> gap) + last,
            _ => (Rational::from(draw.nonzero(bits)) >> (bits + draw.below(8))) + draw.pick(&[-1, 1]),
        });
    }
    Input::new(with_roots(&points), points)
}

/// The sum of `w_k x^2k ((u_k x - v_k)^2 + 1)`, with weights of one size, like Kostlan's, sloping, or sparse.
/// Where all the `v_k / u_k` are equal, it comes very near to 0 there.
fn rootless(draw: &mut Draw, degree: u32) -> Poly {
    let (half, shape, bits) = (degree / 2, draw.below(6), draw.pick(&[1, 8, 30]));
    let mut f = vec![Integer::new(); 2 * half as usize + 1];
    f[0] += 1;
    let mut line = draw.dense(1, bits);
    for k in 0..half {
        let weight = match shape {
            0 => 4 * k * (half - k) / half,
            1 => 3 * k,
            2 if k + 1 < half && draw.below(20) > 0 => continue,
            _ => 0,
        };
        if shape != 3 {
            line = draw.dense(1, bits);
        }
        let mut square = product(&line, &line);
        square[0] += 1;
        f[2 * k as usize..].iter_mut().zip(square).for_each(|(a, b)| *a += b << weight);
    }
    f
}
