//! Decides who may talk to the server.

use std::io;

use hyper::Request;
use hyper::header::{HOST, ORIGIN};

/// 128 random bits, in hexadecimal.
pub fn secret() -> io::Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

pub fn parameter<'r, B>(request: &'r Request<B>, name: &str) -> Option<&'r str> {
    let mut pairs = request.uri().query()?.split('&').filter_map(|pair| pair.split_once('='));
    pairs.find(|(key, _)| *key == name).map(|(_, value)| value)
}

/// The error says why the request is refused.
pub fn admit<B>(request: &Request<B>, token: &str) -> Result<(), &'static str> {
    let headers = request.headers();
    let host = headers.get(HOST).and_then(|host| host.to_str().ok()).unwrap_or("");
    if !is_loopback(host) {
        return Err("the Host is not this computer");
    }
    if headers.get(ORIGIN).is_some_and(|origin| *origin != format!("http://{host}")) {
        return Err("the Origin is another site");
    }
    match parameter(request, "token") {
        Some(given) if is_same(given, token) => Ok(()),
        _ => Err("the token is wrong; open the whole address that tipls gave"),
    }
}

/// Another name that resolves to this computer belongs to someone else's site. Any port will do, as a
/// tunnel from a remote editor changes it.
fn is_loopback(host: &str) -> bool {
    let name = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    matches!(name.map_or(host, |(name, _)| name), "127.0.0.1" | "localhost" | "[::1]")
}

/// Takes the same time wherever the two differ.
fn is_same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().zip(b.bytes()).fold(0, |bits, (a, b)| bits | (a ^ b)) == 0
}
