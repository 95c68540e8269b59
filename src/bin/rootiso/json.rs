//! Answers for a program to read. `docs/command.md` has the schema.

use crate::digits::Real;
use crate::disks::Complex;
use crate::failure::Failure;
use crate::solve::{Answer, Found, Solution};
use rootiso::text::{Order, Reading};
use serde_json::{Value, json};

/// What was read, then what was found.
pub fn document(reading: &Reading, found: Value) -> Value {
    let polynomial = &reading.polynomial;
    let start = json!({ "format": reading.format.name(), "variable": polynomial.variable(), "degree": polynomial.degree() });
    let order = reading.order.map(|order| match order {
        Order::ConstantFirst => json!({ "order": "constant-first" }),
        Order::LeadingFirst => json!({ "order": "leading-first" }),
    });
    let quotient = reading.is_quotient.then(|| json!({ "quotient": true }));
    let mut document = order.into_iter().chain(quotient).chain([found]).fold(start, join);
    if !reading.warnings.is_empty() {
        document["warnings"] =
            reading.warnings.iter().map(|warning| remark(&warning.clone().into())).collect();
    }
    document
}

/// The members of two objects.
pub fn join(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

pub fn solution(solution: &Solution) -> Value {
    let over = |alpha: &Real, found: Option<&Answer>| {
        join(json!({ "alpha": real(alpha) }), found.map_or(json!({ "count": null }), answer))
    };
    match solution {
        Solution::Plain(found) => answer(found),
        Solution::Over(alpha, found) => over(&alpha.0, Some(found)),
        Solution::Conjugates(all) => {
            json!({ "conjugates": all.iter().map(|(alpha, found)| over(alpha, found.as_ref())).collect::<Value>() })
        }
    }
}

fn answer(answer: &Answer) -> Value {
    let mut object = json!({ "count": answer.count });
    match &answer.roots {
        Found::Count => {}
        Found::Real(roots) => object["roots"] = roots.iter().map(real).collect(),
        Found::Complex(roots) => object["roots"] = roots.iter().map(complex).collect(),
        Found::Region(count) => {
            object =
                join(object, json!({ "inside": count.inside, "on": count.on, "outside": count.outside }));
        }
    }
    if let Some((statistics, time)) = &answer.statistics {
        object["statistics"] = json!({
            "method": statistics.method.name(),
            "nodes": statistics.nodes,
            "depth": statistics.depth,
            "newton_steps": statistics.newton_steps,
            "peak_precision": statistics.peak_precision,
            "seconds": time.as_secs_f64(),
        });
    }
    object
}

fn real(Real { interval, decimal }: &Real) -> Value {
    json!({
        "lo": interval.lo.to_string(),
        "hi": interval.hi.to_string(),
        "multiplicity": interval.multiplicity,
        "exact": interval.lo == interval.hi,
        "decimal": decimal,
    })
}

fn complex(Complex { disk, decimal }: &Complex) -> Value {
    json!({
            "re": disk.re.to_string(),
            "im": disk.im.to_string(),
            "radius": disk.radius.to_string(),
            "multiplicity": disk.multiplicity,
            "real": disk.is_real,
            "decimal": decimal.as_ref().map(|[re, im]| json!({ "re": re, "im": im })),
    })
}

fn remark(failure: &Failure) -> Value {
    let place = failure.place.as_ref().map(|place| json!({ "line": place.line, "column": place.column }));
    join(json!({ "message": failure.message }), place.unwrap_or_default())
}

pub fn error(failure: &Failure) -> Value {
    json!({ "error": join(json!({ "kind": failure.status.name() }), remark(failure)) })
}
