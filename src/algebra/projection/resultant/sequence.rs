//! Remainders of polynomials in y whose coefficients are sparse polynomials: the subresultant sequence, and the
//! remainder of a polynomial of a high degree by powering.

use crate::algebra::sparse::{self, Coefficient, MPoly, Product, divide_known, multiply, power};
use crate::control::{Context, Result, limits};

/// The non-zero coefficients in y, each after its power, from the highest down.
pub type Parts = [(u32, MPoly)];

/// All the coefficients in y, from the constant term up.
type Dense = Vec<MPoly>;

fn dense(context: &Context, parts: &Parts) -> Result<Dense> {
    let len = parts[0].0 as usize + 1;
    limits::check_len(len)?;
    let mut f = crate::algebra::basic::filled(context, len, parts[0].1.zero_like())?;
    for (power, part) in parts {
        f[*power as usize] = part.copy(context)?;
    }
    Ok(f)
}

fn trimmed(mut f: Dense) -> Dense {
    while f.pop_if(|c| c.is_empty()).is_some() {}
    f
}

fn sum(context: &Context, products: &[Product]) -> Result<MPoly> {
    context.spend(50)?;
    sparse::sum_of_products(context, products[0].a.variables(), products)
}

/// The polynomial with the coefficients `each(k)` for k below `len`, which together stay within the memory limit.
fn build(context: &Context, len: usize, mut each: impl FnMut(usize) -> Result<MPoly>) -> Result<Dense> {
    let mut held = 0;
    let counted = |k| {
        let c = each(k)?;
        held += c.bytes() + 100;
        context.reserve(held).map(|()| c)
    };
    (0..len).map(counted).collect()
}

/// `lead(g) (y r + c) - top g`, where `r` has one coefficient fewer than `g`, and `top` is its last.
fn shift_and_reduce(context: &Context, r: &[MPoly], c: &MPoly, g: &[MPoly]) -> Result<Dense> {
    let (top, lead) = (&r[r.len() - 1], &g[r.len()]);
    let shifted = |k: usize| if k == 0 { c } else { &r[k - 1] };
    build(context, r.len(), |k| sum(context, &[Product::plus(lead, shifted(k)), Product::minus(top, &g[k])]))
}

/// The remainder by `g` of `f` times lead(g)^(m - n + 1), with n coefficients. The formal degrees are m >= n - 1.
fn pseudo_remainder(context: &Context, f: &[MPoly], g: &[MPoly]) -> Result<Dense> {
    let (low, high) = f.split_at(f.len() + 1 - g.len());
    let (mut r, lead) = (build(context, high.len(), |k| high[k].copy(context))?, &g[g.len() - 1]);
    let (mut scale, mut owed) = (lead.constant_like(Coefficient::ONE), 0);
    for c in low.iter().rev() {
        if !c.is_empty() && owed > 0 {
            scale = multiply(context, &scale, &power(context, lead, std::mem::take(&mut owed))?)?;
        }
        r = shift_and_reduce(context, &r, &multiply(context, c, &scale)?, g)?;
        owed += 1;
    }
    Ok(r)
}

/// `x^n / y^(n-1)` for a positive `n`. By Lazard's observation, every power on the way is a polynomial too.
fn reduced_power(context: &Context, x: &MPoly, y: &MPoly, n: usize) -> Result<MPoly> {
    let mut result = x.copy(context)?;
    for bit in (0..n.ilog2()).rev() {
        result = divide_known(context, &multiply(context, &result, &result)?, y)?;
        if n >> bit & 1 == 1 {
            result = divide_known(context, &multiply(context, &result, x)?, y)?;
        }
    }
    Ok(result)
}

/// Gives `found` each j below n whose principal coefficient is not zero, descending, with that coefficient. The
/// degrees are m >= n >= 1. The method is that of Ducos, "Optimizations of the subresultant algorithm".
pub fn principal_coefficients(
    context: &Context,
    f: &Parts,
    g: &Parts,
    mut found: impl FnMut(usize, &MPoly) -> Result<()>,
) -> Result<()> {
    let (f, mut a) = (dense(context, f)?, dense(context, g)?);
    let mut s = power(context, &a[a.len() - 1], (f.len() - a.len()) as u32)?;
    let is_negated = (f.len() - a.len()).is_multiple_of(2);
    let b =
        pseudo_remainder(context, &f, &a)?.into_iter().map(|c| sparse::negated_if(context, c, is_negated));
    let mut b = trimmed(b.collect::<Result<_>>()?);
    // `a` is a multiple of S_d, whose leading coefficient is `s`, and `b` is S_(d-1). If that has the degree e, then
    // `c` is S_e.
    while let Some(lead) = b.last() {
        let gap = a.len() - b.len();
        let scale = (gap > 1).then(|| reduced_power(context, lead, &s, gap - 1)).transpose()?;
        let scaled = |scale| {
            build(context, b.len(), |k| divide_known(context, &multiply(context, &b[k], &scale)?, &s))
        };
        let c = scale.map(scaled).transpose()?;
        let regular = c.as_ref().unwrap_or(&b);
        found(b.len() - 1, &regular[b.len() - 1])?;
        if b.len() == 1 {
            break;
        }
        let next = next_subresultant(context, &a, &b, regular, &s)?;
        (a, b) = (c.unwrap_or(b), next);
        s = a[a.len() - 1].copy(context)?;
    }
    Ok(())
}

/// S_(e-1), in the notation above. H_j is the remainder of lead(c) y^j by `b`, which is a polynomial.
fn next_subresultant(context: &Context, a: &[MPoly], b: &[MPoly], c: &[MPoly], s: &MPoly) -> Result<Dense> {
    let (d, e, one) = (a.len() - 1, b.len() - 1, s.constant_like(Coefficient::ONE));
    let (zero, mut h) = (s.zero_like(), build(context, e, |k| sum(context, &[Product::minus(&c[k], &one)]))?);
    // The sum of a_j H_j for j below d.
    let mut total =
        build(context, e, |k| sum(context, &[Product::plus(&a[k], &c[e]), Product::plus(&a[e], &h[k])]))?;
    for weight in &a[e + 1..d] {
        h = build(context, e, |k| {
            let taken = divide_known(context, &multiply(context, &h[e - 1], &b[k])?, &b[e])?;
            sparse::combine(context, if k == 0 { &zero } else { &h[k - 1] }, &taken, true)
        })?;
        if !weight.is_empty() {
            total = build(context, e, |k| {
                sum(context, &[Product::plus(&total[k], &one), Product::plus(weight, &h[k])])
            })?;
        }
    }
    let negated = (d - e).is_multiple_of(2);
    let coefficient = |k: usize| {
        let shifted = if k == 0 { &zero } else { &h[k - 1] };
        let inner = sparse::combine(context, shifted, &divide_known(context, &total[k], &a[d])?, false)?;
        let products =
            [Product { a: &b[e], b: &inner, negated }, Product { a: &h[e - 1], b: &b[k], negated: !negated }];
        divide_known(context, &sum(context, &products)?, s)
    };
    build(context, e, coefficient).map(trimmed)
}

/// The sum of f_i (-g_0)^i g_1^(m-i), by Horner's rule. It is the resultant of a linear `g` and `f`, in that order.
pub fn at_root(context: &Context, f: &Parts, g: &Parts) -> Result<MPoly> {
    let zero = g[0].1.zero_like();
    let (lead, constant) = (&g[0].1, g.get(1).map_or(&zero, |part| &part.1));
    let (mut total, mut scale, mut above) = (f[0].1.copy(context)?, None::<MPoly>, f[0].0);
    let end = (above > 0 && f[f.len() - 1].0 > 0).then_some((0, &zero));
    for (exponent, part) in f[1..].iter().map(|(exponent, part)| (*exponent, part)).chain(end) {
        let gap = above - exponent;
        if !part.is_empty() {
            let step = power(context, lead, gap)?;
            scale = Some(scale.map(|scale| multiply(context, &scale, &step)).transpose()?.unwrap_or(step));
        }
        let step = (gap > 1).then(|| power(context, constant, gap)).transpose()?;
        let shifted = Product { a: &total, b: step.as_ref().unwrap_or(constant), negated: gap % 2 == 1 };
        (total, above) =
            (sum(context, &[shifted, Product::plus(part, scale.as_ref().unwrap_or(&zero))])?, exponent);
    }
    Ok(total)
}

/// A remainder r by `g`, and the k for which lead(g)^k f is congruent to it.
pub struct Remainder {
    pub coefficients: Dense,
    pub scalings: u64,
}

/// The remainder of `f`, whose gaps are crossed by squaring, so that it is never made dense.
pub fn lacunary_remainder(context: &Context, f: &Parts, g: &Parts) -> Result<Remainder> {
    let (g, lead, zero) = (dense(context, g)?, &g[0].1, g[0].1.zero_like());
    let n = g.len() - 1;
    let scale = |count: u64| power(context, lead, sparse::check_exponent(count)?);
    let mut total = Remainder { coefficients: vec![zero.clone(); n], scalings: 0 };
    for (exponent, part) in f {
        let mut r = Remainder { coefficients: vec![zero.clone(); n], scalings: 0 };
        // The leading bits of the exponent that stay below n need no reduction.
        let bits = (0..32).find(|bits| ((exponent >> bits) as usize) < n).unwrap_or(31);
        r.coefficients[(exponent >> bits) as usize] = zero.constant_like(Coefficient::ONE);
        for bit in (0..bits).rev() {
            let square = build(context, 2 * n - 1, |k| {
                let pairs = (k.saturating_sub(n - 1)..n.min(k + 1))
                    .map(|i| Product::plus(&r.coefficients[i], &r.coefficients[k - i]));
                sum(context, &pairs.collect::<Vec<_>>())
            })?;
            r = Remainder {
                coefficients: pseudo_remainder(context, &square, &g)?,
                scalings: 2 * r.scalings + n as u64 - 1,
            };
            if exponent >> bit & 1 == 1 {
                r = Remainder {
                    coefficients: shift_and_reduce(context, &r.coefficients, &zero, &g)?,
                    scalings: r.scalings + 1,
                };
            }
        }
        let scalings = total.scalings.max(r.scalings);
        let (old, new) =
            (scale(scalings - total.scalings)?, multiply(context, part, &scale(scalings - r.scalings)?)?);
        let add = |k: usize| {
            sum(
                context,
                &[Product::plus(&total.coefficients[k], &old), Product::plus(&r.coefficients[k], &new)],
            )
        };
        total = Remainder { coefficients: build(context, n, add)?, scalings };
    }
    Ok(total)
}
