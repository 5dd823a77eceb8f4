//! Native Wasmtime, for what its Python package cannot do.

use wasmtime::Config;

/// As ScyllaDB's source sets it.
pub fn server_config() -> Config {
    let mut config = Config::new();
    config
        .async_support(true)
        .consume_fuel(true)
        .static_memory_maximum_size(0)
        .dynamic_memory_guard_size(0)
        .dynamic_memory_reserved_for_growth(0)
        .max_wasm_stack(128 * 1024)
        .async_stack_size(256 * 1024);
    config
}
