//! A snippet with no function and no `var` declares its names by using them.

use tip_ide::Severity;
use tip_interp::{Limits, run_on};
use tip_syntax::{Edit, Span};

use crate::actions::check;
use crate::open;

/// The parameters, the other variables, and the codes of all diagnostics above a hint.
fn read(text: &str) -> String {
    let document = open(text);
    let snapshot = document.current();
    let ast = snapshot.function("main").unwrap().ast();
    let names: Vec<&str> = ast.decls.values().map(|name| name.as_str()).collect();
    let (params, locals) = names.split_at(ast.params.len());
    let found = snapshot.diagnostics().list.into_iter().filter(|it| it.severity != Severity::Hint);
    let codes: String = found.map(|it| format!(" {}", it.code.name())).collect();
    format!("({}) [{}]{codes}", params.join(" "), locals.join(" "))
}

#[test]
fn a_name_that_is_read_first_is_a_parameter() {
    assert_eq!(read("i = 0; while (i < n) i = i + step;"), "(n step) [i]");
    assert_eq!(read("x = x + 1; y++; z = 1;"), "(x y) [z]");
    assert_eq!(read("for (i : i .. 3) {} for (j : [1]) output j;"), "(i) [j]");
    assert_eq!(read("p = &x; *p = 1; output x;"), "() [p x]");
    assert_eq!(read("if (c) x = 1; output x;"), "(c) [x] uninitialized");
}

#[test]
fn functions_and_built_in_values_are_not_declared() {
    assert_eq!(read("x = getuchar() + true + lire; open = 1;"), "() [x open]");
    assert_eq!(read("x = f(y);"), "(y) [x] undeclared-name");
    assert_eq!(read("x = half +\noutput x;"), "() [x] syntax-error");
}

#[test]
fn one_var_or_function_ends_it() {
    let mut document = open("x = 1;");
    for (addition, errors) in [(" var y;", 1), ("", 0), (" f() { return 0; }", 1), ("", 0)] {
        document.replace(Span::new(6, document.current().text().len()), addition);
        assert_eq!(document.current().source_errors().len(), errors, "{addition}");
    }
}

#[test]
fn a_parameter_that_is_used_as_a_pointer_is_explained() {
    assert_eq!(
        open("*p = 1;").current().diagnostics().list[0].message,
        "this has type `int`, but `*` needs `↑α`; `p` is read before it is set, so it is an integer parameter of the snippet"
    );
}

#[test]
fn the_parameters_take_the_first_inputs() {
    let bodies = open("output input; output b - a;").current().bodies();
    let outcome = run_on(&bodies, &[7, 2, 1].map(Into::into), &Limits::default());
    assert_eq!(outcome.output, [1, 5, 0].map(Into::into));
}

#[test]
fn rewrites_add_no_var_and_keep_the_parameters() {
    check("Normalize", "$0output a * b + c;\n", "t1 = a * b;\noutput t1 + c;\n");
    check("Init", "if (c) x = 1;\noutput $0x;", "x = 0;\nif (c) x = 1;\noutput x;");
    check("Remove the v", "$0x = 1; x = 2; output 2;", "output 2;");
    check("Normalize", "$0output a + b * c;", "");
    check("Remove the a", "$0x = n; output m;", "");
}

#[test]
fn a_variable_can_be_renamed() {
    let text = "x = x + 1; output x;";
    let edits = open(text).current().rename(0, "y").unwrap();
    assert_eq!(Edit::apply_all(&edits, text), "y = y + 1; output y;");
}
