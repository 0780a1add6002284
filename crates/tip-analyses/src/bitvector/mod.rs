//! The bit-vector analyses. A state is a set of facts, and every transfer function is
//! `out = (in ∖ kill) ∪ gen`. An analysis only says what each [`Event`] generates and kills.

pub(crate) mod available;
mod bits;
pub(crate) mod busy;
mod def_use;
mod events;
pub(crate) mod expressions;
pub(crate) mod initialized;
pub(crate) mod live;
mod notation;
pub(crate) mod reaching;

use std::sync::Arc;

use tip_domains::Lattice;

pub(crate) use bits::Bits;
pub use def_use::{DefUse, Use};
use events::index_of_point;
pub(crate) use events::{Event, for_each_event};

use crate::flow::{Dataflow, Direction, Point, Solution};
use crate::{Context, Flow, Labels, Shown, Subject, Table, Universe, World};

/// The facts are numbered from 0.
pub(crate) trait GenKill: Send + Sync + 'static {
    const DIRECTION: Direction;

    /// [`May`] or [`Must`].
    type Paths: Paths;

    fn new(function: &Subject, world: &dyn World) -> Self;

    fn boundary(&self) -> Bits {
        Bits::default()
    }

    fn effect(&self, event: Event) -> Effect;

    /// How many facts there are.
    fn count(&self) -> usize;

    fn names(&self, facts: &Bits, labels: &dyn Labels) -> Vec<String>;

    fn notice(&self) -> Option<String> {
        None
    }
}

pub(crate) enum Effect {
    Nothing,
    Gen(usize),
    Kill(Bits),
    KillThenGen(Bits, usize),
}

impl Effect {
    fn kill(fact: usize) -> Self {
        Effect::Kill(Bits::from_iter([fact]))
    }

    fn apply(&self, facts: &mut Bits) {
        if let Effect::Kill(killed) | Effect::KillThenGen(killed, _) = self {
            facts.subtract(killed);
        }
        if let Effect::Gen(fact) | Effect::KillThenGen(_, fact) = self {
            facts.insert(*fact);
        }
    }
}

/// How the facts of several paths combine.
pub(crate) trait Paths: Lattice + Send + Sync + 'static {
    const JOIN: &str;

    fn of(facts: Bits) -> Self;

    /// `None` stands for every fact.
    fn facts(&mut self) -> Option<&mut Bits>;
}

/// The facts that hold on some path. The join is ∪.
pub(crate) type May = Bits;

impl Paths for May {
    const JOIN: &str = "∪";

    fn of(facts: Bits) -> Self {
        facts
    }

    fn facts(&mut self) -> Option<&mut Bits> {
        Some(self)
    }
}

/// The facts that hold on every path. The join is ∩, and bottom is every fact.
#[derive(Clone, PartialEq)]
pub(crate) struct Must(Option<Bits>);

impl Paths for Must {
    const JOIN: &str = "∩";

    fn of(facts: Bits) -> Self {
        Must(Some(facts))
    }

    fn facts(&mut self) -> Option<&mut Bits> {
        self.0.as_mut()
    }
}

impl Lattice for Must {
    fn bottom() -> Self {
        Must(None)
    }

    fn is_bottom(&self) -> bool {
        self.0.is_none()
    }

    fn join(&mut self, other: &Self) {
        match (&mut self.0, &other.0) {
            (Some(mine), Some(theirs)) => mine.intersect(theirs),
            (None, theirs) => self.0.clone_from(theirs),
            (_, None) => {}
        }
    }

    fn leq(&self, other: &Self) -> bool {
        let Some(mine) = &self.0 else { return true };
        other.0.as_ref().is_some_and(|theirs| theirs.leq(mine))
    }
}

/// A [`GenKill`] analysis with the effects of each point worked out.
pub(crate) struct BitVector<G> {
    analysis: G,
    function: Subject,
    /// By `index_of_point`, each in the order of the analysis.
    effects: Vec<Vec<Effect>>,
    every_fact: Bits,
}

impl<G: GenKill> BitVector<G> {
    fn new(function: &Subject, world: &dyn World) -> Self {
        let (analysis, cfg) = (G::new(function, world), &function.cfg);
        let mut effects = Vec::new();
        effects.resize_with(cfg.instrs.len() + cfg.blocks.len(), Vec::new);
        for_each_event(function, |point, event| match analysis.effect(event) {
            Effect::Nothing => {}
            effect => effects[index_of_point(cfg, point)].push(effect),
        });
        if G::DIRECTION == Direction::Backward {
            effects.iter_mut().for_each(|effects| effects.reverse());
        }
        let every_fact = (0..analysis.count()).collect();
        Self { analysis, function: function.clone(), effects, every_fact }
    }

    fn effects_at(&self, point: Point) -> &[Effect] {
        &self.effects[index_of_point(&self.function.cfg, point)]
    }
}

impl<G: GenKill> Dataflow for BitVector<G> {
    type State = G::Paths;

    fn direction(&self) -> Direction {
        G::DIRECTION
    }

    fn boundary(&self) -> G::Paths {
        Paths::of(self.analysis.boundary())
    }

    fn transfer(&self, point: Point, state: &mut G::Paths) {
        for effect in self.effects_at(point) {
            if state.facts().is_none() {
                *state = Paths::of(self.every_fact.clone());
            }
            state.facts().into_iter().for_each(|facts| effect.apply(facts));
        }
    }

    fn show(&self, state: &G::Paths, labels: &dyn Labels) -> Shown {
        let mut state = state.clone();
        Shown::Set(self.analysis.names(state.facts().map_or(&self.every_fact, |it| it), labels))
    }

    fn tables(&self, labels: &dyn Labels) -> Vec<(String, Table)> {
        vec![(format!("gen and kill in {}", self.function.name), self.gen_and_kill(labels))]
    }

    fn universe(&self, labels: &dyn Labels) -> Option<Universe> {
        let facts = self.analysis.names(&self.every_fact, labels);
        Some(Universe { facts, is_must: G::Paths::JOIN == Must::JOIN })
    }

    fn notice(&self, _: &[G::Paths]) -> Option<String> {
        self.analysis.notice()
    }
}

impl Flow {
    pub(crate) const fn of_bits<G: GenKill>() -> Self {
        Self {
            alone: Some(|function, request| {
                let analysis = BitVector::<G>::new(function, request.world);
                Arc::new(Solution::alone(analysis, function, request))
            }),
            together: None,
            default_context: Context::None,
        }
    }
}
