//! Programs over arrays and blocks that the checker must prove safe, each beside a twin with a fault.

use crate::support::{check, check_pair};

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
        "f[i]; // error uninitialized",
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
fn a_guard_on_a_computed_index() {
    for index in ["i + k", "i * k + 1", "i / 2 - k"] {
        check_pair(
            &format!(
                "main(n, i, k) {{
                   var a;
                   if (n < 0) error 1;
                   a = [n of 0];
                   if ({index} >= 0 && {index} < n) output a[{index}];
                   return 0;
                 }}"
            ),
            &format!("output a[{index}];"),
            &format!("{{ k = k + input; output a[{index}]; }} // warning out-of-bounds"),
        );
    }
}

#[test]
fn all_rows_are_as_long_as_the_first() {
    check_pair(
        "total(grid) {
           var i, j, sum;
           sum = 0;
           for (i : 0 .. #grid) for (j : 0 .. #grid[0]) sum = sum + grid[i][j];
           return sum;
         }
         main(rows, columns) {
           var grid;
           if (rows < 1 || columns < 1) error 1;
           grid = [rows of [columns of 0]];
           while (input) grid = [rows of [columns of 1]];
           return total(grid);
         }",
        "grid[i][j];",
        "grid[i][j + 1]; // warning out-of-bounds",
    );
}

#[test]
fn a_table_filled_by_diagonals() {
    check_pair(
        "main(n) {
           var best, span, low, cut;
           if (n < 1) error 1;
           best = [n of [n of 0]];
           for (span : 1 .. n)
             for (low : 0 .. n - span)
               for (cut : low .. low + span)
                 best[low][low + span] = best[low][cut] + best[cut + 1][low + span];
           return best[0][n - 1];
         }",
        "best[cut + 1][low + span];",
        "best[cut + 2][low + span]; // warning out-of-bounds",
    );
}
