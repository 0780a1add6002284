//! Parses an edited function in time that hardly depends on the unchanged text.
//!
//! How statements nest is found anew, since one brace can change all of it. But each [`Phrase`]
//! before or behind the change is copied from the last tree, which spares the grammar its text.

use la_arena::{Arena, ArenaMap, RawIdx};

use crate::ast::{ExprId, Stmt};
use crate::builder::{Builder, Depth, Head, Phrase, PhraseKind};
use crate::edit::common_ends;
use crate::parse::{Pass, read};
use crate::{ParseOptions, Parsed, Span};

/// A parsed function, with what it takes to parse its next version quickly.
pub struct Reading {
    text: String,
    passes: Vec<Pass>,
}

impl Reading {
    /// Gives what [`parse`](crate::parse) does, whatever `last` is.
    pub fn new(
        text: &str,
        is_implicit: bool,
        options: &ParseOptions,
        last: Option<&Reading>,
        poll: &dyn Fn(),
    ) -> Self {
        let earlier = |options: &ParseOptions| last?.before(text, options);
        Self { text: text.into(), passes: read(text, is_implicit, options, &earlier, poll) }
    }

    pub fn parsed(&self) -> &Parsed {
        &self.passes[self.passes.len() - 1].parsed
    }

    /// `None` if most of the text is new, as the grammar is then quicker on the whole than on each phrase.
    fn before(&self, text: &str, options: &ParseOptions) -> Option<Earlier<'_>> {
        let Pass { parsed, phrases, .. } = self.passes.iter().find(|it| it.options == *options)?;
        let (start, kept) = common_ends(self.text.as_bytes(), text.as_bytes());
        let (old_end, new_end) = (self.text.len() - kept, text.len() - kept);
        let earlier = Earlier { parsed, phrases, start, old_end, new_end };
        (start + kept > text.len() / 2).then_some(earlier)
    }
}

/// The last version of a text, in which `start..old_end` has since become `start..new_end`.
pub(crate) struct Earlier<'a> {
    parsed: &'a Parsed,
    /// Those that the reader has not passed yet.
    phrases: &'a [Phrase],
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl<'a> Earlier<'a> {
    /// Makes room for a few more nodes than there were, as growing would copy them. Gives their number.
    pub fn reserve(&self, out: &mut Builder) -> usize {
        let old = &self.parsed.function;
        let [exprs, stmts] = [old.exprs.len(), old.stmts.len()].map(|count| count + count / 16);
        (out.function.exprs, out.map.exprs) =
            (Arena::with_capacity(exprs), ArenaMap::with_capacity(exprs));
        out.function.stmts = Arena::with_capacity(stmts);
        out.map.stmts.reserve(stmts);
        out.map.heads.reserve(stmts);
        out.phrases.reserve(stmts);
        exprs + stmts
    }

    /// The unchanged phrase that now begins at `offset`, and its new span. Offsets must ascend.
    pub fn phrase_at(&mut self, offset: usize, depth: Depth) -> Option<(&'a Phrase, Span)> {
        let is_behind = offset >= self.new_end;
        let old_offset = if is_behind { offset - self.new_end + self.old_end } else { offset };
        if !is_behind && offset >= self.start {
            return None;
        }
        let passed = self.phrases.iter().take_while(|it| it.span.start < old_offset).count();
        self.phrases = &self.phrases[passed..];
        let phrase = self.phrases.first().filter(|it| it.span.start == old_offset)?;
        let is_unchanged = is_behind || phrase.span.end <= self.start;
        // Deeper down than it was, it might pass a limit.
        (is_unchanged && depth.is_within(phrase.depth))
            .then(|| (phrase, Span::new(offset, offset + phrase.span.width())))
    }

    /// Adds the nodes of `phrase` to the new tree, at `span`.
    pub fn copy(&self, phrase: &Phrase, span: Span, out: &mut Builder) -> PhraseKind {
        let Parsed { function, map, .. } = self.parsed;
        let moved = |old: Span| {
            let start = old.start - phrase.span.start + span.start;
            Span::new(start, start + old.width())
        };
        let first = out.expr_count();
        let id_at = |index: u32| ExprId::from_raw(RawIdx::from_u32(index));
        let renumber =
            |id: &mut ExprId| *id = id_at(id.into_raw().into_u32() - phrase.exprs.start + first);
        for old in phrase.exprs.clone().map(id_at) {
            let new = out.add_expr(function[old].clone(), moved(map.exprs[old]));
            out.function.exprs[new].change_operands(renumber);
        }
        let kind = match phrase.kind {
            PhraseKind::Simple(old) => {
                let mut stmt = function[old].clone();
                change_expressions(&mut stmt, renumber);
                if let Stmt::Var(decls) = &mut stmt {
                    decls.iter_mut().for_each(|decl| *decl = out.add_decl(moved(map.decls[*decl])));
                }
                PhraseKind::Simple(out.add_stmt(stmt, span, span))
            }
            PhraseKind::Head(mut head) => {
                change_head(&mut head, renumber);
                PhraseKind::Head(head)
            }
        };
        out.add_phrase(kind, span, first, phrase.depth);
        kind
    }
}

fn change_expressions(simple: &mut Stmt, change: impl Fn(&mut ExprId)) {
    match simple {
        Stmt::Var(_) => {}
        Stmt::Assign { target, value } => [target, value].into_iter().for_each(change),
        Stmt::Update { target: only, .. }
        | Stmt::Call(only)
        | Stmt::Output(only)
        | Stmt::Error(only)
        | Stmt::Assert(only)
        | Stmt::Return(only) => change(only),
        _ => unreachable!("a phrase is correct, and has no statement inside it"),
    }
}

fn change_head(head: &mut Head, change: impl Fn(&mut ExprId)) {
    match head {
        Head::If(condition) | Head::While(condition) => change(condition),
        Head::ForRange { target, start, end, step } => {
            [target, start, end].into_iter().chain(step).for_each(change)
        }
        Head::ForEach { target, array } => [target, array].into_iter().for_each(change),
    }
}
