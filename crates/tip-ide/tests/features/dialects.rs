//! Type errors that come from the way a dialect reads `*p.f`.

use tip_ide::Code;

use crate::actions::check;
use crate::open;

const LIST: &str = "var p; p = alloc {v: 1, next: null}; (*p).next = p;";

/// Each type error, after the text that it marks.
fn errors(text: &str) -> Vec<String> {
    let found = open(text).current().diagnostics().list.into_iter();
    let found = found.filter(|found| found.code == Code::TypeError);
    found.map(|found| format!("«{}» {}", &text[found.span], found.message)).collect()
}

#[test]
fn walking_a_list_as_in_c_gets_one_short_message() {
    let message = "«*(*p).next» `*` binds tighter than `.`, so this is `(**p).next`; write `(*((*p).next)).v`";
    assert_eq!(errors(&format!("{LIST} output (*(*p).next).v;")), [message]);
    assert_eq!(errors(&format!("{LIST} (*(*p).next).v = 2;")), [message]);
    // Here the types clash only at the calls.
    let second = "second(p) { return (*(*p).next).v; }";
    assert_eq!(errors(&format!("{second} {LIST} second(p); second(p);")), [message]);
    assert_eq!(errors(&format!("{LIST} output (*((*p).next)).v + *p.v;")), [""; 0]);
}

#[test]
fn a_star_that_cannot_be_meant_for_the_field_gets_the_plain_message() {
    for statement in ["output *r.n;", "output *((*r).p);"] {
        let found = errors(&format!("var r; r = {{n: 1, p: alloc 1}}; {statement}"));
        assert!(
            found[0].starts_with("«r» this has type `{n: int, p: ↑int}`, but `*`"),
            "{found:?}"
        );
    }
}

#[test]
fn one_path_gets_its_parentheses() {
    for (wrong, right) in [
        ("output ($0*(*p).next).v;", "output (*((*p).next)).v;"),
        ("p = (*($0*(*p).next).next).next;", "p = (*((*((*p).next)).next)).next;"),
        (
            "output $0** /* two */ {a: [alloc &n]}.a[0];",
            "output ** /* two */ ({a: [alloc &n]}.a[0]);",
        ),
    ] {
        check("Write", &format!("var n; {LIST} {wrong}"), &format!("var n; {LIST} {right}"));
    }
}

#[test]
fn all_misread_stars_get_their_parentheses_and_no_other() {
    let program = |step: &str, cursor: &str| {
        format!(
            "sum(p) {{ return (*{step}).v + (*{step}).v; }}\n{LIST}\noutput ({cursor}*{step}).v + *p.v;\noutput (*{step}).v + sum(p);"
        )
    };
    check("Add the parentheses", &program("(*p).next", "$0"), &program("((*p).next)", ""));
}

#[test]
fn advice_on_a_dialect_says_all_that_changes() {
    let text = "output $0*{f: alloc 1}.f;";
    let switched = |dialect| format!("// tip: dialect={dialect}\n{}", text.replace("$0", ""));
    check(
        "Switch this file to the `microc` dialect, where `*p.f` is `*(p.f)`",
        text,
        &switched("microc"),
    );
    let to_tipc = "Switch this file to the `tipc` dialect, where `*p.f` is `*(p.f)` and records are shared, not copied";
    check(to_tipc, text, &switched("tipc"));
    for (dialect, records) in [("microc", ""), ("tipc", " and records are copied, not shared")] {
        let found = errors(&format!("{LIST} output *p.v; // tip: dialect={dialect}"));
        let advice = format!(
            "; this is right with `// tip: dialect=tip`, where `*p.f` is `(*p).f`{records}"
        );
        assert!(found[0].ends_with(&advice), "{found:?}");
    }
}
