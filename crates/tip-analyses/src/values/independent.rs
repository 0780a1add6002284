//! One abstract value for each variable: `sign`, `extended-sign`, `constant` and `interval`.

use std::hash::Hash;

use tip_domains::{
    Comparison, Constant, Constraint, ExtendedSign, Int, Interval, Lattice, Linear, Octagon,
    Packed, Relational as _, Sign, Thresholds, ValueDomain,
};
use tip_ir::{Cfg, Term, TermId, Var, VarId, with_room};

use super::{Numbers, Scope, Source, Values, operators};
use crate::flow::Env;
use crate::marking::{Placing, elements};
use crate::{Context, Flow, Row, Shown, Table};

/// How much it takes for an analysis with this lattice to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Finite,
    /// Infinitely many elements, but no infinite chain. Recursion can make endless contexts.
    Wide,
    /// Infinite ascending chains. Loops need widening.
    Tall,
}

/// A domain that can be an analysis.
pub trait Value: ValueDomain + Eq + Hash + Send + Sync + 'static {
    const SIZE: Size;

    /// The book's ω: the least value above this one that has only thresholds for bounds.
    #[must_use]
    fn rounded_out(&self, _thresholds: &Thresholds) -> Self {
        self.clone()
    }

    /// Its bounds, if it can be drawn as a side of a box.
    fn bounds(&self) -> Option<Interval> {
        None
    }
}

impl Value for Sign {
    const SIZE: Size = Size::Finite;
}

impl Value for ExtendedSign {
    const SIZE: Size = Size::Finite;
}

impl Value for Constant {
    const SIZE: Size = Size::Wide;
}

impl Value for Interval {
    const SIZE: Size = Size::Tall;

    fn rounded_out(&self, thresholds: &Thresholds) -> Self {
        let low = self.low().and_then(|low| thresholds.below(low));
        let high = self.high().and_then(|high| thresholds.above(high));
        Interval::new(low.cloned(), high.cloned())
    }

    fn bounds(&self) -> Option<Interval> {
        Some(self.clone())
    }
}

impl Flow {
    /// The analysis that gives each variable a `V`.
    pub const fn of_values<V: Value>() -> Self {
        Self::with_contexts::<Values<Option<Env<V>>>>(Context::None)
    }
}

fn eval<V: Value>(cfg: &Cfg, env: &Env<V>, term: TermId) -> V {
    let eval = |term| with_room(|| eval(cfg, env, term));
    let zero = || V::constant(&Int::ZERO);
    match cfg[term] {
        Term::Int(ref value) => V::constant(value),
        Term::Var(var) => env.get(var),
        Term::Arithmetic(op, left, right) => V::arithmetic(op, &eval(left), &eval(right)),
        Term::Compare(op, left, right) => V::compare(op, &eval(left), &eval(right)),
        Term::Not(operand) => V::compare(Comparison::Eq, &eval(operand), &zero()),
        Term::And(left, right) => logical(&eval(left), &eval(right), |a, b| a && b),
        Term::Or(left, right) => logical(&eval(left), &eval(right), |a, b| a || b),
        Term::Length(_) => V::refine(Comparison::Ge, &V::top(), &zero()),
        _ => V::top(),
    }
}

pub(super) fn logical<V: Value>(left: &V, right: &V, op: fn(bool, bool) -> bool) -> V {
    let can_be = |value: &V, truth: bool| {
        let test = if truth { Comparison::Ne } else { Comparison::Eq };
        !V::refine(test, value, &V::constant(&Int::ZERO)).is_bottom()
    };
    let mut result = V::bottom();
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        if can_be(left, a) && can_be(right, b) {
            result.join(&V::constant(if op(a, b) { &Int::ONE } else { &Int::ZERO }));
        }
    }
    result
}

impl<V: Value> Numbers for Option<Env<V>> {
    const SIZE: Size = V::SIZE;

    fn unknown(scope: &Scope, vars: impl Iterator<Item = VarId>) -> Self {
        let mut env = Env::bottom();
        vars.for_each(|var| env.set(scope, var, V::top()));
        Some(env)
    }

    fn assign(&mut self, scope: &Scope, var: VarId, value: Source) {
        let Some(env) = self else { return };
        let value = match value {
            Source::Term(term) => eval(scope, env, term),
            Source::Variable(other) => env.get(other),
            Source::Between(low, high) => V::range(&low.into(), &high.into()),
            Source::Unknown => V::top(),
        };
        env.set(scope, var, value);
    }

    fn assume(&mut self, scope: &Scope, op: Comparison, left: TermId, right: Option<TermId>) {
        let Some(env) = self else { return };
        let a = eval(scope, env, left);
        let b = right.map_or_else(|| V::constant(&Int::ZERO), |right| eval(scope, env, right));
        let sides = [(Some(left), V::refine(op, &a, &b)), (right, V::refine(op.flipped(), &b, &a))];
        for (term, value) in sides {
            if value.is_bottom() {
                return *self = None;
            }
            if let Some(&Term::Var(var)) = term.map(|term| &scope[term]) {
                env.set(scope, var, value);
            }
        }
    }

    fn discard(&mut self, scope: &Scope, var: VarId) {
        self.iter_mut().for_each(|env| env.set(scope, var, V::bottom()));
    }

    fn drop_temporaries(&mut self, _: &Scope) {
        self.iter_mut().for_each(Env::drop_temporaries);
    }

    fn widen_to(&mut self, scope: &Scope, next: &Self, thresholds: Option<&Thresholds>) {
        let Some(thresholds) = thresholds else { return self.widen(next, &Thresholds::default()) };
        let old = self.clone().unwrap_or_else(Env::bottom);
        self.join(next);
        if let Some(env) = self {
            env.update_changed(&old, scope, |value| value.rounded_out(thresholds));
        }
    }

    fn entry(&self, scope: &Scope, args: &[TermId], callee: &Scope) -> Self {
        let (env, mut entry) = (self.as_ref()?, Env::bottom());
        for (&param, &arg) in callee.params.iter().zip(args) {
            entry.set(callee, param, eval(scope, env, arg));
        }
        Some(entry)
    }

    fn summary(&self, scope: &Scope) -> Self {
        let mut summary = Env::bottom();
        summary.set(scope, scope.result, self.as_ref()?.get(scope.result));
        Some(summary)
    }

    fn receive(
        &mut self,
        scope: &Scope,
        _: &[TermId],
        result: VarId,
        summary: &Self,
        callee: &Scope,
    ) {
        if let (Some(env), Some(summary)) = (self, summary) {
            env.set(scope, result, summary.get(callee.result));
        }
    }

    fn shape(&self, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        let mut rectangle = Packed::<Octagon, usize>::top();
        for (axis, var) in axes.into_iter().enumerate() {
            let value = self.as_ref().map_or_else(V::bottom, |env| env.get(var));
            rectangle.assume_within(&Linear::variable(axis), &value.bounds()?);
        }
        Some(rectangle.constraints())
    }

    fn show(&self, scope: &Scope) -> Shown {
        let Some(env) = self else { return Shown::Unreachable };
        let entry =
            |(id, var): (VarId, &Var)| (Row::of(var.name.clone()), Shown::element(&env.get(id)));
        Shown::Map(scope.declared().map(entry).collect())
    }

    fn show_variable(&self, var: VarId) -> Shown {
        self.as_ref().map_or(Shown::Unreachable, |env| Shown::element(&env.get(var)))
    }

    fn concretized(&self, var: VarId) -> String {
        operators::concretized(&self.as_ref().map_or_else(V::bottom, |env| env.get(var)))
    }

    fn show_integer(n: &Int) -> String {
        V::constant(n).to_string()
    }

    fn operator_tables() -> Vec<(String, Table)> {
        operators::tables::<V>()
    }

    fn place(written: &str, solution: &str, scope: &Scope, states: &[&Self]) -> Option<Placing> {
        let envs = states.iter().copied().flatten();
        let known = envs.flat_map(|env| scope.declared().map(|(var, _)| env.get(var)));
        Some(elements::place(written, solution, known))
    }

    fn show_term(&self, scope: &Scope, term: TermId) -> Shown {
        let value = |env: &Env<V>| Shown::element(&eval(scope, env, term));
        self.as_ref().map_or(Shown::Unreachable, value)
    }
}
