//! The concrete semantics of TIP. Internal to tipls: no stable API.
//!
//! This is the oracle that the analyses are tested against, so it reads the syntax tree and shares
//! neither the CFG nor any arithmetic with them. Each function is turned into code for a stack
//! machine when it is first called. The machine never recurses, and it collects its own garbage.
//!
//! [`run`] runs a program, and [`observe`] shows each [`Event`] of a run with the [`State`] around it.
//! [`witness`] searches for inputs that lead to a fault.

mod code;
mod compile;
mod event;
mod heap;
mod host;
mod machine;
mod slope;
mod state;
mod stop;
mod value;
pub mod witness;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use dashu_int::IBig;
use tip_ir::{Body, Name};

pub use event::{Event, Node};
pub use host::{Host, Limits, Outcome, Zero, Zeros, integer};
pub use state::{Frame, State};
pub use stop::{Place, Reason, Stop};
pub use value::{Block, Cell, Kind, Owner, Pointer, Record, Value};

pub type Bodies = BTreeMap<Name, Arc<Body>>;

/// Runs `main`. Its arguments come from the input, and its result is the last output.
pub fn run(bodies: &Bodies, limits: &Limits, host: &mut impl Host) -> Result<(), Stop> {
    machine::run(&code::Program::new(bodies), limits, None, host).end
}

/// Like [`run`], but the locals that have a zero start with it.
pub fn run_with_zeros(
    bodies: &Bodies,
    zeros: Zeros,
    limits: &Limits,
    host: &mut impl Host,
) -> Result<(), Stop> {
    let zeros = |(name, body): (_, &Arc<Body>)| {
        let locals = body.ast.decls.iter().skip(body.ast.params.len());
        locals.filter_map(|(decl, _)| Some((decl, zeros(name, decl)?))).collect()
    };
    machine::run(
        &code::Program::new(bodies).with_zeros(bodies.iter().map(zeros)),
        limits,
        None,
        host,
    )
    .end
}

pub fn run_on(bodies: &Bodies, input: &[IBig], limits: &Limits) -> Outcome {
    observe(bodies, input, limits, |_, _| {})
}

/// Like [`run_on`], and shows every event to `observer`.
pub fn observe(
    bodies: &Bodies,
    input: &[IBig],
    limits: &Limits,
    observer: impl FnMut(Event<'_>, &State<'_>),
) -> Outcome {
    let mut script = host::Script { input: input.iter(), output: Vec::new(), observer };
    let stop = run(bodies, limits, &mut script).err();
    Outcome { output: script.output, stop }
}
