//! Regular expressions: a backtracking matcher for the programs of `prelude/regexp/compiler/`.
//!
//! It reads the bytes of a string where they lie, and keeps its choices on the heap.

mod attempt;
mod bytes;
mod compiled;
mod direct;
mod machine;
mod matcher;
mod program;
mod scan;
mod search;
mod text;

pub use compiled::{Fixed, Program};
pub use direct::Pattern;
pub use matcher::{test, Matcher};
