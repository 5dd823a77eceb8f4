//! Searching one text with one program. This is all that the prelude sees.

use super::compiled::Program;
use super::machine::{Machine, UNSET};
use super::program::Header;
use super::scan::{eight_at, HIGH_BITS};
use super::text::Text;
use crate::shared::Shared;
use crate::string::{self, Str};
use core::cell::{Cell, UnsafeCell};

/// The steps that all the searches of a matcher may take: a base, and more for each byte of text.
const BASE_BUDGET: i64 = 1 << 25;
const BUDGET_PER_BYTE: i64 = 256;

struct State {
    program: Program,
    text: Str,
    machine: UnsafeCell<Machine>,
    /// The last position that was converted, in bytes and in UTF-16 units. The next is usually near.
    cursor: Cell<(usize, usize)>,
}

#[derive(Clone)]
pub struct Matcher(Shared<State>);

impl Matcher {
    pub fn new(program: &Program, text: &Str) -> Self {
        let budget = BASE_BUDGET + BUDGET_PER_BYTE * text.bytes().len() as i64;
        let machine = Machine::new(program.start().header(Header::Registers), budget);
        Self(Shared::new(State {
            program: program.clone(),
            text: text.clone(),
            machine: UnsafeCell::new(machine),
            cursor: Cell::new((0, 0)),
        }))
    }

    /// Starts afresh if the text is the very one that it has, and tells whether it is.
    pub fn reuse_for(&self, text: &Str) -> bool {
        let budget = BASE_BUDGET + BUDGET_PER_BYTE * text.bytes().len() as i64;
        self.with(|machine| machine.budget = budget);
        core::ptr::eq(self.0.text.bytes(), text.bytes())
    }

    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut Machine) -> R) -> R {
        // SAFETY: no action calls this again, so it is the only reference to the machine.
        action(unsafe { &mut *self.0.machine.get() })
    }

    #[inline(always)]
    fn text(&self) -> Text<'_> {
        Text {
            bytes: self.0.text.bytes(),
            unicode: self.0.program.start().header(Header::Unicode) != 0,
        }
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.0.text.bytes().len()
    }

    /// Gives 1 for a match at or after `from`, 0 for none, and -1 once the budget is spent.
    #[inline(always)]
    pub fn search(&self, from: usize, sticky: bool) -> i32 {
        let State { program, text, .. } = &*self.0;
        self.with(|machine| program.search()(machine, program.start(), text.bytes(), from, sticky))
    }

    /// Whether the text between two positions is made of whole characters.
    #[inline(always)]
    pub fn is_whole(&self, start: usize, end: usize) -> bool {
        let text = self.text();
        self.0.text.is_known_ascii() || !(text.splits_pair(start) || text.splits_pair(end))
    }

    #[inline(always)]
    pub fn has_group(&self, group: usize) -> bool {
        self.end_of(group) != UNSET
    }

    #[inline(always)]
    pub fn start_of(&self, group: usize) -> usize {
        self.with(|machine| machine.registers[2 * group])
    }

    #[inline(always)]
    pub fn end_of(&self, group: usize) -> usize {
        self.with(|machine| machine.registers[2 * group + 1])
    }

    /// The position one character on, from which to search after an empty match.
    pub fn after(&self, position: usize) -> usize {
        let text = self.text();
        match text.ahead(position) {
            Some((_, next)) => next,
            None => text.after_unit(position),
        }
    }

    #[inline(never)]
    pub fn between(&self, start: usize, end: usize) -> Str {
        if !self.is_whole(start, end) {
            return self.with_half_pairs(start, end);
        }
        self.0.text.slice_bytes(start, end)
    }

    /// Half a pair has no bytes of its own in the text.
    #[cold]
    fn with_half_pairs(&self, start: usize, end: usize) -> Str {
        let text = Text {
            unicode: false,
            ..self.text()
        };
        let half =
            |position| string::from_unit(text.ahead(position).map_or(0, |step| step.0) as u16);
        if start == end {
            self.0.text.slice_bytes(0, 0)
        } else if text.splits_pair(start) {
            string::concat(half(start), &self.between(start + 2, end))
        } else {
            string::concat(self.between(start, end - 2), &half(end - 2))
        }
    }

    /// A position as JavaScript counts it.
    pub fn index_of(&self, position: usize) -> usize {
        if string::length(&self.0.text) == self.size() {
            return position;
        }
        self.move_cursor(position, usize::MAX).1
    }

    /// The position of a JavaScript index. It lies outside the text if the index does.
    pub fn position_of(&self, index: usize) -> usize {
        match self.move_cursor(self.size(), index) {
            (position, reached) if reached == index => position,
            (position, _) => position + 1,
        }
    }

    /// Moves to the position or to the index, whichever comes first.
    #[inline(never)]
    fn move_cursor(&self, last_position: usize, last_index: usize) -> (usize, usize) {
        let text = Text {
            unicode: false,
            ..self.text()
        };
        let (mut position, mut index) = self.0.cursor.get();
        while position > last_position || index > last_index {
            position = text.behind(position).map_or(0, |step| step.1);
            index -= 1;
        }
        loop {
            let room = (last_position - position).min(last_index - index);
            if room == 0 {
                break;
            }
            if eight_at(text.bytes, position).is_some_and(|eight| eight & HIGH_BITS == 0) {
                position += room.min(8);
                index += room.min(8);
            } else {
                position = text.after_unit(position);
                index += 1;
            }
        }
        self.0.cursor.set((position, index));
        (position, index)
    }
}
