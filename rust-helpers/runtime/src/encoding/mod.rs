//! Text to and from bytes, Base64 and percent escapes.

pub mod base64;
pub mod percent;
pub mod utf8;
