//! States and values as data, whatever the lattice behind them. Text is made from these, last of all.

use std::fmt;

use tip_domains::{Int, Interval, Number, ValueDomain};
use tip_ir::{Fields, Name};

/// A state, or one value in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shown {
    Unreachable,
    Top,
    Uninitialized,
    Integer(Int),
    /// The flag says that 0 is left out.
    Range(Interval, bool),
    /// Something that has only a name: a sign, a type, a cell or `null`.
    Value(String),
    /// Stands for the members of `Values` that are not listed.
    More,
    /// The values that a variable may have, written as a set.
    Values(Vec<Shown>),
    /// The same, written with "or".
    Either(Vec<Shown>),
    /// Variables, expressions, cells or constraints.
    Set(Vec<String>),
    Map(Vec<(Row, Shown)>),
    /// A set for each of some conditions, such as `flag = 0`, in a path-sensitive analysis.
    Cases(Vec<(String, Shown)>),
}

/// What an entry of a state is about, such as `x`, `alloc@3.next` or `size(r.items)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row {
    /// A variable, a block or an expression.
    pub subject: Name,
    pub fields: Fields,
    pub measure: Measure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    Value,
    /// Of a pointer in its block.
    Offset,
    /// Of the block that a pointer or array refers to.
    Size,
    /// Of the list that a pointer begins.
    Length,
}

impl Row {
    pub fn of(subject: impl Into<Name>) -> Self {
        Self { subject: subject.into(), fields: Fields::new(), measure: Measure::Value }
    }

    #[must_use]
    pub fn field(&self, name: &Name) -> Self {
        let mut row = self.clone();
        row.fields.push(name.clone());
        row
    }

    /// The subject with its fields, as a program would write it.
    pub fn place(&self) -> String {
        let needs_parentheses = self.subject.starts_with('*') && !self.fields.is_empty();
        let subject = if needs_parentheses {
            format!("({})", self.subject)
        } else {
            self.subject.to_string()
        };
        self.fields.iter().fold(subject, |place, field| place + "." + field)
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.measure {
            Measure::Value => f.write_str(&self.place()),
            Measure::Offset => write!(f, "offset({})", self.place()),
            Measure::Size => write!(f, "size({})", self.place()),
            Measure::Length => write!(f, "length({})", self.place()),
        }
    }
}

impl Shown {
    pub fn element<V: ValueDomain>(value: &V) -> Self {
        match (value.as_interval().filter(|_| !value.is_bottom()), value.as_integer()) {
            (Some(interval), _) => Shown::Range(interval.clone(), false),
            (_, Some(n)) => Shown::Integer(n),
            _ if *value == V::top() => Shown::Top,
            _ => Shown::Value(value.to_string()),
        }
    }

    /// Its stride is not shown.
    pub fn number(number: &Number) -> Self {
        match number.as_constant() {
            Some(n) => Shown::Integer(n.clone()),
            None if *number == Number::top() => Shown::Top,
            None => {
                let interval = number.interval().clone();
                let lacks_zero = number.excludes_zero() && interval.contains(&Int::ZERO);
                Shown::Range(interval, lacks_zero)
            }
        }
    }

    pub fn facts(facts: Vec<(String, Shown)>) -> Self {
        Shown::Map(facts.into_iter().map(|(name, value)| (Row::of(name), value)).collect())
    }

    /// The members of what is written as a set, and of all cases together.
    pub fn members(&self) -> Option<Vec<String>> {
        match self {
            Shown::Set(members) => Some(members.clone()),
            Shown::Values(members) => Some(members.iter().map(Shown::to_string).collect()),
            Shown::Cases(cases) => {
                let mut all = Vec::new();
                for member in cases.iter().filter_map(|(_, set)| set.members()).flatten() {
                    all.extend((!all.contains(&member)).then_some(member));
                }
                Some(all)
            }
            _ => None,
        }
    }

    /// The value itself, unless it has alternatives.
    pub fn alternatives(&self) -> &[Shown] {
        match self {
            Shown::Values(all) | Shown::Either(all) => all,
            _ => std::slice::from_ref(self),
        }
    }

    /// How many values and members it has.
    pub(crate) fn size(&self) -> usize {
        match self {
            Shown::Set(members) => 1 + members.len(),
            Shown::Values(members) => 1 + members.len(),
            Shown::Map(entries) => entries.iter().map(|(_, value)| value.size()).sum(),
            _ => 1,
        }
    }
}

/// On one line, such as `{a ↦ +, p ↦ {x, y}}`.
impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Shown::Unreachable => f.write_str("unreachable"),
            Shown::Top => f.write_str("⊤"),
            Shown::Uninitialized => f.write_str("uninitialized"),
            Shown::Integer(n) => n.fmt(f),
            Shown::Range(interval, false) => interval.fmt(f),
            Shown::Range(interval, true) => write!(f, "{interval} \\ {{0}}"),
            Shown::Value(value) => f.write_str(value),
            Shown::More => f.write_str("…"),
            Shown::Either(all) => {
                f.write_str(&Vec::from_iter(all.iter().map(Shown::to_string)).join(" or "))
            }
            Shown::Values(_) | Shown::Set(_) => {
                write!(f, "{{{}}}", self.members().unwrap_or_default().join(", "))
            }
            Shown::Map(entries) => {
                let entries = entries.iter().map(|(name, value)| format!("{name} ↦ {value}"));
                Shown::Set(entries.collect()).fmt(f)
            }
            Shown::Cases(cases) => {
                Shown::Set(cases.iter().map(|(case, set)| format!("{case} ↦ {set}")).collect())
                    .fmt(f)
            }
        }
    }
}
