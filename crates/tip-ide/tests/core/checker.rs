//! The checker's verdicts: programs that it must prove safe, each beside a twin with a fault.

use crate::support::check;

/// Checks the safe program, and then the one in which `right` has become `wrong`, which brings its marks along.
#[track_caller]
fn check_pair(safe: &str, right: &str, wrong: &str) {
    assert!(safe.contains(right));
    check(safe);
    check(&safe.replacen(right, wrong, 1));
}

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
fn selection_sort() {
    check_pair(
        "smallest(a, from) {
           var i, best;
           best = from;
           for (i : from + 1 .. #a)
             if (a[i] < a[best]) best = i;
           return best;
         }
         swap(a, i, j) { var t; t = a[i]; a[i] = a[j]; a[j] = t; return 0; }
         main(n) {
           var a, i;
           if (n < 0) error n;
           a = [n of input];
           for (i : 0 .. n) swap(a, i, smallest(a, i));
           return 0;
         }",
        "#a)\n             if (a[i] < a[best]) best = i;",
        "#a + 1)\n if (a[i] < a[best]) best = i; // warning out-of-bounds",
    );
}

#[test]
fn insertion_sort() {
    check_pair(
        "main(n) {
           var a, i, j, key;
           if (n < 0) error n;
           a = [n of input];
           for (i : 1 .. n) {
             key = a[i];
             j = i - 1;
             while (j >= 0 && a[j] > key) {
               a[j + 1] = a[j];
               j--;
             }
             a[j + 1] = key;
           }
           return 0;
         }",
        "j >= 0 && a[j] > key) {",
        "j >= 0 and a[j] > key) { // warning out-of-bounds",
    );
}

#[test]
fn quicksort() {
    check(
        "partition(a, lo, hi) {
           var i, j, t;
           i = lo;
           for (j : lo .. hi) {
             if (a[j] < a[hi]) { t = a[i]; a[i] = a[j]; a[j] = t; i++; }
           }
           t = a[i]; a[i] = a[hi]; a[hi] = t;
           return i;
         }
         sort(a, lo, hi) {
           var p;
           if (lo >= hi) return 0;
           p = partition(a, lo, hi);
           sort(a, lo, p - 1);
           return sort(a, p + 1, hi);
         }
         main(n) { if (n < 0) error n; return sort([n of input], 0, n - 1); }",
    );
}

#[test]
fn merge_sort() {
    check(
        "merge(a, b) {
           var r, i, j, k;
           r = [#a + #b of 0];
           i = 0; j = 0; k = 0;
           while (i < #a && j < #b) {
             if (a[i] < b[j]) { r[k] = a[i]; i++; } else { r[k] = b[j]; j++; }
             k++;
           }
           while (i < #a) { r[k] = a[i]; i++; k++; }
           while (j < #b) { r[k] = b[j]; j++; k++; }
           return r;
         }
         slice(a, from, to) {
           var r, i;
           r = [to - from of 0];
           for (i : from .. to) r[i - from] = a[i];
           return r;
         }
         sort(a) {
           if (#a < 2) return a;
           return merge(sort(slice(a, 0, #a / 2)), sort(slice(a, #a / 2, #a)));
         }
         main(n) { if (n < 0) error n; return #sort([n of input]); }",
    );
}

#[test]
fn recursive_search() {
    check_pair(
        "find(a, key, lo, hi) {
           var mid;
           if (lo >= hi) return -1;
           mid = lo + (hi - lo) / 2;
           if (a[mid] == key) return mid;
           return a[mid] < key ? find(a, key, mid + 1, hi) : find(a, key, lo, mid);
         }
         main(n) {
           var a, at;
           if (n < 0) error n;
           a = [n of input];
           at = find(a, 5, 0, n);
           if (at >= 0) output a[at];
           return 0;
         }",
        "if (at >= 0) output a[at];",
        "output a[at]; // warning out-of-bounds",
    );
}

#[test]
fn a_matrix_of_unknown_size() {
    check_pair(
        "main(rows, columns) {
           var m, i, j;
           if (rows < 0 || columns < 0) error 0;
           m = [rows of [columns of 0]];
           for (i : 0 .. rows) for (j : 0 .. columns)
             m[i][j] = 1;
           for (i : 0 .. #m) for (j : 0 .. #m[i]) output m[i][j];
           return 0;
         }",
        "m[i][j] = 1;",
        "m[i][j + 1] = 1; // warning out-of-bounds",
    );
}

#[test]
fn a_stack_in_a_record() {
    check_pair(
        "push(s, v) {
           if ((*s).top >= #(*s).items) return 0;
           (*s).items[(*s).top] = v;
           (*s).top++;
           return 1;
         }
         pop(s) {
           if ((*s).top == 0) return 0;
           (*s).top--;
           return (*s).items[(*s).top];
         }
         main(n) {
           var s;
           if (n < 0) error n;
           s = alloc {items: [n of 0], top: 0};
           while (input) { if (input) push(s, input); else output pop(s); }
           return 0;
         }",
        ">= #(*s).items) return 0;\n           (*s).items[(*s).top] = v;",
        "> #(*s).items) return 0;\n (*s).items[(*s).top] = v; // warning out-of-bounds",
    );
}

#[test]
fn a_pointer_that_runs_to_an_end() {
    check_pair(
        "main(n) {
           var t, p, end, sum;
           if (n < 0) error n;
           t = malloc(n);
           end = t + n;
           p = t;
           while (p != end) { *p = input; p = p + 1; }
           sum = 0;
           while (p != t) { p = p - 1; sum = sum + *p; }
           return sum;
         }",
        "p = p - 1; sum = sum + *p; }",
        "sum = sum + *p; p = p - 1; } // warning out-of-bounds",
    );
}

#[test]
fn a_block_filled_backward_or_from_its_own_cells() {
    check_pair(
        "main(n) {
           var t, f, i;
           if (n < 2) error n;
           t = malloc(n);
           i = n;
           while (i > 0) { i--; t[i] = i; }
           f = malloc(n);
           f[0] = t[0];
           f[1] = t[n - 1];
           for (i : 2 .. n) f[i] = f[i - 1] + f[i - 2];
           return f[n - 1];
         }",
        "f[i - 1] + f[i - 2];",
        "f[i]; // warning uninitialized",
    );
}

#[test]
fn a_block_filled_by_a_callee() {
    check(
        "fill(t, n) { var i; for (i : 0 .. n) t[i] = input; return 0; }
         make(n) { var t; t = malloc(n); fill(t, n); return t; }
         sum(t, n) { var i, s; s = 0; for (i : 0 .. n) s = s + t[i]; return s; }
         main(n) { if (n < 0) error n; return sum(make(n), n); }",
    );
}

#[test]
fn only_the_filled_part_is_read() {
    check(
        "main(n) {
           var t, count, i;
           if (n < 0) error n;
           t = malloc(n);
           count = 0;
           while (count < n && input) { t[count] = input; count++; }
           for (i : 0 .. count) output t[i];
           return 0;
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
        "if (!tryRead(&x)) output x; // error uninitialized",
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
