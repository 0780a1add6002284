// Opens files from the user's computer, and saves to it.

import { Refusal, reasonOf } from "../connection.js";
import { byId, find, make } from "../dom.js";
import { warn } from "./desk.js";

/** @import { App } from "../app.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Engine } from "./engine.js" */

export const MAX_TEXT_LENGTH = 1 << 20;
export const TOO_LARGE = "the playground takes programs of up to 1 MiB; the installed tipls takes larger ones";

/** @param {File} file */
const isScript = ({ name }) => name.endsWith(".rhai");

/** A browser tells no folders, so a script takes the path that the program has for it. @param {string} text @param {Record<string, string>} scripts */
function asNamedIn(text, scripts) {
  const paths = [...text.matchAll(/analysis=(\S+)/g)].map(([, path]) => path);
  return Object.fromEntries(Object.entries(scripts).map(([name, code]) => [paths.find((it) => it.endsWith(`/${name}`)) ?? name, code]));
}

/** @param {App} app @param {Desk} desk @param {Engine} engine */
export function listenToFiles(app, desk, engine) {
  const picker = find("#files", HTMLInputElement);

  /** Decoded as on the command line. @param {File} file @returns {Promise<string>} */
  async function read(file) {
    try {
      if (file.size > MAX_TEXT_LENGTH) throw new Refusal(TOO_LARGE);
      const bytes = await file.arrayBuffer().catch(() => Promise.reject(new Refusal("it is no file that can be read")));
      return await engine.request({ decode: [...new Uint8Array(bytes)] });
    } catch (error) {
      throw new Refusal(`${file.name} cannot be opened: ${reasonOf(error)}.`);
    }
  }

  /** A program with its scripts. Scripts alone are for the program that is open. @param {File[]} files */
  async function open(files) {
    find("#library", HTMLDialogElement).close();
    const [program, ...others] = files.filter((file) => !isScript(file));
    if (others.length > 0) return warn("Open one program at a time, with any scripts that it uses.");
    try {
      /** @type {Record<string, string>} */
      const scripts = {};
      for (const file of files.filter(isScript)) scripts[file.name] = await read(file);
      if (program) {
        const text = await read(program);
        return desk.open({ name: program.name, text, scripts: asNamedIn(text, scripts) });
      }
      const { link } = app;
      desk.open({ ...link, scripts: { ...link.scripts, ...scripts }, settings: { analysis: files[0].name }, view: null, step: null });
    } catch (error) {
      warn(reasonOf(error));
    }
  }

  function save() {
    const { fileName, text } = app.shownDraft;
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(make("a", ""), { href, download: fileName }).click();
    // The download may begin only after the user has chosen a folder.
    addEventListener("pagehide", () => URL.revokeObjectURL(href));
  }

  byId("browse").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) open([...picker.files]);
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  // It comes before the editor, which would insert the file into the text.
  const onDrop = (/** @type {DragEvent} */ event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    open([...event.dataTransfer.files]);
  };
  addEventListener("drop", onDrop, { capture: true });
  byId("save").hidden = false;
  byId("save").addEventListener("click", save);
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
}
