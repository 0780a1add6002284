//! What a pointer analysis found, whichever it was.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use tip_ir::Name;
use tip_solvers::cubic::{Token, Tokens};

use super::constraints::{FunctionId, Slot, SlotId, System};
use super::contexts::{ContextId, Contexts, EMPTY};
use super::table::{CellId, Entry, Table};
use super::{Cell, Root};

/// An index into `Solution::values`. Cells that must hold the same share one.
pub(super) type ValueId = u32;

/// What a token stands for. `V` tells where the contents of a cell are.
#[derive(Clone, Debug)]
pub(super) enum Meaning<V = ValueId> {
    Pointer(CellId, V),
    /// The record that was put together in a cell, with its fields.
    Record(V, Vec<(Name, V)>),
}

impl<V> Meaning<V> {
    pub fn map<W>(self, to: impl Fn(V) -> W) -> Meaning<W> {
        match self {
            Meaning::Pointer(cell, contents) => Meaning::Pointer(cell, to(contents)),
            Meaning::Record(origin, fields) => {
                let fields = fields.into_iter().map(|(field, contents)| (field, to(contents)));
                Meaning::Record(to(origin), fields.collect())
            }
        }
    }
}

/// A function in one context.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instance {
    pub function: FunctionId,
    pub context: ContextId,
    pub first_slot: usize,
}

impl Instance {
    /// For a solver without contexts, which lays out the slots function by function.
    pub fn one_each(system: &System) -> Vec<Self> {
        let mut end = 0;
        let instance = |function| {
            let first_slot = end;
            end += system.constraints(function).slots.len();
            Self { function, context: EMPTY, first_slot }
        };
        system.ids().map(instance).collect()
    }
}

/// Turns tokens back into cells.
#[derive(Debug)]
pub(super) struct Legend {
    pub table: Table,
    pub meanings: Vec<Meaning>,
}

impl Legend {
    pub fn target(&self, token: Token) -> Option<CellId> {
        match self.meanings[token as usize] {
            Meaning::Pointer(cell, _) => Some(cell),
            Meaning::Record(..) => None,
        }
    }

    pub fn cells(&self, tokens: &Tokens) -> impl Iterator<Item = Cell> {
        tokens.iter().filter_map(|token| self.table.cell(self.target(token)?))
    }
}

#[derive(Debug)]
pub struct Solution {
    pub(super) legend: Arc<Legend>,
    pub(super) contexts: Contexts,
    pub(super) instances: Vec<Instance>,
    /// The slots of all instances.
    pub(super) slots: Vec<(CellId, ValueId)>,
    pub(super) values: Vec<Tokens>,
    /// Says so if a budget ran out, and another solver stepped in.
    pub notice: Option<String>,
    index: OnceLock<Index>,
}

/// Made on the first question. With its groups, a large set is filtered 64 tokens at a time.
#[derive(Debug, Default)]
pub(super) struct Index {
    pub records: Tokens,
    pub functions: Tokens,
    /// Records, and pointers to cells that hold anything.
    leading_on: Tokens,
    /// For each function, the pointers to and into its variables.
    pub locals: Vec<Tokens>,
    /// By function.
    instances: Vec<SmallVec<[Instance; 1]>>,
}

impl Solution {
    pub(super) fn new(
        table: Table,
        contexts: Contexts,
        instances: Vec<Instance>,
        slots: Vec<(CellId, ValueId)>,
        meanings: Vec<Meaning>,
        values: Vec<Tokens>,
    ) -> Self {
        let legend = Arc::new(Legend { table, meanings });
        Self { legend, contexts, instances, slots, values, notice: None, index: OnceLock::new() }
    }

    /// The cells and functions that a cell may point to, sorted.
    pub fn points_to(&self, cell: &Cell) -> Vec<Cell> {
        self.some_targets(cell, usize::MAX).0
    }

    /// At most so many of [`points_to`](Self::points_to), and how many there are in all.
    pub fn some_targets(&self, cell: &Cell, most: usize) -> (Vec<Cell>, usize) {
        let pointers = self.contents(cell).without(&self.index().records);
        let mut cells: Vec<_> = self.legend.cells(&pointers).take(most).collect();
        let total = if cells.len() < most { cells.len() } else { pointers.len() };
        cells.sort_unstable();
        let listed = cells.len();
        // Clones of one cell in several contexts count once.
        cells.dedup();
        let clones = listed - cells.len();
        (cells, total - clones)
    }

    pub(super) fn system(&self) -> &System {
        &self.legend.table.system
    }

    pub(super) fn value(&self, instance: Instance, slot: SlotId) -> &Tokens {
        &self.values[self.slots[instance.first_slot + slot as usize].1 as usize]
    }

    pub(super) fn instances_of(&self, function: FunctionId) -> impl Iterator<Item = Instance> {
        self.index().instances[function as usize].iter().copied()
    }

    /// What a slot holds, joined over the contexts.
    pub(super) fn joined(&self, function: FunctionId, slot: SlotId) -> Tokens {
        let mut all = Tokens::default();
        self.instances_of(function).for_each(|instance| all.add_all(self.value(instance, slot)));
        all
    }

    fn contents(&self, cell: &Cell) -> Tokens {
        let (function, wanted) = match &cell.root {
            Root::Variable { function, name } => (function, Slot::Variable(name.clone())),
            Root::Allocation { function, site } => (function, Slot::Allocation(*site)),
            Root::Function(_) => return Tokens::default(),
        };
        let root = self.system().id(function).and_then(|function| {
            let slots = &self.system().constraints(function).slots;
            Some(self.joined(function, slots.iter().position(|slot| *slot == wanted)? as SlotId))
        });
        cell.fields.iter().fold(root.unwrap_or_default(), |record, wanted| {
            let mut all = Tokens::default();
            let fields = self.fields(&record).into_iter().filter(|(field, _)| *field == wanted);
            fields.for_each(|(_, value)| all.add_all(value));
            all
        })
    }

    /// The fields of each record among the tokens.
    pub(super) fn fields(&self, tokens: &Tokens) -> Vec<(&Name, &Tokens)> {
        let mut found = Vec::new();
        for token in tokens.intersection(&self.index().records).iter() {
            if let Meaning::Record(_, fields) = &self.legend.meanings[token as usize] {
                found.extend(fields.iter().map(|(name, at)| (name, &self.values[*at as usize])));
            }
        }
        found
    }

    /// The tokens, and all that can be had from them by loads and by reading fields.
    pub(super) fn reachable(&self, mut found: Tokens) -> Tokens {
        let leading_on = &self.index().leading_on;
        let mut worklist = vec![found.intersection(leading_on)];
        let mut visited = FxHashSet::default();
        while let Some(tokens) = worklist.pop() {
            for value in tokens.iter().flat_map(|token| self.behind(token)) {
                if visited.insert(value) {
                    let new = self.values[value as usize].without(&found);
                    found.add_all(&new);
                    worklist.push(new.intersection(leading_on));
                }
            }
        }
        found
    }

    /// The contents of the cells that the pointers among the tokens point to, if they have any.
    pub(super) fn behind_pointers(&self, tokens: &Tokens) -> FxHashSet<ValueId> {
        let pointers = tokens.intersection(&self.index().leading_on).without(&self.index().records);
        pointers.iter().flat_map(|token| self.behind(token)).collect()
    }

    /// What a pointer points to, or a record's fields.
    fn behind(&self, token: Token) -> impl Iterator<Item = ValueId> {
        let (target, fields) = match &self.legend.meanings[token as usize] {
            Meaning::Pointer(_, value) => (Some(*value), &[][..]),
            Meaning::Record(_, fields) => (None, &fields[..]),
        };
        target.into_iter().chain(fields.iter().map(|(_, value)| *value))
    }

    /// The name of the variable that a token points to or into, with its function.
    pub(super) fn variable(&self, token: Token) -> Option<(FunctionId, &Name)> {
        let root = self.legend.table.root(self.legend.target(token)?);
        let Entry::Slot { function, slot, .. } = *root else { return None };
        match self.system().slot(function, slot) {
            Slot::Variable(name) => Some((function, name)),
            _ => None,
        }
    }

    pub(super) fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let locals = vec![Tokens::default(); self.system().functions.len()];
            let mut instances = vec![SmallVec::new(); locals.len()];
            self.instances.iter().for_each(|&it| instances[it.function as usize].push(it));
            let mut index = Index { locals, instances, ..Index::default() };
            for token in 0..self.legend.meanings.len() as Token {
                match self.legend.target(token) {
                    None => index.records.insert(token),
                    Some(cell) if self.system().ids().contains(&cell) => {
                        index.functions.insert(token)
                    }
                    Some(_) => {}
                }
                if self.behind(token).any(|value| !self.values[value as usize].is_empty()) {
                    index.leading_on.insert(token);
                }
                if let Some((function, _)) = self.variable(token) {
                    index.locals[function as usize].insert(token);
                }
            }
            index
        })
    }
}
