//! The nodes and edges of control-flow graphs, before they get their states.

use std::collections::BTreeMap;

use tip_ide::{Located, Snapshot};
use tip_ir::ast::{ExprId, Stmt};
use tip_ir::{Cfg, Exit, Instr, InstrId, NodeId, NodeKind};
use tip_syntax::Span;

use crate::picture::{Cell, Edge, Flow, Fork, Graph, Node, Shape, Stroke};

#[derive(Clone)]
pub struct Chart<'s> {
    pub graph: Graph,
    pub functions: Vec<Drawn<'s>>,
}

/// Where a function's nodes are in the graph.
#[derive(Clone)]
pub struct Drawn<'s> {
    pub function: Located<'s>,
    /// For each node of its CFG. That of a statement with calls is its after-call node.
    pub ids: Vec<usize>,
    /// For each node of its CFG, the call nodes above it.
    pub calls: Vec<Vec<CallNode>>,
}

#[derive(Clone, Copy)]
pub struct CallNode {
    pub id: usize,
    pub instr: InstrId,
    pub at: ExprId,
}

/// A function's nodes, in the order of its CFG.
pub fn nodes<'s>(snapshot: &'s Snapshot, function: Located<'s>) -> impl Iterator<Item = Node> + 's {
    function.nodes().map(move |(id, span)| {
        let node = &function.cfg().nodes[id];
        let shape = match node.kind {
            NodeKind::Entry | NodeKind::Exit => Shape::Round,
            NodeKind::Condition => Shape::Condition,
            _ => Shape::Box,
        };
        let (key, line) = (format!("{}#{id}", function.key()), Some(snapshot.line_number(span)));
        Node { key, line, number: Some(id), ..Node::new(&node.text(function.ast()), shape) }
    })
}

impl<'s> Chart<'s> {
    pub fn new() -> Self {
        Self { graph: Graph { flow: Flow::Program, ..Graph::default() }, functions: Vec::new() }
    }

    pub fn add(&mut self, snapshot: &'s Snapshot, function: Located<'s>, has_call_nodes: bool) {
        let (cfg, graph) = (function.cfg(), &mut self.graph);
        let cell = Cell { group: self.functions.len(), ..Cell::default() };
        let mut drawn = Drawn { function, ids: Vec::new(), calls: Vec::new() };
        for (node, own) in cfg.nodes.iter().zip(nodes(snapshot, function)) {
            let mut calls = Vec::new();
            for instr in cfg.blocks[node.blocks.clone()].iter().flat_map(|it| it.instrs.clone()) {
                if has_call_nodes && let Instr::Call { at, .. } = cfg.instrs[instr] {
                    let call =
                        Node::new(&format!("call {}", function.ast().print_expr(at)), Shape::Box);
                    let key = format!("{} call {}", own.key, calls.len());
                    let id = graph.add(Node { key, line: own.line, cell, ..call });
                    graph.edges.push(Edge { stroke: Stroke::Dotted, ..Edge::new(id, id + 1, "") });
                    calls.push(CallNode { id, instr, at });
                }
            }
            drawn.ids.push(graph.add(Node { cell, ..own }));
            drawn.calls.push(calls);
        }
        let first = |node: NodeId| drawn.ids[node] - drawn.calls[node].len();
        let edge = |((from, to), label): ((NodeId, NodeId), _)| {
            Edge::new(drawn.ids[from], first(to), label)
        };
        graph.edges.extend(edges(cfg).into_iter().map(edge));
        let fork = |[then, otherwise, end]: [NodeId; 3]| Fork {
            then: first(then),
            otherwise: first(otherwise),
            end: first(end),
        };
        graph.forks.extend(forks(function).into_iter().map(fork));
        self.functions.push(drawn);
    }

    /// Joins straight-line code into basic blocks.
    pub fn fold(&mut self) {
        let Graph { nodes, edges, forks, .. } = &mut self.graph;
        let (mut arriving, mut leaving) = (vec![0; nodes.len()], vec![0; nodes.len()]);
        // Calls and returns meet a block at its side, so they do not end it.
        let inner =
            || edges.iter().filter(|it| !matches!(it.stroke, Stroke::Call | Stroke::Return));
        for edge in inner() {
            leaving[edge.from] += 1;
            arriving[edge.to] += 1;
        }
        for edge in inner().filter(|edge| edge.to == edge.from + 1) {
            nodes[edge.to].is_folded =
                leaving[edge.from] == 1 && arriving[edge.to] == 1 && edge.label.is_empty();
        }
        for fork in forks {
            [fork.then, fork.otherwise, fork.end]
                .into_iter()
                .for_each(|id| nodes[id].is_folded = false);
        }
    }
}

/// For each `if` with `else`, the first node of each arm, and the first after them.
fn forks(function: Located) -> Vec<[NodeId; 3]> {
    let (cfg, ast) = (function.cfg(), function.ast());
    let spans: Vec<Span> = function.nodes().map(|(_, span)| span).collect();
    let past = |first: NodeId, arm: Span| {
        let is_inside = |span: &&Span| arm.start <= span.start && span.end <= arm.end;
        first + spans[first..spans.len() - 1].iter().take_while(is_inside).count()
    };
    let fork = |(id, node): (NodeId, &tip_ir::Node)| {
        let Stmt::If { then, otherwise: Some(otherwise), .. } = ast[node.stmt?] else {
            return None;
        };
        let middle = past(id + 1, function.stmt_span(then));
        let end = past(middle, function.stmt_span(otherwise));
        (id + 1 < middle && middle < end).then_some([id + 1, middle, end])
    };
    cfg.nodes.iter().enumerate().filter_map(fork).collect()
}

fn edges(cfg: &Cfg) -> BTreeMap<(NodeId, NodeId), &'static str> {
    let mut edges = BTreeMap::new();
    for (id, block) in cfg.blocks.iter().enumerate() {
        for next in block.exit.successors().into_iter().filter(|&next| cfg.leaves_node(id, next)) {
            let label = match block.exit {
                _ if cfg.nodes[block.node].kind != NodeKind::Condition => "",
                Exit::Branch { then, otherwise, .. } if then == otherwise => "",
                Exit::Branch { then, .. } if (next == then) != block.is_negated => "true",
                Exit::Branch { .. } => "false",
                _ => "",
            };
            let known = edges.entry((block.node, cfg.blocks[next].node)).or_insert(label);
            *known = if *known == label { label } else { "" };
        }
    }
    edges
}
