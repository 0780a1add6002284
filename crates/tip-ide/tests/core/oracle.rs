//! Compares the state of a run with what the checker shows: every row, and every relation.

use rustc_hash::FxHashMap;
use tip_analyses::{Labels, Measure, Relation, Row, Shown, Side};
use tip_checker::{Claim, Invariant, Sum};
use tip_domains::{Int, Linear, ValueDomain};
use tip_ide::{Located, Snapshot, States};
use tip_interp::{Block, Frame, Kind, Node, Owner, Value};
use tip_ir::Name;
use tip_ir::ast::{ExprId, Stmt};

/// A run is compared at so many visits to each node, and at every seventh after those.
const EARLY_VISITS: usize = 6;
/// Of a longer block, only both ends are compared.
const MAX_CELLS: usize = 24;

pub struct Oracle<'s> {
    snapshot: &'s Snapshot,
    labels: &'s dyn Labels,
    views: FxHashMap<Name, States<'s>>,
    claims: FxHashMap<(Name, Option<usize>, u8, bool), Claims>,
    /// By activation: the latest integer that each expression gave, and what was last written.
    evaluated: FxHashMap<(u64, ExprId), Int>,
    written: Option<(u64, Vec<(Row, Concrete)>)>,
}

struct Claims {
    line: usize,
    state: Shown,
    relations: Vec<Relation>,
    invariants: Vec<Invariant>,
    /// The place that the node assigns, as its row is called.
    target: Option<Name>,
    /// The bounds of the `for` loops around the node, as `⟨n⟩`, the innermost first.
    bounds: Vec<(Row, ExprId)>,
    visits: usize,
}

#[derive(Clone, Debug)]
enum Concrete {
    Int(Int),
    Uninitialized,
    /// A cell, a function, `null` or `dangling`.
    Named(String),
}

impl<'s> Oracle<'s> {
    pub fn new(snapshot: &'s Snapshot, labels: &'s dyn Labels) -> Self {
        let (views, claims, evaluated, written) = Default::default();
        Self { snapshot, labels, views, claims, evaluated, written }
    }

    pub fn begin_run(&mut self) {
        self.evaluated.clear();
        self.claims.values_mut().for_each(|claims| claims.visits = 0);
    }

    pub fn evaluated(&mut self, frame: Frame, expr: ExprId, value: Value) {
        self.evaluated.extend(value.int().map(|n| ((frame.activation(), expr), n.into())));
    }

    pub fn wrote(&mut self, frame: Frame, value: Value) {
        let mut reader = self.reader(frame);
        reader.add(Row::of(""), value);
        self.written = Some((frame.activation(), reader.rows));
    }

    fn reader<'a>(&self, frame: Frame) -> Reader<'s, 'a> {
        let function = self.snapshot.function(frame.function()).unwrap();
        Reader {
            snapshot: self.snapshot,
            labels: self.labels,
            function,
            rows: Vec::new(),
            blocks: Vec::new(),
        }
    }

    pub fn covers(&mut self, frame: Frame, node: Node, side: Side) -> Result<(), String> {
        let mut reader = self.reader(frame);
        let function = reader.function;
        let states = self
            .views
            .entry(function.key().clone())
            .or_insert_with(|| self.snapshot.states(function).unwrap());
        let key = (
            function.key().clone(),
            node.stmt.map(tip_ir::index_of),
            node.kind as u8,
            side == Side::Before,
        );
        let claims = self.claims.entry(key).or_insert_with(|| {
            Claims::of(self.snapshot, function, states, node, side, self.labels)
        });
        claims.visits += 1;
        if claims.visits > EARLY_VISITS && !claims.visits.is_multiple_of(7) {
            return Ok(());
        }
        let fail = |problem: String| Err(format!("line {} {side:?}: {problem}", claims.line));
        let Shown::Map(shown) = &claims.state else { return fail("it is reached".into()) };
        let is_listed = |subject: &str| shown.iter().any(|(row, _)| row.subject == subject);

        frame.variables().for_each(|(_, name, value)| reader.add(Row::of(name.clone()), value));
        let variables = reader.rows.len();
        reader.add_reachable_blocks(is_listed);
        let is_variable = |subject: &Name| frame.variables().any(|(_, name, _)| name == subject);
        if let Some(target) = claims
            .target
            .as_ref()
            .filter(|it| side == Side::After && is_listed(it) && !is_variable(it))
        {
            let (_, rows) =
                self.written.as_ref().filter(|(by, _)| *by == frame.activation()).unwrap();
            reader.rows.extend(
                rows.iter()
                    .map(|(row, it)| (Row { subject: target.clone(), ..row.clone() }, it.clone())),
            );
        }
        if let Some((row, found)) =
            reader.rows.iter().find(|(row, found)| !is_covered(shown, row, found))
        {
            return fail(format!("{row} is {found:?}, but the state is {}", claims.state));
        }
        let is_known = |row: &Row| {
            is_variable(&row.subject)
                || claims.target.as_ref() == Some(&row.subject)
                || reader.is_site(&row.subject)
        };
        if let Some((row, _)) = shown.iter().find(|(row, _)| !is_known(row)) {
            return fail(format!("{row} names nothing"));
        }

        let number = |row: &Row| match reader.rows[..variables].iter().find(|(own, _)| own == row) {
            Some((_, Concrete::Int(n))) => Some(n.clone()),
            _ if row.measure == Measure::Length => {
                length(at(variable(frame, &row.subject)?, &row.fields)?)
            }
            _ => {
                let (_, bound) = claims.bounds.iter().find(|(own, _)| own == row)?;
                self.evaluated.get(&(frame.activation(), *bound)).cloned()
            }
        };
        let value = |sum: &Linear<Row>| {
            sum.terms().iter().try_fold(sum.offset().clone(), |all, (row, factor)| {
                Some(&all + &(factor * &number(row)?))
            })
        };
        for relation in &claims.relations {
            let ends =
                relation.rest.iter().try_fold(value(&relation.first), |left, (op, right)| {
                    left.zip(value(right)).filter(|(a, b)| op.holds(a, b)).map(|(_, b)| Some(b))
                });
            if ends.is_none() {
                return fail(format!("{relation} is not true of {:?}", &reader.rows[..variables]));
            }
        }
        match claims.invariants.iter().find(|it| holds(it, frame, &number) != Some(true)) {
            Some(invariant) => fail(format!("{invariant} is not true of {:?}", reader.rows)),
            None => Ok(()),
        }
    }
}

fn variable<'a>(frame: Frame<'a>, name: &Name) -> Option<Value<'a>> {
    frame.variables().find(|(_, own, _)| *own == name).map(|(.., value)| value)
}

fn at<'a>(value: Value<'a>, fields: &[Name]) -> Option<Value<'a>> {
    fields.iter().try_fold(value, |value, field| match value.kind() {
        Kind::Record(record) => record.fields().find(|(own, _)| *own == field).map(|(_, it)| it),
        _ => None,
    })
}

fn block_of(value: Value<'_>) -> Option<Block<'_>> {
    match value.kind() {
        Kind::Array(block) | Kind::Reference(block) => Some(block),
        Kind::Pointer(pointer) => Some(pointer.block()),
        _ => None,
    }
}

/// A generated record has at most one pointer in it, which is the link. A ring has no length.
fn length(mut list: Value) -> Option<Int> {
    for length in 0..1000 {
        let Some(node) = block_of(list) else {
            return matches!(list.kind(), Kind::Null).then(|| length.into());
        };
        let Kind::Record(record) = node.cells().next()?.kind() else { return None };
        list = record
            .fields()
            .map(|(_, it)| it)
            .find(|it| matches!(it.kind(), Kind::Null) || block_of(*it).is_some())?;
    }
    None
}

fn holds(
    invariant: &Invariant,
    frame: Frame,
    number: &dyn Fn(&Row) -> Option<Int>,
) -> Option<bool> {
    let value = |Sum(row, n): &Sum| Some(&row.as_ref().map_or(Some(Int::ZERO), number)? + n);
    let (array, [start, end], fields, claim) = match invariant {
        Invariant::Cells { array, range, fields, claim } => (array, &**range, fields, claim),
        Invariant::Zero(zero) => {
            let constant = |row: &Row| Some((&Linear::<Row>::constant(number(row)?)).into());
            return Some(zero.substituted::<Row>(1, constant)?.is_zero());
        }
    };
    let (range, cells) = (value(start)?..value(end)?, block_of(variable(frame, array)?)?.cells());
    let mut inside =
        cells.zip((0usize..).map(Int::from)).filter(|(_, index)| range.contains(index));
    inside.try_fold(true, |all, (cell, index)| {
        let cell = at(cell, fields).filter(|it| !matches!(it.kind(), Kind::Uninitialized))?;
        let int = || cell.int().map(Int::from);
        let holds = match claim {
            Claim::Initialized => true,
            Claim::NotNull => !matches!(cell.kind(), Kind::Null),
            Claim::Compare(op, sum) => op.holds(&int()?, &value(sum)?),
            Claim::CompareWithIndex(op, n) => op.holds(&int()?, &(&index + n)),
        };
        Some(all && holds)
    })
}

impl Claims {
    fn of(
        snapshot: &Snapshot,
        function: Located,
        states: &States,
        node: Node,
        side: Side,
        labels: &dyn Labels,
    ) -> Self {
        let (ast, nodes) = (function.ast(), &function.cfg().nodes);
        let is_it =
            |(id, _): &(usize, _)| (nodes[*id].kind, nodes[*id].stmt) == (node.kind, node.stmt);
        let (id, span) = function.nodes().find(is_it).unwrap();
        let mut bounds = Vec::new();
        for (stmt, it) in ast.stmts.iter() {
            if let Stmt::ForRange { end, step, .. } = *it
                && (node.stmt.is_none() || function.stmt_span(stmt).touches(span.start))
            {
                let named = |expr| (Row::of(format!("⟨{}⟩", ast.quote_expr(expr))), expr);
                bounds.extend(step.into_iter().chain([end]).map(named));
            }
        }
        Self {
            line: snapshot.line_number(span),
            state: states.view().state(id, side, None, labels),
            relations: states.relations(id, side, None, None),
            invariants: match states {
                States::Checker(view) => view.invariants(id, side, None),
                States::Course(_) => unreachable!(),
            },
            target: node
                .stmt
                .and_then(|stmt| ast[stmt].target())
                .map(|target| ast.quote_expr(target).into()),
            bounds,
            visits: 0,
        }
    }
}

/// A row may be missing if it would say the usual, or if what it is a part of is unknown.
fn is_covered(shown: &[(Row, Shown)], row: &Row, found: &Concrete) -> bool {
    if let Some((_, value)) = shown.iter().find(|(own, _)| own == row) {
        return value.alternatives().iter().any(|alternative| admits(alternative, found));
    }
    let usual = if row.measure == Measure::Offset { Int::ZERO } else { Int::ONE };
    row.measure != Measure::Value && matches!(found, Concrete::Int(n) if *n == usual)
        || shown.iter().any(|(own, value)| {
            own.subject == row.subject
                && own.measure == Measure::Value
                && row.fields.starts_with(&own.fields)
                && value.alternatives().contains(&Shown::Top)
        })
}

fn admits(shown: &Shown, found: &Concrete) -> bool {
    match (shown, found) {
        (_, Concrete::Uninitialized) => *shown == Shown::Uninitialized,
        (Shown::Top, _) => true,
        (Shown::Integer(n), Concrete::Int(found)) => n == found,
        (Shown::Range(range, lacks_zero), Concrete::Int(n)) => {
            range.contains(n) && !(*lacks_zero && n.is_zero())
        }
        (Shown::Value(name), Concrete::Named(found)) => name == found,
        (Shown::More, Concrete::Named(found)) => found != "null" && found != "dangling",
        _ => false,
    }
}

/// Reads a run's values into the rows that would show them.
struct Reader<'s, 'a> {
    snapshot: &'s Snapshot,
    labels: &'s dyn Labels,
    function: Located<'s>,
    rows: Vec<(Row, Concrete)>,
    /// Those that have been pointed to.
    blocks: Vec<Block<'a>>,
}

impl<'a> Reader<'_, 'a> {
    fn add(&mut self, row: Row, value: Value<'a>) {
        let (block, fields, offset, size) = match value.kind() {
            Kind::Int(n) => return self.rows.push((row, Concrete::Int(n.into()))),
            Kind::Record(record) => {
                return record.fields().for_each(|(name, it)| self.add(row.field(name), it));
            }
            Kind::Uninitialized => return self.rows.push((row, Concrete::Uninitialized)),
            Kind::Null => return self.rows.push((row, Concrete::Named("null".into()))),
            Kind::Function(name) => {
                return self.rows.push((row, Concrete::Named(name.to_string())));
            }
            Kind::Array(block) | Kind::Reference(block) => {
                (block, Vec::new(), Int::ZERO, block.size())
            }
            Kind::Pointer(it) => (it.block(), it.fields().to_vec(), it.offset().into(), it.size()),
        };
        let label = fields.iter().fold(self.label(block), |label, field| label + "." + field);
        self.rows.extend([
            (row.clone(), Concrete::Named(if block.dangles() { "dangling".into() } else { label })),
            (Row { measure: Measure::Offset, ..row.clone() }, Concrete::Int(offset)),
            (Row { measure: Measure::Size, ..row }, Concrete::Int(size.into())),
        ]);
        if !block.dangles() && self.blocks.iter().all(|known| known.owner() != block.owner()) {
            self.blocks.push(block);
        }
    }

    fn add_reachable_blocks(&mut self, is_listed: impl Fn(&str) -> bool) {
        let mut next = 0;
        while let Some(&block) = self.blocks.get(next) {
            next += 1;
            let (label, known) = (self.label(block), self.rows.len());
            let is_near_an_end = |at: usize| at.min(block.size() - at) < MAX_CELLS / 2;
            for (_, cell) in block.cells().enumerate().filter(|(at, _)| is_near_an_end(*at)) {
                self.add(Row::of(&label), cell);
            }
            if !matches!(block.owner(), Owner::Allocation { .. }) || !is_listed(&label) {
                self.rows.truncate(known);
            }
        }
    }

    fn is_site(&self, label: &str) -> bool {
        let mut functions = self.snapshot.functions();
        functions.any(|it| {
            (0..it.cfg().sites.len()).any(|site| self.labels.site(it.key(), site) == label)
        })
    }

    fn label(&self, block: Block) -> String {
        match block.owner() {
            Owner::Variable { function, decl, .. } => {
                let name = &self.snapshot.function(function).unwrap().ast()[decl];
                if function == self.function.key() {
                    name.to_string()
                } else {
                    format!("{function}.{name}")
                }
            }
            Owner::Allocation { function, site, .. } => {
                let sites = &self.snapshot.function(function).unwrap().cfg().sites;
                self.labels.site(function, sites.iter().position(|&at| at == site).unwrap())
            }
        }
    }
}
