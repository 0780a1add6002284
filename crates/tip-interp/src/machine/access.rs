//! Reading, writing and taking the address of places.
//! An access is checked in this order: null, dangling, bounds, uninitialized.

use dashu_int::IBig;
use tip_ir::ast::{BinaryOp, DeclId, Expr, ExprId};
use tip_ir::{Fault, Name};

use super::Machine;
use super::halt::{Halt, Result, count, show};
use crate::code::{Access, Root};
use crate::heap::{Address, Block, Object, ObjectId, Origin, Word};
use crate::slope::Slope;
use crate::state::{Location, Slot};
use crate::{Cell, Event, Host, Reason, Zero};

impl<'p, H: Host> Machine<'p, H> {
    pub(super) fn declare(&mut self, decl: DeclId, zero: Option<Zero>) {
        let word = match zero {
            Some(Zero::Int) => Word::Small(0),
            Some(Zero::Null) => Word::Null,
            None => Word::Uninitialized,
        };
        let slot = self.state.variable_slot(decl);
        *self.state.word_mut(slot) = word;
        self.report_write(None, Location { slot, through: None, fields: &[] }, word);
    }

    #[inline(always)]
    pub(super) fn read(&mut self, access: &'p Access) -> Result<()> {
        let location = self.locate(access)?;
        let value = self.load(location, access.at)?;
        self.report_read(access.at, location, value);
        self.drop_words(access.root.operands());
        self.push(value);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn write(&mut self, access: &'p Access) -> Result<()> {
        let value = self.pop();
        let location = self.locate(access)?;
        self.store(location, value, access)
    }

    pub(super) fn update(
        &mut self,
        access: &'p Access,
        op: BinaryOp,
        target: Option<ExprId>,
    ) -> Result<()> {
        let amount = self.pop();
        let location = self.locate(access)?;
        let old = self.load(location, access.at)?;
        self.report_read(access.at, location, old);
        if let Some(expr) = target {
            self.observe(|state| Event::Evaluated { expr, value: state.value(old) });
        }
        let new = self.binary(op, old, amount, target)?;
        self.store(location, new, access)
    }

    /// `&x`, `&*p` and `&a[i]` touch nothing. `&r.f` needs the record to be there.
    pub(super) fn address_of(&mut self, access: &'p Access) -> Result<()> {
        let block = match access.root {
            Root::Variable(decl) => Some(self.block_of_variable(decl)),
            _ => None,
        };
        let pointer = match block {
            _ if !access.fields.is_empty() => self.address_of_field(access)?,
            Some(block) => Word::Pointer { block, offset: 0 },
            None => {
                let (pointer, index) = self.pointer_and_index(access.root)?;
                self.moved(pointer, self.integer(index)?.into_owned())?
            }
        };
        self.drop_words(access.root.operands());
        self.push(pointer);
        Ok(())
    }

    fn address_of_field(&mut self, access: &'p Access) -> Result<Word> {
        let location = self.locate(access)?;
        self.load(location, access.at)?;
        let Slot::Cell(block, cell) = location.slot else { unreachable!("it was given a block") };
        let fields = self.state.path(location).cloned().collect();
        Ok(self.pointer_word(Address { block, cell, fields, offset: IBig::ZERO }))
    }

    /// A variable moves to the heap when its address is first taken, since the address may outlive it.
    fn block_of_variable(&mut self, decl: DeclId) -> ObjectId {
        let slot = self.state.variable_slot(decl);
        if let Slot::Cell(block, _) = slot {
            return block;
        }
        let cells = Box::new([*self.state.word_mut(slot)]);
        let (function, serial) = (self.state.current.function, self.state.current.serial);
        let origin = Origin::Variable { decl, has_returned: false };
        let block = self.add(Object::Block(Block {
            function,
            origin,
            serial,
            cells,
            slope: Slope::default(),
        }));
        *self.state.word_mut(slot) = Word::Moved(block);
        block
    }

    /// Finds the cell. The operands of the place are on top of the stack, and stay there.
    #[inline(always)]
    fn locate(&mut self, access: &'p Access) -> Result<Location<'p>> {
        let (slot, through) = match access.root {
            Root::Variable(decl) => (self.state.variable_slot(decl), None),
            Root::Deref | Root::Index => self.follow(access).map_err(|halt| halt.at(access.at))?,
            Root::Temporary => (Slot::Operand(self.state.stack.len() - 1), None),
            Root::Reference => match self.peek(0) {
                Word::Reference(block) => (Slot::Cell(block, 0), None),
                other => return Err(Halt::mistyped("a record", other)),
            },
        };
        Ok(Location { slot, through, fields: &access.fields })
    }

    /// Sees `*p` as `p[0]`, and an array as a pointer to its start.
    #[inline(always)]
    fn pointer_and_index(&self, root: Root) -> Result<(Word, Word)> {
        if root == Root::Deref {
            return Ok((self.peek(0), Word::Small(0)));
        }
        match self.peek(1) {
            Word::Array(block) => Ok((Word::Pointer { block, offset: 0 }, self.peek(0))),
            base @ (Word::Null | Word::Pointer { .. } | Word::Address(_)) => {
                Ok((base, self.peek(0)))
            }
            other => Err(Halt::mistyped("an array", other)),
        }
    }

    #[inline]
    fn follow(&mut self, access: &Access) -> Result<(Slot, Option<ObjectId>)> {
        let (pointer, index) = self.pointer_and_index(access.root)?;
        self.observe(|state| Event::Accessing {
            place: access.at,
            base: state.value(pointer),
            index: state.value(index),
        });
        if let (Word::Pointer { block: id, offset }, Word::Small(index)) = (pointer, index)
            && let Some(Ok(cell)) = offset.checked_add(index).map(usize::try_from)
            && let block = self.state.heap.block(id)
            && cell < block.cells.len()
            && !block.dangles()
        {
            return Ok((Slot::Cell(id, cell), None));
        }
        self.follow_any(pointer, index, access.at)
    }

    fn follow_any(
        &self,
        pointer: Word,
        index: Word,
        at: ExprId,
    ) -> Result<(Slot, Option<ObjectId>)> {
        if let Word::Null = pointer {
            let message = format!("{} is null", self.quote_pointer(at));
            return Err(Halt::fault(Fault::NullDereference, message));
        }
        let address =
            self.state.heap.address(pointer).ok_or_else(|| Halt::mistyped("a pointer", pointer))?;
        let block = self.state.heap.block(address.block);
        if let Origin::Variable { decl, has_returned: true } = block.origin {
            let function = self.state.program.function(block.function);
            let (pointer, variable) = (self.quote_pointer(at), &function.body.ast[decl]);
            let message = format!(
                "{pointer} points to `{variable}` of `{}`, which has returned",
                function.name
            );
            return Err(Halt::fault(Fault::DanglingPointer, message));
        }
        let through = match pointer {
            Word::Address(id) if !address.fields.is_empty() => Some(id),
            _ => None,
        };
        let size = if through.is_some() { 1 } else { block.cells.len() };
        let offset = address.offset + &*self.integer(index)?;
        if let Some(offset) = usize::try_from(&offset).ok().filter(|&offset| offset < size) {
            return Ok((Slot::Cell(address.block, address.cell + offset), through));
        }
        let message = match (block.origin, through) {
            (Origin::Site { is_array: true, .. }, None) => {
                format!("index {} is outside an array of {}", show(&offset), count(size, "element"))
            }
            _ => format!("offset {} is outside a block of {}", show(&offset), count(size, "cell")),
        };
        Err(Halt::fault(Fault::OutOfBounds, message))
    }

    fn quote_pointer(&self, access: ExprId) -> String {
        self.quote(match self.ast()[access] {
            Expr::Deref(pointer) | Expr::Index { array: pointer, .. } => pointer,
            _ => access,
        })
    }

    #[inline(always)]
    fn load(&mut self, location: Location<'p>, at: ExprId) -> Result<Word> {
        match *self.state.word_mut(location.slot) {
            Word::Uninitialized => Err(self.uninitialized(at)),
            word if location.is_whole() => Ok(word),
            record => {
                self.state.path(location).try_fold(record, |word, name| self.field(word, name))
            }
        }
    }

    #[cold]
    fn uninitialized(&self, at: ExprId) -> Box<Halt> {
        Halt::fault(Fault::Uninitialized, format!("{} is uninitialized", self.quote(at))).at(at)
    }

    fn field(&self, record: Word, name: &Name) -> Result<Word> {
        self.state.field(record, name).ok_or_else(|| match record {
            Word::Record(_) => {
                Halt::new(Reason::Invalid, format!("the record has no field `{name}`"))
            }
            other => Halt::mistyped("a record", other),
        })
    }

    /// Also drops the operands of the place.
    #[inline(always)]
    fn store(&mut self, location: Location<'p>, value: Word, access: &Access) -> Result<()> {
        let whole =
            if location.is_whole() { value } else { self.with_field(location, value, access.at)? };
        *self.state.word_mut(location.slot) = whole;
        self.report_write(Some(access.at), location, value);
        self.drop_words(access.root.operands());
        Ok(())
    }

    /// A copy of the record in the cell, in which the field has a new value.
    fn with_field(&mut self, location: Location<'p>, value: Word, at: ExprId) -> Result<Word> {
        self.load(location, at)?;
        let mut word = *self.state.word_mut(location.slot);
        let mut copies = Vec::new();
        for name in self.state.path(location) {
            let Word::Record(id) = word else { unreachable!("`load` came this way") };
            let record = self.state.heap.record(id);
            let position = record.position(name).expect("`load` came this way");
            word = record.values[position];
            copies.push((record.clone(), position));
        }
        Ok(copies.into_iter().rfold(value, |inner, (mut record, position)| {
            record.values[position] = inner;
            Word::Record(self.add(Object::Record(record)))
        }))
    }

    #[inline(always)]
    pub(super) fn report_read(&mut self, place: ExprId, location: Location<'p>, word: Word) {
        if !matches!(location.slot, Slot::Operand(_)) {
            let (state, value) = (&self.state, self.state.value(word));
            self.host.observe(Event::Read { place, cell: Cell { state, location }, value }, state);
        }
    }

    #[inline(always)]
    fn report_write(&mut self, place: Option<ExprId>, location: Location<'p>, word: Word) {
        if !matches!(location.slot, Slot::Operand(_)) {
            let (state, value) = (&self.state, self.state.value(word));
            self.host.observe(Event::Wrote { place, cell: Cell { state, location }, value }, state);
        }
    }
}

impl Location<'_> {
    #[inline(always)]
    fn is_whole(self) -> bool {
        self.through.is_none() && self.fields.is_empty()
    }
}
