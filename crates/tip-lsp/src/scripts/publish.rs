//! Publishes a script's diagnostics: at once its errors and holes, and after a pause what `verify`
//! finds. It has a thread of its own, so that no program's diagnostics wait for it.

use std::collections::HashMap;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Weak, mpsc};
use std::time::Duration;

use tip_analyses::scripted::{Problem, Scripted};
use tip_ide::{Diagnostics, script_diagnostic};
use tip_syntax::ColumnUnit;
use tower_lsp::lsp_types::Url;

use super::OpenScript;
use crate::documents::{OpenDocument, lock, survive};
use crate::publish::send;
use crate::transport::Outbox;

/// `verify` waits this long for the next keystroke.
const QUIET: Duration = Duration::from_millis(150);

pub struct ScriptPublisher(mpsc::Sender<Job>);

struct Job {
    script: Arc<OpenScript>,
    generation: u64,
    /// Those that show it.
    programs: Vec<Arc<OpenDocument>>,
    unit: ColumnUnit,
}

/// What is known of one version of a script.
struct Known {
    script: Weak<OpenScript>,
    generation: u64,
    verified: Option<Vec<Problem>>,
    published: Option<Vec<Problem>>,
}

impl ScriptPublisher {
    pub fn new(outbox: Outbox) -> std::io::Result<Self> {
        let (jobs, waiting) = mpsc::channel::<Job>();
        std::thread::Builder::new().spawn(move || {
            let mut all = HashMap::<Url, Known>::new();
            for job in waiting.iter().filter(|job| !job.is_stale()) {
                all.retain(|_, known| {
                    let now = known.script.upgrade();
                    now.is_some_and(|it| it.generation.load(Ordering::Relaxed) == known.generation)
                });
                let (script, generation) = (Arc::downgrade(&job.script), job.generation);
                let new = Known { script, generation, verified: None, published: None };
                let known = all.entry(job.script.uri.clone()).or_insert(new);
                _ = survive(|| job.run(&outbox, known));
            }
        })?;
        Ok(Self(jobs))
    }

    pub fn schedule(
        &self,
        script: Arc<OpenScript>,
        programs: Vec<Arc<OpenDocument>>,
        unit: ColumnUnit,
    ) {
        let generation = script.generation.load(Ordering::Relaxed);
        _ = self.0.send(Job { script, generation, programs, unit });
    }
}

impl Job {
    fn is_stale(&self) -> bool {
        self.script.generation.load(Ordering::Relaxed) != self.generation
    }

    fn run(&self, outbox: &Outbox, known: &mut Known) {
        let Some(text) = lock(&self.script.text).as_ref().map(|(lines, _)| lines.text()) else {
            return;
        };
        if self.programs.is_empty() && !Scripted::resembles(&text) {
            return self.publish(outbox, known, Vec::new());
        }
        if known.verified.is_none() {
            known.verified = Some(match Scripted::load(&text) {
                Ok(scripted) => {
                    self.publish(outbox, known, scripted.script.holes().collect());
                    std::thread::sleep(QUIET);
                    let poll = || {
                        if self.is_stale() {
                            std::panic::resume_unwind(Box::new(()));
                        }
                    };
                    tip_verify::verify(&Arc::new(scripted), None, &poll).problems
                }
                Err(problem) => vec![problem],
            });
        }
        let met = self.programs.iter().filter_map(|program| {
            program.moment().snapshot.unless_cancelled(|it| it.script_problems()).ok()
        });
        let all = known.verified.iter().flatten().cloned().chain(met.flatten());
        self.publish(outbox, known, Problem::merged(all));
    }

    fn publish(&self, outbox: &Outbox, known: &mut Known, problems: Vec<Problem>) {
        // The lock is held while this is sent, so no newer version can overtake it.
        if let Some((lines, version)) = &*lock(&self.script.text)
            && !self.is_stale()
            && known.published.as_ref() != Some(&problems)
        {
            let list = problems.iter().map(|it| script_diagnostic(lines, it)).collect();
            let diagnostics = Diagnostics { list, ..Diagnostics::default() };
            send(outbox, &self.script.uri, *version, lines, self.unit, &diagnostics);
            known.published = Some(problems);
        }
    }
}
