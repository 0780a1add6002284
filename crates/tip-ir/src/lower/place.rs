//! Places: what can be read, assigned to, or have its address taken.

use tip_syntax::ast::{Expr, ExprId};

use super::Lowering;
use crate::cfg::*;
use crate::with_room;

pub(super) struct Place {
    root: Root,
    fields: Fields,
}

enum Root {
    Var {
        var: VarId,
        at: ExprId,
    },
    /// `at` is the access to check. A record of the tipc dialect is always there, and needs none.
    Cell {
        pointer: TermId,
        at: Option<ExprId>,
    },
    /// Not a place at all, such as the result of a call.
    Value(TermId),
}

impl Lowering<'_> {
    /// The variable or cell that holds `r.a.b`: `r` where records are values.
    pub(super) fn owner_of_fields(&self, mut expr: ExprId) -> ExprId {
        while self.body.dialect.has_record_values()
            && let Expr::Field { record, .. } = &self.ast[expr]
        {
            expr = *record;
        }
        expr
    }

    /// Evaluates the operands of a place, without touching the place itself.
    pub(super) fn place(&mut self, expr: ExprId) -> Place {
        let root = match self.ast[expr] {
            Expr::Field { record, ref name } => {
                let mut place = if self.body.dialect.has_record_values() {
                    with_room(|| self.place(record))
                } else {
                    Place::at(Root::Cell { pointer: self.value(record), at: None })
                };
                place.fields.push(name.clone());
                return place;
            }
            Expr::Deref(pointer) => Root::Cell { pointer: self.value(pointer), at: Some(expr) },
            Expr::Index { array, index } => {
                let operands = self.values([array, index]);
                let pointer =
                    self.out.term(Term::Element { array: operands[0], index: operands[1] });
                Root::Cell { pointer, at: Some(expr) }
            }
            _ => match self.body.variable(expr) {
                Some(decl) => Root::Var { var: Cfg::var_of(decl), at: expr },
                None => Root::Value(self.value(expr)),
            },
        };
        Place::at(root)
    }

    /// A place that stays the same while `later` is evaluated.
    pub(super) fn place_before(&mut self, expr: ExprId, later: ExprId) -> Place {
        let mut place = self.place(expr);
        if let (Root::Cell { pointer, .. }, true) = (&mut place.root, self.calls[later]) {
            *pointer = self.out.stable(*pointer);
        }
        place
    }

    fn check_access(&mut self, place: &Place, is_read: bool) {
        match place.root {
            Root::Var { var, at }
                if (is_read || !place.fields.is_empty()) && self.may_be_uninitialized(var) =>
            {
                self.out.check(Check::Initialized(var), at);
            }
            Root::Cell { pointer, at: Some(at) } => {
                let address = self.out.address(pointer, place.fields.clone());
                self.out.check(Check::Access { address, is_read }, at);
            }
            _ => {}
        }
    }

    fn may_be_uninitialized(&self, var: VarId) -> bool {
        self.out.var(var).kind == VarKind::Local
    }

    pub(super) fn read(&mut self, place: &Place) -> TermId {
        self.check_access(place, true);
        let record = match place.root {
            Root::Var { var, .. } => self.out.term(Term::Var(var)),
            Root::Value(value) => value,
            Root::Cell { pointer, .. } => {
                let address = self.out.address(pointer, place.fields.clone());
                return self.out.load(address);
            }
        };
        place.fields.iter().fold(record, |record, field| {
            self.out.term(Term::Field { record, field: field.clone() })
        })
    }

    pub(super) fn write(&mut self, place: &Place, value: TermId) {
        self.check_access(place, false);
        self.write_unchecked(place, value);
    }

    pub(super) fn write_unchecked(&mut self, place: &Place, value: TermId) {
        match place.root {
            Root::Var { var, .. } => {
                self.out.emit(Instr::Assign { var, fields: place.fields.clone(), value })
            }
            Root::Cell { pointer, .. } => {
                let address = self.out.address(pointer, place.fields.clone());
                self.out.emit(Instr::Store { address, value });
            }
            Root::Value(_) => {}
        }
    }

    /// `&x` and `&a[i]` touch nothing. `&r.f` needs the record to be there.
    pub(super) fn address_of(&mut self, expr: ExprId) -> TermId {
        let place = self.place(expr);
        if !place.fields.is_empty() {
            self.check_access(&place, false);
        }
        let pointer = match place.root {
            Root::Var { var, .. } => self.out.term(Term::AddressOf(var)),
            Root::Cell { pointer, .. } => pointer,
            Root::Value(value) if !place.fields.is_empty() => {
                let site = self.out.site(expr);
                self.out.compute(|result| Instr::Alloc {
                    result,
                    site,
                    contents: Contents::Values(vec![value]),
                })
            }
            Root::Value(_) => self.out.term(Term::Unknown),
        };
        place
            .fields
            .into_iter()
            .fold(pointer, |pointer, field| self.out.term(Term::FieldAddress { pointer, field }))
    }
}

impl Place {
    fn at(root: Root) -> Self {
        Self { root, fields: Fields::new() }
    }
}
