//! Following calls. A function is solved once for each context that reaches it, and the choice of
//! context is all that differs between `insensitive`, `call:K` and `functional`.

mod table;

use std::hash::Hash;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};
use tip_ir::InstrId;

use super::layout::Layout;
use super::{Dataflow, Flow, Request, Solution, Solved, Subject};
use crate::Context;
use table::{OverBudget, Table};

/// A forward analysis that can follow calls. Its bottom is "unreachable". Where a call is not
/// followed, its own transfer function applies.
pub(crate) trait Interprocedural: Dataflow<State: Eq + Hash> + Sized {
    /// Nothing is ever widened, so every order of solving finds the least solution.
    fn is_order_free(&self) -> bool {
        !self.needs_widening()
    }

    fn new(function: &Subject, request: &Request) -> Self;

    /// One for each function, for an analysis that looks at the whole program first.
    fn for_program(functions: &[Subject], request: &Request) -> Vec<Self> {
        functions.iter().map(|function| Self::new(function, request)).collect()
    }

    /// The parts of a state that should each make the call on their own.
    fn cases(&self, state: &Self::State) -> SmallVec<[Self::State; 1]> {
        smallvec![state.clone()]
    }

    /// The state at the callee's entry.
    fn enter(&self, call: InstrId, state: &Self::State, callee: &Self) -> Self::State;

    /// What a caller needs of the state at the exit.
    fn summary(&self, exit: &Self::State) -> Self::State;

    /// The state after the call, from that before it and the callee's summary.
    fn leave(
        &self,
        call: InstrId,
        state: &Self::State,
        callee: &Self,
        summary: &Self::State,
    ) -> Self::State;

    /// How many functional contexts recursion may make for this function before they are merged.
    /// A finite lattice needs no limit.
    fn recursive_contexts(&self) -> usize {
        usize::MAX
    }
}

impl Flow {
    pub(crate) const fn with_contexts<A: Interprocedural>(default_context: Context) -> Self {
        Self {
            alone: Some(|function, request| {
                Arc::new(Solution::alone(A::new(function, request), function, request))
            }),
            together: Some(|request| {
                let shared =
                    |it: Solution<A>| (it.function.name.clone(), Arc::new(it) as Arc<dyn Solved>);
                solve_program::<A>(request).into_iter().map(shared).collect()
            }),
            default_context,
        }
    }
}

/// One function with what every instance of it shares.
struct Member<'a, A> {
    function: &'a Subject,
    analysis: Arc<A>,
    layout: Layout,
}

/// Solves every function in the context that is asked for, or a coarser one that fits the budget.
pub(crate) fn solve_program<A: Interprocedural>(request: &Request) -> Vec<Solution<A>> {
    let (functions, graph) = (request.world.functions(), request.world.call_graph());
    let members =
        functions.iter().zip(A::for_program(&functions, request)).map(|(function, analysis)| {
            let layout = Layout::new(&function.cfg, analysis.direction());
            Member { function, layout, analysis: Arc::new(analysis) }
        });
    let members: Vec<_> = members.collect();
    let wanted = request.options.context.unwrap_or(Context::None);
    let mut context = wanted;
    let found = loop {
        let attempt = || {
            let mut found: Vec<_> = members.iter().map(|_| [Vec::new(), Vec::new()]).collect();
            for part in graph.parts() {
                Table::new(&members, &graph, request, context).solve(&part, &mut found)?;
            }
            Ok(found)
        };
        context = match (context != Context::None).then(attempt) {
            None => break None,
            Some(Ok(found)) => break Some(found),
            Some(Err(OverBudget)) => coarser(context),
        };
    };
    let notices = Vec::from_iter((context != wanted).then(|| {
        format!("The analysis passed its budget with `context={wanted}`, so this is the result of `context={context}`.")
    }));
    let mut found = found.map(Vec::into_iter);
    let solution = |Member::<A> { function, analysis, layout }| {
        let (notices, options) = (notices.clone(), request.options);
        match found.as_mut().and_then(Iterator::next) {
            Some([instances, abandoned]) => Solution {
                problems: analysis.finish(),
                analysis,
                function: Subject::clone(function),
                layout,
                instances,
                abandoned,
                options,
                notices,
            },
            None => Solution {
                notices,
                ..Solution::alone(A::new(function, request), function, request)
            },
        }
    };
    members.into_iter().map(solution).collect()
}

fn coarser(context: Context) -> Context {
    match context {
        Context::Functional | Context::Call(2..) => Context::Call(1),
        Context::Call(1) => Context::Insensitive,
        _ => Context::None,
    }
}
