//! The one budget of a file. It counts steps, never time, so results repeat.

use std::cell::Cell;

const STEPS_PER_POLL: usize = 256;

/// How the analysis goes on, given what it has spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Careful,
    /// Past the budget: intervals only, no narrowing, and rounded arguments for every call.
    Hurried,
    /// Half as far again: loops and calls forget everything, so the rest takes one pass.
    GivingUp,
    /// A refinement is past its share, and its result will be dropped.
    Abandoned,
}

pub struct Meter<'a> {
    spent: Cell<usize>,
    /// That of the file, and that of the present work.
    pub budget: usize,
    limit: Cell<usize>,
    /// There is another result to fall back on.
    is_optional: Cell<bool>,
    /// Unwinds if the work is no longer wanted.
    poll: &'a dyn Fn(),
}

impl<'a> Meter<'a> {
    pub fn new(limit: usize, poll: &'a dyn Fn()) -> Self {
        Self {
            spent: Cell::new(0),
            budget: limit,
            limit: Cell::new(limit),
            is_optional: Cell::new(false),
            poll,
        }
    }

    /// From now on, work is abandoned after so many more steps, or at the limit.
    pub fn allow_optional(&self, steps: usize) {
        self.limit.set(self.budget.min(self.spent().saturating_add(steps)));
        self.is_optional.set(true);
    }

    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    pub fn spend(&self, steps: usize) {
        let before = self.spent.replace(self.spent() + steps);
        if before / STEPS_PER_POLL != self.spent() / STEPS_PER_POLL {
            self.poll();
        }
    }

    /// Takes back all that was spent since the meter read `spent`.
    pub fn rewind(&self, spent: usize) {
        self.spent.set(spent);
    }

    pub fn poll(&self) {
        (self.poll)();
    }

    pub fn pace(&self) -> Pace {
        match self.spent().checked_sub(self.limit.get()) {
            None => Pace::Careful,
            Some(_) if self.is_optional.get() => Pace::Abandoned,
            Some(excess) if excess < self.limit.get() / 2 => Pace::Hurried,
            Some(_) => Pace::GivingUp,
        }
    }
}
