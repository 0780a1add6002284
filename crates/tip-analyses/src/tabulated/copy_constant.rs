//! Copy-constant propagation, by IDE. The facts are the variables, and a constant travels along
//! the edges that only copy it.

use rustc_hash::FxHashSet;
use tip_domains::{Constant, Flat, Lattice, ValueDomain};
use tip_ir::{BlockId, Cfg, Instr, InstrId, Term, TermId, VarId};
use tip_solvers::tabulation::EdgeFunction;

use super::{Distributive, Emit};
use crate::marking::{Placing, elements};
use crate::notation::variable_name;
use crate::values::BuiltIn;
use crate::{Labels, Request, Row, Shown, Subject};

/// `λv. v ⊔ constant` if it copies, and otherwise `λv. constant`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CopyOrSet {
    copies: bool,
    constant: Constant,
}

const COPY: CopyOrSet = CopyOrSet { copies: true, constant: Flat::Bottom };
const UNKNOWN: CopyOrSet = CopyOrSet { copies: false, constant: Flat::Top };

impl EdgeFunction for CopyOrSet {
    type Value = Constant;

    fn identity() -> Self {
        COPY
    }

    fn then(&self, next: &Self) -> Self {
        Self { copies: self.copies && next.copies, constant: next.apply(&self.constant) }
    }

    fn join(&mut self, other: &Self) {
        self.copies |= other.copies;
        self.constant.join(&other.constant);
    }

    fn apply(&self, value: &Constant) -> Constant {
        if self.copies { self.constant.clone().joined(value) } else { self.constant.clone() }
    }
}

pub(crate) struct CopyConstant {
    function: Subject,
    shared: FxHashSet<VarId>,
}

impl CopyConstant {
    /// The edge from a fact to a variable that gets the term's value, if there is one.
    fn edge(&self, term: TermId, fact: Option<&VarId>) -> Option<CopyOrSet> {
        match (&self.function.cfg[term], fact) {
            (Term::Var(var), _) => (fact == Some(var)).then_some(COPY),
            (Term::Int(value), None) => {
                Some(CopyOrSet { copies: false, constant: Constant::constant(value) })
            }
            _ => fact.is_none().then_some(UNKNOWN),
        }
    }
}

impl Distributive for CopyConstant {
    type Fact = VarId;
    type Function = CopyOrSet;

    const TOP: Constant = Flat::Top;
    const JOIN: &str = "⊔";

    fn new(function: &Subject, request: &Request) -> Self {
        Self { function: function.clone(), shared: function.shared_variables(request.world) }
    }

    fn boundary(&self) -> Vec<VarId> {
        self.function.cfg.params.clone()
    }

    fn step(&self, id: InstrId, fact: Option<&VarId>, emit: Emit<Self>) {
        let (function, cfg) = (&self.function, &self.function.cfg);
        let written = cfg.written(&cfg.instrs[id]);
        if let Some(&var) = fact.filter(|&&var| Some(var) != written) {
            emit(var, COPY);
        }
        let unknown = fact.is_none().then_some(UNKNOWN);
        let edge = match cfg.instrs[id] {
            // The result starts as 0, which no caller sees if every path has a `return`.
            Instr::Assign { .. }
                if !cfg.may_lack_return && cfg.blocks[Cfg::ENTRY].instrs.contains(&id) =>
            {
                None
            }
            Instr::Assign { ref fields, value, .. } if fields.is_empty() => self.edge(value, fact),
            Instr::Store { address, value } => {
                if let Some(edge) = self.edge(value, fact) {
                    function.variables_at(address).for_each(|var| emit(var, edge.clone()));
                }
                None
            }
            Instr::Load(address) => match function.only_variables_at(address, &self.shared) {
                Some(vars) => fact.filter(|var| vars.contains(var)).map(|_| COPY),
                None => unknown,
            },
            Instr::Call { .. } => {
                if fact.is_none() {
                    function
                        .aliases
                        .reachable_locals(id)
                        .iter()
                        .for_each(|&var| emit(var, UNKNOWN));
                }
                unknown.filter(|_| function.aliases.callees(id).is_empty())
            }
            _ => unknown,
        };
        if let Some((var, edge)) = written.zip(edge) {
            emit(var, edge);
        }
    }

    fn follow(&self, from: BlockId, to: BlockId, &var: &VarId, emit: Emit<Self>) {
        if self.function.outlives_edge(var, from, to) {
            emit(var, COPY);
        }
    }

    fn enter(&self, call: InstrId, callee: &Self, fact: Option<&VarId>, emit: Emit<Self>) {
        for (&param, &arg) in callee.function.cfg.params.iter().zip(self.function.call(call).args) {
            self.edge(arg, fact).into_iter().for_each(|edge| emit(param, edge));
        }
    }

    fn leave(&self, call: InstrId, callee: &Self, &var: &VarId, emit: Emit<Self>) {
        if var == callee.function.cfg.result {
            emit(self.function.call(call).result, COPY);
        }
    }

    fn show(&self, facts: &[(VarId, Constant)], _: &dyn Labels) -> Shown {
        let value = |var| {
            facts.binary_search_by_key(&var, |it| it.0).map_or(&Flat::Bottom, |at| &facts[at].1)
        };
        let variables = self.function.cfg.declared();
        Shown::Map(
            variables
                .map(|(id, var)| (Row::of(var.name.clone()), Shown::element(value(id))))
                .collect(),
        )
    }

    fn place(written: &str, solution: &str) -> Option<Placing> {
        Some(elements::place::<Constant>(&BuiltIn::DOMAIN, written, solution, std::iter::empty()))
    }

    fn every_fact(&self) -> Vec<VarId> {
        self.function.cfg.declared().map(|(var, _)| var).collect()
    }

    fn name(&self, &var: &VarId, _: &dyn Labels) -> String {
        variable_name(&self.function.cfg, var)
    }

    fn spell(function: &CopyOrSet) -> Option<String> {
        let CopyOrSet { copies, constant } = function;
        (*function != COPY).then(|| format!("λv.{}{constant}", if *copies { "v ⊔ " } else { "" }))
    }

    fn spell_value(value: &Constant) -> String {
        value.to_string()
    }
}
