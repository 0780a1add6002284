//! Writes the constraints of one function in one context.
//!
//! Each node has a constraint variable for the state that it passes on. A node with control flow
//! inside it, such as `a && b`, has more: `⟦a && b⟧₁` is the state after its first part.

use tip_ir::{BlockId, Cfg, Instr, InstrId, Name, NodeId};
use tip_solvers::fixpoint::Vertex;

use super::{
    Calls, Formula, NodeNames, Notation, ProgramConstraint, Stretch, Stretches, subscript,
};
use crate::Labels;
use crate::flow::{Direction, Layout};

/// Where the state at the entry comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    Root,
    /// From calls, whose own constraints say so.
    Called,
    RootAndCalled,
}

pub(crate) struct Writer<'a> {
    notation: &'a dyn Notation,
    function: &'a Name,
    context: Option<usize>,
    layout: &'a Layout,
    stretches: Stretches<'a>,
    names: &'a NodeNames<'a>,
    labels: &'a dyn Labels,
    /// By vertex.
    roles: Vec<Role>,
}

#[derive(Clone, PartialEq)]
enum Role {
    /// Nothing reads its state, as where an `assert` fails.
    Unused,
    /// One vertex of the same node reads it, and so takes its formula.
    Inlined,
    Variable(String),
}

impl<'a> Writer<'a> {
    pub fn new(
        notation: &'a dyn Notation,
        function: &'a Name,
        context: Option<usize>,
        layout: &'a Layout,
        calls: &'a Calls,
        names: &'a NodeNames,
        labels: &'a dyn Labels,
    ) -> Self {
        let stretches = Stretches::new(names.cfg(function), calls);
        let mut this = Self {
            notation,
            function,
            context,
            layout,
            stretches,
            names,
            labels,
            roles: Vec::new(),
        };
        this.roles = this.find_roles();
        this
    }

    fn cfg(&self) -> &'a Cfg {
        self.stretches.cfg
    }

    fn variable(&self, node: NodeId, part: &str) -> String {
        let argument = self.names.argument(self.function, self.context);
        format!("{}{part}{argument}", self.names.variable(self.function, node))
    }

    fn call_variable(&self, call: InstrId) -> Formula {
        let argument = self.names.argument(self.function, self.context);
        Formula::atom(self.names.call_variable(self.function, call) + &argument)
    }

    fn find_roles(&self) -> Vec<Role> {
        let (cfg, graph) = (self.cfg(), &self.layout.graph);
        let mut roles = vec![Role::Unused; graph.vertices().len()];
        for node in (0..cfg.nodes.len()).filter(|&node| self.layout.is_connected(cfg, node)) {
            let (blocks, last) = (cfg.nodes[node].blocks.clone(), self.layout.last(cfg, node));
            let mut vertices: Vec<_> = blocks.clone().map(|it| self.layout.vertex(it)).collect();
            vertices.sort_unstable();
            for &vertex in vertices.iter().rev() {
                let next = graph.successors(vertex);
                let readers = next.iter().filter(|&&it| roles[it] != Role::Unused).count();
                let part = self.layout.vertex(vertex) - blocks.start + 1;
                roles[vertex] = if last[..] == [vertex] {
                    Role::Variable(self.variable(node, ""))
                } else if readers > 1
                    || last.contains(&vertex)
                    || next.iter().any(|&it| it <= vertex)
                {
                    Role::Variable(self.variable(node, &subscript(part)))
                } else if readers == 1 {
                    Role::Inlined
                } else {
                    Role::Unused
                };
            }
        }
        roles
    }

    /// What the edge between two vertices brings, where `from` has a variable.
    pub fn operand(&self, from: Vertex, to: Vertex) -> Option<Formula> {
        let Role::Variable(name) = &self.roles[from] else { return None };
        Some(self.along(from, to, Formula::atom(name)))
    }

    fn along(&self, from: Vertex, to: Vertex, output: Formula) -> Formula {
        match self.layout.direction {
            Direction::Forward => {
                self.notation.write_edge(&self.stretches.last_of(from), to, output, self.labels)
            }
            Direction::Backward => output,
        }
    }

    /// The effect of a node on the given input, if no call or branch comes in between.
    pub fn applied(&self, node: NodeId, input: String) -> Option<Formula> {
        let blocks = &self.cfg().nodes[node].blocks;
        match &self.stretches.of_block(blocks.start)[..] {
            [only] if blocks.len() == 1 => {
                Some(self.notation.write_transfer(only, Formula::atom(input), self.labels))
            }
            _ => None,
        }
    }

    /// In the order of the nodes.
    pub fn constraints(&self, start: Start) -> Vec<ProgramConstraint> {
        let (cfg, sign) = (self.cfg(), self.notation.join_sign());
        let mut by_node = vec![Vec::new(); cfg.nodes.len()];
        let mut inlined: Vec<Option<Formula>> = vec![None; self.roles.len()];
        for vertex in self.layout.graph.vertices().filter(|&it| self.roles[it] != Role::Unused) {
            let block = self.layout.vertex(vertex);
            let is_boundary = self.layout.is_boundary(cfg, vertex);
            if is_boundary && start == Start::Called {
                continue;
            }
            let boundary = is_boundary.then(|| self.notation.write_boundary(self.labels));
            let mut sources = self.layout.graph.predecessors(vertex).to_vec();
            sources.sort_unstable_by_key(|&it| self.layout.vertex(it));
            let operands = sources.into_iter().filter_map(|from| match inlined[from].take() {
                Some(formula) => Some(self.along(from, vertex, formula)),
                None => self.operand(from, vertex),
            });
            let input = Formula::joined(sign, boundary.into_iter().chain(operands));
            let input = input.unwrap_or_else(|| Formula::atom("unreachable"));
            let found = &mut by_node[cfg.blocks[block].node];
            let output = self.block(block, input, found);
            let relation = if is_boundary && start == Start::RootAndCalled { "⊒" } else { "=" };
            match &self.roles[vertex] {
                Role::Variable(name) => {
                    found.push(self.at(block, format!("{name} {relation} {output}")))
                }
                _ => inlined[vertex] = Some(output),
            }
        }
        for (node, found) in by_node.iter_mut().enumerate() {
            let parts =
                self.layout.last(cfg, node).into_iter().filter_map(|it| match &self.roles[it] {
                    Role::Variable(name) => Some(Formula::atom(name)),
                    _ => None,
                });
            let whole =
                Formula::joined(sign, parts).unwrap_or_else(|| Formula::atom("unreachable"));
            let name = self.variable(node, "");
            if whole.to_string() != name {
                found.push(self.at(cfg.nodes[node].blocks.start, format!("{name} = {whole}")));
            }
        }
        by_node.concat()
    }

    /// The block's output. Adds the constraints of its call nodes.
    fn block(
        &self,
        block: BlockId,
        mut state: Formula,
        found: &mut Vec<ProgramConstraint>,
    ) -> Formula {
        for stretch in self.stretches.of_block(block) {
            state = self.notation.write_transfer(&stretch, state, self.labels);
            if let Some(call) = stretch.next_call {
                let name = self.call_variable(call);
                let Instr::Call { at, .. } = self.cfg().instrs[call] else { continue };
                found.push(ProgramConstraint {
                    call: Some(at),
                    ..self.at(block, format!("{name} = {state}"))
                });
                self.enter(&stretch, call, found);
                state = name;
            }
        }
        state
    }

    fn enter(&self, stretch: &Stretch, call: InstrId, found: &mut Vec<ProgramConstraint>) {
        for callee in self.stretches.calls[&call].iter().filter(|callee| callee.counts) {
            let (name, state) = (&callee.name, self.call_variable(call));
            let entry = self.notation.write_entry(
                stretch,
                call,
                (name, self.names.cfg(name)),
                state,
                self.labels,
            );
            let variable =
                self.names.variable(name, 0) + &self.names.argument(name, callee.context);
            found.push(ProgramConstraint {
                function: name.clone(),
                node: Some(0),
                context: callee.context,
                ..self.at(stretch.block, format!("{variable} ⊒ {entry}"))
            });
        }
    }

    fn at(&self, block: BlockId, text: String) -> ProgramConstraint {
        let node = self.cfg().blocks[block].node;
        ProgramConstraint {
            node: Some(node),
            context: self.context,
            ..ProgramConstraint::on_line(self.function, self.names.line(self.function, node), text)
        }
    }
}
