//! The value of a term, and its linear form where relations are on.

use tip_domains::{Arithmetic, Comparison, Constraint, Int, Lattice, Linear, Number, ValueDomain};
use tip_ir::{Fields, Name, Term, TermId};

use super::Machine;
use super::guards::guarded;
use crate::state::{Aspect, Dim, Evaluated, Foreign, Form, Key, Pointer, State, Target, Value};

/// Records inside records are followed this far. Only an ill-typed loop can nest them without end.
const MAX_RECORD_DEPTH: usize = 8;
const MAX_RECORD_PARTS: usize = 1024;

impl Machine<'_> {
    pub fn eval(&mut self, state: &mut State, term: TermId) -> Evaluated {
        match self.cfg[term] {
            Term::Int(ref n) => Value::from(Number::constant(n)).into(),
            Term::Null => self.null_here().into(),
            Term::Function(ref name) => Value::function(name.clone()).into(),
            Term::Unknown => Value::unknown(Foreign::Excused).into(),
            Term::Var(var) => initialized(state.read(Key::Var(var), &[])),
            Term::AddressOf(var) => {
                Value::from(Pointer::to(Key::Var(var), Number::constant(&Int::ONE))).into()
            }
            Term::Record(ref fields) => self.record(state, fields),
            Term::Field { record, ref field } => field_of(self.eval(state, record), field),
            Term::FieldAddress { pointer, ref field } => {
                let pointer = self.eval(state, pointer).value;
                field_address(state, &pointer, field).into()
            }
            Term::Length(array) => length(&self.eval(state, array)),
            Term::Element { array: left, index: right } => {
                self.arithmetic(state, Arithmetic::Add, left, right)
            }
            Term::Arithmetic(op, left, right) => {
                let found = self.arithmetic(state, op, left, right);
                guarded(state, term, found)
            }
            Term::Compare(op, left, right) => {
                let (left, right) = (self.eval(state, left), self.eval(state, right));
                let outcomes =
                    [op.negated(), op].map(|op| self.may_compare(state, op, &left, &right));
                truth_value(outcomes, [&left.value, &right.value])
            }
            Term::Not(operand) => {
                let operand = self.eval_int(state, operand).value;
                let [is_false, is_true] = outcomes(&operand);
                truth_value([is_true, is_false], [&operand; 2])
            }
            Term::And(left, right) | Term::Or(left, right) => {
                let (left, right) =
                    (self.eval_int(state, left).value, self.eval_int(state, right).value);
                let (a, b) = (outcomes(&left), outcomes(&right));
                let is_and = matches!(self.cfg[term], Term::And(..));
                truth_value(
                    if is_and {
                        [a[0] || b[0], a[1] && b[1]]
                    } else {
                        [a[0] && b[0], a[1] || b[1]]
                    },
                    [&left, &right],
                )
            }
        }
    }

    /// Evaluates an operand that must be an integer, as sharply as the relations allow.
    pub fn eval_int(&mut self, state: &mut State, term: TermId) -> Evaluated {
        let mut found = as_int(self.eval(state, term));
        sharpen(state, &mut found);
        found
    }

    /// Evaluates what is about to be kept, `depth` fields inside a record.
    pub fn eval_stored(&mut self, state: &mut State, term: TermId, depth: usize) -> Evaluated {
        let mut found = self.eval(state, term);
        sharpen(state, &mut found);
        if found.value.is_record() {
            let (mut parts, mut deepest) = (0, 0);
            found.value.for_each_part(&mut |path, _| {
                (parts, deepest) = (parts + 1, deepest.max(path.len()))
            });
            if parts > MAX_RECORD_PARTS || depth + deepest > MAX_RECORD_DEPTH {
                self.leak(state, &found.value, Foreign::Wild);
                return Value::unknown(Foreign::Wild).into();
            }
        }
        found
    }

    fn record(&mut self, state: &mut State, fields: &[(Name, TermId)]) -> Evaluated {
        let (mut values, mut forms) = (Vec::new(), Vec::new());
        for (name, term) in fields {
            let field = self.eval_stored(state, *term, 1);
            values.push((name.clone(), field.value));
            forms.extend(field.forms.into_iter().map(|mut form| {
                form.path.insert(0, name.clone());
                form
            }));
        }
        Evaluated { value: Value::record(values), forms }
    }

    fn arithmetic(
        &mut self,
        state: &mut State,
        op: Arithmetic,
        left: TermId,
        right: TermId,
    ) -> Evaluated {
        let is_square = op == Arithmetic::Mul && left == right;
        let (mut left, mut right) = (self.eval(state, left), as_int(self.eval(state, right)));
        let may_move = matches!(op, Arithmetic::Add | Arithmetic::Sub);
        if !may_move {
            left = as_int(left);
            sharpen(state, &mut left);
            sharpen(state, &mut right);
        }
        let mut result = Evaluated::from(Value::from(Number::arithmetic(
            op,
            &left.value.number,
            &right.value.number,
        )));
        if is_square {
            result.value.number =
                Number::refine(Comparison::Ge, &result.value.number, &Number::constant(&Int::ZERO));
        }
        if state.relations.is_on()
            && left.value.is_int()
            && result.value.number.as_constant().is_none()
        {
            let form = self.linear_form(state, op, &left, &right, &result.value.number);
            result.set_form(Aspect::Int, form);
        }
        if let Some(pointer) = left.value.pointer() {
            let offset = Number::arithmetic(op, &pointer.offset, &right.value.number);
            if state.relations.is_on() && !offset.is_bottom() && left.value.foreign == Foreign::No {
                let (start, step) = (
                    self.form_of(state, &left, Aspect::Offset),
                    self.form_of(state, &right, Aspect::Int),
                );
                result.set_form(
                    Aspect::Offset,
                    Some(if op == Arithmetic::Add { &start + &step } else { &start - &step }),
                );
                result.set_form(Aspect::Size, left.form(Aspect::Size).cloned());
            }
            result.value = result.value.with_pointer(Pointer { offset, ..pointer.clone() });
        }
        result.value.foreign = left.value.foreign;
        result.value.is_excused = left.value.is_excused || right.value.is_excused;
        initialized(result)
    }

    fn linear_form(
        &mut self,
        state: &mut State,
        op: Arithmetic,
        left: &Evaluated,
        right: &Evaluated,
        result: &Number,
    ) -> Option<Linear<Dim>> {
        if result.is_bottom() || left.forms.is_empty() && right.forms.is_empty() {
            return None;
        }
        let (a, b) =
            (self.form_of(state, left, Aspect::Int), self.form_of(state, right, Aspect::Int));
        match (op, a.as_constant(), b.as_constant()) {
            (Arithmetic::Add, ..) => return Some(&a + &b),
            (Arithmetic::Sub, ..) => return Some(&a - &b),
            (Arithmetic::Mul, Some(factor), _) => return Some(b.scaled(factor)),
            (Arithmetic::Mul, _, Some(factor)) => return Some(a.scaled(factor)),
            _ => {}
        }
        let at_least = |operand: &Evaluated, low: i64| {
            operand.value.number.interval().low().is_some_and(|n| *n >= Int::from(low))
        };
        let r = self.scratch(state, result);
        let mut facts = Vec::new();
        match (op, b.as_constant()) {
            (Arithmetic::Mul, _) => {
                facts.extend(
                    (at_least(left, 0) && at_least(right, 1)).then(|| Constraint::le(&a, &r)),
                );
                facts.extend(
                    (at_least(left, 1) && at_least(right, 0)).then(|| Constraint::le(&b, &r)),
                );
            }
            (Arithmetic::Div, Some(divisor)) if divisor.is_positive() => {
                // Truncation leaves less than one divisor, on the dividend's side of zero.
                let (rest, slack) =
                    (&a - &r.scaled(divisor), Linear::constant(divisor - &Int::ONE));
                let lowest = if at_least(left, 0) { Linear::constant(Int::ZERO) } else { -&slack };
                facts.extend([Constraint::le(&lowest, &rest), Constraint::le(&rest, &slack)]);
                if at_least(left, 1) && *divisor > Int::ONE {
                    facts.push(Constraint::lt(&r, &a));
                }
            }
            (Arithmetic::Rem, _) if at_least(right, 0) => {
                facts.extend([Constraint::lt(&r, &b), Constraint::lt(&-&b, &r)])
            }
            _ => {}
        }
        if op != Arithmetic::Mul && at_least(left, 0) {
            facts.push(Constraint::le(&r, &a));
        }
        facts.iter().for_each(|fact| state.relations.assume(fact));
        Some(r)
    }

    /// A linear form for a number of `found`, with a new dimension if it has none.
    pub(super) fn form_of(
        &mut self,
        state: &mut State,
        found: &Evaluated,
        aspect: Aspect,
    ) -> Linear<Dim> {
        let number = found.value.aspect(aspect).cloned().unwrap_or_else(Number::top);
        match (number.as_constant(), found.form(aspect)) {
            (Some(n), _) => Linear::constant(n.clone()),
            (_, Some(form)) => form.clone(),
            _ => self.scratch(state, &number),
        }
    }

    pub(super) fn scratch_dim(&mut self) -> Dim {
        self.scratch_dims += 1;
        Dim::new(Key::Scratch(self.scratch_dims), &[], Aspect::Int)
    }

    fn scratch(&mut self, state: &mut State, number: &Number) -> Linear<Dim> {
        let dim = self.scratch_dim();
        state.relations.assume_within(&dim, number.interval());
        Linear::variable(dim)
    }

    pub fn drop_scratch(&mut self, state: &mut State) {
        if self.scratch_dims > 0 {
            state.relations.retain(|dim| !matches!(dim.key, Key::Scratch(_)));
        }
    }

    /// Whether `left op right` can hold.
    pub(super) fn may_compare(
        &mut self,
        state: &mut State,
        op: Comparison,
        left: &Evaluated,
        right: &Evaluated,
    ) -> bool {
        if left.value.has_parts() || right.value.has_parts() {
            return self.may_compare_references(state, op, left, right);
        }
        self.may_compare_aspects(state, op, (left, Aspect::Int), (right, Aspect::Int))
    }

    pub(super) fn may_compare_aspects(
        &mut self,
        state: &mut State,
        op: Comparison,
        (left, left_aspect): (&Evaluated, Aspect),
        (right, right_aspect): (&Evaluated, Aspect),
    ) -> bool {
        let (Some(a), Some(b)) = (left.value.aspect(left_aspect), right.value.aspect(right_aspect))
        else {
            return true;
        };
        if Number::refine(op, a, b).is_bottom() {
            return false;
        }
        if left.form(left_aspect).or(right.form(right_aspect)).is_none() {
            return true;
        }
        let difference =
            &self.form_of(state, left, left_aspect) - &self.form_of(state, right, right_aspect);
        let range = Number::from(state.relations.bounds(&difference));
        !Number::refine(op, &range, &Number::constant(&Int::ZERO)).is_bottom()
    }

    fn may_compare_references(
        &mut self,
        state: &mut State,
        op: Comparison,
        left: &Evaluated,
        right: &Evaluated,
    ) -> bool {
        let (a, b) = (&left.value, &right.value);
        let is_function = |value: &Value| {
            value.number.is_bottom() && value.pointer().is_none() && !value.is_record()
        };
        match (op, a.only_pointer(), b.only_pointer()) {
            (Comparison::Eq, Some(p), Some(q)) => {
                p.null.and(q.null).or(p.dangling.and(q.dangling)).is_some()
                    || p.targets.iter().any(|target| q.has(target))
                        && self.may_compare_aspects(
                            state,
                            op,
                            (left, Aspect::Offset),
                            (right, Aspect::Offset),
                        )
            }
            (Comparison::Ne, Some(p), Some(q)) if !p.may_be_non_null() && !q.may_be_non_null() => {
                false
            }
            (Comparison::Ne, Some(p), Some(q)) if is_same_block(state, p, q) => {
                self.may_compare_aspects(state, op, (left, Aspect::Offset), (right, Aspect::Offset))
            }
            (Comparison::Eq, ..) if is_function(a) && is_function(b) => {
                a.functions().iter().any(|f| b.functions().contains(f))
            }
            (Comparison::Ne, ..) if is_function(a) && is_function(b) => {
                a.functions().len() > 1 || a.functions() != b.functions()
            }
            _ => true,
        }
    }
}

/// Whether both surely point into one and the same block of a run.
pub(super) fn is_same_block(state: &State, p: &Pointer, q: &Pointer) -> bool {
    let is_one_block = |target: &Target| {
        state.slot(target.key).is_some_and(|slot| {
            if target.path.is_empty() { slot.is_single() } else { slot.is_one_cell() }
        })
    };
    p.null.or(p.dangling).or(q.null).or(q.dangling).is_none()
        && p.targets == q.targets
        && p.only_target().is_some_and(is_one_block)
}

fn initialized(found: Evaluated) -> Evaluated {
    Evaluated { value: found.value.initialized(), forms: found.forms }
}

/// The integer in an operand. Only an ill-typed program has none there.
fn as_int(found: Evaluated) -> Evaluated {
    if found.value.is_int() {
        return found;
    }
    let is_ill_typed = found.value.number.is_bottom();
    let mut value = Value::from(if is_ill_typed { Number::top() } else { found.value.number });
    value.is_excused = is_ill_typed || found.value.is_excused;
    value.into()
}

/// Tightens the numbers of a value by what the relations know of their forms.
pub(super) fn sharpen(state: &State, found: &mut Evaluated) {
    for form in found.forms.iter().filter(|form| form.path.is_empty()) {
        if let Some(old) = found.value.aspect(form.aspect) {
            let new = old.clone().met(&state.relations.bounds(&form.linear).into());
            if !new.is_bottom() && new != *old {
                found.value.set_aspect(form.aspect, new);
            }
        }
    }
}

/// Whether a condition can be false, and whether it can be true.
fn outcomes(condition: &Value) -> [bool; 2] {
    [!condition.number.excludes_zero(), condition.number.as_constant() != Some(&Int::ZERO)]
}

fn truth_value([may_be_false, may_be_true]: [bool; 2], operands: [&Value; 2]) -> Evaluated {
    let (low, high) = (i64::from(may_be_true && !may_be_false), i64::from(may_be_true));
    let mut value = Value::from(Number::range(&Int::from(low), &Int::from(high)));
    // An excused pointer may also be a real null, and a test on that has a real result.
    value.is_excused = operands.iter().any(|operand| operand.is_excused && !operand.has_parts());
    value.into()
}

fn field_of(record: Evaluated, field: &Name) -> Evaluated {
    let inside = |form: Form| {
        (form.path.first() == Some(field)).then(|| Form { path: form.path[1..].into(), ..form })
    };
    let value = record.value.at(std::slice::from_ref(field));
    let forms = if value.foreign == Foreign::No {
        record.forms.into_iter().filter_map(inside).collect()
    } else {
        Vec::new()
    };
    initialized(Evaluated { value, forms })
}

fn length(array: &Evaluated) -> Evaluated {
    let mut size = array.value.aspect(Aspect::Size).cloned().unwrap_or_else(Number::bottom);
    let is_unknown = array.value.foreign != Foreign::No || size.is_bottom();
    let is_excused =
        array.value.is_excused || size.is_bottom() && array.value.foreign == Foreign::No;
    if is_unknown {
        size = Number::top();
    }
    let mut length = Evaluated::from(Value::from(Number::refine(
        Comparison::Ge,
        &size,
        &Number::constant(&Int::ZERO),
    )));
    length.value.is_excused = is_excused;
    length.set_form(Aspect::Int, array.form(Aspect::Size).filter(|_| !is_unknown).cloned());
    initialized(length)
}

fn field_address(state: &State, record: &Value, field: &Name) -> Value {
    let mut result = Value::unknown(record.foreign);
    for target in record.pointer().into_iter().flat_map(|pointer| &pointer.targets) {
        let Some(slot) = state.slot(target.key) else { continue };
        let path: Fields = target.path.iter().chain([field]).cloned().collect();
        let foreign = slot.value.at(&path).foreign;
        if path.len() > MAX_RECORD_DEPTH + 1 {
            // Nothing so deep is followed, so a store there cannot change what is known.
            result.join(&Value::unknown(foreign));
        } else if slot.value.get(&path).is_some() || foreign != Foreign::No {
            let mut pointer = Pointer::to(target.key, Number::constant(&Int::ONE));
            pointer.targets[0].path = path;
            result.join(&pointer.into());
        }
    }
    result.initialized()
}
