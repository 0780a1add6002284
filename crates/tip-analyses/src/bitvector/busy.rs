//! Very busy expressions: those that every path will compute before their value changes.
//!
//! ```text
//! after(exit) = ∅
//! after(v)    = ⋂ { before(w) | v → w }
//! before(v)   = (after(v) ∖ changed(v)) ∪ computed(v)
//! ```

use super::expressions::Expressions;
use super::{Bits, Effect, Event, GenKill, Must};
use crate::flow::Direction;
use crate::{Labels, Subject, World};

pub(crate) struct Busy(Expressions);

impl GenKill for Busy {
    const DIRECTION: Direction = Direction::Backward;
    type Paths = Must;

    fn new(function: &Subject, world: &dyn World) -> Self {
        Busy(Expressions::new(function, world))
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
