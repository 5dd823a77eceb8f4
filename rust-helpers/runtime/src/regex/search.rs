//! Trying a program at one position of a text after another.

use super::attempt::Known;
use super::bytes::Bytes;
use super::machine::Machine;
use super::program::{operation, Header, Place};
use super::scan::next_start;
use super::text::Text;

const GAVE_UP: i32 = -1;

/// Gives 1 for a match at or after a position, 0 for none, and -1 once the budget is spent.
pub type Search = fn(&mut Machine, Place, &[u8], usize, bool) -> i32;

/// A way to run programs.
pub trait Runner {
    const STARTS: Option<Bytes>;
    /// It never backtracks.
    const IS_STRAIGHT: bool;

    /// The first word of the program, given that of the matcher's.
    fn program(given: Place<'_>) -> Place<'_>;

    /// The end of the match that starts here.
    fn attempt(machine: &mut Machine, program: Place, text: Text, start: usize) -> Option<usize>;
}

pub struct Interpreter;

impl Runner for Interpreter {
    const STARTS: Option<Bytes> = None;
    const IS_STRAIGHT: bool = false;

    #[inline(always)]
    fn program(given: Place<'_>) -> Place<'_> {
        given
    }

    #[inline(always)]
    fn attempt(machine: &mut Machine, program: Place, text: Text, start: usize) -> Option<usize> {
        let code = program.after(program.header(Header::Code));
        let mut thread = (code, start);
        while thread.0.word(0) != operation::MATCH {
            thread = match machine.step(program, code, text, thread, &Known::NOTHING) {
                Some(next) => next,
                None => machine.backtrack(program, code, text)?,
            };
        }
        Some(thread.1)
    }
}

pub fn search<R: Runner>(
    machine: &mut Machine,
    given: Place,
    bytes: &[u8],
    from: usize,
    sticky: bool,
) -> i32 {
    let program = R::program(given);
    let unicode = program.header(Header::Unicode) != 0;
    let text = Text { bytes, unicode };
    let fixed = sticky || program.header(Header::Anchored) != 0;
    // Node steps back to the start of a pair, and then also tries from between its halves.
    let steps_back = unicode && text.splits_pair(from);
    let mut start = if steps_back { from - 2 } else { from };
    let mut known_end = 0;
    machine.ruled_out = 0;
    if !R::IS_STRAIGHT {
        machine.reset();
    }
    while start <= bytes.len() {
        if !fixed {
            match next_start(program, text, start, &mut known_end, const { &R::STARTS }) {
                Some(next) => start = next,
                None => break,
            }
        }
        if let Some(end) = R::attempt(machine, program, text, start) {
            machine.found = [start, end];
            return 1;
        }
        if !R::IS_STRAIGHT && machine.budget < 0 {
            return GAVE_UP;
        }
        if fixed && start >= from {
            break;
        }
        start = text.after_unit(start);
        if !fixed {
            start = start.max(machine.ruled_out);
        }
    }
    0
}
