//! A Hasse diagram as a graph, with labels that let it fit a slide.

use std::collections::BTreeMap;

use tip_analyses::Hasse;
use tip_ide::Snapshot;

use crate::picture::{Edge, Flow, Graph, Node, SLIDE_COLUMNS, Shape};

/// The members of a set stand in a row. If the diagram would be too wide, they stand below one
/// another, and if it still would, each is a letter that a legend explains.
pub fn graph(snapshot: &Snapshot, hasse: &Hasse) -> Graph {
    let texts: Vec<String> =
        hasse.elements.iter().map(|it| snapshot.settings().spelled(it).into()).collect();
    let members = |text: &str| -> Option<Vec<String>> {
        let inside = text.strip_prefix('{')?.strip_suffix('}').filter(|it| !it.is_empty())?;
        Some(inside.split(", ").map(String::from).collect())
    };
    let sets: Vec<_> = texts.iter().map(|text| members(text)).collect();
    let mut all: Vec<&String> = Vec::new();
    for member in sets.iter().flatten().flatten() {
        all.extend((!all.contains(&member)).then_some(member));
    }
    let letter = |member: &String| {
        all.iter()
            .zip('A'..='Z')
            .find(|it| *it.0 == member)
            .map_or_else(|| member.clone(), |it| it.1.into())
    };
    let labels = |(is_lettered, is_stacked): (bool, bool)| -> Vec<String> {
        let label = |(text, set): (&String, &Option<Vec<String>>)| {
            let Some(set) = set else { return text.clone() };
            let names = Vec::from_iter(
                set.iter().map(|it| if is_lettered { letter(it) } else { it.clone() }),
            );
            format!("{{{}}}", names.join(if is_stacked { ",\n " } else { ", " }))
        };
        texts.iter().zip(&sets).map(label).collect()
    };
    let fits = |way: &(bool, bool)| {
        let mut ranks = BTreeMap::<usize, usize>::new();
        for (label, set) in labels(*way).iter().zip(&sets) {
            let width = label.lines().map(|row| row.chars().count()).max().unwrap_or(0);
            set.iter().for_each(|set| *ranks.entry(set.len()).or_default() += width + 3);
        }
        ranks.values().all(|&width| width <= SLIDE_COLUMNS)
    };
    let way = [(false, false), (false, true), (true, false)]
        .into_iter()
        .find(fits)
        .unwrap_or((true, true));
    let node = |(label, key): (String, &String)| Node {
        key: key.clone(),
        ..Node::stacked(label.lines(), Shape::Round)
    };
    let mut nodes: Vec<Node> = labels(way).into_iter().zip(&texts).map(node).collect();
    if way.0 {
        let legend = Vec::from_iter(all.iter().map(|it| format!("{}: {it}", letter(it))));
        nodes.push(Node::stacked(legend.iter().map(String::as_str), Shape::Caption));
    }
    let edges = hasse.edges.iter().map(|&(below, above)| Edge::new(above, below, "")).collect();
    Graph { nodes, edges, flow: Flow::Hasse, ..Graph::default() }
}
