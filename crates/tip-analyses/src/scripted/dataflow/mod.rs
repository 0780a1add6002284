//! The dataflow form: a script gives the lattice of whole states, and a transfer function for each
//! node. Each function is analysed alone.

mod framework;
mod tables;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use tip_ir::NodeId;
use tip_script::{Datum, Problem, ProblemKind, Set};

use super::session::{is_something, is_truth};
use super::syntax::{Code, Part};
use super::{Scripted, Session};
use crate::{Row, Shown, Subject, World};

/// A dataflow script at work on one function. A method that gives `None` has met a hole or a mistake.
#[derive(Clone)]
pub struct DataflowScript(Arc<Shared>);

/// Each state that a node was given, with what it made of that.
type Transfers = Vec<(Datum, Option<Datum>)>;

struct Shared {
    session: Session,
    code: Arc<Code>,
    bottom: Option<Datum>,
    boundary: Option<Datum>,
    /// By node.
    transfers: Vec<Mutex<Transfers>>,
    /// The place of each variable and expression in a set that is shown.
    ranks: FxHashMap<String, usize>,
    gen_and_kill: OnceLock<Vec<Option<[Set; 2]>>>,
}

impl DataflowScript {
    pub fn new(function: &Subject, world: &dyn World) -> Self {
        let scripted = world.script();
        Self::of(Code::new(function, &scripted.script, world), scripted)
    }

    /// With a budget of its own, for calls that the analysis did not make.
    pub fn afresh(&self) -> Self {
        Self::of(self.0.code.clone(), self.session().scripted.clone())
    }

    fn of(code: Arc<Code>, scripted: Arc<Scripted>) -> Self {
        let function = &code.function;
        let session = Session::new(scripted, function.cfg.blocks.len());
        let f = [code.piece(Part::Function)];
        let bottom = session.call_once("bottom", &f, is_something);
        let boundary = session.call_once("boundary", &f, |it| is_like(it, bottom.as_ref()));
        let ranks = code.variables.iter().chain(&code.expressions).cloned().zip(0..).collect();
        let transfers = function.cfg.nodes.iter().map(|_| Default::default()).collect();
        Self(Arc::new(Shared {
            session,
            code,
            bottom,
            boundary,
            transfers,
            ranks,
            gen_and_kill: OnceLock::new(),
        }))
    }

    pub fn session(&self) -> &Session {
        &self.0.session
    }

    pub fn bottom(&self) -> Option<&Datum> {
        self.0.bottom.as_ref()
    }

    pub fn at_boundary(&self) -> Option<&Datum> {
        self.0.boundary.as_ref()
    }

    /// Calls the script even where the lattice laws would give the answer.
    pub fn join(&self, a: &Datum, b: &Datum) -> Option<Datum> {
        self.session().call("join", &[a.clone(), b.clone()], |it| is_like(it, self.bottom()))
    }

    pub fn apply(&self, node: NodeId, state: &Datum) -> Option<Datum> {
        if let Some((_, known)) = self.seen_at(node).iter().rfind(|(it, _)| it == state) {
            return known.clone().filter(|_| !self.session().is_stopped());
        }
        let arguments = [self.0.code.piece(Part::Node(node)), state.clone()];
        let result =
            self.session().call_once("transfer", &arguments, |it| is_like(it, self.bottom()));
        self.seen_at(node).push((state.clone(), result.clone()));
        result
    }

    fn seen_at(&self, node: NodeId) -> MutexGuard<'_, Transfers> {
        self.0.transfers[node].lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the state describes a run in which the variables have these values.
    pub fn covers(&self, state: &Datum, values: Datum) -> Option<bool> {
        let result = self.session().call("covers", &[state.clone(), values], is_truth);
        result.map(|it| it == Datum::Bool(true))
    }

    /// Whether the node keeps the order of the two states, if the first is below the second.
    pub fn check_monotone(&self, node: NodeId, lower: &Datum, higher: &Datum) -> Option<Problem> {
        (self.join(lower, higher)? == *higher).then_some(())?;
        let (result, other) = (self.apply(node, lower)?, self.apply(node, higher)?);
        (result != other && self.join(&result, &other)? != other).then(|| {
            let piece = self.0.code.piece(Part::Node(node));
            let [lower, higher_text, result, other] = [lower, higher, &result, &other].map(|it| self.shown(it));
            let message = format!(
                "`transfer` is not monotone: at `{piece}` it makes {result} of {lower}, but {other} \
                 of the larger {higher_text}"
            );
            let line = self.session().script().line_of_result("transfer", &[piece, higher.clone()]);
            Problem::new(ProblemKind::Monotone, line, message)
        })
    }

    pub fn shown(&self, state: &Datum) -> Shown {
        let is_custom = self.session().script().defines("show", 1);
        let custom = is_custom
            .then(|| self.session().call("show", std::slice::from_ref(state), is_something));
        self.show_datum(custom.flatten().as_ref().unwrap_or(state))
    }

    pub(super) fn show_datum(&self, datum: &Datum) -> Shown {
        match datum {
            Datum::Set(set) => Shown::Set(self.listed(set.iter())),
            Datum::Record(fields) => {
                let mut rows: Vec<_> = fields.iter().collect();
                rows.sort_by_key(|(name, _)| self.rank(name));
                let row = |(name, value): (&String, _)| {
                    (Row::of(Datum::from(&**name).to_string()), self.show_datum(value))
                };
                Shown::Map(rows.into_iter().map(row).collect())
            }
            other if other.to_string() == "⊤" => Shown::Top,
            other => Shown::Value(other.to_string()),
        }
    }

    /// Variables and expressions come in the order of the program, and `x@3` by its line.
    fn listed<'a>(&self, members: impl Iterator<Item = &'a Datum>) -> Vec<String> {
        let mut texts: Vec<_> = members.map(Datum::to_string).collect();
        texts.sort_by_cached_key(|text| self.rank(text));
        texts
    }

    fn rank(&self, text: &str) -> (usize, usize) {
        let located =
            text.rsplit_once('@').and_then(|(name, line)| Some((name, line.parse().ok()?)));
        let (name, line) = located.unwrap_or((text, 0));
        (line, self.0.ranks.get(name).copied().unwrap_or(usize::MAX))
    }

    /// Every fact that there is, if states are sets: all variables or all expressions if it has
    /// only those, and otherwise all that the run has met.
    fn facts(&self) -> Option<Set> {
        let Datum::Set(bottom) = self.bottom()? else { return None };
        let mut met = BTreeSet::from_iter(bottom.iter().cloned());
        for node in 0..self.0.transfers.len() {
            for (_, result) in self.seen_at(node).iter() {
                if let Some(Datum::Set(set)) = result {
                    met.extend(set.iter().cloned());
                }
            }
        }
        let of = |texts: &[String]| BTreeSet::from_iter(texts.iter().map(|it| Datum::from(&**it)));
        let whole = [of(&self.0.code.variables), of(&self.0.code.expressions)];
        Some(whole.into_iter().find(|all| met.is_subset(all)).unwrap_or(met).into_iter().collect())
    }
}

/// A state of another type than `bottom(f)` is a slip, if that is a set or a map. Elements with
/// names, such as "⊤", may stand beside those.
fn is_like(state: &Datum, bottom: Option<&Datum>) -> Result<(), &'static str> {
    match (bottom, state) {
        (Some(Datum::Set(_)), Datum::Set(_)) | (Some(Datum::Record(_)), Datum::Record(_)) => Ok(()),
        (_, Datum::Text(name)) if ["⊤", "top"].contains(&name.as_str()) => Ok(()),
        (Some(Datum::Set(_)), _) => Err("a set, as `bottom` does"),
        (Some(Datum::Record(_)), _) => Err("a map, as `bottom` does"),
        _ => is_something(state),
    }
}
