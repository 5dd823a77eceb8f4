//! Parses a file of legacy WIT, and prints each function's name, Wasm signature and result size.

use wai_parser::abi::{AbiVariant, WasmType};
use wai_parser::{Interface, SizeAlign};

fn list(types: &[WasmType]) -> String {
    let names: Vec<_> = types.iter().map(|each| format!("{each:?}")).collect();
    names.join(" ").to_lowercase()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a file")?;
    let interface = Interface::parse("udfs", &std::fs::read_to_string(path)?)?;
    let mut sizes = SizeAlign::default();
    sizes.fill(&interface);
    for function in &interface.functions {
        let signature = interface.wasm_signature(AbiVariant::GuestExport, function);
        let (parameters, results) = (list(&signature.params), list(&signature.results));
        let size = sizes.size(&function.result);
        println!("{}({parameters}) {results} {size}", function.name);
    }
    Ok(())
}
