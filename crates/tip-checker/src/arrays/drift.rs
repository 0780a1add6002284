//! Relates the cells of an array to their indices, as in `a[k] ≤ k` for every `k`. This is the one
//! index variable of Halbwachs and Péron, "Discovering Properties about Arrays in Simple Programs" (2008).

use tip_domains::{Interval, Lattice, Number, ValueDomain};

use crate::numbers::{Numbers, Quantity};
use crate::values::Value;

/// The value as it is kept in the cell at `index`.
pub fn stored_at(value: &Value, index: &Quantity, numbers: &Numbers) -> Value {
    let forms = value.int.form().zip(index.form()).filter(|_| value.is_only_int());
    // What follows from the two ranges alone would only tell segments apart for nothing.
    let linked = forms.filter(|(a, b)| numbers.are_linked(a, b) || b.terms().is_empty());
    let drift = linked.map(|(a, b)| numbers.interval(&(a - b))).filter(|it| *it != Interval::top());
    value.clone().with_drift(drift.map_or(Quantity::Absent, |it| Number::from(it).into()))
}

/// The value as a load from `index` gives it. Its integer must have a form by now.
pub fn loaded_from(value: Value, index: &Quantity, numbers: &mut Numbers) -> Value {
    if let Some((own, index)) = value.int.form().zip(index.form()).filter(|_| value.is_only_int()) {
        let (drift, mut narrower) = (numbers.number_of(&value.drift), numbers.clone());
        if !drift.is_bottom() && narrower.assume_within(&(own - index), &drift) {
            *numbers = narrower;
        }
    }
    value.with_drift(Quantity::Absent)
}
