//! Andersen's analysis: the constraints of `rules`, on the cubic solver, tuned for large programs.
//!
//! Records are copied by value. So that a copy stays one edge, a cell `c` with a field `f` holds a
//! token `record(c)`, which travels like a pointer, and `record(d) ∈ ⟦c⟧ ⇒ ⟦d.f⟧ ⊆ ⟦c.f⟧`.

mod access;
mod calls;
mod rules;
mod steps;

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_solvers::cubic::{Cubic, Token, Tokens};

use self::access::Access;
use self::calls::CallSite;
use self::rules::{Inclusion, rule};
pub(super) use self::steps::derive;
use self::steps::{Event, Mark};
use super::constraints::{Callee, FunctionId, Slot, SlotId, System};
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
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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
    /// How many instances have had their constraints taken up.
    constrained: usize,
    /// Only if the steps are recorded.
    marks: Option<Vec<Mark>>,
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
            constrained: 0,
            marks: None,
        }
    }

    /// Whether it finished within the budget, and without filling the table.
    fn run(&mut self, budget: usize, poll: &dyn Fn()) -> bool {
        let mut entries = self.entries().into_iter();
        if !self.contexts.is_sensitive() {
            entries.by_ref().for_each(|function| _ = self.instance(function, EMPTY));
        }
        let mut polled = 0;
        loop {
            let work = self.work + self.cubic.work();
            if work > budget || self.table.is_full() {
                return false;
            }
            if work > polled + 4096 {
                poll();
                polled = work;
            }
            if self.constrained < self.instances.len() {
                self.constrain(self.constrained);
                self.constrained += 1;
            } else if let Some(((watcher, origin), tokens)) = self.cubic.next_arrival(poll) {
                self.origin = origin;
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
            self.origin = Origin { instance, constraint: index };
            self.mark(Event::TakenUp);
            self.impose(instance, rule(constraint));
        }
    }

    fn impose(&mut self, instance: usize, inclusion: Inclusion<'a>) {
        let cell_of = |slot| self.cell(instance, slot);
        match inclusion {
            Inclusion::Member { cell, of } => self.point(cell_of(of), cell_of(cell)),
            Inclusion::Subset { from, to } => {
                let (from, to) = (cell_of(from), cell_of(to));
                self.cubic.include(from, to)
            }
            Inclusion::ForEachCell { pointer, then, other } => {
                self.watch_access(Access::Pointer(then), cell_of(pointer), cell_of(other))
            }
            Inclusion::ForEachCallee { call, result } => {
                let site = CallSite { caller: instance, call, result: cell_of(result) };
                match &call.callee {
                    Callee::Direct(name) => {
                        self.system.id(name).into_iter().for_each(|id| self.call(site, id))
                    }
                    Callee::Indirect(slot) => self.watch(cell_of(*slot), Watcher::Callee(site)),
                }
            }
        }
    }

    fn mark(&mut self, event: Event) {
        let (steps, origin) = (self.cubic.steps().len(), self.origin);
        if let Some(marks) = &mut self.marks {
            marks.push(Mark { steps, origin, event });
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
