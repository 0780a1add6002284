// Very busy expressions: those that every path will compute before their value changes.
//
// `f.expressions` is the set of all expressions. A node has `node.computed`, and `node.changed` for
// those whose value it may change. Sets have | for ∪, & for ∩ and - for ∖.

fn reference() { "busy" }

// "forward" or "backward"
fn direction() { "backward" }

// Where the solver starts at each node: the state that a join leaves out of account.
fn bottom(f) { f.expressions }

// The state at the function's start or end, whichever the analysis begins with.
fn boundary(f) { set() }

fn join(a, b) { a & b }

// From the state on one side of the node to that on the other. Mind `x = x + 1`.
fn transfer(node, state) {
    (state - node.changed) | node.computed
}
