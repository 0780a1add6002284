//! The chosen analysis's result, whatever its kind.

use tip_analyses::{Facts, FlowView, Kind, Labels, Relation, Shown, Side, Solver};
use tip_checker::{Invariant, View};
use tip_db::{checker, course, pointers, scripts, types};
use tip_ir::{NodeId, NodeKind, VarId};

use crate::Snapshot;
use crate::locate::Located;

/// A flow-sensitive result for one function.
pub enum States<'s> {
    Checker(View<'s>),
    Course(&'s dyn FlowView),
}

impl States<'_> {
    pub fn view(&self) -> &dyn FlowView {
        match self {
            States::Checker(view) => view,
            States::Course(view) => *view,
        }
    }

    /// What the checker knows beyond each variable's own value. With `about`, only of that variable.
    pub fn relations(
        &self,
        node: NodeId,
        side: Side,
        context: Option<usize>,
        about: Option<VarId>,
    ) -> Vec<Relation> {
        match self {
            States::Checker(view) => view.relations(node, side, context, about),
            States::Course(_) => Vec::new(),
        }
    }

    /// What the checker knows of ranges of cells, and of products.
    pub fn invariants(&self, node: NodeId, side: Side, context: Option<usize>) -> Vec<Invariant> {
        match self {
            States::Checker(view) => view.invariants(node, side, context),
            States::Course(_) => Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionStates {
    pub name: String,
    /// In source order.
    pub nodes: Vec<NodeStates>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeStates {
    pub kind: NodeKind,
    /// Starts at 1.
    pub line: usize,
    pub text: String,
    /// Joined over the contexts.
    pub sides: Sides,
    pub contexts: Vec<(String, Sides)>,
}

/// Before a node, and after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sides {
    pub states: [Shown; 2],
    /// `None` for any analysis but the checker.
    pub relations: Option<[Vec<Relation>; 2]>,
    pub invariants: Option<[Vec<Invariant>; 2]>,
}

impl Snapshot {
    /// `None` for a flow-insensitive analysis.
    pub fn states<'s>(&'s self, function: Located<'s>) -> Option<States<'s>> {
        let (analysis, options) = (self.settings.analysis, self.settings.options);
        match analysis.kind {
            Kind::Checker => Some(States::Checker(checker::view(&self.db, function.function))),
            Kind::Flow(_) => {
                Some(States::Course(course::flow(&self.db, function.function, analysis, options)))
            }
            _ => None,
        }
    }

    /// One function's part of a flow-insensitive result.
    pub fn facts(&self, function: Located, labels: &dyn Labels) -> Facts {
        let (db, options) = (&self.db, self.settings.options);
        match self.settings.analysis.kind {
            Kind::Types => types::function_type_facts(db, function.function),
            Kind::Pointers(kind) => {
                pointers::function_facts(db, function.function, kind, options, labels)
            }
            Kind::DefUse => course::def_use_facts(db, function.function, options, labels),
            Kind::Constraints { .. } => {
                scripts::constraint_system(db, db.source()).facts(Some(function.key()), labels)
            }
            Kind::Checker | Kind::Flow(_) | Kind::Broken => Facts::new(),
        }
    }

    /// The facts about a function's variables in each context, where [`Self::facts`] joins several.
    pub fn facts_by_context(&self, function: Located, labels: &dyn Labels) -> Vec<(String, Facts)> {
        match self.settings.analysis.kind {
            Kind::Pointers(tip_analyses::pointers::Kind::Andersen) => pointers::facts_by_context(
                &self.db,
                function.function,
                self.settings.options,
                labels,
            ),
            _ => Vec::new(),
        }
    }

    /// Where the result for a function is coarser than was asked for, and why.
    pub fn notices(&self, function: Located) -> Vec<String> {
        let (analysis, options) = (self.settings.analysis, self.settings.options);
        let own = match analysis.kind {
            Kind::Pointers(kind) => pointers::notice(&self.db, kind, options).into_iter().collect(),
            Kind::Constraints { .. } => {
                let system = scripts::constraint_system(&self.db, self.db.source());
                system.notice(&self.labels()).into_iter().collect()
            }
            _ => course::notices(&self.db, function.function, analysis, options),
        };
        [self.script_notices(function), own].concat()
    }

    /// Whether the states are joined over whole paths, and so may lie below every solution of the constraints.
    pub fn joins_paths(&self, function: Located) -> bool {
        self.settings.options.solver == Solver::Paths
            && function.cfg().blocks.iter().all(|block| block.loop_end.is_none())
    }

    /// Whoever shows `file` without `branches` gets the false alarms which that costs.
    pub(crate) fn findings(&self) -> &[course::Finding] {
        let options = self.settings.options;
        let branches = options.branches || self.settings.analysis.name != "file";
        course::findings(&self.db, self.db.source(), options.implicit_flows, branches)
    }

    pub fn all_notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        for notice in self.functions().flat_map(|function| self.notices(function)) {
            notices.extend((!notices.contains(&notice)).then_some(notice));
        }
        notices
    }

    /// `None` for a flow-sensitive analysis.
    pub fn all_facts(&self) -> Option<Facts> {
        let labels = self.labels();
        match self.settings.analysis.kind {
            Kind::Pointers(kind) => {
                Some(pointers::pointer_facts(&self.db, kind, self.settings.options, &labels).0)
            }
            Kind::Constraints { .. } => {
                Some(scripts::constraint_system(&self.db, self.db.source()).facts(None, &labels))
            }
            Kind::Types | Kind::DefUse | Kind::Broken => {
                Some(self.functions().flat_map(|function| self.facts(function, &labels)).collect())
            }
            Kind::Checker | Kind::Flow(_) => None,
        }
    }

    pub fn all_states(&self) -> Vec<FunctionStates> {
        let labels = self.labels();
        self.functions().filter_map(|function| self.function_states(function, &labels)).collect()
    }

    fn function_states(&self, function: Located, labels: &dyn Labels) -> Option<FunctionStates> {
        let states = self.states(function)?;
        let (view, cfg) = (states.view(), function.cfg());
        let contexts = view.contexts(labels);
        let mut nodes: Vec<_> = function.nodes().collect();
        nodes.sort_by_key(|&(node, span)| (cfg.nodes[node].kind == NodeKind::Exit, span.start));
        let node_states = |(node, span)| {
            let sides = [Side::Before, Side::After];
            let is_checker = matches!(states, States::Checker(_));
            let both = |context| Sides {
                states: sides.map(|side| view.state(node, side, context, labels)),
                relations: is_checker
                    .then(|| sides.map(|side| states.relations(node, side, context, None))),
                invariants: is_checker
                    .then(|| sides.map(|side| states.invariants(node, side, context))),
            };
            NodeStates {
                kind: cfg.nodes[node].kind,
                line: self.line_number(span),
                text: cfg.nodes[node].text(function.ast()),
                sides: both(None),
                contexts: contexts
                    .iter()
                    .enumerate()
                    .map(|(index, name)| (name.clone(), both(Some(index))))
                    .collect(),
            }
        };
        Some(FunctionStates {
            name: function.key().to_string(),
            nodes: nodes.into_iter().map(node_states).collect(),
        })
    }
}
