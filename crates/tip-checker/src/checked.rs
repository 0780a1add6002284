//! Checks a whole file.

use std::collections::BTreeSet;
use std::sync::Arc;

use tip_interp::witness::{Target, search};
use tip_ir::{Body, Cfg, Name, with_helpers};

use crate::budget::Meter;
use crate::code::{Code, Plan};
use crate::engine::{Board, Cache, Engine, scout};
use crate::reach::{Reach, RunId};
use crate::refinement::{self, Refined};

pub struct Function<'a> {
    pub name: &'a Name,
    pub body: &'a Arc<Body>,
    pub cfg: &'a Arc<Cfg>,
}

/// The result for one version of a file.
#[derive(Debug)]
pub struct Checked {
    pub(crate) plan: Arc<Plan>,
    /// These two are in the order of the plan.
    pub(crate) codes: Vec<Arc<Code>>,
    bodies: Vec<Arc<Body>>,
    pub(crate) reach: Reach,
    pub(crate) cut_short: BTreeSet<Name>,
    pub(crate) walk: u64,
    pub(crate) effort: usize,
    /// What the budget was charged.
    pub steps: usize,
}

impl Checked {
    /// `functions` are sorted by name, and those of the plan. `effort` multiplies the budget, and
    /// `poll` unwinds if the work is no longer wanted.
    pub fn of(
        functions: &[Function],
        plan: &Arc<Plan>,
        effort: usize,
        cache: &mut Cache,
        poll: &dyn Fn(),
    ) -> Self {
        let codes = cache.update(functions.iter().map(|it| (it.name, it.cfg)), plan);
        let tuning = plan.tuning;
        let budget = (tuning.base_steps() + tuning.steps_per_instruction() * plan.size)
            .saturating_mul(effort);
        let meter = Meter::new(budget, poll);
        let witnessed = |targets: Vec<Target>| {
            let can_run = |it: &Function| !it.body.has_errors() && *it.name == it.body.ast.name;
            if plan.position("main").is_none() || !functions.iter().all(can_run) {
                return Vec::new();
            }
            let bodies = functions.iter().map(|it| (it.name.clone(), it.body.clone())).collect();
            let inputs = search(&bodies, &targets, tuning.witness_steps() as u64, poll);
            targets
                .into_iter()
                .zip(inputs)
                .filter_map(|(target, input)| input.and(Some(target)))
                .collect()
        };
        let board = (cache.is_empty() && !plan.is_small()).then(Board::default);
        let help = |is_over: &dyn Fn() -> bool| {
            board.iter().for_each(|board| scout((plan, &codes), budget, board, is_over));
        };
        let mut engine = Engine::new(plan, &meter, cache, None).with_board(board.as_ref());
        let analyse = || refinement::analyse(&mut engine, witnessed);
        let Refined { reach, cut_short } = with_helpers(board.iter().len(), help, analyse);
        let walk = engine.walk();
        cache.sweep(walk, tuning);
        let (plan, bodies) = (plan.clone(), functions.iter().map(|it| it.body.clone()).collect());
        Self { plan, codes, bodies, reach, cut_short, walk, effort, steps: meter.spent() }
    }

    pub(crate) fn position(&self, function: &str) -> usize {
        self.plan.position(function).expect("results name only functions that exist")
    }

    pub(crate) fn code(&self, position: usize) -> &Code {
        &self.codes[position]
    }

    pub(crate) fn body(&self, function: &str) -> &Body {
        &self.bodies[self.position(function)]
    }

    pub(crate) fn code_of(&self, run: RunId) -> &Code {
        &self.reach.run(run).code
    }
}
