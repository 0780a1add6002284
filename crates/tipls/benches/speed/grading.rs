//! Times `tipls grade` on a class, in which a quarter of the answers are those of another line.

use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

use super::{report, timed};

pub const HAND_INS: usize = 200;

const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/tour.tip");
const SHEETS: [&str; 5] =
    ["sign", "live", "interval --branches", "constant --context=call:1", "polyhedra --branches"];

fn tipls<'a>(folder: &Path, args: impl IntoIterator<Item = &'a str>) -> Output {
    Command::new(env!("CARGO_BIN_EXE_tipls")).current_dir(folder).args(args).output().unwrap()
}

pub fn run() {
    for analysis in SHEETS {
        let folder = tempfile::tempdir().unwrap();
        let (folder, args) = (folder.path(), analysis.split(' ').chain([PROGRAM, "--solution"]));
        let solution =
            String::from_utf8(tipls(folder, ["worksheet"].into_iter().chain(args)).stdout).unwrap();
        std::fs::write(folder.join("sheet.tip"), &solution).unwrap();
        std::fs::create_dir(folder.join("class")).unwrap();
        for student in 0..HAND_INS {
            std::fs::write(
                folder.join(format!("class/{student}.tip")),
                hand_in(&solution, student),
            )
            .unwrap();
        }
        for (name, flag) in [("", None), (", against", Some("--against=sheet.tip"))] {
            let grade = || {
                let output =
                    tipls(folder, ["grade", "class", "--format=json"].into_iter().chain(flag));
                let graded: Value = serde_json::from_slice(&output.stdout).unwrap();
                assert_eq!(
                    (output.status.code(), graded["files"].as_array().map(Vec::len)),
                    (Some(1), Some(HAND_INS))
                );
            };
            let name = analysis.split(' ').next().unwrap().to_string() + name;
            report(&name, (0..5).map(|_| timed(grade)).collect());
        }
    }
}

fn hand_in(solution: &str, student: usize) -> String {
    let answers: Vec<&str> =
        solution.lines().filter_map(|it| Some(it.split_once("//?")?.1)).collect();
    let line = |(at, line): (usize, &str)| match line.split_once("//?") {
        Some((code, _)) if (at + student).is_multiple_of(4) => {
            format!("{code}//?{}\n", answers[(at * student) % answers.len()])
        }
        _ => format!("{line}\n"),
    };
    solution.lines().enumerate().map(line).collect()
}
