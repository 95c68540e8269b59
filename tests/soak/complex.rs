//! Complex roots: planted ones, and others that Newton's iteration in exact arithmetic confirms.

use crate::Case;
use crate::common::disks::{
    Gaussian, METHODS, assert_form, assert_planted, awkward_roots, is_within, solve, with_complex_roots,
};
use crate::common::families::worst_oracle;
use crate::common::referee::{Referee, trimmed};
use crate::real::{draw_doubles, draw_precision, exactly};
use rootiso::{Disk, Disks, Integer, Options, Result, isolate_complex_f64, isolate_complex_oracle};

type Number = [Integer; 2];

fn examine(case: &mut Case, f: &Gaussian, solve: impl Fn(&Options) -> Result<Disks>, check: impl Fn(&Disks)) {
    let options = case.options().set_method(case.draw.pick(&METHODS)).clone();
    case.show((f, &options));
    let mut disks = solve(&options).unwrap();
    check(&disks);
    if case.one_in(16) {
        assert!(
            solve(options.clone().set_threads(2)).unwrap().iter().eq(disks.iter()),
            "threads change the result"
        );
    }
    if !disks.is_empty() && case.one_in(8) {
        let index = case.draw.below(disks.len() as u32) as usize;
        let old = disks.get(index).unwrap();
        disks.refine(index, draw_precision(&mut case.draw, false), &options).unwrap();
        let new = disks.get(index).unwrap();
        assert!(is_within(&old, [&new.re, &new.im], old.radius.clone() - &new.radius));
        assert!(holds_a_root(f, &new), "{new:?}");
    }
    disks.iter().for_each(|disk| case.record((disk.re, disk.im, disk.radius)));
}

pub fn planted(case: &mut Case) {
    let (real, by_oracle) = (case.one_in(2), case.one_in(6));
    let mut roots = awkward_roots(&mut case.draw, real);
    if by_oracle {
        roots.sort();
        roots.dedup();
    }
    let f = with_complex_roots(&roots);
    let real = if by_oracle { real } else { f[1].iter().all(|a| *a == 0) };
    let part = |i: usize| worst_oracle(f[i].clone(), 0);
    let solve = |options: &Options| match by_oracle {
        true => isolate_complex_oracle(f[0].len(), part(0), (!real).then(|| Box::new(part(1)) as _), options),
        false => solve(&f, options),
    };
    examine(case, &f, solve, |disks| {
        assert_form(disks, roots.len(), real);
        assert_planted(disks, &roots, real);
    });
}

pub fn doubles(case: &mut Case) {
    let doubles = draw_doubles(&mut case.draw);
    let f = trimmed(exactly(&doubles));
    let (real_roots, f) = (Referee::new(&f).count(None, None), [f.clone(), vec![Integer::new(); f.len()]]);
    let check = |disks: &Disks| {
        assert_form(disks, f[0].len() - 1, true);
        assert_eq!(disks.iter().filter(|disk| disk.is_real).count(), real_roots);
        disks.iter().for_each(|disk| assert!(holds_a_root(&f, &disk), "{disk:?}"));
    };
    examine(case, &f, |options| isolate_complex_f64(&doubles, None, options), check);
}

/// Degrees at which the survey runs, with weights of one size, like Kostlan's, sloping, or sparse. Three
/// disks of each are confirmed.
pub fn dense(case: &mut Case) {
    let (real, draw) = (case.one_in(2), &mut case.draw);
    let (most, shape, bits) = (draw.pick(&[40, 40, 200]), draw.below(5), draw.pick(&[1, 30, 70]));
    let n = 20 + draw.below(most);
    let mut coefficient = |k: u32| match shape {
        0 => draw.nonzero(bits) << (2 * k * (n - k) / n),
        1 => draw.nonzero(bits) << (3 * k),
        2 => draw.nonzero(bits) * u32::from(k.is_multiple_of(n) || draw.below(10) == 0),
        _ => draw.nonzero(bits),
    };
    let f = [true, !real].map(|present| (0..=n).map(|k| coefficient(k) * u32::from(present)).collect());
    let chosen = [(); 3].map(|()| draw.below(n) as usize);
    let check = |disks: &Disks| {
        assert_form(disks, n as usize, real);
        for disk in chosen.map(|index| disks.get(index % disks.len()).unwrap()) {
            assert!(holds_a_root(&f, &disk), "{disk:?}");
        }
    };
    examine(case, &f, |options| solve(&f, options), check);
}

fn times([a, b]: &Number, [c, d]: &Number) -> Number {
    [Integer::from(a * c) - b * d, Integer::from(a * d) + b * c]
}

fn norm([a, b]: &Number) -> Integer {
    Integer::from(a * a) + b * b
}

/// Some root is within `n |f/f'|` of any point. Newton's iteration looks for a point at which that shows
/// one to be in the disk. All is in units of `2^-bits`.
fn holds_a_root(f: &Gaussian, disk: &Disk) -> bool {
    if disk.radius == 0 {
        return disk.re == 0 && disk.im == 0 && f.iter().all(|part| part[0] == 0);
    }
    let parts = [&disk.re, &disk.im, &disk.radius];
    let bits = parts.map(|x| x.denom().significant_bits()).into_iter().max().unwrap() + 24;
    let [re, im, radius] = parts.map(|x| (x.clone() << bits).into_numer_denom().0);
    let mut z = [re.clone(), im.clone()];
    (0..12).any(|_| {
        let (mut value, mut slope) = (Number::default(), Number::default());
        for (done, k) in (0..).zip((0..f[0].len()).rev()) {
            let (next, turned) = (times(&value, &z), times(&slope, &z));
            slope = [0, 1].map(|i| Integer::from(&turned[i] + &value[i]));
            value = [0, 1].map(|i| (f[i][k].clone() << (bits * done)) + &next[i]);
        }
        let size = norm(&slope);
        if size == 0 {
            return norm(&value) == 0;
        }
        let step = times(&value, &[slope[0].clone(), -slope[1].clone()]).map(|part| part / &size);
        let moved = norm(&[z[0].clone() - &re, z[1].clone() - &im]).sqrt() + 1u32;
        let reach = (norm(&step).sqrt() + 3u32) * f[0].len() + moved;
        z.iter_mut().zip(step).for_each(|(part, step)| *part -= step * disk.multiplicity);
        reach <= radius
    })
}
