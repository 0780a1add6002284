//! A progress bar for work that takes long enough to be noticed.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use tip_ide::Progress;

const SHOWN_AFTER: Duration = Duration::from_millis(500);
const REDRAWN_AFTER: Duration = Duration::from_millis(100);
const WIDTH: usize = 30;

/// Draws on standard error, and only if that is a terminal.
pub fn with_progress_bar<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !stderr().is_terminal() {
        return work(progress);
    }
    std::thread::scope(|scope| {
        let (_is_working, done) = channel::<()>();
        // If no thread can be had, the work goes on without a bar.
        _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let (mut wait, mut width) = (SHOWN_AFTER, 0);
            while done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let filled = WIDTH * progress.done.load(Ordering::Relaxed)
                    / progress.total.load(Ordering::Relaxed).max(1);
                let bar = format!("Checking [{:WIDTH$}]", "=".repeat(filled.min(WIDTH)));
                _ = write!(stderr(), "\r{bar}");
                (wait, width) = (REDRAWN_AFTER, bar.len());
            }
            if width > 0 {
                _ = write!(stderr(), "\r{:width$}\r", "");
            }
        });
        work(progress)
    })
}
