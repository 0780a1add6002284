//! Sums up a state for those who come after: the callers, or the next section of a long function.

use tip_ir::Cfg;

use super::shape::{Class, classes, renamed};
use crate::heap::{Origin, Slot, State};
use crate::values::{Cause, Key};

/// How the blocks that a function allocated are named in its summary.
pub enum Naming<'a> {
    ByShape,
    /// By their position in a list of sites that only grows, so that the summaries of
    /// successive rounds of a recursion can be joined.
    BySite(&'a mut Vec<Option<Origin>>),
}

/// Gives the state, the function's own cause behind each `Cause::Made` in it, and about how much work it was.
pub fn leave(state: &State, cfg: &Cfg, naming: Naming) -> (State, Vec<Cause>, usize) {
    let roots = roots(state, |key| match key {
        Key::Var(var) => (var == cfg.result).then_some(Key::Result),
        _ => Some(key),
    });
    let blocks = state.reachable(roots.iter().map(|(_, slot)| slot), Key::is_allocated);
    let most = state.tuning().max_returned_blocks();
    let classes = match naming {
        Naming::ByShape => classes(state, &roots, &blocks, false, most),
        Naming::BySite(sites) => by_site(state, &blocks, sites, most),
    };
    summed_up(state, roots, &classes)
}

/// The same for the next section. It keeps the declared variables, and tells all blocks apart.
pub fn hand_on(state: &State, cfg: &Cfg) -> (State, Vec<Cause>, usize) {
    let roots =
        roots(state, |key| (!matches!(key, Key::Var(var) if var > cfg.result)).then_some(key));
    let blocks = state.reachable(roots.iter().map(|(_, slot)| slot), Key::is_allocated);
    summed_up(
        state,
        roots,
        &blocks.iter().map(|&key| Class::from_slice(&[key])).collect::<Vec<_>>(),
    )
}

/// The slots that the function did not allocate, and that get a name.
fn roots(state: &State, name: impl Fn(Key) -> Option<Key>) -> Vec<(Key, Slot)> {
    let others = state.iter().filter(|(key, _)| !key.is_allocated());
    others.filter_map(|(key, slot)| Some((name(key)?, slot.clone()))).collect()
}

fn summed_up(
    state: &State,
    mut slots: Vec<(Key, Slot)>,
    classes: &[Class],
) -> (State, Vec<Cause>, usize) {
    let (made, mut names) = renamed(state, classes, Key::Made);
    names.extend(slots.iter().map(|&(key, _)| (key, key)));
    slots.extend(made);
    let weight: usize = slots.iter().map(|(_, slot)| slot.weight()).sum();
    let (mut summary, _, steps) = state.extract(slots, &names).projected(true);
    (summary.foreign_effect, summary.is_past_alarm) = (state.foreign_effect, state.is_past_alarm);
    let causes = summary.number_causes(|cause| !matches!(cause, Cause::Given(_)), Cause::Made);
    (summary, causes, steps + weight / 2)
}

fn by_site(
    state: &State,
    blocks: &[Key],
    sites: &mut Vec<Option<Origin>>,
    most: usize,
) -> Vec<Class> {
    let mut classes = vec![Class::new(); most];
    for &key in blocks {
        let origin = state.slot(key).and_then(|slot| slot.origins().first()).cloned();
        if !sites.contains(&origin) && sites.len() < most {
            sites.push(origin.clone());
        }
        classes[sites.iter().position(|site| *site == origin).unwrap_or(most - 1)].push(key);
    }
    classes
}
