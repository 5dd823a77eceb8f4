//! The pieces of a date's text, cut as V8 cuts them.

use crate::string::{self, points::point_size};

const MONTHS: &[u8; 36] = b"janfebmaraprmayjunjulaugsepoctnovdec";

#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Month(u8),
    /// `am` or `pm`, as the hours that it adds.
    Half(u8),
    /// Hours from UTC.
    Zone(i8),
    Z,
    T,
    Other,
}

#[derive(Clone, Copy)]
pub struct Digits {
    /// Of the first nine digits after any leading zeros.
    pub value: u32,
    pub count: u32,
}

#[derive(Clone, Copy)]
pub enum Token {
    Number(Digits),
    Symbol(u8),
    Word(Word),
    Space,
    Ignored,
    End,
}

pub struct Tokens<'a> {
    rest: &'a [u8],
    pub ahead: Token,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mut tokens = Self {
            rest: text,
            ahead: Token::End,
        };
        tokens.take();
        tokens
    }

    #[inline(never)]
    pub fn take(&mut self) -> Token {
        let following = self.scan();
        core::mem::replace(&mut self.ahead, following)
    }

    /// Takes the symbol if it is next.
    #[inline(never)]
    pub fn skip(&mut self, symbol: u8) -> bool {
        let found = matches!(self.ahead, Token::Symbol(next) if next == symbol);
        if found {
            self.take();
        }
        found
    }

    /// Takes a number if one is next.
    pub fn number(&mut self) -> Option<Digits> {
        let Token::Number(digits) = self.ahead else {
            return None;
        };
        self.take();
        Some(digits)
    }

    /// Takes a number if one with this many digits and within these bounds is next.
    #[inline(never)]
    pub fn field(&mut self, count: u32, least: u32, most: u32) -> Option<u32> {
        let fits = |next: Digits| next.count == count && (least..=most).contains(&next.value);
        match self.ahead {
            Token::Number(next) if fits(next) => self.number().map(|digits| digits.value),
            _ => None,
        }
    }

    /// The text ends at a NUL too.
    fn first(&self) -> u8 {
        *self.rest.first().unwrap_or(&0)
    }

    #[inline(never)]
    fn step(&mut self) -> u8 {
        let first = self.first();
        self.rest = self.rest.get(point_size(first)..).unwrap_or(&[]);
        first
    }

    /// Unicode's two line separators count as letters here.
    fn at_space(&self) -> bool {
        string::space_size(self.rest) > 0 && !matches!(self.rest, [0xe2, 0x80, 0xa8 | 0xa9, ..])
    }

    fn at_letter(&self) -> bool {
        self.first() >= b'A' && !self.at_space()
    }

    fn scan(&mut self) -> Token {
        match self.first() {
            0 => Token::End,
            b'0'..=b'9' => Token::Number(self.scan_number()),
            b':' | b'-' | b'+' | b'.' | b')' => Token::Symbol(self.step()),
            _ if self.at_letter() => Token::Word(self.scan_word()),
            _ if self.at_space() => {
                self.step();
                Token::Space
            }
            _ => {
                self.skip_remark();
                Token::Ignored
            }
        }
    }

    fn scan_number(&mut self) -> Digits {
        let (mut value, mut count) = (0, 0);
        while self.first().is_ascii_digit() {
            let digit = u32::from(self.step() - b'0');
            if value < 100_000_000 {
                value = value * 10 + digit;
            }
            count += 1;
        }
        Digits { value, count }
    }

    fn scan_word(&mut self) -> Word {
        let (mut start, mut count) = ([0; 3], 0);
        while self.at_letter() {
            let letter = self.step().to_ascii_lowercase();
            if let Some(place) = start.get_mut(count) {
                *place = letter;
            }
            count += 1;
        }
        if let Some(month) = MONTHS.chunks_exact(3).position(|name| name == start) {
            return Word::Month(month as u8 + 1);
        }
        let american = |standard: i8, kind: u8| Word::Zone(standard + i8::from(kind == b'd'));
        match &start {
            _ if count > 3 => Word::Other,
            b"am\0" => Word::Half(0),
            b"pm\0" => Word::Half(12),
            b"ut\0" | b"utc" | b"gmt" => Word::Zone(0),
            b"z\0\0" => Word::Z,
            b"t\0\0" => Word::T,
            [b'e', kind @ (b's' | b'd'), b't'] => american(-5, *kind),
            [b'c', kind @ (b's' | b'd'), b't'] => american(-6, *kind),
            [b'm', kind @ (b's' | b'd'), b't'] => american(-7, *kind),
            [b'p', kind @ (b's' | b'd'), b't'] => american(-8, *kind),
            _ => Word::Other,
        }
    }

    /// Skips one character, or all that it encloses if it opens a parenthesis.
    fn skip_remark(&mut self) {
        let mut depth = 0;
        loop {
            let skipped = self.step();
            depth += i32::from(skipped == b'(') - i32::from(skipped == b')');
            if depth <= 0 || self.first() == 0 {
                return;
            }
        }
    }
}
