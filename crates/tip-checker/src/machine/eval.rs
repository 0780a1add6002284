//! The value of a term.

use tip_domains::{Arithmetic, Comparison, Int, Interval, Number, ValueDomain};
use tip_ir::{Fields, Name, Term, TermId, with_room};

use super::Machine;
use super::compare::is_equality;
use crate::heap::State;
use crate::numbers::{Form, Quantity, Usage, constant};
use crate::values::{Cause, Foreign, Key, Pointer, Value};

impl Machine<'_> {
    /// It may give symbols to what the term reads, which changes no real value.
    pub fn eval(&mut self, state: &mut State, term: TermId) -> Value {
        match self.cfg[term] {
            Term::Int(ref n) => state.numbers.fresh(Number::constant(n)).into(),
            Term::Null => Pointer::null(Cause::Literal(self.instr as u32)).into(),
            Term::Function(ref name) => Value::function(name.clone()),
            Term::Unknown => Value::unknown(Foreign::Excused),
            Term::Var(var) => state.read(Key::Var(var), &[]),
            Term::AddressOf(var) => {
                Pointer::to(Key::Var(var), Fields::new(), constant(1).into()).into()
            }
            _ => with_room(|| self.eval_operation(state, term)),
        }
    }

    fn eval_operation(&mut self, state: &mut State, term: TermId) -> Value {
        self.steps += 1;
        match self.cfg[term] {
            Term::Record(ref fields) => {
                let field = |(name, term): &(Name, TermId)| {
                    (name.clone(), self.eval_stored(state, *term, 1))
                };
                Value::record(fields.iter().map(field).collect())
            }
            Term::Field { record, ref field } => {
                let value = self.eval(state, record).at(std::slice::from_ref(field)).initialized();
                state.settled(&value).unwrap_or(value)
            }
            Term::FieldAddress { pointer, ref field } => {
                let record = self.eval(state, pointer);
                field_address(state, &record, field)
            }
            Term::Length(array) => {
                let array = self.eval(state, array);
                length(state, &array)
            }
            Term::Element { array, index } => self.arithmetic(state, Arithmetic::Add, array, index),
            Term::Arithmetic(op, left, right) => self.arithmetic(state, op, left, right),
            _ => {
                let ([may_be_false, may_be_true], is_excused) = self.outcomes(state, term);
                let (low, high) = (i64::from(may_be_true && !may_be_false), i64::from(may_be_true));
                let mut value =
                    Value::from(state.numbers.fresh(Number::range(&low.into(), &high.into())));
                value.is_excused = is_excused;
                value
            }
        }
    }

    /// Whether a condition can be false and whether it can be true, and whether it is excused.
    fn outcomes(&mut self, state: &mut State, term: TermId) -> ([bool; 2], bool) {
        match self.cfg[term] {
            Term::Compare(op, left, right) => {
                let [left, right] = self.eval_compared(state, left, op, right);
                // An excused pointer may also be a real null, and a test on that has a real result.
                let is_excused = [&left, &right].iter().any(|it| it.is_excused && !it.has_parts());
                ([false, true].map(|truth| state.may_compare(&left, op, &right, truth)), is_excused)
            }
            Term::Not(operand) => {
                let ([is_false, is_true], is_excused) = with_room(|| self.outcomes(state, operand));
                ([is_true, is_false], is_excused)
            }
            Term::And(left, right) | Term::Or(left, right) => {
                let [(a, is_a_excused), (b, is_b_excused)] =
                    [left, right].map(|operand| with_room(|| self.outcomes(state, operand)));
                let outcomes = match self.cfg[term] {
                    Term::And(..) => [a[0] || b[0], a[1] && b[1]],
                    _ => [a[0] && b[0], a[1] || b[1]],
                };
                (outcomes, is_a_excused || is_b_excused)
            }
            _ => {
                let (form, is_excused) = self.eval_int(state, term);
                let may = |op| state.numbers.may(&form, op, &constant(0));
                ([may(Comparison::Eq), may(Comparison::Ne)], is_excused)
            }
        }
    }

    pub(super) fn eval_compared(
        &mut self,
        state: &mut State,
        left: TermId,
        op: Comparison,
        right: TermId,
    ) -> [Value; 2] {
        let usage = if is_equality(op) { Usage::Equation } else { Usage::Any };
        let outer = std::mem::replace(&mut self.usage, usage);
        let values = [left, right].map(|operand| self.eval(state, operand));
        self.usage = outer;
        values
    }

    /// Evaluates an operand that must be an integer, and tells whether it is excused.
    pub fn eval_int(&mut self, state: &mut State, term: TermId) -> (Form, bool) {
        let value = self.eval(state, term);
        // Only an ill-typed program has no integer here.
        (state.numbers.pick(&value.int), value.is_excused || value.int.is_absent())
    }

    /// Evaluates what is about to be kept, `depth` fields inside a record.
    pub fn eval_stored(&mut self, state: &mut State, term: TermId, depth: usize) -> Value {
        let value = self.eval(state, term);
        if value.is_record() {
            let (mut parts, mut deepest) = (0, 0);
            value.for_each_part(&mut |path, _| {
                (parts, deepest) = (parts + 1, deepest.max(path.len()))
            });
            self.steps += parts / 2;
            if parts > state.tuning().max_record_parts()
                || depth + deepest > state.tuning().max_record_depth()
            {
                state.leak(&value, Foreign::Wild, &mut self.leaks);
                return Value::unknown(Foreign::Wild);
            }
        }
        value
    }

    fn arithmetic(
        &mut self,
        state: &mut State,
        op: Arithmetic,
        left: TermId,
        right: TermId,
    ) -> Value {
        if !matches!(op, Arithmetic::Add | Arithmetic::Sub) {
            let ((a, is_a_excused), (b, is_b_excused)) =
                (self.eval_int(state, left), self.eval_int(state, right));
            self.steps += state.numbers.operation_steps(if op == Arithmetic::Mul {
                self.usage
            } else {
                Usage::Any
            });
            let form = state.numbers.apply_for(self.usage, op, &a, &b);
            if op == Arithmetic::Mul && self.level.is_thorough() {
                state.numbers.note_product(&a, &b, &form);
            }
            let mut result = Value::from(form);
            result.is_excused = is_a_excused || is_b_excused;
            return result;
        }
        let (left, (step, is_excused)) = (self.eval(state, left), self.eval_int(state, right));
        let step = if op == Arithmetic::Sub { -&step } else { step };
        let mut moved = |quantity: &Quantity| match quantity.form() {
            Some(form) => state.numbers.apply(Arithmetic::Add, form, &step).into(),
            None => state.numbers.moved(quantity, &step),
        };
        let mut result = Value::from(moved(&left.int));
        if let Some(pointer) = left.pointer() {
            result =
                result.with_pointer(Pointer { offset: moved(&pointer.offset), ..pointer.clone() });
        }
        (result.foreign, result.is_excused) = (left.foreign, left.is_excused || is_excused);
        result.initialized()
    }
}

fn length(state: &mut State, array: &Value) -> Value {
    let size = array.pointer().map(|pointer| &pointer.size).filter(|size| !size.is_absent());
    let form = match size.filter(|_| array.foreign == Foreign::No) {
        Some(size) => state.numbers.pick(size),
        None => state.numbers.fresh(Interval::at_least(Int::ZERO).into()),
    };
    let mut length = Value::from(form);
    length.is_excused = array.is_excused || size.is_none() && array.foreign == Foreign::No;
    length
}

fn field_address(state: &State, record: &Value, field: &Name) -> Value {
    let mut result = Value::unknown(record.foreign);
    for target in record.pointer().into_iter().flat_map(|pointer| &pointer.targets) {
        let path: Fields = target.path.iter().chain([field]).cloned().collect();
        for cell in state.slot(target.key).into_iter().flat_map(|slot| slot.cells.values()) {
            let foreign = cell.at(&path).foreign;
            if path.len() > state.tuning().max_record_depth() + 1 {
                // Nothing so deep is followed, so a store there cannot change what is known.
                result = result.or_unknown(foreign);
            } else if cell.get(&path).is_some() || foreign != Foreign::No {
                let pointer = Pointer::to(target.key, path.clone(), constant(1).into());
                result = result.or(&pointer.into(), &state.numbers);
            }
        }
    }
    result.initialized()
}
