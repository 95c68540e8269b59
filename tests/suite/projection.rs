//! Resultants, gcds and square-free factors in several variables, against determinants and planted factors.

use crate::algebra::{OPTIONS, Seeded, value};
use rootiso::{Error, Integer, MPoly, Options, Rational, text};
use std::time::Duration;

fn read(text: &str) -> MPoly {
    text::read_multivariate(text, Some(&["x", "y", "z"]), OPTIONS).unwrap().0
}

fn times(f: &MPoly, g: &MPoly) -> MPoly {
    f.mul(g, OPTIONS).unwrap()
}

fn divides(f: &MPoly, g: &MPoly) -> bool {
    g.checked_div(f, OPTIONS).unwrap().is_some()
}

/// The product of the first primes that the modular methods try.
fn unlucky(count: usize) -> Integer {
    let candidates = (1..1u64 << 30).rev().map(|k| Integer::from(k << 32 | 1));
    candidates.filter(|p| p.is_probably_prime(20) != rug::integer::IsPrime::No).take(count).product()
}

fn determinant(mut rows: Vec<Vec<Rational>>) -> Rational {
    let mut product = Rational::from(1);
    while !rows.is_empty() {
        let Some(at) = rows.iter().position(|row| row[0] != 0) else { return Rational::new() };
        let pivot = rows.remove(at);
        product *= pivot[0].clone() * if at % 2 == 0 { 1 } else { -1 };
        for row in &mut rows {
            let ratio = row.remove(0) / &pivot[0];
            row.iter_mut().zip(&pivot[1..]).for_each(|(a, b)| *a -= ratio.clone() * b);
        }
    }
    product
}

/// The values at `point` of the coefficients in `variable`, from the leading one down, even if that vanishes.
fn coefficients_at(f: &MPoly, variable: usize, point: &[Rational]) -> Vec<Rational> {
    let powers = (0..=f.degree(variable).unwrap().unwrap()).rev();
    powers.map(|k| value(&f.coefficient(variable, k, OPTIONS).unwrap(), point)).collect()
}

fn principal_minor(f: &[Rational], g: &[Rational], j: usize) -> Rational {
    let (m, n) = (f.len() - 1, g.len() - 1);
    let row = |h: &[Rational], shift| {
        let padded = vec![Rational::new(); shift].into_iter().chain(h.to_vec());
        padded.chain(std::iter::repeat(Rational::new())).take(m + n - 2 * j).collect()
    };
    determinant((0..n - j).map(|k| row(f, k)).chain((0..m - j).map(|k| row(g, k))).collect())
}

/// Tiny, sparse and dense pairs, some with a leading coefficient that vanishes at the first points or primes.
fn pair(draw: &mut Seeded, variable: usize, variables: usize) -> [MPoly; 2] {
    let (terms, degree) = match variables {
        1 | 2 => draw.pick(&[(3, 2), (4, 9), (12, 4), (60, 6)]),
        3 => draw.pick(&[(3, 2), (3, 6), (40, 3)]),
        _ => draw.pick(&[(3, 2), (5, 1), (6, 2)]),
    };
    let bits = draw.pick(&[1, 5, 31, 63, 130]);
    let [x, y] = [(variable + 1) % variables, variable].map(|v| MPoly::variable(variables, v).unwrap());
    let common = if draw.below(4) == 0 { draw.mpoly(variables, 2, 1, 3) } else { x.pow(0, OPTIONS).unwrap() };
    [(); 2].map(|()| {
        let lead = match draw.below(6) {
            0 => MPoly::constant(variables, unlucky(2)).unwrap(),
            1 => times(&x, &x).sub(&x, OPTIONS).unwrap(),
            _ => MPoly::constant(variables, 0).unwrap(),
        };
        let top = times(&lead, &y.pow(degree + 1, OPTIONS).unwrap());
        times(&draw.mpoly(variables, terms, degree, bits).add(&top, OPTIONS).unwrap(), &common)
    })
}

pub fn check_subresultants(draw: &mut Seeded, round: usize) {
    let variables = 1 + round % 5;
    let variable = draw.below(variables);
    let [f, g] = pair(draw, variable, variables);
    let options = Options::new().set_threads(1 + round % 2).clone();
    let all = f.principal_subresultants(&g, variable, &options).unwrap();
    assert_eq!(all[0], f.resultant(&g, variable, &options).unwrap(), "round {round}");
    let discriminant = f.discriminant(variable, &options).unwrap();
    for bits in [1, 40] {
        let point: Vec<_> = (0..variables).map(|_| Rational::from(draw.integer(bits))).collect();
        let [a, b] = [&f, &g].map(|h| coefficients_at(h, variable, &point));
        assert_eq!(all.len(), a.len().min(b.len()));
        for (j, found) in all.iter().enumerate() {
            assert_eq!(value(found, &point), principal_minor(&a, &b, j), "round {round}, entry {j}");
        }
        if let n @ 1.. = a.len() - 1 {
            let slope = coefficients_at(&f.derivative(variable, OPTIONS).unwrap(), variable, &point);
            let sign = if n % 4 < 2 { 1 } else { -1 };
            assert_eq!(value(&discriminant, &point) * &a[0] * sign, principal_minor(&a, &slope, 0));
        }
    }
}

#[test]
fn subresultants_and_discriminants_are_their_determinants() {
    let mut draw = Seeded(171);
    for round in 0..240 {
        check_subresultants(&mut draw, round);
    }
}

/// `a` and `a h + c` have no common factor but integers. Modulo the primes that divide c, they have.
pub fn check_gcds(draw: &mut Seeded, round: usize) {
    let variables = 1 + round % 8;
    let (terms, degree) = draw.pick(&[(2, 1), (4, 3), (6, 40), (25, 2)]);
    let bits = draw.pick(&[2, 30, 64, 200]);
    let [planted, a] = [(); 2].map(|()| draw.mpoly(variables, terms, degree, bits));
    let constant = |c: Integer| MPoly::constant(variables, c).unwrap();
    let c = constant(unlucky(draw.below(4)));
    let a = a.add(&constant(1.into()), OPTIONS).unwrap();
    let b = times(&a, &draw.mpoly(variables, 2, 2, 3)).add(&c, OPTIONS).unwrap();
    let content = draw.mpoly(variables, 1 + round % 2, 1, 4);
    let planted = times(&planted, &times(&content, &constant(unlucky(draw.below(2)))));
    let found = times(&planted, &a).gcd(&times(&planted, &b), OPTIONS).unwrap();
    let integers = a.terms().chain(b.terms()).fold(Integer::new(), |gcd, (c, _)| gcd.gcd(&c));
    let sign = planted.terms().next().unwrap().0.signum();
    assert_eq!(found, times(&planted, &constant(integers * sign)), "round {round}");
}

#[test]
fn planted_gcds_survive_contents_and_unlucky_primes() {
    let mut draw = Seeded(172);
    for round in 0..400 {
        check_gcds(&mut draw, round);
    }
}

/// An image in one variable does not see a factor that is free of it.
#[test]
fn a_cofactor_may_lack_any_variable() {
    let cofactors = ["1", "x + 2", "y - z", "x + z", "x y + 3", "z^2 + 5", "x^3 + y^3 + z"].map(read);
    for common in ["x y + 1", "y^9 + x + z", "x^50 z + y^2 - 1", "z + 7"].map(read) {
        for (a, b) in
            cofactors.iter().flat_map(|a| cofactors.iter().map(move |b| (a, b))).filter(|(a, b)| a != b)
        {
            assert_eq!(times(&common, a).gcd(&times(&common, b), OPTIONS).unwrap(), common);
        }
    }
}

/// Cofactors that agree wherever a variable is a small integer or a power of two.
#[test]
fn unlucky_points_do_not_add_to_a_gcd() {
    let common = read("x y z^2 + 3 x^2 - y + 5");
    let vanishing: String =
        [-2, -1, 0, 1, 2, 3, 4, 8, 16].map(|k| format!("(x - ({k}))(y - ({k}))")).concat();
    let [f, g] = ["0", &vanishing].map(|extra| times(&common, &read(&format!("z^3 + x y z + 1 + {extra}"))));
    assert_eq!(f.gcd(&g, OPTIONS).unwrap(), common);
}

/// `y m + r`, where m is a monomial, r has the constant term 1 and neither has y, is irreducible.
fn irreducible(draw: &mut Seeded, variables: usize) -> MPoly {
    let (y, terms, bits) = (draw.below(variables), draw.pick(&[1, 2, 5]), draw.pick(&[3, 70]));
    let rest = draw.mpoly(variables, terms, 2, bits);
    let free =
        |(c, row): (Integer, &[u32])| (c, (0..variables).map(|v| row[v] * u32::from(v != y)).collect());
    let mut terms: Vec<(Integer, Vec<u32>)> = rest.terms().map(free).collect();
    terms.retain(|term| term.1.iter().any(|&e| e > 0));
    let top = (0..variables).map(|v| if v == y { 1 } else { draw.below(2) as u32 }).collect();
    terms.extend([(draw.integer(40) * unlucky(draw.below(2)), top), (1.into(), vec![0; variables])]);
    let f = MPoly::new(variables, terms).unwrap();
    if f.terms().next().unwrap().0 < 0 { f.neg(OPTIONS).unwrap() } else { f }
}

#[test]
fn planted_powers_give_the_square_free_factors_and_the_basis() {
    let mut draw = Seeded(173);
    for round in 0..250 {
        let variables = 1 + round % 6;
        let mut parts: Vec<_> = (0..2 + draw.below(2)).map(|_| irreducible(&mut draw, variables)).collect();
        parts.push(MPoly::variable(variables, draw.below(variables)).unwrap());
        let (mut f, mut expected) = (MPoly::constant(variables, -6).unwrap(), Vec::<(MPoly, usize)>::new());
        for part in &parts {
            let power = 1 + draw.below(3);
            f = times(&f, &part.pow(power as u32, OPTIONS).unwrap());
            match expected.iter_mut().find(|known| known.1 == power) {
                Some(known) => known.0 = times(&known.0, part),
                None => expected.push((part.clone(), power)),
            }
        }
        expected.sort_by_key(|factor| factor.1);
        assert_eq!(f.square_free(OPTIONS).unwrap(), expected, "round {round}");

        let y = draw.below(variables);
        let (content, primitive) = (f.content(y, OPTIONS).unwrap(), f.primitive_part(y, OPTIONS).unwrap());
        assert_eq!(times(&content, &primitive), f);
        assert!(
            parts.iter().all(|part| divides(part, &content) == (part.degrees()[y] == 0)),
            "round {round}"
        );

        let set = [times(&parts[0], &parts[1]), times(&parts[1], &times(&parts[2], &parts[2]))];
        let basis = MPoly::coprime_basis(&set, OPTIONS).unwrap();
        assert!(basis.len() == 3 && parts[..3].iter().all(|part| basis.contains(part)), "round {round}");
    }
}

#[test]
fn a_high_sparse_degree_is_never_made_dense() {
    let options = Options::new().set_memory_limit(1 << 20).clone();
    let f = read("x^1073741824 y + 1");
    assert_eq!(f.resultant(&read("y^2 - z"), 1, &options).unwrap(), read("1 - x^2147483648 z"));
    assert_eq!(times(&f, &f).square_free(&options).unwrap(), [(f.clone(), 2)]);
    assert_eq!(times(&f, &read("x + z")).gcd(&times(&f, &read("y - z")), &options).unwrap(), f);
    assert!(matches!(f.resultant(&read("y^4 - z"), 1, &options), Err(Error::Limit(_))));
    assert!(matches!(f.resultant(&read("x^2 + x z + 1"), 0, &options), Err(Error::Limit(_))));
}

#[test]
fn a_long_projection_can_be_stopped() {
    let [f, g] = ["(x + 2y + 3z + 5)^30 + x", "(x - y + 7z + 1)^30 + y"].map(read);
    let options = Options::new().set_timeout(Some(Duration::from_millis(5))).clone();
    assert!(matches!(f.resultant(&g, 2, &options), Err(Error::Timeout)));
}
