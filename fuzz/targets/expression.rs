//! Any text as an expression, with and without an algebraic number.
#![no_main]

use rootiso_fuzz::check_reading;
use rootiso_fuzz::input::{Format, Settings};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for alpha in [None, Some("a")] {
        check_reading(text, &Settings { format: Some(Format::Expression), alpha, ..Settings::default() });
    }
});
