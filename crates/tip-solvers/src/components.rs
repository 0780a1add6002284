//! Strongly connected components. petgraph's version of Tarjan's algorithm recurses along each
//! path, which a long chain of calls or copies would make too deep for the stack.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::DfsPostOrder;

/// The components of the graph on `0..nodes`, each sorted, and each after those that it leads to.
/// They come as a depth-first search finishes them, if it takes nodes and edges in the given order.
pub fn components(
    nodes: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, 0);
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
    }
    let (mut search, mut finished, mut clock) = (DfsPostOrder::empty(&graph), vec![0; nodes], 0);
    for start in graph.node_indices() {
        search.move_to(start);
        while let Some(node) = search.next(&graph) {
            clock += 1;
            finished[node.index()] = clock;
        }
    }
    let numbers = |members: Vec<_>| members.into_iter().map(NodeIndex::index).collect();
    let mut components: Vec<Vec<_>> = kosaraju_scc(&graph).into_iter().map(numbers).collect();
    components.iter_mut().for_each(|members| members.sort_unstable());
    components.sort_by_cached_key(|members| members.iter().map(|&it| finished[it]).max());
    components
}
