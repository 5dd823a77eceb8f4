//! The server's order of set elements and map keys, over their encoded bytes.
//!
//! Glue names an order by a type, such as `Sequence<Fields<Bytes, Fields<Signed, End>>>`.

use crate::read::{after_nullable, element, first_element, int32, int64, is_null, unscaled};
use crate::wire::{address, bytes, pack, size, Packed};
use core::cmp::Ordering;
use core::marker::PhantomData;
use udfc_runtime::list::List;

pub trait Order {
    /// Neither value is NULL.
    fn compare(left: Packed, right: Packed) -> Ordering;
}

#[inline(always)]
fn null_first<T: Order>(left: Packed, right: Packed) -> Ordering {
    match (is_null(left), is_null(right)) {
        (false, false) => T::compare(left, right),
        (left, right) => right.cmp(&left),
    }
}

/// Unsigned bytes, a prefix first. For text that is the order of code points, not of UTF-16.
pub struct Bytes;

impl Order for Bytes {
    fn compare(left: Packed, right: Packed) -> Ordering {
        bytes(left).iter().cmp(bytes(right))
    }
}

/// Two's complement, of one fixed size or in the fewest bytes.
pub struct Signed;

fn is_negative(number: &[u8]) -> bool {
    number.first().is_some_and(|byte| *byte >= 0x80)
}

impl Order for Signed {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let negative = is_negative(bytes(left));
        let by_size = size(left).cmp(&size(right));
        is_negative(bytes(right))
            .cmp(&negative)
            .then(if negative { by_size.reverse() } else { by_size })
            .then_with(|| Bytes::compare(left, right))
    }
}

/// A `float` or `double`. The two zeros differ, and all NaNs are one value above infinity.
pub struct Float;

impl Order for Float {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let widen = |value: Packed| {
            let number = match size(value) {
                4 => f64::from(f32::from_bits(int32(value) as u32)),
                _ => f64::from_bits(int64(value) as u64),
            };
            if number.is_nan() {
                f64::NAN
            } else {
                number
            }
        };
        widen(left).total_cmp(&widen(right))
    }
}

/// The version, then the time of a version 1 UUID or the leading bytes of another.
fn uuid_rank(uuid: Packed) -> (u64, u64) {
    let high = int64(uuid) as u64;
    let version = high >> 12 & 0xf;
    let time = (high & 0xfff) << 48 | (high >> 16 & 0xffff) << 32 | high >> 32;
    (version, if version == 1 { time } else { high })
}

/// With `SIGNED`, a `timeuuid`, whose last eight bytes compare as signed.
pub struct Uuid<const SIGNED: bool>;

impl<const SIGNED: bool> Order for Uuid<SIGNED> {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let signs = if SIGNED { 0x8080_8080_8080_8080 } else { 0 };
        let key = |uuid: Packed| {
            (
                uuid_rank(uuid),
                int64(pack(address(uuid) + 8, 8)) as u64 ^ signs,
            )
        };
        key(left).cmp(&key(right))
    }
}

/// By value, so that 1.0 and 1.00 are the same key.
pub struct Decimal;

/// The absolute value of a decimal's unscaled number, lowest byte first, without leading zeros.
fn magnitude(unscaled: &[u8]) -> List<u8> {
    let mut digits = List::default();
    let negative = is_negative(unscaled);
    let mut carry = u32::from(negative);
    for byte in unscaled.iter().rev() {
        carry += u32::from(if negative { !byte } else { *byte });
        digits.push(carry as u8);
        carry >>= 8;
    }
    while digits.last() == Some(&0) {
        digits.pop();
    }
    digits
}

/// Compares `left * 10^places` with `right`. It stops multiplying once the left is the longer.
fn compare_scaled(mut left: List<u8>, places: u32, right: &[u8]) -> Ordering {
    for _ in 0..places {
        if left.is_empty() || left.len() > right.len() {
            break;
        }
        let mut carry = 0;
        for digit in left.iter_mut() {
            carry += u32::from(*digit) * 10;
            *digit = carry as u8;
            carry >>= 8;
        }
        if carry != 0 {
            left.push(carry as u8);
        }
    }
    let by_length = left.len().cmp(&right.len());
    by_length.then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

impl Order for Decimal {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let (first, second) = (bytes(unscaled(left)), bytes(unscaled(right)));
        if is_negative(first) != is_negative(second) {
            return is_negative(second).cmp(&is_negative(first));
        }
        let places = int32(left).abs_diff(int32(right));
        let by_magnitude = if int32(left) <= int32(right) {
            compare_scaled(magnitude(first), places, &magnitude(second))
        } else {
            compare_scaled(magnitude(second), places, &magnitude(first)).reverse()
        };
        if is_negative(first) {
            by_magnitude.reverse()
        } else {
            by_magnitude
        }
    }
}

/// A list, a set, or a map, whose keys are `First` and whose values are `Second`.
pub struct Sequence<First, Second = First>(PhantomData<(First, Second)>);

impl<First: Order, Second: Order> Order for Sequence<First, Second> {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let mut cursors = (first_element(left), first_element(right));
        let mut is_first = true;
        loop {
            let more = (
                cursors.0 < after_nullable(left),
                cursors.1 < after_nullable(right),
            );
            if more != (true, true) {
                return more.0.cmp(&more.1);
            }
            let (one, other) = (element(cursors.0), element(cursors.1));
            let order = if is_first {
                null_first::<First>(one, other)
            } else {
                null_first::<Second>(one, other)
            };
            if order.is_ne() {
                return order;
            }
            cursors = (after_nullable(one), after_nullable(other));
            is_first = !is_first;
        }
    }
}

/// A field of a tuple or user-defined type, and then the rest. Glue writes every field.
pub struct Fields<Head, Rest>(PhantomData<(Head, Rest)>);

impl<Head: Order, Rest: Order> Order for Fields<Head, Rest> {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let (one, other) = (element(address(left)), element(address(right)));
        // Only the address of the rest is read.
        let rest = |field: Packed| pack(after_nullable(field), 0);
        null_first::<Head>(one, other).then_with(|| Rest::compare(rest(one), rest(other)))
    }
}

pub struct End;

impl Order for End {
    fn compare(_: Packed, _: Packed) -> Ordering {
        Ordering::Equal
    }
}

/// A vector of elements of `SIZE` bytes. Those of one or two bytes each follow a length byte.
pub struct Vector<Element, const SIZE: usize>(PhantomData<Element>);

impl<Element: Order, const SIZE: usize> Order for Vector<Element, SIZE> {
    fn compare(left: Packed, right: Packed) -> Ordering {
        let prefix = usize::from(SIZE < 4);
        let at = |vector: Packed, offset: usize| pack(address(vector) + offset, SIZE as i32);
        (prefix..size(left) as usize)
            .step_by(prefix + SIZE)
            .map(|offset| Element::compare(at(left, offset), at(right, offset)))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}
