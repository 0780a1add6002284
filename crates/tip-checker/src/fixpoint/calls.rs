//! A call instruction: picks the context of each possible callee, and applies its summary.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tip_ir::{InstrId, Name, Term, TermId, VarId};

use super::Fixpoint;
use crate::call::{Detail, Entry, MAX_RETURNED, enter, pass_row_sizes, passed, resume};
use crate::context::{Context, NearAlarms};
use crate::machine::States;
use crate::plan::{Placement, Weight};
use crate::state::{Cause, Foreign, Key, Relations, Slot, State, Value, join_all};
use crate::verdict::Memory;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Callee {
    Context(Arc<Context>),
    /// A run in the caller's own recursive component.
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
    pub alarms: NearAlarms,
}

/// The instruction, its result and its arguments.
type Site<'a> = (InstrId, VarId, &'a [TermId]);

impl Fixpoint<'_, '_> {
    pub(super) fn call(
        &mut self,
        mut states: States,
        site: Site,
        callee: TermId,
        records: &mut Vec<CallRecord>,
    ) -> States {
        let (id, _, args) = site;
        self.machine.move_to(id);
        for &arg in args.iter().filter(|&&arg| !matches!(self.cfg[arg], Term::Var(_))) {
            self.machine.split_before_copy(&mut states, arg);
        }
        if let Term::Function(name) = &self.cfg[callee]
            && states.len() > 1
            && self.placement(name).is_some_and(|placement| placement.weight != Weight::Light)
        {
            states = join_all(&states).into_iter().collect();
        }
        let mut after = States::new();
        for mut state in states {
            (0..MAX_RETURNED)
                .for_each(|index| self.machine.age(&mut state, Key::recent(id, index)));
            let function = self.machine.eval(&mut state, callee).value;
            for (&arg, index) in args.iter().zip(0..) {
                let value = self.machine.eval_stored(&mut state, arg, 0);
                state.assign(Key::Passed(index), &[], value);
            }
            self.machine.drop_scratch(&mut state);
            pass_row_sizes(&mut state, args.len());
            let mut foreign = function.foreign;
            let mut is_known = false;
            for name in function.functions() {
                match self.placement(name).filter(|placement| placement.arity == args.len()) {
                    Some(placement) if placement.stratum != self.component.placement.stratum => {
                        foreign = Foreign::Wild;
                        self.machine.leak(&mut state, &Value::function(name.clone()), foreign);
                    }
                    Some(placement) => {
                        after.extend(self.call_known(&mut state, site, name, &placement, records))
                    }
                    None => continue,
                }
                is_known = true;
            }
            if foreign != Foreign::No || !is_known {
                after.push(self.call_unknown(
                    state,
                    site,
                    foreign.max(Foreign::Excused),
                    !is_known,
                ));
            }
        }
        for state in &mut after {
            passed(state).into_iter().for_each(|key| _ = state.remove(key));
        }
        after
    }

    /// `None` if the call graph says that this function cannot call it.
    fn placement(&self, callee: &Name) -> Option<Placement> {
        self.component.program.callee(self.machine.function, callee)
    }

    fn call_unknown(
        &mut self,
        mut state: State,
        (_, result, args): Site,
        foreign: Foreign,
        is_certain: bool,
    ) -> State {
        for index in 0..args.len() as u32 {
            let argument = state.read(Key::Passed(index), &[]).value;
            self.machine.leak(&mut state, &argument, foreign);
        }
        self.machine.havoc_leaked(&mut state, foreign, is_certain);
        self.machine.set(&mut state, result, &[], Value::unknown(foreign).into());
        state
    }

    fn call_known(
        &mut self,
        state: &mut State,
        site: Site,
        name: &Name,
        placement: &Placement,
        records: &mut Vec<CallRecord>,
    ) -> States {
        let is_recursive = placement.component.is_some()
            && placement.component == self.component.placement.component;
        let detail = match placement.weight {
            _ if is_recursive => Detail::Folded,
            Weight::HeavyAndCommon => Detail::General,
            Weight::Light | Weight::Heavy => Detail::Exact,
        };
        let mut entry = enter(state, detail);
        self.machine.extra_steps += entry.classes.iter().map(|class| class.len()).sum::<usize>();
        if self.component.is_scouting {
            let callee = Callee::Context(Context::new(name.clone(), entry.state));
            let (passed, causes, alarms) = Default::default();
            records.extend((!is_recursive).then_some(CallRecord {
                instr: site.0,
                callee,
                passed,
                causes,
                alarms,
            }));
            let mut after = self.call_unknown(state.clone(), site, Foreign::Excused, true);
            // What is computed from the result may well be what it will really be, as `f() % 10` is.
            after
                .slot_mut(Key::Var(site.1))
                .into_iter()
                .for_each(|slot| slot.value.is_excused = false);
            return smallvec![after];
        }
        let (callee, exits, alarms) = if is_recursive {
            let (run, exits) = self.component.recursive_call(name, &entry.state);
            (Callee::Run(run), exits, NearAlarms::default())
        } else {
            let context = self.context_of(name, &mut entry, placement.weight);
            let context = self.component.program.intern(context);
            let summary = self.component.summary(&context);
            (Callee::Context(context), summary.exits.clone(), summary.alarms)
        };
        let memory =
            |&key: &Key| Memory { key, origin: state.slot(key).and_then(Slot::origin).cloned() };
        let passed = entry.classes.iter().map(|class| class.iter().map(memory).collect()).collect();
        let after = exits
            .iter()
            .filter_map(|exit| resume(&mut self.machine, state, site, &entry, exit))
            .collect();
        records.push(CallRecord { instr: site.0, callee, passed, causes: entry.causes, alarms });
        after
    }

    /// A heavy function is given relations only if it has alarms without them, and then only simple ones.
    fn context_of(&mut self, name: &Name, entry: &mut Entry, weight: Weight) -> Arc<Context> {
        if weight != Weight::Light && entry.state.relations.is_on() {
            let plain = Context::new(
                name.clone(),
                State { relations: Relations::None, ..entry.state.clone() },
            );
            if self.component.summary(&plain).alarms.total() == 0 {
                return plain;
            }
            if weight == Weight::Heavy {
                entry.keep_only_orders();
            }
        }
        Context::new(name.clone(), entry.state.clone())
    }
}
