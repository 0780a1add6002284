//! The pointer analyses against each other and against real runs, on generated programs.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::pointers::{Aliases, Cell, Method, Root, Solution};
use tip_analyses::{Context, Pointers};
use tip_generator::Config;
use tip_interp::{Block, Event, Frame, IBig, Kind, Limits, Owner, State, Value};
use tip_ir::{Cfg, Dialect, Fields, Instr, InstrId, Name, NodeKind, Program};

const ANDERSEN: Method = Method::Plain(Pointers::Andersen);
const STEENSGAARD: Method = Method::Plain(Pointers::Steensgaard);

fn sensitive(context: Context, heap_context: usize) -> Method {
    Method::Sensitive { context, heap_context }
}

fn programs(count: u64) -> impl Iterator<Item = (u64, String, Program)> {
    (0..count).map(|seed| {
        let (dialect, read_as) = match seed % 3 {
            0 => (tip_generator::Dialect::Tipc, Dialect::Tipc),
            _ => (tip_generator::Dialect::Tip, Dialect::Tip),
        };
        let text = tip_generator::program(
            seed,
            &Config { dialect, mistakes: 3, statements: 60, ..Config::default() },
        );
        let program = Program::read(&text, read_as);
        (seed, text, program)
    })
}

/// Each variable and allocation, with every path of up to two of the program's fields.
fn cells(program: &Program) -> Vec<Cell> {
    let exprs = program.functions.values().flat_map(|function| function.body.ast.exprs.values());
    let mut fields = BTreeSet::new();
    for expr in exprs {
        if let tip_ir::ast::Expr::Record(literal) = expr {
            fields.extend(literal.iter().map(|(name, _)| name));
        }
    }
    let mut paths = vec![Fields::new()];
    for &outer in &fields {
        paths.push([outer.clone()].into());
        paths.extend(fields.iter().map(|&inner| [outer, inner].into_iter().cloned().collect()));
    }
    let mut roots = Vec::new();
    for (function, read) in &program.functions {
        let variables = read.cfg.declared().map(|(_, var)| var.name.clone());
        roots.extend(variables.map(|name| Root::Variable { function: function.clone(), name }));
        roots.extend(
            (0..read.cfg.sites.len())
                .map(|site| Root::Allocation { function: function.clone(), site }),
        );
    }
    let with_paths = |root: &Root| {
        paths
            .iter()
            .map(|fields| Cell { root: root.clone(), fields: fields.clone() })
            .collect::<Vec<_>>()
    };
    roots.iter().flat_map(with_paths).collect()
}

/// Each method finds at most what the next one does.
fn check_ascending(methods: &[Method]) {
    let mut compared = 0;
    for (_, text, program) in programs(150) {
        let solutions: Vec<_> =
            methods.iter().map(|&method| Solution::by(&program, method)).collect();
        assert!(solutions.iter().all(|solution| solution.notice.is_none()), "{text}");
        for cell in cells(&program) {
            let sets: Vec<_> = solutions.iter().map(|solution| solution.points_to(&cell)).collect();
            compared += sets[0].len();
            for (pair, method) in sets.windows(2).zip(methods) {
                let is_subset = pair[0].iter().all(|target| pair[1].contains(target));
                assert!(is_subset, "{method:?} at {cell:?}: {pair:?}\n{text}");
            }
        }
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn andersen_is_within_steensgaard() {
    check_ascending(&[ANDERSEN, STEENSGAARD]);
}

#[test]
fn datalog_equals_the_worklist() {
    check_ascending(&[Method::Datalog, ANDERSEN, Method::Datalog]);
}

#[test]
fn longer_call_strings_lose_nothing() {
    let [two, one] = [2, 1].map(Context::Call);
    check_ascending(&[
        sensitive(two, 2),
        sensitive(two, 1),
        sensitive(two, 0),
        sensitive(one, 0),
        ANDERSEN,
    ]);
}

#[test]
fn objects_and_types_lose_nothing() {
    let (object, by_type) = (Context::Object, Context::Type);
    check_ascending(&[sensitive(object(2), 1), sensitive(object(1), 0), ANDERSEN]);
    check_ascending(&[sensitive(by_type(2), 1), sensitive(by_type(1), 0), ANDERSEN]);
}

#[test]
fn every_analysis_covers_real_runs() {
    let methods = [
        ANDERSEN,
        STEENSGAARD,
        Method::Datalog,
        Method::Cfa,
        sensitive(Context::Call(2), 1),
        sensitive(Context::Object(2), 1),
        sensitive(Context::Type(1), 0),
    ];
    let mut seen = BTreeMap::new();
    for (seed, text, program) in programs(300) {
        let (bodies, limits) = (program.bodies(), Limits { steps: Some(500), ..Limits::default() });
        let input: Vec<_> = tip_generator::inputs(seed).into_iter().map(IBig::from).collect();
        for method in methods {
            let solution = Solution::by(&program, method);
            let functions = program.functions.iter();
            let aliases =
                functions.map(|(name, it)| (name, solution.aliases(name, &it.cfg))).collect();
            let mut oracle = Oracle {
                text: &text,
                program: &program,
                method,
                solution: &solution,
                aliases,
                seen: &mut seen,
            };
            tip_interp::observe(&bodies, &input, &limits, |event, state| {
                oracle.check(event, state)
            });
        }
    }
    let claims: Vec<_> = seen.keys().copied().collect();
    assert_eq!(claims, ["access", "call", "escape", "pointer", "reachable local"], "{seen:?}");
}

struct Oracle<'a> {
    text: &'a str,
    program: &'a Program,
    method: Method,
    solution: &'a Solution,
    aliases: BTreeMap<&'a Name, Aliases>,
    /// How often each kind of claim was tested.
    seen: &'a mut BTreeMap<&'static str, usize>,
}

impl Oracle<'_> {
    fn check(&mut self, event: Event, state: &State) {
        let frame = state.frame();
        match event {
            Event::Reached(node) if node.kind == NodeKind::Entry => {
                for (_, name, value) in frame.variables() {
                    let root =
                        Root::Variable { function: frame.function().clone(), name: name.clone() };
                    self.holds(&root.into(), value);
                }
                if let Some(caller) = state.frames().nth(1) {
                    let callees = self.aliases[caller.function()].callees(self.call(caller));
                    self.claim("call", callees.contains(frame.function()), frame.function());
                }
            }
            Event::Allocated(block) => {
                block.cells().for_each(|value| self.holds(&self.root(block.owner()).into(), value))
            }
            Event::Read { cell, value, .. } | Event::Wrote { cell, value, .. } => {
                let touched = Cell {
                    root: self.root(cell.owner()),
                    fields: cell.fields().cloned().collect(),
                };
                self.holds(&touched, value);
                if self.method != Method::Cfa {
                    self.access(&touched, cell.owner(), state);
                }
            }
            Event::Returning(value) if self.method != Method::Cfa => {
                let mut reached = BTreeSet::new();
                reach(value, &mut reached);
                let outside = state.frames().skip(1).flat_map(Frame::variables);
                outside.for_each(|(_, _, value)| reach(value, &mut reached));
                for owner in reached {
                    if let Owner::Variable { function, decl, activation } = owner
                        && activation == frame.activation()
                    {
                        let name = &self.program.functions[function].body.ast[decl];
                        self.claim("escape", self.solution.escaping(function).contains(name), name);
                    }
                }
            }
            _ => {}
        }
    }

    fn holds(&mut self, cell: &Cell, value: Value) {
        let follows_pointers = self.method != Method::Cfa;
        let target = match value.kind() {
            Kind::Function(name) => Root::Function(name.clone()).into(),
            Kind::Pointer(pointer) if follows_pointers => {
                Cell { root: self.root(pointer.block().owner()), fields: pointer.fields().into() }
            }
            Kind::Array(block) | Kind::Reference(block) if follows_pointers => {
                self.root(block.owner()).into()
            }
            Kind::Record(record) => {
                for (field, value) in record.fields() {
                    let mut inner = cell.clone();
                    inner.fields.push(field.clone());
                    self.holds(&inner, value);
                }
                return;
            }
            _ => return,
        };
        if follows_pointers || cell.fields.is_empty() {
            self.claim(
                "pointer",
                self.solution.points_to(cell).contains(&target),
                &(cell, &target),
            );
        }
    }

    fn access(&mut self, touched: &Cell, owner: Owner, state: &State) {
        if let Owner::Variable { function, decl, activation } = owner {
            if activation == state.frame().activation() {
                return;
            }
            let frame = state.frames().find(|frame| frame.activation() == activation).unwrap();
            let locals = self.aliases[function].reachable_locals(self.call(frame));
            self.claim("reachable local", locals.contains(&Cfg::var_of(decl)), touched);
        }
        let function = state.frame().function();
        let mut addresses = self.program.functions[function].cfg.addresses.iter();
        let is_covered =
            addresses.any(|(id, _)| self.aliases[function].cells(id).contains(touched));
        self.claim("access", is_covered, touched);
    }

    /// The call that a frame is waiting for.
    fn call(&self, frame: Frame) -> InstrId {
        let is_it =
            |instr: &Instr| matches!(instr, Instr::Call { at, .. } if Some(*at) == frame.at());
        self.program.functions[frame.function()].cfg.instrs.iter().position(is_it).unwrap()
    }

    fn root(&self, owner: Owner) -> Root {
        match owner {
            Owner::Variable { function, decl, .. } => {
                let name = self.program.functions[function].body.ast[decl].clone();
                Root::Variable { function: function.clone(), name }
            }
            Owner::Allocation { function, site, .. } => {
                let site =
                    self.program.functions[function].cfg.sites.iter().position(|&it| it == site);
                Root::Allocation { function: function.clone(), site: site.unwrap() }
            }
        }
    }

    fn claim(&mut self, kind: &'static str, holds: bool, subject: &dyn std::fmt::Debug) {
        assert!(holds, "{:?} misses the {kind} {subject:?}\n{}", self.method, self.text);
        *self.seen.entry(kind).or_default() += 1;
    }
}

fn reach<'a>(value: Value<'a>, reached: &mut BTreeSet<Owner<'a>>) {
    let block: Block = match value.kind() {
        Kind::Pointer(pointer) => pointer.block(),
        Kind::Array(block) | Kind::Reference(block) => block,
        Kind::Record(record) => {
            return record.fields().for_each(|(_, value)| reach(value, reached));
        }
        _ => return,
    };
    if reached.insert(block.owner()) {
        block.cells().for_each(|value| reach(value, reached));
    }
}
