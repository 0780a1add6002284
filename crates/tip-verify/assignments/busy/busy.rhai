// Very busy expressions: those that every path will compute before their value changes.
//
// `f.expressions` is the set of all expressions. A node has `node.computed`, and `node.changed` for
// those whose value it may change. Sets have | for ∪, & for ∩ and - for ∖.
//
// Replace each todo(), and the assignment's programs show the effect at once. What is still wrong
// gets a message here, in an editor and in the playground, and from `tipls verify busy.rhai`.

fn reference() { "busy" }

// "forward" or "backward"
fn direction() { todo() }

// Where the solver starts at each node: the state that a join leaves out of account.
fn bottom(f) { todo() }

// The state at the function's start or end, whichever the analysis begins with.
fn boundary(f) { todo() }

fn join(a, b) { todo() }

// From the state on one side of the node to that on the other. Mind `x = x + 1`.
fn transfer(node, state) {
    todo()
}
