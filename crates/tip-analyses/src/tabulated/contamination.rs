//! `uninitialized` and `taint`, by IFDS. Both follow a property that spreads to whatever is
//! computed from a value that has it, and differ only in where it starts and stops.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use tip_domains::Flat;
use tip_ir::{
    AddressId, BlockId, Builtin, Contents, Fields, Instr, InstrId, Name, Term, TermId, VarId,
    with_room,
};
use tip_solvers::tabulation::Reachable;

use super::{Distributive, Emit};
use crate::flow::paths::{self, Part};
use crate::flow::{RootId, is_temporary, rejoin_points};
use crate::notation::{subscript, variable_name};
use crate::pointers::{Cell, Root};
use crate::{Footprint, Labels, Request, Shown, Subject};

pub(crate) type Uninitialized = Contamination<false>;
pub(crate) type Taint = Contamination<true>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Fact {
    /// A variable of this activation, or a field in it.
    Var(VarId, Path),
    Cell(RootId, Path),
    /// A contaminated condition has decided what runs until this block, or else until the end.
    Until(Option<BlockId>),
    /// A contaminated condition has decided that this activation runs.
    Called,
}

/// Facts are many and paths are rare, so an empty path takes no room.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Path(Option<Arc<Fields>>);

impl Path {
    fn of(fields: Fields) -> Self {
        Self((!fields.is_empty()).then(|| Arc::new(fields)))
    }

    fn fields(&self) -> &[Name] {
        self.0.as_deref().map_or(&[], |fields| fields)
    }
}

pub(crate) struct Contamination<const IS_TAINT: bool> {
    function: Subject,
    /// The function's, in the footprint.
    number: usize,
    footprint: Arc<Footprint>,
    shared: FxHashSet<VarId>,
    has_implicit_flows: bool,
    rejoin_points: OnceLock<Vec<Option<BlockId>>>,
}

impl<const IS_TAINT: bool> Contamination<IS_TAINT> {
    /// The parts of the term's value that the fact contaminates.
    fn parts(&self, term: TermId, fact: &Fact) -> Vec<Fields> {
        let (cfg, Fact::Var(var, path)) = (&self.function.cfg, fact) else { return Vec::new() };
        match &cfg[term] {
            Term::Var(read) if read == var => vec![path.fields().into()],
            Term::Record(fields) => (fields.iter())
                .flat_map(|(name, value)| {
                    let inner = with_room(|| self.parts(*value, fact)).into_iter();
                    inner.map(|inner| paths::joined(std::slice::from_ref(name), &inner))
                })
                .collect(),
            Term::Field { record, field } => {
                let field = Part::exact(std::slice::from_ref(field));
                with_room(|| self.parts(*record, fact))
                    .iter()
                    .filter_map(|path| field.read(path))
                    .collect()
            }
            _ => Vec::from_iter(self.depends(term, fact).then(Fields::new)),
        }
    }

    pub(super) fn depends(&self, term: TermId, fact: &Fact) -> bool {
        let Fact::Var(var, _) = fact else { return false };
        match &self.function.cfg[term] {
            Term::Var(read) => read == var,
            Term::Int(_) => false,
            Term::Record(_) | Term::Field { .. } => !self.parts(term, fact).is_empty(),
            other => {
                let mut is_read = false;
                with_room(|| {
                    other.for_each_operand(|it| is_read = is_read || self.depends(it, fact))
                });
                is_read
            }
        }
    }

    /// Whether the fact contaminates all that is written while it holds.
    pub(super) fn controls(&self, fact: &Fact) -> bool {
        self.has_implicit_flows && matches!(fact, Fact::Until(_) | Fact::Called)
    }

    /// Whether the fact contaminates what is reached through the pointer, by choosing it.
    fn chooses(&self, pointer: TermId, fact: &Fact) -> bool {
        (self.has_implicit_flows || !IS_TAINT) && self.depends(pointer, fact)
    }

    /// The parts that a write of the term contaminates.
    fn written_parts(&self, term: TermId, fact: &Fact) -> Vec<Fields> {
        if self.controls(fact) { vec![Fields::new()] } else { self.parts(term, fact) }
    }

    pub(super) fn may_call(&self, call: InstrId, builtin: Builtin) -> bool {
        IS_TAINT && self.function.aliases.callees(call).iter().any(|name| name == builtin.name())
    }

    /// Contaminates a part of a root, which may be a variable of this activation or another.
    fn reach(&self, root: &Root, path: Path, emit: &mut impl FnMut(Fact)) {
        let own = self.function.variable_of(root);
        if own.is_none_or(|var| self.shared.contains(&var)) {
            self.footprint.id(root).into_iter().for_each(|id| emit(Fact::Cell(id, path.clone())));
        }
        own.into_iter().for_each(|var| emit(Fact::Var(var, path.clone())));
    }

    /// The parts of the value at the address that the fact contaminates.
    fn loaded_parts(&self, address: AddressId, fact: &Fact) -> Vec<Fields> {
        let (root, path) = match fact {
            _ if self.chooses(self.function.cfg[address].cell, fact) => return vec![Fields::new()],
            Fact::Var(var, path) if self.function.cfg[*var].is_address_taken => {
                (&self.function.root_of(*var), path)
            }
            Fact::Cell(root, path) => (self.footprint.root(*root), path),
            _ => return Vec::new(),
        };
        let cells = self.function.aliases.cells(address);
        let cells = cells[cells.partition_point(|cell| cell.root < *root)..].iter();
        let cells = cells.take_while(|cell| cell.root == *root);
        cells.filter_map(|cell| Part::of_cell(&cell.fields).read(path.fields())).collect()
    }

    /// Where contamination starts.
    fn generate(&self, id: InstrId, emit: &mut impl FnMut(Fact)) {
        let whole = |var| Fact::Var(var, Path::default());
        match self.function.cfg.instrs[id] {
            Instr::Declare(var) if !IS_TAINT => emit(whole(var)),
            Instr::Alloc { site, contents: Contents::Uninitialized { .. }, .. } if !IS_TAINT => {
                self.reach(&self.function.allocation(site), Path::default(), emit)
            }
            Instr::Builtin { result, builtin: Builtin::Source, .. } if IS_TAINT => {
                emit(whole(result))
            }
            Instr::Call { result, .. } if self.may_call(id, Builtin::Source) => emit(whole(result)),
            _ => {}
        }
    }

    /// Where a fact spreads to, besides staying.
    fn spread(&self, id: InstrId, fact: &Fact, emit: &mut impl FnMut(Fact)) {
        let (function, cfg) = (&self.function, &self.function.cfg);
        let whole = |is_contaminated: bool| Vec::from_iter(is_contaminated.then(Fields::new));
        let parts = match cfg.instrs[id] {
            // The value of `a && b` or `c ? x : y` is computed from its condition.
            Instr::Assign { var, .. }
                if matches!(fact, Fact::Until(_)) && is_temporary(cfg, var) =>
            {
                whole(true)
            }
            Instr::Assign { ref fields, value, .. } => self
                .written_parts(value, fact)
                .iter()
                .map(|it| Part::exact(fields).write(it))
                .collect(),
            Instr::Load(address) => self.loaded_parts(address, fact),
            Instr::Store { address, value } => {
                let is_chosen = self.has_implicit_flows && self.depends(cfg[address].cell, fact);
                for part in if is_chosen { whole(true) } else { self.written_parts(value, fact) } {
                    for cell in function.aliases.cells(address) {
                        self.reach(
                            &cell.root,
                            Path::of(Part::of_cell(&cell.fields).write(&part)),
                            emit,
                        );
                    }
                }
                return;
            }
            Instr::Alloc { site, ref contents, .. } => {
                let (size, values) = match contents {
                    Contents::Values(values) => (None, &values[..]),
                    Contents::Filled { size, value } => (Some(size), std::slice::from_ref(value)),
                    Contents::Uninitialized { size } | Contents::Pending { size } => {
                        (Some(size), &[][..])
                    }
                };
                for part in values.iter().flat_map(|&value| self.written_parts(value, fact)) {
                    self.reach(&function.allocation(site), Path::of(part), emit);
                }
                whole(size.is_some_and(|&size| self.depends(size, fact)))
            }
            Instr::Builtin { builtin: Builtin::Sanitize, .. } if IS_TAINT => return,
            Instr::Builtin { arg: Some(arg), .. } => self.parts(arg, fact),
            Instr::Call { callee, ref args, .. } => {
                let is_unknown = function.aliases.callees(id).is_empty();
                whole(
                    self.chooses(callee, fact)
                        || is_unknown && args.iter().any(|&it| self.depends(it, fact)),
                )
            }
            _ => return,
        };
        if let Some(var) = cfg.written(&cfg.instrs[id]) {
            parts.into_iter().for_each(|part| emit(Fact::Var(var, Path::of(part))));
        }
    }

    fn is_overwritten(&self, id: InstrId, fact: &Fact) -> bool {
        match (&self.function.cfg.instrs[id], fact) {
            (Instr::Assign { var, fields, .. }, Fact::Var(it, path)) => {
                it == var && Part::exact(fields).replaces(path.fields())
            }
            (instr, Fact::Var(it, _)) => self.function.cfg.written(instr) == Some(*it),
            _ => false,
        }
    }
}

impl<const IS_TAINT: bool> Distributive for Contamination<IS_TAINT> {
    type Fact = Fact;
    type Function = Reachable;

    const TOP: Flat<()> = Flat::Top;
    const JOIN: &str = "∪";

    fn new(function: &Subject, request: &Request) -> Self {
        let footprint = request.world.footprint();
        Self {
            function: function.clone(),
            number: footprint.number(&function.name).expect("the footprint has every function"),
            footprint,
            shared: function.shared_variables(request.world),
            has_implicit_flows: IS_TAINT && request.options.implicit_flows,
            rejoin_points: OnceLock::new(),
        }
    }

    fn step(&self, id: InstrId, fact: Option<&Fact>, emit: Emit<Self>) {
        let emit = &mut |fact| emit(fact, Reachable);
        let Some(fact) = fact else { return self.generate(id, emit) };
        if !self.is_overwritten(id, fact) {
            emit(fact.clone());
        }
        self.spread(id, fact, emit);
    }

    fn follow(&self, from: BlockId, to: BlockId, fact: &Fact, emit: Emit<Self>) {
        let cfg = &self.function.cfg;
        let stays = match *fact {
            Fact::Var(var, _) => self.function.outlives_edge(var, from, to),
            Fact::Until(end) => end != Some(to),
            Fact::Cell(..) | Fact::Called => true,
        };
        if stays {
            emit(fact.clone(), Reachable);
        }
        if let Some((condition, _)) = self.function.guard(from, to)
            && (self.has_implicit_flows || !cfg.leaves_node(from, to))
            && self.depends(condition, fact)
        {
            let end = self.rejoin_points.get_or_init(|| rejoin_points(cfg))[from];
            let is_operator = end.is_some_and(|end| !cfg.leaves_node(from, end));
            if end != Some(to) && (self.has_implicit_flows || is_operator) {
                emit(Fact::Until(end), Reachable);
            }
        }
    }

    fn enter(&self, id: InstrId, callee: &Self, fact: Option<&Fact>, emit: Emit<Self>) {
        let (function, Some(fact)) = (&self.function, fact) else { return };
        let call = function.call(id);
        for (&param, &arg) in callee.function.cfg.params.iter().zip(call.args) {
            self.parts(arg, fact)
                .into_iter()
                .for_each(|part| emit(Fact::Var(param, Path::of(part)), Reachable));
        }
        if self.controls(fact) || self.has_implicit_flows && self.depends(call.callee, fact) {
            emit(Fact::Called, Reachable);
        }
        let (root, path) = match fact {
            Fact::Cell(root, path) => (Some(*root), path),
            Fact::Var(var, path)
                if function.aliases.reachable_locals(id).binary_search(var).is_ok() =>
            {
                (self.footprint.id(&function.root_of(*var)), path)
            }
            _ => return,
        };
        // Cells are only ever updated weakly, so one that the callee leaves alone can pass it by.
        if let Some(root) = root.filter(|&root| self.footprint.touches(callee.number, root)) {
            emit(Fact::Cell(root, path.clone()), Reachable);
        }
    }

    fn leave(&self, id: InstrId, callee: &Self, fact: &Fact, emit: Emit<Self>) {
        let (function, callee) = (&self.function, &callee.function);
        let is_sanitizer = IS_TAINT && callee.name == Builtin::Sanitize.name();
        match fact {
            Fact::Var(var, path) if *var == callee.cfg.result && !is_sanitizer => {
                emit(Fact::Var(function.call(id).result, path.clone()), Reachable)
            }
            // A function that many call may write to the variables of them all. Only some exist here.
            Fact::Cell(root, path) if self.footprint.is_alive_in(self.number, *root) => {
                let own = function.variable_of(self.footprint.root(*root));
                if own.is_none_or(|var| self.shared.contains(&var)) {
                    emit(fact.clone(), Reachable);
                }
                let is_passed =
                    |var: &VarId| function.aliases.reachable_locals(id).binary_search(var).is_ok();
                own.filter(is_passed)
                    .into_iter()
                    .for_each(|var| emit(Fact::Var(var, path.clone()), Reachable));
            }
            _ => {}
        }
    }

    fn show(&self, facts: &[(Fact, Flat<()>)], labels: &dyn Labels) -> Shown {
        let (function, mut listed) = (&self.function, BTreeSet::new());
        let label = |(fact, _): &(Fact, _)| {
            let (root, path, within) = match fact {
                Fact::Var(var, path) if function.cfg[*var].is_declared() => {
                    (function.root_of(*var), path, Some(&function.name))
                }
                Fact::Cell(root, path) if IS_TAINT => {
                    (self.footprint.root(*root).clone(), path, None)
                }
                _ => return None,
            };
            let fields = if IS_TAINT { path.fields().into() } else { Fields::new() };
            Some(Cell { root, fields }.label(within, labels)).filter(|it| listed.insert(it.clone()))
        };
        Shown::Set(facts.iter().filter_map(label).collect())
    }

    fn every_fact(&self) -> Vec<Fact> {
        let variables =
            self.function.cfg.declared().map(|(var, _)| Fact::Var(var, Path::default()));
        let cells =
            self.footprint.of_function(&self.function.name).into_iter().flat_map(|it| it.iter());
        variables.chain(cells.map(|root| Fact::Cell(root, Path::default()))).collect()
    }

    fn name(&self, fact: &Fact, labels: &dyn Labels) -> String {
        let cfg = &self.function.cfg;
        let (root, path) = match fact {
            Fact::Var(var, path) => (variable_name(cfg, *var), path),
            Fact::Cell(root, path) => {
                (Cell::from(self.footprint.root(*root).clone()).label(None, labels), path)
            }
            Fact::Until(Some(block)) => return format!("control{}", subscript(*block)),
            Fact::Until(None) => return "control".into(),
            Fact::Called => return "control₀".into(),
        };
        path.fields().iter().fold(root, |name, field| name + "." + field)
    }
}
