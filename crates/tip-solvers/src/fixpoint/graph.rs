//! The graph that the equations follow.

use std::ops::Range;

use smallvec::SmallVec;

/// Lower vertices are computed first, so only edges that close a cycle should lead downward.
pub type Vertex = usize;

#[derive(Clone, Debug)]
pub struct Graph {
    predecessors: Vec<SmallVec<[Vertex; 2]>>,
    successors: Vec<SmallVec<[Vertex; 2]>>,
}

impl Graph {
    pub fn new(size: usize, edges: impl IntoIterator<Item = (Vertex, Vertex)>) -> Self {
        let none = vec![SmallVec::new(); size];
        let mut graph = Self { predecessors: none.clone(), successors: none };
        for (from, to) in edges {
            graph.successors[from].push(to);
            graph.predecessors[to].push(from);
        }
        graph
    }

    pub fn vertices(&self) -> Range<Vertex> {
        0..self.successors.len()
    }

    pub fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        &self.predecessors[vertex]
    }

    pub fn successors(&self, vertex: Vertex) -> &[Vertex] {
        &self.successors[vertex]
    }

    /// For the head of each loop, its last vertex. Loops are nested, and never overlap.
    pub(super) fn loop_ends(&self) -> Vec<Option<Vertex>> {
        let mut ends = vec![None; self.vertices().len()];
        let mut later: Vec<(Vertex, Vertex)> = Vec::new();
        for head in self.vertices().rev() {
            let back = self.predecessors(head).iter().copied().filter(|&from| from >= head);
            let Some(mut end) = back.max() else { continue };
            while let Some((_, inner_end)) = later.pop_if(|(inner, _)| *inner <= end) {
                end = end.max(inner_end);
            }
            later.push((head, end));
            ends[head] = Some(end);
        }
        ends
    }

    pub(super) fn has_downward_edge(&self) -> bool {
        self.vertices().any(|from| self.successors(from).iter().any(|&to| to <= from))
    }
}
