//! The transfer functions: what each instruction, other than a call, does to one state.

mod access;
mod assume;
mod eval;
mod guards;
mod loads;

use smallvec::SmallVec;
use tip_domains::{Comparison, Int, Lattice, Number, ValueDomain};
use tip_ir::ast::ExprId;
use tip_ir::{
    Builtin, Cfg, Check, Contents, Fault, Instr, InstrId, Name, SiteId, Term, TermId, VarId,
    VarKind,
};

use crate::state::{
    Aspect, Block, Cause, Dim, Evaluated, Foreign, Key, MAX_ELEMENTS, Origin, Pointer, Slot, State,
    Value,
};
use crate::verdict::{Doubt, Evidence, Memory, Verdict};

/// The states that reach a point, kept apart. There is at most one until the checker splits paths.
pub type States = SmallVec<[State; 1]>;

/// Between two joins, splitting stops at this many states.
pub const MAX_STATES: usize = 16;

pub struct Machine<'a> {
    pub function: &'a Name,
    pub cfg: &'a Cfg,

    pub verdicts: Vec<Verdict>,
    /// Functions that were handed to code that the analysis does not see.
    pub leaked_functions: Vec<(Name, Foreign)>,
    /// Work beyond one step for each instruction.
    pub extra_steps: usize,
    instr: InstrId,
    scratch_dims: u32,
}

impl<'a> Machine<'a> {
    pub fn new(function: &'a Name, cfg: &'a Cfg) -> Self {
        let (verdicts, leaked_functions) = (Vec::new(), Vec::new());
        Self {
            function,
            cfg,

            verdicts,
            leaked_functions,
            extra_steps: 0,
            instr: 0,
            scratch_dims: 0,
        }
    }

    pub fn move_to(&mut self, instr: InstrId) {
        self.instr = instr;
    }

    /// Runs the instruction on each state. A call is left to the caller of this.
    pub fn step(&mut self, states: &mut States, id: InstrId) {
        self.move_to(id);
        let instr = &self.cfg.instrs[id];
        if let Instr::Assign { value, .. } = *instr {
            self.split_before_copy(states, value);
        }
        states.retain(|state| {
            self.execute(state, instr);
            self.drop_scratch(state);
            !state.relations.is_bottom()
        });
    }

    fn execute(&mut self, state: &mut State, instr: &Instr) {
        match *instr {
            Instr::Declare(var) => self.set(state, var, &[], Value::uninit().into()),
            Instr::Assign { var, ref fields, value } => {
                let value = self.eval_stored(state, value, fields.len());
                self.set(state, var, fields, value);
            }
            Instr::Load(address) => self.load(state, address),
            Instr::Store { address, value } => self.store(state, address, value),
            Instr::Alloc { result, site, ref contents } => {
                self.allocate(state, result, site, contents)
            }
            Instr::Builtin { result, builtin, arg, .. } => {
                let value = match (builtin, arg) {
                    (_, Some(arg)) => self.eval_stored(state, arg, 0),
                    (Builtin::Getuchar, _) => {
                        Value::from(Number::range(&Int::ZERO, &Int::from(255))).into()
                    }
                    (Builtin::Open | Builtin::Close, _) => Value::int(0).into(),
                    _ => Value::from(Number::top()).into(),
                };
                self.set(state, result, &[], value);
            }
            Instr::Check { check, at } => self.check(state, check, at),
            Instr::Output(_) | Instr::Call { .. } => {}
        }
    }

    pub fn set(&mut self, state: &mut State, var: VarId, path: &[Name], value: Evaluated) {
        let key = Key::Var(var);
        if self.cfg[var].is_address_taken {
            self.forget_loads_from(state, key, path);
            self.leak_into(state, key, &value.value);
        }
        self.forget_loads_through(state, var);
        if matches!(self.cfg[var].kind, VarKind::Scratch | VarKind::Loaded(_)) {
            state.mark_temporary(var, false);
        }
        state.assign(key, path, value);
    }

    fn allocate(&mut self, state: &mut State, result: VarId, site: SiteId, contents: &Contents) {
        let key = Key::recent(self.instr, 0);
        self.age(state, key);
        let (size, mut cells): (Evaluated, Vec<Evaluated>) = match *contents {
            Contents::Values(ref values) => {
                let cells = values.iter().map(|&value| self.eval_stored(state, value, 0)).collect();
                (Value::from(Number::constant(&Int::from(values.len()))).into(), cells)
            }
            Contents::Uninitialized { size } => {
                (self.eval_size(state, size), vec![Value::uninit().into()])
            }
            Contents::Filled { size, value } => {
                (self.eval_size(state, size), vec![self.eval(state, value)])
            }
            Contents::Pending { size } => {
                (self.eval_size(state, size), vec![Value::bottom().into()])
            }
        };
        let count = size.value.number.clone();
        let mut block =
            Block::new(count.clone(), Some(Origin { function: self.function.clone(), site }));
        let length = count
            .as_constant()
            .and_then(Int::to_i64)
            .and_then(|length| usize::try_from(length).ok());
        if let Some(length @ 2..=MAX_ELEMENTS) = length {
            block.elements =
                cells.iter().map(|cell| cell.value.clone()).cycle().take(length).collect();
        }
        let has_gap = matches!(contents, Contents::Uninitialized { .. }) && length != Some(1);
        if has_gap {
            block.gap = Some([Number::constant(&Int::ZERO), count.clone()]);
            if let Some(form) = size.form(Aspect::Int) {
                state.relations.assign(&Dim::new(key, &[], Aspect::GapEnd), form);
            }
        }
        let value = cells.iter().fold(Value::bottom(), |all, cell| all.joined(&cell.value));
        state.insert(key, Slot { value, leaked: Foreign::No, block: Some(block.into()) });
        if let (Some(only), []) = (cells.pop(), &cells[..]) {
            state.assign(key, &[], only);
        }
        let mut pointer = Evaluated::from(Value::from(Pointer::to(key, count)));
        pointer.value.is_excused = size.value.is_excused;
        pointer.set_form(Aspect::Size, size.form(Aspect::Int).cloned());
        self.set(state, result, &[], pointer);
    }

    pub fn age(&mut self, state: &mut State, recent: Key) {
        if state.slot(recent).is_some() {
            self.extra_steps += state.slots.iter().count() / 8;
            state.age(recent);
        }
    }

    /// A size that was reported as negative becomes an unknown one.
    fn eval_size(&mut self, state: &mut State, size: TermId) -> Evaluated {
        let mut size = self.eval_int(state, size);
        let natural = Number::refine(Comparison::Ge, &Number::top(), &Number::constant(&Int::ZERO));
        size.value.number.meet(&natural);
        if size.value.number.is_bottom() {
            size = Value::from(natural).into();
            size.value.is_excused = true;
        }
        size
    }

    fn check(&mut self, state: &mut State, check: Check, at: ExprId) {
        match check {
            Check::Initialized(var) => self.check_initialized(state, var, at),
            Check::NonZero(divisor) => {
                self.check_number(state, divisor, Comparison::Ne, Fault::DivisionByZero, at)
            }
            Check::Size(size) => {
                self.check_number(state, size, Comparison::Ge, Fault::OutOfBounds, at)
            }
            Check::Access { address, is_read } => self.check_access(state, address, is_read, at),
            Check::Assertion { holds } => {
                self.judge(at, Fault::Assertion, holds, (!holds).then_some(Evidence::Assertion))
            }
        }
    }

    fn check_initialized(&mut self, state: &mut State, var: VarId, at: ExprId) {
        let key = Key::Var(var);
        let Some(value) =
            state.slot(key).map(|slot| &slot.value).filter(|value| value.may_be_uninit)
        else {
            return self.judge(at, Fault::Uninitialized, true, None);
        };
        self.judge(
            at,
            Fault::Uninitialized,
            !value.is_empty(),
            Some(Evidence::Uninitialized(Memory { key, origin: None })),
        );
        self.assume_initialized(state, key);
    }

    /// Goes on as if a read of this one cell had succeeded.
    fn assume_initialized(&mut self, state: &mut State, key: Key) {
        let Some(slot) = state.slot_mut(key) else { return };
        let was_empty = slot.value.is_empty();
        slot.value = slot.value.clone().initialized();
        if was_empty {
            state.relations.retain(|dim| !dim.is_within(key, &[]));
        }
    }

    /// Checks that `operand op 0`.
    fn check_number(
        &mut self,
        state: &mut State,
        operand: TermId,
        op: Comparison,
        fault: Fault,
        at: ExprId,
    ) {
        let (found, zero) = (self.eval_int(state, operand), Evaluated::from(Value::int(0)));
        let may = |op| !Number::refine(op, &found.value.number, &zero.value.number).is_bottom();
        if !may(op.negated()) {
            return self.judge(at, fault, true, None);
        }
        if found.value.is_excused && may(op) {
            self.excuse(at, fault);
        } else {
            self.judge(at, fault, may(op), Some(Evidence::Number(found.value.number.clone())));
        }
        let mut passed = state.clone();
        if !self.assume_numbers(&mut passed, op, (Some(operand), &found), (None, &zero)) {
            self.make_unknown(state, operand);
        } else {
            *state = passed;
        }
    }

    /// After an operand has made a check fail on every path, it is not blamed again.
    fn make_unknown(&mut self, state: &mut State, operand: TermId) {
        if let Term::Var(var) = self.cfg[operand] {
            state.assign(Key::Var(var), &[], Value::unknown(Foreign::Excused).into());
        }
    }

    fn judge(&mut self, at: ExprId, fault: Fault, may_pass: bool, evidence: Option<Evidence>) {
        let doubt = evidence.map_or(Doubt::None, |evidence| Doubt::Alarm(Box::new(evidence)));
        self.verdicts.push(Verdict { at, fault, may_pass, doubt });
    }

    fn excuse(&mut self, at: ExprId, fault: Fault) {
        self.verdicts.push(Verdict { at, fault, may_pass: true, doubt: Doubt::Excused });
    }

    pub fn leak(&mut self, state: &mut State, value: &Value, foreign: Foreign) {
        self.with_leaks(foreign, |functions| state.leak(value, foreign, functions));
    }

    /// What is stored in a leaked slot is leaked too.
    fn leak_into(&mut self, state: &mut State, key: Key, stored: &Value) {
        if let Some(foreign) =
            state.slot(key).map(|slot| slot.leaked).filter(|&leaked| leaked != Foreign::No)
        {
            self.leak(state, stored, foreign);
        }
    }

    pub fn havoc_leaked(&mut self, state: &mut State, foreign: Foreign, is_certain: bool) {
        self.extra_steps += state.slots.iter().count() / 8;
        self.with_leaks(foreign, |functions| state.havoc_leaked(foreign, is_certain, functions));
    }

    pub fn give_up(&mut self, state: &mut State) {
        self.with_leaks(Foreign::Wild, |functions| state.give_up(functions));
    }

    fn with_leaks(&mut self, foreign: Foreign, leak: impl FnOnce(&mut Vec<Name>)) {
        let mut functions = Vec::new();
        leak(&mut functions);
        self.leaked_functions.extend(functions.into_iter().map(|name| (name, foreign)));
    }

    fn null_here(&self) -> Value {
        Pointer::null(Cause::Literal(self.instr as u32)).into()
    }
}
