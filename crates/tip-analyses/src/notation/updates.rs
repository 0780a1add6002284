//! The notation of analyses whose states are maps: `S[x ↦ a +̂ b, y ↦ ⊤]`.
//!
//! All values in one pair of brackets are evaluated in the state before the brackets.

use rustc_hash::FxHashMap;
use tip_domains::Arithmetic;
use tip_ir::{BlockId, Cfg, Instr, InstrId, Name, Term, TermId, VarId, VarKind, with_room};

use super::{Callee, Formula, Notation, Stretch, variable_name};
use crate::Labels;

/// What is special to one such analysis. The rest of its [`Notation`] follows.
pub(crate) trait Vocabulary {
    fn cfg(&self) -> &Cfg;

    /// The value that `var` gives.
    fn undefined(&self) -> Formula;

    /// The value of a parameter when the caller is unknown.
    fn argument(&self) -> Formula;

    /// The result of a function that ends without `return`.
    fn zero(&self) -> Formula {
        Formula::atom("0")
    }

    fn value(&self, term: TermId, updates: &Updates) -> Formula;

    /// The term as the operand of `eval`.
    fn expression(&self, term: TermId, updates: &Updates) -> Formula {
        self.value(term, updates)
    }

    /// Notes what an instruction does, unless it is a call that is followed.
    fn execute(&self, id: InstrId, updates: &mut Updates);

    /// Notes what a call that is followed does, besides giving its result.
    fn after_call(&self, _call: InstrId, _updates: &mut Updates) {}

    /// The condition by which an edge refines the state, whether it holds, and the operator's name.
    fn test(&self, from: BlockId, to: BlockId) -> Option<(TermId, bool, &'static str)>;

    /// Whether the state describes the heap, which goes into a callee and comes back.
    fn has_heap(&self) -> bool {
        false
    }
}

/// How a term is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// As in the program.
    Concrete,
    /// What is no integer is ⊤.
    Integers,
    /// The same, and operators have a hat.
    Abstract,
}

/// What a stretch has done so far.
pub(crate) struct Updates<'a> {
    stretch: &'a Stretch<'a>,
    pub labels: &'a dyn Labels,
    entries: Vec<(String, Formula)>,
    positions: FxHashMap<String, usize>,
    temporaries: FxHashMap<VarId, Formula>,
}

impl<'a> Updates<'a> {
    pub fn of(
        words: &(impl Vocabulary + ?Sized),
        stretch: &'a Stretch,
        labels: &'a dyn Labels,
    ) -> Self {
        let (positions, temporaries) = Default::default();
        let mut updates = Self { stretch, labels, entries: Vec::new(), positions, temporaries };
        let cfg = stretch.cfg;
        for id in stretch.instrs.clone() {
            match (&cfg.instrs[id], stretch.returns_from.filter(|_| id == stretch.instrs.start)) {
                (&Instr::Call { result, .. }, Some(callees)) => {
                    words.after_call(id, &mut updates);
                    updates.set(result, returned(callees));
                }
                // That the result starts as 0 matters only to a caller, whose constraint says so.
                (Instr::Assign { .. }, _) if stretch.block == Cfg::ENTRY => {}
                _ => words.execute(id, &mut updates),
            }
        }
        updates
    }

    pub fn get(&self, var: VarId) -> Formula {
        let name = || self.get_named(&variable_name(self.stretch.cfg, var));
        self.temporaries.get(&var).cloned().unwrap_or_else(name)
    }

    pub fn set(&mut self, var: VarId, value: Formula) {
        if self.stretch.keeps(var) {
            self.set_named(variable_name(self.stretch.cfg, var), value);
        } else {
            self.temporaries.insert(var, value);
        }
    }

    pub fn get_named(&self, name: &str) -> Formula {
        self.positions
            .get(name)
            .map_or_else(|| Formula::atom(name), |&at| self.entries[at].1.clone())
    }

    pub fn set_named(&mut self, name: String, value: Formula) {
        let at = *self.positions.entry(name.clone()).or_insert(self.entries.len());
        match self.entries.get_mut(at) {
            Some(entry) => entry.1 = value,
            None => self.entries.push((name, value)),
        }
    }

    pub fn term(&self, term: TermId, style: Style) -> Formula {
        let cfg = self.stretch.cfg;
        let inner = |term| with_room(|| self.term(term, style));
        let hat = if style == Style::Abstract { "\u{302}" } else { "" };
        let binary = |left, sign: &str, binding, right| {
            Formula::binary(inner(left), &format!("{sign}{hat}"), binding, &inner(right))
        };
        Formula::atom(match cfg[term] {
            Term::Int(ref value) => value.to_string(),
            Term::Var(var) => return self.get(var),
            Term::Or(left, right) => return binary(left, "∨", 1, right),
            Term::And(left, right) => return binary(left, "∧", 2, right),
            Term::Compare(op, left, right) => return binary(left, op.sign(), 3, right),
            Term::Arithmetic(op, left, right) => {
                let binding = if matches!(op, Arithmetic::Add | Arithmetic::Sub) { 4 } else { 5 };
                return binary(left, arithmetic(op), binding, right);
            }
            Term::Not(operand) => format!("¬{}", inner(operand).operand()),
            Term::Length(array) => format!("#{}", inner(array).operand()),
            Term::Unknown => "⊤".into(),
            _ if style != Style::Concrete => "⊤".into(),
            Term::Null => "null".into(),
            Term::Function(ref name) => name.to_string(),
            Term::AddressOf(var) => format!("&{}", cfg[var].name),
            Term::Element { array, index } => {
                format!("&{}[{}]", inner(array).operand(), inner(index))
            }
            Term::FieldAddress { pointer, ref field } => {
                format!("&(*{}).{field}", inner(pointer).operand())
            }
            Term::Field { record, ref field } => format!("{}.{field}", inner(record).operand()),
            Term::Record(ref fields) => {
                let fields =
                    fields.iter().map(|(name, value)| format!("{name}: {}", inner(*value)));
                format!("{{{}}}", fields.collect::<Vec<_>>().join(", "))
            }
        })
    }

    /// The condition that the term is true, or false. `None` if it says nothing, as `input` does.
    pub fn condition(&self, term: TermId, holds: bool, style: Style) -> Option<Formula> {
        let inner = |term| self.term(term, style);
        Some(match self.stretch.cfg[term] {
            Term::Not(operand) => return with_room(|| self.condition(operand, !holds, style)),
            Term::Compare(op, left, right) => {
                let op = if holds { op } else { op.negated() };
                Formula::binary(inner(left), op.sign(), 3, &inner(right))
            }
            Term::And(..) | Term::Or(..) if holds => inner(term),
            Term::And(..) | Term::Or(..) => Formula::atom(format!("¬{}", inner(term).operand())),
            _ if matches!(inner(term).to_string().as_str(), "⊤" | "input") => return None,
            _ => {
                Formula::binary(inner(term), if holds { "≠" } else { "=" }, 3, &Formula::atom("0"))
            }
        })
    }

    /// From here on, variables are read in the state after the stretch.
    #[must_use]
    pub fn finished(mut self) -> Self {
        (self.entries, self.positions) = Default::default();
        self
    }

    /// `[x ↦ …]`, or nothing.
    pub fn brackets(&self) -> String {
        if self.entries.is_empty() { String::new() } else { brackets(self.entries.iter().cloned()) }
    }
}

fn brackets(entries: impl Iterator<Item = (String, Formula)>) -> String {
    let entries: Vec<_> = entries.map(|(name, value)| format!("{name} ↦ {value}")).collect();
    format!("[{}]", entries.join(", "))
}

fn returned(callees: &[Callee]) -> Formula {
    let each: Vec<_> = callees.iter().map(|callee| format!("{}(result)", callee.exit)).collect();
    Formula::atom(if let [only] = &each[..] {
        only.clone()
    } else {
        format!("⨆{{{}}}", each.join(", "))
    })
}

pub(crate) fn arithmetic(op: Arithmetic) -> &'static str {
    match op {
        Arithmetic::Add => "+",
        Arithmetic::Sub => "-",
        Arithmetic::Mul => "*",
        Arithmetic::Div => "/",
        Arithmetic::Rem => "%",
    }
}

impl<V: Vocabulary> Notation for V {
    fn write_boundary(&self, _: &dyn Labels) -> Formula {
        let cfg = self.cfg();
        let params = cfg.params.iter().map(|&it| (variable_name(cfg, it), self.argument()));
        Formula::atom(brackets(params))
    }

    fn write_transfer(
        &self,
        stretch: &Stretch,
        mut input: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        for callee in stretch.returns_from.into_iter().flatten().filter(|_| self.has_heap()) {
            input = input.with("⊔", Formula::atom(format!("heap({})", callee.exit)));
        }
        match Updates::of(self, stretch, labels).brackets() {
            updates if updates.is_empty() => input,
            updates if input.operand() == "[]" => Formula::atom(updates),
            updates => Formula::atom(input.operand() + &updates),
        }
    }

    fn write_edge(
        &self,
        stretch: &Stretch,
        to: BlockId,
        output: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        let Some((term, holds, name)) = self.test(stretch.block, to) else { return output };
        let style = if self.has_heap() { Style::Concrete } else { Style::Integers };
        match Updates::of(self, stretch, labels).finished().condition(term, holds, style) {
            Some(condition) => Formula::atom(format!("{name}({output}, {condition})")),
            None => output,
        }
    }

    fn write_entry(
        &self,
        stretch: &Stretch,
        call: InstrId,
        (_, callee): (&Name, &Cfg),
        state: Formula,
        labels: &dyn Labels,
    ) -> Formula {
        let Instr::Call { args, .. } = &stretch.cfg.instrs[call] else { return state };
        let updates = Updates::of(self, stretch, labels).finished();
        let passed = |&arg: &TermId| {
            Formula::atom(format!("eval({state}, {})", self.expression(arg, &updates)))
        };
        let params = callee.params.iter().copied().zip(args.iter().map(passed));
        let locals = callee.declared().filter(|(_, var)| var.kind == VarKind::Local);
        let result = callee.may_lack_return.then(|| (callee.result, self.zero()));
        let all = params.chain(locals.map(|(var, _)| (var, self.undefined()))).chain(result);
        let heap = if self.has_heap() { format!("heap({state})") } else { String::new() };
        Formula::atom(heap + &brackets(all.map(|(var, value)| (variable_name(callee, var), value))))
    }
}
