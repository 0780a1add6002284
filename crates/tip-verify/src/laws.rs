//! The laws that make a script's `join` the least upper bound of an order.

use tip_analyses::scripted::{Datum, Problem, ProblemKind, Script};

/// Associativity is tried on the triples of so many elements.
const MAX_IN_TRIPLES: usize = 12;

pub(crate) struct Lattice<'a> {
    pub script: &'a Script,
    pub bottom: Option<&'a Datum>,
    pub top: Option<&'a Datum>,
    /// `None` where the script gives nothing.
    pub join: &'a dyn Fn(&Datum, &Datum) -> Option<Datum>,
    pub label: &'a dyn Fn(&Datum) -> String,
}

impl Lattice<'_> {
    /// With the first of the elements that show it.
    pub fn broken_law(&self, elements: &[Datum]) -> Option<Problem> {
        let (join, label) = (self.join, self.label);
        let problem = |a: &Datum, b: &Datum, rest: String| {
            let (line, result) =
                (self.script.line_of_result("join", &[a.clone(), b.clone()]), join(a, b)?);
            let message =
                format!("join({}, {}) gives {}, but {rest}", label(a), label(b), label(&result));
            Some(Problem::new(ProblemKind::Lattice, line, message))
        };
        let must_be = |a, b, right: &Datum, why: &str| {
            (join(a, b)? != *right)
                .then(|| problem(a, b, format!("must give {}, as {why}", label(right))))?
        };
        let alone = elements.iter().find_map(|a| {
            must_be(a, a, a, "that is above itself")
                .or_else(|| must_be(self.bottom?, a, a, "`bottom` is below all"))
                .or_else(|| must_be(a, self.top?, self.top?, "`top` is above all"))
        });
        let pairs = |most| {
            elements
                .iter()
                .take(most)
                .flat_map(move |a| elements.iter().take(most).map(move |b| (a, b)))
        };
        let commutes = || {
            pairs(usize::MAX).find_map(|(a, b)| {
                let other = join(b, a)?;
                (join(a, b)? != other).then(|| {
                    problem(
                        a,
                        b,
                        format!("join({}, {}) gives {}", label(b), label(a), label(&other)),
                    )
                })?
            })
        };
        let associates = || {
            let mut triples = pairs(MAX_IN_TRIPLES)
                .flat_map(|it| elements.iter().take(MAX_IN_TRIPLES).map(move |c| (it, c)));
            triples.find_map(|((a, b), c)| {
                let (left, right) = (join(&join(a, b)?, c)?, join(a, &join(b, c)?)?);
                (left != right).then(|| {
                    let [a, b, c, left, right] = [a, b, c, &left, &right].map(label);
                    let message = format!("join(join({a}, {b}), {c}) gives {left}, but join({a}, join({b}, {c})) gives {right}");
                    Problem::new(ProblemKind::Lattice, self.script.line_of("join"), message)
                })
            })
        };
        alone.or_else(commutes).or_else(associates)
    }
}
