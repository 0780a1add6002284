//! Finds the [`Invariant`]s of some states. Each state proposes its own, and all must agree.

use tip_analyses::{Measure, Row};
use tip_domains::{Comparison, Ideal, Int, Interval, Lattice, Linear, Polynomial, ValueDomain};
use tip_ir::ast::Function;
use tip_ir::{Cfg, Name};

use super::relations::{Named, named};
use crate::code::Cut;
use crate::heap::{Slot, State};
use crate::invariant::{Claim, Invariant, Sum};
use crate::numbers::{Form, constant};
use crate::tuning::Tuning;
use crate::values::{Foreign, Key, Value};

struct Reading<'a> {
    state: State,
    named: Vec<Named>,
    cfg: &'a Cfg,
}

pub fn among(states: Vec<(State, &Cut)>, cfg: &Cfg, ast: &Function) -> Vec<Invariant> {
    let is_telling = |state: &State| {
        let is_cut = |slot: &Slot| slot.cells.uniform().is_none_or(|it| !it.drift.is_absent());
        state.numbers.has_polynomials()
            || state.iter().any(|(_, slot)| is_cut(slot) || has_links(slot))
    };
    if !states.iter().any(|(state, _)| is_telling(state))
        || states.len() > states[0].0.tuning().max_named_runs()
    {
        return Vec::new();
    }
    let read = |(mut state, cut): (State, &Cut)| Reading {
        named: named(&mut state, cut, cfg, ast),
        state,
        cfg,
    };
    let (readings, mut found) = (Vec::from_iter(states.into_iter().map(read)), Vec::new());
    for invariant in readings.iter().flat_map(Reading::proposals) {
        if readings.iter().all(|it| it.holds(&invariant) == Some(true)) {
            add(&mut found, invariant, readings[0].state.tuning());
        }
    }
    found
}

/// Leaves out what follows from the others, and makes one range of two that touch.
fn add(found: &mut Vec<Invariant>, new: Invariant, tuning: Tuning) {
    let is_absorbed = match &new {
        Invariant::Zero(zero) => {
            let zeros = found.iter().filter_map(|it| {
                if let Invariant::Zero(zero) = it { Some(zero.clone()) } else { None }
            });
            Ideal::of(zeros, tuning.max_polynomial_work()).contains(zero.clone())
        }
        Invariant::Cells { array, range, fields, claim } => found.iter_mut().any(|old| match old {
            Invariant::Cells { array: a, range: known, fields: f, claim: c }
                if (&*a, &*f, &*c) == (array, fields, claim) =>
            {
                if known[1] == range[0] {
                    known[1] = range[1].clone();
                }
                known[1] == range[1] || known[0] == range[0]
            }
            _ => false,
        }),
    };
    found.extend((!is_absorbed).then_some(new));
}

/// Whether the cells of an array are bounded by other numbers.
fn has_links(slot: &Slot) -> bool {
    let mut is_linked = false;
    for value in slot.cells.values().filter(|_| !slot.is_one_cell()) {
        value.for_each_part(&mut |_, part| is_linked |= part.int.forms().next().is_some());
    }
    is_linked
}

impl Reading<'_> {
    fn name(&self, form: &Form) -> Option<Sum> {
        if let Some(n) = self.state.numbers.interval(form).as_constant() {
            return Some(Sum(None, n.clone()));
        }
        let sums = self.named.iter().filter_map(|it| -> Option<Sum> {
            let distance = self.state.numbers.interval(&(form - &it.form));
            Some(Sum(Some(it.row.clone()), distance.as_constant()?.clone()))
        });
        sums.min_by_key(|Sum(row, n)| {
            (n.abs(), row.as_ref().map(|it| (it.subject.starts_with('⟨'), it.measure)))
        })
    }

    fn form(&self, Sum(row, offset): &Sum) -> Option<Form> {
        let named = |row: &Row| Some(self.named.iter().find(|it| it.row == *row)?.form.clone());
        Some(&row.as_ref().map_or(Some(constant(0)), named)? + &Form::constant(offset.clone()))
    }

    /// The block that a variable surely points to the start of.
    fn array(&self, name: &Name) -> Option<&Slot> {
        let (var, _) = self.cfg.declared().find(|(_, var)| var.name == *name)?;
        let pointer = self.state.value(Key::Var(var))?.only_pointer()?;
        let target = pointer.only_target().filter(|target| target.path.is_empty())?;
        let is_start =
            pointer.null.or(pointer.dangling).is_none() && pointer.offset.as_constant()?.is_zero();
        self.state.slot(target.key).filter(|_| is_start)
    }

    fn proposals(&self) -> Vec<Invariant> {
        let row = |symbol: &_| match self.name(&Form::variable(*symbol))? {
            Sum(Some(row), n) => Some(Polynomial::from(&Linear::variable(row).with_offset(n))),
            Sum(None, n) => Some(Polynomial::from(&Linear::constant(n))),
        };
        let zeros =
            self.state.numbers.equalities().filter_map(|zero| zero.substituted(usize::MAX, row));
        let mut found: Vec<_> =
            zeros.filter(|it| it.degree() > 1).map(|it| Invariant::Zero(it.primitive())).collect();
        for (_, var) in self.cfg.declared() {
            let Some(slot) = self.array(&var.name).filter(|slot| !slot.is_one_cell()) else {
                continue;
            };
            let size = slot.size().form().and_then(|size| self.name(size));
            let size = size.or_else(|| {
                Some(Sum(
                    Some(Row { measure: Measure::Size, ..Row::of(var.name.clone()) }),
                    Int::ZERO,
                ))
            });
            let inner = slot.cells.bounds().map(|bound| self.name(bound));
            let bounds: Vec<_> =
                [Some(Sum(None, Int::ZERO))].into_iter().chain(inner).chain([size]).collect();
            let whole = slot.cells.all(&self.state.numbers);
            for (value, ends) in slot.cells.values().zip(bounds.windows(2)) {
                let [Some(start), Some(end)] = ends else { continue };
                if start == end {
                    continue;
                }
                value.for_each_part(&mut |fields, part| {
                    for claim in self.claims(part, &whole.at(fields)) {
                        let (array, range) =
                            (var.name.clone(), [start.clone(), end.clone()].into());
                        found.push(Invariant::Cells { array, range, fields: fields.into(), claim });
                    }
                });
            }
        }
        found
    }

    /// What is known of a segment, beyond what the row of the whole array shows.
    fn claims(&self, part: &Value, whole: &Value) -> Vec<Claim> {
        let (numbers, mut claims) = (&self.state.numbers, Vec::new());
        let may_be_null = |value: &Value| value.pointer().is_some_and(|it| it.null.is_some());
        claims.extend((may_be_null(whole) && !may_be_null(part)).then_some(Claim::NotNull));
        if part.is_only_int() {
            let [own, all] = [part, whole].map(|it| numbers.number_of(&it.int).interval().clone());
            let is_new =
                |(op, n): &(Comparison, Int)| !ends(&all).any(|other| other == (*op, n.clone()));
            claims
                .extend(ends(&own).filter(is_new).map(|(op, n)| Claim::Compare(op, Sum(None, n))));
            let drift =
                Some(numbers.number_of(&part.drift)).filter(|_| own.as_constant().is_none());
            for form in part
                .int
                .forms()
                .filter(|_| drift.as_ref().is_none_or(|it| it.as_constant().is_none()))
            {
                for (op, n) in ends(&numbers.distance(&part.int, form)) {
                    claims.extend(
                        self.name(&(form + &Form::constant(n)))
                            .filter(|it| it.0.is_some())
                            .map(|it| strict(op, it)),
                    );
                }
            }
            let ends = drift.iter().filter(|it| !it.is_bottom()).flat_map(|it| ends(it.interval()));
            claims.extend(ends.map(|(op, n)| Claim::CompareWithIndex(op, n)));
        }
        claims.extend((whole.may_be_uninit && claims.is_empty()).then_some(Claim::Initialized));
        claims
    }

    fn holds(&self, invariant: &Invariant) -> Option<bool> {
        let numbers = &self.state.numbers;
        let (slot, [start, end], fields, claim) = match invariant {
            Invariant::Zero(zero) => {
                return Some(
                    numbers.implies(zero, |row| self.form(&Sum(Some(row.clone()), Int::ZERO))),
                );
            }
            Invariant::Cells { array, range, fields, claim } => {
                (self.array(array)?, &**range, fields, claim)
            }
        };
        let cells =
            slot.cells.between([&self.form(start)?, &self.form(end)?], slot.size(), numbers);
        if cells.is_bottom() {
            return Some(true);
        }
        let part = cells.get(fields).filter(|_| fields.is_empty() || cells.is_only_record())?;
        let always = |distance: &Interval, op: Comparison, n: &Int| {
            part.is_only_int()
                && Interval::refine(op.negated(), distance, &Interval::constant(n)).is_bottom()
        };
        Some(match claim {
            Claim::Initialized => !part.may_be_uninit && part.foreign == Foreign::No,
            Claim::NotNull => part.only_pointer()?.null.is_none(),
            Claim::Compare(op, sum) => {
                always(&numbers.distance(&part.int, &self.form(sum)?), *op, &Int::ZERO)
            }
            Claim::CompareWithIndex(op, n) => {
                !part.drift.is_absent() && always(numbers.number_of(&part.drift).interval(), *op, n)
            }
        })
    }
}

/// How the members of an interval compare with its ends.
fn ends(interval: &Interval) -> impl Iterator<Item = (Comparison, Int)> + use<> {
    let ends = match interval.as_constant() {
        Some(n) => [Some((Comparison::Eq, n.clone())), None],
        None => [(Comparison::Ge, interval.low()), (Comparison::Le, interval.high())]
            .map(|(op, n)| Some((op, n?.clone()))),
    };
    ends.into_iter().flatten()
}

/// `< n` reads better than `≤ n - 1`.
fn strict(op: Comparison, Sum(row, n): Sum) -> Claim {
    match op {
        Comparison::Le if n == Int::MINUS_ONE => {
            Claim::Compare(Comparison::Lt, Sum(row, Int::ZERO))
        }
        Comparison::Ge if n == Int::ONE => Claim::Compare(Comparison::Gt, Sum(row, Int::ZERO)),
        _ => Claim::Compare(op, Sum(row, n)),
    }
}
