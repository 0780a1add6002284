//! Arithmetic and comparisons.

use std::borrow::Cow;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use rustc_hash::FxHashSet;
use tip_ir::Fault;
use tip_ir::ast::{BinaryOp, ExprId};

use super::Machine;
use super::halt::{Halt, Result, count, show};
use crate::heap::{Word, cells_of};
use crate::slope::Slope;
use crate::{Event, Host, Reason};

impl<H: Host> Machine<'_, H> {
    pub(super) fn integer(&self, word: Word) -> Result<Cow<'_, IBig>> {
        self.state.heap.integer(word).ok_or_else(|| Halt::mistyped("an integer", word))
    }

    #[inline(always)]
    pub(super) fn truth(&self, word: Word) -> Result<bool> {
        match word {
            Word::Small(value) => Ok(value != 0),
            _ => Ok(!self.integer(word)?.is_zero()),
        }
    }

    pub(super) fn negate(&mut self) -> Result<()> {
        let operand = self.pop();
        let slope = Slope::default().minus(&self.state.heap.slope(operand));
        self.push_integer(-&*self.integer(operand)?, slope);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Word,
        right: Word,
        at: Option<ExprId>,
    ) -> Result<Word> {
        if let Some(expr) = at {
            self.observe(|state| Event::Operands {
                expr,
                op,
                left: state.value(left),
                right: state.value(right),
            });
        }
        if let (Word::Small(left), Word::Small(right)) = (left, right)
            && let Some(result) = on_machine_integers(op, left, right)
            && self.limits.integer_bits >= i64::BITS as usize
        {
            return Ok(Word::Small(result));
        }
        self.on_any_values(op, left, right)
    }

    fn on_any_values(&mut self, op: BinaryOp, left: Word, right: Word) -> Result<Word> {
        let is_pointer = is_pointer(left);
        match op {
            BinaryOp::Eq | BinaryOp::Ne => {
                Ok(Word::Small(i64::from(self.are_equal(left, right)? == (op == BinaryOp::Eq))))
            }
            BinaryOp::Add if is_pointer => self.moved(left, self.integer(right)?.into_owned()),
            BinaryOp::Sub if is_pointer => self.moved(left, -&*self.integer(right)?),
            BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge if is_pointer => {
                Ok(Word::Small(i64::from(self.are_ordered(op, left, right)?)))
            }
            _ => {
                let slopes = [left, right].map(|operand| self.state.heap.slope(operand));
                let (left, right) = (self.integer(left)?, self.integer(right)?);
                let (result, sizes) = (
                    on_integers(op, &left, &right)?,
                    [&left, &right].map(|operand| cells_of(operand)),
                );
                let slope = Slope::of_operation(op, (&left, &slopes[0]), (&right, &slopes[1]));
                self.charge(match op {
                    BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => {
                        (sizes[0] + 1).saturating_mul(sizes[1] + 1)
                    }
                    _ => sizes[0] + sizes[1],
                });
                self.check_size(&result)?;
                Ok(self.integer_word(result, slope))
            }
        }
    }

    fn check_size(&self, value: &IBig) -> Result<()> {
        let limit = self.limits.integer_bits;
        if value.unsigned_abs().bit_len() > limit {
            return Err(Halt::limit(format!("an integer grows past {}", count(limit, "bit"))));
        }
        Ok(())
    }

    /// Nothing is checked until the pointer is used. Null stays null.
    pub(super) fn moved(&mut self, pointer: Word, by: IBig) -> Result<Word> {
        match (pointer, self.state.heap.address(pointer)) {
            (Word::Null, _) => Ok(Word::Null),
            (_, Some(mut address)) => {
                address.offset += by;
                Ok(self.pointer_word(address))
            }
            _ => Err(Halt::mistyped("a pointer", pointer)),
        }
    }

    /// Only pointers into one block have an order. For any others, null too, no order holds.
    fn are_ordered(&self, op: BinaryOp, left: Word, right: Word) -> Result<bool> {
        if !is_pointer(right) {
            return Err(Halt::mistyped("a pointer", right));
        }
        let [Some(left), Some(right)] = [left, right].map(|it| self.state.heap.address(it)) else {
            return Ok(false);
        };
        let is_one_block =
            (left.block, left.cell, &left.fields) == (right.block, right.cell, &right.fields);
        Ok(is_one_block && holds(op, &left.offset, &right.offset, &IBig::ZERO))
    }

    /// Record values are compared field by field, and all else by identity.
    fn are_equal(&mut self, left: Word, right: Word) -> Result<bool> {
        let mut pending = Vec::new();
        // Records share their parts, so without this a comparison could take exponential time.
        let mut seen = FxHashSet::default();
        let mut next = Some((left, right));
        while let Some(pair) = next {
            match pair {
                (Word::Record(left), Word::Record(right)) if seen.insert((left, right)) => {
                    let record = self.state.heap.record(left);
                    for (name, &value) in record.names.iter().zip(&record.values) {
                        let other = self.state.field(pair.1, name).ok_or_else(different_fields)?;
                        pending.push((value, other));
                    }
                    if record.names.len() != self.state.heap.record(right).names.len() {
                        return Err(different_fields());
                    }
                    self.charge(record.names.len().pow(2));
                }
                (Word::Record(_), Word::Record(_)) => {}
                (left, right) if self.are_identical(left, right)? => {}
                _ => return Ok(false),
            }
            next = pending.pop();
        }
        self.charge(seen.len());
        Ok(true)
    }

    fn are_identical(&self, left: Word, right: Word) -> Result<bool> {
        use Word::{Address, Array, Big, Function, Null, Pointer, Reference, Small};
        let heap = &self.state.heap;
        match (left, right) {
            (Small(_) | Big(_), Small(_) | Big(_)) => Ok(heap.integer(left) == heap.integer(right)),
            (Null | Pointer { .. } | Address(_), Null | Pointer { .. } | Address(_)) => {
                Ok(heap.address(left) == heap.address(right))
            }
            (Array(left), Array(right))
            | (Function(left), Function(right))
            | (Reference(left), Reference(right)) => Ok(left == right),
            _ => Err(Halt::new(Reason::Invalid, "the two sides have different types".into())),
        }
    }
}

fn is_pointer(word: Word) -> bool {
    matches!(word, Word::Null | Word::Pointer { .. } | Word::Address(_))
}

fn different_fields() -> Box<Halt> {
    Halt::new(Reason::Invalid, "the two records have different fields".into())
}

/// The common case. `None` leaves overflow and division by zero to [`on_integers`].
#[inline(always)]
fn on_machine_integers(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Sub => left.checked_sub(right),
        BinaryOp::Mul => left.checked_mul(right),
        BinaryOp::Div => left.checked_div(right),
        BinaryOp::Rem => left.checked_rem(right),
        _ => Some(i64::from(holds(op, &left, &right, &0))),
    }
}

/// `/` truncates, and `%` has the sign of the dividend.
fn on_integers(op: BinaryOp, left: &IBig, right: &IBig) -> Result<IBig> {
    Ok(match op {
        BinaryOp::Div | BinaryOp::Rem if right.is_zero() => {
            return Err(Halt::fault(
                Fault::DivisionByZero,
                format!("{} is divided by zero", show(left)),
            ));
        }
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        BinaryOp::Div => left / right,
        BinaryOp::Rem => left % right,
        _ => IBig::from(holds(op, left, right, &IBig::ZERO)),
    })
}

/// The truth of a comparison or a logical operator.
#[inline(always)]
fn holds<T: Ord>(op: BinaryOp, left: &T, right: &T, zero: &T) -> bool {
    match op {
        BinaryOp::Lt => left < right,
        BinaryOp::Le => left <= right,
        BinaryOp::Gt => left > right,
        BinaryOp::Ge => left >= right,
        BinaryOp::Eq => left == right,
        BinaryOp::Ne => left != right,
        BinaryOp::And | BinaryOp::AndThen => left != zero && right != zero,
        BinaryOp::Or | BinaryOp::OrElse => left != zero || right != zero,
        BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => {
            unreachable!("arithmetic has no truth")
        }
    }
}
