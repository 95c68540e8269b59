//! The reductions that come before any method, and the choice among the methods.

use super::super::divisors::are_coprime_in;
use super::super::gcd::gcd;
use super::super::strip::Strides;
use super::dense::Plan;
use super::minors::{self, Entries, Polynomials};
use super::packed;
use super::sequence::{self, Parts};
use crate::algebra::basic::filled;
use crate::algebra::sparse::{self, Coefficient, MPoly, multiply, power, zero_row};
use crate::control::{Context, Error, Result, limits};

/// A polynomial is reduced by powering if its degree is this many times its terms in y times the other's degree.
const LACUNARY: u64 = 64;
/// Up to this many products of terms, the minors are quicker than even the planning of the dense method.
const FEW_PRODUCTS: f64 = 2000.0;
/// From this estimate in nanoseconds, one image first looks for a common factor, which would make the result zero.
const ZERO_TEST_COST: f64 = 30_000.0;
/// Polynomials with at least this share of the monomials within their degrees are taken to have a dense result.
const DENSE_FILL: f64 = 0.5;

/// The determinant of Sylvester's matrix in `variable`, with the rows of `f` first. It is zero if `f` or `g` is.
/// If one of them is free of the variable, it is that one to the power of the other's degree.
pub fn resultant(context: &Context, f: &MPoly, g: &MPoly, variable: usize) -> Result<MPoly> {
    if f.is_empty() || g.is_empty() {
        return Ok(f.zero_like());
    }
    let (m, n) = (f.degrees()[variable], g.degrees()[variable]);
    let (f, g, negate) = if m >= n { (f, g, false) } else { (g, f, m & n & 1 == 1) };
    if m.min(n) == 0 {
        return power(context, g, m.max(n));
    } else if let Some(resultant) = packed::resultant(f, g, variable, negate)? {
        return context.spend(2000).map(|()| resultant);
    }
    sparse::negated_if(context, reduced(context, f, g, variable)?, negate)
}

/// The resultant for degrees m >= n >= 1. Each reduction calls [`resultant`] again, on polynomials to which the
/// same one no longer applies or with a degree that is many times lower.
fn reduced(context: &Context, f: &MPoly, g: &MPoly, variable: usize) -> Result<MPoly> {
    let (f_parts, g_parts) =
        (sparse::coefficients(context, f, variable)?, sparse::coefficients(context, g, variable)?);
    let ((m, f_last), (n, g_last)) =
        ((f_parts[0].0, &f_parts[f_parts.len() - 1]), (g_parts[0].0, &g_parts[g_parts.len() - 1]));
    let lowered =
        |f, by: u32| sparse::with_exponents(context, f, |v, e| if v == variable { e - by } else { e });
    match (f_last.0, g_last.0) {
        (0, 0) => {}
        // The resultant of y and g is g(0).
        (k, 0) => {
            return multiply(
                context,
                &power(context, &g_last.1, k)?,
                &resultant(context, &lowered(f, k)?, g, variable)?,
            );
        }
        (0, k) => {
            let factor = sparse::negated_if(context, power(context, &f_last.1, k)?, m & k & 1 == 1)?;
            return multiply(context, &factor, &resultant(context, f, &lowered(g, k)?, variable)?);
        }
        _ => return Ok(f.zero_like()),
    }
    let mut strides = Strides::new(context, &[f, g])?;
    if !strides.are_trivial() {
        let (f, g) = (strides.deflate(context, f)?, strides.deflate(context, g)?);
        // With y^k for y, each root is met k times.
        let repeats = std::mem::replace(&mut strides.0[variable], 1);
        return strides.inflate(context, power(context, &resultant(context, &f, &g, variable)?, repeats)?);
    }
    if n > 1 && u64::from(m) > LACUNARY.saturating_mul(f_parts.len() as u64).saturating_mul(n.into()) {
        return sparse::negated_if(
            context,
            by_powering(context, &f_parts, g, &g_parts, variable)?,
            m & n & 1 == 1,
        );
    }
    let is_zero = |context: &Context| {
        Ok(!are_coprime_in(context, &[f, g], variable)? && gcd(context, f, g)?.degrees()[variable] > 0)
    };
    Ok(first_coefficients(context, [&f_parts, &g_parts], 1, is_zero)?.swap_remove(0))
}

/// The resultant of `g` and `f`, in that order. It is lead(g)^m times the product of f at the roots of g.
fn by_powering(context: &Context, f: &Parts, g: &MPoly, g_parts: &Parts, variable: usize) -> Result<MPoly> {
    let remainder = sequence::lacunary_remainder(context, f, g_parts)?;
    let (mut r, mut row) = (g.zero_like(), zero_row(g.variables()));
    for c in &remainder.coefficients {
        r = sparse::combine(context, &r, &sparse::times_term(context, c, &Coefficient::ONE, &row)?, false)?;
        row[variable] += 1;
    }
    let (n, lead) = &g_parts[0];
    let excess = i128::from(remainder.scalings) * i128::from(*n) + i128::from(r.degrees()[variable])
        - i128::from(f[0].0);
    let scale = match lead.coefficients() {
        [Coefficient::Small(1 | -1)] if lead.is_constant() => power(context, lead, (excess & 1) as u32)?,
        _ => power(
            context,
            lead,
            sparse::check_exponent(excess.unsigned_abs().try_into().unwrap_or(u64::MAX))?,
        )?,
    };
    let scaled = resultant(context, g, &r, variable)?;
    if excess < 0 {
        multiply(context, &scaled, &scale)
    } else {
        sparse::divide_known(context, &scaled, &scale)
    }
}

/// The discriminant: (-1)^(n(n-1)/2) times the resultant of `f` and its derivative, over the leading coefficient.
/// It is 1 for the degree 1, and zero below that.
///
/// The resultant of f' and n f - y f', both of the formal degree n - 1, is n^(n-2) times that quotient. It has lower
/// degrees in the other variables, and leaves only an integer to divide by.
pub fn discriminant(context: &Context, f: &MPoly, variable: usize) -> Result<MPoly> {
    let n = f.degrees()[variable];
    if n < 2 {
        return Ok(f.constant_like(Coefficient::Small(n.into())));
    }
    let (slope, degree) = (sparse::derivative(context, f, variable)?, Coefficient::Small(n.into()));
    let mut rest = MPoly::with_capacity(f.variables(), f.len());
    for (c, row) in f.iter() {
        rest.grow(context, c.times(&i64::from(n - row[variable]).into()), row.iter().copied())?;
    }
    let mut scaled = resultant(context, &slope, &rest, variable)?;
    if scaled.is_empty() {
        return Ok(scaled);
    }
    // Each degree that `rest` falls short by gives a factor of the lead of f'.
    if let missing @ 1.. = n - 1 - rest.degrees()[variable] {
        let lead = sparse::coefficient(context, &slope, variable, n - 1)?;
        scaled = multiply(context, &scaled, &power(context, &lead, missing)?)?;
    }
    let divisor = sparse::negated_if(context, power(context, &f.constant_like(degree), n - 2)?, n % 4 >= 2)?;
    sparse::divide_known(context, &scaled, &divisor)
}

/// The coefficient of y^j in the subresultant S_j, for each j from 0 to the lower degree. The first is the resultant.
/// If `f` or `g` is zero, there is only that one.
pub fn principal_subresultants(
    context: &Context,
    f: &MPoly,
    g: &MPoly,
    variable: usize,
) -> Result<Vec<MPoly>> {
    let (m, n) = (f.degrees()[variable], g.degrees()[variable]);
    let (high, low, count) = if m >= n { (f, g, n as usize) } else { (g, f, m as usize) };
    let mut coefficients = match count {
        0 => return Ok(vec![resultant(context, f, g, variable)?]),
        1 => vec![resultant(context, high, low, variable)?],
        _ => {
            limits::check_len(m.max(n) as usize + 1)?;
            let (high, low) = (
                sparse::coefficients(context, high, variable)?,
                sparse::coefficients(context, low, variable)?,
            );
            first_coefficients(context, [&high, &low], count, |_| Ok(false))?
        }
    };
    coefficients.push(power(
        context,
        &sparse::coefficient(context, low, variable, count as u32)?,
        m.abs_diff(n),
    )?);
    let signed = |(c, j): (MPoly, u32)| sparse::negated_if(context, c, m < n && (m - j) & (n - j) & 1 == 1);
    coefficients.into_iter().zip(0..).map(signed).collect()
}

/// The first `count` principal coefficients, for degrees m >= n >= `count`. `is_zero` may prove them all zero.
///
/// The cost of the dense method is known in advance, and that of the others is not. So they are given as much
/// work as it would take, unless the input is so dense that their cost can be foretold too.
fn first_coefficients(
    context: &Context,
    parts: [&Parts; 2],
    count: usize,
    is_zero: impl Fn(&Context) -> Result<bool>,
) -> Result<Vec<MPoly>> {
    let ([m, n], [f_terms, g_terms]) = (parts.map(|parts| parts[0].0), parts.map(mean_terms));
    let minors = f64::from(m) * 2f64.powi(m.min(n + 3) as i32 - 1);
    if m as usize <= minors::MAX_DEGREE
        && minors * f_terms.powi(n as i32) * g_terms.powi(m as i32) <= FEW_PRODUCTS
        && n <= 4
    {
        return by_terms(context, parts, count);
    }
    let plan = Plan::new(context, parts, count)?;
    let cost = plan.cost();
    if cost > ZERO_TEST_COST && n > 1 && m as usize <= limits::MAX_DEGREE {
        match context.within((cost / 2.0) as usize, &is_zero) {
            Ok(Some(true)) => return filled(context, count, parts[0][0].1.zero_like()),
            Ok(_) | Err(Error::Limit(_)) => {}
            Err(error) => return Err(error),
        }
    }
    let is_dense = plan.fill() >= DENSE_FILL;
    if cost.is_infinite() {
        return by_terms(context, parts, count);
    } else if !is_dense || cost_by_terms(&plan, parts) < cost {
        match context.within(cost as usize, |context| by_terms(context, parts, count)) {
            Ok(Some(found)) => return Ok(found),
            Ok(None) | Err(Error::Limit(_)) => {}
            Err(error) => return Err(error),
        }
    }
    match plan.run(context) {
        Err(Error::Limit(_)) if !is_dense => by_terms(context, parts, count),
        outcome => outcome,
    }
}

/// The mean number of terms of a coefficient in y that is not zero.
fn mean_terms(parts: &Parts) -> f64 {
    parts.iter().map(|(_, part)| part.len()).sum::<usize>() as f64 / parts.len() as f64
}

/// A guess at the nanoseconds of [`by_terms`] for dense input.
fn cost_by_terms(plan: &Plan, parts: [&Parts; 2]) -> f64 {
    let ([m, n], [f_terms, g_terms]) = (parts.map(|parts| f64::from(parts[0].0)), parts.map(mean_terms));
    // In two variables, a long sequence has long coefficients, and then loses (dense curves of degree 6 to 20).
    if n > 4.0 && plan.has_one_axis() {
        return f64::INFINITY;
    }
    let steps = if n == 1.0 { m } else { m * 2f64.powf(n.min(8.0) - 2.0) };
    steps * (300.0 + plan.points() * 0.25 * f_terms.max(g_terms))
}

/// The first `count` principal coefficients, by arithmetic on sparse polynomials.
fn by_terms(context: &Context, [f, g]: [&Parts; 2], count: usize) -> Result<Vec<MPoly>> {
    let (m, n, like) = (f[0].0 as usize, g[0].0 as usize, &f[0].1);
    if n == 1 {
        return Ok(vec![sparse::negated_if(context, sequence::at_root(context, f, g)?, m % 2 == 1)?]);
    }
    let mut coefficients = filled(context, count, like.zero_like())?;
    let mut keep =
        |j: usize, c: &MPoly| if j < count { c.copy(context).map(|c| coefficients[j] = c) } else { Ok(()) };
    if suits_minors(f, g) {
        let entries = |parts: &Parts| {
            let mut entries: Entries<MPoly> = (0..=parts[0].0).map(|_| None).collect();
            parts.iter().try_for_each(|(power, part)| {
                part.copy(context).map(|c| entries[*power as usize] = Some(c))
            })?;
            Ok::<_, Error>(entries)
        };
        let found = |j, c: Option<&MPoly>| c.filter(|_| j > 0).map_or(Ok(()), |c| keep(j, c));
        let resultant = minors::expand(&mut Polynomials(context, like), &entries(f)?, &entries(g)?, found)?;
        coefficients[0] = resultant.unwrap_or_else(|| like.zero_like());
    } else {
        sequence::principal_coefficients(context, f, g, keep)?;
    }
    Ok(coefficients)
}

/// Whether the minors are likely to be quicker than the sequence. They are many, but the sequence builds products
/// that are twice as high in degree as its results, which costs more with every variable.
fn suits_minors(f: &Parts, g: &Parts) -> bool {
    let variables =
        (0..f[0].1.variables()).filter(|&v| f.iter().chain(g).any(|(_, part)| part.degrees()[v] > 0)).count();
    f[0].0 as usize <= (4 + 2 * variables).min(minors::MAX_DEGREE)
}
