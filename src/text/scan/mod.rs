//! From bytes to characters, numbers, tokens and names.

pub mod clean;
pub mod decode;
pub mod edited;
pub mod latex;
pub mod layout;
pub mod names;
pub mod number;
pub mod tokens;
