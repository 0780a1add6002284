//! Gives the studio one order at a time, and stops its work on one that nobody waits for.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tokio::sync::{mpsc, oneshot, watch};

use super::{Feed, lecture_thread};
use crate::{Order, Studio};

pub struct Job {
    pub order: Order,
    /// Dropped if the work fails.
    pub reply: oneshot::Sender<Result<String, String>>,
}

pub async fn work(mut jobs: mpsc::Receiver<Job>, feed: watch::Receiver<Feed>) {
    let mut kept: Option<Studio> = None;
    while let Some(Job { order, mut reply }) = jobs.recv().await {
        if reply.is_closed() {
            continue;
        }
        let source = feed.borrow().source.clone();
        let prepare = AssertUnwindSafe(|| Studio::prepare(kept.take(), &source, &order));
        let Ok(mut studio) = catch_unwind(prepare) else { continue };
        let task = studio.task(order);
        let (done, answer) = oneshot::channel();
        _ = lecture_thread().spawn(move || _ = done.send(task()));
        tokio::select! {
            answer = answer => match answer {
                Ok(Some(answer)) => _ = reply.send(answer),
                // After a panic, the next job starts from a new document.
                _ => continue,
            },
            () = reply.closed() => studio.cancel(),
        }
        kept = Some(studio);
    }
}
