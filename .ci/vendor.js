// Bundles the lecture page's libraries, with their licences. With --check it only compares.

import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "crates/tip-present/page/vendor";
const BUNDLE = `${FOLDER}/codemirror.js`;

const { outputFiles, metafile } = await build({
  stdin: { contents: readFileSync(`${FOLDER}/codemirror.d.ts`, "utf8"), resolveDir: "." },
  bundle: true,
  format: "esm",
  minify: true,
  lineLimit: 200,
  target: "es2022",
  metafile: true,
  write: false,
});

const folders = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
/** @type {Map<string, string[]>} The packages under each licence's text. */
const licences = new Map();
for (const folder of [...new Set(folders)].sort()) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const text = readFileSync(`${folder}/LICENSE`, "utf8").trim();
  licences.set(text, [...(licences.get(text) ?? []), `${name} ${version}`]);
}
// In the file itself, they go wherever it goes: into the binary, a handout and the playground.
const notices = [...licences].map(([text, names]) => `${names.join(", ")}\n\n${text}`).join("\n\n---\n\n");
const bundle = `/*! Made by \`cargo xtask vendor\` from these packages.\n\n${notices}\n*/\n${outputFiles[0].text}`;

if (!process.argv.includes("--check")) {
  writeFileSync(BUNDLE, bundle);
} else if (readFileSync(BUNDLE, "utf8") !== bundle) {
  console.error(`${BUNDLE} is out of date; run \`cargo xtask vendor\``);
  process.exitCode = 1;
}
