//! Graphs as SVG and DOT, and the lecture page. Internal to tipls: no stable API.
//!
//! A [`View`] turns results into a graph, with the steps that lead to it. A scene is that graph, laid
//! out and drawn, with the source beside it. The page asks a [`Studio`] for scenes, through a server
//! or in the playground's worker, or finds them inside a [`handout`]. It only replays their steps, and
//! knows nothing of lattices or solvers.

mod handout;
mod link;
mod page;
mod picture;
mod scene;
#[cfg(not(target_family = "wasm"))]
mod server;
mod slide;
mod studio;
mod views;

pub use handout::handout;
pub use link::{Link, MAX_LINKED_BYTES, qr_code};
pub use picture::Room;
#[cfg(not(target_family = "wasm"))]
pub use server::Lecture;
pub use slide::{Format, slide};
pub use studio::{Order, Source, Studio};
pub use tip_verify::{ASSIGNMENTS, Assignment};
pub use views::{Question, View};
