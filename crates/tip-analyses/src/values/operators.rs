//! A value lattice's operators as tables, and its elements as sets of integers. Both are computed
//! from the domain itself.

use tip_domains::{Arithmetic, Comparison, Int};

use super::{Size, Value};
use crate::Table;
use crate::notation::{arithmetic, comparison};

/// A finite lattice with more elements is shown in part.
const MAX_ELEMENTS: usize = 16;

const ARITHMETIC: [Arithmetic; 5] =
    [Arithmetic::Add, Arithmetic::Sub, Arithmetic::Mul, Arithmetic::Div, Arithmetic::Rem];

const COMPARISONS: [Comparison; 6] = [
    Comparison::Gt,
    Comparison::Eq,
    Comparison::Ge,
    Comparison::Lt,
    Comparison::Le,
    Comparison::Ne,
];

pub(super) fn tables<V: Value>() -> Vec<(String, Table)> {
    let (elements, is_whole) = elements::<V>();
    let table = |sign: &str, apply: &dyn Fn(&V, &V) -> V| {
        let sign = format!("{sign}\u{302}");
        let row = |first: String, cell: &dyn Fn(&V) -> V| {
            [first].into_iter().chain(elements.iter().map(|it| cell(it).to_string())).collect()
        };
        let rows = elements.iter().map(|left| row(left.to_string(), &|right| apply(left, right)));
        let title = format!("a {sign} b{}", if is_whole { "" } else { ", for some elements" });
        (title, Table { header: row(sign, &V::clone), rows: rows.collect() })
    };
    let sums = ARITHMETIC.map(|op| table(arithmetic(op), &|a, b| V::arithmetic(op, a, b)));
    let tests = COMPARISONS.map(|op| table(comparison(op), &|a, b| V::compare(op, a, b)));
    sums.into_iter().chain(tests).collect()
}

/// From the bottom upward, and whether those are all that small integers and joins lead to.
fn elements<V: Value>() -> (Vec<V>, bool) {
    let constants: &[i64] =
        if V::SIZE == Size::Finite { &[0, -1, 1, -2, 2, -3, 3] } else { &[0, -1, 2] };
    let mut found = vec![V::bottom()];
    let add = |found: &mut Vec<V>, element: V| {
        found.extend((!found.contains(&element) && found.len() < MAX_ELEMENTS).then_some(element))
    };
    add(&mut found, V::top());
    constants.iter().for_each(|&n| add(&mut found, V::constant(&n.into())));
    add(&mut found, V::range(&Int::ONE, &3.into()));
    let mut next = 0;
    while V::SIZE == Size::Finite && next < found.len() {
        for other in 0..next {
            let joined = found[next].clone().joined(&found[other]);
            add(&mut found, joined);
        }
        next += 1;
    }
    let mut sorted = found.clone();
    sorted.sort_by_key(|element| found.iter().filter(|it| it.leq(element)).count());
    (sorted, V::SIZE == Size::Finite && found.len() < MAX_ELEMENTS)
}

/// γ, such as `{1, 2, 3, …}`. An element without bounds of its own is tried on the integers around 0.
pub(super) fn concretized<V: Value>(value: &V) -> String {
    const SHOWN: i64 = 3;
    const TRIED: i64 = 32;
    if *value == V::top() {
        return "ℤ".into();
    }
    let (low, high) = match (value.as_integer(), value.as_interval().filter(|_| !value.is_bottom()))
    {
        (Some(n), _) => (Some(n.clone()), Some(n)),
        (_, Some(bounds)) => (bounds.low().cloned(), bounds.high().cloned()),
        _ => (None, None),
    };
    let near = |centre: &Int, reach: i64| -> Vec<Int> {
        (-reach..=reach)
            .map(|step| centre + &Int::from(step))
            .filter(|n| value.contains(n))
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
        let skips =
            |previous: &Int| previous + &Int::ONE != *n && value.contains(&(previous + &Int::ONE));
        texts.extend(members[..at].last().is_some_and(skips).then(|| "…".into()));
        texts.push(n.to_string());
    }
    texts.extend(goes_on[1].then(|| "…".into()));
    format!("{{{}}}", texts.join(", "))
}
