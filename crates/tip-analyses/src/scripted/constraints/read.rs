//! From the terms that a script builds to constraints.

use tip_script::{Constructor, Datum, Term};

use super::{ANY, Constraint, ConstraintSystem, Place, PlaceId, Type};
use crate::scripted::syntax::{Part, Piece};

fn parts(datum: &Datum) -> Option<(Constructor, &[Datum])> {
    let Datum::Term(Term { constructor, operands, .. }) = datum else { return None };
    Some((*constructor, operands))
}

impl ConstraintSystem {
    /// Arrays may nest, and `()` is no constraint. `is_bound` says that `any_cell()` has a meaning.
    /// On an error, `line` is left at the constraint that has it.
    pub(super) fn read(
        &mut self,
        datum: &Datum,
        is_bound: bool,
        line: &mut Option<usize>,
    ) -> Result<Vec<Constraint>, String> {
        *line = if let Datum::Term(term) = datum { Some(term.line) } else { None };
        let one = match (datum, parts(datum)) {
            (Datum::Nothing, _) => return Ok(Vec::new()),
            (Datum::List(items), _) => {
                let each = items.iter().map(|it| self.read(it, is_bound, line));
                return Ok(each.collect::<Result<Vec<_>, _>>()?.concat());
            }
            (_, Some((Constructor::Member, [token, of]))) => Constraint::Member {
                token: self.place(token, is_bound)?,
                of: self.place(of, is_bound)?,
            },
            (_, Some((Constructor::Subset, [from, to]))) => Constraint::Subset {
                from: self.place(from, is_bound)?,
                to: self.place(to, is_bound)?,
            },
            (_, Some((Constructor::Implies, [condition, then]))) => {
                let Some((Constructor::Member, [token, of])) = parts(condition) else {
                    let found = condition.described();
                    return Err(format!(
                        "the condition of `implies` is {found}, and no `member(…)`"
                    ));
                };
                let (token, of) = (self.place(token, true)?, self.place(of, is_bound)?);
                if is_bound && token == ANY {
                    return Err("one `implies` on `any_cell()` stands inside another".into());
                }
                Constraint::Implies {
                    token,
                    of,
                    then: self.read(then, is_bound || token == ANY, line)?,
                }
            }
            (_, Some((Constructor::Equal, [a, b]))) => {
                Constraint::Equal(self.term(a)?, self.term(b)?)
            }
            _ => {
                let found = datum.described();
                return Err(format!("{found} is no `member`, `subset`, `implies` or `equal`"));
            }
        };
        Ok(vec![one])
    }

    fn term(&mut self, datum: &Datum) -> Result<Type, String> {
        Ok(match parts(datum) {
            Some((Constructor::PointerTo, [target])) => {
                Type::Proper(None, vec![self.term(target)?])
            }
            Some((Constructor::Compound, [name @ Datum::Text(_), Datum::List(operands)])) => {
                let operands = operands.iter().map(|it| self.term(it));
                Type::Proper(Some(name.to_string()), operands.collect::<Result<_, _>>()?)
            }
            Some((Constructor::Compound, _)) => {
                return Err(format!("`{datum}` needs a name and an array of operands"));
            }
            _ => Type::Of(self.place(datum, false)?),
        })
    }

    fn place(&mut self, datum: &Datum, is_bound: bool) -> Result<PlaceId, String> {
        let place = match (datum, parts(datum)) {
            (_, Some((Constructor::AnyCell, _))) if is_bound => Some(Place::Any),
            (_, Some((Constructor::AnyCell, _))) => {
                return Err(
                    "`any_cell()` stands outside `implies(member(any_cell(), …), …)`".into()
                );
            }
            (Datum::Text(_), _) => Some(Place::Named(datum.to_string())),
            (Datum::Object(handle), _) => handle.get().and_then(|piece| self.place_of(piece)),
            _ => None,
        };
        let wrong =
            || format!("{} is no expression, variable, cell or function", datum.described());
        Ok(*self.ids.entry(place.ok_or_else(wrong)?).or_insert_with_key(|place| {
            self.places.push(place.clone());
            self.places.len() as PlaceId - 1
        }))
    }

    fn place_of(&self, Piece { code, part }: &Piece) -> Option<Place> {
        let (program, function) = (self.program(), &code.function);
        let number = program.number(&function.name)?;
        Some(match *part {
            Part::Function => Place::Function(number),
            Part::Expr(id) => match function.body.function(id) {
                Some(name) => Place::Function(program.number(name)?),
                None => Place::Expr(number, id),
            },
            Part::Variable(decl) => Place::Variable(number, decl),
            Part::Cell(site) => Place::Cell(number, site),
            Part::Result => Place::Result(number),
            Part::Node(_) | Part::Tree(_) => return None,
        })
    }
}
