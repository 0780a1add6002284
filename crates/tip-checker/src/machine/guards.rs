//! Sets and uses the guards on whole terms. An assignment to one of a term's variables ends its guard.

use tip_domains::{Comparison, Lattice, Linear, Number, ValueDomain};
use tip_ir::{Term, TermId};

use super::Machine;
use super::assume::Operand;
use crate::state::{Aspect, Dim, Evaluated, Guard, Key, Level, State};

impl Machine<'_> {
    /// Remembers what the term's operands alone could not be told. False if it cannot be in `allowed`.
    pub(super) fn guard(&mut self, state: &mut State, term: TermId, allowed: &Number) -> bool {
        let found = self.eval(state, term).value;
        let number = found.number.clone().met(allowed);
        let is_possible = !number.is_bottom() || !found.is_int();
        if found.is_int() && number != found.number && self.can_guard(term) {
            state.guards.add(Guard { term, number, is_related: state.guards.is_related(term) });
        }
        is_possible
    }

    /// Where a comparison is beyond the relations, assumes it of new dimensions for its two sides.
    pub(super) fn relate_terms(
        &mut self,
        state: &mut State,
        op: Comparison,
        left: Operand,
        right: Operand,
    ) -> bool {
        let forms = [left, right].map(|(_, found)| found.form(Aspect::Int));
        let [Some(a), Some(b)] = forms else { return true };
        let difference = a - b;
        let is_linear = difference.dimensions().all(|dim| !matches!(dim.key, Key::Scratch(_)));
        let fits = difference.terms().len() <= 2 || state.relations.level() >= Level::Polyhedra;
        if is_linear && fits || op == Comparison::Ne {
            return true;
        }
        let [left, right] = [left, right].map(|(term, found)| {
            let is_compound = |form: &&Linear<Dim>| {
                form.terms().len() > 1
                    || form.dimensions().any(|it| matches!(it.key, Key::Scratch(_)))
            };
            let term = term.filter(|&term| found.value.is_int() && self.can_guard(term));
            let Some((term, form)) = term.zip(found.form(Aspect::Int).filter(is_compound)) else {
                return found.clone();
            };
            state.relations.assign(&dim_of(term), form);
            let number = state.guards.of(term).map_or(&found.value.number, |it| &it.number).clone();
            state.guards.add(Guard { term, number, is_related: true });
            guarded(state, term, found.clone())
        });
        self.assume_aspects(state, op, (&left, Aspect::Int), (&right, Aspect::Int))
    }

    /// A variable whose address is taken can change without an assignment.
    fn can_guard(&self, term: TermId) -> bool {
        let mut is_exposed = false;
        self.cfg.for_each_read(term, &mut |var| is_exposed |= self.cfg[var].is_address_taken);
        !is_exposed && matches!(self.cfg[term], Term::Arithmetic(..))
    }
}

/// The term's value, with what its guard says.
pub(super) fn guarded(state: &mut State, term: TermId, mut found: Evaluated) -> Evaluated {
    let Some(guard) = state.guards.of(term).filter(|_| found.value.is_int()) else { return found };
    let number = guard.number.clone().met(&found.value.number);
    if !number.is_bottom() {
        if guard.is_related && state.relations.is_on() {
            state.relations.assume_within(&dim_of(term), number.interval());
            found.set_form(Aspect::Int, Some(Linear::variable(dim_of(term))));
        }
        found.value.number = number;
    }
    found
}

fn dim_of(term: TermId) -> Dim {
    Dim::new(Key::Term(term), &[], Aspect::Int)
}
