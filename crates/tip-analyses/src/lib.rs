//! The pointer analyses and the analyses of the course, one file each. Internal to tipls: no stable API.

mod ascii;
mod bitvector;
mod collecting;
mod file;
mod finding;
mod flow;
pub mod marking;
mod memory;
mod notation;
mod options;
pub mod pointers;
mod registry;
mod relation;
pub mod scripted;
mod shown;
mod tabulated;
mod trace;
mod types;
mod values;
mod view;

pub use ascii::in_ascii;
pub use bitvector::{DefUse, Use};
pub use collecting::{Abstraction, collected_points};
pub use file::file_misuses;
pub use finding::{Finding, FindingCode, Site, Topics};
pub use flow::{
    CallGraph, Driven, Flow, Footprint, Mentions, Request, Solved, SolvedProgram, Subject,
    Universe, World,
};
pub use notation::{Named, NodeNames, ProgramConstraint, value_constraints};
pub use options::{Context, OptionName, Options, Pointers, Solver, Widening};
pub use registry::{ANALYSES, Analysis, Hasse, Kind};
pub use relation::Relation;
pub use shown::{Measure, Row, Shown};
pub use tabulated::tainted_sinks;
pub use trace::{
    CallStep, Cells, Dot, EdgeKind, Exploded, ExplodedEdge, ExplodedFunction, ExplodedRow,
    ExplodedStep, GraphNode, GraphStep, GraphTrace, MAX_STEPS, Phase, ProgramTrace, RowKind,
    Shapes, Table, Trace, TraceStep, Widened,
};
pub use types::derive_types;
pub use values::{Operator, Size, Value};
pub use view::{Facts, FlowView, Labels, Side};
