//! The line above each function: its type and its checks.

use tip_db::types;
use tip_types::Origin;

use crate::text::{counted, shortened};
use crate::{Located, Snapshot};

const MAX_TYPE_CHARACTERS: usize = 80;

impl Snapshot {
    /// Such as `(int) -> int | 7 proved, 1 warning`, for each of the functions.
    pub fn lens_titles(&self, functions: &[Located]) -> Vec<String> {
        if self.settings.is_exercise {
            return self.score_titles(functions);
        }
        let has_errors = self.has_static_error();
        functions.iter().map(|&function| self.lens_title(function, has_errors)).collect()
    }

    fn lens_title(&self, function: Located, has_errors: bool) -> String {
        let checks = self.checks(function);
        let parts = [
            (checks.proved > 0 && !has_errors).then(|| format!("{} proved", checks.proved)),
            (checks.warnings > 0).then(|| counted(checks.warnings, "warning")),
            (checks.errors > 0).then(|| counted(checks.errors, "error")),
            has_errors.then(|| "not fully checked while the file has errors".into()),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        let verdict = if parts.is_empty() { "nothing to check".into() } else { parts.join(", ") };
        if function.ast().is_broken {
            return verdict;
        }
        let own_type = types::type_of(&self.db, function.function, Origin::Header);
        let title = format!("{} | {verdict}", shortened(&own_type, MAX_TYPE_CHARACTERS, "…"));
        self.settings.spelled(&title).into()
    }
}
