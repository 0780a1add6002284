//! Small programs in the book's core language, for which a student's analysis has all the rules.
//!
//! They are well typed, and have one statement on a line. Most runs end without a fault.

use fastrand::Rng;

use crate::pick;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// One function on integers.
    Integers,
    /// The same, with a pointer to its variables.
    Aliases,
    /// Pointers to pointers, allocations, and direct calls.
    Pointers,
    /// Functions as values.
    Functions,
}

const INTEGERS: [&str; 3] = ["x", "y", "z"];

pub fn book_program(seed: u64, topic: Topic) -> String {
    let mut writer = Writer { rng: Rng::with_seed(seed), topic, text: String::new() };
    let (helpers, locals, start): (_, _, &[&str]) = match topic {
        Topic::Integers => ("", "x, y, z", &[]),
        Topic::Aliases => ("", "x, y, z, p", &["p = &x"]),
        Topic::Pointers => (
            "same(a) {\n  return a;\n}\n",
            "x, y, z, p, q, r, s, t",
            &["p = &x", "q = alloc 1", "r = &z", "s = &p", "t = alloc null", "*t = r"],
        ),
        Topic::Functions => (
            "inc(a) {\n  return a + 1;\n}\ndec(b) {\n  return b - 1;\n}\nneg(c) {\n  return 0 - c;\n}\n\
             same(k) {\n  return k;\n}\napply(m, n) {\n  return m(n);\n}\n",
            "x, y, z, f, g, h",
            &["f = inc", "g = dec", "h = same"],
        ),
    };
    writer.text = format!("{helpers}main() {{\n  var {locals};\n");
    for name in INTEGERS {
        // Now and then a variable has no value at first.
        if writer.rng.u32(..8) > 0 {
            let value = if writer.rng.bool() { "input".into() } else { writer.literal() };
            writer.line(1, &format!("{name} = {value};"));
        }
    }
    start.iter().for_each(|stmt| writer.line(1, &format!("{stmt};")));
    (0..writer.rng.u32(3..=7)).for_each(|_| writer.statement(1));
    let result = writer.atom();
    writer.text + &format!("  return {result};\n}}\n")
}

struct Writer {
    rng: Rng,
    topic: Topic,
    text: String,
}

impl Writer {
    fn line(&mut self, depth: usize, text: &str) {
        self.text += &format!("{}{text}\n", "  ".repeat(depth));
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        pick(&mut self.rng, choices)
    }

    fn literal(&mut self) -> String {
        pick(&mut self.rng, &[0, 0, 1, 1, 2, 3, 4, 7, 10, -1, -2, -5]).to_string()
    }

    fn atom(&mut self) -> String {
        if self.rng.u32(..4) == 0 { self.literal() } else { self.one_of(&INTEGERS).into() }
    }

    fn integer(&mut self) -> String {
        match self.rng.u32(..12) {
            0 => "input".into(),
            1..=3 => self.atom(),
            // The same few expressions recur, so that some are available or very busy.
            4..=6 => self.one_of(&["x + y", "x * y", "y - z", "x + y + z"]).into(),
            7 => format!("{} {} {}", self.atom(), self.one_of(&["/", "%"]), self.atom()),
            8 => self.condition(),
            _ => format!("{} {} {}", self.atom(), self.one_of(&["+", "-", "*"]), self.atom()),
        }
    }

    fn condition(&mut self) -> String {
        let op = self.one_of(&[">", ">", "==", "==", "<", ">=", "<=", "!="]);
        format!("{} {op} {}", self.one_of(&INTEGERS), self.atom())
    }

    fn block(&mut self, depth: usize) {
        (0..self.rng.u32(1..=2)).for_each(|_| self.statement(depth + 1));
    }

    fn statement(&mut self, depth: usize) {
        match self.rng.u32(..if depth < 3 { 10 } else { 7 }) {
            0..7 => {
                let stmt = self.simple();
                return self.line(depth, &(stmt + ";"));
            }
            7..9 => {
                let condition = self.condition();
                self.line(depth, &format!("if ({condition}) {{"));
                self.block(depth);
                if self.rng.bool() {
                    self.line(depth, "} else {");
                    self.block(depth);
                }
            }
            _ => {
                let (counter, limit) = (self.one_of(&INTEGERS), self.rng.u32(1..=6));
                let (test, step) = pick(&mut self.rng, &[("<", "+"), ("<", "+"), (">", "-")]);
                self.line(depth, &format!("while ({counter} {test} {limit}) {{"));
                self.block(depth);
                self.line(depth + 1, &format!("{counter} = {counter} {step} 1;"));
            }
        }
        self.line(depth, "}");
    }

    /// In a pattern, each capital stands for a variable or a function of one type.
    fn simple(&mut self) -> String {
        let patterns: &[_] = match self.topic {
            Topic::Integers => &["I = E", "I = E", "I = E", "I = E", "output E"],
            Topic::Aliases => {
                &["I = E", "I = E", "output E", "p = &I", "*p = E", "I = *p", "I = *p + I"]
            }
            Topic::Pointers => &[
                "P = &I",
                "P = alloc 0",
                "P = P",
                "P = *Q",
                "*Q = P",
                "Q = &P",
                "Q = Q",
                "Q = alloc P",
                "P = same(P)",
                "*Q = &I",
                "*Q = *Q",
            ],
            Topic::Functions => &[
                "F = N",
                "F = F",
                "I = F(I)",
                "F = same(F)",
                "F = h(N)",
                "I = apply(F, I)",
                "I = h(F)(I)",
            ],
        };
        let fill = |this: &mut Self, sign: char| match sign {
            'E' => this.integer(),
            'I' => this.one_of(&INTEGERS).into(),
            'P' => this.one_of(&["p", "q", "r"]).into(),
            'Q' => this.one_of(&["s", "t"]).into(),
            'F' => this.one_of(&["f", "g"]).into(),
            'N' => this.one_of(&["inc", "dec", "neg"]).into(),
            _ => sign.to_string(),
        };
        self.one_of(patterns).chars().map(|sign| fill(self, sign)).collect()
    }
}
