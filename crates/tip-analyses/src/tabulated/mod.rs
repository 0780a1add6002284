//! The analyses whose transfer functions distribute over joins. Each says where one fact goes, and
//! the tabulation solver follows it through calls as precisely as `functional` contexts would.

mod contamination;
pub(crate) mod copy_constant;
mod explode;
mod relations;
mod sinks;
mod supergraph;
mod view;

use std::hash::Hash;
use std::sync::Arc;

use tip_ir::{BlockId, Cfg, InstrId};
use tip_solvers::tabulation::{EdgeFunction, Problem, Record, Tabulation};

pub(crate) use contamination::{Taint, Uninitialized};
pub use sinks::tainted_sinks;
use supergraph::Supergraph;
use view::View;

use crate::marking::Placing;
use crate::trace::MAX_STEPS;
use crate::{Context, Flow, Labels, Request, Shown, Solved, Subject};

/// A program's budget is so many steps, and so many more for each of its instructions.
const BUDGET: (usize, usize) = (2_000_000, 20);

/// A statement has a few points, and not every fact is shown.
const ARRIVALS_PER_STEP: usize = 4;

type Value<A> = <<A as Distributive>::Function as EdgeFunction>::Value;

/// Takes each fact that a fact leads to, with the function on that edge.
type Emit<'a, A> = &'a mut dyn FnMut(<A as Distributive>::Fact, <A as Distributive>::Function);

/// The flow functions of one function. `None` is the fact that holds wherever the code is
/// reached, and the others are generated from it. It needs no edges to itself.
pub(crate) trait Distributive: Sized + Send + Sync + 'static {
    type Fact: Clone + Ord + Hash + Send + Sync;
    type Function: EdgeFunction<Value: Send + Sync> + Send + Sync;

    const TOP: Value<Self>;

    /// How the join of states is written.
    const JOIN: &str;

    fn new(function: &Subject, request: &Request) -> Self;

    /// The facts that hold at the entry when the caller is unknown.
    fn boundary(&self) -> Vec<Self::Fact> {
        Vec::new()
    }

    /// For a call, this is what passes it by.
    fn step(&self, instr: InstrId, fact: Option<&Self::Fact>, emit: Emit<Self>);

    fn follow(&self, from: BlockId, to: BlockId, fact: &Self::Fact, emit: Emit<Self>);

    fn enter(&self, call: InstrId, callee: &Self, fact: Option<&Self::Fact>, emit: Emit<Self>);

    fn leave(&self, call: InstrId, callee: &Self, fact: &Self::Fact, emit: Emit<Self>);

    /// The facts are sorted.
    fn show(&self, facts: &[(Self::Fact, Value<Self>)], labels: &dyn Labels) -> Shown;

    /// See [`Solved::place`].
    fn place(_written: &str, _solution: &str) -> Option<Placing> {
        None
    }

    /// The facts to show when the budget is spent.
    fn every_fact(&self) -> Vec<Self::Fact>;

    fn name(&self, fact: &Self::Fact, labels: &dyn Labels) -> String;

    /// An edge function as it is written, unless it is the identity.
    fn spell(_function: &Self::Function) -> Option<String> {
        None
    }

    fn spell_value(_value: &Value<Self>) -> String {
        String::new()
    }
}

type Table<A> = Tabulation<Option<<A as Distributive>::Fact>, <A as Distributive>::Function>;

/// The solution for a whole program.
struct Tabulated<A: Distributive> {
    graph: Supergraph<A>,
    /// One for each part of the call graph. `None` if the budget was spent.
    tables: Vec<Option<Table<A>>>,
    /// For each function, the index of its table.
    parts: Vec<usize>,
    /// The functions whose caller is unknown.
    roots: Vec<usize>,
    /// One for each table, if they were traced.
    records: Vec<Record<A::Function>>,
}

impl<A: Distributive> Tabulated<A> {
    fn solve(request: &Request) -> Self {
        let calls = request.world.call_graph();
        let graph = Supergraph::<A>::new(request, calls.clone());
        let mut records = Vec::new();
        let (mut tables, mut parts) = (Vec::new(), vec![0; graph.members.len()]);
        for part in calls.parts() {
            (0..parts.len()).filter(|&it| part.has(it)).for_each(|it| parts[it] = tables.len());
            let seeds = part.roots.iter().flat_map(|&root| {
                let facts = graph.members[root].analysis.boundary().into_iter().map(Some);
                let entry = graph.first_node(root, Cfg::ENTRY);
                [None].into_iter().chain(facts).map(move |fact| (entry, fact, A::TOP))
            });
            let budget = BUDGET.0 + BUDGET.1 * graph.size();
            let mut record = request.is_traced.then(|| {
                let functions = graph.points.iter().map(|&(function, _)| function);
                Record::new(functions.collect(), ARRIVALS_PER_STEP * MAX_STEPS)
            });
            let poll = &|| request.world.poll();
            tables.push(Tabulation::solve(&graph, seeds, budget, poll, record.as_mut()).ok());
            records.extend(record);
        }
        let roots = calls.parts().flat_map(|part| part.roots).collect();
        Self { graph, tables, parts, roots, records }
    }

    fn table(&self, function: usize) -> Option<&Table<A>> {
        self.tables[self.parts[function]].as_ref()
    }
}

impl Flow {
    pub(crate) const fn by_tabulation<A: Distributive>() -> Self {
        Self {
            alone: None,
            together: Some(|request| {
                let all = Arc::new(Tabulated::<A>::solve(request));
                let view =
                    |function| Arc::new(View { all: all.clone(), function }) as Arc<dyn Solved>;
                let members = all.graph.members.iter().enumerate();
                members.map(|(at, member)| (member.function.name.clone(), view(at))).collect()
            }),
            default_context: Context::Functional,
        }
    }
}
