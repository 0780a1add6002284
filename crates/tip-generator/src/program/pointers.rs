//! Null, lists, out-parameters, and pointers that outlive their variable.

use super::Generator;
use super::expr::Level;
use super::types::{INT_POINTER, Type};

impl Generator<'_> {
    pub(super) fn maybe_null(&mut self) {
        let (condition, target) = (self.condition(0).at(Level::Logic), self.value(INT_POINTER, 1));
        let choice = format!("{condition} ? null : {target}");
        let p = match self.rng.u32(..4) {
            0 => format!("{}.cell", self.local_with(&["holder"], format!("{{cell: {choice}}}"))),
            1 => format!("*{}", self.local_with(&["pp", "qq"], format!("alloc {choice}"))),
            _ => self.local_with(&["maybe"], choice),
        };
        let cell = if p.contains('.') { format!("*({p})") } else { format!("*{p}") };
        let wrong = [format!("{p} == null"), format!("{p} != null or {cell} > 0"), "input".into()];
        let right = [
            format!("{p} != null"),
            format!("!({p} == null)"),
            format!("null != {p} && {cell} != 1"),
        ];
        let guard = self.right_or_wrong(&right, &wrong);
        self.block(format!("if ({guard})"), |this| {
            if this.chance(30) {
                this.helper("clear", "(pp, c)", &["if (c) *pp = null;", "return c;"]);
                emit!(
                    this,
                    "clear(&{p}, {});",
                    this.right_or_wrong(&["0", "false"], &["1", "input"])
                );
            }
            this.offer(&cell, Type::Int);
            this.maybe_statement();
            this.consume(&cell);
        });
    }

    fn some_list(&mut self) -> String {
        if let Some(list) = self.place(Type::List, false) {
            return list.to_string();
        }
        if self.chance(40) {
            return self.new_variable(Type::List);
        }
        let (list, i) = (self.local_with(Type::List.names(), "null"), self.local(&["i", "j", "k"]));
        let (length, value) = (self.small_size(), self.value(Type::Int, 1));
        emit!(self, "for ({i} : 1 .. {length}) {list} = alloc {{value: {value}, next: {list}}};");
        self.offer(&list, Type::List);
        list
    }

    pub(super) fn walk_list(&mut self) {
        let list = self.some_list();
        let node = self.local_with(&["node"], list);
        let (value, next) = (format!("(*{node}).value"), format!("(*{node}).next"));
        let looks_ahead = self.chance(35);
        let test = match (looks_ahead, self.slips()) {
            (false, false) | (true, true) => format!("{node} != null"),
            (true, false) => format!("{node} != null && {next} != null"),
            (false, true) => format!("{value} != 3"),
        };
        self.loop_block(format!("while ({test})"), |this| {
            this.offer(&value, Type::Int);
            this.show(&next, Type::List);
            this.maybe_statement();
            this.consume(&if looks_ahead { format!("(*({next})).value") } else { value });
            if looks_ahead && this.chance(40) {
                emit!(this, "{next} = (*({next})).next;");
            }
            emit!(this, "{node} = {next};");
        });
    }

    pub(super) fn recursion_over_list(&mut self) {
        let (list, name) = (self.some_list(), self.function_name(&["total"]));
        self.define(&name, |this| {
            let list = this.name(&["list"]);
            let end = this
                .right_or_wrong(&["list == null"], &["(*list).next == null", "(*list).value == 1"]);
            emit!(this, "if ({end}) return {};", this.value(Type::Int, 0));
            this.offer("(*list).value", Type::Int);
            this.maybe_statement();
            emit!(this, "return {} + {name}((*list).next);", this.int(1, Level::Sum));
            vec![list]
        });
        self.consume(&format!("{name}({list})"));
    }

    /// The callee sets the cell and says whether it did.
    pub(super) fn out_parameter(&mut self) {
        let (ty, name) = (self.any_type(), self.function_name(&["fetch"]));
        self.define(&name, |this| {
            let (out, key) = (this.name(&["out"]), this.param(Type::Int));
            let (test, claim) = (this.pick(&["< 0", "> 2", "== 1"]), i32::from(this.slips()));
            emit!(this, "if ({key} {test}) return {claim};");
            emit!(this, "*{out} = {};", this.lasting_value(ty));
            emit!(this, "return 1;");
            vec![out, key]
        });
        let (pointer, cell) = if self.chance(60) {
            let variable = self.local(ty.names());
            (format!("&{variable}"), variable)
        } else {
            let allocation = self.pick(&["alloc", "malloc"]);
            let pointer = self.local_with(&["slot"], allocation);
            (pointer.clone(), format!("*{pointer}"))
        };
        let test = self.right_or_wrong(&["", " == 1", " > 0"], &[" >= 0", " == 0"]);
        let head = format!("if ({name}({pointer}, {}){test})", self.value(Type::Int, 1));
        self.block(head, |this| {
            let copy = this.local_with(ty.names(), &cell);
            this.offer(&copy, ty);
            this.maybe_statement();
        });
    }

    /// The callee hands out one of two pointers, and one may lead into its own frame.
    pub(super) fn escaping_pointer(&mut self) {
        let (name, is_returned) = (self.function_name(&["choose"]), self.chance(55));
        let is_wrong = self.slips();
        let is_guarded = !is_wrong && self.chance(40);
        self.define(&name, |this| {
            let mut params = vec![this.name(&["key"]), this.name(&["given"])];
            let own = match this.rng.u32(..3) {
                0 => format!("&{}.y", this.local_with(&["own"], "{x: 0, y: key}")),
                _ => format!("&{}", this.local_with(&["own"], "key + 1")),
            };
            let other = match is_wrong || is_guarded {
                true => own,
                false => this.pick(&[format!("alloc *({own})"), "alloc key".into()]),
            };
            if is_returned {
                emit!(this, "return key > 2 ? given : {other};");
            } else {
                params.push(this.name(&["out"]));
                emit!(this, "*out = key > 2 ? given : {other};");
                emit!(this, "return **out;");
            }
            params
        });
        let (key, given) = (self.small_variable(&["key"]), self.value(INT_POINTER, 0));
        let p = self.local(&["p", "q"]);
        match is_returned {
            true => emit!(self, "{p} = {name}({key}, {given});"),
            false => emit!(self, "{name}({key}, {given}, &{p});"),
        }
        let access = |this: &mut Self| match this.chance(30) {
            true => emit!(this, "*{p} = {};", this.value(Type::Int, 1)),
            false => this.consume(&format!("*{p}")),
        };
        if is_guarded {
            self.block(format!("if ({key} > 2)"), access);
        } else {
            access(self);
            self.offer(&p, INT_POINTER);
        }
    }
}
