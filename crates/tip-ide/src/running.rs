//! Runs the program, and gives a stop its place in the file.

use tip_interp::{Bodies, Host, Limits, Place, Reason, Zero, run_with_zeros};
use tip_ir::Name;
use tip_ir::ast::DeclId;
use tip_syntax::Span;
use tip_types::Origin;

use crate::printed_type::PrintedType;
use crate::{Code, Snapshot};

/// Why a run ended early, or never began.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stopped {
    pub code: &'static str,
    pub message: String,
    pub span: Span,
    /// The calls that led there, innermost first.
    pub stack: Vec<Frame>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub function: String,
    pub span: Span,
}

impl Snapshot {
    pub fn bodies(&self) -> Bodies {
        self.functions()
            .map(|found| {
                (found.key().clone(), tip_db::syntax::body(&self.db, found.function).clone())
            })
            .collect()
    }

    /// A record, an array and a function have no zero.
    fn zero_of(&self, function: &str, decl: DeclId) -> Option<Zero> {
        let own_type =
            tip_db::types::type_of(&self.db, self.named(function).function, Origin::Decl(decl));
        match PrintedType::of(&own_type) {
            PrintedType::Int | PrintedType::Free => Some(Zero::Int),
            PrintedType::Pointer(_) => Some(Zero::Null),
            _ => None,
        }
    }

    /// A program with a type error runs until it gets there, as many examples from courses have one.
    /// With `zeroes_locals`, integers start at 0 and pointers at null, as they do in tipc.
    pub fn run(
        &self,
        limits: &Limits,
        zeroes_locals: bool,
        host: &mut impl Host,
    ) -> Result<(), Stopped> {
        if let Some(error) = self.source_errors().into_iter().next() {
            return Err(Stopped {
                code: error.code.name(),
                message: error.message,
                span: error.span,
                stack: Vec::new(),
            });
        }
        let span = |place: &Place| match (self.function(&place.function), place.expr) {
            (Some(function), Some(expr)) => function.expr_span(expr),
            (function, _) => function.map(|function| function.name_span()).unwrap_or_default(),
        };
        let zeros = |function: &Name, decl| zeroes_locals.then(|| self.zero_of(function, decl))?;
        run_with_zeros(&self.bodies(), &zeros, limits, host).map_err(|stop| Stopped {
            code: if stop.reason == Reason::Invalid {
                Code::TypeError.name()
            } else {
                stop.reason.code()
            },
            span: span(&stop.place),
            stack: stop
                .stack
                .iter()
                .map(|call| Frame { function: call.function.to_string(), span: span(call) })
                .collect(),
            message: stop.message,
        })
    }
}
