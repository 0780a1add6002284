//! Asks Cargo how it would build for Windows, which needs no Windows.

use std::process::Command;

#[test]
fn the_msvc_runtime_is_linked_statically() {
    let output = Command::new(env!("CARGO"))
        .args([
            "rustc",
            "-Zunstable-options",
            "--print",
            "cfg",
            "--target",
            "x86_64-pc-windows-msvc",
        ])
        .env("RUSTC_BOOTSTRAP", "1")
        // These would replace the flags in `.cargo/config.toml`.
        .env_remove("RUSTFLAGS")
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("\"crt-static\""), "{output:?}");
}
