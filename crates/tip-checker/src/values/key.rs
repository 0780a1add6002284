//! The names of what a state holds. All are local to one function, so no state sees another's ids.

use tip_ir::{InstrId, VarId, id_at, index_of};

/// Names a variable or an abstract block of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Var(VarId),
    /// The value that the function was called with.
    Argument(u32),
    /// In a summary, the function's result.
    Result,
    /// Memory of the callers that the arguments lead to.
    Outer(u32),
    /// Memory that the function allocated: in a summary, or in an earlier section of a long function.
    Made(u32),
    /// Memory that came from this instruction.
    Fresh {
        instr: u32,
        index: u8,
        age: Age,
    },
}

/// Which executions of an instruction a block is from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Age {
    Latest,
    Previous,
    /// All before those.
    Old,
}

impl Key {
    const KIND_SHIFT: u32 = 56;

    pub fn recent(instr: InstrId, index: usize) -> Self {
        Key::Fresh { instr: instr as u32, index: index as u8, age: Age::Latest }
    }

    pub fn bits(self) -> u64 {
        let (kind, payload): (u64, u64) = match self {
            Key::Var(var) => (0, index_of(var) as u64),
            Key::Argument(index) => (1, index.into()),
            Key::Result => (2, 0),
            Key::Outer(index) => (3, index.into()),
            Key::Made(index) => (4, index.into()),
            Key::Fresh { instr, index, age } => {
                (5, u64::from(instr) << 10 | u64::from(index) << 2 | age as u64)
            }
        };
        kind << Self::KIND_SHIFT | payload
    }

    pub fn from_bits(bits: u64) -> Self {
        let index = bits as u32;
        match bits >> Self::KIND_SHIFT {
            0 => Key::Var(id_at(index as usize)),
            1 => Key::Argument(index),
            2 => Key::Result,
            3 => Key::Outer(index),
            4 => Key::Made(index),
            _ => Key::Fresh {
                instr: (bits >> 10) as u32,
                index: (bits >> 2) as u8,
                age: [Age::Latest, Age::Previous, Age::Old][bits as usize & 3],
            },
        }
    }

    /// Whether it stands for memory that this function, or one that it called, has allocated.
    pub fn is_allocated(self) -> bool {
        matches!(self, Key::Made(_) | Key::Fresh { .. })
    }

    pub fn is_block(self) -> bool {
        self.is_allocated() || matches!(self, Key::Outer(_))
    }
}
