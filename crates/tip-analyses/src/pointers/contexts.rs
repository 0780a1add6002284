//! Context selection: which calls of a function share one copy of its constraints.

use rustc_hash::FxHashMap;
use tip_ir::ast::ExprId;

use super::constraints::{FunctionId, SlotId};
use crate::Context;

/// An index into the contexts made so far.
pub(super) type ContextId = u32;

pub(super) const EMPTY: ContextId = 0;

/// A context is a list of these, the latest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Element {
    CallSite(FunctionId, ExprId),
    /// The allocation or variable that the first argument points to.
    Object(FunctionId, SlotId),
    /// The function that made that object, which stands in for its class.
    Type(FunctionId),
}

#[derive(Debug)]
pub(super) struct Contexts {
    strategy: Context,
    heap_depth: usize,
    lists: Vec<Vec<Element>>,
    ids: FxHashMap<Vec<Element>, ContextId>,
}

impl Contexts {
    pub fn new(strategy: Context, heap_depth: usize) -> Self {
        let ids = FxHashMap::from_iter([(Vec::new(), EMPTY)]);
        Self { strategy, heap_depth, lists: vec![Vec::new()], ids }
    }

    pub fn insensitive() -> Self {
        Self::new(Context::Insensitive, 0)
    }

    pub fn is_sensitive(&self) -> bool {
        self.depth() > 0
    }

    /// Whether a callee's context depends on what its first argument points to.
    pub fn needs_receiver(&self) -> bool {
        self.is_sensitive() && matches!(self.strategy, Context::Object(_) | Context::Type(_))
    }

    /// For a call without a receiver. Under object and type sensitivity it stays in the caller's context.
    pub fn for_call(
        &mut self,
        caller: FunctionId,
        site: Option<ExprId>,
        context: ContextId,
    ) -> ContextId {
        match (self.strategy, site) {
            (Context::Call(_), Some(site)) => self.push(Element::CallSite(caller, site), context),
            _ => context,
        }
    }

    /// For a call on the object that `maker` made in `context`.
    pub fn for_receiver(
        &mut self,
        maker: FunctionId,
        object: SlotId,
        context: ContextId,
    ) -> ContextId {
        match self.strategy {
            Context::Type(_) => self.push(Element::Type(maker), context),
            _ => self.push(Element::Object(maker, object), context),
        }
    }

    /// For the cells that a function allocates in `context`.
    pub fn for_heap(&mut self, context: ContextId) -> ContextId {
        self.intern(self.elements(context).iter().copied().take(self.heap_depth).collect())
    }

    pub fn elements(&self, context: ContextId) -> &[Element] {
        &self.lists[context as usize]
    }

    fn depth(&self) -> usize {
        match self.strategy {
            Context::Call(depth) | Context::Object(depth) | Context::Type(depth) => depth,
            Context::None | Context::Insensitive | Context::Functional => 0,
        }
    }

    fn push(&mut self, latest: Element, context: ContextId) -> ContextId {
        let all = std::iter::once(latest).chain(self.elements(context).iter().copied());
        self.intern(all.take(self.depth()).collect())
    }

    fn intern(&mut self, list: Vec<Element>) -> ContextId {
        *self.ids.entry(list).or_insert_with_key(|list| {
            self.lists.push(list.clone());
            self.lists.len() as ContextId - 1
        })
    }
}
