//! The constraint graph of the cubic solver, or the classes of a solver that unifies.
//!
//! The graph has every node and edge that any step shows, so that nothing moves while they come and go.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::pointers::Kind::Cfa;
use tip_analyses::{GraphStep, Kind};
use tip_ide::Snapshot;

use super::solving::Solving;
use super::{Figure, Step, points_to};
use crate::picture::{Edge, Flow, Graph, Node, Shape, Value};

pub fn figure(snapshot: &Snapshot) -> Result<Figure, String> {
    let solving = Solving::new(snapshot);
    let mut replay = Replay::new(&solving);
    let list = solving.steps(|events, step| replay.step(events, step));
    let graph = replay.finish();
    if graph.nodes.is_empty() {
        return Err("this program has no pointer constraints".into());
    }
    let start = Step {
        nodes: (0..graph.nodes.len()).map(|node| (node, false)).collect(),
        edges: (0..graph.edges.len()).map(|edge| (edge, false)).collect(),
        ..Step::start("The graph is empty.")
    };
    let (title, caption) = match Solving::unifies(snapshot) {
        true => ("classes", "what is in one box is unified"),
        false => ("constraint graph", "tokens flow along the edges"),
    };
    let owner = match snapshot.settings().analysis.kind {
        Kind::Types | Kind::Pointers(Cfa) | Kind::Constraints { .. } => "The".into(),
        _ => format!("{}'s", points_to::method(snapshot).1),
    };
    let only = if solving.trace.is_complete { "" } else { "; only the first steps" };
    Ok(Figure {
        title: format!("{owner} {title}"),
        caption: format!("{caption}{only}"),
        graph,
        steps: solving.recorded(start, list),
        ..Figure::default()
    })
}

/// The nodes of the trace that have been merged into one, and their tokens.
#[derive(Default)]
struct Class {
    others: Vec<usize>,
    tokens: Vec<usize>,
}

/// An edge of the graph: its ends and its label.
type Link<'t> = (usize, usize, &'t str);

struct Replay<'t> {
    solving: &'t Solving<'t>,
    /// For each node of the trace, the one that stands for its class.
    leaders: Vec<usize>,
    /// By leader.
    classes: BTreeMap<usize, Class>,
    links: BTreeSet<Link<'t>>,
    graph: Graph,
    /// The graph's node for each leader that has been drawn, and its edge for each link.
    drawn: BTreeMap<usize, usize>,
    edges: BTreeMap<Link<'t>, usize>,
    /// What the last step showed.
    shown_nodes: BTreeSet<usize>,
    shown_edges: BTreeSet<usize>,
}

impl<'t> Replay<'t> {
    fn new(solving: &'t Solving) -> Self {
        Self {
            solving,
            leaders: (0..solving.trace.nodes.len()).collect(),
            classes: BTreeMap::new(),
            links: BTreeSet::new(),
            graph: Graph { flow: Flow::Right, ..Graph::default() },
            drawn: BTreeMap::new(),
            edges: BTreeMap::new(),
            shown_nodes: BTreeSet::new(),
            shown_edges: BTreeSet::new(),
        }
    }

    fn step(&mut self, events: &'t [GraphStep], step: &mut Step) {
        let touched: Vec<usize> = events.iter().filter_map(|event| self.apply(event)).collect();
        let values =
            touched.iter().map(|&node| (self.leaders[node], self.value(self.leaders[node])));
        for (leader, value) in values.collect::<BTreeMap<_, _>>() {
            let node = self.node(leader);
            self.graph.nodes[node].set_value(value.clone());
            step.values.push((node, value));
        }
        let leaders: Vec<usize> = self.classes.keys().copied().collect();
        let nodes: BTreeSet<_> = leaders.into_iter().map(|leader| self.node(leader)).collect();
        let edges: BTreeSet<_> =
            self.links.clone().into_iter().map(|link| self.edge(link)).collect();
        step.nodes = switch(&mut self.shown_nodes, nodes);
        step.edges = switch(&mut self.shown_edges, edges);
        let drawn = |node: &usize| self.drawn.get(&self.leaders[*node]).copied();
        step.node = touched.last().and_then(drawn);
        if let GraphStep::Visit { node, worklist } = &events[0] {
            (step.node, step.waiting) = (drawn(node), worklist.iter().filter_map(drawn).collect());
        }
        for event in events {
            if let GraphStep::Arrived { at, from: Some(from), .. } = *event {
                step.along.extend(self.edges.get(&(self.leaders[from], self.leaders[at], "")));
            }
        }
    }

    /// Gives the node that the event changes.
    fn apply(&mut self, event: &'t GraphStep) -> Option<usize> {
        Some(match event {
            GraphStep::Edge { from, to } => self.link(*from, *to, ""),
            GraphStep::Link { from, to, part } => {
                self.link(*from, *to, if part == "↑" { "" } else { part });
                *from
            }
            GraphStep::Arrived { at, targets, .. } => {
                self.class(*at).tokens.extend(targets);
                *at
            }
            GraphStep::Merged { into, others } => {
                others.iter().for_each(|&other| self.merge(*into, other));
                *into
            }
            _ => return None,
        })
    }

    fn class(&mut self, node: usize) -> &mut Class {
        self.classes.entry(self.leaders[node]).or_default()
    }

    fn link(&mut self, from: usize, to: usize, label: &'t str) -> usize {
        self.class(from);
        self.class(to);
        self.links.insert((self.leaders[from], self.leaders[to], label));
        to
    }

    /// A cell of the program leads its class, if there is one, and else a node that is drawn already.
    fn merge(&mut self, a: usize, b: usize) {
        let mut pair = [self.leaders[a], self.leaders[b]];
        pair.sort_by_key(|&node| {
            (self.solving.trace.nodes[node].is_temporary, !self.drawn.contains_key(&node), node)
        });
        let [leader, other] = pair;
        if leader == other {
            return;
        }
        let absorbed = self.classes.remove(&other).unwrap_or_default();
        let members: Vec<usize> = [other].into_iter().chain(absorbed.others).collect();
        members.iter().for_each(|&member| self.leaders[member] = leader);
        self.class(leader).others.extend(members);
        self.class(leader).tokens.extend(absorbed.tokens);
        let moved = |&(from, to, label): &Link<'t>| (self.leaders[from], self.leaders[to], label);
        self.links = self.links.iter().map(moved).collect();
    }

    fn value(&self, leader: usize) -> Value {
        let Some(class) = self.classes.get(&leader) else { return Value::default() };
        let nodes = &self.solving.trace.nodes;
        let cells = class
            .others
            .iter()
            .filter(|&&other| nodes[other].is_term || !nodes[other].is_temporary);
        let mut seen = BTreeSet::new();
        let tokens = class.tokens.iter().filter(|&&token| seen.insert(token));
        let cells = cells.map(|&other| format!("= {}", self.solving.name(other)));
        Value::new(cells.chain(tokens.map(|&token| self.solving.name(token))))
    }

    fn node(&mut self, leader: usize) -> usize {
        let (name, is_temporary) =
            (self.solving.name(leader), self.solving.trace.nodes[leader].is_temporary);
        let line = self.solving.trace.nodes[leader].line;
        *self.drawn.entry(leader).or_insert_with(|| {
            let shape = match name.starts_with("alloc@") {
                _ if is_temporary => Shape::Dashed,
                true => Shape::Round,
                false => Shape::Box,
            };
            self.graph.add(Node { line, ..Node::new(&name, shape) })
        })
    }

    fn edge(&mut self, link: Link<'t>) -> usize {
        let (from, to) = (self.node(link.0), self.node(link.1));
        *self.edges.entry(link).or_insert_with(|| {
            self.graph.edges.push(Edge::new(from, to, link.2));
            self.graph.edges.len() - 1
        })
    }

    fn finish(mut self) -> Graph {
        for (id, node) in self.graph.nodes.iter_mut().enumerate() {
            node.is_gone = !self.shown_nodes.contains(&id);
        }
        for (id, edge) in self.graph.edges.iter_mut().enumerate() {
            edge.is_gone = !self.shown_edges.contains(&id);
        }
        self.graph
    }
}

/// What comes and goes on the way from `shown` to `next`.
fn switch(shown: &mut BTreeSet<usize>, next: BTreeSet<usize>) -> Vec<(usize, bool)> {
    let changes = shown.symmetric_difference(&next).map(|&id| (id, next.contains(&id))).collect();
    *shown = next;
    changes
}
