//! Measures what the two Descartes papers predict, and prints one JSON object for `draw.py`.
//! Every figure is a count or a certified value from fixed seeds, so none depends on the machine.

use rootiso::analysis::{self, Condition, Model};
use rootiso::{Integer, Method, Options, Result, Statistics};
use serde_json::{Value, json};

const BITS: u64 = 32;
const TREE_SAMPLES: u64 = 30;
const TAIL_SAMPLES: u64 = 10_000;

fn named(name: &str) -> Result<Vec<Integer>> {
    analysis::generate(name, 1, &Options::new())
}

fn run(f: &[Integer], method: Method) -> Result<Statistics> {
    Ok(rootiso::isolate(f, Options::new().set_method(method))?.statistics())
}

/// The Descartes method's nodes on the whole line, for each of a model's first samples.
fn trees(model: &Model) -> Result<Vec<u64>> {
    (0..TREE_SAMPLES)
        .map(|seed| Ok(run(&model.sample(seed, &Options::new())?, Method::Descartes)?.nodes))
        .collect()
}

/// Eigenwillig, Sharma and Yap, Theorem 3.4.
fn tree_sizes() -> Result<Vec<Value>> {
    let mut rows = Vec::new();
    for family in ["triple-D-16", "mignotte-D-16", "pairs-D-64", "wilkinson-D", "chebyshev-D", "random-D-16"]
    {
        for degree in [8, 16, 32, 64, 128] {
            let f = named(&family.replace('D', &degree.to_string()))?;
            let (nodes, bound) =
                (run(&f, Method::Descartes)?.nodes, analysis::tree_size_bound(&f, &Options::new())?);
            rows.push(json!({"family": family, "degree": degree, "nodes": nodes, "bound": bound}));
        }
    }
    Ok(rows)
}

/// `f(3x + 1)`, which has near -1/3 the roots that f has near 0.
fn moved(f: &[Integer]) -> Vec<Integer> {
    let mut g = f.to_vec();
    for k in (0..g.len()).flat_map(|done| (done..f.len() - 1).rev()) {
        let above = g[k + 1].clone();
        g[k] += above;
    }
    g.into_iter().zip(0..).map(|(a, k)| a * Integer::from(Integer::u_pow_u(3, k))).collect()
}

/// Eigenwillig, Sharma and Yap, Theorem 3.6.
fn mignotte_products() -> Result<Vec<Value>> {
    let by_degree = [4, 8, 16, 32, 64].map(|n| ("n", n, 16));
    let by_bits = [8, 16, 32, 64, 128, 256].map(|l| ("L", 16, l));
    let mut rows = Vec::new();
    for (growing, n, l) in by_degree.into_iter().chain(by_bits) {
        let f = named(&format!("triple-{}-{l}", 2 * n))?;
        let [newton, moved] = [run(&f, Method::ANewDsc)?.depth, run(&moved(&f), Method::ANewDsc)?.depth];
        let height = run(&f, Method::Descartes)?.depth;
        rows.push(
            json!({"growing": growing, "n": n, "L": l, "height": height, "newton": newton, "moved": moved}),
        );
    }
    Ok(rows)
}

/// Ergur, Tonelli-Cueto and Tsigaridas, Theorem 4.8, for Examples 1.4 and 1.7 to 1.9.
fn random_trees() -> Result<Vec<Value>> {
    let mut rows = Vec::new();
    for d in (3..=9).map(|k| 1usize << k) {
        let signs: Vec<_> = (0..=d).map(|k| [1, -1][k % 2]).collect();
        let uniform = Model::new(d, BITS)?;
        for (name, model) in [
            ("uniform", &uniform),
            ("five terms", uniform.clone().set_support(&[0, 1, d / 2, d - 1, d])?),
            ("alternating signs", uniform.clone().set_signs(&signs)?),
            ("exact bitsize", uniform.clone().set_exact_bits(true)?),
        ] {
            rows.push(json!({"model": name, "degree": d, "nodes": trees(model)?}));
        }
    }
    Ok(rows)
}

/// Example 1.10: noise of a fixed size on ever larger multiples of the worst case.
fn smoothing() -> Result<Value> {
    let (name, mut rows) = ("triple-32-16", Vec::new());
    let worst = named(name)?;
    for gain in (0..=640).step_by(32) {
        let base: Vec<_> = worst.iter().map(|a| Integer::from(a << gain)).collect();
        let mut model = Model::new(worst.len() - 1, 2 * BITS)?;
        model.set_smoothing(&base, &1.into())?;
        let below = model.bitsize() - 2 * BITS;
        rows.push(json!({"bits_below": below, "uniformity": model.uniformity(), "nodes": trees(&model)?}));
    }
    Ok(json!({"name": name, "nodes": run(&worst, Method::Descartes)?.nodes, "rows": rows}))
}

/// Theorem 2.5.
fn tails() -> Result<Vec<Value>> {
    let tail = |degree| {
        let (model, options) = (Model::new(degree, BITS)?, Options::new());
        let log =
            |seed| Ok(analysis::condition(&model.sample(seed, &options)?, Condition::Global, &options)?.hi);
        Ok(json!({"degree": degree, "log2": (0..TAIL_SAMPLES).map(log).collect::<Result<Vec<_>>>()?}))
    };
    [4, 16, 64].into_iter().map(tail).collect()
}

fn main() -> Result<()> {
    let results = json!({
        "tree_sizes": tree_sizes()?,
        "mignotte_products": mignotte_products()?,
        "random_trees": random_trees()?,
        "smoothing": smoothing()?,
        "tails": tails()?,
    });
    println!("{results}");
    Ok(())
}
