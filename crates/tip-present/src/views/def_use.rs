//! The def-use graph of one function.

use std::collections::{BTreeMap, BTreeSet};

use tip_db::course;

use super::{Cursor, Figure, Scope, Steps, View, chart};
use crate::picture::{Edge, Graph};

pub fn figure(Cursor { snapshot, function, .. }: Cursor) -> Result<Figure, String> {
    let mut chains = BTreeMap::<_, Vec<&str>>::new();
    for used in &course::def_use(snapshot.db(), function.function, snapshot.settings().options).uses
    {
        for &definition in &used.definitions {
            chains.entry((definition, used.node)).or_default().push(&function.cfg()[used.var].name);
        }
    }
    if chains.is_empty() {
        return Err(format!("no assignment in `{}` reaches a use", function.key()));
    }
    let mut graph = Graph { nodes: chart::nodes(snapshot, function).collect(), ..Graph::default() };
    let ends: BTreeSet<_> = chains.keys().flat_map(|&(from, to)| [from, to]).collect();
    for (id, node) in graph.nodes.iter_mut().enumerate() {
        (node.number, node.is_gone) = (node.line, !ends.contains(&id));
    }
    // An edge from `x = …` is plainly about `x`.
    let edge = |((from, to), names): ((usize, usize), Vec<&str>)| {
        let names = names.join(", ");
        let is_plain = graph.nodes[from].label.starts_with(&format!("{names} = "));
        Edge::new(from, to, if is_plain { "" } else { &names })
    };
    graph.edges = chains.into_iter().map(edge).collect();
    graph.keep_result();
    let reason = "Def-use chains are read off reaching definitions.".into();
    Ok(Figure {
        title: format!("Def-use graph of {}", function.key()),
        caption: "from each assignment to its uses, with line numbers".into(),
        scope: Scope::Function,
        graph,
        steps: Steps::None { reason, offer: Some(("reaching", View::Cfg)) },
        ..Figure::default()
    })
}
