//! Constraints and their terms, as a script builds them. Whoever solves them checks their operands.

use std::fmt;
use std::sync::Arc;

use rhai::{Dynamic, Engine};

use crate::Datum;
use crate::datum::write_all;
use crate::meter::{self, Outcome, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constructor {
    /// `t ∈ ⟦x⟧`
    Member,
    /// `⟦x⟧ ⊆ ⟦y⟧`
    Subset,
    /// `t ∈ ⟦x⟧ ⟹ …`
    Implies,
    /// The `c` of "for each cell c".
    AnyCell,
    /// `a = b`
    Equal,
    /// `↑a`, which is shown as the cells that `a` stands for.
    PointerTo,
    /// A name, and an array of operands.
    Compound,
}

impl Constructor {
    const ALL: [Self; 7] = [
        Self::Member,
        Self::Subset,
        Self::Implies,
        Self::AnyCell,
        Self::Equal,
        Self::PointerTo,
        Self::Compound,
    ];

    /// That of the function which makes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Member => "member",
            Self::Subset => "subset",
            Self::Implies => "implies",
            Self::AnyCell => "any_cell",
            Self::Equal => "equal",
            Self::PointerTo => "pointer_to",
            Self::Compound => "term",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    pub constructor: Constructor,
    pub operands: Arc<[Datum]>,
    /// Where the script made it.
    pub line: usize,
    pub(crate) size: Size,
}

impl Term {
    fn new(constructor: Constructor, operands: &[Dynamic]) -> Outcome<Self> {
        let operands: Arc<[_]> =
            operands.iter().map(Datum::from_dynamic).collect::<Outcome<_>>()?;
        let size = Size::around(operands.iter().map(Datum::size));
        size.charge().map(|()| Self { constructor, operands, line: meter::line(), size })
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.constructor.name())?;
        write_all(f, ['(', ')'], self.operands.iter())
    }
}

pub(crate) fn register(engine: &mut Engine) {
    engine.register_type_with_name::<Term>("term");
    for it in Constructor::ALL {
        match it {
            Constructor::AnyCell => engine.register_fn(it.name(), move || Term::new(it, &[])),
            Constructor::PointerTo => {
                engine.register_fn(it.name(), move |a: Dynamic| Term::new(it, &[a]))
            }
            _ => {
                engine.register_fn(it.name(), move |a: Dynamic, b: Dynamic| Term::new(it, &[a, b]))
            }
        };
    }
}
