//! The random models against their definitions, and the families against their identities.

use crate::common::families::{self, poly, substituted, with_roots};
use crate::common::referee::product;
use rootiso::analysis::{self, Condition, Family, Model};
use rootiso::{Error, Integer, Method, Options, Rational, count, isolate};
use std::collections::BTreeMap;

const OPTIONS: &Options = &Options::new();

fn named(name: &str) -> Vec<Integer> {
    analysis::generate(name, 1, OPTIONS).unwrap()
}

/// Small models show all their values, so the bitsize and the uniformity can be read off the samples.
#[test]
fn every_combination_of_settings_has_its_values_bitsize_and_uniformity() {
    let (signs, base) = ([1, -1, -1, 1, 1], poly(&[9, -20, 3]));
    for settings in 0..32 {
        let [sparse, signed, exact, smoothed, holed] = [1, 2, 4, 8, 16].map(|bit| settings & bit != 0);
        let support: Vec<_> = (0..5).filter(|&k| !(sparse && k == 2 || holed && k == 3)).collect();
        let mut model = Model::new(4, 2).unwrap();
        model.set_support(&support).unwrap().set_exact_bits(exact).unwrap();
        if signed {
            model.set_signs(&signs).unwrap();
        }
        if smoothed {
            model.set_smoothing(&base, &(-3).into()).unwrap();
        }
        let samples: Vec<_> = (0..2000).map(|seed| model.sample(seed, OPTIONS).unwrap()).collect();
        let (mut largest, mut weight) = (0, 0.0f64);
        for k in 0..5 {
            let allowed = |r: &i32| match support.contains(&k) {
                true => {
                    (!signed || r.signum() == i32::from(signs[k])) && (!exact || (2..4).contains(&r.abs()))
                }
                false => *r == 0,
            };
            let offset = base.get(k).map_or(0, |a| a.to_i32().unwrap());
            let mut values: Vec<_> =
                (-4..=4).filter(allowed).map(|r| if smoothed { offset - 3 * r } else { r }).collect();
            values.sort();
            let mut seen = BTreeMap::new();
            samples.iter().for_each(|f| *seen.entry(f[k].to_i32().unwrap()).or_insert(0.0) += 1.0);
            assert!(seen.keys().eq(&values), "{model:?}");
            let mean = 2000.0 / values.len() as f64;
            assert!(seen.values().all(|times: &f64| (times - mean).abs() < 5.0 * mean.sqrt()));
            largest = values.iter().map(|value| value.unsigned_abs()).fold(largest, u32::max);
            weight = weight.max(if k == 2 { 0.0 } else { 1.0 / values.len() as f64 });
        }
        let top = largest.next_power_of_two();
        assert_eq!(model.bitsize(), u64::from(top.ilog2()));
        assert!((model.uniformity() - (weight * f64::from(1 + 2 * top)).ln()).abs() < 1e-12, "{model:?}");
    }
}

#[test]
fn the_families_satisfy_their_identities() {
    for d in [1, 2, 7, 40] {
        let of = |family: &str, d: usize| named(&format!("{family}-{d}"));
        assert_eq!(of("chebyshev", d), families::chebyshev(d));
        assert_eq!(of("laguerre", d), families::laguerre(d as u32));
        assert_eq!(of("wilkinson", d), with_roots(&(1..=d).map(Rational::from).collect::<Vec<_>>()));
        assert_eq!(named(&format!("mignotte-{}-9", d + 2)), families::mignotte(d + 2, 9, 2));
        // H_(d+1)' = 2(d + 1) H_d.
        let slope = of("hermite", d + 1).into_iter().enumerate().skip(1).map(|(k, a)| a * k);
        assert!(slope.eq(of("hermite", d).into_iter().map(|a| a * (2 * d + 2))));
        // B_d(x + 1) - B_d(x) = d x^(d-1), and B_d has the mean 0 on [0, 1].
        let b = of("bernoulli", d);
        let step = substituted(&b, 1, 1).into_iter().zip(&b).map(|(x, y)| x - y);
        assert!(step.eq((0..=d).map(|k| b[d].clone() * if k + 1 == d { d } else { 0 })));
        assert_eq!(b.iter().zip(1..).map(|(a, k)| Rational::from((a, k))).sum::<Rational>(), 0);
        // P_d is orthogonal to the lower powers on [-1, 1].
        let p = of("legendre", d);
        let moment = |j| {
            p.iter()
                .zip(j + 1..)
                .filter(|(_, k)| k % 2 == 1)
                .map(|(a, k)| Rational::from((a, k)))
                .sum::<Rational>()
        };
        assert!((0..d).all(|j| moment(j) == 0) && moment(d) > 0);
    }
    assert_eq!(named("hermite-3"), poly(&[0, -12, 0, 8]));
    assert_eq!(named("legendre-4"), poly(&[3, 0, -30, 0, 35]));
    assert_eq!(named("mandelbrot-7"), poly(&[1, 1, 2, 5, 6, 6, 4, 1]));
    assert_eq!(named("triple-12-5"), product(&families::mignotte(6, 5, 2), &families::mignotte(6, 5, 1)));
    let g = named("random-6-5");
    assert_eq!(named("hidden-12-5"), product(&families::mignotte(6, 5, 2), &g));
    assert_eq!(named("pairs-12-5")[1..], product(&g, &g)[1..]);
    assert_eq!(named("pairs-12-5")[0], g[0].clone().square() - 1);
    let weighted = |weights: [i32; 5]| {
        named("random-4-32").into_iter().zip(weights).map(|(a, w)| a * w).collect::<Vec<_>>()
    };
    assert_eq!([named("kostlan-4"), named("weyl-4")], [[1, 2, 2, 2, 1], [4, 4, 3, 2, 1]].map(weighted));
    assert_eq!(count(&named("realrooted-30-10"), OPTIONS), Ok(30));
    assert_eq!(named("discriminant-6-16").len(), 31);
}

#[test]
fn seeds_matter_where_they_should() {
    for family in Family::ALL {
        let degree = if family.name == "mandelbrot" { 7 } else { 8 };
        let name = format!("{}-{degree}{}", family.name, if family.has_bits { "-10" } else { "" });
        let [first, again, other] = [1, 1, 2].map(|seed| analysis::generate(&name, seed, OPTIONS).unwrap());
        assert!(first == again && (first != other) == family.seeded, "{name}");
    }
    // SplitMix64's words from seed 1, cut to 18 bits, less 2^16, and skipped where that is past 2^16.
    assert_eq!(named("random-3-16"), poly(&[46521, 640, 26518, -43096]));
    // SplitMix64's first word from seed 0 is 0xe220a8397b1dcdaf, and its low 63 bits are kept.
    let mut model = Model::new(0, 63).unwrap();
    assert_eq!(model.set_signs(&[1]).unwrap().sample(0, OPTIONS).unwrap(), [0x6220_a839_7b1d_cdb0_u64]);
}

#[test]
fn bad_names_and_huge_sizes_are_refused() {
    let bad = [
        "",
        "katsura-5",
        "random-5",
        "hermite-5-5",
        "hermite-0",
        "hermite-x",
        "triple-7-3",
        "mandelbrot-8",
        "realrooted-9-2",
    ];
    for name in bad {
        assert!(matches!(analysis::generate(name, 0, OPTIONS), Err(Error::InvalidArgument(_))), "{name}");
    }
    let mut options = Options::new();
    options.set_memory_limit(1 << 26);
    for family in Family::ALL {
        let degree = (1 << 24) - usize::from(family.name == "mandelbrot");
        for degree in [degree, usize::MAX] {
            let name = format!("{}-{degree}{}", family.name, if family.has_bits { "-1000" } else { "" });
            assert!(matches!(analysis::generate(&name, 0, &options), Err(Error::Limit(_))), "{name}");
        }
    }
    assert!(matches!(Model::new(1 << 20, 1 << 20).unwrap().sample(0, OPTIONS), Err(Error::Limit(_))));
}

#[test]
fn random_and_smoothed_trees_are_small_and_the_tail_obeys_theorem_2_5() {
    let mut options = Options::new();
    options.set_method(Method::Descartes);
    let nodes = |f: &[Integer]| isolate(f, &options).unwrap().statistics().nodes;
    let mean =
        |model: &Model| (0..20).map(|seed| nodes(&model.sample(seed, OPTIONS).unwrap())).sum::<u64>() / 20;
    for degree in [16usize, 64, 256] {
        assert!(mean(&Model::new(degree, 32).unwrap()) <= u64::from(degree.ilog2().pow(2)));
    }
    let worst = named("triple-32-16");
    assert!(4 * mean(Model::new(32, 0).unwrap().set_smoothing(&worst, &1.into()).unwrap()) < nodes(&worst));

    let model = Model::new(3, 40).unwrap();
    let condition =
        |seed| analysis::condition(&model.sample(seed, OPTIONS).unwrap(), Condition::Global, OPTIONS);
    let logs: Vec<_> = (0..2000).map(|seed| condition(seed).unwrap().hi).collect();
    for log_t in 12..20 {
        let share = logs.iter().filter(|&&log| log >= f64::from(log_t)).count() as f64 / 2000.0;
        assert!(share <= 32.0 * 81.0 / f64::from(1 << log_t));
    }
}
