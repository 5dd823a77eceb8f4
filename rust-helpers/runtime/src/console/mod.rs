//! The lines that `console` prints under `udfc run`.
//!
//! A module has no imports, so they wait for the host outside the heap, where neither the end of a
//! call nor a trap disturbs them. `src/targets/log.ts` reads and clears them.

use crate::state::Static;
use crate::string::Str;
use core::mem::MaybeUninit;

const CAPACITY: usize = 32 * 1024;
/// Ends each line. It is never a part of UTF-8.
const LINE_END: u8 = 0xff;

#[repr(C)]
pub struct Log {
    /// Null until a line is written, so that a module without `console` holds no buffer.
    start: Static<*mut u8>,
    size: Static<usize>,
    /// The lines that were cut short or left out for lack of room.
    lost: Static<usize>,
}

pub static LOG: Log = Log {
    start: Static::new(core::ptr::null_mut()),
    size: Static::new(0),
    lost: Static::new(0),
};

static BUFFER: Static<MaybeUninit<[u8; CAPACITY]>> = Static::new(MaybeUninit::uninit());

pub fn write(line: &Str) {
    let (start, size) = (BUFFER.as_ptr().cast::<u8>(), LOG.size.get());
    LOG.start.set(start);
    let room = CAPACITY.saturating_sub(size);
    if line.size() >= room {
        LOG.lost.set(LOG.lost.get().saturating_add(1));
    }
    if room == 0 {
        return;
    }
    let kept = line.size().min(room - 1);
    // SAFETY: the kept bytes and the line's end fit the rest of the buffer.
    unsafe {
        start.add(size).copy_from(line.bytes().as_ptr(), kept);
        start.add(size + kept).write(LINE_END);
    }
    LOG.size.set(size + kept + 1);
}

/// Lets the host find the log. Only modules built for `udfc run` have this.
#[macro_export]
macro_rules! export_log {
    () => {
        #[export_name = "udfc_log"]
        static LOG_ADDRESS: &$crate::console::Log = &$crate::console::LOG;
    };
}
