//! A dataflow script as a [`Dataflow`]. Wherever the script gives no state, the result is ⊤.

use std::sync::Arc;

use tip_domains::{Lattice, Thresholds};
use tip_script::{Datum, Problem};

use super::DataflowScript;
use crate::flow::{Dataflow, Direction, Point, Solution};
use crate::marking::{Placing, elements};
use crate::scripted::Form;
use crate::scripted::session::STEP_COST;
use crate::{Context, Flow, Labels, Options, Request, Shown, Side, Solved, Table, Universe, World};

impl Flow {
    pub(crate) const SCRIPTED_DATAFLOW: Self = Self {
        alone: Some(|function, request| {
            let analysis = DataflowScript::new(function, request.world);
            Arc::new(Solution::alone(analysis, function, request))
        }),
        together: None,
        default_context: Context::None,
    };
}

#[derive(Clone)]
pub(crate) enum State {
    Bottom,
    /// Never the script's `bottom(f)`.
    Of(Datum, DataflowScript),
    /// What a hole gives. The script never sees it.
    Top,
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (State::Of(a, _), State::Of(b, _)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Lattice for State {
    fn bottom() -> Self {
        State::Bottom
    }

    fn is_bottom(&self) -> bool {
        matches!(self, State::Bottom)
    }

    fn join(&mut self, other: &Self) {
        match (&*self, other) {
            (State::Of(a, script), State::Of(b, _)) if a != b => {
                *self = script.state(script.join(a, b))
            }
            (State::Bottom, _) | (_, State::Top) => self.clone_from(other),
            _ => {}
        }
    }

    fn leq(&self, other: &Self) -> bool {
        self.clone().joined(other) == *other
    }

    fn widen(&mut self, next: &Self, _: &Thresholds) {
        let old = self.clone();
        self.join(next);
        if let (State::Of(old, script), State::Of(new, _)) = (&old, self) {
            script.session().climb("transfer", old, new, "the lattice must have finite height");
        }
    }
}

impl DataflowScript {
    /// The result, and the script's own states before and after each node.
    pub fn solve(&self, world: &dyn World) -> (Arc<dyn Solved>, Vec<[Option<Datum>; 2]>) {
        let request = Request { world, options: Options::default(), is_traced: false };
        let function = &self.0.code.function;
        let solution = Solution::alone(self.clone(), function, &request);
        let sides = [Side::Before, Side::After];
        let at = |node| sides.map(|side| self.datum(&solution.joined_at(node, side)).cloned());
        let states = (0..function.cfg.nodes.len()).map(at).collect();
        (Arc::new(solution), states)
    }

    fn state(&self, result: Option<Datum>) -> State {
        match result {
            None => State::Top,
            Some(datum) if Some(&datum) == self.bottom() => State::Bottom,
            Some(datum) => State::Of(datum, self.clone()),
        }
    }

    fn datum<'a>(&'a self, state: &'a State) -> Option<&'a Datum> {
        match state {
            State::Bottom => self.bottom(),
            State::Of(datum, _) => Some(datum),
            State::Top => None,
        }
    }
}

impl Dataflow for DataflowScript {
    type State = State;

    const STEP_COST: usize = STEP_COST;

    fn direction(&self) -> Direction {
        match self.session().scripted.form {
            Form::Dataflow { is_backward: true } => Direction::Backward,
            _ => Direction::Forward,
        }
    }

    fn boundary(&self) -> State {
        self.state(self.0.boundary.clone())
    }

    /// The whole node takes effect in its first block, which every path through it passes.
    fn transfer(&self, point: Point, state: &mut State) {
        let cfg = &self.0.code.function.cfg;
        if let Point::End(block) = point
            && let node = cfg.blocks[block].node
            && cfg.nodes[node].blocks.start == block
        {
            *state = self.state(self.datum(state).and_then(|it| self.apply(node, it)));
        }
    }

    fn widen(&self, state: &mut State, next: &State) {
        state.widen(next, &Thresholds::default());
    }

    fn top(&self) -> Option<State> {
        Some(State::Top)
    }

    fn show(&self, state: &State, _: &dyn Labels) -> Shown {
        self.datum(state).map_or(Shown::Top, |it| self.shown(it))
    }

    fn tables(&self, _: &dyn Labels) -> Vec<(String, Table)> {
        let title = format!("gen and kill in {}", self.0.code.function.name);
        self.gen_and_kill_table().map(|table| (title, table)).into_iter().collect()
    }

    fn universe(&self, _: &dyn Labels) -> Option<Universe> {
        Some(Universe { facts: self.listed(self.facts()?.iter()), is_must: self.is_must() })
    }

    /// Only the script's `join` knows how a map's values are ordered. So this compares two maps that
    /// differ in one entry, if the result has both values somewhere.
    fn place(&self, written: &str, solution: &str, states: &[&State]) -> Option<Placing> {
        let maps = || {
            states.iter().filter_map(|state| match self.datum(state)? {
                Datum::Record(fields) => Some(fields),
                _ => None,
            })
        };
        let find = |text: &str| {
            let mut entries = maps().flat_map(|map| map.iter().map(move |entry| (map, entry)));
            entries.find(|(_, (_, value))| {
                elements::are_alike(&self.show_datum(value).to_string(), text)
            })
        };
        let ((map, (name, _)), (_, (_, value))) = (find(solution)?, find(written)?);
        let mut changed = (**map).clone();
        changed.insert(name.clone(), value.clone());
        let script = self.afresh();
        let [solution, written] =
            [map.clone(), changed.into()].map(|it| script.state(Some(Datum::Record(it))));
        Some(Placing::of(solution.leq(&written), written.leq(&solution)))
    }

    /// Looks for two states in a row at one node which show that `transfer` is not monotone.
    fn finish(&self) -> Vec<Problem> {
        self.session().finish(|| {
            for node in 0..self.0.transfers.len() {
                let seen = self.seen_at(node).clone();
                let mut pairs = seen.windows(2);
                if let Some(it) = pairs.find_map(|it| self.check_monotone(node, &it[0].0, &it[1].0))
                {
                    return self.session().report(it);
                }
            }
            // A mistake in `show` should be told now, though states are shown only later.
            self.at_boundary().into_iter().for_each(|it| _ = self.shown(it));
        })
    }
}
