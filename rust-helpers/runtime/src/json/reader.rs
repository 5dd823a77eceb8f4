//! Scanning JSON. After the first problem all input seems to have ended, so the parser unwinds by
//! itself and need ask only once whether it failed. Problems are worded as Node words them.

use super::{end_of_plain_text, DEPTH_LIMIT};
use crate::number::parse::split_decimal;
use crate::shared::Shared;
use crate::string::{self, Str};
use core::cell::Cell;

/// The prelude words this one, from the character at its position.
const UNEXPECTED: &str = "";

pub struct State {
    text: Str,
    /// Those of `text`, one load nearer.
    bytes: *const [u8],
    position: Cell<usize>,
    depth: Cell<usize>,
    problem: Cell<Option<(&'static str, usize)>>,
    too_deep: Cell<bool>,
}

#[derive(Clone)]
pub struct Reader(Shared<State>);

impl Reader {
    pub fn new(text: &Str) -> Self {
        Self(Shared::new(State {
            text: text.clone(),
            bytes: text.bytes(),
            position: Cell::new(0),
            depth: Cell::new(0),
            problem: Cell::new(None),
            too_deep: Cell::new(false),
        }))
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        // SAFETY: the reader holds a count of the text, so its bytes stay as they are.
        unsafe { &*self.0.bytes }
    }

    /// Zero past the end, which is never valid where it is read.
    #[inline(always)]
    fn byte_at(&self, position: usize) -> u8 {
        self.bytes().get(position).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn advance(&self) {
        self.0.position.set(self.0.position.get() + 1);
    }

    /// Skips white space, and gives the byte after it.
    #[inline(always)]
    fn peek(&self) -> u8 {
        match self.byte_at(self.0.position.get()) {
            ..=b' ' => self.skip_space(),
            byte => byte,
        }
    }

    #[inline(never)]
    fn skip_space(&self) -> u8 {
        let mut position = self.0.position.get();
        loop {
            let byte = self.byte_at(position);
            if byte > b' ' || !matches!(byte, b' ' | b'\n' | b'\r' | b'\t') {
                self.0.position.set(position);
                return byte;
            }
            position += 1;
        }
    }

    #[cold]
    #[inline(never)]
    fn fail_at(&self, problem: &'static str, position: usize) {
        let first = self.0.problem.get().unwrap_or((problem, position));
        self.0.problem.set(Some(first));
        self.0.position.set(self.bytes().len());
    }

    #[inline(always)]
    fn fail(&self, problem: &'static str) {
        self.fail_at(problem, self.0.position.get());
    }

    /// The first character of the next value, with `0` for any number and `n` after a problem.
    /// A string or number is left for `string` or `number` to read.
    #[inline]
    pub fn start_value(&self) -> u16 {
        let first = self.peek();
        let kind = match first {
            b'"' => first,
            b'-' | b'0'..=b'9' => b'0',
            b'[' | b'{' => self.open(first),
            b't' => self.word(b"true"),
            b'f' => self.word(b"false"),
            _ => self.word(b"null"),
        };
        kind.into()
    }

    #[inline]
    fn open(&self, bracket: u8) -> u8 {
        if self.0.depth.get() == DEPTH_LIMIT {
            self.0.too_deep.set(true);
            self.fail(UNEXPECTED);
            return b'n';
        }
        self.0.depth.set(self.0.depth.get() + 1);
        self.advance();
        bracket
    }

    #[inline(always)]
    fn close(&self) {
        self.0.depth.set(self.0.depth.get() - 1);
        self.advance();
    }

    #[inline(always)]
    fn word<const SIZE: usize>(&self, word: &[u8; SIZE]) -> u8 {
        let position = self.0.position.get();
        if self.bytes().get(position..).and_then(<[u8]>::first_chunk) == Some(word) {
            self.0.position.set(position + SIZE);
            return word[0];
        }
        self.fail_in_word(word);
        b'n'
    }

    #[cold]
    #[inline(never)]
    fn fail_in_word(&self, word: &[u8]) {
        let mut letters = (self.0.position.get()..).zip(word);
        if let Some((position, _)) =
            letters.find(|&(position, &letter)| self.byte_at(position) != letter)
        {
            self.fail_at(UNEXPECTED, position);
        }
    }

    /// Moves to the next element of an array, or past its end.
    #[inline]
    pub fn has_element(&self, first: bool) -> bool {
        match self.peek() {
            b']' => self.close(),
            _ if first => return true,
            b',' => {
                self.advance();
                return true;
            }
            _ => self.fail("Expected ',' or ']' after array element in"),
        }
        false
    }

    /// Reads the next key of an object and its colon, or moves past the object's end.
    #[inline]
    pub fn key(&self, first: bool) -> Option<Str> {
        match self.peek() {
            b'}' => {
                self.close();
                return None;
            }
            _ if first => {}
            b',' => self.advance(),
            _ => self.fail("Expected ',' or '}' after property value in"),
        }
        if self.peek() != b'"' {
            self.fail(if first {
                "Expected property name or '}' in"
            } else {
                "Expected double-quoted property name in"
            });
            return None;
        }
        let key = self.string();
        match self.peek() {
            b':' => self.advance(),
            _ if first => self.fail("Expected ':' after property name in"),
            _ => self.fail(UNEXPECTED),
        }
        Some(key)
    }

    /// The text from `start` to the next special character. It shares the input's bytes.
    #[inline(never)]
    fn plain_text(&self, start: usize) -> Str {
        let end = end_of_plain_text(self.bytes(), start);
        self.0.position.set(end);
        self.0.text.slice_bytes(start, end)
    }

    #[inline(never)]
    pub fn string(&self) -> Str {
        let start = self.0.position.get() + 1;
        let end = end_of_plain_text(self.bytes(), start);
        if self.byte_at(end) != b'"' {
            return self.escaped_string(start);
        }
        self.0.position.set(end + 1);
        self.0.text.slice_bytes(start, end)
    }

    #[inline(never)]
    fn escaped_string(&self, start: usize) -> Str {
        let mut text = self.plain_text(start);
        loop {
            match self.bytes().get(self.0.position.get()) {
                Some(b'"') => self.advance(),
                Some(b'\\') => {
                    if let Some(unit) = self.escape() {
                        text = string::concat_unit(text, unit);
                        text = string::concat(text, &self.plain_text(self.0.position.get() + 1));
                        continue;
                    }
                }
                Some(_) => self.fail("Bad control character in string literal in"),
                None => self.fail("Unterminated string in"),
            }
            return text;
        }
    }

    /// Reads an escape, and stops on its last byte.
    fn escape(&self) -> Option<u16> {
        self.advance();
        let unit = match self.bytes().get(self.0.position.get()) {
            Some(&byte @ (b'"' | b'\\' | b'/')) => byte,
            Some(b'b') => 8,
            Some(b'f') => 12,
            Some(b'n') => b'\n',
            Some(b'r') => b'\r',
            Some(b't') => b'\t',
            Some(b'u') => return self.hexadecimal_unit(),
            // Node has a message of its own only for a character of Latin-1.
            Some(0..0xc4) => {
                self.fail("Bad escaped character in");
                return None;
            }
            _ => {
                self.fail(UNEXPECTED);
                return None;
            }
        };
        Some(unit.into())
    }

    fn hexadecimal_unit(&self) -> Option<u16> {
        let mut unit = 0;
        for _ in 0..4 {
            self.advance();
            let Some(digit) = char::from(self.byte_at(self.0.position.get())).to_digit(16) else {
                self.fail("Bad Unicode escape in");
                return None;
            };
            unit = unit << 4 | digit as u16;
        }
        Some(unit)
    }

    /// Passes one or more digits, and adds them to the end of `digits`.
    #[inline(never)]
    fn digits(&self, mut digits: u64, problem: &'static str) -> u64 {
        let start = self.0.position.get();
        let mut position = start;
        while let Some(&byte @ b'0'..=b'9') = self.bytes().get(position) {
            digits = digits.wrapping_mul(10).wrapping_add(u64::from(byte & 0x0f));
            position += 1;
        }
        self.0.position.set(position);
        if position == start {
            self.fail(problem);
        }
        digits
    }

    #[inline(always)]
    fn skip(&self, matches: impl Fn(u8) -> bool) -> bool {
        let found = matches(self.byte_at(self.0.position.get()));
        if found {
            self.advance();
        }
        found
    }

    #[inline(never)]
    pub fn number(&self) -> f64 {
        let start = self.0.position.get();
        let negative = self.skip(|byte| byte == b'-');
        let first = self.0.position.get();
        if self.byte_at(first) == b'0' && self.byte_at(first + 1).is_ascii_digit() {
            self.fail_at(UNEXPECTED, first + 1);
        }
        let mut digits = self.digits(0, "No number after minus sign in");
        let mut scale = 1.0;
        if self.skip(|byte| byte == b'.') {
            let fraction = self.0.position.get();
            digits = self.digits(digits, "Unterminated fractional number in");
            // It wraps only for a number too long to be divided by it.
            scale = 10_u64.wrapping_pow((self.0.position.get() - fraction) as u32) as f64;
        }
        if self.skip(|byte| byte | 0x20 == b'e') {
            self.skip(|byte| matches!(byte, b'+' | b'-'));
            self.digits(0, "Exponent part is missing a number in");
        } else if self.0.position.get() - first <= 15 {
            // Both operands are exact, so the one rounding of the division is the right one.
            let size = digits as f64 / scale;
            return if negative { -size } else { size };
        }
        split_decimal(self.bytes().get(start..).unwrap_or(&[])).0
    }

    /// Checks that the text ends after its value, and gives the first problem if there was one.
    pub fn finish(&self) -> Option<Str> {
        self.peek();
        if self.0.position.get() < self.bytes().len() {
            self.fail("Unexpected non-whitespace character after");
        }
        let (problem, _) = self.0.problem.get()?;
        Some(string::from_bytes(problem.as_bytes()))
    }

    pub fn is_too_deep(&self) -> bool {
        self.0.too_deep.get()
    }

    /// In UTF-16 units.
    pub fn problem_position(&self) -> usize {
        let position = self.0.problem.get().map_or(0, |(_, position)| position);
        string::count_units(self.bytes().get(..position).unwrap_or(&[]))
    }
}
