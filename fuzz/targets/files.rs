//! Any bytes as a file: the decoder, the detection of the format, and the list, .pol and .ms readers.
#![no_main]

use rootiso::text::{Format, Lines};
use rootiso_fuzz::check_reading;
use std::io::BufReader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = Lines::new(bytes).into_text().unwrap();
    // A pipe may break the bytes anywhere, even within a character.
    assert_eq!(Lines::new(BufReader::with_capacity(5, bytes)).into_text().unwrap(), text);
    for format in [None, Some(Format::List), Some(Format::Pol), Some(Format::Msolve)] {
        check_reading(&text, format, format == Some(Format::List), None);
    }
});
