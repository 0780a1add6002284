//! The analyses of integer values. They all read a function in the same way, which is here, and
//! differ in the [`Numbers`] that they keep about its variables.

mod independent;
mod integers;
mod relational;

use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_domains::{BitSet, Comparison, Constraint, Int, Lattice, Thresholds};
use tip_ir::ast::Expr;
use tip_ir::{
    AddressId, BlockId, Builtin, Cfg, Instr, InstrId, NodeId, NodeKind, Term, TermId, VarId,
    with_room,
};

pub use independent::{Size, Value};

use crate::flow::{Dataflow, Interprocedural, Point, text};
use crate::{Labels, Request, Shown, Subject, Widening};

/// What is known of all the variables at once. Bottom is "unreachable".
pub(crate) trait Numbers: Lattice + Eq + Hash + Send + Sync + 'static {
    const SIZE: Size;
    const IS_RELATIONAL: bool = false;

    /// Reachable, with the given variables unknown.
    fn unknown(scope: &Scope, vars: impl Iterator<Item = VarId>) -> Self;

    fn assign(&mut self, scope: &Scope, var: VarId, value: Source);

    /// Keeps the part where `left op right`. Without `right`, it is 0.
    fn assume(&mut self, scope: &Scope, op: Comparison, left: TermId, right: Option<TermId>);

    /// The variable will not be read again.
    fn discard(&mut self, scope: &Scope, var: VarId);

    fn drop_temporaries(&mut self, scope: &Scope);

    /// Without thresholds it is the standard widening.
    fn widen_to(&mut self, scope: &Scope, next: &Self, thresholds: Option<&Thresholds>);

    /// The state in which the callee's parameters are the arguments.
    fn entry(&self, scope: &Scope, args: &[TermId], callee: &Scope) -> Self;

    /// What the state at the exit says about the result.
    fn summary(&self, scope: &Scope) -> Self;

    fn receive(
        &mut self,
        scope: &Scope,
        args: &[TermId],
        result: VarId,
        summary: &Self,
        callee: &Scope,
    );

    fn show(&self, scope: &Scope) -> Shown;

    fn show_term(&self, scope: &Scope, term: TermId) -> Shown;

    fn shape(&self, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>>;

    /// Whether a limit on its size has cost precision.
    fn was_coarsened(&self) -> bool {
        false
    }
}

/// A function's CFG, as [`Numbers`] see it.
pub(crate) struct Scope {
    cfg: Arc<Cfg>,
    /// Worked out only for relational domains.
    non_integers: BitSet,
}

impl Deref for Scope {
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

/// Constants can differ at every depth of a recursion. This many are kept apart.
const RECURSIVE_CONTEXTS: usize = 32;

pub(crate) struct Values<N> {
    function: Subject,
    scope: Scope,
    branches: bool,
    thresholds: Option<Thresholds>,
    /// The variables of which a pointer may also reach another activation's.
    shared: FxHashSet<VarId>,
    numbers: PhantomData<N>,
}

impl<N: Numbers> Values<N> {
    fn execute(&self, id: InstrId, state: &mut N) {
        let scope = &self.scope;
        match scope.instrs[id] {
            Instr::Assign { var, ref fields, value } if fields.is_empty() => {
                state.assign(scope, var, Source::Term(value))
            }
            Instr::Declare(var) | Instr::Assign { var, .. } | Instr::Alloc { result: var, .. } => {
                state.assign(scope, var, Source::Unknown)
            }
            Instr::Load(address) => self.load(address, state),
            Instr::Store { address, value } => self.store(address, value, state),
            Instr::Call { result, .. } => {
                self.forget_reachable(id, state);
                state.assign(scope, result, Source::Unknown);
            }
            Instr::Builtin { result, builtin, arg, .. } => {
                let value = match (builtin, arg) {
                    (Builtin::Sink | Builtin::Sanitize, Some(arg)) => Source::Term(arg),
                    (Builtin::Open | Builtin::Close, _) => Source::Between(0, 0),
                    (Builtin::Getuchar, _) => Source::Between(0, 255),
                    _ => Source::Unknown,
                };
                state.assign(scope, result, value);
            }
            Instr::Output(_) | Instr::Check { .. } => {}
        }
    }

    fn forget_reachable(&self, call: InstrId, state: &mut N) {
        for &var in self.function.aliases.reachable_locals(call) {
            state.assign(&self.scope, var, Source::Unknown);
        }
    }

    /// The join of the variables that may be read. The state says nothing of any other cell.
    fn load(&self, address: AddressId, state: &mut N) {
        let scope = &self.scope;
        let loaded = |source| {
            let mut state = state.clone();
            state.assign(scope, scope[address].loaded, source);
            state
        };
        let vars = self.function.only_variables_at(address, &self.shared).unwrap_or_default();
        let states = vars.into_iter().map(Source::Variable).map(loaded);
        *state = states.reduce(|a, b| a.joined(&b)).unwrap_or_else(|| loaded(Source::Unknown));
    }

    /// A weak update: each variable that may be written may also keep its value.
    fn store(&self, address: AddressId, value: TermId, state: &mut N) {
        let before = state.clone();
        for var in self.function.variables_at(address) {
            let mut written = before.clone();
            written.assign(&self.scope, var, Source::Term(value));
            state.join(&written);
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

    const NEEDS_WIDENING: bool = matches!(N::SIZE, Size::Tall);

    const STEP_COST: usize = if N::IS_RELATIONAL { 10 } else { 1 };

    fn boundary(&self) -> N {
        N::unknown(&self.scope, self.function.cfg.params.iter().copied())
    }

    fn transfer(&self, point: Point, state: &mut N) {
        if let (Point::Instr(instr), false) = (point, state.is_bottom()) {
            self.execute(instr, state);
        }
    }

    fn follow(&self, from: BlockId, to: BlockId, state: &mut N) {
        let (function, scope) = (&self.function, &self.scope);
        if let Some((condition, holds)) = function.guard(from, to) {
            match function.kind_of_block(from) {
                kind if self.branches || kind == NodeKind::Assert => {
                    self.assume(condition, holds, state)
                }
                NodeKind::Condition => {}
                // `&&`, `||` and `?:` in a value are operators, and skip what cannot be evaluated.
                _ => {
                    let mut taken = state.clone();
                    self.assume(condition, holds, &mut taken);
                    if taken.is_bottom() {
                        *state = taken;
                    }
                }
            }
        }
        if scope.leaves_node(from, to) {
            state.drop_temporaries(scope);
            function.finished_loop_state(from, to).for_each(|var| state.discard(scope, var));
        }
    }

    fn widen(&self, state: &mut N, next: &N) {
        state.widen_to(&self.scope, next, self.thresholds.as_ref());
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

    fn formula(&self, node: NodeId, input: &str, _: &dyn Labels) -> String {
        text::updates(&self.function, node, input, ["⊤", "⊤"], false)
    }

    fn value(&self, term: TermId, state: &N, _: &dyn Labels) -> Option<Shown> {
        let show = || state.show_term(&self.scope, term);
        Some(if state.is_bottom() { Shown::Unreachable } else { show() })
    }

    fn shape(&self, state: &N, axes: [VarId; 2]) -> Option<Vec<Constraint<usize>>> {
        state.shape(axes)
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
        let literals = function.body.ast.exprs.values().filter_map(|expr| match expr {
            Expr::Int(value) => Some(Int::from(value)),
            _ => None,
        });
        let has_thresholds = N::SIZE == Size::Tall
            && !N::IS_RELATIONAL
            && request.options.widening == Widening::Thresholds;
        let non_integers =
            || integers::non_integers(function, request.world.has_pointer_arithmetic());
        let non_integers = if N::IS_RELATIONAL { non_integers() } else { BitSet::new() };
        Self {
            function: function.clone(),
            scope: Scope { cfg: function.cfg.clone(), non_integers },
            branches: request.options.branches,
            thresholds: has_thresholds.then(|| literals.chain([Int::ZERO]).collect()),
            shared: function.shared_variables(request.world),
            numbers: PhantomData,
        }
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
        self.forget_reachable(id, &mut state);
        state
    }

    fn recursive_contexts(&self) -> usize {
        match N::SIZE {
            Size::Finite => usize::MAX,
            Size::Tall if self.thresholds.is_none() => 0,
            Size::Wide | Size::Tall => RECURSIVE_CONTEXTS,
        }
    }
}
