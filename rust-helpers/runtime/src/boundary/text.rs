//! Reading and writing short ASCII forms.

use crate::list::List;
use crate::string::{from_bytes, Str};

pub struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    pub fn new(text: &'a Str) -> Self {
        Self(text.bytes())
    }

    /// Steps over `byte`, if it comes next.
    pub fn skip(&mut self, byte: u8) -> bool {
        match self.0 {
            [first, rest @ ..] if *first == byte => self.0 = rest,
            _ => return false,
        }
        true
    }

    pub fn expect(&mut self, byte: u8) -> Option<()> {
        self.skip(byte).then_some(())
    }

    /// 1 or -1, if a sign comes next.
    pub fn sign(&mut self) -> Option<i64> {
        if self.skip(b'-') {
            return Some(-1);
        }
        self.skip(b'+').then_some(1)
    }

    #[inline(never)]
    pub fn digits(&mut self) -> &'a [u8] {
        let count = self.0.iter().take_while(|byte| byte.is_ascii_digit());
        let (digits, rest) = self.0.split_at(count.count());
        self.0 = rest;
        digits
    }

    /// A number of `fewest` to `most` digits, which is at most 18.
    #[inline(never)]
    pub fn number(&mut self, fewest: usize, most: usize) -> Option<i64> {
        let digits = self.digits();
        let fits = (fewest..=most).contains(&digits.len());
        fits.then(|| value_of(digits))
    }

    pub fn end(&self) -> Option<()> {
        self.0.is_empty().then_some(())
    }
}

pub fn value_of(digits: &[u8]) -> i64 {
    digits
        .iter()
        .fold(0, |value, digit| value * 10 + i64::from(digit - b'0'))
}

#[derive(Default)]
pub struct Printer(List<u8>);

impl Printer {
    #[inline(never)]
    pub fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }

    #[inline(never)]
    pub fn bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.byte(byte);
        }
    }

    /// Prints at least `width` digits, in a base up to 16.
    #[inline(never)]
    pub fn number(&mut self, value: u32, base: u32, width: u32) {
        if value >= base || width > 1 {
            self.number(value / base, base, width.saturating_sub(1));
        }
        let digit = (value % base) as u8;
        self.byte(digit + if digit < 10 { b'0' } else { b'a' - 10 });
    }

    pub fn finish(self) -> Str {
        from_bytes(&self.0)
    }
}
