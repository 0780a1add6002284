//! The JSON of `check`, `analyze` and `run`. Lines and columns start at 1, and columns count characters.

use serde_json::{Map, Value, json};
use tip_analyses::{Analysis, ProgramConstraint, Shown, Table};
use tip_ide::{
    Checks, Diagnostic, Diagnostics, FunctionStates, NodeStates, Sides, Snapshot, Stopped,
};
use tip_syntax::ColumnUnit;

pub fn line_and_column(snapshot: &Snapshot, offset: usize) -> (usize, usize) {
    let position = snapshot.lines().position(offset, ColumnUnit::Character);
    (position.line + 1, position.column + 1)
}

pub fn checked_file(snapshot: &Snapshot, path: &str, diagnostics: &Diagnostics) -> Value {
    let Checks { proved, warnings, errors } = diagnostics.checks;
    let list: Vec<Value> =
        diagnostics.list.iter().map(|found| diagnostic(snapshot, found)).collect();
    let mut file = json!({ "path": path, "checks": { "proved": proved, "warnings": warnings, "errors": errors } });
    file["diagnostics"] = list.into();
    file
}

fn diagnostic(snapshot: &Snapshot, diagnostic: &Diagnostic) -> Value {
    let (line, column) = line_and_column(snapshot, diagnostic.span.start);
    let (end_line, end_column) = line_and_column(snapshot, diagnostic.span.end);
    let related = diagnostic.related.iter().map(|related| {
        let (line, column) = line_and_column(snapshot, related.span.start);
        json!({ "line": line, "column": column, "message": related.message })
    });
    json!({
        "code": diagnostic.code.name(), "severity": diagnostic.severity.name(), "message": diagnostic.message,
        "line": line, "column": column, "endLine": end_line, "endColumn": end_column,
        "related": related.collect::<Vec<_>>(), "witness": diagnostic.witness,
    })
}

pub fn analysis(snapshot: &Snapshot) -> Value {
    let mut result = json!({ "analysis": snapshot.settings().analysis.name });
    match snapshot.all_facts() {
        Some(facts) => result["facts"] = state(snapshot, &Shown::facts(facts)),
        None => {
            result["functions"] =
                snapshot.all_states().iter().map(|states| function(snapshot, states)).collect()
        }
    }
    let labels = snapshot.labels();
    let contexts = snapshot.functions().flat_map(|function| {
        snapshot.facts_by_context(function, &labels).into_iter().map(move |(context, facts)| {
            json!({ "function": function.key().as_str(), "context": context, "facts": state(snapshot, &Shown::facts(facts)) })
        })
    });
    if let contexts @ [_, ..] = &contexts.collect::<Vec<_>>()[..] {
        result["contexts"] = contexts.into();
    }
    result["notices"] = snapshot.all_notices().into();
    result["errors"] =
        snapshot.source_errors().iter().map(|error| diagnostic(snapshot, error)).collect();
    result
}

fn function(snapshot: &Snapshot, function: &FunctionStates) -> Value {
    let with_states = |mut object: Value, sides: &Sides| {
        let Sides { states: [before, after], relations, invariants } = sides;
        (object["before"], object["after"]) = (state(snapshot, before), state(snapshot, after));
        for (side, shown) in [("before", before), ("after", after)] {
            if let Shown::Cases(cases) = shown {
                let case = |(name, set): &(String, _)| {
                    (snapshot.settings().spelled(name).into(), state(snapshot, set))
                };
                object["cases"][side] = cases.iter().map(case).collect::<Map<_, _>>().into();
            }
        }
        if let Some(both) = relations {
            object["relations"] = on_both_sides(snapshot, both);
        }
        if let Some(both) = invariants {
            object["invariants"] = on_both_sides(snapshot, both);
        }
        object
    };
    let node = |node: &NodeStates| {
        let mut object = with_states(
            json!({ "kind": node.kind.name(), "line": node.line, "text": node.text }),
            &node.sides,
        );
        object["contexts"] = node
            .contexts
            .iter()
            .map(|(name, states)| with_states(json!({ "context": name }), states))
            .collect();
        object
    };
    let mut object = json!({ "name": function.name });
    object["nodes"] = function.nodes.iter().map(node).collect();
    object
}

fn on_both_sides(snapshot: &Snapshot, both: &[Vec<impl ToString>; 2]) -> Value {
    let text = |fact: String| Value::from(snapshot.settings().spelled(&fact));
    let [before, after] =
        both.each_ref().map(|side| side.iter().map(|it| text(it.to_string())).collect::<Value>());
    json!({ "before": before, "after": after })
}

fn state(snapshot: &Snapshot, shown: &Shown) -> Value {
    let text = |text: &String| Value::from(snapshot.settings().spelled(text));
    match shown {
        Shown::Set(_) | Shown::Values(_) | Shown::Cases(_) => {
            shown.members().iter().flatten().map(text).collect()
        }
        Shown::Map(entries) => entries
            .iter()
            .map(|(name, value)| (name.to_string(), state(snapshot, value)))
            .collect::<Map<_, _>>()
            .into(),
        _ => text(&shown.to_string()),
    }
}

pub fn constraints(snapshot: &Snapshot, constraints: &[ProgramConstraint]) -> Value {
    let object = |(it, number): (&ProgramConstraint, usize)| json!({ "number": number, "line": it.line, "text": snapshot.settings().spelled(&it.text) });
    constraints.iter().zip(1..).map(object).collect()
}

pub fn tables(tables: &[(String, Table)]) -> Value {
    let object = |(title, table): &(String, Table)| json!({ "title": title, "header": table.header, "rows": table.rows });
    tables.iter().map(object).collect()
}

pub fn description(analysis: &Analysis) -> Value {
    let options: Vec<&str> = analysis.options.iter().map(|option| option.name()).collect();
    json!({
        "name": analysis.name, "title": analysis.title, "summary": analysis.summary, "lattice": analysis.lattice,
        "direction": analysis.direction, "equations": analysis.equations, "options": options,
    })
}

pub fn stopped(snapshot: &Snapshot, stopped: &Stopped) -> Value {
    let (line, column) = line_and_column(snapshot, stopped.span.start);
    let stack: Vec<Value> = stopped
        .stack
        .iter()
        .map(|call| json!({ "function": call.function, "line": snapshot.line_number(call.span) }))
        .collect();
    json!({ "code": stopped.code, "line": line, "column": column, "message": stopped.message, "stack": stack })
}
