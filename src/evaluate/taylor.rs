//! The leading coefficients of `f(start + width t)`, in fixed point and to a given absolute error.
//!
//! Horner's rule on GMP's integers can compute all of them. Each other kernel is kept because it is at least
//! 1.5 times as fast as all the rest on some requests; the group `expand` in `benches/kernels.rs` has one
//! such request for each. [`Kernel::choose`] alone decides which kernel runs.

pub use super::frame::Frame;
pub use super::request::Request;
use super::{horner, rectangular, termwise, triangle_shift, word_horner};
use crate::arith::{ceil_log2, multiplication_cost};
use crate::control::{Context, Result, limits};
use rug::Integer;

/// Past this working precision in bits, GMP's own loops make up for the cost of calling them (wilkinson-500).
const WORD_HORNER_BITS: i64 = 4096;
/// Below this order the triangle is not priced, since pricing it takes a division.
const TRIANGLE_ORDER: usize = 32;
/// A step of Horner's rule updates one coefficient. In words it takes this many nanoseconds, and one more
/// for each [`WORD_STEP_BITS_PER_NS`] bits.
const WORD_STEP_NS: usize = 6;
const WORD_STEP_BITS_PER_NS: usize = 48;
/// The nanoseconds of a step on GMP's integers, beside one multiplication.
const STEP_NS: usize = 20;
/// A product of the sparse kernel takes as long as this many steps of Horner's rule.
const STEPS_PER_SPARSE_PRODUCT: usize = 3;

/// A polynomial with the coefficients `terms[j] 2^unit`.
pub struct Fixed {
    pub terms: Vec<Integer>,
    pub unit: i64,
}

/// The coefficients of degree 0 to `order` of `f(start + width t)`, with errors that sum to at most
/// `2^goal`.
pub fn expand(context: &Context, f: &[Integer], frame: &Frame, order: usize, goal: i64) -> Result<Fixed> {
    let request = Request::new(f, frame, order, goal);
    limits::check_bits("a working precision", request.bits as u64)?;
    context.reserve((request.bits + frame.bits()) as u64 / 8 * (order as u64 + 4))?;
    context.record_precision(request.bits as u64);
    Ok(Fixed { terms: Kernel::choose(context, &request).run(context, &request)?, unit: request.unit })
}

/// The ways to meet a [`Request`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    /// For a frame that starts at 0.
    Scaling,
    /// For few non-zero coefficients.
    Sparse,
    /// For a high order on a wide frame.
    Triangle,
    /// For a short frame and a moderate precision.
    WordHorner,
    /// For a low order on a long frame.
    Rectangular,
    Horner,
}

impl Kernel {
    /// Whether the kernel can meet the request at all.
    #[inline]
    pub fn applies(self, &Request { f, frame, .. }: &Request) -> bool {
        match self {
            Kernel::Scaling => frame.start.is_zero(),
            Kernel::Sparse | Kernel::Horner => true,
            Kernel::Triangle => triangle_shift::extra_bits(f.len(), frame).is_some(),
            Kernel::WordHorner => !frame.start.is_zero() && frame.bits() <= word_horner::FRAME_BITS,
            Kernel::Rectangular => !frame.start.is_zero(),
        }
    }

    /// The kernel that is likely to be the fastest.
    #[inline]
    pub fn choose(context: &Context, request: &Request) -> Kernel {
        let &Request { f, frame, order, bits, .. } = request;
        let (len, nonzero) = (f.len(), f.iter().filter(|a| a.cmp0().is_ne()).count());
        if Kernel::Scaling.applies(request) {
            Kernel::Scaling
        } else if sparse_steps(len, nonzero, order) < len * (order + 1) {
            Kernel::Sparse
        } else if triangle_cost(len, frame, order, bits) < horner_cost(len, frame, order, bits) {
            Kernel::Triangle
        } else if suits_words(frame, bits) {
            Kernel::WordHorner
        } else if splitting_pays(context, request) {
            Kernel::Rectangular
        } else {
            Kernel::Horner
        }
    }

    /// Meets a request to which the kernel [applies](Kernel::applies).
    #[inline]
    pub fn run(self, context: &Context, request: &Request) -> Result<Vec<Integer>> {
        debug_assert!(self.applies(request));
        match self {
            Kernel::Scaling => termwise::at_zero(context, request),
            Kernel::Sparse => termwise::sparse(context, request),
            Kernel::Triangle => triangle_shift::expand(context, request),
            Kernel::WordHorner => word_horner::expand(context, request),
            Kernel::Rectangular => rectangular::Plan::new(request).expand(context, request.unit),
            Kernel::Horner => horner::expand(context, request),
        }
    }
}

/// About how many nanoseconds [`expand`] takes at a working precision of `bits`.
pub fn cost(len: usize, nonzero: usize, frame: &Frame, order: usize, bits: i64) -> usize {
    let step = 2 * multiplication_cost(bits, frame.bits());
    if frame.start.is_zero() {
        return (order + 1).saturating_mul(step);
    }
    let dense = horner_cost(len, frame, order, bits).min(triangle_cost(len, frame, order, bits));
    dense.min(sparse_steps(len, nonzero, order).saturating_mul(step))
}

fn suits_words(frame: &Frame, bits: i64) -> bool {
    frame.bits() <= word_horner::FRAME_BITS && bits <= WORD_HORNER_BITS
}

/// Whether rectangular splitting is faster than Horner's rule, and there is room for it.
fn splitting_pays(context: &Context, request: &Request) -> bool {
    let (cost, bytes) = rectangular::Plan::new(request).cost();
    let step = STEP_NS + multiplication_cost(request.bits, request.frame.bits());
    cost < horner_steps(request.f.len(), request.order).saturating_mul(step) && context.reserve(bytes).is_ok()
}

/// The steps of Horner's rule. Its first rounds have fewer than `order + 1` coefficients to update.
fn horner_steps(len: usize, order: usize) -> usize {
    (len - order.min(len) / 2) * (order + 1)
}

/// The cost of the sparse kernel in steps of Horner's rule. A term takes a power by squaring, and three
/// products for each coefficient.
fn sparse_steps(len: usize, nonzero: usize, order: usize) -> usize {
    STEPS_PER_SPARSE_PRODUCT * nonzero * (ceil_log2(len) as usize + 3 * (order + 1))
}

/// The nanoseconds of Horner's rule, in words if the request suits them.
fn horner_cost(len: usize, frame: &Frame, order: usize, bits: i64) -> usize {
    let step = match suits_words(frame, bits) {
        true => WORD_STEP_NS + bits.max(0) as usize / WORD_STEP_BITS_PER_NS,
        false => 2 * multiplication_cost(bits, frame.bits()),
    };
    horner_steps(len, order).saturating_mul(step)
}

/// The nanoseconds of the triangle, or the largest number if it is not to be used.
fn triangle_cost(len: usize, frame: &Frame, order: usize, bits: i64) -> usize {
    (order >= TRIANGLE_ORDER)
        .then(|| triangle_shift::cost(len, frame, order, bits))
        .flatten()
        .unwrap_or(usize::MAX)
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::arith::Dyadic;
    use crate::arith::random::Random;
    use rug::Rational;

    pub fn exact_expansion(f: &[Integer], frame: &Frame) -> Vec<Rational> {
        let (start, width) = (frame.start.to_rational(), frame.width.to_rational());
        let mut terms = vec![Rational::new(); f.len()];
        for a in f.iter().rev() {
            for j in (1..f.len()).rev() {
                terms[j] = terms[j].clone() * &start + terms[j - 1].clone() * &width;
            }
            terms[0] = terms[0].clone() * &start + a;
        }
        terms
    }

    #[test]
    fn the_errors_sum_to_less_than_the_goal() {
        use Kernel::*;
        let mut random = Random::new(5);
        for round in 0..1500 {
            let (len, sparse) =
                if round % 4 == 0 { (40 + round % 90, true) } else { (1 + round % 19, false) };
            let f: Vec<Integer> = (0..len)
                .map(|k| match random.below(200) as u32 {
                    _ if sparse && k > 1 && k < len - 1 => Integer::new(),
                    _ if round % 11 < 3 && k % 2 == 1 => Integer::new(),
                    bits if round % 3 == 0 => (Integer::from(1) << bits) - 1,
                    bits => random.integer(bits),
                })
                .collect();
            let mut point =
                |bits| Dyadic::new(random.integer(bits), random.below(40) as i64 - 20 - i64::from(bits));
            let frame =
                Frame::new(point([0, 3, 70, 1, 9, 61, 40][round % 7]), point([2, 0, 30, 61, 1][round % 5]));
            let (order, goal) =
                (random.below(if sparse { 3 } else { 20 }) as usize, random.below(900) as i64 - 600);
            let fixed = Context::testing(|context| expand(context, &f, &frame, order, goal));
            let mut results = vec![fixed.terms];
            let request = Request::new(&f, &frame, order, goal);
            for kernel in [Scaling, Sparse, Triangle, WordHorner, Rectangular, Horner] {
                if kernel.applies(&request) {
                    results.push(Context::testing(|context| kernel.run(context, &request)));
                }
            }
            let exact = exact_expansion(&f, &frame);
            let error_of = |terms: Vec<Integer>| -> Rational {
                let computed = terms.into_iter().map(|term| Dyadic::new(term, fixed.unit).to_rational());
                computed
                    .zip(exact.iter().chain(std::iter::repeat(&Rational::new())))
                    .map(|(x, y)| (x - y).abs())
                    .sum()
            };
            let error = results.into_iter().map(error_of).max().unwrap();
            assert!(error <= Dyadic::power_of_two(goal).to_rational(), "round {round}");
        }
    }
}
