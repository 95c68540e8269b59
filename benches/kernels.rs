//! The inner loops, each alone. `ROOTISO_ISA` picks the instruction set.

// The kernels are private to the library, so their source is compiled in here.
#[path = "../src/arith/mod.rs"]
#[allow(dead_code, unused_imports)]
mod arith;
#[path = "../src/control/mod.rs"]
#[allow(dead_code, unused_imports)]
mod control;

use arith::random::Random;
use arith::{Ball, Planes, Sampler, bernstein, environment};
use control::{Context, Options, Result};
use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
// The unit tests within that source name these.
#[allow(unused_imports)]
use rootiso::{isolate_complex_f64, isolate_f64};
use rug::Integer;

fn in_call<T>(body: impl FnOnce(&Context) -> Result<T>) -> T {
    environment::call(&Options::new(), body).expect("a kernel failed")
}

fn balls(len: usize) -> Vec<Ball> {
    let mut random = Random::new(1);
    (0..len).map(|_| Ball { mid: random.word() as i64 as f64, rad: 1.0 }).collect()
}

/// The throughput is in additions of 48-bit digits.
fn fixed_point(criterion: &mut Criterion) {
    let (mut group, mut random) = (criterion.benchmark_group("halve-fixed"), Random::new(1));
    for (len, digits) in [(101, 4), (501, 8), (501, 32), (2001, 64)] {
        let values: Vec<Integer> = (0..len).map(|_| random.integer(48 * digits - 2)).collect();
        let planes = in_call(|context| Planes::new(context, &values, 0, 0.0));
        group.throughput(Throughput::Elements(u64::from(len * (len - 1) / 2 * digits)));
        group.bench_function(BenchmarkId::new(len.to_string(), 48 * digits), |bencher| {
            let halve = |planes: Planes| in_call(|context| planes.halve(context));
            bencher.iter_batched(|| planes.clone(), halve, BatchSize::SmallInput);
        });
    }
}

fn doubles(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("doubles");
    let points: Vec<f64> = (1..=64).map(|i| f64::from(i) / 128.0).collect();
    for len in [11, 101, 257] {
        let (whole, mut left, mut right) = (balls(len), balls(len), balls(len));
        group.bench_function(BenchmarkId::new("halve", len), |bencher| {
            bencher.iter(|| {
                right.copy_from_slice(&whole);
                in_call(|context| bernstein::halve(context, &mut left, &mut right));
            });
        });
        group.bench_function(BenchmarkId::new("from-power", len), |bencher| {
            bencher.iter(|| {
                right.copy_from_slice(&whole);
                in_call(|context| bernstein::from_power(context, &mut right, &mut left));
            });
        });
        let sampler = Sampler::new(&whole, 0.0);
        group.bench_function(BenchmarkId::new("sample-64", len), |bencher| {
            bencher.iter(|| sampler.values(&points))
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    fixed_point(&mut criterion);
    doubles(&mut criterion);
    criterion.final_summary();
}
