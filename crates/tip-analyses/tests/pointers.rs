//! The pointer analyses on small programs.

use std::sync::Arc;

use expect_test::{Expect, expect};
use tip_analyses::pointers::{Cell, Constraints, Detail, Kind, Method, Root, Solution, System};
use tip_analyses::{GraphTrace, Labels, Options, Pointers, Shown};
use tip_ir::ast::{ExprId, StmtId};
use tip_ir::{Dialect, Instr, Name, Program, SiteId};

/// Names sites by their number. Statements stand on the line of their number, and expressions on line 1.
struct Numbers;

impl Labels for Numbers {
    fn site(&self, function: &Name, site: SiteId) -> String {
        format!("{function}#{site}")
    }

    fn line_of_stmt(&self, _: &Name, stmt: StmtId) -> usize {
        tip_ir::index_of(stmt)
    }

    fn line_of_expr(&self, _: &Name, _: ExprId) -> usize {
        1
    }

    fn line_of_header(&self, _: &Name) -> usize {
        0
    }
}

fn read(text: &str) -> Program {
    let program = Program::read(text, Dialect::Tip);
    assert!(program.functions.values().all(|function| !function.body.has_errors()), "{text}");
    program
}

fn list(cells: &[Cell]) -> String {
    let labels: Vec<_> =
        cells.iter().map(|cell| cell.label(Some(&"main".into()), &Numbers)).collect();
    format!("{{{}}}", labels.join(", "))
}

/// `paths` are variables of `main`, with fields.
fn check(choice: Pointers, text: &str, paths: &str, expected: Expect) {
    let solution = Solution::of(&read(text), choice);
    let show = |path: &str| {
        let mut names = path.split('.').map(Name::from);
        let root = Root::Variable { function: "main".into(), name: names.next().unwrap() };
        format!("{path}: {}", list(&solution.points_to(&Cell { root, fields: names.collect() })))
    };
    expected.assert_eq(&paths.split(' ').map(show).collect::<Vec<_>>().join("; "));
}

fn check_aliases(text: &str, expected: Expect) {
    let program = Program::read(text, Dialect::Tip);
    let cfg = &program.functions["main"].cfg;
    let aliases = Solution::of(&program, Pointers::Andersen).aliases(&"main".into(), cfg);
    let show = |(id, instr): (usize, &Instr)| match *instr {
        Instr::Load(address) => Some(format!("load {}", list(aliases.cells(address)))),
        Instr::Store { address, .. } => Some(format!("store {}", list(aliases.cells(address)))),
        Instr::Call { .. } => {
            let locals = aliases.reachable_locals(id).iter().map(|&var| &cfg[var].name);
            Some(format!("call {:?} {:?}", aliases.callees(id), locals.collect::<Vec<_>>()))
        }
        _ => None,
    };
    let shown: Vec<_> = cfg.instrs.iter().enumerate().filter_map(show).collect();
    expected.assert_eq(&shown.join("; ").replace('"', ""));
}

fn with_context(context: &str, heap_context: usize) -> Options {
    Options { context: context.parse().ok(), heap_context, ..Options::default() }
}

fn check_facts(kind: Kind, options: Options, text: &str, expected: Expect) {
    let program = read(text);
    let functions = program.functions.iter().map(|(name, function)| (name, &*function.cfg));
    let facts = Solution::by(&program, Method::of(kind, options)).facts(kind, functions, &Numbers);
    let show = |(name, value): &(String, Shown)| match value {
        Shown::Set(members) => format!("{name}: {{{}}}", members.join(", ")),
        other => panic!("{other:?} is no set"),
    };
    expected.assert_eq(&facts.iter().map(show).collect::<Vec<_>>().join("; "));
}

fn trace(choice: Pointers, text: &str) -> GraphTrace {
    let (program, method) = (read(text), Method::Plain(choice));
    let system = Arc::new(System::of(&program, method.detail_to_derive()));
    let bodies: Vec<_> = program.functions.values().map(|it| &*it.body).collect();
    method.derive(Kind::Andersen, &system, &bodies, &Numbers, &|| {})
}

fn check_trace(choice: Pointers, text: &str, expected: Expect) {
    let trace = trace(choice, text);
    assert!(trace.is_complete);
    let rows = trace.table().rows;
    expected.assert_eq(&rows.iter().map(|row| row[1..].join(" | ") + "\n").collect::<String>());
}

#[test]
fn inclusion_has_a_direction_and_unification_has_none() {
    let text = "var a, b, p, q, r; p = &a; q = &b; r = p; r = q;";
    check(Pointers::Andersen, text, "p q r", expect!["p: {a}; q: {b}; r: {a, b}"]);
    check(Pointers::Steensgaard, text, "p q r", expect!["p: {a, b}; q: {a, b}; r: {a, b}"]);
}

#[test]
fn a_cycle_through_the_heap_shares_its_targets() {
    let text = "var a, b, p, q, h; h = alloc null; p = &a; q = &b; *h = p; q = *h; p = q;";
    check(Pointers::Andersen, text, "p q h", expect!["p: {a, b}; q: {a, b}; h: {main#0}"]);
}

#[test]
fn records_are_copied_by_value() {
    let text = "same(x) { return x; }
        main() { var a, b, r, s, p; r = {in: {f: &a, g: null}}; s = same(r); s.in.g = &b; p = &s.in; return 0; }";
    check(
        Pointers::Andersen,
        text,
        "r.in.f r.in.g s.in.f s.in.g p",
        expect!["r.in.f: {a}; r.in.g: {}; s.in.f: {a}; s.in.g: {b}; p: {s.in}"],
    );
    check(
        Pointers::Steensgaard,
        text,
        "r.in.f r.in.g s.in.f s.in.g p",
        expect!["r.in.f: {a}; r.in.g: {b}; s.in.f: {a}; s.in.g: {b}; p: {s.in}"],
    );
}

#[test]
fn a_pointer_to_a_field_reads_and_writes_it() {
    let text = "var a, b, r, s, p, q; r = {f: &a}; s = r; p = &s.f; q = *p; *p = &b;";
    check(Pointers::Andersen, text, "q r.f s.f", expect!["q: {a, b}; r.f: {a}; s.f: {a, b}"]);
}

#[test]
fn endless_field_paths_end() {
    for choice in [Pointers::Andersen, Pointers::Steensgaard] {
        let steps: String = (0..30).map(|field| format!("p = &(*p).f{field};")).collect();
        let program = read(&format!("var r, p; p = &r; {steps}"));
        let p = Root::Variable { function: "main".into(), name: "p".into() };
        assert_eq!(Solution::of(&program, choice).points_to(&p.into()).len(), 31);
    }
    check(
        Pointers::Andersen,
        "var r, p; p = &r; p = &(*p).f;",
        "p",
        expect![
            "p: {r, r.f, r.f.f, r.f.f.f, r.f.f.f.f, r.f.f.f.f.f, r.f.f.f.f.f.f, r.f.f.f.f.f.f.f, r.f.f.f.f.f.f.f.f}"
        ],
    );
}

#[test]
fn arithmetic_moves_pointers_only_with_blocks() {
    check(Pointers::Andersen, "var p, q; p = malloc(2); q = p + 1;", "q", expect!["q: {main#0}"]);
    check(Pointers::Andersen, "var p, q; p = malloc; q = p + 1;", "q", expect!["q: {}"]);
}

#[test]
fn a_load_from_many_cells_sees_a_late_store() {
    let allocations = "p = alloc null;".repeat(50);
    let text = format!(
        "var a, p, q, r, s; {allocations} s = alloc null; p = s; q = *p; r = &s; **r = &a;"
    );
    check(Pointers::Andersen, &text, "q", expect!["q: {a}"]);
}

#[test]
fn accesses_to_many_cells_keep_their_sets_apart() {
    let allocations = "p = alloc {f: null}; q = alloc {f: null};".repeat(70);
    let text = format!(
        "var a, b, p, q, r, x, y; {allocations} r = p; (*p).f = &a; *q = {{f: &b}}; x = (*r).f; y = (*q).f;"
    );
    check(Pointers::Andersen, &text, "x y", expect!["x: {a}; y: {b}"]);
}

#[test]
fn aliases_cover_accesses_and_calls() {
    check_aliases(
        "one(x) { return 0; } two(x, y) { return 0; }
        main() { var a, b, c, f, h; h = alloc {n: 1, p: &a}; f = input ? one : two; c = &b;
            (*h).n = *((*h).p); f(h); one(0); two(1); missing(&c); return 0; }",
        expect![
            "load {main#0.p}; load {a}; store {main#0.n}; call [one] [a]; call [one] []; call [] []; call [] [b, c]"
        ],
    );
}

#[test]
fn integer_edits_leave_the_constraints_equal() {
    let constraints = |extra: &str| {
        let text = format!(
            "f(n, p) {{ var i, t, q; {extra} i = 0; q = p; q = f(i, &q); *p = input ? q : (*q).next; {extra} return q; }}"
        );
        Constraints::of(
            &read(&text.replacen("var k;", "", 1)).functions["f"].cfg,
            true,
            Detail::Minimal,
        )
    };
    for extra in
        ["i = i + 1;", "n++;", "var k;", "t = 5;", "output *q;", "q = p;", "output f(1, null);"]
    {
        assert_eq!(constraints(extra), constraints(""), "{extra}");
    }
    assert_eq!(constraints("q = p; q = f(7, &q); *p = 1 ? q : (*q).next;"), constraints(""));
    assert_ne!(constraints("p = q;"), constraints(""));
}

#[test]
fn facts_list_the_fields_of_copied_records() {
    let text = "var a, r, h; r = {in: {p: &a}, n: 1}; h = alloc r;";
    check_facts(
        Kind::Andersen,
        Options::default(),
        text,
        expect!["main.h: {main#0}; main.r.in.p: {main.a}; main#0.in.p: {main.a}"],
    );
}

#[test]
fn call_strings_keep_calls_apart_and_clone_the_heap() {
    let text = "wrap(v) { return alloc v; } main() { var a, b, x, y; x = *wrap(&a); y = *wrap(&b); return 0; }";
    check_facts(
        Kind::Andersen,
        with_context("call:1", 0),
        text,
        expect![
            "main.x: {main.a, main.b}; main.y: {main.a, main.b}; wrap.v: {main.a, main.b}; wrap#0: {main.a, main.b}"
        ],
    );
    check_facts(
        Kind::Andersen,
        with_context("call:1", 1),
        text,
        expect![
            "main.x: {main.a}; main.y: {main.b}; wrap.v: {main.a, main.b}; wrap#0[main@1#2]: {main.b}; wrap#0[main@1]: {main.a}"
        ],
    );
}

#[test]
fn receivers_keep_calls_apart() {
    let text = "fill(box, v) { *box = v; return 0; } pass(n, v) { return v; }
        main(n) { var a, b, x, y, z; fill(&x, &a); fill(&y, &b); z = pass(n, &a); return 0; }";
    check_facts(
        Kind::Andersen,
        with_context("object:1", 0),
        text,
        expect![
            "fill.box: {main.x, main.y}; fill.v: {main.a, main.b}; main.x: {main.a}; main.y: {main.b}; main.z: {main.a}; pass.v: {main.a}"
        ],
    );
    check_facts(
        Kind::Andersen,
        with_context("type:1", 0),
        text,
        expect![
            "fill.box: {main.x, main.y}; fill.v: {main.a, main.b}; main.x: {main.a, main.b}; main.y: {main.a, main.b}; main.z: {main.a}; pass.v: {main.a}"
        ],
    );
}

#[test]
fn too_many_contexts_fall_back_and_say_so() {
    let program = read("f(p) { f(p); f(p); return p; } main() { var a, q; q = f(&a); return 0; }");
    let solution = Solution::by(&program, Method::of(Kind::Andersen, with_context("call:40", 0)));
    let q = Root::Variable { function: "main".into(), name: "q".into() };
    assert_eq!(list(&solution.points_to(&q.into())), "{a}");
    assert!(solution.notice.unwrap().contains("context-insensitive"));
}

#[test]
fn cfa_follows_functions_through_fields_and_the_heap() {
    let text = "up() { return 1; } down() { return 2; } stay() { return 0; }
        main() { var r, h, f, g; r = {a: up, b: down}; f = r.a; h = alloc stay; g = *h; return f() + g(); }";
    check_facts(Kind::Cfa, Options::default(), text, expect!["main.f: {up}; main.g: {stay}"]);
    check_facts(
        Kind::Calls,
        Options::default(),
        text,
        expect!["down: {}; main: {stay, up}; stay: {}; up: {}"],
    );
}

#[test]
fn addresses_escape_through_the_result_and_the_parameters() {
    let text =
        "leak(out) { var a, b, c, d; *out = &a; leak(&d); d = alloc &c; return {in: alloc &b}; }
        keep(p) { var e; keep(&e); return 0; }";
    check_facts(
        Kind::Escape,
        Options::default(),
        text,
        expect!["keep: {}; leak: {leak.a, leak.b, leak.c}"],
    );
}

#[test]
fn the_solvers_show_their_steps() {
    let text = "var a, p, q, h; p = &a; h = &q; *h = p; p = *h;";
    check_trace(
        Pointers::Andersen,
        text,
        expect![[r#"
            line 1: a ∈ ⟦p⟧ | (1) | ⟦p⟧ gains {a}
            line 2: q ∈ ⟦h⟧ | (2) | ⟦h⟧ gains {q}
            line 3: c ∈ ⟦h⟧ ⟹ ⟦p⟧ ⊆ ⟦c⟧, for each cell c | (3) | waits for its condition
            line 4: c ∈ ⟦h⟧ ⟹ ⟦c⟧ ⊆ ⟦p⟧, for each cell c | (4) | waits for its condition
            ⟦h⟧ passes its tokens on; worklist [p] |  | 
            line 3: q ∈ ⟦h⟧, so ⟦p⟧ ⊆ ⟦q⟧ | (3) | new edge ⟦p⟧ ⊆ ⟦q⟧
            line 4: q ∈ ⟦h⟧, so ⟦q⟧ ⊆ ⟦p⟧ | (4) | new edge ⟦q⟧ ⊆ ⟦p⟧
            ⟦p⟧ passes its tokens on; worklist [] | (3) | ⟦q⟧ gains {a}, from ⟦p⟧; ⟦q⟧ merged into ⟦p⟧
        "#]],
    );
    check_trace(
        Pointers::Steensgaard,
        text,
        expect![[r#"
            line 1: ⟦p⟧ = ↑⟦a⟧ | (1) | ⟦p⟧ = ↑⟦a⟧
            line 2: ⟦h⟧ = ↑⟦q⟧ | (2) | ⟦h⟧ = ↑⟦q⟧
            line 3: ⟦h⟧ = ↑⟦p⟧ | (3) | ⟦q⟧ merged into ⟦p⟧
            line 4: ⟦h⟧ = ↑⟦p⟧ | (4) | nothing new
        "#]],
    );
}

#[test]
fn a_long_trace_is_cut_off() {
    let text = format!("var p; {}", "p = alloc p;".repeat(3000));
    for &choice in Pointers::ALL {
        let trace = trace(choice, &text);
        assert_eq!((trace.is_complete, trace.steps.len()), (false, 2000));
    }
}

#[test]
fn without_main_a_function_that_is_called_is_no_entry() {
    let text = "make() { var p; p = alloc 0; return p; }
        ping() { make(); return pong(); }
        pong() { return ping(); }";
    check_facts(
        Kind::Andersen,
        with_context("call:1", 1),
        text,
        expect!["make.p: {make#0[ping@1]}"],
    );
}

#[test]
fn a_long_chain_of_copies_needs_no_large_stack() {
    let names: String = (1..=20_000).map(|n| format!(", p{n}")).collect();
    let copies: String = (0..20_000).map(|n| format!("p{} = p{n};", n + 1)).collect();
    let text = format!("var x, p0{names}; p0 = &x; {copies}");
    check(Pointers::Andersen, &text, "p20000", expect!["p20000: {x}"]);
}
