//! Calls: which copy of the callee each one enters, and what it passes.

use tip_solvers::cubic::Token;

use super::steps::Event;
use super::{Andersen, Watcher};
use crate::pointers::constraints::{Call, FunctionId};
use crate::pointers::contexts::ContextId;
use crate::pointers::solution::{Instance, Meaning};
use crate::pointers::table::{CellId, Entry};

#[derive(Clone, Copy)]
pub(super) struct CallSite<'a> {
    pub caller: usize,
    pub call: &'a Call,
    pub result: CellId,
}

impl<'a> Andersen<'a> {
    pub(super) fn call(&mut self, site: CallSite<'a>, callee: CellId) {
        let Some(callee) = self.table.callee(callee, site.call.args.len()) else { return };
        match self.receiver(site) {
            Some(receiver) => {
                self.watch(receiver, Watcher::Receiver(site, callee));
                self.calls_on_receivers.push_back((site, callee, self.origin));
            }
            None => {
                let Instance { function, context, .. } = self.instances[site.caller];
                let context = self.contexts.for_call(function, site.call.site, context);
                self.enter(site, callee, context, None);
            }
        }
    }

    fn receiver(&self, site: CallSite) -> Option<CellId> {
        let first = site.call.args.first().filter(|_| self.contexts.needs_receiver())?;
        first.map(|slot| self.cell(site.caller, slot))
    }

    pub(super) fn call_on(&mut self, site: CallSite, callee: FunctionId, receiver: Token) {
        let mut context = self.instances[site.caller].context;
        if let Meaning::Pointer(cell, _) = self.meanings[receiver as usize]
            && let Entry::Slot { function, slot, context: made_in } = *self.table.root(cell)
        {
            context = self.contexts.for_receiver(function, slot, made_in);
        }
        self.enter(site, callee, context, Some(receiver));
    }

    /// Makes the oldest call whose first argument turned out to be no pointer. Whether there was one.
    pub(super) fn call_without_receiver(&mut self) -> bool {
        while let Some((site, callee, origin)) = self.calls_on_receivers.pop_front() {
            if self.receiver(site).is_some_and(|cell| self.cubic.tokens(cell).is_empty()) {
                self.origin = origin;
                self.enter(site, callee, self.instances[site.caller].context, None);
                return true;
            }
        }
        false
    }

    fn enter(
        &mut self,
        site: CallSite,
        callee: FunctionId,
        context: ContextId,
        receiver: Option<Token>,
    ) {
        let instance = self.instance(callee, context);
        self.mark(Event::Entered((instance, receiver)));
        // Where receivers choose the context, they are all that the first parameter gets.
        let first_argument = usize::from(self.receiver(site).is_some());
        for (arg, param) in site.call.args.iter().zip(0..).skip(first_argument) {
            if let Some(arg) = *arg {
                self.cubic.include(self.cell(site.caller, arg), self.cell(instance, param));
            }
        }
        let result = self.cell(instance, self.system.constraints(callee).result());
        self.cubic.include(result, site.result);
        receiver.into_iter().for_each(|it| self.cubic.insert(it, self.cell(instance, 0)));
    }
}
