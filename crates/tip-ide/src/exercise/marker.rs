//! Marks answers against the result of the analysis, and words the marks.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use tip_analyses::marking::{
    ContextPart, Judge, Judgement, Verdict, context_key, context_parts, entry_names,
};
use tip_analyses::{
    CallStep, Labels, OptionName, Phase, ProgramConstraint, Row, Shown, Side, TraceStep,
};
use tip_ir::ast::Stmt;
use tip_ir::{NodeId, NodeKind};

use super::{Answer, Mark, MarkedAnswer};
use crate::text::shortened;
use crate::{Located, Snapshot, States, context_name};

const MAX_QUOTED_CHARACTERS: usize = 60;
const MAX_REASON_CHARACTERS: usize = 200;
/// A message names no more parts of an answer, contexts or constraints than this.
const MAX_NAMED: usize = 4;

impl Snapshot {
    /// Marks an answer for a node's state in the result.
    pub fn mark_state(&self, function: Located, node: NodeId, answer: &str) -> Mark {
        let marker = Marker::new(self);
        marker
            .with_key(function, |key| key.mark(node, answer, ""))
            .unwrap_or_else(|reason| marker.unmarked(&reason))
    }

    /// Marks an answer for what one step of the solver gives.
    pub fn mark_step(&self, function: Located, step: &TraceStep, answer: &str) -> Mark {
        let marker = Marker::new(self);
        let mark = |key: &Key| {
            let state = match &step.call {
                Some(CallStep::Call { entry, .. }) => entry.clone(),
                _ => with_row(step.new.clone(), "result", step.result.clone()),
            };
            let judgement = key.judge.judge(answer, &state, &[]);
            let problem = || match judgement.verdict {
                Verdict::Imprecise => "lies above what this step gives".into(),
                _ if step.widening.is_some() => "does not cover what widening gives".into(),
                _ => format!(
                    "breaks {}",
                    marker.named(&step.uses[step.uses.len().saturating_sub(1)..])
                ),
            };
            marker.worded(&judgement, problem)
        };
        marker.with_key(function, mark).unwrap_or_else(|reason| marker.unmarked(&reason))
    }
}

pub(super) struct Marker<'s> {
    snapshot: &'s Snapshot,
    labels: Box<dyn Labels + 's>,
    /// A script with a hole or a mistake gives ⊤, which is no key.
    script_failure: Option<String>,
    /// Only a wrong answer needs these two.
    constraints: OnceCell<Vec<ProgramConstraint>>,
    has_widened: OnceCell<bool>,
}

/// The answer key of one function.
pub(super) struct Key<'k> {
    marker: &'k Marker<'k>,
    function: Located<'k>,
    states: &'k States<'k>,
    pub judge: Judge<'k>,
    /// Empty for the checker, which chooses its own.
    pub contexts: Vec<String>,
}

impl<'s> Marker<'s> {
    pub fn new(snapshot: &'s Snapshot) -> Self {
        let (constraints, has_widened) = Default::default();
        let script_failure = (snapshot.script())
            .and_then(|script| Some(script.told(snapshot.script_problems().first()?)));
        Self {
            snapshot,
            labels: Box::new(snapshot.labels()),
            script_failure,
            constraints,
            has_widened,
        }
    }

    pub fn mark_all(&self, answers: &[Answer]) -> Vec<MarkedAnswer> {
        let function_of = |answer: &Answer| answer.place().map(|(name, _)| name.clone());
        let mut marks = Vec::new();
        for run in answers.chunk_by(|a, b| function_of(a) == function_of(b)) {
            let mark_run = |key: &Key| {
                let mark = |it: &Answer| Some(key.mark(it.subject?.1, &it.text, it.blank));
                run.iter().filter_map(mark).collect()
            };
            let marked = match run[0].subject {
                Some((function, _)) => self.with_key(function, mark_run),
                None => Err("no statement or condition is on its line".into()),
            };
            marks.extend(marked.unwrap_or_else(|reason| vec![self.unmarked(&reason); run.len()]));
        }
        self.point_to_earlier_mistakes(answers, &mut marks);
        let marked = |(it, mark): (&Answer, _)| MarkedAnswer {
            line: it.line,
            node: it.place().map(|(function, node)| (function.clone(), node)),
            text: it.text.clone(),
            mark,
        };
        answers.iter().zip(marks).map(marked).collect()
    }

    /// The error says why the function has no key.
    pub fn with_key<T>(
        &self,
        function: Located,
        work: impl FnOnce(&Key) -> T,
    ) -> Result<T, String> {
        let (snapshot, labels) = (self.snapshot, &*self.labels);
        if let Some(failure) = &self.script_failure {
            return Err(failure.clone());
        }
        let states = &snapshot.states(function).ok_or_else(|| {
            let name = snapshot.settings.analysis.name;
            format!("`{name}` has no state at each node, as `sign` and `live` have")
        })?;
        if function.body().has_errors() {
            return Err(format!("`{}` has a syntax or name error", function.key()));
        }
        let solved = snapshot.solved(function);
        let judge = Judge::new(function.key(), function.cfg(), states.view(), solved, labels);
        let contexts = solved.map(|it| it.contexts(labels)).unwrap_or_default();
        Ok(work(&Key { marker: self, function, states, judge, contexts }))
    }

    fn unmarked(&self, reason: &str) -> Mark {
        let message = format!("this answer cannot be marked: {reason}");
        Mark { verdict: Verdict::Unreadable, message }
    }

    /// `problem` continues a sentence about an answer that is wrong or imprecise.
    fn worded(&self, judgement: &Judgement, problem: impl FnOnce() -> String) -> Mark {
        let Judgement { verdict, parts, reason } = judgement;
        let quote = || {
            let parts = &parts[..parts.len().min(MAX_NAMED)];
            format!("`{}`", shortened(&parts.join(", "), MAX_QUOTED_CHARACTERS, "…"))
        };
        let reason = reason.as_ref().map(|it| shortened(it, MAX_REASON_CHARACTERS, "…"));
        let message = match (verdict, reason) {
            (Verdict::Correct, _) => "correct".into(),
            (Verdict::Missing, _) if parts.is_empty() => "there is no answer yet".into(),
            (Verdict::Missing, _) => format!("there is no value yet for {}", quote()),
            (Verdict::Unreadable, reason) => {
                format!("this answer cannot be read: {}", reason.unwrap_or_default())
            }
            (_, Some(reason)) => format!("{} {}; {reason}", quote(), problem()),
            (_, None) => format!("{} {}", quote(), problem()),
        };
        Mark { verdict: *verdict, message: self.snapshot.settings.spelled(&message).into() }
    }

    fn constraints(&self) -> &[ProgramConstraint] {
        self.constraints.get_or_init(|| self.snapshot.constraints())
    }

    /// Takes the indices of constraints.
    fn named(&self, indices: &[usize]) -> String {
        let numbered = |&index: &usize| {
            let text = &self.constraints().get(index)?.text;
            Some(format!("({}) {}", index + 1, shortened(text, MAX_REASON_CHARACTERS, "…")))
        };
        let named: Vec<String> = indices.iter().take(MAX_NAMED).filter_map(numbered).collect();
        match &named[..] {
            [] => "its node's constraint".into(),
            [only] => format!("constraint {only}"),
            _ => format!("one of the constraints {}", named.join("; ")),
        }
    }

    fn has_widened(&self) -> bool {
        let snapshot = self.snapshot;
        *self.has_widened.get_or_init(|| {
            let can_widen = snapshot.settings.analysis.options.contains(&OptionName::Widening);
            let trace = can_widen.then(|| snapshot.program_trace()).flatten();
            let mut steps = trace.iter().flat_map(|it| &it.functions).flat_map(|it| &it.steps);
            steps.any(|step| step.phase == Phase::Widening)
        })
    }

    /// One slip spoils the answers that are computed from it, so those say where to look first.
    fn point_to_earlier_mistakes(&self, answers: &[Answer], marks: &mut [Mark]) {
        let is_mistake = |mark: &Mark| matches!(mark.verdict, Verdict::Wrong | Verdict::Imprecise);
        let mistakes: BTreeMap<_, _> = (answers.iter().zip(&*marks))
            .filter(|(_, mark)| is_mistake(mark))
            .filter_map(|(answer, mark)| Some((answer.place()?, (answer.line, mark.verdict))))
            .collect();
        let is_forward = self.snapshot.defined_side() == Side::After;
        for (answer, mark) in answers.iter().zip(marks).filter(|(_, mark)| is_mistake(mark)) {
            let Some((function, node)) = answer.subject else { continue };
            let blocks = &function.cfg().blocks;
            let edges = blocks.iter().flat_map(|block| {
                block.exit.successors().into_iter().map(|next| (block.node, blocks[next].node))
            });
            // Edges that close a loop are left out, or two answers would blame each other.
            let mut sources = edges.filter(|(from, to)| from < to).filter_map(|(from, to)| {
                let (source, target) = if is_forward { (from, to) } else { (to, from) };
                mistakes.get(&(function.key(), source)).filter(|_| target == node)
            });
            if let Some((line, verdict)) = sources.find(|(_, verdict)| *verdict == mark.verdict) {
                let verdict = verdict.name();
                mark.message += &format!("; it builds on line {line}, which is {verdict} too");
            }
        }
    }
}

impl Key<'_> {
    /// The state that an answer for the node is about.
    pub fn state(&self, node: NodeId, context: Option<usize>) -> Shown {
        let side = self.marker.snapshot.defined_side();
        self.states.view().state(node, side, context, &*self.marker.labels)
    }

    /// The same, with the value that the node returns or prints, as its hint has it.
    pub fn solution(&self, node: NodeId, context: Option<usize>) -> Shown {
        let (view, labels) = (self.states.view(), &*self.marker.labels);
        let own = &self.function.cfg().nodes[node];
        let (name, value) = match own.stmt.map(|stmt| &self.function.ast()[stmt]) {
            Some(&Stmt::Return(expr)) => ("result", view.value_in(expr, context, labels)),
            Some(&Stmt::Output(expr)) => ("output", view.value_in(expr, context, labels)),
            _ if own.kind == NodeKind::Exit => ("result", view.result(context, labels)),
            _ => ("", None),
        };
        with_row(self.state(node, context), name, value)
    }

    /// A part without a context is about the join of all, which is `None`.
    pub fn contexts_of(&self, part: &ContextPart) -> Result<Vec<Option<usize>>, String> {
        let find = |name: &&str| {
            let key = context_key(name);
            let found = self.contexts.iter().position(|it| context_key(it) == key);
            found.map(Some).ok_or_else(|| {
                let is_by_calls = self.contexts.iter().all(|it| !it.starts_with('{'));
                let known = match self.contexts.len() {
                    1..=MAX_NAMED if is_by_calls => {
                        format!("; it has `{}`", self.contexts.join("`, `"))
                    }
                    _ => String::new(),
                };
                format!("`{}` has no context `{name}`{known}", self.function.key())
            })
        };
        if part.contexts.is_empty() {
            Ok(vec![None])
        } else {
            part.contexts.iter().map(find).collect()
        }
    }

    fn mark(&self, node: NodeId, answer: &str, blank: &str) -> Mark {
        // For each context that the blank names, the names that it wants there.
        let mut wanted = BTreeMap::new();
        for part in context_parts(blank).iter().filter(|part| !part.state.is_empty()) {
            let contexts = self.contexts_of(part).unwrap_or_default();
            wanted.extend(contexts.into_iter().map(|context| (context, entry_names(part.state))));
        }
        let mut judged = Vec::new();
        for part in context_parts(answer) {
            match self.contexts_of(&part) {
                Ok(contexts) => judged.extend(contexts.into_iter().map(|it| (it, part.state))),
                Err(reason) => {
                    return self.marker.worded(&Judgement::unreadable(reason), String::new);
                }
            }
        }
        // A hint has no marks where all contexts agree, and so an answer needs none.
        if let [(None, state)] = judged[..]
            && wanted.keys().any(Option::is_some)
        {
            judged = wanted.keys().map(|&context| (context, state)).collect();
        }
        let unanswered = wanted.keys().filter(|&&it| judged.iter().all(|&(other, _)| other != it));
        let unanswered: Vec<_> = unanswered.map(|&context| (context, "")).collect();
        let judge = |(context, state): (Option<usize>, &str)| {
            let required = wanted.get(&context).map_or(&[][..], Vec::as_slice);
            (context, self.judge.judge(state, &self.solution(node, context), required))
        };
        let all = judged.into_iter().chain(unanswered).map(judge);
        let gravest = all.rev().max_by_key(|(_, judgement)| judgement.verdict);
        let (context, judgement) = gravest.unwrap_or((None, Judgement::missing(None)));
        let problem = || self.problem(node, context, answer, judgement.verdict);
        let mut mark = self.marker.worded(&judgement, problem);
        if let Some(context) = context.filter(|_| mark.verdict != Verdict::Correct) {
            let name = self.marker.snapshot.settings.spelled(context_name(&self.contexts[context]));
            mark.message = format!("in context `{name}`, {}", mark.message);
        }
        mark
    }

    /// A result that is not the least solution may have a sound answer below it, so then it claims less.
    fn problem(
        &self,
        node: NodeId,
        context: Option<usize>,
        answer: &str,
        verdict: Verdict,
    ) -> String {
        let marker = self.marker;
        let approximation = match self.states {
            States::Checker(_) => Some("the checker finds"),
            _ if marker.has_widened() => Some("the analysis finds with widening"),
            _ if !marker.snapshot.notices(self.function).is_empty() => Some("the analysis finds"),
            _ if marker.snapshot.joins_paths(self.function) => {
                Some("the analysis finds path by path")
            }
            States::Course(_) => None,
        };
        match (verdict, approximation) {
            (Verdict::Imprecise, None) => "is sound, but not the least solution".into(),
            (Verdict::Imprecise, Some(found)) => {
                format!("is sound, but less precise than what {found}")
            }
            (_, None) => format!("breaks {}", marker.named(&self.broken(node, context, answer))),
            (_, Some(found)) => {
                let constraint = marker.named(&self.broken(node, context, answer));
                format!("does not cover what {found} for {constraint}")
            }
        }
    }

    /// The indices of the constraints that define the node's state. An entry has one for each call.
    fn broken(&self, node: NodeId, context: Option<usize>, answer: &str) -> Vec<usize> {
        let is_wrong = |context: &usize| {
            let solution = self.solution(node, Some(*context));
            self.judge.judge(answer, &solution, &[]).verdict == Verdict::Wrong
        };
        let context = context.or_else(|| (0..self.contexts.len()).find(is_wrong));
        let is_own = |it: &ProgramConstraint| {
            (&it.function, it.node, it.call) == (self.function.key(), Some(node), None)
                && (context.is_none() || it.context == context)
        };
        let all = self.marker.constraints().iter().enumerate();
        let mut own: Vec<usize> = all.filter(|(_, it)| is_own(it)).map(|(at, _)| at).collect();
        if self.function.cfg().nodes[node].kind != NodeKind::Entry {
            own.drain(..own.len().saturating_sub(1));
        }
        own
    }
}

/// A variable of that name wins.
fn with_row(mut state: Shown, name: &str, value: Option<Shown>) -> Shown {
    let value = value.filter(|it| !matches!(it, Shown::Map(_) | Shown::Unreachable));
    if let (Shown::Map(rows), Some(value)) = (&mut state, value)
        && rows.iter().all(|(row, _)| row.subject != name)
    {
        rows.push((Row::of(name), value));
    }
    state
}
