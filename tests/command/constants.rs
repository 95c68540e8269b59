//! Coefficients with pi, e and radicals.

use crate::{each, pipe, run, scratch};

/// The real roots as they are shown.
#[track_caller]
fn roots(args: &[&str]) -> String {
    let answer = run(&[&["--json"], args].concat()).json();
    each(&answer, "decimal").iter().map(|decimal| decimal.as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

/// The values are from PARI/GP.
#[test]
fn constants_have_their_values() {
    for (constant, value) in [
        ("pi", "3.141592653589793238462643383279502884197"),
        ("e", "2.718281828459045235360287471352662497757"),
        ("pi^100/e^90", "42509294578.88282595813859209217339285756"),
        ("exp(-2/3)", "0.5134171190325920268719864261265951420597"),
        ("sqrt(2) + sqrt(3)", "3.146264369941972342329135065715570445512"),
        ("7^(-3/5)", "0.3111294892118256992378949765107438724301"),
        ("sqrt(1 + sqrt(pi))^3", "4.616326191932025468377325408575835092870"),
        ("(3 - pi)^-3", "-352.2717664502378053872558996661168331974"),
        ("1/(355/113 - pi)", "3748629.092662815786801624451164688097435"),
        ("pi - 3.14159265358979323846", "2.643383279502884197169399375105820974945e-21"),
    ] {
        assert_eq!(roots(&["--digits", "40", &format!("x = {constant}")]), value, "{constant}");
    }
    // The six nines that end at the 767th decimal.
    assert!(roots(&["--digits", "800", "x - pi"])[760..].starts_with("134999999837"));
}

#[test]
fn each_system_s_spelling() {
    for text in [
        "x^3 - pi*x + sqrt(2)/e",
        "x^3-Pi*x+2^(1/2)*exp(-1)",
        "Sqrt[2]/E - Pi x + x^3",
        "x**3 - pi*x + sqrt(2)*exp(-1)",
        "x³ − πx + 2/(e sqrt(2))",
    ] {
        assert_eq!(roots(&["--digits", "10", text]), "-1.850081599 0.1670888147 1.682992784", "{text}");
        let printed = run(&["--print", "expression", text]);
        assert_eq!(pipe(&["--print", "expression"], printed.text()).text(), "x^3 - pi*x + exp(1)^-1*sqrt(2)");
    }
    assert_eq!(run(&["--json", "e^2 - 4"]).json()["variable"], "e");
    assert_eq!(run(&["--print", "list", "pi x^2 + sqrt(3)^2 x + (9/4)^0.5 - x^2 pi"]).text(), "3/2 3");
}

#[test]
fn one_radical_is_solved_exactly() {
    let answer = run(&["--json", "--interval", "1/3,2", "(x - 2^(2/3))^3 (3x - 1)"]).json();
    assert_eq!(each(&answer, "multiplicity"), [1, 3]);
    assert_eq!(
        (each(&answer, "lo")[0], each(&answer, "decimal")[1]),
        (&"1/3".into(), &"1.58740105196820".into())
    );
}

#[test]
fn the_root_zero_is_exact() {
    let text = "x^2 (x + e)(x - 1/pi^80)";
    assert_eq!(roots(&["--digits", "3", text]), "-2.72 0 1.69e-40");
    assert_eq!(each(&run(&["--json", "--digits", "0", text]).json(), "multiplicity"), [1, 2, 1]);
    for (interval, count) in [("0,inf", "2"), ("1e-50,1", "1"), ("-1,0", "1")] {
        assert_eq!(run(&["--count", "--interval", interval, text]).text(), count);
    }
    assert_eq!(roots(&["pi x^3"]), "0");
}

#[test]
fn complex_roots() {
    let shown = |text| {
        let answer = run(&["--complex", "--json", "--digits", "4", text]).json();
        let parts = each(&answer, "decimal").into_iter().flat_map(|root| [&root["re"], &root["im"]]);
        parts.map(|part| part.as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(shown("z^3 + pi z"), "0.000 -1.772 0 0 0.000 1.772");
    assert_eq!(shown("z^2 = 2 pi i"), "-1.772 -1.772 1.772 1.772");
    assert_eq!(shown("z = 1/(e + I)"), "0.3240 -0.1192");
}

#[test]
fn close_roots_need_the_precision_that_parts_them() {
    let text = "(x - pi)(x - pi - 1e-100)";
    assert_eq!(run(&["--count", text]).text(), "2");
    run(&["--precision-limit", "256", text]).fails(3, "--precision-limit");
}

#[test]
fn what_cannot_be_decided_or_read_is_refused() {
    for (text, code, cause) in [
        ("(x - pi)^2", 3, "repeated"),
        ("(sqrt(8) - 2 sqrt(2)) x^2 + pi x + e", 3, "leading coefficient"),
        ("x/(sqrt(6) - sqrt(2) sqrt(3))", 3, "cannot be told from zero"),
        ("x/(pi - pi)", 1, "division by zero"),
        ("x - sqrt(3 - pi)", 1, "negative"),
        ("x - (-8)^(1/3)", 1, "negative"),
        ("x - sqrt(x)", 1, "not a polynomial"),
        ("x - exp(x)", 1, "exponent"),
        ("x^pi", 1, "exponent"),
        ("x - sqrt 2", 1, "brackets"),
        ("x - 1/2 pi", 1, "ambiguous"),
        ("e x - 2e-3", 1, "ambiguous"),
        ("x - pi I - e x I", 1, "--complex"),
        ("x - pi^9999999", 3, "limit"),
        ("(x + sqrt(2))^9999999", 3, "size limit"),
        ("x - 1e9000^(9999999/7)", 3, "size limit"),
        ("x - 2^1e-9", 3, "limit"),
        ("x - sqrt(1 + pi^16000)^16000", 3, "limit"),
    ] {
        run(&[text]).fails(code, cause);
    }
    run(&[&format!("x - {}2{}", "sqrt(1 + ".repeat(1100), ")".repeat(1100))]).fails(3, "limit");
    run(&["--alpha", "a^2 - 2", "x - a pi"]).fails(1, "beside --alpha");
    run(&["--interval", "0,pi", "x"]).fails(2, "not a rational number");
    run(&["analyze", "x - pi"]).fails(1, "rational coefficients");
}

#[test]
fn in_a_batch_and_in_a_picture() {
    let lines = pipe(&["--batch", "--count"], "x^2 - pi\n(x - e)^2\nx^2 + e\n").json_lines();
    assert_eq!(
        (&lines[0]["count"], &lines[1]["error"]["kind"], &lines[2]["count"]),
        (&2.into(), &"limit".into(), &0.into())
    );
    let (near, path) = ("x^2 - 3.141592653589793", scratch("constants.svg"));
    let [exact, near] = ["x^2 - pi", near].map(|text| {
        run(&["--plot", &path, text]).text();
        crate::plots::curve(&std::fs::read_to_string(&path).unwrap())
    });
    assert_eq!(exact, near);
}

#[test]
fn algebraic_constants_are_exact() {
    let cases: [(&[_], &[(_, u64)]); 12] = [
        (&["(x-sqrt(2))^2 (x-sqrt(8))"], &[("1.41421", 2), ("2.82843", 1)]),
        (&["(x-2/(1+sqrt(5)))^2"], &[("0.618034", 2)]),
        (&["pi (x-1)^2"], &[("1", 2)]),
        (&["(x-1)(x-I)"], &[("1", 1)]),
        (&["(x - sqrt(3))^2 (x - pi I)"], &[("1.73205", 2)]),
        (&["--interval", "0,sqrt(2)", "x^2-2"], &[("1.41421", 1)]),
        (&["--interval", "sqrt(2) + 10^-40,Root[#^2 - 3 &, 2]", "(x^2-2)(x^2-3)"], &[("1.73205", 1)]),
        (&["--interval", "sqrt(3),inf", "x^2 - pi"], &[("1.77245", 1)]),
        (&["x^2 - cos(pi/7)"], &[("-0.949194", 1), ("0.949194", 1)]),
        (&["(x - tan(pi/8)) (x + 1 - 2 sin(-5 pi/4))"], &[("0.414214", 2)]),
        (&["(x - Root[#^3 - 2 &, 1])^2 (x^3 - 2) + 0"], &[("1.25992", 3)]),
        (&["(sqrt(8) - 2 sqrt(2)) x^2 + x - cos(pi/3)"], &[("0.5", 1)]),
    ];
    for (arguments, expected) in cases {
        let answer = run(&[&["--json", "--digits", "6"], arguments].concat()).json();
        let found = crate::each(&answer, "decimal").into_iter().zip(crate::each(&answer, "multiplicity"));
        let found: Vec<_> = found.map(|(x, k)| (x.as_str().unwrap(), k.as_u64().unwrap())).collect();
        assert_eq!(found, expected, "{arguments:?}");
    }
    let double = run(&["--json", "--complex", "(x-sqrt(2))^2"]).json();
    assert_eq!(crate::each(&double, "multiplicity"), [2]);
    let fibres = run(&["--json", "--complex", "--alpha", "a^3 - 2a", "a (y^2 + a)^2"]).json();
    let counts: Vec<_> =
        fibres["conjugates"].as_array().unwrap().iter().map(|fibre| fibre["count"].as_u64()).collect();
    assert_eq!(counts, [Some(2), None, Some(2)]);
    run(&["x - Root[#^2 + 1 &, 1]"]).fails(1, "not real");
    run(&["x - cos(1)"]).fails(1, "multiple of pi");
    run(&["x - tan(pi/2)"]).fails(1, "zero");
    run(&["--interval", "sqrt(3),sqrt(2)", "x"]).fails(2, "reversed");
    let printed = run(&["--print", "expression", "x sin(pi/5) - Root[#^5 - # - 1 &, 1]^2"]).out;
    assert_eq!(run(&["--print", "expression", &printed]).out, printed);
}
