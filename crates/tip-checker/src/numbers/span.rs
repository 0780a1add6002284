//! Rewrites forms over old symbols in terms of new ones, by Gaussian elimination.
//!
//! Both kinds occur in one form here, so an old symbol is *marked*.

use std::slice::Iter;

use tip_domains::Int;

use super::{Form, Symbol};

impl Symbol {
    const MARK: u32 = 1 << 31;
    /// A symbol whose value is 0 in one state and 1 in the other.
    pub(super) const STEP: Symbol = Symbol(u32::MAX);

    /// `side` tells the symbols of two states apart.
    pub(super) fn marked(self, side: usize) -> Self {
        Symbol(Self::MARK | self.0 << 1 | side as u32)
    }

    pub(super) fn unmarked(self) -> Option<Self> {
        self.is_marked().then_some(Symbol((self.0 & !Self::MARK) >> 1))
    }

    pub(super) fn is_marked(self) -> bool {
        self.0 & Self::MARK != 0
    }
}

pub(super) fn has_marks(form: &Form) -> bool {
    form.dimensions().last().is_some_and(|symbol| symbol.is_marked())
}

/// Forms that are 0, each with a marked symbol that no later one has.
#[derive(Default)]
pub(super) struct Span(Vec<(Symbol, Form)>);

/// The next whose marked symbol the form has.
fn next_row_for<'a>(
    form: &Form,
    rows: &mut Iter<'a, (Symbol, Form)>,
) -> Option<&'a (Symbol, Form)> {
    let terms = form.terms();
    match &terms[terms.partition_point(|(symbol, _)| !symbol.is_marked())..] {
        [] => None,
        [(only, _)] => rows.find(|(pivot, _)| pivot == only),
        marked => rows.find(|(pivot, _)| marked.iter().any(|(symbol, _)| symbol == pivot)),
    }
}

impl Span {
    /// A positive multiple of the form with as few marked symbols as possible, and its factor.
    pub fn reduced(&self, mut form: Form) -> (Int, Form) {
        let mut scale = Int::ONE;
        let mut rows = self.0.iter();
        while let Some((pivot, zero)) = next_row_for(&form, &mut rows) {
            let (mine, theirs) = (form.coefficient(pivot), zero.coefficient(pivot));
            let factor = &theirs.abs() / &theirs.gcd(&mine);
            if factor != Int::ONE {
                (form, scale) = (form.scaled(&factor), &scale * &factor);
            }
            form = form.plus_multiple(&-&(&(&mine * &factor) / &theirs), zero);
        }
        (scale, form)
    }

    /// An equal form without marked symbols.
    pub fn express(&self, form: Form) -> Option<Form> {
        match self.reduced(form) {
            (_, form) if has_marks(&form) => None,
            (scale, form) if scale == Int::ONE => Some(form),
            (scale, form) => form.divided(&scale),
        }
    }

    /// Notes that a new symbol has this value. If the earlier ones already determine it, this
    /// gives a form over new symbols that is 0.
    pub fn define(&mut self, symbol: Symbol, value: Form) -> Option<Form> {
        let (scale, value) = self.reduced(value);
        let zero = value.plus_multiple(&-&scale, &Form::variable(symbol));
        let marked = zero.terms().iter().filter(|(symbol, _)| symbol.is_marked());
        let Some(&(pivot, _)) = marked.min_by_key(|(_, a)| a.abs()) else { return Some(zero) };
        self.0.push((pivot, zero));
        None
    }
}
