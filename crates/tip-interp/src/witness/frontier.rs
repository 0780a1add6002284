//! What the search has seen so far, and which input to try next.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::rc::Rc;

use fastrand::Rng;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Input;
use super::solve::solve;
use super::trace::{Signs, Site, Trace};

/// After so many proposals that showed nothing new, the search gives up.
const MAX_FRUITLESS: u32 = 2000;

/// The wish that one test of a run had another sign.
struct Turn {
    trace: Rc<Trace>,
    test: usize,
    wanted: Signs,
}

pub(super) struct Frontier {
    rng: Rng,
    /// The signs seen at each site, with the logarithm of how often one run saw them.
    seen: FxHashSet<(Site, Signs, u32)>,
    closest: FxHashMap<Site, u128>,
    /// Turns to a sign that no run had; other turns of runs that showed something new; the rest.
    turns: [VecDeque<Turn>; 3],
    /// Hashes of the paths that turns lead to.
    planned: FxHashSet<u64>,
    tried: FxHashSet<Input>,
    /// The inputs that showed something new.
    fruitful: Vec<Input>,
    /// The values that were compared.
    constants: Vec<i128>,
    fruitless: u32,
}

impl Default for Frontier {
    fn default() -> Self {
        Self {
            rng: Rng::with_seed(0),
            seen: FxHashSet::default(),
            closest: FxHashMap::default(),
            turns: Default::default(),
            planned: FxHashSet::default(),
            tried: FxHashSet::default(),
            fruitful: Vec::new(),
            constants: vec![10, 100, 1000],
            fruitless: 0,
        }
    }
}

fn features(trace: &Trace) -> impl Iterator<Item = (Site, Signs, u32)> {
    trace.sites.iter().flat_map(|(site, tally)| {
        let counts = Signs::EACH.into_iter().zip(tally.counts).filter(|&(_, count)| count > 0);
        counts.flat_map(|(sign, count)| [(*site, sign, 0), (*site, sign, count.ilog2())])
    })
}

impl Frontier {
    pub fn is_new(&self, trace: &Trace) -> bool {
        self.fruitful.is_empty() || features(trace).any(|feature| !self.seen.contains(&feature))
    }

    pub fn is_exhausted(&self) -> bool {
        self.fruitless > MAX_FRUITLESS && self.turns.iter().all(VecDeque::is_empty)
    }

    pub fn learn(&mut self, trace: Trace) {
        let mut is_fruitful = self.is_new(&trace);
        self.seen.extend(features(&trace));
        let mut came_closer = FxHashSet::default();
        for (site, tally) in &trace.sites {
            let closest = self.closest.entry(*site).or_insert_with(|| {
                self.constants
                    .extend(tally.sides.into_iter().filter(|side| side.unsigned_abs() > 2));
                u128::MAX
            });
            if tally.closest < *closest {
                (*closest, is_fruitful) = (tally.closest, true);
                came_closer.insert(*site);
            }
        }
        self.tried.insert(trace.input.clone());
        if is_fruitful {
            self.fruitful.push(trace.input.clone());
            self.fruitless = 0;
        }
        self.plan_turns(&Rc::new(trace), is_fruitful, &came_closer);
    }

    fn plan_turns(&mut self, trace: &Rc<Trace>, is_fruitful: bool, came_closer: &FxHashSet<Site>) {
        let mut path = 0;
        for (index, test) in trace.path.iter().enumerate() {
            for wanted in Signs::EACH {
                let is_unplanned =
                    self.planned.insert(FxBuildHasher.hash_one((path, test.site, wanted)));
                let is_unseen = !self.seen.contains(&(test.site, wanted, 0));
                // A test that is not linear is approached in rounds, each along the same path.
                let is_nearer = is_unseen && came_closer.contains(&test.site);
                if !wanted.admits(test.difference) && (is_unplanned || is_nearer) {
                    let rank = if is_unseen && is_fruitful {
                        0
                    } else if is_fruitful {
                        1
                    } else {
                        2
                    };
                    self.turns[rank].push_back(Turn { trace: trace.clone(), test: index, wanted });
                }
            }
            path = FxBuildHasher.hash_one((path, test.site, test.keeps));
        }
    }

    /// An input that has not been tried, if this attempt gives one. The effort is added to `spent`.
    pub fn propose(&mut self, spent: &mut u64) -> Option<Input> {
        self.fruitless = self.fruitless.saturating_add(1);
        *spent += 1;
        // Each source has its share, so that none can starve the others.
        let first_rank = [0, 0, 0, 0, 0, 1, 1, 2, 3, 3][self.rng.u32(..10) as usize];
        let input =
            match (first_rank..3).find_map(|rank| Some((rank, self.turns[rank].pop_front()?))) {
                Some((0, turn))
                    if self.seen.contains(&(turn.trace.path[turn.test].site, turn.wanted, 0)) =>
                {
                    self.turns[1].push_back(turn);
                    return None;
                }
                Some((_, turn)) => {
                    *spent += turn.test as u64 / 2;
                    self.turn(&turn)?
                }
                None => self.mutation(),
            };
        self.tried.insert(input.clone()).then_some(input)
    }

    fn turn(&mut self, Turn { trace, test, wanted }: &Turn) -> Option<Input> {
        let (earlier, goal) = (&trace.path[..*test], &trace.path[*test]);
        // Another way may lead to the same test, such as more rounds of a loop before it.
        let mut attempts = [earlier, &[]].into_iter();
        attempts.find_map(|earlier| solve(&trace.input, earlier, goal, *wanted, &mut self.rng))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }

    fn mutation(&mut self) -> Input {
        // Later inputs have come further.
        let index = self.below(self.fruitful.len()).max(self.below(self.fruitful.len()));
        let mut input = self.fruitful[index].clone();
        for _ in 0..1 << self.below(3) {
            let position = self.below(input.len());
            let old = input[position];
            input[position] = match self.below(8) {
                0 | 1 => self.rng.i32(-2..=8).into(),
                2 => old.saturating_add(self.rng.i32(-3..=3).into()),
                3 => old.saturating_mul([2, -1, 8][self.below(3)]),
                4 => input[self.below(input.len())],
                _ => {
                    let index = self.below(self.constants.len());
                    self.constants[index].saturating_add(self.rng.i32(-1..=1).into())
                }
            };
        }
        // In case the run now reads further.
        if self.rng.bool() {
            input.extend([(); 8].map(|()| i128::from(self.rng.i32(-1..=5))));
        }
        input
    }
}
