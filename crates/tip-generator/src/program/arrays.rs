//! Arrays and `malloc` blocks whose size is known only at run time.

use super::Generator;
use super::types::{INT_ARRAY, INT_POINTER, Type};

impl Generator<'_> {
    /// A variable that is at least 1, as a rule.
    pub(super) fn size_variable(&mut self) -> String {
        let n = self.local(&["n", "m"]);
        if self.chance(50) {
            emit!(self, "{n} = {};", self.small_size());
        } else {
            emit!(self, "{n} = {};", self.read_input());
            let low = self.right_or_wrong(&["< 1", "<= 0"], &["< 0", "== 0"]);
            let high = self.pick(&[String::new(), format!(" || {n} > 8")]);
            emit!(self, "if ({n} {low}{high}) {n} = {};", self.rng.u32(1..=4));
        }
        self.show(&n, Type::Int);
        n
    }

    /// An array of integers, and an expression for its length.
    pub(super) fn some_array(&mut self) -> (String, String) {
        if let Some(array) = self.place(INT_ARRAY, false).filter(|_| self.chance(60)) {
            let array = array.at(super::expr::Level::Postfix);
            return (array.clone(), format!("#{array}"));
        }
        let (n, element) = (self.size_variable(), self.value(Type::Int, 1));
        let array = self.local_with(INT_ARRAY.names(), format!("[{n} of {element}]"));
        self.offer(&array, INT_ARRAY);
        let length = self.pick(&[n, format!("#{array}")]);
        (array, length)
    }

    /// A loop over the indices below `n`, in one of several styles. It may miss an end, or pass it.
    pub(super) fn index_loop(&mut self, n: &str, body: impl FnOnce(&mut Self, &str)) {
        let i = self.local(&["i", "j", "k"]);
        let (first, end) =
            self.right_or_wrong(&[(0, "")], &[(1, ""), (0, " + 1"), (0, " - 1"), (-1, "")]);
        let inside = |this: &mut Self| {
            this.show(&i, Type::Int);
            body(this, &i);
        };
        match self.rng.u32(..5) {
            0 => {
                emit!(self, "{i} = {first};");
                let test = if end == " + 1" { format!("<= {n}") } else { format!("< {n}{end}") };
                self.loop_block(format!("while ({i} {test})"), |this| {
                    inside(this);
                    emit!(this, "{i} = {i} + 1;");
                });
            }
            1 => {
                emit!(self, "{i} = {n}{end};");
                self.loop_block(format!("while ({i} > {first})"), |this| {
                    emit!(this, "{i}--;");
                    inside(this);
                });
            }
            _ => self.loop_block(format!("for ({i} : {first} .. {n}{end})"), inside),
        }
    }

    pub(super) fn sweep_array(&mut self) {
        let (a, n) = self.some_array();
        self.index_loop(&n, |this, i| {
            let element = format!("{a}[{i}]");
            this.offer(&element, Type::Int);
            this.maybe_statement();
            match this.rng.u32(..6) {
                0 => emit!(
                    this,
                    "{element} = {a}[{n} - {i}{}];",
                    this.right_or_wrong(&[" - 1"], &[""])
                ),
                1 => {
                    let op = this.right_or_wrong(&["<"], &["<="]);
                    emit!(this, "if ({i} + 1 {op} {n}) {element} = {a}[{i} + 1];");
                }
                2 => emit!(
                    this,
                    "{a}[({i} + {}) % {n}]++;",
                    this.right_or_wrong(&["1", "2"], &["-2"])
                ),
                3 => emit!(this, "{element} = {};", this.value(Type::Int, 2)),
                _ => this.consume(&element),
            }
        });
    }

    pub(super) fn guarded_index(&mut self) {
        let ((a, n), k) = (self.some_array(), self.small_variable(&["at"]));
        let (low, high) = self.right_or_wrong(
            &[(">= 0", "<"), ("> -1", "<")],
            &[(">= 0", "<="), ("!= 0", "<"), (">= 0", "!=")],
        );
        let mut element = format!("{a}[{k}]");
        if self.chance(30) {
            // Taking the address is safe wherever it leads.
            element = format!("*{}", self.local_with(&["p", "q"], format!("&{element}")));
        }
        self.block(format!("if ({k} {low} && {k} {high} {n})"), |this| {
            this.offer(&element, Type::Int);
            this.maybe_statement();
            this.consume(&element);
        });
    }

    pub(super) fn matrix(&mut self) {
        let (rows, columns) = (self.size_variable(), self.size_variable());
        let (is_flat, element) = (self.chance(25), self.value(Type::Int, 0));
        let grid = match is_flat {
            true => self.local_with(&["flat"], format!("[{rows} * {columns} of {element}]")),
            false => self.local_with(&["grid"], format!("[{rows} of [{columns} of {element}]]")),
        };
        self.offer(&grid, if is_flat { INT_ARRAY } else { Type::Array(&INT_ARRAY) });
        self.index_loop(&rows, |this, i| {
            this.index_loop(&columns, |this, j| {
                let (i, j) = this.right_or_wrong(&[(i, j)], &[(j, i)]);
                let cell = match is_flat {
                    true => format!("{grid}[{i} * {columns} + {j}]"),
                    false => format!("{grid}[{i}][{j}]"),
                };
                this.offer(&cell, Type::Int);
                emit!(this, "{cell} = {};", this.value(Type::Int, 1));
            })
        });
    }

    /// A matrix that is one of two, or has a row replaced, is walked by the length of one row.
    pub(super) fn walk_rows(&mut self) {
        let (rows, columns) = (self.size_variable(), self.size_variable());
        let grid = self.local_with(&["grid"], format!("[{rows} of [{columns} of 1]]"));
        let row = format!("[{columns}{} of 2]", self.pick(&["", "", " + 1"]));
        match self.rng.u32(..4) {
            0 => emit!(self, "if (input) {grid} = [{rows} of {row}];"),
            1 => emit!(self, "while (input > 1) {grid} = [{rows} of {row}];"),
            2 => emit!(self, "{grid}[{rows} - 1] = {row};"),
            _ => {}
        }
        let walk = |this: &mut Self, grid: &str| {
            let width = this.pick(&[format!("#{grid}[0]"), format!("#{grid}[#{grid} - 1]")]);
            this.index_loop(&format!("#{grid}"), |this, i| {
                this.index_loop(&width, |this, j| this.consume(&format!("{grid}[{i}][{j}]")))
            });
        };
        if self.chance(50) {
            return walk(self, &grid);
        }
        let name = self.function_name(&["walk"]);
        self.define(&name, |this| {
            let params = vec![this.name(&["table"])];
            walk(this, "table");
            emit!(this, "return 0;");
            params
        });
        emit!(self, "{name}({grid});");
    }

    pub(super) fn fill_block(&mut self) {
        let n = self.size_variable();
        let size = self.right_or_wrong(&["", "", " + 1"], &[" - 1", " - 2"]);
        let block = self.local_with(&["buffer"], format!("malloc({n}{size})"));
        if self.has_room() && self.chance(35) {
            let name = self.function_name(&["fill"]);
            self.define(&name, |this| {
                let params = vec![this.name(&["cells"]), this.name(&["count"])];
                this.fill("cells", "count");
                emit!(this, "return count;");
                params
            });
            emit!(self, "{name}({block}, {n});");
        } else {
            self.fill(&block, &n);
        }
        if self.has_room() && self.chance(40) {
            self.index_loop(&n, |this, i| this.consume(&format!("{block}[{i}]")));
        } else {
            let right =
                [format!("*{block}"), format!("{block}[{n} - 1]"), format!("*({block} + {n} / 2)")];
            let cell =
                self.right_or_wrong(&right, &[format!("{block}[{n}]"), format!("{block}[1]")]);
            self.consume(&cell);
        }
        if self.chance(25) {
            self.order_pointers(&block);
        }
        self.show(&block, INT_POINTER);
    }

    /// Both tests fail if the other pointer is null, or leads into another block.
    fn order_pointers(&mut self, block: &str) {
        let (near, far) = (self.pick(&["", " + 1", " - 1"]), self.pick(&["null", "malloc(1)"]));
        let other = self.local_with(&["other"], format!("input > 1 ? {block}{near} : {far}"));
        let [test, opposite] = self.pick(&[["<", ">="], ["<=", ">"], [">", "<="], [">=", "<"]]);
        let left = self.pick(&[block, block, &other]);
        self.consume(&format!("({left} {test} {other} ? 1 : {left} {opposite} {other} ? 2 : 0)"));
    }

    fn fill(&mut self, block: &str, n: &str) {
        let store = |this: &mut Self, cell: String| {
            emit!(this, "{cell} = {};", this.value(Type::Int, 1));
            this.offer(&cell, Type::Int);
            this.maybe_statement();
        };
        match self.rng.u32(..6) {
            0 => {
                let cursor = self.local_with(&["cursor"], block);
                self.index_loop(n, |this, _| {
                    store(this, format!("*{cursor}"));
                    emit!(this, "{cursor}++;");
                });
            }
            1 => {
                let start = self.right_or_wrong(&[""], &[" + 1"]);
                let cursor = self.local_with(&["cursor"], format!("{block}{start}"));
                let op = self.right_or_wrong(&["!=", "<"], &["!=", "<="]);
                self.loop_block(format!("while ({cursor} {op} {block} + {n})"), |this| {
                    store(this, format!("*{cursor}"));
                    emit!(this, "{cursor} = {cursor} + {};", this.right_or_wrong(&[1], &[2]));
                });
            }
            2 => {
                let end = self.right_or_wrong(&[""], &[" - 1", " + 1"]);
                let cursor = self.local_with(&["cursor"], format!("{block} + {n}{end}"));
                let op = self.right_or_wrong(&["!=", ">"], &["!=", ">="]);
                self.loop_block(format!("while ({cursor} {op} {block})"), |this| {
                    emit!(this, "{cursor} = {cursor} - 1;");
                    store(this, format!("*{cursor}"));
                });
            }
            3 => self.index_loop(n, |this, i| store(this, format!("*({block} + {i})"))),
            _ => self.index_loop(n, |this, i| store(this, format!("{block}[{i}]"))),
        }
    }
}
