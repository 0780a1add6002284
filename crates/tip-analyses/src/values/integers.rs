//! Finds the variables that a relational domain must leave alone. Relations between pointers are
//! noise, and can be wrong: `q = p + 1` does not make `q != p`, as `null + 1` is null, and
//! `!(p < q)` does not make `p >= q`, as pointers into two blocks have no order.

use petgraph::unionfind::UnionFind;
use tip_domains::{Arithmetic, BitSet, Comparison};
use tip_ir::ast::Stmt;
use tip_ir::{Cfg, Exit, Instr, Term, TermId, VarId, index_of};

use crate::Subject;

/// Groups the variables and terms that must have one type, and looks at how each group is used.
pub(super) fn non_integers(function: &Subject, has_pointer_arithmetic: bool) -> BitSet {
    let cfg = &function.cfg;
    let (var, term) = (|id: VarId| index_of(id), |id: TermId| cfg.vars.len() + index_of(id));
    let mut groups = UnionFind::new(cfg.vars.len() + cfg.terms.len());
    let (mut integers, mut others, mut moved) = (Vec::new(), Vec::new(), Vec::new());
    for (id, found) in cfg.terms.iter() {
        match *found {
            Term::Var(named) => _ = groups.union(term(id), var(named)),
            Term::Arithmetic(Arithmetic::Add | Arithmetic::Sub, left, right) => {
                groups.union(term(id), term(left));
                moved.push(term(id));
                integers.push(term(right));
            }
            Term::Compare(Comparison::Eq | Comparison::Ne, left, right) => {
                groups.union(term(left), term(right));
                integers.push(term(id));
            }
            Term::Compare(_, left, right) if has_pointer_arithmetic => {
                groups.union(term(left), term(right));
                moved.push(term(left));
                integers.push(term(id));
            }
            Term::Int(_)
            | Term::Arithmetic(..)
            | Term::Compare(..)
            | Term::And(..)
            | Term::Or(..)
            | Term::Not(_) => {
                integers.push(term(id));
                found.for_each_operand(|operand| integers.push(term(operand)));
            }
            Term::Element { array, index } => {
                others.extend([term(id), term(array)]);
                integers.push(term(index));
            }
            Term::Length(operand) => {
                others.push(term(operand));
                integers.push(term(id));
            }
            Term::Field { record, .. } => others.push(term(record)),
            Term::Null
            | Term::Function(_)
            | Term::AddressOf(_)
            | Term::FieldAddress { .. }
            | Term::Record(_) => others.push(term(id)),
            Term::Unknown => {}
        }
    }
    others.extend(cfg.addresses.values().map(|address| term(address.cell)));
    for instr in &cfg.instrs {
        match *instr {
            Instr::Assign { var: target, ref fields, .. } if !fields.is_empty() => {
                others.push(var(target))
            }
            // The result starts as 0, whatever its type.
            Instr::Assign { var: target, .. } if target == cfg.result => {}
            Instr::Assign { var: target, value, .. } => _ = groups.union(var(target), term(value)),
            Instr::Alloc { result, .. } => others.push(var(result)),
            Instr::Builtin { result, arg: None, .. } => integers.push(var(result)),
            Instr::Output(value) => integers.push(term(value)),
            _ => {}
        }
    }
    for block in &cfg.blocks {
        if let Exit::Branch { condition, .. } = block.exit {
            integers.push(term(condition));
        }
    }
    for stmt in function.body.ast.stmts.values() {
        if let Stmt::ForRange { target, .. } = *stmt {
            integers.extend(function.body.variable(target).map(|decl| var(Cfg::var_of(decl))));
        }
    }
    if function.is_main() {
        integers.extend(cfg.params.iter().map(|&param| var(param)));
    }
    let [integers, others, moved] = [integers, others, moved]
        .map(|members| members.into_iter().map(|it| groups.find_mut(it)).collect::<BitSet>());
    let is_left_alone = |&var: &usize| {
        let group = groups.find(var);
        others.contains(group)
            || has_pointer_arithmetic && moved.contains(group) && !integers.contains(group)
    };
    (0..cfg.vars.len()).filter(is_left_alone).collect()
}
