//! The facts that a program states.

use tip_ir::Name;
use tip_ir::ast::StmtId;

use super::CallId;
use super::steps::{AsAtom, Tuple};
use crate::pointers::constraints::{Callee, Constraint, FunctionId, Slot, SlotId, Source, System};
use crate::pointers::contexts::EMPTY;
use crate::pointers::solution::Instance;
use crate::pointers::table::{CellId, Entry, Table};

pub(super) struct Given {
    pub instances: Vec<Instance>,
    pub slots: Vec<CellId>,
    pub relations: Relations,
}

/// Defines the relations, and how to list them.
macro_rules! relations {
    ($($(#[$doc:meta])* $name:ident($($arg:ident: $type:ty),+)),+ $(,)?) => {
        #[derive(Clone, Default)]
        pub(super) struct Relations {
            $($(#[$doc])* pub $name: Vec<($($type),+)>),+
        }

        impl Relations {
            fn tuples(&self) -> Vec<Tuple> {
                let mut all = Vec::new();
                $(all.extend(self.$name.iter().map(|($($arg),+)| (stringify!($name), vec![$($arg.atom()),+])));)+
                all
            }
        }
    };
}

relations! {
    points_to(x: CellId, cell: CellId),
    copy(to: CellId, from: CellId),
    load(to: CellId, pointer: CellId),
    store(pointer: CellId, from: CellId),
    field(record: CellId, name: Name, inner: CellId),
    field_address(to: CellId, pointer: CellId, name: Name),
    direct_call(call: CallId, callee: FunctionId, arity: usize),
    indirect_call(call: CallId, callee: CellId, arity: usize),
    argument(call: CallId, index: usize, value: CellId),
    call_result(call: CallId, to: CellId),
    parameter(function: FunctionId, index: usize, cell: CellId),
    returns(function: FunctionId, arity: usize, result: CellId),
}

impl Given {
    pub fn of(system: &System, table: &mut Table) -> Self {
        let mut slots = Vec::new();
        for function in system.ids() {
            let first = slots.len();
            for (kind, slot) in system.constraints(function).slots.iter().zip(0..) {
                let cell = match kind {
                    Slot::Field(record, name) => {
                        Some(table.field(slots[first + *record as usize], name).0)
                    }
                    Slot::Function(name) => system.id(name),
                    _ => None,
                };
                slots.push(
                    cell.unwrap_or_else(|| {
                        table.add(Entry::Slot { function, slot, context: EMPTY })
                    }),
                );
            }
        }
        let mut given =
            Self { instances: Instance::one_each(system), slots, relations: Relations::default() };
        let mut relations = Relations::default();
        given.state(system, &mut relations, |_, _, _| {});
        given.relations = relations;
        given
    }

    /// The facts, with the function and the statement that they come from.
    pub fn stated(&self, system: &System) -> Vec<(FunctionId, Option<StmtId>, Vec<Tuple>)> {
        let mut stated = Vec::new();
        self.state(system, &mut Relations::default(), |function, stmt, relations| {
            let mut tuples = std::mem::take(relations).tuples();
            // A function's own facts matter only to calls.
            tuples.retain(|it| {
                !self.relations.call_result.is_empty() || !matches!(it.0, "parameter" | "returns")
            });
            stated.extend((!tuples.is_empty()).then_some((function, stmt, tuples)));
        });
        stated
    }

    /// Adds all facts, and calls `done` after those of each header, field and constraint.
    fn state(
        &self,
        system: &System,
        facts: &mut Relations,
        mut done: impl FnMut(FunctionId, Option<StmtId>, &mut Relations),
    ) {
        let mut calls = 0;
        for function in system.ids() {
            let constraints = system.constraints(function);
            let cell = |slot: &SlotId| {
                self.slots[self.instances[function as usize].first_slot + *slot as usize]
            };
            facts
                .parameter
                .extend((0..constraints.arity).map(|at| (function, at, cell(&(at as SlotId)))));
            facts.returns.push((function, constraints.arity, cell(&constraints.result())));
            done(function, None, facts);
            for (kind, slot) in constraints.slots.iter().zip(0..) {
                if let Slot::Field(record, name) = kind {
                    facts.field.push((cell(record), name.clone(), cell(&slot)));
                    done(
                        function,
                        constraints.slot_origins.get(slot as usize).copied().flatten(),
                        facts,
                    );
                }
            }
            for (index, constraint) in constraints.list.iter().enumerate() {
                facts.add(system, constraint, cell, &mut calls);
                done(function, constraints.origins.get(index).copied().flatten(), facts);
            }
        }
    }
}

impl Relations {
    fn add(
        &mut self,
        system: &System,
        constraint: &Constraint,
        cell: impl Fn(&SlotId) -> CellId,
        calls: &mut usize,
    ) {
        let (to, from) = match constraint {
            Constraint::Assign { to, from } => (cell(to), from),
            Constraint::Store { pointer, value } => {
                return self.store.push((cell(pointer), cell(value)));
            }
        };
        match from {
            Source::Address(slot) => self.points_to.push((to, cell(slot))),
            Source::Copy(slot) => self.copy.push((to, cell(slot))),
            Source::Load(slot) => self.load.push((to, cell(slot))),
            Source::FieldAddress(slot, name) => {
                self.field_address.push((to, cell(slot), name.clone()))
            }
            Source::Call(call) => {
                let (id, arity) = (CallId(*calls), call.args.len());
                *calls += 1;
                self.call_result.push((id, to));
                let args = call.args.iter().enumerate();
                self.argument
                    .extend(args.filter_map(|(index, arg)| Some((id, index, cell(arg.as_ref()?)))));
                match &call.callee {
                    Callee::Direct(name) => {
                        self.direct_call.extend(system.id(name).map(|callee| (id, callee, arity)))
                    }
                    Callee::Indirect(slot) => self.indirect_call.push((id, cell(slot), arity)),
                }
            }
        }
    }
}
