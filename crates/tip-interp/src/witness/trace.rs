//! What one run tells the search. Each comparison and check is seen as the sign of a difference.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use tip_ir::ast::{BinaryOp, ExprId};

use super::Input;
use crate::code::FunctionId;
use crate::slope::Slope;
use crate::{Event, Host, Kind, State, Value};

/// Nobody would read a longer witness.
const MAX_INPUT: usize = 1 << 10;
const MAX_TESTS: usize = 512;
const MAX_TESTS_PER_SITE: u32 = 32;

#[derive(Default)]
pub(super) struct Trace {
    /// All that the run read.
    pub input: Input,
    /// The tests whose difference has a slope, in order.
    pub path: Vec<Test>,
    /// Every site that the run came to, in order.
    pub sites: Vec<(Site, Tally)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Site {
    function: FunctionId,
    expr: ExprId,
    role: Role,
}

/// One expression may be tested in several ways.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Comparison,
    Truth,
    LeftOperand,
    RightOperand,
    Size,
    FirstCell,
    LastCell,
}

pub(super) struct Test {
    pub site: Site,
    pub difference: i128,
    pub slope: Slope,
    /// The signs of the difference with which the run goes on as it did.
    pub keeps: Signs,
}

/// A set of signs. Bit 0 is "negative", bit 1 "zero" and bit 2 "positive".
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Signs(u8);

pub(super) struct Tally {
    /// How often the difference was negative, zero and positive.
    pub counts: [u32; 3],
    /// The least magnitude of the difference.
    pub closest: u128,
    /// The two sides, the first time.
    pub sides: [i128; 2],
    /// How many of its tests are on the path.
    on_path: u32,
}

impl Signs {
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const EACH: [Self; 3] = [Self::NEGATIVE, Self::ZERO, Self::POSITIVE];
    const ALL: Self = Self(7);

    fn index_of(difference: i128) -> usize {
        match difference.cmp(&0) {
            Ordering::Less => 0,
            Ordering::Equal => 1,
            Ordering::Greater => 2,
        }
    }

    pub fn admits(self, difference: i128) -> bool {
        self.0 & Self::EACH[Self::index_of(difference)].0 != 0
    }

    /// These signs or all others, whichever the difference has.
    fn side_of(self, difference: i128) -> Self {
        if self.admits(difference) { self } else { Self(Self::ALL.0 ^ self.0) }
    }
}

/// An integer, with how it depends on the input.
type Side = (IBig, Slope);

fn side(value: Value) -> Option<Side> {
    Some((value.int()?, value.slope()))
}

pub(super) struct Tracer<'a, O> {
    pub trace: Trace,
    given: &'a [i128],
    observer: &'a mut O,
    site_indices: FxHashMap<Site, usize>,
}

impl<O: FnMut(Event<'_>, &State<'_>)> Host for Tracer<'_, O> {
    fn input(&mut self) -> Option<IBig> {
        let position = Some(self.trace.input.len()).filter(|&position| position < MAX_INPUT)?;
        let value = self.given.get(position).copied().unwrap_or(0);
        self.trace.input.push(value);
        Some(value.into())
    }

    fn output(&mut self, _: &IBig) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    #[inline]
    fn observe(&mut self, event: Event<'_>, state: &State<'_>) {
        (self.observer)(event, state);
        // Up to the first input, there is nothing to steer.
        if !self.trace.input.is_empty() {
            self.note(event, state.current.function);
        }
    }
}

impl<'a, O> Tracer<'a, O> {
    pub fn new(given: &'a [i128], observer: &'a mut O) -> Self {
        Self { trace: Trace::default(), given, observer, site_indices: FxHashMap::default() }
    }

    #[inline]
    fn note(&mut self, event: Event, function: FunctionId) -> Option<()> {
        let site = |expr, role| Site { function, expr, role };
        match event {
            Event::Branched { condition, value, .. } => {
                self.against_zero(site(condition, Role::Truth), value, Signs::ZERO)
            }
            Event::Sizing { expr, size } => {
                self.against_zero(site(expr, Role::Size), size, Signs::NEGATIVE)
            }
            Event::Accessing { place, base, index } => {
                self.bounds(site(place, Role::FirstCell), base, side(index)?)
            }
            Event::Operands { expr, op, left, right } => {
                let deciding = match op {
                    BinaryOp::Lt | BinaryOp::Ge => Signs::NEGATIVE,
                    BinaryOp::Gt | BinaryOp::Le => Signs::POSITIVE,
                    BinaryOp::Eq | BinaryOp::Ne => Signs::ZERO,
                    _ => return self.operands(site(expr, Role::RightOperand), op, left, right),
                };
                self.test(site(expr, Role::Comparison), &side(left)?, &side(right)?, deciding)
            }
            _ => None,
        }
    }

    fn operands(&mut self, site: Site, op: BinaryOp, left: Value, right: Value) -> Option<()> {
        match op {
            BinaryOp::Div | BinaryOp::Rem => self.against_zero(site, right, Signs::ZERO),
            BinaryOp::And | BinaryOp::Or => {
                self.against_zero(Site { role: Role::LeftOperand, ..site }, left, Signs::ZERO);
                self.against_zero(site, right, Signs::ZERO)
            }
            // A pointer has no slope, so it is steered where it is moved.
            BinaryOp::Add => self.bounds(site, left, side(right)?),
            BinaryOp::Sub => {
                self.bounds(site, left, (-right.int()?, Slope::default().minus(&right.slope())))
            }
            _ => None,
        }
    }

    fn against_zero(&mut self, site: Site, value: Value, deciding: Signs) -> Option<()> {
        self.test(site, &side(value)?, &Side::default(), deciding)
    }

    /// Comparing with the first and the last cell also draws the search to those two cells.
    fn bounds(&mut self, site: Site, base: Value, (index, slope): Side) -> Option<()> {
        let Kind::Pointer(pointer) = base.kind() else { return None };
        let offset = (pointer.offset() + index, slope);
        let last = (IBig::from(pointer.size()) - 1, pointer.block().slope());
        self.test(
            Site { role: Role::FirstCell, ..site },
            &offset,
            &Side::default(),
            Signs::NEGATIVE,
        );
        self.test(Site { role: Role::LastCell, ..site }, &offset, &last, Signs::POSITIVE)
    }

    /// What the run does next depends on whether `left - right` has the `deciding` sign.
    fn test(&mut self, site: Site, left: &Side, right: &Side, deciding: Signs) -> Option<()> {
        let sides = [i128::try_from(&left.0).ok()?, i128::try_from(&right.0).ok()?];
        let difference = sides[0].checked_sub(sides[1])?;
        let Trace { sites, path, .. } = &mut self.trace;
        let index = *self.site_indices.entry(site).or_insert_with(|| {
            sites.push((site, Tally { counts: [0; 3], closest: u128::MAX, sides, on_path: 0 }));
            sites.len() - 1
        });
        let tally = &mut sites[index].1;
        let count = &mut tally.counts[Signs::index_of(difference)];
        *count = count.saturating_add(1);
        tally.closest = tally.closest.min(difference.unsigned_abs());
        if tally.on_path < MAX_TESTS_PER_SITE && path.len() < MAX_TESTS {
            let slope = Some(left.1.minus(&right.1)).filter(|slope| !slope.is_flat())?;
            tally.on_path += 1;
            path.push(Test { site, difference, slope, keeps: deciding.side_of(difference) });
        }
        Some(())
    }
}
