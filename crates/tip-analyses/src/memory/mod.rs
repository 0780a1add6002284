//! The analyses that follow pointers into the heap: `null` and `points-to`. They differ only in
//! what they keep of one value. A store is a weak update, as in the book.

mod calls;
mod contents;
mod notation;
mod null;
mod points_to;
mod state;

use std::hash::Hash;
use std::marker::PhantomData;
use std::sync::Arc;

use tip_domains::{Arithmetic, Comparison, Lattice};
use tip_ir::{
    AddressId, BlockId, Builtin, Fields, Instr, InstrId, Name, NodeKind, Term, TermId, VarId,
    with_room,
};

pub(crate) use null::Nullness;
pub(crate) use points_to::Targets;
use state::{Contents, Held, State};

use crate::flow::paths::{self, Part};
use crate::flow::{Dataflow, Point, RootId};
use crate::marking::Placing;
use crate::pointers::{Cell, Root, Solution};
use crate::{Footprint, Labels, Row, Shown, Subject};

/// What an analysis keeps of one value.
pub(crate) trait PointerValue: Lattice + Eq + Hash + Send + Sync + 'static {
    /// Whether a value tells what it points to, or leaves that to the flow-insensitive analysis.
    const HAS_TARGETS: bool;

    fn uninitialized() -> Self;

    fn null() -> Self;

    /// An integer or a record.
    fn plain() -> Self;

    fn pointer(root: RootId) -> Self;

    /// A pointer to a field of what this one points to.
    fn field(&self, name: &Name) -> Self;

    /// What is left of it once it has been read without a fault.
    fn initialized(&self) -> Self {
        self.clone()
    }

    /// What is left of it after a test for null. `None` if the test cannot go that way.
    fn tested(&self, _is_null: bool) -> Option<Self> {
        Some(self.clone())
    }

    /// What it points to. `None` leaves that to the flow-insensitive analysis.
    fn targets(&self) -> Option<Vec<(RootId, &Fields)>> {
        None
    }

    /// See [`Solved::place`](crate::Solved::place).
    fn place(_written: &str, _solution: &str) -> Option<Placing> {
        None
    }

    /// `place` is where the value is kept, if anywhere.
    fn show(
        held: &Held<Self>,
        place: Option<&Cell>,
        memory: &Memory<Self>,
        labels: &dyn Labels,
    ) -> Shown;
}

pub(crate) struct Memory<V> {
    function: Subject,
    footprint: Arc<Footprint>,
    pointers: Arc<Solution>,
    /// The variables of which no pointer can reach another activation's, and so are no cell here.
    private_roots: Vec<RootId>,
    has_pointer_arithmetic: bool,
    branches: bool,
    values: PhantomData<V>,
}

fn known<V: PointerValue>(value: V) -> Contents<V> {
    Contents::of(Held { value, is_foreign: false })
}

fn foreign<V: PointerValue>(value: V) -> Contents<V> {
    Contents::of(Held { value, is_foreign: true })
}

fn map<V: PointerValue>(contents: &Contents<V>, change: impl Fn(&V) -> V) -> Contents<V> {
    contents
        .iter()
        .map(|(path, held)| (path.clone(), Held { value: change(&held.value), ..*held }))
        .collect()
}

impl<V: PointerValue> Memory<V> {
    fn pointer_to(&self, root: &Root) -> Contents<V> {
        known(self.footprint.id(root).map_or_else(V::plain, V::pointer))
    }

    fn eval(&self, term: TermId, state: &State<V>) -> Contents<V> {
        with_room(|| match self.function.cfg[term] {
            Term::Null => known(V::null()),
            Term::Var(var) => state.variables.get(var),
            Term::AddressOf(var) => self.pointer_to(&self.function.root_of(var)),
            Term::Function(ref name) => self.pointer_to(&Root::Function(name.clone())),
            Term::Element { array, .. } => self.eval(array, state),
            Term::Arithmetic(Arithmetic::Add | Arithmetic::Sub, left, _)
                if self.has_pointer_arithmetic =>
            {
                map(&self.eval(left, state), V::initialized)
            }
            Term::FieldAddress { pointer, ref field } => {
                map(&self.eval(pointer, state), |it| it.field(field))
            }
            Term::Field { record, ref field } => {
                self.eval(record, state).read(Part::exact(std::slice::from_ref(field)))
            }
            Term::Record(ref fields) => {
                let mut record = known(V::plain());
                for (name, value) in fields {
                    record.add(Part::exact(std::slice::from_ref(name)), &self.eval(*value, state));
                }
                record
            }
            Term::Unknown => foreign(V::null()),
            _ => known(V::plain()),
        })
    }

    /// Visits what an access may touch, and tells whether it may also touch a foreign cell.
    fn for_each_target(
        &self,
        address: AddressId,
        state: &State<V>,
        mut visit: impl FnMut(RootId, Part),
    ) -> bool {
        let place = &self.function.cfg[address];
        let pointer = self.eval(place.cell, state).flat();
        let targets = pointer.value.targets();
        if targets.is_none() || pointer.is_foreign {
            for cell in self.function.aliases.cells(address) {
                self.footprint
                    .id(&cell.root)
                    .into_iter()
                    .for_each(|root| visit(root, Part::of_cell(&cell.fields)));
            }
        }
        for (root, fields) in targets.into_iter().flatten() {
            visit(root, Part::cut(&paths::joined(fields, &place.fields)));
        }
        pointer.is_foreign
    }

    fn own_variable(&self, root: RootId) -> Option<VarId> {
        self.function.variable_of(self.footprint.root(root))
    }

    fn load(&self, address: AddressId, state: &State<V>) -> Contents<V> {
        let mut loaded = Contents::bottom();
        let is_foreign = self.for_each_target(address, state, |root, part| {
            loaded.join(&state.cell(root).read(part));
            if let Some(var) = self.own_variable(root) {
                loaded.join(&state.variables.get(var).read(part));
            }
        });
        if is_foreign { loaded.joined(&foreign(V::uninitialized())) } else { loaded }
    }

    fn store(&self, address: AddressId, value: &Contents<V>, state: &mut State<V>) {
        self.for_each_target(address, &state.clone(), |root, part| {
            if let Some(var) = self.own_variable(root) {
                self.update(var, state, |contents| contents.add(part, value));
            }
            if state.cells.get(root as u64).is_some() {
                state.update_cell(root, |contents| contents.add(part, value));
            }
        });
    }

    fn update(&self, var: VarId, state: &mut State<V>, update: impl FnOnce(&mut Contents<V>)) {
        let mut contents = state.variables.get(var);
        update(&mut contents);
        state.variables.set(&self.function.cfg, var, contents);
    }

    fn execute(&self, id: InstrId, state: &mut State<V>) {
        let (function, cfg) = (&self.function, &self.function.cfg);
        let value = match cfg.instrs[id] {
            Instr::Declare(_) => known(V::uninitialized()),
            Instr::Assign { ref fields, value, .. } if fields.is_empty() => self.eval(value, state),
            Instr::Assign { var, ref fields, value } => {
                let value = self.eval(value, state);
                return self
                    .update(var, state, |record| record.replace(Part::exact(fields), &value));
            }
            Instr::Load(address) => self.load(address, state),
            Instr::Store { address, value } => {
                return self.store(address, &self.eval(value, state), state);
            }
            Instr::Alloc { site, ref contents, .. } => {
                let first = match contents {
                    tip_ir::Contents::Values(values) => values
                        .iter()
                        .fold(Contents::bottom(), |all, &it| all.joined(&self.eval(it, state))),
                    tip_ir::Contents::Filled { value, .. } => self.eval(*value, state),
                    tip_ir::Contents::Uninitialized { .. } => known(V::uninitialized()),
                    tip_ir::Contents::Pending { .. } => Contents::bottom(),
                };
                let root = function.allocation(site);
                self.footprint
                    .id(&root)
                    .into_iter()
                    .for_each(|id| state.update_cell(id, |it| it.join(&first)));
                self.pointer_to(&root)
            }
            Instr::Call { .. } => {
                self.skip_call(id, state);
                foreign(V::null())
            }
            Instr::Builtin {
                builtin: Builtin::Sink | Builtin::Sanitize, arg: Some(arg), ..
            } => self.eval(arg, state),
            Instr::Builtin { .. } => known(V::plain()),
            Instr::Output(_) | Instr::Check { .. } => return,
        };
        cfg.written(&cfg.instrs[id])
            .into_iter()
            .for_each(|var| state.variables.set(cfg, var, value.clone()));
    }

    fn test_on(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool)> {
        let refines = self.branches || self.function.kind_of_block(from) == NodeKind::Assert;
        self.function.guard(from, to).filter(|_| refines)
    }

    /// `None` if the condition cannot go that way.
    fn assume(&self, condition: TermId, holds: bool, mut state: State<V>) -> Option<State<V>> {
        let cfg = &self.function.cfg;
        with_room(|| match (&cfg[condition], holds) {
            (&Term::Not(operand), _) => self.assume(operand, !holds, state),
            (&Term::And(left, right), true) | (&Term::Or(left, right), false) => {
                self.assume(right, holds, self.assume(left, holds, state)?)
            }
            (&Term::Compare(op @ (Comparison::Eq | Comparison::Ne), left, right), _) => {
                let tested = match (&cfg[left], &cfg[right]) {
                    (_, Term::Null) => left,
                    (Term::Null, _) => right,
                    _ => return Some(state),
                };
                let held = self.eval(tested, &state).flat();
                let value = held.value.tested((op == Comparison::Eq) == holds)?;
                if let (&Term::Var(var), true) = (&cfg[tested], value != held.value) {
                    state.variables.set(cfg, var, Contents::of(Held { value, ..held }));
                }
                Some(state)
            }
            _ => Some(state),
        })
    }

    /// An entry for each part of a variable or a cell.
    fn entries(
        &self,
        root: Root,
        within: Option<&Name>,
        contents: &Contents<V>,
        labels: &dyn Labels,
    ) -> Vec<(Row, Shown)> {
        let empty = (&Fields::new(), &Held::bottom());
        let parts = contents.iter().chain(contents.is_bottom().then_some(empty));
        let entry = |(fields, held): (&Fields, _)| {
            let cell = Cell { root: root.clone(), fields: fields.clone() };
            let whole = Row::of(Cell::from(root.clone()).label(within, labels));
            (Row { fields: fields.clone(), ..whole }, V::show(held, Some(&cell), self, labels))
        };
        parts.map(entry).collect()
    }

    fn show_with(
        &self,
        state: &Option<State<V>>,
        variables: impl Iterator<Item = VarId>,
        labels: &dyn Labels,
    ) -> Shown {
        let (function, Some(state)) = (&self.function, state) else { return Shown::Unreachable };
        let variables = variables.flat_map(|var| {
            self.entries(
                function.root_of(var),
                Some(&function.name),
                &state.variables.get(var),
                labels,
            )
        });
        let cells = state.cells.iter().flat_map(|(root, contents)| {
            self.entries(self.footprint.root(root as RootId).clone(), None, contents, labels)
        });
        Shown::Map(variables.chain(cells).collect())
    }
}

impl<V: PointerValue> Dataflow for Memory<V> {
    type State = Option<State<V>>;

    const STEP_COST: usize = 4;

    fn boundary(&self) -> Self::State {
        let (cfg, mut state) = (&self.function.cfg, State::bottom());
        let argument = if self.function.is_main() { known(V::plain()) } else { foreign(V::null()) };
        cfg.params.iter().for_each(|&param| state.variables.set(cfg, param, argument.clone()));
        Some(state)
    }

    fn transfer(&self, point: Point, state: &mut Self::State) {
        if let (Point::Instr(id), Some(state)) = (point, state) {
            self.execute(id, state);
        }
    }

    fn follow(&self, from: BlockId, to: BlockId, state: &mut Self::State) {
        let (function, cfg) = (&self.function, &self.function.cfg);
        if let Some((condition, holds)) = self.test_on(from, to) {
            *state = state.take().and_then(|state| self.assume(condition, holds, state));
        }
        if let Some(state) = state.as_mut().filter(|_| cfg.leaves_node(from, to)) {
            state.variables.drop_temporaries();
            function
                .finished_loop_state(from, to)
                .for_each(|var| state.variables.set(cfg, var, Contents::bottom()));
        }
    }

    fn show(&self, state: &Self::State, labels: &dyn Labels) -> Shown {
        self.show_with(state, self.function.cfg.declared().map(|(var, _)| var), labels)
    }

    fn show_entry(&self, state: &Self::State, labels: &dyn Labels) -> Shown {
        self.show_with(state, self.function.cfg.params.iter().copied(), labels)
    }

    fn show_result(&self, state: &Self::State, labels: &dyn Labels) -> Option<Shown> {
        let Some(state) = state else { return Some(Shown::Unreachable) };
        Some(V::show(&state.variables.get(self.function.cfg.result).flat(), None, self, labels))
    }

    fn place(&self, written: &str, solution: &str, _: &[&Self::State]) -> Option<Placing> {
        V::place(written, solution)
    }

    fn value(&self, term: TermId, state: &Self::State, labels: &dyn Labels) -> Option<Shown> {
        let Some(state) = state else { return Some(Shown::Unreachable) };
        let place = match self.function.cfg[term] {
            Term::Var(var) if self.function.cfg[var].is_declared() => {
                Some(self.function.root_of(var).into())
            }
            _ => None,
        };
        let contents = self.eval(term, state);
        let is_record = contents.iter().any(|(path, _)| !path.is_empty());
        (!is_record).then(|| V::show(&contents.flat(), place.as_ref(), self, labels))
    }
}
