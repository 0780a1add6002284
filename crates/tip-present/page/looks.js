// The theme and the zoom.

const ZOOMS = [0.6, 0.7, 0.85, 1, 1.15, 1.3, 1.5, 1.75, 2];

export class Looks {
  zoom = 1;
  #system = matchMedia("(prefers-color-scheme: dark)");
  #onZoom;

  /** @param {() => void} onZoom */
  constructor(onZoom) {
    this.#onZoom = onZoom;
    this.#system.addEventListener("change", () => this.#setDark(this.#system.matches));
    this.#setDark(this.#system.matches);
  }

  toggleTheme() {
    this.#setDark(document.documentElement.dataset.theme !== "dark");
  }

  /** @param {-1 | 0 | 1} direction 0 goes back to the usual size. */
  changeZoom(direction) {
    this.zoom = direction === 0 ? 1 : (ZOOMS[ZOOMS.indexOf(this.zoom) + direction] ?? this.zoom);
    document.documentElement.style.setProperty("--zoom", `${this.zoom}`);
    this.#onZoom();
  }

  /** @param {boolean} isDark */
  #setDark(isDark) {
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
  }
}
