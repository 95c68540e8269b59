//! The coordinates of points, as they are shown.

use crate::failure::Result;
use crate::job::Job;
use rootiso::{Algebraic, Precision, text};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The number to `digits` digits, without trailing zeros if that is all of it.
pub fn decimal(x: &Algebraic, digits: usize, job: &Job) -> Result<String> {
    let options = job.step_options()?;
    let text = x.to_decimal(digits, &options)?;
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    if !mantissa.contains('.')
        || !mantissa.ends_with('0')
        || x.compare_rational(&text::read_rational(&text, &options)?, &options)?.is_ne()
    {
        return Ok(text);
    }
    Ok(format!("{}{exponent}", mantissa.trim_end_matches('0').trim_end_matches('.')))
}

/// The decimals of distinct points, with more digits for those that would look the same.
pub fn decimals(points: &[impl AsRef<[Algebraic]>], digits: u32, job: &Job) -> Result<Vec<Vec<String>>> {
    job.begin("rounding");
    let (mut shown, mut open, mut digits) =
        (vec![Vec::new(); points.len()], Vec::from_iter(0..points.len()), digits as usize);
    while !open.is_empty() {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for k in open {
            let point = points[k].as_ref();
            shown[k] = point.iter().map(|x| decimal(x, digits, job)).collect::<Result<_>>()?;
            let values = shown[k].iter().map(|text| Ok(text::read_rational(text, &job.step_options()?)?));
            alike.entry(values.collect::<Result<Vec<_>>>()?).or_default().push(k);
        }
        open = alike.into_values().filter(|same| same.len() > 1).flatten().collect();
        digits += digits / 2 + 1;
    }
    Ok(shown)
}

/// A decimal, and a closed interval around the number.
pub fn to_json(x: &Algebraic, decimal: &str, job: &Job) -> Result<Value> {
    let (lo, hi) = x.enclosure(Precision::Relative(4 * decimal.len() as u64 + 16), &job.step_options()?)?;
    Ok(json!({ "value": decimal, "lo": lo.to_string(), "hi": hi.to_string() }))
}
