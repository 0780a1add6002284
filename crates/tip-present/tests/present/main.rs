//! The pictures and the server. The page itself is tested in `browser-tests`.

mod pictures;
mod server;
