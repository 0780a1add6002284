//! What `tip-present/page/playground/workers/analysis.js` calls. Requests and answers pass through one buffer in the module's memory.
#![expect(unsafe_code, reason = "an export must keep its name")]

use std::cell::RefCell;

use crate::Playground;

/// The analyses allocate much, and this is faster than the standard library's allocator.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static PLAYGROUND: RefCell<Playground> = RefCell::new({
        // A panic ends in a trap, after which the worker finds the message in the buffer.
        std::panic::set_hook(Box::new(|panic| BUFFER.set(panic.to_string().into())));
        Playground::default()
    });
}

/// Makes room for a request.
#[unsafe(no_mangle)]
extern "C" fn resize_buffer(length: usize) {
    BUFFER.set(vec![0; length]);
}

#[unsafe(no_mangle)]
extern "C" fn buffer_start() -> *mut u8 {
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn buffer_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}

/// Replaces the request by its answer and gives `true`, or else by why it is refused.
#[unsafe(no_mangle)]
extern "C" fn answer() -> bool {
    let request = BUFFER.take();
    let answer = PLAYGROUND.with_borrow_mut(|playground| playground.answer(&request));
    let is_answered = answer.is_ok();
    BUFFER.set(answer.unwrap_or_else(|reason| reason).into());
    is_answered
}
