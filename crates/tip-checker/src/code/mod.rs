//! What the checker needs to know of the code, whatever the state.

mod cutting;
mod guesses;
mod liveness;
mod loops;
mod plan;
mod sampling;
mod section;
mod tested;

use std::sync::{Arc, OnceLock};

pub use cutting::Cut;
pub use liveness::Liveness;
pub use loops::LoopOutline;
pub use plan::{CallOutline, Placement, Plan, Surroundings};
pub use section::Section;
use tip_domains::BitSet;
use tip_ir::ast::ExprId;
use tip_ir::{BlockId, Cfg, Instr, InstrId, Name, index_of};

use crate::tuning::Tuning;

/// One version of a function.
#[derive(Debug)]
pub struct Code {
    pub name: Name,
    pub cfg: Arc<Cfg>,
    pub surroundings: Arc<Surroundings>,
    /// One, unless the function is long.
    pub cuts: Vec<Cut>,
    checks: OnceLock<usize>,
}

impl Code {
    /// It shares with the `earlier` version the sections that are the same.
    pub fn new(
        name: Name,
        cfg: Arc<Cfg>,
        surroundings: Arc<Surroundings>,
        earlier: Option<&Code>,
        tuning: Tuning,
    ) -> Self {
        let earlier =
            earlier.filter(|it| it.surroundings == surroundings).map_or(&[][..], |it| &it.cuts);
        let cuts = cutting::cut(&cfg, earlier, tuning);
        Self { name, cfg, surroundings, cuts, checks: OnceLock::new() }
    }

    /// The expression that an instruction checks.
    pub fn checked(&self, instr: InstrId) -> Option<ExprId> {
        if let Instr::Check { at, .. } = self.cfg.instrs[instr] { Some(at) } else { None }
    }

    /// How many expressions can fault in general.
    pub fn checks(&self) -> usize {
        let all = || (0..self.cfg.instrs.len()).filter_map(|instr| self.checked(instr));
        *self.checks.get_or_init(|| all().map(index_of).collect::<BitSet>().len())
    }

    /// The position of the section that has this block. Each has its own copy of the exit.
    pub fn cut_of_block(&self, block: BlockId) -> usize {
        self.cuts.partition_point(|cut| cut.blocks.start <= block) - 1
    }

    pub fn cut_of_instr(&self, instr: InstrId) -> usize {
        self.cuts.partition_point(|cut| cut.first_instr <= instr) - 1
    }
}
