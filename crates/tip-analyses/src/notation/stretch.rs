//! A function's blocks, cut at each call that is followed. What comes before such a cut is the
//! book's call node, and what comes after it the after-call node.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::{BlockId, Cfg, Exit, Instr, InstrId, Name, VarId};

use super::NodeNames;
use crate::flow::is_temporary;

/// The calls that are followed, with where each leads.
pub(crate) type Calls = FxHashMap<InstrId, Vec<Callee>>;

#[derive(Clone)]
pub(crate) struct Callee {
    pub name: Name,
    pub context: Option<usize>,
    /// How its state at the exit is written.
    pub exit: String,
    /// The call has a part in the callee's result. One from code that never runs has none.
    pub counts: bool,
}

impl Callee {
    pub fn new(name: &Name, context: Option<usize>, names: &NodeNames) -> Self {
        let exit =
            names.variable(name, names.cfg(name).nodes.len() - 1) + &names.argument(name, context);
        Self { name: name.clone(), context, exit, counts: true }
    }
}

/// Instructions that run one after the other.
pub(crate) struct Stretch<'a> {
    pub cfg: &'a Cfg,
    pub block: BlockId,
    pub instrs: Range<InstrId>,
    /// If its first instruction is a call that is followed, where that leads.
    pub returns_from: Option<&'a [Callee]>,
    /// The followed call that comes next. `None` at the end of the block.
    pub next_call: Option<InstrId>,
    all: &'a Stretches<'a>,
}

pub(crate) struct Stretches<'a> {
    pub cfg: &'a Cfg,
    pub calls: &'a Calls,
    /// The temporaries that a formula keeps in the state. Any other is replaced by its value.
    kept: FxHashSet<VarId>,
}

impl<'a> Stretches<'a> {
    pub fn new(cfg: &'a Cfg, calls: &'a Calls) -> Self {
        let bare = Self { cfg, calls, kept: FxHashSet::default() };
        let mut kept = FxHashSet::default();
        for stretch in (0..cfg.blocks.len()).flat_map(|block| bare.of_block(block)) {
            stretch.find_kept(&mut kept);
        }
        Self { cfg, calls, kept }
    }

    /// In program order. There is at least one.
    pub fn of_block(&self, block: BlockId) -> Vec<Stretch<'_>> {
        let instrs = self.cfg.blocks[block].instrs.clone();
        let cuts = instrs.clone().filter(|id| self.calls.contains_key(id));
        let mut last_call = None;
        let stretch = |next_call: Option<InstrId>| {
            let call = std::mem::replace(&mut last_call, next_call);
            Stretch {
                cfg: self.cfg,
                block,
                instrs: call.unwrap_or(instrs.start)..next_call.unwrap_or(instrs.end),
                returns_from: call.map(|call| &self.calls[&call][..]),
                next_call,
                all: self,
            }
        };
        cuts.map(Some).chain([None]).map(stretch).collect()
    }

    pub fn last_of(&self, block: BlockId) -> Stretch<'_> {
        self.of_block(block).pop().expect("a block has a stretch")
    }
}

impl Stretch<'_> {
    pub fn keeps(&self, var: VarId) -> bool {
        !is_temporary(self.cfg, var) || self.all.kept.contains(&var)
    }

    /// A temporary is kept if another stretch sets it, if it is a copy, or if it is a callee's
    /// result that no assignment shows.
    fn find_kept(&self, kept: &mut FxHashSet<VarId>) {
        let cfg = self.cfg;
        let (mut set_here, mut assigned_from) = (FxHashSet::default(), FxHashSet::default());
        let mut read = |term, set_here: &FxHashSet<VarId>| {
            cfg.for_each_read(term, &mut |var| {
                kept.extend((!set_here.contains(&var)).then_some(var))
            })
        };
        let mut copies = Vec::new();
        for id in self.instrs.clone().chain(self.next_call) {
            let instr = &cfg.instrs[id];
            let has_returned = self.returns_from.is_some()
                && id == self.instrs.start
                && Some(id) != self.next_call;
            if !has_returned && !matches!(instr, Instr::Check { .. }) {
                cfg.for_each_term(instr, |term| read(term, &set_here));
            }
            if let Instr::Assign { var, value, .. } = *instr {
                cfg.for_each_read(value, &mut |var| _ = assigned_from.insert(var));
                copies.push(var);
            }
            set_here.extend(cfg.written(instr));
        }
        if let (None, Exit::Branch { condition, .. }) =
            (self.next_call, cfg.blocks[self.block].exit)
        {
            read(condition, &set_here);
        }
        let result = self.returns_from.and_then(|_| cfg.written(&cfg.instrs[self.instrs.start]));
        kept.extend(copies.into_iter().chain(result.filter(|it| !assigned_from.contains(it))));
    }
}
