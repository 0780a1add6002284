//! A relational domain split into small independent packs, which merge and split as the analysis
//! runs. The idea is that of Singh, Püschel and Vechev, "Fast Polyhedra Abstract Domain".
//!
//! The state is the product of its packs. A dimension that is related to no other has just an
//! interval, or no entry at all. This file keeps that structure, `transfer` has the operations
//! on one state, and `lattice` those on two.

mod lattice;
mod transfer;

use std::sync::Arc;

use super::shape::{Failure, Outcome, Shape};
use crate::{Constraint, Dimension, Interval, Lattice, Linear, Relational, ValueDomain};

/// How many constraints that do not fit are tried before an approximation settles.
const MAX_MISFITS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Packed<R, D> {
    /// Sorted by dimension. `None` is bottom.
    entries: Option<Arc<Entries<R, D>>>,
    coarsened: bool,
    /// How many widenings in a row have made this state. Any other change resets it.
    widenings: u8,
}

type Entries<R, D> = Vec<(D, Place<R, D>)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Place<R, D> {
    /// Neither top nor bottom.
    Alone(Interval),
    In(Arc<Pack<R, D>>),
}

/// Two or more sorted dimensions, and a shape over their positions that cannot be split.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Pack<R, D> {
    dimensions: Vec<D>,
    shape: R,
}

/// Where a member of `sorted` is.
fn position<D: Ord>(sorted: &[D], dimension: &D) -> usize {
    sorted.partition_point(|other| other < dimension)
}

/// The connected components of a graph on `0..count`, each in order.
fn components(count: usize, links: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut labels: Vec<usize> = (0..count).collect();
    for &(a, b) in links {
        let (old, new) = (labels[a], labels[b]);
        if old != new {
            labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
    }
    let mut components = vec![Vec::new(); count];
    for (node, label) in labels.into_iter().enumerate() {
        components[label].push(node);
    }
    components.retain(|component| !component.is_empty());
    components
}

impl<R: Shape, D: Dimension> Pack<R, D> {
    fn constraints(&self) -> Vec<Constraint<D>> {
        let name = |position: &usize| self.dimensions[*position].clone();
        self.shape.constraints().iter().map(|constraint| constraint.map(name)).collect()
    }

    fn select(&self, positions: &[usize]) -> Vec<D> {
        positions.iter().map(|&position| self.dimensions[position].clone()).collect()
    }
}

impl<R: Shape, D: Dimension> Place<R, D> {
    /// The dimensions of this place, given one of them.
    fn members<'a>(&'a self, dimension: &'a D) -> &'a [D] {
        match self {
            Place::Alone(_) => std::slice::from_ref(dimension),
            Place::In(pack) => &pack.dimensions,
        }
    }

    fn constraints(&self, dimension: &D) -> Vec<Constraint<D>> {
        match self {
            Place::Alone(range) => {
                Constraint::within(&Linear::variable(dimension.clone()), range).into_vec()
            }
            Place::In(pack) => pack.constraints(),
        }
    }
}

impl<R: Shape, D: Dimension> Packed<R, D> {
    /// That of each pack.
    pub fn shapes(&self) -> impl Iterator<Item = &R> {
        self.places().filter_map(|(_, place)| match place {
            Place::Alone(_) => None,
            Place::In(pack) => Some(&pack.shape),
        })
    }

    fn entries(&self) -> &[(D, Place<R, D>)] {
        self.entries.as_deref().map_or(&[], Vec::as_slice)
    }

    fn entries_mut(&mut self) -> Option<&mut Entries<R, D>> {
        self.widenings = 0;
        self.entries.as_mut().map(Arc::make_mut)
    }

    fn make_bottom(&mut self) {
        (self.entries, self.widenings) = (None, 0);
    }

    fn place(&self, dimension: &D) -> Option<&Place<R, D>> {
        let entries = self.entries();
        entries.binary_search_by(|(d, _)| d.cmp(dimension)).ok().map(|index| &entries[index].1)
    }

    fn pack(&self, dimension: &D) -> Option<&Arc<Pack<R, D>>> {
        match self.place(dimension)? {
            Place::Alone(_) => None,
            Place::In(pack) => Some(pack),
        }
    }

    /// Every place once, with its first dimension.
    fn places(&self) -> impl Iterator<Item = &(D, Place<R, D>)> {
        self.entries().iter().filter(|(d, place)| place.members(d)[0] == *d)
    }

    /// The places that `other` does not have as they are.
    fn places_unlike<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a (D, Place<R, D>)> {
        self.places().filter(|(d, place)| other.place(d) != Some(place))
    }

    /// Sets one entry. The caller deals with the rest of a pack that it was in.
    fn set(&mut self, dimension: &D, place: Option<Place<R, D>>) {
        if self.place(dimension) == place.as_ref() {
            return;
        }
        let Some(entries) = self.entries_mut() else { return };
        match (entries.binary_search_by(|(d, _)| d.cmp(dimension)), place) {
            (Ok(index), Some(place)) => entries[index].1 = place,
            (Ok(index), None) => drop(entries.remove(index)),
            (Err(index), Some(place)) => entries.insert(index, (dimension.clone(), place)),
            (Err(_), None) => {}
        }
    }

    fn set_range(&mut self, dimension: &D, range: Interval) {
        if range.is_bottom() {
            self.make_bottom();
        } else {
            self.set(dimension, (range != Interval::top()).then_some(Place::Alone(range)));
        }
    }

    fn clear(&mut self, dimensions: &[D]) {
        dimensions.iter().for_each(|dimension| self.set(dimension, None));
    }

    fn range(&self, dimension: &D) -> Interval {
        self.bounds(&Linear::variable(dimension.clone()))
    }

    /// The given dimensions and all in their packs, sorted.
    fn with_relatives<'a>(&self, dimensions: impl IntoIterator<Item = &'a D>) -> Vec<D>
    where
        D: 'a,
    {
        let mut all: Vec<D> = dimensions.into_iter().flat_map(|d| self.related(d)).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// One shape for sorted `dimensions`, which consist of whole packs.
    fn merged(&self, dimensions: &[D]) -> Outcome<R> {
        if dimensions.len() > R::MAX_DIMENSIONS {
            return Err(Failure::TooLarge);
        }
        let (mut factors, mut bounds) = (Vec::new(), Vec::new());
        for (index, dimension) in dimensions.iter().enumerate() {
            match self.place(dimension) {
                Some(Place::Alone(range)) => {
                    bounds.extend(Constraint::within(&Linear::variable(index), range));
                }
                Some(Place::In(pack)) if pack.dimensions == dimensions => {
                    return Ok(pack.shape.clone());
                }
                Some(Place::In(pack)) if pack.dimensions[0] == *dimension => {
                    let positions = pack.dimensions.iter().map(|d| position(dimensions, d));
                    factors.push((&pack.shape, positions.collect()));
                }
                _ => {}
            }
        }
        let mut shape = R::product(dimensions.len(), &factors)?;
        if !bounds.is_empty() {
            shape.assume(&bounds)?;
        }
        Ok(shape)
    }

    /// Replaces what is known of sorted `dimensions` by `shape`, split as finely as possible.
    /// Nothing changes if it fails.
    fn install(&mut self, dimensions: Vec<D>, shape: R) -> Outcome {
        let whole = Pack { dimensions, shape };
        let (mut ranges, mut packs) = (Vec::new(), Vec::new());
        let components = components(whole.dimensions.len(), &whole.shape.links());
        if matches!(&components[..], [only] if only.len() > 1) {
            packs.push(whole);
        } else {
            for component in components {
                if let [only] = component[..] {
                    let range = whole.shape.bounds(Linear::variable(only).terms());
                    ranges.push((whole.dimensions[only].clone(), range));
                } else {
                    let shape = whole.shape.project(&component)?;
                    packs.push(Pack { dimensions: whole.select(&component), shape });
                }
            }
        }
        if packs.iter().any(|pack| pack.shape.freedom() > R::MAX_FREEDOM) {
            return Err(Failure::TooLarge);
        }
        for (dimension, range) in ranges {
            self.set_range(&dimension, range);
        }
        for pack in packs.into_iter().map(Arc::new) {
            pack.dimensions.iter().for_each(|d| self.set(d, Some(Place::In(pack.clone()))));
        }
        Ok(())
    }

    /// Assumes as many of the constraints as fit, equalities and simple ones first.
    fn assume_what_fits(&mut self, mut constraints: Vec<Constraint<D>>) {
        self.coarsened = true;
        constraints.sort_by_cached_key(|Constraint { expr, is_equality }| {
            (!is_equality, expr.terms().iter().map(|(_, a)| a.bits()).sum::<usize>())
        });
        let mut misfits = 0;
        for constraint in &constraints {
            misfits += usize::from(!self.try_assume(constraint));
            if misfits == MAX_MISFITS {
                break;
            }
        }
    }
}
