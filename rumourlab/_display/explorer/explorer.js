// @ts-check
// Show the frame that belongs to the sliders' position. rumourlab/_display/web.py has the markup.
/** @import { Frame } from "./frame.js" */
import { latestOnly, NO_PYTHON, showFrame } from "./frame.js";

/**
 * @typedef {object} Data
 * @property {string[][]} texts for each slider, the words for each of its places
 * @property {string[]} [images] if the frames were drawn in advance
 * @property {Record<string, Omit<Frame, "images"> & { images: number[] }>} [frames] by position
 */

/**
 * Without `draw`, the frames are those that the build drew in advance.
 * @param {Element} explorer
 * @param {(position: number[]) => Promise<Frame | undefined>} [draw]
 */
export function connectExplorer(explorer, draw) {
  const { texts, images = [], frames = {} } = dataOf(explorer);
  const sliders = slidersOf(explorer);
  const position = () => sliders.map((slider) => slider.valueAsNumber);

  function lookUp() {
    const frame = frames[position().join(",")];
    showFrame(explorer, { ...frame, images: frame.images.map((i) => images[i]) });
  }
  const redraw = draw
    ? latestOnly(async () => showFrame(explorer, await draw(position()) ?? NO_PYTHON))
    : lookUp;

  // Frames are fetched once the reader reaches for a slider, and not with the page.
  /** @type {HTMLImageElement[] | undefined} */
  let fetched;
  function fetchFrames() {
    const source = explorer.querySelector("source");
    const isWide = source && matchMedia(source.media).matches;
    const needed = isWide ? Object.values(frames).map(({ wide }) => wide) : images;
    fetched ??= needed.map((src) => Object.assign(new Image(), { src }));
  }

  sliders.forEach((slider, i) => {
    slider.addEventListener("pointerenter", fetchFrames);
    slider.addEventListener("focus", fetchFrames);
    slider.addEventListener("input", () => {
      const text = texts[i][slider.valueAsNumber];
      slider.setAttribute("aria-valuetext", text);
      slider.nextElementSibling?.replaceChildren(text);
      redraw();
    });
    slider.disabled = false; // without this script a slider must not move
  });
  sayHowToGetTheRest(explorer);
}

/**
 * The markup sends the reader to Jupyter, but a cell of the book has a nearer way.
 * @param {Element} explorer
 */
function sayHowToGetTheRest(explorer) {
  const cell = explorer.closest(".cell");
  if (cell) explorer.querySelector(".rl-the-rest span")?.replaceChildren(wayToRun(cell));
}

/** @param {Element} cell */
function wayToRun(cell) {
  if (cell.querySelector("details button[name=run]")) return "show the code above and press Run";
  if (cell.querySelector("button[name=run]")) return "press Run, above";
  return "open this page as a notebook";
}

/**
 * Move each slider that is named to the place that has those words, as in "N=2", or else to the
 * nearest number.
 * @param {Element} explorer already connected
 * @param {URLSearchParams} settings
 */
export function setSliders(explorer, settings) {
  const { texts } = dataOf(explorer);
  slidersOf(explorer).forEach((slider, i) => {
    const words = settings.get(slider.getAttribute("aria-label") ?? "");
    if (words === null) return;
    const place = texts[i].includes(words) ? texts[i].indexOf(words) : nearest(texts[i], words);
    if (place < 0) return;
    slider.valueAsNumber = place;
    slider.dispatchEvent(new Event("input"));
  });
}

/**
 * The place of the nearest number, or -1 if there are no numbers to compare.
 * @param {string[]} texts
 * @param {string} words
 */
function nearest(texts, words) {
  const gaps = texts.map((text) => Math.abs(numberIn(text) - numberIn(words)));
  const least = gaps.filter(Number.isFinite).reduce((a, b) => Math.min(a, b), Infinity);
  return Number.isFinite(least) ? gaps.indexOf(least) : -1;
}

/** @param {string} text such as "1,000" */
function numberIn(text) {
  return text.trim() ? Number(text.replaceAll(",", "")) : NaN;
}

/**
 * @param {Element} explorer
 * @returns {Data}
 */
function dataOf(explorer) {
  return JSON.parse(explorer.querySelector("script")?.textContent ?? "");
}

/** @param {Element} explorer */
function slidersOf(explorer) {
  return /** @type {HTMLInputElement[]} */ ([...explorer.querySelectorAll(".rl-sliders input")]);
}
