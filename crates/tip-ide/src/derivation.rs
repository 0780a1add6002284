//! How the chosen analysis gets to its result: this program's constraints, and the solver's steps.
//!
//! Nothing here is kept. Each is worked out when it is asked for, so that no one else pays for it.

use tip_analyses::{
    Abstraction, Analysis, Cells, Driven, Exploded, GraphTrace, Hasse, Kind, Labels, Named,
    NodeNames, OptionName, Options, ProgramConstraint, ProgramTrace, Shown, Solved, Table, Trace,
    derive_types,
};
use tip_db::{checker, course, pointers, scripts};
use tip_ir::{NodeId, VarId};

use crate::settings::Settings;
use crate::{Located, Snapshot, States};

/// A flow-sensitive analysis, with its results for each function in source order.
struct Flowing<'s> {
    snapshot: &'s Snapshot,
    /// `None` for the checker.
    analysis: Option<(&'static Analysis, Options)>,
    states: Vec<States<'s>>,
    names: NodeNames<'s>,
}

impl<'s> Flowing<'s> {
    fn new(
        snapshot: &'s Snapshot,
        analysis: &'static Analysis,
        options: Options,
        labels: &dyn Labels,
    ) -> Option<Self> {
        let analysis = match analysis.kind {
            Kind::Checker => None,
            _ => Some((analysis.dataflow()?, options)),
        };
        let states = |function: Located<'s>| match analysis {
            Some((analysis, options)) => {
                States::Course(course::flow(&snapshot.db, function.function, analysis, options))
            }
            None => States::Checker(checker::view(&snapshot.db, function.function)),
        };
        let states: Vec<_> = snapshot.functions().map(states).collect();
        let named = |(function, states): (Located<'s>, &States)| Named {
            name: function.key(),
            cfg: function.cfg(),
            ast: function.ast(),
            lines: function.nodes().map(|(_, span)| snapshot.line_number(span)).collect(),
            contexts: states.view().contexts(labels),
        };
        let names = NodeNames::new(snapshot.functions().zip(&states).map(named).collect());
        Some(Self { snapshot, analysis, states, names })
    }

    fn constraints(&self, labels: &dyn Labels) -> Vec<ProgramConstraint> {
        self.states
            .iter()
            .flat_map(|states| states.view().constraints(&self.names, labels))
            .collect()
    }

    fn trace(
        &self,
        function: Located,
        axes: Option<[VarId; 2]>,
        labels: &dyn Labels,
    ) -> Option<Trace> {
        let Some((analysis, options)) = self.analysis else {
            return Some(
                checker::view(&self.snapshot.db, function.function).trace(&self.names, labels),
            );
        };
        course::traced(&self.snapshot.db, function.function, analysis, options).trace(
            axes,
            &self.names,
            labels,
        )
    }

    fn linked_trace(
        &self,
        function: Located,
        axes: Option<[VarId; 2]>,
        labels: &dyn Labels,
    ) -> Option<Trace> {
        let mut trace = self.trace(function, axes, labels)?;
        trace.link(&self.constraints(labels));
        Some(trace)
    }
}

impl Snapshot {
    fn flowing(&self, labels: &dyn Labels) -> Option<Flowing<'_>> {
        Flowing::new(self, self.settings.analysis, self.settings.options, labels)
    }

    pub(crate) fn solved<'s>(&'s self, function: Located<'s>) -> Option<&'s dyn Solved> {
        let analysis = self.settings.analysis.dataflow()?;
        Some(course::flow(&self.db, function.function, analysis, self.settings.options))
    }

    /// Those of the whole program. A constraint's number is its place here, from 1.
    pub fn constraints(&self) -> Vec<ProgramConstraint> {
        let labels = self.labels();
        match self.flowing(&labels) {
            Some(flowing) => {
                let with_uses = self
                    .functions()
                    .filter(|_| matches!(self.settings.analysis.kind, Kind::DefUse));
                let uses = with_uses
                    .map(|it| course::def_use(&self.db, it.function, self.settings.options));
                let uses = uses.flat_map(|it| it.constraints(&flowing.names, &labels));
                flowing.constraints(&labels).into_iter().chain(uses).collect()
            }
            None => self.graph_trace().map(|trace| trace.constraints).unwrap_or_default(),
        }
    }

    /// The constraints and steps of a flow-insensitive analysis.
    pub fn graph_trace(&self) -> Option<GraphTrace> {
        let (labels, options) = (self.labels(), self.settings.options);
        match self.settings.analysis.kind {
            Kind::Pointers(kind) => Some(pointers::pointer_trace(&self.db, kind, options, &labels)),
            Kind::Types => {
                let functions: Vec<_> = self.functions().map(|it| (it.key(), it.body())).collect();
                Some(derive_types(&functions, &labels))
            }
            Kind::Constraints { unifies } => {
                let system = scripts::constraint_system(&self.db, self.db.source());
                Some(system.derive(unifies, &labels, &|| self.poll()))
            }
            Kind::Checker | Kind::Flow(_) | Kind::DefUse | Kind::Broken => None,
        }
    }

    /// The steps of a flow-sensitive analysis in one function.
    pub fn trace(&self, function: Located) -> Option<Trace> {
        let labels = self.labels();
        self.flowing(&labels)?.linked_trace(function, None, &labels)
    }

    /// Whether [`Self::driven_trace`] has steps for these settings.
    pub fn is_drivable(&self) -> bool {
        let Settings { analysis, options, is_exercise, .. } = self.settings;
        !is_exercise
            && analysis.options.contains(&OptionName::Solver)
            && matches!(analysis.kind, Kind::Flow(flow) if flow.is_local(&options))
    }

    /// The steps of the worklist algorithm in one function, if it takes these nodes first.
    pub fn driven_trace(&self, function: Located, picks: &[NodeId]) -> Option<Driven> {
        let labels = self.labels();
        let (solved, flowing) = (self.solved(function)?, self.flowing(&labels)?);
        let mut driven = solved.driven(picks, &|| self.poll(), &flowing.names, &labels)?;
        driven.trace.link(&flowing.constraints(&labels));
        Some(driven)
    }

    /// The steps of any numeric analysis, each with what its states say about two variables.
    pub fn plane_trace(
        &self,
        function: Located,
        axes: [VarId; 2],
        analysis: &'static Analysis,
        options: Options,
    ) -> Option<Trace> {
        let labels = self.labels();
        Flowing::new(self, analysis, options, &labels)?.linked_trace(function, Some(axes), &labels)
    }

    /// The steps of a flow-sensitive analysis in all functions.
    pub fn program_trace(&self) -> Option<ProgramTrace> {
        let labels = self.labels();
        let flowing = self.flowing(&labels)?;
        let traces = self.functions().map(|function| flowing.trace(function, None, &labels));
        Some(ProgramTrace::new(traces.collect::<Option<_>>()?, &flowing.constraints(&labels)))
    }

    /// That of an IFDS or IDE analysis.
    pub fn supergraph(&self) -> Option<Exploded> {
        let (labels, first) = (self.labels(), self.functions().next()?);
        let flowing = self.flowing(&labels)?;
        let (analysis, options) = flowing.analysis?;
        let mut exploded = course::traced(&self.db, first.function, analysis, options)
            .exploded(&flowing.names, &labels)?;
        exploded.link(&flowing.constraints(&labels));
        Some(exploded)
    }

    /// A value lattice's operators, or gen and kill of each node. The error says why there are none.
    pub fn operator_tables(&self, function: Located) -> Result<Vec<(String, Table)>, String> {
        let tables = self.solved(function).map(|it| it.tables(&self.labels()));
        tables.filter(|tables| !tables.is_empty()).ok_or_else(|| {
            let name = self.settings.analysis.name;
            format!("`{name}` has neither operator tables, as `sign` has, nor gen and kill, as `live` has")
        })
    }

    /// The subsets of the function's facts, if the states are such sets. If there are too many,
    /// an excerpt through the state at the node. For other analyses, the registry's picture.
    pub fn lattice(&self, function: Located, node: NodeId) -> Option<Hasse> {
        let labels = self.labels();
        let Some((solved, universe)) =
            self.solved(function).and_then(|it| Some((it, it.universe(&labels)?)))
        else {
            let listed = self.settings.analysis.hasse.map(|hasse| hasse());
            return listed.or_else(|| self.solved(function)?.hasse(node));
        };
        let side = self.defined_side();
        let members =
            |side| Shown::members(&solved.state(node, side, None, &labels)).unwrap_or_default();
        let (state, input) = (members(side), members(side.opposite()));
        let changed = universe.facts.iter().filter(|it| state.contains(it) != input.contains(it));
        Some(Hasse::of_sets(&universe, &state, &changed.cloned().collect::<Vec<_>>()))
    }

    /// α and γ after a node, for an analysis of integer values.
    pub fn abstraction(&self, function: Located, node: NodeId) -> Option<Abstraction> {
        course::abstraction(
            &self.db,
            function.function,
            node,
            self.solved(function)?,
            &self.labels(),
        )
    }

    /// The solver's steps, as titled tables.
    pub fn trace_tables(&self, cells: Cells) -> Result<Vec<(String, Table)>, String> {
        let analysis = self.settings.analysis;
        if let Some(exploded) = self.supergraph() {
            return Ok(vec![(
                title("path edges and summary edges", exploded.is_cut),
                exploded.table(),
            )]);
        }
        if let Some(trace) = self.graph_trace() {
            return Ok(vec![(title(analysis.name, !trace.is_complete), trace.table())]);
        }
        let trace = self
            .program_trace()
            .ok_or_else(|| format!("`{}` has no steps to trace", analysis.name))?;
        Ok(match trace.follows_calls && !trace.functions.iter().any(|it| it.is_in_rounds) {
            true => vec![(title("all functions", trace.is_cut()), trace.table(cells))],
            false => function_tables(&trace, cells),
        })
    }

    /// A table for each function, and then those of [`Self::trace_tables`] that span several.
    pub fn all_trace_tables(&self) -> Result<Vec<(String, Table)>, String> {
        let mut tables =
            self.program_trace().map(|it| function_tables(&it, Cells::Whole)).unwrap_or_default();
        let others = self.trace_tables(Cells::Whole)?;
        if others != tables {
            tables.extend(others);
        }
        Ok(tables)
    }
}

fn function_tables(trace: &ProgramTrace, cells: Cells) -> Vec<(String, Table)> {
    trace.functions.iter().map(|it| (title(&it.function, it.is_cut), it.table(cells))).collect()
}

fn title(name: &str, is_cut: bool) -> String {
    format!("{name}{}", if is_cut { " (only the first steps)" } else { "" })
}
