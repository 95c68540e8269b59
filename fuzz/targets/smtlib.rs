//! Any text as SMT-LIB, in one variable and in several.
#![no_main]

use rootiso::text::Format;
use rootiso_fuzz::{check_reading, check_several};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for alpha in [None, Some("a")] {
        check_reading(text, Some(Format::Smtlib), false, alpha);
    }
    check_several(text);
});
