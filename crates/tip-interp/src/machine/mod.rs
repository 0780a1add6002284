//! The stack machine: its main loop, and calls.

mod access;
mod halt;
mod memory;
mod operators;

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;
use tip_ir::ast::{BinaryOp, ExprId, Function};
use tip_ir::{Builtin, Fault};

use self::halt::{Halt, Result, count, show};
use crate::code::{FunctionId, Instr, Op, Program, WORK_PER_STEP};
use crate::heap::{Origin, Word};
use crate::slope::Slope;
use crate::state::Activation;
use crate::{Event, Host, Limits, Place, Reason, State, Stop};

pub(crate) struct Run {
    pub end: std::result::Result<(), Stop>,
    pub steps: u64,
}

/// Asks for a run in which integers carry their [`Slope`].
#[derive(Clone, Copy)]
pub(crate) struct Tracing {
    /// Until it reads, every run is the same, so this bound starts with the first input.
    pub steps_after_input: u64,
}

pub(crate) fn run(
    program: &Program,
    limits: &Limits,
    tracing: Option<Tracing>,
    host: &mut impl Host,
) -> Run {
    let Some(main) = program.find("main") else {
        let place = Place { function: "main".into(), expr: None };
        let message = "the program has no `main` function".into();
        return Run {
            steps: 0,
            end: Err(Stop { reason: Reason::NoMain, message, place, stack: Vec::new() }),
        };
    };
    let current =
        Activation { function: main, serial: 0, code: program.code(main), next: 0, base: 0 };
    let state = State {
        program,
        heap: Default::default(),
        stack: Vec::new(),
        current,
        callers: Vec::new(),
    };
    let mut machine = Machine {
        state,
        host,
        limits: *limits,
        tracing,
        inputs: 0,
        steps: 0,
        calls: 0,
        allocations: 0,
        next_collection: 0,
    };
    let end = machine.main().map_err(|halt| halt.into_stop(&machine.state));
    Run { end, steps: machine.steps.min(machine.limits.steps.unwrap_or(u64::MAX)) }
}

struct Machine<'p, H> {
    state: State<'p>,
    host: &'p mut H,
    limits: Limits,
    tracing: Option<Tracing>,
    inputs: usize,
    steps: u64,
    calls: u64,
    allocations: u64,
    /// The memory in use, garbage included, at which to collect.
    next_collection: usize,
}

impl<'p, H: Host> Machine<'p, H> {
    fn main(&mut self) -> Result<()> {
        for _ in &self.ast().params {
            let (argument, slope) = self.input()?;
            self.push_integer(argument, slope);
        }
        self.add_locals()?;
        loop {
            let instr = &self.state.current.code[self.state.current.next];
            self.state.current.next += 1;
            if let Op::Return = instr.op {
                let result = self.pop();
                self.observe(|state| Event::Returning(state.value(result)));
                if self.state.callers.is_empty() {
                    return self.output(result);
                }
                self.leave(result);
            } else {
                self.execute(instr)?;
                self.report(instr);
            }
        }
    }

    #[inline(always)]
    fn execute(&mut self, instr: &'p Instr) -> Result<()> {
        match instr.op {
            Op::Reach(node) => {
                self.step()?;
                self.observe(|_| Event::Reached(node));
            }
            Op::Step => self.step()?,
            Op::Join | Op::Return => {}

            Op::Small(value) => self.push(Word::Small(value)),
            Op::Big(ref value) => self.push_integer(value.clone(), Slope::default()),
            Op::Null => self.push(Word::Null),
            Op::Function(function) => self.push(Word::Function(function)),
            Op::Copy(depth) => self.push(self.peek(depth)),
            Op::Drop(words) => self.drop_words(words),

            Op::Declare(decl, zero) => self.declare(decl, zero),
            Op::Read(ref access) => self.read(access)?,
            Op::Write(ref access) => self.write(access)?,
            Op::Update(ref access, op) => self.update(access, op, instr.at)?,
            Op::AddressOf(ref access) => self.address_of(access)?,

            Op::Negate => self.negate()?,
            Op::Not => {
                let operand = self.pop();
                self.truth(operand)?;
                let result = self.binary(BinaryOp::Eq, operand, Word::Small(0), instr.at)?;
                self.push(result);
            }
            Op::Length => self.push_length()?,
            Op::Binary(op) => {
                let (right, left) = (self.pop(), self.pop());
                let result = self.binary(op, left, right, instr.at)?;
                self.push(result);
            }

            Op::Record(ref names) => self.make_record(names),
            Op::Allocate(cells, handle) => self.allocate_values(cells, handle),
            Op::Reserve(handle) => self.allocate_uninitialized(handle)?,
            Op::HasElement => self.push(Word::Small(i64::from(self.has_element()?))),
            Op::TakeElement(depth) => self.take_element(depth),
            Op::PutElement(head) => {
                self.put_element();
                self.state.current.next = head;
            }
            Op::JumpIfFilled(target) => {
                if !self.has_element()? {
                    self.finish_array();
                    self.state.current.next = target;
                }
            }

            Op::Jump(target) => self.state.current.next = target,
            Op::Branch { when, target } => {
                if self.decide(instr.at)? == when {
                    self.state.current.next = target;
                }
            }
            Op::Call(arguments) => self.call(arguments)?,

            Op::Builtin(builtin) => self.builtin(builtin)?,
            Op::Output => {
                let value = self.pop();
                self.output(value)?;
            }
            Op::Error => {
                let code = show(&*self.integer(self.peek(0))?);
                return Err(Halt::new(
                    Reason::Error,
                    format!("the program ends with error {code}"),
                ));
            }
            Op::Assert => {
                if !self.decide(instr.at)? {
                    let message = format!("{} does not hold", self.quote(self.at()));
                    return Err(Halt::fault(Fault::Assertion, message));
                }
            }
            Op::Invalid(message) => return Err(Halt::new(Reason::Invalid, message.into())),
        }
        Ok(())
    }

    #[inline(always)]
    fn observe(&mut self, event: impl for<'a> FnOnce(&'a State<'a>) -> Event<'a>) {
        self.host.observe(event(&self.state), &self.state);
    }

    #[inline(always)]
    fn report(&mut self, instr: &Instr) {
        if let (true, Some(expr), Some(&word)) =
            (instr.has_value, instr.at, self.state.stack.last())
        {
            self.observe(|state| Event::Evaluated { expr, value: state.value(word) });
        }
        if let Some(node) = instr.finishes {
            self.observe(|_| Event::Finished(node));
        }
    }

    fn ast(&self) -> &'p Function {
        &self.state.program.function(self.state.current.function).body.ast
    }

    /// The expression of the present instruction, which must be part of one.
    fn at(&self) -> ExprId {
        self.state.current.at().expect("the instruction belongs to an expression")
    }

    #[inline(always)]
    fn push(&mut self, word: Word) {
        self.state.stack.push(word);
    }

    #[inline(always)]
    fn pop(&mut self) -> Word {
        self.state.stack.pop().expect("the code pushes what it pops")
    }

    #[inline(always)]
    fn peek(&self, depth: usize) -> Word {
        self.state.stack[self.state.stack.len() - 1 - depth]
    }

    #[inline(always)]
    fn drop_words(&mut self, words: usize) {
        self.state.stack.truncate(self.state.stack.len() - words);
    }

    #[inline(always)]
    fn step(&mut self) -> Result<()> {
        self.afford(1)?;
        self.steps += 1;
        self.make_room(0)
    }

    #[inline(always)]
    fn afford(&self, steps: u64) -> Result<()> {
        match self.limits.steps {
            Some(limit) if self.steps.saturating_add(steps) > limit => {
                Err(Halt::limit(format!("the run takes more than {}", count(limit, "step"))))
            }
            _ => Ok(()),
        }
    }

    /// Counts work that grows with the size of the data.
    fn charge(&mut self, work: usize) {
        self.steps += (work / WORK_PER_STEP) as u64;
    }

    #[inline(always)]
    fn decide(&mut self, condition: Option<ExprId>) -> Result<bool> {
        let word = self.pop();
        let holds = self.truth(word)?;
        if let Some(condition) = condition {
            self.observe(|state| Event::Branched { condition, value: state.value(word), holds });
        }
        Ok(holds)
    }

    fn call(&mut self, arguments: usize) -> Result<()> {
        let function = self.callee(arguments)?;
        if self.state.callers.len() + 1 >= self.limits.call_depth {
            let depth = self.limits.call_depth;
            return Err(Halt::limit(format!("calls nest more than {depth} deep")));
        }
        self.calls += 1;
        let (code, base) = (self.state.program.code(function), self.state.stack.len() - arguments);
        let callee = Activation { function, serial: self.calls, code, next: 0, base };
        self.state.callers.push(std::mem::replace(&mut self.state.current, callee));
        self.add_locals()
    }

    fn callee(&self, arguments: usize) -> Result<FunctionId> {
        let word = self.peek(arguments);
        let Word::Function(id) = word else { return Err(Halt::mistyped("a function", word)) };
        let function = self.state.program.function(id);
        let params = function.body.ast.params.len();
        if params == arguments {
            return Ok(id);
        }
        let message =
            format!("`{}` takes {}, not {arguments}", function.name, count(params, "argument"));
        Err(Halt::new(Reason::Invalid, message))
    }

    fn add_locals(&mut self) -> Result<()> {
        let variables = self.ast().decls.len();
        self.charge(variables);
        self.state.stack.resize(self.state.current.base + variables, Word::Uninitialized);
        self.make_room(0)
    }

    /// Goes back to the caller, with the result in place of the callee.
    fn leave(&mut self, result: Word) {
        let base = self.state.current.base;
        for index in base..base + self.ast().decls.len() {
            if let Word::Moved(id) = self.state.stack[index] {
                let block = self.state.heap.block_mut(id);
                block.cells[0] = Word::Uninitialized;
                if let Origin::Variable { has_returned, .. } = &mut block.origin {
                    *has_returned = true;
                }
            }
        }
        self.state.stack.truncate(base - 1);
        self.push(result);
        self.state.current = self.state.callers.pop().expect("`main` does not leave");
    }

    fn builtin(&mut self, builtin: Builtin) -> Result<()> {
        match builtin {
            Builtin::Sink | Builtin::Sanitize => {}
            Builtin::Open | Builtin::Close => self.push(Word::Small(0)),
            _ => {
                let (value, slope) = self.input()?;
                let is_byte = builtin == Builtin::Getuchar;
                self.push_integer(
                    if is_byte { value.rem_euclid(IBig::from(256)).into() } else { value },
                    slope,
                );
            }
        }
        let (expr, result) = (self.at(), self.peek(0));
        self.observe(|state| Event::Builtin { expr, builtin, result: state.value(result) });
        Ok(())
    }

    fn input(&mut self) -> Result<(IBig, Slope)> {
        let missing = || Halt::new(Reason::NoInput, "the input has run out".into());
        let value = self.host.input().ok_or_else(missing)?;
        let Some(tracing) = self.tracing else { return Ok((value, Slope::default())) };
        let bound = self.steps.saturating_add(tracing.steps_after_input);
        self.limits.steps = self.limits.steps.map(|limit| limit.min(bound));
        self.inputs += 1;
        Ok((value, Slope::of_input(self.inputs - 1)))
    }

    fn output(&mut self, word: Word) -> Result<()> {
        let value = self.integer(word)?.into_owned();
        self.charge(crate::heap::cells_of(&value));
        if self.host.output(&value).is_break() {
            return Err(Halt::new(Reason::Interrupted, "nobody reads the output".into()));
        }
        Ok(())
    }
}
