//! The cubic solver against plain iteration.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tip_solvers::cubic::{Cubic, Tokens};

const VARIABLES: u32 = 12;

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn token_sets_are_sets(left in vec(0..600u32, 0..20), right in vec(0..600u32, 0..20)) {
        let [mut one, other]: [Tokens; 2] = [&left, &right].map(|it| it.iter().copied().collect());
        let [left, right] = [left, right].map(BTreeSet::from_iter);
        prop_assert!(one.without(&other).iter().eq(&left - &right));
        prop_assert!(one.intersection(&other).iter().eq(&left & &right));
        one.add_all(&other);
        prop_assert!(one.iter().eq(&left | &right));
    }

    /// A conditional `(t, x, y, z)` is `t ∈ x ⇒ y ⊆ z`.
    #[test]
    fn it_finds_the_least_solution_and_tells_each_watcher_once(
        members in vec((0..6u32, 0..VARIABLES), 0..10),
        inclusions in vec((0..VARIABLES, 0..VARIABLES), 0..14),
        conditionals in vec((0..6u32, 0..VARIABLES, 0..VARIABLES, 0..VARIABLES), 0..20),
    ) {
        let mut expected = vec![BTreeSet::new(); VARIABLES as usize];
        members.iter().for_each(|&(token, at)| _ = expected[at as usize].insert(token));
        loop {
            let before = expected.clone();
            let active = conditionals.iter().filter(|it| before[it.1 as usize].contains(&it.0));
            for (from, to) in active.map(|it| (it.2, it.3)).chain(inclusions.iter().copied()) {
                expected[to as usize].extend(&before[from as usize]);
            }
            if expected == before {
                break;
            }
        }

        let mut solver = Cubic::with_capacity(0);
        (0..VARIABLES).for_each(|_| _ = solver.variable());
        members.iter().for_each(|&(token, at)| solver.insert(token, at));
        inclusions.iter().for_each(|&(from, to)| solver.include(from, to));
        conditionals.iter().enumerate().for_each(|(index, it)| solver.watch(it.1, index));
        let mut told = BTreeSet::new();
        while let Some((index, tokens)) = solver.next_arrival(&|| {}) {
            let (wanted, _, from, to) = conditionals[index];
            for token in tokens.iter() {
                prop_assert!(told.insert((index, token)));
                if token == wanted {
                    solver.include(from, to);
                }
            }
        }
        for (variable, expected) in (0..).zip(expected) {
            prop_assert!(solver.tokens(variable).iter().eq(expected));
        }
    }
}
