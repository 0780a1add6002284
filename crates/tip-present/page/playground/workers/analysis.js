// The worker. Its first message is the compiled module, and each later one a request.

import start, { answer } from "./tipls.js";

addEventListener("message", async ({ data }) => {
  if (typeof data === "string") return postMessage(reply(data));
  await start({ module_or_path: data }).then(() => postMessage({ isReady: true }), reportError);
});

/** @param {string} request */
function reply(request) {
  try {
    return { answer: answer(request) };
  } catch (error) {
    return error instanceof Error ? { trap: explained(error) } : { refusal: error };
  }
}

/** @param {Error} error */
function explained({ message }) {
  // The first is Chromium's and Safari's wording, and the second Firefox's. The module's own stack ends at address 0.
  if (/call stack|too much recursion|out of bounds memory|memory access out of bounds/i.test(message)) {
    return "the program is nested too deeply for a browser; split its longest expression, or use the installed tipls";
  }
  // A panic has a message, so only a failed allocation ends like this.
  if (/^unreachable/i.test(message)) return "the program is too large for this browser's memory";
  return `tipls failed on this program, and has been started again (${message})`;
}
