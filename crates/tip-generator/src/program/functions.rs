//! Functions and calls. A function is written when a call first wants it, so each one is called.

use std::mem::{replace, take};

use super::Generator;
use super::expr::{Expr, Level};
use super::scope::{Scope, unused_name};
use super::types::Type;

/// No variable has one of these names.
const NAMES: [&str; 8] = ["step", "mix", "visit", "adjust", "merge", "probe", "shift", "fold"];

/// A function that random code may call.
#[derive(Clone)]
pub(super) struct Signature {
    name: String,
    params: Vec<Type>,
    result: Type,
    /// It has one more parameter in front, which bounds the depth of the recursion.
    is_recursive: bool,
    is_finished: bool,
}

impl Generator<'_> {
    pub(super) fn main(&mut self) {
        let is_implicit = self.chance(4);
        self.scope = Scope { depth: usize::from(!is_implicit), is_main: true, ..Scope::default() };
        self.scope.result = Some(Type::Int);
        let count = if is_implicit { 0 } else { self.pick(&[0, 0, 1, 2]) };
        let params: Vec<_> = (0..count).map(|_| self.param(Type::Int)).collect();
        self.new_variable(Type::Int);
        for ty in self.types.clone() {
            if self.chance(60) {
                self.new_variable(ty);
            }
        }
        while self.has_room() {
            self.statement();
        }
        self.risky_statement();
        emit!(self, "return {};", self.value(Type::Int, 1));
        let header = (!is_implicit).then(|| format!("main({})", params.join(", ")));
        let scope = take(&mut self.scope);
        self.finish(header, scope);
    }

    /// Writes a function in the midst of another. `body` gives its parameters.
    pub(super) fn define(&mut self, name: &str, body: impl FnOnce(&mut Self) -> Vec<String>) {
        let outer = replace(&mut self.scope, Scope { depth: 1, ..Scope::default() });
        // The header, the `var` and the brace.
        self.written += 3;
        let params = body(self);
        let scope = replace(&mut self.scope, outer);
        self.finish(Some(format!("{name}({})", params.join(", "))), scope);
    }

    fn finish(&mut self, header: Option<String>, Scope { mut lines, locals, .. }: Scope) {
        if !locals.is_empty() {
            let indent = if header.is_some() { "    " } else { "" };
            lines.insert(0, format!("{indent}var {};", locals.join(", ")));
        }
        let body = lines.join("\n");
        self.functions.push(match header {
            Some(header) => format!("{header} {{\n{body}\n}}\n"),
            None => format!("{body}\n"),
        });
    }

    pub(super) fn function_name(&mut self, wishes: &[&str]) -> String {
        unused_name(&mut self.function_names, wishes)
    }

    /// Adds a function whose text is always the same, unless the program has it.
    pub(super) fn helper(&mut self, name: &str, rest_of_header: &str, body: &[&str]) {
        if self.function_names.insert(name.into()) {
            self.written += body.len() + 2;
            self.functions
                .push(format!("{name}{rest_of_header} {{\n    {}\n}}\n", body.join("\n    ")));
        }
    }

    pub(super) fn param(&mut self, ty: Type) -> String {
        let name = self.name(ty.names());
        self.offer(&name, ty);
        self.scope.places.last_mut().expect("just offered").is_param = true;
        name
    }

    fn may_add_function(&self) -> bool {
        self.has_room() && self.signatures.len() < self.config.functions
    }

    /// Every cycle of calls counts down, so only a recursive function calls into an unfinished one.
    fn may_call(&self, callee: &Signature) -> bool {
        match self.scope.fuel {
            _ if !callee.is_recursive => callee.is_finished,
            Some((_, calls_left)) => calls_left > 0 && self.scope.loops == 0,
            None => self.signatures.iter().all(|other| other.is_finished || !other.is_recursive),
        }
    }

    pub(super) fn call(&mut self, result: Type, depth: usize) -> Option<Expr> {
        let fits = |callee: &&Signature| callee.result == result && self.may_call(callee);
        let known: Vec<_> = self.signatures.iter().filter(fits).cloned().collect();
        let callee =
            if self.may_add_function() && self.chance(if known.is_empty() { 60 } else { 15 }) {
                let is_recursive = self.scope.is_main && self.chance(35);
                self.random_function(result, is_recursive)
            } else {
                self.pick_any(&known)?
            };
        Some(self.call_of(&callee, depth))
    }

    fn call_of(&mut self, callee: &Signature, depth: usize) -> Expr {
        let mut args = Vec::new();
        if callee.is_recursive {
            args.push(match &mut self.scope.fuel {
                Some((fuel, calls_left)) => {
                    *calls_left = calls_left.saturating_sub(1);
                    format!("{fuel} - 1")
                }
                None if self.rng.bool() => format!("{} % 4", self.int(0, Level::Product)),
                None => self.rng.u32(1..=3).to_string(),
            });
        }
        args.extend(callee.params.iter().map(|&param| self.value(param, depth).to_string()));
        Expr::atom(format!("{}({})", callee.name, args.join(", ")))
    }

    pub(super) fn call_through_value(&mut self, depth: usize) -> Option<Expr> {
        let as_function = |place: super::scope::Place| match place.ty {
            Type::Function(&param) => Some((place.expr, param)),
            _ => None,
        };
        let found: Vec<_> = self.reachable_places().into_iter().filter_map(as_function).collect();
        let (callee, param) = self.pick_any(&found)?;
        Some(Expr::atom(format!("{}({})", callee.at(Level::Postfix), self.value(param, depth))))
    }

    /// The name of a function from `param` to an integer.
    pub(super) fn function_value(&mut self, param: Type) -> String {
        let fits = |callee: &&Signature| {
            let is_plain = callee.is_finished && !callee.is_recursive;
            is_plain && callee.params == [param] && callee.result == Type::Int
        };
        let known: Vec<_> = self.signatures.iter().filter(fits).map(|it| it.name.clone()).collect();
        if known.is_empty() || known.len() < 2 && self.has_room() {
            return self.function(vec![param], Type::Int, false).name;
        }
        self.pick(&known)
    }

    fn random_function(&mut self, result: Type, is_recursive: bool) -> Signature {
        let count = self.pick(&[0, 1, 1, 2, 2, 2, 3]);
        let params = (0..count).map(|_| self.any_type()).collect();
        self.function(params, result, is_recursive)
    }

    fn function(&mut self, params: Vec<Type>, result: Type, is_recursive: bool) -> Signature {
        let statements = if self.may_add_function() { self.rng.u32(1..=3) } else { 0 };
        let name = self.function_name(&NAMES);
        let signature = Signature { name, params, result, is_recursive, is_finished: false };
        let index = self.signatures.len();
        self.signatures.push(signature.clone());
        self.define(&signature.name, |this| {
            this.scope.result = Some(result);
            let fuel = is_recursive.then(|| this.name(&["depth"]));
            let params = signature.params.iter().map(|&ty| this.param(ty));
            let params = fuel.iter().cloned().chain(params).collect();
            if let Some(fuel) = fuel {
                this.show(&fuel, Type::Int);
                let test = this.pick(&["<= 0", "< 1"]);
                emit!(this, "if ({fuel} {test}) return {};", this.lasting_value(result));
                this.scope.fuel = Some((fuel, 2));
            }
            let recursion_at = is_recursive.then(|| this.rng.u32(0..=statements));
            for position in 0..=statements {
                if recursion_at == Some(position) {
                    this.recursive_call(index);
                }
                if position < statements {
                    this.statement();
                }
            }
            if result != Type::Int || statements == 0 || this.chance(95) {
                emit!(this, "return {};", this.lasting_value(result));
            }
            params
        });
        self.signatures[index].is_finished = true;
        signature
    }

    /// Calls the function itself, or a new one that calls back, or the one that began the cycle.
    fn recursive_call(&mut self, own: usize) {
        let is_open = |other: &Signature| other.is_recursive && !other.is_finished;
        let first = self.signatures.iter().position(is_open).unwrap_or(own);
        let callee = if first == own && self.may_add_function() && self.chance(40) {
            let result = self.any_type();
            self.random_function(result, true)
        } else {
            self.signatures[first].clone()
        };
        let call = self.call_of(&callee, 1);
        let name = self.local_with(callee.result.names(), call);
        self.offer(&name, callee.result);
    }
}
