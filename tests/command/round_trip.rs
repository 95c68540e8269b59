//! Properties of the readers, over seeded random input.

use crate::common::families::Draw;
use crate::{pipe, run};
use rootiso::Rational;
use rug::ops::Pow;

fn coefficients(list: &str) -> Vec<Rational> {
    list.split(' ').map(|word| word.parse().unwrap()).collect()
}

#[test]
fn printing_then_parsing_is_the_identity() {
    for seed in 0..40 {
        let mut draw = Draw::new(seed);
        let bits = draw.pick(&[1, 4, 70, 300]);
        let mut planted: Vec<Rational> = (0..draw.below(12))
            .map(|_| match draw.below(4) {
                0 => Rational::new(),
                1 => draw.nonzero(bits).into(),
                _ => draw.rational(bits),
            })
            .collect();
        planted.push(draw.nonzero(bits).into());
        let list = planted.iter().map(Rational::to_string).collect::<Vec<_>>().join(" ");
        for format in ["expression", "list", "pol", "msolve"] {
            let printed = run(&["--print", format, &list]);
            assert_eq!(coefficients(pipe(&["--print", "list"], printed.text()).text()), planted, "{format}");
        }
    }
}

/// A random expression, and its value at `x`.
fn expression(draw: &mut Draw, depth: u32, x: &Rational) -> (String, Rational) {
    if depth == 0 {
        let (n, e) = (draw.nonzero(70), draw.below(40) as i32 - 20);
        return match draw.below(4) {
            0 => (format!("{n}e{e}"), Rational::from(10).pow(e) * n),
            1 => (format!("x^{}", 3 * e.abs()), x.clone().pow(3 * e.abs())),
            2 => (
                (1..30).map(|k| format!("{}x^{k}", k * e)).collect::<Vec<_>>().join("+"),
                (1..30).map(|k| x.clone().pow(k) * (k * e)).sum(),
            ),
            _ => ("x".into(), x.clone()),
        };
    }
    let (shallower, n) = (draw.below(depth), draw.below(4));
    let ((a, u), (b, v)) = (expression(draw, depth - 1, x), expression(draw, shallower, x));
    match draw.below(8) {
        0 | 1 => (format!("{a} + {b}"), u + v),
        2 => (format!("{a} - ({b})"), u - v),
        3 => (format!("({a})({b})"), u * v),
        4 => (format!("-[{a}]*({b})"), -u * v),
        5 => (format!("({a})**{n}"), u.pow(n)),
        6 => (format!("({a})/-{}", n + 2), -u / (n + 2)),
        _ => (format!("{b} - x*({a})"), v - u * x),
    }
}

#[test]
fn an_expansion_has_the_value_of_its_expression() {
    for seed in 0..200 {
        let mut draw = Draw::new(seed);
        let x = draw.rational(12);
        let (text, value) = expression(&mut draw, 5, &x);
        let expanded = coefficients(pipe(&["--format", "expression", "--print", "list"], &text).text());
        assert_eq!(expanded.iter().rev().fold(Rational::new(), |sum, a| sum * &x + a), value, "{text}");
    }
}

#[test]
fn complex_coefficients_come_back() {
    let pol = run(&["--print", "pol", "(x + I)^2/(1 - 2I) + I^7"]);
    assert!(pol.text().ends_with("Complex;\nRational;\n\n-1/5 -7/5\n-4/5 2/5\n1/5 2/5"));
    let expression = pipe(&["--print", "expression"], pol.text());
    assert_eq!(pipe(&["--print", "pol"], expression.text()).text(), pol.text());
    pipe(&["--print", "list"], pol.text()).fails(2, "cannot hold");
}
