//! A source as a function: values and local expansions, each with a bound on its error.

use super::Source;
use crate::arith::{Ball, Dyadic, Estimate, Sign, Slope, ball, ceil_log2, terms};
use crate::control::{Context, Result};
use crate::evaluate::taylor::{self, Fixed, Frame};
use rug::Integer;

/// A number within `2^error` of `mid`.
#[derive(Clone, Debug)]
pub struct Value {
    pub mid: Dyadic,
    pub error: i64,
}

impl Value {
    /// The sign, if the error is below a quarter of the number.
    pub fn sign(&self) -> Option<Sign> {
        (self.mid.magnitude() > self.error + 3).then_some(Sign::of(self.mid.is_negative()))
    }
}

/// `f(start + width t) = q(t) + tail(t)`, where q has the degree of `terms`.
pub struct Expansion {
    /// The coefficients of q in units of `2^unit`, with errors that sum to at most `2^error`.
    pub terms: Vec<Integer>,
    pub unit: i64,
    pub error: i64,
    /// On [-1, 1] the tail and its derivative are at most `2^tail` in size. `None` if there is no tail.
    pub tail: Option<i64>,
}

impl Expansion {
    /// On [-1, 1], `terms` is within `2^this` of the function.
    pub fn total_error(&self) -> i64 {
        self.tail.map_or(self.error, |tail| tail.max(self.error) + 1)
    }
}

/// The polynomial `f(x)` of a source, or `f(-x)`.
#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub source: &'a dyn Source,
    /// The coefficients of this function, with their signs changed if it is reflected.
    pub estimates: &'a [Estimate],
    pub reflected: bool,
}

impl<'a> Function<'a> {
    /// The estimates to build a function on.
    pub fn estimates_of(source: &dyn Source) -> Vec<Estimate> {
        let mut estimates = vec![Estimate::ZERO; source.degree() + 1];
        source.estimates(0, &mut estimates);
        estimates
    }

    pub fn new(source: &'a dyn Source, estimates: &'a [Estimate]) -> Function<'a> {
        Function { source, estimates, reflected: false }
    }

    pub fn degree(&self) -> usize {
        self.estimates.len() - 1
    }

    /// An `e` with `sum |a_k| |x|^k <= 2^e`.
    pub fn majorant(&self, x: Slope) -> i64 {
        x.largest_term(self.estimates) + ceil_log2(self.estimates.len())
    }

    /// The value at `x` in doubles, without a call to the source.
    pub fn rough_value(&self, context: &Context, x: &Dyadic) -> Result<Estimate> {
        if x.is_zero() {
            return Ok(self.estimates[0]);
        }
        context.spend(5 * self.estimates.len())?;
        let mut terms = vec![Ball::default(); self.estimates.len()];
        let scale = terms::at(self.estimates, Estimate::of_dyadic(&x.abs()), &mut terms);
        if x.is_negative() {
            terms.iter_mut().skip(1).step_by(2).for_each(|term| term.mid = -term.mid);
        }
        Ok(Estimate::of_ball(ball::sum(terms.into_iter()), scale))
    }

    /// The value at `x`, to within `2^goal`.
    pub fn value(&self, context: &Context, x: &Dyadic, goal: i64) -> Result<Value> {
        let frame = Frame::point(x.clone());
        if goal + 46 - ceil_log2(self.estimates.len()) >= frame.slope.largest_term(self.estimates) {
            let rough = self.rough_value(context, x)?;
            let error = rough.exponent + ball::exponent_above(rough.radius);
            if error <= goal {
                return Ok(Value { mid: Dyadic::from_f64(rough.value).scaled(rough.exponent), error });
            }
        }
        let mut fixed = self.expand_to_order(context, &frame, 0, goal)?;
        Ok(Value { mid: Dyadic::new(fixed.terms.swap_remove(0), fixed.unit), error: goal })
    }

    /// The expansion on `frame` of the lowest degree whose errors are each within `2^goal`.
    pub fn expand(&self, context: &Context, frame: &Frame, goal: i64) -> Result<Expansion> {
        let (len, order) = self.plan(frame, goal - 1);
        let Fixed { terms, unit } = self.leading_terms(context, frame, len, order, goal - 1)?;
        Ok(Expansion { terms, unit, error: goal, tail: (order < self.degree()).then_some(goal) })
    }

    /// The Taylor coefficients on `frame` up to `order`, with errors that sum to at most `2^goal`.
    pub fn expand_to_order(
        &self,
        context: &Context,
        frame: &Frame,
        order: usize,
        goal: i64,
    ) -> Result<Fixed> {
        self.leading_terms(context, frame, self.significant_len(frame.slope, goal - 2), order, goal - 2)
    }

    /// About how many nanoseconds [`Function::expand_to_order`] takes.
    pub fn cost_to_order(&self, frame: &Frame, order: usize, goal: i64) -> usize {
        self.cost(frame, self.estimates.len(), order, goal)
    }

    fn cost(&self, frame: &Frame, len: usize, order: usize, goal: i64) -> usize {
        let nonzero = self.estimates[..len].iter().filter(|a| !a.is_zero()).count();
        taylor::cost(len, nonzero, frame, order, self.majorant(frame.slope) - goal)
    }

    /// The degree of [`Function::expand`]'s result, and about how many nanoseconds it takes.
    pub fn expansion_cost(&self, frame: &Frame, goal: i64) -> (usize, usize) {
        let (len, order) = self.plan(frame, goal - 1);
        (order, self.cost(frame, len, order, goal))
    }

    /// An `e` for which [`Function::expand`] gives a line at every goal of `e` or more.
    pub fn linear_goal(&self, frame: &Frame) -> i64 {
        let narrowness = frame.width.magnitude() - frame.reach.magnitude() + 1;
        self.majorant(frame.slope) + 2 * (narrowness + ceil_log2(self.estimates.len())) + 4
    }

    /// How many coefficients to keep, so that the rest sum to at most `2^goal` even when each is
    /// multiplied by its degree, as in the derivative.
    fn significant_len(&self, slope: Slope, goal: i64) -> usize {
        let negligible = goal - 2 * ceil_log2(self.estimates.len());
        let mut sizes = self.estimates.iter().enumerate().map(|(k, a)| a.exponent + slope.power(k));
        sizes.rposition(|size| size > negligible).map_or(1, |k| k + 1)
    }

    /// How many coefficients of f and which degree in t to keep, so that each cut loses `2^goal` at most.
    ///
    /// With w the width and r the reach, Lagrange's remainder bounds the terms of `(|start| + w t)^k`
    /// past degree m by `C(k, m+1) (w/r)^(m+1) r^k` on [-1, 1], and their derivative by m + 1 times that.
    /// The sum below has at most 2^24 terms, each off by less than 2^-20 with its rounding. So the 10^-6 that
    /// each term gains covers them, and the bit that is added covers the rest.
    fn plan(&self, frame: &Frame, goal: i64) -> (usize, usize) {
        let len = self.significant_len(frame.slope, goal).max(2);
        let log = |x: &Dyadic| Slope::log2(Estimate::of_dyadic(x).value.abs());
        let whole_bits = frame.width.magnitude() - frame.reach.magnitude();
        let ratio = whole_bits as f64 + log(&frame.width) - log(&frame.reach) + 1e-6;
        let mut excess = (self.majorant(frame.slope) - goal + 1) as f64;
        let mut order = 0;
        while order < len - 1 {
            excess += Slope::log2((len - 1 - order) as f64 / (order + 1) as f64) + ratio;
            if order >= 1 && excess + ceil_log2(order + 1) as f64 <= 0.0 {
                break;
            }
            order += 1;
        }
        // A small saving is not worth the loss of Descartes' rule, which a tail makes void.
        let n = self.degree();
        if order > 1 && 3 * order >= 2 * n { (n + 1, n) } else { (len, order) }
    }

    /// The expansion of the first `len` terms of f up to degree `order`, with errors that sum to at
    /// most `2^(goal+1)`: half from the coefficients, and half from the arithmetic.
    fn leading_terms(
        &self,
        context: &Context,
        frame: &Frame,
        len: usize,
        order: usize,
        goal: i64,
    ) -> Result<Fixed> {
        let bits = ceil_log2(len) + frame.slope.power(len - 1).max(0) - goal;
        let approximation = self.source.approximate(context, bits)?;
        let (values, bits) = (&approximation.values[..len], approximation.bits);
        let mirrored = self.reflected.then(|| Frame::new(-frame.start.clone(), -frame.width.clone()));
        let fixed = taylor::expand(context, values, mirrored.as_ref().unwrap_or(frame), order, goal + bits)?;
        Ok(Fixed { terms: fixed.terms, unit: fixed.unit - bits })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::evaluate::taylor::tests::exact_expansion;
    use crate::source::Integers;
    use rug::Rational;

    /// Positive coefficients on a positive frame make every remainder as large as it can be.
    #[test]
    fn values_and_expansions_stay_within_their_bounds() {
        let mut random = Random::new(6);
        let power = |e| Dyadic::power_of_two(e).to_rational();
        for round in 0..300 {
            let draw = |_| {
                (random.integer(70).abs() + 1) * if round % 2 == 0 { 1.into() } else { random.integer(2) }
            };
            let mut f: Vec<Integer> = (0..1 + round % 40).map(draw).collect();
            f.push(Integer::from(1) << 70);
            let source = Integers::new(&f[..]);
            let estimates = Function::estimates_of(&source);
            let function = Function::new(&source, &estimates);
            let start = Dyadic::new(random.integer(if round % 7 == 0 { 80 } else { 6 }), 0);
            let start = start.clone().scaled(random.below(12) as i64 - 8 - start.magnitude().max(0));
            let frame = Frame::new(start, Dyadic::new(3.into(), -(random.below(60) as i64)));
            let goal = function.majorant(frame.slope) - random.below(200) as i64;
            let exact = exact_expansion(&f, &frame);

            let value = Context::testing(|context| function.value(context, &frame.start, goal));
            // An exact zero has an error too small to write as a fraction.
            let off = (value.mid.to_rational() - &exact[0]).abs();
            assert!(value.error <= goal && Dyadic::power_of_two(value.error).cmp_rational(&off).is_ge());

            let expansion = Context::testing(|context| function.expand(context, &frame, goal));
            let computed = expansion.terms.iter().map(|term| power(expansion.unit) * term);
            let errors: Vec<Rational> = computed.zip(&exact).map(|(x, y)| (x - y).abs()).collect();
            let rest = exact.iter().enumerate().skip(errors.len()).map(|(j, y)| y.clone().abs() * j);
            let allowed = power(expansion.error) + expansion.tail.map_or(Rational::new(), power);
            assert!(rest.chain(errors).sum::<Rational>() <= allowed, "round {round}");
            assert!(goal < function.linear_goal(&frame) || expansion.terms.len() == 2);
        }
    }
}
