//! Calls a user's Rust function from generated code.
//!
//! Generated code puts the arguments into a queue, one leaf at a time. An adapter written for the
//! signature reads them as the types that the function asks for, and writes its result back.

pub mod allocator;
pub mod collections;
#[cfg(feature = "cql-types")]
mod cql;
pub mod leaves;
pub mod queue;

use queue::{Input, Item, Output};
use std::fmt::Display;
use udfc_runtime::failure::fail_with;

/// The message of an error, which the function in TypeScript then throws.
pub type Outcome<T> = Result<T, String>;

/// Runs an adapter on the queue. Tells whether it left a result there, or else a message.
pub fn call(adapter: fn(&Input, &mut Output) -> Outcome<()>) -> bool {
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| {
        std::panic::set_hook(Box::new(|panic| {
            fail_with(b"Panic", panic.to_string().leak().as_bytes())
        }));
    });
    let mut output = Output::default();
    let outcome = adapter(&Input::from_queue(), &mut output);
    let succeeded = outcome.is_ok();
    queue::replace(outcome.map_or_else(|message| vec![Item::Text(message)], |()| output.0));
    succeeded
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
