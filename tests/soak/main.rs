//! Checks every fast path against exact arithmetic on seeded awkward input, under every instruction set.
//! `docs/testing.md` describes it.
//!
//! The library chooses its instruction set once, so this program starts a copy of itself for each.

#[path = "../common/mod.rs"]
mod common;
mod complex;
mod extension;
mod inputs;
mod real;

// The seeded checks of the suite run here on many more seeds. Its tests themselves are left out of this program.
#[allow(dead_code, unused_imports)]
#[path = "../suite"]
mod suite {
    pub mod algebra;
    pub mod curves;
    pub mod digits;
    pub mod factors;
    pub mod lifting;
    pub mod numbers;
    pub mod projection;
    pub mod structure;
    pub mod systems;
}

use common::families::Draw;
use rootiso::Options;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use suite::{algebra, curves, digits, factors, lifting, numbers, projection, structure, systems};

/// A name, how many cases of a thousand it gets, and what runs one.
type Kind = (&'static str, u64, fn(&mut Case));

const KINDS: [Kind; 25] = [
    ("low degree", 270, |case| real::integers(case, inputs::low_degree)),
    ("awkward", 130, |case| real::integers(case, inputs::awkward)),
    ("real-rooted", 60, |case| real::integers(case, inputs::real_rooted)),
    ("high degree", 110, |case| real::integers(case, inputs::high_degree)),
    ("doubles", 90, real::doubles),
    ("oracle", 80, real::oracle),
    ("Q(alpha)", 50, extension::shifted),
    ("complex, planted", 50, complex::planted),
    ("complex, doubles", 20, complex::doubles),
    ("complex, dense", 20, complex::dense),
    ("nearest doubles", 15, |case| case.in_round(|draw, round| digits::check_doubles(draw, round as u32))),
    ("long digits", 5, |case| case.in_round(|draw, round| digits::check_precisions(draw, round as u32))),
    ("powers of x", 10, |case| case.in_round(structure::check_powers)),
    ("other centres", 5, |case| case.in_round(structure::check_centres)),
    ("close pairs", 15, |case| case.in_round(structure::check_pairs)),
    ("subresultants", 5, |case| case.seeded(projection::check_subresultants)),
    ("gcds", 15, |case| case.seeded(projection::check_gcds)),
    ("factors", 10, |case| case.seeded(|draw, _| factors::check_planted(draw))),
    ("numbers", 5, |case| case.seeded(numbers::check_identities)),
    ("points", 5, |case| case.seeded(lifting::check_planted)),
    ("curves", 12, |case| case.seeded(|draw, _| curves::check_invariants(draw))),
    ("cells", 5, |case| case.seeded(|draw, _| curves::check_cells(draw))),
    ("polylines", 5, |case| case.seeded(|draw, _| curves::check_polylines(draw))),
    ("systems", 5, |case| case.seeded(|draw, _| systems::check_against_the_arrangement(draw))),
    ("multiplicities", 3, |case| case.seeded(|draw, _| systems::check_multiplicities(draw))),
];
/// One seed in this many runs under all the instruction sets, and the others under one each.
const SHARED: u64 = 31;
/// A call that takes this long is taken never to end.
const TIMEOUT: Duration = Duration::from_secs(120);

/// One polynomial's source of choices, and a digest of its results.
struct Case {
    draw: Draw,
    digest: DefaultHasher,
    /// Whether it is the only one of its run.
    alone: bool,
}

impl Case {
    fn options(&self) -> Options {
        Options::new().set_timeout(Some(TIMEOUT)).clone()
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.draw.below(count) == 0
    }

    /// Runs a check of the suite, whose round chooses among its families.
    fn in_round(&mut self, check: fn(&mut Draw, usize)) {
        let round = self.draw.below(1 << 20) as usize;
        check(&mut self.draw, round);
    }

    fn seeded(&mut self, check: fn(&mut algebra::Seeded, usize)) {
        let [high, low, round] = [(); 3].map(|()| u64::from(self.draw.below(1 << 30)));
        check(&mut algebra::Seeded(high << 30 | low), round as usize);
    }

    fn show(&self, what: impl std::fmt::Debug) {
        if self.alone {
            eprintln!("{what:?}");
        }
    }

    fn record(&mut self, result: impl Hash) {
        result.hash(&mut self.digest);
    }
}

fn setting(name: &str) -> Option<u64> {
    let text = std::env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} is '{text}', and must be a number")))
}

fn instruction_sets() -> Vec<&'static str> {
    #[cfg(target_arch = "x86_64")]
    let present = [true, is_x86_feature_detected!("avx2"), is_x86_feature_detected!("avx512f")];
    #[cfg(not(target_arch = "x86_64"))]
    let present = [true];
    ["portable", "avx2", "avx512"]
        .into_iter()
        .zip(present)
        .filter_map(|(name, has)| has.then_some(name))
        .collect()
}

/// The multiplier spreads the kinds through any short run of seeds.
fn kind_of(seed: u64) -> usize {
    let mut ends = KINDS.iter().scan(0, |end, kind| {
        *end += kind.1;
        Some(*end)
    });
    ends.position(|end| seed % 1000 * 617 % 1000 < end).expect("the shares sum to 1000")
}

/// Runs one instruction set's seeds, and prints the digest of the shared ones.
fn work(seeds: Range<u64>, share: u64, sets: &[&str]) -> bool {
    let (mut digest, mut tallies) = (DefaultHasher::new(), [(0, 0, Duration::ZERO); KINDS.len()]);
    let (set, alone) = (sets[share as usize], seeds.end - seeds.start == 1);
    for seed in seeds.filter(|seed| seed % SHARED == 0 || seed % sets.len() as u64 == share) {
        let (kind, start) = (kind_of(seed), Instant::now());
        let mut case = Case { draw: Draw::new(seed), digest: DefaultHasher::new(), alone };
        let failed = catch_unwind(AssertUnwindSafe(|| KINDS[kind].2(&mut case))).is_err();
        if failed {
            eprintln!("FAILED under {set}: {}, with SOAK_FIRST={seed} SOAK_COUNT=1", KINDS[kind].0);
        }
        if seed % SHARED == 0 {
            digest.write_u64(case.digest.finish());
        }
        let (count, failures, time) = tallies[kind];
        tallies[kind] = (count + 1, failures + u64::from(failed), time + start.elapsed());
    }
    let row = |(kind, (count, failures, time)): (&Kind, (u64, u64, Duration))| {
        format!("{set:9} {:17} {count:8} cases {failures:3} failed {:8.2} s\n", kind.0, time.as_secs_f64())
    };
    eprint!("{}", KINDS.iter().zip(tallies).filter(|(_, tally)| tally.0 > 0).map(row).collect::<String>());
    println!("{:016x}", digest.finish());
    tallies.iter().all(|tally| tally.1 == 0)
}

fn supervise(seeds: Range<u64>, sets: &[&str]) -> bool {
    let start = |(share, set): (usize, &&str)| {
        let mut copy = Command::new(std::env::current_exe().unwrap());
        copy.env("ROOTISO_ISA", set)
            .env("SOAK_SHARE", share.to_string())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap()
    };
    let copies: Vec<_> = sets.iter().enumerate().map(start).collect();
    let outputs: Vec<_> = copies.into_iter().map(|copy| copy.wait_with_output().unwrap()).collect();
    let right = outputs.iter().all(|output| output.status.success());
    let alike = outputs.iter().all(|output| output.stdout == outputs[0].stdout);
    let verdict = match (right, alike) {
        (true, true) => "all right",
        (true, false) => "FAILED, as the instruction sets give different results",
        (false, _) => "FAILED",
    };
    println!(
        "{} cases from seed {}, under {}: {verdict}",
        seeds.end - seeds.start,
        seeds.start,
        sets.join(", ")
    );
    right && alike
}

fn main() -> ExitCode {
    let (first, sets) = (setting("SOAK_FIRST").unwrap_or(0), instruction_sets());
    let seeds = first..first + setting("SOAK_COUNT").unwrap_or(2000);
    let passed = match setting("SOAK_SHARE") {
        Some(share) => work(seeds, share, &sets),
        None => supervise(seeds, &sets),
    };
    if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
