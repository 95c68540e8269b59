//! Whole calls on the benchmark families. `benches/peers` times the same ones beside other solvers,
//! and Katsura's eliminant, which takes msolve to make.

use criterion::Criterion;
use rootiso::{Integer, Options, Precision, analysis};
use std::hint::black_box;
use std::time::Duration;

const REAL: &str = "random-3-16 random-10-16 random-20-64 realrooted-5-10 realrooted-12-10 random-100-64
    random-1000-64 random-10000-64 random-500-10000 kostlan-1000 weyl-1000 chebyshev-100 chebyshev-500
    legendre-500 hermite-500 laguerre-500 realrooted-300-30 wilkinson-500 bernoulli-500 mandelbrot-511
    mignotte-64-16 mignotte-512-32 triple-128-16 hidden-128-16 pairs-256-256 discriminant-10-16
    discriminant-30-32";
const REFINE: [(&str, u64); 4] = [
    ("random-100-64", 100_000),
    ("chebyshev-100", 3322),
    ("laguerre-200", 3322),
    ("discriminant-10-16", 33_220),
];
const COMPLEX: &str =
    "random-1000-32 random-4000-32 random-10000-32 kostlan-1000 mandelbrot-511 wilkinson-200";

/// Times `solve` on each input in turn. Small cases get many, so that no branch predictor learns them.
fn time<T>(
    criterion: &mut Criterion,
    table: &str,
    name: &str,
    solve: impl Fn(&[Integer]) -> rootiso::Result<T>,
) {
    let mut inputs = Vec::new();
    criterion.bench_function(&format!("{table}/{name}"), |bencher| {
        let generate = |seed| analysis::generate(name, seed, &Options::new()).expect("a known family");
        if inputs.is_empty() {
            inputs.push(generate(0));
            inputs.extend((1..if inputs[0].len() <= 21 { 1000 } else { 1 }).map(generate));
        }
        let mut turns = inputs.iter().cycle();
        bencher.iter(|| turns.next().map(|f| solve(black_box(f)).expect("the solver failed")));
    });
}

fn families(criterion: &mut Criterion) {
    let mut options = Options::new();
    for name in REAL.split_whitespace() {
        time(criterion, "real", name, |f| rootiso::isolate(f, &options));
    }
    for name in COMPLEX.split_whitespace() {
        time(criterion, "complex", name, |f| rootiso::isolate_complex(f, None, &options));
    }
    for (name, bits) in REFINE {
        options.set_precision(Some(Precision::Absolute(bits))).expect("a valid precision");
        time(criterion, "refine", name, |f| rootiso::isolate(f, &options));
    }
}

fn main() {
    let (warm_up, measurement) = (Duration::from_millis(300), Duration::from_secs(2));
    let criterion = Criterion::default().sample_size(10).warm_up_time(warm_up).measurement_time(measurement);
    let mut criterion = criterion.configure_from_args();
    families(&mut criterion);
    criterion.final_summary();
}
