//! Random stores to a block of symbolic size, beside the same stores to a real one.

use fastrand::Rng;
use tip_domains::{Comparison, Number, ValueDomain};

use super::*;
use crate::numbers::tests::one_symbol;
use crate::numbers::{Cover, Growth, Merger, Pairs, Role};

/// The cell at an index, in a state that knows all its symbols.
fn admits(cells: &Cells, index: i64, held: Option<i64>, numbers: &Numbers) -> bool {
    let value = cells.read(&constant(index).into(), numbers);
    held.map_or(value.may_be_uninit, |n| numbers.number_of(&value.int).contains(&n.into()))
}

#[test]
fn stores_and_joins_cover_the_real_cells() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let (mut numbers, size) = one_symbol(3, 8);
        let at = numbers.fresh(Number::range(&0.into(), &7.into()));
        assert!(numbers.assume(&at.plus(1), Comparison::Lt, &size));
        let real_size = rng.i64(3..=8);
        let real_at = rng.i64(0..real_size - 1);
        let places = [
            (constant(0), 0),
            (constant(2), 2),
            (at.clone(), real_at),
            (at.plus(1), real_at + 1),
            (size.plus(-1), real_size - 1),
        ];
        let extent = Quantity::from(size.clone());
        let sides = [(); 2].map(|()| {
            let (mut cells, mut real) =
                (Cells::from(Value::uninit()), vec![None; real_size as usize]);
            for _ in 0..rng.usize(..5) {
                let ((index, real_index), n) = (&places[rng.usize(..places.len())], rng.i64(0..4));
                cells.set((&index.clone().into(), &extent), &numbers, Level::Paths, |cell| {
                    *cell = Value::int(n)
                });
                real[*real_index as usize] = Some(n);
            }
            (cells, real)
        });
        let mut pairs = Pairs::new(&numbers);
        [&size, &at].into_iter().for_each(|form| pairs.add_same(&form.clone().into(), Role::Axis));
        let merger = Merger::new([&numbers; 2], pairs, Growth::join(Level::Paths), &[]);
        let joined = Cells::merged([(&sides[0].0, &extent), (&sides[1].0, &extent)], &merger);
        let mut known = numbers.clone();
        assert!(known.assume(&size, Comparison::Eq, &constant(real_size)));
        assert!(known.assume(&at, Comparison::Eq, &constant(real_at)));
        let cover = Cover::new(&numbers, &numbers, Pairs::new(&numbers));
        for (cells, real) in &sides {
            let is_covered = cells.is_covered(&extent, &sides[1].0, &cover);
            for (index, &held) in (0..).zip(real) {
                assert!(
                    admits(cells, index, held, &known) && admits(&joined, index, held, &known),
                    "seed {seed}"
                );
                assert!(!is_covered || admits(&sides[1].0, index, held, &known), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_first_round_of_a_fill_gives_a_bound_that_moves_with_the_counter() {
    let (numbers, size) = one_symbol(1, 100);
    let (size, before) = (Quantity::from(size), Cells::from(Value::uninit()));
    let mut after = before.clone();
    after.set((&constant(0).into(), &size), &numbers, Level::Basic, |cell| *cell = Value::int(7));
    let mut pairs = Pairs::new(&numbers);
    pairs.add_same(&size, Role::Axis);
    pairs.add(&constant(0).into(), &constant(1).into(), Role::Counter);
    let merger = Merger::new([&numbers; 2], pairs, Growth::join(Level::Basic), &[]);
    let counter = merger.express(&constant(0), &constant(1)).unwrap();
    let expected = Cells { bounded: vec![(Value::int(7), counter)], last: Value::uninit() };
    assert_eq!(Cells::merged([(&before, &size), (&after, &size)], &merger), expected);
}
