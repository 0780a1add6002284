//! The simplex method, which bounds a linear expression under linear inequalities.
//!
//! A dictionary (Chvátal, "Linear Programming") gives each *basic* variable in terms of the others,
//! which are 0 at the present vertex. All entries share one denominator, so they stay integers
//! (Edmonds, 1967). They are machine words, and an overflow just means that no bound is known.

use smallvec::SmallVec;

/// A feasible dictionary for some inequalities over free variables.
#[derive(Clone, Debug)]
pub struct Simplex {
    /// Its first rows are slacks, which must not be negative. The rest are free variables.
    dictionary: Dictionary<Vec<i64>>,
    slacks: usize,
    /// `None` for a free variable that has kept its column.
    row_of: SmallVec<[Option<usize>; 8]>,
}

#[derive(Clone, Debug)]
struct Dictionary<Entries> {
    /// Column 0 holds the constants.
    width: usize,
    entries: Entries,
    denominator: i64,
    /// The slack in each row and column. Bland's rule prefers the lowest, and so never cycles.
    basic: SmallVec<[u16; 32]>,
    non_basic: SmallVec<[u16; 16]>,
}

/// Marks a free variable among the slacks.
const FREE: u16 = u16::MAX;

impl Simplex {
    /// Each row `[c, a₁, …, aₙ]` of `rows` says that `c + a₁x₁ + … + aₙxₙ ≥ 0`.
    /// `None` if there is no solution, or a number overflows.
    pub fn new(variables: usize, rows: Vec<i64>) -> Option<Self> {
        let width = variables + 1;
        let mut slacks = rows.len() / width;
        let mut dictionary = Dictionary {
            width,
            entries: rows,
            denominator: 1,
            basic: (0..u16::try_from(slacks).ok()?).collect(),
            non_basic: std::iter::repeat_n(FREE, width).collect(),
        };
        let mut row_of = SmallVec::new();
        for column in 1..width {
            let size = |row: usize| dictionary.at(row, column).unsigned_abs();
            let row = (0..slacks).filter(|&row| size(row) != 0).min_by_key(|&row| size(row));
            if let Some(row) = row {
                dictionary.pivot(row, column)?;
                slacks -= 1;
                dictionary.swap_rows(row, slacks);
            }
            row_of.push(row.map(|_| slacks));
        }
        while let Some(row) = dictionary.first_row(slacks, |row| dictionary.at(row, 0) < 0) {
            dictionary.pivot(row, dictionary.first_rising_column(row)?)?;
        }
        Some(Self { dictionary, slacks, row_of })
    }

    /// An upper bound on a sum of variables times coefficients, wherever all are integers.
    pub fn maximum(&self, terms: &[(usize, i64)]) -> Option<i64> {
        let Dictionary { width, ref entries, denominator, ref basic, ref non_basic } =
            self.dictionary;
        let mut objective = SmallVec::<[i64; 16]>::from_elem(0, width);
        for &(variable, coefficient) in terms {
            let add = |sum: &mut i64, entry: i64| {
                sum.checked_add(entry.checked_mul(coefficient)?).map(|new| *sum = new)
            };
            match self.row_of[variable] {
                None => add(&mut objective[variable + 1], denominator)?,
                Some(row) => {
                    let mut pairs = objective.iter_mut().zip(&entries[row * width..]);
                    pairs.try_for_each(|(sum, &entry)| add(sum, entry))?
                }
            }
        }
        if (1..width).any(|column| non_basic[column] == FREE && objective[column] != 0) {
            return None;
        }
        if objective[1..].iter().all(|&entry| entry <= 0) {
            return Some(objective[0].div_euclid(denominator));
        }
        let mut copy = SmallVec::<[i64; 192]>::new();
        copy.extend_from_slice(&entries[..self.slacks * width]);
        copy.extend_from_slice(&objective);
        let (basic, non_basic) = (SmallVec::from_slice(basic), SmallVec::from_slice(non_basic));
        Dictionary { width, entries: &mut copy[..], denominator, basic, non_basic }
            .climb(self.slacks)
    }
}

impl<Entries: std::ops::DerefMut<Target = [i64]>> Dictionary<Entries> {
    fn at(&self, row: usize, column: usize) -> i64 {
        self.entries[row * self.width + column]
    }

    fn first_row(&self, rows: usize, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        (0..rows).filter(|&row| is_wanted(row)).min_by_key(|&row| self.basic[row])
    }

    fn first_rising_column(&self, row: usize) -> Option<usize> {
        let rising = (1..self.width).filter(|&column| self.at(row, column) > 0);
        rising.min_by_key(|&column| self.non_basic[column])
    }

    fn swap_rows(&mut self, a: usize, b: usize) {
        let width = self.width;
        (0..width).for_each(|column| self.entries.swap(a * width + column, b * width + column));
        self.basic.swap(a, b);
    }

    /// Moves from vertex to vertex until the row `objective`, which follows the slacks, is greatest.
    fn climb(&mut self, objective: usize) -> Option<i64> {
        while let Some(column) = self.first_rising_column(objective) {
            let room =
                |row, other| i128::from(self.at(row, 0)) * -i128::from(self.at(other, column));
            let falling = (0..objective).filter(|&row| self.at(row, column) < 0);
            let tightest = falling.min_by(|&a, &b| {
                room(a, b).cmp(&room(b, a)).then(self.basic[a].cmp(&self.basic[b]))
            })?;
            self.pivot(tightest, column)?;
        }
        Some(self.at(objective, 0).div_euclid(self.denominator))
    }

    /// Solves `row` for the variable of `column`, and substitutes that in the other rows.
    fn pivot(&mut self, row: usize, column: usize) -> Option<()> {
        let (width, old) = (self.width, self.denominator);
        let (sign, new) = (self.at(row, column).signum(), self.at(row, column).checked_abs()?);
        let (above, rest) = self.entries.split_at_mut(row * width);
        let (solved, below) = rest.split_at_mut(width);
        for entry in solved.iter_mut() {
            *entry = entry.checked_mul(-sign)?;
        }
        solved[column] = sign * old;
        for other in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
            let factor = std::mem::take(&mut other[column]);
            if factor == 0 && new == old {
                continue;
            }
            for (entry, &by) in other.iter_mut().zip(&*solved) {
                let sum = entry.checked_mul(new)?.checked_add(factor.checked_mul(by)?)?;
                *entry = if old == 1 { sum } else { sum / old };
            }
        }
        self.denominator = new;
        std::mem::swap(&mut self.basic[row], &mut self.non_basic[column]);
        Some(())
    }
}
