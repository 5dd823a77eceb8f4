//! A pattern that is known when compiling gets its own copy of the matcher, in which each
//! instruction is a constant. Rust then reduces that to code for this one pattern.

use super::attempt::Known;
use super::bytes::Bytes;
use super::machine::Machine;
use super::program::{operation, Header, Place, GREEDY, POSSESSIVE};
use super::search::Runner;
use super::text::Text;
use core::marker::PhantomData;

/// A longer program is left to the interpreter, which is smaller. `Direct::attempt` lists this many.
const MOST_INSTRUCTIONS: usize = 32;
/// The words of a set before the count of its bounds.
const BITMAP_WORDS: usize = 8;

pub trait Pattern {
    const WORDS: &'static [u32];
}

pub struct Direct<P>(PhantomData<P>);

const fn code_of(words: &[u32]) -> &[u32] {
    words.split_at(words[Header::Code as usize] as usize).1
}

/// The place of the instruction with this number, or that past the last.
const fn start_of(code: &[u32], mut number: usize) -> usize {
    let mut place = 0;
    while number > 0 && place < code.len() {
        place += match code[place] {
            operation::MATCH | operation::FAIL => 1,
            operation::TEXT => 2 + code[place + 1] as usize,
            operation::FORK | operation::CLEAR | operation::BOUNDARY | operation::REFERENCE => 3,
            operation::RUN | operation::LOOP => 6,
            _ => 2,
        };
        number -= 1;
    }
    place
}

const fn bounds_at(words: &[u32], address: u32) -> &[u32] {
    let table = words.split_at(address as usize + BITMAP_WORDS).1;
    table.split_at(1).1.split_at(table[0] as usize).0
}

/// Where the instruction at `place` stops, if it is a run.
const fn run_stops(words: &[u32], place: usize) -> Option<Bytes> {
    match code_of(words).split_at(place).1 {
        [operation::RUN, set, ..] => Bytes::stops(bounds_at(words, *set), true),
        _ => None,
    }
}

/// Whether a match is certain once the instruction at `place` has passed.
const fn is_last(code: &[u32], place: usize) -> bool {
    let rest = code.split_at(place).1;
    let mut after = rest.split_at(start_of(rest, 1)).1;
    while let [operation::MARK, _, others @ ..] = after {
        after = others;
    }
    matches!(after, [operation::MATCH, ..])
}

/// Whether no instruction leaves anything to go back to.
const fn is_straight(mut code: &[u32]) -> bool {
    use operation::{BOUNDARY, CHARACTER, END, MARK, MATCH, RUN, START, TEXT};
    loop {
        match *code {
            [] => return true,
            [MATCH | TEXT | CHARACTER | MARK | START | END | BOUNDARY, ..] => {}
            [RUN, _, _, _, POSSESSIVE, ..] => {}
            [RUN, _, _, _, GREEDY, ..] if is_last(code, 0) => {}
            _ => return false,
        }
        code = code.split_at(start_of(code, 1)).1;
    }
}

/// The bytes with which a match may start. The first instruction often knows better than the header.
const fn starts(words: &[u32]) -> Option<Bytes> {
    let mut code = code_of(words);
    while let [operation::MARK | operation::SAVE, _, rest @ ..] = code {
        code = rest;
    }
    match (code, words[Header::Leading as usize]) {
        (_, 0) => None,
        ([operation::CHARACTER, set, ..] | [operation::RUN, set, 1..=u32::MAX, ..], _) => {
            Bytes::stops(bounds_at(words, *set), false)
        }
        (_, leading) => Bytes::stops(bounds_at(words, leading), false),
    }
}

impl<P: Pattern> Direct<P> {
    const CODE: &'static [u32] = code_of(P::WORDS);
    pub(super) const FITS: bool = start_of(Self::CODE, MOST_INSTRUCTIONS) == Self::CODE.len();

    const fn known(number: usize) -> Known {
        let place = start_of(Self::CODE, number);
        Known {
            stops: run_stops(P::WORDS, place),
            is_last: is_last(Self::CODE, place),
            is_straight: Self::IS_STRAIGHT,
        }
    }
}

impl<P: Pattern> Runner for Direct<P> {
    const STARTS: Option<Bytes> = starts(P::WORDS);
    const IS_STRAIGHT: bool = is_straight(Self::CODE);

    #[inline(always)]
    fn program(_: Place<'_>) -> Place<'_> {
        Place::first_of(P::WORDS)
    }

    /// The instructions follow one another, so that going on to the next needs no dispatch.
    #[inline(always)]
    fn attempt(machine: &mut Machine, program: Place, text: Text, start: usize) -> Option<usize> {
        let code = program.after(program.header(Header::Code));
        let (mut place, mut position) = (0, start);
        'trying: loop {
            'going: {
                macro_rules! instructions {
                    ($($number:literal)*) => {$(
                        if const { start_of(Self::CODE, $number) < Self::CODE.len() } {
                            let here = const { start_of(Self::CODE, $number) };
                            let known = const { &Self::known($number) };
                            if place == here {
                                if Self::CODE[here] == operation::MATCH {
                                    return Some(position);
                                }
                                let thread = (code.after(here), position);
                                let Some(next) = machine.step(program, code, text, thread, known) else {
                                    break 'going;
                                };
                                (place, position) = (next.0.distance_from(code), next.1);
                            }
                        }
                    )*};
                }
                instructions!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
                instructions!(16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
                continue 'trying;
            }
            if Self::IS_STRAIGHT || machine.stack.is_empty() {
                return None;
            }
            let next = machine.backtrack_apart(program, code, text)?;
            (place, position) = (next.0.distance_from(code), next.1);
        }
    }
}
