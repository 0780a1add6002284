//! A value lattice's operators as tables, and its elements as sets of integers. Both are computed
//! from the domain itself.

use tip_domains::{Int, Lattice};

use super::{Domain, Operator, Size};
use crate::{Shown, Table};

/// A finite lattice with more elements is shown in part.
pub(crate) const MAX_ELEMENTS: usize = 16;

pub(crate) fn tables<D: Domain>(
    domain: &D,
    elements: &[D::Element],
    is_whole: bool,
    entry: impl Fn(Operator, &D::Element, &D::Element) -> String,
) -> Vec<(String, Table)> {
    let label = |element: &D::Element| domain.show(element).to_string();
    let table = |op: Operator| {
        let sign = format!("{}\u{302}", op.sign());
        let row = |first: String, cell: &dyn Fn(&D::Element) -> String| {
            [first].into_iter().chain(elements.iter().map(cell)).collect()
        };
        let rows = elements.iter().map(|left| row(label(left), &|right| entry(op, left, right)));
        let title = format!("a {sign} b{}", if is_whole { "" } else { ", for some elements" });
        (title, Table { header: row(sign, &label), rows: rows.collect() })
    };
    Operator::ALL.map(table).into()
}

/// From the bottom upward, and whether those are all that small integers and joins lead to.
pub(crate) fn elements<D: Domain>(domain: &D) -> (Vec<D::Element>, bool) {
    let is_finite = domain.size() == Size::Finite;
    let constants: &[i64] = if is_finite { &[0, -1, 1, -2, 2, -3, 3] } else { &[0, -1, 2] };
    let mut found = vec![D::Element::bottom()];
    let add = |found: &mut Vec<D::Element>, element| {
        found.extend((!found.contains(&element) && found.len() < MAX_ELEMENTS).then_some(element))
    };
    add(&mut found, domain.top());
    constants.iter().for_each(|&n| add(&mut found, domain.constant(&n.into())));
    add(&mut found, domain.range(&Int::ONE, &3.into()));
    let mut next = 0;
    while is_finite && next < found.len() {
        for other in 0..next {
            let joined = found[next].clone().joined(&found[other]);
            add(&mut found, joined);
        }
        next += 1;
    }
    let mut sorted = found.clone();
    sorted.sort_by_key(|element| found.iter().filter(|it| it.leq(element)).count());
    (sorted, is_finite && found.len() < MAX_ELEMENTS)
}

/// γ, such as `{1, 2, 3, …}`. An element without bounds of its own is tried on the integers around 0.
pub(super) fn concretized<D: Domain>(domain: &D, value: &D::Element) -> String {
    const SHOWN: i64 = 3;
    const TRIED: i64 = 32;
    if *value == domain.top() {
        return "ℤ".into();
    }
    let (low, high) = match domain.show(value) {
        Shown::Integer(n) => (Some(n.clone()), Some(n)),
        Shown::Range(bounds, _) => (bounds.low().cloned(), bounds.high().cloned()),
        _ => (None, None),
    };
    let near = |centre: &Int, reach: i64| -> Vec<Int> {
        (-reach..=reach)
            .map(|step| centre + &Int::from(step))
            .filter(|n| domain.covers(value, n))
            .collect()
    };
    let is_short = low
        .as_ref()
        .zip(high.as_ref())
        .is_some_and(|(low, high)| high - low <= Int::from(2 * SHOWN));
    let reach = if is_short { SHOWN } else { 1 };
    let mut members: Vec<Int> = low.iter().chain(&high).flat_map(|end| near(end, reach)).collect();
    let mut goes_on = [low.is_none(), high.is_none()];
    if members.is_empty() {
        let all = near(&Int::ZERO, TRIED);
        members = near(&Int::ZERO, SHOWN);
        goes_on = [all.first() != members.first(), all.last() != members.last()];
    }
    members.sort_unstable();
    members.dedup();
    let mut texts = Vec::from_iter(goes_on[0].then(|| "…".to_string()));
    for (at, n) in members.iter().enumerate() {
        let skips = |previous: &Int| {
            previous + &Int::ONE != *n && domain.covers(value, &(previous + &Int::ONE))
        };
        texts.extend(members[..at].last().is_some_and(skips).then(|| "…".into()));
        texts.push(n.to_string());
    }
    texts.extend(goes_on[1].then(|| "…".into()));
    format!("{{{}}}", texts.join(", "))
}
