//! The relational part of a state, in whichever domain the present level uses.

use tip_domains::{
    Constraint, Interval, Lattice, Linear, Octagon, Packed, Polyhedron, Relational, ValueDomain,
};

use super::{Dim, Grow};

/// How hard the checker tries. It climbs only while a check is unproved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    Intervals,
    /// From here on, paths are also kept apart.
    Octagons,
    Polyhedra,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Relations {
    None,
    Octagons(Packed<Octagon, Dim>),
    Polyhedra(Packed<Polyhedron, Dim>),
}

/// Evaluates `$body` on the domain inside, or gives `$otherwise` if there is none.
macro_rules! with {
    ($relations:expr, $domain:ident => $body:expr, $otherwise:expr) => {
        match $relations {
            Relations::None => $otherwise,
            Relations::Octagons($domain) => $body,
            Relations::Polyhedra($domain) => $body,
        }
    };
}

impl Relations {
    pub fn top(level: Level) -> Self {
        match level {
            Level::Intervals => Relations::None,
            Level::Octagons => Relations::Octagons(Relational::top()),
            Level::Polyhedra => Relations::Polyhedra(Relational::top()),
        }
    }

    pub fn level(&self) -> Level {
        match self {
            Relations::None => Level::Intervals,
            Relations::Octagons(_) => Level::Octagons,
            Relations::Polyhedra(_) => Level::Polyhedra,
        }
    }

    pub fn is_on(&self) -> bool {
        !matches!(self, Relations::None)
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
            (Relations::Octagons(mine), Relations::Octagons(theirs)) => mine.meet(theirs),
            (Relations::Polyhedra(mine), Relations::Polyhedra(theirs)) => mine.meet(theirs),
            _ => other.constraints().iter().for_each(|constraint| self.assume(constraint)),
        }
    }

    pub fn grow(&mut self, other: &Self, how: Grow) {
        match (&mut *self, other) {
            (Relations::Octagons(mine), Relations::Octagons(theirs)) => how.apply(mine, theirs),
            (Relations::Polyhedra(mine), Relations::Polyhedra(theirs)) => how.apply(mine, theirs),
            _ => *self = Relations::None,
        }
    }

    pub fn leq(&self, other: &Self) -> bool {
        match (self, other) {
            (Relations::Octagons(mine), Relations::Octagons(theirs)) => mine.leq(theirs),
            (Relations::Polyhedra(mine), Relations::Polyhedra(theirs)) => mine.leq(theirs),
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
