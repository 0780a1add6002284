//! Loads and stores, and the checks before them.

use tip_domains::{
    Arithmetic, Comparison, Constraint, Int, Interval, Lattice, Linear, Number, ValueDomain,
};
use tip_ir::ast::ExprId;
use tip_ir::{AddressId, Fault, Fields, Term, TermId};

use super::Machine;
use super::eval::sharpen;
use crate::state::{
    Aspect, Dim, Evaluated, Foreign, Form, Grow, Key, Pointer, Slot, State, Target, Value,
};
use crate::verdict::{Evidence, Memory};

const ACCESS_FAULTS: [Fault; 4] =
    [Fault::NullDereference, Fault::DanglingPointer, Fault::OutOfBounds, Fault::Uninitialized];

impl Machine<'_> {
    pub fn eval_cell(&mut self, state: &mut State, address: AddressId) -> Evaluated {
        let mut cell = self.eval(state, self.cfg[address].cell);
        sharpen(state, &mut cell);
        cell
    }

    fn path_to(&self, target: &Target, address: AddressId) -> Fields {
        target.path.iter().chain(&self.cfg[address].fields).cloned().collect()
    }

    pub(super) fn load(&mut self, state: &mut State, address: AddressId) {
        let loaded = self.cfg[address].loaded;
        if state.is_current(loaded) {
            return;
        }
        let cell = self.eval_cell(state, address);
        let pointer = cell.value.pointer().cloned().unwrap_or_default();
        let mut found = Evaluated::from(Value::unknown(cell.value.foreign));
        for target in &pointer.targets {
            let Some(slot) = state.slot(target.key) else { continue };
            found
                .value
                .join(&slot.cells(&indices(&pointer, target)).at(&self.path_to(target, address)));
        }
        if found.value.foreign == Foreign::No && state.relations.is_on() {
            found.forms = match pointer.only_target() {
                Some(target) => {
                    self.forms_in(state, target.key, &self.path_to(target, address), &found.value)
                }
                None => self.size_in_any(state, &pointer.targets, address).into_iter().collect(),
            };
        }
        found.value = found.value.initialized();
        sharpen(state, &mut found);
        self.set(state, loaded, &[], found);
        state.mark_temporary(loaded, true);
    }

    fn forms_in(&mut self, state: &mut State, key: Key, path: &Fields, value: &Value) -> Vec<Form> {
        if state.slot(key).is_some_and(Slot::is_one_cell) {
            return state.read(key, path).forms;
        }
        let mut forms = Vec::new();
        for (inner, aspect, _) in value.numbers() {
            let summary = Dim::new(key, &[&path[..], &inner].concat(), aspect);
            if state.relations.related(&summary).len() > 1 {
                let one = self.scratch_dim();
                state.relations.expand(&summary, &one);
                forms.push(Form { path: inner, aspect, linear: Linear::variable(one) });
            }
        }
        forms
    }

    /// What holds for the size of an array that is loaded from one of several blocks, as a row of either of two matrices is.
    fn size_in_any(
        &mut self,
        state: &mut State,
        targets: &[Target],
        address: AddressId,
    ) -> Option<Form> {
        let size =
            |target: &Target| Dim::new(target.key, &self.path_to(target, address), Aspect::Size);
        let sizes: Vec<Dim> = targets.iter().map(size).collect();
        if !sizes.iter().all(|size| state.relations.related(size).len() > 1) {
            return None;
        }
        let one = self.scratch_dim();
        let from = |size: &Dim| {
            let mut relations = state.relations.clone();
            relations.expand(size, &one);
            relations
        };
        state.relations = sizes.iter().map(from).reduce(|mut all, next| {
            all.grow(&next, Grow::Join);
            all
        })?;
        Some(Form { path: Fields::new(), aspect: Aspect::Size, linear: Linear::variable(one) })
    }

    pub(super) fn store(&mut self, state: &mut State, address: AddressId, value: TermId) {
        let cell = self.eval_cell(state, address);
        let pointer = cell.value.pointer().cloned().unwrap_or_default();
        let depth = pointer
            .targets
            .iter()
            .map(|target| self.path_to(target, address).len())
            .max()
            .unwrap_or(0);
        let stored = self.eval_stored(state, value, depth);
        let only = pointer.only_target().filter(|_| cell.value.foreign == Foreign::No);
        if let Some(target) = only.filter(|target| self.path_to(target, address).is_empty()) {
            self.shrink_gap(state, target.key, &cell);
        }
        // The stored value goes by way of the address's own variable, since its forms may mention the cell.
        let loaded = self.cfg[address].loaded;
        self.set(state, loaded, &[], stored);
        state.mark_temporary(loaded, true);
        let mut is_address_kept = cell.value.foreign == Foreign::No;
        for target in &pointer.targets {
            let path = self.path_to(target, address);
            is_address_kept &= self.survives_store(state, address, target.key, &path);
            let stored = state.read(Key::Var(loaded), &[]);
            self.leak_into(state, target.key, &stored.value);
            state.store(target.key, &path, &indices(&pointer, target), &stored, only.is_some());
        }
        if cell.value.foreign != Foreign::No {
            let stored = state.read(Key::Var(loaded), &[]).value;
            self.leak(state, &stored, cell.value.foreign);
            self.havoc_leaked(state, cell.value.foreign, pointer.targets.is_empty());
        }
        state.mark_temporary(loaded, is_address_kept);
    }

    /// Forgets the loads that a store spoils, and tells whether its own address still means the same cell.
    fn survives_store(
        &mut self,
        state: &mut State,
        address: AddressId,
        key: Key,
        path: &Fields,
    ) -> bool {
        self.forget_loads_from(state, key, path);
        let mut survives = true;
        self.cfg.for_each_read(self.cfg[address].cell, &mut |var| {
            let is_load = matches!(self.cfg[var].kind, tip_ir::VarKind::Loaded(_));
            survives &= key != Key::Var(var) && (!is_load || state.is_current(var));
        });
        survives
    }

    /// A store at either end of the uninitialized gap moves that end.
    fn shrink_gap(&mut self, state: &mut State, key: Key, cell: &Evaluated) {
        let Some(slot) = state.slot(key).filter(|slot| slot.is_single()) else { return };
        let (Some(gap), Some(offset)) = (slot.gap().cloned(), cell.value.aspect(Aspect::Offset))
        else {
            return;
        };
        let offset_form =
            state.relations.is_on().then(|| self.form_of(state, cell, Aspect::Offset));
        let forms = state.gap_forms(key);
        // The gap's start is its first cell, and its end is one past its last.
        for (end, aspect, distance, step) in
            [(0, Aspect::GapStart, 0, 1), (1, Aspect::GapEnd, 1, -1)]
        {
            let shifted = |number, by: i64| {
                Number::arithmetic(Arithmetic::Add, number, &Number::constant(&Int::from(by)))
            };
            let is_related = |(at, ends): (&Linear<Dim>, &[Linear<Dim>; 2])| {
                state.relations.entails(&Constraint::eq(&at.plus(distance), &ends[end]))
            };
            let is_same_constant =
                gap[end].as_constant().is_some() && gap[end] == shifted(offset, distance);
            if is_same_constant || offset_form.as_ref().zip(forms.as_ref()).is_some_and(is_related)
            {
                let dim = Dim::new(key, &[], aspect);
                state.relations.assign(&dim, &Linear::variable(dim.clone()).plus(step));
                if let Some(gap) =
                    state.slot_mut(key).and_then(|slot| slot.block_mut().gap.as_mut())
                {
                    gap[end] = shifted(offset, distance + step);
                }
                return;
            }
        }
    }

    /// Gives a verdict on each way in which an access can fail, and goes on as if it had not.
    pub(super) fn check_access(
        &mut self,
        state: &mut State,
        address: AddressId,
        is_read: bool,
        at: ExprId,
    ) {
        if state.is_current(self.cfg[address].loaded) {
            return ACCESS_FAULTS.into_iter().for_each(|fault| self.judge(at, fault, true, None));
        }
        let cell = self.eval_cell(state, address);
        let pointer = cell.value.pointer().cloned().unwrap_or_default();
        match cell.value.foreign {
            Foreign::Wild => ACCESS_FAULTS
                .into_iter()
                .for_each(|fault| self.judge(at, fault, true, Some(Evidence::Wild))),
            // A function that lacks its `return` gives an integer, even where the types say pointer.
            Foreign::No if !pointer.is_bottom() && cell.value.number.is_bottom() => {}
            _ => ACCESS_FAULTS.into_iter().for_each(|fault| self.excuse(at, fault)),
        }
        self.judge(
            at,
            Fault::NullDereference,
            pointer.may_be_non_null(),
            pointer.null.map(Evidence::Pointer),
        );
        if pointer.may_be_non_null() {
            self.judge(
                at,
                Fault::DanglingPointer,
                !pointer.targets.is_empty(),
                pointer.dangling.map(Evidence::Pointer),
            );
        }
        if pointer.null.or(pointer.dangling).is_some() {
            self.assume_valid(state, self.base_term(self.cfg[address].cell), &cell.value);
        }
        if !pointer.targets.is_empty() && self.check_bounds(state, address, &cell, &pointer, at) {
            let cell = self.eval_cell(state, address);
            self.check_cells_initialized(state, address, &cell, is_read, at);
        }
    }

    /// The pointer in `p + n` or `p[n]`.
    fn base_term(&self, term: TermId) -> TermId {
        match self.cfg[term] {
            Term::Element { array: base, .. } | Term::Arithmetic(_, base, _) => {
                self.base_term(base)
            }
            _ => term,
        }
    }

    fn assume_valid(&mut self, state: &mut State, base: TermId, found: &Value) {
        if found.pointer().is_some_and(|pointer| pointer.targets.is_empty())
            && found.foreign == Foreign::No
        {
            self.make_unknown(state, base);
        }
        self.refine_place(state, base, |value| {
            value.change_pointer(|pointer| {
                (pointer.null, pointer.dangling) = (None, None);
                if pointer.targets.is_empty() {
                    *pointer = Pointer::default();
                }
            });
        });
    }

    /// False if the access is surely outside its block.
    fn check_bounds(
        &mut self,
        state: &mut State,
        address: AddressId,
        cell: &Evaluated,
        pointer: &Pointer,
        at: ExprId,
    ) -> bool {
        let zero = Evaluated::from(Value::int(0));
        let (offset, size) = ((cell, Aspect::Offset), (cell, Aspect::Size));
        let may_be_before =
            self.may_compare_aspects(state, Comparison::Lt, offset, (&zero, Aspect::Int));
        let may_be_past = self.may_compare_aspects(state, Comparison::Ge, offset, size);
        if !may_be_before && !may_be_past {
            self.judge(at, Fault::OutOfBounds, true, None);
            return true;
        }
        let allowed = Number::refine(Comparison::Ge, &pointer.offset, &zero.value.number);
        let allowed = Number::refine(Comparison::Lt, &allowed, &pointer.size);
        let mut passed = state.clone();
        let may_pass = !allowed.is_bottom()
            && (cell.value.foreign != Foreign::No
                || self.assume_aspects(&mut passed, Comparison::Ge, offset, (&zero, Aspect::Int))
                    && self.assume_aspects(&mut passed, Comparison::Lt, offset, size)
                    && self.narrow_offset(&mut passed, self.cfg[address].cell, &allowed));
        if may_pass && cell.value.is_excused {
            self.excuse(at, Fault::OutOfBounds);
        } else {
            let block = pointer.targets.first().map(|target| memory(state, target.key));
            let forms = cell.form(Aspect::Offset).zip(cell.form(Aspect::Size));
            let overshoot =
                forms.map_or_else(Interval::top, |(at, size)| state.relations.bounds(&(at - size)));
            let (offset, size) = (pointer.offset.clone(), pointer.size.clone());
            self.judge(
                at,
                Fault::OutOfBounds,
                may_pass,
                Some(Evidence::Bounds {
                    offset,
                    size,
                    overshoot,
                    may_be_before,
                    may_be_past,
                    block,
                }),
            );
        }
        if may_pass {
            *state = passed;
        }
        may_pass
    }

    fn narrow_offset(&mut self, state: &mut State, cell: TermId, allowed: &Number) -> bool {
        let (Term::Element { array, index } | Term::Arithmetic(Arithmetic::Add, array, index)) =
            self.cfg[cell]
        else {
            return self.narrow_place(state, cell, Aspect::Offset, allowed);
        };
        let Some(start) = self.eval(state, array).value.aspect(Aspect::Offset).cloned() else {
            return true;
        };
        let sizes = Number::refine(Comparison::Gt, &Number::top(), allowed);
        self.narrow(state, index, &Number::arithmetic(Arithmetic::Sub, allowed, &start), 0)
            && self.narrow_place(state, array, Aspect::Size, &sizes)
    }

    fn check_cells_initialized(
        &mut self,
        state: &mut State,
        address: AddressId,
        cell: &Evaluated,
        is_read: bool,
        at: ExprId,
    ) {
        let Some(pointer) = cell.value.pointer() else { return };
        let (mut may_pass, mut unset) = (false, None);
        for target in &pointer.targets {
            state.settle_gap(target.key);
            let Some(cells) =
                state.slot(target.key).map(|slot| slot.cells(&indices(pointer, target)))
            else {
                continue;
            };
            let is_needed = is_read || !self.path_to(target, address).is_empty();
            if is_needed
                && cells.may_be_uninit
                && !(target.path.is_empty() && self.is_outside_gap(state, target.key, cell))
            {
                unset.get_or_insert_with(|| memory(state, target.key));
                may_pass |= !cells.is_empty();
            } else {
                may_pass = true;
            }
        }
        let is_alarm = unset.is_some();
        self.judge(
            at,
            Fault::Uninitialized,
            may_pass || !is_alarm,
            unset.map(Evidence::Uninitialized),
        );
        if let Some(target) =
            pointer.only_target().filter(|_| is_alarm && cell.value.foreign == Foreign::No)
            && state.slot(target.key).is_some_and(Slot::is_one_cell)
        {
            self.assume_initialized(state, target.key);
        }
    }

    fn is_outside_gap(&mut self, state: &mut State, key: Key, cell: &Evaluated) -> bool {
        let Some(gap) = state.slot(key).and_then(Slot::gap).cloned() else { return false };
        let forms = state.gap_forms(key).filter(|_| state.relations.is_on());
        [(0, Comparison::Ge), (1, Comparison::Lt)].into_iter().any(|(end, inside)| {
            let mut bound = Evaluated::from(Value::from(gap[end].clone()));
            bound.set_form(Aspect::Int, forms.as_ref().map(|forms| forms[end].clone()));
            !self.may_compare_aspects(state, inside, (cell, Aspect::Offset), (&bound, Aspect::Int))
        })
    }
}

/// The cells of `target` that the pointer may be at. A pointer to a field does not know its cell.
fn indices(pointer: &Pointer, target: &Target) -> Number {
    if target.path.is_empty() { pointer.offset.clone() } else { Number::top() }
}

fn memory(state: &State, key: Key) -> Memory {
    Memory { key, origin: state.slot(key).and_then(Slot::origin).cloned() }
}
