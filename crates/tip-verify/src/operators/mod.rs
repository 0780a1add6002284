//! A value script's functions, tried on its elements and on integers.
//!
//! Both are tried from the simplest upward, so the first counterexample is a smallest one.

mod gamma;
mod tables;
mod widening;

use tip_analyses::scripted::{Datum, Problem, ProblemKind, ValueScript};

use crate::{Report, Trial, laws};

/// The session's budget is that for a program of so many blocks.
const BUDGET_IN_BLOCKS: usize = 6_000;

/// Of a lattice without `order()`.
const MAX_ELEMENTS: usize = 20;

/// So many of an element's integers stand for it as an operand.
const MAX_MEMBERS: usize = 16;

/// The same mistake tends to show in many entries.
const MAX_OF_A_KIND: usize = 8;

/// The integers that are tried, the simplest first.
fn integers() -> impl Iterator<Item = i64> {
    let far = [
        15, 16, 17, 24, 31, 32, 60, 64, 99, 100, 127, 128, 255, 256, 1000, 1001, 65_536, 1_000_003,
    ];
    [0].into_iter().chain((1..=12).chain(far).flat_map(|n| [n, -n]))
}

struct Bench<'a> {
    trial: &'a Trial<'a>,
    script: ValueScript,
    /// Without ⊥, which no operator is given.
    elements: Vec<Element>,
    report: &'a mut Report,
}

#[derive(Clone)]
struct Element {
    datum: Datum,
    /// Some of the integers that it covers: the simplest, and a few far ones.
    members: Vec<i64>,
}

pub(crate) fn check(trial: &Trial, report: &mut Report) {
    let script = ValueScript::new(trial.scripted.clone(), BUDGET_IN_BLOCKS);
    let mut bench = Bench { trial, script, elements: Vec::new(), report };
    let stages: [fn(&mut Bench); 4] = [
        |it| it.check_laws(),
        |it| it.check_gamma(),
        |it| it.check_tables(),
        |it| it.check_widening(),
    ];
    for stage in stages {
        stage(&mut bench);
        let failure = bench.script.0.problems().into_iter().find(|it| it.kind != ProblemKind::Hole);
        bench.report.problems.extend(failure);
        if !bench.report.problems.is_empty() {
            return;
        }
    }
    let count = bench.elements.len() + 1;
    let all = if bench.script.lattice().order.is_some() { "all " } else { "" };
    report.checked.extend([
        format!("checked the lattice laws and monotonicity, on {all}{count} elements"),
        format!("checked soundness of each operator, on {} integers", integers().count()),
    ]);
}

impl Bench<'_> {
    /// The problem is at the line that gives the call its result.
    fn complain(
        &mut self,
        kind: ProblemKind,
        function: &str,
        arguments: &[Datum],
        message: String,
    ) {
        if self.has_room(kind) {
            let line = self.script.0.script().line_of_result(function, arguments);
            self.report.problems.push(Problem::new(kind, line, message));
        }
    }

    fn has_room(&self, kind: ProblemKind) -> bool {
        self.report.problems.iter().filter(|it| it.kind == kind).count() < MAX_OF_A_KIND
    }

    fn check_laws(&mut self) {
        let (script, lattice) = (&self.script, self.script.lattice());
        let all =
            lattice.order.as_ref().map_or_else(|| self.some_elements(), |it| it.elements.clone());
        if lattice.order.is_none() {
            let join = |a: &Datum, b: &Datum| script.call_join(a, b);
            let (bottom, top) = (Some(&lattice.bottom), Some(&lattice.top));
            let laws = laws::Lattice {
                script: script.0.script(),
                bottom,
                top,
                join: &join,
                label: &|it| script.label(it),
            };
            self.report.problems.extend(laws.broken_law(&all));
        }
        for (at, a) in all.iter().enumerate() {
            if let Some(b) = all[..at].iter().find(|b| script.label(b) == script.label(a)) {
                let message = format!(
                    "{} and {} are both shown as {}",
                    b.described(),
                    a.described(),
                    script.label(a)
                );
                return self.report.problems.push(Problem::new(
                    ProblemKind::Lattice,
                    script.0.script().line_of("show"),
                    message,
                ));
            }
        }
        let element = |datum: Datum| {
            let mut members: Vec<_> =
                integers().filter(|&n| script.covers(&datum, n) == Some(true)).collect();
            let far = members.len().saturating_sub(MAX_MEMBERS / 4);
            members.drain((MAX_MEMBERS * 3 / 4).min(far)..far);
            Element { datum, members }
        };
        self.elements = all.into_iter().filter(|it| *it != lattice.bottom).map(element).collect();
    }

    /// Those that small integers lead to, by joins and by widening.
    fn some_elements(&self) -> Vec<Datum> {
        let (script, lattice) = (&self.script, self.script.lattice());
        let span = |low, high| script.join(&script.constant(low)?, &script.constant(high)?);
        let widened = |from, to| {
            script
                .defines("widen", 2)
                .then(|| script.element("widen", &[script.constant(from)?, span(from, to)?]))?
        };
        let constants = [0, 1, -1, 2, -2, 3].map(|n| script.constant(n));
        let spans =
            [(0, 1), (-1, 0), (-1, 1), (1, 3), (-3, -2), (-2, 3), (0, 2)].map(|(a, b)| span(a, b));
        let rays = [(0, 1), (0, -1), (1, 2), (-1, -2), (-2, 0)].map(|(a, b)| widened(a, b));
        let more = integers().map(|n| script.constant(n)).take(MAX_ELEMENTS / 2);
        let mut found = vec![lattice.bottom.clone()];
        for it in constants.into_iter().chain(spans).chain(rays).chain(more).flatten() {
            if !found.contains(&it) && it != lattice.top && found.len() + 1 < MAX_ELEMENTS {
                found.push(it);
            }
        }
        found.push(lattice.top.clone());
        found
    }
}
