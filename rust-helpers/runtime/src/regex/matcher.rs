//! Searching one text with one program. This is all that the prelude sees.

use super::compiled::Program;
use super::machine::{Machine, UNSET};
use super::program::{operation, Header};
use super::scan::eight_at;
use super::text::Text;
use crate::block::HIGH_BITS;
use crate::shared::Shared;
use crate::string::{self, Str};
use core::cell::{Cell, UnsafeCell};

/// The steps that all the searches of a matcher may take: a base, and more for each byte of text.
const BASE_BUDGET: i64 = 1 << 25;
const BUDGET_PER_BYTE: i64 = 256;

struct State {
    text: Str,
    /// Those of `text`, one load nearer.
    bytes: *const [u8],
    unicode: bool,
    machine: UnsafeCell<Machine>,
    /// The last position that was converted, in bytes and in UTF-16 units. The next is usually near.
    cursor: Cell<(usize, usize)>,
}

#[derive(Clone)]
pub struct Matcher(Shared<State>);

#[inline(always)]
fn budget_for(text: &Str) -> i64 {
    BASE_BUDGET + BUDGET_PER_BYTE * text.size() as i64
}

#[inline(always)]
fn machine_for(program: &Program, text: &Str) -> Machine {
    Machine::new(program.start().header(Header::Registers), budget_for(text))
}

/// As one `search` from the start, for a caller that needs no more than its outcome.
#[inline(always)]
pub fn test(program: &Program, text: &Str) -> i32 {
    let machine = &mut machine_for(program, text);
    program.search()(machine, program.start(), text.bytes(), 0, false)
}

impl Matcher {
    #[inline]
    pub fn new(program: &Program, text: &Str) -> Self {
        Self(Shared::new(State {
            text: text.clone(),
            bytes: text.bytes(),
            unicode: program.start().header(Header::Unicode) != 0,
            machine: UnsafeCell::new(machine_for(program, text)),
            cursor: Cell::new((0, 0)),
        }))
    }

    /// Starts afresh if the text is the very one that it has, and tells whether it is.
    pub fn reuse_for(&self, text: &Str) -> bool {
        self.with(|machine| machine.budget = budget_for(text));
        core::ptr::eq(self.0.text.bytes(), text.bytes())
    }

    #[inline(always)]
    fn with<R>(&self, action: impl FnOnce(&mut Machine) -> R) -> R {
        // SAFETY: no action calls this again, so it is the only reference to the machine.
        action(unsafe { &mut *self.0.machine.get() })
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        // SAFETY: a string changes only through its one handle, and the state never changes its own.
        unsafe { &*self.0.bytes }
    }

    #[inline(always)]
    fn text(&self) -> Text<'_> {
        Text {
            bytes: self.bytes(),
            unicode: self.0.unicode,
        }
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.bytes().len()
    }

    /// Gives 1 for a match at or after `from`, 0 for none, and -1 once the budget is spent.
    /// The program is the one that it was made for. Given anew, a known one is called directly.
    #[inline(always)]
    pub fn search(&self, program: &Program, from: usize, sticky: bool) -> i32 {
        self.with(|machine| program.search()(machine, program.start(), self.bytes(), from, sticky))
    }

    /// If the program is one class of characters, the end of the matches that follow the last without
    /// a gap. Otherwise the end of the last.
    #[inline(always)]
    pub fn end_of_run(&self, program: &Program) -> usize {
        let start = program.start();
        let code = start.after(start.header(Header::Code));
        if code.word(0) != operation::CHARACTER || code.word(2) != operation::MATCH {
            return self.end_of(0);
        }
        let end = self
            .text()
            .take_all(start.set_at(code.number(1)), self.end_of(0), &None);
        self.with(|machine| machine.found[1] = end);
        end
    }

    /// Whether the text between two positions within it is surely made of whole characters. At the end
    /// of the text, the junk there may make it seem not to be.
    #[inline(always)]
    pub fn is_whole(&self, start: usize, end: usize) -> bool {
        let first = self.bytes().as_ptr() as usize;
        // SAFETY: a byte past any string can be read.
        let starts_character = |position| unsafe { *((first + position) as *const i8) >= -0x40 };
        starts_character(start) && starts_character(end)
    }

    #[inline(always)]
    pub fn has_group(&self, group: usize) -> bool {
        self.end_of(group) != UNSET
    }

    #[inline(always)]
    pub fn start_of(&self, group: usize) -> usize {
        self.edge_of(group, 0)
    }

    #[inline(always)]
    pub fn end_of(&self, group: usize) -> usize {
        self.edge_of(group, 1)
    }

    #[inline(always)]
    fn edge_of(&self, group: usize, side: usize) -> usize {
        self.with(|machine| match group {
            0 => machine.found[side],
            _ => machine.registers[2 * group + side],
        })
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
            return string::between_offsets(&self.0.text, start, end);
        }
        // A character that is whole and takes one byte is ASCII.
        if end == start + 1 {
            return string::from_byte(self.0.text.byte_at(start));
        }
        self.0.text.slice_bytes(start, end)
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
