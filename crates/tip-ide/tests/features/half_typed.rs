//! A half-typed assignment makes its place unknown, and nothing else.

use crate::open;

/// Each with the value that it has before the half-typed line.
const READINGS: [(&str, i32); 10] = [
    ("#a", 3),
    ("a[i]", 5),
    ("#m", 2),
    ("#m[i]", 4),
    ("m[i][i]", 6),
    ("p == &x", 1),
    ("*p", 7),
    ("r.f", 8),
    ("r.g", 9),
    ("i", 1),
];

#[track_caller]
fn check(line: &str, unknown: &[&str]) {
    const SETUP: &str = "main() {\nvar a, m, p, r, x, i;
a = [3 of 5]; m = [2 of [4 of 6]]; x = 7; p = &x; r = {f: 8, g: 9}; i = 1;";
    let is_lost = |(reading, value): &(&str, i32)| {
        let document = open(&format!("{SETUP}\n{line}\noutput {reading};\nreturn 0;\n}}"));
        let hints = document.current().hints(4, 4);
        !hints[0].text.split(", ").next().unwrap().ends_with(&format!(" = {value}"))
    };
    let lost: Vec<&str> =
        READINGS.into_iter().filter(is_lost).map(|(reading, _)| reading).collect();
    assert_eq!(lost, unknown, "after `{line}`");
}

#[test]
fn only_the_place_becomes_unknown() {
    check("a[i] =", &["a[i]"]);
    check("a[i] = ;", &["a[i]"]);
    check("a[i] += 1;", &["a[i]"]);
    check("*p =", &["*p"]);
    check("r.f =", &["r.f"]);
    check("(r).g = (", &["r.g"]);
    check("m[i][i] = 1 +", &["m[i][i]"]);
    check("for (a[i] :", &["a[i]"]);
}

#[test]
fn what_the_value_only_looks_into_stays() {
    check("m[i][i] = m[i][0] + #a +", &["m[i][i]"]);
    check("r.f = r.g + *p + a[", &["r.f"]);
    check("if (a[i] >", &[]);
}

#[test]
fn an_unfinished_place_changes_nothing() {
    for line in ["a[", "a[i", "m[i][", "r.", "*"] {
        check(line, &[]);
    }
}

#[test]
fn what_a_call_or_a_pointer_could_write_becomes_unknown() {
    check("r.f = main(a,", &["a[i]", "r.f"]);
    check("r.f = &a[0] +", &["a[i]", "r.f"]);
    check("a[i +] = 1;", &["a[i]"]);
}
