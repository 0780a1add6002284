//! Loops whose safety takes more than linear inequalities among variables.

use super::Generator;
use super::types::{INT_ARRAY, Type};

impl Generator<'_> {
    /// Asserts that two integers are equal, or divides by what is 0 if they are one apart.
    fn rely_on(&mut self, left: &str, right: &str) {
        match self.chance(60) {
            true => emit!(self, "assert({left} == {right});"),
            false => self.consume(&format!("12 / ({left} - ({right}) + 1)")),
        }
    }

    pub(super) fn polynomial_sum(&mut self) {
        let (n, k) = (self.size_variable(), self.small_variable(&["factor"]));
        let (sum, i) = (self.local_with(&["sum"], 0), self.local_with(&["i", "j", "k"], 0));
        let (step, multiple, total) = self.pick(&[
            (format!("2 * {i} + 1"), 1, format!("{i} * {i}")),
            (i.clone(), 2, format!("{i} * ({i} - 1)")),
            (k.clone(), 1, format!("{i} * {k}")),
            (format!("{i} * {i}"), 6, format!("({i} - 1) * {i} * (2 * {i} - 1)")),
        ]);
        self.loop_block(format!("while ({i} < {n})"), |this| {
            emit!(this, "{sum} = {sum} + {step};");
            if this.slips() {
                // Sample runs seldom get here, so they suggest an invariant that is none.
                emit!(this, "if (input == {}) {sum}--;", this.pick(&[-1, -2]));
            }
            this.show(&sum, Type::Int);
            this.maybe_statement();
            emit!(this, "{i}++;");
        });
        self.rely_on(&format!("{multiple} * {sum}"), &total);
    }

    pub(super) fn running_index(&mut self) {
        let (rows, columns) = (self.size_variable(), self.size_variable());
        let flat = self.local_with(&["flat"], format!("[{rows} * {columns} of 0]"));
        let at = self.local_with(&["at"], 0);
        self.index_loop(&rows, |this, _| {
            this.index_loop(&columns, |this, j| {
                emit!(this, "{flat}[{at}] = {j};");
                emit!(this, "{at}++;");
            })
        });
        self.offer(&flat, INT_ARRAY);
    }

    pub(super) fn sentinel_search(&mut self) {
        let (n, key) = (self.size_variable(), self.small_variable(&["key"]));
        let a = self.local_with(INT_ARRAY.names(), format!("[{n} + 1 of input]"));
        let key = self.pick(&[key, "0".into()]);
        emit!(self, "{a}[{n}] = {key}{};", self.right_or_wrong(&[""], &[" + 1"]));
        self.offer(&a, INT_ARRAY);
        self.maybe_statement();
        let i = self.local_with(&["i", "j", "k"], 0);
        emit!(self, "while ({a}[{i}] != {key}) {i}++;");
        self.offer(&i, Type::Int);
    }

    /// The cells of an array are made or found to be indices of it, and then used as such.
    pub(super) fn table_of_indices(&mut self) {
        let n = self.size_variable();
        let a = self.local_with(INT_ARRAY.names(), format!("[{n} of input % 3]"));
        let high = self.right_or_wrong(&[">="], &[">"]);
        match self.rng.u32(..4) {
            0 => self.index_loop(&n, |this, i| {
                let value = this.right_or_wrong(&["", " / 2"], &[" + 1", " - 1"]);
                emit!(this, "{a}[{i}] = {i}{value};")
            }),
            1 => self.index_loop(&n, |this, i| {
                emit!(this, "if ({a}[{i}] < 0 || {a}[{i}] {high} {n}) {a}[{i}] = 0;")
            }),
            2 => {
                let item = self.local(&["item"]);
                emit!(self, "for ({item} : {a}) if ({item} < 0 || {item} {high} {n}) error 3;");
            }
            _ => {
                let body = [
                    "var at;",
                    "for (at : 0 .. #table) if (table[at] < 0 || table[at] >= end) return 0;",
                    "return 1;",
                ];
                self.helper("fits", "(table, end)", &body);
                emit!(
                    self,
                    "if (!fits({a}, {n}{})) {a} = [{n} of 0];",
                    if high == ">" { " + 1" } else { "" }
                );
            }
        }
        self.offer(&a, INT_ARRAY);
        self.maybe_statement();
        self.index_loop(&n, |this, i| this.consume(&format!("{a}[{a}[{i}]]")));
    }

    /// Only unrolling finds the value after it.
    pub(super) fn short_loop(&mut self) {
        let (power, rounds) = (self.local_with(&["power"], 1), self.rng.u32(1..=14));
        self.index_loop(&rounds.to_string(), |this, _| {
            emit!(this, "{power} = {power} * 2;");
            this.show(&power, Type::Int);
            this.maybe_statement();
        });
        self.rely_on(&power, &(1 << rounds).to_string());
    }

    pub(super) fn even_difference(&mut self) {
        let (n, start) = (self.size_variable(), self.small_variable(&["start"]));
        let [x, y] = [(); 2].map(|()| self.local_with(&["left", "right"], &start));
        self.index_loop(&n, |this, _| {
            emit!(
                this,
                "if (input > 1) {x} = {x} + {}; else {x}++;",
                this.right_or_wrong(&[3, -1], &[2])
            );
            emit!(this, "{y}++;");
        });
        self.rely_on(&format!("({x} - {y}) % 2"), "0");
    }
}
