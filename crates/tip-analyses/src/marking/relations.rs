//! States that are conjunctions of linear constraints. One lies below another if it implies it, so
//! `x == y, y <= 3` is as good as `x - y == 0, x <= 3`.

use tip_domains::{Constraint, Int, Linear, Simplex};

use super::Placing;
use super::alternatives::interval;
use super::reading::{is_bottom, is_top, members, name_and_value, plain, plain_value, split};

/// A variable is known by its index.
type Sum = Linear<usize>;

const MAX_CONSTRAINTS: usize = 500;

const RELATIONS: [&str; 6] = ["<=", ">=", "==", "<", ">", "="];

pub(super) fn place(answer: &str, solution: &[String], variables: &[String]) -> Placing {
    if is_bottom(answer) {
        return Placing::NotAbove;
    }
    let variables: Vec<String> = variables.iter().map(|name| plain(name)).collect();
    let read_all = |texts: Vec<&str>| -> Result<Vec<_>, String> {
        let each = texts.into_iter().map(|text| read(text, &variables));
        Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
    };
    let conjuncts = members(answer).into_iter().flat_map(|it| split(it, &["∧", "&&", "and"]));
    let written = read_all(conjuncts.filter(|it| !is_top(it) && *it != "true").collect());
    match (written, read_all(solution.iter().map(String::as_str).collect())) {
        (Err(reason), _) | (_, Err(reason)) => Placing::Outside(reason),
        (Ok(written), _) if written.len() > MAX_CONSTRAINTS => {
            Placing::Outside(format!("it has more than {MAX_CONSTRAINTS} constraints"))
        }
        (Ok(written), Ok(solution)) => Placing::of(
            implies(&solution, &written, variables.len()),
            implies(&written, &solution, variables.len()),
        ),
    }
}

/// Each sum is at most 0.
fn implies(premises: &[Sum], conclusions: &[Sum], variables: usize) -> bool {
    let row = |sum: &Sum| -> Option<Vec<i64>> {
        let coefficients = (0..variables).map(|variable| sum.coefficient(&variable));
        [sum.offset().clone()].into_iter().chain(coefficients).map(|n| (-&n).to_i64()).collect()
    };
    let simplex = Simplex::new(variables, premises.iter().filter_map(row).flatten().collect());
    let maximum = |sum: &Sum| {
        let terms = sum.terms().iter().map(|(variable, n)| Some((*variable, n.to_i64()?)));
        simplex.as_ref()?.maximum(&terms.collect::<Option<Vec<_>>>()?)
    };
    // The simplex method has only machine integers, and this test has no such limit.
    let is_weaker = |sum: &Sum| {
        premises.iter().any(|it| it.terms() == sum.terms() && it.offset() >= sum.offset())
    };
    conclusions.iter().all(|sum| {
        is_weaker(sum)
            || maximum(sum).is_some_and(|it| !(&Int::from(it) + sum.offset()).is_positive())
    })
}

/// Reads `2*i - j == 0`, `0 ≤ i < n` or `i ∈ [0, 9]`, as sums that are at most 0.
fn read(text: &str, variables: &[String]) -> Result<Vec<Sum>, String> {
    let bounds = name_and_value(text).filter(|(name, _)| !name.contains(['<', '>', '!', '≤', '≥']));
    let constraints = match bounds
        .and_then(|(it, value)| Some((it, interval(&plain_value(value))?)))
    {
        Some((name, range)) => Constraint::within(&sum(&plain(name), variables)?, &range).to_vec(),
        None => chain(text, variables)?,
    };
    Ok(constraints.iter().flat_map(|it| it.tightened().halves()).collect())
}

fn chain(text: &str, variables: &[String]) -> Result<Vec<Constraint<usize>>, String> {
    let whole = plain(text);
    if whole.contains("!=") || !whole.contains(['<', '>', '=']) {
        return Err(format!("`{text}` is no linear constraint, such as `x - y <= 3`"));
    }
    let sides = whole.split(['<', '>', '=']).filter(|side| !side.is_empty());
    let sums = sides.map(|side| sum(side, variables)).collect::<Result<Vec<_>, _>>()?;
    let relations: Vec<&str> =
        whole.split(|c| !matches!(c, '<' | '>' | '=')).filter(|it| !it.is_empty()).collect();
    if sums.len() != relations.len() + 1 || !relations.iter().all(|it| RELATIONS.contains(it)) {
        return Err(format!("`{text}` needs a sum on each side of `<=`, `<`, `==`, `>` or `>=`"));
    }
    let link = |(pair, relation): (&[Sum], &str)| match relation {
        "<=" => Constraint::le(&pair[0], &pair[1]),
        ">=" => Constraint::le(&pair[1], &pair[0]),
        "<" => Constraint::lt(&pair[0], &pair[1]),
        ">" => Constraint::lt(&pair[1], &pair[0]),
        _ => Constraint::eq(&pair[0], &pair[1]),
    };
    Ok(sums.windows(2).zip(relations).map(link).collect())
}

/// Reads the [`plain`] form of `2*i - j + 1`. The `*` may be left out.
fn sum(text: &str, variables: &[String]) -> Result<Sum, String> {
    let mut total = Sum::constant(Int::ZERO);
    let signed = text.replace("+-", "-").replace('-', "+-");
    for term in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
        let (mut factor, product) = match term.strip_prefix('-') {
            Some(product) => (Int::MINUS_ONE, product),
            None => (Int::ONE, term),
        };
        let mut variable = None;
        for part in product.split('*') {
            let name = part.trim_start_matches(|c: char| c.is_ascii_digit());
            if let Ok(n) = part[..part.len() - name.len()].parse::<Int>() {
                factor = &factor * &n;
            }
            match variables.iter().position(|it| it == name.trim()) {
                _ if part.is_empty() => return Err(format!("`{text}` lacks a term")),
                _ if name.is_empty() => {}
                None => return Err(format!("there is no variable `{}`", name.trim())),
                Some(_) if variable.is_some() => return Err(format!("`{product}` is not linear")),
                found => variable = found,
            }
        }
        total =
            total.plus_multiple(&factor, &variable.map_or(Sum::constant(Int::ONE), Sum::variable));
    }
    Ok(total)
}
