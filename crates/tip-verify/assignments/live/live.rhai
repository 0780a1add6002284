// Live variables: the variables whose value some path will still read.
//
// A node has the sets of variables `node.read`, `node.assigned`, `node.declared`, and
// `node.may_assign` for what it may change through a pointer. Sets have | for ∪, & for ∩ and - for ∖.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify live.rhai`.

fn reference() { "live" }

// "forward" or "backward"
fn direction() { "backward" }

// Where the solver starts at each node: the state that a join leaves out of account.
fn bottom(f) { set() }

// The state at the function's exit.
fn boundary(f) { todo() }

fn join(a, b) { todo() }

// From the state after the node to the one before it.
fn transfer(node, after) {
    let killed = todo();
    todo()
}
