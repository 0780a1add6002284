//! The notation of analyses that follow the program's own meaning, memory and all.

use tip_ir::{AddressId, BlockId, Builtin, Cfg, Exit, Instr, InstrId, Name, TermId};

use super::{
    Calls, Formula, NodeNames, ProgramConstraint, Start, Style, Updates, Vocabulary, Writer,
};
use crate::Labels;
use crate::flow::{Direction, Layout};

pub(crate) struct Concrete<'a> {
    pub name: &'a Name,
    pub cfg: &'a Cfg,
}

/// The constraints of an analysis that tracks every value and refines by every condition.
pub fn value_constraints(
    function: &Name,
    names: &NodeNames,
    labels: &dyn Labels,
) -> Vec<ProgramConstraint> {
    let cfg = names.cfg(function);
    let (layout, calls) = (Layout::new(cfg, Direction::Forward), Calls::default());
    let notation = Concrete { name: function, cfg };
    Writer::new(&notation, function, None, &layout, &calls, names, labels).constraints(Start::Root)
}

impl Concrete<'_> {
    fn place(&self, address: AddressId, updates: &Updates) -> String {
        let address = &self.cfg[address];
        let pointer = self.value(address.cell, updates).operand();
        let cell = match pointer.strip_prefix('&') {
            Some(place) => place.into(),
            None if address.fields.is_empty() => format!("*{pointer}"),
            None => format!("(*{pointer})"),
        };
        address.fields.iter().fold(cell, |place, field| place + "." + field)
    }
}

impl Vocabulary for Concrete<'_> {
    fn cfg(&self) -> &Cfg {
        self.cfg
    }

    fn undefined(&self) -> Formula {
        Formula::atom("uninitialized")
    }

    fn argument(&self) -> Formula {
        Formula::atom(if *self.name == "main" { "input" } else { "argument" })
    }

    fn value(&self, term: TermId, updates: &Updates) -> Formula {
        updates.term(term, Style::Concrete)
    }

    fn execute(&self, id: InstrId, updates: &mut Updates) {
        let list = |terms: &[TermId]| {
            terms
                .iter()
                .map(|&it| self.value(it, updates).to_string())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let value = match self.cfg.instrs[id] {
            Instr::Declare(_) => self.undefined(),
            Instr::Assign { ref fields, value, .. } if fields.is_empty() => {
                self.value(value, updates)
            }
            Instr::Assign { var, ref fields, value } => {
                let place = format!("{}.{}", super::variable_name(self.cfg, var), fields.join("."));
                return updates.set_named(place, self.value(value, updates));
            }
            Instr::Load(address) => Formula::atom(self.place(address, updates)),
            Instr::Store { address, value } => {
                return updates.set_named(self.place(address, updates), self.value(value, updates));
            }
            Instr::Alloc { site, ref contents, .. } => {
                let cell = updates.labels.site(self.name, site);
                let first = match contents {
                    tip_ir::Contents::Values(values) if values.len() == 1 => {
                        self.value(values[0], updates)
                    }
                    tip_ir::Contents::Values(values) => {
                        Formula::atom(format!("[{}]", list(values)))
                    }
                    tip_ir::Contents::Filled { value, .. } => self.value(*value, updates),
                    _ => self.undefined(),
                };
                updates.set_named(cell.clone(), first);
                Formula::atom(format!("&{cell}"))
            }
            Instr::Call { callee, ref args, .. } => {
                Formula::atom(format!("{}({})", self.value(callee, updates).operand(), list(args)))
            }
            Instr::Builtin { builtin: Builtin::Lire, .. } => Formula::atom("input"),
            Instr::Builtin { builtin, arg, .. } => {
                Formula::atom(format!("{}({})", builtin.name(), list(arg.as_slice())))
            }
            Instr::Output(_) | Instr::Check { .. } => return,
        };
        self.cfg
            .written(&self.cfg.instrs[id])
            .into_iter()
            .for_each(|var| updates.set(var, value.clone()));
    }

    fn test(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool, &'static str)> {
        match self.cfg.blocks[from].exit {
            Exit::Branch { condition, then, otherwise } if then != otherwise => {
                Some((condition, to == then, "assume"))
            }
            _ => None,
        }
    }

    fn has_heap(&self) -> bool {
        true
    }
}
