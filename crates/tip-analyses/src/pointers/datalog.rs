//! Andersen's analysis once more, as Datalog rules. `andersen` explains the treatment of records.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use ascent::ascent_run;
use rustc_hash::FxHashMap;
use tip_ir::Name;
use tip_solvers::cubic::{Token, Tokens};

use super::constraints::{Callee, Constraint, FunctionId, Slot, SlotId, Source, System};
use super::contexts::{Contexts, EMPTY};
use super::solution::{Instance, Meaning, Solution};
use super::table::{CellId, Entry, Table};

/// How often the rules that join may fire. Tuples take far more room than bits do.
const BUDGET: usize = 2_000_000;

type CallId = usize;

/// `None` if it runs out of steps, or the paths of fields are too many.
pub(super) fn solve(system: &Arc<System>, poll: &dyn Fn()) -> Option<Solution> {
    let mut table = Table::new(system);
    let given = Given::of(system, &mut table);
    let (table, steps) = (RefCell::new(table), Cell::new(0));
    let field_of = |record: &CellId, name: &Name| table.borrow_mut().field(*record, name).0;
    let within_budget = || {
        if steps.replace(steps.get() + 1) % 4096 == 0 {
            poll();
        }
        steps.get() < BUDGET && !table.borrow().is_full()
    };
    let found = ascent_run! {
        relation points_to(CellId, CellId) = given.address;
        relation copy(CellId, CellId) = given.copy;
        relation load(CellId, CellId) = given.load;
        relation store(CellId, CellId) = given.store;
        relation field(CellId, Name, CellId) = given.field;
        relation field_address(CellId, CellId, Name) = given.field_address;
        relation holds_record(CellId, CellId);
        relation direct_call(CallId, FunctionId, usize) = given.direct_call;
        relation indirect_call(CallId, CellId, usize) = given.indirect_call;
        relation argument(CallId, usize, CellId) = given.argument;
        relation call_result(CallId, CellId) = given.call_result;
        relation parameter(FunctionId, usize, CellId) = given.parameter;
        relation returns(FunctionId, usize, CellId) = given.returns;
        relation calls(CallId, FunctionId, CellId);

        points_to(x, c) <-- copy(x, y), points_to(y, c), if within_budget();
        copy(x, c) <-- load(x, p), points_to(p, c), if within_budget();
        copy(c, y) <-- store(p, y), points_to(p, c), if within_budget();

        field(c, f, inner), points_to(x, inner) <--
            field_address(x, p, f), points_to(p, c), if within_budget(), let inner = field_of(c, f);
        holds_record(c, c) <-- field(c, _f, _inner);
        holds_record(x, d) <-- copy(x, y), holds_record(y, d), if within_budget();
        field(d, f, original), copy(inner, original) <--
            field(c, f, inner), holds_record(c, d), if within_budget(), let original = field_of(d, f);

        direct_call(call, g, arity) <--
            indirect_call(call, x, arity), points_to(x, g), if within_budget();
        calls(call, g, result) <-- direct_call(call, g, arity), returns(g, arity, result);
        copy(p, a) <-- calls(call, g, _result), argument(call, index, a), parameter(g, index, p);
        copy(x, result) <-- calls(call, _g, result), call_result(call, x);
    };
    within_budget().then_some(())?;

    let table = table.into_inner();
    let mut fields = FxHashMap::<CellId, Vec<_>>::default();
    for (record, name, inner) in found.field {
        fields.entry(record).or_default().push((name, inner));
    }
    // Two tokens for each cell: the pointer to it, and the record made in it.
    let meanings = (0..table.len() as CellId).flat_map(|cell| {
        [
            Meaning::Pointer(cell, cell),
            Meaning::Record(cell, fields.remove(&cell).unwrap_or_default()),
        ]
    });
    let mut values = vec![Tokens::default(); table.len()];
    for (relation, offset) in [(found.points_to, 0), (found.holds_record, 1)] {
        relation.into_iter().for_each(|(x, c)| values[x as usize].insert(2 * c as Token + offset));
    }
    let (meanings, slots) =
        (meanings.collect(), given.slots.iter().map(|&cell| (cell, cell)).collect());
    Some(Solution::new(table, Contexts::insensitive(), given.instances, slots, meanings, values))
}

/// The facts that the program states.
#[derive(Default)]
struct Given {
    instances: Vec<Instance>,
    slots: Vec<CellId>,
    address: Vec<(CellId, CellId)>,
    copy: Vec<(CellId, CellId)>,
    load: Vec<(CellId, CellId)>,
    store: Vec<(CellId, CellId)>,
    field: Vec<(CellId, Name, CellId)>,
    field_address: Vec<(CellId, CellId, Name)>,
    direct_call: Vec<(CallId, FunctionId, usize)>,
    indirect_call: Vec<(CallId, CellId, usize)>,
    argument: Vec<(CallId, usize, CellId)>,
    call_result: Vec<(CallId, CellId)>,
    parameter: Vec<(FunctionId, usize, CellId)>,
    /// With the function's arity.
    returns: Vec<(FunctionId, usize, CellId)>,
}

impl Given {
    fn of(system: &System, table: &mut Table) -> Self {
        let mut given = Self { instances: Instance::one_each(system), ..Self::default() };
        for function in system.ids() {
            let (constraints, first) = (system.constraints(function), given.slots.len());
            for (kind, slot) in constraints.slots.iter().zip(0..) {
                let cell = match kind {
                    Slot::Field(record, name) => {
                        let record = given.slots[first + *record as usize];
                        let (inner, _) = table.field(record, name);
                        given.field.push((record, name.clone(), inner));
                        Some(inner)
                    }
                    Slot::Function(name) => system.id(name),
                    _ => None,
                };
                let own = || table.add(Entry::Slot { function, slot, context: EMPTY });
                given.slots.push(cell.unwrap_or_else(own));
            }
            let (cells, arity) = (given.slots[first..].to_vec(), constraints.arity);
            given.parameter.extend((0..arity).map(|index| (function, index, cells[index])));
            given.returns.push((function, arity, cells[arity]));
            for constraint in &constraints.list {
                given.add(system, constraint, |slot| cells[*slot as usize]);
            }
        }
        given
    }

    fn add(&mut self, system: &System, constraint: &Constraint, cell: impl Fn(&SlotId) -> CellId) {
        let (to, from) = match constraint {
            Constraint::Assign { to, from } => (cell(to), from),
            Constraint::Store { pointer, value } => {
                return self.store.push((cell(pointer), cell(value)));
            }
        };
        match from {
            Source::Address(slot) => self.address.push((to, cell(slot))),
            Source::Copy(slot) => self.copy.push((to, cell(slot))),
            Source::Load(slot) => self.load.push((to, cell(slot))),
            Source::FieldAddress(slot, name) => {
                self.field_address.push((to, cell(slot), name.clone()))
            }
            Source::Call(call) => {
                let (id, arity) = (self.call_result.len(), call.args.len());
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
