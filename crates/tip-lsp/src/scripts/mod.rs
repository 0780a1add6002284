//! The scripts that are open in the editor. A program sees their unsaved text.

mod publish;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use tip_analyses::Analysis;
use tip_ide::ScriptSource;
use tip_syntax::Lines;
use tower_lsp::lsp_types::Url;

pub use self::publish::ScriptPublisher;
use crate::documents::{OpenDocument, lock};
use crate::server::Server;
use crate::{script_file, spelling};

#[derive(Clone, Default)]
pub struct Scripts(Arc<Mutex<HashMap<Url, Arc<OpenScript>>>>);

pub struct OpenScript {
    uri: Url,
    /// `None` if it is no file, so that no program can name it.
    path: Option<PathBuf>,
    /// With its version. `None` once it is closed.
    text: Mutex<Option<(Lines, i32)>>,
    /// Counts the changes.
    generation: AtomicU64,
}

pub fn is_script(uri: &Url) -> bool {
    Analysis::names_script(&spelling::file_name(uri))
}

/// The same for all ways to a file, also to one that has not been saved yet.
fn identity(path: &Path) -> PathBuf {
    let by_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(by_folder).unwrap_or_else(|| path.into())
}

/// The file that a program means by a script's path.
fn locate(program: &Url, path: &str) -> Result<PathBuf, String> {
    match program.to_file_path().ok().as_deref().and_then(Path::parent) {
        Some(folder) => script_file::locate(folder, path),
        None if Path::new(path).is_absolute() => script_file::locate(Path::new(""), path),
        None => Err("save the program first, as a script is found from its folder".into()),
    }
}

impl OpenScript {
    pub fn change(&self, change: impl FnOnce(&mut Option<(Lines, i32)>)) {
        let mut text = lock(&self.text);
        self.generation.fetch_add(1, Ordering::Relaxed);
        change(&mut text);
    }

    fn is_shown_by(&self, program: &OpenDocument) -> bool {
        let path = program.peek(|it| it.document.current().script().map(|script| script.path));
        let file = path.and_then(|path| locate(&program.uri, path).ok());
        file.is_some_and(|file| Some(identity(&file)) == self.path)
    }
}

impl Scripts {
    pub fn open(&self, uri: Url, version: i32, text: &str) -> Arc<OpenScript> {
        self.close(&uri);
        let path = uri.to_file_path().ok().map(|path| identity(&path));
        let text = Mutex::new(Some((Lines::new(text), version)));
        let script = Arc::new(OpenScript { uri: uri.clone(), path, text, generation: 0.into() });
        lock(&self.0).insert(uri, script.clone());
        script
    }

    pub fn close(&self, uri: &Url) {
        let closed = lock(&self.0).remove(uri);
        closed.iter().for_each(|script| script.change(|text| *text = None));
    }

    pub fn get(&self, uri: &Url) -> Option<Arc<OpenScript>> {
        lock(&self.0).get(uri).cloned()
    }

    fn all(&self) -> Vec<Arc<OpenScript>> {
        lock(&self.0).values().cloned().collect()
    }

    /// Gives the program the editor's text of a script, or else the file's.
    pub fn source_for(&self, program: Url) -> ScriptSource {
        let scripts = self.clone();
        Arc::new(move |path| {
            let file = locate(&program, path)?;
            let wanted = Some(identity(&file));
            let open = scripts.all().into_iter().find(|script| script.path == wanted);
            let unsaved = open.and_then(|script| Some(lock(&script.text).as_ref()?.0.text()));
            unsaved.map_or_else(|| script_file::read(&file), Ok)
        })
    }
}

impl Server {
    /// A script has changed, in the editor or on disk. Brings the programs that show it up to date.
    pub fn script_changed(&self) {
        let mut has_changed = false;
        for open in self.documents.all() {
            if open.peek(|state| state.document.has_stale_script()) {
                open.change(|state| state.document.reload_script());
                self.changed(open);
                has_changed = true;
            }
        }
        if has_changed { self.refresh_views() } else { self.check_scripts() }
    }

    /// What goes wrong in a script depends on the programs that show it too.
    pub fn check_scripts(&self) {
        for script in self.scripts.all() {
            let mut programs = self.documents.all();
            programs.retain(|program| script.is_shown_by(program));
            self.script_publisher.schedule(script, programs, self.unit());
        }
    }
}
