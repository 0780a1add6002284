//! Writes relations as a person would: `offset(p) = i`, `0 ≤ i < n ≤ size(a)`.

use tip_domains::{Constraint, Int, Linear};
use tip_ir::ast::Function;
use tip_ir::{Cfg, VarKind};

use crate::state::{Aspect, Dim, Era, Key, State, join_all};

/// The relations between two or more named numbers that hold in all of these states.
pub fn shown(states: Vec<&State>, cfg: &Cfg, ast: &Function) -> Vec<String> {
    let name = |dim: &Dim| name(dim, cfg, ast);
    let Some(level) = states.iter().map(|state| state.relations.level()).max() else {
        return Vec::new();
    };
    let project = |state: &State| {
        let mut state = state.clone();
        let named: Vec<Dim> = state
            .relations
            .dims()
            .into_iter()
            .filter(|dim| name(dim).is_some() && state.is_sure(dim))
            .collect();
        state.relations.retain(|dim| named.contains(dim));
        state.relations.convert(level);
        state.slots.retain(|bits, _| matches!(Key::from_bits(bits), Key::Var(_)));
        state
    };
    let Some(state) = join_all(&states.into_iter().map(project).collect::<Vec<_>>()) else {
        return Vec::new();
    };
    let is_shown = |dim: &Dim| name(dim).is_some() && state.is_sure(dim);
    let mut relations = state.relations.clone();
    relations.retain(is_shown);
    let (mut lines, mut links, mut lows) = (Vec::new(), Vec::new(), Vec::new());
    for constraint in relations.constraints() {
        let link = Link::of(&constraint.map(|dim| name(dim).unwrap_or_default()));
        match constraint.expr.terms() {
            [(_, factor)] if factor.is_negative() && !constraint.is_equality => lows.push(link),
            [_] | [] => {}
            _ if link.is_simple() => links.push(link),
            _ => lines.push(format!("{} {} {}", link.left, link.sign, link.right)),
        }
    }
    lines.splice(0..0, chains(links, &lows));
    lines.sort_by_key(|line| !line.contains(" = "));
    lines
}

fn name(dim: &Dim, cfg: &Cfg, ast: &Function) -> Option<String> {
    let (Key::Var(var), Era::Now) = (dim.key, dim.era) else { return None };
    let base = match cfg[var].kind {
        VarKind::Param | VarKind::Local => cfg[var].name.to_string(),
        // The loop's bound is the value that the expression had when the loop began.
        VarKind::LoopState(expr) if dim.aspect == Aspect::Int && !is_loop_target(ast, expr) => {
            format!("⟨{}⟩", ast.quote_expr(expr))
        }
        _ => return None,
    };
    let place = dim.path.iter().fold(base, |name, field| name + "." + field);
    match dim.aspect {
        Aspect::Int => Some(place),
        Aspect::Offset => Some(format!("offset({place})")),
        Aspect::Size => Some(format!("size({place})")),
        Aspect::GapStart | Aspect::GapEnd => None,
    }
}

fn is_loop_target(ast: &Function, expr: tip_ir::ast::ExprId) -> bool {
    ast.stmts.values().any(|stmt| stmt.target() == Some(expr))
}

/// A constraint with positive terms on both sides.
struct Link {
    left: String,
    sign: &'static str,
    right: String,
}

impl Link {
    fn of(constraint: &Constraint<String>) -> Self {
        let is_strict = !constraint.is_equality
            && *constraint.expr.offset() == Int::ONE
            && constraint.expr.terms().len() > 1;
        let expr = constraint.expr.plus(-i64::from(is_strict));
        let (left, right) = (side(&expr), side(&-&expr));
        match constraint.is_equality {
            true if right.contains('(') && !left.contains('(') => {
                Self { left: right, sign: "=", right: left }
            }
            true => Self { left, sign: "=", right },
            false => Self { left, sign: if is_strict { "<" } else { "≤" }, right },
        }
    }

    fn is_simple(&self) -> bool {
        self.sign != "="
            && ![&self.left, &self.right]
                .iter()
                .any(|side| side.contains(" + ") || side.contains('·'))
    }
}

/// The positive terms of an expression.
fn side(expr: &Linear<String>) -> String {
    let term = |(name, factor): &(String, Int)| {
        if *factor == Int::ONE { name.clone() } else { format!("{factor}·{name}") }
    };
    let mut terms: Vec<String> =
        expr.terms().iter().filter(|(_, factor)| factor.is_positive()).map(term).collect();
    terms.extend(
        (expr.offset().is_positive() || terms.is_empty())
            .then(|| expr.offset().max(&Int::ZERO).to_string()),
    );
    terms.join(" + ")
}

/// Strings `a < b` and `b ≤ c` together, with the lower bound of the first in front.
fn chains(mut links: Vec<Link>, lows: &[Link]) -> Vec<String> {
    let mut chains = Vec::new();
    while !links.is_empty() {
        let first = links
            .iter()
            .position(|link| links.iter().all(|other| other.right != link.left))
            .unwrap_or(0);
        let mut last = links.remove(first);
        let low =
            lows.iter().find(|low| low.right == last.left).map(|low| format!("{} ≤ ", low.left));
        let mut chain =
            format!("{}{} {} {}", low.unwrap_or_default(), last.left, last.sign, last.right);
        while let Some(next) = links.iter().position(|link| link.left == last.right) {
            last = links.remove(next);
            chain += &format!(" {} {}", last.sign, last.right);
        }
        chains.push(chain);
    }
    chains
}
