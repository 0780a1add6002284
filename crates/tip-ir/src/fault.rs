//! The ways in which a run can go wrong.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fault {
    NullDereference,
    DanglingPointer,
    /// Also a negative size.
    OutOfBounds,
    Uninitialized,
    DivisionByZero,
    /// Not a fault in the strict sense, but checked like one.
    Assertion,
}

impl Fault {
    pub fn code(self) -> &'static str {
        match self {
            Fault::NullDereference => "null-dereference",
            Fault::DanglingPointer => "dangling-pointer",
            Fault::OutOfBounds => "out-of-bounds",
            Fault::Uninitialized => "uninitialized",
            Fault::DivisionByZero => "division-by-zero",
            Fault::Assertion => "assertion",
        }
    }
}
