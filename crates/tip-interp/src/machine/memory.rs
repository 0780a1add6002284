//! Allocation, and the bound on memory.

use dashu_int::IBig;
use tip_ir::{Fault, Name};

use super::Machine;
use super::halt::{Halt, Result, count, show};
use crate::code::{Handle, WORK_PER_STEP};
use crate::heap::{Address, Block, OVERHEAD, Object, ObjectId, Origin, Record, Word};
use crate::slope::Slope;
use crate::state::{Location, Slot};
use crate::{Event, Host};

/// Less garbage than this is not worth a collection.
const LEAST_GARBAGE: usize = 1 << 14;

impl<'p, H: Host> Machine<'p, H> {
    fn cells_in_use(&self) -> usize {
        self.state.heap.cells + self.state.stack.len()
    }

    /// It may collect garbage, so every word that is still needed must be on the stack.
    #[inline(always)]
    pub(super) fn make_room(&mut self, cells: usize) -> Result<()> {
        if self.cells_in_use().saturating_add(cells) > self.next_collection {
            self.collect(cells)?;
        }
        Ok(())
    }

    #[cold]
    fn collect(&mut self, cells: usize) -> Result<()> {
        self.state.heap.collect(&self.state.stack);
        let (needed, limit) = (self.cells_in_use().saturating_add(cells), self.limits.memory_cells);
        if needed > limit {
            return Err(Halt::limit(format!("the run needs more than {}", count(limit, "cell"))));
        }
        // The garbage in between pays for the next collection, even just below the limit.
        let effort = needed.max(self.state.heap.slots());
        let room = effort.max(LEAST_GARBAGE).min(limit - needed).max(effort / 8);
        self.next_collection = needed + room;
        Ok(())
    }

    pub(super) fn add(&mut self, object: Object<'p>) -> ObjectId {
        self.charge(object.size());
        self.state.heap.add(object)
    }

    pub(super) fn integer_word(&mut self, value: IBig, slope: Slope) -> Word {
        match i64::try_from(&value) {
            Ok(small) if slope.is_flat() => Word::Small(small),
            _ => Word::Big(self.add(Object::Integer(value, slope))),
        }
    }

    pub(super) fn push_integer(&mut self, value: IBig, slope: Slope) {
        let word = self.integer_word(value, slope);
        self.push(word);
    }

    pub(super) fn pointer_word(&mut self, address: Address) -> Word {
        match i64::try_from(&address.offset) {
            Ok(offset) if address.fields.is_empty() => {
                Word::Pointer { block: address.block, offset }
            }
            _ => Word::Address(self.add(Object::Address(address))),
        }
    }

    fn pop_words(&mut self, words: usize) -> Box<[Word]> {
        self.state.stack.drain(self.state.stack.len() - words..).collect()
    }

    pub(super) fn make_record(&mut self, names: &'p [Name]) {
        let values = self.pop_words(names.len());
        let record = self.add(Object::Record(Record { names, values }));
        self.push(Word::Record(record));
    }

    pub(super) fn allocate_values(&mut self, cells: usize, handle: Handle) {
        let cells = self.pop_words(cells);
        let block = self.allocate(cells, handle, Slope::default());
        self.report_allocation(block);
    }

    pub(super) fn allocate_uninitialized(&mut self, handle: Handle) -> Result<()> {
        let (word, expr) = (self.pop(), self.at());
        self.observe(|state| Event::Sizing { expr, size: state.value(word) });
        let slope = self.state.heap.slope(word);
        let size = self.integer(word)?;
        if *size < IBig::ZERO {
            return Err(Halt::fault(
                Fault::OutOfBounds,
                format!("size {} is negative", show(&size)),
            ));
        }
        let size = usize::try_from(&*size).unwrap_or(usize::MAX);
        self.make_room(size.saturating_add(OVERHEAD))?;
        self.afford((size / WORK_PER_STEP) as u64)?;
        let block = self.allocate(vec![Word::Uninitialized; size].into(), handle, slope);
        // An array is reported when it is filled.
        if let Handle::Pointer = handle {
            self.report_allocation(block);
        }
        Ok(())
    }

    fn allocate(&mut self, cells: Box<[Word]>, handle: Handle, slope: Slope) -> ObjectId {
        let origin = Origin::Site { expr: self.at(), is_array: matches!(handle, Handle::Array) };
        let (function, serial) = (self.state.current.function, self.allocations);
        self.allocations += 1;
        let block = self.add(Object::Block(Block { function, origin, serial, cells, slope }));
        self.push(match handle {
            Handle::Pointer => Word::Pointer { block, offset: 0 },
            Handle::Array => Word::Array(block),
            Handle::Reference => Word::Reference(block),
        });
        block
    }

    fn report_allocation(&mut self, block: ObjectId) {
        self.observe(|state| Event::Allocated(crate::Block::new(state, block)));
    }

    fn array(&self, array: Word) -> Result<&Block> {
        let Word::Array(block) = array else { return Err(Halt::mistyped("an array", array)) };
        Ok(self.state.heap.block(block))
    }

    pub(super) fn push_length(&mut self) -> Result<()> {
        let array = self.pop();
        let block = self.array(array)?;
        self.push_integer(block.cells.len().into(), block.slope.clone());
        Ok(())
    }

    pub(super) fn has_element(&self) -> Result<bool> {
        let length = self.array(self.peek(1))?.cells.len() as i64;
        Ok(matches!(self.peek(0), Word::Small(index) if index < length))
    }

    /// The cell that the array and the index below `depth` words name. The index moves on.
    fn next_element(&mut self, depth: usize) -> Slot {
        let top = self.state.stack.len() - depth;
        let [Word::Array(block), Word::Small(index)] = &mut self.state.stack[top - 2..top] else {
            unreachable!("`has_element` has looked at both")
        };
        *index += 1;
        Slot::Cell(*block, *index as usize - 1)
    }

    pub(super) fn take_element(&mut self, depth: usize) {
        let slot = self.next_element(depth);
        let element = *self.state.word_mut(slot);
        self.report_read(self.at(), Location { slot, through: None, fields: &[] }, element);
        self.push(element);
    }

    pub(super) fn put_element(&mut self) {
        let (element, slot) = (self.pop(), self.next_element(0));
        *self.state.word_mut(slot) = element;
    }

    pub(super) fn finish_array(&mut self) {
        self.pop();
        if let Word::Array(block) = self.peek(0) {
            self.report_allocation(block);
        }
    }
}
