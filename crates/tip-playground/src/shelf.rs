//! The programs in the playground's menu, in the order of the book.

use serde::Serialize;
use tip_present::Link;

#[derive(Serialize)]
pub struct Section {
    title: &'static str,
    entries: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    title: &'static str,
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

pub fn sections() -> Vec<Section> {
    let entry = |&(_, title, name, text): &Example| Entry {
        title,
        link: Link { name: name.into(), text: text.into(), ..Link::default() },
    };
    let section = |(chapter, title)| Section {
        title,
        entries: EXAMPLES.iter().filter(|example| example.0 == chapter).map(entry).collect(),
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
