//! Formulas that divide by their variable.

use super::check::{reading, reads, refuses, roots};
use crate::common::families::Draw;
use rootiso::{Options, Rational};

#[test]
fn denominators_are_cleared_and_poles_left_out() {
    for (text, expected) in [
        ("x + 1/x = 3", "0.381966 2.61803"),
        ("1 - 3x^-1 + x^-2", "0.381966 2.61803"),
        ("\\frac{x^2 + 1}{x} = 3", "0.381966 2.61803"),
        ("(= (+ x (/ 1 x)) 3)", "0.381966 2.61803"),
        ("1/x", ""),
        ("1/(1/x)", ""),
        ("x (1/x)^0", ""),
        ("x/(x-1) = 1/(x-1)", ""),
        ("(x-1)^9 (x+1)^2/(x-1)", "-1.00000(2)"),
        ("1/(1 + 1/(1 + 1/x)) = x", "-0.707107 0.707107"),
        ("x + pi/x = 4", "1.07350 2.92650"),
        ("(x^2 - 2)/(x - sqrt(2))", "-1.41421"),
        ("(x - sqrt(2))(x - 3)/(x^2 - 2)", "3.00000"),
        ("(x - pi)^2 (x - e)/((1 + e) x - pi - e pi)", "2.71828"),
    ] {
        assert_eq!(roots(text, 6), expected, "{text}");
        assert!(reading(text).is_quotient);
    }
    reads("x + I", &["(x^2 + 1)/(x - I)"]);
    refuses(&[
        ("1/2x + 1/x", 1, 4, "ambiguous"),
        ("1/x(x + 1) - 2", 1, 4, "ambiguous"),
        ("1/(1/x - 1/x)", 1, 3, "division by zero"),
        ("(1/x)^0.5", 1, 7, "whole number"),
    ]);
}

/// Roots and poles are planted at small integers, where they often meet.
#[test]
fn the_roots_are_those_at_which_the_formula_has_a_value() {
    for seed in 0..300 {
        let mut draw = Draw::new(seed);
        let unit = draw.pick(&["1", "1", "sqrt(3)"]);
        let mut points =
            |most: u32| -> Vec<i32> { (0..=draw.below(most)).map(|_| draw.below(7) as i32 - 3).collect() };
        let (zeros, poles, cancelled) = (points(5), points(3), points(2));
        let product = |points: &[i32]| points.iter().map(|k| format!("(x - {k}*{unit})")).collect::<String>();
        let (above, below, other) = (product(&zeros), product(&poles), product(&cancelled));
        let text = format!("({above} + x^2 {below}/({other}))/({below}) = x^2/({other})");
        let expected = (-3..=3).filter(|k| zeros.contains(k) && !poles.contains(k) && !cancelled.contains(k));
        let expected: Vec<_> =
            expected.map(|k| (k, zeros.iter().filter(|&&zero| zero == k).count())).collect();
        let found = reading(&text).polynomial.isolate(&Options::new()).unwrap();
        let square = if unit == "1" { 1 } else { 3 };
        assert_eq!(found.len(), expected.len(), "{text}");
        for (root, (k, multiplicity)) in found.iter().zip(expected) {
            let signed_square = |x: Rational| x.clone().abs() * x;
            let target = square * k * k.abs();
            assert!(signed_square(root.lo) <= target && signed_square(root.hi) >= target, "{text}");
            assert_eq!(root.multiplicity, multiplicity, "{text}");
        }
    }
}
