// Available expressions: those that every path has computed, with no change to their operands since.
//
// `f.expressions` is the set of all expressions. A node has `node.computed`, and `node.changed` for
// those whose value it may change. Sets have | for ∪, & for ∩ and - for ∖.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify available.rhai`.

fn reference() { "available" }

// "forward" or "backward"
fn direction() { "forward" }

// Where the solver starts at each node: the state that a join leaves out of account.
fn bottom(f) { todo() }

// The state at the function's entry.
fn boundary(f) { todo() }

fn join(a, b) { todo() }

// From the state before the node to the one after it. Mind `x = x + 1`.
fn transfer(node, before) {
    todo()
}
