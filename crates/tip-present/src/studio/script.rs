//! The script that the page shows and edits beside the program.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;
use tip_analyses::scripted::Problem;
use tip_ide::{ScriptSource, Snapshot, script_diagnostic};
use tip_syntax::Lines;

use crate::scene;

/// Those that the page has stand in for the files of their names.
pub fn source(own: BTreeMap<String, String>, host: Option<ScriptSource>) -> ScriptSource {
    Arc::new(move |path| match (own.get(path), &host) {
        (Some(text), _) => Ok(text.clone()),
        (_, Some(host)) => host(path),
        (_, None) => Err("there is no such script yet; write it in its tab".into()),
    })
}

/// The script that the settings name.
#[derive(Serialize)]
pub struct ScriptNotes {
    name: &'static str,
    /// `None` if it cannot be read, and then the one diagnostic says why.
    text: Option<String>,
    diagnostics: Vec<scene::Problem>,
}

impl ScriptNotes {
    /// With its holes, and what went wrong on this program.
    pub fn new(snapshot: &Snapshot) -> Option<Self> {
        Self::with(snapshot, Vec::new())
    }

    pub fn verified(snapshot: &Snapshot) -> Option<Self> {
        let loaded = snapshot.script()?.loaded.iter();
        let reports = loaded.map(|it| tip_verify::verify(it, None, &|| snapshot.poll()));
        Self::with(snapshot, reports.flat_map(|report| report.problems).collect())
    }

    fn with(snapshot: &Snapshot, further: Vec<Problem>) -> Option<Self> {
        let script = snapshot.script()?;
        let lines = Lines::new(script.text.as_deref().unwrap_or_default());
        let holes = script.loaded.iter().flat_map(|it| it.script.holes());
        let problems =
            Problem::merged(further.into_iter().chain(holes).chain(snapshot.script_problems()));
        let diagnostics =
            problems.iter().map(|it| scene::Problem::new(&lines, script_diagnostic(&lines, it)));
        Some(Self {
            name: script.path,
            diagnostics: diagnostics.collect(),
            text: script.text.clone().ok(),
        })
    }
}
