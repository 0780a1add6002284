//! The relational part of a state, in whichever domain the present level uses.

use tip_domains::{
    Constraint, Int, Interval, Lattice, Linear, Octagon, Packed, Polyhedron, Relational,
    Thresholds, ValueDomain,
};

use super::{Dim, Grow};

/// How hard the checker tries. It climbs only while a check is unproved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    Intervals,
    Octagons,
    /// Paths are also kept apart.
    SplitOctagons,
    Polyhedra,
    SplitPolyhedra,
}

impl Level {
    pub const ALL: [Level; 5] = [
        Level::Intervals,
        Level::Octagons,
        Level::SplitOctagons,
        Level::Polyhedra,
        Level::SplitPolyhedra,
    ];

    pub fn splits(self) -> bool {
        matches!(self, Level::SplitOctagons | Level::SplitPolyhedra)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Relations {
    None,
    Octagons { domain: Packed<Octagon, Dim>, is_split: bool },
    Polyhedra { domain: Packed<Polyhedron, Dim>, is_split: bool },
}

/// Evaluates `$body` on the domain inside, or gives `$otherwise` if there is none.
macro_rules! with {
    ($relations:expr, $domain:ident => $body:expr, $otherwise:expr) => {
        match $relations {
            Relations::None => $otherwise,
            Relations::Octagons { domain: $domain, .. } => $body,
            Relations::Polyhedra { domain: $domain, .. } => $body,
        }
    };
}

impl Relations {
    pub fn top(level: Level) -> Self {
        match level {
            Level::Intervals => Relations::None,
            Level::Octagons | Level::SplitOctagons => {
                Relations::Octagons { domain: Relational::top(), is_split: level.splits() }
            }
            Level::Polyhedra | Level::SplitPolyhedra => {
                Relations::Polyhedra { domain: Relational::top(), is_split: level.splits() }
            }
        }
    }

    pub fn level(&self) -> Level {
        match self {
            Relations::None => Level::Intervals,
            Relations::Octagons { is_split: false, .. } => Level::Octagons,
            Relations::Octagons { is_split: true, .. } => Level::SplitOctagons,
            Relations::Polyhedra { is_split: false, .. } => Level::Polyhedra,
            Relations::Polyhedra { is_split: true, .. } => Level::SplitPolyhedra,
        }
    }

    pub fn is_on(&self) -> bool {
        !matches!(self, Relations::None)
    }

    pub fn is_split(&self) -> bool {
        self.level().splits()
    }

    /// How many times the usual work an operation takes on top. Only polyhedra vary much.
    pub fn excess(&self) -> usize {
        const USUAL_SIZE: usize = 100;
        match self {
            Relations::Polyhedra { domain, .. } => {
                domain.shapes().map(Polyhedron::size).sum::<usize>() / USUAL_SIZE
            }
            _ => 0,
        }
    }

    pub fn convert(&mut self, level: Level) {
        if self.level() != level {
            let old = std::mem::replace(self, Self::top(level));
            self.meet(&old);
        }
    }

    pub fn meet(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Relations::None, _) => {}
            (
                Relations::Octagons { domain: mine, .. },
                Relations::Octagons { domain: theirs, .. },
            ) => mine.meet(theirs),
            (
                Relations::Polyhedra { domain: mine, .. },
                Relations::Polyhedra { domain: theirs, .. },
            ) => mine.meet(theirs),
            _ => other.constraints().iter().for_each(|constraint| self.assume(constraint)),
        }
    }

    pub fn grow(&mut self, other: &Self, how: Grow) {
        let has_thresholds =
            matches!(how, Grow::Widen(thresholds) if *thresholds != Thresholds::default());
        let relaxed = if has_thresholds { self.relaxed_to_fit(other) } else { Vec::new() };
        match (&mut *self, other) {
            (
                Relations::Octagons { domain: mine, .. },
                Relations::Octagons { domain: theirs, .. },
            ) => how.apply(mine, theirs),
            (
                Relations::Polyhedra { domain: mine, .. },
                Relations::Polyhedra { domain: theirs, .. },
            ) => how.apply(mine, theirs),
            _ => *self = Relations::None,
        }
        relaxed.iter().for_each(|constraint| self.assume(constraint));
    }

    /// Thresholds for relations: `a + 2 ≤ b` becomes `a < b`, or else `a ≤ b`, before it is dropped.
    fn relaxed_to_fit(&self, other: &Self) -> Vec<Constraint<Dim>> {
        let both_ways = |found: Constraint<Dim>| {
            found.is_equality.then(|| -&found.expr).into_iter().chain([found.expr])
        };
        let relax = |expr: Linear<Dim>| {
            let terms = Linear::new(expr.terms().iter().cloned(), Int::ZERO);
            let weaker = [1, 0].into_iter().filter(|&offset| Int::from(offset) < *expr.offset());
            let mut candidates =
                weaker.map(|offset| Constraint { expr: terms.plus(offset), is_equality: false });
            candidates.find(|candidate| other.entails(candidate))
        };
        self.constraints()
            .into_iter()
            .filter(|found| found.expr.terms().len() > 1)
            .flat_map(both_ways)
            .filter_map(relax)
            .collect()
    }

    pub fn leq(&self, other: &Self) -> bool {
        match (self, other) {
            (
                Relations::Octagons { domain: mine, .. },
                Relations::Octagons { domain: theirs, .. },
            ) => mine.leq(theirs),
            (
                Relations::Polyhedra { domain: mine, .. },
                Relations::Polyhedra { domain: theirs, .. },
            ) => mine.leq(theirs),
            _ => !other.is_on(),
        }
    }

    pub fn is_bottom(&self) -> bool {
        with!(self, domain => domain.is_bottom(), false)
    }

    pub fn assume(&mut self, constraint: &Constraint<Dim>) {
        with!(self, domain => domain.assume(constraint), ())
    }

    pub fn assume_within(&mut self, dim: &Dim, range: &Interval) {
        let variable = Linear::variable(dim.clone());
        if *range != Interval::top() && !self.bounds(&variable).leq(range) {
            with!(self, domain => domain.assume_within(&variable, range), ())
        }
    }

    pub fn assign(&mut self, dim: &Dim, value: &Linear<Dim>) {
        with!(self, domain => domain.assign(dim, value), ())
    }

    pub fn expand(&mut self, from: &Dim, to: &Dim) {
        with!(self, domain => domain.expand(from, to), ())
    }

    pub fn retain(&mut self, keep: impl Fn(&Dim) -> bool) {
        with!(self, domain => domain.retain(keep), ())
    }

    /// Forgets the dimensions that get no name. No two may get the same.
    pub fn rename(&mut self, name: impl Fn(&Dim) -> Option<Dim>) {
        self.retain(|dim| name(dim).is_some());
        with!(self, domain => domain.rename(|dim| name(dim).unwrap_or_else(|| dim.clone())), ())
    }

    pub fn bounds(&self, expr: &Linear<Dim>) -> Interval {
        with!(self, domain => domain.bounds(expr), Interval::top())
    }

    pub fn entails(&self, constraint: &Constraint<Dim>) -> bool {
        with!(self, domain => domain.entails(constraint), false)
    }

    pub fn constraints(&self) -> Vec<Constraint<Dim>> {
        with!(self, domain => domain.constraints(), Vec::new())
    }

    pub fn dims(&self) -> Vec<Dim> {
        with!(self, domain => domain.dimensions(), Vec::new())
    }

    /// The dimensions in a pack with `dim`, and itself.
    pub fn related(&self, dim: &Dim) -> Vec<Dim> {
        with!(self, domain => domain.related(dim), Vec::new())
    }

    pub fn mentions(&self, dim: &Dim) -> bool {
        self.related(dim).len() > 1
            || self.bounds(&Linear::variable(dim.clone())) != Interval::top()
    }

    pub fn definition(&self, dim: &Dim, usable: impl Fn(&Dim) -> bool) -> Option<Linear<Dim>> {
        with!(self, domain => domain.definition(dim, usable), None)
    }
}
