//! Running a program at one position of a text.

use super::bytes::Bytes;
use super::machine::{Action, Machine, UNSET};
use super::program::{
    differ_only_in_case, operation, Header, Place, GREEDY, LAZY, POSSESSIVE, UNBOUNDED,
};
use super::text::Text;

const RUN_SIZE: usize = 6;

/// The next instruction, and the position in the text.
type Thread<'program> = (Place<'program>, usize);

/// What direct code knows of one instruction.
pub(super) struct Known {
    /// Where it stops, if it is a run.
    pub stops: Option<Bytes>,
    /// Nothing after it can fail.
    pub is_last: bool,
    /// No instruction of the program leaves a choice, so an attempt needs no budget.
    pub is_straight: bool,
}

impl Known {
    pub const NOTHING: Self = Self {
        stops: None,
        is_last: false,
        is_straight: false,
    };
}

impl Machine {
    /// Goes on at `first`, and keeps `second` for later.
    #[inline(always)]
    fn fork<'program>(
        &mut self,
        (program, code): (Place, Place),
        [first, second]: [Place<'program>; 2],
        text: Text,
        position: usize,
    ) -> Place<'program> {
        if fails_at_once(program, first, text, position) {
            return second;
        }
        if !fails_at_once(program, second, text, position) {
            self.push(Action::Resume, second.distance_from(code), position, 0);
        }
        first
    }

    #[inline(always)]
    pub(super) fn step<'program>(
        &mut self,
        program: Place<'program>,
        code: Place<'program>,
        text: Text,
        (place, position): Thread<'program>,
        known: &Known,
    ) -> Option<Thread<'program>> {
        let operand = || place.number(1);
        let set = || program.set_at(operand());
        let holds = |condition: bool, size: usize| condition.then(|| (place.after(size), position));
        match place.word(0) {
            operation::TEXT => {
                let expected = place.after(1).table();
                let found = text.bytes.get(position..position + expected.len())?;
                let mut pairs = found.iter().zip(expected);
                let equal = pairs.all(|(&byte, &word)| u32::from(byte) == word);
                equal.then(|| (place.after(2 + expected.len()), position + expected.len()))
            }
            operation::CHARACTER => Some((place.after(2), text.take(set(), position)?)),
            operation::CHARACTER_BEHIND => {
                Some((place.after(2), text.take_behind(set(), position)?))
            }
            operation::RUN => {
                let end = self.run(program, code, text, (place, position), known)?;
                Some((place.after(RUN_SIZE), end))
            }
            operation::FORK => {
                let ways = ordered(place.after(3), code.after(operand()), place.word(2) != 0);
                Some((self.fork((program, code), ways, text, position), position))
            }
            operation::JUMP => Some((code.after(operand()), position)),
            operation::MARK => {
                self.registers[operand()] = position;
                holds(true, 2)
            }
            operation::SAVE => {
                self.assign(operand(), position);
                holds(true, 2)
            }
            operation::CLEAR => {
                (operand()..place.number(2)).for_each(|register| self.assign(register, UNSET));
                holds(true, 3)
            }
            operation::START => {
                let after_break = || operand() != 0 && text.take_behind(set(), position).is_some();
                holds(position == 0 || after_break(), 2)
            }
            operation::END => {
                let before_break = || operand() != 0 && text.take(set(), position).is_some();
                holds(position == text.bytes.len() || before_break(), 2)
            }
            operation::BOUNDARY => {
                let before = text.take_behind(set(), position).is_some();
                let after = text.take(set(), position).is_some();
                holds((before == after) == (place.word(2) != 0), 3)
            }
            operation::REFERENCE => {
                let end = self.refer(program, text, (place, position))?;
                Some((place.after(3), end))
            }
            operation::LOOK => {
                self.assign(operand() + 1, position);
                self.assign(operand(), self.stack.len());
                holds(true, 2)
            }
            operation::COMMIT => {
                self.drop_choices(self.registers[operand()]);
                Some((place.after(2), self.registers[operand() + 1]))
            }
            operation::LOOP => Some((
                self.turn((program, code), text, (place, position)),
                position,
            )),
            operation::AGAIN => {
                let start = code.after(operand());
                let (counter, least) = (start.number(2), start.number(3));
                let turns = self.registers[counter].wrapping_add(1);
                self.budget -= 1;
                if turns >= least && self.registers[counter + 1] == position || self.budget < 0 {
                    return None;
                }
                self.assign(counter, turns);
                Some((start, position))
            }
            other => holds(other != operation::FAIL, 0),
        }
    }

    #[inline(always)]
    fn run(
        &mut self,
        program: Place,
        code: Place,
        text: Text,
        thread: Thread,
        known: &Known,
    ) -> Option<usize> {
        let (place, mut position) = thread;
        let set = program.set_at(place.number(1));
        let (least, most, mode) = (place.number(2), place.number(3), place.word(4));
        // A scan finds the first character as well as the others, and nothing here needs its end.
        let keeps_all = mode == POSSESSIVE || mode == GREEDY && known.is_last;
        let scans_first = known.stops.is_some() && keeps_all && (least, most) == (1, UNBOUNDED);
        for _ in usize::from(scans_first)..least {
            position = text.take(set, position)?;
        }
        let (floor, subject) = (position, place.distance_from(code));
        if mode == LAZY {
            self.push(Action::Lengthen, subject, position, most - least);
        } else if most == UNBOUNDED {
            position = text.take_all(set, position, &known.stops);
        } else {
            for _ in least..most {
                let Some(next) = text.take(set, position) else {
                    break;
                };
                position = next;
            }
        }
        if scans_first && position == floor {
            return None;
        }
        if !known.is_straight {
            self.budget -= ((position - thread.1) / 4) as i64;
        }
        if place.word(5) != 0 && !known.is_last {
            self.ruled_out = position;
        }
        if mode == GREEDY && !keeps_all && position > floor {
            self.push(Action::Shorten, subject + RUN_SIZE, position, floor);
        }
        Some(position)
    }

    /// Decides between another turn of a loop and its exit.
    #[inline(always)]
    fn turn<'program>(
        &mut self,
        (program, code): (Place, Place<'program>),
        text: Text,
        (place, position): Thread<'program>,
    ) -> Place<'program> {
        let (body, exit) = (place.after(6), code.after(place.number(1)));
        let turns = self.registers[place.number(2)].wrapping_add(1);
        if turns < place.number(3) {
            body
        } else if turns >= place.number(4) {
            exit
        } else {
            let ways = ordered(body, exit, place.word(5) != 0);
            self.fork((program, code), ways, text, position)
        }
    }

    /// Matches the text of a group again, and gives the position after it.
    #[inline(never)]
    fn refer(&mut self, program: Place, text: Text, thread: Thread) -> Option<usize> {
        let (place, mut position) = thread;
        let (start, end) = (place.number(1), place.number(1) + 1);
        let (start, end) = (self.registers[start], self.registers[end]);
        let (start, end) = match start == UNSET || end == UNSET {
            true => (0, 0),
            false => (start, end),
        };
        let runs = match program.header(Header::CaseRuns) {
            0 => &[],
            address => program.after(address).table(),
        };
        let backward = place.word(2) != 0;
        let read = |from| match backward {
            true => text.behind(from),
            false => text.ahead(from),
        };
        let (mut cursor, stop) = if backward { (end, start) } else { (start, end) };
        while cursor != stop {
            let (expected, found);
            (expected, cursor) = read(cursor)?;
            (found, position) = read(position)?;
            self.budget -= 1;
            if !differ_only_in_case(runs, expected, found) {
                return None;
            }
        }
        (!text.unicode || !text.splits_pair(position)).then_some(position)
    }

    /// For direct code, whose patterns share one copy.
    #[inline(never)]
    pub(super) fn backtrack_apart<'program>(
        &mut self,
        program: Place<'program>,
        code: Place<'program>,
        text: Text,
    ) -> Option<Thread<'program>> {
        self.backtrack(program, code, text)
    }

    #[inline(always)]
    pub(super) fn backtrack<'program>(
        &mut self,
        program: Place<'program>,
        code: Place<'program>,
        text: Text,
    ) -> Option<Thread<'program>> {
        while self.budget >= 0 {
            let entry = self.stack.pop()?;
            let (subject, mut position, limit) = (entry.subject(), entry.value, entry.limit);
            let place = code.after(subject);
            self.budget -= 1;
            match entry.action() {
                Action::Restore => self.registers[subject] = entry.value,
                Action::Resume => return Some((place, position)),
                Action::Shorten => {
                    position = text.behind(position)?.1;
                    while position > limit && cannot_start(place, text, position) {
                        position = text.behind(position)?.1;
                    }
                    self.budget -= ((entry.value - position) / 4) as i64;
                    if position > limit {
                        self.push(Action::Shorten, subject, position, limit);
                    }
                    return Some((place, position));
                }
                Action::Lengthen => {
                    if let Some(next) = text.take(program.set_at(place.number(1)), position) {
                        if limit > 1 {
                            self.push(Action::Lengthen, subject, next, limit - 1);
                        }
                        return Some((place.after(RUN_SIZE), next));
                    }
                }
            }
        }
        None
    }
}

#[inline(always)]
fn ordered<T>(first: T, second: T, swapped: bool) -> [T; 2] {
    if swapped {
        [second, first]
    } else {
        [first, second]
    }
}

/// Whether the instruction is a text that plainly is not here.
#[inline(always)]
fn cannot_start(place: Place, text: Text, position: usize) -> bool {
    place.word(0) == operation::TEXT && text.bytes.get(position) != Some(&(place.word(2) as u8))
}

/// As `cannot_start`, for more kinds of instruction.
#[inline(always)]
fn fails_at_once(program: Place, place: Place, text: Text, position: usize) -> bool {
    let lacks_byte = || match text.bytes.get(position) {
        Some(&byte) => byte < 0x80 && !program.set_at(place.number(1)).has_byte(byte),
        None => true,
    };
    match place.word(0) {
        operation::CHARACTER => lacks_byte(),
        operation::RUN => place.word(2) != 0 && lacks_byte(),
        operation::START => place.word(1) == 0 && position != 0,
        operation::END => place.word(1) == 0 && position != text.bytes.len(),
        _ => cannot_start(place, text, position),
    }
}
