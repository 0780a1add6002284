//! What a state learns from the outcome of a condition.

use smallvec::smallvec;
use tip_domains::{Arithmetic, Comparison, Int};
use tip_ir::{Fields, Term, TermId, VarId, with_room};

use super::compare::{Operands, is_equality};
use super::{Machine, States};
use crate::heap::{Advice, State};
use crate::numbers::{Form, Growth, constant};
use crate::values::{Cause, Foreign, Key, Pointer, Value};

impl Machine<'_> {
    /// Whether the term can only be 0 or 1, as the result of a test.
    pub(super) fn is_test(&self, term: TermId) -> bool {
        matches!(self.cfg[term], Term::Compare(..) | Term::Not(_) | Term::And(..) | Term::Or(..))
    }

    /// The parts of `state` in which the condition has this truth value.
    pub fn branch(&mut self, state: State, condition: TermId, truth: bool) -> States {
        self.steps += state.numbers.assumption_steps();
        let is_logical = |left, right| self.is_test(left) || self.is_test(right);
        let (left, right, is_conjunction) = match self.cfg[condition] {
            Term::Not(operand) => return with_room(|| self.branch(state, operand, !truth)),
            Term::Compare(op, left, right) => {
                return self.assume_comparison(state, (left, op, right), truth);
            }
            Term::And(left, right) => (left, right, truth),
            Term::Or(left, right) => (left, right, !truth),
            // A product is true if both its factors are, which is how the book spells `and`.
            Term::Arithmetic(Arithmetic::Mul, left, right) if is_logical(left, right) => {
                (left, right, truth)
            }
            _ => {
                let mut state = state;
                let (form, _) = self.eval_int(&mut state, condition);
                let op = if truth { Comparison::Ne } else { Comparison::Eq };
                return self.assume_forms(state, &form, op, &constant(0));
            }
        };
        let (other, most) = ((!is_conjunction).then(|| state.clone()), state.tuning().max_paths());
        let mut states = with_room(|| self.branch(state, left, truth));
        match other {
            Some(other) => states.extend(with_room(|| self.branch(other, right, truth))),
            None => {
                let next = |state| with_room(|| self.branch(state, right, truth));
                states = states.into_iter().flat_map(next).collect()
            }
        }
        if states.len() > most / 2 { self.merged(states) } else { states }
    }

    fn merged(&mut self, states: States) -> States {
        let merge = |all: State, next: State| {
            let (merged, steps) = all.merged(&next, Growth::join(self.level), Advice::default());
            self.steps += steps;
            merged
        };
        states.into_iter().reduce(merge).into_iter().collect()
    }

    fn assume_comparison(
        &mut self,
        mut state: State,
        (left, op, right): (TermId, Comparison, TermId),
        truth: bool,
    ) -> States {
        // The book's language has no `!`, so its programs compare a test with 0.
        for (test, op, other) in [(left, op, right), (right, op.flipped(), left)] {
            if let (true, Term::Int(n)) = (self.is_test(test), &self.cfg[other]) {
                return match [Int::ZERO, Int::ONE].map(|outcome| op.holds(&outcome, n) == truth) {
                    [true, true] => smallvec![state],
                    [false, false] => States::new(),
                    [_, is_true] => with_room(|| self.branch(state, test, is_true)),
                };
            }
        }
        let [a, b] = self.eval_compared(&mut state, left, op, right);
        let holds = if truth { op } else { op.negated() };
        let (x, y) = match Operands::of(&a, &b) {
            Operands::Ints => (&a.int, &b.int),
            _ if !state.may_compare(&a, op, &b, truth) => return States::new(),
            Operands::Pointers(p, q) if state.is_same_block(p, q) => (&p.offset, &q.offset),
            _ => {
                if is_equality(op) {
                    self.assume_pointer(&mut state, (left, &a), holds, &b);
                    self.assume_pointer(&mut state, (right, &b), holds, &a);
                }
                return smallvec![state];
            }
        };
        let (x, y) = (state.numbers.pick(x), state.numbers.pick(y));
        self.assume_forms(state, &x, holds, &y)
    }

    fn assume_forms(&mut self, state: State, a: &Form, op: Comparison, b: &Form) -> States {
        let side = |mut state: State, op| state.numbers.assume(a, op, b).then_some(state);
        // No convex set says that two numbers differ, but two of them do.
        let splits = op == Comparison::Ne
            && self.level.splits_paths()
            && state.numbers.may(a, Comparison::Eq, b);
        match side(state, op) {
            Some(state) if splits => [Comparison::Lt, Comparison::Gt]
                .into_iter()
                .filter_map(|op| side(state.clone(), op))
                .collect(),
            state => state.into_iter().collect(),
        }
    }

    fn assume_pointer(
        &mut self,
        state: &mut State,
        (term, value): (TermId, &Value),
        op: Comparison,
        other: &Value,
    ) {
        let Some(other) = other.only_pointer() else { return };
        let is_null = !other.may_be_non_null();
        match op {
            Comparison::Ne if is_null => {
                self.refine_pointer(state, term, value, Pointer::without_null)
            }
            Comparison::Eq if is_null && value.foreign != Foreign::No => {
                let cause =
                    value.pointer().and_then(|pointer| pointer.null).unwrap_or(Cause::Unknown);
                self.replace_place(state, term, Pointer::null(cause).into());
            }
            Comparison::Eq if value.foreign == Foreign::No => {
                self.refine_pointer(state, term, value, |pointer| {
                    let shared = pointer.targets.iter().filter(|target| other.has(target)).cloned();
                    Pointer {
                        null: pointer.null.filter(|_| other.null.is_some()),
                        dangling: pointer.dangling.filter(|_| other.dangling.is_some()),
                        ..pointer.with_targets(shared)
                    }
                })
            }
            _ => {}
        }
    }

    /// Sharpens what is known of the pointer in `value`, which is that of `term`.
    pub(super) fn refine_pointer(
        &mut self,
        state: &mut State,
        term: TermId,
        value: &Value,
        refine: impl Fn(&Pointer) -> Pointer,
    ) {
        let Some(pointer) = value.pointer().filter(|&pointer| refine(pointer) != *pointer) else {
            return;
        };
        self.steps += state.iter().count() / 8;
        if value.only_pointer().is_some() {
            state.relate_length(pointer, &refine(pointer));
        }
        match pointer.identity.form() {
            // A wild value need not be this pointer, so it says nothing about the copies.
            Some(identity) if value.foreign != Foreign::Wild => {
                state.refine_copies(identity, refine)
            }
            _ => self.replace_place(state, term, value.clone().with_pointer(refine(pointer))),
        }
    }

    /// Describes anew a term that is a variable or a field of one. No real value changes.
    pub(super) fn replace_place(&mut self, state: &mut State, place: TermId, value: Value) {
        if let Some((var, path)) = self.place_of(place).filter(|_| !value.is_bottom()) {
            state.change(Key::Var(var), &path, |old| *old = value);
        }
    }

    fn place_of(&self, mut term: TermId) -> Option<(VarId, Fields)> {
        let mut path = Fields::new();
        while let Term::Field { record, ref field } = self.cfg[term] {
            path.insert(0, field.clone());
            term = record;
        }
        if let Term::Var(var) = self.cfg[term] { Some((var, path)) } else { None }
    }
}
