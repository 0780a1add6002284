//! End-to-end tests of the real binary.

mod budgets;
mod cli;
mod client;
mod clients;
mod command;
mod docs;
mod files;
mod paths;
mod protocol;
mod typing;
