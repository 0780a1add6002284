//! Join, widening and order of states. They pair up the places, and the layers below do the rest.

use smallvec::SmallVec;
use tip_domains::{Linear, Polynomial};
use tip_ir::VarId;

use super::{KnownCell, Slot, State};
use crate::numbers::{Cover, Form, Growth, Merger, Pairs, Role};
use crate::values::Key;

/// What widening may want to know of the loop that it is for.
pub trait Loop {
    fn is_counter(&self, var: VarId) -> bool;

    /// The loop's landmarks in this state, always in the same order.
    fn landmarks(&self, state: &State) -> Vec<Option<Form>>;
}

/// What the code suggests to a merge. Whatever it says, the merge is sound.
#[derive(Clone, Copy, Default)]
pub struct Advice<'a> {
    pub of_loop: Option<&'a dyn Loop>,
    pub guess: Option<&'a Guess>,
    /// The state in which the function, or this section of it, began.
    pub start: Option<&'a State>,
}

/// What may well hold at one point.
#[derive(Debug)]
pub struct Guess {
    pub zeros: Vec<Polynomial<Unknown>>,
    /// Each always leaves the same modulo some constant.
    pub strided: Vec<Linear<Unknown>>,
}

/// A variable's integer, or else the size of its array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unknown {
    Now(VarId),
    AtStart(VarId),
}

/// A slot of two states, where they do not share it.
type Difference<'a> = (Key, Option<&'a Slot>, Option<&'a Slot>);

/// How two states line up.
struct Alignment<'a> {
    pairs: Pairs,
    differing: SmallVec<[Difference<'a>; 8]>,
    /// The cells that both know.
    known: SmallVec<[[&'a KnownCell; 2]; 4]>,
}

impl State {
    fn aligned<'a>(
        &'a self,
        other: &'a State,
        wants_axes: bool,
        is_counter: impl Fn(Key) -> bool,
    ) -> Alignment<'a> {
        let (mut pairs, mut differing) =
            (Pairs::new(&self.numbers).with_axes(wants_axes), SmallVec::<[_; 8]>::new());
        self.slots.differences(&other.slots, |bits, mine, theirs| {
            differing.push((Key::from_bits(bits), mine, theirs))
        });
        let mut next = differing.iter().filter(|(_, mine, _)| mine.is_some()).peekable();
        for (key, mine) in self.iter() {
            match next.next_if(|(other, ..)| *other == key) {
                None => match mine
                    .cells
                    .uniform()
                    .filter(|it| !it.has_parts() && mine.block.is_none())
                {
                    Some(plain) => pairs.add_same(&plain.int, Role::Axis),
                    None => mine.zip(mine, false, &mut |same, _, role| pairs.add_same(same, role)),
                },
                Some((_, _, Some(theirs))) => {
                    mine.zip(theirs, is_counter(key), &mut |a, b, role| pairs.add(a, b, role))
                }
                Some(_) => {}
            }
        }
        let mut known = SmallVec::new();
        for mine in self.known.iter() {
            let theirs = other.known.iter().find(|theirs| theirs.is_same_place(mine));
            if let Some(theirs) = theirs.filter(|_| mine.forms().all(|form| pairs.keeps(form))) {
                mine.value.zip(&theirs.value, &mut |_, a, b| pairs.add(a, b, Role::Summary));
                known.push([mine, theirs]);
            }
        }
        Alignment { pairs, differing, known }
    }

    fn measure(&self, var: VarId) -> Option<Form> {
        let value = self.value(Key::Var(var))?;
        value.int.form().or_else(|| value.pointer()?.size.form()).cloned()
    }

    /// The join or widening, and about how much work it was.
    pub fn merged(&self, other: &State, growth: Growth, advice: Advice) -> (State, usize) {
        let of = advice.of_loop;
        let is_counter = |key| matches!((key, of), (Key::Var(var), Some(of)) if of.is_counter(var));
        let Alignment { pairs, differing, mut known } =
            self.aligned(other, growth.level.has_octagons(), is_counter);
        let landmarks = of.map(|of| of.landmarks(self).into_iter().zip(of.landmarks(other)));
        let landmarks: Vec<_> =
            landmarks.into_iter().flatten().filter_map(|(a, b)| Some([a?, b?])).collect();
        let mut merger = Merger::new([&self.numbers, &other.numbers], pairs, growth, &landmarks);
        let forms = |unknown: &Unknown| match *unknown {
            Unknown::Now(var) => Some([self.measure(var)?, other.measure(var)?]),
            Unknown::AtStart(var) => advice.start?.measure(var).map(|form| [form.clone(), form]),
        };
        merger.add_polynomials(advice.guess.map_or(&[], |it| &it.zeros), forms);
        merger.add_congruences(advice.guess.map_or(&[], |it| &it.strided), forms);
        let mut slots = self.slots.clone();
        for &(key, mine, theirs) in &differing {
            // A temporary that one path lacks is not read again.
            let is_dead = matches!(key, Key::Var(_)) && mine.and(theirs).is_none();
            match if is_dead { None } else { Slot::merged(mine, theirs, &merger) } {
                Some(slot) if Some(&slot) == mine => {}
                Some(slot) => slots.insert(key.bits(), slot),
                None => _ = slots.remove(key.bits()),
            }
        }
        known.retain(|_| !growth.is_final());
        let known = known.into_iter().map(|[mine, theirs]| {
            let targets = mine.address.targets.iter().chain(&theirs.address.targets).cloned();
            let (address, value) =
                (mine.address.with_targets(targets), mine.value.merged(&theirs.value, &merger));
            KnownCell { address, fields: mine.fields.clone(), value }
        });
        let weights = differing
            .iter()
            .flat_map(|(_, mine, theirs)| mine.iter().chain(theirs))
            .map(|it| it.weight() + it.cells.bounds().count() * 2 * self.numbers.query_steps());
        let (known, steps) = (known.collect(), merger.steps + weights.sum::<usize>());
        let state = State {
            slots,
            known,
            numbers: merger.numbers,
            foreign_effect: self.foreign_effect.max(other.foreign_effect),
            is_past_alarm: self.is_past_alarm || other.is_past_alarm,
        };
        (state, steps)
    }

    /// The proof that `large` covers this state, if one is found.
    pub fn cover_by<'a>(&'a self, large: &'a State) -> Option<Cover<'a>> {
        if self.foreign_effect > large.foreign_effect || self.is_past_alarm && !large.is_past_alarm
        {
            return None;
        }
        let Alignment { pairs, differing, .. } = self.aligned(large, false, |_| false);
        let cover = Cover::new(&self.numbers, &large.numbers, pairs);
        let is_covered =
            |&(key, mine, theirs): &(Key, Option<&Slot>, Option<&Slot>)| match (mine, theirs) {
                (Some(mine), Some(theirs)) => mine.is_covered(theirs, &cover),
                (Some(_), None) => matches!(key, Key::Var(_)),
                (None, _) => true,
            };
        let is_known = |theirs: &KnownCell| {
            let address = theirs.mapped(|form| Some(cover.image(form)), Clone::clone);
            self.known.iter().any(|mine| {
                address.as_ref().is_some_and(|it| mine.is_same_place(it))
                    && mine.address.targets.iter().all(|target| theirs.address.has(target))
                    && mine.value.leq_by(&theirs.value, &|a, b| cover.covers(a, b))
            })
        };
        let is_still_covered = |(key, mine): (Key, &Slot)| {
            large.slot(key) != Some(mine) || mine.is_covered(mine, &cover)
        };
        let holds = (!cover.renames_shared || self.iter().all(is_still_covered))
            && differing.iter().all(is_covered)
            && large.known.iter().all(is_known);
        (holds && cover.covers_numbers()).then_some(cover)
    }

    pub fn leq(&self, other: &State) -> bool {
        self.cover_by(other).is_some()
    }
}
