//! What one variable or cell may hold.
//!
//! A value has a part for every kind at once, so it needs no types: `poly` functions and
//! half-typed programs are analysed like any other. Its numbers are [`Quantity`]s, which only the
//! numbers layer can compare, so the operations on two values take that part as an argument.

mod chain;
mod key;
mod order;
mod pointer;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use chain::Chain;
pub use key::{Age, Key};
pub use pointer::{Cause, Pointer, Target};
use tip_domains::Number;
use tip_ir::{Fields, Name};

use crate::numbers::{Form, Quantity, constant};

/// Whether a value may also be a pointer, function or record of which nothing is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Foreign {
    #[default]
    No,
    /// It comes from no real run of a correct program: from broken code, from a fault that has
    /// been reported, or from the parameters of a function that nobody calls. It raises no alarm.
    Excused,
    /// The analysis passed a limit and gave up on it. Every use is an alarm.
    Wild,
}

/// Which number of a value a quantity stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    Int,
    Identity,
    Offset,
    Size,
    Length,
    Drift,
}

/// The default is bottom.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Value {
    pub int: Quantity,
    /// Only in an array: bounds on the integer minus the index of its cell. Absent if there are none.
    pub drift: Quantity,
    pub may_be_uninit: bool,
    pub foreign: Foreign,
    /// On every path, its number (or offset or size) was computed from an excused value.
    pub is_excused: bool,
    /// `None` rather than empty, so an integer allocates nothing.
    parts: Option<Arc<Parts>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Parts {
    pointer: Pointer,
    /// Sorted.
    functions: Vec<Name>,
    /// `Some` for a record. Sorted by name.
    fields: Option<Vec<(Name, Value)>>,
}

impl From<Quantity> for Value {
    fn from(int: Quantity) -> Self {
        Self { int, ..Self::default() }
    }
}

impl From<Form> for Value {
    fn from(form: Form) -> Self {
        Quantity::from(form).into()
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Quantity::from(number).into()
    }
}

impl From<Pointer> for Value {
    fn from(pointer: Pointer) -> Self {
        Self::default().with_pointer(pointer)
    }
}

impl Value {
    pub fn int(n: i64) -> Self {
        constant(n).into()
    }

    pub fn uninit() -> Self {
        Self { may_be_uninit: true, ..Self::default() }
    }

    pub fn unknown(foreign: Foreign) -> Self {
        Self::default().or_unknown(foreign)
    }

    /// The join with [`Self::unknown`].
    #[must_use]
    pub fn or_unknown(mut self, foreign: Foreign) -> Self {
        if foreign != Foreign::No {
            self.is_excused =
                foreign == Foreign::Excused && (self.is_excused || !self.has_numbers());
            (self.int, self.drift) = (Quantity::Any, Quantity::Absent);
            self.foreign = self.foreign.max(foreign);
        }
        self
    }

    pub fn function(name: Name) -> Self {
        Self::default().with_parts(|parts| parts.functions.push(name))
    }

    pub fn record(fields: Vec<(Name, Value)>) -> Self {
        Self::default().with_parts(|parts| parts.fields = Some(fields))
    }

    fn with_parts(mut self, change: impl FnOnce(&mut Parts)) -> Self {
        self.change_parts(change);
        self
    }

    fn change_parts(&mut self, change: impl FnOnce(&mut Parts)) {
        let parts = Arc::make_mut(self.parts.get_or_insert_default());
        change(parts);
        if parts.pointer.is_bottom() && parts.functions.is_empty() && parts.fields.is_none() {
            self.parts = None;
        }
    }

    #[must_use]
    pub fn with_drift(self, drift: Quantity) -> Self {
        Self { drift, ..self }
    }

    #[must_use]
    pub fn with_pointer(self, pointer: Pointer) -> Self {
        self.with_parts(|parts| parts.pointer = pointer.tidied())
    }

    pub fn pointer(&self) -> Option<&Pointer> {
        self.parts.as_ref().map(|parts| &parts.pointer).filter(|pointer| !pointer.is_bottom())
    }

    pub fn functions(&self) -> &[Name] {
        self.parts.as_ref().map_or(&[], |parts| &parts.functions)
    }

    pub fn fields(&self) -> &[(Name, Value)] {
        self.parts.as_ref().and_then(|parts| parts.fields.as_deref()).unwrap_or_default()
    }

    pub fn is_record(&self) -> bool {
        self.parts.as_ref().is_some_and(|parts| parts.fields.is_some())
    }

    /// Whether it may be a known pointer, function or record.
    pub fn has_parts(&self) -> bool {
        self.parts.is_some()
    }

    fn has_numbers(&self) -> bool {
        !self.int.is_absent() || self.pointer().is_some_and(Pointer::may_be_non_null)
    }

    /// Whether it holds nothing that a read could give.
    pub fn is_empty(&self) -> bool {
        self.int.is_absent() && self.foreign == Foreign::No && self.parts.is_none()
    }

    pub fn is_bottom(&self) -> bool {
        self.is_empty() && !self.may_be_uninit
    }

    pub fn is_only_int(&self) -> bool {
        !self.may_be_uninit && self.foreign == Foreign::No && !self.has_parts() && !self.is_empty()
    }

    fn is_only_parts(&self) -> bool {
        self.int.is_absent() && self.foreign == Foreign::No && !self.may_be_uninit
    }

    pub fn is_only_record(&self) -> bool {
        self.is_record()
            && self.is_only_parts()
            && self.pointer().is_none()
            && self.functions().is_empty()
    }

    pub fn is_only_function(&self) -> bool {
        self.is_only_parts() && self.pointer().is_none() && !self.is_record()
    }

    /// The pointer, if it can be nothing else.
    pub fn only_pointer(&self) -> Option<&Pointer> {
        self.pointer()
            .filter(|_| self.is_only_parts() && self.functions().is_empty() && !self.is_record())
    }

    /// The result of a read. Only a program with errors reads nothing, and its analysis goes on.
    #[must_use]
    pub fn initialized(mut self) -> Self {
        self.may_be_uninit = false;
        if self.is_empty() { Self::unknown(Foreign::Excused) } else { self }
    }

    fn field(&self, name: &Name) -> Option<&Value> {
        self.fields().iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }

    /// The part at `path`, if the value is known to have one.
    pub fn get(&self, path: &[Name]) -> Option<&Value> {
        path.iter().try_fold(self, |value, name| value.field(name))
    }

    /// What a read of `path` may give.
    pub fn at(&self, path: &[Name]) -> Value {
        let Some((first, rest)) = path.split_first() else { return self.clone() };
        self.field(first).map(|field| field.at(rest)).unwrap_or_default().or_unknown(self.foreign)
    }

    pub fn change_at(&mut self, path: &[Name], change: impl FnOnce(&mut Value)) {
        let Some((first, rest)) = path.split_first() else { return change(self) };
        self.change_parts(|parts| {
            let fields = parts.fields.get_or_insert_default();
            let at = fields.binary_search_by(|(name, _)| name.cmp(first)).unwrap_or_else(|at| {
                fields.insert(at, (first.clone(), Self::default()));
                at
            });
            fields[at].1.change_at(rest, change);
        });
    }

    /// Visits the value and every field inside it.
    pub fn for_each_part<'a>(&'a self, visit: &mut impl FnMut(&[Name], &'a Value)) {
        fn walk<'a>(
            value: &'a Value,
            path: &mut Fields,
            visit: &mut impl FnMut(&[Name], &'a Value),
        ) {
            visit(path, value);
            for (name, field) in value.fields() {
                path.push(name.clone());
                walk(field, path, visit);
                path.pop();
            }
        }
        walk(self, &mut Fields::new(), visit);
    }

    /// Lets `change` replace each pointer in the value. `None` if it replaced none.
    pub fn map_pointers(
        &self,
        change: &mut impl FnMut(&Pointer) -> Option<Pointer>,
    ) -> Option<Value> {
        let mut changed =
            self.pointer().and_then(&mut *change).map(|it| self.clone().with_pointer(it));
        for (name, field) in self.fields() {
            if let Some(new) = field.map_pointers(change) {
                let record = changed.get_or_insert_with(|| self.clone());
                record.change_at(std::slice::from_ref(name), |old| *old = new);
            }
        }
        changed
    }
}
