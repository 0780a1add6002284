//! End-to-end tests of the real binary. Those that are ignored as slow run in `cargo test-thorough`.

mod budgets;
mod cli;
mod client;
mod clients;
mod command;
mod docs;
mod exercises;
mod files;
#[cfg(target_os = "linux")]
mod memory;
mod paths;
mod protocol;
mod scripts;
mod typing;
