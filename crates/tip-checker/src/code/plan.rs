//! Decides, from the call graph alone, how exactly each function is told its arguments.
//!
//! Exact arguments are most precise, but can give a function exponentially many contexts. So they
//! go to a function that is light, counting all that it calls, or that has few contexts anyway.
//! Any other gets rounded arguments, of which there are few. That keeps the whole near-linear.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_ir::{Cfg, Instr, Name, Term};

use crate::tuning::Tuning;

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
        let (rounds, unit) = (Tuning::Standard.usual_rounds(), Tuning::Standard.size_unit());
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
                *count = count.saturating_add(rounds.saturating_pow(loop_ends.len() as u32));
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
        let size = cfg.instrs.len().div_ceil(unit).next_power_of_two();
        Self {
            arity: cfg.params.len(),
            size,
            callees: callees.iter().map(counted).collect(),
            mentions,
        }
    }
}

/// What a caller needs to know of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub arity: usize,
    /// It gets rounded arguments.
    pub is_rounded: bool,
    /// It has many contexts, so it gets them at the basic level too.
    pub is_common: bool,
    /// It is cheap enough to be analysed at its caller's level. Any other starts at the lowest.
    pub follows_caller: bool,
    /// For a recursive function, the first name in its recursion.
    pub component: Option<Name>,
}

/// A function's own place in the plan, and that of each function that it may call.
#[derive(Debug, PartialEq, Eq)]
pub struct Surroundings {
    pub placement: Placement,
    /// Sorted. A direct call counts even with the wrong number of arguments.
    callees: Vec<(Name, Placement)>,
}

impl Surroundings {
    /// `None` if the call graph says that this function cannot call it.
    pub fn callee(&self, name: &Name) -> Option<&Placement> {
        let at = self.callees.binary_search_by(|(callee, _)| callee.cmp(name)).ok()?;
        Some(&self.callees[at].1)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Plan {
    /// These two are in the order in which the functions were given.
    surroundings: Vec<Arc<Surroundings>>,
    is_used: Vec<bool>,
    index: FxHashMap<Name, usize>,
    /// Callees before their callers.
    bottom_up: Vec<usize>,
    /// About how many instructions there are.
    pub(crate) size: usize,
    pub(crate) tuning: Tuning,
}

impl Plan {
    pub fn of(functions: &[(&Name, &CallOutline)], tuning: Tuning) -> Self {
        let index: FxHashMap<&Name, usize> =
            functions.iter().enumerate().map(|(at, (name, _))| (*name, at)).collect();
        let calls = |at: usize| {
            functions[at]
                .1
                .callees
                .iter()
                .filter_map(|(name, count)| Some((*index.get(name)?, *count)))
        };
        let edges =
            (0..functions.len()).flat_map(|from| calls(from).map(move |(to, _)| (from, to)));
        let components = tip_solvers::components(functions.len(), edges);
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
        let rounds = |id: usize| if is_recursive[id] { tuning.usual_rounds() } else { 1 };

        let mut weights = vec![0usize; components.len()];
        for (id, members) in components.iter().enumerate() {
            let own: usize = members.iter().map(|&member| functions[member].1.size).sum();
            let called = edges(id)
                .filter(|(to, _)| *to != id)
                .map(|(to, count)| weights[to].saturating_mul(count));
            weights[id] = called.fold(own, usize::saturating_add).saturating_mul(rounds(id));
        }

        let is_used = used(functions, &index);
        let mut contexts = vec![0usize; components.len()];
        for id in (0..components.len()).rev() {
            // A function that `main` does not lead to is also analysed on its own.
            let is_root = contexts[id] == 0 || !is_used[components[id][0]];
            contexts[id] = contexts[id].saturating_add(usize::from(is_root));
            for (to, count) in edges(id).filter(|(to, _)| *to != id) {
                contexts[to] = contexts[to]
                    .saturating_add(contexts[id].saturating_mul(count).saturating_mul(rounds(id)));
            }
        }

        // Sizes were rounded up, so on average a function has half as many instructions.
        let size = functions.iter().map(|(_, outline)| outline.size).sum::<usize>()
            * tuning.size_unit()
            / 2;
        let place = |at: usize| {
            let (id, is_small) = (component_of[at], size <= tuning.max_small_instructions());
            let is_rounded = weights[id] > tuning.max_light_weight()
                && contexts[id] > tuning.max_exact_contexts();
            Placement {
                arity: functions[at].1.arity,
                is_rounded,
                is_common: contexts[id] > tuning.max_basic_contexts(),
                follows_caller: if is_small {
                    !is_rounded
                } else {
                    weights[id] <= tuning.max_refined_weight()
                },
                component: is_recursive[id].then(|| functions[components[id][0]].0.clone()),
            }
        };
        let surround = |at: usize| {
            let callees = calls(at).map(|(to, _)| (functions[to].0.clone(), place(to))).collect();
            Arc::new(Surroundings { placement: place(at), callees })
        };
        Self {
            surroundings: (0..functions.len()).map(surround).collect(),
            is_used,
            bottom_up: components.concat(),
            index: index.into_iter().map(|(name, at)| (name.clone(), at)).collect(),
            size,
            tuning,
        }
    }

    /// Its position among the functions that were given.
    pub(crate) fn position(&self, function: &str) -> Option<usize> {
        self.index.get(function).copied()
    }

    pub(crate) fn surroundings(&self) -> &[Arc<Surroundings>] {
        &self.surroundings
    }

    /// The functions that it may call, sorted.
    pub fn callees(&self, function: &str) -> impl Iterator<Item = &Name> {
        let callees = self.position(function).map(|at| &self.surroundings[at].callees);
        callees.into_iter().flatten().map(|(name, _)| name)
    }

    /// No code that `main` leads to mentions it. Never so in a program without `main`.
    pub fn is_unused(&self, function: &str) -> bool {
        self.position("main").and(self.position(function)).is_some_and(|at| !self.is_used[at])
    }

    pub(crate) fn has_recursion(&self) -> bool {
        self.surroundings().iter().any(|it| it.placement.component.is_some())
    }

    pub(crate) fn is_small(&self) -> bool {
        self.size <= self.tuning.max_small_instructions()
    }

    pub(crate) fn bottom_up(&self) -> &[usize] {
        &self.bottom_up
    }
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
