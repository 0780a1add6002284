//! One row for each analysis, in teaching order.

use tip_domains::{Constant, ExtendedSign, Interval, Octagon, Polyhedron, Sign};

use super::{Analysis, Hasse, Kind};
use crate::OptionName::{self, *};
use crate::bitvector::{
    available::Available, busy::Busy, initialized::Initialized, live::Live, reaching::Reaching,
};
use crate::file::File;
use crate::memory::{Memory, Nullness, Targets};
use crate::tabulated::copy_constant::CopyConstant;
use crate::tabulated::{Taint, Uninitialized};
use crate::{Flow, pointers};

const ALONE: crate::Context = crate::Context::None;
const THROUGH_CALLS: crate::Context = crate::Context::Functional;

pub(super) const VALUES: &[OptionName] = &[Branches, Context, Solver, Pointers];
pub(super) const WIDENED: &[OptionName] =
    &[Branches, Context, Solver, Widening, Narrowing, Pointers];
pub(super) const BITS: &[OptionName] = &[Solver, Pointers];
const INCLUSION: &[OptionName] = &[Context, HeapContext, Solver];

pub(super) const VALUE_EQUATIONS: &str = "\
before(v) = ⨆ { after(u) | u → v }
var x:    after = before[x ↦ ⊤]
x = E:    after = before[x ↦ eval(before, E)]
*p = E:   after = before[x ↦ before(x) ⊔ eval(before, E)] for each x that p may point to";

const RELATIONAL_EQUATIONS: &str = "\
before(v) = ⨆ { after(u) | u → v }, widened if v is the head of a loop
x = E:    after = (∃ x′. before[x′/x] ∧ x = E[x′/x]), with bounds for the parts of E that are not linear
assert E: after = before ∧ E, and so on each branch with `branches`";

pub static ANALYSES: &[Analysis] = &[
    Analysis {
        name: "values",
        title: "The checker",
        summary: "What each variable may hold, as precisely as tipls can tell. It gives the diagnostics.",
        lattice: "intervals and relations for integers, with nullness, initialization, offsets and sizes for memory",
        direction: "forward",
        equations: "\
before(v) = ⨆ { after(u) | u → v }, refined by the condition on each edge
after(v)  = the effect of v on the runs in before(v) that do not fault there",
        options: &[Pointers],
        hasse: None,
        kind: Kind::Checker,
    },
    Analysis {
        name: "types",
        title: "Type inference",
        summary: "The type of each function and variable, by unification.",
        lattice: "type terms, with recursive types and free variables",
        direction: "flow-insensitive",
        equations: "\
x = E:        ⟦x⟧ = ⟦E⟧
E1 + E2:      ⟦E1⟧ = ⟦E2⟧ = ⟦E1 + E2⟧ = int
alloc E:      ⟦alloc E⟧ = ↑⟦E⟧
*E:           ⟦E⟧ = ↑⟦*E⟧
E(E1, …, En): ⟦E⟧ = (⟦E1⟧, …, ⟦En⟧) -> ⟦E(E1, …, En)⟧",
        options: &[],
        hasse: None,
        kind: Kind::Types,
    },
    Analysis {
        name: "sign",
        title: "Sign analysis",
        summary: "Whether each variable is negative, zero or positive.",
        lattice: "variable → the flat lattice of -, 0 and +",
        direction: "forward",
        equations: VALUE_EQUATIONS,
        options: VALUES,
        hasse: Some(Hasse::signs),
        kind: Kind::Flow(Flow::of_values::<Sign>()),
    },
    Analysis {
        name: "extended-sign",
        title: "Extended sign analysis",
        summary: "Signs that can also describe comparisons and quotients.",
        lattice: "variable → the signs, with 1, 0+ and 0-",
        direction: "forward",
        equations: VALUE_EQUATIONS,
        options: VALUES,
        hasse: Some(Hasse::extended_signs),
        kind: Kind::Flow(Flow::of_values::<ExtendedSign>()),
    },
    Analysis {
        name: "constant",
        title: "Constant propagation",
        summary: "Which variables have the same value in every run.",
        lattice: "variable → the flat lattice of integers",
        direction: "forward",
        equations: VALUE_EQUATIONS,
        options: VALUES,
        hasse: Some(Hasse::constants),
        kind: Kind::Flow(Flow::of_values::<Constant>()),
    },
    Analysis {
        name: "live",
        title: "Live variables",
        summary: "The variables whose present value may be read later.",
        lattice: "sets of variables, ordered by ⊆",
        direction: "backward, may",
        equations: "\
after(v)  = ⋃ { before(w) | v → w }
before(v) = (after(v) ∖ assigned(v)) ∪ read(v)",
        options: BITS,
        hasse: Some(|| Hasse::powerset(&["x", "y", "z"], false)),
        kind: Kind::Flow(Flow::of_bits::<Live>()),
    },
    Analysis {
        name: "available",
        title: "Available expressions",
        summary: "The expressions whose present value every path has already computed.",
        lattice: "sets of expressions, ordered by ⊇",
        direction: "forward, must",
        equations: "\
before(entry) = ∅
before(v)     = ⋂ { after(u) | u → v }
after(v)      = (before(v) ∪ computed(v)) ∖ changed(v)",
        options: BITS,
        hasse: Some(|| Hasse::powerset(&["a + b", "a * b", "a > 0"], true)),
        kind: Kind::Flow(Flow::of_bits::<Available>()),
    },
    Analysis {
        name: "busy",
        title: "Very busy expressions",
        summary: "The expressions that every path will compute before their value changes.",
        lattice: "sets of expressions, ordered by ⊇",
        direction: "backward, must",
        equations: "\
after(exit) = ∅
after(v)    = ⋂ { before(w) | v → w }
before(v)   = (after(v) ∖ changed(v)) ∪ computed(v)",
        options: BITS,
        hasse: Some(|| Hasse::powerset(&["a + b", "a * b", "a > 0"], true)),
        kind: Kind::Flow(Flow::of_bits::<Busy>()),
    },
    Analysis {
        name: "reaching",
        title: "Reaching definitions",
        summary: "The assignments whose value a variable may still hold.",
        lattice: "sets of assignments, ordered by ⊆",
        direction: "forward, may",
        equations: "\
before(v) = ⋃ { after(u) | u → v }
x = E:    after = (before ∖ { x@… }) ∪ { x@v }
*p = E:   after = before ∪ { x@v | p may point to x }",
        options: BITS,
        hasse: Some(|| Hasse::powerset(&["x@1", "y@2", "x@3"], false)),
        kind: Kind::Flow(Flow::of_bits::<Reaching>()),
    },
    Analysis {
        name: "def-use",
        title: "Def-use chains",
        summary: "For each use of a variable, the assignments whose value it may see.",
        lattice: "use → sets of assignments, ordered by ⊆",
        direction: "forward, may",
        equations: "⟦x@v⟧ = { x@d | x@d is a reaching definition before v }",
        options: BITS,
        hasse: None,
        kind: Kind::DefUse,
    },
    Analysis {
        name: "initialized",
        title: "Initialized variables",
        summary: "The variables that every path has assigned.",
        lattice: "sets of variables, ordered by ⊇",
        direction: "forward, must",
        equations: "\
before(entry) = parameters
before(v)     = ⋂ { after(u) | u → v }
after(v)      = (before(v) ∖ declared(v)) ∪ assigned(v)",
        options: BITS,
        hasse: Some(|| Hasse::powerset(&["x", "y", "z"], true)),
        kind: Kind::Flow(Flow::of_bits::<Initialized>()),
    },
    Analysis {
        name: "interval",
        title: "Interval analysis",
        summary: "A lower and an upper bound for each variable, with widening and narrowing.",
        lattice: "variable → intervals, ordered by ⊆; of infinite height",
        direction: "forward",
        equations: "\
before(v) = ⨆ { after(u) | u → v }, widened if v is the head of a loop
var x:    after = before[x ↦ [-∞, +∞]]
x = E:    after = before[x ↦ eval(before, E)]
assert E: after = assume(before, E), and so on each branch with `branches`",
        options: WIDENED,
        hasse: Some(Hasse::intervals),
        kind: Kind::Flow(Flow::of_values::<Interval>()),
    },
    Analysis {
        name: "octagon",
        title: "Octagons",
        summary: "Bounds on each variable, and on the sum and the difference of each two.",
        lattice: "conjunctions of ±x ± y ≤ c, ordered by implication; of infinite height",
        direction: "forward",
        equations: RELATIONAL_EQUATIONS,
        options: WIDENED,
        hasse: Some(Hasse::relations),
        kind: Kind::Flow(Flow::of_relations::<Octagon>()),
    },
    Analysis {
        name: "polyhedra",
        title: "Convex polyhedra",
        summary: "Any linear equalities and inequalities between the variables.",
        lattice: "conjunctions of a·x + b·y + … ≤ c, ordered by implication; of infinite height",
        direction: "forward",
        equations: RELATIONAL_EQUATIONS,
        options: WIDENED,
        hasse: Some(Hasse::relations),
        kind: Kind::Flow(Flow::of_relations::<Polyhedron>()),
    },
    Analysis {
        name: "collecting",
        title: "Collecting semantics",
        summary: "The values seen in real runs, to show what an abstraction loses. `…` marks a set that may lack some.",
        lattice: "variable → sets of values, ordered by ⊆",
        direction: "forward",
        equations: "\
before(v) = ⋃ { the states of after(u) that take the edge | u → v }
x = E:    after = { σ[x ↦ eval(σ, E)] | σ ∈ before }",
        options: &[],
        hasse: Some(|| Hasse::powerset(&["0", "1", "2"], false)),
        kind: Kind::Flow(Flow::COLLECTING),
    },
    Analysis {
        name: "file",
        title: "File state",
        summary: "Whether the file is open or closed. With `branches`, paths are kept apart by the flags that the program tests.",
        lattice: "subsets of {open, closed}, ordered by ⊆; with `branches`, one for each outcome of the flags",
        direction: "forward, may",
        equations: "\
before(entry) = {closed}
before(v)     = ⋃ { after(u) | u → v }
open():  after = {open}
close(): after = {closed}",
        options: VALUES,
        hasse: Some(|| Hasse::powerset(&["open", "closed"], false)),
        kind: Kind::Flow(Flow::with_contexts::<File>(THROUGH_CALLS)),
    },
    Analysis {
        name: "uninitialized",
        title: "Possibly uninitialized variables",
        summary: "The variables that may be uninitialized, or computed from one that is, through calls by IFDS.",
        lattice: "sets of variables, ordered by ⊆",
        direction: "forward, may",
        equations: "\
var x: 0 ⇝ x
x = E: y ⇝ x for each y in E, and y ⇝ y for each y ≠ x
f(E):  y ⇝ the parameter for each y in E; f's result ⇝ the call's value",
        options: &[Pointers],
        hasse: Some(|| Hasse::powerset(&["x", "y", "z"], false)),
        kind: Kind::Flow(Flow::by_tabulation::<Uninitialized>()),
    },
    Analysis {
        name: "copy-constant",
        title: "Copy-constant propagation",
        summary: "The constants that reach a variable through copies alone, through calls by IDE.",
        lattice: "variable → the flat lattice of integers",
        direction: "forward",
        equations: "\
x = c: 0 ⇝ x with λv. c
x = y: y ⇝ x with λv. v
x = E: 0 ⇝ x with λv. ⊤, for any other E",
        options: &[Pointers],
        hasse: Some(Hasse::constants),
        kind: Kind::Flow(Flow::by_tabulation::<CopyConstant>()),
    },
    Analysis {
        name: "taint",
        title: "Taint analysis",
        summary: "The variables and cells that may hold data from `source()`, through calls by IFDS.",
        lattice: "sets of variables and cells, ordered by ⊆",
        direction: "forward, may",
        equations: "\
x = source():    0 ⇝ x
x = E:           y ⇝ x for each y in E, and y ⇝ y for each y ≠ x
*p = E:          y ⇝ c for each y in E and each c that p may point to
x = sanitize(E): nothing ⇝ x",
        options: &[ImplicitFlows, Pointers],
        hasse: Some(|| Hasse::powerset(&["x", "y", "z"], false)),
        kind: Kind::Flow(Flow::by_tabulation::<Taint>()),
    },
    Analysis {
        name: "cfa",
        title: "Control-flow analysis",
        summary: "The functions that each variable may hold, by the cubic algorithm.",
        lattice: "variable → sets of functions, ordered by ⊆",
        direction: "flow-insensitive",
        equations: "\
f(…) { … }:   f ∈ ⟦f⟧
x = E:        ⟦E⟧ ⊆ ⟦x⟧
E(E1, …, En): f ∈ ⟦E⟧ ⟹ ⟦Ei⟧ ⊆ ⟦parameter i of f⟧ and ⟦result of f⟧ ⊆ ⟦E(E1, …, En)⟧",
        options: &[],
        hasse: Some(|| Hasse::powerset(&["f", "g", "h"], false)),
        kind: Kind::Pointers(pointers::Kind::Cfa),
    },
    Analysis {
        name: "andersen",
        title: "Andersen's pointer analysis",
        summary: "What each cell may point to, by inclusion constraints.",
        lattice: "cell → sets of cells, ordered by ⊆",
        direction: "flow-insensitive",
        equations: "\
x = alloc E: alloc@i ∈ ⟦x⟧
x = &y:      y ∈ ⟦x⟧
x = y:       ⟦y⟧ ⊆ ⟦x⟧
x = *y:      c ∈ ⟦y⟧ ⟹ ⟦c⟧ ⊆ ⟦x⟧
*x = y:      c ∈ ⟦x⟧ ⟹ ⟦y⟧ ⊆ ⟦c⟧",
        options: INCLUSION,
        hasse: Some(Hasse::cells),
        kind: Kind::Pointers(pointers::Kind::Andersen),
    },
    Analysis {
        name: "steensgaard",
        title: "Steensgaard's pointer analysis",
        summary: "What each cell may point to, by unification: coarser, and almost linear.",
        lattice: "partitions of the cells, each class pointing to at most one other",
        direction: "flow-insensitive",
        equations: "\
x = alloc E: ⟦x⟧ = ↑⟦alloc@i⟧
x = &y:      ⟦x⟧ = ↑⟦y⟧
x = y:       ⟦x⟧ = ⟦y⟧
x = *y:      ⟦y⟧ = ↑⟦x⟧
*x = y:      ⟦x⟧ = ↑⟦y⟧",
        options: &[],
        hasse: Some(Hasse::cells),
        kind: Kind::Pointers(pointers::Kind::Steensgaard),
    },
    Analysis {
        name: "calls",
        title: "Call graph",
        summary: "The functions that each function may call, from Andersen's analysis.",
        lattice: "function → sets of functions, ordered by ⊆",
        direction: "flow-insensitive",
        equations: "E(…) in f: g ∈ ⟦E⟧ ⟹ g ∈ calls(f)",
        options: INCLUSION,
        hasse: Some(|| Hasse::powerset(&["f", "g", "h"], false)),
        kind: Kind::Pointers(pointers::Kind::Calls),
    },
    Analysis {
        name: "null",
        title: "Null analysis",
        summary: "Whether each variable and cell may be null or uninitialized.",
        lattice: "variable or cell → non-null ⊑ maybe-null ⊑ maybe-uninitialized",
        direction: "forward",
        equations: "\
x = null:    after = before[x ↦ maybe-null]
x = alloc E: after = before[x ↦ non-null, alloc@i ↦ before(alloc@i) ⊔ eval(before, E)]
x = *y:      after = before[x ↦ ⨆ { before(c) | y may point to c }]
*x = y:      after = before[c ↦ before(c) ⊔ before(y)] for each c that x may point to",
        options: VALUES,
        hasse: Some(|| Hasse::of(&Nullness::ALL)),
        kind: Kind::Flow(Flow::with_contexts::<Memory<Nullness>>(ALONE)),
    },
    Analysis {
        name: "points-to",
        title: "Flow-sensitive points-to analysis",
        summary: "What each variable and cell may point to at each point: the shape of the heap.",
        lattice: "variable or cell → sets of cells, ordered by ⊆",
        direction: "forward, may",
        equations: "\
x = alloc E: after = before[x ↦ {alloc@i}, alloc@i ↦ before(alloc@i) ∪ eval(before, E)]
x = &y:      after = before[x ↦ {y}]
x = *y:      after = before[x ↦ ⋃ { before(c) | c ∈ before(y) }]
*x = y:      after = before[c ↦ before(c) ∪ before(y)] for each c ∈ before(x)",
        options: &[Context, Solver, Pointers],
        hasse: Some(Hasse::cells),
        kind: Kind::Flow(Flow::with_contexts::<Memory<Targets>>(ALONE)),
    },
    Analysis {
        name: "escape",
        title: "Escape analysis",
        summary: "The variables whose address may outlive their function's call.",
        lattice: "function → sets of variables, ordered by ⊆",
        direction: "flow-insensitive",
        equations: "x ∈ escape(f) if the result or a parameter of f can reach f.x through pointers",
        options: &[Pointers],
        hasse: None,
        kind: Kind::Pointers(pointers::Kind::Escape),
    },
];
