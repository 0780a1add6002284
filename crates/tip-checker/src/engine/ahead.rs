//! A section that makes no call needs nothing of the cache, so several threads can solve one each.
//! A walk then finds them there, and is charged as if it had solved them itself.

use std::sync::{Arc, Mutex, PoisonError};

use tip_ir::{Instr, Name};

use super::cache::{CachedPart, part_key};
use super::trail::Trail;
use super::{Cache, Part};
use crate::budget::{Meter, Pace};
use crate::calls::{Context, Naming};
use crate::code::Code;
use crate::flow::{Answer, Callees};
use crate::heap::State;

/// `walk` is the one that will ask for it.
pub fn solve_ahead(
    (code, cut, start): (&Code, usize, &Arc<Context>),
    meter: &Meter,
    cache: &Mutex<Cache>,
    walk: u64,
) {
    let (key, before) = (part_key(code, cut, start), meter.spent());
    let cache = || cache.lock().unwrap_or_else(PoisonError::into_inner);
    let mut instrs = code.cuts[cut].section.cfg.instrs.iter();
    if instrs.any(|it| matches!(it, Instr::Call { .. })) || cache().parts.contains_key(&key) {
        return;
    }
    let part = Arc::new(Part::solve(code, cut, start, meter, &mut Nobody, |_| Naming::ByShape));
    if meter.pace() == Pace::Careful {
        let trail = Trail::new(&[], before, meter.spent());
        cache().parts.insert(key, CachedPart { part, trail, walk });
    }
}

struct Nobody;

impl Callees for Nobody {
    fn call(&mut self, _: Arc<Context>) -> Option<Answer> {
        unreachable!("the section makes no call")
    }

    fn call_recursively(&mut self, _: &Name, _: &State) -> Answer {
        unreachable!("the section makes no call")
    }

    fn is_watched(&self) -> bool {
        false
    }
}
