//! A value script as a [`Domain`]. Wherever the script gives no value, the result is ⊤.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use tip_domains::{Comparison, Int, Interval, Lattice, Thresholds};
use tip_ir::Name;
use tip_script::{Datum, Problem};

use super::ValueScript;
use crate::flow::{Env, Solution};
use crate::marking::{Placing, elements};
use crate::scripted::Order;
use crate::scripted::session::STEP_COST;
use crate::values::operators::{self, MAX_ELEMENTS};
use crate::values::{Domain, Element, Values};
use crate::{
    Context, Flow, Hasse, Operator, Options, Request, Shown, Side, Size, Solved, Subject, Table,
    World,
};

/// A longer range is ⊤. `getuchar()` has the longest.
const MAX_RANGE: i64 = 256;

/// A check for monotonicity takes the square of so many calls, or of the pairs of so many elements.
const MAX_TRIED: usize = 8;

impl Flow {
    pub(crate) const SCRIPTED_VALUES: Self =
        Self::with_contexts::<Values<Option<Env<ScriptValue>>>>(Context::None);
}

/// An element with the script that can join it. `None` is bottom.
#[derive(Clone)]
pub(crate) struct ScriptValue(Option<(Datum, ValueScript)>);

impl Element for ScriptValue {
    type Domain = ValueScript;
}

impl ScriptValue {
    fn datum(&self) -> Option<&Datum> {
        self.0.as_ref().map(|(datum, _)| datum)
    }
}

impl PartialEq for ScriptValue {
    fn eq(&self, other: &Self) -> bool {
        self.datum() == other.datum()
    }
}

impl Eq for ScriptValue {}

impl Hash for ScriptValue {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.datum().hash(state);
    }
}

impl Lattice for ScriptValue {
    fn bottom() -> Self {
        Self(None)
    }

    fn is_bottom(&self) -> bool {
        self.0.is_none()
    }

    fn join(&mut self, other: &Self) {
        match (&self.0, other.datum()) {
            (Some((a, script)), Some(b)) => *self = script.value(script.join(a, b)),
            (None, _) => self.clone_from(other),
            (_, None) => {}
        }
    }

    fn leq(&self, other: &Self) -> bool {
        self.0.as_ref().is_none_or(|(a, script)| other.datum().is_some_and(|b| script.leq(a, b)))
    }

    /// The script's `widen(a, b)` is called only with `b` above `a`.
    fn widen(&mut self, next: &Self, _: &Thresholds) {
        let old = self.clone();
        self.join(next);
        let Some((a, script)) = old.0.as_ref().filter(|_| *self != old) else { return };
        let (function, advice) = if script.defines("widen", 2) {
            let widened = script.element("widen", &[a.clone(), script.datum(self).clone()]);
            *self = script.value(widened).joined(self);
            ("widen", "`widen` must make every chain finite")
        } else {
            ("join", "a lattice of infinite height needs `fn widen(a, b)`")
        };
        script.0.climb(function, a, script.datum(self), advice);
    }
}

/// One function's result, also as the script's own elements.
pub struct SolvedValues {
    pub script: ValueScript,
    pub solved: Arc<dyn Solved>,
    /// By node. `None` is unreachable.
    pub after: Vec<Option<BTreeMap<Name, Datum>>>,
}

impl ValueScript {
    pub fn solve(world: &dyn World, function: &Subject, options: Options) -> SolvedValues {
        let (request, cfg) = (Request { world, options, is_traced: false }, &function.cfg);
        let script = Self::new(world.script(), cfg.blocks.len());
        let analysis = Values::<Option<Env<ScriptValue>>>::with(script.clone(), function, &request);
        let solution = Solution::alone(analysis, function, &request);
        let after = |node| {
            let env = solution.joined_at(node, Side::After)?;
            Some(
                cfg.declared()
                    .map(|(id, var)| (var.name.clone(), script.datum(&env.get(id)).clone()))
                    .collect(),
            )
        };
        let after = (0..cfg.nodes.len()).map(after).collect();
        SolvedValues { script, solved: Arc::new(solution), after }
    }

    fn value(&self, result: Option<Datum>) -> ScriptValue {
        let datum = result.unwrap_or_else(|| self.lattice().top.clone());
        ScriptValue((datum != self.lattice().bottom).then(|| (datum, self.clone())))
    }

    fn datum<'a>(&'a self, value: &'a ScriptValue) -> &'a Datum {
        value.datum().unwrap_or(&self.lattice().bottom)
    }

    /// All of the elements, or else a few, from the bottom upward.
    fn elements(&self) -> (Vec<ScriptValue>, bool) {
        match &self.lattice().order {
            Some(order) => {
                (order.elements.iter().map(|it| self.value(Some(it.clone()))).collect(), true)
            }
            None => operators::elements(self),
        }
    }

    /// With a budget of its own, for a view that calls much that the analysis did not.
    fn afresh(&self) -> Self {
        Self::new(self.0.scripted.clone(), 0)
    }

    /// Two calls which show that `binary` is not monotone. A small lattice is tried in full, once,
    /// and a larger one on the calls that the run has made.
    fn non_monotone(&self) -> Option<Problem> {
        let small = self.lattice().order.as_ref().filter(|it| it.elements.len() <= MAX_TRIED);
        let Some(Order { elements, .. }) = small else { return self.non_monotone_among(MAX_TRIED) };
        let in_full = || {
            let script = self.afresh();
            for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
                Operator::ALL.into_iter().for_each(|op| _ = script.binary(op, a, b));
            }
            script.non_monotone_among(usize::MAX)
        };
        self.lattice().non_monotone.get_or_init(in_full).clone()
    }

    /// Among the first so many calls for each operator.
    fn non_monotone_among(&self, most: usize) -> Option<Problem> {
        let history = self.0.history("binary");
        Operator::ALL.map(|op| Datum::from(op.symbol())).iter().find_map(|op| {
            let calls: Vec<_> = history.iter().filter(|(it, _)| it[0] == *op).take(most).collect();
            let mut pairs = calls.iter().flat_map(|a| calls.iter().map(move |b| (a, b)));
            pairs.find_map(|((lower, result), (higher, other))| {
                self.check_monotone("binary", (lower, result), (higher, other))
            })
        })
    }
}

impl Domain for ValueScript {
    type Element = ScriptValue;

    const STEP_COST: usize = STEP_COST;

    fn new(request: &Request, blocks: usize) -> Self {
        Self::new(request.world.script(), blocks)
    }

    fn size(&self) -> Size {
        match self.lattice().order {
            _ if self.defines("widen", 2) => Size::Tall,
            Some(_) => Size::Finite,
            None => Size::Wide,
        }
    }

    fn top(&self) -> ScriptValue {
        self.value(None)
    }

    fn range(&self, low: &Int, high: &Int) -> ScriptValue {
        match low
            .to_i64()
            .zip(high.to_i64())
            .filter(|(low, high)| high.saturating_sub(*low) <= MAX_RANGE)
        {
            Some((low, high)) => (low..=high)
                .fold(ScriptValue::bottom(), |all, n| all.joined(&self.value(self.constant(n)))),
            None => self.top(),
        }
    }

    fn constant(&self, n: &Int) -> ScriptValue {
        self.value(n.to_i64().and_then(|n| self.constant(n)))
    }

    fn binary(&self, op: Operator, a: &ScriptValue, b: &ScriptValue) -> ScriptValue {
        self.value(self.binary(op, self.datum(a), self.datum(b)))
    }

    fn refine(&self, op: Comparison, a: &ScriptValue, b: &ScriptValue) -> ScriptValue {
        let refined = self.refine(op, self.datum(a), self.datum(b));
        refined.map_or_else(|| a.clone(), |it| self.value(Some(it)))
    }

    fn covers(&self, value: &ScriptValue, n: &Int) -> bool {
        n.to_i64().and_then(|n| self.covers(self.datum(value), n)).unwrap_or(true)
    }

    fn show(&self, value: &ScriptValue) -> Shown {
        self.shown(self.datum(value))
    }

    fn has_thresholds(&self) -> bool {
        self.defines("widen", 2) && self.defines("round_out", 2)
    }

    fn rounded_out(&self, value: &ScriptValue, thresholds: &Thresholds) -> ScriptValue {
        let thresholds =
            Datum::list(thresholds.all().iter().filter_map(Int::to_i64).map(Datum::Int));
        let rounded = self.element("round_out", &[self.datum(value).clone(), thresholds]);
        self.value(rounded).joined(value)
    }

    fn narrowed(&self, old: &ScriptValue, next: &ScriptValue) -> ScriptValue {
        match old.datum().zip(next.datum()).filter(|_| self.defines("narrow", 2)) {
            Some((a, b)) => {
                self.value(self.element("narrow", &[a.clone(), b.clone()]).or(Some(a.clone())))
            }
            None => next.clone(),
        }
    }

    fn bounds(&self, value: &ScriptValue) -> Option<Interval> {
        match self.show(value) {
            Shown::Range(bounds, _) => Some(bounds),
            _ => (value.is_bottom() && self.size() == Size::Tall).then(Interval::bottom),
        }
    }

    fn tables(&self) -> Vec<(String, Table)> {
        let script = self.afresh();
        let (mut elements, is_listed) = script.elements();
        let is_whole = is_listed && elements.len() <= MAX_ELEMENTS;
        elements.truncate(MAX_ELEMENTS);
        operators::tables(&script, &elements, is_whole, |op, a, b| {
            let entry = script.binary(op, script.datum(a), script.datum(b));
            entry.map_or_else(|| "?".into(), |it| script.label(&it))
        })
    }

    /// An answer may make the script loop, which must not stop the session that other answers use.
    fn place(
        &self,
        written: &str,
        solution: &str,
        known: impl Iterator<Item = ScriptValue>,
    ) -> Placing {
        let script = self.afresh();
        let listed = self.lattice().order.iter().flat_map(|order| order.elements.iter().cloned());
        let known = listed.chain(known.map(|it| self.datum(&it).clone()));
        elements::place(&script, written, solution, known.map(|it| script.value(Some(it))))
    }

    fn hasse(&self, values: Vec<ScriptValue>) -> Option<Hasse> {
        let script = self.afresh();
        let (elements, is_whole) = script.elements();
        let mut all: Vec<&Datum> = elements.iter().map(|it| script.datum(it)).collect();
        for value in values.iter().map(|it| self.datum(it)) {
            all.extend((!all.contains(&value) && all.len() < MAX_ELEMENTS).then_some(value));
        }
        let below = |a: &&Datum| Vec::from_iter(all.iter().map(|b| script.leq(a, b)));
        let leq: Vec<_> = all.iter().map(below).collect();
        let hasse = Hasse::ordered(all.iter().map(|it| script.label(it)), |a, b| leq[a][b]);
        let excerpt = "an excerpt: the values here, and those of a few small integers";
        Some(Hasse { excerpt: (!is_whole).then(|| excerpt.into()), ..hasse })
    }

    fn finish(&self) -> Vec<Problem> {
        self.0.finish(|| {
            self.non_monotone().into_iter().for_each(|it| self.0.report(it));
            // A mistake in `show` should be told now, though values are shown only later.
            let shown = self.defines("show", 1).then(|| self.0.history("constant"));
            let constants = shown.into_iter().flatten().map(|(_, result)| result);
            constants.chain([self.lattice().top.clone()]).for_each(|it| _ = self.label(&it));
        })
    }
}
