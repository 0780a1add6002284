//! The diagnostics that come from analyses of the course, and not from the checker.

use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Builtin, Cfg, Instr, Name, Term};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: FindingCode,
    /// It happens whenever its place is reached.
    pub is_certain: bool,
    pub function: Name,
    pub place: Site,
    pub message: String,
    /// What led there, the earliest first.
    pub trace: Vec<(Name, Site, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FindingCode {
    FileState,
    TaintedSink,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    Expr(ExprId),
    Stmt(StmtId),
    Header,
}

/// Which findings a function could have a part in. Most programs need neither analysis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Topics {
    pub has_file: bool,
    pub has_source: bool,
    pub has_sink: bool,
}

impl Topics {
    pub fn of(cfg: &Cfg) -> Self {
        let calls = |wanted: Builtin| {
            cfg.instrs
                .iter()
                .any(|it| matches!(it, Instr::Builtin { builtin, .. } if *builtin == wanted))
        };
        let names = |wanted: Builtin| {
            cfg.terms.values().any(|it| matches!(it, Term::Function(name) if name == wanted.name()))
        };
        Self {
            has_file: calls(Builtin::Open) || calls(Builtin::Close),
            has_source: calls(Builtin::Source) || names(Builtin::Source),
            has_sink: calls(Builtin::Sink) || names(Builtin::Sink),
        }
    }

    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self {
            has_file: self.has_file || other.has_file,
            has_source: self.has_source || other.has_source,
            has_sink: self.has_sink || other.has_sink,
        }
    }
}
