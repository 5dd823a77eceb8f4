//! The functions of `Math`.
