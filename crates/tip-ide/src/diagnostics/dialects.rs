//! Advice to switch dialects. It always says all that the switch changes.

use tip_syntax::{Dialect, Fix, Span, line_ending};

use crate::Snapshot;

impl Snapshot {
    /// Those that read `*p.f` the other way. The first changes the least.
    fn other_dialects(&self) -> Vec<Dialect> {
        let own = self.dialect();
        let mut others = Dialect::ALL.to_vec();
        others.retain(|other| other.star_binds_first() != own.star_binds_first());
        others.sort_by_key(|other| other.has_record_values() != own.has_record_values());
        others
    }

    fn changes(&self, to: Dialect) -> String {
        let star = if to.star_binds_first() { "`(*p).f`" } else { "`*(p.f)`" };
        let records = match (self.dialect().has_record_values(), to.has_record_values()) {
            (true, false) => " and records are shared, not copied",
            (false, true) => " and records are copied, not shared",
            _ => "",
        };
        format!("where `*p.f` is {star}{records}")
    }

    /// For a type error that goes away if `*p.f` is read the other way.
    pub(super) fn dialect_advice(&self) -> String {
        let each = self.other_dialects().into_iter();
        let each =
            each.map(|to| format!("with `// tip: dialect={}`, {}", to.name(), self.changes(to)));
        format!("this is right {}", each.collect::<Vec<_>>().join(", or "))
    }

    pub(crate) fn dialect_switches(&self) -> Vec<Fix> {
        let comment = self.comments.places.iter().rfind(|(name, _)| *name == "dialect");
        let switch = |to: Dialect| {
            let (name, changes) = (to.name(), self.changes(to));
            let (span, replacement) = match comment {
                Some(&(_, place)) => (place, format!("dialect={name}")),
                None => {
                    (Span::empty(0), format!("// tip: dialect={name}{}", line_ending(self.text())))
                }
            };
            let title = format!("Switch this file to the `{name}` dialect, {changes}");
            Fix { title, span, replacement }
        };
        self.other_dialects().into_iter().map(switch).collect()
    }
}
