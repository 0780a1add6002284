//! Cuts a long function into sections, so that an edit reruns only those whose code or state it changes.
//!
//! Ids are dense, so an edit renumbers all that follows it. A section is therefore a CFG of its own
//! with ids of its own, and is equal to its earlier version wherever it has moved. Where to cut is
//! decided by the nearby code alone, as in content-defined chunking, so the other cuts stay put.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use tip_ir::{
    Address, AddressId, Block, BlockId, Cfg, Check, Contents, Exit, Instr, InstrId, Node, NodeKind,
    Term, TermId, Var, VarId, VarKind, id_at, index_of, with_room,
};

use super::Section;
use crate::tuning::Tuning;

/// A section, and where it is in its function.
#[derive(Debug)]
pub struct Cut {
    pub section: Arc<Section>,
    /// The last one includes the exit.
    pub blocks: Range<BlockId>,
    pub first_instr: InstrId,
    /// The function's ids for the section's terms and temporaries. `None` if they are the same.
    originals: Option<(Vec<TermId>, Vec<VarId>)>,
}

impl Cut {
    /// The section's id for a term of the function.
    pub fn term(&self, original: TermId) -> Option<TermId> {
        let Some((terms, _)) = &self.originals else { return Some(original) };
        terms.iter().position(|&term| term == original).map(id_at)
    }

    /// The function's id for a variable of the section.
    pub fn original(&self, var: VarId) -> VarId {
        let temporary = index_of(var).checked_sub(index_of(self.section.cfg.result) + 1);
        self.originals.as_ref().zip(temporary).map_or(var, |((_, vars), at)| vars[at])
    }
}

pub fn cut(cfg: &Arc<Cfg>, earlier: &[Cut], tuning: Tuning) -> Vec<Cut> {
    let starts = starts(cfg, tuning);
    if starts.len() == 1 {
        let section = Arc::new(Section::new(cfg.clone(), None));
        return vec![Cut { section, blocks: 0..cfg.blocks.len(), first_instr: 0, originals: None }];
    }
    let size = |cfg: &Cfg| (cfg.blocks.len(), cfg.instrs.len(), cfg.terms.len());
    let mut by_size = FxHashMap::<_, Vec<&Arc<Section>>>::default();
    earlier
        .iter()
        .for_each(|cut| by_size.entry(size(&cut.section.cfg)).or_default().push(&cut.section));
    let mut copier = Copier::new(cfg);
    let ends = starts[1..].iter().copied().chain([cfg.blocks.len()]);
    let cut = |(&start, end): (&BlockId, BlockId)| {
        let (part, originals) = copier.copy(start..end.min(cfg.exit()));
        let next = (end < cfg.blocks.len()).then(|| part.exit() - 1);
        let mut alike = by_size.get(&size(&part)).into_iter().flatten();
        let same = alike.find(|old| old.next == next && *old.cfg == part);
        Cut {
            section: same
                .map_or_else(|| Arc::new(Section::new(Arc::new(part), next)), |&old| old.clone()),
            blocks: start..end,
            first_instr: cfg.blocks[start].instrs.start,
            originals: Some(originals),
        }
    };
    starts.iter().zip(ends).map(cut).collect()
}

/// A section starts at a statement that every run passes exactly once, unless it has returned.
fn starts(cfg: &Cfg, tuning: Tuning) -> Vec<BlockId> {
    let mut starts = vec![Cfg::ENTRY];
    if cfg.blocks.len() <= tuning.max_uncut_blocks() {
        return starts;
    }
    // Each section starts by copying the variables, so with many of them it has to be longer.
    let least = tuning.min_section_blocks().max(index_of(cfg.result) / 2);
    let (mut furthest, mut recent) = (0, 0u64);
    for (id, block) in cfg.blocks.iter().enumerate().take(cfg.exit()) {
        let (node, length) = (&cfg.nodes[block.node], id - starts[starts.len() - 1]);
        let is_between_statements = node.blocks.start == id
            && id > 0
            && cfg.nodes[block.node - 1].kind != NodeKind::LoopStart;
        let is_chosen = (recent >> 32).is_multiple_of(least as u64 / 2) || length >= 4 * least;
        if furthest <= id && is_between_statements && length >= least && is_chosen {
            starts.push(id);
        }
        let targets = block.exit.successors().into_iter().filter(|&to| to != cfg.exit());
        furthest = targets.chain(block.loop_end.map(|end| end + 1)).fold(furthest, usize::max);
        let written = cfg.instrs_of(id).last().and_then(|instr| cfg.written(instr));
        let content = (block.instrs.len(), written.filter(|&var| var <= cfg.result).map(index_of));
        recent = (recent << 8).wrapping_add(FxBuildHasher.hash_one(content));
    }
    starts
}

/// Copies blocks, and numbers what they mention in order of appearance. Source expressions are left out.
struct Copier<'a> {
    whole: &'a Cfg,
    part: Cfg,
    /// By the function's ids. Only those in the lists below are set.
    terms: Vec<Option<TermId>>,
    vars: Vec<Option<VarId>>,
    addresses: FxHashMap<AddressId, AddressId>,
    originals: (Vec<TermId>, Vec<VarId>),
}

impl<'a> Copier<'a> {
    fn new(whole: &'a Cfg) -> Self {
        let (terms, vars) = (vec![None; whole.terms.len()], vec![None; whole.vars.len()]);
        let (addresses, originals) = Default::default();
        Self { whole, part: whole.without_code(), terms, vars, addresses, originals }
    }

    /// Two empty blocks follow those that are copied: the way to the next section, and the exit.
    fn copy(&mut self, blocks: Range<BlockId>) -> (Cfg, (Vec<TermId>, Vec<VarId>)) {
        let (whole, first) = (self.whole, &self.whole.blocks[blocks.start]);
        let target =
            |to: BlockId| if to == whole.exit() { blocks.len() + 1 } else { to - blocks.start };
        self.part.instrs.reserve(whole.blocks[blocks.end].instrs.start - first.instrs.start);
        self.part.blocks.reserve(blocks.len() + 2);
        for block in &whole.blocks[blocks.clone()] {
            let start = self.part.instrs.len();
            for instr in &whole.instrs[block.instrs.clone()] {
                let instr = self.instr(instr);
                self.part.instrs.push(instr);
            }
            let exit = match block.exit {
                Exit::Stop => Exit::Stop,
                Exit::Goto(to) => Exit::Goto(target(to)),
                Exit::Branch { condition, then, otherwise } => Exit::Branch {
                    condition: self.term(condition),
                    then: target(then),
                    otherwise: target(otherwise),
                },
            };
            let (node, instrs) = (block.node - first.node, start..self.part.instrs.len());
            self.part.blocks.push(Block {
                node,
                instrs,
                exit,
                loop_end: block.loop_end.map(target),
                ..*block
            });
        }
        let node = |kind, blocks| Node { kind, stmt: None, blocks, temporaries: 0..0 };
        let nodes = whole.nodes[first.node..whole.blocks[blocks.end].node].iter();
        let local = |it: &Range<BlockId>| it.start - blocks.start..it.end - blocks.start;
        self.part.nodes = nodes.map(|it| node(it.kind, local(&it.blocks))).collect();
        for id in [blocks.len(), blocks.len() + 1] {
            let instrs = self.part.instrs.len()..self.part.instrs.len();
            let last = Block {
                node: self.part.nodes.len(),
                instrs,
                exit: Exit::Stop,
                loop_end: None,
                is_negated: false,
            };
            self.part.blocks.push(last);
            self.part.nodes.push(node(NodeKind::Exit, id..id + 1));
        }
        let originals = std::mem::take(&mut self.originals);
        originals.0.iter().for_each(|&term| self.terms[index_of(term)] = None);
        originals.1.iter().for_each(|&var| self.vars[index_of(var)] = None);
        self.addresses.clear();
        (std::mem::replace(&mut self.part, whole.without_code()), originals)
    }

    fn var(&mut self, var: VarId) -> VarId {
        if var <= self.whole.result {
            return var;
        }
        *self.vars[index_of(var)].get_or_insert_with(|| {
            self.originals.1.push(var);
            let kind = match self.whole[var].kind {
                VarKind::LoopState(_) => VarKind::LoopState(id_at(0)),
                _ => VarKind::Scratch,
            };
            self.part.vars.alloc(Var { kind, ..self.whole[var].clone() })
        })
    }

    fn term(&mut self, id: TermId) -> TermId {
        if let Some(known) = self.terms[index_of(id)] {
            return known;
        }
        let term = with_room(|| match self.whole[id] {
            Term::Var(var) => Term::Var(self.var(var)),
            Term::Element { array, index } => {
                Term::Element { array: self.term(array), index: self.term(index) }
            }
            Term::FieldAddress { pointer, ref field } => {
                Term::FieldAddress { pointer: self.term(pointer), field: field.clone() }
            }
            Term::Record(ref fields) => Term::Record(
                fields.iter().map(|(name, value)| (name.clone(), self.term(*value))).collect(),
            ),
            Term::Field { record, ref field } => {
                Term::Field { record: self.term(record), field: field.clone() }
            }
            Term::Length(array) => Term::Length(self.term(array)),
            Term::Arithmetic(op, a, b) => Term::Arithmetic(op, self.term(a), self.term(b)),
            Term::Compare(op, a, b) => Term::Compare(op, self.term(a), self.term(b)),
            Term::And(a, b) => Term::And(self.term(a), self.term(b)),
            Term::Or(a, b) => Term::Or(self.term(a), self.term(b)),
            Term::Not(a) => Term::Not(self.term(a)),
            ref leaf @ (Term::Int(_)
            | Term::Null
            | Term::Function(_)
            | Term::AddressOf(_)
            | Term::Unknown) => leaf.clone(),
        });
        self.originals.0.push(id);
        *self.terms[index_of(id)].insert(self.part.terms.alloc(term))
    }

    fn address(&mut self, id: AddressId) -> AddressId {
        if let Some(&known) = self.addresses.get(&id) {
            return known;
        }
        let Address { cell, ref fields, loaded } = self.whole[id];
        let address =
            Address { cell: self.term(cell), fields: fields.clone(), loaded: self.var(loaded) };
        *self.addresses.entry(id).or_insert(self.part.addresses.alloc(address))
    }

    fn instr(&mut self, instr: &Instr) -> Instr {
        let at = id_at(0);
        match *instr {
            Instr::Declare(var) => Instr::Declare(var),
            Instr::Assign { var, ref fields, value } => Instr::Assign {
                var: self.var(var),
                fields: fields.clone(),
                value: self.term(value),
            },
            Instr::Load(address) => Instr::Load(self.address(address)),
            Instr::Store { address, value } => {
                Instr::Store { address: self.address(address), value: self.term(value) }
            }
            Instr::Alloc { result, site, ref contents } => {
                Instr::Alloc { result: self.var(result), site, contents: self.contents(contents) }
            }
            Instr::Call { result, callee, ref args, .. } => {
                let args = args.iter().map(|&arg| self.term(arg)).collect();
                Instr::Call { result: self.var(result), callee: self.term(callee), args, at }
            }
            Instr::Builtin { result, builtin, arg, .. } => Instr::Builtin {
                result: self.var(result),
                builtin,
                arg: arg.map(|arg| self.term(arg)),
                at,
            },
            Instr::Output(value) => Instr::Output(self.term(value)),
            Instr::Check { check, .. } => {
                let check = match check {
                    Check::NonZero(term) => Check::NonZero(self.term(term)),
                    Check::Size(term) => Check::Size(self.term(term)),
                    Check::Access { address, is_read } => {
                        Check::Access { address: self.address(address), is_read }
                    }
                    Check::Initialized(_) | Check::Assertion { .. } => check,
                };
                Instr::Check { check, at }
            }
        }
    }

    fn contents(&mut self, contents: &Contents) -> Contents {
        match *contents {
            Contents::Values(ref values) => {
                Contents::Values(values.iter().map(|&it| self.term(it)).collect())
            }
            Contents::Uninitialized { size } => Contents::Uninitialized { size: self.term(size) },
            Contents::Filled { size, value } => {
                Contents::Filled { size: self.term(size), value: self.term(value) }
            }
            Contents::Pending { size } => Contents::Pending { size: self.term(size) },
        }
    }
}
