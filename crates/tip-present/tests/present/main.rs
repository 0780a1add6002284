//! The pictures, the links and the server. The page itself is tested in the repository's `tests/lecture`.

mod links;
mod pictures;
mod server;
