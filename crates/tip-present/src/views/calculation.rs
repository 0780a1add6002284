//! A dataflow step as a calculation on a blackboard: its operands below one another, and its outcome.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{CallStep, Phase, Row, Shown, Trace, TraceStep};
use tip_ide::text::{self, shown};
use tip_ide::{Snapshot, context_name};
use unicode_width::UnicodeWidthStr;

use super::lens::{abridged, entry, items, words};
use super::{Operand, Step};

/// The room for a state beside its name, on one row.
pub const COLUMNS: usize = 36;
/// A set cannot be narrowed to the variables that matter, so it may take two rows.
const SET_COLUMNS: usize = 2 * COLUMNS;
const MAX_CHANGES: usize = 4;
const MAX_THRESHOLDS: usize = 12;

/// Writes the states of one calculation, all with the same few variables.
pub struct Writer<'s> {
    snapshot: &'s Snapshot,
    rows: Vec<Row>,
}

impl<'s> Writer<'s> {
    /// Takes as many variables as fit in `columns`. Those in `wanted` and those on which the
    /// first two states differ come first, and then those on which any two differ.
    pub fn new(snapshot: &'s Snapshot, states: &[&Shown], wanted: &[&str], columns: usize) -> Self {
        let mut spellings = BTreeMap::<&Row, (usize, Vec<Option<String>>)>::new();
        for (which, state) in states.iter().enumerate() {
            let Shown::Map(rows) = state else { continue };
            for (at, (row, value)) in rows.iter().enumerate() {
                let (_, texts) =
                    spellings.entry(row).or_insert_with(|| (at, vec![None; states.len()]));
                texts[which] = Some(entry(row, value));
            }
        }
        let rank = |row: &Row, texts: &[Option<String>]| {
            let is_changed = matches!(texts, [Some(old), Some(new), ..] if old != new);
            let differs = BTreeSet::from_iter(texts.iter().flatten()).len() > 1;
            let is_wanted = wanted.contains(&row.subject.as_str());
            // What a statement reads or sets matters most, unless all states agree on it.
            let weights =
                [(is_wanted && differs, 4), (is_changed, 2), (is_wanted, 2), (differs, 1)];
            weights.iter().filter(|(applies, _)| *applies).map(|(_, weight)| weight).sum::<usize>()
        };
        let mut all: Vec<_> = spellings.into_iter().collect();
        all.sort_by_cached_key(|(row, (at, texts))| (Reverse(rank(row, texts)), *at));
        let (mut rows, mut used) = (Vec::new(), 0);
        for (row, (_, texts)) in all {
            used += texts.iter().flatten().map(|it| it.width() + 2).max().unwrap_or(0);
            // A variable that has no part in the step is not worth a second row.
            let room = if rank(row, &texts) > 0 { columns } else { columns.min(COLUMNS) };
            if used <= room || rows.is_empty() {
                rows.push(row.clone());
            }
        }
        Self { snapshot, rows }
    }

    pub fn operand(&self, sign: &str, name: &str, state: &Shown) -> Operand {
        let text = match state {
            Shown::Map(entries) if !entries.is_empty() => {
                let kept = entries.iter().filter(|(row, _)| self.rows.contains(row));
                let kept: Vec<_> = kept.map(|(row, value)| entry(row, value)).collect();
                kept.join(", ") + if kept.len() < entries.len() { " …" } else { "" }
            }
            Shown::Set(members) => format!("{{{}}}", first_of(members)),
            _ => first_of(&items(state)),
        };
        self.line(sign, name, &text)
    }

    fn line(&self, sign: &str, name: &str, value: &str) -> Operand {
        let [sign, name, value] =
            [sign, name, value].map(|it| self.snapshot.settings().spelled(it).into());
        Operand { sign, name, value }
    }
}

/// As many whole items as there is room for.
fn first_of(items: &[String]) -> String {
    let mut used = 0;
    let fits = |item: &&String| {
        used += item.width() + 2;
        used <= SET_COLUMNS
    };
    match items.iter().take_while(fits).count().max(1) {
        count if count >= items.len() => items.join(", "),
        count => format!("{}, and {} more", items[..count].join(", "), items.len() - count),
    }
}

/// A step in words, without its effect on a picture.
pub fn told(snapshot: &Snapshot, trace: &Trace, step: &TraceStep, pins: &[String]) -> Step {
    let spelled = |text: &str| snapshot.settings().spelled(text).into_owned();
    let context = step.context.filter(|_| trace.contexts.len() > 1);
    let context = context.map(|it| format!("context {}", context_name(&trace.contexts[it])));
    let round = trace.is_in_rounds.then(|| format!("round {}", step.round));
    let (operands, outcome) = calculation(snapshot, trace, step, pins);
    let (title, mut changes) = match &step.call {
        Some(CallStep::Call { callee, .. }) => {
            (format!("call of {callee}"), vec![format!("enters {callee}")])
        }
        _ => (trace.nodes[step.node].clone(), changes(&step.old, &step.new)),
    };
    if changes.len() > MAX_CHANGES {
        let rest = changes.split_off(MAX_CHANGES - 1);
        changes.push(format!("and {} more", rest.len()));
    }
    Step {
        title,
        place: spelled(&Vec::from_iter(context.into_iter().chain(round)).join(", ")),
        phase: match step.phase {
            Phase::Plain => None,
            Phase::Widening => Some("widening"),
            Phase::Narrowing => Some("narrowing"),
        },
        uses: step.uses.clone(),
        equation: spelled(step.note.unwrap_or_default()),
        operands,
        outcome,
        changes: changes.iter().map(|change| spelled(change)).collect(),
        worklist: trace.has_worklist.then(|| step.worklist.iter().map(usize::to_string).collect()),
        ..Step::default()
    }
}

fn calculation(
    snapshot: &Snapshot,
    trace: &Trace,
    step: &TraceStep,
    pins: &[String],
) -> (Vec<Operand>, Vec<Operand>) {
    let mut states = vec![&step.old, &step.new, &step.input];
    states.extend(step.operands.iter().map(|(_, state)| state));
    states.extend(step.widening.iter().flat_map(|it| [&it.old, &it.joined]));
    let wanted: Vec<&str> =
        words(&trace.nodes[step.node]).chain(pins.iter().map(String::as_str)).collect();
    // Where several states come together, each gets what its name leaves of one row.
    let names = step.operands.iter().map(|(name, _)| name.width().clamp(10, 22));
    let columns =
        if states.len() > 4 { COLUMNS + 10 - names.max().unwrap_or(10) } else { 2 * COLUMNS };
    let writer = Writer::new(snapshot, &states, &wanted, columns);
    let signs = [""].into_iter().chain(std::iter::repeat(trace.join));
    let mut operands: Vec<Operand> = step
        .operands
        .iter()
        .zip(signs)
        .map(|((name, it), sign)| writer.operand(sign, name, it))
        .collect();
    if operands.len() < 2 && step.widening.is_none() {
        operands = vec![writer.operand("", trace.side.opposite().name(), &step.input)];
    }
    let mut outcome = Vec::new();
    if let Some(widened) = &step.widening {
        operands.push(writer.operand("=", "new", &widened.joined));
        operands.push(writer.operand("", "old", &widened.old));
        if !widened.thresholds.is_empty() {
            let mut all: Vec<_> =
                widened.thresholds.iter().take(MAX_THRESHOLDS).map(|it| it.to_string()).collect();
            all.extend((widened.thresholds.len() > all.len()).then(|| "…".into()));
            operands.push(writer.line("", "thresholds", &format!("{{{}}}", all.join(", "))));
        }
        outcome.push(writer.operand("", "old ∇ new", &step.input));
    } else if step.operands.len() > 1 {
        outcome.push(writer.operand("=", "join", &step.input));
    }
    match &step.call {
        Some(CallStep::Call { callee, entry, .. }) => {
            let writer = Writer::new(snapshot, &[entry], &[], 2 * COLUMNS);
            outcome.push(writer.operand("", &format!("entry of {callee}"), entry));
            return (operands, outcome);
        }
        Some(CallStep::AfterCall { callee, result: Some(result), .. }) => {
            operands.push(writer.line(
                "",
                &format!("exit of {callee}"),
                &match result {
                    Shown::Unreachable => result.to_string(),
                    _ => text::entry("result", result),
                },
            ));
        }
        _ => {}
    }
    if outcome.is_empty() || step.new != step.input {
        outcome.push(writer.operand("", trace.side.name(), &step.new));
    }
    outcome.extend(step.result.iter().map(|result| writer.line("", "result", &shown(result))));
    (operands, outcome)
}

fn changes(old: &Shown, new: &Shown) -> Vec<String> {
    match (old, new) {
        _ if old == new => Vec::new(),
        (Shown::Map(old), Shown::Map(new)) => {
            let mut old: BTreeMap<_, _> = old.iter().map(|(name, value)| (name, value)).collect();
            let change = |(name, value): &(Row, Shown)| match old.remove(name) {
                Some(was) if was == value => None,
                Some(was) => Some(format!("{name}: {} → {}", abridged(was), abridged(value))),
                None => Some(entry(name, value)),
            };
            let mut changes: Vec<_> = new.iter().filter_map(change).collect();
            changes.extend(old.keys().map(|name| format!("loses {name}")));
            changes
        }
        (Shown::Set(old), Shown::Set(new)) => {
            let only = |verb: &str, these: &[String], others: &[String]| {
                let others: BTreeSet<_> = others.iter().collect();
                let only: Vec<_> =
                    these.iter().filter(|it| !others.contains(it)).cloned().collect();
                (!only.is_empty()).then(|| format!("{verb} {}", first_of(&only)))
            };
            let mut all: Vec<_> =
                only("gains", new, old).into_iter().chain(only("loses", old, new)).collect();
            // The card also has the state that comes in, and this does not compare with that.
            all.iter_mut().take(1).for_each(|first| first.insert_str(0, "its old set "));
            all
        }
        (Shown::Unreachable, _) => vec!["reached for the first time".into()],
        _ => vec![format!("was {}", first_of(&items(old)))],
    }
}
