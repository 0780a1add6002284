//! The program as a script sees it: functions, nodes and trees, each with its properties.

use std::fmt;
use std::sync::Arc;

use tip_ir::ast::{BinaryOp, DeclId, Expr, ExprId, Stmt};
use tip_ir::{Binding, Builtin, Name, NodeId, NodeKind, SiteId, index_of};
use tip_script::{Datum, Object, Script};

use super::effects::Effects;
use crate::{Subject, World};

/// All that is worked out about one function.
pub(super) struct Code {
    pub function: Subject,
    /// By node, its sets.
    sets: Vec<[Datum; SETS.len()]>,
    /// Both in the order in which the built-in analyses list them.
    pub variables: Vec<String>,
    pub expressions: Vec<String>,
    /// By node. Empty unless the script reads them.
    lines: Vec<usize>,
}

const SETS: [&str; 6] = ["read", "assigned", "may_assign", "declared", "computed", "changed"];

impl Code {
    pub fn new(function: &Subject, script: &Script, world: &dyn World) -> Arc<Self> {
        let (effects, expressions) = Effects::of_function(function, world);
        let sets = |it: &Effects| {
            let [read, assigned, may_assign, declared] =
                [&it.read, &it.assigned, &it.may_assign, &it.declared]
                    .map(|it| function.names_of(it.iter()));
            let [computed, changed] = [&it.computed, &it.changed].map(|it| expressions.texts(it));
            [read, assigned, may_assign, declared, computed, changed].map(Datum::set_of)
        };
        Arc::new(Self {
            function: function.clone(),
            sets: effects.iter().map(sets).collect(),
            variables: function.names_of(0..index_of(function.cfg.result)),
            expressions: expressions.texts(&(0..expressions.count()).collect()),
            lines: if script.uses("line") { world.lines(&function.name) } else { Vec::new() },
        })
    }

    pub fn piece(self: &Arc<Self>, part: Part) -> Datum {
        Datum::object(Piece { code: self.clone(), part })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Function,
    Node(NodeId),
    /// What the node does.
    Tree(NodeId),
    Expr(ExprId),
    Variable(DeclId),
    /// The cell that an `alloc` makes.
    Cell(SiteId),
    /// What the function returns.
    Result,
}

pub(super) struct Piece {
    pub code: Arc<Code>,
    pub part: Part,
}

/// A property's value is made only if it is asked for.
type Properties<'a> = Vec<(&'static str, Box<dyn Fn() -> Datum + 'a>)>;

macro_rules! properties {
    ($($name:literal: $value:expr),* $(,)?) => {
        vec![$(($name, Box::new(move || Datum::from($value)) as Box<dyn Fn() -> Datum + '_>)),*]
    };
}

impl Piece {
    fn expr(&self, id: ExprId) -> Datum {
        self.code.piece(self.code.function.body.variable(id).map_or(Part::Expr(id), Part::Variable))
    }

    fn exprs(&self, ids: &[ExprId]) -> Datum {
        Datum::list(ids.iter().map(|&id| self.expr(id)))
    }

    fn variables(&self, decls: &[DeclId]) -> Datum {
        Datum::list(decls.iter().map(|&decl| self.code.piece(Part::Variable(decl))))
    }

    fn of_function(&self) -> Properties<'_> {
        let (code, params) = (&self.code, &self.code.function.body.ast.params);
        properties! {
            "kind": "function",
            "name": code.function.name.as_str(),
            "variables": Datum::set_of(&code.variables),
            "parameters": Datum::set_of(code.variables.iter().take(params.len())),
            "expressions": Datum::set_of(&code.expressions),
            "formals": self.variables(params),
            "result": code.piece(Part::Result),
        }
    }

    fn of_node(&self, node: NodeId) -> Properties<'_> {
        let code = &self.code;
        let mut all = properties! {
            "kind": code.function.cfg.nodes[node].kind.name(),
            "line": code.lines.get(node).map_or(Datum::Nothing, |&line| Datum::Int(line as i64)),
            "tree": code.piece(Part::Tree(node)),
            "subexpressions": self.exprs(&self.evaluated_in(node)),
            "function": code.piece(Part::Function),
        };
        for (name, set) in SETS.into_iter().zip(&code.sets[node]) {
            all.push((name, Box::new(|| set.clone())));
        }
        all
    }

    fn of_tree(&self, node: NodeId) -> Properties<'_> {
        let Subject { body, cfg, .. } = &self.code.function;
        let (kind, stmt) = (cfg.nodes[node].kind, cfg.nodes[node].stmt.map(|it| &body.ast[it]));
        let with_value =
            |kind: &'static str, value| properties! { "kind": kind, "value": self.expr(value) };
        match stmt {
            None => properties! { "kind": kind.name() },
            Some(Stmt::Var(decls)) => {
                properties! { "kind": "var", "variables": self.variables(decls) }
            }
            Some(&Stmt::Assign { target, value }) => {
                properties! { "kind": "assign", "target": self.expr(target), "value": self.expr(value) }
            }
            Some(&Stmt::ForRange { target, start, .. }) if kind == NodeKind::LoopStart => {
                properties! { "kind": "assign", "target": self.expr(target), "value": self.expr(start) }
            }
            Some(&(Stmt::If { condition, .. } | Stmt::While { condition, .. })) => {
                with_value("condition", condition)
            }
            Some(&Stmt::Call(value)) => with_value("call", value),
            Some(&Stmt::Output(value)) => with_value("output", value),
            Some(&Stmt::Error(value)) => with_value("error", value),
            Some(&Stmt::Assert(value)) => with_value("assert", value),
            Some(&Stmt::Return(value)) => with_value("return", value),
            Some(_) => properties! { "kind": "other" },
        }
    }

    fn of_expr(&self, id: ExprId) -> Properties<'_> {
        let Subject { body, cfg, .. } = &self.code.function;
        let unary = |kind: &'static str, operand| properties! { "kind": kind, "operand": self.expr(operand) };
        let cell = move || {
            let site = cfg.sites.iter().position(|&it| it == id);
            site.map_or(Datum::Nothing, |site| self.code.piece(Part::Cell(site)))
        };
        match &body.ast[id] {
            Expr::Int(n) => properties! {
                "kind": "integer",
                "value": i64::try_from(n).map_or(Datum::Nothing, Datum::Int),
            },
            Expr::Name(name) if body.binding(id) == Some(Binding::Function) => {
                properties! { "kind": "function", "name": name.as_str() }
            }
            Expr::Name(_)
                if body.builtin(id) == Some(Builtin::Malloc) && cfg.sites.contains(&id) =>
            {
                properties! { "kind": "alloc", "operand": Datum::Nothing, "cell": cell() }
            }
            Expr::Input => properties! { "kind": "input" },
            Expr::Null => properties! { "kind": "null" },
            &Expr::Alloc(operand) => properties! {
                "kind": "alloc",
                "operand": operand.map_or(Datum::Nothing, |it| self.expr(it)),
                "cell": cell(),
            },
            &Expr::Deref(operand) => unary("deref", operand),
            &Expr::AddressOf(operand) => unary("address", operand),
            &Expr::Negate(operand) => unary("negate", operand),
            &Expr::Not(operand) => unary("not", operand),
            &Expr::Binary { op, left, right } => properties! {
                "kind": "binary",
                "op": BinaryOp::symbol(op),
                "left": self.expr(left),
                "right": self.expr(right),
            },
            Expr::Call { callee, args } => {
                properties! { "kind": "call", "callee": self.expr(*callee), "arguments": self.exprs(args) }
            }
            Expr::Field { record, name } => {
                properties! { "kind": "field", "operand": self.expr(*record), "name": name.as_str() }
            }
            Expr::Record(fields) => properties! {
                "kind": "record",
                "fields": Datum::Record(Arc::new(
                    fields.iter().map(|(name, value)| (name.to_string(), self.expr(*value))).collect(),
                )),
            },
            other => {
                let mut operands = Vec::new();
                other.for_each_operand(|it| operands.push(it));
                properties! { "kind": "other", "operands": self.exprs(&operands) }
            }
        }
    }

    /// The expressions whose values the node computes, operands first. The `*p` of `*p = …` or
    /// `&*p` is a place and not a value, but its `p` is one.
    fn evaluated_in(&self, node: NodeId) -> Vec<ExprId> {
        let Subject { body, cfg, .. } = &self.code.function;
        let (ast, kind) = (&body.ast, cfg.nodes[node].kind);
        let Some(stmt) = cfg.nodes[node].stmt.map(|it| &ast[it]) else { return Vec::new() };
        // A `for` has three nodes, of which the first stands for it.
        if matches!(stmt, Stmt::ForRange { .. } | Stmt::ForEach { .. })
            && kind != NodeKind::LoopStart
        {
            return Vec::new();
        }
        let mut pending: Vec<_> =
            stmt.expressions().map(|it| (it, Some(it) == stmt.target())).collect();
        let mut found = Vec::new();
        while let Some((id, is_place)) = pending.pop() {
            found.extend((!is_place).then_some(id));
            let has_place = matches!(ast[id], Expr::AddressOf(_))
                || is_place && matches!(ast[id], Expr::Field { .. });
            ast[id].for_each_operand(|operand| pending.push((operand, has_place)));
        }
        found.reverse();
        found
    }
}

impl Object for Piece {
    fn property(&self, name: &str) -> Result<Datum, String> {
        let ast = &self.code.function.body.ast;
        let mut all = match self.part {
            Part::Function => self.of_function(),
            Part::Node(node) => self.of_node(node),
            Part::Tree(node) => self.of_tree(node),
            Part::Expr(id) => self.of_expr(id),
            Part::Variable(decl) => properties! { "kind": "variable", "name": ast[decl].as_str() },
            Part::Cell(_) => properties! { "kind": "cell" },
            Part::Result => properties! { "kind": "result" },
        };
        all.push(("text", Box::new(|| self.to_string().as_str().into())));
        look_up(self, &all, name)
    }
}

fn look_up(owner: &dyn fmt::Display, all: &Properties, name: &str) -> Result<Datum, String> {
    all.iter().find(|(it, _)| *it == name).map(|(_, value)| value()).ok_or_else(|| {
        let names: Vec<_> = all.iter().map(|(name, _)| *name).collect();
        format!("`{owner}` has no property `{name}`; it has {}", names.join(", "))
    })
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Subject { name, body, cfg, .. } = &self.code.function;
        match self.part {
            Part::Function => f.write_str(name),
            Part::Node(node) | Part::Tree(node) => f.write_str(&cfg.nodes[node].text(&body.ast)),
            Part::Expr(id) => f.write_str(&body.ast.print_expr(id)),
            Part::Variable(decl) => f.write_str(&body.ast[decl]),
            Part::Cell(site) => write!(f, "alloc {} of {name}", site + 1),
            Part::Result => write!(f, "result of {name}"),
        }
    }
}

/// What the constraints of one node may need to know of the others.
pub(super) struct Program {
    /// Sorted by name.
    pub functions: Vec<Arc<Code>>,
}

impl Program {
    pub fn number(&self, function: &Name) -> Option<usize> {
        self.functions.binary_search_by(|code| code.function.name.cmp(function)).ok()
    }
}

impl Object for Program {
    fn property(&self, name: &str) -> Result<Datum, String> {
        let functions = &self.functions;
        let all = properties! {
            "functions": Datum::list(functions.iter().map(|code| code.piece(Part::Function))),
        };
        look_up(self, &all, name)
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("program")
    }
}
