//! Operations whose commonest case is done in line. That takes room, so only loops use them.

use crate::convert;
use crate::operators;
use crate::value::Value;

macro_rules! orders {
    ($($name:ident $operator:tt)*) => {$(
        #[inline(always)]
        pub fn $name(left: Value, right: Value) -> Option<bool> {
            if left.is_int() && right.is_int() {
                return Some(left.as_int() $operator right.as_int());
            }
            operators::$name(left, right)
        }
    )*};
}

orders!(less < at_most <= greater > at_least >=);

#[inline(always)]
pub fn step(value: Value, amount: i32) -> Option<Value> {
    let limit = if amount > 0 { i32::MAX } else { i32::MIN };
    if value.is_int() && value.as_int() != limit {
        return Some(Value::int(value.as_int() + amount));
    }
    operators::step(value, amount)
}

#[inline(always)]
pub fn to_bits(value: Value) -> Option<Value> {
    if value.is_int() {
        return Some(value);
    }
    convert::to_bits(value)
}
