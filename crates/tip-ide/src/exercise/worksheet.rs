//! Turns a program into a sheet with blanks, or into its solution.

use std::collections::BTreeMap;

use tip_analyses::marking::{BLANK, context_parts, entry_names};
use tip_analyses::{Shown, Side};
use tip_ir::{NodeId, NodeKind};
use tip_syntax::lexer::{Lexer, TokenKind};
use tip_syntax::{ANSWER_MARK, Dialect, Edit, Span, answer_comments, line_ending};

use super::marker::{Key, Marker};
use super::{Answer, MAX_ANSWERS};
use crate::settings::{SETTINGS, Setting, Settings, Values};
use crate::text::entry;
use crate::{Document, Snapshot, context_name};

/// Of more contexts, a sheet asks for the join.
const MAX_CONTEXTS: usize = 4;

/// The blanks stand below one another, except on a longer line.
const MAX_CODE_WIDTH: usize = 48;

impl Document {
    /// If the program has `//?` comments, they choose the lines and names to ask for. Else all are.
    pub fn worksheet(self, is_solved: bool) -> Result<String, String> {
        let name = self.current().settings.analysis.name;
        self.worksheet_naming(name, is_solved)
    }

    /// The same, where the sheet must call the analysis by another name, as a script's path depends on its folder.
    pub fn worksheet_naming(mut self, analysis: &str, is_solved: bool) -> Result<String, String> {
        // Names such as `x@3` count the line of the settings, so that comes first.
        let text = Edit::apply_all(&self.current().settings_edits(analysis), self.current().text());
        self.set_text(&text);
        Ok(Edit::apply_all(&self.current().blank_edits(is_solved)?, &text))
    }
}

impl Snapshot {
    /// The program for a sheet on paper, with its lines where they are.
    pub fn text_without_marks(&self) -> String {
        let answers = answer_comments(self.text()).map(|comment| comment.span);
        let mut spans: Vec<Span> = answers.chain(self.directive_comments()).collect();
        spans.sort_unstable();
        let edits: Vec<Edit> = spans.into_iter().map(|span| Edit::replace(span, "")).collect();
        Edit::apply_all(&edits, self.text())
    }

    /// The `// tip:` comments, each with the space before it.
    fn directive_comments(&self) -> impl Iterator<Item = Span> {
        self.db.source().outline(&self.db).directives.iter().map(|directive| {
            let before = &self.text()[..directive.start];
            let start = before.rfind("//").unwrap_or(directive.start);
            Span::new(before[..start].trim_end_matches([' ', '\t']).len(), directive.end)
        })
    }

    /// Puts all settings in one comment, where the program had one on a line of its own.
    fn settings_edits(&self, analysis: &str) -> Vec<Edit> {
        let dialect = Some(self.dialect()).filter(|it| *it != Dialect::default());
        let settings = Settings { is_exercise: true, dialect, ..self.settings };
        let word = |setting: &Setting| match (setting.value_in(&settings), &setting.values) {
            _ if setting.name == "analysis" => Some(format!("analysis={analysis}")),
            (value, _) if value == setting.default_value() => None,
            (_, Values::Switch) => Some(setting.name.into()),
            (value, _) => Some(format!("{}={value}", setting.name)),
        };
        let comment =
            format!("// tip: {}", Vec::from_iter(SETTINGS.iter().filter_map(word)).join(" "));
        let mut edits: Vec<Edit> =
            self.directive_comments().map(|it| Edit::replace(it, "")).collect();
        let begins_line =
            |span: Span| self.lines.line_span(self.line_number(span) - 1).start == span.start;
        match edits.iter_mut().find(|edit| begins_line(edit.span)) {
            Some(edit) => *edit = Edit::replace(edit.span, comment),
            None => {
                edits.insert(0, Edit::replace(Span::empty(0), comment + line_ending(self.text())))
            }
        }
        edits
    }

    fn blank_edits(&self, is_solved: bool) -> Result<Vec<Edit>, String> {
        let (marker, mut blanks) = (Marker::new(self), self.answers());
        if blanks.is_empty() {
            blanks = self.new_blanks();
        }
        if blanks.is_empty() || blanks.len() >= MAX_ANSWERS {
            return Err(format!(
                "a sheet needs from 1 to {} lines with a statement",
                MAX_ANSWERS - 1
            ));
        }
        let code = |blank: &Answer| {
            let start = self.lines.line_span(blank.line - 1).start;
            self.text()[start..blank.span.start].trim_end_matches([' ', '\t'])
        };
        let widths = blanks.iter().map(|blank| code(blank).chars().count());
        let width = widths.filter(|&width| width <= MAX_CODE_WIDTH).max().unwrap_or(0);
        let edit = |blank: &Answer| {
            let no_node = || {
                format!("no statement or condition is on line {}, which has a blank", blank.line)
            };
            let (function, node) = blank.subject.ok_or_else(no_node)?;
            let text = marker.with_key(function, |key| fill(key, node, &blank.text, is_solved))?;
            let text =
                text.map_err(|reason| format!("in the blank on line {}, {reason}", blank.line))?;
            let (code, line) = (code(blank), self.lines.line_span(blank.line - 1));
            let gap = " ".repeat(width.saturating_sub(code.chars().count()) + 2);
            let remark = self.text()[blank.span.end..line.end].trim();
            let comment = format!("{gap}{ANSWER_MARK} {} {remark}", self.settings.spelled(&text));
            Ok(Edit::replace(Span::new(line.start + code.len(), line.end), comment.trim_end()))
        };
        blanks.iter().map(edit).collect()
    }

    /// One on each line with a statement or a condition, and on the header of a function that calls enter.
    fn new_blanks(&self) -> Vec<Answer<'_>> {
        // By line, where a comment begins that goes on to the end of that line, and whether it ends there.
        let mut comments = BTreeMap::new();
        for comment in Lexer::new(self.text()).filter(|token| token.kind == TokenKind::Comment) {
            let (line, ends) = (self.line_number(comment.span()), comment.text.starts_with("//"));
            if ends || comment.text.contains(['\n', '\r']) {
                comments.insert(line, (comment.start, ends));
            }
        }
        let labels = self.labels();
        let blank = |(line, (function, node)): (usize, (crate::Located<'_>, NodeId))| {
            let is_asked = match function.cfg().nodes[node].kind {
                NodeKind::Exit => false,
                NodeKind::Entry => {
                    !function.ast().params.is_empty()
                        && function.key() != "main"
                        && self.defined_side() == Side::After
                        && self.solved(function).is_some_and(|it| !it.contexts(&labels).is_empty())
                }
                _ => true,
            };
            let end = (self.lines.line_span(line - 1).end, true);
            let (at, has_room) = comments.get(&line).copied().unwrap_or(end);
            (is_asked && has_room).then_some((line, at))
        };
        let asked = self.first_nodes().into_iter().filter_map(|it| Some((blank(it)?, Some(it.1))));
        let answer = |((line, at), subject)| Answer {
            span: Span::empty(at),
            line,
            text: String::new(),
            subject,
            blank: "",
        };
        asked.map(answer).collect()
    }
}

/// A blank or a solution for the contexts and names in `old`, or for all if it has none.
fn fill(key: &Key, node: NodeId, old: &str, is_solved: bool) -> Result<String, String> {
    let mut parts = Vec::new();
    for part in context_parts(old) {
        let names = entry_names(part.state);
        let contexts = match key.contexts.len() {
            count @ 2..=MAX_CONTEXTS if part.contexts.is_empty() && names.is_empty() => {
                (0..count).map(Some).collect()
            }
            _ => key.contexts_of(&part)?,
        };
        for context in contexts {
            let tag = context.map(|it| format!("[{}] ", context_name(&key.contexts[it])));
            parts.push(
                tag.unwrap_or_default() + &fill_state(key, node, context, &names, is_solved)?,
            );
        }
    }
    Ok(parts.join(" | "))
}

fn fill_state(
    key: &Key,
    node: NodeId,
    context: Option<usize>,
    names: &[String],
    is_solved: bool,
) -> Result<String, String> {
    let solution = key.solution(node, context);
    let all = key.judge.names(&key.state(node, context)).filter(|all| !all.is_empty());
    let Some(all) = all else {
        return Ok(if is_solved { key.state(node, context).to_string() } else { BLANK.into() });
    };
    let written = |name: &String| {
        let Shown::Map(rows) = &solution else { return Ok(format!("{name}: {BLANK}")) };
        match rows.iter().find(|(row, _)| row.to_string() == *name) {
            Some((row, value)) if is_solved => Ok(entry(row, value)),
            Some(_) => Ok(format!("{name}: {BLANK}")),
            None => Err(format!("the state has no `{name}`")),
        }
    };
    if is_solved && solution == Shown::Unreachable {
        return Ok(solution.to_string());
    }
    let names = if names.is_empty() { &all } else { names };
    Ok(names.iter().map(written).collect::<Result<Vec<_>, _>>()?.join(", "))
}
