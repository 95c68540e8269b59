//! Roots over Q(alpha) of `g(y + alpha)`, which are those of the integer polynomial g, less alpha.

use crate::common::referee::{Poly, Referee, assert_form};
use crate::real::{draw_options, examine};
use crate::{Case, inputs};
use rootiso::{Algebraic, Integer, Interval, Options, Rational, Roots, isolate_extension};

/// The positive root of `x^degree - power`. The powers are primes so large that no drawn polynomial has a
/// root at a rational distance from it.
struct Radical {
    degree: u32,
    power: u32,
}

impl Radical {
    /// The multiples of `2^-bits` on each side.
    fn bounds(&self, bits: u32) -> [Rational; 2] {
        let floor = (Integer::from(self.power) << (bits * self.degree)).root(self.degree);
        [floor.clone(), floor + 1u32].map(|end| Rational::from(end) >> bits)
    }

    fn times(&self, row: &Poly) -> Poly {
        let mut row = row.clone();
        row.rotate_right(1);
        row[0] *= self.power;
        row
    }

    /// Ever closer bounds, from a few more bits than `x` has.
    fn ladder(&self, x: &Rational) -> impl Iterator<Item = [Rational; 2]> {
        let first = x.denom().significant_bits() + 32;
        (0..5).map(move |level| self.bounds(first << (2 * level)))
    }

    /// The distinct roots of g below `x + alpha`, which is not one of them.
    fn roots_below(&self, g: &Referee, x: &Rational) -> usize {
        let mut counts = self.ladder(x).map(|bounds| bounds.map(|alpha| g.count(None, Some(&(alpha + x)))));
        counts.find(|[below, above]| below == above).expect("an end that is no root")[0]
    }

    /// Whether a root of that multiplicity is strictly inside.
    fn holds(&self, g: &Referee, root: &Interval) -> bool {
        self.ladder(&(root.hi.clone() - &root.lo)).any(|[below, above]| {
            let (lo, hi) = (above + &root.lo, below + &root.hi);
            lo < hi && root.multiplicity > 0 && g.multiplicity(&lo, &hi) == root.multiplicity
        })
    }
}

pub fn shifted(case: &mut Case) {
    let radical = Radical {
        degree: 2 + case.draw.below(3),
        power: case.draw.pick(&[1_000_003, 65_539, 4_000_000_007]),
    };
    let awkward = case.one_in(8);
    let g = if awkward { inputs::awkward(&mut case.draw) } else { inputs::low_degree(&mut case.draw) };
    let zero = vec![Integer::new(); radical.degree as usize];
    // A constant factor `q alpha - p` that nearly vanishes makes every coefficient cancel.
    let (p, q) = radical.bounds(case.draw.pick(&[0, 0, 50, 200]))[0].clone().into_numer_denom();
    let mut rows: Vec<Poly> = Vec::new();
    for a in g.f.iter().rev() {
        let scaled: Vec<Poly> = rows.iter().map(|row| radical.times(row)).collect();
        rows.insert(0, zero.clone());
        for (row, other) in rows.iter_mut().zip(scaled) {
            row.iter_mut().zip(other).for_each(|(a, b)| *a += b);
        }
        rows[0][0] -= a * &p;
        rows[0][1] += a * &q;
    }
    let mut defining = zero;
    defining[0] -= radical.power;
    defining.push(1.into());
    let alpha = Algebraic::new(&defining, &0.into(), &radical.power.into()).unwrap();

    case.show((&alpha, &rows));
    let near = &radical.bounds(60)[0];
    let points: Vec<Rational> = g.points.iter().map(|x| x.clone() - near).collect();
    let ((options, (lo, hi)), g) = (draw_options(case, &points), &g.factors[0]);
    let count = hi.as_ref().map_or_else(|| g.count(None, None), |hi| radical.roots_below(g, hi))
        - lo.as_ref().map_or(0, |lo| radical.roots_below(g, lo));
    let check = |roots: &Roots| {
        assert_eq!(roots.len(), count, "the number of roots");
        assert_form(roots, lo.as_ref(), hi.as_ref());
        roots.iter().for_each(|root| assert!(radical.holds(g, &root), "{root:?}"));
    };
    examine(case, &options, true, |options: &Options| isolate_extension(&alpha, &rows, options), check);
}
