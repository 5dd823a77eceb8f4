//! Recorded calls and copies, and replaying them.

use anyhow::{ensure, Result};
use serde::Deserialize;
use wasmtime::{Func, Memory, Store, ValRaw};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Recorded {
    /// The export's index, and the bits of the arguments and of the result.
    Call(usize, Vec<u64>, Option<u64>),
    Write(usize, Vec<u8>),
    Read(usize, Vec<u8>),
}

/// `size` is how many arguments or bytes the step takes from the script.
#[derive(Clone, Copy)]
enum Step {
    Call {
        export: u8,
        size: u8,
        result: Option<u32>,
    },
    Write {
        address: u32,
        size: u32,
    },
    Read {
        address: u32,
        size: u32,
    },
}

/// The steps in three flat lists, so that the time is not that of fetching them.
#[derive(Deserialize, Default)]
#[serde(from = "Vec<Recorded>")]
pub struct Script {
    steps: Vec<Step>,
    arguments: Vec<u64>,
    bytes: Vec<u8>,
}

impl From<Vec<Recorded>> for Script {
    fn from(recording: Vec<Recorded>) -> Self {
        let mut script = Self::default();
        for recorded in recording {
            let step = match &recorded {
                Recorded::Call(export, arguments, result) => Step::Call {
                    export: *export as u8,
                    size: arguments.len() as u8,
                    result: result.map(|bits| bits as u32),
                },
                Recorded::Write(address, bytes) => Step::Write {
                    address: *address as u32,
                    size: bytes.len() as u32,
                },
                Recorded::Read(address, bytes) => Step::Read {
                    address: *address as u32,
                    size: bytes.len() as u32,
                },
            };
            script.steps.push(step);
            match recorded {
                Recorded::Call(_, arguments, _) => script.arguments.extend(arguments),
                Recorded::Write(_, bytes) | Recorded::Read(_, bytes) => script.bytes.extend(bytes),
            }
        }
        script
    }
}

fn take<'a, T>(items: &mut &'a [T], count: usize) -> &'a [T] {
    let taken;
    (taken, *items) = items.split_at(count);
    taken
}

impl Script {
    /// Every call must give what it gave when it was recorded, and leave the same bytes.
    pub fn replay(&self, store: &mut Store<()>, memory: Memory, exports: &[Func]) -> Result<()> {
        let (mut arguments, mut bytes) = (&self.arguments[..], &self.bytes[..]);
        let mut slots = [ValRaw::u64(0); 17];
        for &step in &self.steps {
            match step {
                Step::Call {
                    export,
                    size,
                    result,
                } => {
                    for (slot, bits) in slots.iter_mut().zip(take(&mut arguments, size.into())) {
                        *slot = ValRaw::u64(*bits);
                    }
                    let export = exports[usize::from(export)];
                    // SAFETY: the recording passed this export these numbers, and the slots hold them all.
                    unsafe { export.call_unchecked(&mut *store, slots.as_mut_ptr(), slots.len())? };
                    let same = result.is_none_or(|bits| bits == slots[0].get_u32());
                    ensure!(same, "a call gave another result than in the recording");
                }
                Step::Write { address, size } => {
                    memory.write(
                        &mut *store,
                        address as usize,
                        take(&mut bytes, size as usize),
                    )?;
                }
                Step::Read { address, size } => {
                    let found = &memory.data(&*store)[address as usize..][..size as usize];
                    let same = found == take(&mut bytes, size as usize);
                    ensure!(same, "a result has other bytes than in the recording");
                }
            }
        }
        Ok(())
    }
}
