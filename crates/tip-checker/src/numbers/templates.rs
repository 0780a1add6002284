//! Chooses the forms whose bounds a merge keeps.

use tip_domains::{
    Constraint, Int, Interval, Lattice, Number, Packed, Polyhedron, Relational, Thresholds,
    ValueDomain,
};

use super::merge::add_direction;
use super::side::Side;
use super::{Fact, Form, Merger, Symbol, Widening};

impl Merger<'_> {
    pub(super) fn add_facts(&mut self, landmarks: &[[Form; 2]]) {
        let [left, right] = self.sides();
        let is_shared = |fact: &&Fact| self.keeps(&fact.direction) && right.facts.contains(fact);
        let shared: Vec<Fact> = left.facts.iter().filter(is_shared).cloned().collect();
        let mut templates = Vec::new();
        let sums = self.zeros.iter().chain(&self.changed);
        sums.for_each(|form| add_direction(&mut templates, form));
        // Each round of a loop can suggest a new direction, so later widenings try only the old ones.
        let is_late = matches!(self.growth.widening, Some(Widening::Thresholds(_)));
        for side in &self.sides[..if is_late { 1 } else { 2 }] {
            let zeros = side.zeros.iter().filter(|_| self.growth.level.has_octagons()).cloned();
            let own = side.consequences(|fact| !shared.contains(fact));
            own.into_iter().chain(zeros).for_each(|form| add_direction(&mut templates, &form));
        }
        self.numbers.facts = shared.into();
        self.numbers.renew_system();

        if self.growth.widening.is_some() {
            landmarks.iter().for_each(|landmark| self.stop_at(landmark));
        }
        let is_last = matches!(self.growth.widening, Some(Widening::Thresholds(it)) if *it == Thresholds::default());
        if self.growth.level.has_polyhedra() && !is_last {
            self.hull_facets().iter().for_each(|form| add_direction(&mut templates, form));
        }
        templates.retain(|form| form.terms().len() > 1);
        templates.sort_by_key(|form| form.terms().len());
        templates.iter().for_each(|form| self.try_template(form));
        if self.growth.level.has_octagons() {
            self.add_octagon();
        }
        let others: Vec<Form> = self.sides.iter().flat_map(Side::other_forms).collect();
        others.iter().for_each(|form| self.try_template(form));
        if self.numbers.facts.len() > self.numbers.tuning.facts_before_pruning() {
            self.steps += self.numbers.facts.len() * self.numbers.query_steps();
            self.numbers.prune();
        }
    }

    fn try_template(&mut self, form: &Form) {
        self.keep_bound(form, &self.bound(form));
    }

    /// A bound that holds on both sides cannot contradict the others, unless no run is here at all.
    fn keep_bound(&mut self, form: &Form, bound: &Number) {
        self.steps += self.numbers.query_steps();
        if *bound != Number::top() && !bound.is_bottom() {
            self.numbers.restrict(form, bound);
        }
    }

    /// Widening "up to" the loop's own tests (Halbwachs, Proy and Roumanoff, 1997).
    fn stop_at(&mut self, [left, right]: &[Form; 2]) {
        let Some(form) = self.express(left, right).filter(|form| !self.keeps(form)) else { return };
        let mut bound = self.sides[0].number(&form);
        bound.widen(&self.sides[1].number(&form), &Thresholds::from_iter([Int::ZERO]));
        self.keep_bound(&form, &bound);
    }

    /// Miné's octagons: the sum and the difference of two places, of which one has changed.
    fn add_octagon(&mut self) {
        let changed = self.changed.len().min(self.numbers.tuning.max_axes());
        let forms = self.changed[..changed].iter().chain(&self.unchanged);
        let axes: Vec<Axis> = forms.map(|form| Axis::new(form, self)).collect();
        self.steps += axes.len() * self.numbers.query_steps() / 2;
        for (at, x) in axes.iter().enumerate() {
            for y in &axes[at + 1..] {
                let is_linked = [0, 1].map(|side| {
                    at < changed
                        && self.sides[side].numbers.are_linked(&x.images[side], &y.images[side])
                });
                let may_gain =
                    is_linked != [false; 2] || x.has_moved() && (at < changed || y.has_moved());
                if may_gain {
                    [Int::MINUS_ONE, Int::ONE]
                        .iter()
                        .for_each(|sign| self.try_pair(x, sign, y, is_linked));
                }
            }
        }
    }

    fn try_pair(&mut self, x: &Axis, sign: &Int, y: &Axis, is_linked: [bool; 2]) {
        let sum = |a: &Interval, b: &Interval| {
            if sign.is_negative() { a.plus(&b.negated()) } else { a.plus(b) }
        };
        let on = |side: usize| {
            if is_linked[side] {
                self.sides[side]
                    .numbers
                    .interval(&x.images[side].plus_multiple(sign, &y.images[side]))
            } else {
                sum(&x.bounds[side], &y.bounds[side])
            }
        };
        let first = usize::from(is_linked[0] && !is_linked[1]);
        let one = on(first);
        let apart = sum(&x.merged, &y.merged);
        if apart.leq(&one) {
            return;
        }
        let other = on(1 - first);
        let (left, right) = if first == 0 { (one, other) } else { (other, one) };
        let form = x.form.plus_multiple(sign, &y.form);
        let bound = self.grown(&form, left, &right);
        self.steps += usize::from(is_linked != [false; 2]);
        if !apart.leq(&bound) {
            self.keep_bound(&form, &bound.into());
        }
    }

    /// The faces of the convex hull (Cousot and Halbwachs, 1978), over the symbols that changed and their relatives.
    fn hull_facets(&mut self) -> Vec<Form> {
        let rows = self.sides.each_ref().map(|side| {
            let zeros = side.zeros.iter().flat_map(|zero| [zero.clone(), -zero]);
            side.consequences(|_| true).into_iter().chain(zeros).collect::<Vec<_>>()
        });
        let varies = |axis: &&Form| self.sides[0].number(axis) != self.sides[1].number(axis);
        let moved = self.changed.iter().chain(self.unchanged.iter().filter(varies));
        let related = rows.iter().flatten().filter(|row| row.terms().len() > 1);
        let mut symbols: Vec<Symbol> = Vec::new();
        for &symbol in moved.chain(related).flat_map(Form::dimensions) {
            if symbols.len() < self.numbers.tuning.max_hull_symbols() && !symbols.contains(&symbol)
            {
                symbols.push(symbol);
            }
        }
        let mut constraints = 0;
        let [left, right] = [0, 1].map(|side| {
            let mut shape = Packed::<Polyhedron, Symbol>::top();
            for form in symbols.iter().map(|&symbol| Form::variable(symbol)) {
                shape.assume_within(&form, self.sides[side].number(&form).interval());
            }
            for row in
                rows[side].iter().filter(|row| row.dimensions().all(|it| symbols.contains(it)))
            {
                constraints += 1;
                shape.assume(&Constraint::at_most_zero(row.clone()));
            }
            shape
        });
        let hull = left.joined(&right);
        let size: usize = hull.shapes().map(Polyhedron::size).sum();
        self.steps += (constraints + symbols.len()) * self.numbers.tuning.hull_steps() + size;
        hull.constraints().into_iter().map(|constraint| constraint.expr).collect()
    }
}

/// A place, with its value and its bounds on each side.
struct Axis {
    form: Form,
    images: [Form; 2],
    bounds: [Interval; 2],
    merged: Interval,
}

impl Axis {
    fn new(form: &Form, merger: &Merger) -> Self {
        let images = merger.sides.each_ref().map(|side| side.image(form));
        let proper = |bounds: Interval| if bounds.is_bottom() { Interval::top() } else { bounds };
        let bounds = [0, 1].map(|side| proper(merger.sides[side].numbers.interval(&images[side])));
        Self { form: form.clone(), images, bounds, merged: proper(merger.numbers.interval(form)) }
    }

    fn has_moved(&self) -> bool {
        self.bounds[0] != self.bounds[1]
    }
}
