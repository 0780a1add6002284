//! All that the page shows at one moment, as it is sent. `page/types.js` describes the same fields.

use serde::Serialize;
use tip_analyses::{Kind, OptionName, ProgramConstraint};
use tip_ide::settings::{Messages, SETTINGS, Setting, Settings, Values};
use tip_ide::{Diagnostic, Highlight, Located, Snapshot, WordKind};
use tip_syntax::{ColumnUnit, Lines};

use crate::picture::{Value, svg};
use crate::studio::ScriptNotes;
use crate::views::{ByHand, Cursor, Detail, Figure, Operand, Question, Scope, Steps, Task, View};

/// A larger graph is cut to the part around the cursor.
const MAX_NODES: usize = 48;

/// What is written into the source.
#[derive(Serialize)]
pub struct Notes {
    /// Each with its line.
    hints: Vec<(usize, String)>,
    diagnostics: Vec<Problem>,
    constraints: Vec<Rule>,
    /// The names that the page cannot colour by their spelling: line, start, end and kind.
    words: Vec<(usize, usize, usize, &'static str)>,
    script: Option<ScriptNotes>,
}

/// One of the program's constraints.
#[derive(Clone, Serialize)]
pub struct Rule {
    index: usize,
    line: usize,
    /// With its number.
    text: String,
}

/// Columns count UTF-16 units from 0, as JavaScript does. `end` is on the same line.
#[derive(Serialize)]
pub struct Problem {
    line: usize,
    start: usize,
    end: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
    /// An input on which a run fails here.
    witness: Option<String>,
}

/// The settings in force, and what the page may change them to.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Menu {
    analysis: &'static str,
    /// Names and titles.
    analyses: Vec<(&'static str, &'static str)>,
    options: Vec<Choice>,
    /// Those that get a tab.
    views: Vec<View>,
    is_exercise: bool,
    /// A student can drive the worklist by hand.
    is_drivable: bool,
}

#[derive(Serialize)]
struct Choice {
    name: &'static str,
    help: &'static str,
    value: String,
    default: String,
    values: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    view: View,
    /// The cursor's line.
    pub line: usize,
    title: String,
    caption: String,
    /// Empty if there is nothing to draw, and then the caption says why.
    svg: String,
    pub nodes: Vec<Shown>,
    edges: Vec<Link>,
    /// How many nodes the whole graph has.
    pub size: usize,
    steps: Steps,
    by_hand: Option<ByHand>,
    variables: Vec<String>,
    chosen: Vec<String>,
    detail: Option<Detail>,
    /// Where the result is not what one would expect, and why.
    notices: Vec<String>,
    /// What it shows has a syntax error.
    is_broken: bool,
    #[serde(skip)]
    pub scope: Scope,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Shown {
    id: usize,
    key: String,
    pub line: Option<usize>,
    value: Value,
    given: Vec<Operand>,
    task: Option<Task>,
    is_lit: bool,
    is_gone: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Link {
    id: usize,
    key: String,
    /// That of the node that it leads to.
    line: Option<usize>,
    is_gone: bool,
}

impl Notes {
    /// Of the lines `first..=last`, which start at 1.
    pub fn new(snapshot: &Snapshot, rules: &[Rule], first: usize, last: usize) -> Self {
        let mut diagnostics = snapshot.diagnostics_for(messages(snapshot.settings()));
        if let Some(witnesses) = snapshot.witnesses(&diagnostics) {
            witnesses.search(&mut diagnostics, &|| snapshot.poll());
        }
        let rules = rules.iter().filter(|it| (first..=last).contains(&it.line));
        let notes = Self::with(snapshot, diagnostics.list, first, last);
        Self { constraints: rules.cloned().collect(), ..notes }
    }

    /// Without the constraints and the failing inputs, which a keystroke should not wait for.
    pub fn quick(snapshot: &Snapshot, first: usize, last: usize) -> Self {
        let diagnostics = snapshot.diagnostics_for(messages(snapshot.settings()));
        Self::with(snapshot, diagnostics.list, first, last)
    }

    fn with(snapshot: &Snapshot, diagnostics: Vec<Diagnostic>, first: usize, last: usize) -> Self {
        let lines = snapshot.lines();
        let (top, bottom) = (first.saturating_sub(1), last.saturating_sub(1));
        let hints = snapshot.value_hints(top, bottom).into_iter();
        let problems = diagnostics.into_iter().map(|it| Problem::new(lines, it));
        let word = |Highlight { span, kind, .. }| {
            let kind = match kind {
                WordKind::Function => "function",
                WordKind::Field => "field",
                WordKind::BuiltinFunction | WordKind::BuiltinValue => "builtin",
                _ => return None,
            };
            let [start, end] =
                [span.start, span.end].map(|it| lines.position(it, ColumnUnit::Utf16));
            Some((start.line + 1, start.column, end.column, kind))
        };
        let words = snapshot.highlights(lines.line_span(top).to(lines.line_span(bottom)));
        Self {
            hints: hints.map(|hint| (hint.line + 1, hint.text)).collect(),
            diagnostics: problems.filter(|it| (first..=last).contains(&it.line)).collect(),
            constraints: Vec::new(),
            words: words.into_iter().filter_map(word).collect(),
            script: ScriptNotes::new(snapshot),
        }
    }
}

impl Problem {
    pub fn new(lines: &Lines, diagnostic: Diagnostic) -> Self {
        let start = lines.position(diagnostic.span.start, ColumnUnit::Utf16);
        let end = diagnostic.span.end.min(lines.line_span(start.line).end);
        Self {
            line: start.line + 1,
            start: start.column,
            end: lines.position(end, ColumnUnit::Utf16).column,
            severity: diagnostic.severity.name(),
            code: diagnostic.code.name(),
            message: diagnostic.message,
            witness: diagnostic.witness.map(|input| input.join(" ")),
        }
    }
}

fn notices(Cursor { snapshot, function, .. }: Cursor) -> Vec<String> {
    let mut notices = snapshot.notices(function);
    if notices.is_empty() && snapshot.joins_paths(function) {
        notices.push(
            "Each path is followed alone, so a state can be more precise than its constraint"
                .into(),
        );
    }
    notices
}

/// A slide's program is often no sensible one, and the checker's remarks on it are beside the point.
fn messages(settings: &Settings) -> Messages {
    let is_checker = matches!(settings.analysis.kind, Kind::Checker);
    settings.messages.unwrap_or(if is_checker { Messages::All } else { Messages::Analysis })
}

impl Rule {
    pub fn all(snapshot: &Snapshot) -> Vec<Self> {
        let rule = |(index, constraint): (usize, ProgramConstraint)| {
            let text = format!("({}) {}", index + 1, snapshot.settings().spelled(&constraint.text));
            Rule { index, line: constraint.line, text }
        };
        snapshot.constraints().into_iter().enumerate().map(rule).collect()
    }
}

impl Menu {
    pub fn new(snapshot: &Snapshot) -> Self {
        let analysis = snapshot.settings().analysis;
        let in_lecture =
            |settings: Settings| Settings { messages: Some(messages(&settings)), ..settings };
        let [settings, usual] =
            [*snapshot.settings(), Settings { analysis, ..Settings::default() }].map(in_lecture);
        let choice = |setting: &Setting| {
            let option = OptionName::named(setting.name);
            if !option.map_or(setting.name == "messages", |it| analysis.options.contains(&it)) {
                return None;
            }
            let words = match (option, &setting.values) {
                (Some(OptionName::Solver), _) => analysis.solvers(),
                (Some(OptionName::Context), _) => [vec!["auto"], analysis.contexts()].concat(),
                (_, Values::Words(words)) => words(),
                (_, Values::Switch) => vec!["false", "true"],
                (_, Values::Count) => vec!["0", "1", "2", "3", "5"],
            };
            let depths = |word: &&str| ["1", "2", "3"].map(|depth| word.replace('K', depth));
            let mut values: Vec<String> = words.iter().flat_map(depths).collect();
            values.dedup();
            let (value, default) = (setting.value_in(&settings), setting.value_in(&usual));
            values.extend((!values.contains(&value)).then(|| value.clone()));
            Some(Choice { name: setting.name, help: setting.help, value, default, values })
        };
        Self {
            analysis: analysis.name,
            analyses: snapshot
                .analyses()
                .into_iter()
                .map(|analysis| (analysis.name, analysis.title))
                .collect(),
            options: SETTINGS.iter().filter_map(choice).collect(),
            views: View::ALL.into_iter().filter(|view| view.suits(snapshot)).collect(),
            is_exercise: settings.is_exercise,
            is_drivable: snapshot.is_drivable(),
        }
    }
}

impl Picture {
    pub fn new(snapshot: &Snapshot, rules: &[Rule], question: &Question) -> Self {
        let view = question.view.unwrap_or_else(|| View::usual(snapshot));
        let cursor = Cursor::new(snapshot, question);
        let figure = (cursor.ok_or_else(|| "there is no function yet".to_string()))
            .and_then(|cursor| view.figure(cursor, question));
        let is_drawn = figure.is_ok();
        let mut figure = figure.unwrap_or_else(|caption| Figure {
            caption,
            scope: Scope::Line,
            ..Figure::default()
        });
        figure.graph.room = question.room;
        let has_error = |function: Located| !function.parsed().errors.is_empty();
        let is_broken = cursor.is_some_and(|cursor| match figure.scope {
            Scope::Program => snapshot.functions().any(has_error),
            Scope::Function | Scope::Line => has_error(cursor.function),
        });
        let (graph, line) = (&figure.graph, cursor.map_or(1, |cursor| cursor.line));
        let part = graph.around(line, MAX_NODES);
        if let Steps::Recorded { start, list, .. } = &mut figure.steps {
            for step in list.iter_mut().chain([&mut **start]) {
                step.rules
                    .extend(step.uses.iter().filter_map(|&it| Some(rules.get(it)?.text.clone())));
                step.keep(&part);
            }
        }
        let drawing =
            figure.plot.take().map_or_else(|| svg::draw(graph, &part), |plot| plot.draw());
        let node = |&id: &usize| {
            let node = graph.nodes[id].clone();
            Shown {
                id,
                key: node.key,
                line: node.line,
                value: node.value,
                given: figure.givens.get(&id).cloned().unwrap_or_default(),
                task: figure.tasks.get(&id).cloned(),
                is_lit: node.is_lit,
                is_gone: node.is_gone,
            }
        };
        let edge = |&id: &usize| {
            let edge = &graph.edges[id];
            let key = format!(
                "{} {} {}",
                graph.nodes[edge.from].key, graph.nodes[edge.to].key, edge.label
            );
            Link { id, key, line: graph.nodes[edge.to].line, is_gone: edge.is_gone }
        };
        Self {
            view,
            line,
            svg: if is_drawn { drawing.svg(&figure.title, "") } else { String::new() },
            nodes: part.nodes.iter().map(node).collect(),
            edges: part.edges.iter().map(edge).collect(),
            size: graph.nodes.len(),
            title: figure.title,
            caption: figure.caption,
            steps: figure.steps,
            by_hand: figure.by_hand,
            variables: figure.variables,
            chosen: figure.chosen,
            detail: figure.detail,
            notices: cursor.map(notices).unwrap_or_default(),
            is_broken,
            scope: figure.scope,
        }
    }
}
