//! Lets the stack grow, since a tree within the limits can be deeper than any thread's stack.

/// Runs `work`, on a new piece of stack if little is left of the present one.
///
/// Every recursion whose depth depends on the program must pass through here at each level.
#[inline]
pub fn with_room<T>(work: impl FnOnce() -> T) -> T {
    with_room_for(0, work)
}

/// The same for a library's recursion, which cannot ask at each level, and takes at most `bytes`.
#[cfg(not(target_family = "wasm"))]
#[inline]
pub fn with_room_for<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    /// More than any code needs between two calls of [`with_room`], even unoptimized.
    const MARGIN_BYTES: usize = 256 << 10;
    /// Large enough that even the deepest walk asks the system for few pieces.
    const PIECE_BYTES: usize = 4 << 20;
    stacker::maybe_grow(bytes + MARGIN_BYTES, bytes + PIECE_BYTES, work)
}

/// Just runs `work`. A WebAssembly engine does not let a program change its call stack.
#[cfg(target_family = "wasm")]
#[inline]
pub fn with_room_for<T>(_bytes: usize, work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(test)]
mod tests {
    use super::with_room;

    #[test]
    fn a_recursion_may_be_deeper_than_the_stack() {
        fn count_down(levels: usize) -> usize {
            let frame = std::hint::black_box([1u8; 1024]);
            let below = if levels == 0 { 0 } else { with_room(|| count_down(levels - 1)) };
            below + usize::from(std::hint::black_box(&frame)[0])
        }
        assert_eq!(count_down(50_000), 50_001);
    }
}
