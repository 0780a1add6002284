//! Analyses contexts on demand, each once, on the file's one budget.
//!
//! A *walk* starts at the roots and follows the calls. What it solves stays in the [`Cache`], with
//! a `Trail` of the summaries that it used and the steps that it took. The walk after an edit
//! replays that trail, and keeps the result if the summaries are the same. It is charged the same
//! steps as for solving it, so a result never depends on what was cached.

mod analysis;
mod board;
mod cache;
mod outline;
mod recursion;
mod scout;
mod trail;
mod watching;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use analysis::{Analysis, Part, Run};
pub use board::Board;
pub use cache::{Analyses, Cache, ContextId};
use cache::{CachedPart, part_key};
pub use outline::{Outline, RunKey};
use recursion::Recursion;
pub use scout::scout;
use tip_ir::{Name, with_room};
use trail::{Ask, Trail};

use crate::budget::{Meter, Pace};
use crate::calls::{Context, Naming};
use crate::code::{Code, Plan};
use crate::flow::{Answer, Callee, Callees};
use crate::heap::State;
use crate::tuning::Level;

pub struct Engine<'a> {
    pub plan: &'a Plan,
    pub meter: &'a Meter<'a>,
    cache: &'a mut Cache,
    walk: u64,
    /// An earlier walk whose results this one builds on.
    base: u64,
    /// The calls of all contexts that are being solved, the innermost last.
    asked: Vec<Ask>,
    /// The steps that callees took, which are not their callers' own.
    delegated: usize,
    depth: usize,
    is_watching: bool,
    board: Option<&'a Board>,
}

/// Where a trail begins.
#[derive(Clone, Copy)]
struct Mark {
    asked: usize,
    spent: usize,
    delegated: usize,
}

impl<'a> Engine<'a> {
    /// `base` is the walk that this one adds to, or `None` for the first of a new version.
    pub fn new(
        plan: &'a Plan,
        meter: &'a Meter<'a>,
        cache: &'a mut Cache,
        base: Option<u64>,
    ) -> Self {
        let walk = cache.tick();
        Self {
            plan,
            meter,
            cache,
            walk,
            base: base.unwrap_or(walk),
            asked: Vec::new(),
            delegated: 0,
            depth: 0,
            is_watching: false,
            board: None,
        }
    }

    pub fn with_board(self, board: Option<&'a Board>) -> Self {
        Self { board, ..self }
    }

    pub fn walk(&self) -> u64 {
        self.walk
    }

    pub fn codes(&self) -> &[Arc<Code>] {
        &self.cache.codes
    }

    pub fn code(&self, function: &str) -> Option<&Arc<Code>> {
        self.cache.codes.get(self.plan.position(function)?)
    }

    pub fn id_of(&mut self, context: &Arc<Context>) -> ContextId {
        self.cache.id_of(context)
    }

    /// Those of this walk are among them.
    pub fn analyses(&self) -> &Analyses {
        &self.cache.analyses
    }

    /// For a context that this walk has analysed.
    pub fn solved(&self, id: ContextId) -> &Arc<Analysis> {
        self.analyses().get(id.into()).expect("the context has been analysed")
    }

    /// `None` if the work was abandoned, or the chain of calls is too long.
    pub fn analyse(&mut self, id: ContextId) -> Option<()> {
        let entry = self.cache.entry(id);
        if entry.walk == self.walk {
            self.meter.spend(std::mem::take(&mut entry.owed));
            return Some(());
        }
        if entry.walk == self.base {
            return Some(());
        }
        if self.depth >= self.plan.tuning.max_call_depth() {
            return None;
        }
        self.adopt(id);
        let (earlier, mark) = (self.cache.entry(id).trail.take(), self.mark());
        self.depth += 1;
        let holds = earlier.as_ref().is_some_and(|trail| self.replay(trail));
        self.cache.entry(id).trail = earlier;
        let new = (!holds).then(|| (with_room(|| self.solve(id)), self.trail_since(mark)));
        self.depth -= 1;
        self.asked.truncate(mark.asked);
        self.delegated = mark.delegated;
        if self.meter.pace() == Pace::Abandoned {
            return None;
        }
        if let Some((analysis, trail)) = new {
            self.cache.store(id, analysis, trail);
            self.post(id);
        }
        let entry = self.cache.entry(id);
        (entry.walk, entry.owed) = (self.walk, 0);
        if std::mem::take(&mut entry.is_adopted) {
            self.note_recomputed(&self.solved(id).clone());
        }
        Some(())
    }

    fn solve(&mut self, id: ContextId) -> Arc<Analysis> {
        let context = self.cache.context(id).clone();
        let analysis = Arc::new(Recursion::new(self, &context).solve());
        self.note_recomputed(&analysis);
        analysis
    }

    fn note_recomputed(&mut self, analysis: &Analysis) {
        if self.walk == self.base {
            self.cache.recomputed.extend(analysis.runs.iter().map(|run| run.code.name.clone()));
        }
    }

    /// The same as `analyse`, for a call, which becomes a part of the caller's trail.
    fn ask(&mut self, context: ContextId) -> Ask {
        let before = self.meter.spent();
        let summary = self.analyse(context).map(|()| self.cache.entry(context).version);
        let cost = self.meter.spent() - before;
        let ask = Ask { own_steps: before - self.delegated, cost, context, summary };
        self.asked.push(ask);
        self.delegated += cost;
        ask
    }

    fn mark(&self) -> Mark {
        Mark { asked: self.asked.len(), spent: self.meter.spent(), delegated: self.delegated }
    }

    /// `None` if the budget has had a say in the result.
    fn trail_since(&self, mark: Mark) -> Option<Trail> {
        let start = mark.spent - mark.delegated;
        (self.meter.pace() == Pace::Careful).then(|| {
            Trail::new(&self.asked[mark.asked..], start, self.meter.spent() - self.delegated)
        })
    }

    /// Whether solving again would take the same steps to the same result. If so, they are spent.
    fn replay(&mut self, trail: &Trail) -> bool {
        let (mark, mut charged) = (self.mark(), 0);
        let mut advance = |meter: &Meter, own_steps: usize| {
            meter.spend(own_steps - std::mem::replace(&mut charged, own_steps));
            meter.pace() == Pace::Careful
        };
        let holds = trail.asked.iter().all(|ask| {
            advance(self.meter, ask.own_steps)
                && with_room(|| self.ask(ask.context)).summary == ask.summary
        }) && advance(self.meter, trail.own_steps);
        if !holds {
            // Solving will ask for the same callees first. It pays for each when it gets there.
            for Ask { context, cost, .. } in self.asked.drain(mark.asked..) {
                let entry = Some(self.cache.entry(context)).filter(|it| it.walk == self.walk);
                entry.into_iter().for_each(|entry| entry.owed += cost);
            }
            self.meter.rewind(mark.spent);
            self.delegated = mark.delegated;
        }
        holds
    }

    /// One section of a long function without recursion.
    fn part(&mut self, code: &Code, cut: usize, start: &Arc<Context>) -> Arc<Part> {
        let key = part_key(code, cut, start);
        let own = self.cache.parts.get(&key).map(|it| (it.part.clone(), it.trail.clone()));
        let (is_new, earlier) = (own.is_none(), own.or_else(|| self.adopt_part(&key)));
        let mark = self.mark();
        let replayed = earlier.filter(|(_, trail)| self.replay(trail));
        self.cache.solved_parts +=
            usize::from(self.walk == self.base && (is_new || replayed.is_none()));
        let (part, trail) = match replayed {
            Some((part, trail)) => (part, Some(trail)),
            None => {
                let part = Part::solve(code, cut, start, self.meter, self, |_| Naming::ByShape);
                let (part, trail) = (Arc::new(part), self.trail_since(mark));
                trail.iter().for_each(|trail| self.post_part(&key, &part, trail));
                (part, trail)
            }
        };
        if let Some(trail) = trail {
            // An old key that is merely equal would be compared in full by every later walk.
            self.cache.parts.remove(&key);
            self.cache.parts.insert(key, CachedPart { part: part.clone(), trail, walk: self.walk });
        }
        part
    }

    /// An analysis from the run's entry, at another level. Of a long function, only those sections are
    /// solved again. Each starts from a state that covers all runs, so together they still do.
    pub fn refined(
        &mut self,
        old: &Run,
        cuts: &BTreeSet<usize>,
        level: Level,
    ) -> Option<Arc<Analysis>> {
        let (Run { code, entry, parts, .. }, is_in_parts) = (old, old.is_in_parts());
        let context = Context::new(code.name.clone(), level, entry.clone());
        if !is_in_parts {
            let id = self.id_of(&context);
            return self.analyse(id).map(|()| self.solved(id).clone());
        }
        let (mut parts, mark) = (parts.clone(), self.mark());
        for &cut in cuts.range(..parts.len()) {
            let before = cut.checked_sub(1).filter(|before| cuts.contains(before));
            let start =
                before.and_then(|before| parts[before].next.as_ref()).unwrap_or(&parts[cut].start);
            parts[cut] = self.part(code, cut, &start.at_level(level));
        }
        self.asked.truncate(mark.asked);
        let summary = parts.iter().flat_map(|part| part.exits.iter().cloned()).collect();
        let runs = [Run::new(code.clone(), entry.clone(), parts)].into();
        (self.meter.pace() != Pace::Abandoned)
            .then(|| Arc::new(Analysis::new(&context, runs, summary, false)))
    }
}

impl Callees for Engine<'_> {
    fn call(&mut self, context: Arc<Context>) -> Option<Answer> {
        let id = self.id_of(&context);
        self.ask(id).summary?;
        let Analysis { context, summary, .. } = &**self.solved(id);
        let (callee, assumed) = (Callee::Context(context.clone()), context.entry.clone());
        Some(Answer { callee, summary: summary.clone(), assumed, images: None })
    }

    fn is_watched(&self) -> bool {
        self.is_watching && self.depth == 0
    }

    fn call_recursively(&mut self, function: &Name, _: &State) -> Answer {
        unreachable!("`{function}` is recursive, so it is solved by a `Recursion`")
    }
}
