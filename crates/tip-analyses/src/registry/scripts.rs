//! The registry's rows for scripts.
//!
//! A row has only what follows from the script's name and form, and is made once. The code is not
//! in it: the analysis asks its [`World`](crate::World) for that. So an edit makes no new row.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::rows::{BITS, VALUE_EQUATIONS, VALUES, WIDENED};
use super::{Analysis, Kind};
use crate::Flow;
use crate::scripted::Form;

const EXTENSION: &str = ".rhai";

/// No file system has longer paths.
const MAX_PATH_BYTES: usize = 4096;

type Rows = BTreeMap<(&'static str, Option<Form>), &'static Analysis>;

static ROWS: Mutex<Rows> = Mutex::new(Rows::new());

impl Analysis {
    /// Whether the name of an analysis is the path of a script.
    pub fn names_script(name: &str) -> bool {
        let extension = name.get(name.len().saturating_sub(EXTENSION.len())..);
        extension.is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION))
            && name.len() <= MAX_PATH_BYTES
            && !name.contains(char::is_control)
    }

    pub fn is_script(&self) -> bool {
        Self::names_script(self.name)
    }

    /// Without a form, it is the row of a script that has not been loaded.
    pub fn of_script(path: &str, form: Option<Form>) -> &'static Analysis {
        let mut rows = ROWS.lock().unwrap_or_else(PoisonError::into_inner);
        let known: &BTreeMap<(&str, _), &'static Analysis> = &rows;
        if let Some(row) = known.get(&(path, form)) {
            return row;
        }
        let row = Box::leak(Box::new(row(path.to_string().leak(), form)));
        rows.insert((row.name, form), row);
        row
    }
}

fn row(name: &'static str, form: Option<Form>) -> Analysis {
    let any = Analysis {
        name,
        title: name.rsplit(['/', '\\']).next().unwrap_or(name),
        summary: "An analysis that is written as a script.",
        lattice: "as the script defines it",
        direction: "flow-insensitive",
        equations: "",
        options: &[],
        hasse: None,
        kind: Kind::Broken,
    };
    match form {
        None => any,
        Some(Form::Value { widens }) => Analysis {
            direction: "forward",
            equations: VALUE_EQUATIONS,
            options: if widens { WIDENED } else { VALUES },
            kind: Kind::Flow(Flow::SCRIPTED_VALUES),
            ..any
        },
        Some(Form::Dataflow { is_backward }) => Analysis {
            direction: if is_backward { "backward" } else { "forward" },
            equations: match is_backward {
                true => "after(v)  = ⨆ { before(w) | v → w }\nbefore(v) = transfer(v, after(v))",
                false => "before(v) = ⨆ { after(u) | u → v }\nafter(v)  = transfer(v, before(v))",
            },
            options: BITS,
            kind: Kind::Flow(Flow::SCRIPTED_DATAFLOW),
            ..any
        },
        Some(Form::Constraints { unifies }) => Analysis {
            equations: "the least solution of constraints(v), for every node v",
            kind: Kind::Constraints { unifies },
            ..any
        },
    }
}
