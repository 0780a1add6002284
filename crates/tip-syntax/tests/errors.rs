//! What a syntax error says, and what survives around it.

use expect_test::{Expect, expect};
use tip_syntax::ast::{Function, Stmt, StmtId};
use tip_syntax::{ParseOptions, parse, split};

fn outline(function: &Function, stmts: impl Iterator<Item = StmtId>) -> String {
    let show = |id: StmtId| match &function[id] {
        Stmt::Block(_) => format!("{{{}}}", outline(function, function[id].children())),
        stmt if stmt.children().next().is_some() => {
            format!("{} {}", function.print_stmt(id), outline(function, stmt.children()))
        }
        _ => function.print_stmt(id),
    };
    stmts.map(show).collect::<Vec<_>>().join("; ")
}

/// Each function as it was read, and then its errors.
fn read(text: &str) -> String {
    let mut out = String::new();
    for item in split(text).items {
        let parsed = parse(&item.text(text), item.is_implicit, &ParseOptions::default());
        out += &format!(
            "{}: {}\n",
            item.key,
            outline(&parsed.function, parsed.function.body.iter().copied())
        );
        for error in parsed.errors {
            let span = item.to_file(error.span);
            out += &format!(
                "  line {} «{}» {}\n",
                text[..span.start].split('\n').count(),
                &text[span],
                error.message
            );
        }
    }
    out
}

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&read(text));
}

/// Puts each line between two good statements, which must both survive.
fn check_lines(lines: &[&str], expected: Expect) {
    let mut messages = String::new();
    for line in lines {
        let found = read(&format!("f() {{\n  a = 1;\n  {line}\n  b = 2;\n}}"));
        let (body, errors) = found.split_once('\n').unwrap();
        assert!(
            body.starts_with("f: a = 1; ") && body.ends_with("; b = 2")
                || body == "f: a = 1; b = 2",
            "{found}"
        );
        messages += &format!("{line}\n{}", errors.replace("line 3 ", ""));
    }
    expected.assert_eq(&messages);
}

#[test]
fn half_typed_statements() {
    let lines = [
        "x",
        "x =",
        "x = 1",
        "x = 1 +",
        "x = (1 + 2",
        "x = g(1,",
        "x = [1, 2",
        "x = {f:",
        "x = {f: 1",
        "x = r.",
        "*p",
        "var",
        "var x,",
        "output",
        "return",
        "if",
        "if (",
        "if (x >",
        "while (x",
        "for (i :",
        "for (i : 0 ..",
        "x = y ? 1",
    ];
    check_lines(
        &lines,
        expect![[r#"
        x
          «x» missing `=` and a value: an expression alone is not a statement
        x =
          «=» missing an expression after `=`
        x = 1
          «1» missing `;` after `1`
        x = 1 +
          «+» missing an expression after `+`
        x = (1 + 2
          «2» missing `)` after `2`
        x = g(1,
          «,» missing an expression after `,`
        x = [1, 2
          «2» missing `]` after `2`
        x = {f:
          «:» missing an expression after `:`
        x = {f: 1
          «1» missing `}` after `1`
        x = r.
          «.» missing a name after `.`
        *p
          «*p» missing `=` and a value: an expression alone is not a statement
        var
          «var» missing a name after `var`
        var x,
          «,» missing a name after `,`
        output
          «output» missing an expression after `output`
        return
          «return» missing an expression after `return`
        if
          «if» missing `(` and a condition after `if`
        if (
          «(» missing an expression after `(`
        if (x >
          «>» missing an expression after `>`
        while (x
          «x» missing `)` after `x`
        for (i :
          «:» missing an expression after `:`
        for (i : 0 ..
          «..» missing an expression after `..`
        x = y ? 1
          «1» missing `:` and an expression after `1`
    "#]],
    );
}

#[test]
fn one_wrong_token() {
    let lines = [
        "x = 1 + ;",
        "x = (1 + 2;",
        "x = g(1 2);",
        "x = 1 2;",
        "x = 1);",
        "x == 1;",
        "x + 1;",
        "x = 1 y = 2;",
        ";",
        "if (x = 1) y = 2;",
        "if (x > ) y = 2;",
        "var x y;",
        "var error;",
        "output ;",
        "else y = 2;",
        "x = a[1;",
    ];
    check_lines(
        &lines,
        expect![[r#"
        x = 1 + ;
          «+» missing an expression after `+`
        x = (1 + 2;
          «2» missing `)` after `2`
        x = g(1 2);
          «1» missing `,` after `1`
        x = 1 2;
          «1» missing an operator after `1`
        x = 1);
          «)» unexpected `)`
        x == 1;
          «==» `==` compares; to assign, write `=`
        x + 1;
          «x + 1» missing `=` and a value: an expression alone is not a statement
        x = 1 y = 2;
          «1» missing `;` after `1`
        ;
          «;» unexpected `;`
        if (x = 1) y = 2;
          «=» `=` assigns; to compare, write `==`
        if (x > ) y = 2;
          «>» missing an expression after `>`
        var x y;
          «x» missing `,` after `x`
        var error;
          «error» `error` is a reserved word and cannot be a name
        output ;
          «output» missing an expression after `output`
        else y = 2;
          «else» this `else` has no `if` before it
        x = a[1;
          «1» missing `]` after `1`
    "#]],
    );
}

#[test]
fn habits_from_other_languages() {
    let lines = [
        "x += 1;",
        "x := 1;",
        "var x = 1;",
        "int x;",
        "x = p->f;",
        "if x > 0 { y = 1; }",
        "break;",
        "output \"hi\";",
        "for (i = 0; i < 3; i++) { y = i; }",
    ];
    check_lines(
        &lines,
        expect![[r#"
        x += 1;
          «+=» TIP has no `+=`; write `x = x + …`
        x := 1;
          «:=» assignment is `=`, not `:=`
        var x = 1;
          «=» a declaration takes no value; write `var x; x = …;`
        int x;
          «int» `int` is not a keyword; did you mean `var`?
        x = p->f;
          «->» TIP has no `->`; write `(*p).field`
        if x > 0 { y = 1; }
          «if x > 0» missing `(` and `)` around the condition of `if`
        break;
          «break» TIP has no `break`
        output "hi";
          «"» TIP has no strings or characters
        for (i = 0; i < 3; i++) { y = i; }
          «for (i = 0; i < 3; i++)» a `for` loop is written `for (i : 0 .. n)`
    "#]],
    );
}

#[test]
fn mistyped_keywords() {
    let lines = [
        "While (x) { y = 1; }",
        "whle (x > 0) y = 1;",
        "retrun x;",
        "Var x;",
        "if (x) { } Else { y = 1; }",
        "ouptut 1;",
    ];
    check_lines(
        &lines,
        expect![[r#"
        While (x) { y = 1; }
          «While» `While` is not a keyword; did you mean `while`?
        whle (x > 0) y = 1;
          «whle» `whle` is not a keyword; did you mean `while`?
        retrun x;
          «retrun» `retrun` is not a keyword; did you mean `return`?
        Var x;
          «Var» `Var` is not a keyword; did you mean `var`?
        if (x) { } Else { y = 1; }
          «Else» `Else` is not a keyword; did you mean `else`?
        ouptut 1;
          «ouptut» `ouptut` is not a keyword; did you mean `output`?
    "#]],
    );
}

#[test]
fn signs_pasted_from_slides() {
    check_lines(
        &["x = 1 − 2;", "∗p = 1;", "if (x ≤ 1) y = 1;", "while (x ≠ 1) { }", "x = $;", "/* open"],
        expect![[r#"
        x = 1 − 2;
          «−» `−` is a minus sign (U+2212), which TIP does not have; write `-`
        ∗p = 1;
          «∗» `∗` is an asterisk operator (U+2217), which TIP does not have; write `*`
        if (x ≤ 1) y = 1;
          «≤» `≤` is a less-than-or-equal sign (U+2264), which TIP does not have; write `<=`
        while (x ≠ 1) { }
          «≠» `≠` is a not-equal sign (U+2260), which TIP does not have; write `!=`
        x = $;
          «$» the character `$` (U+0024) is no part of TIP
        /* open
          «/* open» missing `*/`: this comment is never closed
    "#]],
    );
}

#[test]
fn an_unclosed_brace_ends_with_its_indentation() {
    check(
        "f() {\n  if (x) {\n    y = 1;\n  return y;\n}\ng() {\n  return 2;\n}",
        expect![[r#"
        f: if (x) {y = 1}; return y
          line 2 «{» missing `}`: this block is never closed
        g: return 2
    "#]],
    );
    check(
        "f() {\n  y = 1;\n\ng() {\n  return 2;\n}",
        expect![[r#"
        f: y = 1
          line 1 «{» missing `}`: this block is never closed
        g: return 2
    "#]],
    );
}

#[test]
fn a_surplus_brace_does_not_end_the_function() {
    check(
        "f() {\n  while (x)\n    y = 1;\n  }\n  return y;\n}\ng() { return 2; }",
        expect![[r#"
        f: while (x) y = 1; return y
          line 4 «}» this `}` closes nothing: a `{` is missing above it
        g: return 2
    "#]],
    );
}

#[test]
fn half_typed_headers() {
    check(
        "f(a, {\n  return a;\n}",
        expect![[r#"
        f: return a
          line 1 «,» missing a name after `,`
    "#]],
    );
    check(
        "f(a)\n  return a;\n}",
        expect![[r#"
        f: return a
          line 1 «)» missing `{` after `)`
    "#]],
    );
    check(
        "f {\n  return 1;\n}",
        expect![[r#"
        f: return 1
          line 1 «f» missing `()` after `f`
    "#]],
    );
    check(
        "g(a\nmain() { return 1; }",
        expect![[r#"
        main: return 1
        main#2: …
          line 1 «a» missing `)` after `a`
    "#]],
    );
    check(
        "int main(int n) { return n; }",
        expect![[r#"
        main: return n
          line 1 «int» missing `,` after `int`
        main#2: …
          line 1 «int» unexpected `int`
    "#]],
    );
}

#[test]
fn loose_statements_around_functions_form_main() {
    check(
        "var x;\nf() { return 1; }\nx = f(;\nwhile (x) { x = 0; }",
        expect![[r#"
        f: return 1
        main: var x; …; while (x) {x = 0}
          line 3 «(» missing `)` after `(`
    "#]],
    );
}
