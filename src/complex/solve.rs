//! From the caller's coefficients to disks: the root at 0, structure, and repeated roots.

use super::disks::Disks;
use super::enclosure::Enclosure;
use super::polynomial::Polynomial;
use super::search::{Outcome, search, search_directly};
use super::solution::{Factor, Factors, Root, Solution};
use super::{powers, shifted};
use crate::algebra::{clear_denominators, gcd_cost};
use crate::arith::scratch::{footprint, gather};
use crate::arith::{Dyadic, euclid, magnitude};
use crate::control::{Context, Error, Method, Precision, Result, limits};
use crate::source::{Oracle, Source, structure};
use rug::{Integer, Rational};
use std::sync::Arc;

/// The most changes of variable that are made one within another. It bounds the depth of the recursion.
const MOST_CHANGES: usize = 6;
/// Up to this degree, doubles are tried before any change of variable, unless a precision is asked for.
const DIRECT_DEGREE: usize = 40;
/// The most nanoseconds for which the gcd follows the first failure of doubles (squares-3-64).
const EARLY_GCD_COST: usize = 4000;
/// Nanoseconds to turn one double into an integer.
const CONVERSION_COST: usize = 100;
/// The bytes that a short k-th root takes while it is being made.
const BRANCH_BYTES: u64 = 256;

pub fn solve_integers(context: &Context, re: &[Integer], im: Option<&[Integer]>) -> Result<Disks> {
    Disks::new(context, isolate_integers(context, re, im)?)
}

/// The roots, in no order and not refined.
pub fn isolate_integers(context: &Context, re: &[Integer], im: Option<&[Integer]>) -> Result<Solution> {
    check(context, re.len(), im.map(<[_]>::len))?;
    let parts = || std::iter::once(re).chain(im.filter(|im| im.iter().any(|a| *a != 0)));
    let (zeros, degree) = extent(&parts().collect::<smallvec::SmallVec<[_; 2]>>())?;
    limits::check_bits("a coefficient", parts().flatten().map(magnitude).fold(0, i64::max) as u64)?;
    context.reserve(footprint(parts().flat_map(|part| &part[zeros..=degree])))?;
    let parts =
        parts().map(|part| gather(context, part[zeros..=degree].iter().cloned())).collect::<Result<_>>()?;
    solve(context, Polynomial::exact(context, parts)?, zeros, MOST_CHANGES)
}

/// The indices of the first and the last coefficient that are not zero.
fn extent(parts: &[&[Integer]]) -> Result<(usize, usize)> {
    let is_present = |k: &usize| parts.iter().any(|part| part[*k] != 0);
    let zeros = (0..parts[0].len()).find(is_present).ok_or(Error::ZeroPolynomial)?;
    Ok((zeros, (0..parts[0].len()).rfind(is_present).unwrap_or(zeros)))
}

/// Solves the polynomial times a common denominator of both its parts.
pub fn solve_rationals(context: &Context, re: &[Rational], im: Option<&[Rational]>) -> Result<Disks> {
    check(context, re.len(), im.map(<[_]>::len))?;
    let Some(im) = im else { return solve_integers(context, &clear_denominators(context, re)?, None) };
    // Each part is cleared by itself, and then brought to the scale of the other.
    let (mut parts, mut scales) = ([re, im].map(|_| Vec::new()), [1, 1].map(Integer::from));
    for (index, part) in [re, im].into_iter().enumerate() {
        parts[index] = clear_denominators(context, part)?;
        if let Some((a, cleared)) = part.iter().zip(&parts[index]).find(|(a, _)| **a != 0) {
            scales[1 - index] = Integer::from(cleared / a.numer()) * a.denom();
        }
    }
    let common = euclid::gcd(context, &scales[0], &scales[1])?;
    for (part, scale) in parts.iter_mut().zip(scales) {
        *part = crate::algebra::multiply(context, part, &[scale / &common])?;
        part.resize(re.len(), Integer::new());
    }
    solve_integers(context, &parts[0], Some(&parts[1]))
}

/// Solves the polynomial times the power of two that makes both its parts integral.
pub fn solve_doubles(context: &Context, re: &[f64], im: Option<&[f64]>) -> Result<Disks> {
    check(context, re.len(), im.map(<[_]>::len))?;
    for (name, part) in [("real", re), ("imaginary", im.unwrap_or_default())] {
        if let Some((k, a)) = part.iter().enumerate().find(|(_, a)| !a.is_finite()) {
            let message = format!("the {name} part of coefficient {k} is {a}, and must be finite");
            return Err(Error::InvalidArgument(message));
        }
    }
    let present = re.iter().chain(im.unwrap_or_default()).filter(|a| **a != 0.0);
    let exponents = present.map(|a| Dyadic::parts_of(*a).1);
    let grid = exponents.clone().min().unwrap_or(0);
    context.reserve(exponents.map(|exponent| 56 + (exponent - grid) as u64 / 8).sum())?;
    let convert = |part: &[f64]| -> Result<Vec<Integer>> {
        part.iter()
            .map(|a| context.spend(CONVERSION_COST).map(|()| Dyadic::from_f64(*a).units(grid)))
            .collect()
    };
    solve_integers(context, &convert(re)?, im.map(convert).transpose()?.as_deref())
}

/// `oracles` has one for the real parts, and may have one for the imaginary parts. The polynomial is theirs
/// times `x^zeros`.
pub fn solve_oracles(
    context: &Context,
    len: usize,
    oracles: Vec<Box<dyn Oracle>>,
    zeros: usize,
) -> Result<Disks> {
    check(context, len, None)?;
    Disks::new(context, solve(context, Polynomial::of_oracles(context, len, oracles)?, zeros, 0)?)
}

/// The roots of `x^zeros source`, whose constant term is not zero.
pub fn solve_source(context: &Context, source: Arc<dyn Source>, zeros: usize) -> Result<Disks> {
    check(context, source.degree() + 1, None)?;
    Disks::new(context, solve(context, Polynomial::of_source(context, source)?, zeros, 0)?)
}

/// Refuses lengths and options that do not fit the call.
fn check(context: &Context, len: usize, imaginary_len: Option<usize>) -> Result<()> {
    let options = context.options();
    limits::check_len(len)?;
    if let Some(other) = imaginary_len.filter(|&other| other != len) {
        return Err(Error::InvalidArgument(format!(
            "there are {len} real parts but {other} imaginary parts"
        )));
    }
    let refused = match options.method {
        _ if options.lo.is_some() || options.hi.is_some() => "a search interval".into(),
        _ if options.exact_rationals => "the option of exact rationals".into(),
        Method::Auto | Method::Hyperbolic | Method::Elliptic | Method::Aberth => return Ok(()),
        method => format!("the method {method}"),
    };
    Err(Error::Unsupported(format!("{refused} does not apply to complex roots")))
}

/// Isolates the roots of `x^zeros f`, with at most `changes` changes of variable.
fn solve(context: &Context, f: Polynomial, zeros: usize, changes: usize) -> Result<Solution> {
    let (mut roots, mut factors) = (Vec::new(), Factors { list: Vec::new(), whole: None });
    let mut pending = vec![(f, 1)];
    while let Some((f, multiplicity)) = pending.pop() {
        // The first polynomial is the whole, and all later ones are its square-free factors.
        let (is_whole, index) = (factors.whole.is_none(), factors.list.len());
        let may_change = changes > 0 && context.options().method == Method::Auto;
        let is_direct = may_change && f.degree() <= DIRECT_DEGREE && context.options().precision.is_none();
        let direct = if is_direct { search_directly(context, &f)? } else { None };
        let may_repeat = is_whole && !(is_direct && direct.is_none() && has_cheap_gcd(&f));
        if is_whole
            && !may_repeat
            && let Some(found) = f.repeated_factors(context)?
        {
            pending.extend(found);
            factors.whole = Some(f);
            continue;
        }
        let changed =
            if may_change && direct.is_none() { change_variable(context, &f, changes)? } else { None };
        if let Some((factor, found)) = changed {
            let own = |root: Root| Root {
                multiplicity: multiplicity * root.multiplicity,
                factor: index as u32,
                ..root
            };
            roots.extend(found.into_iter().map(own));
            factors.list.push(factor);
        } else {
            match direct.map_or_else(|| search(context, &f, may_repeat), |disks| Ok(Outcome::Disks(disks)))? {
                Outcome::Factors(found) => pending.extend(found),
                Outcome::Disks(disks) => {
                    context.make_room((size_of::<Root>() * (roots.len() + disks.len())) as u64)?;
                    roots.extend(disks.into_iter().map(|disk| Root::new(disk, multiplicity, index)));
                    factors.list.push(Factor::Plain(f));
                    continue;
                }
            }
        }
        factors.whole.get_or_insert(f);
    }
    if zeros > 0 {
        roots.push(Root::new(Enclosure::ORIGIN, zeros, 0));
    }
    let may_meet = zeros > 0 || factors.whole.is_some();
    let mut solution = Solution { roots, factors: Arc::new(factors) };
    if may_meet {
        solution.separate(context)?;
    }
    Ok(solution)
}

/// Where doubles fail at low degree, a repeated root is the likeliest cause, and a cheap gcd comes next.
fn has_cheap_gcd(f: &Polynomial) -> bool {
    let limbs = |g: &[Integer]| g.iter().map(|a| a.as_limbs().len()).sum();
    matches!(f.integers(), Some([real]) if gcd_cost(f.degree(), limbs(real)) <= EARLY_GCD_COST)
}

/// Solves `f` in another variable, if it has structure that makes that easier. The disks hold distinct
/// roots, and may meet.
fn change_variable(context: &Context, f: &Polynomial, changes: usize) -> Result<Option<(Factor, Vec<Root>)>> {
    let Some(parts) = f.integers() else { return Ok(None) };
    let k = structure::stride(f.moduli.iter().map(|a| a.is_zero()));
    if k > 1 {
        let inner = parts
            .iter()
            .map(|part| gather(context, part.iter().step_by(k).cloned()))
            .collect::<Result<_>>()?;
        let inner = solve(context, Polynomial::exact(context, inner)?, 0, changes - 1)?;
        return from_powers(context, k, inner).map(Some);
    }
    let [real] = parts else { return Ok(None) };
    let Some(moved) = structure::recentre(context, real)? else { return Ok(None) };
    let (mut g, centre) = (moved.coefficients, moved.centre);
    let (zeros, _) = extent(&[&g])?;
    g.drain(..zeros);
    let inner = solve(context, Polynomial::exact(context, vec![g])?, zeros, changes - 1)?;
    from_shifted(context, centre, inner).map(Some)
}

/// The k-th roots of the roots of `inner`.
fn from_powers(context: &Context, k: usize, mut inner: Solution) -> Result<(Factor, Vec<Root>)> {
    inner.refine(context, Precision::Relative(powers::SOURCE_BITS))?;
    let counts = inner.roots.iter().map(|root| powers::branch_count(k, &root.disk, inner.is_real()));
    context.reserve(BRANCH_BYTES * counts.sum::<usize>() as u64)?;
    let mut wanted = Vec::new();
    for (source, Root { disk, .. }) in inner.roots.iter().enumerate() {
        let (count, goal) =
            (powers::branch_count(k, disk, inner.is_real()), powers::first_goal(k, disk, inner.is_real()));
        wanted.extend((0..count as u32).map(|branch| (source as u32, branch, goal)));
    }
    let root = |(disk, &(source, branch, _)): (Enclosure, &(u32, u32, i64))| Root {
        source,
        branch,
        ..Root::new(disk, inner.roots[source as usize].multiplicity, 0)
    };
    let roots = inner.kth_roots(context, k, &wanted)?.into_iter().zip(&wanted).map(root).collect();
    Ok((Factor::Powers(k, inner), roots))
}

/// The roots of `inner`, moved back from the variable `q x - p`, where `p/q` is the centre.
fn from_shifted(context: &Context, centre: Rational, inner: Solution) -> Result<(Factor, Vec<Root>)> {
    let goals = inner.roots.iter().map(|root| shifted::first_goal(&centre, &root.disk, inner.is_real()));
    let wanted: Vec<(u32, i64)> = (0..).zip(goals).collect();
    let root = |(disk, source): (Enclosure, u32)| Root {
        source,
        ..Root::new(disk, inner.roots[source as usize].multiplicity, 0)
    };
    let roots = inner.shifted_back(context, &centre, &wanted)?.into_iter().zip(0..).map(root).collect();
    Ok((Factor::Shifted(centre, inner), roots))
}
