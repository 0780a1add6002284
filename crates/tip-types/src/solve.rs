//! Ties each use of a function to that function's type.
//!
//! Callees come before their callers, so an error lands at the odd call and not inside the callee.
//! A `poly` function is generalized once its component of the call graph is done.

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::ast::Expr;
use tip_ir::{Name, index_of};

use crate::error::{Mismatch, wrong_argument, wrong_arity};
use crate::infer::Use;
use crate::print::Printer;
use crate::shape::{Shape, Type};
use crate::unify::{Fragment, Graph, Unifier};
use crate::{Inferred, Interface, Origin, TypeError, TypePlace};

/// `poly` can double a type with each function. After this many nodes for each node of the
/// interfaces, and the fixed allowance, further uses of `poly` functions go unchecked.
const INSTANCES_PER_NODE: usize = 16;
const INSTANCE_ALLOWANCE: usize = 200_000;

/// A node of some function's interface.
#[derive(Clone, Copy, Debug)]
struct Place {
    function: u32,
    index: Type,
}

#[derive(Debug)]
struct Conflict {
    function: usize,
    /// An index into that function's uses.
    used: usize,
    argument: Option<usize>,
    mismatch: Mismatch<Place>,
}

#[derive(Debug)]
pub struct Solution {
    /// Sorted.
    names: Vec<Name>,
    graph: Graph<Place>,
    /// Where each interface starts in the graph.
    starts: Vec<Type>,
    conflicts: Vec<Conflict>,
    with_own_errors: Vec<usize>,
    /// The first function with a use that went unchecked, because the budget for `poly` was spent.
    pub unchecked: Option<Name>,
}

impl Solution {
    /// `functions` are sorted by name.
    pub fn solve(functions: &[(&Name, &Interface)], poll: &dyn Fn()) -> Self {
        let mut solver = Solver::new(functions);
        for component in solver.callees_first() {
            for &function in &component {
                poll();
                (0..functions[function].1.uses.len()).for_each(|used| solver.link(function, used));
            }
            solver.generalize(&component);
        }
        Self {
            names: functions.iter().map(|(name, _)| Name::clone(name)).collect(),
            graph: solver.unifier.finish(),
            starts: solver.starts,
            conflicts: solver.conflicts,
            unchecked: solver.unchecked.map(|user| functions[user].0.clone()),
            with_own_errors: (0..functions.len())
                .filter(|&at| functions[at].1.has_errors)
                .collect(),
        }
    }

    /// Sorted by place. `inferred` is asked only for the functions that an error mentions.
    pub fn errors<'a>(&self, inferred: impl Fn(&Name) -> &'a Inferred) -> Vec<TypeError> {
        let place =
            |function: usize, node| TypePlace { function: self.names[function].clone(), node };
        let mut errors = Vec::new();
        for &function in &self.with_own_errors {
            for (at, mismatch) in &inferred(&self.names[function]).errors {
                errors.push(
                    mismatch.at(place(function, Origin::Expr(*at)), |node| place(function, node)),
                );
            }
        }
        let locate = |Place { function, index }| {
            let owner = inferred(&self.names[function as usize]);
            place(function as usize, owner.graph.places[owner.exported[index as usize] as usize])
        };
        for Conflict { function, used, argument, mismatch } in &self.conflicts {
            let user = inferred(&self.names[*function]);
            let mention = user.use_places[*used];
            let at = match (&user.ast[mention], argument) {
                (Expr::Call { args, .. }, Some(argument)) => args[*argument],
                _ => mention,
            };
            errors.push(mismatch.at(place(*function, Origin::Expr(at)), locate));
        }
        errors.sort_by(|one, other| one.place.cmp(&other.place));
        errors
    }

    pub fn type_of(&self, function: &Name, inferred: &Inferred, origin: Origin) -> String {
        self.view(function, inferred)(origin)
    }

    /// The types of the function `f` and of each variable `f.x`.
    pub fn facts(&self, function: &Name, inferred: &Inferred) -> Vec<(String, String)> {
        let type_of = self.view(function, inferred);
        let mut seen = FxHashSet::default();
        let variables = (inferred.ast.decls.iter())
            .filter(|(_, name)| seen.insert(*name))
            .map(|(decl, name)| (format!("{function}.{name}"), type_of(Origin::Decl(decl))));
        std::iter::once((function.to_string(), type_of(Origin::Header))).chain(variables).collect()
    }

    /// Prints from the function's own graph, and from the program's wherever that knows more.
    fn view(&self, function: &Name, inferred: &Inferred) -> impl Fn(Origin) -> String {
        let (local, global) = (&inferred.graph, &self.graph);
        let start = self.names.binary_search(function).map(|at| self.starts[at]);
        let shared: FxHashMap<Type, Type> = match start {
            Ok(start) => inferred.exported.iter().copied().zip(start..).collect(),
            Err(_) => FxHashMap::default(),
        };
        // The function's own nodes are numbered after the program's.
        let offset = global.shapes.len() as Type;
        move |origin| {
            let from_local = |of: Type| {
                let node = local.node(of);
                shared.get(&node).map_or(offset + node, |&of| global.node(of))
            };
            let root = match origin {
                Origin::Expr(expr) => inferred.expr_types[index_of(expr)],
                Origin::Decl(decl) => index_of(decl) as Type,
                Origin::Header => inferred.own_type,
            };
            Printer::default().print(from_local(root), |node| match node.checked_sub(offset) {
                Some(node) => local.shapes[node as usize].map(from_local),
                None => global.shapes[node as usize].map(|of| global.node(of)),
            })
        }
    }
}

/// The type of a `poly` function, of which each use gets a copy.
struct Scheme {
    types: Fragment,
    places: Vec<Place>,
}

struct Solver<'a> {
    functions: &'a [(&'a Name, &'a Interface)],
    unifier: Unifier<Place>,
    starts: Vec<Type>,
    /// The function behind each use, unless it has a syntax error. By user.
    targets: Vec<Vec<Option<usize>>>,
    schemes: FxHashMap<usize, Scheme>,
    budget: usize,
    unchecked: Option<usize>,
    conflicts: Vec<Conflict>,
}

impl<'a> Solver<'a> {
    fn new(functions: &'a [(&'a Name, &'a Interface)]) -> Self {
        let size = functions.iter().map(|(_, interface)| interface.types.len()).sum();
        let mut unifier = Unifier::with_capacity(size);
        let import = |((_, interface), function): (&(_, &Interface), u32)| {
            unifier.import(&interface.types, |index| Place { function, index })
        };
        let starts = functions.iter().zip(0..).map(import).collect();
        let ids: FxHashMap<&Name, usize> = (functions.iter().enumerate())
            .filter(|(_, (_, interface))| interface.types.len() > 0)
            .map(|(id, (name, _))| (*name, id))
            .collect();
        let target = |used: &Use| ids.get(&used.function).copied();
        let targets = functions.iter().map(|(_, user)| user.uses.iter().map(target).collect());
        Self {
            functions,
            unifier,
            starts,
            targets: targets.collect(),
            schemes: FxHashMap::default(),
            budget: INSTANCE_ALLOWANCE + INSTANCES_PER_NODE * size,
            unchecked: None,
            conflicts: Vec::new(),
        }
    }

    fn callees_first(&self) -> Vec<Vec<usize>> {
        let uses = self.targets.iter().enumerate().flat_map(|(user, targets)| {
            targets.iter().flatten().map(move |&target| (user, target))
        });
        tip_solvers::components(self.targets.len(), uses)
    }

    fn link(&mut self, user: usize, index: usize) {
        let used = &self.functions[user].1.uses[index];
        let Some(target) = self.targets[user][index] else { return };
        let Some(declared) = self.instantiate(target) else {
            self.unchecked.get_or_insert(user);
            return;
        };
        let (name, used_as) = (&used.function, self.starts[user] + used.used_as);
        let unify = |this: &mut Self, argument, types, wording: &dyn Fn(&str, &str) -> String| {
            let conflict = |mismatch| Conflict { function: user, used: index, argument, mismatch };
            let found = this.unify(target, types, wording).map(conflict);
            this.conflicts.extend(found);
        };
        let shapes = [declared, used_as].map(|of| self.unifier.shape(of).clone());
        match shapes {
            [Shape::Function(takes), Shape::Function(given)] if used.is_call => {
                let (arity, count) = (takes.len() - 1, given.len() - 1);
                if arity != count {
                    return unify(self, None, [declared, used_as], &|declared, _| {
                        wrong_arity(&format!("`{name}`"), declared, arity, count)
                    });
                }
                for at in 0..arity {
                    unify(self, Some(at), [takes[at], given[at]], &|expected, found| {
                        wrong_argument(&format!("`{name}`"), expected, found)
                    });
                }
                unify(self, None, [takes[arity], given[arity]], &|returned, needed| {
                    format!("`{name}` returns {returned}, but its result is used as {needed}")
                });
            }
            _ => unify(self, None, [declared, used_as], &|declared, needed| {
                format!("`{name}` has type {declared}, but is used as {needed}")
            }),
        }
    }

    /// `types` are a part of `callee`'s type, and the same part of a use of it.
    fn unify(
        &mut self,
        callee: usize,
        types: [Type; 2],
        wording: &dyn Fn(&str, &str) -> String,
    ) -> Option<Mismatch<Place>> {
        let clash = self.unifier.unify(types[0], types[1]).err()?;
        if self.unifier.is_excused(&clash) {
            return None;
        }
        self.unifier.excuse(clash.found, clash.expected);
        // What the callee's own body says is worth repeating at each odd call. What another caller said is not.
        if self.unifier.place(clash.expected).function as usize != callee {
            self.unifier.excuse(clash.expected, clash.found);
        }
        Some(Mismatch::new(&mut self.unifier, types, &clash, wording))
    }

    fn instantiate(&mut self, function: usize) -> Option<Type> {
        let Some(scheme) = self.schemes.get(&function) else { return Some(self.starts[function]) };
        self.budget =
            self.budget.checked_sub(scheme.types.len()).filter(|_| scheme.types.len() > 0)?;
        Some(self.unifier.import(&scheme.types, |index| scheme.places[index as usize]))
    }

    fn generalize(&mut self, component: &[usize]) {
        let is_poly = |&function: &usize| self.functions[function].1.is_poly;
        let poly: Vec<_> = component.iter().copied().filter(is_poly).collect();
        if poly.is_empty() {
            return;
        }
        let fixed = self.fixed_types(component);
        for function in poly {
            let (types, originals) = match self.budget {
                0 => Default::default(),
                _ => {
                    self.unifier.export(&mut [self.starts[function]], |node| fixed.contains(&node))
                }
            };
            self.budget = self.budget.saturating_sub(types.len());
            let places = originals.into_iter().map(|node| self.unifier.place(node)).collect();
            self.schemes.insert(function, Scheme { types, places });
        }
    }

    /// The types that the component shares with functions that are not `poly`. They cannot vary from use to use.
    fn fixed_types(&mut self, component: &[usize]) -> FxHashSet<Type> {
        let targets = component.iter().flat_map(|&user| self.targets[user].iter().flatten());
        let mut worklist = Vec::new();
        for &function in targets.chain(component).collect::<FxHashSet<_>>() {
            match self.schemes.get(&function) {
                Some(scheme) => worklist.extend(scheme.types.shared()),
                None if self.functions[function].1.is_poly => {}
                None => worklist.push(self.starts[function]),
            }
        }
        let mut fixed = FxHashSet::default();
        while let Some(of) = worklist.pop().filter(|_| self.budget > 0) {
            if fixed.insert(self.unifier.node(of)) {
                self.budget -= 1;
                worklist.extend(self.unifier.shape(of).operands());
            }
        }
        fixed
    }
}
