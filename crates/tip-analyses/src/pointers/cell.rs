//! The abstract cells that pointers point to.

use tip_ir::{Fields, Name, SiteId};

use crate::Labels;

/// A variable, an allocation or a function, or a field inside one.
///
/// Paths are cut off at eight fields, or at one in a program that makes them endless in many ways.
/// A cell whose path was cut stands for everything inside it too.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell {
    pub root: Root,
    pub fields: Fields,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Root {
    Variable { function: Name, name: Name },
    Allocation { function: Name, site: SiteId },
    Function(Name),
}

impl From<Root> for Cell {
    fn from(root: Root) -> Self {
        Self { root, fields: Fields::new() }
    }
}

impl Cell {
    /// Such as `main.x`, `alloc@3.next` or `f`. A variable of the function `within` is plain `x`.
    pub fn label(&self, within: Option<&Name>, labels: &dyn Labels) -> String {
        let root = match &self.root {
            Root::Variable { function, name } if Some(function) == within => name.to_string(),
            Root::Variable { function, name } => format!("{function}.{name}"),
            Root::Allocation { function, site } => labels.site(function, *site),
            Root::Function(name) => name.to_string(),
        };
        self.fields.iter().fold(root, |label, field| label + "." + field)
    }
}
