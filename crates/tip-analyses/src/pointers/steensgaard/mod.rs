//! Steensgaard's analysis: equality constraints, by unification.
//!
//! ```text
//! x = &y        ⟦x⟧ = ↑⟦y⟧
//! x = y         ⟦x⟧ = ⟦y⟧
//! x = *y        ⟦y⟧ = ↑⟦x⟧
//! *x = y        ⟦x⟧ = ↑⟦y⟧
//! x = &(*y).f   ⟦y⟧ = ↑{f: α} ∧ ⟦x⟧ = ↑α
//! x = y(a)      ⟦y⟧ = ↑((⟦a⟧) -> ⟦x⟧)
//! ```
//!
//! Then `p` points to each cell `c` with `⟦p⟧ = ↑⟦c⟧`. Unification never fails: a class may be a
//! pointer, a record and a function at once.

mod steps;

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use ena::unify::{InPlaceUnificationTable, UnifyKey};
use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::Name;
use tip_solvers::cubic::{Token, Tokens};

use self::steps::Step;
pub(super) use self::steps::derive;
use super::constraints::{Callee, Constraint, FunctionId, Slot, SlotId, Source, System};
use super::contexts::{Contexts, EMPTY};
use super::solution::{Instance, Meaning, Solution};
use super::table::{CellId, Entry, Table};

pub(super) fn solve(system: &Arc<System>, poll: &dyn Fn()) -> Solution {
    Table::with_longest_paths(system, |table| {
        let mut solver = Steensgaard::new(system, table, 0);
        solver.run(system.ids(), poll);
        solver.finish(poll)
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Class(u32);

impl UnifyKey for Class {
    type Value = ();

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "Class"
    }
}

/// An operand of a class's term. When two classes are unified, so are their like parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part<'a> {
    Target,
    Field(&'a Name),
    /// A parameter, or at the index `arity` the result.
    Signature {
        arity: usize,
        index: SlotId,
    },
}

struct Steensgaard<'a> {
    system: &'a System,
    table: Table,
    classes: InPlaceUnificationTable<Class>,
    /// Kept at each class's representative.
    parts: Vec<BTreeMap<Part<'a>, Class>>,
    instances: Vec<Instance>,
    slots: Vec<(CellId, Class)>,
    /// The cells whose address is taken.
    addressed: Vec<(CellId, Class)>,
    /// The fields whose address is taken, of every cell in a class.
    addressed_fields: Vec<(Class, &'a Name)>,
    steps: Vec<Step<'a>>,
    /// How many steps to record.
    most_steps: usize,
}

impl<'a> Steensgaard<'a> {
    fn new(system: &'a System, table: Table, most_steps: usize) -> Self {
        let mut this = Self {
            system,
            table,
            classes: InPlaceUnificationTable::new(),
            parts: Vec::new(),
            instances: Instance::one_each(system),
            slots: Vec::new(),
            addressed: Vec::new(),
            addressed_fields: Vec::new(),
            steps: Vec::new(),
            most_steps,
        };
        system.ids().for_each(|_| _ = this.fresh());
        system.ids().for_each(|function| this.declare(function));
        this
    }

    fn run(&mut self, functions: impl Iterator<Item = FunctionId>, poll: &dyn Fn()) {
        for function in functions {
            poll();
            for (index, constraint) in self.system.constraints(function).list.iter().enumerate() {
                self.note(Step::Constraint(function, index));
                self.constrain(function, constraint);
            }
        }
    }

    fn declare(&mut self, function: FunctionId) {
        for (kind, slot) in self.system.constraints(function).slots.iter().zip(0..) {
            let own = self.table.add(Entry::Slot { function, slot, context: EMPTY });
            let found = match kind {
                Slot::Field(record, field) => {
                    self.note(Step::Field(function, slot));
                    (own, self.part(self.class(function, *record), Part::Field(field)))
                }
                Slot::Function(name) => match self.system.id(name) {
                    Some(id) => (id, Class(id)),
                    None => (own, self.fresh()),
                },
                _ => (own, self.fresh()),
            };
            self.slots.push(found);
        }
    }

    fn constrain(&mut self, function: FunctionId, constraint: &'a Constraint) {
        let (to, from) = match constraint {
            Constraint::Assign { to, from } => (self.class(function, *to), from),
            Constraint::Store { pointer, value } => {
                let value = self.class(function, *value);
                return self.set(self.class(function, *pointer), Part::Target, value);
            }
        };
        match from {
            Source::Address(slot) => {
                let (cell, class) = self.slot(function, *slot);
                self.addressed.push((cell, class));
                self.set(to, Part::Target, class);
                if self.system.ids().contains(&cell) {
                    let arity = self.system.constraints(cell).arity;
                    for index in 0..=arity as SlotId {
                        self.set(class, Part::Signature { arity, index }, self.class(cell, index));
                    }
                }
            }
            Source::Copy(slot) => self.unify(to, self.class(function, *slot)),
            Source::Load(slot) => self.set(self.class(function, *slot), Part::Target, to),
            Source::FieldAddress(slot, field) => {
                let record = self.part(self.class(function, *slot), Part::Target);
                self.addressed_fields.push((record, field));
                let field = self.part(record, Part::Field(field));
                self.set(to, Part::Target, field);
            }
            Source::Call(call) => {
                let arity = call.args.len();
                let args = call.args.iter().map(|arg| arg.map(|arg| self.class(function, arg)));
                let operands: Vec<_> = args.chain([Some(to)]).zip(0..).collect();
                for (operand, index) in operands {
                    let Some(operand) = operand else { continue };
                    match &call.callee {
                        Callee::Direct(name) => {
                            let id = self.system.id(name);
                            if let Some(callee) = id.and_then(|id| self.table.callee(id, arity)) {
                                self.unify(operand, self.class(callee, index));
                            }
                        }
                        Callee::Indirect(slot) => {
                            let callee = self.part(self.class(function, *slot), Part::Target);
                            self.set(callee, Part::Signature { arity, index }, operand);
                        }
                    }
                }
            }
        }
    }

    fn slot(&self, function: FunctionId, slot: SlotId) -> (CellId, Class) {
        self.slots[self.instances[function as usize].first_slot + slot as usize]
    }

    fn class(&self, function: FunctionId, slot: SlotId) -> Class {
        self.slot(function, slot).1
    }

    fn note(&mut self, step: Step<'a>) {
        if self.steps.len() < self.most_steps {
            self.steps.push(step);
        }
    }

    fn fresh(&mut self) -> Class {
        self.parts.push(BTreeMap::new());
        self.classes.new_key(())
    }

    fn find(&mut self, class: Class) -> usize {
        self.classes.find(class).0 as usize
    }

    fn part(&mut self, class: Class, part: Part<'a>) -> Class {
        let root = self.find(class);
        self.parts[root].get(&part).copied().unwrap_or_else(|| {
            let operand = self.fresh();
            self.set(class, part, operand);
            operand
        })
    }

    fn set(&mut self, class: Class, part: Part<'a>, operand: Class) {
        let class = self.find(class);
        match self.parts[class].get(&part) {
            Some(&known) => self.unify(known, operand),
            None => {
                self.parts[class].insert(part, operand);
                self.note(Step::Link(class as u32, part, operand.0));
            }
        }
    }

    fn unify(&mut self, first: Class, second: Class) {
        let mut pending = smallvec::SmallVec::from_buf([(first, second)]);
        while let Some((first, second)) = pending.pop() {
            let roots = [self.find(first), self.find(second)];
            if roots[0] == roots[1] {
                continue;
            }
            self.classes.union(first, second);
            let mut both = roots.map(|root| std::mem::take(&mut self.parts[root]));
            both.sort_by_key(BTreeMap::len);
            let [fewer, mut parts] = both;
            for (part, operand) in fewer {
                pending.push((*parts.entry(part).or_insert(operand), operand));
            }
            let root = self.find(first);
            self.parts[root] = parts;
            let other = if root == roots[0] { roots[1] } else { roots[0] };
            self.note(Step::Merged { into: root as u32, other: other as u32 });
        }
    }

    /// Reads the points-to sets off the classes. `None` if that fills the table.
    fn finish(mut self, poll: &dyn Fn()) -> Option<Solution> {
        let mut meanings = Vec::new();
        let members = self.members(&mut meanings, poll)?;
        let mut values = vec![Tokens::default(); self.parts.len()];
        for (class, parts) in std::mem::take(&mut self.parts).into_iter().enumerate() {
            let mut fields = Vec::new();
            for (part, operand) in parts {
                match part {
                    Part::Target => values[class] = members[self.find(operand)].clone(),
                    Part::Field(field) => fields.push((field.clone(), self.find(operand) as u32)),
                    Part::Signature { .. } => {}
                }
            }
            if !fields.is_empty() {
                values[class].insert(meanings.len() as Token);
                meanings.push(Meaning::Record(class as u32, fields));
            }
        }
        let mut value = |&(cell, class): &(CellId, Class)| (cell, self.classes.find(class).0);
        let slots = self.slots.iter().map(&mut value).collect();
        let contexts = Contexts::insensitive();
        Some(Solution::new(self.table, contexts, self.instances, slots, meanings, values))
    }

    /// For each class, the pointers to its cells.
    fn members(&mut self, meanings: &mut Vec<Meaning>, poll: &dyn Fn()) -> Option<Vec<Tokens>> {
        let mut fields = FxHashMap::<usize, Vec<&Name>>::default();
        let mut known = FxHashSet::default();
        for (class, field) in std::mem::take(&mut self.addressed_fields) {
            let class = self.find(class);
            if known.insert((class, field)) {
                fields.entry(class).or_default().push(field);
            }
        }
        let mut members = vec![Tokens::default(); self.parts.len()];
        let (mut tokens, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut worklist = VecDeque::from(std::mem::take(&mut self.addressed));
        while let Some((cell, class)) = worklist.pop_front() {
            let class = self.find(class);
            if !seen.insert((cell, class)) {
                continue;
            }
            members[class].insert(*tokens.entry(cell).or_insert_with(|| {
                meanings.push(Meaning::Pointer(cell, class as u32));
                meanings.len() as Token - 1
            }));
            for &field in fields.get(&class).into_iter().flatten() {
                let inner = self.parts[class][&Part::Field(field)];
                worklist.push_back((self.table.field(cell, field).0, inner));
            }
            if self.table.is_full() {
                return None;
            }
            if seen.len() % 1024 == 0 {
                poll();
            }
        }
        Some(members)
    }
}
