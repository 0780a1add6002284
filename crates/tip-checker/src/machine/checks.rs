//! The operations that can fault. Each goes on as if it had not, so that a fault is said once.

use smallvec::{SmallVec, smallvec};
use tip_domains::Comparison;
use tip_ir::{Address, Check, Fault, Term, TermId, VarId};

use super::Machine;
use crate::heap::State;
use crate::numbers::constant;
use crate::values::{Foreign, Key, Pointer, Value};

/// How one state fares in one of the ways in which a check can fail.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    pub fault: Fault,
    pub may_pass: bool,
    pub doubt: Doubt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    None,
    /// It is not proved, but only because of an excused value.
    Excused,
    Alarm,
    /// Nothing is known of the operand.
    Wild,
}

pub type Findings = SmallVec<[Finding; 4]>;

/// Whether some run gets past the check.
pub fn may_pass(findings: &Findings) -> bool {
    findings.iter().all(|one| findings.iter().any(|it| it.fault == one.fault && it.may_pass))
}

const ACCESS_FAULTS: [Fault; 4] =
    [Fault::NullDereference, Fault::DanglingPointer, Fault::OutOfBounds, Fault::Uninitialized];

fn finding(fault: Fault, may_pass: bool, may_fail: bool) -> Finding {
    Finding { fault, may_pass, doubt: if may_fail { Doubt::Alarm } else { Doubt::None } }
}

fn doubtful(fault: Fault, doubt: Doubt) -> Finding {
    Finding { fault, may_pass: true, doubt }
}

/// Whether the pointer may be before the start of its block, and whether past the end.
pub fn sides_missed(state: &State, pointer: &Pointer) -> [bool; 2] {
    [
        state.may_hold(&pointer.offset, Comparison::Lt, &constant(0).into()),
        state.may_hold(&pointer.offset, Comparison::Ge, &pointer.size),
    ]
}

impl Machine<'_> {
    pub(super) fn check(&mut self, state: &mut State, check: Check) -> Findings {
        // Polynomial equalities are costly to use, so they wait until a check needs them.
        if state.numbers.has_polynomials()
            && self.check_as_is(&mut state.clone(), check).iter().any(|it| it.doubt == Doubt::Alarm)
        {
            let mut numbers = state.numbers.clone();
            self.steps += 2 * numbers.assumption_steps();
            if !numbers.linearize() {
                return Findings::new();
            }
            state.numbers = numbers;
        }
        self.check_as_is(state, check)
    }

    fn check_as_is(&mut self, state: &mut State, check: Check) -> Findings {
        smallvec![match check {
            Check::Initialized(var) => check_variable(state, var),
            Check::NonZero(divisor) =>
                self.check_number(state, divisor, Comparison::Ne, Fault::DivisionByZero),
            Check::Size(size) => self.check_number(state, size, Comparison::Ge, Fault::OutOfBounds),
            Check::Access { address, is_read } =>
                return self.check_access(state, &self.cfg[address], is_read),
            Check::Assertion { holds } => finding(Fault::Assertion, holds, !holds),
        }]
    }

    /// Checks that `operand op 0`.
    fn check_number(
        &mut self,
        state: &mut State,
        operand: TermId,
        op: Comparison,
        fault: Fault,
    ) -> Finding {
        let (form, is_excused) = self.eval_int(state, operand);
        if !state.numbers.may(&form, op.negated(), &constant(0)) {
            return finding(fault, true, false);
        }
        let may_pass =
            assume_if_possible(state, |state| state.numbers.assume(&form, op, &constant(0)));
        if !may_pass {
            self.excuse(state, operand);
        }
        if is_excused && may_pass {
            doubtful(fault, Doubt::Excused)
        } else {
            finding(fault, may_pass, true)
        }
    }

    /// After an operand has made a check fail on every path, it is not blamed again.
    fn excuse(&mut self, state: &mut State, operand: TermId) {
        if let Term::Var(_) = self.cfg[operand] {
            self.replace_place(state, operand, Value::unknown(Foreign::Excused));
        }
    }

    fn check_access(&mut self, state: &mut State, address: &Address, is_read: bool) -> Findings {
        let mut cell = self.eval(state, address.cell);
        let mut findings = match cell.pointer() {
            _ if cell.foreign == Foreign::Wild => {
                ACCESS_FAULTS.map(|it| doubtful(it, Doubt::Wild)).into()
            }
            Some(pointer) if cell.foreign == Foreign::No && state.is_known(pointer) => {
                return ACCESS_FAULTS.map(|fault| finding(fault, true, false)).into();
            }
            // A function that lacks its `return` gives an integer, even where the types say pointer.
            Some(_) if cell.int.is_absent() => Findings::new(),
            _ => ACCESS_FAULTS.map(|fault| doubtful(fault, Doubt::Excused)).into(),
        };
        let Some(pointer) = cell.pointer() else { return findings };
        let is_valid = !pointer.targets.is_empty();
        findings.push(finding(
            Fault::NullDereference,
            pointer.may_be_non_null(),
            pointer.null.is_some(),
        ));
        if pointer.may_be_non_null() {
            findings.push(finding(Fault::DanglingPointer, is_valid, pointer.dangling.is_some()));
        }
        if pointer.null.or(pointer.dangling).is_some() {
            self.assume_valid(state, address.cell);
            cell = self.eval(state, address.cell);
        }
        let Some(pointer) = cell.pointer().filter(|_| is_valid) else { return findings };
        self.steps += state.numbers.query_steps();
        let bounds = check_bounds(state, &cell, pointer);
        findings.push(bounds);
        if bounds.may_pass {
            findings.push(check_cells(
                state,
                &cell,
                pointer,
                is_read || !address.fields.is_empty(),
            ));
        }
        findings
    }

    fn assume_valid(&mut self, state: &mut State, mut base: TermId) {
        while let Term::Element { array: inner, .. } | Term::Arithmetic(_, inner, _) =
            self.cfg[base]
        {
            base = inner;
        }
        let value = self.eval(state, base);
        if value.pointer().is_some_and(|pointer| pointer.targets.is_empty())
            && value.foreign != Foreign::Wild
        {
            self.replace_place(state, base, Value::unknown(Foreign::Excused));
        } else {
            self.refine_pointer(state, base, &value, |it| Pointer {
                dangling: None,
                ..it.without_null()
            });
        }
    }
}

/// Changes the state only if `assume` finds that possible, and tells whether it did.
fn assume_if_possible(state: &mut State, assume: impl FnOnce(&mut State) -> bool) -> bool {
    let mut passed = state.clone();
    let is_possible = assume(&mut passed);
    if is_possible {
        *state = passed;
        state.is_past_alarm = true;
    }
    is_possible
}

fn check_variable(state: &mut State, var: VarId) -> Finding {
    let value = state.value(Key::Var(var)).filter(|value| value.may_be_uninit);
    let Some(may_pass) = value.map(|value| !value.is_empty()) else {
        return finding(Fault::Uninitialized, true, false);
    };
    state.change(Key::Var(var), &[], |value| *value = value.clone().initialized());
    finding(Fault::Uninitialized, may_pass, true)
}

fn check_bounds(state: &mut State, cell: &Value, pointer: &Pointer) -> Finding {
    if sides_missed(state, pointer) == [false; 2] {
        return finding(Fault::OutOfBounds, true, false);
    }
    let may_pass = cell.only_pointer().is_none()
        || assume_if_possible(state, |state| {
            let [offset, size] = [&pointer.offset, &pointer.size].map(|it| state.numbers.pick(it));
            state.numbers.assume(&offset, Comparison::Ge, &constant(0))
                && state.numbers.assume(&offset, Comparison::Lt, &size)
        });
    if may_pass && cell.is_excused {
        doubtful(Fault::OutOfBounds, Doubt::Excused)
    } else {
        finding(Fault::OutOfBounds, may_pass, true)
    }
}

/// `is_needed` says that the cell must have a value, as it must anyway behind a pointer to a field.
fn check_cells(state: &mut State, cell: &Value, pointer: &Pointer, is_needed: bool) -> Finding {
    let (mut may_pass, mut may_fail) = (false, false);
    for target in &pointer.targets {
        let Some(slot) = state.slot(target.key) else { continue };
        let is_in_doubt = (is_needed || !target.path.is_empty())
            && slot.cells.values().any(|it| it.may_be_uninit);
        let unset =
            is_in_doubt.then(|| state.cell(pointer, target)).filter(|value| value.may_be_uninit);
        may_fail |= unset.is_some();
        may_pass |= unset.is_none_or(|value| !value.is_empty());
    }
    if let Some(target) =
        state.one_cell(pointer).filter(|_| may_fail && cell.foreign == Foreign::No)
    {
        state.change(target.key, &[], |value| *value = value.clone().initialized());
    }
    finding(Fault::Uninitialized, may_pass || !may_fail, may_fail)
}
