//! Writing JSON.

use super::{end_of_plain_text, DEPTH_LIMIT};
use crate::list::List;
use crate::shared::Shared;
use crate::string::{self, is_well_formed, Str};
use core::cell::UnsafeCell;

#[derive(Default)]
pub struct State {
    bytes: List<u8>,
    /// The address of each open array and object, or zero for one that cannot hold itself.
    open: List<usize>,
}

#[derive(Clone)]
pub struct Writer(Shared<UnsafeCell<State>>);

impl Writer {
    pub fn empty() -> Self {
        let writer = Self(Shared::new(UnsafeCell::default()));
        writer.with(|state| state.bytes.reserve(256));
        writer
    }

    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut State) -> R) -> R {
        // SAFETY: no action runs user code or another action, so this is the only reference.
        action(unsafe { &mut *self.0.get() })
    }

    #[inline(always)]
    fn push(&self, byte: u8) {
        self.with(|state| state.bytes.push(byte));
    }

    #[inline(never)]
    fn extend(&self, bytes: &[u8]) {
        self.with(|state| state.bytes.extend_from_text(bytes));
    }

    /// Writes an ASCII character.
    #[inline(never)]
    pub fn mark(&self, unit: u16) {
        self.push(unit as u8);
    }

    /// Writes text that does not start with a surrogate.
    #[inline]
    pub fn raw(&self, text: &Str) {
        self.extend(text.bytes());
    }

    /// Whether the innermost open array or object has a member yet.
    #[inline]
    pub fn has_members(&self) -> bool {
        self.with(|state| !matches!(state.bytes.last(), Some(b'[' | b'{')))
    }

    pub fn is_open(&self, address: usize) -> bool {
        self.with(|state| state.open.contains(&address))
    }

    /// Starts an array or object, unless too many are open.
    #[inline(never)]
    pub fn open(&self, bracket: u16, address: usize) -> bool {
        self.mark(bracket);
        self.with(|state| {
            state.open.push(address);
            state.open.len() <= DEPTH_LIMIT
        })
    }

    pub fn close(&self, bracket: u16) {
        self.mark(bracket);
        self.with(|state| state.open.pop());
    }

    #[inline(never)]
    pub fn quote(&self, text: &Str) {
        let bytes = text.bytes();
        self.push(b'"');
        if end_of_plain_text(bytes, 0) == bytes.len() && is_well_formed(text) {
            self.extend(bytes);
            return self.push(b'"');
        }
        self.escape_all(bytes);
    }

    /// Also closes the quotes.
    #[inline(never)]
    fn escape_all(&self, bytes: &[u8]) {
        let mut start = 0;
        loop {
            let end = end_of_plain_text(bytes, start);
            self.plain_text(&bytes[start..end]);
            let Some(&special) = bytes.get(end) else {
                return self.mark(b'"'.into());
            };
            self.escape(special.into());
            start = end + 1;
        }
    }

    /// Writes text in which only lone surrogates need an escape.
    fn plain_text(&self, mut bytes: &[u8]) {
        if bytes.is_ascii() {
            return self.extend(bytes);
        }
        while let [first, rest @ ..] = bytes {
            if let [0xed, middle @ 0xa0..=0xbf, last, after @ ..] = bytes {
                self.escape(0xd000 | u16::from(middle & 0x3f) << 6 | u16::from(last & 0x3f));
                bytes = after;
            } else {
                self.with(|state| state.bytes.push(*first));
                bytes = rest;
            }
        }
    }

    fn escape(&self, unit: u16) {
        self.mark(b'\\'.into());
        let letter = match unit {
            8 => b'b',
            9 => b't',
            10 => b'n',
            12 => b'f',
            13 => b'r',
            0x22 | 0x5c => unit as u8,
            _ => b'u',
        };
        self.mark(letter.into());
        if letter == b'u' {
            for digit in (0..4).rev() {
                self.push(b"0123456789abcdef"[usize::from(unit >> (digit * 4) & 15)]);
            }
        }
    }

    pub fn finish(&self) -> Str {
        self.with(|state| string::from_bytes(&state.bytes))
    }
}
