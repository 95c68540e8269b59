//! What a reader has to tell about a text that it reads.

use super::settings::Order;

/// A warning at a byte offset of the text that the reader was given.
pub struct Doubt {
    pub at: usize,
    pub message: String,
    pub is_severe: bool,
}

#[derive(Default)]
pub struct Notes {
    /// Each kind of doubt is kept once, so there are few.
    pub doubts: Vec<Doubt>,
    /// Of a list.
    pub order: Option<Order>,
    /// Whether the text divides by its variable.
    pub is_quotient: bool,
}

impl Notes {
    pub fn warn(&mut self, at: usize, message: impl Into<String>) {
        let message = message.into();
        if self.doubts.iter().all(|doubt| doubt.message != message) {
            self.doubts.push(Doubt { at, message, is_severe: false });
        }
    }
}
