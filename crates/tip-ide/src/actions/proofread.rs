//! Parses the result of a rewrite before it is offered. New text can be read otherwise than it was
//! meant, since some words are keywords only in some places, and a snippet's variables come from its uses.

use tip_ir::ast::{Function, Stmt};
use tip_ir::{Name, declare_by_use, resolve};
use tip_syntax::{Edit, Item, ParseOptions, Reading};

use super::Action;
use crate::{Located, Snapshot};

pub struct Proofreader<'s> {
    snapshot: &'s Snapshot,
    /// Rewrites of one function differ little, so each is parsed from the one before.
    last: Option<Reading>,
}

impl<'s> Proofreader<'s> {
    pub fn new(snapshot: &'s Snapshot) -> Self {
        Self { snapshot, last: None }
    }

    /// Whether the action keeps the file's functions, and this one's parameters, and adds no error
    /// and no statement that prints or asserts, unless it means to.
    pub fn accepts(&mut self, function: Located, action: &Action) -> bool {
        let Snapshot { db, .. } = self.snapshot;
        let (old, dialect) = (self.snapshot.text(), self.snapshot.dialect());
        let text = Edit::apply_all(&action.edits, old);
        let outline = db.source().outline(db);
        let items = outline.edited(old, &text).items;
        let key = |item: &Item| item.key.clone();
        let is_same_file = items.iter().map(key).eq(outline.items.iter().map(key));
        let Some(item) = items.iter().find(|item| is_same_file && item.key == *function.key())
        else {
            return false;
        };
        let is_function = |name: &str| self.snapshot.function(name).is_some();
        let (options, poll) = (ParseOptions::new(dialect, is_function), || self.snapshot.poll());
        let reading =
            Reading::new(&item.text(&text), item.is_implicit, &options, self.last.as_ref(), &poll);
        let mut parsed = self.last.insert(reading).parsed().clone();
        if items.len() == 1 {
            declare_by_use(&mut parsed);
        }
        let (before, after) = (function.body(), resolve(parsed.function, dialect, is_function));
        parsed.errors.len() <= function.parsed().errors.len()
            && after.errors.len() <= before.errors.len()
            && params(&after.ast).eq(params(&before.ast))
            && outputs_and_assertions(&after.ast)
                == outputs_and_assertions(&before.ast) + usize::from(action.adds_assertion)
    }
}

fn params(ast: &Function) -> impl Iterator<Item = &Name> {
    ast.params.iter().map(|&param| &ast[param])
}

fn outputs_and_assertions(ast: &Function) -> usize {
    ast.stmts.values().filter(|stmt| matches!(stmt, Stmt::Output(_) | Stmt::Assert(_))).count()
}
