//! The readers within a host: its stack, its limits, and the C interface.

use super::check::{reading, roots};
use crate::common::c;
use rootiso::text::{self, Settings};
use rootiso::{Cancel, Error, Options, Precision};

#[test]
fn the_c_interface() {
    assert_eq!(c::run("tests/c/text.c"), "done\n");
}

#[test]
fn deep_input_needs_no_deep_stack() {
    let nested =
        |open: &str, core: &str, depth: usize| format!("{}{core}{}", open.repeat(depth), ")".repeat(depth));
    let body = move || {
        assert_eq!(reading(&nested("1-x*(", "1", 20_000)).polynomial.degree(), 20_000);
        assert_eq!(reading(&nested("(+ 1 ", "x", 20_000)).polynomial.degree(), 1);
        assert_eq!(reading(&nested("(let ((x x)) ", "x", 20_000)).polynomial.degree(), 1);
        assert_eq!(
            text::read_multivariate(&nested("x+(", "y", 20_000), None, &Options::new()).unwrap().0.len(),
            2
        );
        assert_eq!(roots(&format!("x - {}", nested("sqrt(1 + ", "2", 600)), 10), "1.618033989");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(body).unwrap().join().unwrap();
}

/// Each text takes far longer than the progress callback allows, which stops it at its first turn.
#[test]
fn every_reader_can_be_stopped_and_keeps_to_the_memory_limit() {
    let many = |piece: &str| piece.repeat(200_000);
    for text in [
        "(x + 1)^20000".into(),
        "1/(x + 1)^9000 + 1/(x - 1)^9000".into(),
        "(x + pi + e)^90".into(),
        many("x + ") + "1",
        many("17 "),
        format!("dri 0 199999 {}", many("1 ")),
        format!("(+ {})", many("x ")),
    ] {
        let read = |options: &Options| text::read(&text, &Settings::new(), options).unwrap_err().cause;
        assert_eq!(read(Options::new().set_progress(|_| false)), Error::Cancelled);
        assert_eq!(
            read(Options::new().set_timeout(Some(std::time::Duration::from_nanos(1)))),
            Error::Timeout
        );
        assert!(matches!(read(Options::new().set_memory_limit(100_000)), Error::Limit(_)));
    }
}

#[test]
fn constants_obey_the_call_that_refines_and_not_the_one_that_isolated() {
    let (cancel, mut first) = (Cancel::new(), Options::new());
    let mut roots = reading("x - pi^e").polynomial.isolate(first.set_cancel(Some(cancel.clone()))).unwrap();
    cancel.request();
    assert_eq!(roots.refine(0, Precision::Relative(2000), &Options::new()), Ok(()));
    assert_eq!(
        roots.refine(0, Precision::Relative(60_000), Options::new().set_progress(|_| false)),
        Err(Error::Cancelled)
    );
}
