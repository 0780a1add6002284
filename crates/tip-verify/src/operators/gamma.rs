//! `covers` is γ and `constant` is α of one integer. They must fit each other, and the order.

use tip_analyses::scripted::{Datum, ProblemKind};

use super::{Bench, integers};

impl Bench<'_> {
    pub(super) fn check_gamma(&mut self) {
        let script = self.script.clone();
        let unsound = integers().find_map(|n| {
            let constant = script.constant(n)?;
            (!script.covers(&constant, n)?).then_some((n, script.label(&constant)))
        });
        if let Some((n, label)) = unsound {
            let message = format!("constant({n}) gives {label}, which does not cover {n}");
            return self.complain(ProblemKind::Sound, "constant", &[Datum::Int(n)], message);
        }
        let pairs = self
            .elements
            .iter()
            .flat_map(|a| self.elements.iter().map(move |b| (&a.datum, &b.datum)));
        let lost = pairs.filter(|(a, b)| script.leq(a, b)).find_map(|(a, b)| {
            let n = integers().find(|&n| {
                (script.covers(a, n), script.covers(b, n)) == (Some(true), Some(false))
            })?;
            Some((script.label(a), b.clone(), n))
        });
        if let Some((a, b, n)) = lost {
            let message =
                format!("{a} is below {0} and covers {n}, but {0} does not", script.label(&b));
            return self.complain(ProblemKind::Sound, "covers", &[b, Datum::Int(n)], message);
        }
        let coarse = integers().find_map(|n| {
            let (constant, best) = (script.constant(n)?, self.best(&[n])?);
            (best != constant && script.leq(&best, &constant)).then_some((n, constant, best))
        });
        if let Some((n, constant, best)) = coarse {
            let line = script.0.script().line_of_result("constant", &[Datum::Int(n)]);
            let [constant, best] = [constant, best].map(|it| script.label(&it));
            self.report
                .notes
                .push((line, format!("constant({n}) gives {constant}, but {best} would do")));
        }
    }

    /// The least of the elements that covers all the integers, if there is a least one.
    pub(super) fn best(&self, integers: &[i64]) -> Option<Datum> {
        let script = &self.script;
        let covers = |it: &&Datum| integers.iter().all(|&n| script.covers(it, n) == Some(true));
        let all =
            [&script.lattice().bottom].into_iter().chain(self.elements.iter().map(|it| &it.datum));
        let covering: Vec<_> = all.filter(covers).collect();
        covering.iter().find(|a| covering.iter().all(|b| script.leq(a, b))).map(|&it| it.clone())
    }
}
