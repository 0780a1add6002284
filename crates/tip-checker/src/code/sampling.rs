//! Runs a section's arithmetic on small random numbers, to see what values its variables take.
//!
//! Memory and calls just give more random numbers, and an array stands for its size. So these are
//! not quite real runs, which is enough for a guess.

use fastrand::Rng;
use tip_domains::{Arithmetic, Int};
use tip_ir::{BlockId, Cfg, Contents, Exit, Instr, Term, TermId, index_of, with_room};

/// By variable. `None` for one that holds no number yet.
pub type Sample = Vec<Option<i64>>;

struct Sampler<'a> {
    cfg: &'a Cfg,
    values: Sample,
    rng: Rng,
    /// Of the random numbers.
    most: i64,
}

/// Calls `visit` at the start of each of at most `length` blocks. Equal seeds give equal runs.
pub fn run(cfg: &Cfg, seed: usize, length: usize, mut visit: impl FnMut(BlockId, &Sample)) {
    // Small numbers end inner loops soon, and large ones give many rounds.
    let (rng, most) = (Rng::with_seed(seed as u64), [6, 12, 24, 60][seed % 4]);
    let mut sampler = Sampler { cfg, values: vec![None; cfg.vars.len()], rng, most };
    (0..index_of(cfg.result)).for_each(|var| sampler.values[var] = Some(sampler.random()));
    let mut block = Cfg::ENTRY;
    for _ in 0..length {
        visit(block, &sampler.values);
        let Some(next) = sampler.pass(block) else { return };
        block = next;
    }
}

impl Sampler<'_> {
    /// Now and then it is 0, which ends `while (input)`.
    fn random(&mut self) -> i64 {
        if self.rng.u8(..8) == 0 { 0 } else { self.rng.i64(1..=self.most) }
    }

    /// `None` if the run ends, or a number gets too large.
    fn pass(&mut self, block: BlockId) -> Option<BlockId> {
        for instr in self.cfg.instrs_of(block) {
            let Some(var) = self.cfg.written(instr) else { continue };
            self.values[index_of(var)] = match *instr {
                Instr::Declare(_) => None,
                Instr::Assign { value, .. } => Some(self.eval(value)?),
                Instr::Alloc { ref contents, .. } => Some(match *contents {
                    Contents::Values(ref values) => values.len() as i64,
                    Contents::Uninitialized { size }
                    | Contents::Filled { size, .. }
                    | Contents::Pending { size } => self.eval(size)?,
                }),
                _ => Some(self.random()),
            };
        }
        match self.cfg.blocks[block].exit {
            Exit::Goto(next) => Some(next),
            Exit::Branch { condition, then, otherwise } => {
                Some(if self.eval(condition)? != 0 { then } else { otherwise })
            }
            Exit::Stop => None,
        }
    }

    fn eval(&mut self, term: TermId) -> Option<i64> {
        let cfg = self.cfg;
        let mut operand = |term| with_room(|| self.eval(term));
        let mut both = |left, right| Some([operand(left)?, operand(right)?].map(Int::from));
        match cfg[term] {
            Term::Int(ref n) => {
                Some(n.to_i64().unwrap_or(if n.is_negative() { i64::MIN } else { i64::MAX }))
            }
            Term::Null => Some(0),
            Term::Var(var) => self.values[index_of(var)].or_else(|| Some(self.random())),
            Term::Length(array) => operand(array),
            Term::Not(only) => Some((operand(only)? == 0).into()),
            Term::Arithmetic(op, left, right) => {
                both(left, right).and_then(|[a, b]| Arithmetic::apply(op, &a, &b)?.to_i64())
            }
            Term::Compare(op, left, right) => {
                both(left, right).map(|[a, b]| op.holds(&a, &b).into())
            }
            Term::And(left, right) => both(left, right).map(|it| (!it.contains(&Int::ZERO)).into()),
            Term::Or(left, right) => both(left, right).map(|it| (it != [Int::ZERO; 2]).into()),
            _ => Some(self.random()),
        }
    }
}
