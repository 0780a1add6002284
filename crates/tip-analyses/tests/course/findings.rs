//! `file-state` and `tainted-sink`.

use expect_test::{Expect, expect};
use tip_analyses::{Labels, Options, Site, file_misuses, tainted_sinks};

use crate::Sample;

#[track_caller]
fn check(implicit_flows: bool, source: &str, expected: Expect) {
    let sample = Sample::new(source);
    let request = sample.request(Options { implicit_flows, branches: true, ..Options::default() });
    let line = |function, site| match site {
        Site::Expr(expr) => sample.line_of_expr(function, expr),
        Site::Stmt(stmt) => sample.line_of_stmt(function, stmt),
        Site::Header => sample.line_of_header(function),
    };
    let (findings, mut out) =
        ([file_misuses(&request), tainted_sinks(&request)].concat(), String::new());
    for finding in &findings {
        let severity = if finding.is_certain { "error" } else { "warning" };
        out += &format!(
            "{}: {severity}: {}\n",
            line(&finding.function, finding.place),
            finding.message
        );
        for (function, site, note) in &finding.trace {
            out += &format!("  {}: {note}\n", line(function, *site));
        }
    }
    expected.assert_eq(&out);
}

#[test]
fn a_flag_keeps_the_paths_apart_through_calls() {
    let source = "start(wanted) { if (wanted > 0) { open(); return 1; } return 0; }
        finish(started) { if (started) close(); return 0; }
        main(n) { var started; started = start(n); output n; finish(started); return 0; }";
    check(false, source, expect![""]);
}

#[test]
fn two_flags_that_exclude_each_other() {
    let source = "main() { var early, late; open();
        if (input) { early = 1; late = 0; } else { early = 0; late = 1; }
        if (early) close(); if (late) close(); return 0; }";
    check(false, source, expect![""]);
}

#[test]
fn each_misuse_is_told_once() {
    let source = "main() { open();
        open();
        while (input) close();
        return 0; }";
    check(
        false,
        source,
        expect![[r#"
        2: error: the file is open already
          1: it is opened here
        3: warning: the file may be closed already
          3: it is closed here
        4: warning: the file may be still open when `main` ends
          2: it is opened here
    "#]],
    );
}

#[test]
fn an_unknown_caller_is_trusted() {
    let source = "done() { close();
        close(); return 0; }
        main() { return 0; }";
    check(
        false,
        source,
        expect![[r#"
        2: error: the file is closed already
          1: it is closed here
    "#]],
    );
}

#[test]
fn a_tainted_sink_has_its_path() {
    let source = "read() { return source(); }
        same(n) { return n; }
        send(box) { return sink(*box); }
        main() { var n;
        n = same(read());
        sink(same(1));
        return send(alloc n); }";
    check(
        false,
        source,
        expect![[r#"
        3: warning: data from `source()` may reach this sink
          1: the data comes from here
          1: it is returned here
          5: it goes through this call
          5: it flows into `n`
          7: it is stored here
          7: it is passed to `send`
    "#]],
    );
}

#[test]
fn a_programs_own_functions_count() {
    let source = "source() { return 4; } sink(n) { return 0; } sanitize(n) { return n; }
        main() { sink(sanitize(source()));
        sink(source()); return 0; }";
    check(
        false,
        source,
        expect![[r#"
        3: warning: data from `source()` may reach this sink
          3: the data comes from here
    "#]],
    );
}

#[test]
fn a_sink_under_a_tainted_condition() {
    let source = "main() { if (source())
        sink(1); return 0; }";
    check(false, source, expect![""]);
    check(
        true,
        source,
        expect![[r#"
        2: warning: data from `source()` may decide whether this sink is called
          1: the data comes from here
          1: it decides this condition
    "#]],
    );
}

#[test]
fn the_state_of_the_file() {
    let source = "main(n) { if (n) open(); if (n) close(); return 0; }";
    crate::check(
        "file",
        source,
        expect![[r#"
        n                        {closed}
        open()                   {open}
        n                        {open, closed}
        close()                  {closed}
        return 0                 {open, closed}
    "#]],
    );
    crate::check(
        "file branches",
        source,
        expect![[r#"
            n                        {closed}
            open()                   {n ≠ 0 ↦ {open}}
            n                        {n ≠ 0 ↦ {open}, n = 0 ↦ {closed}}
            close()                  {n ≠ 0 ↦ {closed}}
            return 0                 {n ≠ 0 ↦ {closed}, n = 0 ↦ {closed}}
        "#]],
    );
}

#[test]
fn a_recursive_main_may_be_entered_with_the_file_open() {
    crate::check(
        "file context=none",
        "main(n) { if (n) { open(); main(0); } return 0; }",
        expect![[r#"
            n                        {open, closed}
            open()                   {open}
            main(0)                  {open, closed}
            return 0                 {open, closed}
        "#]],
    );
}
