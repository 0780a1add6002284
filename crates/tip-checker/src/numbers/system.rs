//! Bounds a form by the facts and ranges together, with the simplex method.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;
use tip_domains::{Int, Interval, Simplex};

use super::{Fact, Form, Numbers, Symbol, Usage, shares_symbol};

/// Made when it is first asked, and shared by the states that have the same facts. `None` without facts.
#[derive(Clone, Debug, Default)]
pub(super) struct LazySystem(Option<Arc<OnceLock<System>>>);

#[derive(Debug)]
struct System {
    /// Those that the facts mention, sorted.
    symbols: SmallVec<[Symbol; 8]>,
    /// Symbols have the same group if a chain of facts leads from one to the other.
    groups: SmallVec<[u8; 16]>,
    simplex: Option<Simplex>,
    /// The maximum of each symbol, and of its negation. Most questions are for these.
    maxima: Box<[[OnceLock<Option<i64>>; 2]]>,
}

/// It follows from the rest of a state, so it plays no part in comparing states.
impl PartialEq for LazySystem {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LazySystem {}

impl Hash for LazySystem {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl System {
    fn of(numbers: &Numbers) -> Self {
        let mentioned = numbers.facts.iter().flat_map(|fact| fact.direction.dimensions());
        let mut symbols: SmallVec<[Symbol; 8]> = mentioned.copied().collect();
        symbols.sort_unstable();
        symbols.dedup();
        let position = |symbol: &Symbol| symbols.partition_point(|other| other < symbol);
        let mut groups: SmallVec<[u8; 16]> = (0..symbols.len()).map(|at| at as u8).collect();
        let mut rows =
            Vec::with_capacity((symbols.len() + 1) * (symbols.len() + numbers.facts.len()));
        for (at, &symbol) in symbols.iter().enumerate() {
            if let Some(range) = numbers.range(symbol) {
                add_rows(&mut rows, symbols.len(), &[(at, 1)], range.interval());
            }
        }
        for Fact { direction, number } in numbers.facts.iter() {
            let term = |(symbol, a): &(Symbol, Int)| Some((position(symbol), a.to_i64()?));
            let terms: Option<SmallVec<[_; 4]>> = direction.terms().iter().map(term).collect();
            let Some(terms) = terms else { continue };
            add_rows(&mut rows, symbols.len(), &terms, number.interval());
            for &(at, _) in &terms[1..] {
                let (old, new) = (groups[at], groups[terms[0].0]);
                groups.iter_mut().filter(|group| **group == old).for_each(|group| *group = new);
            }
        }
        let maxima = symbols.iter().map(|_| Default::default()).collect();
        Self { simplex: Simplex::new(symbols.len(), rows), symbols, groups, maxima }
    }

    fn maximum(&self, terms: &[(usize, i64)]) -> Option<i64> {
        let solve = || self.simplex.as_ref()?.maximum(terms);
        match *terms {
            [] => None,
            [(at, a @ (1 | -1))] => *self.maxima[at][usize::from(a < 0)].get_or_init(solve),
            _ => solve(),
        }
    }

    fn position(&self, symbol: Symbol) -> Option<usize> {
        self.symbols.iter().position(|&other| other == symbol)
    }
}

/// A bound that is too large for the simplex method is left out.
fn add_rows(rows: &mut Vec<i64>, variables: usize, terms: &[(usize, i64)], bounds: &Interval) {
    for (bound, sign) in [(bounds.low(), 1), (bounds.high(), -1)] {
        let Some(bound) = bound.filter(|bound| bound.bits() < 48).and_then(Int::to_i64) else {
            continue;
        };
        let start = rows.len();
        rows.resize(start + 1 + variables, 0);
        rows[start] = -sign * bound;
        terms.iter().for_each(|&(at, a)| rows[start + 1 + at] = sign * a);
    }
}

impl Numbers {
    fn system(&self) -> Option<&System> {
        Some(self.system.0.as_ref()?.get_or_init(|| System::of(self)))
    }

    /// About how many steps it takes to bound one form.
    pub fn query_steps(&self) -> usize {
        1 + self.facts.len() / 3 + self.facts.len().pow(2) / 64
    }

    /// About how many it takes to assume something, with all the lemmas that follow.
    pub fn assumption_steps(&self) -> usize {
        let bounded = self.operations.iter().filter(|it| it.usage == Usage::Any).count();
        self.query_steps() * (1 + 4 * bounded) + self.operations.len() - bounded
            + self.algebra_steps()
    }

    pub fn operation_steps(&self, usage: Usage) -> usize {
        if usage == Usage::Any { 2 * self.assumption_steps() } else { 2 + 2 * self.query_steps() }
    }

    /// To be called when the facts change, or the range of a symbol in them.
    pub(super) fn renew_system(&mut self) {
        self.system = LazySystem((!self.facts.is_empty()).then(Arc::default));
    }

    pub(super) fn is_related(&self, symbol: Symbol) -> bool {
        self.facts.iter().any(|fact| fact.direction.dimensions().any(|&other| other == symbol))
    }

    /// Whether more may be known of their sum or difference than their own bounds say.
    pub fn are_linked(&self, a: &Form, b: &Form) -> bool {
        shares_symbol(a, b)
            || self.system().is_some_and(|system| {
                let group = |&symbol: &Symbol| Some(system.groups[system.position(symbol)?]);
                let mut groups = a.dimensions().filter_map(group);
                groups.any(|mine| b.dimensions().filter_map(group).any(|theirs| mine == theirs))
            })
    }

    /// The symbols that facts tie to those of the form.
    pub(super) fn relatives(&self, form: &Form) -> impl Iterator<Item = Form> {
        let symbols = self.system().into_iter().flat_map(|system| &system.symbols);
        symbols.map(|&symbol| Form::variable(symbol)).filter(|other| self.are_linked(form, other))
    }

    /// The greatest or least value. `None` if there is none.
    pub(super) fn extreme(&self, form: &Form, is_greatest: bool) -> Option<Int> {
        let alone = |symbol: Symbol, coefficient: &Int| {
            let range = self.range(symbol)?.interval();
            let is_high = coefficient.is_positive() == is_greatest;
            Some(coefficient * if is_high { range.high()? } else { range.low()? })
        };
        let system = if form.terms().is_empty() { None } else { self.system() };
        let sign = if is_greatest { 1 } else { -1 };
        let (mut sum, mut apart) = (form.offset().clone(), Some(Int::ZERO));
        let mut related = SmallVec::<[(usize, i64); 4]>::new();
        for (symbol, coefficient) in form.terms() {
            let position = system.and_then(|system| system.position(*symbol));
            match position.zip(coefficient.to_i64().filter(|&a| a != i64::MIN)) {
                Some((at, a)) => {
                    related.push((at, sign * a));
                    apart = apart.and_then(|rest| Some(&rest + &alone(*symbol, coefficient)?));
                }
                None => sum = &sum + &alone(*symbol, coefficient)?,
            }
        }
        let together = system.and_then(|system| system.maximum(&related));
        let together = together.map(|most| &Int::from(most) * &Int::from(sign));
        let bounds = together.into_iter().chain(apart);
        Some(&sum + &if is_greatest { bounds.min()? } else { bounds.max()? })
    }
}
