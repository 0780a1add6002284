//! Loop unrolling, as a way to tell paths apart. A path counts the rounds of each loop that it is
//! in, for as long as the loop's test has had a sure outcome, and no merge mixes two counts.

use smallvec::SmallVec;

use super::Paths;
use crate::heap::State;

/// For each loop, the innermost last. `None` once the rounds are not counted any more.
pub(super) type Rounds = SmallVec<[Option<u8>; 4]>;

impl Paths {
    pub fn enter_loop(&mut self) {
        self.0.iter_mut().for_each(|path| path.rounds.push(Some(0)));
    }

    pub fn leave_loop(&mut self) {
        self.0.iter_mut().for_each(|path| _ = path.rounds.pop());
    }

    pub fn repeat_loop(&mut self) {
        for path in &mut self.0 {
            // The counts of nested loops share the limit, as their paths multiply.
            let all: usize = path.rounds.iter().flatten().map(|&count| usize::from(count)).sum();
            let has_room = all < path.state.tuning().max_unrolled_rounds();
            if let Some(count) = path.rounds.last_mut() {
                *count = count.filter(|_| has_room).map(|count| count + 1);
            }
        }
    }

    /// Stops counting the innermost loop on the paths where its test `is_open`.
    pub fn stop_counting(&mut self, mut is_open: impl FnMut(&State) -> bool) {
        for path in &mut self.0 {
            if let Some(count) = path.rounds.last_mut() {
                count.take_if(|_| is_open(&path.state));
            }
        }
    }

    /// The paths of each count.
    pub(super) fn by_rounds(self) -> SmallVec<[Paths; 1]> {
        let mut groups = SmallVec::<[Paths; 1]>::new();
        for path in self.0 {
            match groups.iter_mut().find(|group| group.0[0].rounds == path.rounds) {
                Some(group) => group.0.push(path),
                None => groups.push(Paths([path].into())),
            }
        }
        groups
    }
}
