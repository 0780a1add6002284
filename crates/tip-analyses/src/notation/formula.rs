//! Text that knows when it needs parentheses.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    text: String,
    /// How tightly it holds together.
    binding: u8,
}

const ATOM: u8 = u8::MAX;

impl Formula {
    pub fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), binding: ATOM }
    }

    /// A lattice's operator between all the operands, which is never mixed with another one
    /// without parentheses. `None` if there are none.
    pub fn joined(sign: &str, operands: impl IntoIterator<Item = Formula>) -> Option<Self> {
        let mut operands: Vec<_> = operands.into_iter().collect();
        if operands.len() < 2 {
            return operands.pop();
        }
        let texts: Vec<_> = operands.iter().map(|it| it.at_least(1)).collect();
        Some(Self { text: texts.join(&format!(" {sign} ")), binding: 0 })
    }

    #[must_use]
    pub fn with(self, sign: &str, other: Formula) -> Self {
        Self { text: format!("{} {sign} {}", self.at_least(1), other.at_least(1)), binding: 0 }
    }

    /// An operator of the language, which associates to the left. `binding` is above 0.
    pub fn binary(left: Self, sign: &str, binding: u8, right: &Self) -> Self {
        let left = if left.binding < binding { left.at_least(binding) } else { left.text };
        Self { text: left + " " + sign + " " + &right.at_least(binding + 1), binding }
    }

    /// As it is written before `[` or after a prefix.
    pub fn operand(&self) -> String {
        self.at_least(ATOM)
    }

    fn at_least(&self, binding: u8) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
