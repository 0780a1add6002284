//! Escape analysis. TIP has no globals, so an address outlives a call in one of two ways: it can
//! be reached from the result, or it was stored in a cell that can be reached from a parameter.

use tip_ir::Name;
use tip_solvers::cubic::Tokens;

use super::Solution;

impl Solution {
    /// The function's variables whose address may outlive its call, sorted.
    pub fn escaping(&self, function: &Name) -> Vec<Name> {
        let Some(function) = self.system().id(function) else { return Vec::new() };
        let locals = &self.index().locals[function as usize];
        if locals.is_empty() {
            return Vec::new();
        }
        let result = self.system().constraints(function).result();
        let mut given = Tokens::default();
        (0..result).for_each(|param| given.add_all(&self.joined(function, param)));
        let mut left_behind = self.joined(function, result);
        for value in self.behind_pointers(&self.reachable(given)) {
            left_behind.add_all(&self.values[value as usize]);
        }
        let escaped = self.reachable(left_behind).intersection(locals);
        let mut names: Vec<_> =
            escaped.iter().filter_map(|token| Some(self.variable(token)?.1.clone())).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}
