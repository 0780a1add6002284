//! What one variable or cell may hold.
//!
//! A value has a part for every kind at once, so it needs no types: poly functions and
//! half-typed programs are analysed like any other.

use std::sync::Arc;

use smallvec::SmallVec;
use tip_domains::{Int, Lattice, Number, Thresholds, ValueDomain};
use tip_ir::{Fields, Name};

use super::{Aspect, Pointer};

/// Whether a value may also be a pointer, function or record of which nothing is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Foreign {
    #[default]
    No,
    /// It comes from no real run of a correct program: from broken code, from a fault that has
    /// been reported, or from the parameters of a function that nobody calls. It raises no alarm.
    Excused,
    /// The analysis passed a budget and gave up on it. Every use is an alarm.
    Wild,
}

/// How an element is made to cover another.
#[derive(Clone, Copy)]
pub enum Grow<'a> {
    Join,
    Widen(&'a Thresholds),
}

impl Grow<'_> {
    pub fn apply<L: Lattice>(self, element: &mut L, other: &L) {
        match self {
            Grow::Join => element.join(other),
            Grow::Widen(thresholds) => element.widen(other, thresholds),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    pub number: Number,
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

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self { number, may_be_uninit: false, foreign: Foreign::No, is_excused: false, parts: None }
    }
}

impl From<Pointer> for Value {
    fn from(pointer: Pointer) -> Self {
        Self::bottom().with_pointer(pointer)
    }
}

impl Value {
    pub fn int(n: i64) -> Self {
        Number::constant(&Int::from(n)).into()
    }

    pub fn uninit() -> Self {
        Self { may_be_uninit: true, ..Self::bottom() }
    }

    pub fn unknown(foreign: Foreign) -> Self {
        match foreign {
            Foreign::No => Self::bottom(),
            _ => Self { foreign, is_excused: foreign == Foreign::Excused, ..Number::top().into() },
        }
    }

    pub fn function(name: Name) -> Self {
        Self::bottom().with_parts(|parts| parts.functions.push(name))
    }

    pub fn record(fields: Vec<(Name, Value)>) -> Self {
        Self::bottom().with_parts(|parts| parts.fields = Some(fields))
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

    pub fn with_pointer(self, pointer: Pointer) -> Self {
        self.with_parts(|parts| parts.pointer = pointer)
    }

    pub fn change_pointer(&mut self, change: impl FnOnce(&mut Pointer)) {
        self.change_parts(|parts| change(&mut parts.pointer));
    }

    pub fn pointer(&self) -> Option<&Pointer> {
        self.parts.as_ref().map(|parts| &parts.pointer).filter(|pointer| !pointer.is_bottom())
    }

    pub fn functions(&self) -> &[Name] {
        self.parts.as_ref().map_or(&[], |parts| &parts.functions)
    }

    pub fn is_record(&self) -> bool {
        self.parts.as_ref().is_some_and(|parts| parts.fields.is_some())
    }

    pub fn is_only_record(&self) -> bool {
        let is_other =
            !self.number.is_bottom() || self.pointer().is_some() || !self.functions().is_empty();
        self.is_record() && !is_other && !self.may_be_uninit
    }

    pub fn fields(&self) -> &[(Name, Value)] {
        self.parts.as_ref().and_then(|parts| parts.fields.as_deref()).unwrap_or_default()
    }

    /// Whether it may be a known pointer, function or record.
    pub fn has_parts(&self) -> bool {
        self.parts.is_some()
    }

    /// Whether it holds nothing that a read could give.
    pub fn is_empty(&self) -> bool {
        self.number.is_bottom() && self.foreign == Foreign::No && self.parts.is_none()
    }

    /// Whether it can only be an integer.
    pub fn is_int(&self) -> bool {
        !self.may_be_uninit && self.foreign == Foreign::No && self.parts.is_none()
    }

    /// The pointer, if it can be nothing else.
    pub fn only_pointer(&self) -> Option<&Pointer> {
        let is_pure = self.number.is_bottom() && self.foreign == Foreign::No && !self.may_be_uninit;
        self.pointer().filter(|_| is_pure && self.functions().is_empty() && !self.is_record())
    }

    /// The result of a read. Only a program with errors reads nothing, and its analysis goes on.
    pub fn initialized(mut self) -> Self {
        self.may_be_uninit = false;
        if self.is_empty() { Self::unknown(Foreign::Excused) } else { self }
    }

    /// The part at `path`, if the value is known to have one.
    pub fn get(&self, path: &[Name]) -> Option<&Value> {
        let Some((first, rest)) = path.split_first() else { return Some(self) };
        self.fields().iter().find(|(name, _)| name == first)?.1.get(rest)
    }

    /// What a read of `path` may give.
    pub fn at(&self, path: &[Name]) -> Value {
        let Some((first, rest)) = path.split_first() else { return self.clone() };
        let known =
            self.get(std::slice::from_ref(first)).map_or_else(Self::bottom, |field| field.at(rest));
        known.joined(&Self::unknown(self.foreign))
    }

    pub fn change_at(&mut self, path: &[Name], change: impl FnOnce(&mut Value)) {
        let Some((first, rest)) = path.split_first() else { return change(self) };
        self.change_parts(|parts| {
            let fields = parts.fields.get_or_insert_default();
            let at = fields.binary_search_by(|(name, _)| name.cmp(first)).unwrap_or_else(|at| {
                fields.insert(at, (first.clone(), Self::bottom()));
                at
            });
            fields[at].1.change_at(rest, change);
        });
    }

    pub fn aspect(&self, aspect: Aspect) -> Option<&Number> {
        let number = match aspect {
            Aspect::Int => &self.number,
            Aspect::Offset => &self.pointer()?.offset,
            Aspect::Size => &self.pointer()?.size,
            Aspect::GapStart | Aspect::GapEnd => return None,
        };
        Some(number).filter(|number| !number.is_bottom())
    }

    pub fn set_aspect(&mut self, aspect: Aspect, number: Number) {
        match aspect {
            Aspect::Int => self.number = number,
            Aspect::Offset => self.change_pointer(|pointer| pointer.offset = number),
            Aspect::Size => self.change_pointer(|pointer| pointer.size = number),
            Aspect::GapStart | Aspect::GapEnd => {}
        }
    }

    /// Whether the value has that number on every path.
    pub fn surely_has(&self, aspect: Aspect) -> bool {
        match aspect {
            Aspect::Int => self.is_int(),
            _ => self.only_pointer().is_some_and(|pointer| pointer.null.is_none()),
        }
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

    /// The numbers in the value that a relational domain can track.
    pub fn numbers(&self) -> SmallVec<[(Fields, Aspect, &Number); 2]> {
        const MAX_NUMBERS: usize = 16;
        let mut found = SmallVec::new();
        self.for_each_part(&mut |path, part| {
            if part.foreign == Foreign::No && found.len() < MAX_NUMBERS {
                let aspects = [Aspect::Int, Aspect::Offset, Aspect::Size].into_iter();
                found.extend(
                    aspects.filter_map(|aspect| Some((path.into(), aspect, part.aspect(aspect)?))),
                );
            }
        });
        found
    }

    /// Lets `change` replace the value and each field inside it. `None` if it replaced none.
    pub fn map_parts(&self, change: &mut impl FnMut(&Value) -> Option<Value>) -> Option<Value> {
        let mut changed = change(self);
        for (name, field) in self.fields() {
            if let Some(new) = field.map_parts(change) {
                changed
                    .get_or_insert_with(|| self.clone())
                    .change_at(std::slice::from_ref(name), |old| *old = new);
            }
        }
        changed
    }

    /// Takes over what `other`, a description of the same concrete value, rules out.
    /// Targets are left alone, since `other` may be in a callee's terms.
    pub fn learn_from(&mut self, other: &Value) {
        self.may_be_uninit &= other.may_be_uninit;
        if other.foreign != Foreign::No || self.foreign != Foreign::No {
            return;
        }
        self.number.meet(&other.number);
        if let (Some(mine), Some(theirs)) = (self.pointer(), other.pointer()) {
            let null = mine.null.filter(|_| theirs.null.is_some());
            let rest = if theirs.may_be_non_null() { mine.clone() } else { Pointer::default() };
            let dangling = rest.dangling.filter(|_| theirs.dangling.is_some());
            self.change_pointer(|pointer| *pointer = Pointer { null, dangling, ..rest });
        }
        for (name, field) in other.fields() {
            let path = std::slice::from_ref(name);
            if self.get(path).is_some_and(|mine| mine != field) {
                self.change_at(path, |mine| mine.learn_from(field));
            }
        }
    }

    fn has_numbers(&self) -> bool {
        !self.number.is_bottom() || self.pointer().is_some_and(Pointer::may_be_non_null)
    }

    pub fn grow(&mut self, other: &Self, how: Grow) {
        if other.has_numbers() {
            self.is_excused = other.is_excused && (self.is_excused || !self.has_numbers());
        }
        how.apply(&mut self.number, &other.number);
        self.may_be_uninit |= other.may_be_uninit;
        self.foreign = self.foreign.max(other.foreign);
        match (&self.parts, &other.parts) {
            (Some(mine), Some(theirs)) if mine != theirs => self.grow_parts(theirs, how),
            (None, theirs) => self.parts.clone_from(theirs),
            _ => {}
        }
    }

    fn grow_parts(&mut self, theirs: &Parts, how: Grow) {
        self.change_parts(|mine| {
            mine.pointer.grow(&theirs.pointer, how);
            mine.functions.extend_from_slice(&theirs.functions);
            mine.functions.sort_unstable();
            mine.functions.dedup();
            if theirs.fields.is_some() {
                mine.fields.get_or_insert_default();
            }
        });
        for (name, field) in theirs.fields.iter().flatten() {
            self.change_at(std::slice::from_ref(name), |mine| mine.grow(field, how));
        }
    }
}

impl Lattice for Value {
    fn bottom() -> Self {
        Number::bottom().into()
    }

    fn is_bottom(&self) -> bool {
        self.is_empty() && !self.may_be_uninit
    }

    fn join(&mut self, other: &Self) {
        self.grow(other, Grow::Join);
    }

    fn widen(&mut self, next: &Self, thresholds: &Thresholds) {
        self.grow(next, Grow::Widen(thresholds));
    }

    fn leq(&self, other: &Self) -> bool {
        let has_field = |(name, field): &(Name, Value)| {
            other.get(std::slice::from_ref(name)).is_some_and(|theirs| field.leq(theirs))
        };
        self.number.leq(&other.number)
            && self.may_be_uninit <= other.may_be_uninit
            && self.foreign <= other.foreign
            && (self.is_excused || !other.is_excused || !self.has_numbers())
            && self
                .pointer()
                .is_none_or(|mine| other.pointer().is_some_and(|theirs| mine.leq(theirs)))
            && self.functions().iter().all(|name| other.functions().contains(name))
            && self.is_record() <= other.is_record()
            && self.fields().iter().all(has_field)
    }
}
