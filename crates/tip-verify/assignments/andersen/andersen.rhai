// Andersen's pointer analysis: the cells that each variable and cell may point to.
//
// An expression, a variable and a function each stand for their own constraint variable, so ⟦x⟧ is
// written x. Give one constraint, an array of them, or [] for none.
//
//     member(c, x)                c ∈ ⟦x⟧
//     subset(x, y)                ⟦x⟧ ⊆ ⟦y⟧
//     implies(member(C, x), …)    c ∈ ⟦x⟧ ⟹ …, for each cell c
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify andersen.rhai`.

fn reference() { "andersen" }

const C = any_cell();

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
        "return" => subset(s.value, f.result),
        _ => [],
    }
}

// The constraints of the expression e itself. Its operands get their own turn.
fn of_expression(e, program) {
    switch e.kind {
        // &x has e.operand.
        "address" => todo(),
        // alloc E makes the cell e.cell, and puts e.operand into it.
        "alloc" => [todo(), if e.operand != () { subset(e.operand, e.cell) }],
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
        all.push(e.arguments.zip(f.formals, |argument, formal| subset(argument, formal)));
        all.push(subset(f.result, e));
    }
    all
}
