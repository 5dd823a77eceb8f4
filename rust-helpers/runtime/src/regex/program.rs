//! The words of a compiled pattern: a header, character sets, and instructions.
//! `prelude/regexp/compiler/program.ts` writes them, and nothing else does.

use core::marker::PhantomData;

/// The first words. An address counts words from the start, and is 0 for a part that is missing.
#[derive(Clone, Copy)]
pub(super) enum Header {
    /// The address of the instructions, from which their targets count.
    Code,
    Registers,
    Unicode,
    /// A match can start only where the text does.
    Anchored,
    /// The address of a set that holds the first byte of every match.
    Leading,
    /// The first byte, last byte and length of a text that every match holds, eight bits each.
    Landmark,
    /// The address of a set that holds every byte of a match before its landmark.
    Approach,
    /// The address of the table by which backreferences ignore case.
    CaseRuns,
}

/// The first word of an instruction. Each comment starts with the operands.
pub(super) mod operation {
    pub const MATCH: u32 = 0;
    pub const FAIL: u32 = 1;
    /// Length, and that many ASCII characters.
    pub const TEXT: u32 = 2;
    /// Set.
    pub const CHARACTER: u32 = 3;
    /// Set. It reads leftwards.
    pub const CHARACTER_BEHIND: u32 = 4;
    /// Set, least, most, mode, and whether a failed search can go on from the run's end.
    pub const RUN: u32 = 5;
    /// Target, and whether to try that before the next instruction.
    pub const FORK: u32 = 6;
    /// Target.
    pub const JUMP: u32 = 7;
    /// Register. It gets the position for good.
    pub const MARK: u32 = 8;
    /// Register. It gets the position until the matcher backtracks.
    pub const SAVE: u32 = 9;
    /// First register, and the end of them.
    pub const CLEAR: u32 = 10;
    /// The set of line breaks, if they count.
    pub const START: u32 = 11;
    /// The set of line breaks, if they count.
    pub const END: u32 = 12;
    /// The set of word characters, and whether it is negated.
    pub const BOUNDARY: u32 = 13;
    /// The first register of a group, and whether it reads leftwards.
    pub const REFERENCE: u32 = 14;
    /// The first of two registers, which get the height of the stack and the position.
    pub const LOOK: u32 = 15;
    /// The register of a `LOOK`. It goes back to that position, and drops the choices made since.
    pub const COMMIT: u32 = 16;
    /// Target of the exit, counter, least, most, and whether it is lazy. The register after the
    /// counter holds the start of the turn, if a turn can be empty.
    pub const LOOP: u32 = 17;
    /// Target, which is a `LOOP`.
    pub const AGAIN: u32 = 18;
}

pub(super) const GREEDY: u32 = 0;
pub(super) const LAZY: u32 = 1;
pub(super) const POSSESSIVE: u32 = 2;
pub(super) const UNBOUNDED: usize = i32::MAX as usize;

/// A word of a program. The program's own words say how far on it is safe to read.
#[derive(Clone, Copy)]
pub struct Place<'program>(*const u32, PhantomData<&'program [u32]>);

impl<'program> Place<'program> {
    #[inline(always)]
    pub fn first_of(words: &'program [u32]) -> Self {
        Self(words.as_ptr(), PhantomData)
    }

    #[inline(always)]
    pub fn after(self, words: usize) -> Self {
        Self(self.0.wrapping_add(words), PhantomData)
    }

    #[inline(always)]
    pub fn distance_from(self, earlier: Self) -> usize {
        // SAFETY: both are words of one program.
        unsafe { self.0.offset_from(earlier.0) as usize }
    }

    #[inline(always)]
    pub fn word(self, index: usize) -> u32 {
        // SAFETY: the pattern compiler writes whole instructions and sets, and valid addresses.
        unsafe { self.0.add(index).read() }
    }

    #[inline(always)]
    pub fn number(self, index: usize) -> usize {
        self.word(index) as usize
    }

    #[inline(always)]
    pub(super) fn header(self, field: Header) -> usize {
        self.number(field as usize)
    }

    /// The words that follow their count.
    #[inline(always)]
    pub fn table(self) -> &'program [u32] {
        // SAFETY: the pattern compiler wrote this many words after the count.
        unsafe { core::slice::from_raw_parts(self.0.add(1), self.number(0)) }
    }

    #[inline(always)]
    pub(super) fn set_at(self, address: usize) -> Set<'program> {
        Set(self.after(address))
    }
}

/// A bit for each byte, and then a table of rising bounds.
#[derive(Clone, Copy)]
pub(super) struct Set<'program>(Place<'program>);

impl Set<'_> {
    /// Bytes past ASCII are members only if all the characters that they can form are.
    #[inline(always)]
    pub fn has_byte(self, byte: u8) -> bool {
        self.0.word(usize::from(byte >> 5)) >> (byte & 31) & 1 != 0
    }

    #[inline(always)]
    pub fn has(self, character: u32) -> bool {
        if character < 0x80 {
            return self.has_byte(character as u8);
        }
        self.may_have_wide() && self.has_wide(character)
    }

    #[inline(always)]
    pub fn may_have_wide(self) -> bool {
        let bounds = self.0.after(8).table();
        bounds.last().is_some_and(|&end| end > 0x80)
    }

    #[inline(never)]
    fn has_wide(self, character: u32) -> bool {
        let bounds = self.0.after(8).table();
        bounds.partition_point(|&bound| bound <= character) % 2 == 1
    }
}

/// Whether two characters lie on one cycle of cases. `runs` are triples of a first character, a last
/// one, and the distance from each to the next of its cycle, which is 0 for pairs of neighbours.
pub(super) fn differ_only_in_case(runs: &[u32], first: u32, second: u32) -> bool {
    let mut current = first;
    while current != second {
        let Some(run) = runs.chunks_exact(3).find(|run| current <= run[1]) else {
            return false;
        };
        current = match run[2] {
            _ if current < run[0] => return false,
            0 => run[0] + ((current - run[0]) ^ 1),
            distance => current.wrapping_add(distance),
        };
        if current == first {
            return false;
        }
    }
    true
}
