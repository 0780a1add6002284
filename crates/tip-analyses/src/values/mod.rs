//! The analyses of integer values. They all read a function in the same way, which is here, and
//! differ in the [`Numbers`] that they keep about its variables.

mod domain;
mod independent;
mod integers;
mod notation;
pub(crate) mod operators;
mod relational;

use std::collections::BTreeSet;
use std::hash::Hash;
use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_domains::{BitSet, Comparison, Constraint, Int, Lattice, Thresholds};
use tip_ir::ast::Expr;
use tip_ir::{
    AddressId, BlockId, Builtin, Cfg, Instr, InstrId, NodeKind, Term, TermId, VarId, index_of,
    with_room,
};
use tip_script::Problem;

pub use domain::Operator;
pub(crate) use domain::{BuiltIn, Domain, Element};
pub use independent::{Size, Value};

use crate::flow::{Dataflow, Interprocedural, Point, RunState};
use crate::marking::{Order, Placing};
use crate::{Hasse, Labels, Request, Shown, Subject, Table, Widening};

/// What is known of all the variables at once. Bottom is "unreachable".
pub(crate) trait Numbers: Lattice + Eq + Hash + Send + Sync + 'static {
    type Domain: Domain;

    const IS_RELATIONAL: bool = false;

    /// Reachable, with the given variables unknown.
    fn unknown(scope: &Scope<Self::Domain>, vars: impl Iterator<Item = VarId>) -> Self;

    fn assign(&mut self, scope: &Scope<Self::Domain>, var: VarId, value: Source);

    /// Keeps the part where `left op right`. Without `right`, it is 0.
    fn assume(
        &mut self,
        scope: &Scope<Self::Domain>,
        op: Comparison,
        left: TermId,
        right: Option<TermId>,
    );

    /// The variable will not be read again.
    fn discard(&mut self, scope: &Scope<Self::Domain>, var: VarId);

    fn drop_temporaries(&mut self, scope: &Scope<Self::Domain>);

    /// Without thresholds it is the standard widening.
    fn widen_to(
        &mut self,
        scope: &Scope<Self::Domain>,
        next: &Self,
        thresholds: Option<&Thresholds>,
    );

    /// This state is what the equations give in a descending pass, at a loop head that had `old`.
    fn narrow_from(&mut self, _scope: &Scope<Self::Domain>, _old: &Self) {}

    /// The state in which the callee's parameters are the arguments.
    fn entry(
        &self,
        scope: &Scope<Self::Domain>,
        args: &[TermId],
        callee: &Scope<Self::Domain>,
    ) -> Self;

    /// What the state at the exit says about the result.
    fn summary(&self, scope: &Scope<Self::Domain>) -> Self;

    fn receive(
        &mut self,
        scope: &Scope<Self::Domain>,
        args: &[TermId],
        result: VarId,
        summary: &Self,
        callee: &Scope<Self::Domain>,
    );

    fn show(&self, scope: &Scope<Self::Domain>) -> Shown;

    fn show_term(&self, scope: &Scope<Self::Domain>, term: TermId) -> Shown;

    fn show_variable(&self, scope: &Scope<Self::Domain>, var: VarId) -> Shown;

    /// γ of a variable's value, as a set of integers.
    fn concretized(&self, scope: &Scope<Self::Domain>, var: VarId) -> String;

    /// The value that stands for an integer, as it is written.
    fn show_integer(_scope: &Scope<Self::Domain>, n: &Int) -> String {
        n.to_string()
    }

    fn hasse(&self, _scope: &Scope<Self::Domain>) -> Option<Hasse> {
        None
    }

    /// See [`Solved::place`](crate::Solved::place).
    fn place(
        _written: &str,
        _solution: &str,
        _: &Scope<Self::Domain>,
        _states: &[&Self],
    ) -> Option<Placing> {
        None
    }

    fn shape(
        &self,
        scope: &Scope<Self::Domain>,
        axes: [VarId; 2],
    ) -> Option<Vec<Constraint<usize>>>;

    /// Whether a limit on its size has cost precision.
    fn was_coarsened(&self) -> bool {
        false
    }
}

/// A function's CFG and the operators, as [`Numbers`] see them.
pub(crate) struct Scope<D> {
    domain: D,
    cfg: Arc<Cfg>,
    /// Worked out only for relational domains.
    non_integers: BitSet,
}

impl<D> Deref for Scope<D> {
    type Target = Cfg;

    fn deref(&self) -> &Cfg {
        &self.cfg
    }
}

/// What a variable can be set to.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    Term(TermId),
    Variable(VarId),
    Between(i64, i64),
    /// Any integer, or no integer at all: a pointer, a record or a function.
    Unknown,
}

/// What an instruction does to the variables. It is both applied and written as a constraint.
enum Update {
    Set(VarId, Source),
    /// The variable gets the join of the others.
    Load(VarId, Vec<VarId>),
    /// A weak update: each variable that may be written may also keep its value.
    Store(AddressId, TermId),
}

/// What an edge does with the condition that leads to it.
#[derive(Clone, Copy)]
enum Test {
    /// Keeps the part of the state in which it holds.
    Assume,
    /// Keeps the whole state, unless it cannot hold.
    Feasible,
}

/// Constants can differ at every depth of a recursion. This many are kept apart.
const RECURSIVE_CONTEXTS: usize = 32;

pub(crate) struct Values<N: Numbers> {
    function: Subject,
    scope: Scope<N::Domain>,
    branches: bool,
    thresholds: Option<Thresholds>,
    widens: bool,
    /// The variables of which a pointer may also reach another activation's.
    shared: FxHashSet<VarId>,
}

impl<N: Numbers> Values<N> {
    pub fn with(domain: N::Domain, function: &Subject, request: &Request) -> Self {
        let has_thresholds = domain.has_thresholds()
            && !N::IS_RELATIONAL
            && request.options.widening == Widening::Thresholds;
        let non_integers =
            || integers::non_integers(function, request.world.has_pointer_arithmetic());
        let non_integers = if N::IS_RELATIONAL { non_integers() } else { BitSet::new() };
        Self {
            function: function.clone(),
            scope: Scope { domain, cfg: function.cfg.clone(), non_integers },
            branches: request.options.branches,
            thresholds: has_thresholds.then(|| literals(function).collect()),
            widens: request.options.widening != Widening::None,
            shared: function.shared_variables(request.world),
        }
    }

    fn updates(&self, id: InstrId, mut update: impl FnMut(Update)) {
        let (var, source) = match self.scope.instrs[id] {
            Instr::Assign { var, ref fields, value } if fields.is_empty() => {
                (var, Source::Term(value))
            }
            Instr::Declare(var) | Instr::Assign { var, .. } | Instr::Alloc { result: var, .. } => {
                (var, Source::Unknown)
            }
            // The state says nothing of any cell but the variables.
            Instr::Load(address) => match self.function.only_variables_at(address, &self.shared) {
                Some(vars) => return update(Update::Load(self.scope[address].loaded, vars)),
                None => (self.scope[address].loaded, Source::Unknown),
            },
            Instr::Store { address, value } => return update(Update::Store(address, value)),
            Instr::Call { result, .. } => {
                self.updates_by_callee(id).for_each(&mut update);
                (result, Source::Unknown)
            }
            Instr::Builtin { result, builtin, arg, .. } => match (builtin, arg) {
                (Builtin::Sink | Builtin::Sanitize, Some(arg)) => (result, Source::Term(arg)),
                (Builtin::Open | Builtin::Close, _) => (result, Source::Between(0, 0)),
                (Builtin::Getuchar, _) => (result, Source::Between(0, 255)),
                _ => (result, Source::Unknown),
            },
            Instr::Output(_) | Instr::Check { .. } => return,
        };
        update(Update::Set(var, source));
    }

    fn updates_by_callee(&self, call: InstrId) -> impl Iterator<Item = Update> {
        let reached = self.function.aliases.reachable_locals(call).iter();
        reached.map(|&var| Update::Set(var, Source::Unknown))
    }

    fn apply(&self, update: Update, state: &mut N) {
        let assigned = |state: &N, var, source| {
            let mut state = state.clone();
            state.assign(&self.scope, var, source);
            state
        };
        match update {
            Update::Set(var, source) => state.assign(&self.scope, var, source),
            Update::Load(var, others) => {
                let each = others.into_iter().map(|it| assigned(state, var, Source::Variable(it)));
                *state = each.reduce(|a, b| a.joined(&b)).unwrap_or_else(N::bottom);
            }
            Update::Store(address, value) => {
                let before = state.clone();
                for var in self.function.variables_at(address) {
                    state.join(&assigned(&before, var, Source::Term(value)));
                }
            }
        }
    }

    fn test_on(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool, Test)> {
        let (condition, holds) = self.function.guard(from, to)?;
        match self.function.kind_of_block(from) {
            kind if self.branches || kind == NodeKind::Assert => {
                Some((condition, holds, Test::Assume))
            }
            NodeKind::Condition => None,
            // `&&`, `||` and `?:` in a value are operators, and skip what cannot be evaluated.
            _ => Some((condition, holds, Test::Feasible)),
        }
    }

    fn assume(&self, condition: TermId, holds: bool, state: &mut N) {
        let scope = &self.scope;
        let oriented = |op: Comparison| if holds { op } else { op.negated() };
        with_room(|| match (&scope[condition], holds) {
            (&Term::Not(operand), _) => self.assume(operand, !holds, state),
            (&Term::And(left, right), true) | (&Term::Or(left, right), false) => {
                self.assume(left, holds, state);
                self.assume(right, holds, state);
            }
            (&Term::And(left, right), false) | (&Term::Or(left, right), true) => {
                let mut other = state.clone();
                self.assume(left, holds, state);
                self.assume(right, holds, &mut other);
                state.join(&other);
            }
            (&Term::Compare(op, left, right), _) => {
                state.assume(scope, oriented(op), left, Some(right))
            }
            _ => state.assume(scope, oriented(Comparison::Ne), condition, None),
        })
    }
}

impl<N: Numbers> Dataflow for Values<N> {
    type State = N;

    const STEP_COST: usize = if N::IS_RELATIONAL { 10 } else { N::Domain::STEP_COST };

    fn needs_widening(&self) -> bool {
        self.scope.domain.size() == Size::Tall
    }

    fn boundary(&self) -> N {
        N::unknown(&self.scope, self.function.cfg.params.iter().copied())
    }

    fn transfer(&self, point: Point, state: &mut N) {
        if let (Point::Instr(instr), false) = (point, state.is_bottom()) {
            self.updates(instr, |update| self.apply(update, state));
        }
    }

    fn follow(&self, from: BlockId, to: BlockId, state: &mut N) {
        let (function, scope) = (&self.function, &self.scope);
        match self.test_on(from, to) {
            Some((condition, holds, Test::Assume)) => self.assume(condition, holds, state),
            Some((condition, holds, Test::Feasible)) => {
                let mut taken = state.clone();
                self.assume(condition, holds, &mut taken);
                if taken.is_bottom() {
                    *state = taken;
                }
            }
            None => {}
        }
        if scope.leaves_node(from, to) {
            state.drop_temporaries(scope);
            function.finished_loop_state(from, to).for_each(|var| state.discard(scope, var));
        }
    }

    fn widen(&self, state: &mut N, next: &N) {
        match self.widens {
            true => state.widen_to(&self.scope, next, self.thresholds.as_ref()),
            false => state.join(next),
        }
    }

    fn narrow(&self, old: &N, next: &mut N) {
        next.narrow_from(&self.scope, old);
    }

    fn thresholds(&self) -> Vec<Int> {
        let all = self.thresholds.iter().flat_map(|_| literals(&self.function));
        BTreeSet::from_iter(all).into_iter().collect()
    }

    fn top(&self) -> Option<N> {
        let scope = &self.scope;
        Some(N::unknown(scope, scope.vars.iter().map(|(var, _)| var)))
    }

    fn show(&self, state: &N, _: &dyn Labels) -> Shown {
        if state.is_bottom() { Shown::Unreachable } else { state.show(&self.scope) }
    }

    fn show_entry(&self, state: &N, labels: &dyn Labels) -> Shown {
        let mut shown = self.show(state, labels);
        if let Shown::Map(variables) = &mut shown {
            variables.truncate(self.scope.params.len());
        }
        shown
    }

    fn show_result(&self, state: &N, _: &dyn Labels) -> Option<Shown> {
        Some(if state.is_bottom() {
            Shown::Unreachable
        } else {
            state.show_variable(&self.scope, self.scope.result)
        })
    }

    fn tables(&self, _: &dyn Labels) -> Vec<(String, Table)> {
        if N::IS_RELATIONAL { Vec::new() } else { self.scope.domain.tables() }
    }

    fn hasse(&self, state: &N) -> Option<Hasse> {
        state.hasse(&self.scope)
    }

    fn finish(&self) -> Vec<Problem> {
        self.scope.domain.finish()
    }

    fn order(&self) -> Order {
        if N::IS_RELATIONAL { Order::Implication } else { Order::Subset }
    }

    fn place(&self, written: &str, solution: &str, states: &[&N]) -> Option<Placing> {
        N::place(written, solution, &self.scope, states)
    }

    fn abstracted(&self, values: &RunState) -> Option<N> {
        let mut state = N::unknown(&self.scope, self.scope.declared().map(|(var, _)| var));
        for (var, _) in self.scope.declared() {
            if let Some(n) = values.get(index_of(var)).and_then(|it| it.as_ref()?.to_i64()) {
                state.assign(&self.scope, var, Source::Between(n, n));
            }
        }
        Some(state)
    }

    fn concretized(&self, state: &N) -> Vec<String> {
        self.scope.declared().map(|(var, _)| state.concretized(&self.scope, var)).collect()
    }

    fn value(&self, term: TermId, state: &N, _: &dyn Labels) -> Option<Shown> {
        let show = || state.show_term(&self.scope, term);
        Some(if state.is_bottom() { Shown::Unreachable } else { show() })
    }

    fn shape(&self, state: &N, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        state.shape(&self.scope, axes)
    }

    fn notice(&self, states: &[N]) -> Option<String> {
        let name = &self.function.name;
        states.iter().any(N::was_coarsened).then(|| {
            format!("`{name}` relates too many variables at once, so some relations are left out.")
        })
    }
}

impl<N: Numbers> Interprocedural for Values<N> {
    fn new(function: &Subject, request: &Request) -> Self {
        Self::with(Domain::new(request, function.cfg.blocks.len()), function, request)
    }

    fn for_program(functions: &[Subject], request: &Request) -> Vec<Self> {
        let domain = N::Domain::new(request, functions.iter().map(|it| it.cfg.blocks.len()).sum());
        functions.iter().map(|function| Self::with(domain.clone(), function, request)).collect()
    }

    fn enter(&self, call: InstrId, state: &N, callee: &Self) -> N {
        state.entry(&self.scope, self.function.call(call).args, &callee.scope)
    }

    fn summary(&self, exit: &N) -> N {
        exit.summary(&self.scope)
    }

    fn leave(&self, id: InstrId, state: &N, callee: &Self, summary: &N) -> N {
        let (call, mut state) = (self.function.call(id), state.clone());
        state.receive(&self.scope, call.args, call.result, summary, &callee.scope);
        self.updates_by_callee(id).for_each(|update| self.apply(update, &mut state));
        state
    }

    fn recursive_contexts(&self) -> usize {
        match self.scope.domain.size() {
            Size::Finite => usize::MAX,
            Size::Tall if self.thresholds.is_none() => 0,
            Size::Wide | Size::Tall => RECURSIVE_CONTEXTS,
        }
    }
}

/// The integers in the function's text, and 0.
fn literals(function: &Subject) -> impl Iterator<Item = Int> {
    let literal =
        |expr: &Expr| if let Expr::Int(value) = expr { Some(Int::from(value)) } else { None };
    function.body.ast.exprs.values().filter_map(literal).chain([Int::ZERO])
}
