// Talks to the server, and finds it again after a break.

/** @import { Supplier } from "./types.js" */

const RETRY_MILLISECONDS = 1000;

/** The server or the worker answered, and said no. */
export class Refusal extends Error {}

/** @param {unknown} error */
export const reasonOf = (error) => (error instanceof Refusal ? error.message : "tipls does not answer");

/**
 * @param {string} path
 * @param {Record<string, string>} parameters
 * @param {RequestInit} [init]
 */
async function ask(path, parameters, init) {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  const response = await fetch(`${path}?${new URLSearchParams({ ...parameters, token })}`, init);
  if (!response.ok) throw new Refusal(await response.text());
  return response.json();
}

/** @type {Supplier} */
export const server = {
  isLive: true,
  isPlayground: false,

  ask: (order, signal) => ask("ask", {}, { method: "POST", body: JSON.stringify(order), signal }),

  async follow(onNews, onLink) {
    let seen = { edition: 0, moves: 0, choosings: 0 };
    let isUp = false;
    for (;;) {
      // The server waits until it has news. After a break it must answer at once, so it is told less.
      /** @type {Record<string, string>} */
      const known = { edition: `${seen.edition}`, moves: isUp ? `${seen.moves}` : "" };
      const now = await ask("news", known).catch(() => null);
      const wasUp = isUp;
      isUp = now !== null;
      onLink(isUp);
      if (!isUp) {
        await new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
        continue;
      }
      const line = now.moves === seen.moves ? null : now.line;
      if (now.source || line || !wasUp) {
        onNews({ source: now.source, line, hasNewChoices: now.choosings !== seen.choosings });
      }
      seen = now;
    }
  },
};
