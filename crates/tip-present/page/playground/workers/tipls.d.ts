// What wasm-bindgen makes of tip-playground's exports.

export default function start(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function answer(request: string): string;
