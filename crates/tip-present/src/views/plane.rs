//! Two variables at the cursor: what the three numeric domains allow, over what real runs reach.

use tip_analyses::{Analysis, OptionName, Options, Side};
use tip_db::course;
use tip_domains::{Constraint, Int};
use tip_ir::VarId;

use super::{Cursor, Figure, Scope};
use crate::picture::plot::{HalfPlane, Plot, Region};

const DOMAINS: [&str; 3] = ["interval", "octagon", "polyhedra"];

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
    let region = |name: &'static str| {
        let shape =
            |it| course::shape(db, function.function, node, Side::After, *x, *y, it, options);
        let constraints = Analysis::named(name).and_then(shape);
        Region { name, bounds: constraints.map(|all| all.iter().flat_map(half_planes).collect()) }
    };
    let points = course::points(db, function.function, node, Side::After, *x, *y);
    let chosen = [x_name.clone(), y_name.clone()];
    Ok(Figure {
        title: format!("{x_name} against {y_name}"),
        caption: format!("after {}", cursor.node_text()),
        scope: Scope::Line,
        plot: Some(Plot {
            axes: chosen.clone(),
            regions: DOMAINS.map(region).into(),
            points: points.iter().filter_map(|(x, y)| Some([real(x)?, real(y)?])).collect(),
        }),
        variables: declared.iter().map(|(_, name)| name.clone()).collect(),
        chosen: chosen.into(),
        ..Figure::default()
    })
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
