//! Operators. Numbers and strings are handled here, and all else by the prelude's hooks.

use crate::call::run_hook;
use crate::convert::{as_bigint, to_text};
use crate::realm::Hook;
use crate::value::{Value, TRUE};
use udfc_runtime::{math, number, string, Key, Str};

/// `prelude/general/operations/slow-operators.ts` has them in this order.
#[derive(Clone, Copy)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftUnsigned,
    Negate,
    Not,
    Step,
}

#[cold]
#[inline(never)]
fn by_hook(operator: Operator, left: Value, right: Value) -> Option<Value> {
    run_hook(Hook::Operate, [Value::int(operator as i32), left, right])
}

#[inline(always)]
fn on_numbers(
    operator: Operator,
    left: Value,
    right: Value,
    work: impl FnOnce(f64, f64) -> f64,
) -> Option<Value> {
    match (left.as_number(), right.as_number()) {
        (Some(first), Some(second)) => Some(Value::number(work(first, second))),
        _ => by_hook(operator, left, right),
    }
}

#[inline(always)]
fn integers(left: Value, right: Value) -> Option<(i64, i64)> {
    (left.is_int() && right.is_int()).then(|| (left.as_int().into(), right.as_int().into()))
}

#[inline(never)]
pub fn add(left: Value, right: Value) -> Option<Value> {
    if let Some((first, second)) = integers(left, right) {
        return Some(Value::whole(first + second));
    }
    if (left.is_string() || right.is_string()) && !left.is_object() && !right.is_object() {
        return concatenate(left, right);
    }
    on_numbers(Operator::Add, left, right, |first, second| first + second)
}

#[inline(never)]
fn concatenate(left: Value, right: Value) -> Option<Value> {
    // Printing a bigint calls the prelude, which could free the other text.
    if left.is_bigint() || right.is_bigint() {
        return by_hook(Operator::Add, left, right);
    }
    let (first, second) = (to_text(left)?, to_text(right)?);
    if first.as_text().is_empty() {
        return Some(second);
    }
    Some(Value::text(string::concat(
        Str::clone(&first.as_text()),
        &second.as_text(),
    )))
}

#[inline(never)]
pub fn subtract(left: Value, right: Value) -> Option<Value> {
    if let Some((first, second)) = integers(left, right) {
        return Some(Value::whole(first - second));
    }
    on_numbers(Operator::Subtract, left, right, |first, second| {
        first - second
    })
}

#[inline(never)]
pub fn multiply(left: Value, right: Value) -> Option<Value> {
    on_numbers(Operator::Multiply, left, right, |first, second| {
        first * second
    })
}

#[inline(never)]
pub fn divide(left: Value, right: Value) -> Option<Value> {
    on_numbers(Operator::Divide, left, right, |first, second| {
        first / second
    })
}

#[inline(never)]
pub fn remainder(left: Value, right: Value) -> Option<Value> {
    if left.is_int() && right.is_int() && left.as_int() >= 0 && right.as_int() > 0 {
        return Some(Value::int((left.payload() % right.payload()) as i32));
    }
    on_numbers(Operator::Remainder, left, right, number::remainder)
}

#[inline(never)]
pub fn power<const LEGACY: bool>(left: Value, right: Value) -> Option<Value> {
    on_numbers(Operator::Power, left, right, math::pow::<LEGACY>)
}

#[inline(always)]
fn on_bits(
    operator: Operator,
    left: Value,
    right: Value,
    work: impl FnOnce(i32, i32) -> Value,
) -> Option<Value> {
    let bits = |value: Value| match value.is_int() {
        true => Some(value.as_int()),
        false => value.as_number().map(number::to_int32),
    };
    match (bits(left), bits(right)) {
        (Some(first), Some(second)) => Some(work(first, second)),
        _ => by_hook(operator, left, right),
    }
}

macro_rules! bitwise {
    ($($name:ident, $operator:ident, $work:expr;)*) => {$(
        #[inline(never)]
        pub fn $name(left: Value, right: Value) -> Option<Value> {
            on_bits(Operator::$operator, left, right, $work)
        }
    )*};
}

bitwise! {
    bit_and, And, |left, right| Value::int(left & right);
    bit_or, Or, |left, right| Value::int(left | right);
    bit_xor, Xor, |left, right| Value::int(left ^ right);
    shift_left, ShiftLeft, |left, right| Value::int(left.wrapping_shl(right as u32));
    shift_right, ShiftRight, |left, right| Value::int(left.wrapping_shr(right as u32));
    shift_unsigned, ShiftUnsigned, |left, right| Value::whole((left as u32).wrapping_shr(right as u32).into());
}

#[inline(never)]
pub fn negate(value: Value) -> Option<Value> {
    on_numbers(Operator::Negate, value, Value::int(0), |number, _| -number)
}

#[inline(never)]
pub fn bit_not(value: Value) -> Option<Value> {
    on_bits(Operator::Not, value, Value::int(0), |bits, _| {
        Value::int(!bits)
    })
}

/// `++` and `--`.
#[inline(never)]
pub fn step(value: Value, amount: i32) -> Option<Value> {
    if value.is_int() {
        return Some(Value::whole(i64::from(value.as_int()) + i64::from(amount)));
    }
    on_numbers(
        Operator::Step,
        value,
        Value::int(amount),
        |number, amount| number + amount,
    )
}

/// Below, at or above zero, or NaN for values that have no order.
#[inline(never)]
fn compare_slowly(left: Value, right: Value) -> Option<f64> {
    if left.is_string() && right.is_string() {
        return Some(string::compare(&left.as_text(), &right.as_text()).into());
    }
    run_hook(Hook::Compare, [left, right])?.as_number()
}

macro_rules! orders {
    ($($name:ident $operator:tt)*) => {$(
        #[inline(never)]
        pub fn $name(left: Value, right: Value) -> Option<bool> {
            if left.is_int() && right.is_int() {
                return Some(left.as_int() $operator right.as_int());
            }
            match (left.as_number(), right.as_number()) {
                (Some(first), Some(second)) => Some(first $operator second),
                _ => Some(compare_slowly(left, right)? $operator 0.0),
            }
        }
    )*};
}

orders!(less < at_most <= greater > at_least >=);

#[inline(never)]
pub fn equals(left: Value, right: Value) -> bool {
    if left.is_double() || right.is_double() {
        return left
            .as_number()
            .is_some_and(|number| right.as_number() == Some(number));
    }
    if left == right || left.tag() != right.tag() {
        return left == right;
    }
    if left.is_string() {
        let (first, second) = (left.as_text(), right.as_text());
        return first.size() == second.size() && string::equals(&first, &second);
    }
    left.is_bigint()
        && as_bigint(left)
            .zip(as_bigint(right))
            .is_some_and(|(first, second)| first.same(&second))
}

#[inline(never)]
pub fn loosely_equals(left: Value, right: Value) -> Option<bool> {
    if left.is_nullish() || right.is_nullish() {
        return Some(left.is_nullish() && right.is_nullish());
    }
    if left.tag() == right.tag() || (left.is_number() && right.is_number()) {
        return Some(equals(left, right));
    }
    Some(run_hook(Hook::LooselyEqual, [left, right])? == TRUE)
}

/// Tells an object from all others that are alive.
pub fn address_of(object: Value) -> Value {
    Value::int(object.as_int())
}
