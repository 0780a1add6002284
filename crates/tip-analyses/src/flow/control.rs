//! Control dependence.

use petgraph::algo::dominators;
use petgraph::graph::{DiGraph, NodeIndex};
use tip_ir::{BlockId, Cfg};

/// For each block, the first one that every path from it to the exit passes: its immediate
/// post-dominator. A branch decides whether the blocks before that run. Paths that end the run do not count.
pub(crate) fn rejoin_points(cfg: &Cfg) -> Vec<Option<BlockId>> {
    let mut reversed = DiGraph::<(), ()>::new();
    cfg.blocks.iter().for_each(|_| _ = reversed.add_node(()));
    for (from, block) in cfg.blocks.iter().enumerate() {
        for to in block.exit.successors() {
            reversed.add_edge(NodeIndex::new(to), NodeIndex::new(from), ());
        }
    }
    let found = dominators::simple_fast(&reversed, NodeIndex::new(cfg.exit()));
    reversed.node_indices().map(|block| Some(found.immediate_dominator(block)?.index())).collect()
}
