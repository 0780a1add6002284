//! Finds the relations among the numbers that have a name: `offset(p) = i`, `0 ≤ i < n ≤ size(a)`.

use tip_analyses::{Measure, Relation, Row};
use tip_domains::{Constraint, Int, Linear};
use tip_ir::ast::{ExprId, Function, Stmt};
use tip_ir::{Cfg, Node, VarId, VarKind};

use crate::code::Cut;
use crate::heap::{Advice, State};
use crate::numbers::{Form, Growth, Quantity, Symbol};
use crate::tuning::Level;
use crate::values::{Key, Pointer, Value};

/// A number that every run has.
pub struct Named {
    pub row: Row,
    var: VarId,
    pub form: Form,
}

/// The relations between two or more named numbers that hold in all of these states.
pub fn among(
    mut states: Vec<(State, &Cut)>,
    cfg: &Cfg,
    ast: &Function,
    about: Option<VarId>,
) -> Vec<Relation> {
    let Some(tuning) = states.first().map(|(state, _)| state.tuning()) else { return Vec::new() };
    if states.len() > tuning.max_named_runs() {
        return Vec::new();
    }
    let named: Vec<Vec<Named>> =
        states.iter_mut().map(|(state, cut)| named(state, cut, cfg, ast)).collect();
    let find = |at: usize, row: &Row| named[at].iter().find(|it| it.row == *row);
    let is_related = |row: &Row| {
        (0..states.len()).any(|at| {
            find(at, row).is_some_and(|mine| {
                let is_wanted =
                    |other: &&Named| about.is_none_or(|var| var == mine.var || var == other.var);
                let mut others =
                    named[at].iter().filter(|other| other.row != *row).filter(is_wanted);
                others.any(|other| states[at].0.numbers.are_linked(&mine.form, &other.form))
            })
        })
    };
    let is_shown = |it: &&Named| {
        is_related(&it.row) && (1..states.len()).all(|at| find(at, &it.row).is_some())
    };
    let mut shown: Vec<&Named> = named[0].iter().filter(is_shown).take(tuning.max_axes()).collect();
    if shown.len() < 2 {
        return Vec::new();
    }
    // The later ones are said in terms of the earlier.
    shown.sort_by_key(|it| {
        (it.var > cfg.result, Some(it.var) == about, it.row.measure != Measure::Value)
    });
    let only_shown = |at: usize| {
        let mut state = State::new(states[at].0.numbers.clone());
        state.numbers.forget_operations();
        for (it, index) in shown.iter().filter_map(|it| find(at, &it.row)).zip(0..) {
            state.insert(Key::Argument(index), Value::from(it.form.clone()));
        }
        state.projected(false).0
    };
    let join = |all: State, at| {
        all.merged(&only_shown(at), Growth::join(Level::Octagons), Advice::default())
            .0
            .projected(false)
            .0
    };
    let mut state = (1..states.len()).fold(only_shown(0), join);
    state.numbers.prune();
    let mentions = |it: &Constraint<Row>, var| {
        shown.iter().any(|named| named.var == var && !it.expr.coefficient(&named.row).is_zero())
    };
    let mut constraints = constraints(&state, &shown, cfg);
    constraints.retain(|it| it.expr.terms().len() < 2 || about.is_none_or(|var| mentions(it, var)));
    Relation::chains(&constraints)
}

/// `state` holds each of `shown` in turn, and its symbols are numbered in that order.
fn constraints(state: &State, shown: &[&Named], cfg: &Cfg) -> Vec<Constraint<Row>> {
    let (mut owners, mut constraints) = (Vec::<&Row>::new(), Vec::new());
    for (named, (_, slot)) in shown.iter().zip(state.iter()) {
        let Some(form) = slot.cells.uniform().and_then(|value| value.int.form()) else { continue };
        if form.dimensions().any(|symbol| symbol.index() == owners.len()) {
            owners.push(&named.row);
            let low = state.numbers.interval(form).low().map(|low| Linear::constant(low.clone()));
            constraints
                .extend(low.map(|low| Constraint::le(&low, &Linear::variable(named.row.clone()))));
        } else if form.as_constant().is_none() && named.var < cfg.result {
            let value = form.map(|symbol| owners[symbol.index()].clone());
            constraints.push(Constraint::eq(&Linear::variable(named.row.clone()), &value));
        }
    }
    for fact in state.numbers.facts() {
        let owner = |symbol: &Symbol| owners[symbol.index()].clone();
        let bounds = state.numbers.interval(&fact.direction);
        let bounds = if bounds.as_constant().is_some() { &bounds } else { fact.number.interval() };
        constraints.extend(Constraint::within(&fact.direction.map(owner), bounds));
    }
    constraints
}

pub fn named(state: &mut State, cut: &Cut, cfg: &Cfg, ast: &Function) -> Vec<Named> {
    let mut all = Vec::<Named>::new();
    for (key, slot) in state.clone().iter() {
        let (Key::Var(local), Some(value)) = (key, slot.cells.uniform()) else { continue };
        let var = cut.original(local);
        let row = match cfg[var].kind {
            VarKind::Param | VarKind::Local => Row::of(cfg[var].name.clone()),
            // A loop's bound is the value that the expression had when the loop began.
            VarKind::LoopState(expr)
                if !value.has_parts()
                    && !ast.stmts.values().any(|it| it.target() == Some(expr))
                    && !is_shadowed(expr, cfg, ast) =>
            {
                let row = Row::of(format!("⟨{}⟩", ast.quote_expr(expr)));
                // A loop's step and its end may be written alike.
                all.retain(|other| other.row != row);
                row
            }
            _ => continue,
        };
        add_numbers(state, row, var, value, &mut all);
    }
    all
}

/// Whether a loop inside the one with this bound has a bound that is written alike, and so takes its name.
fn is_shadowed(bound: ExprId, cfg: &Cfg, ast: &Function) -> bool {
    let bounds = |node: &Node| match node.stmt.map(|stmt| &ast[stmt]) {
        Some(&Stmt::ForRange { end, step, .. }) => [Some(end), step],
        _ => [None; 2],
    };
    let mut loops = cfg.nodes.iter().filter_map(|node| {
        let head = node.blocks.start;
        Some((head, cfg.blocks.get(head)?.loop_end?, bounds(node)))
    });
    let Some((_, end, _)) = loops.find(|(.., own)| own.contains(&Some(bound))) else {
        return false;
    };
    let inner = loops.take_while(|&(head, ..)| head <= end);
    inner.flat_map(|(.., own)| own).flatten().any(|it| ast.quote_expr(it) == ast.quote_expr(bound))
}

fn add_numbers(state: &mut State, row: Row, var: VarId, value: &Value, all: &mut Vec<Named>) {
    let mut add = |measure, quantity: &Quantity| {
        if quantity.forms().next().is_some()
            || quantity.as_constant().is_some_and(|n| {
                matches!(measure, Measure::Value | Measure::Length) || *n > Int::ONE
            })
        {
            all.push(Named {
                row: Row { measure, ..row.clone() },
                var,
                form: state.numbers.pick(quantity),
            });
        }
    };
    if let Some(length) = value.only_pointer().and_then(Pointer::length) {
        add(Measure::Length, length);
    } else if value.is_only_int() {
        add(Measure::Value, &value.int);
    } else if let Some(pointer) =
        value.only_pointer().filter(|it| it.null.or(it.dangling).is_none())
    {
        add(Measure::Offset, &pointer.offset);
        add(Measure::Size, &pointer.size);
    } else if value.is_only_record() {
        value
            .fields()
            .iter()
            .for_each(|(name, field)| add_numbers(state, row.field(name), var, field, all));
    }
}
