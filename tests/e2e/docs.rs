//! Keeps the docs and the examples true. `UPDATE_EXPECT=1 cargo test` rewrites the generated parts.

use std::fmt::Write;

use expect_test::expect_file;
use tip_analyses::ANALYSES;
use tip_ide::Code;
use tip_ide::settings::{SETTINGS, Values};

use crate::command::{binary, examples, finish, root, tipls};

/// Compares what stands between `<!-- generated: NAME -->` and the next `<!-- end -->`.
fn assert_section(path: &str, name: &str, section: &str) {
    let text = std::fs::read_to_string(root().join(path)).unwrap();
    let start = format!("<!-- generated: {name} -->\n");
    let (before, rest) = text.split_once(&start).unwrap();
    let (_, after) = rest.split_once("<!-- end -->").unwrap();
    expect_file![root().join(path)]
        .assert_eq(&format!("{before}{start}{section}<!-- end -->{after}"));
}

fn listed(words: &[&str]) -> String {
    words.iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}

#[test]
fn the_page_of_analyses_is_the_registry() {
    let mut page = String::new();
    for analysis in ANALYSES {
        let options: Vec<&str> = analysis.options.iter().map(|option| option.name()).collect();
        _ = write!(
            page,
            "\n### `{}`: {}\n\n{}\n\n",
            analysis.name, analysis.title, analysis.summary
        );
        _ = write!(page, "- Lattice: {}\n- Direction: {}\n", analysis.lattice, analysis.direction);
        _ = write!(
            page,
            "- Options: {}\n\n```text\n{}\n```\n",
            if options.is_empty() { "none".into() } else { listed(&options) },
            analysis.equations
        );
    }
    assert_section("docs/analyses.md", "analyses", &page);
}

#[test]
fn the_reference_lists_every_setting_and_code() {
    let mut settings =
        String::from("| setting | values | default | meaning |\n| --- | --- | --- | --- |\n");
    for setting in &SETTINGS {
        let values = match setting.values {
            Values::Switch => listed(&["true", "false"]),
            Values::Count => "a count".into(),
            Values::Words(_) if setting.name == "analysis" => "see [Analyses](analyses.md)".into(),
            Values::Words(words) => listed(&words()),
        };
        _ = writeln!(
            settings,
            "| `{}` | {values} | `{}` | {} |",
            setting.name,
            setting.default_value(),
            setting.help
        );
    }
    assert_section("docs/reference.md", "settings", &settings);
    let row = |code: &Code| {
        format!("| `{}` | {} | {} |\n", code.name(), code.severity().name(), code.meaning())
    };
    let codes: String = Code::ALL.iter().map(row).collect();
    assert_section(
        "docs/reference.md",
        "codes",
        &format!("| code | severity | meaning |\n| --- | --- | --- |\n{codes}"),
    );
}

#[test]
fn the_readme_shows_what_the_tour_prints() {
    let output = tipls("analyze values examples/tour.tip", "").stdout;
    let excerpt: String = output
        .lines()
        .skip_while(|line| !line.contains("main(n)"))
        .take_while(|line| !line.contains("division-by-zero"))
        .map(|line| line.to_string() + "\n")
        .collect();
    assert_section("README.md", "tour", &format!("```text\n{}\n```\n", excerpt.trim_end()));
}

#[test]
fn the_checkers_page_shows_what_its_example_prints() {
    let output = tipls("analyze values examples/layers.tip", "").stdout;
    let (_title, listing) = output.split_once("\n\n").unwrap();
    assert_section("docs/checker.md", "layers", &format!("```text\n{listing}```\n"));
}

#[test]
fn the_page_on_exercises_shows_how_its_example_is_marked() {
    let path = "examples/23-exercise.tip";
    let sheet = std::fs::read_to_string(root().join(path)).unwrap();
    let marks = tipls(&format!("grade {path}"), "").stdout;
    assert_section(
        "docs/exercises.md",
        "sheet",
        &format!("```text\n{sheet}```\n\n```text\n{marks}```\n"),
    );
}

#[test]
#[ignore = "slow"]
fn every_analysis_runs_on_every_example_and_none_has_a_mistake() {
    for (path, _) in examples() {
        let found = finish(binary().args(["check", "--format", "json", &path]), b"").json();
        let codes = found["files"][0]["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|found| Code::named(found["code"].as_str().unwrap()).unwrap());
        assert_eq!(
            codes.filter(|code| code.is_static() || *code == Code::Setting).collect::<Vec<_>>(),
            [],
            "{path}"
        );
        for analysis in ANALYSES {
            let command = ["analyze", analysis.name, &path, "--format=json", "--exercise=false"];
            let output = finish(binary().args(command), b"");
            assert_eq!(
                (output.status, &output.json()["analysis"]),
                (0, &analysis.name.into()),
                "{path}"
            );
        }
    }
}
