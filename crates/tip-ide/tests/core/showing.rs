//! Hints, hover, and the words of diagnostics.

use expect_test::{Expect, expect};

use crate::support::open;

fn hints(text: &str, expected: Expect) {
    let hints = open(text).current().hints(0, 100);
    expected.assert_eq(
        &hints.iter().map(|hint| format!("{}: {}\n", hint.line + 1, hint.text)).collect::<String>(),
    );
}

/// `$` marks the pointer.
fn hover(text: &str, expected: Expect) {
    expected.assert_eq(
        &open(&text.replace('$', "")).current().hover(text.find('$').unwrap()).unwrap().markdown,
    );
}

fn explained(text: &str, expected: Expect) {
    let document = open(text);
    let (snapshot, mut out) = (document.current(), String::new());
    for found in snapshot.diagnostics().list {
        out += &format!(
            "{} {}: {}\n",
            snapshot.line_number(found.span),
            found.code.name(),
            found.message
        );
        out.extend(
            found.related.iter().map(|step| format!("  «{}» {}\n", &text[step.span], step.message)),
        );
    }
    expected.assert_eq(&out);
}

const LOOP: &str = "main() {\nvar i, x, p;\np = null;\ni = 0;\nwhile (i < 10) {\np = &x;\n*p = i;\ni++;\n}\nreturn i;\n}";

#[test]
fn a_line_shows_what_it_changes_and_a_loop_its_invariant() {
    hints(
        LOOP,
        expect![[r#"
        3: p → {null}
        4: i = 0
        5: i ∈ [0, 10], p → {x, null}
        6: p → {x}
        7: *p ∈ [0, 9], x ∈ [0, 9]
        8: i ∈ [1, 10]
        10: i = 10
    "#]],
    );
}

#[test]
fn a_path_that_faults_leaves_the_values_of_the_others() {
    let text = "main(n) {\nvar p;\np = null;\nif (n > 0) p = alloc 7;\noutput *p;\nreturn n;\n}";
    hints(
        text,
        expect![[r#"
        3: p → {null}
        4: p → {alloc@4}, alloc@4 = 7
        5: output = 7
        6: n ∈ [1, +∞]
    "#]],
    );
}

#[test]
fn a_fault_in_a_loops_test_leaves_its_counter_sharp() {
    let text = "main(x) {\nvar a, j;\na = [5 of input];\nj = 4;\nwhile (a[j] > x && j >= 0) j--;\nreturn j;\n}";
    let hints = open(text).current().hints(5, 6);
    assert_eq!(hints[0].text, "j ∈ [0, 4]");
}

#[test]
fn values_are_as_sharp_as_relations_make_them_though_no_check_asks() {
    let text =
        "limit(v, top) {\nvar r;\nr = v;\nif (v < 0) r = 0;\nif (v > top) r = top;\nreturn r;\n}
main(n) {\nvar up, down, half;\nup = 0;\ndown = 20;\nwhile (up < 10) { up++; down--; }\noutput down;
if (n < 1) error n;\nhalf = n / 2;\nreturn limit(input, 9);\n}";
    hints(
        text,
        expect![[r#"
            1: top = 9
            3: r: ⊤
            4: r = 0
            5: r = 9
            6: r ∈ [0, 9]
            10: up = 0
            11: down = 20
            12: down + up = 20, up ∈ [0, 10], down ∈ [10, 20]; up ∈ [1, 10]; down ∈ [10, 19]
            13: down = 10
            15: half ∈ [0, +∞], 2·half ≤ n, n ≤ 2·half + 1
            16: result ∈ [0, 9]
        "#]],
    );
}

#[test]
fn in_a_large_file_the_functions_on_screen_get_relations() {
    let filler: String = (0..400).map(|n| format!("f{n}(x) {{ return x + {n}; }}\n")).collect();
    let text = "main() {\nvar i, hits;\ni = 0;\nhits = 0;\nwhile (i < 10) {\nif (input) hits++;\ni++;\n}\nreturn hits;\n}\n";
    let hints = open(&(text.to_string() + &filler)).current().hints(8, 8);
    assert_eq!(hints[0].text, "hits ∈ [0, 10]");
}

#[test]
fn the_row_of_an_allocation_covers_the_blocks_of_the_callers_too() {
    let text = "box(v) { return alloc v; }\nuse(old) {\nvar new;\nnew = box(1);\nreturn *old + *new;\n}\nmain() { return use(box(5)); }";
    assert_eq!(open(text).current().hints(3, 3)[0].text, "new → {alloc@1}, alloc@1 ∈ [1, 5]");
}

#[test]
fn other_analyses_have_hints_too() {
    hints(
        &format!("{LOOP} // tip: analysis=live"),
        expect![[r#"
        1: {}
        2: {}
        3: {}
        4: {}
        5: {i}
        6: {i}
        7: {i, p}
        8: {i}
        10: {i}
    "#]],
    );
    hints(
        &format!("{LOOP} // tip: analysis=types ascii"),
        expect![[r#"
        1: main: () -> int
        2: i: int, x: int, p: ^int
    "#]],
    );
    hints(
        &format!("{LOOP} // tip: analysis=andersen"),
        expect![[r#"
        2: p → {main.x}
        3: p → {main.x}
        6: p → {main.x}
    "#]],
    );
    hints(&format!("{LOOP} // tip: hints=off"), expect![""]);
}

#[test]
fn the_lines_below_a_fault_or_a_half_typed_line_keep_their_hints() {
    hints(
        "main() {\nvar a, i;\na = [3 of 0];\ni = 0;\nwhile (i <= 3) { a[i] = 1; i++; }\nreturn\ni = 7 +\ni = 2;\n}",
        expect![[r#"
            3: a → {alloc@3}, size(a) = 3, alloc@3 = 0
            4: i = 0
            5: i ∈ [0, 3]; a[i] = 1; i ∈ [1, 3]
            7: i: ⊤
            8: i = 2
        "#]],
    );
}

#[test]
fn a_long_hint_is_cut_to_fit() {
    let hint = open("main() { var r; r = {first: 100000, second: 200000, third: 300000}; }")
        .current()
        .hints(0, 0)
        .remove(0);
    assert!(hint.text.ends_with("r.third = 300000"));
    assert_eq!(hint.short.unwrap(), "r.first = 100000, r.second = 200000, …");
    let sum = open(&format!("main() {{ return {} + 1; }}", "9".repeat(60)))
        .current()
        .hints(0, 0)
        .remove(0);
    assert_eq!(sum.short.unwrap().chars().count(), 43);
}

#[test]
fn the_width_of_hints_is_a_setting() {
    let short = |width: usize| {
        let text = "main() { var r; r = {first: 100000, second: 200000, third: 300000}; }";
        open(&format!("{text} // tip: hint-width={width}")).current().hints(0, 0).remove(0).short
    };
    let expected = [None, Some("…".into()), Some("r.first = 100000, …".into()), None];
    assert_eq!([0, 1, 20, 80].map(short), expected);
}

#[test]
fn each_context_has_its_own_hint() {
    let text = "flip(v) {\nvar w, k;\nk = 2;\nw = 0 - v;\n}
main() {\nflip(3);\nflip(-3);\nflip(4);\n} // tip: analysis=sign";
    hints(
        &format!("{text} context=call:1"),
        expect![[r#"
        1: [main@7 or main@9] v: + | [main@8] v: -
        3: k: +
        4: [main@7 or main@9] w: - | [main@8] w: +
    "#]],
    );
    hints(
        &format!("{text} context=functional"),
        expect![[r#"
        1: [v ↦ +] v: + | [v ↦ -] v: -
        3: k: +
        4: [v ↦ +] w: - | [v ↦ -] w: +
    "#]],
    );
    let calls = "flip(1);\nflip(-1);\n".repeat(5);
    let many = format!("flip(v) {{\nv = -v;\n}}\nmain() {{\n{calls}}}");
    hints(
        &format!("{many} // tip: analysis=sign context=call:1"),
        expect![[r#"
        2: [join of 10 contexts] v: ⊤
    "#]],
    );
}

#[test]
fn so_has_each_context_of_a_pointer_analysis() {
    let text = "keep(p) {\n}\nmain() {\nvar a, b;\nkeep(&a);\nkeep(&b);\n}";
    let found = open(&format!("{text} // tip: analysis=andersen context=call:1"));
    let expected = "[main@5] p → {main.a} | [main@6] p → {main.b}";
    assert_eq!(found.current().hints(0, 0)[0].text, expected);
}

#[test]
fn an_inner_loop_shows_its_own_counter_first() {
    let text = "main(n) {\nvar i, k, seen;\ni = 0;\nseen = 0;\nwhile (i < n) {\nk = 0;
while (k < 3) {\nk++;\nseen = input;\n}\ni++;\n}\nreturn seen;\n}";
    assert_eq!(open(text).current().hints(6, 6)[0].text, "k ∈ [0, 3], seen: ⊤, 0 ≤ i < n");
}

#[test]
fn a_loop_shows_last_what_it_inherits_and_not_what_lasts_one_round() {
    let text = "main() {\nvar steps, d, row;\nsteps = [1, 0, 0];\nfor (d : 0 .. 3) {\n\
        row = [d + 1 of steps[d]];\noutput #row;\n}\nreturn 0;\n}";
    assert_eq!(
        open(text).current().hints(3, 3)[0].text,
        "d ∈ [0, 3], steps[0] = 1, steps[1 .. 3) = 0"
    );
}

#[test]
fn messages_keeps_what_the_analysis_shown_has_found() {
    let codes = |settings: &str| {
        let text = "main() { var idle, p; p = null; sink(source()); output *p; return 1 + &p; }";
        let found = open(&format!("{text}\nf() {{ return gone; }} // tip: {settings}"));
        let list = found.current().diagnostics().list;
        Vec::from_iter(list.iter().map(|it| it.code.name())).join(" ")
    };
    assert!(codes("analysis=sign").contains("unused-variable"));
    assert_eq!(codes("messages=analysis analysis=sign"), "undeclared-name");
    assert_eq!(codes("messages=analysis analysis=taint"), "tainted-sink undeclared-name");
    assert_eq!(codes("messages=analysis analysis=types"), "type-error undeclared-name");
    assert_eq!(codes("messages=analysis"), "null-dereference undeclared-name");
    assert_eq!(codes("messages=off"), "");
}

#[test]
fn hover_shows_the_invariant_that_proves_an_access() {
    let text = "main(n) {\nvar t, p, i;\nif (n < 0) error n;\nt = malloc(n);\np = t;\ni = 0;\nwhile (i < n) {\n$*p = 0;\np = p + 1;\ni++;\n}\nreturn t == p;\n}";
    hover(
        text,
        expect![[r#"
            ```tip
            *p: int
            ```

            Value: `*p = 0`

            Safe: offset is in [0, +∞], the block has 1 or more cells, and size(t) = n, offset(p) = i, size(p) = n, 0 ≤ i < n, t[0 .. i) is initialized.

            ---

            **The checker** at `*p = 0`

            | | before | after |
            |---|---|---|
            | `n` | `[1, +∞]` | `[1, +∞]` |
            | `t` | `{alloc@4}` | `{alloc@4}` |
            | `size(t)` | `[1, +∞]` | `[1, +∞]` |
            | `p` | `{alloc@4}` | `{alloc@4}` |
            | `offset(p)` | `[0, +∞]` | `[0, +∞]` |
            | `size(p)` | `[1, +∞]` | `[1, +∞]` |
            | `i` | `[0, +∞]` | `[0, +∞]` |
            | `alloc@4` | `0 or uninitialized` | `0 or uninitialized` |
            | `*p` |  | `0` |
            | `relations` | `size(t) = n, offset(p) = i, size(p) = n, 0 ≤ i < n` | `size(t) = n, offset(p) = i, size(p) = n, 0 ≤ i < n` |
            | `invariants` | `t[0 .. i) is initialized` | `t[0 .. i + 1) is initialized` |

            ```text
            (9) ⟦*p = 0⟧ = assume(⟦i < n⟧, i < n)[*p ↦ 0]
            ```"#]],
    );
}

#[test]
fn hover_shows_each_context() {
    hover(
        "// tip: analysis=sign context=call:1\nf(x) {\nreturn $x;\n}\nmain() {\noutput f(1);\nreturn f(0);\n}",
        expect![[r#"
            ```tip
            x: int
            ```

            Value: `x: ⊤`

            ---

            **Sign analysis** at `return x`

            In context `main@6`:

            | | before | after |
            |---|---|---|
            | `x` | `+` | `+` |

            In context `main@7`:

            | | before | after |
            |---|---|---|
            | `x` | `0` | `0` |

            Joined over all contexts:

            | | before | after |
            |---|---|---|
            | `x` | `⊤` | `⊤` |

            ```text
            (1) ⟦return x⟧(main@6) = ⟦entry f⟧(main@6)[result ↦ x]
            (3) ⟦return x⟧(main@7) = ⟦entry f⟧(main@7)[result ↦ x]
            ```

            After it:

            | variable | runs reach | α of that | analysis | γ of that |
            |---|---|---|---|---|
            | `x` | `{0, 1}` | `⊤` | `⊤` | `ℤ` |

            No element of this lattice says more."#]],
    );
}

#[test]
fn a_trace_leads_from_the_cause_through_the_calls() {
    explained(
        "none() { return null; }
         get(p) { return *p; }
         pass(p) { return get(p); }
         at(a, i) { return a[i]; }
         main(n) {
           var k;
           k = 10;
           if (n) return pass(none());
           return at([10 of 0], k);
         }",
        expect![[r#"
            2 null-dereference: `p` is null when it is dereferenced
              «null» the null comes from here
              «none()» null comes out of this call to `none`
              «pass(none())» null is passed to `pass` here
              «get(p)» null is passed to `get` here
            4 out-of-bounds: `a[i]` is past the end: index is 10, the array has 10 elements
              «[10 of 0]» it is allocated here
              «at([10 of 0], k)» it is passed to `at` here
              «k = 10;» after this, `k` is 10
        "#]],
    );
}

#[test]
fn useless_code_is_faded() {
    explained(
        "spare() { return 0; }
         main() {
           var x, y;
           x = 1;
           x = 2;
           if (x > 2) { output 1; output 2; }
           return x;
         }",
        expect![[r#"
            1 unused-function: `main` never uses `spare`
            3 unused-variable: `y` is never read
            4 dead-store: this value of `x` is never read
            6 unreachable: no run gets here
        "#]],
    );
}

#[test]
fn an_index_is_compared_with_a_size_that_varies() {
    explained(
        "main(n) { var a, i; if (n < 0) error 1; a = [n of 0]; for (i : 0 .. n + 1) a[i] = 1; return 0; }",
        expect![[r#"
            1 out-of-bounds: `a[i]` may be past the end: index is in [0, +∞], the array has 0 or more elements, and the index may be equal to the size
              «[n of 0]» it is allocated here
              «for (i : 0 .. n + 1)» after this, `i` is 0
        "#]],
    );
}

#[test]
fn a_remark_is_no_part_of_a_directive() {
    explained("// tip: strict // all that we allow\nmain() { return 0; }", expect![[""]]);
    explained(
        "// tip: allow // later\nmain() { return 0; }",
        expect![[r#"
        1 setting: `allow` needs a code; choose from null-dereference, uninitialized, out-of-bounds, division-by-zero, dangling-pointer, file-state, assertion, tainted-sink, missing-return, non-standard, setting, unreachable, dead-store, unused-variable, unused-function, budget
    "#]],
    );
}

#[test]
fn a_returned_variable_is_listed_once() {
    hints(
        "// tip: hints=all\nmain() {\nvar x;\nx = 1;\nreturn x;\n}",
        expect![[r#"
        2: x: uninitialized
        3: x: uninitialized
        4: x = 1
        5: x = 1
    "#]],
    );
}
