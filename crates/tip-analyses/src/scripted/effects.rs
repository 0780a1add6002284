//! What each node reads, assigns and computes, as the sets that a script is given.
//!
//! A node such as `a && f(&b)` has branches and side effects inside it. The sets are chosen so that
//! the book's equations, applied to the whole node, are still sound.

use tip_domains::Lattice;
use tip_ir::{Cfg, NodeId, index_of};

use crate::bitvector::expressions::Expressions;
use crate::bitvector::{Bits, Effect, Event, for_each_event};
use crate::{Subject, World};

/// The first four are of variables, and the others of expressions.
#[derive(Clone, Default)]
pub(super) struct Effects {
    /// On some path, before the node itself assigns it.
    pub read: Bits,
    /// On every path.
    pub assigned: Bits,
    /// Through a pointer, in part, or only on some paths.
    pub may_assign: Bits,
    pub declared: Bits,
    /// On every path, before the node changes its value.
    pub computed: Bits,
    pub changed: Bits,
}

impl Effects {
    /// By node, with the expressions that they number.
    pub fn of_function(function: &Subject, world: &dyn World) -> (Vec<Self>, Expressions) {
        let (cfg, expressions) = (&function.cfg, Expressions::new(function, world));
        let mut events = vec![Vec::new(); cfg.blocks.len()];
        for_each_event(function, |point, event| events[function.block_of(point)].push(event));
        let of_node = |node| Self::of_node(cfg, node, &events, &expressions);
        ((0..cfg.nodes.len()).map(of_node).collect(), expressions)
    }

    fn of_node(cfg: &Cfg, node: NodeId, events: &[Vec<Event>], expressions: &Expressions) -> Self {
        let (blocks, last) = (cfg.nodes[node].blocks.clone(), cfg.last_blocks(node));
        let (mut all, mut at_end) = (Self::default(), None);
        // For each block, what every path to it has assigned and computed.
        let mut certain: Vec<Option<[Bits; 2]>> = vec![None; blocks.len()];
        for block in blocks.clone() {
            let [mut assigned, mut computed] =
                certain[block - blocks.start].take().unwrap_or_default();
            let has = |set: &Bits, fact: usize| Bits::from_iter([fact]).leq(set);
            for &event in &events[block] {
                match event {
                    Event::Read(var) if !has(&assigned, index_of(var)) => {
                        all.read.insert(index_of(var))
                    }
                    Event::Declare(var) => all.declared.insert(index_of(var)),
                    Event::MayAssign(var, _) => all.may_assign.insert(index_of(var)),
                    Event::Assign(var, _) => {
                        assigned.insert(index_of(var));
                        all.may_assign.insert(index_of(var));
                    }
                    _ => {}
                }
                match expressions.effect(event) {
                    Effect::Gen(number) if !has(&all.changed, number) => computed.insert(number),
                    Effect::Kill(changed) => all.changed.join(&changed),
                    _ => {}
                }
            }
            let here = [assigned, computed];
            for next in cfg.blocks[block].exit.successors() {
                if next > block && blocks.contains(&next) {
                    meet(&mut certain[next - blocks.start], &here);
                }
            }
            if last.contains(&block) || cfg.blocks[block].exit.successors().is_empty() {
                meet(&mut at_end, &here);
            }
        }
        [all.assigned, all.computed] = at_end.unwrap_or_default();
        all.may_assign.subtract(&all.assigned);
        all
    }
}

fn meet(known: &mut Option<[Bits; 2]>, arriving: &[Bits; 2]) {
    let known = known.get_or_insert_with(|| arriving.clone());
    known.iter_mut().zip(arriving).for_each(|(known, arriving)| known.intersect(arriving));
}
