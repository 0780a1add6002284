//! The equations of one analysis for one function, in the form that the solver takes.

use tip_domains::Lattice;
use tip_ir::{Cfg, Instr, InstrId};
use tip_solvers::fixpoint::{
    self, Choice, Equations, Fallback, Fixpoint, Record, Settings, Strategy, Vertex,
};

use super::layout::Layout;
use super::{Dataflow, Direction, Point};
use crate::{Options, Solver, Widening};

/// A function's budget is so many steps, and so many more for each of its blocks.
const BUDGET: (usize, usize) = (100_000, 40);

pub(super) struct System<'a, A: Dataflow> {
    pub analysis: &'a A,
    pub cfg: &'a Cfg,
    pub layout: &'a Layout,
    pub poll: &'a dyn Fn(),
    pub boundary: A::State,
    pub calls: Option<&'a mut Calls<'a, A::State>>,
}

/// Gives the state after a call, or `None` to leave the call to the analysis.
type Calls<'a, S> = dyn FnMut(InstrId, &S) -> Option<S> + 'a;

impl<'a, A: Dataflow> System<'a, A> {
    pub fn solve(
        &mut self,
        options: Options,
        record: Option<&mut Record<A::State>>,
    ) -> Fixpoint<A::State> {
        fixpoint::solve(&self.layout.graph, self, self.settings(options), record)
    }

    pub fn solve_by_choice(
        &mut self,
        options: Options,
        choose: Choice,
        record: &mut Record<A::State>,
    ) -> Fixpoint<A::State> {
        let settings = self.settings(options);
        fixpoint::solve_by_choice(&self.layout.graph, self, settings, choose, record)
    }

    fn settings(&self, options: Options) -> Settings<'a> {
        Settings {
            strategy: match options.solver {
                Solver::Worklist | Solver::Datalog => Strategy::Worklist,
                Solver::Naive => Strategy::Naive,
                Solver::RoundRobin => Strategy::RoundRobin,
                Solver::Propagation => Strategy::Propagation,
                Solver::Paths => Strategy::Paths,
            },
            narrowing: if self.analysis.needs_widening() { options.narrowing } else { 0 },
            budget: BUDGET.0 / A::STEP_COST + BUDGET.1 * self.cfg.blocks.len(),
            poll: self.poll,
        }
    }
}

impl<A: Dataflow> Equations for System<'_, A> {
    type State = A::State;

    fn boundary(&self, vertex: Vertex) -> Option<A::State> {
        self.layout.is_boundary(self.cfg, vertex).then(|| self.boundary.clone())
    }

    fn transfer(&mut self, vertex: Vertex, input: &A::State) -> A::State {
        // The solver polls only now and then, which is too seldom where each step is slow.
        if A::STEP_COST > 1 {
            (self.poll)();
        }
        let mut state = input.clone();
        let Some(block) = self.layout.block(vertex) else { return state };
        let points = Point::all_in(self.cfg, block);
        let apply = |point| {
            if let (Some(calls), Point::Instr(id)) = (&mut self.calls, point)
                && matches!(self.cfg.instrs[id], Instr::Call { .. })
                && !state.is_bottom()
                && let Some(after) = calls(id, &state)
            {
                state = after;
            } else {
                self.analysis.transfer(point, &mut state);
            }
        };
        match self.layout.direction {
            Direction::Forward => points.for_each(apply),
            Direction::Backward => points.rev().for_each(apply),
        }
        state
    }

    fn along(&self, from: Vertex, to: Vertex, output: &A::State) -> A::State {
        let mut state = output.clone();
        if self.layout.direction == Direction::Forward && !state.is_bottom() {
            self.analysis.follow(from, to, &mut state);
        }
        state
    }

    fn is_widening_point(&self, vertex: Vertex) -> bool {
        self.layout.is_loop_head(self.cfg, vertex)
    }

    fn widen(&self, state: &mut A::State, next: &A::State) {
        self.analysis.widen(state, next);
    }

    fn narrow(&self, old: &A::State, next: &mut A::State) {
        self.analysis.narrow(old, next);
    }

    fn top(&self) -> Option<A::State> {
        self.analysis.top()
    }
}

pub(super) fn explain(fallback: Fallback, function: &str, options: Options) -> String {
    let solver = options.solver.name();
    match fallback {
        Fallback::Cycle => format!(
            "`{function}` has a loop, and so infinitely many paths. \
             The solver `{solver}` needs a loop-free function, so this is the result of `worklist`."
        ),
        Fallback::SlowStrategy => format!(
            "The solver `{solver}` passed its budget on `{function}`, \
             so this is the result of `worklist`."
        ),
        Fallback::Coarsened if options.widening == Widening::None => format!(
            "With `widening=none` the ascending chain in `{function}` did not end. The analysis \
             stopped at its budget, and gave up what it knew at the heads of the loops that still grew."
        ),
        Fallback::Coarsened => format!(
            "The analysis passed its budget on `{function}`, \
             so it knows nothing at the heads of the loops that were not yet stable."
        ),
    }
}
