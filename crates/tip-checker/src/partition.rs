//! Path splitting: states that differ in a flag, in what is null or in what is initialized stay apart.
//!
//! States are told apart by what they hold, not by the way they came. That one rule keeps
//! correlated branches apart, and a loop's first round from its later ones.

use tip_domains::{Int, Thresholds};
use tip_ir::{Fields, VarId};

use crate::machine::States;
use crate::state::{Grow, Key, State, Value};

const MAX_PARTS: usize = 8;
/// Relations show only after a few rounds, so widening waits for them.
const JOINS_BEFORE_WIDENING: usize = 2;
/// After this many rounds, widening stops at no threshold.
const ROUNDS_WITH_THRESHOLDS: usize = 10;

#[derive(Clone, PartialEq, Eq)]
enum Mark {
    Uninit { is_sure: bool },
    Null { is_sure: bool },
    Constant(Int),
}

type Signature = Vec<(Key, Fields, Mark)>;

/// What the code from some point on cares about.
pub trait Interest {
    fn is_live(&self, var: VarId) -> bool;

    /// Whether the function assigns this literal to the variable.
    fn is_assigned(&self, var: VarId, value: &Int) -> bool;

    /// Whether the variable is ever computed by arithmetic, which a flag is not.
    fn is_counter(&self, var: VarId) -> bool;
}

#[derive(Clone, Default)]
pub struct Partition {
    parts: Vec<Part>,
    /// Grows whenever there are too many parts. Each step ignores more of a signature.
    coarseness: usize,
}

#[derive(Clone)]
struct Part {
    signature: Signature,
    state: State,
    rounds: usize,
}

impl Partition {
    /// Without an `interest`, all states are joined.
    pub fn of(states: impl IntoIterator<Item = State>, interest: Option<&dyn Interest>) -> Self {
        Self::default().regrouped(states, interest)
    }

    /// Keeps every state as it is.
    pub fn apart(states: States) -> Self {
        let part = |state| Part { signature: Signature::new(), state, rounds: 0 };
        Self { parts: states.into_iter().map(part).collect(), coarseness: 0 }
    }

    /// Groups other states as coarsely as this partition does.
    pub fn regrouped(
        &self,
        states: impl IntoIterator<Item = State>,
        interest: Option<&dyn Interest>,
    ) -> Self {
        let mut partition = Self { parts: Vec::new(), coarseness: self.coarseness };
        states.into_iter().for_each(|state| {
            partition.add(state, interest, |part, state| part.state.join(&state))
        });
        partition
    }

    pub fn states(&self) -> States {
        self.parts.iter().map(|part| part.state.clone()).collect()
    }

    pub fn into_states(self) -> States {
        self.parts.into_iter().map(|part| part.state).collect()
    }

    pub fn covers(&self, other: &Partition) -> bool {
        other.parts.iter().all(|part| self.covers_state(&part.state))
    }

    fn covers_state(&self, state: &State) -> bool {
        self.parts.iter().any(|part| state.leq(&part.state))
    }

    /// Grows to cover `next`. False if it did already.
    pub fn widen(
        &mut self,
        next: &Partition,
        interest: Option<&dyn Interest>,
        thresholds: &Thresholds,
    ) -> bool {
        let mut has_grown = false;
        for Part { state, .. } in &next.parts {
            if !self.covers_state(state) {
                has_grown = true;
                self.add(state.clone(), interest, |part, state| part.widen(&state, thresholds));
            }
        }
        has_grown
    }

    fn add(
        &mut self,
        state: State,
        interest: Option<&dyn Interest>,
        merge: impl FnOnce(&mut Part, State),
    ) {
        let signature =
            interest.map(|interest| self.signature(&state, interest)).unwrap_or_default();
        match self.parts.iter_mut().find(|part| part.signature == signature) {
            Some(part) => merge(part, state),
            None => self.parts.push(Part { signature, state, rounds: 0 }),
        }
        if self.parts.len() > MAX_PARTS {
            self.coarseness += 1;
            *self = self.regrouped(self.states(), interest);
        }
    }

    fn signature(&self, state: &State, interest: &dyn Interest) -> Signature {
        let mut signature = Signature::new();
        for (key, slot) in state.iter().filter(|(_, slot)| slot.is_one_cell()) {
            let is_wanted = match key {
                Key::Var(var) => interest.is_live(var),
                Key::Result => true,
                Key::Outer(_) | Key::Fresh { is_old: false, .. } => self.coarseness < 2,
                _ => false,
            };
            if is_wanted {
                slot.value.for_each_part(&mut |path, value| {
                    signature.extend(
                        self.mark(key, value, interest).map(|mark| (key, path.into(), mark)),
                    );
                });
            }
        }
        // From the fourth step on, only the first few marks count, and at last none.
        if self.coarseness > 3 {
            signature.truncate(7usize.saturating_sub(self.coarseness));
        }
        signature
    }

    fn mark(&self, key: Key, value: &Value, interest: &dyn Interest) -> Option<Mark> {
        if value.may_be_uninit {
            return Some(Mark::Uninit { is_sure: value.is_empty() });
        }
        if let Some(pointer) = value.pointer() {
            return pointer.null.map(|_| Mark::Null { is_sure: !pointer.may_be_non_null() });
        }
        let constant = value.number.as_constant().filter(|_| self.coarseness < 3)?;
        let is_truth_value = constant.is_zero() || *constant == Int::ONE;
        let is_flag = match key {
            Key::Var(var) if interest.is_counter(var) => {
                self.coarseness == 0 && interest.is_assigned(var, constant)
            }
            Key::Var(var) => {
                is_truth_value || *constant == Int::MINUS_ONE || interest.is_assigned(var, constant)
            }
            Key::Result => is_truth_value || *constant == Int::MINUS_ONE,
            _ => false,
        };
        is_flag.then(|| Mark::Constant(constant.clone()))
    }
}

impl Part {
    fn widen(&mut self, next: &State, thresholds: &Thresholds) {
        self.rounds += 1;
        let none = Thresholds::default();
        let how = match self.rounds {
            ..=JOINS_BEFORE_WIDENING if self.state.relations.is_split() => Grow::Join,
            1 if self.state.relations.is_on() => Grow::Join,
            ..=ROUNDS_WITH_THRESHOLDS => Grow::Widen(thresholds),
            _ => Grow::Widen(&none),
        };
        self.state.grow(next, how);
    }
}
