//! Replays recorded calls on Wasmtime 24, so that no host code hides the time of the module.
//!
//! It reads a list of traces from the file that it is given, and prints a list of measurements.

mod trace;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::collections::{hash_map::Entry, HashMap};
use std::time::Instant;
use trace::Script;
use wasmtime::{Config, Engine, Func, InstancePre, Linker, Module, Store};

const ROUNDS: usize = 15;

#[derive(Deserialize)]
struct Trace {
    module: String,
    exports: Vec<String>,
    warm_up: Script,
    measured: Script,
}

#[derive(Serialize, Default)]
struct Measurement {
    fuel: u64,
    pages: u64,
    nanoseconds: Vec<u64>,
}

/// As ScyllaDB configures it: fuel, and memories without guard pages, so that bounds are checked.
fn engine() -> Result<Engine> {
    Engine::new(
        Config::new()
            .consume_fuel(true)
            .static_memory_maximum_size(0)
            .static_memory_guard_size(0)
            .dynamic_memory_guard_size(0)
            .dynamic_memory_reserved_for_growth(0)
            .max_wasm_stack(128 * 1024),
    )
}

fn prepare(engine: &Engine, trace: &Trace) -> Result<InstancePre<()>> {
    let module = Module::new(engine, std::fs::read(&trace.module)?)?;
    let mut linker = Linker::new(engine);
    // Imports give zeros, as they did for the recording.
    linker.define_unknown_imports_as_default_values(&module)?;
    linker.instantiate_pre(&module)
}

fn measure(prepared: &InstancePre<()>, trace: &Trace, measurement: &mut Measurement) -> Result<()> {
    let mut store = Store::new(prepared.module().engine(), ());
    store.set_fuel(u64::MAX / 2)?;
    let instance = prepared.instantiate(&mut store)?;
    let memory = instance
        .get_memory(&mut store, "memory")
        .context("no memory")?;
    let found = trace
        .exports
        .iter()
        .map(|name| instance.get_func(&mut store, name));
    let exports: Vec<Func> = found.collect::<Option<_>>().context("a missing export")?;
    trace.warm_up.replay(&mut store, memory, &exports)?;
    let (fuel, start) = (store.get_fuel()?, Instant::now());
    trace.measured.replay(&mut store, memory, &exports)?;
    measurement
        .nanoseconds
        .push(start.elapsed().as_nanos() as u64);
    measurement.fuel = fuel - store.get_fuel()?;
    measurement.pages = memory.size(&store);
    Ok(())
}

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("name a file of traces")?;
    let traces: Vec<Trace> = serde_json::from_slice(&std::fs::read(path)?)?;
    let engine = engine()?;
    let mut prepared = HashMap::new();
    for trace in &traces {
        if let Entry::Vacant(entry) = prepared.entry(&trace.module) {
            entry.insert(prepare(&engine, trace)?);
        }
    }
    let mut measurements: Vec<Measurement> =
        traces.iter().map(|_| Measurement::default()).collect();
    // Contestants take turns, so that a slow spell of the machine falls on all of them.
    for _ in 0..ROUNDS {
        for (trace, measurement) in traces.iter().zip(&mut measurements) {
            measure(&prepared[&trace.module], trace, measurement)
                .with_context(|| trace.module.clone())?;
        }
    }
    println!("{}", serde_json::to_string(&measurements)?);
    Ok(())
}
