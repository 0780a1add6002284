//! What a call does to the heap.
//!
//! A callee gets the cells that it may touch. The caller's variables that it can reach are cells
//! there too. As cells only grow, the caller then joins the callee's heap to its own.

use std::marker::PhantomData;

use tip_domains::Lattice;
use tip_ir::{InstrId, VarId};

use super::{Memory, PointerValue, State, foreign, map};
use crate::flow::{Interprocedural, RootId};
use crate::{Request, Subject};

impl<V: PointerValue> Memory<V> {
    /// For a call that is not followed.
    pub(super) fn skip_call(&self, call: InstrId, state: &mut State<V>) {
        let anything = foreign(V::uninitialized());
        for &var in self.function.aliases.reachable_locals(call) {
            state.variables.set(&self.function.cfg, var, anything.clone());
        }
        let touches = self.footprint.of_call(&self.function, call);
        state.cells.update_all(|root, old| {
            (touches(root as RootId) && *old != anything).then(|| anything.clone())
        });
    }

    fn passed_variables(&self, call: InstrId) -> impl Iterator<Item = (VarId, RootId)> {
        let vars = self.function.aliases.reachable_locals(call).iter();
        vars.filter_map(|&var| Some((var, self.footprint.id(&self.function.root_of(var))?)))
    }
}

impl<V: PointerValue> Interprocedural for Memory<V> {
    fn new(function: &Subject, request: &Request) -> Self {
        let (footprint, shared) =
            (request.world.footprint(), function.shared_variables(request.world));
        let private = function
            .cfg
            .declared()
            .filter(|(id, var)| var.is_address_taken && !shared.contains(id));
        Self {
            function: function.clone(),
            private_roots: private
                .filter_map(|(var, _)| footprint.id(&function.root_of(var)))
                .collect(),
            footprint,
            pointers: request.world.pointers(),
            has_pointer_arithmetic: request.world.has_pointer_arithmetic(),
            branches: request.options.branches,
            values: PhantomData,
        }
    }

    fn enter(&self, call: InstrId, state: &Self::State, callee: &Self) -> Self::State {
        let (state, cfg) = (state.as_ref()?, &callee.function.cfg);
        let mut entry = State { cells: state.cells.clone(), ..State::bottom() };
        for (&param, &arg) in cfg.params.iter().zip(self.function.call(call).args) {
            entry.variables.set(cfg, param, map(&self.eval(arg, state), V::initialized));
        }
        for (var, root) in self.passed_variables(call) {
            entry.update_cell(root, |contents| contents.join(&state.variables.get(var)));
        }
        let touched = self.footprint.of_function(&callee.function.name)?;
        entry.cells.retain(|root, _| touched.contains(root as RootId));
        Some(entry)
    }

    fn summary(&self, exit: &Self::State) -> Self::State {
        let (exit, cfg) = (exit.as_ref()?, &self.function.cfg);
        let mut summary = State { cells: exit.cells.clone(), ..State::bottom() };
        summary.variables.set(
            cfg,
            cfg.result,
            map(&exit.variables.get(cfg.result), V::initialized),
        );
        Some(summary)
    }

    fn leave(
        &self,
        call: InstrId,
        state: &Self::State,
        callee: &Self,
        summary: &Self::State,
    ) -> Self::State {
        let (mut state, summary) = (state.clone()?, summary.as_ref()?);
        let mut cells = summary.cells.clone();
        for (var, root) in self.passed_variables(call) {
            self.update(var, &mut state, |contents| contents.join(&summary.cell(root)));
        }
        self.private_roots.iter().for_each(|&root| _ = cells.remove(root as u64));
        state.cells.join(&cells);
        let result = summary.variables.get(callee.function.cfg.result);
        state.variables.set(&self.function.cfg, self.function.call(call).result, result);
        Some(state)
    }
}
