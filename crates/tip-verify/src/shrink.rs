//! Makes a program smaller for as long as it still shows a problem.
//!
//! It relies on the generator's layout: one statement on a line, and blocks told by indentation.

use tip_ir::ast::Expr;
use tip_ir::{Dialect, Program};

/// Each costs one analysis and a few runs.
const MAX_ATTEMPTS: usize = 600;

/// `shows` gives the problem that a program has, if it has the same kind.
pub(crate) fn shrink<P>(
    mut text: String,
    mut problem: P,
    shows: impl Fn(&str) -> Option<P>,
) -> (String, P) {
    // Going on from where the last cut was spares trying all the earlier ones again each time.
    let (mut next, mut failures) = (0, 0);
    let mut candidates = simpler(&text);
    for _ in 0..MAX_ATTEMPTS {
        if failures >= candidates.len() {
            break;
        }
        next %= candidates.len();
        match is_whole(&candidates[next]).then(|| shows(&candidates[next])).flatten() {
            Some(found) => {
                (text, problem, failures) = (candidates.swap_remove(next), found, 0);
                candidates = simpler(&text);
            }
            None => (next, failures) = (next + 1, failures + 1),
        }
    }
    (text, problem)
}

/// Whether it has no syntax or name error, and each function still returns something.
fn is_whole(text: &str) -> bool {
    let program = Program::read(text, Dialect::Tip);
    program.functions.contains_key("main")
        && program.functions.values().all(|it| !it.body.has_errors() && !it.cfg.may_lack_return)
}

/// The largest cuts come first.
fn simpler(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let with = |first: usize, last: usize, middle: Vec<String>| {
        let outer =
            |lines: &[&str]| lines.iter().map(|line| format!("{line}\n")).collect::<String>();
        outer(&lines[..first])
            + &middle.iter().map(|line| format!("{line}\n")).collect::<String>()
            + &outer(&lines[last + 1..])
    };
    let mut found = Vec::new();
    for (at, &line) in lines.iter().enumerate() {
        let is_level = |&it: &usize| indent(lines[it]) == indent(line);
        if line.ends_with('{') && !line.contains("else") {
            let end = (at + 1..lines.len())
                .filter(is_level)
                .find(|&it| lines[it].ends_with('}'))
                .unwrap_or(at);
            let middle = (at + 1..end).find(is_level);
            let inner = |range: std::ops::Range<usize>| {
                range.map(|it| lines[it][2..].to_string()).collect()
            };
            found.push(with(at, end, Vec::new()));
            if indent(line) > 0 {
                found.push(with(at, end, inner(at + 1..middle.unwrap_or(end))));
                found.extend(middle.map(|it| with(at, end, inner(it + 1..end))));
                found.extend(middle.map(|it| with(it, end - 1, Vec::new())));
            }
        } else if line.ends_with(';') {
            found.push(with(at, at, Vec::new()));
        }
        if let Some(names) = line.strip_prefix("  var ").and_then(|it| it.strip_suffix(';')) {
            let without =
                |name| names.split(", ").filter(|&it| it != name).collect::<Vec<_>>().join(", ");
            found.extend(
                names
                    .split(", ")
                    .map(|name| with(at, at, vec![format!("  var {};", without(name))])),
            );
        }
    }
    found.extend(with_simpler_integers(text));
    found
}

/// An operator gives way to an operand, and a variable under one to a small literal.
fn with_simpler_integers(text: &str) -> Vec<String> {
    let mut found = Vec::new();
    for function in Program::read(text, Dialect::Tip).functions.values() {
        let span = |expr| function.item.to_file(function.parsed.map.exprs[expr]).range();
        let mut replace = |expr, by: &str| {
            found.push(format!("{}{by}{}", &text[..span(expr).start], &text[span(expr).end..]))
        };
        let ast = &function.body.ast;
        for (id, expr) in ast.exprs.iter() {
            match *expr {
                Expr::Binary { left, right, .. } => {
                    for operand in [left, right] {
                        replace(id, &text[span(operand)]);
                        if matches!(ast[operand], Expr::Name(_)) {
                            replace(operand, "1");
                        }
                    }
                }
                Expr::Int(_) if !["0", "1"].contains(&&text[span(id)]) => {
                    ["0", "1"].into_iter().for_each(|by| replace(id, by))
                }
                Expr::Input => replace(id, "0"),
                _ => {}
            }
        }
        for stmt in ast.stmts.values().filter(|_| ast.name == "main") {
            if let &tip_ir::ast::Stmt::Return(value) = stmt
                && &text[span(value)] != "0"
                && !matches!(ast[value], Expr::Int(_))
            {
                replace(value, "0");
            }
        }
    }
    found
}
