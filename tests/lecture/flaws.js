// Finds what overlaps, is cut off or is too small to read.

/** Runs in the page. */
export function flaws() {
  const found = [];
  const shown = (selector, within = document) =>
    [...within.querySelectorAll(selector)].filter((it) => it.checkVisibility({ visibilityProperty: true }) && it.textContent !== "");
  const box = (element) => element.getBoundingClientRect();
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  const holds = (outer, inner) => outer.left <= inner.left + 1 && inner.right <= outer.right + 1 && outer.top <= inner.top + 1 && inner.bottom <= outer.bottom + 1;
  const checkApart = (all) =>
    all.forEach((a, at) => all.slice(0, at).forEach((b) => overlap(box(a), box(b)) && found.push(`${a.textContent} overlaps ${b.textContent}`)));

  for (const svg of shown(".picture")) {
    checkApart(shown("text", svg));
    checkApart(shown(".node:has(.box):not(.dot), .edge-label", svg));
    for (const text of shown("text", svg)) {
      const frame = text.closest(".node:not(.dot)")?.querySelector(".box") ?? svg;
      if (!holds(box(frame), box(text))) found.push(`${text.textContent} sticks out`);
    }
    if (!holds(box(svg.parentElement), box(svg))) found.push("the picture is cut off");
    if (svg.getScreenCTM().a * 18 < 14) found.push("the type is smaller than 14px");
    const insides = [...svg.querySelectorAll(".node:not(.gone, .dot, .bare, .title) .box")].map((it) => [it.parentElement, it.getBBox()]);
    for (const line of svg.querySelectorAll(".edge:not(.gone) .line")) {
      for (let along = 0; along < line.getTotalLength(); along += 6) {
        const { x, y } = line.getPointAtLength(along);
        const hit = insides.find(([, it]) => it.x + 3 < x && x < it.x + it.width - 3 && it.y + 3 < y && y < it.y + it.height - 3);
        if (hit) found.push(`an edge crosses ${hit[0].textContent}`);
      }
    }
  }
  const controls = shown("header button, .menu > select, .options summary, .heading > *, .notices > *, #transport > *, #worklist > *, .bar > *");
  checkApart(controls);
  controls.forEach((it) => holds(box(document.body), box(it)) || found.push(`${it.textContent} is off the screen`));
  for (const part of shown("html, #card, #scroller")) {
    const isTooTall = part.id !== "scroller" && part.scrollHeight > part.clientHeight + 1;
    if (isTooTall || part.scrollWidth > part.clientWidth + 1) found.push(`${part.id || "the page"} overflows`);
  }
  return [...new Set(found)];
}
