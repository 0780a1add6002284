// Reaching definitions: the assignments that a variable may have its value from.
// The one to x on line 3 is the string "x@3".
//
// A node has the sets of variables `node.read`, `node.assigned`, `node.declared`, and
// `node.may_assign` for what it may change through a pointer. Sets have | for ∪, & for ∩ and - for ∖.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify reaching.rhai`.

fn reference() { "reaching" }

// "forward" or "backward"
fn direction() { todo() }

// Where the solver starts at each node: the state that a join leaves out of account.
fn bottom(f) { todo() }

// The state at the function's entry.
fn boundary(f) { set() }

fn join(a, b) { todo() }

fn variable_of(definition) {
    definition.split("@")[0]
}

fn transfer(node, state) {
    // The variables whose earlier definitions end here, and those that get a new one.
    let replaced = todo();
    let defined = todo();
    let kept = state.filter(|definition| todo());
    kept | defined.map(|x| `${x}@${node.line}`)
}
