//! The paths layer: a few states side by side, of which at least one describes each run. This is
//! trace partitioning (Rival and Mauborgne, 2007), and the lattice that the solver sees.
//!
//! Its join loses nothing, as it just puts the states together. [`Paths::grouped`] then merges
//! those whose *signatures* agree, until few are left. Without splitting, that leaves one.

mod rounds;
mod signature;
#[cfg(test)]
mod tests;

use rounds::Rounds;
pub use signature::Interest;
use signature::Signature;
use smallvec::{SmallVec, smallvec};
use tip_domains::{Lattice, Thresholds};
use tip_ir::BlockId;

use crate::heap::{Advice, State};
use crate::numbers::{Growth, Widening};
use crate::tuning::Level;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Paths(SmallVec<[Path; 1]>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Path {
    state: State,
    /// The latest branches and loop heads that it passed, and which way.
    decisions: SmallVec<[(u32, u8); 2]>,
    rounds: Rounds,
    /// How often it has been widened at the present loop head.
    widenings: u8,
}

/// How states are merged at one point.
#[derive(Clone, Copy)]
pub struct Merging<'a> {
    pub level: Level,
    /// `None` merges all states.
    pub interest: Option<&'a dyn Interest>,
    pub advice: Advice<'a>,
}

impl From<State> for Paths {
    fn from(state: State) -> Self {
        Self(smallvec![Path {
            state,
            decisions: SmallVec::new(),
            rounds: Rounds::new(),
            widenings: 0
        }])
    }
}

impl FromIterator<State> for Paths {
    fn from_iter<I: IntoIterator<Item = State>>(states: I) -> Self {
        Self(states.into_iter().flat_map(|state| Self::from(state).0).collect())
    }
}

impl Lattice for Paths {
    fn bottom() -> Self {
        Self::default()
    }

    fn is_bottom(&self) -> bool {
        self.0.is_empty()
    }

    fn join(&mut self, other: &Self) {
        self.0.extend(other.0.iter().cloned());
    }

    fn leq(&self, other: &Self) -> bool {
        self.0.iter().all(|path| other.covers(path))
    }
}

impl Paths {
    pub fn states(&self) -> impl ExactSizeIterator<Item = &State> {
        self.0.iter().map(|path| &path.state)
    }

    pub fn states_mut(&mut self) -> impl Iterator<Item = &mut State> {
        self.0.iter_mut().map(|path| &mut path.state)
    }

    fn covers(&self, path: &Path) -> bool {
        let is_open =
            |large: &&Path| large.rounds == path.rounds || large.rounds.last() == Some(&None);
        self.0.iter().filter(is_open).any(|large| path.state.leq(&large.state))
    }

    /// Lets each path go on in any number of ways.
    #[must_use]
    pub fn flat_map<I: IntoIterator<Item = State>>(self, mut next: impl FnMut(State) -> I) -> Self {
        let mut paths = SmallVec::new();
        for Path { state, decisions, rounds, .. } in self.0 {
            for state in next(state) {
                let (decisions, rounds) =
                    (SmallVec::from_slice(&decisions), SmallVec::from_slice(&rounds));
                paths.push(Path { state, decisions, rounds, widenings: 0 });
            }
        }
        Self(paths)
    }

    /// Notes which way all paths went at a block. `way` gets the way that a path went there last.
    pub fn decide(&mut self, block: BlockId, way: impl Fn(&State, Option<u8>) -> u8) {
        for Path { state, decisions, .. } in &mut self.0 {
            let earlier = decisions.iter().position(|&(at, _)| at == block as u32);
            let way = way(state, earlier.map(|at| decisions.remove(at).1));
            decisions.push((block as u32, way));
            if decisions.len() > state.tuning().max_decisions() {
                decisions.remove(0);
            }
        }
    }

    /// Merges states until few are left. Adds its work to `steps`.
    #[must_use]
    pub fn grouped(self, how: Merging, steps: &mut usize) -> Self {
        if how.interest.is_none() {
            return self.grouped_by_signature(how, steps);
        }
        let groups = self.by_rounds().into_iter();
        Self(groups.flat_map(|group| group.grouped_by_signature(how, steps).0).collect())
    }

    fn grouped_by_signature(self, how: Merging, steps: &mut usize) -> Self {
        if self.0.len() < 2 {
            return self;
        }
        let signatures: Vec<_> =
            self.0.iter().map(|path| Signature::of(path, how.interest)).collect();
        *steps += signatures.iter().map(|it| it.steps).sum::<usize>();
        let most = self.0[0].state.tuning().max_paths();
        let group_of = |at: usize, blur| {
            (0..at).find(|&other| signatures[other].agrees(&signatures[at], blur))
        };
        let fits = |&blur: &usize| {
            (0..self.0.len()).filter(|&at| group_of(at, blur).is_none()).count() <= most
        };
        let blur = (0..).find(fits).unwrap_or_default();
        let mut groups: SmallVec<[(usize, Path); 2]> = SmallVec::new();
        for (at, path) in self.0.into_iter().enumerate() {
            let first = group_of(at, blur);
            match groups.iter_mut().find(|(leader, _)| Some(*leader) == first) {
                Some((_, group)) => group.grow(&path, Growth::join(how.level), how.advice, steps),
                None => groups.push((at, path)),
            }
        }
        Self(groups.into_iter().map(|(_, path)| path).collect())
    }

    /// Grows to cover `next`, which it does not yet.
    pub fn widen_by(
        &mut self,
        next: &Paths,
        how: Merging,
        thresholds: &Thresholds,
        steps: &mut usize,
    ) {
        let (next, none) = (next.clone().grouped(how, steps), Thresholds::default());
        // The solver has compared the two, and so does this.
        *steps += self.0.len() * next.states().map(State::weight).sum::<usize>() / 2;
        for new in &next.0 {
            if next.0.len() > 1 && self.covers(new) {
                continue;
            }
            let signature = Signature::of(new, how.interest);
            let alike = self.0.iter().enumerate().filter(|(_, path)| path.rounds == new.rounds);
            let own: Vec<_> =
                alike.map(|(at, path)| (at, Signature::of(path, how.interest))).collect();
            let blurs =
                if own.len() < new.state.tuning().max_paths() { 0..1 } else { 0..usize::MAX };
            let agreeing = |blur| own.iter().find(|(_, it)| it.agrees(&signature, blur));
            let closest = blurs.into_iter().find_map(agreeing).map(|&(at, _)| at);
            let Some(path) = closest.map(|at| &mut self.0[at]) else {
                self.0.push(Path { widenings: 0, ..new.clone() });
                continue;
            };
            // Some relations show only after a few rounds, so a thorough widening waits for them.
            let widening = match path.widenings.checked_sub(u8::from(how.level.is_thorough())) {
                None => None,
                Some(0) => Some(Widening::Counters),
                Some(n) if usize::from(n) <= new.state.tuning().rounds_with_thresholds() => {
                    Some(Widening::Thresholds(thresholds))
                }
                Some(_) => Some(Widening::Thresholds(&none)),
            };
            path.widenings = path.widenings.saturating_add(1);
            path.grow(new, Growth { level: how.level, widening }, how.advice, steps);
        }
    }

    /// The widening that surely ends: it leaves one state, without relations.
    pub fn widen_finally(&mut self, next: &Paths, steps: &mut usize) {
        let growth = Growth { level: Level::Basic, widening: Some(Widening::Final) };
        let mut paths = std::mem::take(&mut self.0).into_iter().chain(next.0.iter().cloned());
        if let Some(mut all) = paths.next() {
            paths.for_each(|path| all.grow(&path, growth, Advice::default(), steps));
            all.rounds.last_mut().into_iter().for_each(|count| *count = None);
            self.0.push(all);
        }
    }
}

impl Path {
    fn grow(&mut self, other: &Path, growth: Growth, advice: Advice, steps: &mut usize) {
        let (state, work) = self.state.merged(&other.state, growth, advice);
        self.decisions.retain(|decision| other.decisions.contains(decision));
        (self.state, *steps) = (state, *steps + work);
    }
}
