//! The script that `analysis=` names. Its text comes from the host: no file is read here.

use std::sync::Arc;

use tip_analyses::scripted::{Problem, ProblemKind, Scripted};
use tip_analyses::{ANALYSES, Analysis, Kind};
use tip_db::{course, scripts};

use crate::{Located, Snapshot};

/// Gives the text of a script by its path as the settings have it, or says why it cannot.
pub type ScriptSource = Arc<dyn Fn(&str) -> Result<String, String> + Send + Sync>;

/// The chosen script, as it was when it was last asked for.
pub struct ChosenScript {
    pub path: &'static str,
    /// Or why there is none.
    pub text: Result<String, String>,
    /// Without a text, the problem is on line 1.
    pub loaded: Result<Arc<Scripted>, Problem>,
}

impl ChosenScript {
    /// `known` is kept if it has that text.
    pub(crate) fn find(
        path: &'static str,
        source: Option<&ScriptSource>,
        known: Option<&Arc<Self>>,
    ) -> Arc<Self> {
        let text = source.map_or_else(|| Err("scripts cannot be read here".into()), |it| it(path));
        if let Some(known) = known.filter(|known| known.path == path && known.text == text) {
            return known.clone();
        }
        let loaded = match &text {
            Ok(text) => Scripted::load(text).map(Arc::new),
            Err(reason) => Err(Problem::error(1, reason)),
        };
        Arc::new(Self { path, text, loaded })
    }

    pub(crate) fn analysis(&self) -> &'static Analysis {
        Analysis::of_script(self.path, self.loaded.as_ref().ok().map(|it| it.form))
    }

    /// Why it gives no result at all.
    pub fn failure(&self) -> Option<String> {
        self.loaded.as_ref().err().map(|problem| self.told(problem))
    }

    /// A problem with its place, for where the script is not in view.
    pub fn told(&self, problem: &Problem) -> String {
        match &self.text {
            Ok(_) => format!("{}:{}: {}", self.path, problem.line, problem.message),
            Err(reason) => format!("cannot read {}: {reason}", self.path),
        }
    }
}

impl Snapshot {
    /// `None` if the analysis is a built-in one.
    pub fn script(&self) -> Option<&Arc<ChosenScript>> {
        self.script.as_ref()
    }

    /// Those to choose from: the built-in ones, and the scripts that the program's comment or a
    /// choice has named.
    pub fn analyses(&self) -> Vec<&'static Analysis> {
        let chosen = Some(self.settings.analysis).filter(|it| it.is_script());
        let named =
            self.comments.choices.get("analysis").filter(|&path| {
                Analysis::names_script(path) && path != self.settings.analysis.name
            });
        ANALYSES
            .iter()
            .chain(named.map(|path| Analysis::of_script(path, None)))
            .chain(chosen)
            .collect()
    }

    fn script_problems_in<'s>(&'s self, function: Located<'s>) -> &'s [Problem] {
        let (analysis, options) = (self.settings.analysis, self.settings.options);
        match (self.script().map(|it| &it.loaded), analysis.kind) {
            (None, _) => &[],
            (Some(Err(problem)), _) => std::slice::from_ref(problem),
            (_, Kind::Flow(_)) => {
                course::flow(&self.db, function.function, analysis, options).problems()
            }
            _ => scripts::constraint_system(&self.db, self.db.source()).problems(),
        }
    }

    /// The holes that the script reaches on this program, and its first mistake. With any of them,
    /// the result has ⊤ where the script gave nothing.
    pub fn script_problems(&self) -> Vec<Problem> {
        let mut found = Vec::from_iter(self.script().and_then(|it| it.loaded.clone().err()));
        for function in self.functions() {
            if found.iter().any(|it| it.kind != ProblemKind::Hole) {
                break;
            }
            found.extend_from_slice(self.script_problems_in(function));
        }
        Problem::merged(found)
    }

    pub(crate) fn script_notices(&self, function: Located) -> Vec<String> {
        let Some(script) = self.script() else { return Vec::new() };
        let is_hole = |it: &&Problem| it.kind == ProblemKind::Hole && script.loaded.is_ok();
        let (holes, mistakes): (Vec<_>, Vec<_>) =
            self.script_problems_in(function).iter().partition(is_hole);
        let lines: Vec<_> = holes.iter().map(|it| it.line.to_string()).collect();
        let holes = match &lines[..] {
            [] => None,
            [line] => Some(format!("the hole on line {line} of {} gives ⊤", script.path)),
            _ => Some(format!("the holes on lines {} of {} give ⊤", lines.join(", "), script.path)),
        };
        mistakes.into_iter().map(|it| script.told(it)).chain(holes).collect()
    }
}
