//! No cycle among the modules: each uses only those above it in the table in `lib.rs`.

use std::fs;
use std::path::Path;

fn text_of(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| text_of(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path.with_extension("rs")).unwrap(),
    }
}

#[test]
fn a_module_uses_only_those_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = text_of(&source.join("lib"));
    let table: Vec<&str> =
        lib.lines().filter_map(|line| line.strip_prefix("//! | `")?.split('`').next()).collect();
    assert_eq!(table.len(), lib.lines().filter(|line| line.starts_with("mod ")).count());
    for (at, module) in table.iter().enumerate() {
        for path in text_of(&source.join(module)).split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            assert!(table[..=at].contains(&used), "`{module}` uses `{used}`");
        }
    }
}
