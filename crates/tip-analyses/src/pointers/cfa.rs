//! Control-flow analysis: the functions that each variable may hold, by the cubic algorithm.
//!
//! ```text
//! x = f         f ∈ ⟦x⟧
//! x = y         ⟦y⟧ ⊆ ⟦x⟧
//! x = y(a)      f ∈ ⟦y⟧  ⇒  ⟦a⟧ ⊆ ⟦f's parameter⟧ ∧ ⟦f's result⟧ ⊆ ⟦x⟧
//! ```
//!
//! It follows no pointers. To stay sound, all fields of one name share a constraint variable, and
//! everything that a pointer can point to shares another, the heap.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_ir::Name;
use tip_solvers::cubic::{Cubic, Variable};

use super::constraints::{Call, Callee, Constraint, FunctionId, Slot, SlotId, Source, System};
use super::contexts::{Contexts, EMPTY};
use super::solution::{Instance, Meaning, Solution};
use super::table::{Entry, Table};

pub(super) fn solve(system: &Arc<System>, poll: &dyn Fn()) -> Solution {
    let mut cubic = Cubic::with_capacity(system.slot_count());
    let (heap, instances) = (cubic.variable(), Instance::one_each(system));
    let mut cfa =
        Cfa { system, cubic, heap, instances, fields: FxHashMap::default(), slots: Vec::new() };
    let mut table = Table::new(system);
    let mut cells = Vec::new();
    for function in system.ids() {
        for (kind, slot) in system.constraints(function).slots.iter().zip(0..) {
            cells.push(table.add(Entry::Slot { function, slot, context: EMPTY }));
            let variable = match kind {
                Slot::Field(_, field) => cfa.field(field),
                Slot::Allocation(_) => heap,
                _ => cfa.cubic.variable(),
            };
            cfa.slots.push(variable);
        }
    }
    for function in system.ids() {
        poll();
        system.constraints(function).list.iter().for_each(|it| cfa.constrain(function, it));
    }
    while let Some((site, functions)) = cfa.cubic.next_arrival(poll) {
        functions.iter().for_each(|callee| cfa.call(site, callee));
    }
    let nothing = cfa.cubic.variable();
    let (value_of, values) = cfa.cubic.finish();
    let slots = cells.into_iter().zip(cfa.slots.iter().map(|&slot| value_of[slot as usize]));
    let meanings = system.ids().map(|function| Meaning::Pointer(function, nothing)).collect();
    Solution::new(table, Contexts::insensitive(), cfa.instances, slots.collect(), meanings, values)
}

/// The caller, the call, and the variable for its result.
type CallSite<'a> = (FunctionId, &'a Call, Variable);

/// A function's token is its id.
struct Cfa<'a> {
    system: &'a System,
    cubic: Cubic<CallSite<'a>>,
    heap: Variable,
    fields: FxHashMap<&'a Name, Variable>,
    instances: Vec<Instance>,
    slots: Vec<Variable>,
}

impl<'a> Cfa<'a> {
    fn constrain(&mut self, function: FunctionId, constraint: &'a Constraint) {
        let (target, from) = match constraint {
            Constraint::Assign { to, from } => (*to, from),
            Constraint::Store { pointer, value } => {
                let (value, cell) = (self.value(function, *value), self.behind(function, *pointer));
                return self.cubic.include(value, cell);
            }
        };
        let to = self.variable(function, target);
        match from {
            Source::Address(slot) => match self.system.slot(function, *slot) {
                Slot::Function(name) => {
                    self.system.id(name).into_iter().for_each(|id| self.cubic.insert(id, to))
                }
                _ => self.put_on_heap(self.variable(function, *slot)),
            },
            Source::Copy(slot) => {
                let value = self.value(function, *slot);
                self.cubic.include(value, to);
            }
            Source::Load(pointer) => {
                let cell = self.behind(function, *pointer);
                self.cubic.include(cell, to);
            }
            Source::FieldAddress(_, field) => {
                if self.field_behind(function, target).is_none() {
                    let field = self.field(field);
                    self.put_on_heap(field);
                }
            }
            Source::Call(call) => match &call.callee {
                Callee::Direct(name) => self
                    .system
                    .id(name)
                    .into_iter()
                    .for_each(|id| self.call((function, call, to), id)),
                Callee::Indirect(slot) => {
                    self.cubic.watch(self.variable(function, *slot), (function, call, to))
                }
            },
        }
    }

    fn call(&mut self, (caller, call, result): CallSite, callee: FunctionId) {
        let constraints = self.system.constraints(callee);
        if constraints.arity == call.args.len() {
            for (arg, param) in call.args.iter().zip(0..) {
                if let Some(arg) = arg.map(|arg| self.value(caller, arg)) {
                    self.cubic.include(arg, self.variable(callee, param));
                }
            }
            self.cubic.include(self.variable(callee, constraints.result()), result);
        }
    }

    fn variable(&self, function: FunctionId, slot: SlotId) -> Variable {
        self.slots[self.instances[function as usize].first_slot + slot as usize]
    }

    /// For a slot that is copied. If it is a field's address, any pointer may now lead to that field.
    fn value(&mut self, function: FunctionId, slot: SlotId) -> Variable {
        if let Some(field) = self.field_behind(function, slot) {
            self.put_on_heap(field);
        }
        self.variable(function, slot)
    }

    fn behind(&mut self, function: FunctionId, pointer: SlotId) -> Variable {
        self.field_behind(function, pointer).unwrap_or(self.heap)
    }

    /// For the temporary `&(*p).f`, the variable of `f`.
    fn field_behind(&mut self, function: FunctionId, pointer: SlotId) -> Option<Variable> {
        match self.system.slot(function, pointer) {
            Slot::Temporary(Source::FieldAddress(_, field)) => Some(self.field(field)),
            _ => None,
        }
    }

    fn field(&mut self, name: &'a Name) -> Variable {
        *self.fields.entry(name).or_insert_with(|| self.cubic.variable())
    }

    fn put_on_heap(&mut self, variable: Variable) {
        self.cubic.include(variable, self.heap);
        self.cubic.include(self.heap, variable);
    }
}
