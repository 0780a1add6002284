//! Says why an operation that could fault does not.

use tip_domains::{Int, Lattice, ValueDomain};
use tip_ir::ast::{Expr, ExprId};
use tip_ir::{Check, Instr};

use super::View;
use crate::explain::{amount, cells};
use crate::machine::Machine;
use crate::state::{Aspect, State, Value};
use crate::verdict::Doubt;

impl View<'_> {
    /// `None` if the operation at this expression may fault, or never could.
    pub fn why_safe(&self, expr: ExprId) -> Option<String> {
        let cfg = self.cfg();
        let (id, check) = cfg.instrs.iter().enumerate().find_map(|(id, instr)| match *instr {
            Instr::Check { check, at } if at == expr => Some((id, check)),
            _ => None,
        })?;
        let mut verdicts = self
            .runs(None)
            .flat_map(|(run, _)| run.blocks.iter().flat_map(|block| &block.verdicts));
        if verdicts.any(|verdict| verdict.at == expr && verdict.doubt != Doubt::None) {
            return None;
        }
        let block = cfg.blocks.partition_point(|block| block.instrs.end <= id);
        let states: Vec<State> =
            self.runs(None).flat_map(|(run, _)| self.replay(run, block, id)).collect();
        let reason = match check {
            Check::Assertion { .. } => return Some("it holds whenever it is reached".into()),
            _ if states.is_empty() => return Some("it is never reached".into()),
            Check::Initialized(_) => return Some("it is initialized on every path".into()),
            _ => self.reason(expr, check, &self.operand(check, &states)),
        };
        let relations = self.relations_in(states.iter().collect());
        Some(if relations.is_empty() {
            reason
        } else {
            format!("{reason}, and {}", relations.join(", "))
        })
    }

    /// The value that a check is about.
    fn operand(&self, check: Check, states: &[State]) -> Value {
        let mut machine = Machine::new(&self.function, self.cfg());
        let value = |mut state: State| match check {
            Check::NonZero(term) | Check::Size(term) => machine.eval_int(&mut state, term).value,
            Check::Access { address, .. } => machine.eval_cell(&mut state, address).value,
            Check::Initialized(_) | Check::Assertion { .. } => Value::bottom(),
        };
        states.iter().cloned().map(value).fold(Value::bottom(), |all, value| all.joined(&value))
    }

    fn reason(&self, expr: ExprId, check: Check, operand: &Value) -> String {
        let is_indexed = matches!(self.body().ast[expr], Expr::Index { .. });
        match (check, operand.aspect(Aspect::Offset).zip(operand.aspect(Aspect::Size))) {
            (Check::NonZero(_), _) if operand.number.interval().contains(&Int::ZERO) => {
                "the divisor is not 0".into()
            }
            (Check::NonZero(_), _) => format!("the divisor {}", amount(&operand.number)),
            (Check::Size(_), _) => format!("the size {}", amount(&operand.number)),
            (_, Some((offset, size))) if is_indexed || size.as_constant() != Some(&Int::ONE) => {
                format!(
                    "{} {}, {}",
                    if is_indexed { "index" } else { "offset" },
                    amount(offset),
                    cells(size, is_indexed)
                )
            }
            _ => "the pointer is not null, and its cell exists".into(),
        }
    }
}
