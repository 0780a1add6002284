//! Linear constraints between variables: `octagon` and `polyhedra`.

use tip_domains::{
    Arithmetic, Comparison, Constraint, Int, Interval, Lattice, Linear, Packed, Relational, Shape,
    Thresholds, ValueDomain,
};
use tip_ir::{Term, TermId, VarId, index_of, with_room};

use super::independent::logical;
use super::{BuiltIn, Numbers, Source, Values, operators};
use crate::flow::is_temporary;
use crate::{Context, Flow, Shown};

/// A longer sum is replaced by its bounds.
const MAX_TERMS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Dimension {
    Var(VarId),
    /// What a parameter was at the entry, so that a summary can relate the result to it.
    Initial(usize),
    /// An argument of the call that is being made.
    Argument(usize),
    /// A value on its way into a variable.
    New,
}

use Dimension::{Argument, Initial, New, Var};

type State<R> = Packed<R, Dimension>;

/// What is not linear is computed on intervals.
type Scope = super::Scope<BuiltIn<Interval>>;

impl Flow {
    pub(crate) const fn of_relations<R: Shape + Send + Sync + 'static>() -> Self {
        Self::with_contexts::<Values<State<R>>>(Context::None)
    }
}

/// `linear + rest`, where `rest` covers the parts that are not linear.
struct Form {
    linear: Linear<Dimension>,
    rest: Interval,
}

impl Form {
    fn exactly(linear: Linear<Dimension>) -> Self {
        Self { linear, rest: Interval::constant(&Int::ZERO) }
    }

    /// A division by zero has no value. Any will do, as the run ends there.
    fn within(rest: Interval) -> Self {
        match rest.as_constant() {
            Some(value) => Self::exactly(Linear::constant(value.clone())),
            None if rest.is_bottom() => Self::within(Interval::top()),
            None => Self { linear: Linear::constant(Int::ZERO), rest },
        }
    }

    fn range<R: Shape>(&self, state: &State<R>) -> Interval {
        Interval::arithmetic(Arithmetic::Add, &state.bounds(&self.linear), &self.rest)
    }

    fn of<R: Shape>(scope: &Scope, state: &State<R>, term: TermId) -> Self {
        let form = |term| with_room(|| Self::of(scope, state, term));
        let range = |term| form(term).range(state);
        let zero = Interval::constant(&Int::ZERO);
        Self::within(match scope[term] {
            Term::Int(ref value) => Interval::constant(value),
            Term::Var(var) => return Self::of_variable(scope, var),
            Term::Arithmetic(op, left, right) => return form(left).apply(op, form(right), state),
            Term::Compare(op, left, right) => {
                let difference = form(left).apply(Arithmetic::Sub, form(right), state);
                Interval::compare(op, &difference.range(state), &zero)
            }
            Term::Not(operand) => Interval::compare(Comparison::Eq, &range(operand), &zero),
            Term::And(left, right) => {
                logical(&scope.domain, &range(left), &range(right), |a, b| a && b)
            }
            Term::Or(left, right) => {
                logical(&scope.domain, &range(left), &range(right), |a, b| a || b)
            }
            Term::Length(_) => Interval::at_least(0),
            _ => Interval::top(),
        })
    }

    fn of_variable(scope: &Scope, var: VarId) -> Self {
        match scope.non_integers.contains(index_of(var)) {
            true => Self::within(Interval::top()),
            false => Self::exactly(Linear::variable(Var(var))),
        }
    }

    fn apply<R: Shape>(self, op: Arithmetic, other: Self, state: &State<R>) -> Self {
        let ranges = || [self.range(state), other.range(state)];
        let scaled = |form: &Self, factor: &Int| Self {
            linear: form.linear.scaled(factor),
            rest: Interval::arithmetic(Arithmetic::Mul, &form.rest, &Interval::constant(factor)),
        };
        let rest = || Interval::arithmetic(op, &self.rest, &other.rest);
        let linear = match op {
            Arithmetic::Add => Some(Self { linear: &self.linear + &other.linear, rest: rest() }),
            Arithmetic::Sub => Some(Self { linear: &self.linear - &other.linear, rest: rest() }),
            Arithmetic::Mul => match ranges().each_ref().map(Interval::as_constant) {
                [_, Some(factor)] => Some(scaled(&self, factor)),
                [Some(factor), _] => Some(scaled(&other, factor)),
                _ => None,
            },
            Arithmetic::Div | Arithmetic::Rem => None,
        };
        linear.filter(Self::is_small).unwrap_or_else(|| {
            let [left, right] = ranges();
            Self::within(Interval::arithmetic(op, &left, &right))
        })
    }

    fn is_small(&self) -> bool {
        let terms = self.linear.terms();
        let mut numbers = terms.iter().map(|(_, factor)| factor).chain([self.linear.offset()]);
        terms.len() <= MAX_TERMS && numbers.all(|number| number.bits() <= 256)
    }

    fn assign_to<R: Shape>(&self, target: Dimension, state: &mut State<R>) {
        if let Some(rest) = self.rest.as_constant() {
            return Relational::assign(
                state,
                &target,
                &(&self.linear + &Linear::constant(rest.clone())),
            );
        }
        state.assume_within(&(&Linear::variable(New) - &self.linear), &self.rest);
        state.forget(&target);
        state.rename(|&it| if it == New { target } else { it });
    }
}

impl<R: Shape + Send + Sync + 'static> Numbers for State<R> {
    type Domain = BuiltIn<Interval>;

    const IS_RELATIONAL: bool = true;

    fn unknown(_: &Scope, _: impl Iterator<Item = VarId>) -> Self {
        Self::top()
    }

    fn assign(&mut self, scope: &Scope, var: VarId, value: Source) {
        let form = match value {
            _ if scope.non_integers.contains(index_of(var)) => return,
            Source::Term(term) => Form::of(scope, self, term),
            Source::Variable(other) => Form::of_variable(scope, other),
            Source::Between(low, high) => Form::within(Interval::range(&low.into(), &high.into())),
            Source::Unknown => return self.forget(&Var(var)),
        };
        form.assign_to(Var(var), self);
    }

    fn assume(&mut self, scope: &Scope, op: Comparison, left: TermId, right: Option<TermId>) {
        let mut difference = Form::of(scope, self, left);
        if let Some(right) = right {
            difference = difference.apply(Arithmetic::Sub, Form::of(scope, self, right), self);
        }
        let holds = |op| {
            let allowed = Interval::refine(op, &Interval::top(), &Interval::constant(&Int::ZERO));
            let mut state = self.clone();
            let allowed = Interval::arithmetic(Arithmetic::Sub, &allowed, &difference.rest);
            state.assume_within(&difference.linear, &allowed);
            state
        };
        *self = match op {
            Comparison::Ne => match (holds(Comparison::Lt), holds(Comparison::Gt)) {
                (below, above) if below.is_bottom() => above,
                (below, above) if above.is_bottom() => below,
                _ => return,
            },
            _ => holds(op),
        };
    }

    fn discard(&mut self, _: &Scope, var: VarId) {
        self.forget(&Var(var));
    }

    fn drop_temporaries(&mut self, scope: &Scope) {
        self.retain(|it| !matches!(*it, Var(var) if is_temporary(scope, var)));
    }

    fn widen_to(&mut self, _: &Scope, next: &Self, _: Option<&Thresholds>) {
        self.widen(next, &Thresholds::default());
    }

    fn entry(&self, scope: &Scope, args: &[TermId], callee: &Scope) -> Self {
        let mut entry = with_arguments(self, scope, args);
        let is_tracked = |at: usize| !callee.non_integers.contains(index_of(callee.params[at]));
        entry.retain(|it| matches!(*it, Argument(at) if is_tracked(at)));
        entry.rename(|&it| if let Argument(at) = it { Initial(at) } else { it });
        for (at, &param) in callee.params.iter().enumerate().filter(|(at, _)| is_tracked(*at)) {
            Relational::assign(&mut entry, &Var(param), &Linear::variable(Initial(at)));
        }
        entry
    }

    fn summary(&self, scope: &Scope) -> Self {
        let mut summary = self.clone();
        summary.retain(|it| matches!(it, Initial(_)) || *it == Var(scope.result));
        summary.rename(|&it| if let Initial(at) = it { Argument(at) } else { New });
        summary
    }

    fn receive(
        &mut self,
        scope: &Scope,
        args: &[TermId],
        result: VarId,
        summary: &Self,
        _: &Scope,
    ) {
        *self = with_arguments(self, scope, args);
        self.meet(summary);
        self.forget(&Var(result));
        let is_tracked = !scope.non_integers.contains(index_of(result));
        self.retain(|it| !matches!(it, Argument(_)) && (is_tracked || *it != New));
        self.rename(|&it| if it == New { Var(result) } else { it });
    }

    fn show(&self, scope: &Scope) -> Shown {
        let mut visible = self.clone();
        visible.retain(|it| matches!(*it, Var(var) if scope[var].is_declared()));
        let name = |it: &Dimension| if let Var(var) = *it { scope[var].name.as_str() } else { "" };
        let text = |it: &Constraint<Dimension>| it.map(name).display(|name| name.to_string());
        Shown::Set(visible.constraints().iter().map(text).collect())
    }

    fn show_variable(&self, _: &Scope, var: VarId) -> Shown {
        Shown::element(&self.bounds(&Linear::variable(Var(var))))
    }

    fn concretized(&self, scope: &Scope, var: VarId) -> String {
        operators::concretized(&scope.domain, &self.bounds(&Linear::variable(Var(var))))
    }

    fn show_term(&self, scope: &Scope, term: TermId) -> Shown {
        Shown::element(&Form::of(scope, self, term).range(self))
    }

    fn shape(&self, _: &Scope, [x, y]: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        let mut plane = self.clone();
        for (axis, var) in [x, y].into_iter().enumerate() {
            Relational::assign(&mut plane, &Argument(axis), &Linear::variable(Var(var)));
        }
        plane.retain(|it| matches!(it, Argument(_)));
        let axis = |it: &Dimension| usize::from(*it == Argument(1));
        Some(plane.constraints().iter().map(|constraint| constraint.map(axis)).collect())
    }

    fn was_coarsened(&self) -> bool {
        Relational::was_coarsened(self)
    }
}

fn with_arguments<R: Shape>(state: &State<R>, scope: &Scope, args: &[TermId]) -> State<R> {
    let mut extended = state.clone();
    for (at, &arg) in args.iter().enumerate() {
        Form::of(scope, state, arg).assign_to(Argument(at), &mut extended);
    }
    extended
}
