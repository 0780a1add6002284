//! The constraints and steps of type inference, in the form that the other solvers have.

use tip_ir::{Body, Name};
use tip_types::{Equations, Origin, Shape, Step, Term};

use crate::notation::{balanced, qualified, subscript};
use crate::trace::GraphWriter;
use crate::{GraphNode, GraphStep, GraphTrace, Labels, MAX_STEPS, ProgramConstraint};

/// The functions are in source order.
pub fn derive_types(functions: &[(&Name, &Body)], labels: &dyn Labels) -> GraphTrace {
    let equations = Equations::of(functions);
    let line = |function: usize, origin| match origin {
        Origin::Expr(expr) => labels.line_of_expr(functions[function].0, expr),
        Origin::Decl(_) | Origin::Header => labels.line_of_header(functions[function].0),
    };
    let variables = equations.terms.iter().filter_map(|term| match term {
        Term::Of { function, text, .. } => {
            Some((function.map(|it| functions[it].0), balanced(text.clone())))
        }
        _ => None,
    });
    let mut names = qualified(&variables.collect::<Vec<_>>()).into_iter();
    let (mut nodes, mut texts, mut fresh) = (Vec::new(), Vec::<String>::new(), 0);
    for term in &equations.terms {
        let node = match *term {
            Term::Of { function, origin, ref text } => GraphNode {
                label: names.next().unwrap_or_default(),
                is_temporary: !matches!(origin, Some(Origin::Decl(_)))
                    && functions.iter().all(|it| it.0 != text),
                is_term: false,
                line: function.zip(origin).map(|(function, origin)| line(function, origin)),
            },
            Term::Fresh => {
                fresh += 1;
                type_node(format!("α{}", subscript(fresh)))
            }
            Term::Proper(ref shape) => type_node(written(shape, &texts)),
        };
        texts.push(if node.is_term { node.label.clone() } else { format!("⟦{}⟧", node.label) });
        nodes.push(node);
    }

    let mut writer = GraphWriter::default();
    for it in &equations.list {
        let (left, right) = (&texts[it.left as usize], &texts[it.right as usize]);
        let text =
            format!("{left} = {}{right}", if it.is_instance { "an instance of " } else { "" });
        writer.list(ProgramConstraint::on_line(
            functions[it.function].0,
            line(it.function, it.origin),
            text,
        ));
    }
    let unification = equations.unify(MAX_STEPS);
    nodes.extend(unification.copies.iter().map(|it| type_node(it.clone())));
    // Two terms can be written alike, and still be two nodes of the forest.
    let mut indices = rustc_hash::FxHashMap::default();
    let mut node = |writer: &mut GraphWriter, term: u32| {
        *indices.entry(term).or_insert_with(|| writer.new_node(nodes[term as usize].clone()))
    };
    for step in unification.steps {
        if !writer.has_room() {
            break;
        }
        match step {
            Step::Equation(index) => writer.take_up(index, None),
            Step::Union { into, other } => {
                let [other, into] = [other, into].map(|it| node(&mut writer, it));
                writer.push(GraphStep::Merged { into, others: vec![other] });
            }
            Step::Clash { left, right, types: [one, other] } => {
                let [left, right] = [left, right].map(|it| node(&mut writer, it));
                let message =
                    format!("{one} and {other} cannot be equal, so the program has no typing");
                writer.push(GraphStep::Clash { left, right, message });
            }
        }
    }
    writer.finish(unification.is_complete)
}

fn type_node(label: String) -> GraphNode {
    GraphNode { label, is_temporary: true, is_term: true, line: None }
}

/// `texts` are those of the earlier terms.
fn written(shape: &Shape, texts: &[String]) -> String {
    let text = |operand: &u32| texts[*operand as usize].as_str();
    match shape {
        Shape::Free => "α".into(),
        Shape::Int => "int".into(),
        Shape::Movable => "int or pointer".into(),
        Shape::Pointer(target) => format!("↑{}", text(target)),
        Shape::Array(element) => format!("[{}]", text(element)),
        Shape::Indexable(element) => format!("[{0}] or ↑{0}", text(element)),
        Shape::Function(signature) => {
            let mut params: Vec<_> = signature.iter().map(text).collect();
            let result = params.pop().unwrap_or_default();
            format!("({}) -> {result}", params.join(", "))
        }
        Shape::Record { fields, is_open } => {
            let fields = fields.iter().map(|(name, field)| format!("{name}: {}", text(field)));
            format!(
                "{{{}}}",
                fields.chain(is_open.then(|| "…".into())).collect::<Vec<_>>().join(", ")
            )
        }
    }
}
