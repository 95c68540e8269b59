//! The leading coefficients of `f(start + width t)`, in fixed point and to a given absolute error.

pub use super::frame::Frame;
use super::{rectangular, triangle_shift, word_horner};
use crate::arith::{
    Dyadic, NO_MAGNITUDE, assign_shifted, ceil_log2, magnitude, multiplication_cost, shift, shifted,
};
use crate::control::{Context, Result, limits};
use rug::Integer;

/// Past this precision GMP's own loops make up for the cost of calling them (wilkinson-500).
const WORD_BITS: i64 = 4096;
/// Below this order the vector kernel is not priced, since that takes a division. Not tuned.
const TRIANGLE_ORDER: usize = 32;

/// A polynomial with the coefficients `terms[j] 2^unit`.
pub struct Fixed {
    pub terms: Vec<Integer>,
    pub unit: i64,
}

/// The coefficients of degree 0 to `order` of `f(start + width t)`, with errors that sum to at most
/// `2^goal`.
pub fn expand(context: &Context, f: &[Integer], frame: &Frame, order: usize, goal: i64) -> Result<Fixed> {
    // Each method below makes fewer than 2 (order + 2)(len + 1) errors of one unit.
    let unit = goal - 1 - ceil_log2((order + 2) * (f.len() + 1));
    let sizes = f.iter().enumerate().map(|(k, a)| magnitude(a) + frame.slope.power(k));
    let bits = (sizes.max().unwrap_or(NO_MAGNITUDE) - unit).max(0);
    limits::check_bits("a working precision", bits as u64)?;
    context.reserve((bits + frame.bits()) as u64 / 8 * (order as u64 + 4))?;
    context.record_precision(bits as u64);
    let nonzero = f.iter().filter(|a| a.cmp0().is_ne()).count();
    let terms = if frame.start.is_zero() {
        scale(context, f, &frame.width, order, unit)?
    } else if sparse_steps(f.len(), nonzero, order) < f.len() * (order + 1) {
        term_by_term(context, f, frame, order, unit)?
    } else if triangle_cost(f.len(), frame, order, bits) < horner_cost(f.len(), frame, order, bits)
        && let Some(terms) = triangle_shift::expand(context, f, frame, order, unit, bits)?
    {
        terms
    } else if let Some(words) = frame.words().filter(|_| bits <= WORD_BITS) {
        word_horner::expand(context, f, words, order, unit, bits)?
    } else if let Some(plan) = splitting(context, f, frame, order, bits) {
        plan.expand(context, unit)?
    } else {
        horner(context, f, frame, order, unit)?
    };
    Ok(Fixed { terms, unit })
}

/// A plan for rectangular splitting, if that is faster than [`horner`] and there is room for it.
fn splitting<'a>(
    context: &Context,
    f: &'a [Integer],
    frame: &'a Frame,
    order: usize,
    bits: i64,
) -> Option<rectangular::Plan<'a>> {
    let plan = rectangular::Plan::new(f, frame, order, bits);
    let (cost, bytes) = plan.cost(f.iter().map(|a| magnitude(a).max(0)).sum::<i64>() / f.len() as i64);
    let steps = (f.len() - order.min(f.len()) / 2) * (order + 1);
    let faster = cost < steps.saturating_mul(20 + multiplication_cost(bits, frame.bits()));
    (faster && context.reserve(bytes).is_ok()).then_some(plan)
}

/// The cost of [`term_by_term`] in steps of [`horner`], which are about three times cheaper.
fn sparse_steps(len: usize, nonzero: usize, order: usize) -> usize {
    3 * nonzero * (ceil_log2(len) as usize + 3 * (order + 1))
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

fn horner_cost(len: usize, frame: &Frame, order: usize, bits: i64) -> usize {
    let step = match frame.bits() <= 62 && bits <= WORD_BITS {
        true => 6 + bits.max(0) as usize / 48,
        false => 2 * multiplication_cost(bits, frame.bits()),
    };
    ((len - order.min(len) / 2) * (order + 1)).saturating_mul(step)
}

fn triangle_cost(len: usize, frame: &Frame, order: usize, bits: i64) -> usize {
    (order >= TRIANGLE_ORDER)
        .then(|| triangle_shift::cost(len, frame, order, bits))
        .flatten()
        .unwrap_or(usize::MAX)
}

/// At `start = 0` coefficient j is `a_j width^j`, truncated once.
fn scale(context: &Context, f: &[Integer], width: &Dyadic, order: usize, unit: i64) -> Result<Vec<Integer>> {
    let (mut power, mut terms) = (Integer::from(1), vec![Integer::new(); order + 1]);
    for (j, (term, a)) in terms.iter_mut().zip(f).enumerate() {
        *term = Integer::from(a * &power);
        shift(term, j as i64 * width.exponent() - unit);
        power *= width.mantissa();
        context.spend(multiplication_cost(magnitude(&power), magnitude(a).max(64)))?;
    }
    Ok(terms)
}

/// Horner's rule on polynomials in t, cut off after `order`.
///
/// What is lost while `a_k` is added gets multiplied by `(start + width t)^k`, whose coefficients sum
/// to `reach^k` in size. So that step works in units of at most `2^unit / reach^k`, and the precision
/// follows the size of the terms. It loses one unit in each entry and one in `a_k`.
fn horner(context: &Context, f: &[Integer], frame: &Frame, order: usize, unit: i64) -> Result<Vec<Integer>> {
    let grid = frame.start.common_grid(&frame.width);
    let (start, width) = (frame.start.units(grid), frame.width.units(grid));
    let (mut terms, mut addend) = (vec![Integer::new(); order + 1], Integer::new());
    let mut current = i64::MAX / 2;
    for (done, (k, a)) in f.iter().enumerate().rev().enumerate() {
        let active = &mut terms[..=order.min(done)];
        for j in (0..active.len()).rev() {
            let (lower, rest) = active.split_at_mut(j);
            rest[0] *= &start;
            match lower.last() {
                Some(before) if width == 1 => rest[0] += before,
                Some(before) => rest[0] += before * &width,
                None => {}
            }
        }
        current += grid;
        // Units of 1 or less lose nothing of a_k. Shifting is put off until it saves a limb.
        let allowed = unit - frame.slope.power(k);
        let wanted = if current > allowed.max(0) { allowed.max(0) } else { current };
        let wanted = if wanted + 64 <= allowed { allowed } else { wanted };
        if wanted != current {
            active.iter_mut().for_each(|term| shift(term, current - wanted));
            current = wanted;
        }
        if *a != 0 {
            assign_shifted(&mut addend, a, -current);
            active[0] += &addend;
        }
        context.spend(2 * active.len() * multiplication_cost(magnitude(&active[0]), frame.bits()))?;
    }
    terms.iter_mut().for_each(|term| shift(term, current - unit));
    Ok(terms)
}

/// Sums `a_k C(k, j) start^(k-j) width^j` over the non-zero `a_k`, for sparse polynomials.
///
/// The products of one k sum to at most `|a_k| reach^k` in size. Each is cut at most 4k + 4 times to
/// `bits` bits, counting the cuts of a factor once for each time it occurs, so together they are off by
/// less than one unit. Each then loses one more.
fn term_by_term(
    context: &Context,
    f: &[Integer],
    frame: &Frame,
    order: usize,
    unit: i64,
) -> Result<Vec<Integer>> {
    let mut terms = vec![Integer::new(); order + 1];
    for (k, a) in f.iter().enumerate().filter(|(_, a)| **a != 0) {
        let size = magnitude(a) + frame.slope.power(k) - unit;
        if size <= 0 {
            continue;
        }
        let bits = size + 2 + ceil_log2(4 * k + 4);
        let product = |x: &Dyadic, y: &Dyadic| {
            context.spend(2 * multiplication_cost(magnitude(x.mantissa()), magnitude(y.mantissa())))?;
            Ok((x * y).truncated(bits))
        };
        let (start, width, top) = (frame.start.truncated(bits), frame.width.truncated(bits), order.min(k));
        let mut power = Dyadic::power_of_two(0);
        for bit in (0..usize::BITS - (k - top).leading_zeros()).rev() {
            power = product(&power, &power)?;
            if (k - top) >> bit & 1 == 1 {
                power = product(&power, &start)?;
            }
        }
        let mut widths = vec![Dyadic::power_of_two(0)];
        for j in 0..top {
            widths.push(product(&widths[j], &width)?);
        }
        power = product(&power, &Dyadic::new(a.clone(), 0).truncated(bits))?;
        for j in (0..=top).rev() {
            let term = &power * &widths[j];
            let multiple = Integer::from(k).binomial(j as u32) * term.mantissa();
            terms[j] += shifted(&multiple, term.exponent() - unit);
            if j > 0 {
                power = product(&power, &start)?;
            }
        }
    }
    Ok(terms)
}

#[cfg(test)]
pub mod tests {
    use super::*;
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
            if !frame.start.is_zero() {
                let sizes = f.iter().enumerate().map(|(k, a)| magnitude(a) + frame.slope.power(k));
                let bits = (sizes.max().unwrap() - fixed.unit).max(0);
                let plan = rectangular::Plan::new(&f, &frame, order, bits);
                results.push(Context::testing(|context| plan.expand(context, fixed.unit)));
                results.extend(Context::testing(|context| {
                    triangle_shift::expand(context, &f, &frame, order, fixed.unit, bits)
                }));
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
