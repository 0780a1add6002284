//! The constraints and steps of the pointer analyses. Each solver writes its own, with what is here.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::Body;
use tip_solvers::cubic::{Step, Token, Variable};

use super::constraints::{Callee, Constraint, FunctionId, Slot, Source, System};
use super::contexts::Contexts;
use super::spelling::Spelling;
use super::{Detail, Kind, Method, andersen, cfa, datalog, steensgaard};
use crate::trace::GraphWriter;
use crate::{GraphNode, GraphStep, GraphTrace, Labels, Pointers, ProgramConstraint};

/// The most steps of a solver's own that are recorded. Not all of them show.
pub(crate) const MOST_RECORDED: usize = 10_000;

impl Method {
    /// What [`derive`](Self::derive) needs of the constraints. Statements on integers would change
    /// what unification finds, and which argument is a receiver.
    pub fn detail_to_derive(self) -> Detail {
        match self {
            Method::Plain(Pointers::Steensgaard) | Method::Sensitive { .. } => Detail::Full,
            _ => Detail::Book,
        }
    }

    /// Solves once more, for the constraints and steps. `bodies` are in the order of the system.
    pub fn derive(
        self,
        kind: Kind,
        system: &Arc<System>,
        bodies: &[&Body],
        labels: &dyn Labels,
        poll: &dyn Fn(),
    ) -> GraphTrace {
        let is_unification = self == Method::Plain(Pointers::Steensgaard);
        let spelling = &Spelling::new(system, bodies, labels, is_unification);
        let mut trace = match self {
            Method::Plain(Pointers::Steensgaard) => steensgaard::derive(spelling, poll),
            Method::Plain(Pointers::Andersen) => {
                andersen::derive(spelling, Contexts::insensitive(), poll)
            }
            Method::Sensitive { context, heap_context } => {
                andersen::derive(spelling, Contexts::new(context, heap_context), poll)
            }
            Method::Datalog => datalog::derive(spelling, poll),
            Method::Cfa => cfa::derive(spelling, poll),
        };
        for function in spelling.in_source_order() {
            match kind {
                Kind::Calls => trace.constraints.extend(calls(spelling, function)),
                Kind::Escape => trace.constraints.extend(escapes(spelling, function)),
                Kind::Andersen | Kind::Steensgaard | Kind::Cfa => {}
            }
        }
        trace
    }
}

/// How the call graph is read off the solution.
fn calls(spelling: &Spelling, function: FunctionId) -> Vec<ProgramConstraint> {
    let (system, mut found) = (spelling.system, Vec::new());
    for (index, constraint) in system.constraints(function).list.iter().enumerate() {
        let Constraint::Assign { from: Source::Call(call), .. } = constraint else { continue };
        for callee in spelling.candidates(call).map(|it| system.name(it)) {
            let condition = match call.callee {
                Callee::Direct(_) => String::new(),
                Callee::Indirect(slot) => {
                    format!("{callee} ∈ ⟦{}⟧ ⟹ ", spelling.slot(function, slot))
                }
            };
            found.push(spelling.at(
                function,
                index,
                format!("{condition}{callee} ∈ calls({})", system.name(function)),
            ));
        }
    }
    found
}

/// How the escaping variables are read off the solution.
fn escapes(spelling: &Spelling, function: FunctionId) -> Vec<ProgramConstraint> {
    let (name, constraints) =
        (spelling.system.name(function), spelling.system.constraints(function));
    let params = (0..constraints.arity as u32)
        .map(|it| format!(", or from a cell that ⟦{}⟧ leads to", spelling.slot(function, it)));
    let ways = format!(
        "⟦{}⟧{}",
        spelling.slot(function, constraints.result()),
        params.collect::<String>()
    );
    let mut seen = FxHashSet::default();
    let escape = |(index, constraint): (usize, &Constraint)| match *constraint {
        Constraint::Assign { from: Source::Address(slot), .. }
            if matches!(constraints.slots[slot as usize], Slot::Variable(_))
                && seen.insert(slot) =>
        {
            let variable = spelling.slot(function, slot);
            Some(spelling.at(
                function,
                index,
                format!("{variable} is reachable from {ways} ⟹ {variable} ∈ escape({name})"),
            ))
        }
        _ => None,
    };
    constraints.list.iter().enumerate().filter_map(escape).collect()
}

/// Writes the cubic solver's steps, without the variables and tokens that only serve the solver.
pub(crate) struct CubicWriter<'a> {
    pub writer: GraphWriter,
    steps: &'a [Step],
    written: usize,
    variable: &'a dyn Fn(Variable) -> Option<GraphNode>,
    token: &'a dyn Fn(Token) -> Option<GraphNode>,
    /// The variables that have tokens to pass on which show.
    waiting: FxHashSet<Variable>,
    current: Option<usize>,
    /// The constraint behind each edge.
    edges: FxHashMap<(Variable, Variable), usize>,
    /// For a variable, the constraint along whose edge a hidden token last came.
    pub hidden_arrivals: FxHashMap<Variable, usize>,
}

impl<'a> CubicWriter<'a> {
    pub fn new(
        writer: GraphWriter,
        steps: &'a [Step],
        variable: &'a dyn Fn(Variable) -> Option<GraphNode>,
        token: &'a dyn Fn(Token) -> Option<GraphNode>,
    ) -> Self {
        let (waiting, edges, hidden_arrivals) = Default::default();
        Self {
            writer,
            steps,
            written: 0,
            variable,
            token,
            waiting,
            current: None,
            edges,
            hidden_arrivals,
        }
    }

    pub fn take_up(&mut self, constraint: usize, fired: Option<String>) {
        self.current = Some(constraint);
        self.writer.take_up(constraint, fired);
    }

    /// Writes the steps before that of this index.
    pub fn catch_up(&mut self, end: usize) {
        while self.written < end && self.writer.has_room() {
            self.written += 1;
            if let Some(step) = self.translate(&self.steps[self.written - 1]) {
                self.writer.push(step);
            }
        }
    }

    pub fn finish(mut self, is_solved: bool) -> GraphTrace {
        self.catch_up(self.steps.len());
        self.writer.finish(is_solved && self.steps.len() < MOST_RECORDED)
    }

    fn node(&mut self, variable: Variable) -> Option<usize> {
        Some(self.writer.node((self.variable)(variable)?))
    }

    fn translate(&mut self, step: &Step) -> Option<GraphStep> {
        Some(match *step {
            Step::Edge { from, to } => {
                self.edges.extend(self.current.map(|it| ((from, to), it)));
                let (from, to) = (self.node(from)?, self.node(to)?);
                (from != to).then_some(GraphStep::Edge { from, to })?
            }
            Step::Merged { into, ref others } => GraphStep::Merged {
                into: self.node(into)?,
                others: others.iter().filter_map(|&it| self.node(it)).collect(),
            },
            Step::Visit { variable, ref worklist } => {
                self.waiting.take(&variable)?;
                let worklist: Vec<_> =
                    worklist.iter().copied().filter(|it| self.waiting.contains(it)).collect();
                GraphStep::Visit {
                    node: self.node(variable)?,
                    worklist: worklist.into_iter().filter_map(|it| self.node(it)).collect(),
                }
            }
            Step::Arrived { at, ref tokens, from } => {
                let targets: Vec<_> = tokens.iter().filter_map(self.token).collect();
                if targets.len() < tokens.len() {
                    let edge = from.and_then(|from| self.edges.get(&(from, at)));
                    self.hidden_arrivals.extend(edge.map(|&constraint| (at, constraint)));
                }
                targets.first()?;
                let node = self.node(at)?;
                self.waiting.insert(at);
                let targets = targets.into_iter().map(|it| self.writer.node(it)).collect();
                GraphStep::Arrived { at: node, targets, from: from.and_then(|it| self.node(it)) }
            }
        })
    }
}
