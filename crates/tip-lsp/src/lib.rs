//! The language server: the only crate that knows LSP. Internal to tipls: no stable API.
//!
//! One thread takes the messages in order and applies each edit at once. All analysis runs on
//! workers, over snapshots that the next edit cancels.

mod capabilities;
mod choices;
mod commands;
mod convert;
mod documents;
mod features;
mod lecture;
mod plain_text;
mod publish;
pub mod script_file;
mod scripts;
mod server;
mod spelling;
mod transport;

use std::io::{self, Read, Write};

pub use transport::write_last_words;

/// Serves one client, and tells whether it said `shutdown` before it left. It fails only at the start,
/// if it cannot have its threads.
pub fn serve(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
) -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    runtime.block_on(transport::run(input, output, server::service))
}
