//! What each token wants before it, going by the tree.

use tree_sitter::{Node, Tree, TreeCursor};

use crate::grammar::{Children, children, kind_of};
use crate::{Span, with_room};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Nothing,
    Space,
    /// A space if there is one. In `not(x)`, only the program's declarations tell a keyword from a call.
    AsWritten,
    Line,
    BlankLine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// A bracket in an expression. Lines inside are indented from the line that has it.
    Opener,
    Closer,
    BlockOpener,
    BlockCloser,
}

#[derive(Clone, Copy)]
pub struct Placed {
    pub span: Span,
    pub gap: Gap,
    /// A line break that the writer put before it stays.
    pub keeps_break: bool,
    /// Its indentation, should it begin a line outside any bracket.
    pub level: usize,
    pub role: Role,
}

/// `must_break` tells whether the space between two tokens has a line break that cannot go.
pub fn of(tree: &Tree, must_break: &dyn Fn(Span) -> bool) -> Vec<Placed> {
    let mut layout = Layout { cursor: tree.walk(), must_break, tokens: Vec::new(), next: None };
    let mut follows_function = false;
    for node in layout.children(tree.root_node()) {
        let is_function = kind_of(node) == "function_definition";
        layout.want(if is_function || follows_function { Gap::BlankLine } else { Gap::Line }, 0);
        layout.statement(node, 0);
        follows_function = is_function;
    }
    layout.tokens
}

struct Layout<'t> {
    cursor: TreeCursor<'t>,
    must_break: &'t dyn Fn(Span) -> bool,
    tokens: Vec<Placed>,
    /// The gap, `keeps_break` and level of the next token. The outermost node decides.
    next: Option<(Gap, bool, usize)>,
}

impl<'t> Layout<'t> {
    fn children(&mut self, node: Node<'t>) -> Children<'t> {
        children(&mut self.cursor, node)
    }

    fn want(&mut self, gap: Gap, level: usize) {
        self.next.get_or_insert((gap, false, level));
    }

    fn want_or_break(&mut self, gap: Gap, level: usize) {
        self.next.get_or_insert((gap, true, level));
    }

    fn must_break_before(&self, node: Node) -> bool {
        let last = self.tokens.last().map_or(0, |token| token.span.end);
        (self.must_break)(Span::new(last, node.start_byte()))
    }

    fn token(&mut self, node: Node, role: Role) {
        let (gap, keeps_break, level) = self.next.take().unwrap_or((Gap::Space, true, 0));
        let span = Span::new(node.start_byte(), node.end_byte());
        self.tokens.push(Placed { span, gap, keeps_break, level, role });
    }

    fn statement(&mut self, node: Node<'t>, level: usize) {
        with_room(|| match kind_of(node) {
            "block" => self.block(node, level),
            "function_definition" => {
                for part in self.children(node) {
                    let is_list = kind_of(part) == "parameters";
                    self.want(if is_list { Gap::Nothing } else { Gap::Space }, level);
                    self.statement(part, level);
                }
            }
            _ if is_compound(node) => self.compound(node, level),
            _ => self.inline(node, level + 1),
        })
    }

    fn block(&mut self, node: Node<'t>, level: usize) {
        let parts = self.children(node);
        let [open, ref inside @ .., close] = parts[..] else { return };
        self.token(open, Role::BlockOpener);
        for &statement in inside {
            self.want(Gap::Line, level + 1);
            self.statement(statement, level + 1);
        }
        self.want(if inside.is_empty() { Gap::Nothing } else { Gap::Line }, level);
        self.token(close, Role::BlockCloser);
    }

    fn compound(&mut self, node: Node<'t>, level: usize) {
        // Deeper than the body, so that the two can be told apart.
        let continued = level + 2;
        let mut previous = "";
        for part in self.children(node) {
            let kind = kind_of(part);
            match (previous, kind) {
                // On a line of its own, an `if` is the body of the `else`, and no link of a chain.
                ("else", "if_statement") if self.must_break_before(part) => {
                    self.want_or_break(Gap::Space, level + 1);
                    self.statement(part, level + 1);
                }
                (")" | "else", "block") | ("else", "if_statement") => {
                    self.want(Gap::Space, level);
                    self.statement(part, level);
                }
                (")" | "else", _) => {
                    let gap = if is_compound(part) { Gap::Line } else { Gap::Space };
                    self.want_or_break(gap, level + 1);
                    self.statement(part, level + 1);
                }
                (_, "else") => {
                    self.want(if previous == "block" { Gap::Space } else { Gap::Line }, level);
                    self.token(part, Role::Plain);
                }
                _ => {
                    match (previous, kind) {
                        (_, "(") => self.want(Gap::Space, continued),
                        (_, ")") => self.want(Gap::Nothing, level),
                        ("(", _) => self.want_or_break(Gap::Nothing, continued),
                        _ => self.want_or_break(Gap::Space, continued),
                    }
                    self.inline(part, continued);
                }
            }
            previous = kind;
        }
    }

    /// An expression or a simple statement. `level` is that of any further lines.
    fn inline(&mut self, node: Node<'t>, level: usize) {
        let parts = self.children(node);
        if parts.is_empty() {
            return self.token(node, Role::Plain);
        }
        let (is_prefix, mut previous) = (kind_of(node) == "unary_expression", "");
        for part in parts {
            let kind = kind_of(part);
            match (previous, kind) {
                ("", _) => {}
                (_, "," | ";" | "++" | "--" | "arguments" | "[") | (".", _) => {
                    self.want(Gap::Nothing, level)
                }
                (_, ":") if kind_of(node) == "field_initializer" => self.want(Gap::Nothing, level),
                ("(" | "[" | "{", _) | (_, ")" | "]" | "}" | ".") => {
                    self.want_or_break(Gap::Nothing, level)
                }
                ("not" | "assert" | "ecrire", _) => self.want_or_break(Gap::AsWritten, level),
                _ if is_prefix => {
                    let would_merge = matches!(previous, "-" | "&")
                        && part.child(0).is_some_and(|first| kind_of(first) == previous);
                    self.want(if would_merge { Gap::Space } else { Gap::Nothing }, level)
                }
                _ => self.want_or_break(Gap::Space, level),
            }
            match kind {
                "(" | "[" | "{" => self.token(part, Role::Opener),
                ")" | "]" | "}" => self.token(part, Role::Closer),
                _ => with_room(|| self.inline(part, level)),
            }
            previous = kind;
        }
    }
}

fn is_compound(node: Node) -> bool {
    matches!(
        kind_of(node),
        "if_statement" | "while_statement" | "for_range_statement" | "for_each_statement"
    )
}
