//! Plain statements and control flow, and the choice among all kinds of statement.

use fastrand::Rng;

use super::Generator;
use super::expr::Level;
use super::types::{INT_ARRAY, Type};

pub(super) type Writer = fn(&mut Generator);

const CONTROL: [Writer; 9] = [
    |this| this.branch(),
    |this| this.branch(),
    |this| this.branch(),
    |this| this.counted_loop(),
    |this| this.counted_loop(),
    |this| this.for_each(),
    |this| this.leave_early(),
    |this| this.use_file(),
    |this| this.block(String::new(), |this| this.body()),
];

/// These can fault. Each row but the last is for one kind of fault, so that none is rare.
const RISKY: [&[Writer]; 7] = [
    &[|this| this.guarded_division(), |this| this.undone_guard(), |this| this.guarded_expression()],
    &[|this| this.related_counters(), |this| this.clamped_value()],
    &[|this| this.maybe_null(), |this| this.walk_list(), |this| this.recursion_over_list()],
    &[|this| this.flagged_use(), |this| this.out_parameter(), |this| this.declared_in_loop()],
    &[|this| this.escaping_pointer()],
    &[
        |this| this.sweep_array(),
        |this| this.guarded_index(),
        |this| this.matrix(),
        |this| this.walk_rows(),
        |this| this.fill_block(),
        |this| this.fill_block(),
    ],
    &[
        |this| this.counted_list(),
        |this| this.counted_list(),
        |this| this.guarded_division(),
        |this| this.polynomial_sum(),
        |this| this.running_index(),
        |this| this.sentinel_search(),
        |this| this.table_of_indices(),
        |this| this.short_loop(),
        |this| this.even_difference(),
    ],
];

/// A part of all kinds, so that programs differ more: some are all loops, and some all pointers.
pub(super) fn some_writers(rng: &mut Rng) -> Vec<Writer> {
    let all = CONTROL.iter().chain(RISKY.iter().copied().flatten());
    all.copied().filter(|_| rng.bool()).chain([CONTROL[0]]).collect()
}

impl Generator<'_> {
    pub(super) fn statement(&mut self) {
        let percent = [55, 55, 20, 8].get(self.scope.depth).copied().unwrap_or(0);
        if self.has_room() && self.chance(percent) {
            crate::pick(&mut self.rng, &self.writers)(self);
        } else {
            self.simple_statement();
        }
    }

    pub(super) fn risky_statement(&mut self) {
        let row = self.pick(&RISKY);
        self.pick(row)(self);
    }

    pub(super) fn body(&mut self) {
        self.statement();
        self.maybe_statement();
    }

    /// Between a guard and its use, this is what may undo the guard.
    pub(super) fn maybe_statement(&mut self) {
        if self.chance(if self.has_room() { 45 } else { 20 }) {
            self.statement();
        }
    }

    fn simple_statement(&mut self) {
        match self.rng.u32(..100) {
            0..18 => {
                let ty = self.any_type();
                self.new_variable(ty);
            }
            18..26 => {
                let place = self.free_place(Type::Int).at(Level::Postfix);
                emit!(self, "{place}{};", self.pick(&["++", "--"]));
            }
            26..33 => {
                let value = self.value(Type::Int, 2);
                self.consume(&value.at(Level::Sum));
            }
            33..46 => match self.call_through_value(1).or_else(|| self.call(Type::Int, 1)) {
                Some(call) => emit!(self, "{call};"),
                None => self.assignment(),
            },
            46..48 if self.has_room() && self.scope.is_main => {
                self.helper("swap", "(p, q) poly", &["var t;", "t = *p;", "*p = *q;", "*q = t;"]);
                let ty = self.any_type();
                emit!(self, "swap(&{}, &{});", self.free_place(ty), self.free_place(ty));
            }
            _ => self.assignment(),
        }
    }

    fn assignment(&mut self) {
        let ty = if self.chance(25) { Type::Int } else { self.any_type() };
        let Some(target) = self.place(ty, true) else {
            self.new_variable(ty);
            return;
        };
        let value = if target.is_name() { self.value(ty, 2) } else { self.lasting_value(ty) };
        emit!(self, "{target} = {value};");
    }

    /// Evaluates an integer expression that binds at least like a sum, and lets its value matter.
    pub(super) fn consume(&mut self, value: &str) {
        match (self.rng.u32(..10), self.place(Type::Int, true)) {
            (0..3, Some(place)) => emit!(self, "{place} = {value};"),
            (3..6, Some(place)) => emit!(self, "{place} = {value} + {place};"),
            (6, _) => emit!(self, "sink({value});"),
            _ => emit!(self, "{} {value};", self.pick(&["output", "output", "output", "ecrire"])),
        }
    }

    fn branch(&mut self) {
        let head = format!("if ({})", self.condition(2));
        self.block(head, Self::body);
        if self.chance(15) {
            let test = format!("if ({})", self.condition(1));
            self.else_block(&test, Self::statement);
        }
        if self.chance(40) {
            self.else_block("", Self::body);
        }
    }

    fn counted_loop(&mut self) {
        let (i, end) = (self.local(&["i", "j", "k"]), self.small_size());
        let body = |this: &mut Self| {
            this.show(&i, Type::Int);
            this.body();
        };
        match self.rng.u32(..5) {
            0 => {
                emit!(self, "{i} = 0;");
                self.loop_block(format!("while ({i} < {end})"), |this| {
                    body(this);
                    emit!(this, "{i} = {i} + {};", this.pick(&[1, 1, 2]));
                });
            }
            1 => {
                emit!(self, "{i} = {end};");
                let head =
                    format!("while ({i} > 0 && {})", self.condition(0).at(Level::Comparison));
                self.loop_block(head, |this| {
                    emit!(this, "{i}--;");
                    body(this);
                });
            }
            2 if self.scope.loops == 0 => {
                // The counter is any place, and the body may change it.
                let head = format!("for ({} : 0 .. {end} by 2)", self.free_place(Type::Int));
                self.loop_block(head, |this| this.consume("1"));
                emit!(self, "{i} = 0;");
            }
            _ => {
                let (start, by) =
                    (self.pick(&["0", "0", "1", "-2"]), self.pick(&["", "", " by 2", " by 3"]));
                self.loop_block(format!("for ({i} : {start} .. {end}{by})"), body);
            }
        }
        self.offer(&i, Type::Int);
    }

    fn for_each(&mut self) {
        let (array, element) = match self.any_type() {
            array @ Type::Array(&element) => (array, element),
            _ => (INT_ARRAY, Type::Int),
        };
        let array = self.value(array, 1);
        let target = match self.place(element, true) {
            Some(place) if self.chance(25) => place.to_string(),
            _ => self.local(&["item"]),
        };
        self.loop_block(format!("for ({target} : {array})"), |this| {
            this.offer(&target, element);
            this.body();
        });
    }

    fn leave_early(&mut self) {
        let Some(result) = self.scope.result else { return self.branch() };
        let ends_run = self.scope.is_main || self.chance(10);
        let condition = match ends_run {
            true => format!("{} == {}", self.int(1, Level::Sum), self.pick(&[-3, -1, 6, 9])),
            false => self.condition(1).to_string(),
        };
        if ends_run && self.chance(50) {
            emit!(self, "if ({condition}) error {};", self.value(Type::Int, 0));
        } else {
            emit!(self, "if ({condition}) return {};", self.lasting_value(result));
        }
    }

    fn use_file(&mut self) {
        let guard = if self.chance(60) {
            let condition = self.condition(0);
            let flag = self.local_with(&["flag"], condition);
            self.offer(&flag, Type::Int);
            format!("if ({flag}) ")
        } else {
            String::new()
        };
        emit!(self, "{guard}open();");
        self.maybe_statement();
        emit!(self, "{}close();", self.right_or_wrong(&[guard.as_str()], &["", "if (input) "]));
    }
}
