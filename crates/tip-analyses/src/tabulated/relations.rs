//! The flow functions of whole statements, found by sending each fact through their instructions.
//!
//! As a constraint, such a function is its edges: `{0 ⇝ y, a ⇝ z, δ ⇝ δ for δ ∉ {y, z}}(S)`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use tip_ir::{BlockId, Cfg, InstrId, Name};
use tip_solvers::tabulation::{EdgeFunction, Node};

use super::supergraph::Member;
use super::{Distributive, Emit, Tabulated};
use crate::flow::Point;
use crate::notation::{Callee, Calls, Formula, Notation, Stretch, Stretches};
use crate::{Labels, NodeNames};

/// `None` is the fact 0.
pub(super) type Fact<A> = Option<<A as Distributive>::Fact>;

/// Where one fact leads, with the function on each edge.
pub(super) type Image<A> = BTreeMap<Fact<A>, <A as Distributive>::Function>;

pub(super) struct Relations<'a, A: Distributive> {
    pub all: &'a Tabulated<A>,
    pub function: usize,
}

fn itself<A: Distributive>(fact: &Fact<A>) -> Image<A> {
    Image::<A>::from([(fact.clone(), EdgeFunction::identity())])
}

/// Goes one edge further. The fact 0 stays if `keeps_zero`.
fn then<A: Distributive>(
    image: Image<A>,
    keeps_zero: bool,
    edges: impl Fn(Option<&A::Fact>, Emit<A>),
) -> Image<A> {
    let mut next = Image::<A>::new();
    for (fact, so_far) in image {
        let mut add = |to, function: A::Function| {
            let function = so_far.then(&function);
            next.entry(to).and_modify(|known| known.join(&function)).or_insert(function);
        };
        if fact.is_none() && keeps_zero {
            add(None, EdgeFunction::identity());
        }
        edges(fact.as_ref(), &mut |to, function| add(Some(to), function));
    }
    next
}

impl<'a, A: Distributive> Relations<'a, A> {
    pub fn member(&self) -> &'a Member<A> {
        &self.all.graph.members[self.function]
    }

    pub fn of(&self, function: &Name) -> Self {
        let function = self.all.graph.number(function).expect("a followed call has a function");
        Self { all: self.all, function }
    }

    pub fn calls(&self, names: &NodeNames) -> Calls {
        let (graph, parts) = (&self.all.graph, &self.all.parts);
        let callees = |call| {
            let callee = |number: usize| Callee {
                counts: parts[number] == parts[self.function],
                ..Callee::new(&graph.members[number].function.name, None, names)
            };
            (call, graph.callees(self.function, call).map(callee).collect::<Vec<_>>())
        };
        self.member().function.calls().map(callees).filter(|(_, all)| !all.is_empty()).collect()
    }

    pub fn name(&self, fact: &Fact<A>, labels: &dyn Labels) -> String {
        fact.as_ref().map_or_else(|| "0".into(), |fact| self.member().analysis.name(fact, labels))
    }

    /// The node of the supergraph at the end of the stretch.
    pub fn end_of(&self, stretch: &Stretch) -> Node {
        let graph = &self.all.graph;
        let (first, last) = (
            graph.first_node(self.function, stretch.block),
            graph.last_node(self.function, stretch.block),
        );
        let call = stretch.next_call.map(Point::Instr);
        (first..last).find(|&node| Some(graph.points[node].1) == call).unwrap_or(last)
    }

    /// The facts that can be shown, and any other that the solver has met at the node.
    pub fn facts_at(&self, node: Node) -> BTreeSet<Fact<A>> {
        let table = self.all.table(self.function).into_iter();
        let met =
            table.flat_map(|it| it.edges_at(node).into_iter().map(|id| it.edge(id).fact.clone()));
        self.member().analysis.every_fact().into_iter().map(Some).chain([None]).chain(met).collect()
    }

    /// Whether the fact matters after the stretch. One about a part of a statement does not.
    pub fn survives(&self, stretch: &Stretch, fact: &Fact<A>) -> bool {
        let next = stretch.cfg.blocks[stretch.block].exit.successors();
        stretch.next_call.is_some()
            || next.is_empty()
            || next.iter().any(|&to| !self.along(stretch.block, to, fact).is_empty())
    }

    fn across(&self, stretch: &Stretch, instrs: Range<InstrId>, image: Image<A>) -> Image<A> {
        let analysis = &self.member().analysis;
        let mut image = instrs.fold(image, |image, id| {
            // The code after a call is reached only if a callee returns.
            let keeps_zero = stretch.returns_from.is_none() || id != stretch.instrs.start;
            then::<A>(image, keeps_zero, |fact, emit| analysis.step(id, fact, emit))
        });
        image.retain(|fact, _| self.survives(stretch, fact));
        image
    }

    /// After a call, these are the edges that pass it by.
    pub fn through(&self, stretch: &Stretch, image: Image<A>) -> Image<A> {
        self.across(stretch, stretch.instrs.clone(), image)
    }

    pub fn through_from(&self, stretch: &Stretch, fact: &Fact<A>) -> Image<A> {
        self.through(stretch, itself::<A>(fact))
    }

    pub fn along(&self, from: BlockId, to: BlockId, fact: &Fact<A>) -> Image<A> {
        then::<A>(itself::<A>(fact), true, |fact, emit| {
            fact.into_iter().for_each(|fact| self.member().analysis.follow(from, to, fact, emit))
        })
    }

    /// To the start of the callee's entry.
    pub fn passed(&self, call: InstrId, callee: &Self, fact: &Fact<A>) -> Image<A> {
        then::<A>(itself::<A>(fact), true, |fact, emit| {
            self.member().analysis.enter(call, &callee.member().analysis, fact, emit)
        })
    }

    /// To the end of the callee's entry.
    pub fn entered(&self, call: InstrId, callee: &Self, fact: &Fact<A>) -> Image<A> {
        let no_calls = Calls::default();
        let stretches = Stretches::new(&callee.member().function.cfg, &no_calls);
        callee.through(&stretches.last_of(Cfg::ENTRY), self.passed(call, callee, fact))
    }

    /// From the callee's exit to the end of the stretch that starts with the call.
    pub fn returned(&self, stretch: &Stretch, callee: &Self, fact: &Fact<A>) -> Image<A> {
        let (call, analysis) = (stretch.instrs.start, &self.member().analysis);
        let back = then::<A>(itself::<A>(fact), true, |fact, emit| {
            fact.into_iter()
                .for_each(|fact| analysis.leave(call, &callee.member().analysis, fact, emit))
        });
        self.across(stretch, call + 1..stretch.instrs.end, back)
    }

    fn edge(
        &self,
        from: &str,
        (to, function): (&Fact<A>, &A::Function),
        labels: &dyn Labels,
    ) -> String {
        let function = A::spell(function).map(|it| format!(" by {it}")).unwrap_or_default();
        format!("{from} ⇝ {}{function}", self.name(to, labels))
    }

    /// A function within the function. It leaves most facts alone, and that is said once.
    fn write_within(
        &self,
        node: Node,
        input: Formula,
        labels: &dyn Labels,
        image: impl Fn(&Fact<A>) -> Image<A>,
    ) -> Formula {
        let (mut edges, mut killed) = (Vec::new(), Vec::new());
        for fact in self.facts_at(node) {
            let (name, mut image) = (self.name(&fact, labels), image(&fact));
            match image.get(&fact) {
                Some(function) if A::spell(function).is_none() => _ = image.remove(&fact),
                _ => killed.push(name.clone()),
            }
            edges.extend(image.iter().map(|edge| self.edge(&name, edge, labels)));
        }
        match (edges.is_empty(), killed.is_empty()) {
            (true, true) => return input,
            (_, true) => edges.push("δ ⇝ δ".into()),
            (_, false) => edges.push(format!("δ ⇝ δ for δ ∉ {{{}}}", killed.join(", "))),
        }
        Formula::atom(format!("{{{}}}({input})", edges.join(", ")))
    }

    /// A function from the facts at a node to those of `other`.
    fn write_between(
        &self,
        node: Node,
        other: &Self,
        input: &str,
        labels: &dyn Labels,
        image: impl Fn(&Fact<A>) -> Image<A>,
    ) -> Formula {
        let mut edges = Vec::new();
        for fact in self.facts_at(node) {
            let name = self.name(&fact, labels);
            edges.extend(image(&fact).iter().map(|edge| other.edge(&name, edge, labels)));
        }
        Formula::atom(format!("{{{}}}({input})", edges.join(", ")))
    }

    fn start_of(&self, stretch: &Stretch) -> Node {
        let (graph, call) = (&self.all.graph, Point::Instr(stretch.instrs.start));
        let first = graph.first_node(self.function, stretch.block);
        let after_call = (first..self.end_of(stretch)).find(|&node| graph.points[node].1 == call);
        after_call.filter(|_| stretch.returns_from.is_some()).unwrap_or(first)
    }
}

impl<A: Distributive> Notation for Relations<'_, A> {
    fn join_sign(&self) -> &'static str {
        A::JOIN
    }

    fn write_boundary(&self, labels: &dyn Labels) -> Formula {
        let facts =
            [None].into_iter().chain(self.member().analysis.boundary().into_iter().map(Some));
        Formula::atom(format!(
            "{{{}}}",
            facts.map(|it| self.name(&it, labels)).collect::<Vec<_>>().join(", ")
        ))
    }

    /// `⟦exit f⟧ given ⟦call⟧` is what holds at the exit on the paths that start with that call.
    fn write_transfer(&self, stretch: &Stretch, input: Formula, labels: &dyn Labels) -> Formula {
        let returned = stretch.returns_from.into_iter().flatten().map(|callee| {
            let (exit, callee) = (format!("{} given {input}", callee.exit), self.of(&callee.name));
            let node = self.all.graph.nodes_of(callee.function).end - 1;
            callee.write_between(node, self, &exit, labels, |fact| {
                self.returned(stretch, &callee, fact)
            })
        });
        let returned: Vec<_> = returned.collect();
        let passed = self.write_within(self.start_of(stretch), input, labels, |it| {
            self.through_from(stretch, it)
        });
        Formula::joined(A::JOIN, [passed].into_iter().chain(returned))
            .expect("there is one operand")
    }

    fn write_edge(
        &self,
        stretch: &Stretch,
        to: BlockId,
        output: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        self.write_within(self.end_of(stretch), output, labels, |fact| {
            match self.survives(stretch, fact) {
                true => self.along(stretch.block, to, fact),
                false => itself::<A>(fact),
            }
        })
    }

    fn write_entry(
        &self,
        stretch: &Stretch,
        call: InstrId,
        (callee, _): (&Name, &Cfg),
        state: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        let callee = self.of(callee);
        self.write_between(self.end_of(stretch), &callee, &state.to_string(), labels, |it| {
            self.entered(call, &callee, it)
        })
    }
}
