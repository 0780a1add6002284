//! Expressions of a given type.

use std::fmt;

use super::types::{INT_ARRAY, Type};
use super::{Dialect, Generator};

/// How loosely an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Postfix,
    Prefix,
    Product,
    Sum,
    Comparison,
    Logic,
    Loosest,
}

#[derive(Clone)]
pub(super) struct Expr {
    level: Level,
    text: String,
}

impl Expr {
    pub fn new(level: Level, text: String) -> Self {
        Self { level, text }
    }

    pub fn atom(text: impl Into<String>) -> Self {
        Self::new(Level::Postfix, text.into())
    }

    /// Its text, for a position that takes nothing looser than `level`.
    pub fn at(&self, level: Level) -> String {
        if self.level <= level { self.text.clone() } else { format!("({})", self.text) }
    }

    /// In a form that both dialects read alike.
    pub fn deref(&self) -> Self {
        let operand =
            if self.text.contains('.') { format!("({self})") } else { self.at(Level::Prefix) };
        Self::new(Level::Prefix, format!("*{operand}"))
    }

    pub fn is_name(&self) -> bool {
        self.text.chars().all(char::is_alphanumeric)
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

impl Generator<'_> {
    pub(super) fn value(&mut self, ty: Type, depth: usize) -> Expr {
        let special = match self.rng.u32(..100) {
            _ if depth == 0 => None,
            0..5 => {
                let condition = self.condition(depth - 1).at(Level::Logic);
                let [then, otherwise] =
                    [(); 2].map(|()| self.value(ty, depth - 1).at(Level::Logic));
                Some(Expr::new(Level::Loosest, format!("{condition} ? {then} : {otherwise}")))
            }
            5..17 => self.call(ty, depth - 1),
            17 if self.has_room() => {
                self.helper("either", "(c, a, b) poly", &["return c ? a : b;"]);
                let (condition, a, b) = (self.condition(0), self.value(ty, 0), self.value(ty, 0));
                Some(Expr::atom(format!("either({condition}, {a}, {b})")))
            }
            _ => None,
        };
        let reuses = self.chance(if ty == Type::Int && depth > 0 { 20 } else { 55 });
        special
            .or_else(|| if reuses { self.place(ty, false) } else { None })
            .unwrap_or_else(|| self.construct(ty, depth))
    }

    pub(super) fn int(&mut self, depth: usize, level: Level) -> String {
        self.value(Type::Int, depth).at(level)
    }

    /// A value that may outlive the function, so as a rule it points to none of its variables.
    pub(super) fn lasting_value(&mut self, ty: Type) -> Expr {
        if ty == Type::Int || self.scope.is_main || self.slips() {
            return self.value(ty, 2);
        }
        let all = self.scope.places.clone();
        self.scope.places.retain(|place| place.is_param || place.ty == Type::Int);
        self.scope.places.iter_mut().for_each(|place| place.is_free = false);
        let value = self.value(ty, 1);
        self.scope.places = all;
        value
    }

    fn construct(&mut self, ty: Type, depth: usize) -> Expr {
        let inner = depth.saturating_sub(1);
        match ty {
            Type::Int if depth == 0 => self.leaf(),
            Type::Int => self.operation(inner),
            Type::Pointer(&target) => match self.place(target, true) {
                Some(place) if self.chance(75) => Expr::new(Level::Prefix, format!("&{place}")),
                _ => Expr::new(Level::Loosest, format!("alloc {}", self.value(target, inner))),
            },
            Type::Array(&element) if self.chance(50) => {
                let length = if element == Type::Int { self.rng.u32(1..=4) } else { 2 };
                let elements: Vec<_> = (0..length).map(|_| self.value(element, 0).text).collect();
                Expr::atom(format!("[{}]", elements.join(", ")))
            }
            Type::Array(&element) => {
                Expr::atom(format!("[{} of {}]", self.small_size(), self.value(element, inner)))
            }
            Type::Record(fields) => {
                let mut fields = fields.to_vec();
                // `Rng::shuffle` draws a `usize`, and so gives another order in WebAssembly.
                (1..fields.len())
                    .for_each(|at| fields.swap(at, self.rng.u64(..=at as u64) as usize));
                let field = |(name, ty)| format!("{name}: {}", self.value(ty, inner));
                Expr::atom(format!(
                    "{{{}}}",
                    fields.into_iter().map(field).collect::<Vec<_>>().join(", ")
                ))
            }
            Type::List if self.chance(if depth == 0 { 70 } else { 15 }) => Expr::atom("null"),
            Type::List => {
                let (value, next) = (self.value(Type::Int, 0), self.value(ty, inner));
                Expr::new(Level::Loosest, format!("alloc {{value: {value}, next: {next}}}"))
            }
            Type::Function(&param) => Expr::atom(self.function_value(param)),
        }
    }

    /// From 1 to 6, as a rule.
    pub(super) fn small_size(&mut self) -> String {
        match self.rng.u32(..4) {
            0 => format!("{} % 3 + 3", self.int(0, Level::Product)),
            1 => "getuchar() % 4 + 1".into(),
            _ => self.rng.u32(1..=6).to_string(),
        }
    }

    pub(super) fn read_input(&mut self) -> &'static str {
        self.pick(&["input", "input", "input", "input", "input", "lire", "source()"])
    }

    fn leaf(&mut self) -> Expr {
        match self.rng.u32(..100) {
            0..58 => Expr::atom(self.rng.u32(0..=5).to_string()),
            58..65 => Expr::new(Level::Prefix, format!("-{}", self.rng.u32(1..=4))),
            65..69 => Expr::atom(self.pick(&["7", "10", "42", "100", "255"])),
            69 => Expr::atom(self.pick(&["9223372036854775807", "100000000000000000000"])),
            70..73 => Expr::atom(self.pick(&["true", "false", "getuchar()"])),
            _ => Expr::atom(self.read_input()),
        }
    }

    fn operation(&mut self, depth: usize) -> Expr {
        let special = match self.rng.u32(..100) {
            0..8 => {
                let (left, right) = (self.int(depth, Level::Product), self.rng.u32(2..=4));
                Some(Expr::new(Level::Product, format!("{left} * {right}")))
            }
            8..12 => {
                let (left, right) = (self.int(0, Level::Product), self.int(0, Level::Prefix));
                Some(Expr::new(Level::Product, format!("{left} * {right}")))
            }
            12..22 => {
                let (left, op) = (self.int(depth, Level::Product), self.pick(&["/", "%"]));
                let right = match self.chance(30) && self.slips() {
                    true => self.int(1, Level::Prefix),
                    false => self.pick(&["2", "2", "3", "5", "-2"]).into(),
                };
                Some(Expr::new(Level::Product, format!("{left} {op} {right}")))
            }
            22..26 => {
                Some(Expr::new(Level::Prefix, format!("-{}", self.int(depth, Level::Postfix))))
            }
            26..31 => Some(self.condition(depth)),
            31..37 => (self.place(INT_ARRAY, false))
                .map(|array| Expr::new(Level::Prefix, format!("#{}", array.at(Level::Postfix)))),
            37..40 => {
                let builtin = self.pick(&["sink", "sanitize"]);
                Some(Expr::atom(format!("{builtin}({})", self.value(Type::Int, depth))))
            }
            40..52 => self.call_through_value(depth),
            52..57 => self.unbracketed_field(),
            57..62 => Some(self.leaf()),
            _ => None,
        };
        special.unwrap_or_else(|| {
            let (left, op) = (self.int(depth, Level::Sum), self.pick(&["+", "+", "-"]));
            Expr::new(Level::Sum, format!("{left} {op} {}", self.int(depth, Level::Product)))
        })
    }

    /// `*p.f`, which each dialect reads in its own way.
    fn unbracketed_field(&mut self) -> Option<Expr> {
        let forms = |place: &super::scope::Place| {
            let (fields, wanted) = match (self.config.dialect, place.ty) {
                (Dialect::Tip, Type::Pointer(&Type::Record(fields))) => (fields, Type::Int),
                (Dialect::Tipc, Type::Record(fields)) => (fields, Type::Pointer(&Type::Int)),
                _ => return None,
            };
            let (field, _) = fields.iter().find(|(_, ty)| *ty == wanted && place.expr.is_name())?;
            Some(Expr::new(Level::Prefix, format!("*{}.{field}", place.expr)))
        };
        let found: Vec<_> = self.scope.places.iter().filter_map(forms).collect();
        self.pick_any(&found)
    }

    pub(super) fn condition(&mut self, depth: usize) -> Expr {
        match self.rng.u32(..100) {
            0..20 if depth > 0 => {
                let [left, right] =
                    [(); 2].map(|()| self.condition(depth - 1).at(Level::Comparison));
                let op = self.pick(&["&&", "&&", "||", "||", "and", "or"]);
                Expr::new(Level::Logic, format!("{left} {op} {right}"))
            }
            20..28 if depth > 0 => {
                let (op, operand) = (self.pick(&["!", "!", "not "]), self.condition(depth - 1));
                Expr::new(Level::Prefix, format!("{op}{}", operand.at(Level::Postfix)))
            }
            28..33 => self.value(Type::Int, depth),
            33..45 => {
                let ty = self.any_type();
                self.comparison(ty, &["==", "!="], 0)
            }
            _ => self.comparison(Type::Int, &["<", "<=", ">", ">=", ">", "==", "!="], depth),
        }
    }

    fn comparison(&mut self, ty: Type, operators: &[&str], depth: usize) -> Expr {
        let (ty, left) = match self.place(ty, false) {
            Some(place) if self.chance(85) => (ty, place),
            _ => (Type::Int, Expr::atom(self.read_input())),
        };
        let depth = if self.chance(40) { depth } else { 0 };
        let (op, mut right) = (self.pick(operators), self.value(ty, depth).at(Level::Sum));
        if right == left.text {
            right = self.construct(ty, 0).at(Level::Sum);
        }
        Expr::new(Level::Comparison, format!("{left} {op} {right}"))
    }
}
