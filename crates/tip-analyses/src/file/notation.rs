//! How the file analysis writes what it does. Without `branches` a state is a set. With it, `file`
//! is written like one more variable, and each operation applies to every case.

use tip_ir::{BlockId, Builtin, Cfg, Instr, InstrId, Name};

use super::File;
use crate::Labels;
use crate::notation::{Formula, Notation, Stretch};

impl File {
    fn with_status(&self, state: Formula, status: &str) -> Formula {
        Formula::atom(match self.values {
            Some(_) => format!("{}[file ↦ {status}]", state.operand()),
            None => status.into(),
        })
    }
}

impl Notation for File {
    fn join_sign(&self) -> &'static str {
        if self.values.is_some() { "⊔" } else { "∪" }
    }

    fn write_boundary(&self, labels: &dyn Labels) -> Formula {
        let status = if self.is_start { "{closed}" } else { "{open, closed}" };
        match self.values.as_ref().filter(|_| !self.function.cfg.params.is_empty()) {
            Some(values) => self.with_status(values.write_boundary(labels), status),
            None => self.with_status(Formula::atom(""), status),
        }
    }

    fn write_transfer(
        &self,
        stretch: &Stretch,
        mut state: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        if let Some(values) = &self.values {
            state = values.write_transfer(stretch, state, labels);
        }
        for id in stretch.instrs.clone() {
            let status = match (&stretch.cfg.instrs[id], stretch.returns_from) {
                (_, Some(callees)) if id == stretch.instrs.start => {
                    let exits = callees.iter().map(|callee| Formula::atom(&callee.exit));
                    let Some(exits) = Formula::joined(self.join_sign(), exits) else { continue };
                    if self.values.is_some() {
                        format!("{}(file)", exits.operand())
                    } else {
                        exits.operand()
                    }
                }
                (Instr::Builtin { builtin: Builtin::Open, .. }, _) => "{open}".into(),
                (Instr::Builtin { builtin: Builtin::Close, .. }, _) => "{closed}".into(),
                (Instr::Call { .. }, _) if !self.function.aliases.callees(id).is_empty() => {
                    "{open, closed}".into()
                }
                _ => continue,
            };
            state = self.with_status(state, &status);
        }
        state
    }

    fn write_edge(
        &self,
        stretch: &Stretch,
        to: BlockId,
        output: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        match &self.values {
            Some(values) => values.write_edge(stretch, to, output, labels),
            None => output,
        }
    }

    fn write_entry(
        &self,
        stretch: &Stretch,
        call: InstrId,
        callee: (&Name, &Cfg),
        state: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        let Some(values) = &self.values else { return state };
        let status = format!("{state}(file)");
        self.with_status(values.write_entry(stretch, call, callee, state, labels), &status)
    }
}
