//! How allocations, loads, stores and tests change the lengths of lists.

use rustc_hash::FxHashSet;
use tip_domains::{Comparison, Number, ValueDomain};
use tip_ir::Name;

use super::State;
use crate::numbers::{Form, Quantity, constant};
use crate::values::{Chain, Key, Pointer, Value};

/// The pointer and its list's length, if the value is surely that pointer.
fn list_in<'a>(value: &'a Value, link: &Name) -> Option<(&'a Pointer, &'a Form)> {
    let pointer = value.only_pointer()?;
    Some((pointer, pointer.list(link)?[0].form()?))
}

/// A store to the link of `node`, which makes `rest` follow it.
struct Splice<'a> {
    node: &'a Pointer,
    old: &'a Chain,
    /// What the node's list gains.
    growth: Form,
    end: Quantity,
}

impl State {
    /// The list that a new record begins, if just one of its fields can be its link.
    pub fn chain_from(&mut self, record: &Value) -> Option<Chain> {
        let fields = record.fields().iter().filter(|_| record.is_only_record());
        let mut links: Vec<_> =
            fields.filter_map(|(link, it)| Some((link, list_in(it, link)?))).collect();
        if links.len() > 1 {
            links.retain(|(_, (rest, _))| rest.may_be_non_null());
        }
        let [(link, (rest, length))] = links[..] else { return None };
        let end = match &rest.chain {
            None => self.numbers.fresh(Number::top()).into(),
            Some(chain) if rest.null.is_none() => chain.end.clone(),
            Some(_) => Quantity::Any,
        };
        Some(Chain { link: link.clone(), length: length.plus(1).into(), end })
    }

    /// Gives the link, in what was loaded from `fields` of a node, the rest of that node's list.
    pub(super) fn follow_link(&mut self, address: &Value, fields: &[Name], loaded: &mut Value) {
        let Some(chain) = address.only_pointer().and_then(|node| node.chain.as_deref()) else {
            return;
        };
        let Some(path) = std::slice::from_ref(&chain.link).strip_prefix(fields) else { return };
        let Some((rest, length)) =
            loaded.get(path).and_then(Value::only_pointer).zip(chain.length.form())
        else {
            return;
        };
        let rest = rest.with_chain(Some(Chain { length: length.plus(-1).into(), ..chain.clone() }));
        self.relate_length(&rest, &rest);
        loaded.change_at(path, |old| *old = old.clone().with_pointer(rest));
    }

    /// A list is empty just if its pointer is null. `known` is what has become known of `pointer`.
    pub fn relate_length(&mut self, pointer: &Pointer, known: &Pointer) {
        let Some(length) = pointer.chain.as_ref().and_then(|chain| chain.length.form()) else {
            return;
        };
        let op = match (known.null, known.may_be_non_null()) {
            (None, _) => Comparison::Gt,
            (_, false) => Comparison::Eq,
            _ => Comparison::Ge,
        };
        // After a contradiction no run is here, and any numbers will do.
        let mut numbers = self.numbers.clone();
        if numbers.assume(length, op, &constant(0)) {
            self.numbers = numbers;
        }
    }

    /// The pointer without the case that its length rules out.
    pub(super) fn by_length(&self, pointer: &Pointer) -> Option<Pointer> {
        let length = pointer.null.and(pointer.chain.as_ref())?.length.form()?;
        match self.numbers.is_below(&constant(0), length) {
            true => Some(pointer.without_null()),
            false => self.numbers.is_at_most(length, &constant(0)).then(|| pointer.only_null()),
        }
    }

    /// The blocks from which links may lead to one of `keys`, if the state has any list.
    pub fn leading_to(&self, keys: impl IntoIterator<Item = Key>) -> Option<FxHashSet<Key>> {
        let mut has_lists = false;
        self.iter()
            .for_each(|(_, slot)| slot.for_each_pointer(|_, it| has_lists |= it.chain.is_some()));
        for cell in self.known.iter() {
            cell.value.for_each_part(&mut |_, it| {
                has_lists |= it.pointer().is_some_and(|it| it.chain.is_some())
            });
        }
        let mut found: FxHashSet<Key> = has_lists.then(|| keys.into_iter().collect())?;
        loop {
            let count = found.len();
            for (key, slot) in self.iter().filter(|(key, _)| key.is_block()) {
                slot.for_each_pointer(|path, pointer| {
                    if path.len() == 1 && pointer.targets.iter().any(|it| found.contains(&it.key)) {
                        found.insert(key);
                    }
                });
            }
            if found.len() == count {
                return Some(found);
            }
        }
    }

    /// Something unknown has been stored to `path` in a block that `sources` lead to.
    pub fn cut_lists(&mut self, sources: &FxHashSet<Key>, path: &[Name]) {
        self.change_lists(sources, path, |_, _| None);
    }

    /// `value` has been stored through `address`, to `path` in a block that `sources` lead to.
    pub(super) fn relink(
        &mut self,
        sources: &FxHashSet<Key>,
        address: &Value,
        path: &[Name],
        value: &Value,
    ) {
        let (before, splice) = (self.clone(), self.splice(sources, address, path, value));
        let node = address.only_pointer().and_then(|node| node.chain.as_deref());
        self.change_lists(sources, path, |pointer, chain| {
            let (length, old) = (chain.length.form()?, node.filter(|old| old.link == chain.link)?);
            // A shorter list cannot have the node in it.
            if before.numbers.is_below(length, old.length.form()?) {
                return Some(chain.clone());
            }
            let splice = splice.as_ref().filter(|it| before.surely_leads(pointer, chain, it))?;
            Some(Chain {
                length: (length + &splice.growth).into(),
                end: splice.end.clone(),
                ..chain.clone()
            })
        });
    }

    /// `None` unless the store sets a link, and surely closes no ring.
    fn splice<'a>(
        &self,
        sources: &FxHashSet<Key>,
        address: &'a Value,
        path: &[Name],
        value: &Value,
    ) -> Option<Splice<'a>> {
        let node = address.only_pointer()?;
        let old = node.chain.as_deref().filter(|old| path == std::slice::from_ref(&old.link))?;
        let ((rest, length), old_length) = (list_in(value, &old.link)?, old.length.form()?);
        let is_apart = self.numbers.is_below(length, old_length)
            || rest.targets.iter().all(|target| !sources.contains(&target.key));
        let end = rest
            .chain
            .as_ref()
            .filter(|_| rest.null.is_none())
            .map_or(Quantity::Any, |it| it.end.clone());
        is_apart.then(|| Splice { node, old, growth: (length - old_length).plus(1), end })
    }

    /// It does if it points to the node, or if the node is the last of its list.
    fn surely_leads(&self, pointer: &Pointer, chain: &Chain, splice: &Splice) -> bool {
        let is_last =
            splice.old.length.form().is_some_and(|it| self.numbers.is_at_most(it, &constant(1)));
        self.is_same_block(pointer, splice.node)
            || is_last
                && pointer.null.is_none()
                && chain.end.form().is_some()
                && chain.end == splice.old.end
    }

    fn change_lists(
        &mut self,
        sources: &FxHashSet<Key>,
        path: &[Name],
        change: impl Fn(&Pointer, &Chain) -> Option<Chain>,
    ) {
        self.map_pointers(|pointer| {
            let chain = pointer
                .chain
                .as_deref()
                .filter(|it| path.first().is_none_or(|field| *field == it.link))?;
            let may_change = pointer.targets.iter().any(|target| sources.contains(&target.key));
            may_change.then(|| pointer.with_chain(change(pointer, chain)))
        });
    }
}
