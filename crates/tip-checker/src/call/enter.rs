//! What a callee sees of its caller.

use tip_domains::{Comparison, Constraint, Int, Lattice, Linear, Number, ValueDomain};
use tip_ir::Cfg;

use super::shape::{Class, classes, extract, number_causes, reachable};
use crate::state::{Aspect, Cause, Dim, Era, Evaluated, Key, Level, Relations, Slot, State, Value};

/// A callee tells at most this many blocks of its caller apart.
const MAX_OUTER: usize = 12;
/// So many numbers keep their sign, or their order, in a generalized entry.
const MAX_SIGNS: usize = 3;
const MAX_ORDERED: usize = 6;
/// So many numbers in the caller's memory can be related to their values at the exit.
const MAX_REMEMBERED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Exact,
    /// Lists and trees are folded, so that recursion meets finitely many shapes.
    Folded,
    /// Numbers are also rounded, so that a function has few contexts however often it is called.
    General,
}

pub struct Entry {
    pub state: State,
    /// The caller's blocks behind each `Key::Outer`.
    pub classes: Vec<Class>,
    /// The caller's cause behind each `Cause::Given`.
    pub causes: Vec<Cause>,
}

/// The slots with the arguments of the call that is being made.
pub fn passed(caller: &State) -> Vec<Key> {
    (0..).map(Key::Passed).take_while(|&key| caller.slot(key).is_some()).collect()
}

/// That all rows of a matrix are as long can only be said by a number that their size equals.
/// If no argument is that number, it is passed as a further one, which has no parameter.
pub fn pass_row_sizes(caller: &mut State, mut arguments: usize) {
    for size in caller.row_sizes() {
        let is_argument = |dim: &Dim| matches!(dim.key, Key::Passed(_)) && caller.is_sure(dim);
        if caller.relations.definition(&size, is_argument).is_none()
            && let Some(form) = caller.relations.definition(&size, |dim| caller.is_sure(dim))
            && reachable(caller, &passed(caller), |_| true).contains(&size.key)
        {
            let mut number =
                Evaluated::from(Value::from(Number::from(caller.relations.bounds(&form))));
            number.set_form(Aspect::Int, Some(form));
            caller.assign(Key::Passed(arguments as u32), &[], number);
            arguments += 1;
        }
    }
}

pub fn enter(caller: &mut State, detail: Detail) -> Entry {
    let roots = passed(caller);
    let blocks = reachable(caller, &roots, |_| true);
    blocks.iter().for_each(|&key| caller.settle_gap(key));
    let classes = classes(caller, &roots, &blocks, detail != Detail::Exact, MAX_OUTER);
    let outer = classes
        .iter()
        .zip(0..)
        .flat_map(|(class, index)| class.iter().map(move |&key| (key, Key::Outer(index))));
    let names: Vec<_> = roots.iter().copied().zip((0..).map(Key::Argument)).chain(outer).collect();
    let mut state = extract(caller, &names);
    state.relations.retain(|dim| dim.era == Era::Now);
    let mut signs = MAX_SIGNS;
    state.slots.update_all(|_, slot| {
        let mut slot = slot.clone();
        if slot
            .block
            .as_ref()
            .is_some_and(|block| block.origin.is_some() || !block.written.is_empty())
        {
            let block = slot.block_mut();
            (block.origin, block.written) = (None, Vec::new());
        }
        Some(slot)
    });
    if detail == Detail::General {
        state.relations = orders(&mut state.clone());
        state.slots.update_all(|_, slot| Some(generalized(slot, &mut signs)));
    }
    let causes = number_causes(&mut state, |_| true, Cause::Given);
    Entry { state, classes, causes }
}

impl Entry {
    /// Keeps only which numbers are below which, of which there are few combinations.
    pub fn keep_only_orders(&mut self) {
        self.state.relations = orders(&mut self.state.clone());
    }
}

fn orders(state: &mut State) -> Relations {
    if !state.relations.is_on() {
        return Relations::None;
    }
    let is_telling = |dim: &Dim| {
        dim.aspect != Aspect::Offset
            || state.number(dim).and_then(Number::as_constant) != Some(&Int::ZERO)
    };
    let arguments =
        state.iter().filter(|(key, _)| !key.is_object()).flat_map(|(key, slot)| slot.dims(key));
    let dims: Vec<Dim> =
        arguments.filter(|dim| state.is_sure(dim) && is_telling(dim)).take(MAX_ORDERED).collect();
    dims.iter().for_each(|dim| state.feed(dim));
    let mut orders = Relations::top(Level::Octagons);
    for (a, b) in dims.iter().flat_map(|a| dims.iter().map(move |b| (a, b))).filter(|(a, b)| a != b)
    {
        let (a, b) = (Linear::variable(a.clone()), Linear::variable(b.clone()));
        let strongest = [Constraint::lt(&a, &b), Constraint::le(&a, &b)]
            .into_iter()
            .find(|order| state.relations.entails(order));
        strongest.iter().for_each(|order| orders.assume(order));
    }
    orders
}

/// The first of `≥ 1`, `≥ 0` and `⊤` that covers the number.
fn sign_of(number: &Number) -> Number {
    let at_least =
        |low: &Int| Number::refine(Comparison::Ge, &Number::top(), &Number::constant(low));
    let signs = [Number::bottom(), at_least(&Int::ONE), at_least(&Int::ZERO)];
    signs.into_iter().find(|sign| number.leq(sign)).unwrap_or_else(Number::top)
}

fn generalized(slot: &Slot, signs: &mut usize) -> Slot {
    let unless = |kept: &Int, number: &Number| {
        if number.as_constant() == Some(kept) { number.clone() } else { sign_of(number) }
    };
    let mut round = |part: &Value| {
        let mut part = part.clone();
        if !part.number.is_bottom() {
            part.number = if slot.block.is_none() && *signs > 0 {
                sign_of(&part.number)
            } else {
                Number::top()
            };
            *signs = signs.saturating_sub(1);
        }
        if part.pointer().is_some() {
            part.change_pointer(|pointer| {
                (pointer.offset, pointer.size) =
                    (unless(&Int::ZERO, &pointer.offset), unless(&Int::ONE, &pointer.size));
            });
        }
        Some(part)
    };
    let mut slot = Slot {
        value: slot.value.map_parts(&mut round).unwrap_or_else(Value::bottom),
        ..slot.clone()
    };
    if slot.block.is_some() {
        let block = slot.block_mut();
        (block.size, block.elements, block.gap) =
            (unless(&Int::ONE, &block.size), Vec::new(), None);
    }
    slot
}

/// The state in which a function starts.
pub fn begin(entry: &State, cfg: &Cfg, level: Level) -> State {
    let mut state = entry.clone();
    // Only a caller that gave relations has a use for the entry values in those that it gets back.
    let is_related = entry.relations.is_on();
    state.relations.convert(level);
    for (&param, index) in cfg.params.iter().zip(0..) {
        let argument = match state.slot(Key::Argument(index)) {
            Some(slot) if !is_related => slot.value.clone().into(),
            _ => state.read(Key::Argument(index), &[]),
        };
        state.assign(Key::Var(param), &[], argument);
    }
    if is_related {
        let cells = entry.iter().filter(|(key, slot)| key.is_object() && slot.is_one_cell());
        let varies =
            |dim: &Dim| entry.number(dim).is_some_and(|number| number.as_constant().is_none());
        for dim in cells.flat_map(|(key, slot)| slot.dims(key)).filter(varies).take(MAX_REMEMBERED)
        {
            state.feed(&dim);
            state.relations.assign(&dim.in_era(Era::AtEntry), &Linear::variable(dim));
        }
    }
    state
}
