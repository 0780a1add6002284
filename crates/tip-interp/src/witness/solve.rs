//! Finds a change of the input that gives linear tests the signs wanted, or comes near.
//!
//! Equations are solved exactly, by Euclid's algorithm on the directions in which the input may
//! move. Inequalities are then mended one at a time along the directions that remain.

use fastrand::Rng;

use super::Input;
use super::trace::{Signs, Test};

/// The most inputs that change at once.
const MAX_UNKNOWNS: usize = 16;
const MAX_REPAIRS: usize = 24;

/// An input on which `goal` should get the `wanted` sign while the `earlier` tests go as they did.
pub(super) fn solve(
    input: &[i128],
    earlier: &[Test],
    goal: &Test,
    wanted: Signs,
    rng: &mut Rng,
) -> Option<Input> {
    let unknowns = unknowns(earlier, goal);
    let depends = |test: &&Test| test.slope.terms().iter().any(|term| unknowns.contains(&term.0));
    let kept = earlier.iter().filter(depends).map(|test| (test, test.keeps));
    let (tests, signs): (Vec<&Test>, Vec<Signs>) = kept.chain([(goal, wanted)]).unzip();

    let differences =
        tests.iter().map(|test| test.difference.checked_mul(test.slope.denominator()));
    let point = differences.chain(unknowns.iter().map(|&position| Some(input[position])));
    let direction = |&position: &usize| {
        let coefficient = |test: &&Test| {
            test.slope.terms().iter().find(|term| term.0 == position).map_or(0, |term| term.1)
        };
        let unit = unknowns.iter().map(|&other| i128::from(other == position));
        tests.iter().map(coefficient).chain(unit).collect()
    };
    let mut space = Space {
        point: point.collect::<Option<_>>()?,
        directions: unknowns.iter().map(direction).collect(),
    };

    for row in (0..tests.len()).filter(|&row| signs[row] == Signs::ZERO) {
        space.fix_at_zero(row)?;
    }
    for _ in 0..MAX_REPAIRS {
        let is_violated =
            |&row: &usize| signs[row] != Signs::ZERO && !signs[row].admits(space.point[row]);
        let Some(row) = (0..tests.len()).rfind(is_violated) else {
            let mut solution = input.to_vec();
            for (&position, &value) in unknowns.iter().zip(&space.point[tests.len()..]) {
                solution[position] = value;
            }
            return Some(solution);
        };
        space.repair(row, signs[row], tests[row].slope.denominator(), rng)?;
    }
    None
}

/// The inputs of the goal, and those that earlier tests tie to them.
fn unknowns(earlier: &[Test], goal: &Test) -> Vec<usize> {
    let mut found: Vec<usize> = goal.slope.terms().iter().map(|term| term.0).collect();
    for test in earlier.iter().rev().chain(earlier) {
        let positions = test.slope.terms().iter().map(|term| term.0);
        if positions.clone().any(|position| found.contains(&position)) {
            for position in positions {
                if found.len() < MAX_UNKNOWNS && !found.contains(&position) {
                    found.push(position);
                }
            }
        }
    }
    found
}

/// Each vector has a row for each test's difference, and then one for each unknown.
struct Space {
    point: Vec<i128>,
    directions: Vec<Vec<i128>>,
}

fn add_multiple(vector: &mut [i128], direction: &[i128], times: i128) -> Option<()> {
    for (entry, step) in vector.iter_mut().zip(direction).filter(|(_, step)| **step != 0) {
        *entry = entry.checked_add(step.checked_mul(times)?)?;
    }
    Some(())
}

impl Space {
    /// Brings a row as near to zero as it goes, and keeps only the directions that leave it there.
    fn fix_at_zero(&mut self, row: usize) -> Option<()> {
        let moves = |direction: &Vec<i128>| direction[row] != 0;
        while let Some(index) = (0..self.directions.len())
            .filter(|&index| moves(&self.directions[index]))
            .min_by_key(|&index| self.directions[index][row].unsigned_abs())
        {
            let pivot = self.directions.remove(index);
            // Moving the point at each round, not just the last, keeps the solution small.
            for vector in self.directions.iter_mut().chain([&mut self.point]) {
                let times = vector[row].checked_div(pivot[row])?.checked_neg()?;
                add_multiple(vector, &pivot, times)?;
            }
            if !self.directions.iter().any(moves) {
                // For a test that is not linear, a step too far is better than none.
                let times = -self.point[row].signum() * pivot[row].signum();
                return add_multiple(&mut self.point, &pivot, times);
            }
            self.directions.push(pivot);
        }
        (self.point[row] == 0).then_some(())
    }

    /// Moves just far enough to give a row an admitted sign. `unit` is the row's value for a difference of 1.
    fn repair(&mut self, row: usize, signs: Signs, unit: i128, rng: &mut Rng) -> Option<()> {
        let movers: Vec<_> =
            self.directions.iter().filter(|direction| direction[row] != 0).collect();
        // A random `usize` would differ in WebAssembly, and so would the input that is found.
        let direction = movers[rng.u64(..=movers.len().checked_sub(1)? as u64) as usize];
        let mut aims = [0, unit, -unit];
        aims.swap(2, 1 + rng.u64(..=1) as usize);
        let aim = aims.into_iter().find(|&aim| signs.admits(aim))?;
        let (gap, step) = (aim.checked_sub(self.point[row])?, direction[row]);
        let times = i128::try_from(gap.unsigned_abs().div_ceil(step.unsigned_abs())).ok()?;
        add_multiple(&mut self.point, direction, times * gap.signum() * step.signum())
    }
}
