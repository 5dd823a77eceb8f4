//! Exact decimals as text. The value of one is its digits times ten to the minus scale.

use super::text::{Printer, Scanner};
use crate::list::List;
use crate::string::{from_bytes, Str};

/// Past this many zeros of padding, a decimal is printed with an exponent.
const LONGEST_PADDING: i64 = 1000;

struct Decimal {
    negative: bool,
    /// Without leading zeros, so that zero has none.
    digits: List<u8>,
    scale: i64,
}

impl Decimal {
    /// Takes all that `String(number)` gives for a finite number, and a sign or point at an end.
    #[inline(never)]
    fn parse(text: &Str) -> Option<Self> {
        let mut scanner = Scanner::new(text);
        let sign = scanner.sign();
        let whole = scanner.digits();
        scanner.skip(b'.');
        let fraction = scanner.digits();
        let mut scale = fraction.len() as i64;
        if scanner.skip(b'e') || scanner.skip(b'E') {
            scale -= scanner.sign().unwrap_or(1) * scanner.number(1, 10)?;
        }
        scanner.end()?;
        i32::try_from(scale).ok()?;
        whole.first().or(fraction.first())?;
        let mut digits = List::default();
        for &digit in whole.iter().chain(fraction) {
            if digit != b'0' || !digits.is_empty() {
                digits.push(digit);
            }
        }
        Some(Self {
            negative: sign == Some(-1) && !digits.is_empty(),
            digits,
            scale,
        })
    }

    /// Drops trailing zeros, down to `scale`.
    fn trim(&mut self, scale: i64) {
        while self.scale > scale && self.digits.last() == Some(&b'0') {
            self.digits.pop();
            self.scale -= 1;
        }
        if self.digits.is_empty() {
            self.scale = scale;
        }
    }

    #[inline(never)]
    fn print(&self) -> Str {
        let mut printer = Printer::default();
        if self.negative {
            printer.byte(b'-');
        }
        let count = self.digits.len() as i64;
        let plain = (-self.scale).max(self.scale - count) <= LONGEST_PADDING;
        let scale = if plain { self.scale } else { 0 };
        let whole = if count == 0 { 0 } else { count - scale };
        // Each place is a power of ten.
        for place in (-scale.max(0)..whole.max(1)).rev() {
            if place == -1 {
                printer.byte(b'.');
            }
            let index = usize::try_from(whole - 1 - place).ok();
            let digit = index.and_then(|index| self.digits.get(index));
            printer.byte(*digit.unwrap_or(&b'0'));
        }
        if !plain {
            printer.bytes(if self.scale > 0 { b"e-" } else { b"e+" });
            printer.number(self.scale.unsigned_abs() as u32, 10, 1);
        }
        printer.finish()
    }
}

/// The scale, if the text is a decimal.
pub fn decimal_scale(text: &Str) -> Option<i64> {
    Some(Decimal::parse(text)?.scale)
}

/// The digits with their sign, as `BigInt` reads them, if the text is a decimal.
pub fn decimal_digits(text: &Str) -> Option<Str> {
    let mut decimal = Decimal::parse(text)?;
    decimal.scale = 0;
    Some(decimal.print())
}

/// `digits` is an integer as text.
pub fn print_decimal(digits: &Str, scale: i64) -> Str {
    Decimal::parse(digits).map_or_else(
        || from_bytes(b"0"),
        |decimal| Decimal { scale, ..decimal }.print(),
    )
}

/// The same value with exactly `scale` decimals, if it fits without rounding.
pub fn fit_decimal(text: &Str, precision: i64, scale: i64) -> Option<Str> {
    let mut decimal = Decimal::parse(text)?;
    decimal.trim(scale);
    let whole = decimal.digits.len() as i64 - decimal.scale;
    if decimal.scale > scale || whole > precision - scale {
        return None;
    }
    while decimal.scale < scale {
        decimal.digits.push(b'0');
        decimal.scale += 1;
    }
    Some(decimal.print())
}

/// The same value without trailing zeros after its point.
pub fn trim_decimal(text: &Str) -> Option<Str> {
    let mut decimal = Decimal::parse(text)?;
    decimal.trim(0);
    Some(decimal.print())
}
