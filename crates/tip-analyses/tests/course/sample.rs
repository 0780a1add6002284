//! A program with all that the analyses ask about it, without the database.

use std::fmt::Write;
use std::sync::Arc;

use tip_analyses::pointers::{Method, Solution, System};
use tip_analyses::*;
use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Dialect, Name, Program, SiteId};
use tip_syntax::{SourceMap, Span};

pub struct Sample {
    pub text: String,
    pub program: Program,
    pub functions: Vec<Subject>,
    line_starts: Vec<usize>,
    pointers: Arc<Solution>,
    graph: Arc<CallGraph>,
    footprint: Arc<Footprint>,
}

/// Reads `NAME OPTION…`.
pub fn settings(command: &str) -> (&'static Analysis, Options) {
    let mut words = command.split_whitespace();
    let analysis = Analysis::named(words.next().unwrap()).unwrap();
    let mut options = Options::default();
    for word in words {
        let (name, value) = word.split_once('=').unwrap_or((word, ""));
        let name = OptionName::named(name).unwrap();
        match name {
            OptionName::Branches => options.branches = true,
            OptionName::Context => options.context = Some(value.parse().unwrap()),
            OptionName::HeapContext => options.heap_context = value.parse().unwrap(),
            OptionName::ImplicitFlows => options.implicit_flows = true,
            OptionName::Narrowing => options.narrowing = value.parse().unwrap(),
            OptionName::Pointers => options.pointers = Pointers::named(value).unwrap(),
            OptionName::Solver => options.solver = Solver::named(value).unwrap(),
            OptionName::Widening => options.widening = Widening::named(value).unwrap(),
        }
        analysis.accepts(name, &options).unwrap();
    }
    (analysis, options)
}

pub fn flow(analysis: &Analysis) -> Flow {
    let Kind::Flow(flow) = analysis.kind else { panic!("`{}` has no states", analysis.name) };
    flow
}

fn pointer_method(command: &str) -> (pointers::Kind, Method) {
    let (analysis, options) = settings(command);
    let Kind::Pointers(kind) = analysis.kind else { panic!("`{command}` has no pointer facts") };
    (kind, Method::of(kind, options))
}

impl Sample {
    pub fn new(text: &str) -> Self {
        Self::with(text, Dialect::Tip, Pointers::Andersen)
    }

    pub fn with(text: &str, dialect: Dialect, choice: Pointers) -> Self {
        let program = Program::read(text, dialect);
        let pointers = Arc::new(Solution::of(&program, choice));
        let functions = program.functions.iter().map(|(name, it)| {
            Subject::new(
                name.clone(),
                it.body.clone(),
                it.cfg.clone(),
                Arc::new(pointers.aliases(name, &it.cfg)),
            )
        });
        let functions: Vec<_> = functions.collect();
        let callees: Vec<_> = functions.iter().map(CallGraph::callees_of).collect();
        let graph = CallGraph::new(
            functions.iter().zip(&callees).map(|(it, names)| (&it.name, &names[..])),
        );
        let mentions: Vec<_> = functions.iter().map(Mentions::of).collect();
        let footprint = Arc::new(Footprint::new(&graph, &mentions.iter().collect::<Vec<_>>()));
        let line_starts = text.match_indices('\n').map(|(at, _)| at + 1).collect();
        Self {
            text: text.into(),
            program,
            functions,
            line_starts,
            pointers,
            graph: Arc::new(graph),
            footprint,
        }
    }

    pub fn request(&self, options: Options) -> Request<'_> {
        Request { world: self, options, is_traced: false }
    }

    pub fn solve(&self, analysis: &Analysis, options: Options) -> SolvedProgram {
        flow(analysis).solve_program(&self.request(options))
    }

    pub fn names(&self, solved: &SolvedProgram) -> NodeNames<'_> {
        let named = self.functions.iter().map(|Subject { name, cfg, body, .. }| {
            let line = |node: &tip_ir::Node| {
                node.stmt.map_or(self.line_of_header(name), |it| self.line_of_stmt(name, it))
            };
            let lines = cfg.nodes.iter().map(line).collect();
            Named { name, cfg, ast: &body.ast, lines, contexts: solved[name].contexts(self) }
        });
        NodeNames::new(named.collect())
    }

    pub fn constraints(&self, solved: &SolvedProgram) -> Vec<ProgramConstraint> {
        let names = self.names(solved);
        solved.values().flat_map(|it| it.constraints(&names, self)).collect()
    }

    pub fn traced(&self, analysis: &Analysis, options: Options) -> SolvedProgram {
        flow(analysis).solve_program(&Request { is_traced: true, ..self.request(options) })
    }

    pub fn program_trace(&self, analysis: &Analysis, options: Options) -> ProgramTrace {
        let solved = self.solve(analysis, options);
        let (names, traced) = (self.names(&solved), self.traced(analysis, options));
        let traces = traced.values().map(|it| it.trace(None, &names, self).unwrap());
        ProgramTrace::new(traces.collect(), &self.constraints(&solved))
    }

    pub fn trace(&self, analysis: &Analysis, options: Options, function: &Name) -> Trace {
        let all = self.program_trace(analysis, options).functions;
        all.into_iter().find(|trace| trace.function == *function).unwrap()
    }

    /// The constraints and steps of a pointer analysis.
    pub fn derive(&self, command: &str) -> GraphTrace {
        let (kind, method) = pointer_method(command);
        let system = Arc::new(System::of(&self.program, method.detail_to_derive()));
        let bodies: Vec<_> = self.functions.iter().map(|it| &*it.body).collect();
        method.derive(kind, &system, &bodies, self, &|| {})
    }

    pub fn facts(&self, command: &str) -> Facts {
        let (kind, method) = pointer_method(command);
        let functions = self.functions.iter().map(|it| (&it.name, &*it.cfg));
        Solution::by(&self.program, method).facts(kind, functions, self)
    }

    pub fn listing(&self, flow: Flow, options: Options, is_backward: bool) -> String {
        let side = if is_backward { Side::Before } else { Side::After };
        let mut out = String::new();
        for (name, solved) in flow.solve_program(&self.request(options)) {
            let function = &self.program.functions[&name];
            let contexts = solved.contexts(self);
            if self.functions.len() > 1 {
                writeln!(
                    out,
                    "{name}:{}",
                    contexts.iter().map(|it| format!(" [{it}]")).collect::<String>()
                )
                .unwrap();
            }
            for (id, node) in
                function.cfg.nodes.iter().enumerate().filter(|(_, it)| it.stmt.is_some())
            {
                let text = node.text(&function.body.ast);
                writeln!(out, "{text:<24} {}", solved.state(id, side, None, self)).unwrap();
            }
            solved.notices().iter().for_each(|notice| writeln!(out, "note: {notice}").unwrap());
        }
        out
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
        self.graph.is_recursive(self.graph.number(function).unwrap())
    }

    fn script(&self) -> Arc<scripted::Scripted> {
        unreachable!("scripts are tested in tip-verify")
    }

    fn lines(&self, _: &Name) -> Vec<usize> {
        unreachable!("only scripts ask")
    }

    fn poll(&self) {}
}
