//! The analyses of integer values. They all read a function in the same way, which is here, and
//! differ in the [`Numbers`] that they keep about its variables.

mod independent;

use std::hash::Hash;

use rustc_hash::FxHashSet;
use tip_domains::{Comparison, Int, Lattice, Thresholds};
use tip_ir::ast::Expr;
use tip_ir::{
    AddressId, BlockId, Builtin, Cfg, Instr, InstrId, NodeId, NodeKind, Term, TermId, VarId,
};

pub use independent::{Size, Value};

use crate::flow::{Dataflow, Point, text};
use crate::{Labels, Request, Shown, Subject, Widening};

/// What is known of all the variables at once. Bottom is "unreachable".
pub(crate) trait Numbers: Lattice + Eq + Hash + Send + Sync + 'static {
    const SIZE: Size;

    /// Reachable, with the given variables unknown.
    fn unknown(cfg: &Cfg, vars: impl Iterator<Item = VarId>) -> Self;

    fn assign(&mut self, cfg: &Cfg, var: VarId, value: Source);

    /// Keeps the part where `left op right`. Without `right`, it is 0.
    fn assume(&mut self, cfg: &Cfg, op: Comparison, left: TermId, right: Option<TermId>);

    /// The variable will not be read again.
    fn discard(&mut self, cfg: &Cfg, var: VarId);

    fn drop_temporaries(&mut self, cfg: &Cfg);

    /// Without thresholds it is the standard widening.
    fn widen_to(&mut self, cfg: &Cfg, next: &Self, thresholds: Option<&Thresholds>);

    fn show(&self, cfg: &Cfg) -> Shown;

    fn show_term(&self, cfg: &Cfg, term: TermId) -> Shown;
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

pub(crate) struct Values<N> {
    function: Subject,
    branches: bool,
    thresholds: Option<Thresholds>,
    /// The variables of which a pointer may also reach another activation's.
    shared: FxHashSet<VarId>,
    numbers: std::marker::PhantomData<N>,
}

impl<N: Numbers> Values<N> {
    pub fn new(function: &Subject, request: &Request) -> Self {
        let literals = function.body.ast.exprs.values().filter_map(|expr| match expr {
            Expr::Int(value) => Some(Int::from(value)),
            _ => None,
        });
        let has_thresholds =
            N::SIZE == Size::Tall && request.options.widening == Widening::Thresholds;
        Self {
            function: function.clone(),
            branches: request.options.branches,
            thresholds: has_thresholds.then(|| literals.chain([Int::ZERO]).collect()),
            shared: function.shared_variables(request.world),
            numbers: std::marker::PhantomData,
        }
    }

    fn execute(&self, id: InstrId, state: &mut N) {
        let cfg = &*self.function.cfg;
        match cfg.instrs[id] {
            Instr::Assign { var, ref fields, value } if fields.is_empty() => {
                state.assign(cfg, var, Source::Term(value))
            }
            Instr::Declare(var) | Instr::Assign { var, .. } | Instr::Alloc { result: var, .. } => {
                state.assign(cfg, var, Source::Unknown)
            }
            Instr::Load(address) => self.load(address, state),
            Instr::Store { address, value } => self.store(address, value, state),
            Instr::Call { result, .. } => {
                self.forget_reachable(id, state);
                state.assign(cfg, result, Source::Unknown);
            }
            Instr::Builtin { result, builtin, arg, .. } => {
                let value = match (builtin, arg) {
                    (Builtin::Sink | Builtin::Sanitize, Some(arg)) => Source::Term(arg),
                    (Builtin::Open | Builtin::Close, _) => Source::Between(0, 0),
                    (Builtin::Getuchar, _) => Source::Between(0, 255),
                    _ => Source::Unknown,
                };
                state.assign(cfg, result, value);
            }
            Instr::Output(_) | Instr::Check { .. } => {}
        }
    }

    fn forget_reachable(&self, call: InstrId, state: &mut N) {
        for &var in self.function.aliases.reachable_locals(call) {
            state.assign(&self.function.cfg, var, Source::Unknown);
        }
    }

    /// The join of the variables that may be read. The state says nothing of any other cell.
    fn load(&self, address: AddressId, state: &mut N) {
        let (function, cfg) = (&self.function, &*self.function.cfg);
        let known = function.aliases.cells(address).iter().map(|cell| {
            function
                .variable_of(cell)
                .filter(|var| cell.fields.is_empty() && !self.shared.contains(var))
        });
        let loaded = |source| {
            let mut state = state.clone();
            state.assign(cfg, cfg[address].loaded, source);
            state
        };
        let vars = known.collect::<Option<Vec<_>>>().unwrap_or_default();
        let states = vars.into_iter().map(Source::Variable).map(loaded);
        *state = states.reduce(|a, b| a.joined(&b)).unwrap_or_else(|| loaded(Source::Unknown));
    }

    /// A weak update: each variable that may be written may also keep its value.
    fn store(&self, address: AddressId, value: TermId, state: &mut N) {
        let before = state.clone();
        for var in self.function.variables_at(address) {
            let mut written = before.clone();
            written.assign(&self.function.cfg, var, Source::Term(value));
            state.join(&written);
        }
    }

    fn assume(&self, condition: TermId, holds: bool, state: &mut N) {
        let cfg = &*self.function.cfg;
        let oriented = |op: Comparison| if holds { op } else { op.negated() };
        match (&cfg[condition], holds) {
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
                state.assume(cfg, oriented(op), left, Some(right))
            }
            _ => state.assume(cfg, oriented(Comparison::Ne), condition, None),
        }
    }
}

impl<N: Numbers> Dataflow for Values<N> {
    type State = N;

    const NEEDS_WIDENING: bool = matches!(N::SIZE, Size::Tall);

    fn boundary(&self) -> N {
        N::unknown(&self.function.cfg, self.function.cfg.params.iter().copied())
    }

    fn transfer(&self, point: Point, state: &mut N) {
        if let (Point::Instr(instr), false) = (point, state.is_bottom()) {
            self.execute(instr, state);
        }
    }

    fn follow(&self, from: BlockId, to: BlockId, state: &mut N) {
        let (function, cfg) = (&self.function, &*self.function.cfg);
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
        if cfg.leaves_node(from, to) {
            state.drop_temporaries(cfg);
            function.finished_loop_state(from, to).for_each(|var| state.discard(cfg, var));
        }
    }

    fn widen(&self, state: &mut N, next: &N) {
        state.widen_to(&self.function.cfg, next, self.thresholds.as_ref());
    }

    fn top(&self) -> Option<N> {
        let cfg = &self.function.cfg;
        Some(N::unknown(cfg, cfg.vars.iter().map(|(var, _)| var)))
    }

    fn show(&self, state: &N, _: &dyn Labels) -> Shown {
        if state.is_bottom() { Shown::Unreachable } else { state.show(&self.function.cfg) }
    }

    fn formula(&self, node: NodeId, input: &str, _: &dyn Labels) -> String {
        text::updates(&self.function, node, input, ["⊤", "⊤"])
    }

    fn value(&self, term: TermId, state: &N, _: &dyn Labels) -> Option<Shown> {
        let show = || state.show_term(&self.function.cfg, term);
        Some(if state.is_bottom() { Shown::Unreachable } else { show() })
    }
}
