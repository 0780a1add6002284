//! Who calls whom. For a call through a variable, the pointer analysis tells.

use std::collections::BTreeMap;

use tip_db::{checker, pointers};
use tip_ir::ast::Expr;
use tip_ir::{Instr, Name, Term};
use tip_syntax::Span;

use crate::words::Meaning;
use crate::{Located, Snapshot};

/// The calls between two functions.
pub struct Calls<'s> {
    /// The caller of incoming calls, and the callee of outgoing ones.
    pub other: Located<'s>,
    /// What is called in each, in source order.
    pub spans: Vec<Span>,
}

impl Snapshot {
    /// The function whose name is at an offset.
    pub fn function_named_at(&self, offset: usize) -> Option<Located<'_>> {
        match self.word_at(offset)?.1.meaning {
            Meaning::Function(key) => self.function(&key),
            _ => None,
        }
    }

    /// In the order of their first calls.
    pub fn outgoing_calls<'s>(&'s self, caller: Located<'s>) -> Vec<Calls<'s>> {
        let sites = self.call_sites(caller).into_iter();
        let mut calls: Vec<_> =
            sites.map(|(key, spans)| Calls { other: self.named(key), spans }).collect();
        calls.sort_by_key(|calls| calls.spans[0]);
        calls
    }

    pub fn incoming_calls<'s>(&'s self, callee: Located<'s>) -> Vec<Calls<'s>> {
        let may_call = |caller: &Located| {
            checker::plan(&self.db, self.db.source())
                .callees(caller.key())
                .any(|it| it == callee.key())
        };
        let calls =
            |other| Some(Calls { other, spans: self.call_sites(other).remove(callee.key())? });
        self.functions().filter(may_call).filter_map(calls).collect()
    }

    fn call_sites<'s>(&'s self, caller: Located<'s>) -> BTreeMap<&'s Name, Vec<Span>> {
        let (cfg, mut sites) = (caller.cfg(), BTreeMap::<_, Vec<Span>>::new());
        for (id, instr) in cfg.instrs.iter().enumerate() {
            let &Instr::Call { callee: term, at, .. } = instr else { continue };
            let Expr::Call { callee, .. } = caller.ast()[at] else { continue };
            let keys = match &cfg[term] {
                Term::Function(key) => std::slice::from_ref(key),
                _ if self.settings.is_exercise => &[],
                _ => pointers::aliases(&self.db, caller.function, self.settings.options.pointers)
                    .callees(id),
            };
            keys.iter()
                .for_each(|key| sites.entry(key).or_default().push(caller.expr_span(callee)));
        }
        for spans in sites.values_mut() {
            spans.sort_unstable();
            spans.dedup();
        }
        sites
    }
}
