//! The expressions that `available` and `busy` speak of, and what changes their values.

use std::collections::BTreeMap;

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;
use tip_domains::Lattice;
use tip_ir::ast::{Expr, ExprId};
use tip_ir::{AddressId, Binding, Builtin, Cfg, InstrId, Term, VarId, VarKind};

use super::{Bits, Effect, Event};
use crate::pointers::Cell;
use crate::{Subject, World};

/// Larger expressions are left out. A sum of n terms has n prefixes, and so n² of text.
const MAX_SIZE: usize = 200;

/// Expressions with the same text are one, numbered by where they first occur.
pub(crate) struct Expressions {
    function: Subject,
    numbers: ArenaMap<ExprId, usize>,
    texts: Vec<String>,
    /// Those that depend on each of the function's variables, by name or through a pointer.
    of_variable: FxHashMap<VarId, Bits>,
    of_cell: BTreeMap<Cell, Bits>,
    of_call: FxHashMap<InstrId, Bits>,
    is_incomplete: bool,
}

impl Expressions {
    pub fn new(function: &Subject, world: &dyn World) -> Self {
        let mut all = Self {
            function: function.clone(),
            numbers: ArenaMap::new(),
            texts: Vec::new(),
            of_variable: FxHashMap::default(),
            of_cell: BTreeMap::new(),
            of_call: FxHashMap::default(),
            is_incomplete: false,
        };
        let (ast, cfg) = (&function.body.ast, &function.cfg);
        let mut sizes = ArenaMap::<ExprId, Option<usize>>::new();
        let mut by_text = FxHashMap::default();
        let mut of_address = BTreeMap::<AddressId, Bits>::new();
        for (id, expr) in ast.exprs.iter() {
            let mut size = is_pure(function, id).then_some(1);
            expr.for_each_operand(|it| size = size.zip(sizes[it]).map(|(a, b)| a + b));
            sizes.insert(id, size);
            let Some(size) = size else { continue };
            if !has_operator(expr) || !cfg.evaluations.contains_idx(id) {
                continue;
            }
            if size > MAX_SIZE {
                all.is_incomplete = true;
                continue;
            }
            let number = *by_text.entry(ast.print_expr(id)).or_insert_with_key(|text| {
                all.texts.push(text.clone());
                all.texts.len() - 1
            });
            all.numbers.insert(id, number);
            all.add_operands(id, number, &mut of_address);
        }
        for (address, dependents) in of_address {
            for cell in function.aliases.cells(address) {
                all.of_cell.entry(cell.clone()).or_default().join(&dependents);
            }
            for var in function.variables_at(address) {
                all.of_variable.entry(var).or_default().join(&dependents);
            }
        }
        all.add_calls(world);
        all
    }

    fn add_calls(&mut self, world: &dyn World) {
        let function = &self.function;
        if self.of_cell.is_empty() || function.calls().next().is_none() {
            return;
        }
        let footprint = world.footprint();
        let roots =
            self.of_cell.iter().filter_map(|(cell, it)| Some((footprint.id(&cell.root)?, it)));
        // The events tell which of its own variables a call can reach, but not another activation's.
        let shared = function.shared_variables(world);
        let is_foreign =
            |root| function.variable_of(footprint.root(root)).is_none_or(|it| shared.contains(&it));
        let roots: Vec<_> = roots.filter(|(root, _)| is_foreign(*root)).collect();
        for call in function.calls() {
            let touches = footprint.of_call(function, call);
            let changed = roots.iter().filter(|(root, _)| touches(*root));
            self.of_call.insert(call, changed.fold(Bits::default(), |all, (_, it)| all.joined(it)));
        }
    }

    fn add_operands(&mut self, id: ExprId, number: usize, loads: &mut BTreeMap<AddressId, Bits>) {
        let Subject { body, cfg, .. } = self.function.clone();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if let Some(decl) = body.variable(id) {
                self.of_variable.entry(Cfg::var_of(decl)).or_default().insert(number);
            }
            if let Some(evaluation) = cfg.evaluations.get(id)
                && let Term::Var(var) = cfg[evaluation.term]
                && let VarKind::Loaded(address) = cfg[var].kind
            {
                loads.entry(address).or_default().insert(number);
            }
            body.ast[id].for_each_operand(|operand| pending.push(operand));
        }
    }

    /// Computing an expression adds it, and a change to one of its parts takes it away.
    pub fn effect(&self, event: Event) -> Effect {
        match event {
            Event::Evaluate(expr) => {
                self.numbers.get(expr).copied().map_or(Effect::Nothing, Effect::Gen)
            }
            _ => self.changed_by(event).map_or(Effect::Nothing, Effect::Kill),
        }
    }

    /// The expressions whose value the event may change.
    fn changed_by(&self, event: Event) -> Option<Bits> {
        match event {
            Event::Assign(var, _) | Event::MayAssign(var, _) | Event::Declare(var) => {
                self.of_variable.get(&var).cloned()
            }
            Event::Store(address) => Some(self.loading(self.function.aliases.cells(address))),
            Event::Call(call) => self.of_call.get(&call).cloned(),
            Event::Read(_) | Event::Evaluate(_) => None,
        }
    }

    /// The expressions that load one of the cells, a part of it, or a record that holds it.
    fn loading(&self, cells: &[Cell]) -> Bits {
        let mut found = Bits::default();
        for cell in cells {
            let whole = Cell { root: cell.root.clone(), fields: Default::default() };
            let parts = self.of_cell.range(whole..).take_while(|(it, _)| it.root == cell.root);
            for (other, dependents) in parts {
                if other.fields.iter().zip(&cell.fields).all(|(a, b)| a == b) {
                    found.join(dependents);
                }
            }
        }
        found
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }

    pub fn texts(&self, expressions: &Bits) -> Vec<String> {
        expressions.iter().map(|number| self.texts[number].clone()).collect()
    }

    pub fn notice(&self) -> Option<String> {
        let name = &self.function.name;
        self.is_incomplete.then(|| {
            format!("Expressions of more than {MAX_SIZE} operands and operators in `{name}` are left out.")
        })
    }
}

/// Whether computing it again would give the same value, if that is so for its operands.
fn is_pure(function: &Subject, id: ExprId) -> bool {
    let body = &function.body;
    match body.ast[id] {
        Expr::Name(_) => match body.binding(id) {
            Some(Binding::Builtin(builtin)) => {
                matches!(builtin, Builtin::True | Builtin::False)
            }
            binding => binding != Some(Binding::Unknown),
        },
        Expr::Record(_) => body.dialect.has_record_values(),
        Expr::Input | Expr::Call { .. } | Expr::Broken(_) => false,
        Expr::Alloc(_) | Expr::Array(_) | Expr::Repeat { .. } => false,
        _ => true,
    }
}

fn has_operator(expr: &Expr) -> bool {
    !matches!(
        expr,
        Expr::Int(_) | Expr::Name(_) | Expr::Null | Expr::Record(_) | Expr::AddressOf(_)
    )
}
