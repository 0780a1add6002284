//! `null` and `points-to`.

use expect_test::expect;

use crate::check;

#[test]
fn null_follows_copies_stores_and_tests() {
    let source = "main() { var p, q; p = alloc null; q = *p; if (q != null) output *q; q = malloc; return 0; }";
    check(
        "null branches",
        source,
        expect![[r#"
        var p, q                 {p ↦ maybe-uninitialized, q ↦ maybe-uninitialized}
        p = alloc null           {p ↦ non-null, q ↦ maybe-uninitialized, alloc@1 ↦ maybe-null}
        q = *p                   {p ↦ non-null, q ↦ maybe-null, alloc@1 ↦ maybe-null}
        q != null                {p ↦ non-null, q ↦ maybe-null, alloc@1 ↦ maybe-null}
        output *q                {p ↦ non-null, q ↦ non-null, alloc@1 ↦ maybe-null}
        q = malloc               {p ↦ non-null, q ↦ non-null, alloc@1 ↦ maybe-null, alloc@1#2 ↦ maybe-uninitialized}
        return 0                 {p ↦ non-null, q ↦ non-null, alloc@1 ↦ maybe-null, alloc@1#2 ↦ maybe-uninitialized}
    "#]],
    );
}

#[test]
fn a_callee_changes_the_callers_cells() {
    let source = "set(slot, to) { *slot = to; return 0; }
        main() { var p; p = alloc 1;
        set(&p, alloc 2); return 0; }";
    check(
        "null",
        source,
        expect![[r#"
        main:
        var p                    {p ↦ maybe-uninitialized}
        p = alloc 1              {p ↦ non-null, alloc@2 ↦ non-null}
        set(&p, alloc 2)         {p ↦ maybe-uninitialized, alloc@2 ↦ non-null, alloc@3 ↦ non-null}
        return 0                 {p ↦ maybe-uninitialized, alloc@2 ↦ non-null, alloc@3 ↦ non-null}
        set:
        *slot = to               {slot ↦ maybe-null, to ↦ maybe-null}
        return 0                 {slot ↦ maybe-null, to ↦ maybe-null}
    "#]],
    );
    check(
        "null context=call:1",
        source,
        expect![[r#"
        main: [start]
        var p                    {p ↦ maybe-uninitialized}
        p = alloc 1              {p ↦ non-null, alloc@2 ↦ non-null}
        set(&p, alloc 2)         {p ↦ non-null, alloc@2 ↦ non-null, alloc@3 ↦ non-null}
        return 0                 {p ↦ non-null, alloc@2 ↦ non-null, alloc@3 ↦ non-null}
        set: [main@3]
        *slot = to               {slot ↦ non-null, to ↦ non-null, main.p ↦ non-null}
        return 0                 {slot ↦ non-null, to ↦ non-null, main.p ↦ non-null}
    "#]],
    );
    check(
        "points-to context=call:1",
        source,
        expect![[r#"
        main: [start]
        var p                    {p ↦ {}}
        p = alloc 1              {p ↦ {alloc@2}, alloc@2 ↦ {}}
        set(&p, alloc 2)         {p ↦ {alloc@2, alloc@3}, alloc@2 ↦ {}, alloc@3 ↦ {}}
        return 0                 {p ↦ {alloc@2, alloc@3}, alloc@2 ↦ {}, alloc@3 ↦ {}}
        set: [main@3]
        *slot = to               {slot ↦ {main.p}, to ↦ {alloc@3}, main.p ↦ {alloc@2, alloc@3}}
        return 0                 {slot ↦ {main.p}, to ↦ {alloc@3}, main.p ↦ {alloc@2, alloc@3}}
    "#]],
    );
}

#[test]
fn fields_are_kept_apart() {
    let source = "main() { var a, r, p; r = {x: &a, y: null};
        p = alloc r;
        (*p).y = &(*p).x; r.x = null; a = *((*p).x); return 0; }";
    check(
        "points-to",
        source,
        expect![[r#"
        var a, r, p              {a ↦ {}, r ↦ {}, p ↦ {}}
        r = {x: &a, y: null}     {a ↦ {}, r.x ↦ {main.a}, p ↦ {}}
        p = alloc r              {a ↦ {}, r.x ↦ {main.a}, p ↦ {alloc@2}, alloc@2.x ↦ {main.a}}
        (*p).y = &(*p).x         {a ↦ {}, r.x ↦ {main.a}, p ↦ {alloc@2}, alloc@2.x ↦ {main.a}, alloc@2.y ↦ {alloc@2.x}}
        r.x = null               {a ↦ {}, r ↦ {}, p ↦ {alloc@2}, alloc@2.x ↦ {main.a}, alloc@2.y ↦ {alloc@2.x}}
        a = *((*p).x)            {a ↦ {}, r ↦ {}, p ↦ {alloc@2}, alloc@2.x ↦ {main.a}, alloc@2.y ↦ {alloc@2.x}}
        return 0                 {a ↦ {}, r ↦ {}, p ↦ {alloc@2}, alloc@2.x ↦ {main.a}, alloc@2.y ↦ {alloc@2.x}}
    "#]],
    );
}

#[test]
fn an_unknown_caller_may_pass_what_the_pointer_analysis_allows() {
    let source = "first(list) { var head; head = *list; return head; }
        main() { var a; output *first(alloc &a); return 0; }";
    check(
        "points-to",
        source,
        expect![[r#"
        first:
        var head                 {list ↦ {alloc@2}, head ↦ {}}
        head = *list             {list ↦ {alloc@2}, head ↦ {main.a}}
        return head              {list ↦ {alloc@2}, head ↦ {main.a}}
        main:
        var a                    {a ↦ {}}
        output *first(alloc &a)  {a ↦ {}, alloc@2 ↦ {main.a}}
        return 0                 {a ↦ {}, alloc@2 ↦ {main.a}}
    "#]],
    );
}
