//! The keys of properties. Each is a number, so that finding a property compares no text.

use crate::value::{Value, SYMBOL, UNDEFINED};
use udfc_runtime::list::List;
use udfc_runtime::state::Place;
use udfc_runtime::{number, string, Key as _, Str};

/// A name's number among the names, a symbol's among the symbols, or an array index.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Key(pub u32);

const INDEX: u32 = 1 << 31;
const SYMBOLIC: u32 = 1 << 30;
/// A symbol that no listing shows: a private name, or one of the prelude's own.
const HIDDEN: u32 = 1 << 29;
/// A hidden symbol that an object must have, or its use throws.
const PRIVATE: u32 = 1 << 28;
/// A private name that prototypes do not hand down.
const OWN: u32 = 1 << 27;

impl Key {
    /// What no property has.
    pub const NONE: Self = Self(0);
    pub const LENGTH: Self = Self(1);
    pub const NAME: Self = Self(2);
    pub const PROTOTYPE: Self = Self(3);
    pub const CONSTRUCTOR: Self = Self(4);

    #[inline(always)]
    pub const fn of_index(index: u32) -> Self {
        Self(index | INDEX)
    }

    #[inline(always)]
    pub fn index(self) -> Option<usize> {
        (self.0 >= INDEX).then_some((self.0 - INDEX) as usize)
    }

    /// As `index`, but also for those that are so large that they are held as names.
    #[inline(never)]
    pub fn array_index(self) -> Option<u32> {
        match self.index() {
            Some(index) => Some(index as u32),
            None if self.is_symbol() => None,
            None => as_array_index(self.name()?),
        }
    }

    #[inline(always)]
    fn name(self) -> Option<&'static Str> {
        let names = match self.is_lasting_name() {
            true => LASTING.get(),
            false => PASSING.get(),
        };
        names.names.get((self.0 as usize).wrapping_sub(names.first))
    }

    /// Whether an array or a function may have it without an entry.
    #[inline(always)]
    pub fn may_be_implicit(self) -> bool {
        self.0 as i32 <= Self::PROTOTYPE.0 as i32
    }

    fn has(self, flag: u32) -> bool {
        self.0 & (INDEX | flag) == flag
    }

    pub fn is_symbol(self) -> bool {
        self.has(SYMBOLIC)
    }

    /// Whether the module itself holds its text.
    pub fn is_lasting_name(self) -> bool {
        self.0 as usize <= LASTING.get().names.len()
    }

    pub fn is_hidden(self) -> bool {
        self.has(HIDDEN)
    }

    pub fn is_private(self) -> bool {
        self.has(PRIVATE)
    }

    pub fn is_never_inherited(self) -> bool {
        self.has(OWN)
    }

    #[inline(always)]
    pub const fn symbol(self) -> Value {
        Value::tagged(SYMBOL, self.0)
    }

    /// The text of a name or an index, or the description of a symbol.
    pub fn text(self) -> Option<Str> {
        if let Some(index) = self.index() {
            return Some(number::integer_to_text(index as i64));
        }
        if self.is_symbol() {
            let number = (self.0 % OWN) as usize;
            let (lasting, passing) = (&LASTING.get().symbols, &PASSING.get().symbols);
            return lasting
                .get(number)
                .or_else(|| passing.get(number - lasting.len()))?
                .clone();
        }
        self.name().cloned()
    }
}

pub(crate) struct Names {
    /// The key of the first name.
    first: usize,
    names: List<Str>,
    /// Open addressing. Each holds a place among the names, plus one.
    buckets: List<u32>,
    symbols: List<Option<Str>>,
}

/// Those of the module, and those that this call has added.
pub(crate) static LASTING: Place<Names> = Place::new(Names::starting_at(1));
static PASSING: Place<Names> = Place::new(Names::starting_at(0));

impl Names {
    const fn starting_at(first: usize) -> Self {
        Self {
            first,
            names: List::new(),
            buckets: List::new(),
            symbols: List::new(),
        }
    }

    #[inline(always)]
    fn find(&self, text: &Str, hash: u32) -> Option<Key> {
        let mut bucket = hash as usize;
        loop {
            bucket &= self.buckets.len().wrapping_sub(1);
            let place = (*self.buckets.get(bucket)? as usize).checked_sub(1)?;
            let name = self.names.get(place)?;
            if name.size() == text.size() && string::equals(name, text) {
                return Some(Key((self.first + place) as u32));
            }
            bucket += 1;
        }
    }

    pub(crate) fn reserve(&mut self, count: usize) {
        self.names.reserve(count);
        self.buckets = List::filled(0, (count + count / 2).next_power_of_two());
        (0..self.names.len()).for_each(|place| self.link(place));
    }

    fn link(&mut self, place: usize) {
        let mask = self.buckets.len() - 1;
        let mut bucket = self.names[place].hash() as usize;
        while self.buckets[bucket & mask] != 0 {
            bucket += 1;
        }
        self.buckets[bucket & mask] = place as u32 + 1;
    }

    pub(crate) fn add(&mut self, text: Str) -> Key {
        let place = self.names.len();
        if place == self.names.capacity() {
            self.reserve(2 * place + 16);
        }
        self.names.push(text);
        self.link(place);
        Key((self.first + place) as u32)
    }

    pub(crate) fn add_symbol(&mut self, description: Option<Str>) {
        self.symbols.push(description);
    }
}

/// The heap that held this call's names is gone.
pub(crate) fn forget_passing() {
    let first = LASTING.get().names.len() + 1;
    core::mem::forget(core::mem::replace(PASSING.get(), Names::starting_at(first)));
}

/// At the end of set-up, keeps the names that it added.
pub(crate) fn keep_passing() {
    for name in PASSING.get().names.iter() {
        LASTING.get().add(name.clone());
    }
    for description in PASSING.get().symbols.iter() {
        LASTING.get().add_symbol(description.clone());
    }
    forget_passing();
}

/// The number that the text is the usual form of, if it is below 2^32 - 1.
#[inline(always)]
fn as_array_index(text: &Str) -> Option<u32> {
    let digits = text.bytes();
    if !digits.first()?.is_ascii_digit() || (digits.len() > 1 && digits[0] == b'0') {
        return None;
    }
    let add_digit = |index: u32, digit: &u8| {
        index
            .checked_mul(10)?
            .checked_add(char::from(*digit).to_digit(10)?)
    };
    digits
        .iter()
        .try_fold(0, add_digit)
        .filter(|&index| index != u32::MAX)
}

/// Without `adds`, a text that no property has as its name gives `Key::NONE`.
#[inline(never)]
pub(crate) fn of_text(text: &Str, adds: bool) -> Key {
    if let Some(index) = as_array_index(text).filter(|&index| index < INDEX) {
        return Key::of_index(index);
    }
    let hash = text.hash();
    match LASTING
        .get()
        .find(text, hash)
        .or_else(|| PASSING.get().find(text, hash))
    {
        Some(key) => key,
        None if adds => PASSING.get().add(text.clone()),
        None => Key::NONE,
    }
}

fn new_key(description: Value, flags: u32) -> Value {
    let number = LASTING.get().symbols.len() + PASSING.get().symbols.len();
    let text = (description != UNDEFINED).then(|| Str::clone(&description.as_text()));
    PASSING.get().add_symbol(text);
    Key(SYMBOLIC | flags | number as u32).symbol()
}

/// `description` is a string or `undefined`.
pub fn new_symbol(description: Value) -> Value {
    new_key(description, 0)
}

pub fn new_private_name(description: Value) -> Value {
    new_key(description, HIDDEN | PRIVATE | OWN)
}
