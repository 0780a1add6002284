//! `bindgen MODULE FOLDER` writes the playground's module with the JavaScript that calls it.
//!
//! It does the job of the `wasm-bindgen` command, which must have exactly the version of the library
//! in the module. This way Cargo.lock sees to that, and nothing is installed.

mod order;

use std::error::Error;
use std::fs;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, module, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: bindgen MODULE FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name("tipls").web(true)?;
    bindgen.typescript(false).generate(folder)?;
    let written = Path::new(folder).join("tipls_bg.wasm");
    Ok(fs::write(&written, order::sorted_by_name(&fs::read(&written)?)?)?)
}
