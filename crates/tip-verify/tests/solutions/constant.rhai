// Constant propagation: which variables have the same value in every run.
// An element is an integer, "⊥" or "⊤". There are too many for `order()`, so `join` gives the order.

fn reference() { "constant" }

fn bottom() { "⊥" }

fn top() { "⊤" }

fn join(a, b) {
    if a == "⊥" { b } else if b == "⊥" || a == b { a } else { "⊤" }
}

fn constant(n) { n }

// Whether the integer n is among those that a stands for.
fn covers(a, n) {
    a == "⊤" || a == n
}

// Neither operand is ⊥. As in the book, any ⊤ gives ⊤, even in 0 * ⊤.
fn binary(op, a, b) {
    if a == "⊤" || b == "⊤" {
        "⊤"
    } else if (op == "/" || op == "%") && b == 0 {
        "⊥"
    } else {
        switch op {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            ">" => truth(a > b),
            "==" => truth(a == b),
            "<" => truth(a < b),
            "<=" => truth(a <= b),
            ">=" => truth(a >= b),
            "!=" => truth(a != b),
        }
    }
}

// TIP has no truth values but 1 and 0.
fn truth(holds) {
    if holds { 1 } else { 0 }
}
