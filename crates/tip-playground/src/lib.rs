//! The analysis behind the playground, as a WebAssembly module. Internal to tipls: no stable API.
//!
//! It stands in for the lecture server: the page's worker passes it a request as JSON, and gets JSON
//! back. `cargo xtask playground` builds it, and puts it beside the lecture page.

#[cfg(target_family = "wasm")]
mod exports;
mod shelf;

use serde::Deserialize;
use serde_json::json;
use tip_ide::settings::Choices;
use tip_present::{Link, Order, Source, Studio};
use tip_syntax::Lines;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    /// What the page would ask a server. The order has the text of the file of this name.
    Ask {
        name: String,
        order: Box<Order>,
    },
    /// The fragment of an address.
    ReadLink(String),
    /// The bytes of a file.
    Decode(Vec<u8>),
    Shelf,
}

#[derive(Default)]
pub struct Playground {
    studio: Option<Studio>,
}

impl Playground {
    /// Gives JSON, or why the request is refused.
    pub fn answer(&mut self, request: &str) -> Result<String, String> {
        match serde_json::from_str(request).map_err(|error| error.to_string())? {
            Request::Ask { name, order } => {
                let (lines, choices) = (Lines::new(""), Choices::default());
                let source = Source { name, lines, choices, is_editable: true, scripts: None };
                let studio = Studio::prepare(self.studio.take(), &source, &order);
                self.studio.insert(studio).task(*order)().ok_or("the work was cancelled")?
            }
            Request::ReadLink(fragment) => {
                let mut link = Link::read(&fragment)?;
                let unknown = link.drop_unknown();
                Ok(json!({ "link": link, "unknown": unknown }).to_string())
            }
            Request::Decode(bytes) => {
                let decoded = tip_syntax::decode(&bytes).map_err(|error| error.to_string())?;
                Ok(json!(decoded.text).to_string())
            }
            Request::Shelf => Ok(json!(shelf::sections()).to_string()),
        }
    }
}
