//! A bounded exploration of real runs, seen node by node.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use tip_domains::Int;
use tip_interp::{Block, Event, Frame, Kind, Owner, State, Value, witness};
use tip_ir::{Cfg, Name, NodeId, VarId, id_at, index_of};

use crate::pointers::{Cell, Root};
use crate::{Labels, Shown, Side, Subject, World};

const MAX_STEPS: usize = 20_000;

/// Each step looks at every variable of its function, so large functions get fewer steps.
const MAX_VALUES_READ: usize = 500_000;

const MAX_POINTS: usize = 500;

/// A value as far as it can be told from others across runs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Seen {
    Int(Int),
    Null,
    Pointer(Cell),
    Record,
}

impl Seen {
    /// `None` if it is uninitialized.
    pub fn of(value: Value, functions: &[Subject]) -> Option<Self> {
        let root = |block: Block| {
            let (Owner::Variable { function, .. } | Owner::Allocation { function, .. }) =
                block.owner();
            let function = &functions[number(functions, function)?];
            Some(match block.owner() {
                Owner::Variable { decl, .. } => function.root_of(Cfg::var_of(decl)),
                Owner::Allocation { site, .. } => {
                    function.allocation(function.cfg.sites.iter().position(|&it| it == site)?)
                }
            })
        };
        Some(match value.kind() {
            Kind::Uninitialized => return None,
            Kind::Int(value) => Seen::Int(value.into()),
            Kind::Null => Seen::Null,
            Kind::Record(_) => Seen::Record,
            Kind::Function(name) => Seen::Pointer(Root::Function(name.clone()).into()),
            Kind::Array(block) | Kind::Reference(block) => Seen::Pointer(root(block)?.into()),
            Kind::Pointer(it) => {
                Seen::Pointer(Cell { root: root(it.block())?, fields: it.fields().into() })
            }
        })
    }

    pub fn shown(&self, labels: &dyn Labels) -> Shown {
        match self {
            Seen::Int(value) => Shown::Integer(value.clone()),
            Seen::Null => Shown::Value("null".into()),
            Seen::Pointer(cell) => Shown::Value(cell.label(None, labels)),
            Seen::Record => Shown::Value("a record".into()),
        }
    }
}

pub(super) fn number(functions: &[Subject], name: &Name) -> Option<usize> {
    functions.binary_search_by(|function| function.name.cmp(name)).ok()
}

/// Shows `visit` each time that a run stands before or after a node of the function of that
/// number. Tells whether those were all the runs there are.
pub(super) fn explore(
    world: &dyn World,
    functions: &[Subject],
    mut visit: impl FnMut(usize, NodeId, Side, Frame),
) -> bool {
    let nodes = functions.iter().map(|function| {
        let nodes = function.cfg.nodes.iter().enumerate();
        nodes.map(|(id, node)| ((node.stmt, node.kind as u8), id)).collect()
    });
    let nodes: Vec<FxHashMap<_, _>> = nodes.collect();
    let bodies = functions.iter().map(|it| (it.name.clone(), it.body.clone())).collect();
    let widest = functions.iter().map(|it| it.body.ast.decls.len()).max().unwrap_or(0);
    let budget = MAX_STEPS.min(MAX_VALUES_READ / widest.max(1));
    let mut visits = 0_usize;
    witness::explore(&bodies, budget as u64, |event: Event, state: &State| {
        let (node, side) = match event {
            Event::Reached(node) => (node, Side::Before),
            Event::Finished(node) => (node, Side::After),
            _ => return,
        };
        visits += 1;
        if visits.is_multiple_of(256) {
            world.poll();
        }
        if let Some(function) = number(functions, state.frame().function())
            && let Some(&node) = nodes[function].get(&(node.stmt, node.kind as u8))
        {
            visit(function, node, side, state.frame());
        }
    })
}

/// The pairs of integers that two variables hold together at one place, in the runs of `collecting`.
pub fn collected_points(
    world: &dyn World,
    function: &Name,
    node: NodeId,
    side: Side,
    axes: [VarId; 2],
) -> Vec<(Int, Int)> {
    let (functions, mut points) = (world.functions(), BTreeSet::new());
    let is_declared = |function: &Subject| axes.iter().all(|&var| var < function.cfg.result);
    let Some(wanted) = number(&functions, function).filter(|&it| is_declared(&functions[it]))
    else {
        return Vec::new();
    };
    explore(world, &functions, |function, at, on, frame| {
        if (function, at, on) == (wanted, node, side) && points.len() < MAX_POINTS {
            let [x, y] = axes.map(|var| frame.variable(id_at(index_of(var))).int().map(Int::from));
            points.extend(x.zip(y));
        }
    });
    points.into_iter().collect()
}
