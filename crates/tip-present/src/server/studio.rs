//! Makes scenes, one at a time, from a document that only it has.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use serde::Deserialize;
use serde_json::json;
use tip_ide::settings::Choices;
use tip_ide::{Document, Snapshot};
use tokio::sync::{mpsc, oneshot, watch};

use super::{Feed, Source, lecture_thread};
use crate::scene::{Menu, Notes, Picture, Rule};
use crate::views::Question;

/// How many lines on each side of the cursor get their values. `page/source.js` shows as many.
const NOTED_LINES: usize = 200;

#[derive(Deserialize)]
pub struct Order {
    #[serde(flatten)]
    question: Question,
    /// The text as it was edited in the page.
    text: Option<String>,
    #[serde(default)]
    choices: BTreeMap<String, String>,
}

pub struct Job {
    pub order: Order,
    /// Dropped if the work fails.
    pub reply: oneshot::Sender<String>,
}

struct Studio {
    name: String,
    document: Document,
    /// The header lines of the functions that the last edit recomputed. The first scene after the edit
    /// sets it, as later ones compute things for other reasons.
    recomputed: Arc<OnceLock<BTreeSet<usize>>>,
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
        let (snapshot, recomputed) = (studio.document.snapshot(), studio.recomputed.clone());
        let (done, scene) = oneshot::channel();
        _ = lecture_thread().spawn(move || {
            _ = done.send(
                snapshot
                    .unless_cancelled(|snapshot| compose(snapshot, &order.question, &recomputed)),
            );
        });
        tokio::select! {
            scene = scene => match scene {
                Ok(Ok(scene)) => _ = reply.send(scene),
                // After a panic, the next job starts from a new document.
                _ => continue,
            },
            () = reply.closed() => studio.document.cancel(),
        }
        kept = Some(studio);
    }
}

impl Studio {
    fn prepare(kept: Option<Self>, source: &Source, order: &Order) -> Self {
        let text = order.text.clone().unwrap_or_else(|| source.lines.text());
        let mut choices = source.choices.clone();
        order.choices.iter().for_each(|(name, value)| _ = choices.set(name, value));
        let Some(mut studio) = kept.filter(|studio| studio.name == source.name) else {
            let document = Document::new(&source.name, text, Choices::default(), choices);
            return Self {
                name: source.name.clone(),
                document,
                recomputed: Arc::new(BTreeSet::new().into()),
            };
        };
        if studio.document.current().text() != text {
            studio.document.set_text(&text);
            studio.recomputed = Arc::default();
        }
        studio.document.set_overrides(choices);
        studio
    }
}

fn compose(
    snapshot: &Snapshot,
    question: &Question,
    recomputed: &OnceLock<BTreeSet<usize>>,
) -> String {
    let rules = Rule::all(snapshot);
    let picture = Picture::new(snapshot, &rules, question);
    let notes = Notes::new(
        snapshot,
        &rules,
        picture.line.saturating_sub(NOTED_LINES),
        picture.line + NOTED_LINES,
    );
    let recomputed = recomputed.get_or_init(|| {
        let ran = snapshot.recomputed();
        let functions = ran.cfgs.union(&ran.dataflow).filter_map(|name| snapshot.function(name));
        functions.map(|function| snapshot.line_number(function.name_span())).collect()
    });
    let menu = Menu::new(snapshot);
    json!({ "picture": picture, "notes": notes, "menu": menu, "recomputed": recomputed })
        .to_string()
}
