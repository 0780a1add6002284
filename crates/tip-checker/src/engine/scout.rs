//! Lets a second core help with the first check of a large file.
//!
//! The walk has to follow the code in order, as all of it shares one budget. Meanwhile a *scout*
//! guesses what the walk will ask for last, solves that, and posts it on a [`Board`]. A wrong guess
//! is never asked for.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tip_ir::Name;

use super::{Board, Cache, Engine, Part};
use crate::budget::Meter;
use crate::calls::{Context, Naming, begin, outside_entry};
use crate::code::{Code, Plan};
use crate::flow::{Answer, Callees};
use crate::heap::{Slot, State};
use crate::values::Foreign;

/// Unwinds the scout when the walk has ended.
struct Recalled;

/// Solves the contexts that `main` will probably ask for, the last first, within `budget`.
pub fn scout(
    (plan, codes): (&Plan, &[Arc<Code>]),
    budget: usize,
    board: &Board,
    is_over: &dyn Fn() -> bool,
) {
    let poll = || {
        if is_over() {
            resume_unwind(Box::new(Recalled));
        }
    };
    let (meter, mut cache) = (Meter::new(budget, &poll), Cache::of(codes));
    meter.allow_optional(budget);
    let mut engine = Engine::new(plan, &meter, &mut cache, None).with_board(Some(board));
    match catch_unwind(AssertUnwindSafe(|| engine.solve_last_first())) {
        // A fault in a guess is no reason to fail a user's check.
        Err(payload) if cfg!(debug_assertions) && !payload.is::<Recalled>() => {
            resume_unwind(payload)
        }
        _ => {}
    }
}

impl Engine<'_> {
    fn main_context(&self) -> Option<Arc<Context>> {
        let (main, tuning) = (self.code("main")?, self.plan.tuning);
        let entry = outside_entry(main.cfg.params.len(), Foreign::No, tuning);
        let level = tuning.first_level(self.plan.is_small());
        Some(Context::new(main.name.clone(), level, entry))
    }

    fn solve_last_first(&mut self) -> Option<()> {
        let (mut pending, mut seen) = (vec![self.main_context()?], FxHashSet::default());
        while let Some(context) = pending.pop() {
            let (id, code) = (self.id_of(&context), self.code(&context.function)?.clone());
            let placement = &code.surroundings.placement;
            if !seen.insert(id) {
                continue;
            }
            if placement.follows_caller || placement.component.is_some() {
                self.analyse(id)?;
            } else if code.cuts.len() > 1 {
                self.solve_second_half(&code, &context);
            } else {
                pending.extend(likely_calls(&code, &context, self.meter));
            }
        }
        Some(())
    }

    /// It jumps to the middle with the state of an early section. That is wrong, but as the variables
    /// are set anew it tends to become right, just as an edit seldom changes more than a few sections.
    fn solve_second_half(&mut self, code: &Code, context: &Context) -> Option<()> {
        let (count, mut start) = (code.cuts.len(), first_start(code, context));
        for cut in
            (0..self.plan.tuning.scouted_first_sections().min(count / 2)).chain(count / 2..count)
        {
            start = self.part(code, cut, &start).next.clone()?;
        }
        Some(())
    }
}

fn first_start(code: &Code, context: &Context) -> Arc<Context> {
    Context::new(code.name.clone(), context.level, begin(&context.entry, &code.cfg))
}

/// The contexts that a function asks for if no callee answers. They are the right ones as far as
/// no argument depends on an earlier call.
fn likely_calls(code: &Code, context: &Context, meter: &Meter) -> Vec<Arc<Context>> {
    let mut silent = Silent(Vec::new());
    Part::solve(code, 0, &first_start(code, context), meter, &mut silent, |_| Naming::ByShape);
    silent.0
}

/// Follows no call, and notes those that its silence has not plainly spoilt.
struct Silent(Vec<Arc<Context>>);

impl Callees for Silent {
    fn call(&mut self, context: Arc<Context>) -> Option<Answer> {
        let is_known = |slot: &Slot| slot.cells.values().all(|it| it.foreign == Foreign::No);
        if context.entry.iter().all(|(_, slot)| slot.leaked == Foreign::No && is_known(slot)) {
            self.0.push(context);
        }
        None
    }

    fn call_recursively(&mut self, function: &Name, _: &State) -> Answer {
        unreachable!("`{function}` is recursive, so it is solved as a whole")
    }

    fn is_watched(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use tip_generator::{Config, seeds};
    use tip_ir::{Dialect, Program};

    use super::*;
    use crate::code::CallOutline;
    use crate::tuning::Tuning;

    /// Tells how many of the scout's analyses and sections the walk took.
    fn check(text: &str, tuning: Tuning, budget: usize) -> usize {
        let functions = Program::read(text, Dialect::default()).functions;
        let outlines = functions.values().map(|it| CallOutline::of(&it.cfg, []));
        let outlines: Vec<_> = outlines.collect();
        let plan = Plan::of(&functions.keys().zip(&outlines).collect::<Vec<_>>(), tuning);
        let mut taken = 0;
        let [alone, helped] = [None, Some(Board::default())].map(|board| {
            let (mut cache, mut posted) = (Cache::default(), Vec::<Arc<Part>>::new());
            let codes = cache.update(functions.iter().map(|(name, it)| (name, &it.cfg)), &plan);
            if let Some(board) = &board {
                scout((&plan, &codes), 100_000, board, &|| false);
                let (analyses, parts) =
                    (board.analyses.lock().unwrap(), board.parts.lock().unwrap());
                posted.extend(analyses.values().map(|it| it.result.runs[0].parts[0].clone()));
                posted.extend(parts.values().map(|it| it.result.clone()));
            }
            let meter = Meter::new(budget, &|| ());
            let mut engine =
                Engine::new(&plan, &meter, &mut cache, None).with_board(board.as_ref());
            let main = engine.id_of(&engine.main_context().unwrap());
            engine.analyse(main).unwrap();
            let used = engine.analyses().iter().flat_map(|(_, it)| &it.runs[0].parts);
            taken += used.filter(|part| posted.iter().any(|it| Arc::ptr_eq(it, part))).count();
            (engine.solved(main).summary.clone(), meter.spent(), cache.recomputed())
        });
        assert_eq!(alone, helped, "{text}");
        taken
    }

    #[test]
    fn a_scout_changes_neither_the_result_nor_its_cost() {
        for seed in seeds(100) {
            let program = tip_generator::program(seed, &Config::default());
            for budget in [300, 2000, 100_000] {
                check(&program, Tuning::Tiny, budget);
            }
        }
    }

    #[test]
    fn the_walk_takes_what_the_scout_has_solved() {
        let program = tip_generator::large(1, 1000);
        assert!(check(&program, Tuning::Standard, 1_000_000) > 20);
        // The budget runs out in the middle of them.
        assert!(check(&program, Tuning::Standard, 3000) > 0);
    }

    #[test]
    fn in_a_long_function_a_wrong_state_soon_becomes_the_right_one() {
        let step = |n: usize| format!("x = y; y = {n}; while (y > x) y = y - 1;\n");
        let body: String = (0..400).map(step).collect();
        let program = format!("main() {{ var x, y; y = 0; {body} return x; }}");
        assert!(check(&program, Tuning::Standard, 1_000_000) > 8);
    }
}
