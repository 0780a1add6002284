//! Reaching definitions: the assignments whose value a variable may still hold.
//!
//! ```text
//! before(v) = ⋃ { after(u) | u → v }
//! after(v)  = (before(v) ∖ { x@… }) ∪ { x@v }    if v assigns x
//! after(v)  =  before(v) ∪ { x@v }               if v may assign x, through a pointer
//! ```

use rustc_hash::FxHashMap;
use tip_ir::{NodeId, VarId};

use super::{Bits, Effect, Event, GenKill, May, for_each_event};
use crate::flow::Direction;
use crate::{Labels, Subject, World};

pub(crate) struct Reaching {
    function: Subject,
    /// Sorted, so that one variable's definitions are neighbouring bits.
    pub(super) definitions: Vec<(VarId, NodeId)>,
    of_variable: FxHashMap<VarId, Bits>,
}

impl Reaching {
    pub(super) fn all_of(&self, var: VarId) -> Bits {
        self.of_variable.get(&var).cloned().unwrap_or_default()
    }

    fn number(&self, var: VarId, node: NodeId) -> usize {
        self.definitions.partition_point(|&other| other < (var, node))
    }
}

impl GenKill for Reaching {
    const DIRECTION: Direction = Direction::Forward;
    type Paths = May;

    fn new(function: &Subject, _: &dyn World) -> Self {
        let mut definitions = Vec::new();
        for_each_event(function, |_, event| {
            if let Event::Assign(var, node) | Event::MayAssign(var, node) = event {
                definitions.push((var, node));
            }
        });
        definitions.sort_unstable();
        definitions.dedup();
        let mut of_variable = FxHashMap::<_, Bits>::default();
        for (number, &(var, _)) in definitions.iter().enumerate() {
            of_variable.entry(var).or_default().insert(number);
        }
        Self { function: function.clone(), definitions, of_variable }
    }

    fn effect(&self, event: Event) -> Effect {
        match event {
            Event::Assign(var, node) => {
                Effect::KillThenGen(self.all_of(var), self.number(var, node))
            }
            Event::MayAssign(var, node) => Effect::Gen(self.number(var, node)),
            Event::Declare(var) => Effect::Kill(self.all_of(var)),
            _ => Effect::Nothing,
        }
    }

    fn count(&self) -> usize {
        self.definitions.len()
    }

    fn names(&self, facts: &Bits, labels: &dyn Labels) -> Vec<String> {
        self.function.labels_of(facts.iter().map(|fact| self.definitions[fact]), labels)
    }
}
