//! The `new` operator.

use crate::access::get_any;
use crate::call::{complain, construct_under, is_constructor, with_target, Problem};
use crate::key::Key;
use crate::object::*;
use crate::value::{Value, UNDEFINED};

/// # Safety
/// As for `call`, with the new target in the place of `this`.
#[inline(never)]
pub unsafe fn construct(frame: *mut Value, count: usize) -> Option<Value> {
    if !is_constructor(*frame) {
        return complain(Problem::NotConstructor, *frame, UNDEFINED);
    }
    let makes_its_own = (*frame).code()?.role == Role::Derived;
    let prototype = if makes_its_own {
        UNDEFINED
    } else {
        get_any(*frame.add(1), Key::PROTOTYPE)?
    };
    construct_under(frame, count, prototype)
}

/// `values` is an array that has all its elements.
pub fn construct_with(callee: Value, values: Value, target: Value) -> Option<Value> {
    with_target(construct, callee, values, target)
}
