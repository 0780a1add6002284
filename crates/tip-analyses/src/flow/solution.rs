//! The solved equations of one function, read back node by node.

use tip_domains::Lattice;
use tip_ir::NodeId;
use tip_ir::ast::ExprId;
use tip_solvers::fixpoint::Fixpoint;

use super::layout::Layout;
use super::system::{System, explain};
use super::{Dataflow, Direction, Point, Request, Solved, Subject};
use crate::{FlowView, Labels, Shown, Side};

pub(crate) struct Solution<A: Dataflow> {
    pub analysis: A,
    function: Subject,
    layout: Layout,
    fixpoint: Fixpoint<A::State>,
    notices: Vec<String>,
}

impl<A: Dataflow> Solution<A> {
    /// Analyses a function without looking at its callers or callees.
    pub fn alone(analysis: A, function: &Subject, request: &Request) -> Self {
        let (cfg, boundary) = (&function.cfg, analysis.boundary());
        let layout = Layout::new(cfg, analysis.direction());
        let fixpoint =
            System { analysis: &analysis, cfg, layout: &layout, boundary }.solve(request);
        let explain = |&fallback| explain(fallback, &function.name, request.options.solver);
        let notices = fixpoint.fallbacks.iter().map(explain);
        let notices = notices.chain(analysis.notice(&fixpoint.outputs)).collect();
        Self { analysis, function: function.clone(), layout, fixpoint, notices }
    }

    pub fn input_of_block(&self, block: usize) -> &A::State {
        &self.fixpoint.inputs[self.layout.vertex(block)]
    }

    fn at(&self, node: NodeId, side: Side) -> A::State {
        let (cfg, found) = (&self.function.cfg, &self.fixpoint);
        if (side == Side::Before) == (self.layout.direction == Direction::Forward) {
            return found.inputs[self.layout.first(cfg, node)].clone();
        }
        let last = self.layout.last(cfg, node).into_iter();
        last.fold(A::State::bottom(), |state, vertex| state.joined(&found.outputs[vertex]))
    }
}

impl<A: Dataflow> FlowView for Solution<A> {
    fn contexts(&self, _: &dyn Labels) -> Vec<String> {
        Vec::new()
    }

    fn state(&self, node: NodeId, side: Side, _: Option<usize>, labels: &dyn Labels) -> Shown {
        if !self.layout.is_connected(&self.function.cfg, node) {
            return Shown::Unreachable;
        }
        self.analysis.show(&self.at(node, side), labels)
    }

    fn equation(&self, node: NodeId, labels: &dyn Labels) -> String {
        let (input, output) = match self.layout.direction {
            Direction::Forward => ("before", "after"),
            Direction::Backward => ("after", "before"),
        };
        format!("{output} = {}", self.analysis.formula(node, input, labels))
    }

    fn value(&self, expr: ExprId, labels: &dyn Labels) -> Option<Shown> {
        let cfg = &self.function.cfg;
        let evaluation = cfg.evaluations.get(expr)?;
        let mut state = self.input_of_block(evaluation.block).clone();
        for instr in cfg.blocks[evaluation.block].instrs.start..evaluation.before {
            self.analysis.transfer(Point::Instr(instr), &mut state);
        }
        self.analysis.value(evaluation.term, &state, labels)
    }
}

impl<A: Dataflow> Solved for Solution<A> {
    fn notices(&self) -> Vec<String> {
        self.notices.clone()
    }
}
