//! Converts between the two descriptions of a cone: Chernikova's algorithm, as in Le Verge,
//! "A Note on Chernikova's Algorithm".
//!
//! Constraints and generators are dual, so one type and one algorithm serve both directions.

use crate::Int;
use crate::relational::shape::{Failure, Outcome};

/// The most rays that a system may have, even in passing.
const MAX_RAYS: usize = 256;
/// The most comparisons between rays in one conversion.
const MAX_STEPS: usize = 400_000;
/// The size of the largest number in a ray that a conversion makes.
const MAX_BITS: usize = 256;

pub(super) type Row = Vec<Int>;

/// As generators: all sums of multiples of `lines` and non-negative multiples of `rays`.
/// As constraints: all `x` with `line · x = 0` and `ray · x ≥ 0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct System {
    pub lines: Vec<Row>,
    pub rays: Vec<Row>,
}

/// The rays of the dual system with which a row's product is not 0.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Slack([u64; MAX_RAYS / 64]);

impl Slack {
    pub fn of(row: &[Int], dual: &System) -> Self {
        let mut slack = Self::default();
        for (index, ray) in dual.rays.iter().enumerate() {
            if !dot(row, ray).is_zero() {
                slack.insert(index);
            }
        }
        slack
    }

    fn insert(&mut self, index: usize) {
        self.0[index / 64] |= 1 << (index % 64);
    }

    fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn is_subset(self, other: Self) -> bool {
        self.union(other) == other
    }

    pub fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

pub(super) fn unit(width: usize, column: usize) -> Row {
    (0..width).map(|index| if index == column { Int::ONE } else { Int::ZERO }).collect()
}

fn dot(a: &[Int], b: &[Int]) -> Int {
    let pairs = a.iter().zip(b);
    let small = pairs
        .clone()
        .try_fold(0i64, |sum, (x, y)| sum.checked_add(x.to_i64()?.checked_mul(y.to_i64()?)?));
    small.map_or_else(|| pairs.fold(Int::ZERO, |sum, (x, y)| &sum + &(x * y)), Int::from)
}

fn negate(row: &mut [Int]) {
    row.iter_mut().for_each(|x| *x = -&*x);
}

/// Divides a row by the greatest common divisor of its entries.
fn shrink(row: &mut [Int]) {
    let mut divisor = Int::ZERO;
    for x in row.iter().filter(|x| !x.is_zero()) {
        divisor = x.gcd(&divisor);
        if divisor == Int::ONE {
            return;
        }
    }
    row.iter_mut().filter(|x| !x.is_zero()).for_each(|x| *x = &*x / &divisor);
}

/// Adds a multiple of `pivot` to `row`, so that a linear form that gives `value` on `row` and the
/// positive `pivot_value` on `pivot` now gives 0.
fn cancel(row: &mut [Int], value: &Int, pivot: &[Int], pivot_value: &Int) {
    if !value.is_zero() {
        for (x, y) in row.iter_mut().zip(pivot) {
            *x = &(&*x * pivot_value) - &(y * value);
        }
        shrink(row);
    }
}

impl System {
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        self.lines.iter_mut().chain(&mut self.rays)
    }

    pub fn map(&self, f: impl Fn(&Row) -> Row) -> Self {
        Self {
            lines: self.lines.iter().map(&f).collect(),
            rays: self.rays.iter().map(&f).collect(),
        }
    }

    /// Adds `rows` and updates `dual` to match. Both systems are minimal before and after.
    pub fn extend(&mut self, dual: &mut System, rows: System) -> Outcome {
        let slacks = dual.rays.iter().map(|ray| Slack::of(ray, self)).collect();
        let mut conversion = Conversion { source: self, dual, slacks, steps: 0 };
        rows.lines.into_iter().try_for_each(|row| conversion.add(row, true))?;
        rows.rays.into_iter().try_for_each(|row| conversion.add(row, false))?;
        self.minimize(dual);
        Ok(())
    }

    /// Turns the rays that are really lines into lines, and drops the redundant ones: those whose
    /// slack includes another's.
    pub fn minimize(&mut self, dual: &System) {
        let mut rays: Vec<_> =
            self.rays.drain(..).map(|ray| (Slack::of(&ray, dual), ray)).collect();
        rays.sort_by_key(|(slack, _)| slack.count());
        let mut kept: Vec<Slack> = Vec::new();
        for (slack, ray) in rays {
            if slack.count() == 0 {
                self.lines.push(ray);
            } else if !kept.iter().any(|other| other.is_subset(slack)) {
                kept.push(slack);
                self.rays.push(ray);
            }
        }
    }

    /// Gives a minimal system its one canonical form: the last column of each line is eliminated
    /// from all other rows, and the rows are sorted.
    pub fn normalize(&mut self) {
        let mut pending = std::mem::take(&mut self.lines);
        self.rays.iter_mut().for_each(|ray| shrink(ray));
        while let Some(mut line) = pending.pop() {
            let Some(column) = line.iter().rposition(|x| !x.is_zero()) else { continue };
            shrink(&mut line);
            if line[column].is_negative() {
                negate(&mut line);
            }
            for row in self.rows_mut().chain(&mut pending) {
                let value = row[column].clone();
                cancel(row, &value, &line, &line[column]);
            }
            self.lines.push(line);
        }
        self.lines.sort_unstable();
        self.rays.sort_unstable();
    }
}

/// A dual pair while rows are added to `source`.
struct Conversion<'a> {
    source: &'a mut System,
    dual: &'a mut System,
    /// One for each ray of `dual`.
    slacks: Vec<Slack>,
    steps: usize,
}

impl Conversion<'_> {
    fn add(&mut self, row: Row, is_line: bool) -> Outcome {
        let mut values: Vec<Int> = self.dual.rays.iter().map(|ray| dot(ray, &row)).collect();
        let violates = |value: &Int| if is_line { !value.is_zero() } else { value.is_negative() };
        if let Some(index) = self.dual.lines.iter().position(|line| !dot(line, &row).is_zero()) {
            self.halve_line(index, &row, &mut values);
        } else if values.iter().any(violates) {
            self.add_crossings(row.len(), &mut values)?;
        } else {
            return Ok(());
        }
        let index = self.source.rays.len();
        let rays = std::mem::take(&mut self.dual.rays);
        let slacks = std::mem::take(&mut self.slacks);
        for ((ray, mut slack), value) in rays.into_iter().zip(slacks).zip(&values) {
            if violates(value) {
                continue;
            }
            if index == MAX_RAYS || self.slacks.len() == MAX_RAYS {
                return Err(Failure::TooLarge);
            }
            if value.is_positive() {
                slack.insert(index);
            }
            self.dual.rays.push(ray);
            self.slacks.push(slack);
        }
        if is_line { &mut self.source.lines } else { &mut self.source.rays }.push(row);
        Ok(())
    }

    /// Slides everything along a line that crosses `row` onto it, and leaves a ray of that line.
    fn halve_line(&mut self, index: usize, row: &[Int], values: &mut Vec<Int>) {
        let mut line = self.dual.lines.swap_remove(index);
        if dot(&line, row).is_negative() {
            negate(&mut line);
        }
        let value = dot(&line, row);
        for other in self.dual.rows_mut() {
            let other_value = dot(other, row);
            cancel(other, &other_value, &line, &value);
        }
        values.fill(Int::ZERO);
        values.push(value);
        self.dual.rays.push(line);
        self.slacks.push(Slack::default());
    }

    /// Adds a ray wherever an edge between two rays crosses the new row.
    fn add_crossings(&mut self, width: usize, values: &mut Vec<Int>) -> Outcome {
        let count = values.len();
        let side = |is: fn(&Int) -> bool| Vec::from_iter((0..count).filter(|&i| is(&values[i])));
        let (inside, outside) = (side(Int::is_positive), side(Int::is_negative));
        // An edge lies on at least this many rows, which rules out most pairs quickly.
        let needed = width.saturating_sub(self.dual.lines.len() + self.source.lines.len() + 2);
        for &i in &inside {
            self.steps += outside.len();
            for &o in &outside {
                let slack = self.slacks[i].union(self.slacks[o]);
                if self.source.rays.len() - slack.count() < needed {
                    continue;
                }
                self.steps += count;
                if (0..count).any(|k| k != i && k != o && self.slacks[k].is_subset(slack)) {
                    continue;
                }
                let mut ray = self.dual.rays[o].clone();
                cancel(&mut ray, &values[o], &self.dual.rays[i], &values[i]);
                if ray.iter().any(|x| x.bits() > MAX_BITS) {
                    return Err(Failure::TooLarge);
                }
                self.dual.rays.push(ray);
                self.slacks.push(slack);
                values.push(Int::ZERO);
            }
            if self.steps > MAX_STEPS {
                return Err(Failure::TooLarge);
            }
        }
        Ok(())
    }
}
