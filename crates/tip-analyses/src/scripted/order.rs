//! A finite lattice, from the edges of its Hasse diagram.

use tip_script::{Datum, Problem, ProblemKind, Script};

use super::{ask, wrong_result};

/// A set of elements, by their indices.
type Elements = u128;

pub struct Order {
    /// Each comes after those below it.
    pub elements: Vec<Datum>,
    /// For each element, all that are at least as high.
    above: Vec<Elements>,
}

impl Order {
    /// The error says why `order()` gives no lattice.
    pub(super) fn of(script: &Script) -> Result<Self, Problem> {
        let (found, line) = (ask(script, "order")?, script.line_of("order"));
        let pair = |edge: &Datum| match edge {
            Datum::List(ends) if ends.len() == 2 => Some([ends[0].clone(), ends[1].clone()]),
            _ => None,
        };
        let edges: Option<Vec<_>> = match &found {
            Datum::List(edges) if !edges.is_empty() => edges.iter().map(pair).collect(),
            _ => None,
        };
        let right = "an array of edges [lower, higher]";
        let edges = edges.ok_or_else(|| wrong_result(script, "order", &found, right))?;
        let mut elements = Vec::new();
        for end in edges.iter().flatten() {
            if !elements.contains(end) {
                elements.push(end.clone());
            }
            if elements.len() > Elements::BITS as usize {
                let message = format!(
                    "`order()` may have {} elements; for more, define `bottom`, `top` and `join`",
                    Elements::BITS
                );
                return Err(Problem::new(ProblemKind::Limit, line, message));
            }
        }
        let unsorted = Self::closed(elements.clone(), &edges);
        elements.sort_by_key(|it| unsorted.index(it).map(|at| unsorted.below(at).count_ones()));
        let order = Self::closed(elements, &edges);
        order.flaw().map_or(Ok(order), |it| Err(Problem::new(ProblemKind::Lattice, line, it)))
    }

    /// The reflexive and transitive closure of the edges.
    fn closed(elements: Vec<Datum>, edges: &[[Datum; 2]]) -> Self {
        let mut order = Self { above: (0..elements.len()).map(|at| 1 << at).collect(), elements };
        for [lower, higher] in edges {
            if let Some((lower, higher)) = order.index(lower).zip(order.index(higher)) {
                order.above[lower] |= 1 << higher;
            }
        }
        for middle in order.all() {
            for lower in order.all() {
                if order.leq(lower, middle) {
                    order.above[lower] |= order.above[middle];
                }
            }
        }
        order
    }

    fn flaw(&self) -> Option<String> {
        let name = |at: usize| &self.elements[at];
        let pairs = || self.all().flat_map(|a| (a + 1..self.elements.len()).map(move |b| (a, b)));
        if let Some((a, b)) = pairs().find(|&(a, b)| self.leq(a, b) && self.leq(b, a)) {
            return Some(format!("{} and {} are each below the other", name(a), name(b)));
        }
        if let Some(other) = self.all().find(|&it| !self.leq(0, it)) {
            let (a, b) = (name(0), name(other));
            return Some(format!("there is no least element: nothing is below both {a} and {b}"));
        }
        pairs().find_map(|(a, b)| {
            let (bounds, first) = (self.above[a] & self.above[b], self.join(a, b));
            let (a, b) = (name(a), name(b));
            if bounds == 0 {
                return Some(format!("{a} and {b} have no join: nothing is above both"));
            }
            let rival = self.all().find(|&it| bounds >> it & 1 == 1 && !self.leq(first, it))?;
            Some(format!(
                "{a} and {b} have no join: {} and {} are above both, but neither is below the other",
                name(first),
                name(rival)
            ))
        })
    }

    fn all(&self) -> std::ops::Range<usize> {
        0..self.elements.len()
    }

    fn below(&self, at: usize) -> Elements {
        self.all().filter(|&it| self.leq(it, at)).map(|it| 1 << it).sum()
    }

    pub fn index(&self, element: &Datum) -> Option<usize> {
        self.elements.iter().position(|it| it == element)
    }

    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.above[a] >> b & 1 == 1
    }

    pub fn join(&self, a: usize, b: usize) -> usize {
        (self.above[a] & self.above[b]).trailing_zeros() as usize
    }

    pub fn meet(&self, a: usize, b: usize) -> usize {
        (self.below(a) & self.below(b)).ilog2() as usize
    }
}
