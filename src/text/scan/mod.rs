//! From bytes to characters, numbers and tokens.

pub mod clean;
pub mod decode;
pub mod number;
pub mod tokens;
