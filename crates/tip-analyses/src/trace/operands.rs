//! What a step was computed from, in words.

use super::{CallStep, TraceStep, Widened};
use crate::flow::text;
use crate::{Row, Shown};

impl TraceStep {
    /// Such as `{c ↦ +} ⊔ {c ↦ ⊤} = {c ↦ ⊤}`, without the variables on which the operands agree.
    /// `None` unless there are several operands.
    pub fn join_in_words(&self, sign: &str) -> Option<String> {
        let joined = self.widening.as_ref().map_or(&self.input, |it| &it.joined);
        let states: Vec<_> = self.operands.iter().map(|(_, state)| state).chain([joined]).collect();
        let mut texts = where_they_differ(&states);
        let joined = texts.pop()?;
        (texts.len() > 1).then(|| format!("{} = {joined}", texts.join(&format!(" {sign} "))))
    }

    /// Such as `{i ↦ [0, 0]} ∇ {i ↦ [0, 1]} = {i ↦ [0, 7]}, with the thresholds {0, 7}`.
    pub fn widening_in_words(&self) -> Option<String> {
        let Widened { old, joined, thresholds } = self.widening.as_ref()?;
        let texts = where_they_differ(&[old, joined, &self.input]);
        let mut words = format!("{} ∇ {} = {}", texts[0], texts[1], texts[2]);
        if !thresholds.is_empty() {
            let thresholds = text::set(thresholds.iter().map(ToString::to_string));
            words += &format!(", with the thresholds {thresholds}");
        }
        Some(words)
    }

    pub fn call_in_words(&self) -> Option<String> {
        Some(match self.call.as_ref()? {
            CallStep::Call { callee, entry, .. } => {
                format!("enters {callee} with {}", text::brief(entry))
            }
            CallStep::AfterCall { callee, result: Some(Shown::Unreachable), .. } => {
                format!("{callee} has not returned")
            }
            CallStep::AfterCall { callee, result: Some(result), .. } => {
                format!("back from {callee} with result ↦ {result}")
            }
            CallStep::AfterCall { callee, .. } => format!("back from {callee}"),
        })
    }
}

/// The states without the entries that they all share, unless that leaves nothing.
pub(super) fn where_they_differ(states: &[&Shown]) -> Vec<String> {
    let maps =
        || states.iter().filter_map(|it| if let Shown::Map(map) = it { Some(map) } else { None });
    let is_shared = |at: usize, entry: &(Row, Shown)| {
        maps().all(|map| map.get(at) == Some(entry) || map.contains(entry))
    };
    let differs = maps().any(|map| map.iter().enumerate().any(|(at, it)| !is_shared(at, it)));
    let text = |state: &&Shown| match state {
        Shown::Map(entries) if differs => {
            let own = entries.iter().enumerate().filter(|&(at, entry)| !is_shared(at, entry));
            Shown::Map(own.map(|(_, entry)| entry.clone()).collect()).to_string()
        }
        _ => state.to_string(),
    };
    states.iter().map(text).collect()
}
