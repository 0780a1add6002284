//! Runs tree-sitter. It only ever judges text right or wrong: its own recovery from errors may
//! spoil any amount of the code around them, so `recover` does that job.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{LazyLock, Mutex, PoisonError};

use smallvec::SmallVec;
use tree_sitter::{
    InputEdit, Language, Node, ParseOptions, ParseState, Parser, Point, Tree, TreeCursor,
};

use crate::edit::common_ends;

static LANGUAGE: LazyLock<Language> = LazyLock::new(|| tree_sitter_tip::LANGUAGE.into());

/// A function this long is reparsed from its last tree. That saves time, and changes no result.
const LONG_BYTES: usize = 16 << 10;
static LAST_LONG: Mutex<Option<(String, Tree)>> = Mutex::new(None);

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new({
        let mut parser = Parser::new();
        parser.set_language(&LANGUAGE).expect("the grammar fits this version of tree-sitter");
        parser
    });
}

/// The tree of `text`, if it has no syntax error.
pub(crate) fn tree_of(text: &str) -> Option<Tree> {
    polled_tree_of(text, &|| ())
}

pub(crate) fn polled_tree_of(text: &str, poll: &dyn Fn()) -> Option<Tree> {
    // tree-sitter ends a comment at a NUL. Any other control character is as good there, and as wrong elsewhere.
    let visible = text.contains('\0').then(|| text.replace('\0', "\u{1}"));
    let text = visible.as_deref().unwrap_or(text);
    // `poll` must not unwind through C, so the parser is stopped first.
    let mut unwinding = None;
    let is_long = text.len() >= LONG_BYTES;
    let earlier = is_long.then(|| earlier_tree(text)).flatten();
    let tree = PARSER.with_borrow_mut(|parser| {
        let mut stop_at_error = |state: &ParseState| {
            unwinding = unwinding.take().or_else(|| catch_unwind(AssertUnwindSafe(poll)).err());
            if state.has_error() || unwinding.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let options = ParseOptions::new().progress_callback(&mut stop_at_error);
        let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
        let tree = parser.parse_with_options(&mut read, earlier.as_ref(), Some(options));
        parser.reset();
        tree.filter(|tree| !tree.root_node().has_error())
    });
    if let Some(tree) = tree.as_ref().filter(|_| is_long) {
        *LAST_LONG.lock().unwrap_or_else(PoisonError::into_inner) =
            Some((text.into(), tree.clone()));
    }
    unwinding.map_or(tree, |payload| resume_unwind(payload))
}

/// The tree of the last long text, told what differs in this one, so that tree-sitter can reuse the rest.
fn earlier_tree(new: &str) -> Option<Tree> {
    let last = LAST_LONG.lock().unwrap_or_else(PoisonError::into_inner);
    let (old, tree) = last.as_ref()?;
    let (old, new, mut tree) = (old.as_bytes(), new.as_bytes(), tree.clone());
    let (start, kept) = common_ends(old, new);
    let point = |before: &[u8]| {
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        Point::new(memchr::memchr_iter(b'\n', before).count(), before.len() - line_start)
    };
    let (old_end, new_end) = (old.len() - kept, new.len() - kept);
    tree.edit(&InputEdit {
        start_byte: start,
        old_end_byte: old_end,
        new_end_byte: new_end,
        start_position: point(&old[..start]),
        old_end_position: point(&old[..old_end]),
        new_end_position: point(&new[..new_end]),
    });
    (start + kept > new.len() / 2).then_some(tree)
}

/// `Node::kind`, without measuring and checking a C string each time.
pub(crate) fn kind_of(node: Node) -> &'static str {
    static KINDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let language: &'static Language = &LANGUAGE;
        (0..language.node_kind_count() as u16)
            .map(|id| language.node_kind_for_id(id).unwrap_or_default())
            .collect()
    });
    KINDS.get(usize::from(node.kind_id())).copied().unwrap_or_default()
}

/// Every child but the comments. In a tree without errors, each rule has them at fixed places.
pub(crate) type Children<'t> = SmallVec<[Node<'t>; 5]>;

pub(crate) fn children<'t>(cursor: &mut TreeCursor<'t>, node: Node<'t>) -> Children<'t> {
    node.children(cursor).filter(|child| !child.is_extra()).collect()
}
