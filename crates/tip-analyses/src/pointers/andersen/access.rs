//! The constraints that act on each cell that a pointer points to.

use tip_ir::Name;
use tip_solvers::cubic::{Token, Tokens};

use super::rules::Then;
use super::steps::Event;
use super::{Andersen, Watcher};
use crate::pointers::solution::Meaning;
use crate::pointers::table::{CellId, Entry};

/// An access to fewer cells than this gets an edge for each.
const SMALLEST_GROUP: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Access<'a> {
    Pointer(Then<'a>),
    /// Reads a field of each record, and ignores pointers.
    RecordCopy(&'a Name),
}

impl<'a> Andersen<'a> {
    pub(super) fn watch_access(&mut self, access: Access<'a>, pointer: CellId, other: CellId) {
        self.watch(pointer, Watcher::Access { access, pointer, other });
    }

    /// Where m accesses go to the same n cells, a node in between makes m + n edges of m × n.
    pub(super) fn access(
        &mut self,
        access: Access<'a>,
        pointer: CellId,
        new: &Tokens,
        other: CellId,
    ) {
        for part in new.parts() {
            // Steps show each edge.
            if part.len() < SMALLEST_GROUP || self.marks.is_some() {
                self.access_each(access, pointer, &part, other);
                continue;
            }
            // With the tokens that came before, it is likelier to equal another pointer's part.
            let part = self.cubic.tokens(pointer).around(&part);
            let group = self.group(access, pointer, part);
            match access {
                Access::Pointer(Then::Store) => self.cubic.include(other, group),
                _ => self.cubic.include(group, other),
            }
        }
    }

    fn group(&mut self, access: Access<'a>, pointer: CellId, tokens: Tokens) -> CellId {
        let key = (access, tokens);
        self.groups.get(&key).copied().unwrap_or_else(|| {
            self.cubic.variable();
            let group = self.table.add(Entry::Group);
            self.access_each(access, pointer, &key.1, group);
            self.groups.insert(key, group);
            group
        })
    }

    fn access_each(&mut self, access: Access<'a>, pointer: CellId, tokens: &Tokens, other: CellId) {
        for token in tokens.iter() {
            self.work += 1;
            match (access, &self.meanings[token as usize]) {
                (Access::Pointer(then), &Meaning::Pointer(cell, _)) => {
                    self.mark(Event::Fired(token));
                    match then {
                        Then::Load => self.cubic.include(cell, other),
                        Then::Store => self.cubic.include(other, cell),
                        Then::FieldAddress(field) => {
                            let field = self.field(cell, field);
                            self.point(other, field);
                        }
                    }
                }
                (Access::RecordCopy(field), &Meaning::Record(original, _)) => {
                    self.mark(Event::Copied(token, pointer, other));
                    let field = self.field(original, field);
                    self.cubic.include(field, other);
                }
                _ => {}
            }
        }
    }

    pub(super) fn point(&mut self, pointer: CellId, target: CellId) {
        let token = *self.pointer_tokens.entry(target).or_insert_with(|| {
            self.meanings.push(Meaning::Pointer(target, target));
            self.meanings.len() as Token - 1
        });
        self.cubic.insert(token, pointer);
    }

    pub(super) fn field(&mut self, record: CellId, field: &'a Name) -> CellId {
        let (cell, is_new) = self.table.field(record, field);
        if is_new {
            if cell != record {
                self.cubic.variable();
            }
            let token = *self.record_tokens.entry(record).or_insert_with(|| {
                self.meanings.push(Meaning::Record(record, Vec::new()));
                self.meanings.len() as Token - 1
            });
            if let Meaning::Record(_, fields) = &mut self.meanings[token as usize] {
                fields.push((field.clone(), cell));
            }
            self.cubic.insert(token, record);
            self.watch_access(Access::RecordCopy(field), record, cell);
        }
        cell
    }
}
