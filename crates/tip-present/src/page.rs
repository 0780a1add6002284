//! Puts the files of `page/` together as one HTML document, the same for the server and a handout.
//!
//! The modules stay modules: an import map gives each a `data:` URL, so there is no bundler.
//! `cargo xtask playground` serves the same files as they are.

use std::fmt::Write;

use serde_json::{Map, Value, json};

use crate::picture::svg;

macro_rules! modules {
    ($($name:literal),+) => {
        [$(($name, include_str!(concat!("../page/", $name, ".js")))),+]
    };
}

const MODULES: &[(&str, &str)] = &modules![
    "annotations",
    "app",
    "assistant",
    "card",
    "connection",
    "dom",
    "draft",
    "editor",
    "hand",
    "handout",
    "header",
    "keys",
    "languages",
    "looks",
    "main",
    "margin",
    "marks",
    "menu",
    "phrases",
    "picture",
    "quiz",
    "running",
    "scripts",
    "share",
    "source",
    "stepper",
    "vendor/codemirror"
];

/// `nonce` is what the server's content security policy asks of a script.
pub fn html(handout: Option<&Value>, nonce: &str) -> String {
    let import = |(name, code): &(&str, &str)| {
        // Nothing is relative to a `data:` URL, so the modules import each other by bare names.
        let code = percent_encoded(&code.replace("from \"./", "from \"page/"));
        (
            format!("page/{name}.js"),
            Value::from(format!("data:text/javascript;charset=utf-8,{code}")),
        )
    };
    let imports = json!({ "imports": MODULES.iter().map(import).collect::<Map<_, _>>() });
    // With every `<` escaped, no program text can end the element.
    let handout = handout.unwrap_or(&Value::Null).to_string().replace('<', "\\u003c");
    let assets = format!(
        "<style>\n{}{}{}</style>\n\
         <script type=\"importmap\" nonce=\"{nonce}\">{imports}</script>\n\
         <script type=\"module\" nonce=\"{nonce}\">import {{ start }} from \"page/main.js\"; start();</script>\n\
         <script type=\"application/json\" id=\"handout\">{handout}</script>",
        svg::STYLE,
        include_str!("../page/page.css"),
        include_str!("../page/source.css"),
    );
    include_str!("../page/index.html").replacen("<!-- assets -->", &assets, 1)
}

fn percent_encoded(code: &str) -> String {
    let mut encoded = String::new();
    for byte in code.bytes() {
        match byte {
            b'%' | b'#' | b'?' | b'<' | b'"' | b'\\' | ..b' ' | 0x7f.. => {
                _ = write!(encoded, "%{byte:02X}")
            }
            _ => encoded.push(byte.into()),
        }
    }
    encoded
}
