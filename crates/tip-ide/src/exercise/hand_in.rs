//! Marks a hand-in against the sheet that was handed out.
//!
//! Its answers are carried over to the sheet's own program and settings, so changing those earns nothing.

use std::collections::BTreeMap;

use tip_analyses::marking::Verdict;
use tip_ir::{Name, NodeId};
use tip_syntax::lexer::Lexer;

use super::{Answer, Mark, MarkedAnswer, Marker};
use crate::Snapshot;
use crate::settings::SETTINGS;

/// These change only how things look.
const FREE_SETTINGS: [&str; 2] = ["ascii", "hint-width"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graded {
    /// One for each blank of the sheet.
    pub answers: Vec<MarkedAnswer>,
    pub changes: Vec<Change>,
}

/// A way in which a hand-in differs from its sheet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub kind: ChangeKind,
    /// In the hand-in. Starts at 1.
    pub line: usize,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChangeKind {
    Program,
    Setting,
    Blank,
}

impl ChangeKind {
    pub fn name(self) -> &'static str {
        match self {
            ChangeKind::Program => "program",
            ChangeKind::Setting => "setting",
            ChangeKind::Blank => "blank",
        }
    }
}

/// A node by its function, its text, and how many before it have that text. That survives edits elsewhere.
type Identity<'s> = (&'s Name, String, usize);

/// For a node's function and id, its identity and its line.
type Nodes<'s> = BTreeMap<(&'s Name, NodeId), (Identity<'s>, usize)>;

impl Snapshot {
    /// How many blanks this sheet has. The error says why nothing can be marked against it.
    pub fn count_blanks(&self) -> Result<usize, String> {
        let marked = self.marked_answers();
        match marked.iter().find(|it| it.mark.verdict == Verdict::Unreadable) {
            Some(it) => Err(format!("on line {}, {}", it.line, it.mark.message)),
            None if marked.is_empty() => {
                Err("it has no `//?` blank; `tipls worksheet` adds them".into())
            }
            None => Ok(marked.len()),
        }
    }

    /// This snapshot is the sheet, with blanks or solved.
    pub fn grade(&self, hand_in: &Snapshot) -> Graded {
        let (own, theirs) = (self.identities(), hand_in.identities());
        let their_lines: BTreeMap<_, _> = theirs.values().map(|(it, line)| (it, *line)).collect();
        let pairs = || own.values().filter_map(|(it, line)| Some((*line, *their_lines.get(it)?)));
        let (to_theirs, to_own) = (pairs().collect(), pairs().map(|(a, b)| (b, a)).collect());

        let given = hand_in.answers();
        let given = given.iter().rev().filter_map(|it| Some((&theirs[&it.place()?].0, it)));
        let given: BTreeMap<_, _> = given.collect();
        let blanks = self.answers();
        let found = |blank: &Answer| given.get(&own[&blank.place()?].0).copied();
        let carried: Vec<Answer> = (blanks.iter())
            .map(|blank| Answer {
                line: found(blank).map_or_else(|| moved(blank.line, &to_theirs), |it| it.line),
                text: found(blank).map(|it| renumbered(&it.text, &to_own)).unwrap_or_default(),
                blank: &blank.text,
                ..blank.clone()
            })
            .collect();

        let mut changes = Vec::from_iter(self.program_change(hand_in));
        changes.extend(self.setting_changes(hand_in));
        let mut answers = Marker::new(self).mark_all(&carried);
        for (answer, blank) in answers.iter_mut().zip(&blanks) {
            if let Some(given) = found(blank) {
                answer.text.clone_from(&given.text);
                answer.mark.message = renumbered(&answer.mark.message, &to_theirs);
            } else if blank.place().is_some_and(|it| !their_lines.contains_key(&own[&it].0)) {
                let message = format!("the code on line {} of the sheet was changed", blank.line);
                answer.mark = Mark { verdict: Verdict::Missing, message };
            } else {
                let message = format!("the blank on line {} of the sheet was deleted", blank.line);
                answer.mark = Mark { verdict: Verdict::Missing, message: message.clone() };
                changes.push(Change { kind: ChangeKind::Blank, line: answer.line, message });
            }
        }
        Graded { answers, changes }
    }

    fn identities(&self) -> Nodes<'_> {
        let mut nodes = Nodes::new();
        for function in self.functions() {
            let mut counts = BTreeMap::<String, usize>::new();
            for (node, span) in function.nodes() {
                let text = function.cfg().nodes[node].text(function.ast());
                let count = counts.entry(text.clone()).and_modify(|it| *it += 1).or_default();
                let identity = (function.key(), text, *count);
                nodes.insert((function.key(), node), (identity, self.line_number(span)));
            }
        }
        nodes
    }

    /// Spaces and comments do not count.
    fn program_change(&self, hand_in: &Snapshot) -> Option<Change> {
        let [mut own, mut theirs] = [self, hand_in].map(|it| Lexer::new(it.text()).code());
        let (wanted, found) = std::iter::from_fn(|| Some((own.next(), theirs.next())))
            .take_while(|(a, b)| a.is_some() || b.is_some())
            .find(|(a, b)| a.map(|it| it.text) != b.map(|it| it.text))?;
        let line = found.map_or(hand_in.lines.line_count(), |it| hand_in.line_number(it.span()));
        let place = wanted
            .map_or("its end".into(), |it| format!("its line {}", self.line_number(it.span())));
        let message = format!("the program differs from the sheet's, from {place} on");
        Some(Change { kind: ChangeKind::Program, line, message })
    }

    fn setting_changes(&self, hand_in: &Snapshot) -> impl Iterator<Item = Change> {
        SETTINGS.iter().filter(|it| !FREE_SETTINGS.contains(&it.name)).filter_map(|setting| {
            let [own, theirs] = [&self.settings, &hand_in.settings].map(|it| setting.value_in(it));
            let place = hand_in.comments.places.iter().rfind(|(name, _)| *name == setting.name);
            (own != theirs).then(|| Change {
                kind: ChangeKind::Setting,
                line: place.map_or(1, |(_, span)| hand_in.line_number(*span)),
                message: format!(
                    "the setting `{}` is `{theirs}`, and `{own}` on the sheet",
                    setting.name
                ),
            })
        })
    }
}

/// A line keeps its distance from the nearest one above it that has a node.
fn moved(line: usize, lines: &BTreeMap<usize, usize>) -> usize {
    lines.range(..=line).next_back().map_or(line, |(from, to)| to.saturating_add(line - from))
}

/// Moves the lines in names such as `x@3`. A student who adds a line of comment shifts them all.
fn renumbered(text: &str, lines: &BTreeMap<usize, usize>) -> String {
    let renumber = |piece: &str| {
        let rest = piece.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
        match piece[..piece.len() - rest.len()].trim_start().parse() {
            Ok(line) => format!("@{}{rest}", moved(line, lines)),
            Err(_) => format!("@{piece}"),
        }
    };
    let mut pieces = text.split('@');
    pieces.next().unwrap_or_default().to_string() + &pieces.map(renumber).collect::<String>()
}
