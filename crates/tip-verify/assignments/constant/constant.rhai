// Constant propagation: which variables have the same value in every run.
// An element is an integer, "⊥" or "⊤". There are too many for `order()`, so `join` gives the order.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify constant.rhai`.

fn reference() { "constant" }

fn bottom() { "⊥" }

fn top() { "⊤" }

fn join(a, b) {
    todo()
}

fn constant(n) { n }

// Whether the integer n is among those that a stands for.
fn covers(a, n) {
    todo()
}

// Neither operand is ⊥. As in the book, any ⊤ gives ⊤, even in 0 * ⊤.
fn binary(op, a, b) {
    if a == "⊤" || b == "⊤" {
        todo()
    } else if (op == "/" || op == "%") && b == 0 {
        todo()
    } else {
        switch op {
            "+" => a + b,
            "-" => todo(),
            "*" => todo(),
            "/" => todo(),
            "%" => a % b,
            ">" => truth(a > b),
            "==" => todo(),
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
