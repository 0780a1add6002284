// The dialog with a link to what the page shows, and its QR code.

import { reasonOf } from "./connection.js";
import { byId, find, parsedSvg } from "./dom.js";

/** @import { App } from "./app.js" */

/** @param {App} app */
export function listenToShare(app) {
  const dialog = find("#sharing", HTMLDialogElement);
  const [address, url, frame] = ["#address", "#url", "#frame"].map((it) => find(it, HTMLInputElement));
  // A server does not know where a playground is, unless `tipls present` was told.
  const told = new URLSearchParams(location.search).get("playground") ?? "";
  address.value = app.isPlayground ? location.origin + location.pathname : told;
  byId("address-row").hidden = app.isPlayground;
  let request = new AbortController();

  async function update() {
    request.abort();
    const { signal } = (request = new AbortController());
    show(null, "Give the address of a playground, in which the link will open.", address.value === "");
    if (address.value === "") return;
    try {
      const made = await app.ask({ kind: "link", address: address.value, link: app.link }, signal);
      if (!signal.aborted) show(made, "This link is too long for a QR code.", !made.qrCode);
    } catch (error) {
      if (!signal.aborted) show(null, `There is no link: ${reasonOf(error)}.`, true);
    }
  }

  /** @param {{url: string, qrCode: string | null} | null} made @param {string} excuse @param {boolean} isExcused */
  function show(made, excuse, isExcused) {
    byId("share-status").textContent = isExcused ? excuse : "";
    byId("made").hidden = !made;
    byId("qr-code").hidden = !made?.qrCode;
    if (made?.qrCode) byId("qr-code").replaceChildren(parsedSvg(made.qrCode));
    url.value = made?.url ?? "";
    frame.value = made ? iframe(made.url, app.draft.fileName) : "";
  }

  byId("share").hidden = !app.isLive;
  byId("share").addEventListener("click", () => {
    dialog.showModal();
    update();
  });
  address.addEventListener("input", update);
  for (const field of [url, frame]) {
    field.addEventListener("focus", () => field.select());
    byId(`copy-${field.id}`).addEventListener("click", () => copy(field));
  }
}

/** @param {string} link @param {string} title */
function iframe(link, title) {
  const url = new URL(link);
  url.search = "embed";
  const attributes = { src: url.href, title, width: "100%", height: "560", loading: "lazy" };
  const element = document.createElement("template").content.ownerDocument.createElement("iframe");
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element.outerHTML;
}

/** A frame or a plain http address has no clipboard, but the text can still be selected. @param {HTMLInputElement} field */
async function copy(field) {
  try {
    await navigator.clipboard.writeText(field.value);
    byId("share-status").textContent = "Copied.";
  } catch {
    field.focus();
    byId("share-status").textContent = "The text is selected; copy it from there.";
  }
}
