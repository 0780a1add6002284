//! What the analysis of one context found at one check.

use tip_domains::{Interval, Lattice, Number};
use tip_ir::Fault;
use tip_ir::ast::ExprId;

use crate::state::{Cause, Key, Origin};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub at: ExprId,
    pub fault: Fault,
    pub may_pass: bool,
    pub doubt: Doubt,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    None,
    /// It is not proved, but only because of an excused value.
    Excused,
    Alarm(Box<Evidence>),
}

/// Why a check may fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// The pointer may be null, or dangle.
    Pointer(Cause),
    Bounds {
        offset: Number,
        size: Number,
        /// The offset minus the size.
        overshoot: Interval,
        may_be_before: bool,
        may_be_past: bool,
        block: Option<Memory>,
    },
    Uninitialized(Memory),
    /// The divisor, or the size of a new block.
    Number(Number),
    Assertion,
    /// The analysis passed a budget, and knows nothing of the operand.
    Wild,
}

/// A variable or block, in terms of the function that refers to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Memory {
    pub key: Key,
    pub origin: Option<Origin>,
}

impl Verdict {
    pub fn evidence(&self) -> Option<&Evidence> {
        match &self.doubt {
            Doubt::Alarm(evidence) => Some(evidence),
            _ => None,
        }
    }
}

impl Evidence {
    /// Which cells of a block are initialized is a matter of numbers too.
    pub fn is_numeric(&self) -> bool {
        !matches!(
            self,
            Evidence::Pointer(_)
                | Evidence::Uninitialized(Memory { key: Key::Var(_), .. })
                | Evidence::Wild
        )
    }

    /// Adds the numbers of another path or context on which the same check may fail.
    pub fn cover(&mut self, other: &Evidence) {
        match (self, other) {
            (Evidence::Number(mine), Evidence::Number(theirs)) => mine.join(theirs),
            (
                Evidence::Bounds { offset, size, overshoot, may_be_before, may_be_past, .. },
                Evidence::Bounds {
                    offset: other_offset,
                    size: other_size,
                    overshoot: other_overshoot,
                    may_be_before: before,
                    may_be_past: past,
                    ..
                },
            ) => {
                offset.join(other_offset);
                size.join(other_size);
                overshoot.join(other_overshoot);
                *may_be_before |= before;
                *may_be_past |= past;
            }
            _ => {}
        }
    }
}
