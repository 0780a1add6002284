//! The function that is being written: its lines, and the places that its code may use.

use std::collections::BTreeSet;

use super::Generator;
use super::expr::{Expr, Level};
use super::types::Type;

#[derive(Default)]
pub(super) struct Scope {
    pub lines: Vec<String>,
    /// How many blocks are open.
    pub depth: usize,
    pub loops: usize,
    /// The variables of the `var` at the top.
    pub locals: Vec<String>,
    pub names: BTreeSet<String>,
    /// What is safe to use here: variables, and what a guard or a loop vouches for, such as `a[i]`.
    pub places: Vec<Place>,
    /// `None` where an early `return` would break what the function promises.
    pub result: Option<Type>,
    pub is_main: bool,
    /// The parameter that counts a recursion down, and how many more recursive calls may be written.
    pub fuel: Option<(String, usize)>,
}

#[derive(Clone)]
pub(super) struct Place {
    pub expr: Expr,
    pub ty: Type,
    /// Random code may assign to it and take its address.
    pub is_free: bool,
    pub is_param: bool,
}

impl Generator<'_> {
    pub(super) fn line(&mut self, text: String) {
        self.written += 1;
        self.scope.lines.push(format!("{}{text}", "    ".repeat(self.scope.depth)));
    }

    /// Writes `head { … }`. What is offered inside is forgotten after it.
    pub(super) fn block(&mut self, head: String, inside: impl FnOnce(&mut Self)) {
        self.line(format!("{head} {{").trim_start().into());
        let places = self.scope.places.len();
        self.scope.depth += 1;
        inside(self);
        self.scope.depth -= 1;
        self.scope.places.truncate(places);
        self.line("}".into());
    }

    /// Goes on after the block just closed, with `} else {` or `} else if (…) {`.
    pub(super) fn else_block(&mut self, test: &str, inside: impl FnOnce(&mut Self)) {
        self.scope.lines.pop();
        self.written -= 1;
        self.block(format!("}} else {test}").trim_end().into(), inside);
    }

    pub(super) fn loop_block(&mut self, head: String, inside: impl FnOnce(&mut Self)) {
        self.scope.loops += 1;
        self.block(head, inside);
        self.scope.loops -= 1;
    }

    /// A name that this function does not have yet.
    pub(super) fn name(&mut self, wishes: &[&str]) -> String {
        unused_name(&mut self.scope.names, wishes)
    }

    /// Declares a variable. Random code does not see it until it is offered.
    pub(super) fn local(&mut self, wishes: &[&str]) -> String {
        let name = self.name(wishes);
        if self.chance(if self.scope.loops > 0 { 30 } else { 4 }) {
            emit!(self, "var {name};");
        } else {
            self.scope.locals.push(name.clone());
        }
        name
    }

    pub(super) fn local_with(&mut self, wishes: &[&str], value: impl std::fmt::Display) -> String {
        let name = self.local(wishes);
        emit!(self, "{name} = {value};");
        name
    }

    /// Lets random code read and change a place, until the block ends.
    pub(super) fn offer(&mut self, text: &str, ty: Type) {
        let level = if text.starts_with('*') { Level::Prefix } else { Level::Postfix };
        let expr = Expr::new(level, text.into());
        self.scope.places.push(Place { expr, ty, is_free: true, is_param: false });
    }

    /// Lets random code read a place, and change only what it leads to.
    pub(super) fn show(&mut self, text: &str, ty: Type) {
        self.offer(text, ty);
        self.scope.places.last_mut().expect("just offered").is_free = false;
    }

    pub(super) fn new_variable(&mut self, ty: Type) -> String {
        let value = self.value(ty, 2);
        let name = self.local_with(ty.names(), value);
        self.offer(&name, ty);
        name
    }

    /// Any place of that type, however far behind pointers, fields and elements.
    pub(super) fn place(&mut self, ty: Type, must_be_free: bool) -> Option<Expr> {
        let mut found = self.reachable_places();
        found.retain(|place| place.ty == ty && (place.is_free || !must_be_free));
        self.pick_any(&found).map(|place| place.expr)
    }

    /// Like `place`, but it makes a variable if there is none.
    pub(super) fn free_place(&mut self, ty: Type) -> Expr {
        self.place(ty, true).unwrap_or_else(|| Expr::atom(self.new_variable(ty)))
    }

    pub(super) fn reachable_places(&mut self) -> Vec<Place> {
        // The newest few are enough, and keep a long function from taking quadratic time.
        let mut found = self.scope.places[self.scope.places.len().saturating_sub(16)..].to_vec();
        let mut next = 0;
        while let Some(outer) = found.get(next).cloned() {
            let base = outer.expr.at(Level::Postfix);
            let mut add = |expr, ty, is_free| found.push(Place { expr, ty, is_free, ..outer });
            match outer.ty {
                Type::Pointer(&target) => add(outer.expr.deref(), target, true),
                Type::Array(&element) => {
                    let index = self.pick(&[
                        "0".into(),
                        "0".into(),
                        format!("#{base} - 1"),
                        format!("#{base} / 2"),
                    ]);
                    add(Expr::atom(format!("{base}[{index}]")), element, true);
                }
                Type::Record(fields) => {
                    for &(field, ty) in fields {
                        add(Expr::atom(format!("{base}.{field}")), ty, outer.is_free);
                    }
                }
                Type::Int | Type::List | Type::Function(_) => {}
            }
            next += 1;
        }
        found
    }
}

pub(super) fn unused_name(taken: &mut BTreeSet<String>, wishes: &[&str]) -> String {
    let plain = wishes.iter().map(|wish| wish.to_string());
    let numbered = (2..).flat_map(|n| wishes.iter().map(move |wish| format!("{wish}{n}")));
    let name = plain.chain(numbered).find(|name| !taken.contains(name)).expect("numbers never end");
    taken.insert(name.clone());
    name
}
