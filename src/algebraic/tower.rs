//! Numbers as fractions of polynomials in a few generators, each a root of a polynomial over those before it.

use super::node::{Kind, Node, fold};
use super::ring::At;
use crate::algebra::sparse::{self, Coefficient, MPoly, Product, Terms, zero_row};
use crate::control::{Context, Result};
use rug::Integer;
use std::sync::Arc;

/// A numerator, and a denominator that does not vanish.
pub type Fraction = [MPoly; 2];

/// What a set of numbers is made of.
pub struct Generators {
    /// The nodes of a degree above 1, each after its operands. No two are plainly equal.
    pub nodes: Vec<Arc<Node>>,
    /// The nominal degree, which `height.rs` defines.
    pub degree: f64,
    /// About how many products of balls give the balls of the numbers.
    pub products: usize,
}

/// More generators are not compared with one another.
const MOST_COMPARED: usize = 256;
/// Newton's iteration costs about this many evaluations at its final precision.
const EVALUATIONS: usize = 4;

impl Generators {
    pub fn of(context: &Context, point: &[Arc<Node>]) -> Result<Generators> {
        let mut found = Generators { nodes: Vec::new(), degree: 1.0, products: 0 };
        let visit = |node: &Arc<Node>, _| {
            found.products += match &node.kind {
                Kind::Value(f) => f.len(),
                Kind::Above(above) => EVALUATIONS * above.rows.iter().map(MPoly::len).sum::<usize>(),
                Kind::Defined(_) => EVALUATIONS * node.degree().isqrt(),
                _ => EVALUATIONS.min(node.degree()),
            };
            if node.degree() > 1 && found.position(context, node)?.is_none() {
                found.degree *= node.degree() as f64 * super::height::UP;
                found.nodes.push(node.clone());
            }
            Ok(())
        };
        fold(context, point, |_| None, visit)?;
        Ok(found)
    }

    fn position(&self, context: &Context, node: &Arc<Node>) -> Result<Option<usize>> {
        for (index, other) in self.nodes.iter().enumerate().take(MOST_COMPARED) {
            let is_same = match (node.defined(), other.defined()) {
                _ if Arc::ptr_eq(node, other) => true,
                (Some(a), Some(b)) => a.is_plainly(context, b)?,
                _ => false,
            };
            if is_same {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}

/// Its polynomials have a variable for each generator, and one more that is free.
pub struct Tower {
    pub nodes: Vec<Arc<Node>>,
    /// Generator v is a root of relation v in variable v, whose leading coefficient does not vanish.
    pub relations: Vec<MPoly>,
}

impl Tower {
    /// The tower of the generators of `point`, which are fewer than the most variables, and each coordinate in it.
    pub fn new(
        context: &Context,
        generators: &Generators,
        point: &[Arc<Node>],
    ) -> Result<(Tower, Vec<Fraction>)> {
        let mut tower = Tower { nodes: generators.nodes.clone(), relations: Vec::new() };
        let visit = |node: &Arc<Node>, x: Vec<Fraction>| {
            let Some(v) = generators.position(context, node)? else {
                return tower.operate(context, node, &x);
            };
            if v == tower.relations.len() {
                let relation = tower.relation(context, node, &x)?;
                let [relation, _] = tower.reduced(context, [relation, tower.constant(0)])?;
                tower.relations.push(relation);
            }
            Ok([tower.power(v, 1), tower.constant(1)])
        };
        let fractions = fold(context, point, |_| None, visit)?;
        Ok((tower, fractions))
    }

    /// The free variable.
    pub fn free(&self) -> usize {
        self.nodes.len()
    }

    pub fn constant(&self, c: impl Into<Integer>) -> MPoly {
        MPoly::with_capacity(self.free() + 1, 0).constant_like(c.into().into())
    }

    pub fn power(&self, v: usize, exponent: u32) -> MPoly {
        let mut row = zero_row(self.free() + 1);
        row[v] = exponent;
        MPoly::monomial(Coefficient::ONE, &row)
    }

    fn sum(&self, context: &Context, products: &[Product]) -> Result<MPoly> {
        sparse::sum_of_products(context, self.free() + 1, products)
    }

    /// The relation of the next generator, whose operands are `x`.
    fn relation(&self, context: &Context, node: &Node, x: &[Fraction]) -> Result<MPoly> {
        let v = self.relations.len();
        match &node.kind {
            Kind::Defined(definition) => {
                let f = crate::algebra::copy(context, definition.defining.coefficients())?;
                MPoly::from_dense(context, self.free() + 1, f, |k, row| row[v] = k as u32)
            }
            Kind::Above(above) => self.polynomial(context, &above.rows, x, v),
            _ => {
                let power = self.power(v, node.degree() as u32);
                sparse::combine(context, &sparse::multiply(context, &power, &x[0][1])?, &x[0][0], true)
            }
        }
    }

    /// A node of degree 1, from its operands.
    fn operate(&self, context: &Context, node: &Node, x: &[Fraction]) -> Result<Fraction> {
        let times = |a, b| sparse::multiply(context, a, b);
        let fraction = match (&node.kind, x) {
            (Kind::Sum | Kind::Difference, [[a, b], [c, d]]) => {
                let is_difference = matches!(node.kind, Kind::Difference);
                match b == d {
                    true => [sparse::combine(context, a, c, is_difference)?, b.copy(context)?],
                    false => {
                        [sparse::combine(context, &times(a, d)?, &times(c, b)?, is_difference)?, times(b, d)?]
                    }
                }
            }
            (Kind::Product, [[a, b], [c, d]]) => [times(a, c)?, times(b, d)?],
            (Kind::Quotient, [[a, b], [c, d]]) => [times(a, d)?, times(b, c)?],
            (Kind::Power(exponent), [base]) => return self.raise(context, base, *exponent),
            (Kind::Value(f), _) => {
                let (mut rows, below) = self.substitute(context, std::slice::from_ref(f), x)?;
                [rows.swap_remove(0), below]
            }
            (Kind::Above(above), _) => {
                let (mut rows, _) = self.substitute(context, &above.rows, x)?;
                [sparse::combine(context, &self.constant(0), &rows[0], true)?, rows.swap_remove(1)]
            }
            _ => {
                let x = node.rational().expect("a leaf of degree 1 is rational");
                [self.constant(x.numer()), self.constant(x.denom())]
            }
        };
        self.reduced(context, fraction)
    }

    fn raise(&self, context: &Context, base: &Fraction, exponent: u32) -> Result<Fraction> {
        let times = |[a, b]: &Fraction, [c, d]: &Fraction| {
            self.reduced(context, [sparse::multiply(context, a, c)?, sparse::multiply(context, b, d)?])
        };
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = times(&power, &power)?;
            if exponent >> bit & 1 == 1 { times(&square, base) } else { Ok(square) }
        })
    }

    /// The rows at the fractions `x`, over one denominator.
    pub fn substitute(
        &self,
        context: &Context,
        rows: &[MPoly],
        x: &[Fraction],
    ) -> Result<(Vec<MPoly>, MPoly)> {
        let (one, variables) = (self.constant(1), self.free() + 1);
        let place = |[a, b]: &Fraction| a.occurring().next().filter(|&v| *b == one && *a == self.power(v, 1));
        if let Some(mut places) = x.iter().map(place).collect::<Option<Vec<_>>>() {
            places.resize(rows[0].variables(), 0);
            let moved = rows.iter().map(|row| sparse::reorder(context, row, &places, variables));
            return Ok((moved.collect::<Result<_>>()?, one));
        }
        // Each variable takes its numerator to the power of its exponent, and its denominator to the rest of its degree.
        let degrees: Vec<u32> =
            (0..x.len()).map(|v| rows.iter().map(|f| f.degrees()[v]).fold(0, u32::max)).collect();
        let mut factors = std::collections::BTreeMap::new();
        let mut monomial = |c: Coefficient, row: &[u32]| {
            (0..x.len()).try_fold(one.constant_like(c), |product, v| {
                if let std::collections::btree_map::Entry::Vacant(place) = factors.entry((v, row[v])) {
                    let above = sparse::power(context, &x[v][0], row[v])?;
                    let below = sparse::power(context, &x[v][1], degrees[v] - row[v])?;
                    place.insert(sparse::multiply(context, &above, &below)?);
                }
                sparse::multiply(context, &product, &factors[&(v, row[v])])
            })
        };
        let mut found = Vec::new();
        for f in rows {
            let mut sum = Terms::new(variables)?;
            for (c, row) in f.iter() {
                monomial(c.clone(), row)?.iter().try_for_each(|(c, row)| sum.add(context, c.clone(), row))?;
            }
            found.push(sum.sum(context)?);
        }
        Ok((found, monomial(Coefficient::ONE, &zero_row(x.len()))?))
    }

    /// The polynomial in variable `v` with these rows at `x`, times a factor that does not vanish.
    pub fn polynomial(&self, context: &Context, rows: &[MPoly], x: &[Fraction], v: usize) -> Result<MPoly> {
        self.joined(context, &self.substitute(context, rows, x)?.0, v)
    }

    /// The sum of row i times variable `v` to the power i.
    pub fn joined(&self, context: &Context, rows: &[MPoly], v: usize) -> Result<MPoly> {
        let powers: Vec<_> = (0..rows.len()).map(|i| self.power(v, i as u32)).collect();
        self.sum(
            context,
            &rows.iter().zip(&powers).map(|(row, power)| Product::plus(row, power)).collect::<Vec<_>>(),
        )
    }

    /// The same fraction, reduced by the relations whose leading coefficients are integers, and in lowest integers.
    fn reduced(&self, context: &Context, mut fraction: Fraction) -> Result<Fraction> {
        for (v, relation) in self.relations.iter().enumerate().rev() {
            let is_high = fraction.iter().any(|f| f.degrees()[v] >= relation.degrees()[v]);
            if is_high && sparse::coefficient(context, relation, v, relation.degrees()[v])?.is_constant() {
                self.reduce_by(context, &mut fraction, v)?;
            }
        }
        without_content(context, &mut fraction)?;
        Ok(fraction)
    }

    /// `f` times a factor that does not vanish, reduced by the relations of the first `count` generators.
    pub fn remainder(&self, context: &Context, f: MPoly, count: usize) -> Result<MPoly> {
        let mut f = [f];
        self.reduce(context, &mut f, count)?;
        let [f] = f;
        Ok(f)
    }

    /// The same for several polynomials, with one factor for all.
    fn reduce(&self, context: &Context, polys: &mut [MPoly], count: usize) -> Result<()> {
        (0..count).rev().try_for_each(|v| self.reduce_by(context, polys, v))?;
        without_content(context, polys)
    }

    /// A gcd at the generators, by Euclid's algorithm on reduced rows. Unlike those of subresultants, their degrees stay
    /// low, but their integers grow fast. `at` is the ring at the generators, and neither last row vanishes there.
    ///
    /// Each step multiplies all the rows of `f` by the last row of `g`, and by leading coefficients of relations. None of
    /// those vanishes, so the gcd at the generators stays the same.
    pub fn gcd(
        &self,
        context: &Context,
        at: &At,
        mut f: Vec<MPoly>,
        mut g: Vec<MPoly>,
    ) -> Result<Vec<MPoly>> {
        while let Some((lead, rest)) = g.split_last() {
            while f.len() >= g.len()
                && let Some(top) = f.pop()
            {
                let shift = f.len() - rest.len();
                for (k, row) in f.iter_mut().enumerate() {
                    let below = k.checked_sub(shift).map(|k| Product::minus(&top, &rest[k]));
                    *row = self
                        .sum(context, &Vec::from_iter([Product::plus(lead, row)].into_iter().chain(below)))?;
                }
                self.reduce(context, &mut f, self.free())?;
                at.trim(context, &mut f)?;
            }
            std::mem::swap(&mut f, &mut g);
        }
        Ok(f)
    }

    /// Pseudo-division by relation `v`. It multiplies all the polynomials by one power of its leading coefficient.
    fn reduce_by(&self, context: &Context, polys: &mut [MPoly], v: usize) -> Result<()> {
        let (relation, n) = (&self.relations[v], self.relations[v].degrees()[v]);
        let lead = sparse::coefficient(context, relation, v, n)?;
        while let Some(degree) = polys.iter().map(|f| f.degrees()[v]).max().filter(|&degree| degree >= n) {
            for f in &mut *polys {
                let top = sparse::coefficient(context, f, v, degree)?;
                let top = sparse::multiply(context, &top, &self.power(v, degree - n))?;
                *f = self.sum(context, &[Product::plus(&lead, f), Product::minus(&top, relation)])?;
            }
        }
        Ok(())
    }
}

/// Divides the polynomials by the gcd of all their coefficients.
fn without_content(context: &Context, polys: &mut [MPoly]) -> Result<()> {
    let content = polys
        .iter()
        .rev()
        .try_fold(Coefficient::Small(0), |gcd, f| sparse::integer_content(context, f, gcd))?;
    if content != Coefficient::ONE && !content.is_zero() {
        for f in polys {
            *f = sparse::divide_known(context, f, &f.constant_like(content.clone()))?;
        }
    }
    Ok(())
}
