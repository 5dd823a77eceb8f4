//! `Date.parse`: the ISO forms, and then the loose ones that V8 reads. Local time is UTC.

use super::fields::{Calendar, Clock, Numbers, Zone};
use super::iso::parse_plain;
use super::tokens::{Digits, Token, Tokens, Word};
use crate::string::Str;

struct Parser<'a> {
    tokens: Tokens<'a>,
    calendar: Calendar,
    clock: Clock,
    zone: Zone,
    /// Unknown words are ignored only before the first number.
    seen_number: bool,
}

#[inline(never)]
pub fn parse(text: &Str) -> f64 {
    parse_plain(text).map_or_else(|| parse_any(text), |time| time as f64)
}

#[inline(never)]
fn parse_any(text: &Str) -> f64 {
    let mut parser = Parser {
        tokens: Tokens::new(text.bytes()),
        calendar: Calendar {
            numbers: Numbers::filled_with(1),
            named_month: None,
            is_iso: false,
        },
        clock: Clock {
            numbers: Numbers::filled_with(0),
            half: None,
        },
        zone: Zone::default(),
        seen_number: false,
    };
    parser
        .time()
        .map_or(f64::NAN, |time| super::clip(time as f64))
}

fn sign_of(symbol: u8) -> i32 {
    if symbol == b'-' {
        -1
    } else {
        1
    }
}

/// The first three digits of a fraction.
fn milliseconds(Digits { value, count }: Digits) -> i32 {
    let scaled = (count..3).fold(value, |value, _| value * 10);
    (3..count.min(9)).fold(scaled, |value, _| value / 10) as i32
}

impl Parser<'_> {
    fn time(&mut self) -> Option<i64> {
        if self.iso_date().is_some() {
            match self.tokens.ahead {
                Token::Word(Word::T) => self.iso_time()?,
                Token::End => self.calendar.is_iso = true,
                _ => {}
            }
        }
        self.seen_number = self.calendar.numbers.count > 0;
        loop {
            match self.tokens.take() {
                Token::End => break,
                Token::Number(digits) => self.loose_number(digits.value as i32)?,
                Token::Word(word) => self.loose_word(word)?,
                Token::Symbol(symbol) => self.loose_symbol(symbol)?,
                Token::Space | Token::Ignored => {}
            }
        }
        Some(self.calendar.start_of_day()? + self.clock.time_of_day()? - self.zone.offset()?)
    }

    /// Reads as much of `YYYY-MM-DD` as is there. It fails if a part is malformed.
    fn iso_date(&mut self) -> Option<()> {
        let year = match self.tokens.ahead {
            Token::Symbol(sign @ (b'+' | b'-')) => {
                self.tokens.take();
                let year = self.tokens.field(6, 0, u32::MAX)? as i32;
                (sign == b'+' || year != 0).then_some(sign_of(sign) * year)?
            }
            _ => self.tokens.field(4, 0, u32::MAX)? as i32,
        };
        self.calendar.numbers.add(year);
        for most in [12, 31] {
            if !self.tokens.skip(b'-') {
                break;
            }
            let value = self.tokens.field(2, 1, most)?;
            self.calendar.numbers.add(value as i32);
        }
        Some(())
    }

    /// Reads from `T` to the end of the text.
    fn iso_time(&mut self) -> Option<()> {
        let (tokens, clock) = (&mut self.tokens, &mut self.clock.numbers);
        tokens.take();
        let hours = tokens.field(2, 0, 24)?;
        clock.add(hours as i32);
        tokens.skip(b':').then_some(())?;
        clock.add(tokens.field(2, 0, 59)? as i32);
        if tokens.skip(b':') {
            clock.add(tokens.field(2, 0, 59)? as i32);
            if tokens.skip(b'.') {
                let fraction = tokens.number().filter(|it| hours < 24 || it.value == 0)?;
                clock.add(milliseconds(fraction));
            }
        }
        match tokens.take() {
            Token::End | Token::Word(Word::Z) => {}
            Token::Symbol(sign @ (b'+' | b'-')) => self.iso_offset(sign_of(sign))?,
            _ => return None,
        }
        self.calendar.is_iso = true;
        matches!(self.tokens.ahead, Token::End).then_some(())
    }

    fn iso_offset(&mut self, sign: i32) -> Option<()> {
        let (hours, minutes) = match self.tokens.field(4, 0, 2359) {
            Some(both) => (both / 100, both % 100),
            None => {
                let hours = self.tokens.field(2, 0, 23)?;
                self.tokens.skip(b':').then_some(())?;
                (hours, self.tokens.field(2, 0, 59)?)
            }
        };
        self.zone = Zone::new(sign, hours, Some(minutes));
        (minutes < 60).then_some(())
    }

    fn loose_number(&mut self, value: i32) -> Option<()> {
        self.seen_number = true;
        let (tokens, clock) = (&mut self.tokens, &mut self.clock);
        if tokens.skip(b':') {
            let was_started = clock.is_started();
            clock.numbers.add(value)?;
            if tokens.skip(b':') {
                return clock.numbers.add(0).filter(|()| !was_started);
            }
            tokens.skip(b'.');
        } else if tokens.skip(b'.') && clock.expects(value) {
            clock.numbers.add(value);
            clock.finish_with(milliseconds(tokens.number()?));
        } else if self.zone.expects(value) {
            self.zone.minutes = Some(value as u32);
        } else if clock.expects(value) {
            clock.finish_with(value);
            let ends_well = matches!(
                tokens.ahead,
                Token::End | Token::Space | Token::Word(Word::Z) | Token::Symbol(b'+' | b'-')
            );
            return ends_well.then_some(());
        } else {
            self.calendar.numbers.add(value)?;
            tokens.skip(b'-');
        }
        Some(())
    }

    fn loose_word(&mut self, word: Word) -> Option<()> {
        match word {
            Word::Half(hours) if self.clock.is_started() => self.clock.half = Some(hours.into()),
            Word::Month(month) => {
                self.calendar.named_month = Some(month.into());
                self.tokens.skip(b'-');
            }
            Word::Z if self.seen_number => self.zone = Zone::new(1, 0, Some(0)),
            Word::Zone(hours) if self.seen_number => {
                self.zone = Zone::new(-1, hours.unsigned_abs().into(), Some(0));
            }
            _ if self.seen_number || matches!(self.tokens.ahead, Token::Number(_)) => return None,
            _ => {}
        }
        Some(())
    }

    fn loose_symbol(&mut self, symbol: u8) -> Option<()> {
        let is_sign = matches!(symbol, b'+' | b'-');
        if !is_sign || !(self.zone.is_utc() || self.clock.is_started()) {
            let misplaced = self.seen_number && (is_sign || symbol == b')');
            return (!misplaced).then_some(());
        }
        let digits = self.tokens.number();
        let (value, count) = digits.map_or((0, 0), |digits| (digits.value, digits.count));
        let (hours, minutes) = match count {
            _ if matches!(self.tokens.ahead, Token::Symbol(b':')) => (value, None),
            1 | 2 => (value, Some(0)),
            3 | 4 => (value / 100, Some(value % 100)),
            _ => return None,
        };
        self.zone = Zone::new(sign_of(symbol), hours, minutes);
        Some(())
    }
}
