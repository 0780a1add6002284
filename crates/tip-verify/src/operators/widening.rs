//! A widening must stay above its operands and end every chain. A narrowing must stay between its.

use tip_analyses::scripted::{Datum, ProblemKind};

use super::Bench;

/// The chain of so many integers is tried, and it may grow for a third of them.
const CHAIN: i64 = 300;

impl Bench<'_> {
    pub(super) fn check_widening(&mut self) {
        let script = self.script.clone();
        let all: Vec<_> = self.elements.iter().map(|it| it.datum.clone()).collect();
        let pairs = || all.iter().flat_map(|a| all.iter().map(move |b| (a, b)));
        let rising = || pairs().filter(|(a, b)| a != b && script.leq(a, b));
        let thresholds = Datum::list([-2, 0, 1, 10].map(Datum::Int));
        // A function, its arguments, and what its result must be above and below.
        let calls = (rising().map(|(a, b)| ("widen", [a.clone(), b.clone()], b, None)))
            .chain(rising().map(|(b, a)| ("narrow", [a.clone(), b.clone()], b, Some(a))))
            .chain(all.iter().map(|a| ("round_out", [a.clone(), thresholds.clone()], a, None)));
        for (function, arguments, floor, ceiling) in calls.filter(|it| script.defines(it.0, 2)) {
            let Some(result) = script.element(function, &arguments) else { continue };
            let (kind, flaw) = match ceiling {
                _ if !script.leq(floor, &result) => {
                    (ProblemKind::Sound, format!("above {}", script.label(floor)))
                }
                Some(it) if !script.leq(&result, it) => {
                    (ProblemKind::Lattice, format!("below {}", script.label(it)))
                }
                _ => continue,
            };
            let second = if function == "round_out" {
                thresholds.to_string()
            } else {
                script.label(&arguments[1])
            };
            let [a, result] = [&arguments[0], &result].map(|it| script.label(it));
            let message = format!("{function}({a}, {second}) gives {result}, which is not {flaw}");
            return self.complain(kind, function, &arguments, message);
        }
        _ = [1, -1].into_iter().find_map(|direction| self.endless_chain(direction));
    }

    /// Follows a counter at the head of a loop, and complains if its value does not settle.
    fn endless_chain(&mut self, direction: i64) -> Option<()> {
        let script = self.script.clone();
        let function = if script.defines("widen", 2) { "widen" } else { "join" };
        let mut chain = vec![script.constant(0)?];
        let mut last_call = None;
        for n in (1..=CHAIN).map(|n| n * direction) {
            let old = chain.last()?.clone();
            let next = script.join(&old, &script.constant(n)?)?;
            if next != old {
                let arguments = [old, next.clone()];
                chain.push(if function == "widen" {
                    script.element(function, &arguments)?
                } else {
                    next
                });
                last_call = Some(arguments);
            }
        }
        let is_endless = chain.len() as i64 > CHAIN / 3 && script.lattice().order.is_none();
        let start: Vec<_> = chain.iter().take(4).map(|it| script.label(it)).collect();
        let advice =
            if function == "widen" { "`widen` must end it" } else { "it needs `fn widen(a, b)`" };
        let message = format!(
            "the chain {} ⊑ … goes on for {} steps and more; {advice}",
            start.join(" ⊑ "),
            chain.len()
        );
        self.complain(ProblemKind::Limit, function, &last_call.filter(|_| is_endless)?, message);
        Some(())
    }
}
