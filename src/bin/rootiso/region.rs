//! The options that count complex roots in a region.

use crate::values::rational;
use clap::Args;
use rootiso::{Rational, Region};

#[derive(Args)]
#[command(next_help_heading = "Counts in a region")]
#[group(id = "region", multiple = false, conflicts_with_all = ["interval", "alpha", "digits", "plot", "print"])]
pub struct Regions {
    /// Count the complex roots inside, on and outside a circle; a radius alone has the centre 0
    #[arg(long, value_name = "[RE,IM,]RADIUS", value_parser = disk)]
    disk: Option<Named>,
    /// The same for A Re(z) + B Im(z) < C, or for the half-plane left, right, upper or lower
    #[arg(long, value_name = "A,B,C", value_parser = half_plane)]
    half_plane: Option<Named>,
    /// The same for LEFT < Re(z) < RIGHT and BOTTOM < Im(z) < TOP
    #[arg(long, value_name = "LEFT,RIGHT,BOTTOM,TOP", value_parser = rectangle)]
    rectangle: Option<Named>,
}

/// A region, and the words for it in a headline.
#[derive(Clone)]
pub struct Named {
    pub region: Region,
    pub name: String,
}

impl Regions {
    pub fn chosen(&self) -> Option<&Named> {
        self.disk.as_ref().or(self.half_plane.as_ref()).or(self.rectangle.as_ref())
    }
}

fn named(region: rootiso::Result<Region>, name: String) -> Result<Named, String> {
    Ok(Named { region: region.map_err(|error| error.to_string())?, name })
}

fn numbers(text: &str) -> Result<Vec<Rational>, String> {
    text.split(',').map(rational).collect()
}

fn disk(text: &str) -> Result<Named, String> {
    let (re, im, radius) = match &numbers(text)?[..] {
        [radius] => (Rational::new(), Rational::new(), radius.clone()),
        [re, im, radius] => (re.clone(), im.clone(), radius.clone()),
        _ => {
            return Err("expected a radius, or the two parts of a centre and a radius, as in 1,-2,1/2".into());
        }
    };
    let centre = sum([(&re, ""), (&im, "i")]);
    named(Region::disk(re, im, &radius), format!("the disk of radius {radius} around {centre}"))
}

fn half_plane(text: &str) -> Result<Named, String> {
    let side = text.trim().to_lowercase();
    for (name, a, b) in [("left", 1, 0), ("right", -1, 0), ("upper", 0, -1), ("lower", 0, 1)] {
        if side == name {
            return named(Region::half_plane(a, b, 0), format!("the {name} half-plane"));
        }
    }
    if text.split(',').count() != 3 {
        return Err("expected left, right, upper, lower, or three numbers, as in 1,0,-1/2".into());
    }
    let [a, b, c] = &numbers(text)?[..] else { unreachable!("there are two commas") };
    named(Region::half_plane(a, b, c), format!("the half-plane {} < {c}", sum([(a, "Re"), (b, "Im")])))
}

fn rectangle(text: &str) -> Result<Named, String> {
    let [left, right, bottom, top] = &numbers(text)?[..] else {
        return Err(
            "expected the bounds on the real part and then on the imaginary part, as in -1,1,0,2".into()
        );
    };
    let name = format!("the rectangle {left} < Re < {right}, {bottom} < Im < {top}");
    named(Region::rectangle(left, right, bottom, top), name)
}

/// A sum of multiples of two symbols, such as `2 Re - Im`.
fn sum(terms: [(&Rational, &str); 2]) -> String {
    let mut text = String::new();
    for (factor, symbol) in terms.into_iter().filter(|(factor, _)| **factor != 0) {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        let size = factor.clone().abs();
        let term = if size == 1 && !symbol.is_empty() { symbol.into() } else { format!("{size} {symbol}") };
        text = text + signs[usize::from(*factor < 0)] + term.trim_end();
    }
    if text.is_empty() { "0".into() } else { text }
}
