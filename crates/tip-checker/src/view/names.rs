//! Names the callers' memory, which a run knows only by number, by following its calls upward.

use std::collections::BTreeSet;

use smallvec::SmallVec;
use tip_analyses::pointers::Root;

use crate::checked::Checked;
use crate::code::Code;
use crate::heap::Origin;
use crate::reach::RunId;
use crate::values::Key;

pub type Roots = SmallVec<[Root; 1]>;

/// What each `Key::Outer` of a run may stand for. `None` where that was not found.
#[derive(Default)]
pub struct Names(Vec<Option<Roots>>);

impl Names {
    pub fn of(checked: &Checked, run: RunId) -> Self {
        let keys = checked.reach.run(run).entry.iter().map(|(key, _)| key);
        let last = keys
            .filter_map(|key| if let Key::Outer(index) = key { Some(index) } else { None })
            .last();
        Self(
            last.into_iter()
                .flat_map(|last| 0..=last)
                .map(|index| follow(checked, run, index))
                .collect(),
        )
    }

    pub fn roots(&self, code: &Code, key: Key, origins: &[Origin]) -> Option<Roots> {
        match key {
            Key::Outer(index) => self.0.get(index as usize)?.clone(),
            _ => own_roots(code, key, origins),
        }
    }
}

fn own_roots(code: &Code, key: Key, origins: &[Origin]) -> Option<Roots> {
    if let Key::Var(var) = key {
        let root = Root::Variable { function: code.name.clone(), name: code.cfg[var].name.clone() };
        return Some([root].into());
    }
    let root =
        |origin: &Origin| Root::Allocation { function: origin.function.clone(), site: origin.site };
    (!origins.is_empty()).then(|| origins.iter().map(root).collect())
}

fn follow(checked: &Checked, run: RunId, index: u32) -> Option<Roots> {
    let (mut roots, mut places, mut followed) = (BTreeSet::new(), vec![(run, index)], 0);
    let (mut next, tuning) = (0, checked.plan.tuning);
    while let Some(&(run, index)) = places.get(next) {
        next += 1;
        if checked.reach.runs[run].callers.len() > tuning.max_callers() {
            return None;
        }
        for (caller, _, call) in checked.reach.calls_to(run) {
            followed += 1;
            if followed > tuning.max_naming_calls() {
                return None;
            }
            for memory in call.passed.get(index as usize).into_iter().flatten() {
                match memory.key {
                    Key::Outer(index) if places.contains(&(caller, index)) => {}
                    Key::Outer(index) => places.push((caller, index)),
                    key => roots.extend(own_roots(checked.code_of(caller), key, &memory.origins)?),
                }
            }
        }
    }
    Some(roots.into_iter().collect())
}
