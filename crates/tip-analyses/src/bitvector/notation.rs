//! Gen and kill, as they are written in constraints and in their table.

use tip_domains::Lattice;
use tip_ir::BlockId;

use super::{BitVector, Bits, Effect, GenKill, Paths};
use crate::flow::{Direction, Point};
use crate::notation::{Formula, Notation, Stretch};
use crate::{Labels, Shown, Table};

impl<G: GenKill> BitVector<G> {
    /// What the blocks generate and kill, one after the other.
    fn effect_of(&self, blocks: impl Iterator<Item = BlockId>) -> [Bits; 2] {
        let mut points: Vec<_> =
            blocks.flat_map(|it| Point::all_in(&self.function.cfg, it)).collect();
        if G::DIRECTION == Direction::Backward {
            points.reverse();
        }
        let (mut generated, mut killed) = (Bits::default(), Bits::default());
        for effect in points.into_iter().flat_map(|point| self.effects_at(point)) {
            effect.apply(&mut generated);
            if let Effect::Kill(facts) | Effect::KillThenGen(facts, _) = effect {
                killed.join(facts);
            }
        }
        [generated, killed]
    }

    fn set(&self, facts: &Bits, labels: &dyn Labels) -> Formula {
        Formula::atom(Shown::Set(self.analysis.names(facts, labels)).to_string())
    }

    /// A node with branches inside it has a row for each part that does something.
    pub(super) fn gen_and_kill(&self, labels: &dyn Labels) -> Table {
        let (cfg, mut rows) = (&self.function.cfg, Vec::new());
        for (id, node) in cfg.nodes.iter().enumerate() {
            let effects = node.blocks.clone().map(|block| self.effect_of(block..=block));
            let mut parts: Vec<_> = effects.zip(1..).collect();
            parts.retain(|(sets, part)| *part == 1 || !sets.iter().all(Bits::is_bottom));
            for (sets, part) in &parts {
                let part = if parts.len() > 1 { format!(" (part {part})") } else { String::new() };
                let [generated, killed] =
                    sets.each_ref().map(|it| self.set(it, labels).to_string());
                rows.push([
                    format!("{id}: {}{part}", node.text(&self.function.body.ast)),
                    generated,
                    killed,
                ]);
            }
        }
        Table::new(["node", "gen", "kill"], rows.into_iter())
    }
}

impl<G: GenKill> Notation for BitVector<G> {
    fn join_sign(&self) -> &'static str {
        G::Paths::JOIN
    }

    fn write_boundary(&self, labels: &dyn Labels) -> Formula {
        self.set(&self.analysis.boundary(), labels)
    }

    fn write_transfer(&self, stretch: &Stretch, input: Formula, labels: &dyn Labels) -> Formula {
        let [generated, killed] = self.effect_of([stretch.block].into_iter());
        let effects = [("∖", killed), ("∪", generated)].into_iter();
        let effects = effects.filter(|(_, facts)| !facts.is_bottom());
        effects.fold(input, |state, (sign, facts)| state.with(sign, self.set(&facts, labels)))
    }
}
