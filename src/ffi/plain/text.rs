//! Rational numbers as text, exactly. In hexadecimal, an integer passes in linear time.

use crate::control::{Context, Error, Result, limits};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// The largest decimal exponent. GMP cannot be interrupted, and raises 10 to this in a few milliseconds.
const MAX_EXPONENT: u32 = 1_000_000;
/// How many characters of a faulty text an error shows.
const QUOTED: usize = 40;

/// Reads an optional sign and then a number or a quotient of two. A number is decimal, with an optional
/// point and exponent, or else a hexadecimal integer after `0x`. `name` says in an error what was read.
pub fn read(context: &Context, text: &str, name: impl Fn() -> String) -> Result<Rational> {
    // GMP works on a byte for each digit, beside the number itself.
    context.reserve(2 * text.len() as u64)?;
    let invalid = |fault: &str| {
        let start: String = text.chars().take(QUOTED).collect();
        let more = if start.len() < text.len() { "..." } else { "" };
        Error::InvalidArgument(format!("{} {fault}: {start:?}{more}", name()))
    };
    let part = |part: &str| unsigned(part)?.ok_or_else(|| invalid("is not a number"));
    let trimmed = text.trim_ascii();
    let body = trimmed.strip_prefix(['+', '-']).unwrap_or(trimmed);
    let value = match body.split_once('/') {
        None => part(body)?,
        Some((above, below)) => match part(below)? {
            divisor if divisor == 0 => return Err(invalid("has a zero denominator")),
            divisor => part(above)? / divisor,
        },
    };
    context.spend(100 + 8 * (text.len() + bytes(&value)))?;
    Ok(if trimmed.starts_with('-') { -value } else { value })
}

/// About how much memory `x` holds.
pub fn bytes(x: &Rational) -> usize {
    64 + 8 * (x.numer().as_limbs().len() + x.denom().as_limbs().len())
}

fn unsigned(text: &str) -> Result<Option<Rational>> {
    if let Some(digits) = text.strip_prefix("0x") {
        return Ok(integer(digits, 16)?.map(Rational::from));
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let size = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let (Some(digits), Some(size)) = (integer(&[whole, fraction].concat(), 10)?, integer(size, 10)?) else {
        return Ok(None);
    };
    let Some(size) = size.to_u32().filter(|&size| size <= MAX_EXPONENT).map(i64::from) else {
        return Err(Error::Limit(format!("a decimal exponent is past the limit of {MAX_EXPONENT}")));
    };
    let power = if exponent.starts_with('-') { -size } else { size } - fraction.len() as i64;
    let scale = Integer::from(10).pow(power.unsigned_abs() as u32);
    Ok(Some(if power < 0 { (digits, scale).into() } else { (digits * scale).into() }))
}

/// Digits alone: rug would also take signs, spaces and underscores.
fn integer(digits: &str, base: u32) -> Result<Option<Integer>> {
    limits::check_bits("a number", digits.len() as u64 * u64::from(base.ilog2()))?;
    let is_plain = digits.chars().all(|digit| digit.is_digit(base));
    Ok(is_plain.then(|| Integer::from_str_radix(digits, base as i32).ok()).flatten())
}

/// `x` as an integer or a quotient in lowest terms, which [`read`] takes back.
pub fn write(x: &Rational, hexadecimal: bool) -> String {
    let part = |part: &Integer| if hexadecimal { format!("{part:#x}") } else { part.to_string() };
    if *x.denom() == 1 { part(x.numer()) } else { format!("{}/{}", part(x.numer()), part(x.denom())) }
}

/// At least the length of what [`write`] gives, found without converting.
pub fn written_len(x: &Rational, hexadecimal: bool) -> usize {
    let bits = x.numer().significant_bits() as usize + x.denom().significant_bits() as usize;
    // A digit holds 4 bits, or more than 3. Each part may round up by a digit and have a prefix of two
    // characters, and there may be a sign and a slash.
    bits / if hexadecimal { 4 } else { 3 } + 8
}
