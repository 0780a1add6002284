//! The normal form of a function that all pointer analyses read.

use std::sync::Arc;

use petgraph::Direction::Incoming;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Name, Program, SiteId};

/// An index into `Constraints::slots`.
pub(super) type SlotId = u32;
/// An index into `System::functions`.
pub(super) type FunctionId = u32;

/// What one function does with pointers. It says nothing of integers, so most edits leave it equal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Constraints {
    pub(super) arity: usize,
    /// The parameters come first, and then the result. A slot comes after those it is made from.
    pub(super) slots: Vec<Slot>,
    pub(super) list: Vec<Constraint>,
    /// Beyond [`Detail::Minimal`], the statement behind each constraint, and the first with each slot.
    pub(super) origins: Vec<Option<StmtId>>,
    pub(super) slot_origins: Vec<Option<StmtId>>,
    /// With [`Detail::Book`], the slot of the function's only `return`, which stands in for the result.
    pub(super) returned: Option<SlotId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    /// Equal calls are one, and a call that passes no pointer on is left out.
    Minimal,
    /// With every call site, for contexts, and the statement behind each constraint, for traces.
    Full,
    /// As one would write them by hand: also for variables that can hold no pointer, with a slot
    /// for each call, and in the order of the program. Inclusion finds the same with them.
    Book,
}

/// Something that can hold a pointer, or be pointed to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    Variable(Name),
    Result,
    Allocation(SiteId),
    Function(Name),
    Field(SlotId, Name),
    /// Temporaries are known by what they hold, so a repeated expression makes no new one.
    Temporary(Source),
    /// The temporary for `… ? a : b`.
    Either(SlotId, SlotId),
    /// The temporary for a record literal.
    Record(Vec<(Name, SlotId)>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Constraint {
    /// `to = from`.
    Assign { to: SlotId, from: Source },
    /// `*pointer = value`.
    Store { pointer: SlotId, value: SlotId },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// `&x`, `alloc` or a function's name.
    Address(SlotId),
    /// `x`.
    Copy(SlotId),
    /// `*x`.
    Load(SlotId),
    /// `&(*x).field`.
    FieldAddress(SlotId, Name),
    Call(Box<Call>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Call {
    pub callee: Callee,
    /// `None` for an argument that is surely no pointer.
    pub args: Vec<Option<SlotId>>,
    /// Only beyond [`Detail::Minimal`].
    pub site: Option<ExprId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Callee {
    Direct(Name),
    Indirect(SlotId),
}

impl Constraints {
    pub(super) fn result(&self) -> SlotId {
        self.returned.unwrap_or(self.arity as SlotId)
    }

    pub(super) fn calls(&self) -> impl Iterator<Item = &Call> {
        self.list.iter().filter_map(|constraint| match constraint {
            Constraint::Assign { from: Source::Call(call), .. } => Some(&**call),
            _ => None,
        })
    }
}

/// The constraints of a whole program.
#[derive(Debug)]
pub struct System {
    pub(super) functions: Vec<(Name, Arc<Constraints>)>,
    pub(super) has_pointer_arithmetic: bool,
    pub(super) detail: Detail,
    ids: FxHashMap<Name, FunctionId>,
}

impl System {
    /// `functions` are sorted by name, and their constraints were made with the other two arguments.
    pub fn new(
        functions: Vec<(Name, Arc<Constraints>)>,
        has_pointer_arithmetic: bool,
        detail: Detail,
    ) -> Self {
        let ids = functions.iter().zip(0..).map(|((name, _), id)| (name.clone(), id)).collect();
        Self { functions, has_pointer_arithmetic, detail, ids }
    }

    pub fn of(program: &Program, detail: Detail) -> Self {
        let moves = program.functions.values().any(|function| function.body.allocates_blocks());
        let functions = program.functions.iter().map(|(name, function)| {
            (name.clone(), Arc::new(Constraints::of(&function.cfg, moves, detail)))
        });
        Self::new(functions.collect(), moves, detail)
    }

    pub(super) fn ids(&self) -> std::ops::Range<FunctionId> {
        0..self.functions.len() as FunctionId
    }

    pub(super) fn id(&self, name: &str) -> Option<FunctionId> {
        self.ids.get(name).copied()
    }

    pub(super) fn name(&self, function: FunctionId) -> &Name {
        &self.functions[function as usize].0
    }

    pub(super) fn constraints(&self, function: FunctionId) -> &Constraints {
        &self.functions[function as usize].1
    }

    pub(super) fn slot(&self, function: FunctionId, slot: SlotId) -> &Slot {
        &self.constraints(function).slots[slot as usize]
    }

    /// The functions that no other mentions, and then each after those that lead to it.
    pub(super) fn callers_first(&self) -> Vec<FunctionId> {
        let mut mentions = DiGraph::<(), ()>::new();
        self.ids().for_each(|_| _ = mentions.add_node(()));
        for (user, (own, constraints)) in self.ids().zip(&self.functions) {
            let values = constraints.slots.iter().filter_map(|slot| match slot {
                Slot::Function(name) => Some(name),
                _ => None,
            });
            let callees = constraints.calls().filter_map(|call| match &call.callee {
                Callee::Direct(name) => Some(name),
                Callee::Indirect(_) => None,
            });
            let others = values.chain(callees).filter(|&name| name != own);
            for used in others.filter_map(|name| self.id(name)) {
                mentions.add_edge(user.into(), used.into(), ());
            }
        }
        let mut ranks = vec![0; self.functions.len()];
        for (component, rank) in kosaraju_scc(&mentions).into_iter().rev().zip(1..) {
            let is_mentioned = |&it: &_| mentions.neighbors_directed(it, Incoming).next().is_some();
            component.into_iter().filter(is_mentioned).for_each(|it| ranks[it.index()] = rank);
        }
        let mut functions: Vec<_> = self.ids().collect();
        functions.sort_by_key(|&function| ranks[function as usize]);
        functions
    }

    pub(super) fn slot_count(&self) -> usize {
        self.functions.iter().map(|(_, constraints)| constraints.slots.len()).sum()
    }
}
