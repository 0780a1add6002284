//! One abstract value for each variable: `sign`, `extended-sign`, `constant` and `interval`.

use std::hash::Hash;

use tip_domains::{
    Comparison, Constant, Constraint, ExtendedSign, Int, Interval, Lattice, Linear, Octagon,
    Packed, Relational as _, Sign, Thresholds, ValueDomain,
};
use tip_ir::{Term, TermId, Var, VarId, with_room};

use super::{Domain, Element, Numbers, Operator, Scope, Source, Values, operators};
use crate::flow::Env;
use crate::marking::Placing;
use crate::{Context, Flow, Hasse, Row, Shown};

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

fn eval<V: Element>(scope: &Scope<V::Domain>, env: &Env<V>, term: TermId) -> V {
    let (domain, eval) = (&scope.domain, |term| with_room(|| eval(scope, env, term)));
    let zero = || domain.constant(&Int::ZERO);
    match scope[term] {
        Term::Int(ref value) => domain.constant(value),
        Term::Var(var) => env.get(var),
        Term::Arithmetic(op, left, right) => {
            domain.binary(Operator::Arithmetic(op), &eval(left), &eval(right))
        }
        Term::Compare(op, left, right) => {
            domain.binary(Operator::Comparison(op), &eval(left), &eval(right))
        }
        Term::Not(operand) => {
            domain.binary(Operator::Comparison(Comparison::Eq), &eval(operand), &zero())
        }
        Term::And(left, right) => logical(domain, &eval(left), &eval(right), |a, b| a && b),
        Term::Or(left, right) => logical(domain, &eval(left), &eval(right), |a, b| a || b),
        Term::Length(_) => domain.refine(Comparison::Ge, &domain.top(), &zero()),
        _ => domain.top(),
    }
}

pub(super) fn logical<V: Lattice>(
    domain: &impl Domain<Element = V>,
    left: &V,
    right: &V,
    op: fn(bool, bool) -> bool,
) -> V {
    let can_be = |value: &V, truth: bool| {
        let test = if truth { Comparison::Ne } else { Comparison::Eq };
        !domain.refine(test, value, &domain.constant(&Int::ZERO)).is_bottom()
    };
    let mut result = V::bottom();
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        if can_be(left, a) && can_be(right, b) {
            result.join(&domain.constant(if op(a, b) { &Int::ONE } else { &Int::ZERO }));
        }
    }
    result
}

impl<V: Element> Numbers for Option<Env<V>> {
    type Domain = V::Domain;

    fn unknown(scope: &Scope<V::Domain>, vars: impl Iterator<Item = VarId>) -> Self {
        let mut env = Env::bottom();
        vars.for_each(|var| env.set(scope, var, scope.domain.top()));
        Some(env)
    }

    fn assign(&mut self, scope: &Scope<V::Domain>, var: VarId, value: Source) {
        let Some(env) = self else { return };
        let value = match value {
            Source::Term(term) => eval(scope, env, term),
            Source::Variable(other) => env.get(other),
            Source::Between(low, high) => scope.domain.range(&low.into(), &high.into()),
            Source::Unknown => scope.domain.top(),
        };
        env.set(scope, var, value);
    }

    fn assume(
        &mut self,
        scope: &Scope<V::Domain>,
        op: Comparison,
        left: TermId,
        right: Option<TermId>,
    ) {
        let Some(env) = self else { return };
        let a = eval(scope, env, left);
        let b = right
            .map_or_else(|| scope.domain.constant(&Int::ZERO), |right| eval(scope, env, right));
        let sides = [
            (Some(left), scope.domain.refine(op, &a, &b)),
            (right, scope.domain.refine(op.flipped(), &b, &a)),
        ];
        for (term, value) in sides {
            if value.is_bottom() {
                return *self = None;
            }
            if let Some(&Term::Var(var)) = term.map(|term| &scope[term]) {
                env.set(scope, var, value);
            }
        }
    }

    fn discard(&mut self, scope: &Scope<V::Domain>, var: VarId) {
        self.iter_mut().for_each(|env| env.set(scope, var, V::bottom()));
    }

    fn drop_temporaries(&mut self, _: &Scope<V::Domain>) {
        self.iter_mut().for_each(Env::drop_temporaries);
    }

    fn widen_to(&mut self, scope: &Scope<V::Domain>, next: &Self, thresholds: Option<&Thresholds>) {
        let Some(thresholds) = thresholds else { return self.widen(next, &Thresholds::default()) };
        let old = self.clone().unwrap_or_else(Env::bottom);
        self.join(next);
        if let Some(env) = self {
            env.update_changed(&old, scope, |_, value| scope.domain.rounded_out(value, thresholds));
        }
    }

    fn narrow_from(&mut self, scope: &Scope<V::Domain>, old: &Self) {
        if let (Some(env), Some(old)) = (self, old) {
            env.update_changed(old, scope, |var, next| scope.domain.narrowed(&old.get(var), next));
        }
    }

    fn entry(&self, scope: &Scope<V::Domain>, args: &[TermId], callee: &Scope<V::Domain>) -> Self {
        let (env, mut entry) = (self.as_ref()?, Env::bottom());
        for (&param, &arg) in callee.params.iter().zip(args) {
            entry.set(callee, param, eval(scope, env, arg));
        }
        Some(entry)
    }

    fn summary(&self, scope: &Scope<V::Domain>) -> Self {
        let mut summary = Env::bottom();
        summary.set(scope, scope.result, self.as_ref()?.get(scope.result));
        Some(summary)
    }

    fn receive(
        &mut self,
        scope: &Scope<V::Domain>,
        _: &[TermId],
        result: VarId,
        summary: &Self,
        callee: &Scope<V::Domain>,
    ) {
        if let (Some(env), Some(summary)) = (self, summary) {
            env.set(scope, result, summary.get(callee.result));
        }
    }

    fn shape(&self, scope: &Scope<V::Domain>, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        let mut rectangle = Packed::<Octagon, usize>::top();
        for (axis, var) in axes.into_iter().enumerate() {
            let value = self.as_ref().map_or_else(V::bottom, |env| env.get(var));
            rectangle.assume_within(&Linear::variable(axis), &scope.domain.bounds(&value)?);
        }
        Some(rectangle.constraints())
    }

    fn show(&self, scope: &Scope<V::Domain>) -> Shown {
        let Some(env) = self else { return Shown::Unreachable };
        let entry =
            |(id, var): (VarId, &Var)| (Row::of(var.name.clone()), scope.domain.show(&env.get(id)));
        Shown::Map(scope.declared().map(entry).collect())
    }

    fn show_variable(&self, scope: &Scope<V::Domain>, var: VarId) -> Shown {
        self.as_ref().map_or(Shown::Unreachable, |env| scope.domain.show(&env.get(var)))
    }

    fn concretized(&self, scope: &Scope<V::Domain>, var: VarId) -> String {
        operators::concretized(
            &scope.domain,
            &self.as_ref().map_or_else(V::bottom, |env| env.get(var)),
        )
    }

    fn show_integer(scope: &Scope<V::Domain>, n: &Int) -> String {
        scope.domain.show(&scope.domain.constant(n)).to_string()
    }

    fn hasse(&self, scope: &Scope<V::Domain>) -> Option<Hasse> {
        let values = self.iter().flat_map(|env| scope.declared().map(|(var, _)| env.get(var)));
        scope.domain.hasse(values.collect())
    }

    fn place(
        written: &str,
        solution: &str,
        scope: &Scope<V::Domain>,
        states: &[&Self],
    ) -> Option<Placing> {
        let envs = states.iter().copied().flatten();
        let known = envs.flat_map(|env| scope.declared().map(|(var, _)| env.get(var)));
        Some(scope.domain.place(written, solution, known))
    }

    fn show_term(&self, scope: &Scope<V::Domain>, term: TermId) -> Shown {
        let value = |env: &Env<V>| scope.domain.show(&eval(scope, env, term));
        self.as_ref().map_or(Shown::Unreachable, value)
    }
}
