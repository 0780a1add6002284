//! The transfer functions: what each instruction, other than a call, does to one state.

mod assume;
mod checks;
mod compare;
mod eval;
mod tested;

pub use checks::{Doubt, Findings, may_pass, sides_missed};
use smallvec::{SmallVec, smallvec};
use tip_domains::{Comparison, Int, Interval, Lattice, Number, ValueDomain};
use tip_ir::{Builtin, Cfg, Contents, Fields, Instr, InstrId, Name, SiteId, TermId, VarId};

use crate::arrays::Cells;
use crate::heap::{Block, Leaks, Origin, Slot, State};
use crate::numbers::{Form, Quantity, Usage, constant};
use crate::tuning::Level;
use crate::values::{Foreign, Key, Pointer, Value};

pub type States = SmallVec<[State; 1]>;

pub struct Machine<'a> {
    pub function: &'a Name,
    pub cfg: &'a Cfg,
    pub level: Level,
    /// The instruction that is being run.
    pub instr: InstrId,
    pub leaks: Leaks,
    /// Work beyond one step for each instruction.
    pub steps: usize,
    /// Of the term that is being evaluated.
    usage: Usage,
}

impl<'a> Machine<'a> {
    pub fn new(function: &'a Name, cfg: &'a Cfg, level: Level) -> Self {
        Self { function, cfg, level, instr: 0, leaks: Leaks::new(), steps: 0, usage: Usage::Any }
    }

    /// The cases to tell apart before a test's result is kept, so that a later test of that
    /// result says something about what was tested.
    pub fn cases(&mut self, state: State, kept: TermId) -> States {
        if !self.is_test(kept) {
            return smallvec![state];
        }
        let mut cases = self.branch(state.clone(), kept, true);
        cases.extend(self.branch(state, kept, false));
        cases
    }

    /// Runs the present instruction. A check goes on as if it had passed, and says what it found.
    pub fn execute(&mut self, state: &mut State) -> Findings {
        match self.cfg.instrs[self.instr] {
            Instr::Declare(var) => self.set(state, var, &[], Value::uninit()),
            Instr::Assign { var, ref fields, value } => {
                let value = self.eval_stored(state, value, fields.len());
                self.set(state, var, fields, value);
            }
            Instr::Load(address) => {
                let address = &self.cfg[address];
                let cell = self.eval(state, address.cell);
                let value = state.load(&cell, &address.fields);
                self.set(state, address.loaded, &[], value);
            }
            Instr::Store { address, value } => {
                let address = &self.cfg[address];
                let cell = self.eval(state, address.cell);
                let targets = cell.pointer().into_iter().flat_map(|pointer| &pointer.targets);
                let depth = targets.map(|target| target.path.len()).max().unwrap_or(0);
                let value = self.eval_stored(state, value, depth + address.fields.len());
                self.steps += 1 + cell.pointer().map_or(0, |pointer| pointer.targets.len());
                state.store(&cell, &address.fields, &value, self.level, &mut self.leaks);
            }
            Instr::Alloc { result, site, ref contents } => {
                self.allocate(state, result, site, contents)
            }
            Instr::Builtin { result, builtin, arg, .. } => {
                let value = match (builtin, arg) {
                    (_, Some(arg)) => self.eval_stored(state, arg, 0),
                    (Builtin::Getuchar, _) => {
                        state.numbers.fresh(Number::range(&Int::ZERO, &Int::from(255))).into()
                    }
                    (Builtin::Open | Builtin::Close, _) => Value::int(0),
                    _ => state.numbers.fresh(Number::top()).into(),
                };
                self.set(state, result, &[], value);
            }
            Instr::Check { check, .. } => return self.check(state, check),
            Instr::Output(_) | Instr::Call { .. } => {}
        }
        Findings::new()
    }

    pub fn set(&mut self, state: &mut State, var: VarId, path: &[Name], value: Value) {
        state.assign(Key::Var(var), path, value, &mut self.leaks);
    }

    fn allocate(&mut self, state: &mut State, result: VarId, site: SiteId, contents: &Contents) {
        let key = Key::recent(self.instr, 0);
        self.steps += state.age(key, self.level);
        let ((size, is_excused), cells): (_, Cells) = match *contents {
            Contents::Values(ref values) => {
                let cells = values.iter().map(|&value| self.eval_stored(state, value, 0)).collect();
                ((Form::constant(values.len().into()), false), Cells::of(cells, &state.numbers))
            }
            Contents::Uninitialized { size } => (self.size(state, size), Value::uninit().into()),
            Contents::Filled { size, value } => {
                (self.size(state, size), self.eval(state, value).into())
            }
            Contents::Pending { size } => (self.size(state, size), Cells::default()),
        };
        let record = cells.uniform().filter(|_| self.level.is_thorough() && size == constant(1));
        let (chain, size) = (record.and_then(|it| state.chain_from(it)), Quantity::from(size));
        let block =
            Block::new(size.clone(), Some(Origin { function: self.function.clone(), site }));
        state.insert(key, Slot { cells, leaked: Foreign::No, block: Some(block.into()) });
        let mut pointer = Value::from(Pointer::to(key, Fields::new(), size).with_chain(chain));
        pointer.is_excused = is_excused;
        self.set(state, result, &[], pointer);
    }

    /// A size that was reported as negative becomes an unknown one, which is excused.
    fn size(&mut self, state: &mut State, term: TermId) -> (Form, bool) {
        let (size, is_excused) = self.eval_int(state, term);
        let number = state.numbers.number(&size);
        match number.as_constant() {
            _ if number.is_bottom()
                || !state.numbers.assume(&size, Comparison::Ge, &constant(0)) =>
            {
                (state.numbers.fresh(Interval::at_least(0).into()), true)
            }
            Some(n) => (Form::constant(n.clone()), is_excused),
            None => (size, is_excused),
        }
    }
}
