//! Any text as an expression, with and without an algebraic number.
#![no_main]

use rootiso::text::Format;
use rootiso_fuzz::check_reading;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for alpha in [None, Some("a")] {
        check_reading(text, Some(Format::Expression), false, alpha);
    }
});
