//! Writes a script's constraints in the book's notation.

use std::cell::OnceCell;

use tip_ir::NodeId;

use super::{ANY, Constraint, ConstraintSystem, Listed, Place, PlaceId, Type};
use crate::notation::{balanced, qualified};
use crate::trace::GraphWriter;
use crate::{GraphNode, Labels, ProgramConstraint, Subject};

pub(super) struct Spelling<'a> {
    system: &'a ConstraintSystem,
    labels: &'a dyn Labels,
    /// By place. Each is unique.
    names: OnceCell<Vec<String>>,
}

impl<'a> Spelling<'a> {
    pub fn new(system: &'a ConstraintSystem, labels: &'a dyn Labels) -> Self {
        Self { system, labels, names: OnceCell::new() }
    }

    fn function(&self, number: usize) -> &'a Subject {
        &self.system.program().functions[number].function
    }

    pub fn line(&self, (function, node): (usize, NodeId)) -> usize {
        self.function(function).line_of(node, self.labels)
    }

    /// As facts name it, such as `main.x` or `alloc@3`.
    pub fn full_name(&self, place: &Place) -> String {
        match self.owner_and_text(place) {
            (Some(owner), text) => format!("{}.{text}", owner.name),
            (None, text) => text,
        }
    }

    fn owner_and_text(&self, place: &Place) -> (Option<&'a Subject>, String) {
        let of = |number: usize| self.function(number);
        match *place {
            Place::Variable(it, decl) => (Some(of(it)), of(it).body.ast[decl].to_string()),
            Place::Expr(it, id) => (Some(of(it)), balanced(of(it).body.ast.quote_expr(id))),
            Place::Cell(it, site) => (None, self.labels.site(&of(it).name, site)),
            Place::Function(it) => (None, of(it).name.to_string()),
            Place::Result(it) => (None, format!("result of {}", of(it).name)),
            Place::Named(ref name) => (None, name.clone()),
            Place::Any => (None, "c".into()),
        }
    }

    pub fn name(&self, id: PlaceId) -> &str {
        let names = self.names.get_or_init(|| {
            let texts = self.system.places.iter().map(|place| self.owner_and_text(place));
            qualified(&Vec::from_iter(texts.map(|(owner, text)| (owner.map(|it| &it.name), text))))
        });
        &names[id as usize]
    }

    pub fn node(&self, id: PlaceId) -> GraphNode {
        let place = &self.system.places[id as usize];
        let line = match *place {
            Place::Expr(it, id) => Some(self.labels.line_of_expr(&self.function(it).name, id)),
            Place::Cell(it, site) => {
                let function = self.function(it);
                Some(self.labels.line_of_expr(&function.name, function.cfg.sites[site]))
            }
            Place::Variable(it, _) | Place::Function(it) | Place::Result(it) => {
                Some(self.line((it, 0)))
            }
            Place::Named(_) | Place::Any => None,
        };
        let is_temporary = matches!(place, Place::Expr(..) | Place::Result(_) | Place::Named(_));
        GraphNode { label: self.name(id).into(), is_temporary, is_term: false, line }
    }

    /// With `cell` in place of the `c` of "for each cell c".
    pub fn conjunction(&self, constraints: &[Constraint], cell: PlaceId) -> String {
        let name = |id: PlaceId| self.name(if id == ANY { cell } else { id });
        let text = |constraint: &Constraint| match constraint {
            Constraint::Member { token, of } => format!("{} ∈ ⟦{}⟧", name(*token), name(*of)),
            Constraint::Subset { from, to } => format!("⟦{}⟧ ⊆ ⟦{}⟧", name(*from), name(*to)),
            Constraint::Implies { token, of, then } => {
                let each = if *token == ANY { ", for each cell c" } else { "" };
                let then =
                    if then.is_empty() { "true".into() } else { self.conjunction(then, cell) };
                let text = format!("{} ∈ ⟦{}⟧ ⟹ {then}{each}", name(*token), name(*of));
                if constraints.len() > 1 { format!("({text})") } else { text }
            }
            Constraint::Equal(a, b) => format!("{} = {}", self.term(a), self.term(b)),
        };
        constraints.iter().map(text).collect::<Vec<_>>().join(" ∧ ")
    }

    pub fn term(&self, term: &Type) -> String {
        match term {
            Type::Of(id) => format!("⟦{}⟧", self.name(*id)),
            Type::Proper(name, operands) => applied(name, operands.iter().map(|it| self.term(it))),
        }
    }

    /// The indices of the constraints, by their lines.
    pub fn source_order(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.system.list.len());
        order.sort_by_cached_key(|&at| self.line(self.system.list[at].origin));
        order
    }

    /// A writer that has the constraints in [`Self::source_order`].
    pub fn listing(&self) -> GraphWriter {
        let mut writer = GraphWriter::default();
        for at in self.source_order() {
            let Listed { origin, constraint } = &self.system.list[at];
            let text = self.conjunction(std::slice::from_ref(constraint), ANY);
            writer.list(ProgramConstraint::on_line(
                &self.function(origin.0).name,
                self.line(*origin),
                text,
            ));
        }
        writer
    }
}

/// Such as `int`, `↑a`, `(a, b) -> c` or `pair(a, b)`.
pub(super) fn applied(name: &Option<String>, operands: impl Iterator<Item = String>) -> String {
    match (name.as_deref().unwrap_or("↑"), &operands.collect::<Vec<_>>()[..]) {
        (name, []) => name.into(),
        ("↑", [target]) => format!("↑{target}"),
        ("->", [parameters @ .., result]) => format!("({}) -> {result}", parameters.join(", ")),
        (name, operands) => format!("{name}({})", operands.join(", ")),
    }
}
