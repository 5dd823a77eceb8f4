//! Compiles a module for ARM64 as ScyllaDB would, on any machine, and prints the bytes of native
//! stack that each function takes, by its index. It reads WAT from the file that it is given.

use anyhow::{Context, Result};
use object::{Object, ObjectSection, ObjectSymbol};
use std::collections::BTreeMap;
use wasmtime::Engine;

/// The check of the stack's limit, the registers that a callee saves, and the subtraction.
const LONGEST_PROLOGUE: usize = 24;

/// `stp` or `str`, of integers or floats, to `[sp, #-16]!`.
fn is_push(instruction: u32) -> bool {
    let is_pair = matches!(instruction & 0xffff_83e0, 0xa9bf_03e0 | 0x6dbf_03e0);
    is_pair || matches!(instruction & 0xffff_ffe0, 0xf81f_0fe0 | 0xfc1f_0fe0)
}

fn frame_bytes(code: &[u8]) -> u32 {
    let (mut pushed, mut scratch) = (0, 0);
    for bytes in code.chunks_exact(4).take(LONGEST_PROLOGUE) {
        let instruction = u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
        if is_push(instruction) {
            pushed += 16;
        } else if instruction & 0x7fe0_001f == 0x5280_0010 {
            // `movz x16, #size`, for a frame that is too large for the next form.
            scratch = instruction >> 5 & 0xffff;
        } else if instruction & 0xff80_03ff == 0xd100_03ff {
            // `sub sp, sp, #size`, which may be shifted.
            return pushed + ((instruction >> 10 & 0xfff) << (12 * (instruction >> 22 & 1)));
        } else if instruction == 0xcb30_63ff {
            // `sub sp, sp, x16`.
            return pushed + scratch;
        }
    }
    pushed
}

fn index_in(symbol: &str) -> Option<u32> {
    let rest = symbol.strip_prefix("wasm[0]::function[")?;
    rest.split(']').next()?.parse().ok()
}

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("name a file of WAT")?;
    let engine = Engine::new(native::server_config().target("aarch64-unknown-linux-gnu")?)?;
    let image = engine.precompile_module(&std::fs::read(path)?)?;
    let file = object::File::parse(image.as_slice())?;
    let text = file.section_by_name(".text").context("no code")?;
    let mut sizes = BTreeMap::new();
    for symbol in file.symbols() {
        if let Some(index) = index_in(symbol.name()?) {
            let code = text.data_range(symbol.address(), symbol.size())?;
            sizes.insert(index, frame_bytes(code.context("a function without code")?));
        }
    }
    println!("{}", serde_json::to_string(&sizes)?);
    Ok(())
}
