//! A call instruction: cuts out the entry of each possible callee, and applies its summary.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tip_domains::{Number, ValueDomain};
use tip_ir::{BlockId, Instr, InstrId, Name, VarId};

use super::{Flow, split};
use crate::budget::Pace;
use crate::calls::{Context, Detail, Resumption, Summary, enter};
use crate::code::Placement;
use crate::heap::{Origin, State};
use crate::machine::{Machine, States};
use crate::numbers::Form;
use crate::paths::Paths;
use crate::tuning::Level;
use crate::values::{Cause, Foreign, Key, Value};

/// The rest of the program, as one function sees it.
pub trait Callees {
    /// `None` if the chain of calls is too long to follow.
    fn call(&mut self, context: Arc<Context>) -> Option<Answer>;

    /// The same for a function in a recursion with this one.
    fn call_recursively(&mut self, function: &Name, entry: &State) -> Answer;

    /// Whether the solver is to keep its steps.
    fn is_watched(&self) -> bool;
}

pub struct Answer {
    pub callee: Callee,
    pub summary: Summary,
    /// The entry that the summary is for.
    pub assumed: State,
    /// The value of each of its symbols in the entry that was asked for, unless that is the same one.
    pub images: Option<Vec<Form>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Callee {
    Context(Arc<Context>),
    /// A run in the caller's own recursion.
    Run(usize),
}

#[derive(Clone, Debug)]
pub struct CallRecord {
    pub instr: InstrId,
    pub callee: Callee,
    /// The caller's memory behind each `Key::Outer`.
    pub passed: Vec<SmallVec<[Memory; 1]>>,
    /// The caller's cause behind each `Cause::Given`.
    pub causes: Vec<Cause>,
}

/// A variable or block, in terms of the function that refers to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Memory {
    pub key: Key,
    pub origins: SmallVec<[Origin; 1]>,
}

impl Memory {
    pub fn of(state: &State, key: Key) -> Self {
        Self { key, origins: state.slot(key).map(|slot| slot.origins().into()).unwrap_or_default() }
    }
}

/// One state about to make a call.
struct Site<'a> {
    state: &'a State,
    instr: InstrId,
    result: VarId,
    arguments: &'a [Value],
}

impl Flow<'_> {
    pub(super) fn call(
        &mut self,
        machine: &mut Machine,
        mut paths: Paths,
        (block, instr): (BlockId, InstrId),
        records: &mut Vec<CallRecord>,
    ) -> Paths {
        let Instr::Call { result, callee, ref args, .. } = self.cfg.instrs[instr] else {
            return paths;
        };
        machine.instr = instr;
        for &arg in args {
            paths = split(machine, paths, arg);
        }
        let after = paths.flat_map(|mut state| {
            for index in 0..self.tuning.max_returned_blocks() {
                machine.steps += state.age(Key::recent(instr, index), machine.level);
            }
            let function = machine.eval(&mut state, callee);
            let arguments: Vec<_> =
                args.iter().map(|&arg| machine.eval_stored(&mut state, arg, 0)).collect();
            self.call_value(
                machine,
                &function,
                &Site { state: &state, instr, result, arguments: &arguments },
                records,
            )
        });
        let most = if machine.level.splits_paths() { 2 * self.tuning.max_paths() } else { 1 };
        if after.states().len() > most {
            self.merging(block, |how, steps| after.grouped(how, steps))
        } else {
            after
        }
    }

    fn call_value(
        &mut self,
        machine: &mut Machine,
        function: &Value,
        site: &Site,
        records: &mut Vec<CallRecord>,
    ) -> States {
        let (mut after, mut foreign, mut is_known) = (States::new(), function.foreign, false);
        for name in function.functions() {
            let placement = self.task.surroundings.callee(name);
            let Some(placement) = placement.filter(|it| it.arity == site.arguments.len()) else {
                continue;
            };
            is_known = true;
            match self.call_function(machine, name, placement, site, records) {
                Some(states) => after.extend(states),
                None => {
                    foreign = Foreign::Wild;
                    machine.leaks.push((name.clone(), foreign));
                }
            }
        }
        if foreign != Foreign::No || !is_known {
            after.extend(call_unknown(machine, site, foreign.max(Foreign::Excused), !is_known));
        }
        after
    }

    /// `None` if the call is not followed.
    fn call_function(
        &mut self,
        machine: &mut Machine,
        name: &Name,
        placement: &Placement,
        site: &Site,
        records: &mut Vec<CallRecord>,
    ) -> Option<States> {
        let own = &self.task.surroundings.placement;
        let is_constant =
            |value: &Value| site.state.numbers.number_of(&value.int).as_constant().is_some();
        let is_recursive = placement.component.is_some()
            && placement.component == own.component
            && !(self.level().unrolls_recursion()
                && !site.arguments.is_empty()
                && site.arguments.iter().all(is_constant));
        let detail = match self.meter.pace() {
            Pace::GivingUp | Pace::Abandoned => return None,
            Pace::Hurried => Detail::Rounded,
            Pace::Careful if is_recursive => Detail::Folded,
            Pace::Careful
                if placement.is_rounded || placement.is_common && self.level() == Level::Basic =>
            {
                Detail::Rounded
            }
            Pace::Careful => Detail::Exact,
        };
        let mut entry = enter(site.state, site.arguments, detail);
        self.meter.spend(entry.steps);
        let Answer { callee, summary, assumed, images } = if is_recursive {
            self.callees.call_recursively(name, &entry.state)
        } else {
            let follows = placement.follows_caller && self.level() != Level::LocalOctagons;
            let level = if follows { self.level() } else { Level::Basic };
            self.callees.call(Context::new(name.clone(), level, entry.state.clone()))?
        };
        let mut caller = site.state.clone();
        if let Some(images) = images {
            // A symbol that this call does not have can be anything.
            let count = images
                .iter()
                .flat_map(Form::dimensions)
                .map(|it| it.index() + 1)
                .max()
                .unwrap_or(0);
            while entry.given.len() < count {
                entry.given.push(caller.numbers.fresh(Number::top()));
            }
            entry.given = images
                .iter()
                .map(|it| it.substituted(|symbol| entry.given.get(symbol.index())))
                .collect();
        }
        let resumption = Resumption {
            caller: &caller,
            instr: site.instr,
            arguments: site.arguments,
            entry: &entry,
            assumed: &assumed,
        };
        let mut after = States::new();
        for exit in summary.iter() {
            machine.steps +=
                2 + exit.weight() + exit.numbers.facts().len() * caller.numbers.assumption_steps();
            if let Some((mut state, result)) = resumption.after(exit, &mut machine.leaks) {
                machine.set(&mut state, site.result, &[], result);
                after.push(state);
            }
        }
        let passed = entry
            .classes
            .iter()
            .map(|class| class.iter().map(|&key| Memory::of(&caller, key)).collect());
        records.push(CallRecord {
            instr: site.instr,
            callee,
            passed: passed.collect(),
            causes: entry.causes,
        });
        Some(after)
    }
}

/// An unknown function may do anything with what its arguments lead to.
fn call_unknown(machine: &mut Machine, site: &Site, foreign: Foreign, is_certain: bool) -> States {
    let mut state = site.state.clone();
    site.arguments.iter().for_each(|argument| state.leak(argument, foreign, &mut machine.leaks));
    state.havoc_leaked(foreign, is_certain, &mut machine.leaks);
    machine.steps += state.iter().count() / 8;
    machine.set(&mut state, site.result, &[], Value::unknown(foreign));
    smallvec![state]
}
