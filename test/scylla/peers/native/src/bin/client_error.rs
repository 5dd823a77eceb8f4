//! Makes calls on native Wasmtime as ScyllaDB's source does, and prints what a client would read.
//!
//! It differs from `server.py` in what Python cannot do: the call is asynchronous, on a fiber, and
//! an error is formatted by Rust. It reads a list of calls from the file that it is given.

use anyhow::{Context, Result};
use serde::Deserialize;
use std::future::Future;
use std::task::Poll;
use wasmtime::{Engine, Instance, Linker, Module, Store, StoreLimitsBuilder, Trap, Val};
use wasmtime_wasi::preview1::{self, WasiP1Ctx};

type Host = (WasiP1Ctx, wasmtime::StoreLimits);

#[derive(Deserialize)]
struct Call {
    name: String,
    body: String,
    arguments: Vec<Argument>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Argument {
    Int(i32),
    Text(String),
}

/// The server has no executor. It polls again after each yield.
fn poll_to_end<T>(future: impl Future<Output = T>) -> T {
    let mut future = std::pin::pin!(future);
    let mut context = std::task::Context::from_waker(futures_task::noop_waker_ref());
    loop {
        if let Poll::Ready(outcome) = future.as_mut().poll(&mut context) {
            return outcome;
        }
    }
}

fn invoke(store: &mut Store<Host>, instance: Instance, name: &str, values: &[Val]) -> Result<Val> {
    let function = instance.get_func(&mut *store, name).context("no export")?;
    let mut results = [Val::I32(0)];
    poll_to_end(function.call_async(store, values, &mut results))?;
    Ok(results[0])
}

fn lower(store: &mut Store<Host>, instance: Instance, argument: &Argument) -> Result<Val> {
    let text = match argument {
        Argument::Int(number) => return Ok(Val::I32(*number)),
        Argument::Text(text) => text,
    };
    let size = [Val::I32(text.len() as i32)];
    let address = invoke(store, instance, "_scylla_malloc", &size)?.unwrap_i32();
    let memory = instance.get_memory(&mut *store, "memory");
    memory
        .context("no memory")?
        .write(store, address as usize, text.as_bytes())?;
    Ok(Val::I64((text.len() as i64) << 32 | i64::from(address)))
}

/// `None` for a call that succeeds.
fn error_of(engine: &Engine, call: &Call) -> Result<Option<String>> {
    let limits = StoreLimitsBuilder::new().memory_size(2 << 20).build();
    let wasi = wasmtime_wasi::WasiCtxBuilder::new().build_p1();
    let mut store = Store::new(engine, (wasi, limits));
    store.limiter(|host| &mut host.1);
    store.set_fuel(100_000_000)?;
    store.fuel_async_yield_interval(Some(100_000))?;
    let mut linker = Linker::<Host>::new(engine);
    preview1::add_to_linker_async(&mut linker, |host| &mut host.0)?;
    let module = Module::new(engine, &call.body)?;
    let instance = poll_to_end(linker.instantiate_async(&mut store, &module))?;
    let values = call
        .arguments
        .iter()
        .map(|argument| lower(&mut store, instance, argument))
        .collect::<Result<Vec<_>>>()?;
    let failure = invoke(&mut store, instance, &call.name, &values).err();
    // A trap loses its backtrace. Any other error is shown by its outermost layer, which is that.
    Ok(failure.map(|error| match error.downcast_ref::<Trap>() {
        Some(trap) => format!("Trap: {trap}"),
        None => error.to_string(),
    }))
}

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("name a file of calls")?;
    let calls: Vec<Call> = serde_json::from_slice(&std::fs::read(path)?)?;
    let engine = Engine::new(&native::server_config())?;
    let errors = calls
        .iter()
        .map(|call| error_of(&engine, call))
        .collect::<Result<Vec<_>>>()?;
    println!("{}", serde_json::to_string(&errors)?);
    Ok(())
}
