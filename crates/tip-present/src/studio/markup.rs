//! Turns a hover's Markdown into a tree, so that the page never parses text as HTML.

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

/// An element is a list of its name and its children. Any other child is text.
pub fn tree(markdown: &str) -> Value {
    let (mut open, mut element) = (Vec::new(), vec![json!("div")]);
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        let child = match event {
            Event::Start(tag) => {
                let name = name_of(&tag, element[0] == "thead");
                open.push(std::mem::replace(&mut element, vec![json!(name)]));
                continue;
            }
            Event::End(_) => std::mem::replace(&mut element, open.pop().unwrap_or_default()).into(),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => json!(*text),
            Event::Code(text) => json!(["code", *text]),
            Event::Rule => json!(["hr"]),
            Event::HardBreak => json!(["br"]),
            _ => json!(" "),
        };
        element.push(child);
    }
    element.into()
}

fn name_of(tag: &Tag, is_in_head: bool) -> &'static str {
    match tag {
        Tag::Paragraph | Tag::Heading { .. } => "p",
        Tag::CodeBlock(_) => "pre",
        Tag::List(_) => "ul",
        Tag::Item => "li",
        Tag::Table(_) => "table",
        Tag::TableHead => "thead",
        Tag::TableRow => "tr",
        Tag::TableCell if is_in_head => "th",
        Tag::TableCell => "td",
        Tag::Strong => "strong",
        Tag::Emphasis => "em",
        _ => "span",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn html_and_links_stay_text() {
        assert_eq!(
            tree("**a** <b>`c` [d](e)"),
            json!(["div", ["p", ["strong", "a"], " ", "<b>", ["code", "c"], " ", ["span", "d"]]])
        );
    }
}
