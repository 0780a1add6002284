//! A link to the playground, which holds all that the page shows.
//!
//! It is `ADDRESS#v1.DATA.CHECK`. `DATA` is a [`Link`] as JSON, deflated and in base64url. `CHECK` is
//! the CRC-32 of `DATA` in eight hexadecimal digits, by which a cut or altered link is told. A browser
//! sends no fragment to the server.
//!
//! Links stay in slides for years. So no field is ever renamed or given another meaning, a new one
//! has a default, and any other change needs a new version, beside which this one is still read.

use std::collections::BTreeMap;
use std::fmt::Write;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use qrcodegen::{QrCode, QrCodeEcc};
use serde::{Deserialize, Serialize};
use tip_ide::settings::Choices;

use crate::View;

const VERSION: u32 = 1;
const BEST_COMPRESSION: u8 = 9;
/// The most JSON in a link. A short link could otherwise unpack to a thousand times its size.
pub const MAX_LINKED_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub struct Link {
    /// Of the file, without its folder. The extension gives the dialect.
    pub name: String,
    pub text: String,
    /// The text of each script, by the name that `analysis` gives it.
    #[serde(skip_serializing_if = "is_default")]
    pub scripts: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    pub settings: BTreeMap<String, String>,
    /// What the second pane of a comparison sets differently.
    #[serde(skip_serializing_if = "is_default")]
    pub compare: Option<BTreeMap<String, String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub view: Option<String>,
    /// The cursor. Lines start at 1, and 0 leaves it to the analysis.
    #[serde(skip_serializing_if = "is_default")]
    pub line: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub node: Option<u32>,
    /// 0 is before the first step, and `None` is the result.
    #[serde(skip_serializing_if = "is_default")]
    pub step: Option<u32>,
    #[serde(skip_serializing_if = "is_default")]
    pub variables: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub pins: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub whole: Option<bool>,
    #[serde(skip_serializing_if = "is_default")]
    pub folded: Option<bool>,
    #[serde(skip_serializing_if = "is_default")]
    pub quiz: bool,
    /// For a run.
    #[serde(skip_serializing_if = "is_default")]
    pub input: String,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn checksum(data: &str) -> String {
    format!("{:08x}", crc32fast::hash(data.as_bytes()))
}

fn too_large() -> String {
    format!("the program is too large for a link, which holds {} MiB", MAX_LINKED_BYTES >> 20)
}

impl Link {
    /// A script that they choose loses its folder, which is no business of whoever gets the link.
    pub fn with_settings(mut self, choices: &Choices) -> Self {
        self.settings = choices.iter().map(|(name, value)| (name.into(), value.into())).collect();
        if let Some(path) = self.settings.get_mut("analysis")
            && let Some((_, name)) = path.rsplit_once(['/', '\\'])
            && !self.scripts.contains_key(name)
            && let Some(text) = self.scripts.remove(path)
        {
            *path = name.into();
            self.scripts.insert(path.clone(), text);
        }
        self
    }

    /// What stands before the `#` in a link to the playground at `address`.
    pub fn base(address: &str) -> Result<String, String> {
        let base = address.trim().split('#').next().unwrap_or_default();
        let has_host = |(scheme, rest): (&str, &str)| {
            matches!(&*scheme.to_lowercase(), "http" | "https") && !rest.is_empty()
        };
        if !base.split_once("://").is_some_and(has_host) {
            return Err(format!(
                "`{base}` is not the address of a playground, which starts with https:// or http://"
            ));
        }
        Ok(base.replace(' ', "%20"))
    }

    pub fn url(&self, address: &str) -> Result<String, String> {
        let base = Self::base(address)?;
        let json = serde_json::to_vec(self).map_err(|error| error.to_string())?;
        if json.len() > MAX_LINKED_BYTES {
            return Err(too_large());
        }
        let data = URL_SAFE_NO_PAD.encode(compress_to_vec(&json, BEST_COMPRESSION));
        Ok(format!("{base}#v{VERSION}.{data}.{}", checksum(&data)))
    }

    /// Reads what stands after the `#`. The error is for whoever followed the link.
    pub fn read(fragment: &str) -> Result<Self, String> {
        const CUT: &str = "the link is cut short; copy all of it, or ask for it again";
        const ALTERED: &str = "the link has been altered; copy it anew, or ask for it again";
        // A link at the end of a sentence often takes the punctuation along.
        let fragment = fragment.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']']);
        let (version, rest) = fragment.split_once('.').unwrap_or((fragment, ""));
        match version.strip_prefix('v').and_then(|number| number.parse().ok()) {
            Some(VERSION) => {}
            Some(newer) if newer > VERSION => {
                return Err(format!(
                    "the link has format {newer}, and this playground reads up to {VERSION}; \
                     it needs a newer tipls"
                ));
            }
            _ => return Err("what follows the # is not a link that tipls made".into()),
        }
        let (data, check) = rest.split_once('.').ok_or(CUT)?;
        let expected = checksum(data);
        if check != expected {
            return Err(if expected.starts_with(check) { CUT } else { ALTERED }.into());
        }
        let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| ALTERED)?;
        let json = decompress_to_vec_with_limit(&packed, MAX_LINKED_BYTES).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput { too_large() } else { ALTERED.into() }
        })?;
        Ok(serde_json::from_slice(&json).map_err(|_| ALTERED)?)
    }

    /// Drops the settings and the view that only a newer tipls has, and names them.
    pub fn drop_unknown(&mut self) -> Vec<String> {
        let mut unknown = Vec::new();
        for settings in self.compare.iter_mut().chain([&mut self.settings]) {
            let is_unknown =
                |name: &String, value: &mut String| Choices::default().set(name, value).is_err();
            let dropped = settings.extract_if(.., is_unknown);
            unknown.extend(dropped.map(|(name, value)| format!("{name}={value}")));
        }
        let view = self.view.take_if(|name| View::ALL.iter().all(|view| view.name() != name));
        unknown.extend(view.map(|name| format!("the view {name}")));
        unknown
    }
}

/// As SVG, black on white in either theme, as not every scanner reads the reverse.
pub fn qr_code(url: &str) -> Result<String, String> {
    /// The blank border that the standard asks for, in modules.
    const MARGIN: i32 = 4;
    // A screen has no stains to correct, and the least correction gives the largest modules.
    let code = QrCode::encode_text(url, QrCodeEcc::Low)
        .map_err(|_| format!("the link has {} characters, and a QR code holds 2953", url.len()))?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            _ = write!(path, "M{} {}h1v1h-1z", x + MARGIN, y + MARGIN);
        }
    }
    let side = code.size() + 2 * MARGIN;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {side} {side}\" \
         shape-rendering=\"crispEdges\"><rect width=\"{side}\" height=\"{side}\" fill=\"#fff\"/>\
         <path d=\"{path}\"/></svg>\n"
    ))
}
