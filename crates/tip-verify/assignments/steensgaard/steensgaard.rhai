// Steensgaard's pointer analysis: the cells that each variable and cell may point to, by unification.
//
// An expression, a variable and a function each stand for their own constraint variable, so ⟦x⟧ is
// written x. Give one constraint, an array of them, or [] for none.
//
//     equal(x, y)                ⟦x⟧ = ⟦y⟧
//     equal(x, pointer_to(y))    ⟦x⟧ = ↑⟦y⟧
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify steensgaard.rhai`.

fn reference() { "steensgaard" }

fn constraints(node, program) {
    [node.subexpressions.map(|e| of_expression(e, program)), of_statement(node.tree, node.function)]
}

fn of_statement(s, f) {
    switch s.kind {
        // *E1 = E2 has s.target.operand and s.value.
        "assign" if s.target.kind == "deref" => todo(),
        // x = E has s.target and s.value.
        "assign" => todo(),
        // return E has s.value. The result of the function is f.result.
        "return" => equal(f.result, s.value),
        _ => [],
    }
}

// The constraints of the expression e itself. Its operands get their own turn.
fn of_expression(e, program) {
    switch e.kind {
        // &x has e.operand.
        "address" => todo(),
        // alloc E makes the cell e.cell, and puts e.operand into it.
        "alloc" => [todo(), if e.operand != () { equal(e.operand, e.cell) }],
        // *E has e.operand.
        "deref" => todo(),
        "call" => of_call(e, program),
        _ => [],
    }
}

// A direct call passes each argument to its parameter, and gives the function's result.
fn of_call(e, program) {
    let all = [];
    for f in program.functions.filter(|f| e.callee.kind == "function" && f.name == e.callee.name) {
        all.push(e.arguments.zip(f.formals, |argument, formal| equal(argument, formal)));
        all.push(equal(f.result, e));
    }
    all
}
