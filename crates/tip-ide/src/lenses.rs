//! The line above each function: its type and its checks.

use tip_db::types;
use tip_types::Origin;

use crate::text::{counted, shortened};
use crate::{Located, Snapshot};

const MAX_TYPE_CHARACTERS: usize = 80;

impl Snapshot {
    /// Such as `(int) -> int | 7 proved, 1 warning`, for each of the functions.
    pub fn lens_titles(&self, functions: &[Located]) -> Vec<String> {
        let has_errors = self.has_static_error();
        functions.iter().map(|&function| self.lens_title(function, has_errors)).collect()
    }

    /// A syntax, name or type error, with which the checker promises nothing.
    pub(crate) fn has_static_error(&self) -> bool {
        let is_wrong = |function: Located| {
            function.body().has_errors() || *function.key() != function.ast().name
        };
        self.functions().any(is_wrong) || !types::type_errors(&self.db, self.db.source()).is_empty()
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
