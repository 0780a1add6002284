//! The paths that commands read and write: wildcards, links and `--output`.

use std::fs;

use tempfile::TempDir;

use crate::command::{Output, binary, finish};

const PROGRAM: &str = "main(n) {\n  return 1 / n;\n}\n";

fn folder_with(names: &[&str]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for path in names.iter().map(|name| folder.path().join(name)) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, PROGRAM).unwrap();
    }
    folder
}

/// The arguments are parted by spaces.
fn tipls_in(folder: &TempDir, args: &str) -> Output {
    finish(binary().current_dir(folder).args(args.split(' ')), b"")
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn wildcards_need_no_shell() {
    let folder = folder_with(&["b.tip", "a.tip", ".hidden.tip", "c.sip", "hw[1]/é.tip"]);
    let checked = |patterns: &str| {
        let result = tipls_in(&folder, &format!("check --format json {patterns}")).json();
        let paths = result["files"].as_array().unwrap().iter();
        paths.map(|file| file["path"].as_str().unwrap().replace('\\', "/")).collect::<Vec<_>>()
    };
    assert_eq!(checked("*.tip"), ["a.tip", "b.tip"]);
    assert_eq!(checked("c.?ip hw[1]/*.tip hw*"), ["c.sip", "hw[1]/é.tip", "hw[1]/é.tip"]);
    #[cfg(windows)]
    assert_eq!(checked(r"hw[1]\*.TIP"), ["hw[1]/é.tip"]);
    assert_eq!(tipls_in(&folder, "fmt --check *.tip").status, 0);
    assert_eq!(tipls_in(&folder, "run a* 1").stdout, "1\n");

    let refusal = |args: &str| {
        let output = tipls_in(&folder, args);
        assert_eq!(output.status, 2, "{args}");
        output.stderr
    };
    assert_eq!(refusal("check a.tip *.txt"), "error: no file matches *.txt\n");
    for command in ["analyze sign", "run", "graph cfg", "present --export -"] {
        let expected = "error: 2 files match *.tip, but this command takes one\n";
        assert_eq!(refusal(&format!("{command} *.tip")), expected);
    }
}

#[cfg(unix)]
#[test]
fn a_name_with_a_star_is_no_pattern() {
    let folder = folder_with(&["*.tip", "a.tip"]);
    assert_eq!(tipls_in(&folder, "run *.tip 1").stdout, "1\n");
}

#[test]
fn output_writes_what_would_be_printed() {
    let folder = folder_with(&["a.tip"]);
    for args in [
        "analyze sign a.tip",
        "analyze --list",
        "graph lattice a.tip --analysis sign",
        "check a.tip",
    ] {
        let mut in_colour = binary();
        in_colour.current_dir(&folder).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
        let output = finish(in_colour.args(args.split(' ')).args(["--output", "out.txt"]), b"");
        assert_eq!((output.status, &*output.stdout), (0, ""), "{args}");
        assert_eq!(read(&folder, "out.txt"), tipls_in(&folder, args).stdout);
    }
    assert!(tipls_in(&folder, "analyze sign a.tip -o -").stdout.contains('⊤'));
}

#[test]
fn output_harms_neither_the_program_nor_an_earlier_result() {
    let folder = folder_with(&["a.tip", "old.txt"]);
    fs::hard_link(folder.path().join("a.tip"), folder.path().join("link")).unwrap();
    for command in [
        "analyze sign a.tip -o",
        "graph cfg a.tip -o",
        "check . -o",
        "present a.tip --export",
        "present a.tip --link http://a/ --qr",
    ] {
        let error = |target: &str| tipls_in(&folder, &format!("{command} {target}")).stderr;
        assert_eq!(error("link"), "error: link is the program itself; write to another file\n");
        assert!(error("missing/out").starts_with("error: cannot write missing/out: "));
    }
    assert_eq!(tipls_in(&folder, "analyze sign missing.tip -o old.txt").status, 2);
    assert_eq!([read(&folder, "a.tip"), read(&folder, "old.txt")], [PROGRAM; 2]);
}

#[test]
fn fmt_keeps_hard_links_together() {
    let folder = folder_with(&["a.tip"]);
    let [file, link] = ["a.tip", "b.tip"].map(|name| folder.path().join(name));
    fs::hard_link(&file, &link).unwrap();
    let (longer, shorter) = (PROGRAM.replace(' ', "    "), PROGRAM.replace("  ", ""));
    for (text, args) in [(longer, "fmt a.tip"), (shorter, "fmt .")] {
        fs::write(&file, text).unwrap();
        assert_eq!(tipls_in(&folder, args).status, 0);
        assert_eq!([read(&folder, "a.tip"), read(&folder, "b.tip")], [PROGRAM; 2]);
        assert!(same_file::is_same_file(&file, &link).unwrap());
    }
}
