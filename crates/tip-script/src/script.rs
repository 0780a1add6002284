//! A compiled script, and calls of its functions.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use rhai::{
    AST, ASTNode, CallFnOptions, Dynamic, EvalAltResult, Expr, ParseError, ParseErrorType,
    Position, Scope, Stmt,
};

use crate::engine::ENGINE;
use crate::meter::{self, Call, Outcome};
use crate::problem::{innermost, reworded};
use crate::{Datum, Problem, ProblemKind, Stop};

pub const MAX_SCRIPT_BYTES: usize = 128 << 10;

/// Rhai's walk visits an arm once for each of its labels, so nested `switch`es multiply.
const MAX_VISITS: usize = 1 << 19;

pub struct Script {
    ast: AST,
    surroundings: Arc<Surroundings>,
    /// The lines with a `todo()`.
    holes: BTreeSet<usize>,
    /// The functions that it calls and the properties that it reads.
    used: BTreeSet<String>,
}

/// What the engine's hooks need to know of the script that runs.
#[derive(Clone, Default)]
pub(crate) struct Surroundings {
    pub constants: BTreeMap<String, Dynamic>,
    /// Each `todo()` that is an entry of an array or a map.
    pub entry_holes: Vec<Position>,
}

pub struct Called {
    pub result: Result<Datum, Stop>,
    pub steps: usize,
}

impl Script {
    /// Also runs the statements outside its functions, for their constants.
    pub fn compile(text: &str) -> Result<Self, Problem> {
        if text.len() > MAX_SCRIPT_BYTES {
            let message = format!("a script may have at most {} KiB", MAX_SCRIPT_BYTES >> 10);
            return Err(Problem::new(ProblemKind::Limit, 1, message));
        }
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let compile = || ENGINE.compile(&text).map_err(|error| syntax_error(&error, &text));
        let ast = tip_syntax::with_room_for(4 * meter::STACK_BYTES, compile)?;
        let (surroundings, holes, used) = Default::default();
        let mut script = Self { ast, surroundings, holes, used };
        script.survey();
        let mut scope = Scope::new();
        let run = || {
            ENGINE.run_ast_with_scope(&mut scope, &script.ast)?;
            meter::weigh(scope.iter_raw().map(|(.., value)| value))
        };
        script.run(None, run).0.map_err(Stop::into_problem)?;
        // A closure could change what it has captured, and so keep something between calls.
        let is_kept =
            |(_, is_constant, value): &(_, bool, Dynamic)| *is_constant && is_plain(value);
        let constants = scope.iter().filter(is_kept).map(|(name, _, it)| (name.to_string(), it));
        Arc::make_mut(&mut script.surroundings).constants = constants.collect();
        Ok(script)
    }

    fn survey(&mut self) {
        let (mut visits, surroundings) = (0, Arc::make_mut(&mut self.surroundings));
        self.ast.walk(&mut |path: &[ASTNode]| {
            let (name, position) = match path.last() {
                Some(
                    ASTNode::Stmt(Stmt::FnCall(call, position))
                    | ASTNode::Expr(Expr::FnCall(call, position) | Expr::MethodCall(call, position)),
                ) => (call.name.as_str(), *position),
                Some(ASTNode::Expr(Expr::Property(property, position))) => {
                    (property.2.as_str(), *position)
                }
                Some(ASTNode::Expr(Expr::StringConstant(text, position)))
                    if matches!(path, [.., ASTNode::Expr(Expr::Index(..)), _]) =>
                {
                    (text.as_str(), *position)
                }
                _ => ("", Position::NONE),
            };
            if name == "todo" {
                self.holes.extend(position.line());
                if let [.., ASTNode::Expr(Expr::Array(..) | Expr::Map(..)), _] = path {
                    surroundings.entry_holes.push(position);
                }
            }
            if !self.used.contains(name) {
                self.used.insert(name.into());
            }
            visits += 1;
            visits < MAX_VISITS
        });
    }

    /// The names of its functions, each with its number of parameters.
    pub fn functions(&self) -> BTreeSet<(&str, usize)> {
        self.ast.iter_functions().map(|it| (it.name, it.params.len())).collect()
    }

    pub fn defines(&self, function: &str, parameters: usize) -> bool {
        self.ast.shared_lib().get_script_fn(function, parameters).is_some()
    }

    /// Whether it calls a function, or reads a property, of that name.
    pub fn uses(&self, name: &str) -> bool {
        self.used.contains(name)
    }

    pub fn holes(&self) -> impl Iterator<Item = Problem> {
        self.holes.iter().copied().map(Problem::hole)
    }

    /// Where the function starts, or 1 if there is none.
    pub fn line_of(&self, function: &str) -> usize {
        let named = self.functions().into_iter().filter(|(name, _)| *name == function);
        let found =
            named.filter_map(|(name, count)| self.ast.shared_lib().get_script_fn(name, count));
        found.filter_map(|it| it.body.start_position().line()).min().unwrap_or(1)
    }

    pub fn call(&self, function: &str, arguments: &[Datum]) -> Called {
        let (result, _, steps, _) = self.run(None, || self.evaluate(function, arguments));
        Called { result, steps }
    }

    /// The line that gives this call its result: the last one on which that string is met, or else
    /// the last one that runs.
    pub fn line_of_result(&self, function: &str, arguments: &[Datum]) -> usize {
        let (result, call, _, last) =
            self.run(Some(Vec::new()), || self.evaluate(function, arguments));
        let mut literals = call.literals.into_iter().flatten();
        let written = literals.rfind(|(text, _)| result == Ok(Datum::Text(text.clone())));
        written.map_or(last.max(1), |(_, line)| line)
    }

    fn evaluate(&self, function: &str, arguments: &[Datum]) -> Outcome<Datum> {
        let arguments: Vec<_> = arguments.iter().map(Datum::to_dynamic).collect();
        let (options, scope) = (CallFnOptions::new().eval_ast(false), &mut Scope::new());
        let result = ENGINE.call_fn_with_options(options, scope, &self.ast, function, arguments)?;
        Datum::from_dynamic(&result)
    }

    /// Also gives the call's record, its steps and its last line.
    fn run<T>(
        &self,
        literals: Option<Vec<(rhai::ImmutableString, usize)>>,
        work: impl FnOnce() -> Outcome<T>,
    ) -> (Result<T, Stop>, Call, usize, usize) {
        let call = Call { surroundings: self.surroundings.clone(), literals, ..Call::default() };
        // Such as `sort` with a comparison that is no order.
        let survive = || {
            catch_unwind(AssertUnwindSafe(work))
                .unwrap_or_else(|_| Err("Rhai cannot carry this out".into()))
        };
        let (result, mut call, steps, line) = meter::measure(call, survive);
        let result = match (call.end.take(), result) {
            (Some(problem), _) => Err(problem.into()),
            (None, result) => result.map_err(|error| self.explain(*error, line, call.last_hole)),
        };
        (result, call, steps, line)
    }

    fn explain(&self, error: EvalAltResult, last_line: usize, last_hole: Option<usize>) -> Stop {
        let mut error = innermost(error);
        let line = error.take_position().line().unwrap_or(last_line);
        let message = error.to_string();
        let hole = last_hole.or(self.holes.first().copied()).filter(|_| message.contains("todo()"));
        Stop::Problem(match error {
            EvalAltResult::ErrorStackOverflow(_) => meter::too_deep(last_line),
            EvalAltResult::ErrorDataTooLarge(..) | EvalAltResult::ErrorTooManyVariables(_) => {
                meter::too_large(last_line)
            }
            EvalAltResult::ErrorArithmetic(..)
                if message.contains("overflow") && !message.contains("zero") =>
            {
                return Stop::Overflow(line);
            }
            _ => hole.map_or_else(|| Problem::error(line, reworded(&message)), Problem::hole),
        })
    }
}

fn is_plain(value: &Dynamic) -> bool {
    let mut has_closure = false;
    value.clone().deep_scan(|part| has_closure |= part.is_fnptr());
    !has_closure
}

fn syntax_error(error: &ParseError, text: &str) -> Problem {
    // An error at the very end may have no place, or one past the last line.
    let last = text.lines().count();
    let line = error.position().line().map_or(last, |line| line.min(last));
    match error.err_type() {
        ParseErrorType::ExprTooDeep | ParseErrorType::LiteralTooLarge(..) => {
            Problem::new(ProblemKind::Limit, line, reworded(&error.err_type().to_string()))
        }
        ParseErrorType::Reserved(word) if word == "import" => {
            Problem::error(line, "a script cannot `import`: it reads no other file")
        }
        other => Problem::error(line, reworded(&other.to_string())),
    }
}
