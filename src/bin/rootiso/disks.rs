//! Complex roots as they are shown.

use crate::failure::Result;
use crate::job::Job;
use rootiso::{Disk, Disks};

/// A complex root as it is shown.
pub struct Complex {
    pub disk: Disk,
    /// The real and the imaginary part, or `None` if no digits were asked for.
    pub decimal: Option<[String; 2]>,
}

/// Every root to at least `digits` digits of its larger part, ascending by the real part and then the
/// imaginary part as they are shown.
pub fn describe(disks: &mut Disks, digits: u32, job: &Job) -> Result<Vec<Complex>> {
    if digits == 0 {
        return Ok(disks.iter().map(|disk| Complex { disk, decimal: None }).collect());
    }
    let decimals = disks.to_decimal_all(digits as usize, &job.options("refining")?)?;
    let shown = |(index, decimal)| Ok(Complex { disk: disks.get(index)?, decimal: Some(decimal) });
    decimals.into_iter().map(shown).collect()
}
