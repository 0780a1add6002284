//! What the paths learn along an edge: the outcome of a test, and which round of a loop they are in.

use tip_domains::Lattice;
use tip_ir::{BlockId, Exit, TermId, index_of};

use super::Flow;
use crate::heap::State;
use crate::machine::{Machine, States};
use crate::paths::Paths;
use crate::tuning::Level;
use crate::values::{Foreign, Value};

impl Flow<'_> {
    pub(super) fn branch(&self, from: BlockId, to: BlockId, paths: &Paths) -> Paths {
        let Exit::Branch { condition, then, otherwise } = self.cfg.blocks[from].exit else {
            return paths.clone();
        };
        if then == otherwise {
            return paths.clone();
        }
        let (mut machine, left_loop) = (self.machine(), self.task.section.left_loop(from, to));
        let mut passed = paths.clone();
        let other = if to == then { otherwise } else { then };
        if self.task.level == Level::Unrolled && self.task.section.left_loop(from, other).is_some()
        {
            passed.stop_counting(|state| {
                !machine.branch(state.clone(), condition, to != then).is_empty()
            });
        }
        passed = passed.flat_map(|state| machine.branch(state, condition, to == then));
        if let Some(head) = left_loop
            .filter(|&head| passed.is_bottom() && self.task.section.has_one_way_out(head, to))
        {
            passed = paths.clone().flat_map(|state| {
                self.leave_after_alarm(&mut machine, state, head, condition, to == then)
            });
        }
        let stops = |to: BlockId| self.cfg.blocks[to].exit == Exit::Stop && to != self.cfg.exit();
        // Of a loop's test, it only matters which of its parts has failed.
        let is_telling = match left_loop {
            Some(head) => !self.task.section.has_one_way_out(head, to),
            None => {
                self.task.section.left_loop(from, other).is_none()
                    && self.cfg.blocks[from].loop_end.is_none()
            }
        };
        if self.splits_at(from) && is_telling && !stops(then) && !stops(otherwise) {
            passed.decide(from, |_, _| u8::from(to == then));
        }
        self.meter.spend(machine.steps);
        passed
    }

    pub(super) fn count_rounds(&self, from: BlockId, to: BlockId, paths: &mut Paths) {
        if self.task.section.left_loop(from, to).is_some() {
            paths.leave_loop();
        }
        match self.cfg.blocks[to].loop_end {
            Some(_) if to <= from => paths.repeat_loop(),
            Some(_) => paths.enter_loop(),
            None => {}
        }
    }

    /// Going on as if a check had passed can rule out the only way out of a loop, as in
    /// `while (i <= 10) a[i++] = 0`. So that the lines below keep their values, such a loop is left
    /// with the counters in its test excused.
    fn leave_after_alarm(
        &self,
        machine: &mut Machine,
        mut state: State,
        head: BlockId,
        test: TermId,
        truth: bool,
    ) -> States {
        if !state.is_past_alarm {
            return States::new();
        }
        let counters = &self.task.section.loop_at(head, self.tuning).counters;
        self.cfg.for_each_read(test, &mut |var| {
            if counters.contains(index_of(var)) {
                machine.set(&mut state, var, &[], Value::unknown(Foreign::Excused));
            }
        });
        machine.branch(state, test, truth)
    }
}
