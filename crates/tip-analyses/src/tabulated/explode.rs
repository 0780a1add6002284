//! Reads the exploded supergraph off the flow functions, and its path edges off the solver's record.
//!
//! The solver has a node for each instruction. What is shown has a row for each statement and call.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use tip_domains::Lattice;
use tip_ir::Instr;
use tip_solvers::tabulation::{Arrival, Cause, EdgeFunction, Node, PathEdgeId};

use super::relations::{Fact, Image, Relations};
use super::{Distributive, Table, Tabulated};
use crate::flow::{Direction, Layout};
use crate::notation::{Stretch, Stretches, subscript};
use crate::trace::MAX_STEPS;
use crate::{
    Dot, EdgeKind, Exploded, ExplodedEdge, ExplodedFunction, ExplodedRow, ExplodedStep, Labels,
    NodeNames, RowKind,
};

/// The functions after so many dots are left out.
const MAX_DOTS: usize = 20_000;

/// What is shown of one function.
struct Grid<'a, A: Distributive> {
    relations: Relations<'a, A>,
    rows: Vec<Stretch<'a>>,
    columns: BTreeMap<Fact<A>, usize>,
}

struct Builder<'a, A: Distributive> {
    all: &'a Tabulated<A>,
    grids: &'a [Grid<'a, A>],
    /// The grid of each function that has one.
    grid_of: FxHashMap<usize, usize>,
    /// The grid and the row that end at a node of the supergraph.
    row_at: FxHashMap<Node, (usize, usize)>,
    exploded: Exploded,
    indices: FxHashMap<(Dot, Dot, EdgeKind), usize>,
    /// By edge.
    functions: Vec<A::Function>,
}

impl<A: Distributive> Tabulated<A> {
    /// The functions are in the order of their lines.
    pub(super) fn explode(&self, names: &NodeNames, labels: &dyn Labels) -> Exploded {
        let mut all: Vec<_> = (0..self.graph.members.len())
            .map(|function| Relations { all: self, function })
            .collect();
        all.sort_by_key(|it| names.line(&it.member().function.name, 0));
        let calls: Vec<_> = all.iter().map(|it| it.calls(names)).collect();
        let stretches: Vec<_> = all
            .iter()
            .zip(&calls)
            .map(|(it, calls)| Stretches::new(&it.member().function.cfg, calls))
            .collect();
        let mut dots = 0;
        let has_room = |grid: &Grid<A>| {
            dots += grid.rows.len() * grid.columns.len();
            dots <= MAX_DOTS
        };
        let grids: Vec<_> =
            all.into_iter().zip(&stretches).map(Grid::new).take_while(has_room).collect();
        let mut builder = Builder::new(self, &grids);
        builder.exploded.functions = grids.iter().map(|grid| grid.shown(names, labels)).collect();
        (0..grids.len()).for_each(|grid| builder.add_edges(grid));
        builder.add_steps();
        builder.exploded.is_cut |= grids.len() < stretches.len();
        builder.exploded
    }
}

impl<'a, A: Distributive> Grid<'a, A> {
    fn new((relations, stretches): (Relations<'a, A>, &'a Stretches<'a>)) -> Self {
        let (cfg, layout) = (stretches.cfg, Layout::new(stretches.cfg, Direction::Forward));
        let is_shown = |&block: &usize| {
            let node = cfg.blocks[block].node;
            let goes_on = !cfg.blocks[block].exit.successors().is_empty();
            layout.is_connected(cfg, node) && (goes_on || cfg.last_blocks(node).contains(&block))
        };
        let rows: Vec<_> =
            (0..cfg.blocks.len()).filter(is_shown).flat_map(|it| stretches.of_block(it)).collect();
        let mut facts = BTreeSet::new();
        for row in &rows {
            facts.extend(
                relations
                    .facts_at(relations.end_of(row))
                    .into_iter()
                    .filter(|it| relations.survives(row, it)),
            );
        }
        Self { relations, rows, columns: facts.into_iter().zip(0..).collect() }
    }

    fn shown(&self, names: &NodeNames, labels: &dyn Labels) -> ExplodedFunction {
        let (relations, function) = (&self.relations, &self.relations.member().function);
        let (name, cfg) = (&function.name, &function.cfg);
        let row = |stretch: &Stretch| {
            let node = cfg.blocks[stretch.block].node;
            let blocks = &cfg.nodes[node].blocks;
            let call = stretch.next_call.and_then(|id| {
                if let Instr::Call { at, .. } = cfg.instrs[id] { Some(at) } else { None }
            });
            let text = match stretch.next_call {
                Some(call) => names.call_text(name, call).into(),
                None if cfg.last_blocks(node)[..] == [stretch.block] => {
                    names.text(name, node).into()
                }
                None => format!(
                    "{} {}",
                    names.text(name, node),
                    subscript(stretch.block - blocks.start + 1)
                ),
            };
            let kind = match (call, stretch.returns_from) {
                (Some(_), _) => RowKind::Call,
                (None, Some(_)) => RowKind::AfterCall,
                (None, None) => RowKind::Plain,
            };
            ExplodedRow {
                node,
                text,
                line: names.line(name, node),
                kind,
                call,
                values: self.values(stretch),
            }
        };
        ExplodedFunction {
            name: name.clone(),
            facts: self.columns.keys().map(|fact| relations.name(fact, labels)).collect(),
            rows: self.rows.iter().map(row).collect(),
        }
    }

    fn values(&self, row: &Stretch) -> Vec<Option<String>> {
        let mut values = vec![None; self.columns.len()];
        if let Some(table) = self.relations.all.table(self.relations.function) {
            for id in table.edges_at(self.relations.end_of(row)) {
                let edge = table.edge(id);
                if let Some(&column) = self
                    .columns
                    .get(&edge.fact)
                    .filter(|_| self.relations.survives(row, &edge.fact))
                {
                    values[column]
                        .get_or_insert_with(super::Value::<A>::bottom)
                        .join(&table.value(id, &edge.function));
                }
            }
        }
        let text = |(column, value): (usize, Option<_>)| {
            value.map(|it| if column == 0 { String::new() } else { A::spell_value(&it) })
        };
        values.into_iter().enumerate().map(text).collect()
    }
}

impl<'a, A: Distributive> Builder<'a, A> {
    fn new(all: &'a Tabulated<A>, grids: &'a [Grid<A>]) -> Self {
        let ends = grids.iter().enumerate().flat_map(|(at, grid)| {
            grid.rows
                .iter()
                .enumerate()
                .map(move |(row, it)| (grid.relations.end_of(it), (at, row)))
        });
        Self {
            all,
            grids,
            grid_of: grids.iter().enumerate().map(|(at, it)| (it.relations.function, at)).collect(),
            row_at: ends.collect(),
            exploded: Exploded::default(),
            indices: FxHashMap::default(),
            functions: Vec::new(),
        }
    }

    fn dot(&self, (function, row): (usize, usize), fact: &Fact<A>) -> Option<Dot> {
        let grid = &self.grids[function];
        let column = *grid.columns.get(fact)?;
        grid.relations.survives(&grid.rows[row], fact).then_some(Dot {
            function,
            row,
            fact: column,
        })
    }

    /// Gives the edge's index, and whether it is new or has grown.
    fn add(&mut self, from: Dot, to: Dot, kind: EdgeKind, function: &A::Function) -> (usize, bool) {
        let index = *self.indices.entry((from, to, kind)).or_insert(self.functions.len());
        let old = self.functions.get(index).cloned();
        if old.is_none() {
            self.functions.push(function.clone());
            self.exploded.edges.push(ExplodedEdge { from, to, kind, function: None });
        }
        self.functions[index].join(function);
        self.exploded.edges[index].function = A::spell(&self.functions[index]);
        (index, old.as_ref() != Some(&self.functions[index]))
    }

    fn connect(
        &mut self,
        from: (usize, usize),
        to: (usize, usize),
        kind: EdgeKind,
        image: impl Fn(&Fact<A>) -> Image<A>,
    ) {
        for fact in self.grids[from.0].columns.keys() {
            let Some(from) = self.dot(from, fact) else { continue };
            for (target, function) in image(fact) {
                self.dot(to, &target)
                    .into_iter()
                    .for_each(|to| _ = self.add(from, to, kind, &function));
            }
        }
    }

    fn add_edges(&mut self, at: usize) {
        let (grids, graph) = (self.grids, &self.all.graph);
        let Grid { relations, rows, .. } = &grids[at];
        for (index, row) in rows.iter().enumerate() {
            let here = (at, index);
            let Some(call) = row.next_call else {
                for to in row.cfg.blocks[row.block].exit.successors() {
                    let next = rows.partition_point(|it| it.block < to);
                    if rows.get(next).is_some_and(|it| it.block == to) {
                        self.connect(here, (at, next), EdgeKind::Flow, |fact| {
                            relations.through(&rows[next], relations.along(row.block, to, fact))
                        });
                    }
                }
                continue;
            };
            let (after, back) = (&rows[index + 1], (at, index + 1));
            self.connect(here, back, EdgeKind::Flow, |fact| relations.through_from(after, fact));
            for function in graph.callees(relations.function, call) {
                let (Some(&grid), callee) =
                    (self.grid_of.get(&function), Relations { all: self.all, function })
                else {
                    continue;
                };
                self.connect(here, (grid, 0), EdgeKind::Call, |fact| {
                    relations.entered(call, &callee, fact)
                });
                if let Some(&exit) = self.row_at.get(&(graph.nodes_of(function).end - 1)) {
                    self.connect(exit, back, EdgeKind::Return, |fact| {
                        relations.returned(after, &callee, fact)
                    });
                }
            }
        }
    }

    fn add_steps(&mut self) {
        let (all, mut arrivals) = (self.all, Vec::new());
        for function in self.grids.iter().map(|grid| grid.relations.function) {
            let (Some(table), Some(record)) =
                (all.table(function), all.records.get(all.parts[function]))
            else {
                self.exploded.is_cut = true;
                continue;
            };
            let (own, is_cut) = record.of(function);
            self.exploded.is_cut |= is_cut;
            arrivals.extend(own.iter().map(|arrival| (all.parts[function], table, arrival)));
        }
        arrivals.sort_by_key(|&(part, _, arrival)| (part, arrival.time));
        for (_, table, arrival) in arrivals {
            if self.exploded.steps.len() >= MAX_STEPS {
                return self.exploded.is_cut = true;
            }
            self.arrive(table, arrival);
        }
    }

    /// The ends of a path edge, if it is shown.
    fn ends(&self, table: &Table<A>, id: PathEdgeId) -> Option<(Dot, Dot)> {
        let edge = table.edge(id);
        let to = self.dot(*self.row_at.get(&edge.node)?, &edge.fact)?;
        Some((self.dot((to.function, 0), table.first_fact(id))?, to))
    }

    fn find(&self, ends: Option<(Dot, Dot)>, kind: EdgeKind) -> Option<usize> {
        self.indices.get(&(ends?.0, ends?.1, kind)).copied()
    }

    fn arrive(&mut self, table: &Table<A>, arrival: &Arrival<A::Function>) {
        let Some((from, to)) = self.ends(table, arrival.edge) else { return };
        // The path edge at the row before, and the callee's own if the path has just returned.
        let mut cause = table.edge(arrival.edge).cause;
        let (earlier, exit) = loop {
            match cause {
                Cause::Seed => break (None, None),
                Cause::Returned { call, exit } => break (Some(call), Some(exit)),
                Cause::After(id) if self.row_at.contains_key(&table.edge(id).node) => {
                    break (Some(id), None);
                }
                Cause::After(id) => cause = table.edge(id).cause,
            }
        };
        let before = earlier.and_then(|id| self.ends(table, id));
        let last = before.map(|(_, middle)| (middle, to));
        let kind = match earlier.zip(exit).zip(last) {
            Some(((call, exit), ends)) => {
                self.summarize(table, [call, exit], ends, &table.edge(arrival.edge).fact);
                EdgeKind::Summary
            }
            None if to.row == 0 => EdgeKind::Call,
            None => EdgeKind::Flow,
        };
        let is_new = !self.indices.contains_key(&(from, to, EdgeKind::Path));
        let along = [self.find(before, EdgeKind::Path), self.find(last, kind)];
        let along = along.into_iter().flatten().filter(|_| is_new).collect();
        self.step((from, to), EdgeKind::Path, &arrival.function, along);
    }

    /// Adds the summary edge by which a path edge came back from a callee's exit.
    fn summarize(
        &mut self,
        table: &Table<A>,
        [call, exit]: [PathEdgeId; 2],
        ends: (Dot, Dot),
        fact: &Fact<A>,
    ) {
        let (grid, inside) = (&self.grids[ends.1.function], table.edge(exit));
        let (after, callee) = (
            &grid.rows[ends.1.row],
            Relations { all: self.all, function: self.all.graph.points[inside.node].0 },
        );
        let passed = grid.relations.passed(after.instrs.start, &callee, &table.edge(call).fact);
        let returned = grid.relations.returned(after, &callee, &inside.fact);
        let (Some(entering), Some(back)) = (passed.get(table.first_fact(exit)), returned.get(fact))
        else {
            return;
        };
        let through = self.ends(table, exit);
        let along = [
            self.find(through.map(|(entry, _)| (ends.0, entry)), EdgeKind::Call),
            self.find(through, EdgeKind::Path),
            self.find(through.map(|(_, exit)| (exit, ends.1)), EdgeKind::Return),
        ];
        let so_far = along[1].map_or(&inside.function, |edge| &self.functions[edge]);
        let function = entering.then(so_far).then(back);
        self.step(ends, EdgeKind::Summary, &function, along.into_iter().flatten().collect());
    }

    fn step(
        &mut self,
        (from, to): (Dot, Dot),
        kind: EdgeKind,
        function: &A::Function,
        along: Vec<usize>,
    ) {
        let known = self.exploded.edges.len();
        let (edge, has_changed) = self.add(from, to, kind, function);
        if has_changed {
            let function = self.exploded.edges[edge].function.clone();
            let what = if kind == EdgeKind::Path { "path edge" } else { "summary edge" };
            let text = self.exploded.edge(edge, function.as_deref());
            let text = if edge < known {
                format!("the {what} grows to {text}")
            } else {
                format!("new {what} {text}")
            };
            self.exploded.steps.push(ExplodedStep {
                edge,
                function,
                along,
                uses: Vec::new(),
                text,
            });
        }
    }
}
