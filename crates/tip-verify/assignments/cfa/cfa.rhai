// Control-flow analysis: the functions that each variable may hold.
//
// An expression, a variable and a function each stand for their own constraint variable, so ⟦x⟧ is
// written x. Give one constraint, an array of them, or [] for none.
//
//     member(f, x)                f ∈ ⟦x⟧
//     subset(x, y)                ⟦x⟧ ⊆ ⟦y⟧
//     implies(member(f, x), …)    f ∈ ⟦x⟧ ⟹ …
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify cfa.rhai`.

fn reference() { "cfa" }

fn constraints(node, program) {
    [node.subexpressions.map(|e| of_expression(e, program)), of_statement(node.tree, node.function)]
}

fn of_statement(s, f) {
    switch s.kind {
        // Each function is a value of its own name.
        "entry" => member(f, f),
        // x = E has s.target and s.value.
        "assign" => todo(),
        // return E has s.value. The result of the function is f.result.
        "return" => todo(),
        _ => [],
    }
}

fn of_expression(e, program) {
    if e.kind != "call" { return []; }
    let candidates = program.functions.filter(|f| f.formals.len() == e.arguments.len());
    candidates.map(|f| of_call(e, f))
}

// The call e has e.callee and e.arguments. What must hold if it calls f, whose parameters are f.formals?
fn of_call(e, f) {
    let passed = e.arguments.zip(f.formals, |argument, formal| todo());
    let returned = todo();
    implies(todo(), [passed, returned])
}
