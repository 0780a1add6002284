//! The program's constraints as a numbered list, in which each step lights those that it uses.

use super::{Cursor, Figure, Question, Step, Steps, View};
use crate::picture::{Cell, Flow, Graph, Node, Shape, Value};

pub fn figure(cursor: Cursor, question: &Question) -> Result<Figure, String> {
    let (snapshot, mut graph) = (cursor.snapshot, Graph { flow: Flow::Table, ..Graph::default() });
    let constraints = snapshot.constraints();
    if constraints.is_empty() {
        let name = snapshot.settings().analysis.name;
        return Err(format!("`{name}` makes no constraints for this program"));
    }
    for (row, constraint) in constraints.iter().enumerate() {
        let number =
            format!("{:>1$}", format!("({})", row + 1), constraints.len().to_string().len() + 2);
        let (line, cell) = (Some(constraint.line), Cell { row, ..Cell::default() });
        let mut node = Node { line, cell, ..Node::new(&number, Shape::Entry) };
        node.set_value(Value::formula(&snapshot.settings().spelled(&constraint.text)));
        graph.add(node);
    }
    // The steps are those of the picture in which the analysis is usually solved.
    let steps = match View::of_solver(snapshot).figure(cursor, question).map(|it| it.steps) {
        Ok(Steps::Recorded { subject, start, list, ending }) => {
            let lit = |step: Step| Step { node: step.uses.first().copied(), ..step.unplaced() };
            let (start, list) = (Box::new(start.unplaced()), list.into_iter().map(lit).collect());
            Steps::Recorded { subject, start, list, ending }
        }
        other => other.unwrap_or_default(),
    };
    let caption = "click one for its line, or a line for its constraints".into();
    Ok(Figure { title: "Constraints".into(), caption, graph, steps, ..Figure::default() })
}
