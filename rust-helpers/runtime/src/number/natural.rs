//! Whole numbers of any size without a sign: the exact arithmetic behind digits and bigints.

use crate::list::List;

/// Words from the least significant. The last one may be zero.
#[derive(Default)]
pub struct Natural(pub List<u32>);

impl Natural {
    pub fn from_u64(value: u64) -> Self {
        let mut natural = Self::default();
        natural.push(value as u32);
        natural.push((value >> 32) as u32);
        natural
    }

    #[inline(never)]
    pub fn push(&mut self, word: u32) {
        self.0.push(word);
    }

    /// Drops the zero words at the top.
    pub fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    #[inline(never)]
    pub fn multiply_add(&mut self, factor: u32, added: u32) {
        let mut carry = u64::from(added);
        for word in self.0.iter_mut() {
            carry += u64::from(*word) * u64::from(factor);
            *word = carry as u32;
            carry >>= 32;
        }
        if carry != 0 {
            self.push(carry as u32);
        }
    }

    /// Divides in place, and gives the remainder.
    #[inline(never)]
    pub fn divide(&mut self, divisor: u32) -> u32 {
        let divisor = u64::from(divisor.max(1));
        let mut rest = 0;
        for word in self.0.iter_mut().rev() {
            rest = rest << 32 | u64::from(*word);
            *word = (rest / divisor) as u32;
            rest %= divisor;
        }
        self.trim();
        rest as u32
    }

    #[inline(never)]
    pub fn multiply_by_power(&mut self, base: u32, mut exponent: u32) {
        while exponent > 0 {
            let (power, taken) = largest_power(base, exponent);
            self.multiply_add(power, 0);
            exponent -= taken;
        }
    }

    /// Rounds down, and tells whether that lost anything.
    pub fn divide_by_power(&mut self, base: u32, mut exponent: u32) -> bool {
        let mut inexact = false;
        while exponent > 0 {
            let (power, taken) = largest_power(base, exponent);
            inexact |= self.divide(power) != 0;
            exponent -= taken;
        }
        inexact
    }

    /// Reads digits that are all valid in the radix.
    pub fn from_digits(digits: &[u8], radix: u32) -> Self {
        let mut natural = Self::default();
        for chunk in digits.chunks(largest_power(radix, u32::MAX).1.max(1) as usize) {
            let step = |value: u32, &digit: &u8| value * radix + digit_value(digit);
            natural.multiply_add(radix.pow(chunk.len() as u32), chunk.iter().fold(0, step));
        }
        natural
    }

    /// The digits as ASCII, from the most significant. Zero has one.
    #[inline(never)]
    pub fn into_digits(mut self, radix: u32) -> List<u8> {
        let radix = radix.max(2);
        let (power, count) = largest_power(radix, u32::MAX);
        let mut digits = List::default();
        let (mut chunk, mut left_in_chunk) = (0, 0);
        loop {
            if left_in_chunk == 0 {
                (chunk, left_in_chunk) = (self.divide(power), count);
            }
            digits.push(digit_character(chunk % radix));
            chunk /= radix;
            left_in_chunk -= 1;
            if chunk == 0 && self.0.is_empty() {
                digits.reverse();
                return digits;
            }
        }
    }

    /// The double nearest to this times `2^scale`. `inexact` says that the true value is a little
    /// larger, and needs a number of more than 53 bits.
    #[inline(never)]
    pub fn into_float(mut self, scale: i32, mut inexact: bool) -> f64 {
        self.trim();
        let Some(last) = self.0.last() else {
            return 0.0;
        };
        let spare = last.leading_zeros();
        self.multiply_add(1 << spare, 0);
        let mut exponent = 32 * self.0.len() as i64 - i64::from(spare) + i64::from(scale) - 1;
        let mut next_word = || u64::from(self.0.pop().unwrap_or(0));
        let mut bits = next_word() << 32 | next_word();
        inexact |= self.0.iter().any(|&word| word != 0);
        if exponent > 1023 {
            return f64::INFINITY;
        }
        while exponent < -1022 {
            inexact |= bits & 1 != 0;
            bits >>= 1;
            exponent += 1;
        }
        let (mantissa, rest) = (bits >> 11, bits & 0x7ff);
        let rounds_up = rest + (u64::from(inexact) | mantissa & 1) > 0x400;
        // The mantissa's leading one, and any carry out of it, add to the exponent's field.
        f64::from_bits((((exponent + 1022) as u64) << 52) + mantissa + u64::from(rounds_up))
    }
}

/// The largest power that fits a word and whose exponent is within `limit`, with that exponent.
#[inline(never)]
fn largest_power(base: u32, limit: u32) -> (u32, u32) {
    let (mut power, mut exponent) = (1_u64, 0);
    while exponent < limit && power * u64::from(base) <= u32::MAX.into() {
        power *= u64::from(base);
        exponent += 1;
    }
    (power as u32, exponent)
}

/// What a digit or letter stands for. Any other byte gives 36 or more.
#[inline]
pub fn digit_value(byte: u8) -> u32 {
    match byte {
        b'0'..=b'9' => u32::from(byte - b'0'),
        _ => u32::from((byte | 0x20).wrapping_sub(b'a')) + 10,
    }
}

#[inline]
pub fn digit_character(value: u32) -> u8 {
    value as u8 + if value < 10 { b'0' } else { b'a' - 10 }
}
