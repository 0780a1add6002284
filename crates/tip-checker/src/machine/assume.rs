//! What a state learns from the outcome of a condition.

use smallvec::smallvec;
use tip_domains::{Arithmetic, Comparison, Constraint, Int, Lattice, Linear, Number, ValueDomain};
use tip_ir::{Fields, Term, TermId, VarId};

use super::eval::is_same_block;
use super::{MAX_STATES, Machine, States};
use crate::state::{Aspect, Cause, Dim, Evaluated, Foreign, Key, Pointer, State, Value, join_all};

/// What is learnt of a term is passed down to its operands only this far, as each level evaluates them anew.
const MAX_DEPTH: usize = 8;

/// One side of a comparison, with its term if the outcome can say something about that.
pub(super) type Operand<'a> = (Option<TermId>, &'a Evaluated);

impl Machine<'_> {
    /// The parts of `state` in which the condition has this truth value.
    pub fn branch(&mut self, state: State, condition: TermId, truth: bool) -> States {
        let mut states = self.assume(state, condition, truth);
        states.iter_mut().for_each(|state| self.drop_scratch(state));
        states
    }

    /// Splits states before they copy a test's result or a pointer that may be null,
    /// so that a later test on the copy says something about the original.
    pub fn split_before_copy(&mut self, states: &mut States, copied: TermId) {
        if states.len() <= MAX_STATES / 2
            && states.first().is_some_and(|state| state.relations.is_split())
        {
            *states = states.drain(..).flat_map(|state| self.cases_of(state, copied)).collect();
        }
    }

    fn cases_of(&mut self, state: State, copied: TermId) -> States {
        let mut cases = States::new();
        match self.cfg[copied] {
            Term::Compare(..) | Term::Not(_) | Term::And(..) | Term::Or(..) => {
                cases.extend(self.branch(state.clone(), copied, true));
                cases.extend(self.branch(state, copied, false));
            }
            Term::Var(var) => {
                match state.slot(Key::Var(var)).and_then(|slot| slot.value.only_pointer()) {
                    Some(pointer) if pointer.null.is_some() && pointer.may_be_non_null() => {
                        for part in [
                            Pointer { null: pointer.null, ..Pointer::default() },
                            Pointer { null: None, ..pointer.clone() },
                        ] {
                            let mut case = state.clone();
                            self.refine_place(&mut case, copied, |value| {
                                value.change_pointer(|pointer| *pointer = part)
                            });
                            cases.push(case);
                        }
                    }
                    _ => cases.push(state),
                }
            }
            _ => cases.push(state),
        }
        cases
    }

    fn assume(&mut self, mut state: State, condition: TermId, truth: bool) -> States {
        let holds = match (&self.cfg[condition], truth) {
            (&Term::Not(operand), _) => return self.assume(state, operand, !truth),
            (&Term::And(left, right), true) | (&Term::Or(left, right), false) => {
                let states = self.assume(state, left, truth);
                return join_all(&states)
                    .map(|state| self.assume(state, right, truth))
                    .unwrap_or_default();
            }
            (&Term::And(left, right), false) | (&Term::Or(left, right), true) => {
                let mut states = self.assume(state.clone(), left, truth);
                states.extend(self.assume(state, right, truth));
                let is_split = states.len() <= 4
                    && states.first().is_some_and(|state| state.relations.is_split());
                return if is_split { states } else { join_all(&states).into_iter().collect() };
            }
            (&Term::Compare(op, left, right), _) => {
                return self.assume_comparison(
                    state,
                    if truth { op } else { op.negated() },
                    left,
                    right,
                );
            }
            _ => {
                let (found, zero) = (self.eval_int(&mut state, condition), Value::int(0).into());
                let op = if truth { Comparison::Ne } else { Comparison::Eq };
                self.assume_numbers(&mut state, op, (Some(condition), &found), (None, &zero))
            }
        };
        if holds { smallvec![state] } else { States::new() }
    }

    fn assume_comparison(
        &mut self,
        mut state: State,
        op: Comparison,
        left: TermId,
        right: TermId,
    ) -> States {
        let (a, b) = (self.eval(&mut state, left), self.eval(&mut state, right));
        let (left, right) = ((Some(left), &a), (Some(right), &b));
        let holds = if a.value.has_parts() || b.value.has_parts() {
            self.may_compare(&mut state, op, &a, &b)
                && self.assume_pointers(&mut state, op, left, right)
        } else if op == Comparison::Ne
            && state.relations.is_split()
            && a.forms.len() + b.forms.len() > 0
            && !is_zero(&a)
            && !is_zero(&b)
        {
            // No convex set says that two numbers differ, but two of them do.
            let side = |op| {
                let mut state = state.clone();
                self.assume_numbers(&mut state, op, left, right).then_some(state)
            };
            return [Comparison::Lt, Comparison::Gt].into_iter().filter_map(side).collect();
        } else {
            self.assume_numbers(&mut state, op, left, right)
                && self.relate_terms(&mut state, op, left, right)
        };
        if holds { smallvec![state] } else { States::new() }
    }

    /// False if `left op right` cannot hold, and the state is then of no use.
    pub(super) fn assume_numbers(
        &mut self,
        state: &mut State,
        op: Comparison,
        left: Operand,
        right: Operand,
    ) -> bool {
        let (a, b) = (&left.1.value.number, &right.1.value.number);
        let (new_a, new_b) = (Number::refine(op, a, b), Number::refine(op.flipped(), b, a));
        let mut narrow = |term: Option<TermId>, old: &Number, new: &Number| {
            !new.is_bottom()
                && (new == old || term.is_none_or(|term| self.narrow(state, term, new, 0)))
        };
        narrow(left.0, a, &new_a)
            && narrow(right.0, b, &new_b)
            && self.assume_aspects(state, op, (left.1, Aspect::Int), (right.1, Aspect::Int))
    }

    /// The relational half of a comparison.
    pub(super) fn assume_aspects(
        &mut self,
        state: &mut State,
        op: Comparison,
        (left, left_aspect): (&Evaluated, Aspect),
        (right, right_aspect): (&Evaluated, Aspect),
    ) -> bool {
        if left.form(left_aspect).or(right.form(right_aspect)).is_none() {
            return true;
        }
        let mut form = |found: &Evaluated, aspect| {
            found.form(aspect).cloned().unwrap_or_else(|| self.form_of(state, found, aspect))
        };
        let (a, b): (Linear<Dim>, _) = (form(left, left_aspect), form(right, right_aspect));
        let constraint = match op {
            Comparison::Lt => Constraint::lt(&a, &b),
            Comparison::Le => Constraint::le(&a, &b),
            Comparison::Gt => Constraint::lt(&b, &a),
            Comparison::Ge => Constraint::le(&b, &a),
            Comparison::Eq => Constraint::eq(&a, &b),
            Comparison::Ne if state.relations.entails(&Constraint::le(&a, &b)) => {
                Constraint::lt(&a, &b)
            }
            Comparison::Ne if state.relations.entails(&Constraint::le(&b, &a)) => {
                Constraint::lt(&b, &a)
            }
            Comparison::Ne => return true,
        };
        state.assume(&constraint)
    }

    /// Assumes that an integer term lies in `allowed`. False if it cannot.
    pub(super) fn narrow(
        &mut self,
        state: &mut State,
        term: TermId,
        allowed: &Number,
        depth: usize,
    ) -> bool {
        let is_zero = allowed.as_constant() == Some(&Int::ZERO);
        match self.cfg[term] {
            _ if depth > MAX_DEPTH => true,
            Term::Var(_) | Term::Field { .. } => {
                self.narrow_place(state, term, Aspect::Int, allowed)
            }
            Term::Length(array) => self.narrow_place(state, array, Aspect::Size, allowed),
            Term::Arithmetic(op, left, right) => {
                let [a, b] = [left, right].map(|it| self.eval_int(state, it).value.number);
                let [new_a, new_b] = operands_within(op, allowed, &a, &b);
                let mut narrow = |term, old: &Number, new: Number| {
                    old.leq(&new) || self.narrow(state, term, &new.met(old), depth + 1)
                };
                narrow(left, &a, new_a)
                    && narrow(right, &b, new_b)
                    && self.guard(state, term, allowed)
            }
            // The book's language has no `!=`, so its programs compare a comparison with 0.
            Term::Compare(..) | Term::Not(_) | Term::And(..) | Term::Or(..)
                if is_zero || allowed.excludes_zero() =>
            {
                let narrowed = join_all(&self.assume(state.clone(), term, !is_zero));
                narrowed.map(|narrowed| *state = narrowed).is_some()
            }
            _ => !allowed.is_bottom(),
        }
    }

    pub(super) fn narrow_place(
        &mut self,
        state: &mut State,
        place: TermId,
        aspect: Aspect,
        allowed: &Number,
    ) -> bool {
        let mut is_possible = true;
        self.refine_place(state, place, |value| {
            let Some(new) = value.aspect(aspect).map(|old| old.clone().met(allowed)) else {
                return;
            };
            if new.is_bottom() {
                is_possible =
                    !value.surely_has(aspect) && (aspect != Aspect::Int || value.has_parts());
            } else {
                value.set_aspect(aspect, new);
            }
        });
        is_possible
    }

    fn assume_pointers(
        &mut self,
        state: &mut State,
        op: Comparison,
        left: Operand,
        right: Operand,
    ) -> bool {
        let same_block = left.1.value.only_pointer().zip(right.1.value.only_pointer());
        if same_block.is_some_and(|(p, q)| is_same_block(state, p, q)) {
            let offsets = [left, right].map(|(_, found)| {
                found.value.aspect(Aspect::Offset).cloned().unwrap_or_else(Number::top)
            });
            let mut narrow = |term: Option<TermId>, mine, theirs| {
                term.is_none_or(|term| {
                    self.narrow_place(
                        state,
                        term,
                        Aspect::Offset,
                        &Number::refine(op, mine, theirs),
                    )
                })
            };
            return matches!(op, Comparison::Lt | Comparison::Le | Comparison::Gt | Comparison::Ge)
                || narrow(left.0, &offsets[0], &offsets[1])
                    && narrow(right.0, &offsets[1], &offsets[0])
                    && self.assume_aspects(
                        state,
                        op,
                        (left.1, Aspect::Offset),
                        (right.1, Aspect::Offset),
                    );
        }
        for ((term, _), (_, other)) in [(left, right), (right, left)] {
            let (Some(term), Some(other)) = (term, other.value.only_pointer()) else { continue };
            match op {
                Comparison::Eq => self.refine_place(state, term, |value| equate(value, other)),
                Comparison::Ne if !other.may_be_non_null() => {
                    self.refine_place(state, term, |value| {
                        value.change_pointer(|pointer| pointer.null = None)
                    });
                }
                _ => {}
            }
        }
        true
    }

    /// Sharpens what is known of a term that is a variable or a field of one. No real value changes.
    pub fn refine_place(
        &mut self,
        state: &mut State,
        place: TermId,
        refine: impl FnOnce(&mut Value),
    ) {
        let Some((var, path)) = self.place_of(place) else { return };
        let Some(old) = state.slot(Key::Var(var)).map(|slot| slot.value.at(&path)) else { return };
        let mut new = old.clone();
        refine(&mut new);
        if new != old && !new.is_bottom() {
            if let Some((key, cell_path)) = self.cell_behind(state, var)
                && let Some(slot) = state.slot_mut(key)
            {
                slot.value
                    .change_at(&[&cell_path[..], &path].concat(), |cell| cell.clone_from(&new));
            }
            if let Some(slot) = state.slot_mut(Key::Var(var)) {
                slot.value.change_at(&path, |value| *value = new);
            }
        }
    }

    fn place_of(&self, term: TermId) -> Option<(VarId, Fields)> {
        match self.cfg[term] {
            Term::Var(var) => Some((var, Fields::new())),
            Term::Field { record, ref field } => self.place_of(record).map(|(var, mut path)| {
                path.push(field.clone());
                (var, path)
            }),
            _ => None,
        }
    }
}

/// A number can say by itself that it is not zero.
fn is_zero(found: &Evaluated) -> bool {
    found.value.number.as_constant() == Some(&Int::ZERO)
}

/// Where the operands must lie, for `a op b` to be in `result`.
fn operands_within(op: Arithmetic, result: &Number, a: &Number, b: &Number) -> [Number; 2] {
    use Arithmetic::{Add, Div, Mul, Rem, Sub};
    let (compute, zero) = (Number::arithmetic, Number::constant(&Int::ZERO));
    let signed = |op| Number::refine(op, &Number::top(), &zero);
    // The book's language has no `&&`, so its programs multiply conditions.
    let nonzero = if result.excludes_zero() { signed(Comparison::Ne) } else { Number::top() };
    // Division truncates, so what it leaves has the dividend's sign.
    let side = match [Comparison::Gt, Comparison::Lt].map(|op| result.leq(&signed(op))) {
        [true, _] => signed(Comparison::Ge),
        [_, true] => signed(Comparison::Le),
        _ => Number::top(),
    };
    match op {
        Add => [compute(Sub, result, b), compute(Sub, result, a)],
        Sub => [compute(Add, result, b), compute(Sub, a, result)],
        Mul => [nonzero.clone(), nonzero],
        Div if b.leq(&signed(Comparison::Gt)) => {
            let rest = compute(Rem, &side, b);
            [compute(Add, &compute(Mul, result, b), &rest).met(&nonzero), Number::top()]
        }
        Div => [nonzero, Number::top()],
        Rem => {
            let multiples = compute(Mul, &Number::top(), b);
            [compute(Add, &multiples, result).met(&side).met(&nonzero), Number::top()]
        }
    }
}

/// Keeps the part of `value` that can equal `other`.
fn equate(value: &mut Value, other: &Pointer) {
    if value.foreign != Foreign::No {
        if !other.may_be_non_null() {
            *value = Pointer::null(
                value.pointer().and_then(|pointer| pointer.null).unwrap_or(Cause::Unknown),
            )
            .into();
        }
        return;
    }
    value.change_pointer(|pointer| {
        pointer.null = pointer.null.filter(|_| other.null.is_some());
        pointer.dangling = pointer.dangling.filter(|_| other.dangling.is_some());
        pointer.targets.retain(|target| other.has(target));
        if !pointer.may_be_non_null() {
            *pointer = Pointer { null: pointer.null, ..Pointer::default() };
        }
    });
}
