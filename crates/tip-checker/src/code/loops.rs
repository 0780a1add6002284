//! What widening may want to know of a loop: its counters, its tests and its literals.

use std::ops::RangeInclusive;

use tip_domains::{Arithmetic, BitSet, Comparison, Int, Thresholds};
use tip_ir::{BlockId, Cfg, Check, Exit, Instr, Term, TermId, VarId, index_of, with_room};

use crate::heap::{Loop, State};
use crate::numbers::{Form, constant};
use crate::tuning::{Level, Tuning};
use crate::values::Key;

#[derive(Debug, Default)]
pub struct LoopOutline {
    /// The variables that the loop sets from their own value, as in `i = i + 1`.
    pub counters: BitSet,
    landmarks: Vec<Landmark>,
    /// Around 0, and around the literals that the loop tests or assigns.
    pub thresholds: Thresholds,
}

/// `left - right + shift`, which may well stay on one side of 0.
#[derive(Debug, PartialEq)]
struct Landmark {
    left: TermId,
    /// `None` for a condition that is no comparison.
    right: Option<TermId>,
    shift: i64,
    /// It is about a counter that the loop's own test bounds already.
    is_optional: bool,
}

impl LoopOutline {
    pub fn of(cfg: &Cfg, blocks: RangeInclusive<BlockId>, tuning: Tuning) -> Self {
        let (mut outline, mut literals) =
            (Self::default(), vec![Int::MINUS_ONE, Int::ZERO, Int::ONE]);
        for instr in blocks.clone().flat_map(|block| cfg.instrs_of(block)) {
            match *instr {
                Instr::Assign { var, value, .. } if is_step(cfg, var, value) => {
                    _ = outline.counters.insert(index_of(var))
                }
                Instr::Assign { value, .. } | Instr::Store { value, .. } => {
                    if let Term::Int(n) = &cfg[value] {
                        literals.push(n.clone());
                    }
                }
                Instr::Check { check: Check::NonZero(modulus), .. } => {
                    add_literals(cfg, modulus, &mut literals)
                }
                _ => {}
            }
        }
        let mut bounded = BitSet::new();
        for block in blocks.clone() {
            let Exit::Branch { condition, then, otherwise } = cfg.blocks[block].exit else {
                continue;
            };
            add_literals(cfg, condition, &mut literals);
            let goes_on = match [then, otherwise].map(|to| blocks.contains(&to)) {
                [true, true] => None,
                [is_true, _] => Some(is_true),
            };
            let mut is_optional = goes_on.is_none();
            cfg.for_each_read(condition, &mut |var| match goes_on {
                Some(_) => _ = bounded.insert(index_of(var)),
                None => {
                    is_optional &=
                        bounded.contains(index_of(var)) || !outline.counters.contains(index_of(var))
                }
            });
            outline.add_landmarks(cfg, condition, goes_on, is_optional);
        }
        outline.landmarks.truncate(tuning.max_landmarks());
        Self { thresholds: literals.into_iter().collect(), ..outline }
    }

    /// `goes_on` is the outcome that keeps the loop going, if the other ends it.
    fn add_landmarks(
        &mut self,
        cfg: &Cfg,
        condition: TermId,
        goes_on: Option<bool>,
        is_optional: bool,
    ) {
        let mut pending = vec![(condition, goes_on)];
        while let Some((condition, goes_on)) = pending.pop() {
            let (op, left, right) = match cfg[condition] {
                Term::Compare(op, left, right) => (op, left, Some(right)),
                Term::Not(operand) => {
                    pending.push((operand, goes_on.map(|truth| !truth)));
                    continue;
                }
                Term::And(left, right) | Term::Or(left, right) => {
                    pending.extend([(left, goes_on), (right, goes_on)]);
                    continue;
                }
                _ => (Comparison::Ne, condition, None),
            };
            // After `while (i <= n) i++`, `i - n` is at most 1.
            let shifts: &[i64] = match goes_on.map(|truth| if truth { op } else { op.negated() }) {
                Some(Comparison::Le) => &[-1],
                Some(Comparison::Ge) => &[1],
                Some(_) => &[0],
                None => &[0, -1, 1],
            };
            for landmark in shifts.iter().map(|&shift| Landmark { left, right, shift, is_optional })
            {
                if self.landmarks.len() < u8::MAX.into() && !self.landmarks.contains(&landmark) {
                    self.landmarks.push(landmark);
                }
            }
        }
    }

    pub fn at_level<'a>(&'a self, cfg: &'a Cfg, level: Level) -> impl Loop {
        LoopAt { outline: self, cfg, level }
    }
}

fn is_step(cfg: &Cfg, var: VarId, mut value: TermId) -> bool {
    while let Term::Arithmetic(Arithmetic::Add | Arithmetic::Sub, left, right) = cfg[value] {
        if [left, right].iter().any(|&operand| cfg[operand] == Term::Var(var)) {
            return true;
        }
        value = left;
    }
    false
}

fn add_literals(cfg: &Cfg, term: TermId, found: &mut Vec<Int>) {
    match &cfg[term] {
        Term::Int(n) => found.extend([n - &Int::ONE, n.clone(), n + &Int::ONE]),
        other => with_room(|| other.for_each_operand(|operand| add_literals(cfg, operand, found))),
    }
}

struct LoopAt<'a> {
    outline: &'a LoopOutline,
    cfg: &'a Cfg,
    level: Level,
}

impl LoopAt<'_> {
    /// The term's integer or offset, if it is linear in variables that have a form.
    fn form(&self, state: &State, term: TermId) -> Option<Form> {
        let value = |term| {
            if let Term::Var(var) = self.cfg[term] { state.value(Key::Var(var)) } else { None }
        };
        match self.cfg[term] {
            Term::Int(ref n) => Some(Form::constant(n.clone())),
            Term::Var(_) => value(term)?
                .int
                .form()
                .or(value(term)?.pointer().and_then(|it| it.offset.form()))
                .cloned(),
            Term::Length(array) => value(array)?.pointer()?.size.form().cloned(),
            Term::Arithmetic(op, left, right) => {
                let (a, b) = with_room(|| self.form(state, left).zip(self.form(state, right)))?;
                match (op, a.as_constant(), b.as_constant()) {
                    (Arithmetic::Add, ..) => Some(&a + &b),
                    (Arithmetic::Sub, ..) => Some(&a - &b),
                    (Arithmetic::Mul, Some(factor), _)
                        if matches!(self.cfg[left], Term::Int(_)) =>
                    {
                        Some(b.scaled(factor))
                    }
                    (Arithmetic::Mul, _, Some(factor)) => Some(a.scaled(factor)),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

impl Loop for LoopAt<'_> {
    fn is_counter(&self, var: VarId) -> bool {
        self.outline.counters.contains(index_of(var))
    }

    fn landmarks(&self, state: &State) -> Vec<Option<Form>> {
        let wanted =
            self.outline.landmarks.iter().filter(|it| !it.is_optional || self.level.is_thorough());
        let form = |landmark: &Landmark| {
            let right =
                landmark.right.map_or(Some(constant(0)), |right| self.form(state, right))?;
            Some((&self.form(state, landmark.left)? - &right).plus(landmark.shift))
        };
        wanted.map(form).collect()
    }
}
