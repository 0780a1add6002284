//! Analyses contexts on demand, each once, on the file's one budget.
//!
//! A *walk* starts at the roots and follows the calls. What it solves stays in the [`Cache`], with
//! a `Trail` of the summaries that it used and the steps that it took. The walk after an edit
//! replays that trail, and keeps the result if the summaries are the same. It is charged the same
//! steps as for solving it, so a result never depends on what was cached.

mod analysis;
mod cache;
mod recursion;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use analysis::{Analysis, Part, Run};
pub use cache::Cache;
use cache::{Ask, Cached, Trail};
use recursion::Recursion;
use tip_ir::{Name, with_room};

use crate::budget::{Meter, Pace};
use crate::calls::{Context, Naming, Summary};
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
        let walk = cache.begin_walk();
        Self {
            plan,
            meter,
            cache,
            walk,
            base: base.unwrap_or(walk),
            asked: Vec::new(),
            delegated: 0,
            depth: 0,
        }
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

    /// `None` if the work was abandoned, or the chain of calls is too long.
    pub fn analysis(&mut self, context: &Arc<Context>) -> Option<Arc<Analysis>> {
        let earlier = match self.cache.analyses.get_mut(context) {
            Some(cached) if cached.walk == self.walk => {
                self.meter.spend(std::mem::take(&mut cached.owed));
                return Some(cached.value.clone());
            }
            Some(cached) if cached.walk == self.base => return Some(cached.value.clone()),
            _ if self.depth >= self.plan.tuning.max_call_depth() => return None,
            Some(cached) if cached.value.is_current() => match cached.leaf_steps {
                Some(steps) if self.meter.has_room(steps) => {
                    self.meter.spend(steps);
                    (cached.walk, cached.owed) = (self.walk, 0);
                    return Some(cached.value.clone());
                }
                _ => cached.reusable(),
            },
            _ => None,
        };
        let mark = self.mark();
        self.depth += 1;
        let (analysis, trail) =
            with_room(|| match earlier.filter(|(_, trail)| self.replay(trail)) {
                Some((analysis, trail)) => (analysis, Some(trail)),
                None => (Arc::new(self.solve(context)), self.trail_since(mark)),
            });
        self.depth -= 1;
        self.asked.truncate(mark.asked);
        self.delegated = mark.delegated;
        (self.meter.pace() != Pace::Abandoned).then(|| {
            self.cache
                .analyses
                .insert(analysis.context.clone(), Cached::new(analysis.clone(), trail, self.walk));
            analysis
        })
    }

    fn solve(&mut self, context: &Arc<Context>) -> Analysis {
        // What is equal to its earlier version stays that very one, which later walks compare at once.
        let earlier = self
            .cache
            .analyses
            .get(context)
            .map(|it| (it.value.context.clone(), it.value.summary.clone()));
        let mut analysis =
            Recursion::new(self, earlier.as_ref().map_or(context, |(same, _)| same)).solve();
        if let Some((_, summary)) = earlier.filter(|(_, summary)| *summary == analysis.summary) {
            analysis.summary = summary;
        }
        if self.walk == self.base {
            self.cache.recomputed.extend(analysis.runs.iter().map(|run| run.code.name.clone()));
        }
        analysis
    }

    /// The same as `analysis`, for a call, which becomes a part of the caller's trail.
    fn ask(&mut self, context: &Arc<Context>) -> Option<Arc<Analysis>> {
        let before = self.meter.spent();
        let analysis = self.analysis(context);
        let (context, summary) = match &analysis {
            Some(analysis) => (analysis.context.clone(), Some(analysis.summary.clone())),
            None => (context.clone(), None),
        };
        let cost = self.meter.spent() - before;
        self.asked.push(Ask { own_steps: before - self.delegated, cost, context, summary });
        self.delegated += cost;
        analysis
    }

    fn mark(&self) -> Mark {
        Mark { asked: self.asked.len(), spent: self.meter.spent(), delegated: self.delegated }
    }

    /// `None` if the budget has had a say in the result.
    fn trail_since(&self, mark: Mark) -> Option<Arc<Trail>> {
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
        let is_same = |a: Option<&Summary>, b: Option<&Summary>| {
            a.zip(b).is_some_and(|(a, b)| Arc::ptr_eq(a, b)) || a == b
        };
        let holds = trail.asked.iter().all(|ask| {
            advance(self.meter, ask.own_steps)
                && is_same(
                    self.ask(&ask.context).as_ref().map(|it| &it.summary),
                    ask.summary.as_ref(),
                )
        }) && advance(self.meter, trail.own_steps);
        if !holds {
            // Solving will ask for the same callees first. It pays for each when it gets there.
            for Ask { context, cost, .. } in self.asked.drain(mark.asked..) {
                let cached =
                    self.cache.analyses.get_mut(&context).filter(|it| it.walk == self.walk);
                cached.into_iter().for_each(|cached| cached.owed += cost);
            }
            self.meter.rewind(mark.spent);
            self.delegated = mark.delegated;
        }
        holds
    }

    /// One section of a long function without recursion.
    fn part(&mut self, code: &Code, cut: usize, start: &Arc<Context>) -> Arc<Part> {
        let key = (Arc::as_ptr(&code.cuts[cut].section) as usize, start.clone());
        let (earlier, mark) = (self.cache.parts.get(&key).and_then(Cached::reusable), self.mark());
        let (part, trail) = match earlier.filter(|(_, trail)| self.replay(trail)) {
            Some((part, trail)) => (part, Some(trail)),
            None => {
                self.cache.solved_parts += usize::from(self.walk == self.base);
                let part = Part::solve(code, cut, start, self.meter, self, |_| Naming::ByShape);
                (Arc::new(part), self.trail_since(mark))
            }
        };
        if trail.is_some() {
            self.cache.parts.insert(key, Cached::new(part.clone(), trail, self.walk));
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
            return self.analysis(&context);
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
        let Analysis { context, summary, .. } = &*self.ask(&context)?;
        let (callee, assumed) = (Callee::Context(context.clone()), context.entry.clone());
        Some(Answer { callee, summary: summary.clone(), assumed, images: None })
    }

    fn call_recursively(&mut self, function: &Name, _: &State) -> Answer {
        unreachable!("`{function}` is recursive, so it is solved by a `Recursion`")
    }
}
