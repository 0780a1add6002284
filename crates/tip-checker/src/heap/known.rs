//! The cells that were read or written last, by the identity and offset of their address.
//!
//! This is *materialization*: one cell is taken out of a summary, so a guard on `(*p).next` or
//! `a[i]` holds until something may change that cell, even in a list whose nodes all look alike.

use tip_domains::Comparison;
use tip_ir::{Fields, Name};

use super::State;
use crate::numbers::{Form, Quantity};
use crate::values::{Key, Pointer, Value};

/// The cell at `address` exists, is initialized, and holds `value` in its `fields`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KnownCell {
    /// Its identity and offset are exact.
    pub address: Pointer,
    pub fields: Fields,
    pub value: Value,
}

impl KnownCell {
    /// The identity and the offset.
    pub fn forms(&self) -> impl Iterator<Item = &Form> {
        self.address.identity.form().into_iter().chain(self.address.offset.form())
    }

    pub fn is_at(&self, address: &Pointer) -> bool {
        self.address.identity == address.identity && self.address.offset == address.offset
    }

    pub fn is_same_place(&self, other: &KnownCell) -> bool {
        self.is_at(&other.address) && self.fields == other.fields
    }

    pub fn map_pointers(&self, change: &mut impl FnMut(&Pointer) -> Option<Pointer>) -> Self {
        let address = change(&self.address).unwrap_or_else(|| self.address.clone());
        let value = self.value.map_pointers(change).unwrap_or_else(|| self.value.clone());
        Self { address, fields: self.fields.clone(), value }
    }

    /// The same in terms of other symbols, if they can say where it is.
    pub fn mapped(
        &self,
        form: impl Fn(&Form) -> Option<Form>,
        quantity: impl Fn(&Quantity) -> Quantity,
    ) -> Option<Self> {
        let exact = |old: &Quantity| Some(Quantity::from(form(old.form()?)?));
        let (identity, offset) = (exact(&self.address.identity)?, exact(&self.address.offset)?);
        let value = self.value.map_quantities(&mut |_, old| quantity(old));
        Some(Self {
            address: Pointer { identity, offset, ..self.address.clone() },
            fields: self.fields.clone(),
            value,
        })
    }
}

impl State {
    /// Whether the cell has been used before, so that using it again cannot fault.
    pub fn is_known(&self, address: &Pointer) -> bool {
        self.known.iter().any(|cell| cell.is_at(address))
    }

    pub(super) fn known_value(&self, address: &Pointer, fields: &[Name]) -> Option<Value> {
        let mut cells = self.known.iter().filter(|cell| cell.is_at(address));
        cells.find_map(|cell| Some(cell.value.at(fields.strip_prefix(&cell.fields[..])?)))
    }

    pub(super) fn remember(&mut self, address: &Pointer, fields: &[Name], value: Value) {
        if address.identity.form().and(address.offset.form()).is_none()
            || address.targets.is_empty()
        {
            return;
        }
        let address = Pointer {
            null: None,
            dangling: None,
            size: Quantity::Absent,
            chain: None,
            ..address.clone()
        };
        let (new, mut cells) =
            (KnownCell { address, fields: fields.into(), value }, self.known.to_vec());
        match cells.iter_mut().find(|cell| cell.is_same_place(&new)) {
            Some(old) => *old = new,
            None => cells.push(new),
        }
        self.known =
            cells.split_off(cells.len().saturating_sub(self.tuning().max_known_cells())).into();
    }

    /// Something may be stored to `path` in a cell of `key`: in that at `index`, if there is one.
    pub fn forget_cells(&mut self, key: Key, path: &[Name], index: Option<&Form>) {
        let may_change = |cell: &KnownCell| {
            cell.address.targets.iter().any(|target| {
                let own = cell.address.offset.form().filter(|_| target.path.is_empty());
                target.key == key
                    && target.path.iter().chain(&cell.fields).zip(path).all(|(a, b)| a == b)
                    && own.zip(index).is_none_or(|(a, b)| self.numbers.may(a, Comparison::Eq, b))
            })
        };
        if self.known.iter().any(may_change) {
            self.known = self.known.iter().filter(|cell| !may_change(cell)).cloned().collect();
        }
    }

    pub fn forget_all_cells(&mut self) {
        self.known = Default::default();
    }

    /// Takes over the cells that a callee knew at its exit.
    pub fn learn_cells(
        &mut self,
        exit: &State,
        form: impl Fn(&Form) -> Form,
        mut pointer: impl FnMut(&Pointer) -> Option<Pointer>,
    ) {
        for cell in exit.known.iter() {
            let Some(cell) = cell.mapped(|it| Some(form(it)), |it| it.translated(&form)) else {
                continue;
            };
            let KnownCell { address, fields, value } = cell.map_pointers(&mut pointer);
            match self.known_value(&address, &fields) {
                Some(mine) => _ = self.learn_nulls(&mine, &value),
                None => self.remember(&address, &fields, value),
            }
        }
    }

    /// `theirs` describes the same value as `mine`, and may know better which of its pointers are null.
    /// Gives `mine` with that knowledge, which also goes to all copies.
    pub fn learn_nulls(&mut self, mine: &Value, theirs: &Value) -> Value {
        let mut learnt = mine.clone();
        mine.for_each_part(&mut |path, part| {
            let (Some(old), theirs) = (part.only_pointer(), theirs.at(path)) else { return };
            let refine = match theirs.only_pointer() {
                _ if old.null.is_none() || !old.may_be_non_null() => return,
                Some(known) if known.null.is_none() => Pointer::without_null,
                Some(known) if !known.may_be_non_null() => Pointer::only_null,
                _ => return,
            };
            learnt.change_at(path, |part| *part = part.clone().with_pointer(refine(old)));
            old.identity
                .form()
                .into_iter()
                .for_each(|identity| self.refine_copies(identity, refine));
        });
        learnt
    }
}
