//! A program's type constraints as the book writes them: `⟦p⟧ = ↑⟦*p⟧`.
//!
//! `infer` makes no type variable for an expression whose type it knows. So here its log is turned
//! into equations in which each expression has one. Equal expressions of a function share theirs,
//! unless they can have different types, as two `null`s can.

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::ast::{Expr, ExprId, Stmt};
use tip_ir::{Binding, Body, Builtin, Name, index_of, with_room};

use crate::Origin;
use crate::infer::{Log, Logged};
use crate::shape::{Shape, Type};

/// An index into [`Equations::terms`].
pub type TermId = Type;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// `⟦text⟧`. The function is that of this index, or none for a constant or a function's name.
    Of { function: Option<usize>, text: String, origin: Option<Origin> },
    /// A type variable α that belongs to no expression.
    Fresh,
    /// Its operands are terms.
    Proper(Shape),
}

#[derive(Clone, Copy, Debug)]
pub struct Equation {
    pub function: usize,
    pub origin: Origin,
    pub left: TermId,
    pub right: TermId,
    /// `left` is to be a fresh copy of the `poly` type `right`.
    pub is_instance: bool,
}

/// Operands come before their terms.
#[derive(Default)]
pub struct Equations {
    pub terms: Vec<Term>,
    pub list: Vec<Equation>,
    /// The variables of the functions that are not `poly`.
    pub(crate) monomorphic: Vec<TermId>,
    shared: FxHashMap<Term, TermId>,
    stated: FxHashSet<(TermId, TermId)>,
}

impl Equations {
    /// In the order of the functions, except that a `poly` function comes before its users.
    pub fn of(functions: &[(&Name, &Body)]) -> Self {
        let moves = functions.iter().any(|(_, body)| body.allocates_blocks());
        let ids: FxHashMap<&Name, usize> = functions.iter().map(|it| it.0).zip(0..).collect();
        let logs: Vec<_> = functions.iter().map(|(_, body)| Log::of(body, moves)).collect();
        let uses = logs
            .iter()
            .enumerate()
            .flat_map(|(user, log)| log.uses.iter().map(move |it| (user, &it.function)));
        let components = match functions.iter().any(|(_, body)| body.ast.is_poly) {
            true => tip_solvers::components(
                functions.len(),
                uses.filter_map(|(user, name)| Some((user, *ids.get(name)?))),
            ),
            false => vec![(0..functions.len()).collect()],
        };
        let mut equations = Self::default();
        for component in &components {
            for &function in component {
                let ((name, body), log) = (functions[function], &logs[function]);
                // A function with a syntax error may be misread, so nothing is asked of its uses.
                let mention = |name: &Name| match ids
                    .get(name)
                    .map(|&id| (id, &functions[id].1.ast))
                {
                    Some((_, ast)) if ast.is_broken => Mention::Unchecked,
                    Some((id, ast)) if ast.is_poly && !component.contains(&id) => Mention::Instance,
                    Some(_) => Mention::Itself,
                    None => Mention::Unchecked,
                };
                let mut writer = Writer {
                    equations: &mut equations,
                    function,
                    body,
                    log,
                    named: FxHashMap::default(),
                    own: FxHashMap::default(),
                    is_shared: Vec::new(),
                };
                writer.write(name, &mention);
            }
        }
        equations
    }

    fn add(&mut self, term: Term) -> TermId {
        self.terms.push(term);
        self.terms.len() as TermId - 1
    }

    /// The same id for the same `key`.
    fn share(&mut self, key: Term, term: Term) -> TermId {
        self.shared.get(&key).copied().unwrap_or_else(|| {
            let id = self.add(term);
            self.shared.insert(key, id);
            id
        })
    }

    fn global(&mut self, text: &str) -> TermId {
        let term = Term::Of { function: None, text: text.into(), origin: None };
        self.share(term.clone(), term)
    }

    fn proper(&mut self, shape: Shape) -> TermId {
        self.share(Term::Proper(shape.clone()), Term::Proper(shape))
    }
}

#[derive(PartialEq)]
enum Mention {
    Itself,
    Instance,
    Unchecked,
}

struct Writer<'a> {
    equations: &'a mut Equations,
    function: usize,
    body: &'a Body,
    log: &'a Log,
    /// The term for each of the log's types that has a variable.
    named: FxHashMap<Type, TermId>,
    own: FxHashMap<ExprId, TermId>,
    /// By expression: whether every equal one has the same type.
    is_shared: Vec<bool>,
}

impl Writer<'_> {
    fn write(&mut self, name: &Name, mention: &dyn Fn(&Name) -> Mention) {
        let (ast, log) = (&self.body.ast, self.log);
        self.find_shared(mention);
        for (decl, name) in ast.decls.iter() {
            let term = self.local(name.to_string(), Origin::Decl(decl));
            self.named.insert(index_of(decl) as Type, term);
        }
        for (expr, _) in ast.exprs.iter() {
            self.own.extend(
                self.body.variable(expr).map(|it| (expr, self.named[&(index_of(it) as Type)])),
            );
        }
        let mut callees = FxHashMap::default();
        for (used, &at) in log.uses.iter().zip(&log.use_places) {
            let name = if let Expr::Call { callee, .. } = ast[at] { callee } else { at };
            let term = match mention(&used.function) {
                Mention::Itself => self.equations.global(&used.function),
                _ => self.local(format!("this {}", used.function), Origin::Expr(name)),
            };
            self.own.insert(name, term);
            callees.insert(used.used_as, (term, used, at));
        }
        for entry in &log.entries {
            if let Logged::Has(expr, of) = *entry
                && matches!(log.shapes[of as usize], Shape::Free | Shape::Movable)
                && !self.named.contains_key(&of)
            {
                let term = self.variable(expr);
                self.named.insert(of, term);
            }
        }
        self.header(name);
        for entry in &log.entries {
            match *entry {
                Logged::Added(of) => {
                    if let Some(&(term, used, at)) = callees.get(&of) {
                        if mention(&used.function) == Mention::Instance {
                            let (function, right) =
                                (self.function, self.equations.global(&used.function));
                            self.equations.list.push(Equation {
                                function,
                                origin: Origin::Expr(at),
                                left: term,
                                right,
                                is_instance: true,
                            });
                        }
                        let used_as = self.term(of, Origin::Expr(at));
                        self.state(Origin::Expr(at), term, used_as);
                    }
                }
                Logged::Has(expr, of) => {
                    let (left, right) = (self.variable(expr), self.term(of, Origin::Expr(expr)));
                    self.state(Origin::Expr(expr), left, right);
                    self.named.entry(of).or_insert(left);
                }
                Logged::Equal(at, expected, found) => {
                    let [left, right] = [expected, found].map(|of| self.term(of, Origin::Expr(at)));
                    self.state(Origin::Expr(at), left, right);
                }
            }
        }
    }

    /// `⟦f⟧ = (⟦x⟧) -> ⟦E⟧`, where `E` is what the function's only `return` gives.
    fn header(&mut self, name: &Name) {
        let (ast, log) = (&self.body.ast, self.log);
        let returned = ast
            .stmts
            .values()
            .filter_map(|it| if let Stmt::Return(value) = it { Some(*value) } else { None });
        match returned.collect::<Vec<_>>()[..] {
            [] => None,
            [only] => Some(self.variable(only)),
            _ => Some(self.local("result".into(), Origin::Header)),
        }
        .into_iter()
        .for_each(|term| _ = self.named.insert(log.result, term));
        let (own, signature) =
            (self.equations.global(name), self.term(log.own_type, Origin::Header));
        self.state(Origin::Header, own, signature);
        self.equations.monomorphic.extend((!ast.is_poly).then_some(own));
        for of in (0..=log.result).filter(|&it| log.shapes[it as usize] == Shape::Int) {
            let (left, int) = (self.term(of, Origin::Header), self.equations.proper(Shape::Int));
            self.state(Origin::Header, left, int);
        }
    }

    fn find_shared(&mut self, mention: &dyn Fn(&Name) -> Mention) {
        for (id, expr) in self.body.ast.exprs.iter() {
            let mut is_shared = match (expr, self.body.binding(id)) {
                (Expr::Null | Expr::Alloc(None) | Expr::Broken(_), _) => false,
                (Expr::Array(values), _) => !values.is_empty(),
                (Expr::Name(name), Some(Binding::Function)) => mention(name) == Mention::Itself,
                (_, Some(Binding::Builtin(Builtin::Malloc) | Binding::Unknown)) => false,
                _ => true,
            };
            expr.for_each_operand(|operand| is_shared &= self.is_shared[index_of(operand)]);
            self.is_shared.push(is_shared);
        }
    }

    fn local(&mut self, text: String, origin: Origin) -> TermId {
        self.equations.add(Term::Of { function: Some(self.function), text, origin: Some(origin) })
    }

    /// `⟦expr⟧`.
    fn variable(&mut self, expr: ExprId) -> TermId {
        if let Some(&term) = self.own.get(&expr) {
            return term;
        }
        let (ast, function) = (&self.body.ast, Some(self.function));
        let text = ast.quote_expr(expr);
        let term = match ast[expr] {
            Expr::Int(_) | Expr::Input => self.equations.global(&ast.print_expr(expr)),
            // A text that was cut short does not tell the expression.
            _ if self.is_shared[index_of(expr)] && !text.ends_with('…') => {
                let key = Term::Of { function, text: text.clone(), origin: None };
                self.equations
                    .share(key, Term::Of { function, text, origin: Some(Origin::Expr(expr)) })
            }
            _ => self.local(text, Origin::Expr(expr)),
        };
        self.own.insert(expr, term);
        term
    }

    fn term(&mut self, of: Type, origin: Origin) -> TermId {
        let shape = &self.log.shapes[of as usize];
        if matches!(shape, Shape::Free | Shape::Movable) && !self.named.contains_key(&of) {
            let fresh = self.equations.add(Term::Fresh);
            self.named.insert(of, fresh);
        }
        let Some(&term) = self.named.get(&of) else {
            let shape = shape.map(|operand| with_room(|| self.term(operand, origin)));
            return self.equations.proper(shape);
        };
        // Each of these turns into `int` or into a pointer on its own, so they share no term.
        if *shape == Shape::Movable && self.equations.stated.insert((term, term)) {
            let either = self.equations.add(Term::Proper(Shape::Movable));
            self.state(origin, term, either);
        }
        term
    }

    /// A variable stands on the left. An equation that says nothing new is left out.
    fn state(&mut self, origin: Origin, mut left: TermId, mut right: TermId) {
        if matches!(self.equations.terms[left as usize], Term::Proper(_)) {
            (left, right) = (right, left);
        }
        if left != right && self.equations.stated.insert((left.min(right), left.max(right))) {
            self.equations.list.push(Equation {
                function: self.function,
                origin,
                left,
                right,
                is_instance: false,
            });
        }
    }
}
