//! Integer code whose safety rests on a guard, a flag, or a relation between variables.

use super::Generator;
use super::expr::Level;
use super::types::{INT_POINTER, Type};

impl Generator<'_> {
    fn divide_by(&mut self, divisor: &str) {
        let (dividend, op) = (self.int(0, Level::Product), self.pick(&["/", "/", "%"]));
        self.consume(&format!("{dividend} {op} {divisor}"));
    }

    /// An integer variable that is likely to be near zero.
    pub(super) fn small_variable(&mut self, wishes: &[&str]) -> String {
        let value = match self.chance(50) {
            true => self.read_input().into(),
            false => format!("{} % 3", self.int(1, Level::Product)),
        };
        let name = self.local_with(wishes, value);
        self.offer(&name, Type::Int);
        name
    }

    pub(super) fn guarded_division(&mut self) {
        let d = match self.place(Type::Int, false) {
            Some(place) if self.chance(40) => place.to_string(),
            _ => self.small_variable(&["d"]),
        };
        let (guard, divisor) = if self.chance(35) {
            let other = self.place(Type::Int, false).map_or("1".into(), |it| it.to_string());
            let op = self.right_or_wrong(&[">", "<", "!="], &[">=", "<=", "=="]);
            (format!("{d} {op} {other}"), format!("({d} - {other})"))
        } else {
            let test = self.right_or_wrong(&["!= 0", "> 0", ">= 1"], &[">= 0", "!= 1", "<= 1"]);
            (format!("{d} {test}"), d)
        };
        match self.rng.u32(..6) {
            0 => self.consume(&format!("({guard} ? 12 / {divisor} : 0)")),
            1 => {
                let and = self.right_or_wrong(&["&&"], &["and", "||"]);
                self.block(format!("if ({guard} {and} 12 / {divisor} > 1)"), Self::statement);
            }
            _ => self.block(format!("if ({guard})"), |this| {
                this.maybe_statement();
                this.divide_by(&divisor);
            }),
        }
    }

    /// A test speaks of a whole expression, which is then used as a divisor or an index.
    pub(super) fn guarded_expression(&mut self) {
        let (a, b) = (self.small_variable(&["s"]), self.small_variable(&["t"]));
        let mut expression = a.clone();
        for _ in 0..self.rng.u32(1..=2) {
            let operand = self.pick(&[&b, &b, &a, "2", "3", "-2"]);
            let ops: &[_] = if operand.ends_with(['2', '3']) {
                &["/", "%", "*", "+"]
            } else {
                &["+", "-", "*"]
            };
            expression = format!("({expression} {} {operand})", self.pick(ops));
        }
        let (test, used) = if self.chance(50) {
            let test =
                self.right_or_wrong(&["!= 0", "> 0", "== 1", "< 0"], &[">= 0", "!= 1", "== 0"]);
            (format!("{expression} {test}"), format!("12 / {expression}"))
        } else {
            let ((array, n), op) = (self.some_array(), self.right_or_wrong(&["<"], &["<="]));
            (
                format!("{expression} >= 0 && {expression} {op} {n}"),
                format!("{array}[{expression}]"),
            )
        };
        self.block(format!("if ({test})"), |this| {
            this.maybe_statement();
            if this.slips() {
                emit!(this, "if (input) {}{};", this.pick(&[&a, &b]), this.pick(&["++", "--"]));
            }
            this.consume(&used);
        });
    }

    /// Between the guard and the division there is a store that may reach the divisor.
    pub(super) fn undone_guard(&mut self) {
        let (d, other) = (self.free_place(Type::Int), self.free_place(Type::Int));
        let targets = format!("{} ? &{d} : &{other}", self.condition(0).at(Level::Logic));
        let alias = self.local_with(&["alias"], targets);
        self.offer(&alias, INT_POINTER);
        self.block(format!("if ({d} != 0)"), |this| {
            let value = this.right_or_wrong(&["1", "-2", "7"], &["0"]);
            if this.chance(50) {
                emit!(this, "*{alias} = {value};");
                return this.divide_by(&d.to_string());
            }
            this.helper("put", "(p, v)", &["*p = v;", "return 1;"]);
            let (store, division) = (format!("put({alias}, {value})"), format!("12 / {d}"));
            let sum =
                this.pick(&[format!("{store} + {division}"), format!("{division} + {store}")]);
            this.consume(&sum);
        });
    }

    /// Two counters move in step, and the code then relies on how they relate.
    pub(super) fn related_counters(&mut self) {
        let n = self.size_variable();
        let (start, stride) = (self.rng.i32(0..4), self.pick(&[1, 1, 2, 3]));
        let (i, j) = (self.local_with(&["i", "k"], 0), self.local_with(&["j"], start));
        let is_skipping = self.chance(30);
        self.loop_block(format!("while ({i} < {n})"), |this| {
            emit!(this, "{i}++;");
            let guard =
                if is_skipping { format!("if ({}) ", this.condition(0)) } else { String::new() };
            emit!(this, "{guard}{j} = {j} + {stride};");
            this.show(&j, Type::Int);
            this.maybe_statement();
        });
        let counter = self.pick(&[&i, &n]);
        let most = if stride == 1 { counter.clone() } else { format!("{stride} * {counter}") };
        let bound = start - i32::from(self.slips());
        if self.chance(25) {
            self.divide_by(&format!("({most} + {} - {j})", bound + 1));
        } else {
            let op = if is_skipping { "<=" } else { self.pick(&["==", "<="]) };
            emit!(self, "assert {j} - {most} {op} {bound};");
        }
        self.offer(&j, Type::Int);
    }

    pub(super) fn clamped_value(&mut self) {
        let (x, limit) = (self.small_variable(&["level"]), self.rng.i32(0..3));
        let (beyond, within) = self.pick(&[(">", "<="), ("<", ">=")]);
        if self.chance(50) {
            emit!(self, "if ({x} {beyond} {limit}) {x} = {limit};");
        } else {
            let back = if beyond == ">" { "-" } else { "+" };
            let next = self.pick(&[format!("{x} / 2 {back} {}", limit + 1), limit.to_string()]);
            emit!(self, "while ({x} {beyond} {limit}) {x} = {next};");
        }
        self.maybe_statement();
        emit!(
            self,
            "assert {x} {} {limit};",
            self.right_or_wrong(&[within], &[&within[..1], "=="])
        );
    }

    /// A variable is set only if a flag is, and used only if it still is.
    pub(super) fn flagged_use(&mut self) {
        let ty = self.any_type();
        let (condition, value) = (self.condition(1), self.value(ty, 1));
        let (flag, name) = (self.local(&["ready"]), self.local(ty.names()));
        if self.chance(50) {
            emit!(self, "{flag} = {condition};");
            emit!(self, "if ({flag}) {name} = {value};");
        } else {
            emit!(self, "{flag} = false;");
            self.block(format!("if ({condition})"), |this| {
                emit!(this, "{name} = {value};");
                emit!(this, "{flag} = true;");
            });
        }
        self.offer(&flag, Type::Int);
        self.maybe_statement();
        let test = self.right_or_wrong(&["", " != 0"], &[" >= 0", " == 0", " || input"]);
        self.block(format!("if ({flag}{test})"), |this| {
            let copy = this.local_with(ty.names(), &name);
            this.offer(&copy, ty);
            this.maybe_statement();
        });
    }

    /// Each round's `var` forgets what the last round left, also behind a pointer.
    pub(super) fn declared_in_loop(&mut self) {
        let (i, rounds) = (self.local(&["i", "j", "k"]), self.rng.u32(2..=3));
        self.loop_block(format!("for ({i} : 0 .. {rounds})"), |this| {
            let fresh = this.name(&["fresh"]);
            emit!(this, "var {fresh};");
            let target = match this.chance(40) {
                true => format!("*{}", this.local_with(&["p", "q"], format!("&{fresh}"))),
                false => fresh.clone(),
            };
            let test = this.right_or_wrong(
                &[">= 0".into(), format!("< {rounds}")],
                &["== 0".into(), "!= 1".into()],
            );
            emit!(this, "if ({i} {test}) {target} = {};", this.value(Type::Int, 1));
            this.consume(&fresh);
        });
    }
}
