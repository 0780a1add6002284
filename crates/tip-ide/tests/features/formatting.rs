use tip_syntax::Edit;
use tip_syntax::format::Unformatted;

use crate::open;

pub fn formatted(text: &str) -> Result<String, Unformatted> {
    open(text).current().format("  ").map(|edits| Edit::apply_all(&edits, text))
}

#[track_caller]
fn check(text: &str, expected: &str) {
    for newline in ["\n", "\r\n", "\r"] {
        let [text, expected] =
            [&format!("{text}\n"), expected].map(|text| text.replace('\n', newline));
        assert_eq!(formatted(&text).as_ref(), Ok(&expected));
        assert_eq!(open(&expected).current().format("  "), Ok(Vec::new()));
    }
}

#[test]
fn lays_out_functions_and_blocks() {
    check(
        "  f( a,b )poly\n{if(a){}\nelse if(b){a=1;}else\n{while(a)a --;}return a;}g(){}",
        "f(a, b) poly {\n  if (a) {} else if (b) {\n    a = 1;\n  } else {\n    while (a) a--;\n  }\n  return a;\n}\n\ng() {}\n",
    );
    check(
        "if(a)\nx=1;else y=2;for(i:0..n by 2)if(a)f();",
        "if (a)\n  x = 1;\nelse y = 2;\nfor (i : 0 .. n by 2)\n  if (a) f();\n",
    );
}

#[test]
fn spaces_expressions() {
    check("* p . f=a [ 1 ]*- ( b )+# c-1;", "*p.f = a[1] * -(b) + #c - 1;\n");
    check("x=a?{ f :[ 1,2 ] }:alloc[n of not a];", "x = a ? {f: [1, 2]} : alloc [n of not a];\n");
    check(
        "x=- -a- -1;p=& &x;assert(x);assert  (x);output(x);",
        "x = - -a - -1;\np = & &x;\nassert(x);\nassert (x);\noutput (x);\n",
    );
}

#[test]
fn keeps_breaks_in_expressions() {
    check("x={\na:f(1,\n2),\nb:2\n};", "x = {\n  a: f(1,\n    2),\n  b: 2\n};\n");
    check("if(a&&\nb){x=1+\n2;}", "if (a &&\n    b) {\n  x = 1 +\n    2;\n}\n");
}

#[test]
fn keeps_single_blank_lines() {
    check(
        "\n\nf(){\n\nvar x;\n\n\n\nx=1;\n\n}\n// g\ng(){}\n\n",
        "f() {\n  var x;\n\n  x = 1;\n}\n\n// g\ng() {}\n",
    );
}

#[test]
fn keeps_every_comment() {
    check(
        "f()// a\n{// b  \n/* c */x=/* d */1;/* e */y=2;\n// f\n}// g",
        "f() // a\n{ // b\n  /* c */ x = /* d */ 1; /* e */\n  y = 2;\n  // f\n} // g\n",
    );
    check(
        "if(a){}// a\nelse f(/* b */1/* c */,// d\n2);",
        "if (a) {} // a\nelse f(/* b */ 1 /* c */, // d\n  2);\n",
    );
    check(" /* a\n   b */", "/* a\n   b */\n");
}

#[test]
fn a_line_with_an_allowance_stays_one_line() {
    check(
        "x=1/a;y=1/b;// tip: allow division-by-zero",
        "x = 1 / a; y = 1 / b; // tip: allow division-by-zero\n",
    );
    check(
        "// tip: allow uninitialized\nif(a){x=b;}\nelse{x=c;}",
        "// tip: allow uninitialized\nif (a) { x = b; }\nelse {\n  x = c;\n}\n",
    );
}

#[test]
fn leaves_a_broken_file_alone() {
    assert!(matches!(formatted("f(){x=1;}g(){x=;}"), Err(Unformatted::Syntax(14..=15, _))));
    assert!(matches!(formatted("x=1; /* open"), Err(Unformatted::Syntax(..))));
    assert_eq!(formatted(""), Ok(String::new()));
}

#[test]
fn a_comment_may_hold_a_nul() {
    check("// a\0b\nf(){return/*\0*/1;}", "// a\0b\nf() {\n  return /*\0*/ 1;\n}\n");
}

#[test]
fn an_if_that_a_comment_parts_from_its_else_is_indented() {
    check(
        "if(a){}else // why\nif(b){x=1;}else{}",
        "if (a) {} else // why\n  if (b) {\n    x = 1;\n  } else {}\n",
    );
    check(
        "if(a)x=1;else\n/* why */\nif(b)x=2;",
        "if (a) x = 1;\nelse\n  /* why */\n  if (b) x = 2;\n",
    );
    check(
        "if(a){}else\nif(1/b){} // tip: allow assertion",
        "if (a) {} else\n  if (1 / b) {} // tip: allow assertion\n",
    );
    check("if(a){}else /* why */ if(b){x=1;}", "if (a) {} else /* why */ if (b) {\n  x = 1;\n}\n");
    check("if(a){}else\nif(b){}", "if (a) {} else if (b) {}\n");
}
