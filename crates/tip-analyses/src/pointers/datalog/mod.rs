//! Andersen's analysis once more, as Datalog rules. `andersen` explains the treatment of records.

mod given;
mod steps;

use std::cell::RefCell;
use std::sync::Arc;

use ascent::ascent_run;
use rustc_hash::FxHashMap;
use tip_ir::Name;
use tip_solvers::cubic::{Token, Tokens};

use self::given::{Given, Relations};
use self::steps::AsAtom;
pub(super) use self::steps::derive;
use super::constraints::{FunctionId, System};
use super::contexts::Contexts;
use super::solution::{Meaning, Solution};
use super::table::{CellId, Table};

/// How often the rules may fire. Tuples take far more room than bits do.
const BUDGET: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CallId(usize);

/// The rules of [`run`], as they are printed.
const RULES: [&str; 11] = [
    "points_to(X, C) ← copy(X, Y), points_to(Y, C)",
    "copy(X, C) ← load(X, P), points_to(P, C)",
    "copy(C, Y) ← store(P, Y), points_to(P, C)",
    "field(C, F, I), points_to(X, I) ← field_address(X, P, F), points_to(P, C), I = C.F",
    "holds_record(C, C) ← field(C, F, I)",
    "holds_record(X, D) ← copy(X, Y), holds_record(Y, D)",
    "field(D, F, O), copy(I, O) ← field(C, F, I), holds_record(C, D), O = D.F",
    "direct_call(K, G, N) ← indirect_call(K, X, N), points_to(X, G)",
    "calls(K, G, R) ← direct_call(K, G, N), returns(G, N, R)",
    "copy(P, A) ← calls(K, G, R), argument(K, N, A), parameter(G, N, P)",
    "copy(X, R) ← calls(K, G, R), call_result(K, X)",
];

struct Found {
    points_to: Vec<(CellId, CellId)>,
    holds_record: Vec<(CellId, CellId)>,
    field: Vec<(CellId, Name, CellId)>,
}

/// A rule fires only if `may` allows it. That gets the rule's index in [`RULES`], and the values of
/// its variables in their order there.
fn run(
    given: Relations,
    table: &RefCell<Table>,
    may: &mut dyn FnMut(usize, &[&dyn AsAtom]) -> bool,
) -> Found {
    let field_of = |record: &CellId, name: &Name| table.borrow_mut().field(*record, name).0;
    let has_room = || !table.borrow().is_full();
    let found = ascent_run! {
        relation points_to(CellId, CellId) = given.points_to;
        relation copy(CellId, CellId) = given.copy;
        relation load(CellId, CellId) = given.load;
        relation store(CellId, CellId) = given.store;
        relation field(CellId, Name, CellId) = given.field;
        relation field_address(CellId, CellId, Name) = given.field_address;
        relation holds_record(CellId, CellId);
        relation direct_call(CallId, FunctionId, usize) = given.direct_call;
        relation indirect_call(CallId, CellId, usize) = given.indirect_call;
        relation argument(CallId, usize, CellId) = given.argument;
        relation call_result(CallId, CellId) = given.call_result;
        relation parameter(FunctionId, usize, CellId) = given.parameter;
        relation returns(FunctionId, usize, CellId) = given.returns;
        relation calls(CallId, FunctionId, CellId);

        points_to(x, c) <-- copy(x, y), points_to(y, c), if may(0, &[x, c, y]);
        copy(x, c) <-- load(x, p), points_to(p, c), if may(1, &[x, c, p]);
        copy(c, y) <-- store(p, y), points_to(p, c), if may(2, &[c, y, p]);

        field(c, f, i), points_to(x, i) <-- field_address(x, p, f), points_to(p, c),
            if has_room(), let i = field_of(c, f), if may(3, &[c, f, &i, x, p]);
        holds_record(c, c) <-- field(c, f, i), if may(4, &[c, f, i]);
        holds_record(x, d) <-- copy(x, y), holds_record(y, d), if may(5, &[x, d, y]);
        field(d, f, o), copy(i, o) <-- field(c, f, i), holds_record(c, d),
            if has_room(), let o = field_of(d, f), if may(6, &[d, f, &o, i, c]);

        direct_call(k, g, n) <-- indirect_call(k, x, n), points_to(x, g), if may(7, &[k, g, n, x]);
        calls(k, g, r) <-- direct_call(k, g, n), returns(g, n, r), if may(8, &[k, g, r, n]);
        copy(p, a) <-- calls(k, g, r), argument(k, n, a), parameter(g, n, p),
            if may(9, &[p, a, k, g, r, n]);
        copy(x, r) <-- calls(k, g, r), call_result(k, x), if may(10, &[x, r, k, g]);
    };
    Found { points_to: found.points_to, holds_record: found.holds_record, field: found.field }
}

/// `None` if it runs out of steps, or the paths of fields are too many.
pub(super) fn solve(system: &Arc<System>, poll: &dyn Fn()) -> Option<Solution> {
    let mut table = Table::new(system);
    let given = Given::of(system, &mut table);
    let (table, mut steps) = (RefCell::new(table), 0);
    let found = run(given.relations, &table, &mut |_, _| {
        if steps % 4096 == 0 {
            poll();
        }
        steps += 1;
        steps < BUDGET && !table.borrow().is_full()
    });
    (steps < BUDGET && !table.borrow().is_full()).then_some(())?;

    let table = table.into_inner();
    let mut fields = FxHashMap::<CellId, Vec<_>>::default();
    for (record, name, inner) in found.field {
        fields.entry(record).or_default().push((name, inner));
    }
    // Two tokens for each cell: the pointer to it, and the record made in it.
    let meanings = (0..table.len() as CellId).flat_map(|cell| {
        [
            Meaning::Pointer(cell, cell),
            Meaning::Record(cell, fields.remove(&cell).unwrap_or_default()),
        ]
    });
    let mut values = vec![Tokens::default(); table.len()];
    for (relation, offset) in [(found.points_to, 0), (found.holds_record, 1)] {
        relation.into_iter().for_each(|(x, c)| values[x as usize].insert(2 * c as Token + offset));
    }
    let (meanings, slots) =
        (meanings.collect(), given.slots.iter().map(|&cell| (cell, cell)).collect());
    Some(Solution::new(table, Contexts::insensitive(), given.instances, slots, meanings, values))
}
