//! Runs tree-sitter. It only ever judges text right or wrong: its own recovery from errors may
//! spoil any amount of the code around them, so `recover` does that job.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::LazyLock;

use smallvec::SmallVec;
use tree_sitter::{
    Language, Node, ParseOptions, ParseState, Parser, Point, Range, Tree, TreeCursor,
};

use crate::Span;

/// It cannot be kept in a static, as in WebAssembly it is not `Sync`.
fn language() -> Language {
    tree_sitter_tip::LANGUAGE.into()
}

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new({
        let mut parser = Parser::new();
        parser.set_language(&language()).expect("the grammar fits this version of tree-sitter");
        parser
    });
}

/// The tree of `text`, if it has no syntax error.
pub(crate) fn tree_of(text: &str) -> Option<Tree> {
    tree_of_parts(text, &[Span::new(0, text.len())], &|| ())
}

/// The same as if the text had only these parts, which are in order. Offsets are those in the whole.
pub(crate) fn tree_of_parts(text: &str, parts: &[Span], poll: &dyn Fn()) -> Option<Tree> {
    // tree-sitter ends a comment at a NUL. Any other control character is as good there, and as wrong elsewhere.
    let has_nul = parts.iter().any(|&part| text[part].contains('\0'));
    let visible = has_nul.then(|| text.replace('\0', "\u{1}"));
    let text = visible.as_deref().unwrap_or(text);
    // Nothing reads a node's line and column, which need only be in order.
    let range = |part: &Span| Range {
        start_byte: part.start,
        end_byte: part.end,
        start_point: Point::new(part.start, 0),
        end_point: Point::new(part.end, 0),
    };
    let ranges: SmallVec<[Range; 3]> =
        parts.iter().filter(|it| it.width() > 0).map(range).collect();
    // `poll` must not unwind through C, so the parser is stopped first.
    let mut unwinding = None;
    let tree = PARSER.with_borrow_mut(|parser| {
        let mut stop_at_error = |state: &ParseState| {
            unwinding = unwinding.take().or_else(|| catch_unwind(AssertUnwindSafe(poll)).err());
            if state.has_error() || unwinding.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        parser.set_included_ranges(&ranges).expect("the parts are in order");
        let options = ParseOptions::new().progress_callback(&mut stop_at_error);
        let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
        let tree = parser.parse_with_options(&mut read, None, Some(options));
        parser.reset();
        tree.filter(|tree| !tree.root_node().has_error())
    });
    unwinding.map_or(tree, |payload| resume_unwind(payload))
}

/// `Node::kind`, without measuring and checking a C string each time.
pub(crate) fn kind_of(node: Node) -> &'static str {
    static KINDS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let language = language();
        (0..language.node_kind_count() as u16)
            .map(|id| language.node_kind_for_id(id).unwrap_or_default().into())
            .collect()
    });
    KINDS.get(usize::from(node.kind_id())).map_or("", String::as_str)
}

/// Every child but the comments. In a tree without errors, each rule has them at fixed places.
pub(crate) type Children<'t> = SmallVec<[Node<'t>; 5]>;

pub(crate) fn children<'t>(cursor: &mut TreeCursor<'t>, node: Node<'t>) -> Children<'t> {
    node.children(cursor).filter(|child| !child.is_extra()).collect()
}
