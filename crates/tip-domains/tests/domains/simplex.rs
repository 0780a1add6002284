//! The simplex method, against all the integer points of a box.

use proptest::prelude::*;
use tip_domains::Simplex;

use crate::check;

const SIDE: i64 = 4;

#[test]
fn the_maximum_covers_every_point_and_is_reached_on_differences() {
    let row = || (-3i64..8, prop::array::uniform3(-2i64..=2));
    check(
        400,
        (prop::collection::vec(row(), 0..6), row(), any::<bool>()),
        |(mut rows, (_, objective), is_zone)| {
            if is_zone {
                // Differences and bounds have integer vertices, so there the bound is exact.
                rows.iter_mut()
                    .for_each(|(_, a)| *a = [a[0].signum(), -a[0].signum() * (a[1] & 1), 0]);
            }
            let unit =
                |at: usize, sign| std::array::from_fn(|own| if own == at { sign } else { 0 });
            rows.extend((0..3).flat_map(|at| [(SIDE, unit(at, 1)), (SIDE, unit(at, -1))]));
            let dot =
                |a: [i64; 3], point: [i64; 3]| a.iter().zip(point).map(|(a, x)| a * x).sum::<i64>();
            let line = || -SIDE..=SIDE;
            let points =
                line().flat_map(|x| line().flat_map(move |y| line().map(move |z| [x, y, z])));
            let inside = points.filter(|&point| rows.iter().all(|&(c, a)| c + dot(a, point) >= 0));
            let best = inside.map(|point| dot(objective, point)).max();
            let entries = rows.iter().flat_map(|(c, a)| [*c, a[0], a[1], a[2]]).collect();
            let terms: Vec<_> = objective.into_iter().enumerate().collect();
            let found = Simplex::new(3, entries).map(|simplex| simplex.maximum(&terms).unwrap());
            assert!(found >= best && (!is_zone || found == best), "{found:?} {best:?}");
        },
    );
}

#[test]
fn an_open_direction_and_an_overflow_give_no_bound() {
    let x_below_y = Simplex::new(2, vec![-1, -1, 1]).unwrap();
    assert_eq!(
        [[(0, 1), (1, -1)], [(0, -1), (1, 1)]].map(|terms| x_below_y.maximum(&terms)),
        [Some(-1), None]
    );
    assert_eq!(x_below_y.maximum(&[(0, 1)]), None);
    assert_eq!(Simplex::new(1, vec![i64::MAX, -1]).unwrap().maximum(&[(0, 2)]), None);
}
