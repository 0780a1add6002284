//! Remembers loads, so that a guard on `(*p).next` holds until something may change that cell,
//! even where `p` points into a list whose cells cannot be told apart.

use tip_ir::{AddressId, Fields, Name, Term, TermId, VarId, VarKind};

use super::Machine;
use crate::state::{Key, State, Value};

/// More remembered loads than this would make every assignment slow.
const MAX_CURRENT: usize = 12;

impl Machine<'_> {
    fn address_of(&self, var: VarId) -> Option<AddressId> {
        match self.cfg[var].kind {
            VarKind::Loaded(address) => Some(address),
            _ => None,
        }
    }

    fn current_loads(&self, state: &State) -> Vec<(VarId, AddressId)> {
        let current = state.temporaries.iter().filter(|temporary| temporary.is_current);
        current
            .filter_map(|temporary| Some((temporary.var, self.address_of(temporary.var)?)))
            .collect()
    }

    fn reads(&self, term: TermId, var: VarId) -> bool {
        let mut is_read = false;
        self.cfg.for_each_read(term, &mut |read| is_read |= read == var);
        is_read
    }

    /// `var` changes, so the addresses and guarded terms that are computed from it do too.
    pub fn forget_loads_through(&mut self, state: &mut State, var: VarId) {
        state.guards.forget(|term| self.reads(term, var));
        for (loaded, address) in self.current_loads(state) {
            if self.reads(self.cfg[address].cell, var) {
                self.forget_load(state, loaded);
            }
        }
    }

    /// Something may be stored to `key.path`.
    pub fn forget_loads_from(&mut self, state: &mut State, key: Key, path: &[Name]) {
        for (loaded, address) in self.current_loads(state) {
            let overlaps = |base: &Value| {
                let mut targets = base.pointer().into_iter().flat_map(|pointer| &pointer.targets);
                base.foreign != crate::state::Foreign::No
                    || targets.any(|target| {
                        let loaded_path = target.path.iter().chain(&self.cfg[address].fields);
                        target.key == key && loaded_path.zip(path).all(|(a, b)| a == b)
                    })
            };
            if self.base_of(state, self.cfg[address].cell).is_none_or(|base| overlaps(&base)) {
                self.forget_load(state, loaded);
            }
        }
        if let Key::Var(var) = key {
            self.forget_loads_through(state, var);
        }
    }

    fn forget_load(&mut self, state: &mut State, loaded: VarId) {
        if state.is_current(loaded) {
            state.mark_temporary(loaded, false);
            self.forget_loads_through(state, loaded);
        }
    }

    /// The pointer that a term moves or indexes, found without touching the state.
    fn base_of(&self, state: &State, term: TermId) -> Option<Value> {
        match self.cfg[term] {
            Term::Var(var) => Some(state.slot(Key::Var(var))?.value.clone()),
            Term::Field { record, ref field } => {
                Some(self.base_of(state, record)?.at(std::slice::from_ref(field)))
            }
            Term::Element { array: base, .. } | Term::Arithmetic(_, base, _) => {
                self.base_of(state, base)
            }
            _ => None,
        }
    }

    /// The one cell whose present value `var` holds, if there is such a cell.
    pub(super) fn cell_behind(&self, state: &State, var: VarId) -> Option<(Key, Fields)> {
        let address = &self.cfg[self.address_of(var).filter(|_| state.is_current(var))?];
        let base = self.base_of(state, address.cell)?;
        let target = base.only_pointer()?.only_target()?;
        let path = target.path.iter().chain(&address.fields).cloned().collect();
        state.slot(target.key)?.is_one_cell().then_some((target.key, path))
    }

    /// Drops the temporaries of a node that has ended, but for the loads that still hold.
    pub fn end_node(&mut self, state: &mut State) {
        let excess = state
            .temporaries
            .iter()
            .filter(|temporary| temporary.is_current)
            .count()
            .saturating_sub(MAX_CURRENT);
        if excess > 0 {
            self.current_loads(state)
                .into_iter()
                .take(excess)
                .for_each(|(var, _)| self.forget_load(state, var));
        }
        while let Some(at) = state.temporaries.iter().rposition(|temporary| !temporary.is_current) {
            let var = state.temporaries.remove(at).var;
            self.forget_loads_through(state, var);
            state.remove(Key::Var(var));
        }
    }
}
