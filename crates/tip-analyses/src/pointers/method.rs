//! Which solver answers which question.

use std::sync::Arc;

use tip_ir::Program;

use super::contexts::Contexts;
use super::{Detail, Solution, System, andersen, cfa, datalog, steensgaard};
use crate::{Context, Options, Pointers, Solver};

/// The analyses of this module that can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Andersen,
    Steensgaard,
    Cfa,
    Calls,
    Escape,
}

/// A solver, with just those options that it reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Method {
    Plain(Pointers),
    /// Andersen's analysis, with contexts.
    Sensitive {
        context: Context,
        heap_context: usize,
    },
    Datalog,
    Cfa,
}

impl Method {
    /// The Datalog rules have no contexts, so a context decides for the worklist.
    pub fn of(kind: Kind, options: Options) -> Self {
        let context = options.context.unwrap_or(Context::Insensitive);
        match kind {
            Kind::Steensgaard => Method::Plain(Pointers::Steensgaard),
            Kind::Cfa => Method::Cfa,
            Kind::Escape => Method::Plain(options.pointers),
            _ if Contexts::new(context, 0).is_sensitive() => {
                Method::Sensitive { context, heap_context: options.heap_context }
            }
            _ if options.solver == Solver::Datalog => Method::Datalog,
            _ => Method::Plain(Pointers::Andersen),
        }
    }

    /// What it needs of the constraints.
    pub fn detail(self) -> Detail {
        if matches!(self, Method::Sensitive { .. }) { Detail::Full } else { Detail::Minimal }
    }

    pub fn solve(self, system: &Arc<System>, poll: &dyn Fn()) -> Solution {
        let (solved, notice) = match self {
            Method::Plain(Pointers::Andersen) => return andersen::solve(system, poll),
            Method::Plain(Pointers::Steensgaard) => return steensgaard::solve(system, poll),
            Method::Cfa => return cfa::solve(system, poll),
            Method::Sensitive { context, heap_context } => (
                andersen::solve_in_contexts(system, context, heap_context, poll),
                format!("`{context}` takes too many steps on this program, so these facts are context-insensitive"),
            ),
            Method::Datalog => (
                datalog::solve(system, poll),
                "the Datalog rules take too many steps on this program, so the worklist solver found these facts".into(),
            ),
        };
        solved.unwrap_or_else(|| {
            let mut fallback = andersen::solve(system, poll);
            fallback.notice = Some(notice);
            fallback
        })
    }
}

impl Solution {
    pub fn of(program: &Program, choice: Pointers) -> Self {
        Self::by(program, Method::Plain(choice))
    }

    pub fn by(program: &Program, method: Method) -> Self {
        method.solve(&Arc::new(System::of(program, method.detail())), &|| {})
    }
}
