//! Reads a value of any lattice, which need only be able to print its elements.
//!
//! It makes elements until one is printed as the text is. `[0, 9]`, say, is the join of the
//! abstractions of the integers in it. So a new lattice needs no parser, and cannot disagree with one.

use tip_domains::{Comparison, Int, Lattice, Thresholds};

use super::Placing;
use super::reading::{is_bottom, is_top, plain, plain_value};
use crate::Shown;
use crate::values::Domain;

/// The search by joins ends after so many elements.
const MAX_ELEMENTS: usize = 64;
const MAX_INTEGERS: usize = 16;
/// A message lists the elements of a lattice that has at most so many.
const MAX_LISTED: usize = 12;

/// `known` has values that the analysis found.
pub(crate) fn place<V: Lattice>(
    domain: &impl Domain<Element = V>,
    written: &str,
    solution: &str,
    known: impl Iterator<Item = V>,
) -> Placing {
    let mut found = vec![V::bottom(), domain.top()];
    [written, solution].into_iter().for_each(|text| add(&mut found, around(domain, text)));
    let label = &|it: &V| domain.show(it).to_string();
    let both = |found: &[V]| read(written, found, label).zip(read(solution, found, label));
    if both(&found).is_none() {
        // With so many integers, no infinite lattice is taken for a small one and listed.
        let small = (0..=MAX_LISTED as i64 / 2).flat_map(|n| [n, -n]);
        add(&mut found, known.chain(small.map(|n| domain.constant(&n.into()))));
        close_under_joins(&mut found);
    }
    // Among intervals, `7` is short for `[7, 7]`.
    let single = plain(written).parse().ok().map(|n| domain.constant(&n));
    match single.filter(|it| matches!(domain.show(it), Shown::Range(..))) {
        Some(single) => place_among(&label(&single), solution, &found, label),
        None => place_among(written, solution, &found, label),
    }
}

/// Whether two texts differ only in their signs, spaces and order.
pub(crate) fn are_alike(a: &str, b: &str) -> bool {
    plain_value(a) == plain_value(b)
}

pub(crate) fn place_among<L: Lattice>(
    written: &str,
    solution: &str,
    elements: &[L],
    label: &dyn Fn(&L) -> String,
) -> Placing {
    match (read(written, elements, label), read(solution, elements, label)) {
        (Some(written), Some(solution)) => {
            Placing::of(solution.leq(&written), written.leq(&solution))
        }
        _ if are_alike(written, solution) => Placing::Same,
        (Some(_), None) => Placing::of(is_top(written), false),
        (None, _) => Placing::Outside(format!(
            "`{written}` is not in the lattice{}",
            listed(elements, label)
        )),
    }
}

fn read<L: Lattice>(text: &str, elements: &[L], label: &dyn Fn(&L) -> String) -> Option<L> {
    let wanted = plain_value(text);
    let spelled = |is_same: fn(&str, &str) -> bool| {
        elements.iter().find(|it| is_same(&plain_value(&label(it)), &wanted)).cloned()
    };
    spelled(str::eq).or_else(|| spelled(str::eq_ignore_ascii_case)).or_else(|| match text {
        _ if is_bottom(text) => Some(L::bottom()),
        _ if is_top(text) || text == "T" => elements.iter().cloned().reduce(|a, b| a.joined(&b)),
        _ => None,
    })
}

/// The elements that the integers in a text suggest.
fn around<V: Lattice>(domain: &impl Domain<Element = V>, text: &str) -> Vec<V> {
    let mut found = Vec::new();
    let mut all = V::bottom();
    for n in integers(&plain(text)).take(MAX_INTEGERS) {
        let constant = domain.constant(&n);
        all.join(&constant);
        for (op, next) in [(Comparison::Ge, &n + &Int::ONE), (Comparison::Le, &n - &Int::ONE)] {
            let mut widened = constant.clone();
            widened.widen(&domain.constant(&next).joined(&constant), &Thresholds::default());
            found.extend([widened, domain.refine(op, &domain.top(), &constant)]);
        }
        found.push(constant);
    }
    found.push(all);
    found
}

fn integers(text: &str) -> impl Iterator<Item = Int> {
    let words = text.split(|c: char| !c.is_ascii_digit() && c != '-');
    words.filter_map(|word| word[word.rfind('-').unwrap_or(0)..].parse().ok())
}

fn add<V: Lattice>(found: &mut Vec<V>, more: impl IntoIterator<Item = V>) {
    for element in more {
        if !found.contains(&element) {
            found.push(element);
        }
    }
}

fn close_under_joins<V: Lattice>(found: &mut Vec<V>) {
    let mut next = 0;
    while next < found.len() && found.len() < MAX_ELEMENTS {
        let joins: Vec<V> =
            found[..next].iter().map(|it| it.clone().joined(&found[next])).collect();
        add(found, joins);
        next += 1;
    }
}

/// The end of a message, for a small lattice. From the bottom upward.
fn listed<L: Lattice>(elements: &[L], label: &dyn Fn(&L) -> String) -> String {
    if elements.len() > MAX_LISTED {
        return String::new();
    }
    let height = |element: &L| elements.iter().filter(|it| it.leq(element)).count();
    let mut names: Vec<_> =
        elements.iter().map(|it| (height(it), format!("`{}`", label(it)))).collect();
    names.sort_unstable();
    format!(", which has {}", Vec::from_iter(names.into_iter().map(|it| it.1)).join(", "))
}
