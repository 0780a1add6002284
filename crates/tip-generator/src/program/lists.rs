//! Lists that are walked by their length, without a test for null.

use super::Generator;
use super::types::Type;

impl Generator<'_> {
    pub(super) fn counted_list(&mut self) {
        let (n, list) = (self.size_variable(), self.local_with(Type::List.names(), "null"));
        let last = self.build_list(&list, &n);
        let mut length = n.clone();
        if self.chance(50) {
            length += self.change_list(&list, last, &n);
        }
        if self.has_room() && self.chance(30) {
            self.offer(&list, Type::List);
            self.maybe_statement();
        }
        let node = self.local_with(&["node"], &list);
        self.index_loop(&length, |this, _| {
            this.consume(&format!("(*{node}).value"));
            emit!(this, "{node} = (*{node}).next;");
        });
    }

    /// Gives a variable that points to the last node, if there is one.
    fn build_list(&mut self, list: &str, n: &str) -> Option<String> {
        match self.rng.u32(..4) {
            0 => {
                let body = [
                    "if (n <= 0) return null;",
                    "return alloc {value: n, next: countdown(n - 1)};",
                ];
                self.helper("countdown", "(n)", &body);
                emit!(self, "{list} = countdown({n});");
                None
            }
            1 => {
                self.index_loop(n, |this, i| {
                    emit!(this, "{list} = alloc {{value: {i}, next: {list}}};")
                });
                None
            }
            _ => {
                let (last, new) = (self.local_with(&["last"], "null"), self.local(&["fresh"]));
                self.index_loop(n, |this, i| {
                    emit!(this, "{new} = alloc {{value: {i}, next: null}};");
                    emit!(this, "if ({last} == null) {list} = {new}; else (*{last}).next = {new};");
                    emit!(this, "{last} = {new};");
                });
                Some(last)
            }
        }
    }

    /// Gives what that adds to the length, or nothing if it forgets to.
    fn change_list(&mut self, list: &str, last: Option<String>, n: &str) -> &'static str {
        let (link, growth) = (format!("(*{list}).next"), self.rng.u32(..6));
        let growth = match (growth, last) {
            (0, Some(last)) => {
                emit!(self, "(*{last}).next = {list};");
                " + 3"
            }
            (1, Some(last)) => {
                emit!(self, "(*{last}).next = alloc {{value: 0, next: null}};");
                " + 1"
            }
            (2, _) => {
                emit!(self, "{link} = alloc {{value: 0, next: {link}}};");
                " + 1"
            }
            (3, _) => {
                emit!(self, "if ({n} > 1) {link} = (*({link})).next;");
                " - 1"
            }
            (4, _) => {
                let body = [
                    "if (node != null && (*node).next != null) (*node).next = (*((*node).next)).next;",
                    "return 0;",
                ];
                self.helper("unlink", "(node)", &body);
                emit!(self, "unlink({});", self.pick(&[list, &link]));
                " - 1"
            }
            _ => {
                let rest = self.local_with(&["slot"], format!("&({link})"));
                emit!(self, "if (*{rest} != null) *{rest} = (**{rest}).next;");
                " - 1"
            }
        };
        self.right_or_wrong(&[growth], &["", " + 2"])
    }
}
