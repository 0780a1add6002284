//! Runs the rules round by round, and writes them with the facts that the program states.
//!
//! In each round the whole program runs again, but a rule may only derive what an earlier round
//! has found. Whatever else it would derive is what this round finds.

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use tip_ir::Name;

use super::{CallId, Given, RULES, run};
use crate::pointers::contexts::Contexts;
use crate::pointers::spelling::Spelling;
use crate::pointers::table::{CellId, Table};
use crate::trace::GraphWriter;
use crate::{GraphStep, GraphTrace, ProgramConstraint};

/// How often the rules may fire in all rounds together.
const BUDGET: usize = 200_000;

/// An argument of a relation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    Cell(CellId),
    Field(Name),
    Call(CallId),
    Number(usize),
}

pub(super) trait AsAtom {
    fn atom(&self) -> Atom;
}

impl AsAtom for CellId {
    fn atom(&self) -> Atom {
        Atom::Cell(*self)
    }
}

impl AsAtom for Name {
    fn atom(&self) -> Atom {
        Atom::Field(self.clone())
    }
}

impl AsAtom for CallId {
    fn atom(&self) -> Atom {
        Atom::Call(*self)
    }
}

impl AsAtom for usize {
    fn atom(&self) -> Atom {
        Atom::Number(*self)
    }
}

/// A relation's name, and its arguments.
pub(super) type Tuple = (&'static str, Vec<Atom>);

/// A rule's heads and its body, with the variables in their order of appearance replaced by `values`.
fn instance(rule: &'static str, values: &[&dyn AsAtom]) -> [Vec<Tuple>; 2] {
    let mut variables = Vec::new();
    let (heads, body) = rule.split_once(" ← ").expect("a rule has an arrow");
    [heads, body].map(|side| {
        let mut value = |variable| {
            variables.extend((!variables.contains(&variable)).then_some(variable));
            values[variables.iter().position(|it| *it == variable).expect("it was just added")]
                .atom()
        };
        let tuples = side.split(')').filter_map(|it| it.trim_start_matches(", ").split_once('('));
        tuples.map(|(name, args)| (name, args.split(", ").map(&mut value).collect())).collect()
    })
}

struct Rounds<'a> {
    spelling: &'a Spelling<'a>,
    given: &'a Given,
    table: &'a RefCell<Table>,
    writer: GraphWriter,
}

pub(in crate::pointers) fn derive(spelling: &Spelling, poll: &dyn Fn()) -> GraphTrace {
    let mut table = Table::new(spelling.system);
    let (given, table) = (&Given::of(spelling.system, &mut table), &RefCell::new(table));
    let mut rounds = Rounds { spelling, given, table, writer: GraphWriter::default() };
    let mut known = rounds.state_facts();
    let rules = rounds.state_rules(&known);
    let mut fired = 0;
    for round in 1.. {
        let mut found = Vec::new();
        poll();
        run(given.relations.clone(), table, &mut |rule, values| {
            fired += 1;
            let Some([heads, body]) = (fired < BUDGET).then(|| instance(RULES[rule], values))
            else {
                return false;
            };
            let is_known = heads.iter().all(|head| known.contains(head));
            found.extend((!is_known).then_some((rule, heads, body)));
            is_known
        });
        if found.is_empty() || fired >= BUDGET || !rounds.writer.has_room() {
            break;
        }
        rounds.writer.push(GraphStep::Round(round));
        found.sort_by_cached_key(|(rule, heads, body)| {
            (*rule, rounds.text(heads), rounds.text(body))
        });
        for (rule, mut heads, body) in found {
            heads.retain(|head| known.insert(head.clone()));
            // That a cell holds its own record, and so copies its fields to themselves, is no news.
            heads.retain(|(name, args)| {
                !matches!(*name, "holds_record" | "copy") || args[0] != args[1]
            });
            if let Some(rule) = rules[rule].filter(|_| !heads.is_empty()) {
                rounds.writer.take_up(
                    rule,
                    Some(format!("{} ← {}", rounds.text(&heads), rounds.text(&body))),
                );
                heads.iter().for_each(|head| rounds.draw(head));
            }
        }
    }
    rounds.writer.finish(fired < BUDGET)
}

impl Rounds<'_> {
    fn text(&self, tuples: &[Tuple]) -> String {
        let atom = |atom: &Atom| match atom {
            Atom::Cell(cell) => self.node(*cell).label,
            Atom::Field(name) => name.to_string(),
            Atom::Call(CallId(number)) => format!("call#{}", number + 1),
            Atom::Number(number) => number.to_string(),
        };
        let tuple = |(name, args): &Tuple| {
            format!("{name}({})", args.iter().map(atom).collect::<Vec<_>>().join(", "))
        };
        tuples.iter().map(tuple).collect::<Vec<_>>().join(", ")
    }

    fn node(&self, cell: CellId) -> crate::GraphNode {
        let node = self.spelling.cell_node(&self.table.borrow(), &Contexts::insensitive(), cell);
        node.expect("the rules make no cells of their own")
    }

    fn draw(&mut self, (name, args): &Tuple) {
        let ("points_to" | "copy", &[Atom::Cell(first), Atom::Cell(second)]) = (*name, &args[..])
        else {
            return;
        };
        let [first, second] = [first, second].map(|cell| self.writer.node(self.node(cell)));
        self.writer.push(match *name {
            "copy" => GraphStep::Edge { from: second, to: first },
            _ => GraphStep::Arrived { at: first, targets: vec![second], from: None },
        });
    }

    fn state_facts(&mut self) -> FxHashSet<Tuple> {
        let (spelling, mut known) = (self.spelling, FxHashSet::default());
        let mut stated = self.given.stated(spelling.system);
        stated.sort_by_cached_key(|&(function, stmt, _)| {
            (spelling.line(function, None), spelling.line(function, stmt))
        });
        for (function, stmt, tuples) in stated {
            let (name, line) = (spelling.system.name(function), spelling.line(function, stmt));
            let index =
                self.writer.list(ProgramConstraint::on_line(name, line, self.text(&tuples)));
            self.writer.take_up(index, None);
            tuples.iter().for_each(|tuple| self.draw(tuple));
            known.extend(tuples);
        }
        known
    }

    /// The index of each rule among the constraints. One that nothing can make fire is left out.
    fn state_rules(&mut self, known: &FxHashSet<Tuple>) -> Vec<Option<usize>> {
        let mut relations: FxHashSet<&str> = known.iter().map(|tuple| tuple.0).collect();
        let rules = RULES.map(|rule| instance(rule, &[&0_usize as &dyn AsAtom; 8]));
        let can_fire = |body: &[Tuple], relations: &FxHashSet<&str>| {
            body.iter().all(|it| relations.contains(it.0))
        };
        for [heads, body] in RULES.iter().flat_map(|_| &rules) {
            if can_fire(body, &relations) {
                relations.extend(heads.iter().map(|it| it.0));
            }
        }
        let first = self.spelling.in_source_order().first().copied();
        let listed = |(text, [_, body]): (&&str, &[Vec<Tuple>; 2])| {
            let function = first.filter(|_| can_fire(body, &relations))?;
            let (name, line) =
                (self.spelling.system.name(function), self.spelling.line(function, None));
            Some(self.writer.list(ProgramConstraint::on_line(name, line, text.to_string())))
        };
        RULES.iter().zip(&rules).map(listed).collect()
    }
}
