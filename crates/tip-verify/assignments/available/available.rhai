// Available expressions: those that every path has computed, with no change to their operands since.
//
// `f.expressions` is the set of all expressions. A node has `node.computed`, and `node.changed` for
// those whose value it may change. Sets have | for ∪, & for ∩ and - for ∖.
//
// Replace each todo(). Open a program of this folder beside this file to see the effect at once,
// and run `tipls verify available.rhai` to learn what is still wrong.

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
