//! Follows a bad value from the fault back to where it began, through calls and returns.

use std::collections::VecDeque;

use tip_domains::{Comparison, Int, Lattice, Number, ValueDomain};
use tip_ir::ast::{Expr, ExprId};
use tip_ir::{BlockId, Cfg, Fault, Instr, InstrId, Name, Term, VarId, id_at, index_of};

use super::message::{amount, operand};
use super::{Place, Step};
use crate::checked::Checked;
use crate::engine::Part;
use crate::flow::{CallRecord, Memory};
use crate::heap::Origin;
use crate::reach::RunId;
use crate::values::{Cause, Key};
use crate::verdicts::Evidence;

/// One section of one run.
#[derive(Clone, Copy)]
pub struct Spot {
    pub run: RunId,
    pub cut: usize,
}

pub fn trace(
    checked: &Checked,
    spot: Spot,
    at: ExprId,
    fault: Fault,
    evidence: &Evidence,
) -> Vec<Step> {
    let mut tracer = Tracer { checked, steps: Vec::new(), calls: 0 };
    let ast = &checked.body(tracer.function(spot.run)).ast;
    let compared = |op, other: &Number| Number::refine(op, &Number::top(), other);
    let zero = Number::constant(&Int::ZERO);
    match evidence {
        Evidence::Pointer(cause) => tracer.pointer(
            spot,
            *cause,
            if fault == Fault::NullDereference { "null" } else { "the pointer" },
        ),
        Evidence::Uninitialized(memory) => tracer.memory(spot, memory, " without a value"),
        Evidence::Number(_) if fault == Fault::DivisionByZero => {
            tracer.number(spot.run, operand(ast, at), &zero)
        }
        Evidence::Number(_) => {
            tracer.number(spot.run, operand(ast, at), &compared(Comparison::Lt, &zero))
        }
        Evidence::Bounds { size, may_be_past, block, .. } => {
            if let Expr::Index { index, .. } = ast[at] {
                let bad = if *may_be_past {
                    compared(Comparison::Ge, size)
                } else {
                    compared(Comparison::Lt, &zero)
                };
                tracer.number(spot.run, index, &bad);
            }
            block.iter().for_each(|block| tracer.memory(spot, block, ""));
        }
        Evidence::Assertion | Evidence::Wild => {}
    }
    let mut steps: Vec<Step> = Vec::new();
    for step in tracer.steps.into_iter().rev() {
        if !steps.iter().any(|known| (&known.function, known.place) == (&step.function, step.place))
        {
            steps.push(step);
        }
    }
    steps
}

/// Collects steps from the fault backward.
struct Tracer<'a> {
    checked: &'a Checked,
    steps: Vec<Step>,
    calls: usize,
}

impl<'a> Tracer<'a> {
    fn function(&self, run: RunId) -> &'a Name {
        &self.checked.code_of(run).name
    }

    fn cfg(&self, run: RunId) -> &'a Cfg {
        &self.checked.code_of(run).cfg
    }

    fn parts(&self, run: RunId) -> &'a [std::sync::Arc<Part>] {
        &self.checked.reach.run(run).parts
    }

    /// The function's id for an instruction of the section.
    fn instr(&self, spot: Spot, instr: InstrId) -> InstrId {
        self.checked.code_of(spot.run).cuts[spot.cut].first_instr + instr
    }

    fn calls_to(&self, run: RunId) -> impl Iterator<Item = (Spot, &'a CallRecord)> + use<'a> {
        self.checked.reach.calls_to(run).map(|(run, cut, call)| (Spot { run, cut }, call))
    }

    fn add(&mut self, function: &Name, place: Place, message: String) {
        self.steps.push(Step { function: function.clone(), place, message });
    }

    /// Adds a step at a call. False if the trace is long enough.
    fn add_call(&mut self, spot: Spot, call: InstrId, message: String) -> bool {
        if let Instr::Call { at, .. } = self.cfg(spot.run).instrs[self.instr(spot, call)] {
            self.add(self.function(spot.run), Place::Expr(at), message);
        }
        self.calls += 1;
        self.calls < self.checked.plan.tuning.max_trace_calls()
    }

    fn add_declaration(&mut self, run: RunId, var: VarId, remark: &str) {
        let message = format!("`{}` is declared here{remark}", self.cfg(run)[var].name);
        self.add(self.function(run), Place::Decl(id_at(index_of(var))), message);
    }

    fn pointer(&mut self, mut spot: Spot, mut cause: Cause, what: &str) {
        while let (Cause::Made(position), Some(before)) = (cause, spot.cut.checked_sub(1)) {
            cause = at_position(&self.parts(spot.run)[before].next_causes, position);
            spot.cut = before;
        }
        let function = self.function(spot.run);
        match cause {
            Cause::Literal(instr) => {
                let (cfg, instr) = (self.cfg(spot.run), self.instr(spot, instr as usize));
                let nulls = cfg
                    .evaluations
                    .iter()
                    .filter(|(_, it)| cfg[it.term] == Term::Null && it.before <= instr);
                if let Some((null, _)) = nulls.max_by_key(|(_, found)| found.before) {
                    self.add(function, Place::Expr(null), "the null comes from here".into());
                }
            }
            Cause::Expired(var) => self.add_declaration(
                spot.run,
                var,
                &format!(", and is gone when `{function}` returns"),
            ),
            Cause::Given(position) => {
                let calls = self.calls_to(spot.run);
                let found = calls
                    .min_by_key(|(_, call)| at_position(&call.causes, position) == Cause::Unknown);
                if let Some((caller, call)) = found
                    && self.add_call(
                        caller,
                        call.instr,
                        format!("{what} is passed to `{function}` here"),
                    )
                {
                    self.pointer(caller, at_position(&call.causes, position), what);
                }
            }
            Cause::Call(instr, position) => {
                let calls = self.parts(spot.run)[spot.cut].solution.calls.iter();
                let calls = calls.filter(|call| call.instr == instr as usize);
                let callees =
                    calls.filter_map(|call| self.checked.reach.callee(spot.run, &call.callee));
                let causes = callees.flat_map(|run| {
                    let parts = self.parts(run).iter().enumerate();
                    parts.map(move |(cut, part)| {
                        (at_position(&part.exit_causes, position), Spot { run, cut })
                    })
                });
                let Some((cause, callee)) = causes.min_by_key(|(cause, _)| *cause) else { return };
                let message =
                    format!("{what} comes out of this call to `{}`", self.function(callee.run));
                if self.add_call(spot, instr as usize, message) {
                    self.pointer(callee, cause, what);
                }
            }
            Cause::Made(_) | Cause::Unknown => {}
        }
    }

    fn memory(&mut self, spot: Spot, memory: &Memory, remark: &str) {
        match (memory.key, &memory.origins[..]) {
            (Key::Var(var), _) => self.add_declaration(spot.run, var, remark),
            (_, [Origin { function, site }]) => {
                let sites = &self.checked.code(self.checked.position(function)).cfg.sites;
                if let Some(&site) = sites.get(*site) {
                    self.add(function, Place::Expr(site), format!("it is allocated here{remark}"));
                }
            }
            (Key::Fresh { instr, .. }, _) => {
                _ = self.add_call(spot, instr as usize, "it is allocated in this call".into())
            }
            (Key::Outer(index), _) => {
                let passed = self.calls_to(spot.run).find_map(|(caller, call)| {
                    Some((caller, call, call.passed.get(index as usize)?.first()?))
                });
                if let Some((caller, call, memory)) = passed
                    && self.add_call(
                        caller,
                        call.instr,
                        format!("it is passed to `{}` here", self.function(spot.run)),
                    )
                {
                    self.memory(caller, memory, remark);
                }
            }
            _ => {}
        }
    }

    /// Finds where a variable got a value in `bad`.
    fn number(&mut self, run: RunId, expr: ExprId, bad: &Number) {
        let (function, cfg) = (self.function(run), self.cfg(run));
        let (Some(decl), Some(used)) =
            (self.checked.body(function).variable(expr), cfg.evaluations.get(expr))
        else {
            return;
        };
        let var = Cfg::var_of(decl);
        let Some((block, value)) = self.definition(run, var, used.block, bad) else { return };
        let claim = format!("`{}` {}", cfg[var].name, amount(&value));
        if let Some(stmt) = cfg.nodes[cfg.blocks[block].node].stmt {
            return self.add(function, Place::Stmt(stmt), format!("after this, {claim}"));
        }
        let Some((caller, call)) = self.calls_to(run).next() else {
            return self.add(function, Place::Decl(decl), claim);
        };
        let goes_on = self.add_call(caller, call.instr, format!("in this call, {claim}"));
        if let Instr::Call { at, .. } = self.cfg(caller.run).instrs[self.instr(caller, call.instr)]
            && let Expr::Call { args, .. } = &self.checked.body(self.function(caller.run)).ast[at]
            && let Some(&arg) = args.get(index_of(decl)).filter(|_| goes_on)
        {
            self.number(caller.run, arg, bad);
        }
    }

    /// The nearest block before `from` that sets the variable to something in `bad`. The entry sets the parameters.
    fn definition(
        &self,
        run: RunId,
        var: VarId,
        from: BlockId,
        bad: &Number,
    ) -> Option<(BlockId, Number)> {
        let (code, parts) = (self.checked.code_of(run), self.parts(run));
        let predecessors = |block: BlockId| {
            let at = code.cut_of_block(block);
            let (cut, local) = (&code.cuts[at], block - code.cuts[at].blocks.start);
            let earlier = at.checked_sub(1).filter(|_| local == 0).map(|before| &code.cuts[before]);
            let ends = earlier.and_then(|cut| Some((cut, cut.section.next?)));
            let edges = ends.into_iter().chain([(cut, local)]);
            edges.flat_map(|(cut, to)| {
                cut.section.graph().predecessors(to).iter().map(|it| it + cut.blocks.start)
            })
        };
        let (mut seen, mut queue) =
            (rustc_hash::FxHashSet::default(), VecDeque::from_iter(predecessors(from)));
        while let Some(block) = queue.pop_front() {
            if !seen.insert(block) {
                continue;
            }
            if block != Cfg::ENTRY
                && !code.cfg.instrs_of(block).iter().any(|it| code.cfg.written(it) == Some(var))
            {
                queue.extend(predecessors(block));
                continue;
            }
            let cut = code.cut_of_block(block);
            let states =
                parts.get(cut)?.solution.after[block - code.cuts[cut].blocks.start].states();
            let numbers = states.filter_map(|state| {
                Some(state.numbers.number_of(&state.value(Key::Var(var))?.int))
            });
            let value = numbers.fold(Number::bottom(), |all, number| all.joined(&number));
            if !value.clone().met(bad).is_bottom() {
                return Some((block, value));
            }
        }
        None
    }
}

fn at_position(causes: &[Cause], position: u32) -> Cause {
    causes.get(position as usize).copied().unwrap_or(Cause::Unknown)
}
