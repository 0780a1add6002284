//! Ends the process with a clear message when there is no more memory. So that code allocates nothing.

use std::io::{self, Cursor, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::Status;

/// The stream to an LSP client, whose user does not see standard error.
static CLIENT: OnceLock<io::Stdout> = OnceLock::new();

pub fn tell_client_too() {
    CLIENT.get_or_init(io::stdout);
}

/// A stack that cannot grow, or a thread that cannot set up its own, panics with the system's error.
pub fn catch_failed_stacks() {
    let (report, cause) = (std::panic::take_hook(), format!("(os error {})", libc::ENOMEM));
    std::panic::set_hook(Box::new(move |panic| {
        if cfg!(unix) && panic.payload_as_str().is_some_and(|text| text.contains(&cause)) {
            refuse();
        }
        report(panic);
    }));
}

#[cold]
pub fn refuse() -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    // Other threads run out at the same moment, and the message should come once.
    while IS_ENDING.swap(true, Ordering::Relaxed) {
        std::thread::sleep(Duration::MAX);
    }
    let mut buffer = Cursor::new([0; 200]);
    _ = match super::cap() {
        Some(bytes) => {
            write!(buffer, "tipls ran out of memory, which `ulimit` caps at {} MiB", bytes >> 20)
        }
        None => write!(buffer, "tipls ran out of memory"),
    };
    let message =
        str::from_utf8(&buffer.get_ref()[..buffer.position() as usize]).unwrap_or_default();
    for part in ["error: ", message, "\n"] {
        // SAFETY: the bytes are readable. Rust's own handle has a lock, which a waiting thread may hold.
        unsafe { libc::write(2, part.as_ptr().cast(), part.len() as _) };
    }
    if let Some(client) = CLIENT.get() {
        _ = tip_lsp::write_last_words(client.lock(), message);
    }
    // SAFETY: it has no precondition. `exit` would run destructors, which may allocate.
    unsafe { libc::_exit(Status::Failed as i32) }
}
