//! `cargo xtask playground`: the lecture page and the analysis as WebAssembly, as a static site.
//!
//! All but the two files at the top are in a folder that is named after its contents, so that no
//! cache can mix two releases.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::editors::with_browser;
use crate::package::{self, Profile, server_in};
use crate::shell::{Run, cargo, in_checkout, in_target};
use crate::tally::Tally;
use crate::{Result, cross, tools};

const TARGET: &str = "wasm32-unknown-unknown";
const PAGE: &str = "crates/tip-present/page";
/// It looks after only what is beside or below it, so it goes to the top.
const SERVICE_WORKER: &str = "playground/workers/offline.js";
/// For the locals that do not fit the browser's own stack, which is meant to run out first.
const STACK_BYTES: usize = 8 << 20;
/// Nothing comes from elsewhere, and nothing goes there.
const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; \
    worker-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; \
    base-uri 'none'; form-action 'none'";

/// By their paths in the site.
type Files = BTreeMap<String, Vec<u8>>;

/// Gives the site's folder.
pub fn build(profile: Profile) -> Result<PathBuf> {
    let mut assets = Files::new();
    add_assets(&mut assets, &with_bindings(&module(profile)?)?, "playground/workers/")?;
    add_assets(&mut assets, &in_checkout(PAGE), "")?;
    let template = fs::read_to_string(in_checkout(PAGE).join("index.html"))?;
    let mut hasher = DefaultHasher::new();
    (&assets, &template, POLICY).hash(&mut hasher);
    let release = format!("{:016x}", hasher.finish());

    let worker = assets.remove(SERVICE_WORKER).ok_or("there is no service worker")?;
    let mut site: Files =
        assets.into_iter().map(|(path, bytes)| (format!("{release}/{path}"), bytes)).collect();
    let index = template.replacen("<!-- assets -->", &head(&site, &release), 1);
    site.insert("index.html".into(), index.into());
    let list = format!("const RELEASE = {release:?};\nconst FILES = {:?};\n\n", site.keys());
    site.insert("offline.js".into(), [list.into_bytes(), worker].concat());
    site.insert("LICENSE.txt".into(), fs::read(in_checkout("LICENSE"))?);

    let folder = in_target("playground")?;
    tools::empty_folder(&folder)?;
    for (path, bytes) in &site {
        let file = folder.join(path);
        fs::create_dir_all(file.parent().unwrap_or(&folder))?;
        fs::write(file, bytes)?;
    }
    eprintln!("The playground is in {}; any file server can serve it.", folder.display());
    Ok(folder)
}

fn module(profile: Profile) -> Result<PathBuf> {
    let (name, folder) = match profile {
        Profile::Dev => ("dev", "debug"),
        Profile::Release => ("wasm", "wasm"),
    };
    let target_dir = in_target("web")?;
    let mut cargo = cross::cargo("rustc", TARGET, "std,panic_abort")?;
    if env::var_os("CC_wasm32_unknown_unknown").is_none() {
        let [compiler, archiver] = tools::llvm()?;
        cargo.env("CC_wasm32_unknown_unknown", compiler).env("AR_wasm32_unknown_unknown", archiver);
    }
    if !cross::has_target(TARGET)? {
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", tools::wasm_linker()?);
    }
    cargo
        .args(["--locked", "--package", "tip-playground", "--crate-type", "cdylib"])
        .args(["--profile", name, "--target-dir"])
        .arg(&target_dir)
        .args(["--", &format!("-Clink-arg=-zstack-size={STACK_BYTES}")])
        .run()?;
    Ok(target_dir.join(TARGET).join(folder).join("tip_playground.wasm"))
}

/// Gives a folder with the module, and the JavaScript that calls it.
fn with_bindings(module: &Path) -> Result<PathBuf> {
    let folder = module.with_extension("bound");
    let made = |file: &Path| fs::metadata(file).and_then(|it| it.modified()).ok();
    if made(&folder.join("tipls.js")) <= made(module) {
        tools::empty_folder(&folder)?;
        cargo()
            .args(["run", "--locked", "--package", "xtask", "--bin", "bindgen"])
            .args(["--features", "bindgen", "--"])
            .args([module, &folder])
            .run()?;
    }
    Ok(folder)
}

fn add_assets(assets: &mut Files, folder: &Path, prefix: &str) -> Result {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            add_assets(assets, &entry.path(), &format!("{path}/"))?;
        } else if [".js", ".css", ".wasm"].iter().any(|it| path.ends_with(it)) && path != "types.js"
        {
            assets.insert(path, fs::read(entry.path())?);
        }
    }
    Ok(())
}

/// It names every module, or the browser would find them one level of imports at a time.
fn head(site: &Files, release: &str) -> String {
    let mut tags =
        vec![format!(r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#)];
    for sheet in ["picture", "page", "source"] {
        tags.push(format!(r#"<link rel="stylesheet" href="{release}/{sheet}.css">"#));
    }
    let modules = site.keys().filter(|path| path.ends_with(".js") && !path.contains("/workers/"));
    tags.extend(modules.map(|path| format!(r#"<link rel="modulepreload" href="{path}">"#)));
    tags.push(format!(r#"<script type="module" src="{release}/playground/main.js"></script>"#));
    tags.join("\n")
}

pub fn test() -> Result {
    let (site, server) = (build(Profile::Release)?, server_in("playground")?);
    let mut npm = with_browser("test-playground", &server)?;
    npm.env("PLAYGROUND", site);
    let mut tally = Tally::default();
    tally.add_suite(Ok(npm));
    tally.finish()
}

pub fn bench(folders: &[&str]) -> Result {
    let folders = folders.iter().map(std::path::absolute).collect::<std::io::Result<Vec<_>>>()?;
    let server = match env::var_os("TIPLS") {
        Some(chosen) => std::path::absolute(chosen)?,
        None => package::server(Profile::Release)?,
    };
    let site = build(Profile::Release)?;
    with_browser("bench-playground", &server)?.args(folders).env("PLAYGROUND", site).run()
}
