//! Calls of the commonest built-in methods. Each does the work itself if the method is the built-in
//! one and the arguments are usual, and else calls whatever the frame holds.
//!
//! # Safety
//! All are as `call`.
#![allow(clippy::missing_safety_doc)]

use crate::call::call;
use crate::convert::of_unit;
use crate::elements::{append_element, is_plain_array};
use crate::realm::{self, Hook};
use crate::value::Value;
use udfc_runtime::string;

#[inline(never)]
pub unsafe fn call_through(frame: *mut Value, count: usize) -> Option<Value> {
    if *frame == realm::hook(Hook::Call) && count > 0 {
        return call(frame.add(1), count - 1);
    }
    call(frame, count)
}

#[inline(never)]
pub unsafe fn call_push(frame: *mut Value, count: usize) -> Option<Value> {
    let array = *frame.add(1);
    if *frame != realm::hook(Hook::Push) || count != 1 || !is_plain_array(array) {
        return call(frame, count);
    }
    append_element(array, *frame.add(2));
    Some(Value::int(array.holder().elements.len() as i32))
}

#[inline(always)]
unsafe fn unit_asked_for(method: Hook, frame: *mut Value, count: usize) -> Option<u16> {
    if *frame != realm::hook(method) || count != 1 {
        return None;
    }
    let (text, position) = (*frame.add(1), *frame.add(2));
    if !text.is_string() || !position.is_int() {
        return None;
    }
    string::unit_at(&text.as_text(), position.as_int().into())
}

#[inline(never)]
pub unsafe fn call_char_at(frame: *mut Value, count: usize) -> Option<Value> {
    match unit_asked_for(Hook::CharAt, frame, count) {
        Some(unit) => Some(of_unit(unit)),
        None => call(frame, count),
    }
}

#[inline(never)]
pub unsafe fn call_char_code_at(frame: *mut Value, count: usize) -> Option<Value> {
    match unit_asked_for(Hook::CharCodeAt, frame, count) {
        Some(unit) => Some(Value::int(unit.into())),
        None => call(frame, count),
    }
}
