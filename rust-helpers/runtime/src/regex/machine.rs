//! The state of a match in progress: its registers, and the choices that it can go back to.

use crate::list::List;

/// A register without a position. As a counter it is one below the first turn.
pub(super) const UNSET: usize = usize::MAX;

/// What to do on backtracking.
#[derive(Clone, Copy)]
pub(super) enum Action {
    /// Put `value` back in the register `subject`, and go on backtracking.
    Restore,
    /// Go on at the instruction `subject`, from the position `value`.
    Resume,
    /// As `Resume`, after giving back a character of a run that reaches down to `limit`.
    Shorten,
    /// Let the run `subject`, which has room for `limit` more, take another character.
    Lengthen,
}

/// Kept to three words, since a loop leaves one for each turn.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    action_and_subject: usize,
    pub value: usize,
    pub limit: usize,
}

impl Entry {
    #[inline(always)]
    pub fn action(self) -> Action {
        match self.action_and_subject & 3 {
            0 => Action::Restore,
            1 => Action::Resume,
            2 => Action::Shorten,
            _ => Action::Lengthen,
        }
    }

    #[inline(always)]
    pub fn subject(self) -> usize {
        self.action_and_subject >> 2
    }
}

pub struct Machine {
    /// The start and end of the last match.
    pub found: [usize; 2],
    /// The first two are not used, so a pattern without groups or counters has none.
    pub registers: List<usize>,
    pub(super) stack: List<Entry>,
    /// The work that may still be done. Below zero, the machine has given up.
    pub budget: i64,
    /// No match starts between the last attempt and this position.
    pub ruled_out: usize,
}

impl Machine {
    #[inline(always)]
    pub fn new(register_count: usize, budget: i64) -> Self {
        Self {
            found: [UNSET; 2],
            registers: match register_count {
                ..=2 => List::default(),
                count => List::filled(UNSET, count),
            },
            stack: List::default(),
            budget,
            ruled_out: 0,
        }
    }

    /// Undoes the last match.
    #[inline(always)]
    pub fn reset(&mut self) {
        while let Some(entry) = self.stack.pop() {
            if let Action::Restore = entry.action() {
                self.registers[entry.subject()] = entry.value;
            }
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, action: Action, subject: usize, value: usize, limit: usize) {
        self.stack.push(Entry {
            action_and_subject: subject << 2 | action as usize,
            value,
            limit,
        });
    }

    #[inline(never)]
    pub fn assign(&mut self, register: usize, value: usize) {
        let old = core::mem::replace(&mut self.registers[register], value);
        if old != value {
            self.push(Action::Restore, register, old, 0);
        }
    }

    /// Makes a lookaround final. What it captured must still be undone on backtracking.
    #[inline(never)]
    pub fn drop_choices(&mut self, height: usize) {
        let mut kept = height;
        for index in height..self.stack.len() {
            let entry = self.stack[index];
            if let Action::Restore = entry.action() {
                self.stack[kept] = entry;
                kept += 1;
            }
        }
        self.budget -= (self.stack.len() - height) as i64;
        while self.stack.len() > kept {
            self.stack.pop();
        }
    }
}
