//! The checker's verdicts: programs that it must prove safe, each beside a twin with a fault.

use crate::support::{check, check_pair};

#[test]
fn a_fault_is_said_once() {
    check(
        "main(n) {
           var p, x, a;
           p = null;
           output *p; // error null-dereference
           output *p + 10 / x; // error uninitialized
           output x + 10 / n; // warning division-by-zero
           output 20 / n;
           a = [4 of 0];
           a[n] = 1; // warning out-of-bounds
           return a[n];
         }",
    );
}

#[test]
fn an_excused_value_hides_no_fault_on_another_path() {
    check(
        "main(n) {
           var x, y;
           if (n) y = x; // error uninitialized
           else y = 0;
           return 10 / y; // warning division-by-zero
         }",
    );
}

#[test]
fn unknown_parameters_raise_no_alarm_by_themselves() {
    check(
        "average(a, n, out) { *out = a[n] / n; return (*out).x(1); } // error type-error
         broken(n) { if (n == 0) return 1 / n; return 0; } // error division-by-zero",
    );
}

#[test]
fn broken_code_spoils_only_its_own_statement() {
    check(
        "main() {
           var x, p;
           x = 1 + // error syntax-error
           p = null;
           output 10 / x;
           return *p; // error null-dereference
         }",
    );
}

#[test]
fn a_search_tree() {
    check_pair(
        "insert(t, v) {
           if (t == null) return alloc {left: null, key: v, right: null};
           if (v < (*t).key) (*t).left = insert((*t).left, v);
           else (*t).right = insert((*t).right, v);
           return t;
         }
         least(t) {
           while ((*t).left != null) t = (*t).left;
           return (*t).key;
         }
         main() {
           var t;
           t = insert(null, input);
           while (input) t = insert(t, input);
           return least(t);
         }",
        "while ((*t).left != null) t = (*t).left;\n           return (*t).key;",
        "while (t != null) t = (*t).left;\n return (*t).key; // error null-dereference",
    );
}

#[test]
fn lists() {
    check(
        "cons(v, next) { return alloc {value: v, next: next}; }
         isEmpty(l) { return l == null; }
         reverse(l) {
           var done, rest;
           done = null;
           while (!isEmpty(l)) { rest = (*l).next; (*l).next = done; done = l; l = rest; }
           return done;
         }
         append(slot, v) {
           while (*slot != null) slot = &(**slot).next;
           *slot = cons(v, null);
           return 0;
         }
         main() {
           var l, fast;
           l = cons(1, cons(2, null));
           output (*((*l).next)).value;
           while (input) append(&l, input);
           fast = l;
           while (fast != null && (*fast).next != null) fast = (*((*fast).next)).next;
           return (*reverse(l)).value;
         }",
    );
}

#[test]
fn a_queue_whose_tail_is_set_with_its_head() {
    check(
        "main() {
           var head, tail, node;
           head = null;
           tail = null;
           while (input) {
             node = alloc {value: input, next: null};
             if (head == null) head = node; else (*tail).next = node;
             tail = node;
           }
           return 0;
         }",
    );
}

#[test]
fn an_out_parameter_with_a_status() {
    check_pair(
        "tryRead(out) { if (input < 0) return 0; *out = input; return 1; }
         main() {
           var x;
           if (tryRead(&x)) output x;
           return 0;
         }",
        "if (tryRead(&x)) output x;",
        "if (!tryRead(&x)) output x; // warning uninitialized",
    );
}

#[test]
fn the_same_test_twice() {
    check_pair(
        "main(n) {
           var p, d, ok;
           p = null;
           if (n > 3) { p = alloc 1; d = 2; }
           ok = n != 7;
           if (ok) output 1 / (n - 7);
           if (n > 5) output *p / d;
           return 0;
         }",
        "if (n > 5) output *p / d;",
        "if (n > 2) output *p; // warning null-dereference",
    );
}

#[test]
fn a_callee_that_validates_its_argument() {
    check(
        "require(holds) { if (!holds) error 1; return 0; }
         checkIndex(a, i) { if (i < 0 || i >= #a) error i; return i; }
         main(n, i) {
           var a;
           require(n > 0);
           a = [n of 0];
           checkIndex(a, i);
           return a[i] / n;
         }",
    );
}

#[test]
fn the_books_spelling_of_negation() {
    check(
        "main(n) {
           var p;
           p = null;
           if (n > 0) p = alloc n;
           if ((p == null) == 0) output *p;
           if ((n > 0) * (9 > n)) output 9 / n;
           return 0;
         }",
    );
}

#[test]
fn strides_and_remainders() {
    check(
        "main(n, h) {
           var a, b, i;
           a = [10 of 1];
           for (i : 0 .. 10 by 2) output a[i] / a[i + 1];
           if (n < 1) error n;
           b = [n of 0];
           for (i : 0 .. n) b[(i + 1) % n] = b[n - 1 - i];
           return b[(h % n + n) % n] / (h * h + 1);
         }",
    );
}

#[test]
fn a_dangling_pointer_in_the_heap() {
    check_pair(
        "keep(box) { var x; x = 1; *box = &x; output **box; *box = alloc 2; return 0; }
         main() {
           var box;
           box = alloc null;
           keep(box);
           return **box;
         }",
        "*box = alloc 2; return 0; }\n         main() {\n           var box;\n           box = alloc null;\n           keep(box);\n           return **box;",
        "return 0; }\n main() { var box; box = alloc null; keep(box); return **box; // error dangling-pointer",
    );
}

#[test]
fn a_call_may_undo_a_guard() {
    check(
        "cut(l) { (*l).next = null; return 0; }
         main() {
           var l;
           l = null;
           while (input) l = alloc {next: l};
           if (l != null && (*l).next != null) {
             cut(l);
             l = (*((*l).next)).next; // error null-dereference
           }
           return 0;
         }",
    );
}

#[test]
fn an_operand_is_read_before_a_later_call_changes_it() {
    check(
        "clear(p) { *p = 0; return 0; }
         main() {
           var x;
           x = 1;
           output 1 / (x + clear(&x));
           return 1 / x; // error division-by-zero
         }",
    );
}

#[test]
fn a_recursion_on_constants_is_followed_call_by_call() {
    check_pair(
        "ways(n) { if (n < 2) return 1; return ways(n - 1) + ways(n - 2); }
         main() { return [1, 2][ways(12) - 232]; }",
        "232]; }",
        "231]; } // warning out-of-bounds",
    );
}

#[test]
fn what_leaks_past_a_limit_is_still_checked() {
    let (deep, path) = (|inner: &str| "{a: ".repeat(9) + inner + &"}".repeat(9), ".a".repeat(9));
    let has = |text: String, line, code| {
        let document = crate::support::open(&text);
        let found = document.current().diagnostics().list;
        assert!(
            found
                .iter()
                .any(|it| (document.current().line_number(it.span), it.code) == (line, code)),
            "{found:?}"
        );
    };
    has(
        format!(
            "invert(n) {{ return 1 / n; }}\nchoose() {{ return invert; }}
                 main(n) {{ var r; r = {}; if (n) invert(1); return r{path}()(0); }}",
            deep("choose")
        ),
        1,
        tip_ide::Code::DivisionByZero,
    );
    has(
        format!(
            "main(n) {{ var r, box, x; x = 1; box = alloc null;
                   if (n) r = {0}; else *box = &x;
                   r = {0}; n = *(r{path}); *box = null; *n = 0;
                   return 1 / x; }}",
            deep("box")
        ),
        4,
        tip_ide::Code::DivisionByZero,
    );
}

#[test]
fn without_main_only_the_functions_that_nothing_calls_are_entries() {
    check("half(n) { assert n > 0; return n / 2; }\nclient() { return half(4); }");
}

#[test]
fn pointers_into_one_block_are_ordered_and_others_are_not() {
    check(
        "main(n) {
           var t, u, p;
           if (n < 1) error n;
           t = malloc(n);
           u = malloc(n);
           p = t;
           while (p < t + n) { *p = 1; p = p + 1; }
           assert !(t < u) && !(t >= u);
           return t[n - 1];
         }",
    );
}

#[test]
fn mutual_recursion() {
    check(
        "even(n) { if (n == 0) return 1; return odd(n - 1); }
         odd(n) { if (n == 0) return 0; return even(n - 1); }
         main(n) { return [5, 6][even(n)]; }",
    );
}

#[test]
fn a_repeated_element_does_not_see_the_result_of_the_round_before() {
    check(
        "next(p) { *p = *p + 98; return *p; }
         rest() { var i; i = getuchar() % 4 + 1; return 9 % (i * i); }
         main() {
           var x, n;
           x = 1;
           n = 2;
           output #[n of 8 / rest()]; // warning division-by-zero
           output #[getuchar() % 4 + 1 of next(&x)];
           return 1 / (x - 197); // warning division-by-zero
         }",
    );
}

#[test]
fn a_guard_on_the_divisor_as_a_whole() {
    for divisor in ["a + b", "a / 2", "a % 10", "a * a - b * b"] {
        check_pair(
            &format!(
                "main(a, b) {{
                   if ({divisor} == 0) return 0;
                   return 100 / ({divisor});
                 }}"
            ),
            &format!("return 100 / ({divisor});"),
            &format!("a = a + input; return 100 / ({divisor}); // warning division-by-zero"),
        );
    }
}

#[test]
fn a_remainder_tells_of_its_dividend() {
    check(
        "main(n) {
           if (n % 2 == 1) assert n > 0;
           if (n % 2 != 0) output 1 / n;
           if (n / 4 > 1) assert n >= 8;
           if (n % 2 == 0) output 1 / (n + 1);
           if (n % 3 == 0) output 1 / n; // warning division-by-zero
           return 0;
         }",
    );
}

#[test]
fn a_field_too_deep_to_follow_is_not_trusted() {
    let (record, path) = ("{a: ".repeat(12) + "0" + &"}".repeat(12), ".a".repeat(12));
    let text = format!("main() {{ var r, p; r = {record}; p = &r{path}; return 1 / *p; }}");
    let found = crate::support::open(&text).current().diagnostics().list;
    assert!(found.iter().any(|it| it.code == tip_ide::Code::DivisionByZero), "{found:?}");
}

#[test]
fn the_zero_from_a_missing_return_is_no_proved_pointer() {
    let text = "make(n) { if (n) return alloc 1; } main(n) { return *make(n); }";
    assert_eq!(crate::support::open(text).current().diagnostics().checks.proved, 0);
}
