//! A program, with the function that runs it.

use super::direct::{Direct, Pattern};
use super::program::Place;
use super::search::{search, Interpreter, Search};
use crate::list::List;
use crate::shared::Shared;
use core::cell::UnsafeCell;

/// The static part of a program.
pub struct Fixed {
    words: &'static [u32],
    search: Search,
}

impl Fixed {
    pub const fn interpreted(words: &'static [u32]) -> Self {
        let search = search::<Interpreter>;
        Self { words, search }
    }

    pub const fn direct<P: Pattern>() -> Self {
        if !Direct::<P>::FITS {
            return Self::interpreted(P::WORDS);
        }
        let (words, search) = (P::WORDS, search::<Direct<P>>);
        Self { words, search }
    }

    #[inline(always)]
    pub fn program(&'static self) -> Program {
        Program {
            fixed: self,
            built: None,
        }
    }
}

/// Gives the `Fixed` of a program that is compiled to code of its own.
#[macro_export]
macro_rules! direct_pattern {
    ($words:expr) => {{
        struct Words;

        impl $crate::regex::Pattern for Words {
            const WORDS: &'static [u32] = $words;
        }

        $crate::regex::Fixed::direct::<Words>()
    }};
}

#[derive(Clone)]
pub struct Program {
    fixed: &'static Fixed,
    /// The words of one that was compiled at run time.
    built: Option<Shared<UnsafeCell<List<u32>>>>,
}

impl Program {
    pub fn empty() -> Self {
        static NO_WORDS: Fixed = Fixed::interpreted(&[]);
        let built = Some(Shared::new(UnsafeCell::default()));
        Self {
            fixed: &NO_WORDS,
            built,
        }
    }

    /// Adds a word to a program that no matcher has yet.
    #[inline]
    pub fn push(&self, word: u32) {
        if let Some(words) = &self.built {
            // SAFETY: only a search borrows the words, and a search calls nothing that pushes.
            unsafe { &mut *words.get() }.push(word);
        }
    }

    #[inline(always)]
    pub(super) fn start(&self) -> Place<'_> {
        // SAFETY: as in `push`.
        let built = self.built.as_ref().map(|words| unsafe { &**words.get() });
        Place::first_of(built.unwrap_or(self.fixed.words))
    }

    #[inline(always)]
    pub(super) fn search(&self) -> Search {
        self.fixed.search
    }
}
