//! What each word of a function means. It goes by tokens, so it also covers text that has no tree.

use rustc_hash::FxHashMap;
use tip_ir::ast::{DeclId, Expr, ExprId, Function};
use tip_ir::{Binding, Builtin, Name};
use tip_syntax::Span;
use tip_syntax::lexer::{Lexer, SOFT_KEYWORDS, Token, TokenKind};

use crate::{Located, Snapshot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// Of the function that the word is in.
    Variable(DeclId),
    /// By its key.
    Function(Name),
    /// Records have no declared types, so all fields of one name are the same.
    Field(Name),
    Builtin(Builtin),
    Undeclared,
    Keyword,
    Number,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// For a field, its place in a record literal.
    Declaration,
    Write,
    Read,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    pub span: Span,
    pub meaning: Meaning,
    pub access: Access,
}

impl Snapshot {
    /// In source order.
    pub(crate) fn words(&self, function: Located) -> Vec<Word> {
        let reader = Reader::new(self, function);
        let (mut words, mut base) = (Vec::new(), 0);
        for &piece in &function.item.pieces {
            let mut tokens = Lexer::new(&self.text()[piece]).code().peekable();
            let mut previous = "";
            while let Some(token) = tokens.next() {
                let next = tokens.peek().map_or("", |next| next.text);
                let own = Span::new(base + token.start, base + token.span().end);
                if let Some((meaning, access)) = reader.read(previous, &token, next, own) {
                    let span = Span::new(piece.start + token.start, piece.start + token.span().end);
                    words.push(Word { span, meaning, access });
                }
                previous = token.text;
            }
            base += piece.width() + 1;
        }
        words
    }

    /// The word that a cursor is in or just behind.
    pub(crate) fn word_at(&self, offset: usize) -> Option<(Located<'_>, Word)> {
        let function = self.function_at(offset)?;
        let word = self.words(function).into_iter().rfind(|word| word.span.touches(offset))?;
        Some((function, word))
    }

    /// Every word that is spelled `name`, in source order.
    pub(crate) fn words_spelled(&self, name: &str) -> Vec<(Located<'_>, Word)> {
        let text = self.text();
        let may_have = |function: &Located| {
            function.item.pieces.iter().any(|&piece| text[piece].contains(name))
        };
        let mut found = Vec::new();
        for function in self.functions().filter(may_have) {
            let words = self.words(function).into_iter().filter(|word| &text[word.span] == name);
            found.extend(words.map(|word| (function, word)));
        }
        found.sort_by_key(|(_, word)| word.span);
        found
    }
}

/// Its offsets are in the function's own text.
struct Reader<'s> {
    snapshot: &'s Snapshot,
    /// The names that the tree has.
    known: FxHashMap<Span, (Meaning, Access)>,
    /// The first of each name.
    variables: FxHashMap<&'s str, DeclId>,
    /// Where the name of each variable or field that is assigned to ends. Sorted.
    written: Vec<usize>,
}

impl<'s> Reader<'s> {
    fn new(snapshot: &'s Snapshot, function: Located<'s>) -> Self {
        let (body, ast, map) = (function.body(), function.ast(), &function.parsed().map);
        let variables: FxHashMap<_, _> =
            ast.decls.iter().rev().map(|(decl, name)| (name.as_str(), decl)).collect();
        let mut known = FxHashMap::default();
        for (id, expr) in ast.exprs.iter() {
            let Expr::Name(name) = expr else { continue };
            let meaning = match body.binding(id) {
                Some(Binding::Variable(decl)) => Meaning::Variable(decl),
                Some(Binding::Function) => Meaning::Function(name.clone()),
                Some(Binding::Builtin(builtin)) => Meaning::Builtin(builtin),
                Some(Binding::Unknown) | None => continue,
            };
            known.insert(map.exprs[id], (meaning, Access::Read));
        }
        for (decl, &span) in map.decls.iter() {
            known.insert(span, (Meaning::Variable(decl), Access::Declaration));
        }
        if !ast.is_implicit {
            known
                .insert(map.name, (Meaning::Function(function.key().clone()), Access::Declaration));
        }
        let targets = ast.stmts.values().filter_map(|stmt| stmt.target());
        let named = targets.filter(|&target| is_named_place(ast, target));
        let mut written: Vec<usize> = named.map(|target| map.exprs[target].end).collect();
        written.sort_unstable();
        Self { snapshot, known, variables, written }
    }

    fn read(
        &self,
        previous: &str,
        token: &Token,
        next: &str,
        span: Span,
    ) -> Option<(Meaning, Access)> {
        let is_written = self.written.binary_search(&span.end).is_ok();
        let access = if is_written { Access::Write } else { Access::Read };
        Some(match (token.kind, self.known.get(&span)) {
            (TokenKind::Integer, _) => (Meaning::Number, Access::Read),
            (TokenKind::Word, _) if !token.is_name() => (Meaning::Keyword, Access::Read),
            (TokenKind::Word, Some(declared @ (_, Access::Declaration))) => declared.clone(),
            (TokenKind::Word, _) if previous == "." => (Meaning::Field(token.text.into()), access),
            (TokenKind::Word, _) if matches!(previous, "{" | ",") && next == ":" => {
                (Meaning::Field(token.text.into()), Access::Declaration)
            }
            (TokenKind::Word, Some((meaning, _))) => (meaning.clone(), access),
            (TokenKind::Word, None) => (self.guess(token.text), access),
            _ => return None,
        })
    }

    fn guess(&self, name: &str) -> Meaning {
        match self.variables.get(name) {
            _ if SOFT_KEYWORDS.contains(&name) => Meaning::Keyword,
            Some(&decl) => Meaning::Variable(decl),
            None if self.snapshot.function(name).is_some() => Meaning::Function(name.into()),
            None => Builtin::named(name).map_or(Meaning::Undeclared, Meaning::Builtin),
        }
    }
}

fn is_named_place(ast: &Function, place: ExprId) -> bool {
    matches!(ast[place], Expr::Name(_) | Expr::Field { .. })
}
