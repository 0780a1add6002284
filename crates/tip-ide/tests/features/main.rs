//! The editor features. In a source, `$0` is the cursor.

mod actions;
mod by_hand;
mod calls;
mod completion;
mod depth;
mod dialects;
mod exercises;
mod formatting;
mod half_typed;
mod lenses;
mod navigation;
mod properties;
mod rename;
mod signature;
mod snippets;
mod structure;

use tip_ide::Document;
use tip_ide::settings::Choices;
use tip_syntax::{Edit, Span};

fn open(text: &str) -> Document {
    Document::new("test.tip", text.into(), Choices::default(), Choices::default())
}

fn at_cursor(source: &str) -> (Document, usize) {
    (open(&source.replace("$0", "")), source.find("$0").expect("the source has a cursor"))
}

/// The text with each span written as `‹mark…›`.
fn marked<'a>(text: &str, spans: impl IntoIterator<Item = (Span, &'a str)>) -> String {
    let mark = |(span, mark)| Edit::replace(span, format!("‹{mark}{}›", &text[span]));
    Edit::apply_all(&spans.into_iter().map(mark).collect::<Vec<_>>(), text)
}
