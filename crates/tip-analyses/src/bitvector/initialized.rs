//! Initialized variables: those that have been assigned on every path.
//!
//! ```text
//! before(entry) = parameters
//! before(v)     = ⋂ { after(u) | u → v }
//! after(v)      = (before(v) ∖ declared(v)) ∪ assigned(v)
//! ```

use tip_ir::index_of;

use super::{Bits, Effect, Event, GenKill, Must};
use crate::flow::Direction;
use crate::{Labels, Subject, World};

pub(crate) struct Initialized(Subject);

impl GenKill for Initialized {
    const DIRECTION: Direction = Direction::Forward;
    type Paths = Must;

    fn new(function: &Subject, _: &dyn World) -> Self {
        Initialized(function.clone())
    }

    fn boundary(&self) -> Bits {
        self.0.cfg.params.iter().map(|&param| index_of(param)).collect()
    }

    fn effect(&self, event: Event) -> Effect {
        match event {
            Event::Assign(var, _) => Effect::Gen(index_of(var)),
            Event::Declare(var) => Effect::kill(index_of(var)),
            _ => Effect::Nothing,
        }
    }

    fn count(&self) -> usize {
        index_of(self.0.cfg.result)
    }

    fn names(&self, variables: &Bits, _: &dyn Labels) -> Vec<String> {
        self.0.names_of(variables.iter())
    }
}
