//! Arithmetic word by word, for values of any size. Products and quotients take quadratic time.

use super::{BigInt, Words, ON_HEAP};
use crate::list::List;
use crate::number::natural::Natural;

/// An inline value has four words, and one of sign.
const INLINE_WORDS: usize = 5;

fn sign_of(word: u32) -> u32 {
    (word as i32 >> 31) as u32
}

impl BigInt {
    #[inline]
    pub(super) fn word_count(&self) -> usize {
        self.heap_words().map_or(INLINE_WORDS, <[u32]>::len)
    }

    /// A word of the two's complement, which goes on for ever.
    #[inline(never)]
    pub(super) fn word(&self, index: usize) -> u32 {
        match (self.heap_words(), index) {
            (Some(words), _) => match words.get(index) {
                Some(&word) => word,
                None => sign_of(*words.last().unwrap_or(&0)),
            },
            (None, 0 | 1) => (self.low >> (32 * index)) as u32,
            (None, 2 | 3) => (self.high >> (32 * (index - 2))) as u32,
            (None, _) => self.top as u32,
        }
    }

    /// From the words of a two's complement, asked for from the least significant.
    #[inline(never)]
    pub(super) fn build(count: usize, word_at: &mut dyn FnMut(usize) -> u32) -> Self {
        let mut words = List::default();
        words.reserve(count.max(INLINE_WORDS));
        let mut word = 0;
        for index in 0..count.max(INLINE_WORDS) {
            word = if index < count {
                word_at(index)
            } else {
                sign_of(word)
            };
            words.push(word);
        }
        while matches!(*words, [_, _, _, _, .., below, last] if last == sign_of(below)) {
            words.pop();
        }
        let join = |low: u32, high: u32| u64::from(high) << 32 | u64::from(low);
        match *words {
            [first, second, third, fourth, sign @ (0 | u32::MAX)] => Self {
                low: join(first, second),
                high: join(third, fourth),
                top: sign as i32 as isize,
            },
            [first, second, ..] => Self {
                low: join(first, second),
                high: ON_HEAP,
                // SAFETY: the handle is an aligned address, so it is neither 0 nor -1.
                top: unsafe { core::mem::transmute::<Words, isize>(Words::new(words)) },
            },
            _ => crate::failure::trap(),
        }
    }

    #[inline(never)]
    pub(super) fn from_magnitude(negative: bool, words: &[u32]) -> Self {
        let mut signed = negator(negative);
        Self::build(words.len() + 1, &mut |index| {
            signed(*words.get(index).unwrap_or(&0))
        })
    }

    #[inline(never)]
    pub(super) fn magnitude(&self) -> Natural {
        let mut unsigned = negator(self.is_negative());
        let mut natural = Natural::default();
        for index in 0..self.word_count() {
            natural.push(unsigned(self.word(index)));
        }
        natural.trim();
        natural
    }
}

/// Negates a number, or not, as its words are passed through from the least significant.
fn negator(negate: bool) -> impl FnMut(u32) -> u32 {
    let mut carry = negate;
    move |word| {
        let flipped = if negate { !word } else { word };
        let sum;
        (sum, carry) = flipped.overflowing_add(carry.into());
        sum
    }
}

#[inline(never)]
pub fn add(left: &BigInt, right: &BigInt, subtract: bool) -> BigInt {
    let mut signed = negator(subtract);
    let mut carry = 0;
    BigInt::build(
        left.word_count().max(right.word_count()) + 1,
        &mut |index| {
            carry =
                (carry >> 32) + u64::from(left.word(index)) + u64::from(signed(right.word(index)));
            carry as u32
        },
    )
}

#[inline(never)]
pub fn combine(left: &BigInt, right: &BigInt, operator: fn(u32, u32) -> u32) -> BigInt {
    BigInt::build(left.word_count().max(right.word_count()), &mut |index| {
        operator(left.word(index), right.word(index))
    })
}

#[inline(never)]
pub fn compare(left: &BigInt, right: &BigInt) -> i32 {
    let signs = i32::from(right.is_negative()) - i32::from(left.is_negative());
    let mut index = left.word_count().max(right.word_count());
    let mut order = signs;
    while order == 0 && index > 0 {
        index -= 1;
        order = left.word(index).cmp(&right.word(index)) as i32;
    }
    order
}

/// To the left, or to the right for a negative count.
#[inline(never)]
pub fn shift(value: &BigInt, count: i64) -> BigInt {
    let (whole, bits) = (count >> 5, count & 31);
    let source = |index: i64| match index {
        ..0 => 0,
        _ => u64::from(value.word(index.min(i32::MAX.into()) as usize)),
    };
    let size = (value.word_count() as i64 + whole + 1).clamp(1, i32::MAX.into());
    let size = if value.is_zero() { 1 } else { size };
    BigInt::build(size as usize, &mut |index| {
        let index = index as i64 - whole;
        ((source(index) << 32 | source(index - 1)) >> (32 - bits)) as u32
    })
}

/// The low `bits` bits, with the last of them as the sign if `signed`.
#[inline(never)]
pub fn truncate(value: &BigInt, bits: i64, signed: bool) -> BigInt {
    let whole = (bits / 32).min(i32::MAX.into()) as usize;
    if whole >= value.word_count() && (signed || !value.is_negative()) {
        return value.clone();
    }
    let last = bits - 1;
    let negative = signed && last >= 0 && value.word((last / 32) as usize) >> (last % 32) & 1 == 1;
    let upper = u32::MAX << (bits % 32);
    BigInt::build(whole + 1, &mut |index| match value.word(index) {
        word if index < whole => word,
        word if negative => word | upper,
        word => word & !upper,
    })
}

#[inline(never)]
pub fn multiply(left: &BigInt, right: &BigInt) -> BigInt {
    let (first, second) = (left.magnitude(), right.magnitude());
    let mut product = Natural::default();
    for _ in 0..second.0.len() {
        product.push(0);
    }
    for (place, &factor) in first.0.iter().enumerate() {
        let mut carry = 0;
        for (word, &other) in product.0.iter_mut().skip(place).zip(second.0.iter()) {
            carry += u64::from(*word) + u64::from(factor) * u64::from(other);
            *word = carry as u32;
            carry >>= 32;
        }
        product.push(carry as u32);
    }
    BigInt::from_magnitude(left.is_negative() != right.is_negative(), &product.0)
}

/// The quotient or the remainder, for a divisor that is not zero, by long division.
#[inline(never)]
pub fn divide(left: &BigInt, right: &BigInt, wants_remainder: bool) -> BigInt {
    let (mut rest, mut divisor) = (left.magnitude(), right.magnitude());
    // With the divisor's top bit set, the guess of a quotient word is at most two too large.
    let scale = 1 << divisor.0.last().map_or(0, |word| word.leading_zeros());
    divisor.multiply_add(scale, 0);
    rest.multiply_add(scale, 0);
    rest.push(0);
    let mut quotient = Natural::default();
    for place in (0..rest.0.len().saturating_sub(divisor.0.len())).rev() {
        let window = rest.0.get_mut(place..place + divisor.0.len() + 1);
        quotient.push(divide_step(window.unwrap_or(&mut []), &divisor.0));
    }
    if wants_remainder {
        rest.divide(scale);
        return BigInt::from_magnitude(left.is_negative(), &rest.0);
    }
    quotient.0.reverse();
    BigInt::from_magnitude(left.is_negative() != right.is_negative(), &quotient.0)
}

/// Takes the divisor from a window one word longer as often as it goes, and gives that count.
fn divide_step(window: &mut [u32], divisor: &[u32]) -> u32 {
    let ([.., below, top], [.., leading @ 1..=u32::MAX]) = (&*window, divisor) else {
        crate::failure::trap()
    };
    let upper = u64::from(*top) << 32 | u64::from(*below);
    let mut guess = (upper / u64::from(*leading)).min(u32::MAX.into());
    let padded = |index: usize| u64::from(*divisor.get(index).unwrap_or(&0));
    let mut borrow = 0;
    for (index, word) in window.iter_mut().enumerate() {
        let taken = guess * padded(index) + borrow;
        borrow = (taken >> 32) + u64::from(*word < taken as u32);
        *word = word.wrapping_sub(taken as u32);
    }
    while borrow != 0 {
        let mut carry = 0;
        for (index, word) in window.iter_mut().enumerate() {
            carry += u64::from(*word) + padded(index);
            *word = carry as u32;
            carry >>= 32;
        }
        borrow -= carry;
        guess -= 1;
    }
    guess as u32
}
