//! Functions and their calls, closures, and the making of plain objects and arrays.

use crate::collect::{new_object, new_object_in_line, safepoint, spend};
use crate::entries::Entries;
use crate::key::Key;
use crate::object::{Code, Inner, Object, Origin, Role, Run};
use crate::realm::{self, Hook, Prototype};
use crate::stack::{above_all, CALLS, DEPTH, DEPTH_LIMIT, NEW_TARGET};
use crate::value::{Value, CELL, HOLE, UNDEFINED};
use core::mem::{forget, replace};
use udfc_runtime::failure::{fail, Fault};
use udfc_runtime::list::List;

/// What `Hook::Complain` makes an error of. `prelude/general/operations/throwing.ts` has them in this order.
#[derive(Clone, Copy)]
pub enum Problem {
    NotCallable,
    NotConstructor,
    ReadOfNothing,
    WriteOfNothing,
    ReadOnly,
    NotExtensible,
    NotConfigurable,
    NoPrivateMember,
    NoValueYet,
    NotObject,
    SymbolToText,
    NotNumber,
}

#[cold]
#[inline(never)]
pub(crate) fn complain<T>(problem: Problem, subject: Value, key: Value) -> Option<T> {
    run_hook(Hook::Complain, [Value::int(problem as i32), subject, key]);
    None
}

/// Counts one level of calls while `run` runs.
#[inline(always)]
pub(crate) fn deeper<R>(code: Option<&'static Code>, run: impl FnOnce() -> R) -> R {
    let depth = DEPTH.get();
    if depth >= DEPTH_LIMIT {
        fail(Fault::TooDeep as u32);
    }
    CALLS.get()[depth] = code;
    DEPTH.set(depth + 1);
    let outcome = run();
    DEPTH.set(depth);
    outcome
}

/// # Safety
/// `frame` is the end of the caller's frame, and holds the function, `this` and `count` arguments.
#[inline(never)]
pub unsafe fn call(frame: *mut Value, count: usize) -> Option<Value> {
    let Some(code) = (*frame).code() else {
        return complain(Problem::NotCallable, *frame, UNDEFINED);
    };
    safepoint();
    deeper(Some(code), || (code.run)(frame, count))
}

/// Calls from a frame that is not in the stack, as a generator's is not.
///
/// # Safety
/// `frame` holds the function, `this` and `count` arguments.
#[inline(never)]
pub unsafe fn call_from_afar(run: Run, frame: *mut Value, count: usize) -> Option<Value> {
    above_all(count + 2, |copy| {
        copy.copy_from_nonoverlapping(frame, count + 2);
        run(copy, count)
    })
}

#[inline(never)]
pub(crate) fn call_on(callee: Value, receiver: Value, values: &[Value]) -> Option<Value> {
    with_frame(call, callee, receiver, values)
}

#[inline(never)]
fn with_frame(run: Run, callee: Value, receiver: Value, values: &[Value]) -> Option<Value> {
    // SAFETY: there is room for the function, `this` and the arguments.
    above_all(values.len() + 2, |frame| unsafe {
        frame.write(callee);
        frame.add(1).write(receiver);
        for (index, &value) in values.iter().enumerate() {
            frame
                .add(2 + index)
                .write_volatile(if value == HOLE { UNDEFINED } else { value });
        }
        run(frame, values.len())
    })
}

#[inline(always)]
pub(crate) fn run_hook<const N: usize>(hook: Hook, values: [Value; N]) -> Option<Value> {
    call_on(realm::hook(hook), UNDEFINED, &values)
}

/// `values` is an array that has all its elements.
pub fn call_with(callee: Value, receiver: Value, values: Value) -> Option<Value> {
    call_on(callee, receiver, &values.holder().elements)
}

/// Whether it is a function of the prelude's.
pub fn is_native(value: Value) -> bool {
    value
        .code()
        .is_some_and(|code| code.origin == Origin::Prelude)
}

pub fn is_constructor(value: Value) -> bool {
    value
        .code()
        .is_some_and(|code| !matches!(code.role, Role::Method | Role::Generator))
}

/// `prototype` is that of the new target, or anything for a function that makes its own object.
///
/// # Safety
/// As for `call`, with the new target in the place of `this`.
#[inline(never)]
pub(crate) unsafe fn construct_under(
    frame: *mut Value,
    count: usize,
    prototype: Value,
) -> Option<Value> {
    let code = (*frame).code()?;
    if code.reads_new_target {
        NEW_TARGET.set(*frame.add(1));
    }
    if code.role == Role::Derived {
        *frame.add(1) = UNDEFINED;
        return call(frame, count);
    }
    let prototype = prototype
        .as_object()
        .or(realm::prototype(Prototype::Object));
    *frame.add(1) = new_object(prototype, Inner::Plain).value();
    let outcome = call(frame, count)?;
    Some(if outcome.is_object() {
        outcome
    } else {
        *frame.add(1)
    })
}

pub(crate) fn with_target(run: Run, callee: Value, values: Value, target: Value) -> Option<Value> {
    with_frame(run, callee, target, &values.holder().elements)
}

/// Runs glue, or a function of the prelude, from outside every frame.
pub fn start(run: Run, values: &[Value]) -> Option<Value> {
    with_frame(run, UNDEFINED, UNDEFINED, values)
}

#[inline]
pub fn take_new_target() -> Value {
    NEW_TARGET.replace(UNDEFINED)
}

/// For an object that has none yet.
#[inline(always)]
pub(crate) fn with_elements(mut object: Object, values: &[Value]) -> Object {
    if !values.is_empty() {
        forget(replace(&mut object.elements, List::of_few(values)));
        spend(size_of_val(values));
    }
    object
}

#[inline(never)]
pub fn new_array(values: &[Value]) -> Value {
    let inner = Inner::Array {
        length: values.len() as u32,
    };
    let prototype = Some(realm::held_prototype(Prototype::Array));
    with_elements(new_object_in_line(prototype, inner), values).value()
}

/// # Safety
/// `first` is followed by `count` values in all.
#[inline(never)]
pub unsafe fn array_of(first: *const Value, count: usize) -> Value {
    new_array(core::slice::from_raw_parts(first, count))
}

/// The arguments from `start` on.
///
/// # Safety
/// As for `call`.
#[inline(never)]
pub unsafe fn rest_of(frame: *const Value, count: usize, start: usize) -> Value {
    array_of(frame.add(2 + start), count.saturating_sub(start))
}

/// For a literal whose elements are constants.
pub fn copy_array(array: Value) -> Value {
    new_array(&array.holder().elements)
}

/// It has room for `count` properties.
#[inline(never)]
pub fn new_literal(count: usize) -> Value {
    let prototype = Some(realm::held_prototype(Prototype::Object));
    let mut object = new_object_in_line(prototype, Inner::Plain);
    if count > 0 {
        forget(replace(&mut object.entries, Entries::with_room(count)));
    }
    object.value()
}

/// `prototype` is an object or `null`.
pub fn create_object(prototype: Value) -> Value {
    new_object(prototype.as_object(), Inner::Plain).value()
}

#[inline(never)]
pub fn new_closure(code: &'static Code, captured: &[Value]) -> Value {
    let prototype = match code.role {
        Role::Generator => realm::prototype(Prototype::Generator)
            .and_then(|generators| generators.find(Key::CONSTRUCTOR)?.value.as_object()),
        _ => None,
    };
    let prototype = prototype.or(realm::prototype(Prototype::Function));
    let function = new_object_in_line(prototype, Inner::Function(code));
    with_elements(function, captured).value()
}

/// # Safety
/// The closure captured more than `index` values.
#[inline(always)]
pub unsafe fn captured(closure: Value, index: usize) -> Value {
    *closure.holder().elements.get_unchecked(index)
}

#[inline(never)]
pub fn new_cell(value: Value) -> Value {
    with_elements(new_object_in_line(None, Inner::Plain), &[value]).tagged(CELL)
}

/// # Safety
/// `cell` is one.
#[inline(always)]
pub unsafe fn read_cell(cell: Value) -> Value {
    captured(cell, 0)
}

/// # Safety
/// `cell` is one.
#[inline(always)]
pub unsafe fn write_cell(cell: Value, value: Value) {
    *cell.holder().elements.get_unchecked_mut(0) = value;
}

/// For a variable of a module.
///
/// # Safety
/// `cell` is one.
#[inline(never)]
pub unsafe fn write_lasting_cell(cell: Value, value: Value) {
    cell.holder().prepare_change();
    write_cell(cell, value);
}

/// For a variable that may be read before its declaration has run.
///
/// # Safety
/// `cell` is one.
#[inline(never)]
pub unsafe fn read_early_cell(cell: Value) -> Option<Value> {
    match read_cell(cell) {
        HOLE => complain(Problem::NoValueYet, UNDEFINED, UNDEFINED),
        value => Some(value),
    }
}
