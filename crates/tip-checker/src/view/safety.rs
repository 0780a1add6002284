//! Says why an operation that could fault does not.

use tip_domains::{Int, Lattice, Number, ValueDomain};
use tip_ir::ast::{Expr, ExprId};
use tip_ir::{Check, Instr};

use super::{View, invariants, relations};
use crate::explain::{amount, cells};

impl View<'_> {
    /// `None` if the operation at this expression may fault, or never could.
    pub fn why_safe(&self, expr: ExprId) -> Option<String> {
        let (code, cfg) = (self.code, &self.code.cfg);
        let (instr, check) =
            cfg.instrs.iter().enumerate().find_map(|(id, instr)| match *instr {
                Instr::Check { check, at } if at == expr => Some((id, check)),
                _ => None,
            })?;
        for &(run, _) in &self.runs {
            for (part, cut) in self.checked.reach.run(run).parts.iter().zip(&code.cuts) {
                if part
                    .verdicts()
                    .doubts
                    .iter()
                    .any(|(at, ..)| code.checked(cut.first_instr + at) == Some(expr))
                {
                    return None;
                }
            }
        }
        let operand = match check {
            Check::Assertion { .. } => return Some("it holds whenever it is reached".into()),
            Check::Initialized(_) => return Some("it is initialized on every path".into()),
            Check::NonZero(term) | Check::Size(term) => term,
            Check::Access { address, .. } => cfg[address].cell,
        };
        let block = cfg.blocks.partition_point(|block| block.instrs.end <= instr);
        let (mut states, mut numbers) = (Vec::new(), [(); 3].map(|()| Number::bottom()));
        self.for_each_value((block, instr), operand, None, |value, state, _| {
            let extent =
                value.pointer().into_iter().flat_map(|pointer| [&pointer.offset, &pointer.size]);
            for (all, quantity) in numbers.iter_mut().zip([&value.int].into_iter().chain(extent)) {
                all.join(&state.numbers.number_of(quantity));
            }
            states.push((state.clone(), &code.cuts[code.cut_of_block(block)]));
        });
        if states.is_empty() {
            return Some("it is never reached".into());
        }
        let reason = reason(check, matches!(self.body.ast[expr], Expr::Index { .. }), &numbers);
        let relations = relations::among(states.clone(), cfg, &self.body.ast, None);
        let invariants = invariants::among(states, cfg, &self.body.ast);
        let facts = relations
            .iter()
            .map(ToString::to_string)
            .chain(invariants.iter().map(ToString::to_string));
        let facts = facts.collect::<Vec<_>>().join(", ");
        Some(if facts.is_empty() { reason } else { format!("{reason}, and {facts}") })
    }
}

fn reason(check: Check, is_indexed: bool, [int, offset, size]: &[Number; 3]) -> String {
    match check {
        Check::NonZero(_) if int.interval().contains(&Int::ZERO) => "the divisor is not 0".into(),
        Check::NonZero(_) => format!("the divisor {}", amount(int)),
        Check::Size(_) => format!("the size {}", amount(int)),
        _ if !size.is_bottom() && (is_indexed || size.as_constant() != Some(&Int::ONE)) => {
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
