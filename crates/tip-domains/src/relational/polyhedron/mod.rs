//! Convex polyhedra, after Cousot and Halbwachs, "Automatic Discovery of Linear Restraints Among
//! Variables of a Program", with the widening of Halbwachs's thesis.
//!
//! A polyhedron in n dimensions is a cone in n + 1, kept both as constraints and as generators.
//! Column 0 is a constraint's constant and a generator's denominator: positive for a vertex, and
//! 0 for a direction. Both systems are always minimal and canonical, and there is a vertex.

mod cone;

use super::shape::{Failure, Outcome, Shape};
use crate::{Constraint, Int, Linear};
use cone::{Row, Slack, System, unit};

const MAX_VERTICES: usize = 128;
const MAX_DIRECTIONS: usize = 64;
const MAX_INEQUALITIES: usize = 64;
/// The size of a variable's coefficient in a constraint.
const MAX_COEFFICIENT_BITS: usize = 40;
/// How often to round the constraints, as each round can expose more to round.
const TIGHTENING_ROUNDS: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polyhedron {
    width: usize,
    constraints: System,
    generators: System,
}

fn is_vertex(generator: &Row) -> bool {
    generator[0].is_positive()
}

fn columns(row: &Row) -> impl Iterator<Item = (usize, &Int)> {
    row[1..].iter().enumerate().filter(|(_, a)| !a.is_zero())
}

fn to_row(expr: &Linear<usize>, width: usize) -> Row {
    let mut row = vec![Int::ZERO; width];
    row[0] = expr.offset().clone();
    for (dimension, coefficient) in expr.terms() {
        row[dimension + 1] = coefficient.clone();
    }
    row
}

/// The numerator of the terms' value at a generator.
fn evaluate(terms: &[(usize, Int)], generator: &Row) -> Int {
    terms.iter().fold(Int::ZERO, |sum, (d, a)| &sum + &(a * &generator[d + 1]))
}

impl Polyhedron {
    /// The pairs of a constraint and a generator, which an operation's work grows with.
    pub fn size(&self) -> usize {
        self.constraints.rays.len() * self.generators.rays.len()
    }

    fn normalized(mut self) -> Outcome<Self> {
        self.normalize()?;
        Ok(self)
    }

    /// Restores the canonical form and enforces the caps.
    fn normalize(&mut self) -> Outcome {
        let vertices = self.weight();
        if vertices == 0 {
            return Err(Failure::Empty);
        }
        self.constraints.normalize();
        self.generators.normalize();
        let System { lines, rays } = &self.constraints;
        let mut coefficients = lines.iter().chain(rays).flat_map(|row| &row[1..]);
        let too_large = vertices > MAX_VERTICES
            || self.generators.rays.len() - vertices > MAX_DIRECTIONS
            || rays.len() > MAX_INEQUALITIES
            || coefficients.any(|a| a.bits() > MAX_COEFFICIENT_BITS);
        if too_large { Err(Failure::TooLarge) } else { Ok(()) }
    }

    /// The constraints of `larger` that could replace one of `self` without changing it: those
    /// that touch the same generators.
    fn replacements(&self, larger: &Self) -> Vec<Constraint<usize>> {
        let slack = |constraint: &Constraint<usize>| {
            Slack::of(&to_row(&constraint.expr, self.width), &self.generators)
        };
        let faces: Vec<Slack> = self.constraints().iter().map(slack).collect();
        let mut constraints = larger.constraints();
        constraints.retain(|constraint| faces.contains(&slack(constraint)));
        constraints
    }

    /// The bounds that have not moved: of each dimension, and of those constraints of `larger`
    /// whose coefficients are all ±1.
    fn stable_bounds(&self, larger: &Self) -> Vec<Constraint<usize>> {
        let variables = (0..self.width - 1).map(Linear::variable).flat_map(|x| [-&x, x]);
        let simple = larger.constraints().into_iter().map(|constraint| constraint.expr);
        let simple = simple.filter(|expr| expr.terms().iter().all(|(_, a)| a.abs() == Int::ONE));
        let bounds = variables
            .chain(simple)
            .filter_map(|expr| Some(expr.with_offset(-&self.maximum(expr.terms())?)));
        bounds.filter(|expr| larger.satisfies(expr)).map(Constraint::at_most_zero).collect()
    }
}

impl Shape for Polyhedron {
    const MAX_DIMENSIONS: usize = 32;
    const MAX_FREEDOM: usize = 12;
    const RANGE_WEIGHT: usize = 2;

    fn product(dimensions: usize, factors: &[(&Self, Vec<usize>)]) -> Outcome<Self> {
        let width = dimensions + 1;
        let mut constraints = System { lines: Vec::new(), rays: vec![unit(width, 0)] };
        let mut generators = System::default();
        let mut vertices = vec![unit(width, 0)];
        for (factor, positions) in factors {
            let place = |row: &Row| {
                let mut placed = vec![Int::ZERO; width];
                placed[0] = row[0].clone();
                columns(row).for_each(|(d, a)| placed[positions[d] + 1] = a.clone());
                placed
            };
            constraints.lines.extend(factor.constraints.lines.iter().map(place));
            constraints.rays.extend(factor.constraints.rays.iter().map(place));
            generators.lines.extend(factor.generators.lines.iter().map(place));
            let (corners, directions): (Vec<Row>, Vec<Row>) =
                factor.generators.rays.iter().map(place).partition(is_vertex);
            generators.rays.extend(directions);
            if vertices.len() * corners.len() > MAX_VERTICES
                || generators.rays.len() > MAX_DIRECTIONS
            {
                return Err(Failure::TooLarge);
            }
            let sum = |a: &Row, b: &Row| {
                let numerators = (1..width).map(|i| &(&a[i] * &b[0]) + &(&b[i] * &a[0]));
                std::iter::once(&a[0] * &b[0]).chain(numerators).collect()
            };
            vertices = vertices.iter().flat_map(|a| corners.iter().map(|b| sum(a, b))).collect();
        }
        generators.rays.extend(vertices);
        let unused = (0..dimensions).filter(|d| factors.iter().all(|(_, at)| !at.contains(d)));
        generators.lines.extend(unused.map(|d| unit(width, d + 1)));
        constraints.minimize(&generators);
        Self { width, constraints, generators }.normalized()
    }

    fn freedom(&self) -> usize {
        self.width - 1 - self.constraints.lines.len()
    }

    fn weight(&self) -> usize {
        self.generators.rays.iter().filter(|ray| is_vertex(ray)).count()
    }

    fn is_integral(&self) -> bool {
        self.generators.rays.iter().all(|ray| ray[0] <= Int::ONE)
    }

    fn assume(&mut self, constraints: &[Constraint<usize>]) -> Outcome {
        let mut rows = System::default();
        for Constraint { expr, is_equality } in constraints {
            let kind = if *is_equality { &mut rows.lines } else { &mut rows.rays };
            kind.push(to_row(&-expr, self.width));
        }
        self.constraints.extend(&mut self.generators, rows)?;
        self.normalize()
    }

    fn tighten(&mut self) -> Outcome {
        for _ in 0..TIGHTENING_ROUNDS {
            if self.is_integral() {
                break;
            }
            self.assume(&Vec::from_iter(self.constraints().iter().map(Constraint::tightened)))?;
        }
        Ok(())
    }

    /// The assignment is invertible, so it maps each system to a minimal one.
    fn update(&mut self, target: usize, value: &Linear<usize>) -> Outcome {
        let column = target + 1;
        for generator in self.generators.rows_mut() {
            generator[column] =
                &evaluate(value.terms(), generator) + &(value.offset() * &generator[0]);
        }
        // With new = a·old + rest, substitute (new - rest) / a for old, and scale by |a|.
        let value = to_row(value, self.width);
        let scale = value[column].abs();
        for row in self.constraints.rows_mut() {
            let factor = &row[column] * &(&value[column] / &scale);
            for (x, y) in row.iter_mut().zip(&value) {
                *x = &(&*x * &scale) - &(&factor * y);
            }
            row[column] = factor;
        }
        self.normalize()
    }

    fn project(&self, kept: &[usize]) -> Outcome<Self> {
        let Self { width, mut constraints, mut generators } = self.clone();
        let dropped = (1..width).filter(|column| !kept.contains(&(column - 1)));
        let lines = dropped.map(|column| unit(width, column)).collect();
        generators.extend(&mut constraints, System { lines, rays: Vec::new() })?;
        let select = |row: &Row| {
            std::iter::once(&row[0]).chain(kept.iter().map(|d| &row[d + 1])).cloned().collect()
        };
        let (constraints, generators) = (constraints.map(select), generators.map(select));
        Self { width: kept.len() + 1, constraints, generators }.normalized()
    }

    fn join(&self, other: &Self) -> Outcome<Self> {
        let mut hull = self.clone();
        hull.generators.extend(&mut hull.constraints, other.generators.clone())?;
        hull.normalized()
    }

    fn widen(&self, larger: &Self, eager: bool) -> Outcome<Self> {
        let mut kept = self.replacements(larger);
        kept.extend(self.stable_constraints(larger));
        if eager {
            kept.extend(self.stable_bounds(larger));
        }
        let mut widened = Self::product(self.width - 1, &[])?;
        widened.assume(&kept)?;
        Ok(widened)
    }

    fn maximum(&self, terms: &[(usize, Int)]) -> Option<Int> {
        if self.generators.lines.iter().any(|line| !evaluate(terms, line).is_zero()) {
            return None;
        }
        let mut maximum = None;
        for ray in &self.generators.rays {
            let value = evaluate(terms, ray);
            if is_vertex(ray) {
                maximum = maximum.max(Some(value.div_floor(&ray[0])));
            } else if value.is_positive() {
                return None;
            }
        }
        maximum
    }

    fn constraints(&self) -> Vec<Constraint<usize>> {
        let System { lines, rays } = &self.constraints;
        let rows = lines.iter().map(|row| (row, true)).chain(rays.iter().map(|row| (row, false)));
        let constraints = rows.map(|(row, is_equality)| Constraint {
            expr: Linear::new(columns(row).map(|(d, a)| (d, -a)), -&row[0]),
            is_equality,
        });
        // The cone also says that denominators are not negative.
        constraints.filter(|constraint| constraint.expr.as_constant().is_none()).collect()
    }

    fn links(&self) -> Vec<(usize, usize)> {
        let System { lines, rays } = &self.constraints;
        let dimensions = |row| columns(row).map(|(dimension, _)| dimension);
        let rows = lines.iter().chain(rays);
        rows.flat_map(|row| dimensions(row).zip(dimensions(row).skip(1))).collect()
    }
}
