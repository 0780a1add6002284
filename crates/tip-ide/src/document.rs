//! One open text with its settings, and snapshots of it.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use tip_db::scripts::LoadedScript;
use tip_db::{CancellationToken, Cancelled, Database, Recomputed};
use tip_syntax::{Dialect, Lines, MAX_FILE_BYTES, Span};

use crate::script::{ChosenScript, ScriptSource};
use crate::settings::comments::Comments;
use crate::settings::{Choices, Layer, Misfit, Setting, Settings};

pub struct Document {
    /// Its database is the one that is written to. Any other snapshot's is a clone.
    current: Snapshot,
    default_dialect: Dialect,
    client: Choices,
    overrides: Choices,
    scripts: Option<ScriptSource>,
}

/// The document as it was at one moment. A change to the document waits until all of them are
/// dropped, and makes their methods unwind, which [`Snapshot::unless_cancelled`] catches.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) db: Database,
    pub(crate) lines: Lines,
    pub(crate) settings: Settings,
    pub(crate) comments: Arc<Comments>,
    pub(crate) misfits: Arc<[Misfit]>,
    pub(crate) script: Option<Arc<ChosenScript>>,
    pub(crate) is_too_large: bool,
    pub(crate) max_faded: usize,
    is_dialect_overridden: bool,
}

impl Document {
    /// `name` is a path or URI, whose extension gives the default dialect.
    pub fn new(name: &str, text: String, client: Choices, overrides: Choices) -> Self {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        let default_dialect = Dialect::of_extension(extension).unwrap_or_default();
        let current = Snapshot {
            lines: Lines::new(&text),
            is_too_large: text.len() > MAX_FILE_BYTES,
            db: Database::new(text, default_dialect),
            settings: Settings::default(),
            comments: Arc::default(),
            misfits: Arc::default(),
            script: None,
            max_faded: usize::MAX,
            is_dialect_overridden: false,
        };
        let mut document = Self { current, default_dialect, client, overrides, scripts: None };
        document.read_comments();
        document
    }

    /// Stands for a file that is too large to be worth reading.
    pub fn too_large(overrides: Choices) -> Self {
        let mut document = Self::new("", String::new(), Choices::default(), overrides);
        document.current.is_too_large = true;
        document
    }

    /// Keeps only the first so many diagnostics that fade code, and spares the work of finding the rest.
    pub fn with_max_faded(mut self, most: usize) -> Self {
        self.current.max_faded = most;
        self
    }

    /// Gives the checker other limits, so that tests reach its fallbacks.
    pub fn with_tuning(mut self, tuning: tip_db::Tuning) -> Self {
        self.current.db.set_tuning(tuning);
        self
    }

    /// Lets `analysis=` name a script.
    pub fn with_scripts(mut self, scripts: ScriptSource) -> Self {
        self.set_scripts(scripts);
        self
    }

    pub fn set_scripts(&mut self, scripts: ScriptSource) {
        self.scripts = Some(scripts);
        self.reload_script();
    }

    pub fn scripts(&self) -> Option<&ScriptSource> {
        self.scripts.as_ref()
    }

    /// Whether [`Self::reload_script`] would find another text.
    pub fn has_stale_script(&self) -> bool {
        let both = self.current.script().zip(self.scripts.as_ref());
        both.is_some_and(|(script, source)| source(script.path) != script.text)
    }

    /// Asks for the script's text again, as every change to the document does too.
    pub fn reload_script(&mut self) {
        self.resolve_settings();
    }

    /// For questions on this thread.
    pub fn current(&self) -> &Snapshot {
        &self.current
    }

    pub fn snapshot(&self) -> Snapshot {
        self.current.clone()
    }

    /// Applies any number of changes as one edit.
    pub fn edit(&mut self, change: impl FnOnce(&mut Lines)) {
        change(&mut self.current.lines);
        let text = self.current.lines.text();
        self.current.is_too_large = text.len() > MAX_FILE_BYTES;
        self.current.db.set_text(text);
        self.read_comments();
    }

    pub fn replace(&mut self, span: Span, text: &str) {
        self.edit(|lines| lines.replace(span, text));
    }

    pub fn set_text(&mut self, text: &str) {
        self.edit(|lines| *lines = Lines::new(text));
    }

    /// Stops the work of all snapshots.
    pub fn cancel(&mut self) {
        tip_db::Db::trigger_cancellation(&mut self.current.db);
    }

    pub fn set_client_choices(&mut self, choices: Choices) {
        self.client = choices;
        self.resolve_settings();
    }

    /// Overrides settings for this document. `None` takes a choice back. On an error nothing changes.
    pub fn choose(&mut self, choices: &[(String, Option<String>)]) -> Result<(), String> {
        let (mut overrides, mut chosen) = (self.overrides.clone(), Vec::new());
        for (name, value) in choices {
            match value {
                Some(value) => chosen.push(overrides.set(name, value)?.name),
                None => overrides.unset(Setting::named(name)?),
            }
        }
        let (_, misfits, _) = self.resolve(&overrides);
        if let Some(misfit) = misfits.into_iter().find(|misfit| chosen.contains(&misfit.name)) {
            return Err(misfit.message);
        }
        self.overrides = overrides;
        self.resolve_settings();
        Ok(())
    }

    /// Moves through the analyses in teaching order.
    pub fn step_analysis(&mut self, by: isize) {
        let all = self.current.analyses();
        let at = all
            .iter()
            .position(|&analysis| analysis == self.current.settings.analysis)
            .unwrap_or(0);
        let next = all[(at as isize + by).rem_euclid(all.len() as isize) as usize];
        _ = self.choose(&[("analysis".into(), Some(next.name.into()))]);
    }

    /// Replaces all of this document's choices. One that does not fit the analysis has no effect.
    pub fn set_overrides(&mut self, overrides: Choices) {
        self.overrides = overrides;
        self.resolve_settings();
    }

    pub fn forget_choices(&mut self) {
        self.overrides = Choices::default();
        self.resolve_settings();
    }

    fn read_comments(&mut self) {
        let Snapshot { db, lines, .. } = &self.current;
        let directives = &db.source().outline(db).directives;
        self.current.comments = Arc::new(Comments::read(self.current.text(), lines, directives));
        self.resolve_settings();
    }

    fn resolve(&self, overrides: &Choices) -> (Settings, Vec<Misfit>, Option<Arc<ChosenScript>>) {
        let mut script = None;
        let load = |path| {
            let found = ChosenScript::find(path, self.scripts.as_ref(), self.current.script());
            script.insert(found).analysis()
        };
        let (settings, misfits) =
            Settings::resolve(&self.client, &self.current.comments.choices, overrides, load);
        (settings, misfits, script)
    }

    fn resolve_settings(&mut self) {
        let (settings, misfits, script) = self.resolve(&self.overrides);
        if script.as_ref().map(Arc::as_ptr) != self.current.script().map(Arc::as_ptr) {
            self.current
                .db
                .set_script(LoadedScript(script.as_ref().and_then(|it| it.loaded.clone().ok())));
            self.current.script = script;
        }
        (self.current.settings, self.current.misfits) = (settings, misfits.into());
        self.current.is_dialect_overridden = self.overrides.has("dialect");
        self.current.db.set_dialect(settings.dialect.unwrap_or(self.default_dialect));
        self.current.db.set_pointers(settings.options.pointers);
        self.current.db.set_effort(settings.effort);
    }
}

impl Snapshot {
    /// The one place where cancellation is caught.
    pub fn unless_cancelled<T>(&self, work: impl FnOnce(&Self) -> T) -> Result<T, Cancelled> {
        Cancelled::catch(AssertUnwindSafe(|| work(self)))
    }

    /// Stops the work of this snapshot alone. Any other that waits for that work takes it over.
    pub fn cancellation_token(&self) -> CancellationToken {
        tip_db::Db::cancellation_token(&self.db)
    }

    /// Unwinds if this snapshot has been cancelled.
    pub fn poll(&self) {
        tip_db::Db::unwind_if_revision_cancelled(&self.db);
    }

    pub fn text(&self) -> &str {
        self.db.source().text(&self.db)
    }

    pub fn is_too_large(&self) -> bool {
        self.is_too_large
    }

    pub fn lines(&self) -> &Lines {
        &self.lines
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn dialect(&self) -> Dialect {
        self.db.source().dialect(&self.db)
    }

    /// The dialect, if the file alone would not give it.
    pub fn overriding_dialect(&self) -> Option<Dialect> {
        self.is_dialect_overridden.then(|| self.dialect())
    }

    /// The database, for views that need more than the features here.
    pub fn db(&self) -> &Database {
        &self.db
    }

    /// What is wrong with the flags, given the analysis that they are for.
    pub fn override_misfit(&self) -> Option<&str> {
        self.misfits
            .iter()
            .find(|misfit| misfit.layer == Layer::Override)
            .map(|misfit| misfit.message.as_str())
    }

    pub fn recomputed(&self) -> Recomputed {
        self.db.recomputed()
    }
}
