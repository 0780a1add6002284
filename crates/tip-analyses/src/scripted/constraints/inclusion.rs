//! Hands a script's inclusions to the cubic solver.

use tip_solvers::cubic::Cubic;

use super::spelling::Spelling;
use super::{ANY, Constraint, ConstraintSystem, PlaceId};
use crate::GraphTrace;
use crate::pointers::{CubicWriter, MOST_RECORDED};
use crate::trace::GraphWriter;

/// A conditional constraint that waits for its token.
#[derive(Clone, Copy)]
struct Waiting<'a> {
    /// The place in the order of solving of the constraint that it is, or is a part of.
    index: usize,
    token: PlaceId,
    of: PlaceId,
    then: &'a [Constraint],
    /// What `c` stands for.
    cell: PlaceId,
}

type Solver<'a> = Cubic<Waiting<'a>>;

fn impose<'a>(solver: &mut Solver<'a>, constraint: &'a Constraint, index: usize, cell: PlaceId) {
    let place = |id: PlaceId| if id == ANY { cell } else { id };
    match *constraint {
        Constraint::Member { token, of } => solver.insert(place(token), place(of)),
        Constraint::Subset { from, to } => solver.include(place(from), place(to)),
        Constraint::Implies { token, of, ref then } => {
            solver.watch(place(of), Waiting { index, token, of: place(of), then, cell })
        }
        Constraint::Equal(..) => {}
    }
}

impl ConstraintSystem {
    /// `turn_to` is told of each constraint that is taken up, and of each time that one fires.
    fn run<'a>(
        &'a self,
        solver: &mut Solver<'a>,
        order: impl Iterator<Item = usize>,
        poll: &dyn Fn(),
        mut turn_to: impl FnMut(&Solver, usize, Option<Waiting<'a>>),
    ) {
        self.places.iter().for_each(|_| _ = solver.variable());
        for (index, at) in order.enumerate() {
            turn_to(solver, index, None);
            impose(solver, &self.list[at].constraint, index, ANY);
        }
        while let Some((waiting, tokens)) = solver.next_arrival(poll) {
            for token in tokens.iter().filter(|&it| [ANY, it].contains(&waiting.token)) {
                let cell = if waiting.token == ANY { token } else { waiting.cell };
                turn_to(solver, waiting.index, Some(Waiting { token, cell, ..waiting }));
                waiting.then.iter().for_each(|it| impose(solver, it, waiting.index, cell));
            }
        }
    }

    /// By place, its tokens in the least solution.
    pub(super) fn include(&self, poll: &dyn Fn()) -> Vec<Vec<PlaceId>> {
        let mut solver = Solver::with_capacity(self.places.len());
        self.run(&mut solver, 0..self.list.len(), poll, |_, _, _| {});
        (0..self.places.len() as PlaceId).map(|id| solver.tokens(id).iter().collect()).collect()
    }

    pub(super) fn derive_inclusions(
        &self,
        spelling: &Spelling,
        writer: GraphWriter,
        poll: &dyn Fn(),
    ) -> GraphTrace {
        let (mut solver, mut marks) = (Solver::with_capacity(0), Vec::new());
        solver.record(MOST_RECORDED);
        self.run(&mut solver, spelling.source_order().into_iter(), poll, |solver, index, fired| {
            marks.extend(solver.is_recording().then(|| (solver.steps().len(), index, fired)));
        });
        let node = |id| Some(spelling.node(id));
        let mut out = CubicWriter::new(writer, solver.steps(), &node, &node);
        for (steps, index, fired) in marks {
            out.catch_up(steps);
            let text = |Waiting { token, of, then, cell, .. }| {
                let condition = spelling.conjunction(&[Constraint::Member { token, of }], cell);
                format!("{condition}, so {}", spelling.conjunction(then, cell))
            };
            out.take_up(index, fired.map(text));
        }
        out.finish(true)
    }
}
