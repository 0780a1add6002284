//! Inferred types and type errors, on small programs.

use expect_test::{Expect, expect};
use tip_ir::{Dialect, Program};
use tip_types::{Interface, Origin, TypePlace, Typing};

fn check_types(text: &str, names: &str, expected: Expect) {
    let typing = Typing::of(&Program::read(text, Dialect::Tip));
    assert_eq!(typing.errors(), []);
    let facts = typing.facts();
    let show = |name| {
        let (_, found) = facts.iter().find(|(key, _)| key == name).unwrap();
        format!("{name}: {found}")
    };
    expected.assert_eq(&names.split(' ').map(show).collect::<Vec<_>>().join("; "));
}

fn check_errors(text: &str, expected: Expect) {
    let program = Program::read(text, Dialect::Tip);
    let quote = |place: &TypePlace| {
        let function = &program.functions[&place.function];
        let map = &function.parsed.map;
        let span = match place.node {
            Origin::Expr(expr) => map.exprs[expr],
            Origin::Decl(decl) => map.decls[decl],
            Origin::Header => map.header,
        };
        format!("{} «{}»", place.function, &function.item.text(text)[span.range()])
    };
    let mut shown = String::new();
    for error in Typing::of(&program).errors() {
        shown += &format!("{}: {}\n", quote(&error.place), error.message);
        error.related.iter().for_each(|(at, note)| shown += &format!("  {}: {note}\n", quote(at)));
    }
    expected.assert_eq(&shown);
}

#[test]
fn types_flow_through_calls_both_ways() {
    check_types(
        "first(a) { var e; e = a[0]; return e; } spare(x, y) { return x; }
        main() { var r; r = first([{on: null}]); return *(r.on); }",
        "first.e main.r spare",
        expect!["first.e: {on: ↑int}; main.r: {on: ↑int}; spare: (α, β) -> α"],
    );
}

#[test]
fn recursive_types_are_printed_in_their_smallest_form() {
    check_types(
        "again(f) { return f(again); }
        main() { var p, l, m; p = &p; **p = p; l = alloc {next: alloc {next: l}}; m = {a: &m, b: l}; return 0; }",
        "main.p main.l main.m again",
        expect!["main.p: μt.↑t; main.l: μt.↑{next: t}; main.m: μt.{a: ↑t, b: μu.↑{next: u}}; again: μt.(t) -> α"],
    );
}

#[test]
fn a_used_field_leaves_the_record_open() {
    check_types(
        "sum(r) { return r.x + r.y; }",
        "sum",
        expect!["sum: ({x: int, y: int, …}) -> int"],
    );
}

#[test]
fn pointers_move_and_are_indexed_where_blocks_are_allocated() {
    let functions =
        "at(a) { return a[1]; } next(n) { return n + 1; } both(p) { return (p + 1)[0]; }";
    check_types(
        &format!("{functions} main() {{ malloc(2); }}"),
        "at next both",
        expect!["at: ([α]) -> α; next: (int) -> int; both: (↑α) -> α"],
    );
    check_errors(
        "var p; p = malloc; p = p + 1;",
        expect![[r#"
        main «p»: this has type `↑α`, but `+` needs `int`; pointer arithmetic needs a block from `malloc(n)`
          main «malloc»: `↑α` comes from here
          main «p + 1»: `int` comes from here
    "#]],
    );
    check_errors(
        "var a; a = [1]; a = a + 1; malloc(1);",
        expect![[r#"
        main «a»: this has type `[int]`, but `+` needs `int`
          main «[1]»: `[int]` comes from here
          main «a + 1»: `int` comes from here
    "#]],
    );
}

#[test]
fn poly_functions_get_a_type_for_each_use() {
    check_types(
        "same(x) poly { return x; } box(x) poly { return alloc same(x); }
        main() { var a, b; a = box(1); b = box(a); return 0; }",
        "box main.a main.b",
        expect!["box: (α) -> ↑α; main.a: ↑int; main.b: ↑↑int"],
    );
}

#[test]
fn what_a_poly_function_shares_with_another_is_not_generalized() {
    check_errors(
        "same(x) { return x; } wrap(x) poly { return same(x); } main() { wrap(1); wrap(null); }",
        expect![[r#"
            main «null»: this argument has type `↑α`, but `wrap` takes `int`
              main «1»: `int` comes from here
        "#]],
    );
}

#[test]
fn exponential_types_end() {
    let double = |n: usize| format!("d{}(x) poly {{ return d{n}(d{n}(x)); }}", n + 1);
    let text: String = (0..60).map(double).collect();
    let text = text + "d0(x) poly { return {l: x, r: x}; }";
    let typing = Typing::of(&Program::read(&text, Dialect::Tip));
    assert_eq!(typing.errors(), []);
    let longest = typing.facts().into_iter().map(|(_, text)| text).max_by_key(String::len).unwrap();
    assert!(longest.len() < 3000 && longest.contains('…'), "{longest}");
}

#[test]
fn an_error_lands_at_the_odd_call() {
    check_errors(
        "twice(n) { return n * 2; } apply() { return twice(alloc 1); }
        main() { output twice(1, 2); return *twice(3); }",
        expect![[r#"
            apply «alloc 1»: this argument has type `↑int`, but `twice` takes `int`
              twice «n * 2»: `int` comes from here
            main «twice(1, 2)»: `twice` of type `(int) -> int` takes 1 argument, but is given 2
              twice «twice(n)»: `(int) -> int` comes from here
            main «twice(3)»: `twice` returns `int`, but its result is used as `↑int`
              main «*twice(3)»: `↑int` comes from here
              twice «n * 2»: `int` comes from here
        "#]],
    );
}

#[test]
fn errors_do_not_cascade() {
    check_errors(
        "var p; p = alloc 1; output p; output p * 2; output *p;",
        expect![[r#"
        main «p»: this has type `↑int`, but `output` needs `int`
          main «alloc 1»: `↑int` comes from here
    "#]],
    );
    check_errors(
        "same(x) { return x; } main() { same(null); same(1); same(2); }",
        expect![[r#"
        main «1»: this argument has type `int`, but `same` takes `↑α`
          main «null»: `↑α` comes from here
    "#]],
    );
}

#[test]
fn a_failed_unification_leaves_no_trace() {
    check_errors(
        "var r, p; r = {a: p, b: 1, c: p}; r = {a: 1, b: null, c: 1}; p = null;",
        expect![[r#"
        main «{a: 1, b: null, c: 1}»: this has type `{a: int, b: ↑β, c: int}`, but `r` holds `{a: α, b: int, c: α}`: `↑β` is not `int`
          main «null»: `↑β` comes from here
          main «1»: `int` comes from here
    "#]],
    );
}

#[test]
fn records_must_have_their_fields() {
    check_errors(
        "var r; r = {a: 1}; output r.b;",
        expect![[r#"
        main «r.b»: `.b` needs a record `{b: α, …}`: `{a: int}` has no field `b`
          main «{a: 1}»: `{a: int}` comes from here
    "#]],
    );
    check_errors(
        "var r; r = {a: 1, b: 2}; r = {a: 1};",
        expect![[r#"
        main «{a: 1}»: this has type `{a: int}`, but `r` holds `{a: int, b: int}`: `{a: int}` has no field `b`
          main «{a: 1, b: 2}»: `{a: int, b: int}` comes from here
    "#]],
    );
    check_errors(
        "get(p) { return (*p).b; } main() { return get(alloc {a: 1}); }",
        expect![[r#"
        main «alloc {a: 1}»: this argument has type `↑{a: int}`, but `get` takes `↑{b: α, …}`: `{a: int}` has no field `b`
          main «{a: 1}»: `{a: int}` comes from here
          get «(*p).b»: `{b: α, …}` comes from here
    "#]],
    );
}

#[test]
fn main_takes_and_returns_integers() {
    check_errors(
        "main(n) { output *n; return null; }",
        expect![[r#"
        main «n»: this has type `int`, but `*` needs `↑α`
          main «n»: `int` comes from here
          main «*n»: `↑α` comes from here
        main «null»: this has type `↑α`, but `main` returns `int`
          main «main(n)»: `int` comes from here
    "#]],
    );
}

#[test]
fn indirect_calls_and_comparisons_are_checked() {
    check_errors(
        "use(f, n) { f(1); f(null); n = 1; n(); return n == [n]; }",
        expect![[r#"
        use «null»: this argument has type `↑α`, but the function takes `int`
          use «1»: `int` comes from here
        use «n»: this has type `int`, but the call needs `() -> α`
          use «1»: `int` comes from here
          use «n()»: `() -> α` comes from here
        use «[n]»: this has type `[int]`, but the other side has type `int`
          use «1»: `int` comes from here
    "#]],
    );
}

#[test]
fn broken_code_gives_no_errors() {
    check_errors(
        "half(a { return a + ; } main() { var x; x = nowhere; half(&x, 2); main = 1; return *x + nowhere(x); }",
        expect![""],
    );
}

#[test]
fn integer_edits_leave_the_interface_equal() {
    let interface = |extra: &str| {
        let text = format!(
            "f(n, p) {{ var i, t; {extra} t = 4; i = n * t; *p = f(i, p); {extra} return i; }}"
        );
        Interface::of(&Program::read(&text, Dialect::Tip).functions["f"].body, true)
    };
    for extra in ["t = 5;", "i = i + 1;", "var k;", "output t + 9;"] {
        assert_eq!(interface(extra), interface(""), "{extra}");
    }
    assert_ne!(interface("f(1, null);"), interface(""));
}

#[test]
fn generated_programs_are_well_typed() {
    for seed in 0..500 {
        for (dialect, read_as) in [
            (tip_generator::Dialect::Tip, Dialect::Tip),
            (tip_generator::Dialect::Tipc, Dialect::Tipc),
        ] {
            let text = tip_generator::program(
                seed,
                &tip_generator::Config { dialect, ..Default::default() },
            );
            assert_eq!(Typing::of(&Program::read(&text, read_as)).errors(), [], "{text}");
        }
    }
}

#[test]
fn pointers_that_can_move_can_be_ordered() {
    check_types(
        "before(p, q) { return p < q; } less(a, b) { return a <= b; }
        main() { var b; b = malloc(2); *b = 1; return before(b, null); }",
        "before less",
        expect!["before: (↑int, ↑int) -> int; less: (int, int) -> int"],
    );
    check_errors(
        "output malloc(2) < 1; output [1] > [2];",
        expect![[r#"
        main «1»: this has type `int`, but the other side has type `↑α`
          main «malloc(2)»: `↑α` comes from here
        main «[1]»: this has type `[int]`, but `>` needs `int`
          main «[1] > [2]»: `int` comes from here
    "#]],
    );
    check_errors(
        "output (alloc 1) < 2;",
        expect![[r#"
        main «alloc 1»: this has type `↑int`, but its operator needs `int`
          main «(alloc 1) < 2»: `int` comes from here
    "#]],
    );
}
