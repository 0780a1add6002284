//! The cells that a call may touch: those that the callee, or anything that it calls, allocates,
//! loads or stores.

use std::collections::BTreeSet;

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
    /// For each function.
    touched: Vec<BitSet>,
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
        let touched = graph.gathered(|function| {
            mentions[function]
                .touched
                .iter()
                .filter_map(|root| roots.binary_search(root).ok())
                .collect()
        });
        Self { graph: graph.clone(), roots, touched }
    }

    pub(crate) fn id(&self, root: &Root) -> Option<RootId> {
        self.roots.binary_search(root).ok()
    }

    pub(crate) fn root(&self, id: RootId) -> &Root {
        &self.roots[id]
    }

    /// What the function, or anything that it calls, touches.
    pub(crate) fn of_function(&self, function: &str) -> Option<&BitSet> {
        Some(&self.touched[self.graph.number(function)?])
    }

    pub(crate) fn touches(&self, function: &str, root: RootId) -> bool {
        self.of_function(function).is_some_and(|roots| roots.contains(root))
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
