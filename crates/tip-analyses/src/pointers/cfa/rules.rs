//! The constraints of control-flow analysis.
//!
//! ```text
//! x = f         f ∈ ⟦x⟧
//! x = y         ⟦y⟧ ⊆ ⟦x⟧
//! x = y(a)      f ∈ ⟦y⟧  ⇒  ⟦a⟧ ⊆ ⟦f's parameter⟧ ∧ ⟦f's result⟧ ⊆ ⟦x⟧
//! ```
//!
//! It follows no pointers. To stay sound, all fields of one name share a constraint variable, and
//! everything that a pointer can point to shares another, the heap.

use rustc_hash::FxHashMap;
use tip_ir::Name;
use tip_solvers::cubic::Variable;

use crate::pointers::constraints::{
    Call, Callee, Constraint, FunctionId, Slot, SlotId, Source, System,
};
use crate::pointers::solution::Instance;

pub(super) const HEAP: Variable = 0;

#[derive(Clone, Copy)]
pub(super) enum Inclusion<'a> {
    /// A function's token is its id.
    Member(FunctionId, Variable),
    Subset(Variable, Variable),
    /// What [`Rules::call`] gives, for each function in the variable.
    ForEachCallee(Variable, CallSite<'a>),
}

/// The caller, the call, and the variable for its result.
pub(super) type CallSite<'a> = (FunctionId, &'a Call, Variable);

type Emit<'e, 'a> = &'e mut dyn FnMut(Inclusion<'a>);

pub(super) struct Rules<'a> {
    pub system: &'a System,
    pub instances: Vec<Instance>,
    pub fields: FxHashMap<&'a Name, Variable>,
    /// The variable of each slot, function after function.
    pub slots: Vec<Variable>,
    pub variable_count: Variable,
}

impl<'a> Rules<'a> {
    pub fn new(system: &'a System) -> Self {
        let (mut fields, mut slots, mut count) = (FxHashMap::default(), Vec::new(), HEAP + 1);
        let mut fresh = || (count, count += 1).0;
        for constraints in system.ids().map(|function| system.constraints(function)) {
            slots.extend(constraints.slots.iter().map(|slot| match slot {
                Slot::Field(_, field) => *fields.entry(field).or_insert_with(&mut fresh),
                Slot::Allocation(_) => HEAP,
                _ => fresh(),
            }));
            for constraint in &constraints.list {
                if let Constraint::Assign { from: Source::FieldAddress(_, field), .. } = constraint
                {
                    fields.entry(field).or_insert_with(&mut fresh);
                }
            }
        }
        Self { system, instances: Instance::one_each(system), fields, slots, variable_count: count }
    }

    pub fn rule(&self, function: FunctionId, constraint: &'a Constraint, emit: Emit<'_, 'a>) {
        let (target, from) = match constraint {
            Constraint::Assign { to, from } => (*to, from),
            Constraint::Store { pointer, value } => {
                return self.copy(function, *value, self.behind(function, *pointer), emit);
            }
        };
        let to = self.variable(function, target);
        match from {
            Source::Address(slot) => match self.system.slot(function, *slot) {
                Slot::Function(name) => {
                    self.system.id(name).into_iter().for_each(|id| emit(Inclusion::Member(id, to)))
                }
                _ => put_on_heap(self.variable(function, *slot), emit),
            },
            Source::Copy(slot) => self.copy(function, *slot, to, emit),
            Source::Load(pointer) => emit(Inclusion::Subset(self.behind(function, *pointer), to)),
            Source::FieldAddress(_, field) => {
                if self.field_behind(function, target).is_none() {
                    put_on_heap(self.fields[field], emit);
                }
            }
            Source::Call(call) => match &call.callee {
                Callee::Direct(name) => self
                    .system
                    .id(name)
                    .into_iter()
                    .for_each(|id| self.call((function, call, to), id, emit)),
                Callee::Indirect(slot) => emit(Inclusion::ForEachCallee(
                    self.variable(function, *slot),
                    (function, call, to),
                )),
            },
        }
    }

    pub fn call(&self, (caller, call, result): CallSite, callee: FunctionId, emit: Emit<'_, 'a>) {
        let constraints = self.system.constraints(callee);
        if constraints.arity == call.args.len() {
            for (arg, param) in call.args.iter().zip(0..) {
                arg.iter()
                    .for_each(|&arg| self.copy(caller, arg, self.variable(callee, param), emit));
            }
            emit(Inclusion::Subset(self.variable(callee, constraints.result()), result));
        }
    }

    pub fn variable(&self, function: FunctionId, slot: SlotId) -> Variable {
        self.slots[self.instances[function as usize].first_slot + slot as usize]
    }

    /// If the slot is a field's address, any pointer may now lead to that field.
    fn copy(&self, function: FunctionId, slot: SlotId, to: Variable, emit: Emit<'_, 'a>) {
        self.field_behind(function, slot).into_iter().for_each(|field| put_on_heap(field, emit));
        emit(Inclusion::Subset(self.variable(function, slot), to));
    }

    fn behind(&self, function: FunctionId, pointer: SlotId) -> Variable {
        self.field_behind(function, pointer).unwrap_or(HEAP)
    }

    /// For the temporary `&(*p).f`, the variable of `f`.
    fn field_behind(&self, function: FunctionId, pointer: SlotId) -> Option<Variable> {
        match self.system.slot(function, pointer) {
            Slot::Temporary(Source::FieldAddress(_, field)) => Some(self.fields[field]),
            _ => None,
        }
    }
}

fn put_on_heap(variable: Variable, emit: Emit) {
    emit(Inclusion::Subset(variable, HEAP));
    emit(Inclusion::Subset(HEAP, variable));
}
