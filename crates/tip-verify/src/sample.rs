//! A whole program with all that the analyses ask about it, without the database.

use std::sync::Arc;

use tip_analyses::pointers::Solution;
use tip_analyses::scripted::Scripted;
use tip_analyses::{
    Analysis, CallGraph, Footprint, Kind, Labels, Mentions, Options, Pointers, Request,
    SolvedProgram, Subject, World,
};
use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Dialect, Name, NodeId, Program, SiteId};
use tip_syntax::{SourceMap, Span};

pub struct Sample {
    pub text: String,
    pub program: Program,
    pub functions: Vec<Subject>,
    script: Option<Arc<Scripted>>,
    line_starts: Vec<usize>,
    pointers: Arc<Solution>,
    graph: Arc<CallGraph>,
    footprint: Arc<Footprint>,
}

impl Sample {
    pub fn new(text: &str, dialect: Dialect, choice: Pointers) -> Self {
        let program = Program::read(text, dialect);
        let pointers = Arc::new(Solution::of(&program, choice));
        let functions = program.functions.iter().map(|(name, it)| {
            let aliases = Arc::new(pointers.aliases(name, &it.cfg));
            Subject::new(name.clone(), it.body.clone(), it.cfg.clone(), aliases)
        });
        let functions: Vec<_> = functions.collect();
        let callees: Vec<_> = functions.iter().map(CallGraph::callees_of).collect();
        let graph = CallGraph::new(
            functions.iter().zip(&callees).map(|(it, names)| (&it.name, &names[..])),
        );
        let mentions: Vec<_> = functions.iter().map(Mentions::of).collect();
        let footprint = Arc::new(Footprint::new(&graph, &mentions.iter().collect::<Vec<_>>()));
        let line_starts = text.match_indices('\n').map(|(at, _)| at + 1).collect();
        let (text, graph) = (text.into(), Arc::new(graph));
        Self { text, program, functions, script: None, line_starts, pointers, graph, footprint }
    }

    /// In the book's dialect, for the analysis that is written in the script.
    pub fn for_script(text: &str, script: &Arc<Scripted>) -> Self {
        Self { script: Some(script.clone()), ..Self::new(text, Dialect::Tip, Pointers::Andersen) }
    }

    /// Empty unless the analysis has states.
    pub fn solve(&self, analysis: &Analysis, options: Options) -> SolvedProgram {
        let Kind::Flow(flow) = analysis.kind else { return SolvedProgram::new() };
        flow.solve_program(&Request { world: self, options, is_traced: false })
    }

    /// Such as "`x = 1` on line 3".
    pub(crate) fn place(&self, function: &Name, node: NodeId) -> String {
        let found = &self.program.functions[function];
        let text = found.cfg.nodes[node].text(&found.body.ast);
        format!("`{text}` on line {}", self.lines(function)[node])
    }

    fn line(&self, function: &Name, span: impl Fn(&SourceMap) -> Span) -> usize {
        let function = &self.program.functions[function];
        let offset = function.item.to_file(span(&function.parsed.map)).start;
        1 + self.line_starts.partition_point(|&start| start <= offset)
    }
}

impl Labels for Sample {
    fn site(&self, function: &Name, site: SiteId) -> String {
        let line = |&expr: &ExprId| self.line_of_expr(function, expr);
        let sites = &self.program.functions[function].cfg.sites;
        match sites[..site].iter().filter(|it| line(it) == line(&sites[site])).count() {
            0 => format!("alloc@{}", line(&sites[site])),
            earlier => format!("alloc@{}#{}", line(&sites[site]), earlier + 1),
        }
    }

    fn line_of_stmt(&self, function: &Name, stmt: StmtId) -> usize {
        self.line(function, |map| map.stmts[stmt])
    }

    fn line_of_expr(&self, function: &Name, expr: ExprId) -> usize {
        self.line(function, |map| map.exprs[expr])
    }

    fn line_of_header(&self, function: &Name) -> usize {
        self.line(function, |map| map.header)
    }
}

impl World for Sample {
    fn functions(&self) -> Vec<Subject> {
        self.functions.clone()
    }

    fn call_graph(&self) -> Arc<CallGraph> {
        self.graph.clone()
    }

    fn footprint(&self) -> Arc<Footprint> {
        self.footprint.clone()
    }

    fn pointers(&self) -> Arc<Solution> {
        self.pointers.clone()
    }

    fn has_pointer_arithmetic(&self) -> bool {
        self.functions.iter().any(|function| function.body.allocates_blocks())
    }

    fn is_recursive(&self, function: &Name) -> bool {
        self.graph.number(function).is_some_and(|it| self.graph.is_recursive(it))
    }

    fn script(&self) -> Arc<Scripted> {
        self.script.clone().expect("a script is run only on a sample that was made for it")
    }

    fn lines(&self, function: &Name) -> Vec<usize> {
        let nodes = self.program.functions[function].cfg.nodes.iter();
        nodes.map(|node| self.line(function, |map| node.span_in(map))).collect()
    }

    fn poll(&self) {}
}
