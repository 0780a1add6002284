//! Names the callers' memory, which a context knows only by number, by following its calls upward.

use std::borrow::Cow;
use std::collections::BTreeSet;

use tip_analyses::pointers::Root;
use tip_ir::{Cfg, Name};

use crate::reach::{Results, RunId};
use crate::state::{Key, Origin};

/// So many calls are followed for one context. Past that, the pointer analysis gives the names.
const MAX_CALLS: usize = 64;

/// What each `Key::Outer` of a run may stand for. `None` where that was not found.
#[derive(Default)]
pub struct Names(Vec<Option<Vec<Root>>>);

impl Names {
    pub fn of(results: &dyn Results, run: &RunId) -> Self {
        let entry =
            results.run(run).blocks[Cfg::ENTRY].before.iter().flat_map(|state| state.iter());
        let outer = entry
            .filter_map(|(key, _)| if let Key::Outer(index) = key { Some(index) } else { None });
        Self(outer.map(|index| follow(results, run, index)).collect())
    }

    pub fn roots(
        &self,
        function: &Name,
        cfg: &Cfg,
        key: Key,
        origin: Option<&Origin>,
    ) -> Option<Cow<'_, [Root]>> {
        match key {
            Key::Outer(index) => self.0.get(index as usize)?.as_deref().map(Cow::Borrowed),
            _ => own_root(function, cfg, key, origin).map(|root| vec![root].into()),
        }
    }
}

fn own_root(function: &Name, cfg: &Cfg, key: Key, origin: Option<&Origin>) -> Option<Root> {
    match key {
        Key::Var(var) => {
            Some(Root::Variable { function: function.clone(), name: cfg[var].name.clone() })
        }
        _ => origin.map(|origin| Root::Allocation {
            function: origin.function.clone(),
            site: origin.site,
        }),
    }
}

fn follow(results: &dyn Results, run: &RunId, index: u32) -> Option<Vec<Root>> {
    let (mut roots, mut places, mut followed) = (BTreeSet::new(), vec![(run.clone(), index)], 0);
    let mut next = 0;
    while let Some((run, index)) = places.get(next).cloned() {
        next += 1;
        let (calls, are_all) = results.calls_to(&run);
        followed += calls.len();
        if !are_all || followed > MAX_CALLS {
            return None;
        }
        for (caller, call) in calls {
            let function = &results.run(&caller).function;
            for memory in call.passed.get(index as usize).into_iter().flatten() {
                match memory.key {
                    Key::Outer(index) if places.contains(&(caller.clone(), index)) => {}
                    Key::Outer(index) => places.push((caller.clone(), index)),
                    key => {
                        _ = roots.insert(own_root(
                            function,
                            results.cfg(function),
                            key,
                            memory.origin.as_ref(),
                        )?)
                    }
                }
            }
        }
    }
    Some(roots.into_iter().collect())
}
