//! The bodies of generators. Rust's `async` blocks supply the state machine, and the prelude
//! passes values in and out, so a coroutine only has to stop and go on.

use crate::failure::{Frame, Thrown};
use crate::shared::{Late, Shared};
use alloc::boxed::Box;
use core::future::{poll_fn, Future};
use core::pin::Pin;
use core::task::{Context, Poll, Waker};

type Body = Pin<Box<dyn Future<Output = Result<(), Thrown>>>>;

#[derive(Clone)]
pub struct Coroutine(Shared<Late<Body>>);

crate::key_by_identity!(Coroutine);

impl Coroutine {
    pub fn new(body: impl Future<Output = Result<(), Thrown>> + 'static) -> Self {
        Self(Shared::new(Late::new(Box::pin(body))))
    }

    /// Runs to the next `suspend`, and tells whether the body ended instead.
    pub fn resume(&self) -> Result<bool, Thrown> {
        let _frame = Frame::enter();
        let mut body = self.0.take();
        match body.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(outcome) => outcome.map(|()| true),
            Poll::Pending => {
                self.0.set(body);
                Ok(false)
            }
        }
    }

    /// As `resume`, in a module where no coroutine throws.
    pub fn resume_safely(&self) -> bool {
        self.resume().unwrap_or(true)
    }

    pub fn is_finished(&self) -> bool {
        !self.0.is_set()
    }
}

pub fn suspend() -> impl Future<Output = ()> {
    let mut resumed = false;
    poll_fn(move |_| {
        if core::mem::replace(&mut resumed, true) {
            Poll::Ready(())
        } else {
            Poll::Pending
        }
    })
}
