//! Shows the checker's states for one function: for hints, hover and `analyze values`.

mod closer;
mod describe;
mod invariants;
mod names;
mod relations;
mod safety;
mod steps;

use std::cell::RefCell;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;
use tip_analyses::pointers::Cell;
use tip_analyses::{FlowView, Labels, NodeNames, ProgramConstraint, Relation, Shown, Side};
use tip_domains::BitSet;
use tip_ir::ast::ExprId;
use tip_ir::{BlockId, Body, Cfg, Instr, InstrId, Name, NodeId, TermId, VarId, index_of};

use self::describe::Description;
use self::names::Names;
use crate::checked::Checked;
use crate::code::{Code, Cut};
use crate::engine::{Cache, Part};
use crate::heap::State;
use crate::invariant::Invariant;
use crate::reach::RunId;

/// What a view needs beyond the result.
pub struct Helpers<'a> {
    /// That which the result was made with.
    pub cache: &'a Mutex<Cache>,
    /// What the pointer analysis says that a variable may point to, and how many cells that is in all.
    pub points_to: Box<dyn Fn(VarId) -> (Vec<Cell>, usize) + 'a>,
    /// Unwinds if the work is no longer wanted.
    pub poll: Box<dyn Fn() + 'a>,
}

/// One section's states in each of the function's runs that reaches it.
type Parts = Arc<[Option<Arc<Part>>]>;

pub struct View<'a> {
    checked: &'a Checked,
    helpers: Helpers<'a>,
    function: Name,
    code: &'a Code,
    body: &'a Body,
    runs: Vec<(RunId, Names)>,
    /// By the position of the section, for those that have been asked about.
    parts: RefCell<FxHashMap<usize, Parts>>,
    /// The labels from `points_to` for each variable that needed them, and whether those are all.
    targets: RefCell<FxHashMap<VarId, (Vec<String>, bool)>>,
}

impl<'a> View<'a> {
    pub fn new(checked: &'a Checked, function: &Name, helpers: Helpers<'a>) -> Self {
        let position = checked.position(function);
        let ids = checked.reach.runs_of(position);
        let is_named = ids.len() <= checked.plan.tuning.max_named_runs();
        let runs = ids
            .map(|id| (id, if is_named { Names::of(checked, id) } else { Names::default() }))
            .collect();
        let (code, body, (parts, targets)) =
            (checked.code(position), checked.body(function), Default::default());
        Self { checked, helpers, function: function.clone(), code, body, runs, parts, targets }
    }

    /// Visits the section's states in the run of that index, or else in each run.
    fn for_each_part(
        &self,
        cut: usize,
        context: Option<usize>,
        mut visit: impl FnMut(&Part, &Names),
    ) {
        let parts = self.parts_of(cut);
        for (at, (part, (_, names))) in parts.iter().zip(&self.runs).enumerate() {
            if let Some(part) =
                part.as_deref().filter(|_| context.is_none_or(|context| context == at))
            {
                visit(part, names);
            }
        }
    }

    /// Visits each state with the position of its section.
    fn for_each_state(
        &self,
        node: NodeId,
        side: Side,
        context: Option<usize>,
        mut visit: impl FnMut(&State, usize, &Names),
    ) {
        let (cfg, cuts) = (&self.code.cfg, &self.code.cuts);
        let start = cfg.nodes[node].blocks.start;
        let blocks = if side == Side::Before {
            [start].into_iter().collect()
        } else {
            cfg.last_blocks(node)
        };
        for block in blocks {
            let (last, is_exit) = (self.code.cut_of_block(block), block == cfg.exit());
            for (at, cut) in
                cuts.iter().enumerate().take(last + 1).skip(if is_exit { 0 } else { last })
            {
                let local = if is_exit { cut.section.cfg.exit() } else { block - cut.blocks.start };
                self.for_each_part(at, context, |part, names| {
                    let all = if side == Side::Before {
                        &part.solution.before
                    } else {
                        &part.solution.after
                    };
                    all[local].states().for_each(|state| visit(state, at, names));
                });
            }
        }
    }

    /// Visits each state inside a block, just before an instruction, with the value that a term has there.
    fn for_each_value(
        &self,
        (block, until): (BlockId, InstrId),
        term: TermId,
        context: Option<usize>,
        mut visit: impl FnMut(&crate::values::Value, &State, &Names),
    ) {
        let at = self.code.cut_of_block(block);
        let cut = &self.code.cuts[at];
        let Some(term) = cut.term(term) else { return };
        self.for_each_part(at, context, |part, names| {
            for state in
                part.solution.at(block - cut.blocks.start, until - cut.first_instr).states_mut()
            {
                visit(&part.solution.machine().eval(state, term), state, names);
            }
        });
    }

    /// The state without the variables that neither the node nor a loop that it heads can set.
    pub fn changeable(
        &self,
        id: NodeId,
        side: Side,
        context: Option<usize>,
        labels: &dyn Labels,
    ) -> Shown {
        let (cfg, blocks) = (&self.code.cfg, &self.code.cfg.nodes[id].blocks);
        let last = cfg.blocks[blocks.start].loop_end.unwrap_or(blocks.end - 1);
        let instrs =
            &cfg.instrs[cfg.blocks[blocks.start].instrs.start..cfg.blocks[last].instrs.end];
        let written: BitSet =
            instrs.iter().filter_map(|it| cfg.written(it)).map(index_of).collect();
        self.describe(id, side, context, labels, |var| {
            written.contains(index_of(var))
                || cfg[var].is_address_taken
                || blocks.start == Cfg::ENTRY
        })
    }

    fn describe(
        &self,
        id: NodeId,
        side: Side,
        context: Option<usize>,
        labels: &dyn Labels,
        is_wanted: impl Fn(VarId) -> bool,
    ) -> Shown {
        let (mut description, node) =
            (Description::new(self, labels, is_wanted), &self.code.cfg.nodes[id]);
        self.for_each_state(id, side, context, |state, _, names| {
            description.add_state(state, names)
        });
        // The place that a node stores to through a pointer gets a row of its own.
        let last = node.blocks.end - 1;
        if let (Side::After, Some(&Instr::Store { value, .. })) =
            (side, self.code.cfg.instrs_of(last).last())
            && let Some(target) = node.stmt.and_then(|stmt| self.body.ast[stmt].target())
        {
            let (name, store) = (
                self.body.ast.quote_expr(target).into(),
                self.code.cfg.blocks[last].instrs.end - 1,
            );
            self.for_each_value((last, store), value, context, |value, state, names| {
                description.add_value(&name, None, value, state, names)
            });
        }
        description.into_state()
    }

    /// The relations among the variables, such as `0 ≤ i < n`. With `about`, only those of that variable.
    pub fn relations(
        &self,
        node: NodeId,
        side: Side,
        context: Option<usize>,
        about: Option<VarId>,
    ) -> Vec<Relation> {
        relations::among(self.states(node, side, context), &self.code.cfg, &self.body.ast, about)
    }

    /// Such as `a[0 .. i) is not null` and `s = i·i`.
    pub fn invariants(&self, node: NodeId, side: Side, context: Option<usize>) -> Vec<Invariant> {
        invariants::among(self.states(node, side, context), &self.code.cfg, &self.body.ast)
    }

    fn states(&self, node: NodeId, side: Side, context: Option<usize>) -> Vec<(State, &Cut)> {
        let mut states = Vec::new();
        self.for_each_state(node, side, context, |state, cut, _| {
            states.push((state.clone(), &self.code.cuts[cut]))
        });
        states
    }
}

impl FlowView for View<'_> {
    fn contexts(&self, labels: &dyn Labels) -> Vec<String> {
        let name = |&(id, _): &(RunId, Names)| {
            let mut sites = Vec::new();
            for (caller, cut, call) in self.checked.reach.calls_to(id) {
                let Code { name, cfg, cuts, .. } = self.checked.code_of(caller);
                if let Instr::Call { at, .. } = cfg.instrs[cuts[cut].first_instr + call.instr] {
                    let site = format!("{name}@{}", labels.line_of_expr(name, at));
                    sites.extend((!sites.contains(&site)).then_some(site));
                }
            }
            if sites.is_empty() { "start".into() } else { sites.join(", ") }
        };
        self.runs.iter().map(name).collect()
    }

    fn state(&self, id: NodeId, side: Side, context: Option<usize>, labels: &dyn Labels) -> Shown {
        self.describe(id, side, context, labels, |_| true)
    }

    fn constraints(&self, names: &NodeNames, labels: &dyn Labels) -> Vec<ProgramConstraint> {
        tip_analyses::value_constraints(&self.function, names, labels)
    }

    fn value_in(&self, expr: ExprId, context: Option<usize>, labels: &dyn Labels) -> Option<Shown> {
        let found = self.code.cfg.evaluations.get(expr)?;
        self.code.cuts[self.code.cut_of_block(found.block)].term(found.term)?;
        let (mut description, name) =
            (Description::new(self, labels, |_| false), self.body.ast.quote_expr(expr).into());
        let var = self.body.variable(expr).map(Cfg::var_of);
        self.for_each_value(
            (found.block, found.before),
            found.term,
            context,
            |value, state, names| description.add_value(&name, var, value, state, names),
        );
        Some(description.into_value())
    }
}
