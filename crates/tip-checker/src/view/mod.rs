//! Shows the checker's states for one function: for hints, hover and `analyze values`.

mod describe;
mod names;
mod relations;
mod safety;

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use tip_analyses::pointers::Cell;
use tip_analyses::{FlowView, Labels, Shown, Side};
use tip_ir::ast::{ExprId, Stmt};
use tip_ir::{AddressId, BlockId, Body, Cfg, Instr, InstrId, Name, NodeId, NodeKind, VarId};

use self::describe::Description;
use self::names::Names;
use crate::context::Run;
use crate::machine::{Machine, States};
use crate::reach::{Results, RunId};
use crate::state::{Key, Relations, State, join_all};

/// With more contexts than this, the callers' memory is not named for each.
const MAX_NAMED_RUNS: usize = 16;

/// What the pointer analysis says that a variable may point to, and how many cells that is in all.
pub type PointsTo<'a> = Box<dyn Fn(VarId) -> (Vec<Cell>, usize) + 'a>;

pub struct View<'a> {
    results: Box<dyn Results + 'a>,
    function: Name,
    runs: Vec<(RunId, Names)>,
    points_to: PointsTo<'a>,
    /// The labels from `points_to` for each variable that needed them, and whether those are all.
    targets: RefCell<FxHashMap<VarId, (Vec<String>, bool)>>,
}

impl<'a> View<'a> {
    pub fn new(
        results: Box<dyn Results + 'a>,
        function: Name,
        runs: &[RunId],
        points_to: PointsTo<'a>,
    ) -> Self {
        let names = |run| {
            if runs.len() <= MAX_NAMED_RUNS { Names::of(&*results, run) } else { Names::default() }
        };
        let runs = runs.iter().map(|run| (run.clone(), names(run))).collect();
        Self { results, function, runs, points_to, targets: RefCell::default() }
    }

    fn cfg(&self) -> &Cfg {
        self.results.cfg(&self.function)
    }

    fn body(&self) -> &Body {
        self.results.body(&self.function)
    }

    fn runs(&self, context: Option<usize>) -> impl Iterator<Item = (&Run, &Names)> {
        let chosen = self
            .runs
            .iter()
            .enumerate()
            .filter(move |(at, _)| context.is_none_or(|context| context == *at));
        chosen.map(|(_, (id, names))| (self.results.run(id), names))
    }

    fn states<'r>(&self, run: &'r Run, node: NodeId, side: Side) -> Vec<&'r State> {
        match side {
            Side::Before => run.blocks[self.cfg().nodes[node].blocks.start].before.iter().collect(),
            Side::After => self
                .cfg()
                .last_blocks(node)
                .iter()
                .flat_map(|&block| &run.blocks[block].after)
                .collect(),
        }
    }

    /// The states inside a block, just before an instruction.
    fn replay(&self, run: &Run, block: BlockId, until: InstrId) -> States {
        let record = &run.blocks[block];
        let resumed = record.resumed.iter().rfind(|(call, _)| *call < until);
        let (start, states) = resumed
            .map_or((self.cfg().blocks[block].instrs.start, &record.before), |(call, states)| {
                (call + 1, states)
            });
        let (mut machine, mut states) = (Machine::new(&self.function, self.cfg()), states.clone());
        (start..until).for_each(|instr| machine.step(&mut states, instr));
        states
    }

    /// The relations among the variables, such as `0 ≤ i < n`, if the checker needed any here.
    pub fn relations(&self, node: NodeId, side: Side, context: Option<usize>) -> Vec<String> {
        let states = self.runs(context).flat_map(|(run, _)| self.states(run, node, side));
        self.relations_in(states.collect())
    }

    fn relations_in(&self, states: Vec<&State>) -> Vec<String> {
        if !states.iter().all(|state| state.relations.is_on()) || states.len() > 4 * MAX_NAMED_RUNS
        {
            return Vec::new();
        }
        relations::shown(states, self.cfg(), &self.body().ast)
    }

    /// The place that a node stores to through a pointer.
    fn stored(&self, node: NodeId) -> Option<(ExprId, AddressId)> {
        let (cfg, node) = (self.cfg(), &self.cfg().nodes[node]);
        let Instr::Store { address, .. } = *cfg.instrs_of(node.blocks.end - 1).last()? else {
            return None;
        };
        Some((self.body().ast[node.stmt?].target()?, address))
    }
}

impl FlowView for View<'_> {
    fn contexts(&self, labels: &dyn Labels) -> Vec<String> {
        let name = |(id, _): &(RunId, Names)| {
            let mut sites = Vec::new();
            for (caller, call) in self.results.calls_to(id).0 {
                let function = &self.results.run(&caller).function;
                if let Instr::Call { at, .. } = self.results.cfg(function).instrs[call.instr] {
                    let site = format!("{function}@{}", labels.line_of_expr(function, at));
                    sites.extend((!sites.contains(&site)).then_some(site));
                }
            }
            if sites.is_empty() { "start".into() } else { sites.join(", ") }
        };
        self.runs.iter().map(name).collect()
    }

    fn state(
        &self,
        node: NodeId,
        side: Side,
        context: Option<usize>,
        labels: &dyn Labels,
    ) -> Shown {
        let mut description = Description::new(self, labels);
        let stored = self.stored(node).filter(|_| side == Side::After);
        let stored = stored.map(|(target, address)| (self.body().ast.quote_expr(target), address));
        let mut add = |state: &State, names: &Names| {
            description.add_state(state, names);
            if let Some((target, address)) = &stored
                && let Some(slot) = state.slot(Key::Var(self.cfg()[*address].loaded))
            {
                description.add_value(target, None, &slot.value, state, names);
            }
        };
        if context.is_none() && self.runs.len() > MAX_NAMED_RUNS {
            let states = self.runs(None).flat_map(|(run, _)| self.states(run, node, side));
            let plain: Vec<State> =
                states.map(|state| State { relations: Relations::None, ..state.clone() }).collect();
            join_all(&plain).iter().for_each(|state| add(state, &Names::default()));
        } else {
            for (run, names) in self.runs(context) {
                self.states(run, node, side).into_iter().for_each(|state| add(state, names));
            }
        }
        description.into_state()
    }

    fn equation(&self, node: NodeId, _: &dyn Labels) -> String {
        let (ast, node) = (&self.body().ast, &self.cfg().nodes[node]);
        let text = node.text(ast);
        match (node.kind, node.stmt.map(|stmt| &ast[stmt])) {
            (NodeKind::Entry, _) => {
                "after = the arguments, and the memory that they lead to".into()
            }
            (NodeKind::Condition, _) => {
                format!("true branch = before ⊓ ({text}), false branch = before ⊓ !({text})")
            }
            (NodeKind::Assert, Some(&Stmt::Assert(condition))) => {
                format!("after = before ⊓ ({})", ast.quote_expr(condition))
            }
            (_, Some(Stmt::Var(_))) => {
                format!("after = before[{} ↦ uninitialized]", text.trim_start_matches("var "))
            }
            (_, Some(Stmt::Update { .. })) => format!(
                "after = before[{0} ↦ eval(before, {0} {1} 1)]",
                &text[..text.len() - 2],
                &text[text.len() - 1..]
            ),
            (_, Some(Stmt::Call(_))) => format!("after = before, with the effects of {text}"),
            _ => match text.split_once(" = ") {
                Some((place, value)) => format!("after = before[{place} ↦ eval(before, {value})]"),
                None => "after = before".into(),
            },
        }
    }

    fn value(&self, expr: ExprId, labels: &dyn Labels) -> Option<Shown> {
        let found = self.cfg().evaluations.get(expr)?;
        let mut description = Description::new(self, labels);
        let var = self.body().variable(expr).map(Cfg::var_of);
        let name = self.body().ast.quote_expr(expr);
        for (run, names) in self.runs(None) {
            for mut state in self.replay(run, found.block, found.before) {
                let value = Machine::new(&self.function, self.cfg())
                    .eval_stored(&mut state, found.term, 0)
                    .value;
                description.add_value(&name, var, &value, &state, names);
            }
        }
        Some(description.into_value())
    }
}
