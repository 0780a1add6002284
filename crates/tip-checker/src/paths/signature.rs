//! What tells paths apart: their flags, what is null or uninitialized, and their latest decisions.

use smallvec::SmallVec;
use tip_domains::Int;
use tip_ir::{Fields, VarId};

use super::Path;
use crate::heap::State;
use crate::values::{Age, Key, Value};

/// What the code from some point on cares about.
pub trait Interest {
    fn is_live(&self, var: VarId) -> bool;

    /// Whether this constant in this variable looks like a flag's setting, and not like a count.
    fn is_setting(&self, var: VarId, value: &Int) -> bool;
}

#[derive(Clone, PartialEq, Eq)]
enum Mark {
    Uninit { is_sure: bool },
    Null { is_sure: bool },
    Setting(Int),
}

#[derive(Default)]
pub(super) struct Signature {
    marks: Vec<(Key, Fields, Mark)>,
    decisions: SmallVec<[(u32, u8); 2]>,
    /// About how much work it was.
    pub steps: usize,
}

impl Signature {
    pub fn of(path: &Path, interest: Option<&dyn Interest>) -> Self {
        let Some(interest) = interest else { return Self::default() };
        let mut marks = Vec::new();
        for (key, slot) in path.state.iter().filter(|(_, slot)| slot.is_one_cell()) {
            let is_wanted = match key {
                Key::Var(var) => interest.is_live(var),
                Key::Fresh { age, .. } => age == Age::Latest,
                Key::Argument(_) | Key::Result | Key::Outer(_) | Key::Made(_) => true,
            };
            for whole in slot.cells.values().filter(|_| is_wanted) {
                whole.for_each_part(&mut |fields, value| {
                    let mark = mark(key, value, &path.state, interest);
                    marks.extend(mark.map(|mark| (key, fields.into(), mark)));
                });
            }
        }
        Self { marks, decisions: path.decisions.clone(), steps: 1 + path.state.weight() / 8 }
    }

    /// The greater `blur` is, the less counts: first the decisions go, then memory, then flags,
    /// and at last everything.
    pub fn agrees(&self, other: &Self, blur: usize) -> bool {
        let decisions = |it: &'_ Self| match blur {
            0 => it.decisions.clone(),
            1 => it.decisions.last().copied().into_iter().collect(),
            _ => SmallVec::new(),
        };
        let counts = |(key, _, mark): &&(Key, Fields, Mark)| {
            (blur < 3 || !key.is_block()) && (blur < 4 || !matches!(mark, Mark::Setting(_)))
        };
        let most = if blur < 5 { usize::MAX } else { 7usize.saturating_sub(blur) };
        let [mine, theirs] = [self, other].map(|it| it.marks.iter().filter(counts).take(most));
        decisions(self) == decisions(other) && mine.eq(theirs)
    }
}

fn mark(key: Key, value: &Value, state: &State, interest: &dyn Interest) -> Option<Mark> {
    if value.may_be_uninit {
        return Some(Mark::Uninit { is_sure: value.is_empty() });
    }
    if let Some(pointer) = value.pointer() {
        return pointer.null.map(|_| Mark::Null { is_sure: !pointer.may_be_non_null() });
    }
    let constant =
        (!key.is_block()).then(|| state.numbers.number_of(&value.int))?.as_constant()?.clone();
    let is_setting = match key {
        Key::Var(var) => interest.is_setting(var, &constant),
        Key::Result => constant.abs() <= Int::ONE,
        _ => false,
    };
    is_setting.then_some(Mark::Setting(constant))
}
