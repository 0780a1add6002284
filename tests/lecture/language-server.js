// A client of `tipls lsp`.

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { TIPLS } from "./harness.js";

export function languageServer(t) {
  const server = spawn(TIPLS, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  t.after(() => server.kill());
  const answers = new EventEmitter();
  let [unread, lastId] = [Buffer.alloc(0), 0];
  server.stdout.on("data", (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1"))); ) {
      const end = header[0].length + Number(header[1]);
      if (unread.length < end) break;
      const message = JSON.parse(unread.subarray(header[0].length, end));
      unread = unread.subarray(end);
      answers.emit(message.method ?? `${message.id}`, message.params ?? message.result);
    }
  });
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const request = async (method, params) => {
    send({ id: ++lastId, method, params });
    return (await once(answers, `${lastId}`))[0];
  };
  return { request, next: async (method) => (await once(answers, method))[0], notify: (method, params) => send({ method, params }) };
}
