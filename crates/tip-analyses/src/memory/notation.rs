//! How `null` and `points-to` write what they do.
//!
//! `null` lists the cells of an access, as the pointer analysis gives them. In `points-to` they
//! depend on the state: `load(p)` joins the cells in `p`, and `*p ↦ *p ⊔ v` updates each of them.

use tip_domains::{Arithmetic, Comparison};
use tip_ir::{AddressId, BlockId, Builtin, Cfg, Instr, InstrId, Term, TermId, with_room};

use super::{Contents, Memory, PointerValue, known};
use crate::Labels;
use crate::notation::{Formula, Updates, Vocabulary, variable_name};
use crate::pointers::Root;

/// A value from code that is not followed.
const UNKNOWN: &str = "unknown";

impl<V: PointerValue> Memory<V> {
    fn constant(&self, contents: &Contents<V>, labels: &dyn Labels) -> Formula {
        Formula::atom(V::show(&contents.flat(), None, self, labels).to_string())
    }

    fn pointer(&self, root: &Root, updates: &Updates) -> Formula {
        self.constant(&self.pointer_to(root), updates.labels)
    }

    fn cells(&self, address: AddressId, labels: &dyn Labels) -> Vec<String> {
        let cells = self.function.aliases.cells(address).iter();
        cells.map(|cell| cell.label(Some(&self.function.name), labels)).collect()
    }

    /// The pointer to the cell, or to its field.
    fn address(&self, address: AddressId, updates: &Updates) -> String {
        let address = &self.function.cfg[address];
        let pointer = self.value(address.cell, updates).operand();
        address.fields.iter().fold(pointer, |pointer, field| format!("field({pointer}, {field})"))
    }

    fn add(&self, cell: String, value: &Formula, updates: &mut Updates) {
        updates.set_named(cell.clone(), updates.get_named(&cell).with("⊔", value.clone()));
    }

    fn joined(values: Vec<Formula>) -> Formula {
        let texts: Vec<_> = values.iter().map(Formula::to_string).collect();
        Formula::atom(format!("⨆{{{}}}", texts.join(", ")))
    }
}

impl<V: PointerValue> Vocabulary for Memory<V> {
    fn cfg(&self) -> &Cfg {
        &self.function.cfg
    }

    fn undefined(&self) -> Formula {
        Formula::atom(if V::HAS_TARGETS { "{}" } else { "maybe-uninitialized" })
    }

    fn argument(&self) -> Formula {
        if self.function.is_main() { self.zero() } else { Formula::atom(UNKNOWN) }
    }

    fn zero(&self) -> Formula {
        Formula::atom(if V::HAS_TARGETS { "{}" } else { "non-null" })
    }

    fn value(&self, term: TermId, updates: &Updates) -> Formula {
        let inner = |term| with_room(|| self.value(term, updates));
        Formula::atom(match self.function.cfg[term] {
            Term::Null => return self.constant(&known(V::null()), updates.labels),
            Term::Var(var) => return updates.get(var),
            Term::AddressOf(var) => return self.pointer(&self.function.root_of(var), updates),
            Term::Function(ref name) => {
                return self.pointer(&Root::Function(name.clone()), updates);
            }
            Term::Element { array, .. } => return inner(array),
            Term::Arithmetic(Arithmetic::Add | Arithmetic::Sub, left, _)
                if self.has_pointer_arithmetic =>
            {
                format!("moved({})", inner(left))
            }
            Term::FieldAddress { pointer, ref field } => {
                format!("field({}, {field})", inner(pointer))
            }
            Term::Field { record, ref field } => format!("{}.{field}", inner(record).operand()),
            Term::Record(ref fields) => {
                let fields =
                    fields.iter().map(|(name, value)| format!("{name}: {}", inner(*value)));
                format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
            }
            Term::Unknown => UNKNOWN.into(),
            _ => return self.zero(),
        })
    }

    fn execute(&self, id: InstrId, updates: &mut Updates) {
        let (function, cfg, labels) = (&self.function, &self.function.cfg, updates.labels);
        let value = match cfg.instrs[id] {
            Instr::Declare(_) => self.undefined(),
            Instr::Assign { ref fields, value, .. } if fields.is_empty() => {
                self.value(value, updates)
            }
            Instr::Assign { var, ref fields, value } => {
                let place = format!("{}.{}", variable_name(cfg, var), fields.join("."));
                return updates.set_named(place, self.value(value, updates));
            }
            // A pointer from code that is not followed may lead to a cell that the state lacks.
            Instr::Load(address)
                if V::HAS_TARGETS || !function.is_main() || function.calls().next().is_some() =>
            {
                Formula::atom(format!("load({})", self.address(address, updates)))
            }
            Instr::Load(address) => Self::joined(
                self.cells(address, labels).iter().map(|it| updates.get_named(it)).collect(),
            ),
            Instr::Store { address, value } => {
                let cells = match V::HAS_TARGETS {
                    true => vec![format!("*{}", self.address(address, updates))],
                    false => self.cells(address, labels),
                };
                let value = self.value(value, updates);
                return cells.into_iter().for_each(|cell| self.add(cell, &value, updates));
            }
            Instr::Alloc { site, ref contents, .. } => {
                let values = match contents {
                    tip_ir::Contents::Values(all) => {
                        all.iter().map(|&it| self.value(it, updates)).collect()
                    }
                    tip_ir::Contents::Filled { value, .. } => vec![self.value(*value, updates)],
                    tip_ir::Contents::Uninitialized { .. } => vec![self.undefined()],
                    tip_ir::Contents::Pending { .. } => Vec::new(),
                };
                if let Some(first) = Formula::joined("⊔", values) {
                    self.add(labels.site(&function.name, site), &first, updates);
                }
                self.pointer(&function.allocation(site), updates)
            }
            Instr::Call { .. } => {
                let touched = function.aliases.callees(id).iter();
                let mut touched = touched.filter_map(|callee| self.footprint.of_function(callee));
                if touched.any(|roots| roots.iter().next().is_some()) {
                    updates.set_named("what the callee reaches".into(), Formula::atom(UNKNOWN));
                }
                Formula::atom(UNKNOWN)
            }
            Instr::Builtin {
                builtin: Builtin::Sink | Builtin::Sanitize, arg: Some(arg), ..
            } => self.value(arg, updates),
            Instr::Builtin { .. } => self.zero(),
            Instr::Output(_) | Instr::Check { .. } => return,
        };
        cfg.written(&cfg.instrs[id]).into_iter().for_each(|var| updates.set(var, value.clone()));
    }

    /// Only a comparison with `null` refines anything.
    fn test(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool, &'static str)> {
        let (condition, holds) = self.test_on(from, to).filter(|_| !V::HAS_TARGETS)?;
        let (cfg, mut pending) = (&self.function.cfg, vec![condition]);
        while let Some(term) = pending.pop() {
            match cfg[term] {
                Term::Compare(Comparison::Eq | Comparison::Ne, left, right)
                    if cfg[left] == Term::Null || cfg[right] == Term::Null =>
                {
                    return Some((condition, holds, "assume"));
                }
                ref other => other.for_each_operand(|operand| pending.push(operand)),
            }
        }
        None
    }

    fn has_heap(&self) -> bool {
        true
    }
}
