//! Two variables at the cursor: what the three numeric domains allow, over what real runs reach.
//! The steps are the solver's visits to the cursor's node, in which a shape grows and is widened.

use tip_analyses::{Analysis, OptionName, Options, Shown, Side, Trace};
use tip_db::course;
use tip_domains::{Constraint, Int};
use tip_ir::VarId;

use super::calculation::told;
use super::{Cursor, Ending, Figure, Scope, Step, Steps, View, dataflow};
use crate::picture::plot::{HalfPlane, Plot, Region};
use crate::picture::{Graph, Node};

const DOMAINS: [&str; 3] = ["interval", "octagon", "polyhedra"];
/// Each visit is a drawing of its own.
const MAX_VISITS: usize = 40;

pub fn figure(cursor: Cursor, wanted: &[String]) -> Result<Figure, String> {
    let Cursor { snapshot, function, node, .. } = cursor;
    let declared: Vec<(VarId, String)> =
        function.cfg().declared().map(|(id, var)| (id, var.name.to_string())).collect();
    let named = wanted.iter().filter_map(|name| declared.iter().find(|(_, it)| it == name));
    let mut candidates = named.chain(&declared);
    let x = candidates.next();
    let (Some((x, x_name)), Some((y, y_name))) = (x, candidates.find(|&it| Some(it) != x)) else {
        return Err(format!("`{}` has fewer than two variables", function.key()));
    };
    // Conditions give the shapes their edges, so they count unless a numeric analysis says otherwise.
    let settings = snapshot.settings();
    let options = match settings.analysis.options.contains(&OptionName::Widening) {
        true => settings.options,
        false => Options { branches: true, ..Options::default() },
    };
    let db = snapshot.db();
    let result = |(stroke, name): (usize, &'static str)| {
        let shape =
            |it| course::shape(db, function.function, node, Side::After, *x, *y, it, options);
        region(name, stroke, Analysis::named(name).and_then(shape).as_deref())
    };
    let mut layers = vec![DOMAINS.into_iter().enumerate().map(result).collect()];
    let trace = (DOMAINS.contains(&settings.analysis.name))
        .then(|| snapshot.plane_trace(function, [*x, *y], settings.analysis, options));
    let steps = match trace.flatten() {
        Some(trace) => steps(cursor, &trace, &mut layers),
        None => Steps::None {
            reason: "A numeric analysis has steps here.".into(),
            offer: Some(("polyhedra", View::Plane)),
        },
    };
    let layer = |id: usize| Node { key: format!("layer {id}"), is_gone: id > 0, ..Node::default() };
    let graph = Graph { nodes: (0..layers.len()).map(layer).collect(), ..Graph::default() };
    let points = course::points(db, function.function, node, Side::After, *x, *y);
    let chosen = [x_name.clone(), y_name.clone()];
    Ok(Figure {
        title: format!("{x_name} against {y_name}"),
        caption: format!("after {}", cursor.node_text()),
        scope: Scope::Line,
        plot: Some(Plot {
            axes: chosen.clone(),
            layers,
            points: points.iter().filter_map(|(x, y)| Some([real(x)?, real(y)?])).collect(),
        }),
        variables: declared.iter().map(|(_, name)| name.clone()).collect(),
        chosen: chosen.into(),
        graph,
        steps,
        ..Figure::default()
    })
}

fn region(name: &'static str, stroke: usize, shape: Option<&[Constraint<usize>]>) -> Region {
    Region { name, stroke, bounds: shape.map(|all| all.iter().flat_map(half_planes).collect()) }
}

/// Adds a layer for each visit.
fn steps(cursor: Cursor, trace: &Trace, layers: &mut Vec<Vec<Region>>) -> Steps {
    let mut visits = trace.steps.iter().filter(|step| step.node == cursor.node);
    let (mut list, mut old) = (Vec::new(), None);
    for (visit, shapes) in
        visits.by_ref().filter_map(|it| Some((it, it.shapes.as_ref()?))).take(MAX_VISITS)
    {
        let new = (visit.new != Shown::Unreachable).then_some(&shapes.new[..]);
        let before = std::mem::replace(&mut old, new);
        layers.push(match visit.widening {
            Some(_) => vec![
                region("widened", 2, Some(&shapes.input)),
                region("new", 1, Some(&shapes.joined)),
                region("old", 0, Some(&shapes.old_input)),
            ],
            None => vec![region("new", 2, new), region("old", 0, before)],
        });
        let nodes = vec![(layers.len() - 2, false), (layers.len() - 1, true)];
        list.push(Step {
            nodes,
            line: Some(cursor.line),
            worklist: None,
            ..told(cursor.snapshot, trace, visit, &[])
        });
    }
    let start = Box::new(Step {
        nodes: (0..layers.len()).map(|id| (id, false)).collect(),
        ..dataflow::start()
    });
    let ending = Ending::cut_if(trace.is_cut || visits.next().is_some());
    Steps::Recorded { subject: cursor.subject(), start, list, ending }
}

fn real(number: &Int) -> Option<f64> {
    number.to_i64().map(|number| number as f64)
}

/// A constraint with a huge coefficient is left out, which only makes the region larger.
fn half_planes(constraint: &Constraint<usize>) -> Vec<HalfPlane> {
    let expr = &constraint.expr;
    let numbers = [&expr.coefficient(&0), &expr.coefficient(&1), expr.offset()].map(real);
    match numbers {
        [Some(a), Some(b), Some(c)] if constraint.is_equality => vec![[a, b, c], [-a, -b, -c]],
        [Some(a), Some(b), Some(c)] => vec![[a, b, c]],
        _ => Vec::new(),
    }
}
