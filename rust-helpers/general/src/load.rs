//! Building the module's objects during the build, from bytes that `src/general/image.ts` wrote.

use crate::call::start;
use crate::collect::{keep_all, new_object};
use crate::entries::Entries;
use crate::key::{forget_passing, Key, LASTING};
use crate::natives::with_element;
use crate::object::{Code, Inner, Object, Run, LAZY};
use crate::realm::{CHARACTERS, VALUES};
use crate::stack;
use crate::value::{Value, BIGINT, CELL, INTEGER, OBJECT, SPECIAL, SYMBOL, TEXT};
use core::mem::ManuallyDrop;
use udfc_runtime::failure::{fail_with, trap};
use udfc_runtime::image::Input;
use udfc_runtime::{bigint, Table, TypedArray};

/// A text that is the name of a key too.
const NAME: u32 = 7;

struct Loader<'a> {
    input: Input<'a>,
    objects: *mut Object,
}

impl Loader<'_> {
    fn object(&mut self) -> Object {
        // SAFETY: the compiler numbers only objects that it has placed.
        unsafe { *self.objects.add(self.input.count()) }
    }

    fn value(&mut self) -> Value {
        match self.input.count() as u32 {
            tag @ (SPECIAL | INTEGER | SYMBOL) => Value::tagged(tag, self.input.count() as u32),
            tag @ (OBJECT | BIGINT | CELL) => self.object().tagged(tag),
            TEXT => Value::of_text(&ManuallyDrop::new(self.input.text())),
            NAME => {
                let text = Key(self.input.count() as u32).text();
                Value::of_text(&ManuallyDrop::new(text.unwrap_or_else(|| trap())))
            }
            _ => Value::double(self.input.number()),
        }
    }

    fn inner(&mut self, codes: &[&'static Code]) -> Inner {
        match self.input.count() {
            0 => Inner::Plain,
            1 => Inner::Array {
                length: self.input.count() as u32,
            },
            2 => Inner::Function(codes[self.input.count()]),
            3 => Inner::Buffer(self.input.buffer()),
            4 => Inner::Table(Table::empty()),
            5 => Inner::BigInt(bigint::from_text(&self.input.new_text()).unwrap_or_else(|| trap())),
            _ => {
                let Inner::Buffer(buffer) = &self.object().inner else {
                    trap()
                };
                let [kind, offset, length] = [(); 3].map(|()| self.input.count());
                let array = with_element!(kind, Item => {
                    TypedArray::<Item>::view(buffer, offset, length).retyped::<u8>().clone()
                });
                Inner::Typed(kind as u8, array)
            }
        }
    }

    fn fill(&mut self, mut object: Object) {
        object.prototype = self.value().as_object();
        object.state = self.input.count() as u8;
        object.element_flags = self.input.count() as u8;
        let count = self.input.count();
        object.elements.reserve(count);
        for _ in 0..count {
            let element = self.value();
            object.elements.push(element);
        }
        let count = self.input.count();
        if let Inner::Table(table) = &object.inner {
            table.reserve(count);
            return (0..count).for_each(|_| table.set(self.value(), self.value()));
        }
        if count > 0 {
            object.entries = Entries::with_room(count);
        }
        for _ in 0..count {
            let (key, flags) = (Key(self.input.count() as u32), self.input.count() as u8);
            let value = self.value();
            object.append(key, value, flags);
        }
        debug_assert!(count == 0 || object.state & LAZY == 0);
    }
}

/// Builds the keys, the objects and then `constants`, and runs the prelude's own set-up.
pub fn set_up(bytes: &[u8], codes: &[&'static Code], constants: &mut [Value], builder: Run) {
    let mut input = Input::new(bytes);
    let names = input.count();
    LASTING.get().reserve(names);
    for _ in 0..names {
        LASTING.get().add(input.new_text());
    }
    for _ in 0..input.count() {
        LASTING
            .get()
            .add_symbol((input.count() == 1).then(|| input.new_text()));
    }
    forget_passing();
    let count = input.count();
    let mut loader = Loader {
        objects: input.scratch(count),
        input,
    };
    for number in 0..count {
        let object = new_object(None, loader.inner(codes));
        // SAFETY: there is room for `count` objects.
        unsafe { loader.objects.add(number).write(object) };
    }
    for number in 0..count {
        // SAFETY: each was written above.
        loader.fill(unsafe { *loader.objects.add(number) });
    }
    let slots = VALUES
        .get()
        .iter_mut()
        .chain(CHARACTERS.get())
        .chain(constants);
    slots.for_each(|slot| *slot = loader.value());
    stack::clear();
    if start(builder, &[]).is_none() {
        fail_with(b"Error", b"the prelude threw");
    }
    keep_all();
}
