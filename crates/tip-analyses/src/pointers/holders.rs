//! Which variables of a function may hold a pointer, a function or a record with one, as far as
//! the function alone can tell. Statements on the others stay out of the constraints.

use smallvec::SmallVec;
use tip_domains::Arithmetic;
use tip_ir::{Builtin, Cfg, Instr, InstrId, Term, TermId, VarId, VarKind, index_of, with_room};

pub(super) struct Holders<'a> {
    cfg: &'a Cfg,
    has_pointer_arithmetic: bool,
    may_hold: Vec<bool>,
    definitions: Vec<SmallVec<[InstrId; 2]>>,
}

impl<'a> Holders<'a> {
    pub fn of(cfg: &'a Cfg, has_pointer_arithmetic: bool) -> Self {
        let definitions = vec![SmallVec::new(); cfg.vars.len()];
        let mut this = Self { cfg, has_pointer_arithmetic, may_hold: Vec::new(), definitions };
        this.find();
        this
    }

    pub fn contains(&self, var: VarId) -> bool {
        self.may_hold[index_of(var)]
    }

    /// The instructions that set a temporary.
    pub fn definitions(&self, var: VarId) -> SmallVec<[InstrId; 2]> {
        self.definitions[index_of(var)].clone()
    }

    /// The operand whose pointer the term passes on unchanged, since a block is one cell.
    pub fn passed_on(&self, term: TermId) -> Option<TermId> {
        match self.cfg[term] {
            Term::Element { array, .. } => Some(array),
            Term::Arithmetic(Arithmetic::Add | Arithmetic::Sub, left, _) => {
                self.has_pointer_arithmetic.then_some(left)
            }
            _ => None,
        }
    }

    fn find(&mut self) {
        let cfg = self.cfg;
        // Pairs of where a pointer may come from, `None` for outside, and the variable it goes to.
        let mut flows = Vec::new();
        for (var, info) in cfg.vars.iter() {
            if info.is_address_taken || matches!(info.kind, VarKind::Param | VarKind::Loaded(_)) {
                flows.push((None, var));
            }
        }
        for (id, instr) in cfg.instrs.iter().enumerate() {
            let Some(var) = cfg.written(instr) else { continue };
            match (instr, copied(instr)) {
                (_, Some(value)) => self.origins(value, &mut |from| flows.push((from, var))),
                (Instr::Call { callee, .. }, _) if cfg[*callee] == Term::Unknown => continue,
                (Instr::Call { .. } | Instr::Alloc { .. }, _) => flows.push((None, var)),
                _ => continue,
            }
            if is_unnamed(cfg, var) {
                self.definitions[index_of(var)].push(id);
            }
        }
        flows.sort_unstable();
        self.may_hold = vec![false; cfg.vars.len()];
        let mut worklist = vec![None];
        while let Some(from) = worklist.pop() {
            let first = flows.partition_point(|flow| flow.0 < from);
            for &(_, to) in flows[first..].iter().take_while(|flow| flow.0 == from) {
                if !std::mem::replace(&mut self.may_hold[index_of(to)], true) {
                    worklist.push(Some(to));
                }
            }
        }
    }

    fn origins(&self, term: TermId, visit: &mut impl FnMut(Option<VarId>)) {
        with_room(|| match self.cfg[term] {
            Term::Var(var) => visit(Some(var)),
            Term::Function(_) | Term::AddressOf(_) => visit(None),
            Term::Record(_) | Term::Field { .. } | Term::FieldAddress { .. } => {
                self.cfg[term].for_each_operand(|operand| self.origins(operand, visit))
            }
            _ => self.passed_on(term).into_iter().for_each(|operand| self.origins(operand, visit)),
        })
    }
}

/// The value that an instruction copies into a variable.
pub(super) fn copied(instr: &Instr) -> Option<TermId> {
    match *instr {
        Instr::Assign { value, .. } => Some(value),
        Instr::Builtin { builtin: Builtin::Sink | Builtin::Sanitize, arg, .. } => arg,
        _ => None,
    }
}

pub(super) fn is_unnamed(cfg: &Cfg, var: VarId) -> bool {
    !cfg[var].is_declared() && var != cfg.result
}
