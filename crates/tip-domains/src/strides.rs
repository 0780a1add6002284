//! Finds sums that leave the same remainder at some points.

use crate::{Int, Linear};

/// The sums and differences of two or three variables that have a stride, unless it follows from
/// those of their parts. A variable is a position in the points.
pub fn strided_sums(points: &[Vec<i64>]) -> Vec<Linear<usize>> {
    let count = points.first().map_or(0, Vec::len);
    let longer = |sum: &Linear<usize>| {
        let (sum, later) = (sum.clone(), sum.dimensions().last().map_or(0, |last| last + 1)..count);
        later.flat_map(move |var| [&sum + &Linear::variable(var), &sum - &Linear::variable(var)])
    };
    let pairs: Vec<_> = (0..count).flat_map(|var| longer(&Linear::variable(var))).collect();
    let is_new = |sum: &Linear<usize>| {
        let whole = stride(sum, points);
        let follows = |(var, a): &(usize, Int)| {
            let (part, rest) =
                (Linear::variable(*var), sum.plus_multiple(&-a, &Linear::variable(*var)));
            let rest = stride(&rest, points);
            rest.is_zero() || stride(&part, points).gcd(&rest).is_multiple(&whole)
        };
        whole > Int::ONE && !sum.terms().iter().any(follows)
    };
    pairs.iter().cloned().chain(pairs.iter().flat_map(longer)).filter(is_new).collect()
}

/// 0 if the sum is constant.
fn stride(sum: &Linear<usize>, points: &[Vec<i64>]) -> Int {
    let value = |point: &Vec<i64>| {
        sum.terms().iter().fold(Int::ZERO, |all, (var, a)| &all + &(a * &point[*var].into()))
    };
    let (first, mut stride) = (value(&points[0]), Int::ZERO);
    for point in points {
        stride = stride.gcd(&(&value(point) - &first));
        if stride == Int::ONE {
            break;
        }
    }
    stride
}
