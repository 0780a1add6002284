//! Runs the solver for its steps, and writes the equations that it was given.

use rustc_hash::FxHashMap;

use super::{Part, Steensgaard};
use crate::notation::subscript;
use crate::pointers::constraints::{Callee, Constraint, FunctionId, Slot, SlotId, Source};
use crate::pointers::derivation::MOST_RECORDED;
use crate::pointers::spelling::Spelling;
use crate::pointers::table::Table;
use crate::trace::GraphWriter;
use crate::{GraphNode, GraphStep, GraphTrace};

/// Numbers are those of classes.
pub(super) enum Step<'a> {
    /// The slot is made a field of its record.
    Field(FunctionId, SlotId),
    Constraint(FunctionId, usize),
    Link(u32, Part<'a>, u32),
    Merged {
        into: u32,
        other: u32,
    },
}

pub(in crate::pointers) fn derive(spelling: &Spelling, poll: &dyn Fn()) -> GraphTrace {
    let (system, order) = (spelling.system, spelling.in_source_order());
    let mut solver = Steensgaard::new(system, Table::new(system), MOST_RECORDED);
    solver.run(order.iter().copied(), poll);

    let (mut writer, mut variables) = (GraphWriter::default(), 0);
    let (mut fields, mut constraints, mut nodes) =
        (FxHashMap::default(), FxHashMap::default(), FxHashMap::default());
    for &function in &order {
        for (slot, id) in system.constraints(function).slots.iter().zip(0..) {
            nodes.insert(solver.class(function, id).0, spelling.slot_node(function, id));
            if let Slot::Field(record, field) = slot {
                let [record, inner] = [*record, id].map(|it| spelling.slot(function, it));
                let text = format!("⟦{record}⟧ = {{{field}: ⟦{inner}⟧, …}}");
                fields.insert((function, id), writer.list(spelling.at_slot(function, id, text)));
            }
        }
        for (index, constraint) in system.constraints(function).list.iter().enumerate() {
            let text = equation(spelling, function, constraint, &mut variables);
            constraints.extend(
                text.map(|it| ((function, index), writer.list(spelling.at(function, index, it)))),
            );
        }
    }

    // A class without a slot is first met as an operand, and is named after what it is an operand of.
    let mut node = |writer: &mut GraphWriter, class: u32, label: String| {
        let unnamed = GraphNode { label, is_temporary: true, is_term: false, line: None };
        writer.node(nodes.entry(class).or_insert(unnamed).clone())
    };
    for step in &solver.steps {
        if !writer.has_room() {
            break;
        }
        match *step {
            Step::Field(function, slot) => writer.take_up(fields[&(function, slot)], None),
            Step::Constraint(function, index) => constraints
                .get(&(function, index))
                .into_iter()
                .for_each(|&it| writer.take_up(it, None)),
            Step::Merged { into, other } => {
                let [into, other] =
                    [into, other].map(|class| node(&mut writer, class, String::new()));
                if into != other {
                    writer.push(GraphStep::Merged { into, others: vec![other] });
                }
            }
            Step::Link(from, part, to) => {
                let from = node(&mut writer, from, String::new());
                let owner = writer.label(from);
                let part = match part {
                    Part::Target => "↑".into(),
                    Part::Field(field) => format!(".{field}"),
                    Part::Signature { arity, index } if index as usize == arity => "result".into(),
                    Part::Signature { index, .. } => format!("argument {}", index + 1),
                };
                let label =
                    if part == "↑" { format!("*({owner})") } else { format!("({owner}){part}") };
                let to = node(&mut writer, to, label);
                writer.push(GraphStep::Link { from, to, part });
            }
        }
    }
    writer.finish(solver.steps.len() < MOST_RECORDED)
}

/// `variables` counts the term variables α so far. `None` for a call that can enter nothing.
fn equation(
    spelling: &Spelling,
    function: FunctionId,
    constraint: &Constraint,
    variables: &mut usize,
) -> Option<String> {
    let (system, term_in) =
        (spelling.system, |function, slot| format!("⟦{}⟧", spelling.slot(function, slot)));
    let term = |slot: &SlotId| term_in(function, *slot);
    let (x, from) = match constraint {
        Constraint::Store { pointer, value } => {
            return Some(format!("{} = ↑{}", term(pointer), term(value)));
        }
        Constraint::Assign { to, from } => (term(to), from),
    };
    Some(match from {
        Source::Address(y) => {
            let callee = if let Slot::Function(name) = system.slot(function, *y) {
                system.id(name)
            } else {
                None
            };
            let signature = callee.map(|callee| {
                let constraints = system.constraints(callee);
                let params: Vec<_> =
                    (0..constraints.arity as SlotId).map(|it| term_in(callee, it)).collect();
                format!(
                    " ∧ {} = ({}) -> {}",
                    term(y),
                    params.join(", "),
                    term_in(callee, constraints.result())
                )
            });
            format!("{x} = ↑{}{}", term(y), signature.unwrap_or_default())
        }
        Source::Copy(y) => format!("{x} = {}", term(y)),
        Source::Load(y) => format!("{} = ↑{x}", term(y)),
        Source::FieldAddress(y, field) => {
            *variables += 1;
            format!("{} = ↑{{{field}: α{1}, …}} ∧ {x} = ↑α{1}", term(y), subscript(*variables))
        }
        Source::Call(call) => match call.callee {
            Callee::Direct(_) => {
                let callee = spelling.candidates(call).next()?;
                let args = call
                    .args
                    .iter()
                    .zip(0..)
                    .filter_map(|(arg, param)| Some((term(arg.as_ref()?), param)));
                let pairs = args.chain([(x, system.constraints(callee).result())]);
                pairs
                    .map(|(own, slot)| format!("{own} = {}", term_in(callee, slot)))
                    .collect::<Vec<_>>()
                    .join(" ∧ ")
            }
            Callee::Indirect(y) => {
                let args: Vec<_> =
                    call.args.iter().map(|arg| arg.as_ref().map_or("_".into(), term)).collect();
                format!("{} = ↑(({}) -> {x})", term(&y), args.join(", "))
            }
        },
    })
}
