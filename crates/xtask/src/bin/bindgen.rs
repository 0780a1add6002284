//! `bindgen MODULE FOLDER` writes the playground's module with the JavaScript that calls it.
//!
//! It does the job of the `wasm-bindgen` command, which must have exactly the version of the library
//! in the module. This way Cargo.lock sees to that, and nothing is installed.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, module, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: bindgen MODULE FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name("tipls").web(true)?;
    Ok(bindgen.typescript(false).demangle(false).remove_name_section(true).generate(folder)?)
}
