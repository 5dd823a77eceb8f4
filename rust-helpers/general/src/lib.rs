//! The runtime of the general form, in which every value is boxed and objects are JavaScript's own.
//!
//! Generated code keeps its values in frames on a stack of this crate's, so a collector can find them.
//! Collecting happens only when a function is called and at the head of a loop. A function here that
//! calls the program therefore holds no value across that call, but for those it passes to it. What
//! takes several such calls is written in `prelude/general/`, and reached through a `Hook`.
//!
//! An operation that can throw gives `None`, and leaves the thrown value in `stack::THROWN`.
#![no_std]

extern crate alloc;

pub mod access;
pub mod assign;
pub mod call;
pub mod collect;
pub mod construct;
pub mod convert;
pub mod coroutine;
pub mod elements;
mod entries;
pub mod key;
pub mod listing;
pub mod load;
pub mod natives;
pub mod object;
pub mod operators;
pub mod own;
pub mod quick;
pub mod realm;
pub mod shortcuts;
pub mod stack;
pub mod tables;
pub mod value;

/// All that generated code names.
pub mod prelude {
    pub use crate::access::*;
    pub use crate::assign::*;
    pub use crate::call::*;
    pub use crate::collect::{pin, safepoint, KEPT};
    pub use crate::construct::*;
    pub use crate::convert::*;
    pub use crate::elements::*;
    pub use crate::listing::*;
    pub use crate::natives::*;
    pub use crate::object::{Code, Origin, Role};
    pub use crate::operators::*;
    pub use crate::own::*;
    pub use crate::shortcuts::*;
    pub use crate::stack::{caught, enter, throw};
    pub use crate::tables::*;
    pub use crate::value::{Value, FALSE, HOLE, NULL, TRUE, UNDEFINED};
    pub use crate::{attempt, load, quick, slots};
}

/// Declares a struct of values: a function's frame, or the module's constants.
#[macro_export]
macro_rules! slots {
    ($name:ident: $($slot:ident)*) => {
        #[repr(C)]
        struct $name {
            $($slot: Value,)*
        }
    };
}

/// As `?`, inside a `try`.
#[macro_export]
macro_rules! attempt {
    ($handler:lifetime, $outcome:expr) => {
        match $outcome {
            Some(value) => value,
            None => break $handler,
        }
    };
}
