//! Regular expressions: a backtracking matcher for the programs of `prelude/regexp/compiler/`.
//!
//! It reads the bytes of a string where they lie, and keeps its choices on the heap.

mod attempt;
mod machine;
mod matcher;
mod program;
mod scan;
mod text;

pub use matcher::Matcher;
pub use program::Program;
