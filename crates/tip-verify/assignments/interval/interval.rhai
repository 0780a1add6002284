// Interval analysis: a lower and an upper bound for each variable.
// An element is "⊥" or [low, high]. A bound is an integer, -INF or INF; those work with + - * /,
// with comparisons, and with min and max.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify interval.rhai`.

fn reference() { "interval" }

const INF = infinity();

fn bottom() { "⊥" }

fn top() { [-INF, INF] }

fn interval(low, high) {
    if low <= high { [low, high] } else { "⊥" }
}

fn join(a, b) {
    if a == "⊥" { return b; }
    if b == "⊥" { return a; }
    todo()
}

fn meet(a, b) {
    interval(max(a[0], b[0]), min(a[1], b[1]))
}

fn constant(n) { [n, n] }

fn covers(a, n) {
    todo()
}

// The value at the head of a loop has grown from a to b. Make sure that it cannot do so forever.
fn widen(a, b) {
    let low = todo();
    let high = todo();
    [low, high]
}

fn binary(op, a, b) {
    switch op {
        "+" => [a[0] + b[0], a[1] + b[1]],
        "-" => todo(),
        "*" => todo(),
        "/" => join(quotient(a, meet(b, [-INF, -1])), quotient(a, meet(b, [1, INF]))),
        "%" => remainder(a, b),
        _ => interval(if can(opposite(op), a, b) { 0 } else { 1 }, if can(op, a, b) { 1 } else { 0 }),
    }
}

// The part of a for which `a op b` can hold. The setting `branches` applies it to conditions.
fn refine(op, a, b) {
    switch op {
        "<" => meet(a, [-INF, b[1] - 1]),
        "<=" => todo(),
        ">" => todo(),
        ">=" => meet(a, [b[0], INF]),
        "==" => todo(),
        "!=" => join(refine("<", a, b), refine(">", a, b)),
    }
}

fn can(op, a, b) {
    refine(op, a, b) != "⊥"
}

fn opposite(op) {
    switch op { "<" => ">=", "<=" => ">", ">" => "<=", ">=" => "<", "==" => "!=", "!=" => "==" }
}

// The least interval that has all the bounds in the array.
fn around(bounds) {
    let found = [INF, -INF];
    for bound in bounds {
        found = [min(found[0], bound), max(found[1], bound)];
    }
    found
}

// The divisor is on one side of 0.
fn quotient(a, b) {
    if b == "⊥" { b } else { around([a[0] / b[0], a[0] / b[1], a[1] / b[0], a[1] / b[1]]) }
}

// It has the sign of a, and is nearer to 0 than b is.
fn remainder(a, b) {
    if b == [0, 0] { return "⊥"; }
    if a[0] == a[1] && b[0] == b[1] { return constant(a[0] % b[0]); }
    let most = max(abs(b[0]), abs(b[1])) - 1;
    [max(min(a[0], 0), -most), min(max(a[1], 0), most)]
}
