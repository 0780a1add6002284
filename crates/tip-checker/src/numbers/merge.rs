//! Join and widening.
//!
//! Each place whose forms differ gets a new symbol, unless the symbols so far can express it. That
//! finds every linear equality that Karr's analysis would:
//!
//! ```text
//!          left    right    merged
//! i        0       1        φ             φ ∈ [0, 1]
//! j        n       n - 2    n - 2φ
//! ```
//!
//! The inequalities come from *templates*: forms whose bounds are looked up on both sides, and then
//! joined or widened (Sankaranarayanan, Sipma and Manna, 2005). Any template is sound, so the
//! levels differ only in which they try.

use std::sync::LazyLock;

use smallvec::SmallVec;
use tip_domains::{Int, Interval, Lattice, Number, Thresholds, ValueDomain};

use super::side::Side;
use super::span::Span;
use super::{Form, Numbers, Pairs, Quantity, Role, Symbol};
use crate::tuning::Level;

#[derive(Clone, Copy)]
pub struct Growth<'a> {
    pub level: Level,
    /// `None` for a join.
    pub widening: Option<Widening<'a>>,
}

#[derive(Clone, Copy)]
pub enum Widening<'a> {
    /// Only counters are widened, since a flag or a maximum may well have settled.
    Counters,
    /// The other numbers stop at the thresholds.
    Thresholds(&'a Thresholds),
    /// Only intervals and strides remain, so every sequence of these ends.
    Final,
}

impl Growth<'_> {
    pub fn join(level: Level) -> Self {
        Self { level, widening: None }
    }

    pub fn is_final(&self) -> bool {
        matches!(self.widening, Some(Widening::Final))
    }
}

pub struct Merger<'a> {
    pub numbers: Numbers,
    pub growth: Growth<'a>,
    pub(super) sides: [Side<'a>; 2],
    /// The forms of the places that differ, and of those that do not.
    pub(super) changed: Vec<Form>,
    pub(super) unchanged: Vec<Form>,
    /// Forms over new symbols that are 0 on both sides.
    pub(super) zeros: Vec<Form>,
    span: Span,
    counters: SmallVec<[Symbol; 4]>,
    /// About how much work it was.
    pub steps: usize,
}

impl<'a> Merger<'a> {
    /// A *landmark* is a difference that the loop tests, on both sides. Widening stops it at 0.
    pub fn new(
        [left, right]: [&'a Numbers; 2],
        mut pairs: Pairs,
        growth: Growth<'a>,
        landmarks: &[[Form; 2]],
    ) -> Self {
        let mut operations = Vec::new();
        for operation in left.operations.iter().filter(|_| !growth.is_final()) {
            if right.operations.contains(operation)
                && operation.operands.iter().all(|form| pairs.keeps(form))
            {
                pairs.keep(&operation.result);
                operations.push(operation.clone());
            }
        }
        let (kept, first) = (pairs.kept(), left.next.max(right.next));
        let numbers = Numbers { given: left.given, next: first, ..Numbers::new(left.tuning) };
        let mut merger = Self {
            numbers: Numbers {
                ranges: left.ranges.clone(),
                operations: operations.into(),
                ..numbers
            },
            growth,
            steps: 2 + kept.len() / 16 + pairs.differing.len(),
            sides: [Side::new(left, kept.clone(), first), Side::new(right, kept, first)],
            changed: Vec::new(),
            unchanged: Vec::new(),
            zeros: Vec::new(),
            span: Span::default(),
            counters: SmallVec::new(),
        };
        merger.add_symbols(pairs);
        merger.add_ranges();
        if !growth.is_final() {
            merger.add_facts(landmarks);
        }
        merger
    }

    pub fn sides(&self) -> [&'a Numbers; 2] {
        self.sides.each_ref().map(|side| side.numbers)
    }

    /// One form that stands for both: its marked symbols are 0 on the other side.
    fn both(&self, left: &Form, right: &Form) -> Form {
        let (left, right) = (self.sides[0].marked(left, 0), self.sides[1].marked(right, 1));
        let kept = left.terms().iter().filter(|(symbol, _)| !symbol.is_marked()).cloned();
        let change = &right - &Form::new(kept, left.offset().clone());
        let terms = change.terms().iter().map(|(symbol, a)| {
            (if symbol.is_marked() { *symbol } else { symbol.marked(1) }, a.clone())
        });
        &left + &Form::new(terms.chain([(Symbol::STEP, change.offset().clone())]), Int::ZERO)
    }

    /// The form over new symbols that has these two values.
    pub fn express(&self, left: &Form, right: &Form) -> Option<Form> {
        let [a, b] = &self.sides;
        if left == right && a.keeps(left) {
            return Some(left.clone());
        }
        let mut new = a.new_symbols().zip(a.images.iter().zip(&b.images));
        match new.find(|(_, images)| *images == (left, right)) {
            Some((symbol, _)) => Some(Form::variable(symbol)),
            None if self.growth.is_final() => None,
            None => self.span.express(self.both(left, right)),
        }
    }

    /// A form that is equal on that side, and that the new symbols can express if any can.
    pub fn restated(&self, side: usize, form: &Form) -> Form {
        let side = &self.sides[side];
        let equal = |other: Form| {
            let distance = side.numbers.interval(&(form - &other));
            Some(other.with_offset(distance.as_constant()?.clone()))
        };
        let relatives = side.express(form).is_none().then(|| side.numbers.relatives(form));
        let mut lasting = relatives.into_iter().flatten().filter(|it| side.express(it).is_some());
        lasting.find_map(equal).unwrap_or_else(|| form.clone())
    }

    /// Whether the form means the same on both sides and afterwards.
    pub fn keeps(&self, form: &Form) -> bool {
        self.sides[0].keeps(form)
    }

    fn add_symbols(&mut self, mut pairs: Pairs) {
        // The smallest step comes first, as the larger ones may be its multiples.
        pairs.differing.retain(|(role, _)| *role != Role::Summary);
        pairs
            .differing
            .sort_by_key(|(role, [left, right])| (*role, (left.offset() - right.offset()).abs()));
        for (role, [left, right]) in &pairs.differing {
            let form = self.express(left, right).unwrap_or_else(|| {
                let symbol = self.sides[0].define(left);
                self.sides[1].define(right);
                self.zeros.extend(self.span.define(symbol, self.both(left, right)));
                self.counters.extend((*role == Role::Counter).then_some(symbol));
                self.numbers.next += 1;
                Form::variable(symbol)
            });
            if *role != Role::Token {
                add_direction(&mut self.changed, &form);
            }
        }
        if self.growth.level.has_octagons() {
            let room = self.numbers.tuning.max_axes().saturating_sub(self.changed.len());
            // Where not all fit, those that have to do with a change come first.
            if pairs.same.len() > room {
                pairs.same.sort_by_cached_key(|form| {
                    let is_linked = |side: &Side| {
                        side.images.iter().any(|image| side.numbers.are_linked(image, form))
                    };
                    !self.sides.iter().any(is_linked)
                });
            }
            // A summary has no place for the arguments, but its result may well depend on them.
            let given = (0..self.numbers.given).filter(|_| self.growth.level.is_thorough());
            pairs.same.extend(given.map(|symbol| Form::variable(Symbol(symbol)).into()));
            for form in &pairs.same {
                if self.unchanged.len() < room {
                    add_direction(&mut self.unchanged, form);
                }
            }
        }
    }

    fn add_ranges(&mut self) {
        let [left, right] = self.sides();
        self.numbers.ranges.retain(|key, _| self.sides[0].is_kept(Symbol(key as u32)));
        let mut symbols: SmallVec<[Symbol; 16]> = self.sides[0].new_symbols().collect();
        let mut add = |symbol| symbols.extend(self.sides[0].is_kept(symbol).then_some(symbol));
        left.ranges.differences(&right.ranges, |key, _, _| add(Symbol(key as u32)));
        if left.facts != right.facts || self.growth.is_final() {
            let facts = left.facts.iter().chain(right.facts.iter());
            facts.flat_map(|fact| fact.direction.dimensions()).for_each(|&symbol| add(symbol));
        }
        symbols.sort_unstable();
        symbols.dedup();
        self.steps += symbols.len() / 2;
        for symbol in symbols {
            let number = self.bound(&Form::variable(symbol));
            self.numbers.set_range(symbol, number);
        }
    }

    /// What holds of a form over new symbols on both sides.
    pub(super) fn bound(&self, form: &Form) -> Number {
        let left = self.sides[0].number(form);
        if left == Number::top() {
            left
        } else {
            self.grown(form, left, &self.sides[1].number(form))
        }
    }

    pub(super) fn grown<L: Lattice>(&self, form: &Form, mut left: L, right: &L) -> L {
        let none = Thresholds::default();
        let is_counted = form.dimensions().any(|symbol| self.counters.contains(symbol));
        match self.growth.widening {
            Some(Widening::Counters) if !is_counted => left.join(right),
            Some(Widening::Thresholds(thresholds)) if !is_counted => {
                left.widen(right, if form.terms().len() > 1 { &NEAR_ZERO } else { thresholds })
            }
            Some(_) => left.widen(right, &none),
            None => left.join(right),
        }
        left
    }

    /// A quantity that is only compared for equality.
    pub fn token(&self, left: &Quantity, right: &Quantity) -> Quantity {
        let form = match (left, right) {
            (Quantity::Absent, Quantity::Absent) => return Quantity::Absent,
            (Quantity::Exact(left), Quantity::Exact(right)) => self.express(left, right),
            _ if self.growth.is_final() => None,
            (Quantity::Exact(left), Quantity::Absent) => self.sides[0].express(left),
            (Quantity::Absent, Quantity::Exact(right)) => self.sides[1].express(right),
            _ => None,
        };
        form.map_or(Quantity::Any, |form| reused(form, left))
    }

    pub fn quantity(&self, left: &Quantity, right: &Quantity) -> Quantity {
        match (left, right) {
            _ if left == right && left.forms().all(|form| self.keeps(form)) => return left.clone(),
            (Quantity::Any, _) | (_, Quantity::Any) => return Quantity::Any,
            (Quantity::Exact(a), Quantity::Exact(b)) => {
                if let Some(form) = self.express(a, b) {
                    return reused(form, left);
                }
            }
            _ => {}
        }
        let ([a, b], alone) = (&self.sides, Form::constant(Int::ZERO));
        let number = self.grown(&alone, a.numbers.number_of(left), &b.numbers.number_of(right));
        if self.growth.is_final() {
            return number.into();
        }
        let own = [(a, left), (b, right)]
            .into_iter()
            .flat_map(|(side, quantity)| quantity.forms().filter_map(|form| side.express(form)));
        let axes = self.unchanged.iter().chain(&self.changed).filter(|axis| {
            self.growth.level.has_octagons()
                && (a.is_linked(left, axis) || b.is_linked(right, axis))
        });
        self.numbers.quantity(number, own.chain(axes.cloned()), |form| {
            let mut distance = a.distance(left, form);
            if distance != Interval::top() {
                match self.growth.widening {
                    None | Some(Widening::Counters) => distance.join(&b.distance(right, form)),
                    Some(_) => distance.widen(&b.distance(right, form), &NEAR_ZERO),
                }
            }
            distance
        })
    }
}

/// The old quantity where that is the same, so that states keep sharing it.
fn reused(form: Form, old: &Quantity) -> Quantity {
    if old.form() == Some(&form) { old.clone() } else { form.into() }
}

/// `a + 2 ≤ b` becomes `a < b`, and then `a ≤ b`, before it is dropped.
static NEAR_ZERO: LazyLock<Thresholds> = LazyLock::new(|| (-1..=1).map(Int::from).collect());

pub(super) fn add_direction(directions: &mut Vec<Form>, form: &Form) {
    let (_, direction) = form.direction();
    if !direction.terms().is_empty() && !directions.contains(&direction) {
        directions.push(direction);
    }
}
