//! What `tip-present/page/playground/workers/analysis.js` calls.

use std::cell::RefCell;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::Playground;

/// The analyses allocate much, and this is faster than the standard library's allocator.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
}

#[wasm_bindgen(start)]
fn start() {
    // A panic would end in a trap that says nothing. This throws its message to the worker instead.
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// A refusal is thrown as a string. After anything else is thrown, the module is in no state to go on.
#[wasm_bindgen]
pub fn answer(request: &str) -> Result<String, String> {
    PLAYGROUND.with_borrow_mut(|playground| playground.answer(request))
}
