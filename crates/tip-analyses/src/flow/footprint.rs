//! The cells that a call may touch: those that the callee, or anything that it calls, allocates,
//! loads or stores.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use tip_domains::BitSet;
use tip_ir::{Instr, InstrId, Term};

use super::{CallGraph, Subject};
use crate::pointers::Root;

/// An index into the roots of a [`Footprint`].
pub(crate) type RootId = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Footprint {
    graph: CallGraph,
    /// All that a pointer can point to, sorted.
    roots: Vec<Root>,
    ids: FxHashMap<Root, RootId>,
    /// For each function.
    touched: Vec<BitSet>,
    /// For each function, those that may run during a call of it.
    running: Vec<BitSet>,
    /// For each root that is a variable, its function.
    owners: Vec<Option<usize>>,
}

/// The roots that one function touches itself, and those that it only makes a pointer to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mentions {
    touched: Vec<Root>,
    named: Vec<Root>,
}

impl Mentions {
    pub fn of(function: &Subject) -> Self {
        let cfg = &function.cfg;
        let mut touched = BTreeSet::new();
        for (address, _) in cfg.addresses.iter() {
            touched.extend(function.aliases.cells(address).iter().map(|cell| &cell.root));
        }
        let allocated = (0..cfg.sites.len()).map(|site| function.allocation(site));
        let named = cfg.terms.values().filter_map(|term| match term {
            Term::AddressOf(var) => Some(function.root_of(*var)),
            Term::Function(name) => Some(Root::Function(name.clone())),
            _ => None,
        });
        Self {
            touched: touched.into_iter().cloned().chain(allocated).collect(),
            named: named.collect(),
        }
    }
}

impl Footprint {
    /// `mentions` has the functions in the order of the graph.
    pub fn new(graph: &CallGraph, mentions: &[&Mentions]) -> Self {
        let all = mentions.iter().flat_map(|it| it.touched.iter().chain(&it.named));
        let all: rustc_hash::FxHashSet<&Root> = all.collect();
        let mut roots: Vec<Root> = all.into_iter().cloned().collect();
        roots.sort_unstable();
        let ids: FxHashMap<Root, RootId> = roots.iter().cloned().zip(0..).collect();
        let touched = graph.gathered(|function| {
            mentions[function].touched.iter().filter_map(|root| ids.get(root).copied()).collect()
        });
        let running = graph.gathered(|function| BitSet::from_iter([function]));
        let owner = |root: &Root| match root {
            Root::Variable { function, .. } => graph.number(function),
            _ => None,
        };
        Self {
            graph: graph.clone(),
            owners: roots.iter().map(owner).collect(),
            roots,
            ids,
            touched,
            running,
        }
    }

    pub(crate) fn id(&self, root: &Root) -> Option<RootId> {
        self.ids.get(root).copied()
    }

    pub(crate) fn root(&self, id: RootId) -> &Root {
        &self.roots[id]
    }

    /// What the function, or anything that it calls, touches.
    pub(crate) fn of_function(&self, function: &str) -> Option<&BitSet> {
        Some(&self.touched[self.graph.number(function)?])
    }

    pub(crate) fn number(&self, function: &str) -> Option<usize> {
        self.graph.number(function)
    }

    pub(crate) fn touches(&self, function: usize, root: RootId) -> bool {
        self.touched[function].contains(root)
    }

    /// Whether the root can exist while the function runs. A variable ends with its function's call.
    pub(crate) fn is_alive_in(&self, function: usize, root: RootId) -> bool {
        self.owners[root].is_none_or(|owner| self.running[owner].contains(function))
    }

    /// Tells of each root whether the call may touch it. Unreadable code may touch any.
    pub(crate) fn of_call(&self, caller: &Subject, call: InstrId) -> impl Fn(RootId) -> bool {
        let is_unknown = matches!(caller.cfg.instrs[call],
            Instr::Call { callee, ref args, .. } if caller.cfg[callee] == Term::Unknown && !args.is_empty());
        let callees = caller.aliases.callees(call).iter();
        let touched: Vec<&BitSet> = callees.filter_map(|name| self.of_function(name)).collect();
        move |root| is_unknown || touched.iter().any(|roots| roots.contains(root))
    }
}
