//! A program outside the checkout: it isolates roots, lifts over a point and analyses a curve.

use rootiso::{Algebraic, Integer, Options, Topology, text};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = &Options::new();
    let roots = rootiso::isolate(&[-2, 0, 1].map(Integer::from), options)?;
    let (circle, _) = text::read_multivariate("x^2 + y^2 - 3", None, options)?;
    let above = rootiso::isolate_at(&circle, &[Algebraic::from_root(&roots, 1, options)?], options)?;
    let faces = Topology::new(&[circle], options)?.faces().len();
    println!("{} {} {faces}", roots.to_decimal(1, 5, options)?, above.to_f64(0, options)?);
    Ok(())
}
