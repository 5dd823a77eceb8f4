//! The leaves of a collection, record, tuple or option, in order.
//!
//! Generated code lays those out as inference chose, so no adapter could name their types.
//! Texts and blobs are shared, not copied.

use std::cell::{Cell, UnsafeCell};
use udfc_runtime::failure::trap;
use udfc_runtime::list::List;
use udfc_runtime::{Shared, Str, TypedArray};

pub enum Part {
    /// Also a flag or a count.
    Int(i32),
    Long(i64),
    Float(f64),
    Text(Str),
    Bytes(TypedArray<u8>),
}

/// A type in which generated code passes a leaf.
pub trait Carrier: Clone {
    fn into_part(self) -> Part;
    fn of_part(part: &Part) -> &Self;
}

macro_rules! carriers {
    ($($variant:ident($type:ty)),*) => {$(
        impl Carrier for $type {
            #[inline(always)]
            fn into_part(self) -> Part {
                Part::$variant(self)
            }

            #[inline(always)]
            fn of_part(part: &Part) -> &Self {
                let Part::$variant(value) = part else { trap() };
                value
            }
        }
    )*};
}

carriers!(
    Int(i32),
    Long(i64),
    Float(f64),
    Text(Str),
    Bytes(TypedArray<u8>)
);

#[derive(Default)]
struct Contents {
    parts: UnsafeCell<List<Part>>,
    position: Cell<usize>,
}

/// One side puts all the parts, and only then does the other read them.
#[derive(Clone)]
pub struct Parts(Shared<Contents>);

impl Default for Parts {
    fn default() -> Self {
        Self(Shared::new(Contents::default()))
    }
}

impl Parts {
    #[inline(always)]
    fn change<R>(&self, action: impl FnOnce(&mut List<Part>) -> R) -> R {
        // SAFETY: nothing has been read yet, so no part is borrowed.
        action(unsafe { &mut *self.0.parts.get() })
    }

    #[inline]
    pub fn put<C: Carrier>(&self, value: impl std::borrow::Borrow<C>) {
        self.change(|parts| parts.push(value.borrow().clone().into_part()));
    }

    /// Puts what `fill` puts, after the count that it gives.
    pub(crate) fn put_counted(&self, fill: impl FnOnce() -> i32) {
        let place = self.change(|parts| parts.len());
        self.put::<i32>(0);
        let count = Part::Int(fill());
        self.change(|parts| *parts.get_mut(place).unwrap_or_else(|| trap()) = count);
    }

    #[inline]
    pub fn next<C: Carrier>(&self) -> &C {
        let position = self.0.position.replace(self.0.position.get() + 1);
        // SAFETY: nothing is put once reading has started.
        let parts = unsafe { &*self.0.parts.get() };
        C::of_part(parts.get(position).unwrap_or_else(|| trap()))
    }

    #[inline]
    pub fn take<C: Carrier>(&self) -> C {
        self.next::<C>().clone()
    }
}
