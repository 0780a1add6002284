//! The types that generated programs use, and what a value of each promises.

/// Unless a mistake was made on purpose, a value is initialized all the way down, a pointer leads
/// to a live cell, and an array has an element. Only a `List` may be null.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Pointer(&'static Type),
    Array(&'static Type),
    Record(&'static [(&'static str, Type)]),
    /// Null, or a pointer to `{value: int, next: list}`.
    List,
    /// From this type to an integer.
    Function(&'static Type),
}

pub(super) const INT_POINTER: Type = Type::Pointer(&Type::Int);
pub(super) const INT_ARRAY: Type = Type::Array(&Type::Int);
const POINT: Type = Type::Record(&[("x", Type::Int), ("y", Type::Int)]);
const SHAPE: Type = Type::Record(&[("corner", POINT), ("link", INT_POINTER)]);
const TABLE: Type = Type::Record(&[("items", INT_ARRAY), ("apply", Type::Function(&Type::Int))]);

/// A program keeps to a few of these, so that its values meet.
pub(super) const THEMES: [&[Type]; 12] = [
    &[INT_POINTER],
    &[INT_POINTER, Type::Pointer(&INT_POINTER)],
    &[INT_POINTER, Type::Array(&INT_POINTER)],
    &[INT_ARRAY, INT_POINTER],
    &[INT_ARRAY, Type::Array(&INT_ARRAY), Type::Pointer(&INT_ARRAY)],
    &[POINT, Type::Pointer(&POINT), INT_POINTER],
    &[POINT, Type::Array(&POINT), Type::Pointer(&POINT)],
    &[SHAPE, Type::Pointer(&SHAPE), Type::Pointer(&POINT), Type::Pointer(&INT_POINTER)],
    &[TABLE, INT_ARRAY, Type::Pointer(&TABLE)],
    &[Type::List, Type::Pointer(&Type::List)],
    &[Type::Function(&Type::Int), Type::Pointer(&Type::Function(&Type::Int))],
    &[Type::Function(&INT_POINTER), INT_POINTER],
];

impl Type {
    /// What a person would call a variable of this type.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Type::Int => &["x", "y", "z", "u", "v", "w"],
            Type::Pointer(Type::Pointer(_)) => &["pp", "qq"],
            Type::Pointer(_) => &["p", "q"],
            Type::Array(Type::Array(_)) => &["grid"],
            Type::Array(_) => &["a", "b"],
            Type::Record(_) => &["r", "s"],
            Type::List => &["list", "rest"],
            Type::Function(_) => &["f", "g"],
        }
    }
}
