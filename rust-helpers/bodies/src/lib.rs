//! Calls a user's Rust function from generated code.
//!
//! An adapter written for the signature takes generated code's own values, reads them as the types
//! that the function asks for, and gives its result back in the same way.

pub mod allocator;
pub mod collections;
#[cfg(feature = "cql-types")]
mod cql;
pub mod leaves;
mod parts;

pub use parts::Parts;
#[cfg(feature = "cql-types")]
pub use scylla_udf::CqlDuration;

use std::fmt::Display;
use std::panic::PanicHookInfo;
use udfc_runtime::failure::fail_with;
use udfc_runtime::list::List;
use udfc_runtime::{heap, string, Global, Str};

/// The message of an error, which the function in TypeScript then throws.
pub type Outcome<T> = Result<T, String>;

static MESSAGE: Global<Str> = Global::unset();

/// Gives nothing for an error, whose message then waits for `take_message`.
#[inline(always)]
pub fn call<T>(adapter: impl FnOnce() -> Outcome<T>) -> Option<T> {
    let keep = |message: String| MESSAGE.set(string::from_bytes(message.as_bytes()));
    adapter().map_err(keep).ok()
}

pub fn take_message() -> Str {
    MESSAGE.take()
}

fn push_digits(text: &mut List<u8>, number: u32) {
    if number >= 10 {
        push_digits(text, number / 10);
    }
    text.push(b'0' + (number % 10) as u8);
}

/// The text is put together by hand, as Rust's formatting would add 4 kB to a module.
fn report_panic(panic: &PanicHookInfo) {
    let payload = panic.payload();
    let message = payload.downcast_ref::<&str>().copied();
    let message = message.or_else(|| payload.downcast_ref::<String>().map(String::as_str));
    let mut text = List::default();
    text.extend_from_slice(message.unwrap_or_default().as_bytes());
    if let Some(location) = panic.location() {
        for part in [", at ", location.file(), ":"] {
            text.extend_from_slice(part.as_bytes());
        }
        push_digits(&mut text, location.line());
    }
    fail_with(b"Panic", &text)
}

/// Runs at build time, and gives the address up to which memory must be kept.
pub fn set_up(own: impl FnOnce() -> Outcome<()>) -> usize {
    std::panic::set_hook(Box::new(report_panic));
    if let Err(message) = allocator::wiping(own) {
        fail_with(b"Error", message.as_bytes());
    }
    heap::seal()
}

/// What a function returned. `resolve` is the inherent method for a `Result`, and else `Plain`'s.
pub struct Returned<T>(pub T);

impl<T, E: Display> Returned<Result<T, E>> {
    pub fn resolve(self) -> Outcome<T> {
        self.0.map_err(|error| format!("{error:#}"))
    }
}

pub trait Plain<T> {
    fn resolve(self) -> Outcome<T>;
}

impl<T> Plain<T> for Returned<T> {
    fn resolve(self) -> Outcome<T> {
        Ok(self.0)
    }
}
