//! Available expressions: those that every path has computed, and not invalidated since.
//!
//! ```text
//! before(entry) = ∅
//! before(v)     = ⋂ { after(u) | u → v }
//! after(v)      = (before(v) ∪ computed(v)) ∖ changed(v)
//! ```

use super::expressions::Expressions;
use super::{Bits, Effect, Event, GenKill, Must};
use crate::flow::Direction;
use crate::{Labels, Subject, World};

pub(crate) struct Available(Expressions);

impl GenKill for Available {
    const DIRECTION: Direction = Direction::Forward;
    type Paths = Must;

    fn new(function: &Subject, world: &dyn World) -> Self {
        Available(Expressions::new(function, world))
    }

    fn effect(&self, event: Event) -> Effect {
        self.0.effect(event)
    }

    fn count(&self) -> usize {
        self.0.count()
    }

    fn names(&self, expressions: &Bits, _: &dyn Labels) -> Vec<String> {
        self.0.texts(expressions)
    }

    fn notice(&self) -> Option<String> {
        self.0.notice()
    }
}
