//! Sums up a state at a function's exit for its callers.

use tip_ir::{Cfg, VarId};

use super::shape::{Class, classes, extract, number_causes, reachable};
use crate::state::{Cause, Key, Origin, Slot, State};

/// A caller tells at most this many blocks apart that one call allocated.
pub const MAX_RETURNED: usize = 8;

/// How the blocks that a function allocated are named in its summary.
pub enum Naming<'a> {
    ByShape,
    /// By their position in a list of sites that only grows, so that the summaries of
    /// successive rounds of a recursion can be joined.
    BySite(&'a mut Vec<Option<Origin>>),
}

/// Gives the summary, and the function's own cause behind each `Cause::Made` in it.
/// `is_constant` tells the parameters that the function never changes.
pub fn leave(
    mut state: State,
    cfg: &Cfg,
    is_constant: impl Fn(VarId) -> bool,
    naming: Naming,
) -> (State, Vec<Cause>) {
    // What the function found out about such a parameter also holds for the caller's argument.
    for (&param, index) in cfg.params.iter().zip(0..).filter(|(param, _)| is_constant(**param)) {
        let known = state.slot(Key::Var(param)).map(|slot| slot.value.clone());
        if let Some((known, argument)) = known.zip(state.slot_mut(Key::Argument(index))) {
            argument.value.learn_from(&known);
        }
    }
    let is_shared = |key: &Key| matches!(key, Key::Argument(_) | Key::Outer(_));
    let mut roots = vec![Key::Var(cfg.result)];
    roots.extend(state.iter().map(|(key, _)| key).filter(is_shared));
    let blocks = reachable(&state, &roots, |key| matches!(key, Key::Fresh { .. }));
    blocks.iter().chain(&roots).for_each(|&key| state.settle_gap(key));
    let classes = match naming {
        Naming::ByShape => classes(&state, &roots, &blocks, false, MAX_RETURNED),
        Naming::BySite(sites) => by_site(&state, &blocks, sites),
    };
    let kept = roots.iter().map(|&key| (key, if is_shared(&key) { key } else { Key::Result }));
    let returned = classes
        .iter()
        .zip(0..)
        .flat_map(|(class, index)| class.iter().map(move |&key| (key, Key::Returned(index))));
    let mut summary = extract(&state, &kept.chain(returned).collect::<Vec<_>>());
    summary.foreign_effect = state.foreign_effect;
    let causes =
        number_causes(&mut summary, |cause| !matches!(cause, Cause::Given(_)), Cause::Made);
    (summary, causes)
}

fn by_site(state: &State, blocks: &[Key], sites: &mut Vec<Option<Origin>>) -> Vec<Class> {
    let mut classes = vec![Class::new(); MAX_RETURNED];
    for &key in blocks {
        let origin = state.slot(key).and_then(Slot::origin).cloned();
        if !sites.contains(&origin) && sites.len() < MAX_RETURNED {
            sites.push(origin.clone());
        }
        classes[sites.iter().position(|site| *site == origin).unwrap_or(MAX_RETURNED - 1)]
            .push(key);
    }
    classes
}
