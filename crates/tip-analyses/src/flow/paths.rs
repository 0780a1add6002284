//! Ways into nested records. What is known at a path holds for everything inside it too, so a
//! path that is too long can be cut short.

use tip_ir::{Fields, Name};

/// A record can hold itself, so there would be no end to the paths.
const MAX_LENGTH: usize = 3;

/// A path to a part of a variable or a cell.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub fields: &'a [Name],
    /// It is that very part, and not just something inside it.
    pub is_exact: bool,
}

pub(crate) fn joined(outer: &[Name], inner: &[Name]) -> Fields {
    outer.iter().chain(inner).take(MAX_LENGTH).cloned().collect()
}

impl<'a> Part<'a> {
    pub fn exact(fields: &'a [Name]) -> Self {
        Self { fields, is_exact: true }
    }

    /// A path that [`joined`] has made.
    pub fn cut(fields: &'a [Name]) -> Self {
        Self { fields, is_exact: fields.len() < MAX_LENGTH }
    }

    /// The path of a pointer analysis's cell, which that analysis may have cut after one field.
    pub fn of_cell(fields: &'a [Name]) -> Self {
        Self { fields, is_exact: fields.len() != 1 }
    }

    /// Where something that is known at `path` is in the value read from here, if it is in it.
    pub fn read(self, path: &[Name]) -> Option<Fields> {
        let overlaps = self.fields.iter().zip(path).all(|(a, b)| a == b);
        let rest = path.get(self.fields.len()..).filter(|_| self.is_exact).unwrap_or_default();
        overlaps.then(|| rest.iter().cloned().collect())
    }

    /// Where something that is known at `path` in a value ends up when the value is written here.
    pub fn write(self, path: &[Name]) -> Fields {
        joined(self.fields, if self.is_exact { path } else { &[] })
    }

    /// Whether writing here replaces all that `path` stands for.
    pub fn replaces(self, path: &[Name]) -> bool {
        self.is_exact && path.starts_with(self.fields)
    }
}
