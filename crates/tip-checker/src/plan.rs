//! Decides, from the call graph alone, how exactly each function is told its arguments.
//!
//! Exact arguments are most precise, but can give a function exponentially many contexts. So they
//! go to a function that is light, counting all that it calls, or that has few contexts anyway.
//! Any other gets rounded arguments, of which there are few. That keeps the whole near-linear.

use std::sync::Arc;

use petgraph::algo::TarjanScc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use tip_ir::{Cfg, Instr, Name, Term};

use crate::context::Context;
use crate::state::Foreign;

/// Sizes are counted in units of this many instructions.
const SIZE_UNIT: usize = 64;
const MAX_LIGHT_WEIGHT: usize = 128;
const MAX_EXACT_CONTEXTS: usize = 32;
/// About how often the code in a loop, or in a recursion, is analysed.
const ROUNDS: usize = 3;
/// A callee is analysed on its caller's stack, so a chain of calls is cut at each multiple of this depth.
const MAX_CALL_DEPTH: usize = 20_000;

/// What the plan needs to know of one function. It is coarse, so that most edits leave it as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallOutline {
    arity: usize,
    size: usize,
    /// With about how often each is analysed for one analysis of this function.
    callees: Vec<(Name, usize)>,
    mentions: Vec<Name>,
}

impl CallOutline {
    /// `by_pointers` are the functions that its calls of function values may enter.
    pub fn of(cfg: &Cfg, by_pointers: impl IntoIterator<Item = Name>) -> Self {
        let (mut direct, mut indirect) = (FxHashMap::<&Name, usize>::default(), 0usize);
        let mut loop_ends = Vec::new();
        for (id, block) in cfg.blocks.iter().enumerate() {
            while loop_ends.pop_if(|end| *end < id).is_some() {}
            loop_ends.extend(block.loop_end);
            for instr in cfg.instrs_of(id) {
                let Instr::Call { callee, .. } = *instr else { continue };
                let count = if let Term::Function(name) = &cfg[callee] {
                    direct.entry(name).or_default()
                } else {
                    &mut indirect
                };
                *count = count.saturating_add(ROUNDS.saturating_pow(loop_ends.len() as u32));
            }
        }
        let mut callees: Vec<Name> = direct.keys().copied().cloned().chain(by_pointers).collect();
        callees.sort_unstable();
        callees.dedup();
        let counted = |name: &Name| {
            (
                name.clone(),
                direct.get(name).map_or(indirect, |count| count.saturating_add(indirect)),
            )
        };
        let function =
            |term: &Term| if let Term::Function(name) = term { Some(name.clone()) } else { None };
        let mut mentions: Vec<Name> = cfg.terms.values().filter_map(function).collect();
        mentions.sort_unstable();
        let size = cfg.instrs.len().div_ceil(SIZE_UNIT).next_power_of_two();
        Self {
            arity: cfg.params.len(),
            size,
            callees: callees.iter().map(counted).collect(),
            mentions,
        }
    }

    /// Sorted.
    pub fn callees(&self) -> impl Iterator<Item = &Name> {
        self.callees.iter().map(|(name, _)| name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    Light,
    Heavy,
    /// Its arguments are rounded.
    HeavyAndCommon,
}

/// What a caller needs to know of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub(crate) arity: usize,
    pub(crate) weight: Weight,
    /// For a recursive function, the first name in its recursion.
    pub(crate) component: Option<Name>,
    /// Its greatest call depth, in multiples of `MAX_CALL_DEPTH`.
    pub(crate) stratum: usize,
    /// No code that `main` leads to mentions it. Never so in a program without `main`.
    pub is_unused: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Plan {
    placements: FxHashMap<Name, Placement>,
    /// Callees before their callers.
    bottom_up: Vec<Name>,
}

impl Plan {
    pub fn of(functions: &[(&Name, &CallOutline)]) -> Self {
        let index: FxHashMap<&Name, usize> =
            functions.iter().enumerate().map(|(at, (name, _))| (*name, at)).collect();
        let calls = |at: usize| {
            functions[at]
                .1
                .callees
                .iter()
                .filter_map(|(name, count)| Some((*index.get(name)?, *count)))
        };
        let components = components(functions.len(), calls);
        let mut component_of = vec![0; functions.len()];
        components
            .iter()
            .enumerate()
            .for_each(|(id, members)| members.iter().for_each(|&member| component_of[member] = id));
        let edges = |id: usize| {
            components[id]
                .iter()
                .flat_map(|&member| calls(member))
                .map(|(to, count)| (component_of[to], count))
        };
        let is_recursive: Vec<bool> =
            (0..components.len()).map(|id| edges(id).any(|(to, _)| to == id)).collect();
        let rounds = |id: usize| if is_recursive[id] { ROUNDS } else { 1 };

        let mut weights = vec![0usize; components.len()];
        for (id, members) in components.iter().enumerate() {
            let own: usize = members.iter().map(|&member| functions[member].1.size).sum();
            let called = edges(id)
                .filter(|(to, _)| *to != id)
                .map(|(to, count)| weights[to].saturating_mul(count));
            weights[id] = called.fold(own, usize::saturating_add).saturating_mul(rounds(id));
        }

        let is_used = used(functions, &index);
        let (mut contexts, mut depths) =
            (vec![0usize; components.len()], vec![0; components.len()]);
        for id in (0..components.len()).rev() {
            // A function that `main` does not lead to is also analysed on its own.
            let is_root = contexts[id] == 0 || !is_used[components[id][0]];
            contexts[id] = contexts[id].saturating_add(usize::from(is_root));
            for (to, count) in edges(id).filter(|(to, _)| *to != id) {
                contexts[to] = contexts[to]
                    .saturating_add(contexts[id].saturating_mul(count).saturating_mul(rounds(id)));
                depths[to] = depths[to].max(depths[id] + 1);
            }
        }

        let has_main = index.contains_key(&Name::new_static("main"));
        let place = |(at, (name, outline)): (usize, &(&Name, &CallOutline))| {
            let id = component_of[at];
            let weight = match (weights[id], contexts[id]) {
                (..=MAX_LIGHT_WEIGHT, _) => Weight::Light,
                (_, ..=MAX_EXACT_CONTEXTS) => Weight::Heavy,
                _ => Weight::HeavyAndCommon,
            };
            let component = is_recursive[id].then(|| functions[components[id][0]].0.clone());
            let (stratum, is_unused) = (depths[id] / MAX_CALL_DEPTH, has_main && !is_used[at]);
            (
                (*name).clone(),
                Placement { arity: outline.arity, weight, component, stratum, is_unused },
            )
        };
        let bottom_up = components.iter().flatten().map(|&at| functions[at].0.clone()).collect();
        Self { placements: functions.iter().enumerate().map(place).collect(), bottom_up }
    }

    pub fn placement(&self, function: &str) -> Option<&Placement> {
        self.placements.get(function)
    }

    /// The context of a function that is called from outside.
    pub(crate) fn root(&self, function: &Name, foreign: Foreign) -> Option<Arc<Context>> {
        Some(Context::root(function.clone(), self.placement(function)?.arity, foreign))
    }

    pub(crate) fn bottom_up(&self) -> &[Name] {
        &self.bottom_up
    }
}

/// The strongly connected components, callees first, each sorted.
fn components<I: Iterator<Item = (usize, usize)>>(
    size: usize,
    calls: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(size, size);
    (0..size).for_each(|_| _ = graph.add_node(()));
    for from in 0..size {
        calls(from)
            .for_each(|(to, _)| _ = graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ()));
    }
    let mut components: Vec<Vec<usize>> = Vec::new();
    TarjanScc::new()
        .run(&graph, |members| components.push(members.iter().map(|node| node.index()).collect()));
    components.iter_mut().for_each(|members| members.sort_unstable());
    components
}

fn used(functions: &[(&Name, &CallOutline)], index: &FxHashMap<&Name, usize>) -> Vec<bool> {
    let mut is_used = vec![false; functions.len()];
    let mut pending: Vec<usize> =
        index.get(&Name::new_static("main")).copied().into_iter().collect();
    while let Some(at) = pending.pop() {
        if !std::mem::replace(&mut is_used[at], true) {
            pending.extend(functions[at].1.mentions.iter().filter_map(|name| index.get(name)));
        }
    }
    is_used
}
