//! A Hasse diagram as a graph, with labels that let it fit a slide.

use std::collections::BTreeMap;

use tip_analyses::Hasse;
use tip_ide::Snapshot;

use crate::picture::{Edge, Flow, Graph, Node, SLIDE_COLUMNS, Shape};

/// The members of each element of a powerset.
type Sets = Vec<Vec<String>>;

/// In a powerset that would be too wide, the members of a set stand below one another. If it still
/// would be, each is a letter that a legend explains.
pub fn graph(snapshot: &Snapshot, hasse: &Hasse) -> Graph {
    let texts: Vec<String> =
        hasse.elements.iter().map(|it| snapshot.settings().spelled(it).into()).collect();
    let mut nodes: Vec<Node> = texts.iter().map(|text| Node::new(text, Shape::Round)).collect();
    if let Some(sets) = powerset(&texts) {
        let (letters, legend) = lettered(&sets);
        let ways = [(&sets, ", "), (&sets, ",\n "), (&letters, ", ")];
        let (chosen, comma) =
            ways.into_iter().find(|(sets, comma)| fits(sets, comma)).unwrap_or((&letters, ",\n "));
        for (node, set) in nodes.iter_mut().zip(chosen) {
            node.label = Node::stacked(label(set, comma).lines(), Shape::Round).label;
        }
        if *chosen == letters {
            nodes.push(Node::stacked(legend.iter().map(String::as_str), Shape::Caption));
        }
    }
    let edges = hasse.edges.iter().map(|&(below, above)| Edge::new(above, below, "")).collect();
    Graph { nodes, edges, flow: Flow::Hasse, ..Graph::default() }
}

fn powerset(texts: &[String]) -> Option<Sets> {
    let members = |text: &String| {
        let inside = text.strip_prefix('{')?.strip_suffix('}')?;
        Some(inside.split(", ").filter(|it| !it.is_empty()).map(String::from).collect())
    };
    let sets: Sets = texts.iter().map(members).collect::<Option<_>>()?;
    let (least, most) = (sets.iter().map(Vec::len).min()?, sets.iter().map(Vec::len).max()?);
    (sets.len().is_power_of_two() && sets.len().ilog2() as usize == most - least).then_some(sets)
}

fn label(set: &[String], comma: &str) -> String {
    format!("{{{}}}", set.join(comma))
}

/// Sets of one size stand side by side.
fn fits(sets: &Sets, comma: &str) -> bool {
    const MAX_ROWS: usize = 5;
    let mut ranks = BTreeMap::<usize, usize>::new();
    for set in sets {
        let width = label(set, comma).lines().map(|row| row.chars().count()).max().unwrap_or(0);
        *ranks.entry(set.len()).or_default() += width + 3;
    }
    ranks.into_iter().all(|(size, width)| width <= SLIDE_COLUMNS && size <= MAX_ROWS)
}

/// The sets in letters, and the legend. In an excerpt, `…` stands for the members that all sets have.
fn lettered(sets: &Sets) -> (Sets, Vec<String>) {
    let largest = sets.iter().max_by_key(|set| set.len()).cloned().unwrap_or_default();
    let (common, varying): (Vec<_>, Vec<_>) =
        largest.iter().partition(|it| sets.iter().all(|set| set.contains(it)));
    let letters = || varying.iter().zip('A'..);
    let spelled = |set: &Vec<String>| {
        let own =
            letters().filter(|(it, _)| set.contains(it)).map(|(_, letter)| letter.to_string());
        own.chain((!common.is_empty()).then(|| "…".into())).collect()
    };
    let mut legend: Vec<_> =
        letters().map(|(member, letter)| format!("{letter}: {member}")).collect();
    legend.extend((!common.is_empty()).then(|| format!("…: {} more, in every set", common.len())));
    (sets.iter().map(spelled).collect(), legend)
}
