//! How the value analyses write what they do: `[c ↦ a +̂ b]`.

use tip_ir::{BlockId, Cfg, InstrId, Term, TermId};

use super::{Numbers, Source, Test, Update, Values};
use crate::notation::{Formula, Style, Updates, Vocabulary};

impl<N: Numbers> Values<N> {
    fn write(&self, update: Update, updates: &mut Updates) {
        match update {
            Update::Set(var, source) => {
                let value = match source {
                    Source::Term(term) => self.value(term, updates),
                    Source::Variable(other) => updates.get(other),
                    Source::Between(low, high) => Formula::atom(format!("[{low}, {high}]")),
                    Source::Unknown => self.undefined(),
                };
                updates.set(var, value);
            }
            Update::Load(var, others) => {
                let each: Vec<_> = others.iter().map(|&it| updates.get(it).to_string()).collect();
                updates.set(var, Formula::atom(format!("⨆{{{}}}", each.join(", "))));
            }
            Update::Store(address, value) => {
                let value = self.value(value, updates);
                for var in self.function.variables_at(address) {
                    updates.set(var, updates.get(var).with("⊔", value.clone()));
                }
            }
        }
    }
}

impl<N: Numbers> Vocabulary for Values<N> {
    fn cfg(&self) -> &Cfg {
        &self.scope
    }

    fn undefined(&self) -> Formula {
        Formula::atom("⊤")
    }

    fn argument(&self) -> Formula {
        Formula::atom("⊤")
    }

    /// Under an operator, an integer stands for its abstract value.
    fn value(&self, term: TermId, updates: &Updates) -> Formula {
        match &self.scope[term] {
            Term::Int(value) => Formula::atom(N::show_integer(&self.scope, value)),
            _ => self.expression(term, updates),
        }
    }

    fn expression(&self, term: TermId, updates: &Updates) -> Formula {
        updates.term(term, if N::IS_RELATIONAL { Style::Integers } else { Style::Abstract })
    }

    fn execute(&self, id: InstrId, updates: &mut Updates) {
        self.updates(id, |update| self.write(update, updates));
    }

    fn after_call(&self, call: InstrId, updates: &mut Updates) {
        self.updates_by_callee(call).for_each(|update| self.write(update, updates));
    }

    fn test(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool, &'static str)> {
        let (condition, holds, test) = self.test_on(from, to)?;
        Some((condition, holds, if matches!(test, Test::Assume) { "assume" } else { "feasible" }))
    }
}
