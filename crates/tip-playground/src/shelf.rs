//! The programs in the playground's menu, in the order of the book.

use serde::Serialize;
use tip_present::{ASSIGNMENTS, Assignment, Link};

#[derive(Serialize)]
pub struct Section {
    title: &'static str,
    entries: Vec<Entry>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry {
    title: String,
    is_assignment: bool,
    link: Link,
}

/// The chapter, the title, the file's name and its text.
type Example = (usize, &'static str, &'static str, &'static str);

macro_rules! examples {
    ($($chapter:literal $name:literal $title:literal,)+) => {
        &[$((
            $chapter,
            $title,
            concat!($name, ".tip"),
            include_str!(concat!("../../../examples/", $name, ".tip")),
        )),+]
    };
}

/// The checker, which is no chapter of the book, has the number 0.
const CHAPTERS: [(usize, &str); 12] = [
    (0, "The checker"),
    (2, "2 A tiny language"),
    (3, "3 Type analysis"),
    (4, "4 Lattice theory"),
    (5, "5 Monotone frameworks"),
    (6, "6 Widening"),
    (7, "7 Path sensitivity and relations"),
    (8, "8 Interprocedural analysis"),
    (9, "9 Distributive frameworks"),
    (10, "10 Control-flow analysis"),
    (11, "11 Pointer analysis"),
    (12, "12 Abstract interpretation"),
];

/// A first visit opens the first.
const EXAMPLES: &[Example] = examples![
    0 "tour" "A tour",
    0 "20-buffer" "A buffer",
    0 "layers" "Every layer",
    2 "21-thermostat" "A control-flow graph",
    3 "22-unification" "Unification",
    3 "01-types" "Records and polymorphism",
    4 "02-sign" "Signs",
    4 "23-exercise" "An exercise on signs",
    5 "03-constant" "Constants",
    5 "04-live" "Live variables",
    5 "05-available" "Available expressions",
    5 "06-busy" "Very busy expressions",
    5 "07-reaching" "Reaching definitions",
    6 "08-interval" "Intervals",
    7 "10-paths" "Paths",
    7 "09-relations" "Polyhedra",
    8 "11-contexts" "Call strings",
    9 "12-ifds" "IFDS",
    9 "13-taint" "Taint",
    10 "14-control-flow" "Closures",
    11 "15-pointers" "Andersen and Steensgaard",
    11 "16-heap-contexts" "Heap contexts",
    11 "17-heap-shape" "Flow-sensitive pointers",
    11 "18-escape" "Escape analysis",
    12 "19-collecting" "Collecting semantics",
];

fn chapter_of(assignment: &Assignment) -> usize {
    match assignment.name {
        "interval" => 6,
        "cfa" => 10,
        "andersen" | "steensgaard" => 11,
        _ => 5,
    }
}

fn example(&(_, title, name, text): &Example) -> Entry {
    let link = Link { name: name.into(), text: text.into(), ..Link::default() };
    Entry { title: title.into(), is_assignment: false, link }
}

/// One for each of its programs.
fn assignment(assignment: &Assignment) -> impl Iterator<Item = Entry> {
    let topic = assignment.title.split([':', ',']).next().unwrap_or_default();
    let (script, code) = assignment.files[0];
    assignment.files[1..].iter().zip(1..).map(move |(&(name, text), number)| {
        let scripts = [(script.into(), code.into())].into();
        let link = Link { name: name.into(), text: text.into(), scripts, ..Link::default() };
        Entry { title: format!("{topic} {number}"), is_assignment: true, link }
    })
}

pub fn sections() -> Vec<Section> {
    let section = |(chapter, title)| {
        let examples = EXAMPLES.iter().filter(|it| it.0 == chapter).map(example);
        let assignments = ASSIGNMENTS.iter().filter(|it| chapter_of(it) == chapter);
        Section { title, entries: examples.chain(assignments.flat_map(assignment)).collect() }
    };
    CHAPTERS.map(section).into()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn every_example_is_on_the_shelf() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples"));
        let names = folder.unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
        let entries = super::sections().into_iter().flat_map(|section| section.entries);
        let shelved: BTreeSet<String> = entries.map(|entry| entry.link.name).collect();
        let missing = names.filter(|name| name.ends_with(".tip") && !shelved.contains(name));
        assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
    }
}
