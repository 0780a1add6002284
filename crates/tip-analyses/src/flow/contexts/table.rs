//! The table of (function, context) instances, and the fixpoint over it.
//!
//! A call to a new instance solves it on the spot. After that, an instance is solved again
//! whenever its entry or a summary that it read has grown.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use tip_domains::Lattice;
use tip_ir::{Instr, InstrId, with_room};
use tip_solvers::fixpoint::{Clock, Equations, Record};

use super::{Interprocedural, Member};
use crate::Context;
use crate::flow::call_graph::Part;
use crate::flow::replay::{Crossing, History};
use crate::flow::solution::{ContextName, Instance, Link};
use crate::flow::system::System;
use crate::flow::{CallGraph, Request};
use crate::notation::Start;
use crate::trace::MAX_STEPS;

/// A program's budget is so many steps, and so many more for each of its blocks.
const BUDGET: (usize, usize) = (100_000, 20);

/// Two calls of one function can form a cycle without recursion, when they share a context.
/// So after this many rounds, the entry and the summary of any instance are widened.
const ROUNDS_BEFORE_WIDENING: usize = 6;

pub(super) struct OverBudget;

/// For each function, the instances that the final states call, and the others.
type Instances<A> = [[Vec<Instance<A>>; 2]];
type FunctionId = usize;
type RowId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key<S> {
    Calls(Vec<(FunctionId, InstrId)>),
    Entry(S),
}

struct Row<A: Interprocedural> {
    function: FunctionId,
    key: Key<A::State>,
    /// The row whose call made this one. A root has none.
    parent: Option<RowId>,
    entry: A::State,
    summary: A::State,
    /// The rows that have read the summary.
    readers: BTreeSet<RowId>,
    /// What its present states pass to other rows.
    passed: BTreeMap<RowId, A::State>,
    /// The row that each of their calls enters.
    links: Vec<(InstrId, RowId)>,
    is_being_solved: bool,
    rounds: usize,
    /// When it was first done. Callees come before their callers.
    rank: Option<usize>,
    solved: Option<Instance<A>>,
    history: Option<History<A>>,
}

pub(super) struct Table<'a, A: Interprocedural> {
    members: &'a [Member<'a, A>],
    graph: &'a CallGraph,
    request: &'a Request<'a>,
    context: Context,
    rows: Vec<Row<A>>,
    ids: FxHashMap<(FunctionId, Key<A::State>), RowId>,
    by_rank: Vec<RowId>,
    stale: BTreeSet<RowId>,
    /// For each function, how many contexts recursive calls have made.
    recursive_contexts: Vec<usize>,
    steps_left: usize,
    has_widened: bool,
    is_descending: bool,
    clock: Clock,
}

impl<'a, A: Interprocedural> Table<'a, A> {
    pub fn new(
        members: &'a [Member<A>],
        graph: &'a CallGraph,
        request: &'a Request,
        context: Context,
    ) -> Self {
        let blocks: usize = members.iter().map(|member| member.function.cfg.blocks.len()).sum();
        Self {
            members,
            graph,
            request,
            context,
            rows: Vec::new(),
            ids: FxHashMap::default(),
            by_rank: Vec::new(),
            stale: BTreeSet::new(),
            recursive_contexts: vec![0; members.len()],
            steps_left: BUDGET.0 / A::STEP_COST + BUDGET.1 * blocks,
            has_widened: false,
            is_descending: false,
            clock: Clock::default(),
        }
    }

    /// Adds the instances that the part's roots reach, when nothing is known of the roots' callers.
    pub fn solve(mut self, part: &Part, found: &mut Instances<A>) -> Result<(), OverBudget> {
        let roots: Vec<RowId> =
            part.roots.iter().map(|&function| self.add_root(function)).collect();
        roots.iter().for_each(|&root| self.solve_row(root));
        while !self.stale.is_empty() && self.steps_left > 0 {
            self.sweep(|table, row| {
                if table.stale.contains(&row) {
                    table.solve_row(row);
                }
            });
        }
        let overshoots = self.members.iter().any(|it| it.analysis.needs_widening());
        if self.has_widened && overshoots && self.context != Context::Functional {
            self.narrow();
        }
        if self.steps_left == 0 {
            return Err(OverBudget);
        }
        self.hand_over(roots, part, found);
        Ok(())
    }

    fn hand_over(mut self, roots: Vec<RowId>, part: &Part, found: &mut Instances<A>) {
        // States on the way to the fixpoint may have made rows that the final ones do not call.
        let (mut live, mut called, mut pending) = (BTreeSet::new(), BTreeSet::new(), roots);
        while let Some(row) = pending.pop() {
            if live.insert(row) {
                pending.extend(self.rows[row].passed.keys());
                called.extend(self.rows[row].passed.keys().copied());
            }
        }
        let mut own: Vec<RowId> =
            (0..self.rows.len()).filter(|&id| part.has(self.rows[id].function)).collect();
        own.retain(|id| self.request.is_traced || live.contains(id));
        // Call strings are listed in an order that does not depend on that of solving.
        own.sort_by_key(|&id| {
            if let Key::Calls(calls) = &self.rows[id].key { Some(calls) } else { None }
        });
        let (mut counts, mut indices) = (vec![0; found.len()], FxHashMap::default());
        for &id in own.iter().filter(|id| live.contains(id)) {
            indices.insert(id, counts[self.rows[id].function]);
            counts[self.rows[id].function] += 1;
        }
        for id in own {
            let link = |&(call, to): &(InstrId, RowId)| {
                let Member { function, analysis, .. } = &self.members[self.rows[to].function];
                let name = function.name.clone();
                (
                    call,
                    match indices.get(&to) {
                        Some(&index) => Link::Instance(name, index),
                        None => Link::Apart(name, analysis.clone(), self.rows[to].summary.clone()),
                    },
                )
            };
            let links = self.rows[id].links.iter().map(link).collect();
            let row = &mut self.rows[id];
            let start = match (row.parent, called.contains(&id)) {
                (Some(_), _) => Start::Called,
                (None, true) => Start::RootAndCalled,
                (None, false) => Start::Root,
            };
            let history = row.history.take();
            let instance = row.solved.take().map(|it| Instance { start, links, history, ..it });
            found[row.function][usize::from(!live.contains(&id))].extend(instance);
        }
    }

    /// Visits callers before callees, to pass entries down, and then returns with the summaries.
    fn sweep(&mut self, mut visit: impl FnMut(&mut Self, RowId)) {
        let order = self.by_rank.clone();
        self.spend(order.len() / 64);
        order.iter().rev().chain(&order).for_each(|&row| visit(self, row));
    }

    /// Recomputes entries and summaries without widening.
    fn narrow(&mut self) {
        self.is_descending = true;
        self.stale = (0..self.rows.len()).collect();
        for _ in 0..self.request.options.narrowing {
            let steps_left = self.steps_left;
            self.sweep(|table, id| {
                let row = &table.rows[id];
                let boundary = || table.members[row.function].analysis.boundary();
                let own = if row.parent.is_none() { boundary() } else { Lattice::bottom() };
                let passed = row.readers.iter().filter_map(|&it| table.rows[it].passed.get(&id));
                let entry = passed.fold(own, Lattice::joined);
                if table.stale.contains(&id) || !row.entry.leq(&entry) {
                    table.rows[id].entry = entry;
                    table.solve_row(id);
                }
            });
            if steps_left - self.steps_left <= self.rows.len() / 64 {
                break;
            }
        }
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    fn add_root(&mut self, function: FunctionId) -> RowId {
        let entry = self.members[function].analysis.boundary();
        let key = match self.context {
            Context::Functional => Key::Entry(entry.clone()),
            _ => Key::Calls(Vec::new()),
        };
        self.add(function, key, None, entry)
    }

    fn add(
        &mut self,
        function: FunctionId,
        key: Key<A::State>,
        parent: Option<RowId>,
        entry: A::State,
    ) -> RowId {
        self.ids.insert((function, key.clone()), self.rows.len());
        self.rows.push(Row {
            function,
            key,
            parent,
            entry,
            summary: Lattice::bottom(),
            readers: BTreeSet::new(),
            passed: BTreeMap::new(),
            links: Vec::new(),
            is_being_solved: false,
            history: self.request.is_traced.then(History::default),
            rounds: 0,
            rank: None,
            solved: None,
        });
        self.rows.len() - 1
    }

    fn solve_row(&mut self, id: RowId) {
        let (members, request) = (self.members, self.request);
        let Member { function, analysis, layout } = &members[self.rows[id].function];
        let (analysis, cfg) = (&**analysis, &*function.cfg);
        self.stale.remove(&id);
        self.spend(cfg.blocks.len());
        if self.steps_left == 0 {
            return;
        }
        let poll = &|| request.world.poll();
        poll();
        self.rows[id].rounds += 1;
        let boundary = self.rows[id].entry.clone();
        self.rows[id].is_being_solved = true;
        let record = |history: &History<A>| {
            Record::with_clock(MAX_STEPS - history.steps(), self.clock.clone())
        };
        let mut record = self.rows[id].history.as_ref().map(record);
        let calls = &mut |call, state: &_| self.call(id, call, state, false);
        let mut system = System { analysis, cfg, layout, poll, boundary, calls: Some(calls) };
        let fixpoint = system.solve(request.options, record.as_mut());
        self.spend(fixpoint.steps.saturating_sub(cfg.blocks.len()));

        // Only the final states pass anything on, so that what narrowing took back stays out.
        self.rows[id].passed.clear();
        self.rows[id].links.clear();
        let mut returns = FxHashMap::default();
        let calls = &mut |call, state: &_| {
            let after = self.call(id, call, state, true)?;
            returns.insert(call, after.clone());
            Some(after)
        };
        let mut system =
            System { analysis, cfg, layout, poll, boundary: Lattice::bottom(), calls: Some(calls) };
        for (block, input) in fixpoint.inputs.iter().enumerate() {
            if cfg.instrs_of(block).iter().any(|instr| matches!(instr, Instr::Call { .. })) {
                system.transfer(block, input);
            }
        }

        self.set_summary(id, analysis.summary(&fixpoint.outputs[cfg.exit()]));
        let (context, row) = (self.name(&self.rows[id].key), &mut self.rows[id]);
        let (start, links) = (Start::Called, Vec::new());
        row.solved = Some(Instance { context, start, fixpoint, returns, links, history: None });
        row.history.iter_mut().for_each(|history| history.records.extend(record.take()));
        row.is_being_solved = false;
        if row.rank.is_none() {
            row.rank = Some(self.by_rank.len());
            self.by_rank.push(id);
        }
    }

    fn set_summary(&mut self, id: RowId, summary: A::State) {
        let row = &mut self.rows[id];
        if summary.leq(&row.summary) && (!self.is_descending || row.summary.leq(&summary)) {
            return;
        }
        if self.is_descending || row.summary.is_bottom() {
            row.summary = summary;
        } else if row.rounds > ROUNDS_BEFORE_WIDENING || self.graph.is_recursive(row.function) {
            self.members[row.function].analysis.widen(&mut row.summary, &summary);
            self.has_widened = true;
        } else {
            row.summary.join(&summary);
        }
        self.stale.extend(&row.readers);
    }

    /// The state after a call, or `None` if the call cannot be followed.
    fn call(
        &mut self,
        from: RowId,
        call: InstrId,
        state: &A::State,
        is_final: bool,
    ) -> Option<A::State> {
        let members = self.members;
        let Member { function, analysis, .. } = &members[self.rows[from].function];
        let callees = function.aliases.callees(call);
        let mut after = (!callees.is_empty()).then(A::State::bottom)?;
        for case in analysis.cases(state) {
            for callee in callees.iter().filter_map(|name| self.graph.number(name)) {
                self.spend(1);
                if self.steps_left == 0 {
                    return Some(after);
                }
                let entry = analysis.enter(call, &case, &members[callee].analysis);
                let time = (self.request.is_traced && !is_final).then(|| self.clock.tick());
                let to = self.row_for(from, call, callee, &entry)?;
                if let Some(time) = time {
                    self.step_into(from, to, (time, call), &case, entry);
                } else if is_final {
                    self.pass(from, to, entry);
                    if !self.rows[from].links.ends_with(&[(call, to)]) {
                        self.rows[from].links.push((call, to));
                    }
                }
                self.rows[to].readers.insert(from);
                let summary = &self.rows[to].summary;
                if !summary.is_bottom() {
                    after.join(&analysis.leave(call, &case, &members[callee].analysis, summary));
                }
            }
        }
        Some(after)
    }

    /// Notes a call for the trace. Where the order of solving cannot change the result, a callee
    /// whose entry grows is solved again on the spot, as one would do by hand.
    fn step_into(
        &mut self,
        from: RowId,
        to: RowId,
        (time, call): (usize, InstrId),
        state: &A::State,
        entry: A::State,
    ) {
        let is_order_free = self.members[self.rows[to].function].analysis.is_order_free();
        if is_order_free && !self.rows[to].is_being_solved && !entry.leq(&self.rows[to].entry) {
            self.rows[to].entry.join(&entry);
            with_room(|| self.solve_row(to));
        }
        let (callee, context) =
            (&self.members[self.rows[to].function], self.name(&self.rows[to].key));
        let crossing = Crossing {
            time,
            call,
            state: state.clone(),
            callee: (callee.function.name.clone(), callee.analysis.clone()),
            context,
            entry,
            summary: self.rows[to].summary.clone(),
        };
        let history = self.rows[from].history.as_mut().filter(|it| it.crossings.len() < MAX_STEPS);
        history.into_iter().zip([crossing]).for_each(|(history, it)| history.crossings.push(it));
    }

    fn pass(&mut self, from: RowId, to: RowId, entry: A::State) {
        let is_recursive =
            self.graph.is_recursive_call(self.rows[from].function, self.rows[to].function);
        let row = &mut self.rows[to];
        if !self.is_descending && !entry.leq(&row.entry) {
            if is_recursive || row.rounds > ROUNDS_BEFORE_WIDENING {
                self.members[row.function].analysis.widen(&mut row.entry, &entry);
                self.has_widened = true;
            } else {
                row.entry.join(&entry);
            }
            self.stale.insert(to);
        }
        self.rows[from].passed.entry(to).or_insert_with(Lattice::bottom).join(&entry);
    }

    /// The instance that a call enters. On the way down no new one is made.
    fn row_for(
        &mut self,
        from: RowId,
        call: InstrId,
        callee: FunctionId,
        entry: &A::State,
    ) -> Option<RowId> {
        let caller = self.rows[from].function;
        let is_recursive = self.graph.is_recursive_call(caller, callee);
        let mut entry = entry.clone();
        let key = match (&self.rows[from].key, self.context) {
            (Key::Calls(calls), Context::Call(depth)) => {
                let all = calls.iter().copied().chain([(caller, call)]);
                let last: Vec<_> = all.skip((calls.len() + 1).saturating_sub(depth)).collect();
                self.spend(last.len() / 4);
                Key::Calls(last)
            }
            (Key::Calls(_), _) => Key::Calls(Vec::new()),
            (Key::Entry(_), _) => {
                if is_recursive && !self.ids.contains_key(&(callee, Key::Entry(entry.clone()))) {
                    entry = self.generalized(from, callee, &entry);
                }
                Key::Entry(entry.clone())
            }
        };
        if let Some(&row) = self.ids.get(&(callee, key.clone())) {
            return Some(row);
        }
        (!self.is_descending).then(|| {
            self.recursive_contexts[callee] += usize::from(is_recursive);
            let row = self.add(callee, key, Some(from), entry);
            with_room(|| self.solve_row(row));
            row
        })
    }

    /// Widens the entry of a recursive call, so that recursion makes finitely many contexts.
    fn generalized(&mut self, from: RowId, callee: FunctionId, entry: &A::State) -> A::State {
        let analysis = &self.members[callee].analysis;
        let mut widened = A::State::bottom();
        if self.recursive_contexts[callee] >= analysis.recursive_contexts() {
            let chain = std::iter::successors(Some(from), |&id| self.rows[id].parent);
            let mut hops = 0;
            let outer = (chain.map(|id| &self.rows[id]).inspect(|_| hops += 1))
                .take_while(|row| self.graph.is_recursive_call(row.function, callee))
                .find(|row| row.function == callee);
            widened = outer.map_or(widened, |row| row.entry.clone());
            self.spend(hops / 64);
        }
        if !entry.leq(&widened) {
            analysis.widen(&mut widened, entry);
        }
        widened
    }

    fn name(&self, key: &Key<A::State>) -> ContextName<A::State> {
        let site = |&(function, call): &(FunctionId, InstrId)| {
            let function = self.members[function].function;
            (function.name.clone(), function.call(call).at)
        };
        match key {
            Key::Calls(calls) => ContextName::Calls(calls.iter().map(site).collect()),
            Key::Entry(entry) => ContextName::Entry(entry.clone()),
        }
    }
}
