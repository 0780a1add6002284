//! Seeded TIP programs, inputs and edits, for `verify`, tests and benchmarks. Internal to tipls: no stable API.
//!
//! It knows TIP only as text, so it shares no mistake with the crates that it tests.

mod book;
mod edit;
mod large;
mod program;

use fastrand::Rng;

pub use book::{Topic, book_program};
pub use edit::edit;
pub use large::large;
pub use program::{Config, Dialect, program};

/// Enough for each property test to meet the cases that it is about.
const QUICK_SEEDS: u64 = 16;

/// The seeds of a property test: `count` of them in `cargo test-thorough`, and otherwise a few.
/// `TIPLS_SEEDS` can give another range, such as `0..100000`.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("TIPLS_SEEDS") else {
        let is_thorough = std::env::var_os("TIPLS_THOROUGH").is_some();
        return 0..if is_thorough { count } else { count.min(QUICK_SEEDS) };
    };
    let ends = range.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    ends.expect("TIPLS_SEEDS is a range such as 0..1000")
}

/// More input than a generated program is likely to read. Most values are small.
pub fn inputs(seed: u64) -> Vec<i64> {
    const FAR: [i64; 8] = [-1000, -129, 100, 255, 256, 1 << 32, i64::MAX, i64::MIN];
    let mut rng = Rng::with_seed(seed);
    let value = |_| match rng.u32(..100) {
        0..55 => rng.i64(0..=4),
        55..90 => rng.i64(-4..=9),
        90..98 => rng.i64(-20..=40),
        _ => pick(&mut rng, &FAR),
    };
    (0..256).map(value).collect()
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.u32(..choices.len() as u32) as usize].clone()
}
