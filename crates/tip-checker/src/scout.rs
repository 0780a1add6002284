//! Foresees contexts, so that other cores can analyse them while the checker works down from `main`.
//!
//! It runs the few functions at the top of the call graph with every call taken as unknown. A call
//! whose arguments owe nothing to another call then has the context that it will really have.
//! A wrong guess wastes time, and changes no result.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_ir::{Instr, Name};

use crate::context::{Context, Program};
use crate::fixpoint::Callee;
use crate::plan::{Plan, Weight};
use crate::recursion::Component;
use crate::state::{Foreign, Level, Value};

/// So many functions are run to find their calls.
const MAX_SCOUTED: usize = 32;

/// In about the order in which the checker will ask for them.
pub fn likely_contexts(program: &dyn Program, plan: &Plan) -> Vec<Arc<Context>> {
    let main = plan.root(&Name::new_static("main"), Foreign::No);
    let mut found: Vec<_> = main.iter().cloned().collect();
    let is_large = |context: &Context| {
        plan.placement(&context.function).is_some_and(|it| it.weight != Weight::Light)
    };
    let (mut seen, mut scouted) = (FxHashSet::default(), 0);
    while scouted < MAX_SCOUTED && found.iter().any(|context| is_large(context)) {
        for context in std::mem::take(&mut found) {
            if scouted < MAX_SCOUTED && is_large(&context) {
                scouted += 1;
                let callees = callees(program, &context).into_iter();
                found.extend(callees.filter(|it| is_foreseen(it) && seen.insert(it.clone())));
            } else {
                found.push(context);
            }
        }
    }
    let is_alone =
        |name: &&Name| main.is_none() || plan.placement(name).is_some_and(|it| it.is_unused);
    let alone = plan.bottom_up().iter().filter(is_alone);
    found.extend(alone.filter_map(|name| plan.root(name, Foreign::Excused)));
    found
}

fn callees(program: &dyn Program, context: &Context) -> Vec<Arc<Context>> {
    let instrs = &program.cfg(&context.function).instrs;
    if !instrs.iter().any(|instr| matches!(instr, Instr::Call { .. })) {
        return Vec::new();
    }
    let mut component = Component::new(program, context, Level::Intervals, None);
    component.is_scouting = true;
    component.solve();
    let (runs, _) = component.finish();
    let calls = runs[0].blocks.iter().flat_map(|block| &block.calls);
    calls
        .filter_map(|call| match &call.callee {
            Callee::Context(context) => Some(context.clone()),
            Callee::Run(_) => None,
        })
        .collect()
}

fn is_foreseen(context: &Context) -> bool {
    let mut is_known = true;
    let mut note = |_: &[Name], part: &Value| is_known &= part.foreign == Foreign::No;
    context.entry.iter().for_each(|(_, slot)| slot.value.for_each_part(&mut note));
    is_known
}
