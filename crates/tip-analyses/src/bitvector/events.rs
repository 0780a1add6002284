//! What a function does, reduced to the few things that gen and kill depend on.

use tip_ir::ast::ExprId;
use tip_ir::{AddressId, Cfg, Check, Exit, Instr, InstrId, NodeId, TermId, VarId};

use crate::Subject;
use crate::flow::Point;

/// Every variable here is one that the program declared.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// It is read, or may be read through a pointer.
    Read(VarId),
    Assign(VarId, NodeId),
    /// It may change, or a part of it does: a weak update.
    MayAssign(VarId, NodeId),
    Declare(VarId),
    /// The expression has just been computed.
    Evaluate(ExprId),
    Store(AddressId),
    Call(InstrId),
}

pub(super) fn index_of_point(cfg: &Cfg, point: Point) -> usize {
    match point {
        Point::Instr(instr) => instr,
        Point::End(block) => cfg.instrs.len() + block,
    }
}

/// Visits the events in program order.
pub(crate) fn for_each_event(function: &Subject, mut visit: impl FnMut(Point, Event)) {
    let cfg = &function.cfg;
    let evaluations = cfg.evaluations.iter().map(|(expr, at)| (at.block, at.before, expr));
    let mut evaluations: Vec<_> = evaluations.collect();
    evaluations.sort_unstable();
    let mut evaluations = evaluations.into_iter().peekable();
    for (id, block) in cfg.blocks.iter().enumerate() {
        for (point, position) in Point::all_in(cfg, id).zip(block.instrs.start..) {
            let mut emit = |event| match event {
                Event::Read(var)
                | Event::Assign(var, _)
                | Event::MayAssign(var, _)
                | Event::Declare(var)
                    if !cfg[var].is_declared() => {}
                _ => visit(point, event),
            };
            while let Some((.., expr)) = evaluations.next_if(|e| (e.0, e.1) == (id, position)) {
                emit(Event::Evaluate(expr));
            }
            match (point, block.exit) {
                (Point::Instr(instr), _) => instruction(function, instr, block.node, &mut emit),
                (_, Exit::Branch { condition, .. }) => read(cfg, condition, &mut emit),
                _ => {}
            }
        }
    }
}

fn read(cfg: &Cfg, term: TermId, emit: &mut impl FnMut(Event)) {
    cfg.for_each_read(term, &mut |var| emit(Event::Read(var)));
}

fn instruction(function: &Subject, id: InstrId, node: NodeId, emit: &mut impl FnMut(Event)) {
    let (cfg, instr) = (&function.cfg, &function.cfg.instrs[id]);
    if !matches!(instr, Instr::Check { .. }) {
        cfg.for_each_term(instr, |term| read(cfg, term, emit));
    }
    match *instr {
        Instr::Declare(var) => emit(Event::Declare(var)),
        Instr::Check { check: Check::Initialized(var), .. } => emit(Event::Read(var)),
        Instr::Assign { var, ref fields, .. } if fields.is_empty() => {
            emit(Event::Assign(var, node))
        }
        Instr::Assign { var, .. } => {
            emit(Event::Read(var));
            emit(Event::MayAssign(var, node));
        }
        Instr::Load(address) => function.variables_at(address).map(Event::Read).for_each(emit),
        Instr::Check { check: Check::Access { address, .. }, .. }
            if !cfg[address].fields.is_empty() =>
        {
            function.variables_at(address).map(Event::Read).for_each(emit)
        }
        Instr::Store { address, .. } => {
            function.variables_at(address).for_each(|var| emit(Event::MayAssign(var, node)));
            emit(Event::Store(address));
        }
        Instr::Call { .. } => {
            let reached = function.aliases.reachable_locals(id);
            // The callee may read what it has written itself.
            reached.iter().for_each(|&var| emit(Event::MayAssign(var, node)));
            reached.iter().for_each(|&var| emit(Event::Read(var)));
            emit(Event::Call(id));
        }
        _ => {}
    }
}
