//! The names of what a state holds. All are local to one function, so no state sees another's ids.

use tip_ir::{Fields, InstrId, Name, TermId, VarId, id_at, index_of};

/// Names a variable or an abstract block of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Var(VarId),
    /// The value that the function was called with.
    Argument(u32),
    /// An argument of the call that is being made.
    Passed(u32),
    /// In a summary, the function's result.
    Result,
    /// Memory of the callers that the arguments lead to.
    Outer(u32),
    /// In a summary, memory that the function allocated.
    Returned(u32),
    /// Memory that came from this instruction: on its latest execution, or on all before that.
    Fresh {
        instr: u32,
        index: u8,
        is_old: bool,
    },
    /// A number that lives only while one instruction runs. It has no slot.
    Scratch(u32),
    /// The value of a guarded term. It has no slot.
    Term(TermId),
}

impl Key {
    const KIND_SHIFT: u32 = 56;

    pub fn recent(instr: InstrId, index: usize) -> Self {
        Key::Fresh { instr: instr as u32, index: index as u8, is_old: false }
    }

    pub fn bits(self) -> u64 {
        let (kind, payload): (u64, u64) = match self {
            Key::Var(var) => (0, index_of(var) as u64),
            Key::Argument(index) => (1, index.into()),
            Key::Passed(index) => (2, index.into()),
            Key::Result => (3, 0),
            Key::Outer(index) => (4, index.into()),
            Key::Returned(index) => (5, index.into()),
            Key::Fresh { instr, index, is_old } => {
                (6, u64::from(instr) << 9 | u64::from(index) << 1 | u64::from(is_old))
            }
            Key::Scratch(index) => (7, index.into()),
            Key::Term(term) => (8, index_of(term) as u64),
        };
        kind << Self::KIND_SHIFT | payload
    }

    pub fn from_bits(bits: u64) -> Self {
        let index = bits as u32;
        match bits >> Self::KIND_SHIFT {
            0 => Key::Var(id_at(index as usize)),
            1 => Key::Argument(index),
            2 => Key::Passed(index),
            3 => Key::Result,
            4 => Key::Outer(index),
            5 => Key::Returned(index),
            6 => Key::Fresh {
                instr: (bits >> 9) as u32,
                index: (bits >> 1) as u8,
                is_old: bits & 1 == 1,
            },
            7 => Key::Scratch(index),
            _ => Key::Term(id_at(index as usize)),
        }
    }

    /// Whether it stands for memory that need not exist on every path.
    pub fn is_object(self) -> bool {
        matches!(self, Key::Outer(_) | Key::Returned(_) | Key::Fresh { .. })
    }
}

/// Which number of a value, or of a block, a dimension stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Aspect {
    Int,
    /// A pointer's position in its block.
    Offset,
    /// The size of the block that a pointer or array refers to.
    Size,
    /// A block's cells outside `GapStart..GapEnd` are initialized.
    GapStart,
    GapEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Era {
    Now,
    /// When the function was entered.
    AtEntry,
    /// After the assignment or call that is under way.
    Next,
}

/// A variable of the relational domains.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Dim {
    pub key: Key,
    pub path: Fields,
    pub aspect: Aspect,
    pub era: Era,
}

impl Dim {
    pub fn new(key: Key, path: &[Name], aspect: Aspect) -> Self {
        Self { key, path: path.into(), aspect, era: Era::Now }
    }

    pub fn in_era(&self, era: Era) -> Self {
        Self { era, ..self.clone() }
    }

    pub fn of(&self, key: Key) -> Self {
        Self { key, ..self.clone() }
    }

    pub fn is_gap(&self) -> bool {
        matches!(self.aspect, Aspect::GapStart | Aspect::GapEnd)
    }

    /// Whether it describes the present contents of `key.path`.
    pub fn is_within(&self, key: Key, path: &[Name]) -> bool {
        self.key == key && self.era == Era::Now && !self.is_gap() && self.path.starts_with(path)
    }
}
