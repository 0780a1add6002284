//! The collecting semantics: the values that each variable really has, to set beside an abstraction.
//!
//! Only some runs can be tried. A set ends in `…` unless it is known to be complete: because there
//! are no other runs, or because a sound analysis leaves room for no other value.

mod abstraction;
mod runs;

use std::collections::BTreeSet;
use std::sync::Arc;

use tip_domains::{Int, Number};
use tip_ir::{BlockId, NodeId, VarId, index_of};

pub use abstraction::Abstraction;
use runs::Seen;
pub use runs::collected_points;

use crate::flow::{Direction, Env, Interprocedural, Layout, Solution, text};
use crate::notation::{
    Calls, Concrete, Formula, Notation, Start, Stretch, Style, Updates, Vocabulary, Writer,
};
use crate::trace::MAX_STEPS;
use crate::values::Values;
use crate::{
    Context, Flow, FlowView, Labels, NodeNames, Options, ProgramConstraint, Request, Row, Shown,
    Side, Solved, SolvedProgram, Subject, Trace, TraceStep, Widening,
};

/// The most values that are kept of one variable at one place.
const MAX_VALUES: usize = 128;

/// For each variable, its values. `None` until a run gets there.
type State = Option<Vec<BTreeSet<Seen>>>;

struct Collected {
    function: Subject,
    /// For each node, before and after.
    states: Vec<[State; 2]>,
    /// What a sound analysis allows. Not needed if every run was seen.
    bounds: Option<Solution<Values<Option<Env<Number>>>>>,
    record: Option<Vec<Arrival>>,
}

/// A run brought something new to a node.
struct Arrival {
    run: usize,
    node: NodeId,
    side: Side,
    values: Vec<(usize, Seen)>,
}

impl Flow {
    pub(crate) const COLLECTING: Self =
        Self { alone: None, together: Some(collect), default_context: Context::Insensitive };
}

fn collect(request: &Request) -> SolvedProgram {
    let functions = request.world.functions();
    let empty = |function: &Subject| Collected {
        function: function.clone(),
        states: vec![[None, None]; function.cfg.nodes.len()],
        bounds: None,
        record: request.is_traced.then(Vec::new),
    };
    let (mut all, mut run): (Vec<_>, _) = (functions.iter().map(empty).collect(), 0);
    let is_complete = runs::explore(request.world, &functions, |function, node, side, frame| {
        run += usize::from((frame.activation(), node, side) == (0, 0, Side::Before));
        let Collected { states, record, .. } = &mut all[function];
        let values = frame
            .variables()
            .filter_map(|(decl, _, value)| Some((index_of(decl), Seen::of(value, &functions)?)));
        let state = &mut states[node][side as usize];
        let is_first = state.is_none();
        let values = add(state, &functions[function], values);
        // One more than fits in a trace, so that it knows that it was cut.
        if let Some(record) =
            record.as_mut().filter(|it| it.len() <= MAX_STEPS && (is_first || !values.is_empty()))
        {
            record.push(Arrival { run, node, side, values });
        }
    });
    let options = Options { branches: true, widening: Widening::Standard, ..request.options };
    let request = &Request { options, is_traced: false, ..*request };
    let finish = |mut it: Collected| {
        let bounds = || Solution::alone(Values::new(&it.function, request), &it.function, request);
        it.bounds = (!is_complete).then(bounds);
        (it.function.name.clone(), Arc::new(it) as Arc<dyn Solved>)
    };
    all.into_iter().map(finish).collect()
}

/// Gives the values that were new. A full set takes one more, to show that it has overflowed.
fn add(
    state: &mut State,
    function: &Subject,
    values: impl Iterator<Item = (usize, Seen)>,
) -> Vec<(usize, Seen)> {
    let sets = state.get_or_insert_with(|| vec![BTreeSet::new(); index_of(function.cfg.result)]);
    values
        .filter(|(var, value)| sets[*var].len() <= MAX_VALUES && sets[*var].insert(value.clone()))
        .collect()
}

/// Whether the set has every integer that the bound allows.
fn fills(seen: &BTreeSet<Seen>, bound: &Number) -> bool {
    let (Some(low), Some(high)) = (bound.interval().low(), bound.interval().high()) else {
        return false;
    };
    let stride = Int::from(bound.stride().map_or(1, |(modulus, _)| modulus));
    let allowed =
        std::iter::successors(Some(low.clone()), |n| Some(n + &stride)).take_while(|n| n <= high);
    allowed
        .filter(|n| !(n.is_zero() && bound.excludes_zero()))
        .all(|n| seen.contains(&Seen::Int(n)))
}

impl Collected {
    fn show(&self, node: NodeId, side: Side, state: &State, labels: &dyn Labels) -> Shown {
        let bounds = |side| self.bounds.as_ref().and_then(|it| it.joined_at(node, side));
        if state.is_none() && bounds(Side::Before).is_none() {
            return Shown::Unreachable;
        }
        let bounds = bounds(side);
        let entry = |(id, var): (_, &tip_ir::Var)| {
            let seen = state.as_ref().map(|sets| &sets[index_of(id)]);
            let is_complete = seen.is_some_and(|seen| {
                seen.len() <= MAX_VALUES
                    && bounds.as_ref().is_none_or(|env| fills(seen, &env.get(id)))
            });
            let values =
                seen.into_iter().flatten().take(MAX_VALUES).map(|value| value.shown(labels));
            (
                Row::of(var.name.clone()),
                Shown::Values(values.chain((!is_complete).then_some(Shown::More)).collect()),
            )
        };
        Shown::Map(self.function.cfg.declared().map(entry).collect())
    }

    fn meaning(&self) -> Concrete<'_> {
        Concrete { name: &self.function.name, cfg: &self.function.cfg }
    }

    fn with_writer<T>(
        &self,
        names: &NodeNames,
        labels: &dyn Labels,
        write: impl FnOnce(&Writer) -> T,
    ) -> T {
        let (layout, calls) =
            (Layout::new(&self.function.cfg, Direction::Forward), Calls::default());
        write(&Writer::new(self, &self.function.name, None, &layout, &calls, names, labels))
    }
}

/// The program's own meaning, applied to each state σ of a set.
impl Notation for Collected {
    fn join_sign(&self) -> &'static str {
        "∪"
    }

    fn write_boundary(&self, labels: &dyn Labels) -> Formula {
        Formula::atom(format!("{{{}}}", self.meaning().write_boundary(labels)))
    }

    fn write_transfer(&self, stretch: &Stretch, input: Formula, labels: &dyn Labels) -> Formula {
        match Updates::of(&self.meaning(), stretch, labels).brackets() {
            updates if updates.is_empty() => input,
            updates => Formula::atom(format!("{{σ{updates} | σ ∈ {input}}}")),
        }
    }

    fn write_edge(
        &self,
        stretch: &Stretch,
        to: BlockId,
        output: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        let condition = self.meaning().test(stretch.block, to).and_then(|(term, holds, _)| {
            Updates::of(&self.meaning(), stretch, labels).finished().condition(
                term,
                holds,
                Style::Concrete,
            )
        });
        match condition {
            Some(condition) => Formula::atom(format!("{{σ ∈ {output} | {condition}}}")),
            None => output,
        }
    }
}

impl FlowView for Collected {
    fn contexts(&self, _: &dyn Labels) -> Vec<String> {
        Vec::new()
    }

    fn state(&self, node: NodeId, side: Side, _: Option<usize>, labels: &dyn Labels) -> Shown {
        self.show(node, side, &self.states[node][side as usize], labels)
    }

    fn constraints(&self, names: &NodeNames, labels: &dyn Labels) -> Vec<ProgramConstraint> {
        self.with_writer(names, labels, |writer| writer.constraints(Start::Root))
    }
}

impl Solved for Collected {
    fn notices(&self) -> Vec<String> {
        let notice = "Not every run was tried, so a set that ends in `…` may lack values.";
        self.bounds.iter().map(|_| notice.into()).collect()
    }

    /// A round is one run.
    fn trace(&self, _: Option<[VarId; 2]>, _: &NodeNames, labels: &dyn Labels) -> Option<Trace> {
        let nodes = 0..self.states.len();
        let initial = nodes.map(|node| self.show(node, Side::Before, &None, labels));
        let mut trace = self.function.trace(Side::After, "∪", initial.collect());
        let mut states = vec![[None, None]; self.states.len()];
        let mut arrivals = self.record.as_ref()?.iter().peekable();
        while let Some(&Arrival { run, node, side, ref values }) = arrivals.next() {
            let show = |states: &[State; 2], side: Side| {
                self.show(node, side, &states[side as usize], labels)
            };
            let old = show(&states[node], Side::After);
            add(&mut states[node][side as usize], &self.function, values.iter().cloned());
            // Reaching a node and passing it are one step.
            let passes =
                |next: &&Arrival| (next.run, next.node, next.side) == (run, node, Side::After);
            if side == Side::Before && arrivals.peek().is_some_and(passes) {
                continue;
            }
            let [input, new] = [Side::Before, Side::After].map(|side| show(&states[node], side));
            let equation = format!("after ⊇ {}, as run {run} shows", text::brief(&new));
            let step = TraceStep { round: run, equation, ..TraceStep::new(node, input, old, new) };
            if !trace.push(step) {
                break;
            }
        }
        trace.is_cut |= self.record.as_ref()?.len() > MAX_STEPS;
        Some(trace)
    }
}
