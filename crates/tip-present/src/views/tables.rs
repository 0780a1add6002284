//! Tables as pictures: the abstract operators, gen and kill, and α and γ at the cursor.

use tip_analyses::Table;
use tip_ide::Snapshot;

use super::{Cursor, Figure, Scope};
use crate::picture::{Cell, Flow, Graph, Node, SLIDE_COLUMNS, Shape, Value};

/// A table that is too wide is cut into one for each variable, if there are at most so many.
const MAX_UPRIGHT: usize = 3;
/// More whole states are not listed. Each variable's values still are.
const MAX_STATES: usize = 8;

pub fn operators(Cursor { snapshot, function, .. }: Cursor) -> Result<Figure, String> {
    let tables = snapshot.operator_tables(function)?;
    let mut graph = Graph { flow: Flow::Table, ..Graph::default() };
    for (group, (_, table)) in tables.iter().enumerate() {
        add(snapshot, &mut graph, group, table);
    }
    let is_excerpt = snapshot.lattice(function, 0).is_some_and(|it| it.excerpt.is_some());
    let (title, caption, scope) = match &tables[..] {
        [(title, _)] => (title.clone(), "", Scope::Function),
        _ if is_excerpt => {
            ("Abstract operators".into(), "on a few of infinitely many elements", Scope::Program)
        }
        _ => {
            ("Abstract operators".into(), "the left operand down, the right across", Scope::Program)
        }
    };
    Ok(Figure { title, caption: caption.into(), scope, graph, ..Figure::default() })
}

pub fn abstraction(cursor: Cursor) -> Result<Figure, String> {
    let Cursor { snapshot, function, node, .. } = cursor;
    let found = snapshot.abstraction(function, node).ok_or_else(|| {
        let name = snapshot.settings().analysis.name;
        format!("`{name}` abstracts no integers here; `sign` and `interval` do")
    })?;
    let mut graph = Graph { flow: Flow::Table, ..Graph::default() };
    let table = found.table();
    let width = |column: usize| {
        table.rows.iter().chain([&table.header]).map(|row| row[column].chars().count() + 2).max()
    };
    let mut tables = match (0..table.header.len()).filter_map(width).sum::<usize>() > SLIDE_COLUMNS
    {
        true if table.rows.len() <= MAX_UPRIGHT => {
            table.rows.iter().map(|row| upright(&table.header, row)).collect()
        }
        _ => vec![table],
    };
    if found.variables.len() > 1 && (1..=MAX_STATES).contains(&found.reached.len()) {
        let numbered =
            |(at, state): (usize, &Vec<String>)| [&[(at + 1).to_string()], &state[..]].concat();
        let header = [&["state".to_string()], &found.variables[..]].concat();
        tables.insert(
            0,
            Table { header, rows: found.reached.iter().enumerate().map(numbered).collect() },
        );
    }
    tables.iter().enumerate().for_each(|(group, table)| add(snapshot, &mut graph, group, table));
    let verdict = match (found.is_best, found.is_complete) {
        (true, _) => "the analysis found the best abstraction",
        (false, true) => "the analysis is coarser than the best abstraction",
        (false, false) => "not all runs were tried, so the best abstraction may be larger",
    };
    let caption = format!("after {}: {verdict}", cursor.node_text());
    let title = "Abstraction".into();
    Ok(Figure { title, caption, scope: Scope::Line, graph, ..Figure::default() })
}

/// One row as a table of its own, with the headings down its side.
fn upright(header: &[String], row: &[String]) -> Table {
    let mut rows = header.iter().zip(row).map(|(name, value)| vec![name.clone(), value.clone()]);
    Table { header: rows.next().unwrap_or_default(), rows: rows.collect() }
}

/// The first row and the first column are headings. A quiz hides the rest.
fn add(snapshot: &Snapshot, graph: &mut Graph, group: usize, table: &Table) {
    let side = table.rows.iter().map(|row| row[0].chars().count()).max().unwrap_or(0);
    let columns = SLIDE_COLUMNS.saturating_sub(side) / (table.header.len() - 1).max(1);
    for (row, texts) in [&table.header].into_iter().chain(&table.rows).enumerate() {
        for (column, text) in texts.iter().enumerate() {
            let (text, is_heading) = (snapshot.settings().spelled(text), row == 0 || column == 0);
            let mut node = if is_heading {
                Node::new(&text, Shape::Heading)
            } else {
                Node::new("", Shape::Entry)
            };
            if !is_heading {
                node.set_value(Value::wrapped(&text, columns.saturating_sub(4)));
            }
            let key = format!("{}: {}, {}", table.header[0], texts[0], table.header[column]);
            graph.add(Node { key, cell: Cell { group, row, column }, ..node });
        }
    }
}
