//! From a CFG to its pointer constraints.
//!
//! Each assignment, store and call asks for the operands that it needs, so a value that is only
//! printed or tested leaves no trace.

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::ast::StmtId;
use tip_ir::{
    Cfg, Check, Contents, Fields, Instr, InstrId, Name, Term, TermId, VarId, VarKind, index_of,
    with_room,
};

use super::constraints::{Call, Callee, Constraint, Constraints, Detail, Slot, SlotId, Source};
use super::holders::{Holders, copied, is_unnamed};

impl Constraints {
    pub fn of(cfg: &Cfg, has_pointer_arithmetic: bool, detail: Detail) -> Self {
        Extraction::of(cfg, has_pointer_arithmetic, detail).constraints
    }
}

pub(super) struct Extraction<'a> {
    cfg: &'a Cfg,
    detail: Detail,
    holders: Holders<'a>,
    /// Whether each call is in a constraint already.
    is_covered: Vec<bool>,
    term_slots: Vec<Option<SlotId>>,
    slot_ids: FxHashMap<Slot, SlotId>,
    known: FxHashSet<Constraint>,
    stmt: Option<StmtId>,
    constraints: Constraints,
}

/// What an assignment writes to. It gets a slot only if a pointer may be written.
#[derive(Clone, Copy)]
enum Target {
    Variable(VarId),
    Slot(SlotId),
}

impl<'a> Extraction<'a> {
    pub fn of(cfg: &'a Cfg, has_pointer_arithmetic: bool, detail: Detail) -> Self {
        let mut this = Self {
            cfg,
            detail,
            holders: Holders::of(cfg, has_pointer_arithmetic),
            is_covered: vec![false; cfg.instrs.len()],
            term_slots: vec![None; cfg.terms.len()],
            slot_ids: FxHashMap::default(),
            known: FxHashSet::default(),
            stmt: None,
            constraints: Constraints { arity: cfg.params.len(), ..Constraints::default() },
        };
        for &param in &cfg.params {
            // Pushed even if its name is a duplicate, to keep the positions.
            let (slot, id) = (Slot::Variable(cfg[param].name.clone()), this.next_slot());
            this.slot_ids.entry(slot.clone()).or_insert(id);
            this.constraints.slots.push(slot);
            this.constraints.slot_origins.extend((detail != Detail::Minimal).then_some(None));
        }
        this.intern(Slot::Result);
        this.for_each_instr(Self::effect);
        this.for_each_instr(Self::keep_address);
        this.for_each_instr(Self::keep_call);
        if detail == Detail::Book {
            this.sort();
        }
        this
    }

    /// The slot of an address's pointer, an indirect callee or an argument, if it may be a pointer.
    pub fn slot_of(&self, term: TermId) -> Option<SlotId> {
        self.term_slots[index_of(term)]
    }

    fn for_each_instr(&mut self, visit: fn(&mut Self, InstrId)) {
        for block in &self.cfg.blocks {
            self.stmt = self.cfg.nodes[block.node].stmt;
            block.instrs.clone().for_each(|instr| visit(self, instr));
        }
    }

    fn sort(&mut self) {
        let nodes: FxHashMap<_, _> = self.cfg.nodes.iter().map(|node| node.stmt).zip(0..).collect();
        let Constraints { list, origins, .. } = &mut self.constraints;
        let mut both: Vec<_> = list.drain(..).zip(origins.drain(..)).collect();
        both.sort_by_key(|(_, stmt)| nodes[stmt]);
        (*list, *origins) = both.into_iter().unzip();
    }

    /// Whether the book would write the returned expression in place of the result.
    fn is_only_return(&self, var: VarId, value: TermId) -> bool {
        if self.detail != Detail::Book || var != self.cfg.result || self.stmt.is_none() {
            return false;
        }
        let returns = self.cfg.instrs.iter().filter(|it| self.cfg.written(it) == Some(var));
        let mut term = value;
        while let Some(operand) = self.holders.passed_on(term) {
            term = operand;
        }
        // The entry sets the result too.
        returns.take(3).count() == 2 && !matches!(self.cfg[term], Term::FieldAddress { .. })
    }

    fn effect(&mut self, instr: InstrId) {
        match self.cfg.instrs[instr] {
            Instr::Assign { var, value, .. } if self.is_only_return(var, value) => {
                self.constraints.returned = self.passed(value);
            }
            Instr::Assign { var, ref fields, value } if !is_unnamed(self.cfg, var) => {
                self.assign(Target::Variable(var), &mut fields.clone(), value)
            }
            Instr::Store { address, value } => {
                let address = &self.cfg[address];
                if let Some(value) = self.passed(value)
                    && let Some(pointer) = self.pointer_to(address.cell, &address.fields)
                {
                    self.emit(Constraint::Store { pointer, value });
                }
            }
            Instr::Alloc { site, ref contents, .. } => {
                let cell = Target::Slot(self.intern(Slot::Allocation(site)));
                let values = match contents {
                    Contents::Values(values) => values.as_slice(),
                    Contents::Filled { value, .. } => std::slice::from_ref(value),
                    Contents::Uninitialized { .. } | Contents::Pending { .. } => &[],
                };
                values.iter().for_each(|&value| self.assign(cell, &mut Fields::new(), value));
            }
            _ => {}
        }
    }

    /// The dataflow analyses ask about every access, even one that moves only integers.
    fn keep_address(&mut self, instr: InstrId) {
        if let Instr::Load(address)
        | Instr::Store { address, .. }
        | Instr::Check { check: Check::Access { address, .. }, .. } = self.cfg.instrs[instr]
        {
            self.slot(self.cfg[address].cell);
        }
    }

    /// A call whose result is not needed still passes its arguments.
    fn keep_call(&mut self, instr: InstrId) {
        if !self.is_covered[instr]
            && let Some(call) = self.call(instr)
            && (self.detail != Detail::Minimal || call.args.iter().any(Option::is_some))
        {
            self.hold(Source::Call(call));
        }
    }

    fn assign(&mut self, target: Target, path: &mut Fields, value: TermId) {
        if let Term::Record(fields) = &self.cfg[value] {
            for (field, value) in fields {
                path.push(field.clone());
                with_room(|| self.assign(target, path, *value));
                path.pop();
            }
        } else if !self.is_identity(target, path, value)
            && let Some(from) = self.assigned(value)
        {
            let root = match target {
                Target::Variable(var) => self.variable(var),
                Target::Slot(slot) => slot,
            };
            let to = path.iter().fold(root, |slot, field| self.field(slot, field));
            self.emit(Constraint::Assign { to, from });
        }
    }

    fn assigned(&mut self, value: TermId) -> Option<Source> {
        match self.source(value) {
            Some(call @ Source::Call(_)) if self.detail == Detail::Book => {
                Some(Source::Copy(self.hold(call)))
            }
            source => source.or_else(|| self.plain_variable(value).map(Source::Copy)),
        }
    }

    /// The slot of a value that is stored, passed or returned.
    fn passed(&mut self, value: TermId) -> Option<SlotId> {
        self.slot(value).or_else(|| self.plain_variable(value))
    }

    /// The book has constraints even for a variable that can hold no pointer.
    fn plain_variable(&mut self, term: TermId) -> Option<SlotId> {
        match self.cfg[term] {
            Term::Var(var) if self.detail == Detail::Book && self.cfg[var].is_declared() => {
                Some(self.variable(var))
            }
            _ => None,
        }
    }

    /// Whether it is like `i = i + 1`.
    fn is_identity(&self, target: Target, path: &Fields, mut value: TermId) -> bool {
        while let Some(operand) = self.holders.passed_on(value) {
            value = operand;
        }
        matches!(target, Target::Variable(var) if path.is_empty() && self.cfg[value] == Term::Var(var))
    }

    /// Where the term's pointers come from, or `None` if it has none.
    fn source(&mut self, term: TermId) -> Option<Source> {
        with_room(|| {
            Some(match &self.cfg[term] {
                Term::Var(var) => return self.source_of_variable(*var),
                Term::AddressOf(var) => Source::Address(self.variable(*var)),
                Term::Function(name) => Source::Address(self.intern(Slot::Function(name.clone()))),
                Term::FieldAddress { pointer, field } => {
                    Source::FieldAddress(self.slot(*pointer)?, field.clone())
                }
                Term::Field { record, field } => {
                    let record = self.slot(*record)?;
                    Source::Copy(self.field(record, field))
                }
                Term::Record(fields) => Source::Copy(self.record(fields)?),
                _ => return self.source(self.holders.passed_on(term)?),
            })
        })
    }

    fn source_of_variable(&mut self, var: VarId) -> Option<Source> {
        if !self.holders.contains(var) {
            return None;
        }
        if let VarKind::Loaded(address) = self.cfg[var].kind {
            let address = &self.cfg[address];
            return self.pointer_to(address.cell, &address.fields).map(Source::Load);
        }
        if !is_unnamed(self.cfg, var) {
            return Some(Source::Copy(self.variable(var)));
        }
        let mut found = None;
        for instr in self.holders.definitions(var) {
            found = match (found, self.source_of_result(instr)) {
                (Some(first), Some(second)) => Some(Source::Copy(self.either(first, second))),
                (first, second) => first.or(second),
            };
        }
        found
    }

    fn source_of_result(&mut self, instr: InstrId) -> Option<Source> {
        match &self.cfg.instrs[instr] {
            Instr::Alloc { site, .. } => {
                Some(Source::Address(self.intern(Slot::Allocation(*site))))
            }
            Instr::Call { .. } => self.call(instr).map(Source::Call),
            other => self.source(copied(other)?),
        }
    }

    fn call(&mut self, instr: InstrId) -> Option<Box<Call>> {
        let Instr::Call { callee, ref args, at, .. } = self.cfg.instrs[instr] else { return None };
        self.is_covered[instr] = true;
        let args = args.iter().map(|&arg| self.passed(arg)).collect();
        let callee = match &self.cfg[callee] {
            Term::Function(name) => Callee::Direct(name.clone()),
            _ => Callee::Indirect(self.slot(callee)?),
        };
        Some(Box::new(Call { callee, args, site: (self.detail != Detail::Minimal).then_some(at) }))
    }

    /// A slot that holds the term's pointers, or `None` if it has none.
    fn slot(&mut self, term: TermId) -> Option<SlotId> {
        if self.slot_of(term).is_none() {
            self.term_slots[index_of(term)] = self.source(term).map(|source| self.hold(source));
        }
        self.slot_of(term)
    }

    fn pointer_to(&mut self, cell: TermId, fields: &Fields) -> Option<SlotId> {
        let start = self.slot(cell)?;
        let step = |pointer, field: &Name| self.hold(Source::FieldAddress(pointer, field.clone()));
        Some(fields.iter().fold(start, step))
    }

    fn hold(&mut self, from: Source) -> SlotId {
        if let Source::Copy(slot) = from {
            return slot;
        }
        let to = self.intern(Slot::Temporary(from.clone()));
        self.emit(Constraint::Assign { to, from });
        to
    }

    fn either(&mut self, first: Source, second: Source) -> SlotId {
        let (first, second) = (self.hold(first), self.hold(second));
        let to = self.intern(Slot::Either(first, second));
        self.emit(Constraint::Assign { to, from: Source::Copy(first) });
        self.emit(Constraint::Assign { to, from: Source::Copy(second) });
        to
    }

    fn record(&mut self, fields: &[(Name, TermId)]) -> Option<SlotId> {
        let hold = |(field, value): &(Name, TermId)| Some((field.clone(), self.slot(*value)?));
        let fields: Vec<_> = fields.iter().filter_map(hold).collect();
        let record = (!fields.is_empty()).then(|| self.intern(Slot::Record(fields.clone())))?;
        for (field, value) in fields {
            let to = self.field(record, &field);
            self.emit(Constraint::Assign { to, from: Source::Copy(value) });
        }
        Some(record)
    }

    fn variable(&mut self, var: VarId) -> SlotId {
        let name = self.cfg[var].name.clone();
        self.intern(if var == self.cfg.result { Slot::Result } else { Slot::Variable(name) })
    }

    fn field(&mut self, record: SlotId, field: &Name) -> SlotId {
        self.intern(Slot::Field(record, field.clone()))
    }

    fn next_slot(&self) -> SlotId {
        self.constraints.slots.len() as SlotId
    }

    fn intern(&mut self, slot: Slot) -> SlotId {
        let next = self.next_slot();
        *self.slot_ids.entry(slot).or_insert_with_key(|slot| {
            self.constraints.slots.push(slot.clone());
            self.constraints
                .slot_origins
                .extend((self.detail != Detail::Minimal).then_some(self.stmt));
            next
        })
    }

    fn emit(&mut self, constraint: Constraint) {
        if self.known.insert(constraint.clone()) {
            self.constraints.list.push(constraint);
            if self.detail != Detail::Minimal {
                self.constraints.origins.push(self.stmt);
            }
        }
    }
}
