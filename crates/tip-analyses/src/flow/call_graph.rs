//! Who calls whom, and which calls are recursive.

use std::collections::BTreeSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use tip_ir::{Instr, Name};

use super::Subject;

/// Functions are numbered in the order of their names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallGraph {
    names: Vec<Name>,
    callees: Vec<Vec<usize>>,
    /// Functions that can call each other share a component. Callees have the lower ones.
    components: Vec<usize>,
}

impl CallGraph {
    /// Takes each function with its callees, sorted by name.
    pub fn new<'a>(functions: impl IntoIterator<Item = (&'a Name, &'a [Name])>) -> Self {
        let (names, called): (Vec<Name>, Vec<&[Name]>) =
            functions.into_iter().map(|(name, callees)| (name.clone(), callees)).unzip();
        let numbers = |called: &[Name]| {
            called.iter().filter_map(|name| names.binary_search(name).ok()).collect()
        };
        let callees: Vec<Vec<usize>> = called.into_iter().map(numbers).collect();

        let mut graph = DiGraph::<(), ()>::new();
        names.iter().for_each(|_| _ = graph.add_node(()));
        for (caller, callees) in callees.iter().enumerate() {
            for &callee in callees {
                graph.add_edge(NodeIndex::new(caller), NodeIndex::new(callee), ());
            }
        }
        let mut components = vec![0; names.len()];
        for (component, members) in kosaraju_scc(&graph).iter().enumerate() {
            members.iter().for_each(|member| components[member.index()] = component);
        }
        Self { names, callees, components }
    }

    /// The functions that any call in this one may reach, sorted.
    pub fn callees_of(function: &Subject) -> Vec<Name> {
        let instrs = function.cfg.instrs.iter().enumerate();
        let calls = instrs.filter(|(_, instr)| matches!(instr, Instr::Call { .. }));
        let callees = calls.flat_map(|(call, _)| function.aliases.callees(call)).cloned();
        BTreeSet::from_iter(callees).into_iter().collect()
    }

    pub fn is_recursive(&self, function: &Name) -> bool {
        self.number(function).is_some_and(|caller| {
            self.callees[caller].iter().any(|&callee| self.is_recursive_call(caller, callee))
        })
    }

    pub(crate) fn number(&self, function: &str) -> Option<usize> {
        self.names.binary_search_by(|name| name.as_str().cmp(function)).ok()
    }

    pub(crate) fn is_recursive_call(&self, caller: usize, callee: usize) -> bool {
        self.components[caller] == self.components[callee]
    }
}
