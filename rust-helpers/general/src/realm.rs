//! The built-in objects that the runtime itself needs. `src/general/module.ts` lists them in this order.

use crate::object::Object;
use crate::value::{Value, UNDEFINED};
use udfc_runtime::state::Place;

#[derive(Clone, Copy)]
pub enum Prototype {
    Object,
    Array,
    Function,
    String,
    Number,
    Boolean,
    Symbol,
    BigInt,
    Generator,
    Buffer,
    /// One follows for each kind of typed array.
    Typed,
}

/// Functions of `prelude/general/operations/`.
#[derive(Clone, Copy)]
pub enum Hook {
    Complain,
    ToPrimitive,
    Operate,
    Compare,
    LooselyEqual,
    WithKey,
    SetExotic,
    /// These are the built-in methods that `shortcuts.rs` goes round.
    Call,
    Push,
    CharAt,
    CharCodeAt,
}

pub const TYPED_KINDS: usize = 11;
const PROTOTYPES: usize = Prototype::Typed as usize + TYPED_KINDS;
const HOOKS: usize = Hook::CharCodeAt as usize + 1;
/// What `typeof` gives.
pub const TYPE_NAMES: usize = 8;

pub(crate) static VALUES: Place<[Value; PROTOTYPES + HOOKS + TYPE_NAMES]> =
    Place::new([UNDEFINED; PROTOTYPES + HOOKS + TYPE_NAMES]);
/// A string for each ASCII character, so that indexing a text seldom allocates.
pub(crate) static CHARACTERS: Place<[Value; 128]> = Place::new([UNDEFINED; 128]);

#[inline(always)]
pub(crate) fn prototype(which: Prototype) -> Option<Object> {
    VALUES.get()[which as usize].as_object()
}

/// For one of those before `BigInt`, which every module holds.
#[inline(always)]
pub(crate) fn held_prototype(which: Prototype) -> Object {
    VALUES.get()[which as usize].holder()
}

pub(crate) fn typed_prototype(kind: u8) -> Option<Object> {
    VALUES
        .get()
        .get(Prototype::Typed as usize + usize::from(kind))?
        .as_object()
}

#[inline(always)]
pub(crate) fn hook(which: Hook) -> Value {
    VALUES.get()[PROTOTYPES + which as usize]
}

#[inline(always)]
pub(crate) fn type_name(number: usize) -> Value {
    VALUES.get()[PROTOTYPES + HOOKS + number]
}
