//! Each entry of `binary` and `refine`: is it sound, monotone, the best one, and the reference's?

use tip_analyses::scripted::{Datum, ProblemKind};
use tip_analyses::{Operator, Options};

use super::{Bench, Element};
use crate::Sample;

/// A longer list of notes would not be read.
const MAX_NOTES: usize = 24;

/// A call, with its result.
struct Entry {
    arguments: [Datum; 3],
    result: Datum,
}

/// Two integers, with what the concrete operator gives for them.
type Case = (i64, i64, i64);

/// The simplest come first.
fn cases(op: Operator, a: &Element, b: &Element) -> Vec<Case> {
    let pairs = a.members.iter().flat_map(|&x| b.members.iter().map(move |&y| (x, y)));
    let case = |(x, y): (i64, i64)| Some((x, y, op.apply(&x.into(), &y.into())?.to_i64()?));
    let mut cases: Vec<_> = pairs.filter_map(case).collect();
    cases.sort_by_key(|(x, y, _)| x.abs() + y.abs());
    cases
}

impl Bench<'_> {
    pub(super) fn check_tables(&mut self) {
        let elements = self.elements.clone();
        let reference = self.trial.against.map(|analysis| {
            let sample = Sample::for_script("main() { return 0; }", self.trial.scripted);
            (analysis.name, sample.solve(analysis, Options::default())["main"].tables(&sample))
        });
        for (number, op) in Operator::ALL.into_iter().enumerate() {
            let before = self.report.problems.len();
            let (mut entries, mut refined) = (Vec::new(), Vec::new());
            for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
                (self.trial.poll)();
                let cases = cases(op, a, b);
                let arguments = [op.symbol().into(), a.datum.clone(), b.datum.clone()];
                if let Some(result) = self.script.binary(op, &a.datum, &b.datum) {
                    let entry = Entry { arguments: arguments.clone(), result };
                    let theirs = reference.as_ref().and_then(|(name, tables)| {
                        let (table, [a, b]) =
                            (&tables.get(number)?.1, [a, b].map(|it| self.script.label(&it.datum)));
                        let column = 1 + table.header[1..].iter().position(|it| *it == b)?;
                        Some((*name, table.rows.iter().find(|row| row[0] == a)?[column].as_str()))
                    });
                    self.check_entry(&entry, &cases, theirs);
                    entries.push(entry);
                }
                if let Operator::Comparison(test) = op
                    && let Some(result) = self.script.refine(test, &a.datum, &b.datum)
                {
                    refined.push((Entry { arguments, result }, cases));
                }
            }
            // What is wrong with an entry shows again in all that is derived from it.
            if self.report.problems.len() == before {
                self.check_monotone("binary", &entries);
            }
            if self.report.problems.len() == before {
                refined.iter().for_each(|(entry, cases)| self.check_refined(entry, cases));
            }
            if self.report.problems.len() == before && self.script.defines("refine", 3) {
                self.check_monotone("refine", &Vec::from_iter(refined.into_iter().map(|it| it.0)));
            }
        }
    }

    fn gives(&self, Entry { arguments: [op, a, b], result }: &Entry) -> String {
        format!(
            "{} gives {}",
            self.script.written(&op.to_string(), a, b),
            self.script.label(result)
        )
    }

    /// `theirs` is the reference's name and its entry.
    fn check_entry(&mut self, entry: &Entry, cases: &[Case], theirs: Option<(&str, &str)>) {
        let (script, Entry { arguments, result }) = (self.script.clone(), entry);
        let mut results: Vec<_> = cases.iter().map(|case| case.2).collect();
        results.sort_unstable();
        results.dedup();
        let missed: Vec<_> =
            results.iter().filter(|&&n| script.covers(result, n) == Some(false)).collect();
        if let Some((x, y, n)) = cases.iter().find(|case| missed.contains(&&case.2)) {
            let message = format!("{}, but {x} {} {y} = {n}", self.gives(entry), arguments[0]);
            return self.complain(ProblemKind::Sound, "binary", arguments, message);
        }
        if let Some((name, theirs)) = theirs.filter(|(_, theirs)| *theirs != script.label(result)) {
            let message = format!("{}, but in `{name}` it gives {theirs}", self.gives(entry));
            return self.complain(ProblemKind::Differs, "binary", arguments, message);
        }
        // Only where all elements are known can one be called the best.
        if script.lattice().order.is_some()
            && self.report.notes.len() < MAX_NOTES
            && let Some(best) =
                self.best(&results).filter(|best| best != result && script.leq(best, result))
        {
            let message = format!(
                "{}, but {} would do for all the integers tried",
                self.gives(entry),
                script.label(&best)
            );
            self.report
                .notes
                .push((script.0.script().line_of_result("binary", arguments), message));
        }
    }

    fn check_refined(&mut self, Entry { arguments, result }: &Entry, cases: &[Case]) {
        let script = self.script.clone();
        let is_lost =
            |(x, _, holds): &&Case| *holds == 1 && script.covers(result, *x) == Some(false);
        let Some((x, y, _)) = cases.iter().find(is_lost) else { return };
        let [op, a, b] = arguments;
        let (test, kept) = (script.written(&op.to_string(), a, b), script.label(result));
        let message =
            format!("where {test} holds, the left side is refined to {kept}, but {x} {op} {y}");
        match script.defines("refine", 3) {
            true => self.complain(ProblemKind::Sound, "refine", arguments, message),
            false => self.complain(
                ProblemKind::Sound,
                "order",
                &[],
                message + "; the meet in `order()` loses it",
            ),
        }
    }

    fn check_monotone(&mut self, function: &str, entries: &[Entry]) {
        // If a step up in one operand keeps the order, so does one in both.
        let is_step = |(lower, higher): &(&Entry, &Entry)| {
            lower.arguments[1] == higher.arguments[1] || lower.arguments[2] == higher.arguments[2]
        };
        let pairs =
            entries.iter().flat_map(|lower| entries.iter().map(move |higher| (lower, higher)));
        let found = pairs.filter(is_step).find_map(|(lower, higher)| {
            self.script.check_monotone(
                function,
                (&lower.arguments, &lower.result),
                (&higher.arguments, &higher.result),
            )
        });
        let found = found.filter(|_| self.has_room(ProblemKind::Monotone));
        self.report.problems.extend(found);
    }
}
