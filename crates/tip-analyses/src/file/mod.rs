//! Whether the program's file is open or closed.
//!
//! With `branches` the analysis is path-sensitive. It keeps a case for each state of the file and
//! each outcome of a few flags, as the book does. Within a case it knows the values of all other
//! variables, as in Das, Lerner and Seigle, "ESP: Path-Sensitive Program Verification in Polynomial Time".

mod cases;
mod misuse;
mod notation;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use smallvec::SmallVec;
use tip_domains::{Flat, Int, Lattice, Number};
use tip_ir::{BlockId, Builtin, Cfg, Exit, Instr, InstrId, VarId};

use cases::{Case, Cases, Key, MAX_FLAGS, Status};
pub use misuse::file_misuses;

use crate::flow::{Dataflow, Env, Interprocedural, Point, rejoin_points};
use crate::values::Values;
use crate::{Labels, Options, Request, Shown, Size, Subject, Topics, Universe, Value, Widening};

/// Recursion may make this many contexts for a function before they are merged.
const RECURSIVE_CONTEXTS: usize = 8;

/// The name of the case in which no flag is known.
const ANY_PATH: &str = "true";

impl Value for Number {
    const SIZE: Size = Size::Tall;
}

pub(crate) struct File {
    function: Subject,
    /// It, or something that it calls, opens or closes the file.
    uses_file: bool,
    /// Its boundary is the start of the program, and stands for no call.
    is_start: bool,
    /// Present where paths are kept apart.
    values: Option<Values<Option<Env<Number>>>>,
    flags: Vec<VarId>,
}

impl File {
    fn with(function: &Subject, request: &Request, uses_file: bool) -> Self {
        let options = Options { widening: Widening::Standard, ..request.options };
        let values = (uses_file && options.branches)
            .then(|| Values::new(function, &Request { options, ..*request }));
        let flags = if values.is_some() { flags(&function.cfg) } else { Vec::new() };
        Self { function: function.clone(), uses_file, is_start: function.is_main(), values, flags }
    }

    fn add(&self, cases: &mut Cases, status: Status, case: Case) {
        let Some(env) = &case.values else { return };
        let mut key = Key { status, flags: [None; MAX_FLAGS] };
        for (outcome, &flag) in key.flags.iter_mut().zip(&self.flags) {
            let value = env.get(flag);
            let is_zero = value.as_constant().is_some_and(Int::is_zero);
            *outcome = (is_zero || value.excludes_zero() && !value.is_bottom()).then_some(!is_zero);
        }
        cases.add(key, &case);
    }

    /// Lets each case change, and sorts them anew.
    fn update(&self, cases: &mut Cases, change: impl Fn(Status, &mut Case) -> &'static [Status]) {
        for (status, case) in std::mem::take(cases).iter() {
            let mut case = case.clone();
            for &status in change(status, &mut case) {
                self.add(cases, status, case.clone());
            }
        }
    }

    fn anywhere(&self, statuses: &[Status], values: Option<Env<Number>>) -> Cases {
        let mut cases = Cases::default();
        let case = Case { values: values.or(Some(Env::bottom())), since: None };
        statuses.iter().for_each(|&status| self.add(&mut cases, status, case.clone()));
        cases
    }
}

/// The first few variables whose test decides whether an `open`, a `close` or a call runs.
fn flags(cfg: &Cfg) -> Vec<VarId> {
    let matters = |instr: &Instr| {
        matches!(
            instr,
            Instr::Call { .. } | Instr::Builtin { builtin: Builtin::Open | Builtin::Close, .. }
        )
    };
    let mattering: Vec<BlockId> =
        (0..cfg.blocks.len()).filter(|&it| cfg.instrs_of(it).iter().any(matters)).collect();
    let mut flags = Vec::new();
    for ((id, block), rejoins) in cfg.blocks.iter().enumerate().zip(rejoin_points(cfg)) {
        let Exit::Branch { condition, .. } = block.exit else { continue };
        let end = rejoins.filter(|&end| end > id).unwrap_or(cfg.exit());
        if mattering.get(mattering.partition_point(|&it| it <= id)).is_some_and(|&it| it < end) {
            cfg.for_each_read(condition, &mut |var| {
                if cfg[var].is_declared() && flags.len() < MAX_FLAGS && !flags.contains(&var) {
                    flags.push(var);
                }
            });
        }
    }
    flags
}

impl Dataflow for File {
    type State = Cases;

    const STEP_COST: usize = 2;

    fn boundary(&self) -> Cases {
        let statuses = if self.is_start { Status::Closed.alone() } else { Status::BOTH };
        self.anywhere(statuses, self.values.as_ref().and_then(Dataflow::boundary))
    }

    fn transfer(&self, point: Point, cases: &mut Cases) {
        let Point::Instr(id) = point else { return };
        self.update(cases, |status, case| {
            self.values.iter().for_each(|values| values.transfer(point, &mut case.values));
            match self.function.cfg.instrs[id] {
                Instr::Builtin {
                    builtin: builtin @ (Builtin::Open | Builtin::Close), at, ..
                } => {
                    case.since = Some((self.function.name.clone(), at));
                    if builtin == Builtin::Open { Status::Open } else { Status::Closed }.alone()
                }
                Instr::Call { .. } if !self.function.aliases.callees(id).is_empty() => {
                    case.since = None;
                    Status::BOTH
                }
                _ => status.alone(),
            }
        });
    }

    fn follow(&self, from: BlockId, to: BlockId, cases: &mut Cases) {
        let Some(values) = &self.values else { return };
        self.update(cases, |status, case| {
            values.follow(from, to, &mut case.values);
            status.alone()
        });
    }

    fn widen(&self, cases: &mut Cases, next: &Cases) {
        cases.widen(next, &Default::default());
    }

    fn top(&self) -> Option<Cases> {
        Some(self.anywhere(Status::BOTH, self.values.as_ref()?.top()?))
    }

    /// With flags, a set for each of their outcomes that is told apart from the others.
    fn show(&self, cases: &Cases, _: &dyn Labels) -> Shown {
        let mut outcomes = BTreeMap::<_, Vec<String>>::new();
        for (key, _) in cases.keyed() {
            outcomes.entry(key.flags).or_default().push(key.status.name().into());
        }
        let named = |(outcome, statuses): ([Option<bool>; MAX_FLAGS], _)| {
            let tests = self.flags.iter().zip(outcome).filter_map(|(&flag, is_true)| {
                Some(format!(
                    "{} {} 0",
                    self.function.cfg[flag].name,
                    if is_true? { "≠" } else { "=" }
                ))
            });
            let tests = tests.collect::<Vec<_>>().join(" ∧ ");
            (if tests.is_empty() { ANY_PATH.into() } else { tests }, Shown::Set(statuses))
        };
        // `open` is listed first, also when the cases are taken together.
        let mut outcomes = Vec::from_iter(outcomes);
        outcomes
            .sort_by_key(|(flags, statuses)| (statuses[0] != Status::Open.name(), Reverse(*flags)));
        let shown: Vec<(String, Shown)> = outcomes.into_iter().map(named).collect();
        match &shown[..] {
            [] => Shown::Unreachable,
            [(tests, statuses)] if tests == ANY_PATH => statuses.clone(),
            _ => Shown::Cases(shown),
        }
    }

    fn show_entry(&self, cases: &Cases, labels: &dyn Labels) -> Shown {
        let shown = self.show(cases, labels);
        shown.members().map_or(shown, Shown::Set)
    }

    fn universe(&self, _: &dyn Labels) -> Option<Universe> {
        let facts = Status::BOTH.iter().map(|status| status.name().into()).collect();
        Some(Universe { facts, is_must: false })
    }
}

impl Interprocedural for File {
    fn is_order_free(&self) -> bool {
        false
    }

    fn new(function: &Subject, request: &Request) -> Self {
        let is_start = function.is_main() && !request.world.is_recursive(&function.name);
        Self { is_start, ..Self::with(function, request, true) }
    }

    fn for_program(functions: &[Subject], request: &Request) -> Vec<Self> {
        let users = request.world.call_graph().gathered(|it| {
            if Topics::of(&functions[it].cfg).has_file { Flat::Value(()) } else { Flat::Bottom }
        });
        functions
            .iter()
            .zip(users)
            .map(|(function, uses)| Self::with(function, request, !uses.is_bottom()))
            .collect()
    }

    fn cases(&self, cases: &Cases) -> SmallVec<[Cases; 1]> {
        cases.split().collect()
    }

    fn enter(&self, call: InstrId, cases: &Cases, callee: &Self) -> Cases {
        let mut entry = Cases::default();
        for (status, case) in cases.iter() {
            let both = self.values.as_ref().zip(callee.values.as_ref());
            let values = both.and_then(|(mine, theirs)| mine.enter(call, &case.values, theirs));
            entry.join(&callee.anywhere(status.alone(), values));
        }
        entry
    }

    fn summary(&self, exit: &Cases) -> Cases {
        let mut summary = Cases::default();
        for (key, case) in exit.keyed() {
            let values = self
                .values
                .as_ref()
                .map_or_else(|| case.values.clone(), |it| it.summary(&case.values));
            summary.add(key, &Case { values, since: case.since.clone() });
        }
        summary
    }

    fn leave(&self, call: InstrId, cases: &Cases, callee: &Self, summary: &Cases) -> Cases {
        let mut after = Cases::default();
        for (status_before, before) in cases.iter() {
            for (status, exit) in summary.iter() {
                let mut values = before.values.clone();
                match (&self.values, &callee.values) {
                    (Some(mine), Some(theirs)) => {
                        values = mine.leave(call, &values, theirs, &exit.values)
                    }
                    (Some(mine), None) => mine.transfer(Point::Instr(call), &mut values),
                    (None, _) => {}
                }
                let since = exit.since.clone().or_else(|| before.since.clone());
                self.add(
                    &mut after,
                    if callee.uses_file { status } else { status_before },
                    Case { values, since },
                );
            }
        }
        after
    }

    fn recursive_contexts(&self) -> usize {
        if self.values.is_some() { RECURSIVE_CONTEXTS } else { usize::MAX }
    }
}
