//! Complex roots as decimals. Both parts of a root are correctly rounded to one decimal place, which is
//! low enough that no two roots look alike.

use crate::digits::{bits_for, decade, power_of_ten};
use crate::failure::Result;
use crate::job::Job;
use rootiso::{Disk, Disks, Integer, Precision, Rational};
use std::collections::HashMap;

/// A disk cannot settle an exact tie, so a part near one is given a further digit. A part that is within
/// two thousandths of a unit of a tie is not near one at the next two places, so of three places one
/// serves both parts, once the radius is this many decades below the first.
const GUARD_DIGITS: i64 = 5;

/// A complex root as it is shown.
pub struct Complex {
    pub disk: Disk,
    /// The real and the imaginary part, or `None` if no digits were asked for.
    pub decimal: Option<[String; 2]>,
}

/// Two multiples of 10^`place`.
#[derive(Default)]
struct Rounded {
    parts: [Integer; 2],
    place: i64,
}

/// Every root to at least `digits` digits of its larger part, ascending by the real part and then the
/// imaginary part as they are shown.
pub fn describe(disks: &mut Disks, digits: u32, job: &Job) -> Result<Vec<Complex>> {
    if digits == 0 {
        return Ok(disks.iter().map(|disk| Complex { disk, decimal: None }).collect());
    }
    let bits = bits_for(digits.saturating_add(GUARD_DIGITS as u32));
    disks.refine_all(Precision::Relative(bits), &job.options("refining")?)?;
    job.begin("rounding");
    let mut rounded = Vec::new();
    for index in 0..disks.len() {
        job.advance(index, disks.len())?;
        let place = leading_place(&disks.get(index)?) + 1 - i64::from(digits);
        rounded.push(round(disks, index, place, job)?);
    }
    while let groups @ [_, ..] = &look_alike(&rounded)[..] {
        for group in groups {
            let place = parting_place(disks, group, job)?;
            for &index in group {
                rounded[index] = round(disks, index, place.min(rounded[index].place - 1), job)?;
            }
        }
    }
    let mut roots: Vec<(Disk, Rounded)> = disks.iter().zip(rounded).collect();
    roots.sort_by_cached_key(|(_, rounded)| rounded.value());
    Ok(roots
        .into_iter()
        .map(|(disk, rounded)| Complex { decimal: Some(rounded.text(&disk)), disk })
        .collect())
}

/// The place of the first digit of the larger part.
fn leading_place(disk: &Disk) -> i64 {
    let larger = if disk.re.cmp_abs(&disk.im).is_ge() { &disk.re } else { &disk.im };
    if *larger == 0 { 0 } else { decade(larger) }
}

/// Root `index` rounded at `place`, or up to two places lower.
fn round(disks: &mut Disks, index: usize, mut place: i64, job: &Job) -> Result<Rounded> {
    let mut disk = disks.get(index)?;
    loop {
        if disk.radius > power_of_ten(place - GUARD_DIGITS) {
            let digits = leading_place(&disk) + 1 - place + GUARD_DIGITS;
            disks.refine(index, Precision::Relative(bits_for(digits as u32)), &job.step_options()?)?;
            disk = disks.get(index)?;
        }
        let scale = power_of_ten(-place);
        let round = |centre: &Rational| {
            let ends = [centre.clone() - &disk.radius, centre.clone() + &disk.radius];
            let [lo, hi] = ends.map(|end| (end * &scale).round().into_numer_denom().0);
            (lo == hi).then_some(lo)
        };
        if let (Some(re), Some(im)) = (round(&disk.re), round(&disk.im)) {
            return Ok(Rounded { parts: [re, im], place });
        }
        place -= 1;
    }
}

/// The sets of roots that are rounded to one value.
fn look_alike(rounded: &[Rounded]) -> Vec<Vec<usize>> {
    let mut by_value = HashMap::<_, Vec<usize>>::new();
    rounded
        .iter()
        .enumerate()
        .for_each(|(index, root)| by_value.entry(root.value()).or_default().push(index));
    let mut groups: Vec<_> = by_value.into_values().filter(|group| group.len() > 1).collect();
    // Refining a disk refines its mirror image, so the order of the groups shows in the output.
    groups.sort_unstable();
    groups
}

/// The place of the first digit of the spread of a group, once its disks are small enough to show that.
fn parting_place(disks: &mut Disks, group: &[usize], job: &Job) -> Result<i64> {
    let mut bits = 64;
    loop {
        let members = group.iter().map(|&index| disks.get(index)).collect::<rootiso::Result<Vec<_>>>()?;
        let first = &members[0];
        let offsets =
            members.iter().flat_map(|disk| [disk.re.clone() - &first.re, disk.im.clone() - &first.im]);
        let spread = offsets.map(Rational::abs).max().unwrap_or_default();
        if members.iter().all(|disk| disk.radius.clone() * 64 < spread) {
            return Ok(decade(&spread));
        }
        bits *= 2;
        for &index in group {
            disks.refine(index, Precision::Relative(bits), &job.step_options()?)?;
        }
    }
}

impl Rounded {
    fn value(&self) -> [Rational; 2] {
        let unit = power_of_ten(self.place);
        self.parts.each_ref().map(|part| unit.clone() * part)
    }

    /// A part is a bare 0 only if it is proved to be zero.
    fn text(&self, disk: &Disk) -> [String; 2] {
        let digits = self.parts.each_ref().map(|part| part.as_abs().to_string());
        let longest = digits[0].len().max(digits[1].len()) as i64;
        let is_positional = self.place <= 0 && self.place + longest > -5;
        let is_zero = [disk.re == 0 && disk.radius == 0, disk.is_real || (disk.im == 0 && disk.radius == 0)];
        [0, 1].map(|k| {
            let (sign, digits) = (if self.parts[k] < 0 { "-" } else { "" }, &digits[k]);
            if is_zero[k] {
                "0".into()
            } else if is_positional {
                let decimals = self.place.unsigned_abs() as usize;
                let padded = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
                format!("{sign}{}", with_point(&padded, padded.len() - decimals))
            } else {
                format!("{sign}{}e{:+}", with_point(digits, 1), self.place + digits.len() as i64 - 1)
            }
        })
    }
}

fn with_point(digits: &str, at: usize) -> String {
    if at < digits.len() { format!("{}.{}", &digits[..at], &digits[at..]) } else { digits.into() }
}
