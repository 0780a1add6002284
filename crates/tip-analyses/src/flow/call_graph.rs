//! Who calls whom, and which calls are recursive.

use std::collections::BTreeSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use tip_domains::{BitSet, Lattice};
use tip_ir::Name;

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
        let callees = function.calls().flat_map(|call| function.aliases.callees(call)).cloned();
        BTreeSet::from_iter(callees).into_iter().collect()
    }

    pub fn number(&self, function: &str) -> Option<usize> {
        self.names.binary_search_by(|name| name.as_str().cmp(function)).ok()
    }

    pub fn is_recursive(&self, function: usize) -> bool {
        self.callees[function].iter().any(|&callee| self.is_recursive_call(function, callee))
    }

    pub(crate) fn is_recursive_call(&self, caller: usize, callee: usize) -> bool {
        self.components[caller] == self.components[callee]
    }

    fn callees(&self, function: usize) -> &[usize] {
        &self.callees[function]
    }

    pub(crate) fn reached_from_main(&self) -> BitSet {
        let (mut reached, mut pending) = (BitSet::new(), Vec::from_iter(self.number("main")));
        while let Some(function) = pending.pop() {
            if reached.insert(function) {
                pending.extend(self.callees(function));
            }
        }
        reached
    }

    /// For each function, the join of `own` over it and all that it may call.
    pub(crate) fn gathered<L: Lattice>(&self, own: impl Fn(usize) -> L) -> Vec<L> {
        let mut functions: Vec<usize> = (0..self.names.len()).collect();
        functions.sort_by_key(|&function| self.components[function]);
        let mut by_component = vec![L::bottom(); functions.len()];
        for function in functions {
            let below = self.callees(function).iter().map(|&it| &by_component[self.components[it]]);
            let found = below.fold(own(function), L::joined);
            by_component[self.components[function]].join(&found);
        }
        self.components.iter().map(|&component| by_component[component].clone()).collect()
    }

    /// Those that a function outside them calls.
    fn called_components(&self) -> BitSet {
        let calls =
            (0..self.names.len()).flat_map(|it| self.callees(it).iter().map(move |&to| (it, to)));
        let outward = calls.filter(|&(caller, callee)| !self.is_recursive_call(caller, callee));
        outward.map(|(_, callee)| self.components[callee]).collect()
    }

    /// What `main` reaches, and the rest. They are analysed apart, so that the calls in code
    /// that never runs do not spoil the results for code that does. Without `main`, the program
    /// starts at the functions that nothing else calls.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Part> {
        let main = Vec::from_iter(self.number("main"));
        let reached = self.reached_from_main();
        let mut rest: Vec<usize> =
            (0..self.names.len()).filter(|&it| !reached.contains(it)).collect();
        rest.sort_by_key(|&function| self.components[function]);
        let members = rest.iter().copied().collect();
        if main.is_empty() {
            let called = self.called_components();
            rest.retain(|&function| !called.contains(self.components[function]));
        }
        let rest = Part { members, roots: rest };
        [Part { roots: main, members: reached }, rest]
            .into_iter()
            .filter(|part| !part.roots.is_empty())
    }
}

pub(crate) struct Part {
    /// The functions to start from, with unknown parameters.
    pub roots: Vec<usize>,
    members: BitSet,
}

impl Part {
    /// Whether the function's result comes from this part.
    pub fn has(&self, function: usize) -> bool {
        self.members.contains(function)
    }
}
