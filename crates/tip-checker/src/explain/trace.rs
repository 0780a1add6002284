//! Follows a bad value from the fault back to where it began, through calls and returns.

use tip_domains::{Comparison, Int, Lattice, Number, ValueDomain};
use tip_ir::ast::{Expr, ExprId};
use tip_ir::{BlockId, Cfg, Fault, Instr, InstrId, Name, Term, VarId, id_at, index_of};

use super::message::{amount, operand};
use super::{Place, Step};
use crate::fixpoint::outline::incoming_edges;
use crate::reach::{Results, RunId};
use crate::state::{Cause, Key, join_all};
use crate::verdict::{Evidence, Memory};

/// The trace stops at this many steps, so a long chain of calls shows its end.
const MAX_STEPS: usize = 12;

pub fn trace(
    results: &dyn Results,
    run: &RunId,
    at: ExprId,
    fault: Fault,
    evidence: &Evidence,
) -> Vec<Step> {
    let mut tracer = Tracer { results, steps: Vec::new(), moves: 0 };
    let ast = &results.body(&results.run(run).function).ast;
    let compared = |op, other: &Number| Number::refine(op, &Number::top(), other);
    let zero = Number::constant(&Int::ZERO);
    match evidence {
        Evidence::Pointer(cause) => tracer.pointer(
            run,
            *cause,
            if fault == Fault::NullDereference { "null" } else { "the pointer" },
        ),
        Evidence::Uninitialized(memory) => tracer.memory(run, memory, " without a value"),
        Evidence::Number(_) if fault == Fault::DivisionByZero => {
            tracer.number(run, operand(ast, at), &zero)
        }
        Evidence::Number(_) => {
            tracer.number(run, operand(ast, at), &compared(Comparison::Lt, &zero))
        }
        Evidence::Bounds { size, may_be_past, block, .. } => {
            if let Expr::Index { index, .. } = ast[at] {
                tracer.number(
                    run,
                    index,
                    &if *may_be_past {
                        compared(Comparison::Ge, size)
                    } else {
                        compared(Comparison::Lt, &zero)
                    },
                );
            }
            block.iter().for_each(|block| tracer.memory(run, block, ""));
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
    results: &'a dyn Results,
    steps: Vec<Step>,
    moves: usize,
}

impl<'a> Tracer<'a> {
    fn function(&self, run: &RunId) -> &'a Name {
        &self.results.run(run).function
    }

    fn cfg(&self, run: &RunId) -> &'a Cfg {
        self.results.cfg(self.function(run))
    }

    fn add(&mut self, function: &Name, place: Place, message: String) {
        self.steps.push(Step { function: function.clone(), place, message });
    }

    /// Adds a step at a call. False if the trace is long enough.
    fn add_call(&mut self, run: &RunId, call: InstrId, message: String) -> bool {
        if let Instr::Call { at, .. } = self.cfg(run).instrs[call] {
            self.add(self.function(run), Place::Expr(at), message);
        }
        self.moves += 1;
        self.moves < MAX_STEPS
    }

    fn add_declaration(&mut self, run: &RunId, var: VarId, remark: &str) {
        let message = format!("`{}` is declared here{remark}", self.cfg(run)[var].name);
        self.add(self.function(run), Place::Decl(id_at(index_of(var))), message);
    }

    fn pointer(&mut self, run: &RunId, cause: Cause, what: &str) {
        let function = self.function(run);
        match cause {
            Cause::Literal(instr) => {
                let cfg = self.cfg(run);
                let nulls = cfg.evaluations.iter().filter(|(_, found)| {
                    cfg[found.term] == Term::Null && found.before <= instr as usize
                });
                if let Some((null, _)) = nulls.max_by_key(|(_, found)| found.before) {
                    self.add(function, Place::Expr(null), "the null comes from here".into());
                }
            }
            Cause::Expired(var) => {
                self.add_declaration(run, var, &format!(", and is gone when `{function}` returns"))
            }
            Cause::Given(position) => {
                let (calls, _) = self.results.calls_to(run);
                let cause_in = |call: &crate::fixpoint::CallRecord| {
                    call.causes
                        .get(position as usize)
                        .copied()
                        .filter(|&cause| cause != Cause::Unknown)
                };
                let Some((caller, call)) =
                    calls.iter().find(|(_, call)| cause_in(call).is_some()).or(calls.first())
                else {
                    return;
                };
                if self.add_call(
                    caller,
                    call.instr,
                    format!("{what} is passed to `{function}` here"),
                ) {
                    self.pointer(caller, cause_in(call).unwrap_or(Cause::Unknown), what);
                }
            }
            Cause::Call(instr, position) => {
                let (instr, position) = (instr as usize, position as usize);
                let calls = self
                    .results
                    .run(run)
                    .blocks
                    .iter()
                    .flat_map(|block| &block.calls)
                    .filter(|call| call.instr == instr);
                let made = |callee: RunId| {
                    Some((*self.results.run(&callee).causes.get(position)?, callee))
                };
                let found = calls
                    .filter_map(|call| made(run.callee(&call.callee)))
                    .min_by_key(|(cause, _)| *cause);
                let Some((cause, callee)) = found else { return };
                if self.add_call(
                    run,
                    instr,
                    format!("{what} comes out of this call to `{}`", self.function(&callee)),
                ) {
                    self.pointer(&callee, cause, what);
                }
            }
            Cause::Made(_) | Cause::Unknown => {}
        }
    }

    fn memory(&mut self, run: &RunId, memory: &Memory, remark: &str) {
        match (memory.key, &memory.origin) {
            (Key::Var(var), _) => self.add_declaration(run, var, remark),
            (_, Some(origin)) => {
                if let Some(&site) = self.results.cfg(&origin.function).sites.get(origin.site) {
                    self.add(
                        &origin.function,
                        Place::Expr(site),
                        format!("it is allocated here{remark}"),
                    );
                }
            }
            (Key::Fresh { instr, .. }, None) => {
                _ = self.add_call(run, instr as usize, "it is allocated in this call".into())
            }
            (Key::Outer(index), None) => {
                let (calls, _) = self.results.calls_to(run);
                let passed = calls.iter().find_map(|(caller, call)| {
                    Some((caller, call, call.passed.get(index as usize)?.first()?))
                });
                if let Some((caller, call, memory)) = passed
                    && self.add_call(
                        caller,
                        call.instr,
                        format!("it is passed to `{}` here", self.function(run)),
                    )
                {
                    self.memory(caller, memory, remark);
                }
            }
            _ => {}
        }
    }

    /// Finds where a variable got a value in `bad`.
    fn number(&mut self, run: &RunId, expr: ExprId, bad: &Number) {
        let (function, cfg) = (self.function(run), self.cfg(run));
        let body = self.results.body(function);
        let (Some(decl), Some(used)) = (body.variable(expr), cfg.evaluations.get(expr)) else {
            return;
        };
        let var = Cfg::var_of(decl);
        let Some((block, value)) = self.definition(run, var, used.block, bad) else { return };
        let name = &cfg[var].name;
        if let Some(stmt) = cfg.nodes[cfg.blocks[block].node].stmt {
            return self.add(
                function,
                Place::Stmt(stmt),
                format!("after this, `{name}` {}", amount(&value)),
            );
        }
        let Some((caller, call)) = self.results.calls_to(run).0.into_iter().next() else {
            return self.add(function, Place::Decl(decl), format!("`{name}` {}", amount(&value)));
        };
        let goes_on = self.add_call(
            &caller,
            call.instr,
            format!("in this call, `{name}` {}", amount(&value)),
        );
        if let Instr::Call { at, .. } = self.cfg(&caller).instrs[call.instr]
            && let Expr::Call { args, .. } = &self.results.body(self.function(&caller)).ast[at]
            && let Some(&arg) = args.get(index_of(decl)).filter(|_| goes_on)
        {
            self.number(&caller, arg, bad);
        }
    }

    /// The nearest block before `from` that sets the variable to something in `bad`. The entry sets the parameters.
    fn definition(
        &self,
        run: &RunId,
        var: VarId,
        from: BlockId,
        bad: &Number,
    ) -> Option<(BlockId, Number)> {
        let (cfg, blocks) = (self.cfg(run), &self.results.run(run).blocks);
        let incoming = incoming_edges(cfg);
        let mut is_seen = vec![false; cfg.blocks.len()];
        let mut queue: std::collections::VecDeque<BlockId> =
            incoming[from].iter().map(|edge| edge.0).collect();
        while let Some(block) = queue.pop_front() {
            if std::mem::replace(&mut is_seen[block], true) {
                continue;
            }
            if block != Cfg::ENTRY
                && !cfg.instrs_of(block).iter().any(|instr| cfg.written(instr) == Some(var))
            {
                queue.extend(incoming[block].iter().map(|edge| edge.0));
            } else if let Some(value) = join_all(&blocks[block].after)
                .and_then(|state| Some(state.slot(Key::Var(var))?.value.number.clone()))
                && !value.clone().met(bad).is_bottom()
            {
                return Some((block, value));
            }
        }
        None
    }
}
