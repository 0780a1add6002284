//! Andersen's analysis: inclusion constraints, on the cubic solver.
//!
//! ```text
//! x = &y        y ∈ ⟦x⟧
//! x = y         ⟦y⟧ ⊆ ⟦x⟧
//! x = *y        c ∈ ⟦y⟧  ⇒  ⟦c⟧ ⊆ ⟦x⟧
//! *x = y        c ∈ ⟦x⟧  ⇒  ⟦y⟧ ⊆ ⟦c⟧
//! x = &(*y).f   c ∈ ⟦y⟧  ⇒  c.f ∈ ⟦x⟧
//! x = y(a)      g ∈ ⟦y⟧  ⇒  ⟦a⟧ ⊆ ⟦g's parameter⟧ ∧ ⟦g's result⟧ ⊆ ⟦x⟧
//! ```
//!
//! Records are copied by value. So that a copy stays one edge, a cell `c` with a field `f` holds a
//! token `record(c)`, which travels like a pointer, and `record(d) ∈ ⟦c⟧ ⇒ ⟦d.f⟧ ⊆ ⟦c.f⟧`.

mod access;
mod calls;
mod steps;

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_solvers::cubic::{Cubic, Token, Tokens};

use self::access::Access;
use self::calls::CallSite;
use self::steps::Mark;
pub(super) use self::steps::trace;
use super::constraints::{Callee, Constraint, FunctionId, Slot, SlotId, Source, System};
use super::contexts::{ContextId, Contexts, EMPTY};
use super::solution::{Instance, Meaning, Solution};
use super::table::{CellId, Entry, Table};
use crate::Context;

/// The steps that an analysis with contexts may take.
const BUDGET: usize = 1_000_000;
const BUDGET_PER_SLOT: usize = 50;

pub(super) fn solve(system: &Arc<System>, poll: &dyn Fn()) -> Solution {
    Table::with_longest_paths(system, |table| {
        let mut solver = Andersen::new(system, table, Contexts::insensitive());
        solver.run(usize::MAX, poll).then(|| solver.finish())
    })
}

/// `None` if it runs out of steps.
pub(super) fn solve_in_contexts(
    system: &Arc<System>,
    context: Context,
    heap_context: usize,
    poll: &dyn Fn(),
) -> Option<Solution> {
    Table::with_longest_paths(system, |table| {
        let mut solver = Andersen::new(system, table, Contexts::new(context, heap_context));
        let is_solved = solver.run(BUDGET + BUDGET_PER_SLOT * system.slot_count(), poll);
        (!solver.table.is_full()).then(|| is_solved.then(|| solver.finish()))
    })
}

/// A constraint in one copy of its function.
#[derive(Clone, Copy)]
struct Origin {
    instance: usize,
    constraint: usize,
}

/// A conditional constraint.
#[derive(Clone, Copy)]
enum Watcher<'a> {
    /// `other` is the cell that is read into, or stored from.
    Access {
        access: Access<'a>,
        pointer: CellId,
        other: CellId,
    },
    Callee(CallSite<'a>),
    Receiver(CallSite<'a>, FunctionId),
}

/// Each cell of the table is the variable of the same number.
struct Andersen<'a> {
    system: &'a System,
    table: Table,
    contexts: Contexts,
    cubic: Cubic<(Watcher<'a>, Origin)>,
    /// The constraint being handled.
    origin: Origin,
    meanings: Vec<Meaning<CellId>>,
    pointer_tokens: FxHashMap<CellId, Token>,
    record_tokens: FxHashMap<CellId, Token>,
    instances: Vec<Instance>,
    instance_ids: FxHashMap<(FunctionId, ContextId), usize>,
    has_instance: Vec<bool>,
    /// The cells of all instances' slots.
    slots: Vec<CellId>,
    allocations: FxHashMap<(FunctionId, SlotId, ContextId), CellId>,
    groups: FxHashMap<(Access<'a>, Tokens), CellId>,
    calls_on_receivers: VecDeque<(CallSite<'a>, FunctionId, Origin)>,
    work: usize,
    /// Empty unless the steps are recorded.
    marks: Vec<Mark>,
}

impl<'a> Andersen<'a> {
    fn new(system: &'a System, table: Table, contexts: Contexts) -> Self {
        let mut cubic = Cubic::with_capacity(table.len() + system.slot_count());
        system.ids().for_each(|_| _ = cubic.variable());
        Self {
            system,
            table,
            contexts,
            cubic,
            origin: Origin { instance: 0, constraint: 0 },
            meanings: Vec::new(),
            pointer_tokens: FxHashMap::default(),
            record_tokens: FxHashMap::default(),
            instances: Vec::new(),
            instance_ids: FxHashMap::default(),
            has_instance: vec![false; system.functions.len()],
            slots: Vec::new(),
            allocations: FxHashMap::default(),
            groups: FxHashMap::default(),
            calls_on_receivers: VecDeque::new(),
            work: 0,
            marks: Vec::new(),
        }
    }

    /// Whether it finished within the budget, and without filling the table.
    fn run(&mut self, budget: usize, poll: &dyn Fn()) -> bool {
        let mut entries = self.entries().into_iter();
        if !self.contexts.is_sensitive() {
            entries.by_ref().for_each(|function| _ = self.instance(function, EMPTY));
        }
        let (mut constrained, mut polled) = (0, 0);
        loop {
            let work = self.work + self.cubic.work();
            if work > budget || self.table.is_full() {
                return false;
            }
            if work > polled + 4096 {
                poll();
                polled = work;
            }
            if constrained < self.instances.len() {
                self.constrain(constrained);
                constrained += 1;
            } else if let Some(((watcher, origin), tokens)) = self.cubic.next_arrival(poll) {
                // Copying a record is no constraint of the program.
                if !matches!(watcher, Watcher::Access { access: Access::RecordCopy(_), .. }) {
                    self.take_up(origin, true);
                }
                self.react(watcher, tokens);
            } else if !self.call_without_receiver() {
                match entries.find(|&function| !self.has_instance[function as usize]) {
                    Some(uncalled) => _ = self.instance(uncalled, EMPTY),
                    None => return true,
                }
            }
        }
    }

    fn finish(self) -> Solution {
        let (value_of, values) = self.cubic.finish();
        let value = |cell: CellId| value_of[cell as usize];
        let meanings = self.meanings.into_iter().map(|meaning| meaning.map(value)).collect();
        let slots = self.slots.iter().map(|&cell| (cell, value(cell))).collect();
        Solution::new(self.table, self.contexts, self.instances, slots, meanings, values)
    }

    /// The order in which functions start in the empty context, unless a call came first.
    fn entries(&self) -> Vec<FunctionId> {
        if !self.contexts.is_sensitive() {
            return self.system.ids().collect();
        }
        let mut entries = self.system.callers_first();
        entries.sort_by_key(|&id| self.system.name(id) != "main");
        entries
    }

    /// The copy of a function's slots for one context.
    fn instance(&mut self, function: FunctionId, context: ContextId) -> usize {
        let next = self.instances.len();
        let instance = *self.instance_ids.entry((function, context)).or_insert(next);
        if instance < next {
            return instance;
        }
        self.has_instance[function as usize] = true;
        self.instances.push(Instance { function, context, first_slot: self.slots.len() });
        self.work += self.contexts.elements(context).len();
        for (kind, slot) in self.system.constraints(function).slots.iter().zip(0..) {
            let cell = match kind {
                Slot::Field(record, field) => self.field(self.cell(instance, *record), field),
                Slot::Allocation(_) if self.contexts.is_sensitive() => {
                    let context = self.contexts.for_heap(context);
                    let known = self.allocations.get(&(function, slot, context)).copied();
                    let cell = known.unwrap_or_else(|| self.new_cell(function, slot, context));
                    self.allocations.insert((function, slot, context), cell);
                    cell
                }
                Slot::Function(name) => {
                    self.system.id(name).unwrap_or_else(|| self.new_cell(function, slot, context))
                }
                _ => self.new_cell(function, slot, context),
            };
            self.slots.push(cell);
        }
        instance
    }

    fn new_cell(&mut self, function: FunctionId, slot: SlotId, context: ContextId) -> CellId {
        self.cubic.variable();
        self.table.add(Entry::Slot { function, slot, context })
    }

    fn cell(&self, instance: usize, slot: SlotId) -> CellId {
        self.slots[self.instances[instance].first_slot + slot as usize]
    }

    fn constrain(&mut self, instance: usize) {
        let constraints = self.system.constraints(self.instances[instance].function);
        for (index, constraint) in constraints.list.iter().enumerate() {
            self.take_up(Origin { instance, constraint: index }, false);
            match constraint {
                Constraint::Assign { to, from } => {
                    self.assign(instance, self.cell(instance, *to), from)
                }
                Constraint::Store { pointer, value } => {
                    let value = self.cell(instance, *value);
                    self.watch_access(Access::Store, self.cell(instance, *pointer), value);
                }
            }
        }
    }

    fn assign(&mut self, instance: usize, to: CellId, from: &'a Source) {
        match from {
            Source::Address(slot) => self.point(to, self.cell(instance, *slot)),
            Source::Copy(slot) => self.cubic.include(self.cell(instance, *slot), to),
            Source::Load(slot) => self.watch_access(Access::Load, self.cell(instance, *slot), to),
            Source::FieldAddress(slot, field) => {
                self.watch_access(Access::FieldAddress(field), self.cell(instance, *slot), to)
            }
            Source::Call(call) => {
                let site = CallSite { caller: instance, call, result: to };
                match &call.callee {
                    Callee::Direct(name) => {
                        self.system.id(name).into_iter().for_each(|id| self.call(site, id))
                    }
                    Callee::Indirect(slot) => {
                        self.watch(self.cell(instance, *slot), Watcher::Callee(site))
                    }
                }
            }
        }
    }

    fn take_up(&mut self, origin: Origin, is_reaction: bool) {
        self.origin = origin;
        if self.cubic.is_recording() {
            self.marks.push(Mark { steps: self.cubic.steps().len(), origin, is_reaction });
        }
    }

    fn watch(&mut self, cell: CellId, watcher: Watcher<'a>) {
        self.cubic.watch(cell, (watcher, self.origin));
    }

    fn react(&mut self, watcher: Watcher<'a>, tokens: Tokens) {
        if let Watcher::Access { access, pointer, other } = watcher {
            return self.access(access, pointer, &tokens, other);
        }
        for token in tokens.iter() {
            self.work += 1;
            match (watcher, &self.meanings[token as usize]) {
                (Watcher::Callee(site), &Meaning::Pointer(cell, _)) => self.call(site, cell),
                (Watcher::Receiver(site, callee), _) => self.call_on(site, callee, token),
                _ => {}
            }
        }
    }
}
