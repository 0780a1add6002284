//! Control-flow analysis: the functions that each variable may hold, by the cubic algorithm.

mod rules;
mod steps;

use std::sync::Arc;

use tip_solvers::cubic::Cubic;

use self::rules::{CallSite, Inclusion, Rules};
pub(super) use self::steps::derive;
use super::constraints::{FunctionId, System};
use super::contexts::{Contexts, EMPTY};
use super::solution::{Meaning, Solution};
use super::table::{Entry, Table};

/// A function, and the index of one of its constraints.
type Origin = (FunctionId, usize);

type Solver<'a> = Cubic<(CallSite<'a>, Origin)>;

pub(super) fn solve(system: &Arc<System>, poll: &dyn Fn()) -> Solution {
    let (rules, mut cubic) = (Rules::new(system), Solver::with_capacity(system.slot_count()));
    run(&rules, &mut cubic, system.ids(), poll, |_, _, _| {});
    let nothing = cubic.variable();
    let (value_of, values) = cubic.finish();
    let (mut table, mut slots) = (Table::new(system), Vec::new());
    for function in system.ids() {
        for slot in 0..system.constraints(function).slots.len() as u32 {
            let cell = table.add(Entry::Slot { function, slot, context: EMPTY });
            slots.push((cell, value_of[rules.variable(function, slot) as usize]));
        }
    }
    let meanings = system.ids().map(|function| Meaning::Pointer(function, nothing)).collect();
    Solution::new(table, Contexts::insensitive(), rules.instances, slots, meanings, values)
}

/// `turn_to` is told of each constraint that is taken up, and of each callee for which one fires.
fn run<'a>(
    rules: &Rules<'a>,
    cubic: &mut Solver<'a>,
    functions: impl Iterator<Item = FunctionId>,
    poll: &dyn Fn(),
    mut turn_to: impl FnMut(&Solver, Origin, Option<FunctionId>),
) {
    let impose = |cubic: &mut Solver<'a>, inclusion, origin| match inclusion {
        Inclusion::Member(function, of) => cubic.insert(function, of),
        Inclusion::Subset(from, to) => cubic.include(from, to),
        Inclusion::ForEachCallee(callee, site) => cubic.watch(callee, (site, origin)),
    };
    (0..rules.variable_count).for_each(|_| _ = cubic.variable());
    for function in functions {
        poll();
        for (index, constraint) in rules.system.constraints(function).list.iter().enumerate() {
            turn_to(cubic, (function, index), None);
            rules.rule(function, constraint, &mut |it| impose(cubic, it, (function, index)));
        }
    }
    while let Some(((site, origin), callees)) = cubic.next_arrival(poll) {
        for callee in callees.iter() {
            turn_to(cubic, origin, Some(callee));
            rules.call(site, callee, &mut |it| impose(cubic, it, origin));
        }
    }
}
