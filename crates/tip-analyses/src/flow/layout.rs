//! The graph that is solved, and where in it the states of a node are.

use smallvec::{SmallVec, smallvec};
use tip_ir::{BlockId, Cfg, Exit, NodeId};
use tip_solvers::fixpoint::{Graph, Vertex};

use super::Direction;

/// Each block is a vertex, in the order of the analysis.
///
/// Going backward, a node of several blocks is entered at several. So it gets one more vertex,
/// which only collects what arrives there.
pub(crate) struct Layout {
    pub graph: Graph,
    pub direction: Direction,
    blocks: usize,
    /// The nodes that have a collecting vertex, in the order of those vertices.
    collectors: Vec<NodeId>,
    /// Going forward, code that no edge leads to takes no part.
    is_connected: Vec<bool>,
}

impl Layout {
    pub fn new(cfg: &Cfg, direction: Direction) -> Self {
        let blocks = cfg.blocks.len();
        let mut is_connected = vec![direction == Direction::Backward; blocks];
        is_connected[Cfg::ENTRY] = true;
        let mut edges = Vec::new();
        for (from, block) in cfg.blocks.iter().enumerate() {
            if is_connected[from] {
                for to in block.exit.successors() {
                    is_connected[to] = true;
                    edges.push((from, to));
                }
            }
        }
        let mut collectors = Vec::new();
        if direction == Direction::Backward {
            collectors
                .extend((0..cfg.nodes.len()).filter(|&node| cfg.nodes[node].blocks.len() > 1));
            let leaving = edges.iter().filter(|&&(from, to)| cfg.leaves_node(from, to));
            let collected = leaving.filter_map(|&(from, to)| {
                let collector = collectors.binary_search(&cfg.blocks[from].node).ok()?;
                Some((blocks - 1 - to, blocks + collector))
            });
            let reversed = edges.iter().map(|&(from, to)| (blocks - 1 - to, blocks - 1 - from));
            edges = reversed.chain(collected).collect();
        }
        let graph = Graph::new(blocks + collectors.len(), edges);
        Self { graph, direction, blocks, collectors, is_connected }
    }

    pub fn vertex(&self, block: BlockId) -> Vertex {
        match self.direction {
            Direction::Forward => block,
            Direction::Backward => self.blocks - 1 - block,
        }
    }

    /// `None` for a vertex that only collects.
    pub fn block(&self, vertex: Vertex) -> Option<BlockId> {
        (vertex < self.blocks).then(|| self.vertex(vertex))
    }

    /// The vertex's own block, or the last one of the node for which it collects.
    pub fn nearest_block(&self, cfg: &Cfg, vertex: Vertex) -> BlockId {
        let last_block = || cfg.nodes[self.collectors[vertex - self.blocks]].blocks.end - 1;
        self.block(vertex).unwrap_or_else(last_block)
    }

    /// Whether it is the entry or, going backward, a place where the function ends.
    pub fn is_boundary(&self, cfg: &Cfg, vertex: Vertex) -> bool {
        match self.direction {
            Direction::Forward => vertex == Cfg::ENTRY,
            Direction::Backward => cfg.blocks[self.nearest_block(cfg, vertex)].exit == Exit::Stop,
        }
    }

    pub fn is_loop_head(&self, cfg: &Cfg, vertex: Vertex) -> bool {
        self.block(vertex).is_some_and(|block| cfg.blocks[block].loop_end.is_some())
    }

    pub fn is_connected(&self, cfg: &Cfg, node: NodeId) -> bool {
        self.is_connected[cfg.nodes[node].blocks.start]
    }

    /// The vertex whose input is the node's.
    pub fn first(&self, cfg: &Cfg, node: NodeId) -> Vertex {
        match self.collectors.binary_search(&node) {
            Ok(collector) => self.blocks + collector,
            Err(_) => self.vertex(cfg.nodes[node].blocks.start),
        }
    }

    /// All of a node's vertices, each after those that it reads.
    pub fn vertices(&self, cfg: &Cfg, node: NodeId) -> Vec<Vertex> {
        let mut all: Vec<_> = cfg.nodes[node].blocks.clone().map(|it| self.vertex(it)).collect();
        all.sort_unstable();
        let first = self.first(cfg, node);
        if self.block(first).is_none() {
            all.insert(0, first);
        }
        all
    }

    /// The vertices whose outputs join to the node's.
    pub fn last(&self, cfg: &Cfg, node: NodeId) -> SmallVec<[Vertex; 2]> {
        match self.direction {
            Direction::Forward => cfg.last_blocks(node),
            Direction::Backward => smallvec![self.vertex(cfg.nodes[node].blocks.start)],
        }
    }
}
