//! The inner loops, each alone. `ROOTISO_ISA` picks the instruction set.

// The kernels are private to the library, so their source is compiled in here.
#[path = "../src/algebra/mod.rs"]
#[allow(dead_code, unused_imports)]
mod algebra;
#[path = "../src/arith/mod.rs"]
#[allow(dead_code, unused_imports)]
mod arith;
#[path = "../src/control/mod.rs"]
#[allow(dead_code, unused_imports)]
mod control;
#[path = "../src/evaluate/mod.rs"]
#[allow(dead_code, unused_imports)]
mod evaluate;

use algebra::shift;
use arith::random::Random;
use arith::{Ball, Dyadic, Planes, Sampler, bernstein, environment, exact_shift};
use control::{Context, Options, Result};
use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use evaluate::taylor::{Frame, Kernel, Request};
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

/// Every kernel of the Taylor expansion, on one request for each that it should win by a factor of 1.5.
fn expansions(criterion: &mut Criterion) {
    use Kernel::*;
    let (mut group, mut random) = (criterion.benchmark_group("expand"), Random::new(1));
    // The coefficients, and the distance between non-zero ones; the bits of the start, which is near 1 or is 0;
    // the width's exponent; the order; and the bits after the point.
    let requests = [
        (Scaling, 201, 1, 0, -3, 200, 500),
        (Sparse, 1001, 500, 2000, -2000, 2, 5000),
        (Triangle, 501, 1, 4, -4, 500, 1000),
        (WordHorner, 101, 1, 40, -40, 8, 300),
        (Rectangular, 201, 1, 5000, -5000, 1, 10_000),
        (Horner, 101, 1, 100, -100, 20, 3000),
    ];
    for (winner, len, gap, start_bits, width, order, bits) in requests {
        let coefficient = |k| if k % gap == 0 { random.integer(64) } else { Integer::new() };
        let f: Vec<Integer> = (0..len).map(coefficient).collect();
        let start = match start_bits {
            0 => Dyadic::ZERO,
            _ => Dyadic::new(
                (random.integer(start_bits - 1) + (Integer::from(1) << start_bits)) | 1,
                -i64::from(start_bits),
            ),
        };
        let frame = Frame::new(start, Dyadic::power_of_two(width));
        let request = Request::new(&f, &frame, order, -bits);
        assert_eq!(in_call(|context| Ok(Kernel::choose(context, &request))), winner);
        for (kernel, ..) in requests.into_iter().filter(|(kernel, ..)| kernel.applies(&request)) {
            group.bench_function(
                BenchmarkId::new(format!("for-{winner:?}"), format!("{kernel:?}")),
                |bencher| {
                    bencher.iter(|| in_call(|context| kernel.run(context, &request)));
                },
            );
        }
    }
}

/// The three methods of the exact Taylor shift, at a length that suits each.
fn shifts(criterion: &mut Criterion) {
    type Method = fn(&Context, &mut [Integer]) -> Result<()>;
    let methods: [(&str, Method); 3] =
        [("additions", shift::by_additions), ("vectors", exact_shift::by_one), ("halves", shift::by_halves)];
    let (mut group, mut random) = (criterion.benchmark_group("shift"), Random::new(1));
    group.sample_size(10);
    for len in [6, 256, 8192] {
        let f: Vec<Integer> = (0..len).map(|_| random.integer(64)).collect();
        for (name, method) in methods {
            group.bench_function(BenchmarkId::new(len.to_string(), name), |bencher| {
                let shift = |f: &mut Vec<Integer>| in_call(|context| method(context, f));
                bencher.iter_batched_ref(|| f.clone(), shift, BatchSize::SmallInput);
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    fixed_point(&mut criterion);
    doubles(&mut criterion);
    expansions(&mut criterion);
    shifts(&mut criterion);
    criterion.final_summary();
}
