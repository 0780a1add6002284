//! Live variables: those whose present value may be read later.
//!
//! ```text
//! after(v)  = ⋃ { before(w) | v → w }
//! before(v) = (after(v) ∖ assigned(v)) ∪ read(v)
//! ```

use tip_ir::index_of;

use super::{Bits, Effect, Event, GenKill, May};
use crate::flow::Direction;
use crate::{Labels, Subject, World};

pub(crate) struct Live(Subject);

impl GenKill for Live {
    const DIRECTION: Direction = Direction::Backward;
    type Paths = May;

    fn new(function: &Subject, _: &dyn World) -> Self {
        Live(function.clone())
    }

    fn effect(&self, event: Event) -> Effect {
        match event {
            Event::Read(var) => Effect::Gen(index_of(var)),
            Event::Assign(var, _) | Event::Declare(var) => Effect::kill(index_of(var)),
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
