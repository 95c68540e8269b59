//! From bytes to lines of text: UTF-8, UTF-16 and UTF-32, and every kind of line end.
//!
//! Bytes that are not text become U+FFFD. In a comment that is harmless, whatever the code page was,
//! and anywhere else the reader refuses it with its line and column.

use crate::text::limits::check_len;
use std::io::{self, BufRead, ErrorKind};

#[derive(Clone, Copy)]
struct Encoding {
    /// The bytes in one code unit.
    width: usize,
    big_endian: bool,
}

impl Encoding {
    /// By the byte-order mark, or else by the zero bytes of a first character that is ASCII.
    fn detect(start: &[u8]) -> Encoding {
        let (width, big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] | [0x12, 0x22, _, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] | [0x22, 0x12, 0, ..] => (2, true),
            _ => (1, false),
        };
        Encoding { width, big_endian }
    }

    fn unit(self, bytes: &[u8]) -> u32 {
        let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    fn decode(self, bytes: Vec<u8>) -> String {
        const BAD: char = char::REPLACEMENT_CHARACTER;
        let units =
            bytes.chunks(self.width).map(|c| if c.len() == self.width { self.unit(c) } else { BAD.into() });
        match self.width {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.unwrap_or(BAD)).collect(),
            4 => units.map(|unit| char::from_u32(unit).unwrap_or(BAD)).collect(),
            _ => String::from_utf8(bytes)
                .unwrap_or_else(|e| String::from_utf8_lossy(e.as_bytes()).into_owned()),
        }
    }
}

/// The lines of a stream in UTF-8, UTF-16 or UTF-32, each given as soon as it has arrived. A line or a text
/// of more than 256 MiB is an error of the kind [`ErrorKind::FileTooLarge`].
pub struct Lines<R> {
    reader: R,
    encoding: Option<Encoding>,
    after_return: bool,
}

impl<R: BufRead> Lines<R> {
    /// The encoding is found from the first bytes.
    pub fn new(reader: R) -> Lines<R> {
        Lines { reader, encoding: None, after_return: false }
    }

    /// All the lines, joined by `\n`.
    pub fn into_text(mut self) -> io::Result<String> {
        let mut text = self.next_line()?.unwrap_or_default();
        while let Some(line) = self.next_line()? {
            check_length(text.len() + line.len())?;
            text.extend(["\n", &line]);
        }
        Ok(text)
    }

    /// The next line, without its end or a byte-order mark.
    pub fn next_line(&mut self) -> io::Result<Option<String>> {
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None => *self.encoding.insert(Encoding::detect(self.reader.fill_buf()?)),
        };
        loop {
            let (bytes, end) = self.read_to_line_end(encoding)?;
            let after_return = std::mem::replace(&mut self.after_return, end == Some(b'\r'));
            match end {
                None if bytes.is_empty() => return Ok(None),
                Some(b'\n') if bytes.is_empty() && after_return => continue,
                _ => {}
            }
            let mut line = encoding.decode(bytes);
            line.drain(..line.len() - line.trim_start_matches('\u{feff}').len());
            // Old Windows tools end a file with Ctrl-Z.
            line.truncate(line.trim_end_matches('\u{1a}').len());
            return Ok(Some(line));
        }
    }

    fn read_to_line_end(&mut self, encoding: Encoding) -> io::Result<(Vec<u8>, Option<u8>)> {
        let (mut bytes, width) = (Vec::new(), encoding.width);
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok((bytes, None));
            }
            // A line end is a unit with one such byte, so the unit ends within `width` bytes of it.
            let found = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let taken = match (bytes.len() % width, found) {
                (0, Some(at)) => (at + 1).next_multiple_of(width),
                (0, None) => buffer.len(),
                (part, _) => width - part,
            };
            let taken = taken.min(buffer.len());
            check_length(bytes.len() + taken)?;
            bytes.extend_from_slice(&buffer[..taken]);
            self.reader.consume(taken);
            if bytes.len().is_multiple_of(width)
                && let end @ (0x0a | 0x0d) = encoding.unit(&bytes[bytes.len() - width..])
            {
                bytes.truncate(bytes.len() - width);
                return Ok((bytes, Some(end as u8)));
            }
        }
    }
}

fn check_length(bytes: usize) -> io::Result<()> {
    check_len(bytes).map_err(|error| io::Error::new(ErrorKind::FileTooLarge, error.to_string()))
}
