//! Any text as an expression, with and without an algebraic number, with short powers, and in several variables.
#![no_main]

use rootiso::text::Format;
use rootiso_fuzz::{check_reading, check_several};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for alpha in [None, Some("a")] {
        check_reading(text, Some(Format::Expression), false, alpha);
    }
    check_reading(text, Some(Format::Singular), false, None);
    check_several(text);
});
