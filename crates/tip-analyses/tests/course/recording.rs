//! One run of the interpreter, written down for the oracles.

use std::collections::{BTreeMap, BTreeSet};

use tip_analyses::{Labels, Side};
use tip_interp::{Event, IBig, Kind, Limits, Owner, State, Value};
use tip_ir::ast::ExprId;
use tip_ir::{Builtin, Name, NodeId, NodeKind};

use crate::sample::Sample;

#[derive(Clone, Debug, PartialEq)]
pub enum Concrete {
    Uninitialized,
    Int(IBig),
    Null,
    /// The name of the cell or function that it points to.
    Target(String),
    Record,
}

/// A variable, a cell of a block, or a field inside either.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The activation and the name, if it is a variable.
    pub variable: Option<(u64, Name)>,
    /// Otherwise the allocation and the index.
    cell: (u64, usize),
    fields: Vec<Name>,
}

impl Place {
    pub fn overlaps(&self, other: &Place) -> bool {
        (&self.variable, self.cell) == (&other.variable, other.cell)
            && self.fields.iter().zip(&other.fields).all(|(a, b)| a == b)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    At(u64, NodeId),
    Branched(bool),
    Read(Place),
    /// With the line that the variable's own function has reached. `var` has none.
    Wrote(Place, Option<usize>),
    /// An activation has computed the expression of this text from these places.
    Computed(u64, String, Vec<Place>),
    Returned(u64),
    Sanitized(Option<IBig>),
}

/// The run stands before or after a node.
#[derive(Debug)]
pub struct Moment {
    /// An index into the log.
    pub time: usize,
    pub function: Name,
    pub activation: u64,
    pub node: NodeId,
    pub side: Side,
    /// By names such as `x` and `r.f`.
    pub variables: Vec<(String, Concrete)>,
    /// The allocated cells that the variables lead to.
    pub heap: Vec<(String, Concrete)>,
    pub is_file_open: bool,
}

#[derive(Default)]
pub struct Recording {
    pub log: Vec<Entry>,
    pub moments: Vec<Moment>,
    /// The positions in the input that `source()` read.
    pub secrets: Vec<usize>,
    /// The calls of `open` and `close` that found the file so already.
    pub misuses: Vec<(Name, ExprId)>,
}

impl Recording {
    pub fn of(sample: &Sample, input: &[i64]) -> Self {
        let mut run = Self::default();
        let mut inputs_read = sample.program.functions["main"].cfg.params.len();
        let (mut is_file_open, mut lines, mut reads) =
            (false, BTreeMap::new(), Vec::<(u64, ExprId, Place)>::new());
        let observer = |event: Event, state: &State| {
            let (name, activation) = (state.frame().function(), state.frame().activation());
            let (cfg, ast) =
                (&sample.program.functions[name].cfg, &sample.program.functions[name].body.ast);
            match event {
                // The locals come to be in the entry node.
                Event::Reached(at) if at.kind == NodeKind::Entry => {}
                Event::Reached(at) | Event::Finished(at) => {
                    let node = cfg
                        .nodes
                        .iter()
                        .position(|it| (it.kind, it.stmt) == (at.kind, at.stmt))
                        .unwrap();
                    reads.retain(|it| it.0 != activation);
                    lines.insert(activation, at.stmt.map(|stmt| sample.line_of_stmt(name, stmt)));
                    let mut snapshot = Snapshot { sample, seen: BTreeSet::new(), heap: Vec::new() };
                    let mut variables = Vec::new();
                    for (_, name, value) in state.frame().variables() {
                        snapshot.add(name.to_string(), value, &mut variables);
                    }
                    let side =
                        if matches!(event, Event::Reached(_)) { Side::Before } else { Side::After };
                    let (time, function, heap) = (run.log.len(), name.clone(), snapshot.heap);
                    run.moments.push(Moment {
                        time,
                        function,
                        activation,
                        node,
                        side,
                        variables,
                        heap,
                        is_file_open,
                    });
                    run.log.push(Entry::At(activation, node));
                }
                Event::Branched { holds, .. } => run.log.push(Entry::Branched(holds)),
                Event::Read { place: expr, cell, .. } => {
                    reads.push((activation, expr, place(sample, cell)));
                    run.log.push(Entry::Read(place(sample, cell)));
                }
                Event::Wrote { place: expr, cell, .. } => {
                    let place = place(sample, cell);
                    let line =
                        expr.and(place.variable.as_ref()).and_then(|(owner, _)| lines[owner]);
                    run.log.push(Entry::Wrote(place, line));
                }
                Event::Evaluated { expr, .. } => {
                    let (mut pending, mut places) = (vec![expr], Vec::new());
                    while let Some(part) = pending.pop() {
                        let own = reads.iter().filter(|it| (it.0, it.1) == (activation, part));
                        places.extend(own.map(|it| it.2.clone()));
                        ast[part].for_each_operand(|operand| pending.push(operand));
                    }
                    run.log.push(Entry::Computed(activation, ast.print_expr(expr), places));
                }
                Event::Returning(_) => run.log.push(Entry::Returned(activation)),
                Event::Builtin {
                    builtin: builtin @ (Builtin::Open | Builtin::Close),
                    expr,
                    ..
                } => {
                    let was_open = std::mem::replace(&mut is_file_open, builtin == Builtin::Open);
                    if was_open == is_file_open {
                        run.misuses.push((name.clone(), expr));
                    }
                }
                Event::Builtin { builtin: Builtin::Sanitize, result, .. } => {
                    run.log.push(Entry::Sanitized(result.int()))
                }
                Event::Builtin {
                    builtin: builtin @ (Builtin::Source | Builtin::Lire | Builtin::Getuchar),
                    ..
                } => {
                    run.secrets.extend((builtin == Builtin::Source).then_some(inputs_read));
                    inputs_read += 1;
                }
                _ => {}
            }
        };
        let input: Vec<IBig> = input.iter().map(|&value| value.into()).collect();
        let limits = Limits { steps: Some(250), integer_bits: 256, ..Limits::default() };
        tip_interp::observe(&sample.program.bodies(), &input, &limits, observer);
        run
    }
}

fn place(sample: &Sample, cell: tip_interp::Cell) -> Place {
    let fields = cell.fields().cloned().collect();
    match cell.owner() {
        Owner::Variable { function, decl, activation } => {
            let name = sample.program.functions[function].body.ast[decl].clone();
            Place { variable: Some((activation, name)), cell: (0, 0), fields }
        }
        Owner::Allocation { serial, .. } => {
            Place { variable: None, cell: (serial, cell.index_and_size().0), fields }
        }
    }
}

struct Snapshot<'a> {
    sample: &'a Sample,
    seen: BTreeSet<u64>,
    heap: Vec<(String, Concrete)>,
}

impl Snapshot<'_> {
    fn add(&mut self, name: String, value: Value, out: &mut Vec<(String, Concrete)>) {
        let concrete = match value.kind() {
            Kind::Uninitialized => Concrete::Uninitialized,
            Kind::Int(value) => Concrete::Int(value),
            Kind::Null => Concrete::Null,
            Kind::Function(function) => Concrete::Target(function.to_string()),
            Kind::Array(block) | Kind::Reference(block) => Concrete::Target(self.block(block)),
            Kind::Pointer(pointer) => {
                let root = self.block(pointer.block());
                Concrete::Target(
                    pointer.fields().iter().fold(root, |path, field| path + "." + field),
                )
            }
            Kind::Record(record) => {
                record
                    .fields()
                    .for_each(|(field, value)| self.add(format!("{name}.{field}"), value, out));
                Concrete::Record
            }
        };
        out.push((name, concrete));
    }

    fn block(&mut self, block: tip_interp::Block) -> String {
        let functions = &self.sample.program.functions;
        match block.owner() {
            Owner::Variable { function, decl, .. } => {
                format!("{function}.{}", functions[function].body.ast[decl])
            }
            Owner::Allocation { function, site, serial } => {
                let site = functions[function].cfg.sites.iter().position(|&it| it == site).unwrap();
                let (name, mut cells) = (self.sample.site(function, site), Vec::new());
                if self.seen.insert(serial) {
                    block
                        .cells()
                        .take(4)
                        .for_each(|value| self.add(name.clone(), value, &mut cells));
                }
                self.heap.extend(cells);
                name
            }
        }
    }
}
