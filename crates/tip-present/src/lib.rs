//! Graphs as SVG and DOT, and the lecture page. Internal to tipls: no stable API.
//!
//! A [`View`] turns results into a graph, with the steps that lead to it. A scene is that graph, laid
//! out and drawn, with the source beside it. The page asks a [`Lecture`] for scenes, or finds them
//! inside a [`handout`], and only replays their steps: it knows nothing of lattices or solvers.

mod handout;
mod page;
mod picture;
mod scene;
mod server;
mod slide;
mod views;

pub use handout::handout;
pub use picture::Room;
pub use server::{Lecture, Source};
pub use slide::{Format, slide};
pub use views::{Question, View};
