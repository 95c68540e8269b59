//! An exact, naive referee: Sturm sequences over the integers.

use rootiso::{Integer, Rational, Roots};
use std::cmp::Ordering;

pub type Poly = Vec<Integer>;

pub fn trimmed(mut f: Poly) -> Poly {
    while f.last().is_some_and(|a| *a == 0) {
        f.pop();
    }
    f
}

pub fn product(f: &[Integer], g: &[Integer]) -> Poly {
    let mut out = vec![Integer::new(); f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        for (j, b) in g.iter().enumerate() {
            out[i + j] += a * b;
        }
    }
    out
}

pub fn sign_at(f: &[Integer], x: &Rational) -> Ordering {
    let (mut value, mut power) = (Integer::new(), Integer::from(1));
    for a in f.iter().rev() {
        value *= x.numer();
        value += a * &power;
        power *= x.denom();
    }
    value.cmp0()
}

fn derivative(f: &[Integer]) -> Poly {
    f.iter().enumerate().skip(1).map(|(k, a)| a.clone() * k).collect()
}

/// Positive multiples of the quotient and of the remainder.
fn divide(f: &[Integer], g: &[Integer]) -> (Poly, Poly) {
    let (mut quotient, mut rest, lead) = (vec![Integer::new(); f.len()], f.to_vec(), g.last().unwrap());
    while rest.len() >= g.len() {
        let (at, top) = (rest.len() - g.len(), rest.last().unwrap().clone() * lead.clone().signum());
        rest.iter_mut().chain(&mut quotient).for_each(|a| *a *= lead.clone().abs());
        rest[at..].iter_mut().zip(g).for_each(|(a, b)| *a -= &top * b);
        quotient[at] = top;
        rest.pop();
    }
    let primitive = |f: Poly| {
        let content = f.iter().fold(Integer::new(), |content, a| content.gcd(a));
        trimmed(f).into_iter().map(|a| a / &content).collect()
    };
    (primitive(quotient), primitive(rest))
}

/// The Sturm sequence of the square-free part of f, of gcd(f, f'), of that one's gcd, and so on.
pub struct Referee(Vec<Vec<Poly>>);

impl Referee {
    pub fn new(f: &[Integer]) -> Referee {
        let (mut f, mut sequences) = (trimmed(f.to_vec()), Vec::new());
        while f.len() > 1 {
            let mut sequence = vec![f.clone(), derivative(&f)];
            while let [.., a, b] = &sequence[..]
                && !b.is_empty()
            {
                sequence.push(divide(a, b).1.into_iter().map(|a| -a).collect());
            }
            sequence.pop();
            f = sequence.last().unwrap().clone();
            sequences.push(
                sequence.iter().map(|g| if f.len() > 1 { divide(g, &f).0 } else { g.clone() }).collect(),
            );
        }
        Referee(sequences)
    }

    /// The distinct roots in a closed interval, unbounded where `None`.
    pub fn count(&self, lo: Option<&Rational>, hi: Option<&Rational>) -> usize {
        let Some(sequence) = self.0.first() else { return 0 };
        let variations = |x: Option<&Rational>, negative: bool| {
            let sign = |g: &Poly| match x {
                Some(x) => sign_at(g, x),
                None if negative && g.len().is_multiple_of(2) => g.last().unwrap().cmp0().reverse(),
                None => g.last().unwrap().cmp0(),
            };
            let signs: Vec<_> = sequence.iter().map(sign).filter(|sign| sign.is_ne()).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        variations(lo, true) - variations(hi, false)
            + usize::from(lo.is_some_and(|lo| sign_at(&sequence[0], lo).is_eq()))
    }

    pub fn has_repeated_real_root(&self) -> bool {
        self.0.len() > 1 && Referee(self.0[1..2].to_vec()).count(None, None) > 0
    }

    /// The multiplicity of the root of an interval that holds at most one, or 0 if it holds none or has it
    /// on just one end.
    pub fn multiplicity(&self, lo: &Rational, hi: &Rational) -> usize {
        self.0.iter().take_while(|sequence| brackets(&sequence[0], lo, hi)).count()
    }

    /// Checks everything that is promised of a real result. The intervals are disjoint and as many as the
    /// roots, and each is shown to hold one, so none holds two.
    pub fn check(&self, roots: &Roots, lo: Option<&Rational>, hi: Option<&Rational>) {
        assert_eq!(roots.len(), self.count(lo, hi), "the number of roots");
        assert_form(roots, lo, hi);
        for root in roots.iter() {
            assert!(root.multiplicity > 0, "{root:?}");
            assert_eq!(self.multiplicity(&root.lo, &root.hi), root.multiplicity, "{root:?}");
        }
    }
}

/// Whether the interval is a root, or `f` has opposite signs at its ends.
fn brackets(f: &[Integer], lo: &Rational, hi: &Rational) -> bool {
    let below = sign_at(f, lo);
    if lo == hi { below.is_eq() } else { below.is_ne() && below == sign_at(f, hi).reverse() }
}

/// The intervals are ascending, strictly disjoint, inside the search interval, and dyadic unless exact.
pub fn assert_form(roots: &Roots, lo: Option<&Rational>, hi: Option<&Rational>) {
    let intervals: Vec<_> = roots.iter().collect();
    assert!(intervals.windows(2).all(|pair| pair[0].hi < pair[1].lo), "{roots:?}");
    for root in &intervals {
        assert!(lo.is_none_or(|lo| *lo <= root.lo) && hi.is_none_or(|hi| root.hi <= *hi), "{root:?}");
        let dyadic = root.lo.denom().is_power_of_two() && root.hi.denom().is_power_of_two();
        assert!(root.lo == root.hi || (root.lo < root.hi && dyadic), "{root:?}");
    }
}

/// For degrees past the reach of Sturm sequences: there are `count` intervals of the right form, and
/// the exact sign of `f` changes across each.
pub fn assert_sign_changes(f: &[Integer], roots: &Roots, count: usize) {
    assert_eq!(roots.len(), count);
    assert_form(roots, None, None);
    assert!(roots.iter().all(|root| brackets(f, &root.lo, &root.hi)));
}
