//! What the interpreter does on a sample, node by node.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::Labels;
use tip_interp::{Event, IBig, Kind, Limits, Owner, State, Value};
use tip_ir::ast::Expr;
use tip_ir::{Name, NodeId};

use crate::Sample;

/// Each sample is run on these, the simplest first. A run that reads more gets the same again.
const INPUTS: [&[i64]; 6] = [&[0], &[1], &[-1], &[2, 3], &[5, -4, 0], &[-3, 8, 1, 100]];
const MAX_INPUTS: usize = 64;
const MAX_STEPS: u64 = 200;

pub(crate) struct Run {
    input: Vec<i64>,
    /// The nodes of `main` that it finished, in their order.
    pub steps: Vec<Step>,
    /// It did not fault, and was not cut off.
    pub has_ended: bool,
    /// Each variable or cell with each cell or function that it has held, named as in facts.
    pub pointers: BTreeSet<(String, String)>,
}

#[derive(Default)]
pub(crate) struct Step {
    pub node: NodeId,
    /// Of `main`'s variables, also through pointers.
    pub read: Vec<Name>,
    pub assigned: Vec<Name>,
    pub declared: Vec<Name>,
    /// The expressions with an operator.
    pub computed: Vec<String>,
    /// The variables that hold an integer afterwards.
    pub integers: BTreeMap<Name, i64>,
}

impl Run {
    /// One for each input that makes a difference.
    pub fn all_of(sample: &Sample) -> Vec<Self> {
        let mut runs = Vec::<Self>::new();
        for input in INPUTS {
            let run = Self::of(sample, input);
            runs.extend(runs.iter().all(|it| it.input != run.input).then_some(run));
        }
        runs
    }

    fn of(sample: &Sample, pattern: &[i64]) -> Self {
        let mut input: Vec<_> = pattern.iter().copied().cycle().take(MAX_INPUTS).collect();
        let (mut steps, mut step, mut pointers, mut inputs_read) =
            (Vec::new(), Step::default(), BTreeSet::new(), 0);
        let observer = |event: Event, state: &State| {
            let (frame, is_main) = (state.frame(), state.frame().activation() == 0);
            let function = &sample.program.functions[frame.function()];
            let own = |owner| match owner {
                Owner::Variable { decl, activation: 0, function } => {
                    Some(sample.program.functions[function].body.ast[decl].clone())
                }
                _ => None,
            };
            let mut hold =
                |holder, value| pointers.extend(target(sample, value).map(|it| (holder, it)));
            match event {
                Event::Builtin { .. } => inputs_read += 1,
                Event::Read { cell, .. } => step.read.extend(own(cell.owner())),
                Event::Wrote { place: None, cell, .. } => step.declared.extend(own(cell.owner())),
                Event::Wrote { cell, value, .. } => {
                    step.assigned.extend(own(cell.owner()));
                    hold(name(sample, cell.owner()), value);
                }
                Event::Allocated(block) => {
                    block.cells().for_each(|it| hold(name(sample, block.owner()), it))
                }
                Event::Evaluated { expr, .. } if is_main => {
                    let has_operator = matches!(
                        function.body.ast[expr],
                        Expr::Binary { .. } | Expr::Deref(_) | Expr::Negate(_)
                    );
                    step.computed.extend(has_operator.then(|| function.body.ast.print_expr(expr)));
                }
                Event::Finished(at) if is_main => {
                    let mut nodes = function.cfg.nodes.iter();
                    step.node =
                        nodes.position(|it| (it.kind, it.stmt) == (at.kind, at.stmt)).unwrap_or(0);
                    let integer = |(_, name, value): (_, &Name, Value)| {
                        Some((name.clone(), i64::try_from(value.int()?).ok()?))
                    };
                    step.integers = frame.variables().filter_map(integer).collect();
                    steps.push(std::mem::take(&mut step));
                }
                Event::Finished(_) => frame
                    .variables()
                    .for_each(|(_, name, it)| hold(format!("{}.{name}", frame.function()), it)),
                _ => {}
            }
        };
        let limits = Limits { steps: Some(MAX_STEPS), integer_bits: 62, ..Limits::default() };
        let big: Vec<_> = input.iter().map(|&n| IBig::from(n)).collect();
        let has_ended =
            tip_interp::observe(&sample.program.bodies(), &big, &limits, observer).stop.is_none();
        input.truncate(inputs_read);
        Self { input, steps, has_ended, pointers }
    }

    /// "a run" or "a run on the input 1, 2".
    pub fn described(&self) -> String {
        match Vec::from_iter(self.input.iter().map(i64::to_string)).join(", ") {
            input if input.is_empty() => "a run".into(),
            input => format!("a run on the input {input}"),
        }
    }
}

fn name(sample: &Sample, owner: Owner) -> String {
    match owner {
        Owner::Variable { function, decl, .. } => {
            format!("{function}.{}", sample.program.functions[function].body.ast[decl])
        }
        Owner::Allocation { function, site, .. } => {
            let sites = &sample.program.functions[function].cfg.sites;
            sample.site(function, sites.iter().position(|&it| it == site).unwrap_or(0))
        }
    }
}

fn target(sample: &Sample, value: Value) -> Option<String> {
    match value.kind() {
        Kind::Pointer(pointer) => Some(name(sample, pointer.block().owner())),
        Kind::Function(function) => Some(function.to_string()),
        _ => None,
    }
}
