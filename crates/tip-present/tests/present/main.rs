//! The pictures and the server. The page itself is tested in the repository's `tests/lecture`.

mod pictures;
mod server;
