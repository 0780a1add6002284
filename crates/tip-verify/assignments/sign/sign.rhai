// Sign analysis: whether each variable is negative, zero or positive.
// An entry of a table is the least sign that covers all results. Division truncates, and a
// division by zero has no result.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify sign.rhai`.

fn reference() { "sign" }

fn order() {
    [["⊥", "-"], ["⊥", "0"], ["⊥", "+"], ["-", "⊤"], ["0", "⊤"], ["+", "⊤"]]
}

fn constant(n) {
    if n < 0 { "-" } else if n == 0 { "0" } else { "+" }
}

fn covers(a, n) {
    a == "⊤" || a == constant(n)
}

// a + b
fn plus(a) {
    //       b: -    0    +    ⊤
    switch a {
        "-" => ["-", "-", "⊤", "⊤"],
        "0" => ["-", "0", "+", "⊤"],
        "+" => ["⊤", "+", "+", "⊤"],
        "⊤" => ["⊤", "⊤", "⊤", "⊤"],
    }
}

// a - b
fn minus(a) {
    //       b: -    0    +    ⊤
    switch a {
        "-" => ["⊤", "-", "-", "⊤"],
        "0" => ["+", "0", "-", "⊤"],
        "+" => [todo(), todo(), todo(), todo()],
        "⊤" => ["⊤", "⊤", "⊤", "⊤"],
    }
}

// a * b
fn times(a) {
    //       b: -    0    +    ⊤
    switch a {
        "-" => [todo(), todo(), todo(), todo()],
        "0" => [todo(), todo(), todo(), todo()],
        "+" => [todo(), todo(), todo(), todo()],
        "⊤" => [todo(), todo(), todo(), todo()],
    }
}

// a / b
fn divided(a) {
    //       b: -    0    +    ⊤
    switch a {
        "-" => ["⊤", "⊥", "⊤", "⊤"],
        "0" => [todo(), todo(), todo(), todo()],
        "+" => [todo(), todo(), todo(), todo()],
        "⊤" => ["⊤", "⊥", "⊤", "⊤"],
    }
}

// a > b, which is 1 or 0
fn greater(a) {
    //       b: -    0    +    ⊤
    switch a {
        "-" => [todo(), todo(), todo(), todo()],
        "0" => [todo(), todo(), todo(), todo()],
        "+" => [todo(), todo(), todo(), todo()],
        "⊤" => ["⊤", "⊤", "⊤", "⊤"],
    }
}

// a == b, which is 1 or 0
fn same(a) {
    //       b: -    0    +    ⊤
    switch a {
        "-" => [todo(), todo(), todo(), todo()],
        "0" => [todo(), todo(), todo(), todo()],
        "+" => [todo(), todo(), todo(), todo()],
        "⊤" => ["⊤", "⊤", "⊤", "⊤"],
    }
}

fn column(b) {
    switch b { "-" => 0, "0" => 1, "+" => 2, "⊤" => 3 }
}

fn binary(op, a, b) {
    switch op {
        "+" => plus(a)[column(b)],
        "-" => minus(a)[column(b)],
        "*" => times(a)[column(b)],
        // On signs, a remainder is no better known than a quotient.
        "/" | "%" => divided(a)[column(b)],
        ">" => greater(a)[column(b)],
        "==" => same(a)[column(b)],
        "<" => binary(">", b, a),
        "<=" => negated(binary(">", a, b)),
        ">=" => negated(binary(">", b, a)),
        "!=" => negated(binary("==", a, b)),
    }
}

fn negated(truth) {
    if truth == "0" { "+" } else if truth == "+" { "0" } else { truth }
}
