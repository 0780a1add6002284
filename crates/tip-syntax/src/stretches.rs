//! Gives the grammar a very long function in stretches of whole statements. Two cores can then share
//! them, and tree-sitter's large trees need not all exist at once.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::builder::{Builder, TooDeep};
use crate::grammar::tree_of_parts;
use crate::lexer::{Lexer, TokenKind};
use crate::{Span, with_helpers};

/// The grammar takes a few milliseconds for so many, which is worth a thread.
const STRETCH_BYTES: usize = 8 << 10;

/// Reads a function without syntax errors. Gives false for any other, and then `builder` is spoilt.
pub(crate) fn read(builder: &mut Builder, text: &str, is_implicit: bool) -> Result<bool, TooDeep> {
    read_cut(builder, text, is_implicit, STRETCH_BYTES)
}

fn read_cut(
    builder: &mut Builder,
    text: &str,
    is_implicit: bool,
    least_bytes: usize,
) -> Result<bool, TooDeep> {
    let parts = cut(text, is_implicit, least_bytes);
    let (trees, next) =
        (Vec::from_iter(parts.iter().map(|_| OnceLock::new())), AtomicUsize::new(0));
    let parsed = |at: usize, poll: &dyn Fn()| {
        trees[at].get_or_init(|| Mutex::new(tree_of_parts(text, &parts[at], poll)))
    };
    let parse_next = |poll: &dyn Fn()| {
        let at = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&at| at < parts.len());
        at.map(|at| parsed(at, poll)).is_some()
    };
    let help = |is_over: &dyn Fn() -> bool| while !is_over() && parse_next(&|| ()) {};
    with_helpers(usize::from(parts.len() > 1), help, || {
        for (at, tree) in trees.iter().enumerate() {
            // Rather than wait for the helper, this thread parses a later one.
            while tree.get().is_none() && parse_next(builder.poll) {}
            let tree =
                parsed(at, builder.poll).lock().unwrap_or_else(PoisonError::into_inner).take();
            match tree.filter(|tree| builder.fits(tree, is_implicit)) {
                Some(tree) => builder.append(&tree, is_implicit, at == 0)?,
                None => return Ok(false),
            }
        }
        Ok(true)
    })
}

/// Each stretch as three parts of the text: the header with its brace, some statements, and the
/// closing brace. If all of them are correct, so is the whole, and it has the same statements.
fn cut(text: &str, is_implicit: bool, least_bytes: usize) -> Vec<[Span; 3]> {
    let whole = || vec![[Span::empty(0), Span::new(0, text.len()), Span::empty(text.len())]];
    if text.len() < 2 * least_bytes {
        return whole();
    }
    let mut tokens = Lexer::new(text).code().peekable();
    let open = match is_implicit {
        true => 0,
        false => tokens.find(|token| token.text == "{").map_or(0, |brace| brace.span().end),
    };
    let (mut starts, mut start, mut depth, mut last) = (vec![open], open, 0, open);
    while let Some(token) = tokens.next() {
        match token.text.as_bytes() {
            // With no `*/` behind it, the grammar reads `a/*p` as `a / *p`, which the tokens do not show.
            _ if token.kind == TokenKind::UnclosedComment => return whole(),
            b"{" => depth += 1,
            b"}" => depth -= 1,
            b";" if depth == 0
                && token.start >= start + least_bytes
                && tokens.peek().is_some_and(|next| next.text != "else") =>
            {
                start = token.span().end;
                starts.push(start);
            }
            _ => {}
        }
        last = token.start;
    }
    let close = if is_implicit { text.len() } else { last };
    let ends = starts[1..].iter().copied().chain([close]);
    let parts =
        |(&start, end)| [Span::new(0, open), Span::new(start, end), Span::new(close, text.len())];
    starts.iter().zip(ends).map(parts).collect()
}

#[cfg(test)]
mod tests {
    use tip_generator::{Config, seeds};

    use super::*;
    use crate::{Dialect, split};

    /// Tells whether the function is correct.
    #[track_caller]
    fn check(text: &str, is_implicit: bool) -> bool {
        let [whole, in_stretches] = [text.len(), 1].map(|least_bytes| {
            let mut builder = Builder::new(text, Dialect::default(), &|| ());
            let read = read_cut(&mut builder, text, is_implicit, least_bytes);
            matches!(read, Ok(true)).then_some((builder.function, builder.map))
        });
        assert!(whole == in_stretches, "{text}");
        whole.is_some()
    }

    #[test]
    fn stretches_give_the_tree_of_the_whole() {
        let mut were_correct = [0, 0];
        for seed in seeds(100) {
            let program = tip_generator::program(seed, &Config::default());
            for text in [tip_generator::edit(seed, &program), program + "f( {"] {
                for item in split(&text).items {
                    were_correct[usize::from(check(&item.text(&text), item.is_implicit))] += 1;
                }
            }
        }
        assert!(!were_correct.contains(&0));
    }

    #[test]
    fn only_a_semicolon_that_ends_an_outermost_statement_ends_a_stretch() {
        let body = "if (a) x = 1; else x = {f: 2}; /* ; */ while (x) { x--; y++; } *p = 1; // ;\n";
        for (text, is_implicit) in
            [(format!("f(a) {{ {body} }} // end"), false), (body.into(), true)]
        {
            assert_eq!(cut(&text, is_implicit, 1).len(), if is_implicit { 2 } else { 3 });
            assert!(check(&text, is_implicit));
        }
        assert!(check("f(a) { x = 1; x = a/*p; y = 2; }", false));
        for broken in ["f() { x = 1; } y = 2; }", "f() { x = 1; y = 2;", "f() { x = (1; 2); }"] {
            assert!(!check(broken, false));
        }
    }
}
