//! Guesses the polynomial equalities and congruences of a section's loops from sample runs. The
//! merges then prove or drop each: Sharma et al., "A Data Driven Approach for Algebraic Loop
//! Invariants" (2013).

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use tip_domains::{Arithmetic, Polynomial, strided_sums, vanishing_polynomials};
use tip_ir::{BlockId, Cfg, Term, index_of};
use tip_solvers::fixpoint::Graph;

use super::Liveness;
use super::sampling::{self, Sample};
use crate::heap::{Guess, Unknown};
use crate::tuning::Tuning;

#[derive(Debug)]
pub struct Guesses {
    by_block: BTreeMap<BlockId, Guess>,
    /// About how much work it was.
    pub steps: usize,
}

/// The values that some unknowns had at one join.
struct Observed {
    unknowns: Vec<Unknown>,
    samples: Vec<Sample>,
}

impl Guesses {
    pub fn of(cfg: &Cfg, graph: &Graph, liveness: &Liveness, tuning: Tuning) -> Self {
        let joins = graph.vertices().skip_while(|&block| cfg.blocks[block].loop_end.is_none());
        let joins = joins.filter(|&block| graph.predecessors(block).len() > 1);
        let observed = |block| {
            let vars = cfg.vars.iter().map(|(var, _)| var);
            let live =
                vars.filter(|&var| liveness.is_live_at_start(cfg, block, var)).map(Unknown::Now);
            let unknowns = live.chain(cfg.params.iter().copied().map(Unknown::AtStart)).collect();
            (block, Observed { unknowns, samples: Vec::new() })
        };
        let mut all: BTreeMap<_, _> =
            joins.take(tuning.max_guessed_joins()).map(observed).collect();
        let mut steps = observe(cfg, &mut all, tuning) / 16;
        // Without a product, it takes three nested loops to get beyond squares.
        let is_product = |term: &Term| matches!(term, Term::Arithmetic(Arithmetic::Mul, ..));
        let degree = if cfg.terms.values().any(is_product) { tuning.max_degree() } else { 2 };
        let guess = |(block, observed): (BlockId, Observed)| {
            let (unknowns, points) = observed.points(tuning);
            steps += points.len() * unknowns.len() * degree.min(3) / 16;
            (block, guess(&unknowns, &points, degree, tuning))
        };
        Self { by_block: all.into_iter().map(guess).collect(), steps }
    }

    /// Paths may also be merged between two joins, where most of what held at the first still does.
    pub fn at(&self, block: BlockId) -> Option<&Guess> {
        self.by_block.range(..=block).next_back().map(|(_, guess)| guess)
    }
}

/// Adds samples, and gives how many blocks the runs have passed.
fn observe(cfg: &Cfg, joins: &mut BTreeMap<BlockId, Observed>, tuning: Tuning) -> usize {
    let (mut seed, mut passed) = (0, 0);
    while !joins.is_empty() && passed < tuning.sampled_blocks() {
        let mut start = None;
        sampling::run(cfg, seed, tuning.sample_length(), |block, now| {
            let start: &Sample = start.get_or_insert_with(|| now.clone());
            let value = |unknown: &Unknown| match *unknown {
                Unknown::Now(var) => now[index_of(var)],
                Unknown::AtStart(var) => start[index_of(var)],
            };
            if let Some(Observed { unknowns, samples }) = joins.get_mut(&block) {
                samples.push(unknowns.iter().map(value).collect());
            }
            passed += 1;
        });
        seed += 1;
    }
    passed
}

impl Observed {
    /// The unknowns that always have a number and are no flag, and enough distinct samples of those.
    fn points(&self, tuning: Tuning) -> (Vec<Unknown>, Vec<Vec<i64>>) {
        let varies = |&at: &usize| {
            let values: Option<FxHashSet<i64>> =
                self.samples.iter().map(|sample| sample[at]).collect();
            values.is_some_and(|values| values.len() > 2)
        };
        let columns: Vec<_> =
            (0..self.unknowns.len()).filter(varies).take(tuning.max_guessed_variables()).collect();
        let point = |sample: &Sample| columns.iter().filter_map(|&at| sample[at]).collect();
        let mut points: Vec<Vec<i64>> = self.samples.iter().map(point).collect();
        points.sort_unstable();
        points.dedup();
        // `Rng::shuffle` draws a `usize`, and so gives another order in WebAssembly.
        let mut rng = fastrand::Rng::with_seed(0);
        (1..points.len()).for_each(|at| points.swap(at, rng.u64(..=at as u64) as usize));
        points.truncate(tuning.max_monomials() * 5 / 4);
        (columns.into_iter().map(|at| self.unknowns[at]).collect(), points)
    }
}

fn guess(unknowns: &[Unknown], points: &[Vec<i64>], degree: usize, tuning: Tuning) -> Guess {
    let zeros = vanishing_polynomials(points, degree, tuning.max_monomials()).into_iter();
    let zeros =
        zeros.filter(|it| it.degree() > 1 && it.terms().len() <= tuning.max_guessed_terms());
    let zeros =
        zeros.filter_map(|it| it.substituted(1, |&at| Some(Polynomial::variable(unknowns[at]))));
    let strided = strided_sums(points).into_iter().map(|sum| sum.map(|&at| unknowns[at]));
    let most = tuning.max_polynomials();
    Guess { zeros: zeros.take(most).collect(), strided: strided.take(most).collect() }
}
