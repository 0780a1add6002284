//! Compiles the generated parser.

fn main() {
    println!("cargo:rerun-if-changed=src/parser.c");
    // WebAssembly has no C library, so `tree-sitter-language` brings the headers.
    let headers = std::env::var_os("DEP_TREE_SITTER_LANGUAGE_WASM_HEADERS");
    cc::Build::new()
        .std("c11")
        .include("src")
        .includes(headers)
        .file("src/parser.c")
        .compile("tree-sitter-tip");
}
