//! Which states stay apart, and that none is ever lost.

use tip_domains::Int;
use tip_ir::VarId;

use super::*;
use crate::heap::tests::{empty, var};
use crate::tuning::Tuning;
use crate::values::Value;

/// Variable 0 is a flag, and the others are not.
struct FirstIsFlag;

impl Interest for FirstIsFlag {
    fn is_live(&self, _: VarId) -> bool {
        true
    }

    fn is_setting(&self, var: VarId, _: &Int) -> bool {
        tip_ir::index_of(var) == 0
    }
}

const SPLIT: Merging = Merging {
    level: Level::Paths,
    interest: Some(&FirstIsFlag),
    advice: Advice { of_loop: None, guess: None, start: None },
};

fn paths(values: impl IntoIterator<Item = (i64, i64)>) -> Paths {
    let state = |(flag, other)| {
        let mut state = empty();
        state.insert(var(0), Value::int(flag));
        state.insert(var(1), Value::int(other));
        state
    };
    values.into_iter().map(state).collect()
}

#[test]
fn states_stay_apart_by_their_flags_while_there_is_room() {
    let count = |all: Paths, how| {
        let grouped = all.clone().grouped(how, &mut 0);
        assert!(all.leq(&grouped));
        grouped.states().len()
    };
    assert_eq!(count(paths([(0, 1), (1, 2), (0, 3)]), SPLIT), 2);
    assert_eq!(count(paths([(0, 1), (1, 2), (0, 3)]), Merging { interest: None, ..SPLIT }), 1);
    assert_eq!(count(paths((0..20).map(|flag| (flag, 0))), SPLIT), 1);
}

#[test]
fn states_stay_apart_by_their_latest_decisions() {
    let way = |other, way| {
        let mut paths = paths([(0, other)]);
        paths.decide(5, |_, _| way);
        paths
    };
    let grouped = way(1, 0).joined(&way(9, 1)).joined(&way(2, 0)).grouped(SPLIT, &mut 0);
    assert!(grouped.states().len() == 2 && !paths([(0, 5)]).leq(&grouped));
}

#[test]
fn widening_ends_however_many_settings_a_flag_takes() {
    let (mut invariant, mut widenings) = (paths([(0, 0)]), 0);
    for round in 1..200 {
        let next = paths([(round, round * round)]);
        if !next.leq(&invariant) {
            invariant.widen_by(&next, SPLIT, &Thresholds::default(), &mut 0);
            assert!(next.leq(&invariant));
            widenings += 1;
        }
    }
    assert!(widenings < 20, "{widenings}");
}

#[test]
fn rounds_stay_apart_while_they_are_counted() {
    let after = |rounds: i64, is_open: bool| {
        let mut paths = paths([(0, rounds)]);
        paths.enter_loop();
        paths.stop_counting(|_| is_open);
        (0..rounds).for_each(|_| paths.repeat_loop());
        paths
    };
    let count = |is_open| {
        let all = (0..40).fold(Paths::bottom(), |all, rounds| all.joined(&after(rounds, is_open)));
        let grouped = all.clone().grouped(SPLIT, &mut 0);
        assert!(all.leq(&grouped));
        grouped.states().len()
    };
    assert_eq!([false, true].map(count), [Tuning::Standard.max_unrolled_rounds() + 2, 1]);
}
