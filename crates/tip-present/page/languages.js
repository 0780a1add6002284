// Colours and indents TIP and Rhai by their spelling alone, so that typing shows at once. What a name
// means comes with the notes.

import { HighlightStyle, StreamLanguage, syntaxHighlighting, tags } from "./vendor/codemirror.js";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
]);

/**
 * @param {string} keywords
 * @param {string[]} brackets The opening ones, which are closed as they are typed.
 */
function language(keywords, brackets) {
  const known = new Set(keywords.split(" "));
  const parser = StreamLanguage.define({
    startState: () => ({ depth: 0, isInComment: false }),

    token(stream, state) {
      if (state.isInComment || stream.match("/*")) {
        state.isInComment = !stream.match(/^.*?\*\//);
        if (state.isInComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(/^\/\/.*/)) return "comment";
      if (brackets.includes('"') && stream.match(/^"(\\.|[^"])*"?/)) return "string";
      if (stream.match(/^[\p{L}\p{N}_]+/u)) return known.has(stream.current()) ? "keyword" : null;
      const sign = stream.next() ?? " ";
      state.depth = Math.max(0, state.depth + Number("{[(".includes(sign)) - Number(")]}".includes(sign)));
      return null;
    },

    indent: ({ depth }, rest, { unit }) => Math.max(0, depth - Number(/^[)\]}]/.test(rest))) * unit,
    languageData: { commentTokens: { line: "//" }, indentOnInput: /^\s*[)\]}]$/, closeBrackets: { brackets } },
  });
  return [parser, syntaxHighlighting(COLOURS)];
}

export const TIP = language("alloc assert else error for if input null output return var while", ["(", "[", "{"]);

export const RHAI = language(
  "break const continue do else false fn for if in let loop return switch throw true until while",
  ["(", "[", "{", '"'],
);
