//! The bodies of generators. Each keeps its frame in an object of its own, and Rust keeps its place.

use crate::call::deeper;
use crate::collect::{new_object, spend};
use crate::object::Inner;
use crate::value::{Value, UNDEFINED};
use alloc::boxed::Box;
use core::future::Future;
use core::task::{Context, Poll, Waker};
use udfc_runtime::list::List;

pub use udfc_runtime::coroutine::suspend;

/// `body` gets a frame of this many slots, which starts with the closure.
pub fn spawn<Body>(closure: Value, slots: usize, body: unsafe fn(*mut Value) -> Body) -> Value
where
    Body: Future<Output = Option<Value>> + 'static,
{
    let mut object = new_object(None, Inner::Coroutine(None));
    object.elements = List::filled(UNDEFINED, slots);
    object.elements[0] = closure;
    spend(slots * size_of::<Value>());
    // SAFETY: the frame has the size that the body needs, and lives as long as the body does.
    object.inner = Inner::Coroutine(Some(Box::pin(unsafe {
        body(object.elements.as_mut_ptr())
    })));
    object.value()
}

/// Runs to the next `suspend`, and tells whether the body ended instead. The caller keeps the coroutine.
pub fn resume(coroutine: Value) -> Option<bool> {
    let Inner::Coroutine(slot) = &mut coroutine.holder().inner else {
        return Some(true);
    };
    let Some(mut body) = slot.take() else {
        return Some(true);
    };
    match deeper(None, || {
        body.as_mut().poll(&mut Context::from_waker(Waker::noop()))
    }) {
        Poll::Ready(outcome) => outcome.map(|_| true),
        Poll::Pending => {
            coroutine.holder().inner = Inner::Coroutine(Some(body));
            Some(false)
        }
    }
}
