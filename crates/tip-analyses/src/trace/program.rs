//! The traces of all functions, as one sequence of steps.

use rustc_hash::FxHashMap;

use super::Trace;
use crate::ProgramConstraint;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProgramTrace {
    pub functions: Vec<Trace>,
    /// The index of a function and of one of its steps, in the order in which they were taken.
    pub order: Vec<(usize, usize)>,
    /// The solver goes into callees and back. Otherwise it does one function after the other.
    pub follows_calls: bool,
}

impl ProgramTrace {
    pub fn new(mut functions: Vec<Trace>, constraints: &[ProgramConstraint]) -> Self {
        link(&mut functions, constraints);
        let each = functions.iter().enumerate();
        let mut order: Vec<_> = each
            .flat_map(|(at, trace)| (0..trace.steps.len()).map(move |step| (at, step)))
            .collect();
        let time = |&(function, step): &(usize, usize)| functions[function].steps[step].time;
        order.sort_by_key(time);
        let follows_calls = functions.len() > 1 && order.last().is_some_and(|it| time(it) > 0)
            || functions.iter().flat_map(|it| &it.steps).any(|step| step.call.is_some());
        Self { functions, order, follows_calls }
    }

    pub fn is_cut(&self) -> bool {
        self.functions.iter().any(|trace| trace.is_cut)
    }
}

impl Trace {
    /// Tells each step which of the program's constraints it uses.
    pub fn link(&mut self, constraints: &[ProgramConstraint]) {
        link(std::slice::from_mut(self), constraints);
    }
}

fn link(traces: &mut [Trace], constraints: &[ProgramConstraint]) {
    let mut by_place = FxHashMap::<_, Vec<usize>>::default();
    for (index, it) in constraints.iter().enumerate() {
        by_place.entry((&it.function, it.node, it.context)).or_default().push(index);
    }
    for Trace { function, steps, .. } in traces {
        for step in steps {
            let in_context = |context| by_place.get(&(&*function, Some(step.node), context));
            let all = in_context(step.context).or_else(|| in_context(None));
            let mut uses = all.cloned().unwrap_or_default();
            // A solver that takes no step at call nodes computes them along with their statement.
            if step.call.is_some() {
                uses.retain(|&index| constraints[index].call == step.call_node());
            }
            step.uses = uses;
        }
    }
}
