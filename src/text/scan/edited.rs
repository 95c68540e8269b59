//! A text that was made from another, and remembers where each of its parts came from.

use std::ops::Range;

#[derive(Default)]
pub struct Edited {
    pub text: String,
    /// The offsets in `text` and in the source from which the two run alike, after each edit.
    edits: Vec<(u32, u32)>,
}

impl Edited {
    /// Adds `piece`, which stands for what the source has at `origin`.
    pub fn push(&mut self, piece: &str, origin: usize) {
        if self.origin(self.text.len()) != origin {
            self.resume(origin);
        }
        self.text.push_str(piece);
    }

    /// Notes an edit, after which the text goes on as the source does from `origin`.
    pub fn resume(&mut self, origin: usize) {
        self.edits.push((self.text.len() as u32, origin as u32));
    }

    /// The offset in the source of byte `at`. Within a replacement it may be off by the replacement's length.
    pub fn origin(&self, at: usize) -> usize {
        let before = match self.edits.last() {
            Some(last) if last.0 as usize <= at => &self.edits[..],
            _ => &self.edits[..self.edits.partition_point(|edit| edit.0 as usize <= at)],
        };
        let (edited, source) = before.last().copied().unwrap_or_default();
        source as usize + (at - edited as usize)
    }

    /// Whether no edit, such as the removal of a comment, ends within `range` or at its start.
    pub fn is_verbatim(&self, range: Range<usize>) -> bool {
        let next = self.edits.partition_point(|edit| (edit.0 as usize) < range.start);
        self.edits.get(next).is_none_or(|edit| edit.0 as usize >= range.end)
    }

    /// The bytes that it holds.
    pub fn size(&self) -> u64 {
        (self.text.len() + 8 * self.edits.len()) as u64
    }
}
