// @ts-check
// A chart in SVG. Its methods take values on the axes. Every mark carries its own light colour, so
// a saved picture needs no style sheet. laboratory.css has the colours of the dark theme.
import { ticksBetween } from "../../logic/laboratory/scales.js";
import { brief } from "../../logic/laboratory/writing.js";

/** @typedef {[number, number]} Point */
/** @typedef {keyof typeof INKS} Ink */
/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */
/** @typedef {{ range: Point, label: string, ticks?: number[], write?: (tick: number) => string }} Axis */

// The book's colours for the four classes, a little darker so that words in them can be read.
const INKS = {
  ignorants: "#0072b2",
  spreaders: "#c05300",
  stiflers: "#007f5d",
  uninterested: "#966800",
  runs: "#c05300",
  kept: "#a23b86",
  plain: "#222222",
  faint: "#666666",
};
const TYPE = 14; // the size of the words
const LINE = 17;
const MARGINS = { left: 54, top: 10, right: 14, bottom: 44 };
const BARE = { left: 3, top: 3, right: 3, bottom: 3 };
export const DASHED = { "stroke-dasharray": "6 4" };
export const DOTTED = { "stroke-dasharray": "2 3", "stroke-width": 1.2 };

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @param {Ink} ink */
const inked = (ink) => ({ color: INKS[ink], "data-ink": ink });

export class Chart {
  /** @type {Box[]} where labels stand */
  #taken = [];
  /** @type {Point} */
  #across = [0, 1];
  /** @type {Point} */
  #up = [0, 1];

  /**
   * @param {number} width
   * @param {number} height
   * @param {{ isSmall?: boolean, above?: number }} options a small chart has no words
   */
  constructor(width, height, { isSmall = false, above = 0 } = {}) {
    const margins = isSmall ? BARE : MARGINS;
    this.isSmall = isSmall;
    this.height = height;
    this.box = {
      left: margins.left,
      top: margins.top + above,
      right: width - margins.right,
      bottom: height - margins.bottom,
    };
    this.svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, "font-size": TYPE });
    // An inner svg cuts off whatever leaves the axes.
    const { left, top, right, bottom } = this.box;
    const inside = { x: left, y: top, width: right - left, height: bottom - top + 1 };
    this.marks = shape("svg", { ...inside, viewBox: Object.values(inside).join(" ") });
    this.svg.append(this.marks);
  }

  get width() {
    return this.box.right - this.box.left;
  }

  /**
   * Where a point is on the page.
   * @param {Point} point
   * @returns {Point}
   */
  place([x, y]) {
    const { left, top, right, bottom } = this.box;
    const across = (x - this.#across[0]) / (this.#across[1] - this.#across[0]);
    const up = (y - this.#up[0]) / (this.#up[1] - this.#up[0]);
    return [left + (right - left) * withinReason(across), bottom - (bottom - top) * withinReason(up)];
  }

  /**
   * Call this first.
   * @param {Axis} across
   * @param {Axis} up
   */
  axes(across, up) {
    this.#across = across.range;
    this.#up = up.range;
    if (this.isSmall) return;
    const { left, top, right, bottom } = this.box;
    let lines = `M${left} ${top}V${bottom}H${right}`;
    for (const tick of across.ticks ?? ticksBetween(...across.range, this.width / 55)) {
      const [x] = this.place([tick, 0]);
      lines += `M${x} ${bottom}v4`;
      this.write([x, bottom + 18], (across.write ?? brief)(tick), "faint", { "font-size": 13 });
    }
    for (const tick of up.ticks ?? ticksBetween(...up.range, (bottom - top) / 36)) {
      const [, y] = this.place([0, tick]);
      lines += `M${left} ${y}h-4`;
      const look = { "text-anchor": "end", "font-size": 13 };
      this.write([left - 6, y + 4], (up.write ?? brief)(tick), "faint", look);
    }
    this.svg.append(shape("path", { d: lines, fill: "none", stroke: "currentColor", ...inked("faint") }));
    this.write([(left + right) / 2, this.height - 6], across.label, "plain");
    this.write([-(top + bottom) / 2, 12], up.label, "plain", { transform: "rotate(-90)" });
  }

  /**
   * @param {Point[]} points
   * @param {Ink} ink
   */
  line(points, ink, look = {}) {
    const usual = { fill: "none", stroke: "currentColor", "stroke-linejoin": "round" };
    const width = { "stroke-width": this.isSmall ? 1.2 : 2 };
    this.marks.append(shape("path", { d: this.#through(points), ...usual, ...width, ...inked(ink), ...look }));
  }

  /**
   * @param {Point[]} points round its edge
   * @param {Ink} ink
   * @param {number} opacity
   */
  area(points, ink, opacity) {
    const look = { fill: "currentColor", "fill-opacity": opacity };
    this.marks.append(shape("path", { d: this.#through(points), ...look, ...inked(ink) }));
  }

  /**
   * @param {Point[]} points
   * @param {Ink} ink
   * @param {number} size
   */
  dots(points, ink, size, opacity = 1) {
    const d = points.map((point) => `M${this.#written(point)}h0`).join("");
    const width = this.isSmall ? size / 2 : size;
    const look = { stroke: "currentColor", "stroke-linecap": "round", "stroke-width": width, opacity };
    this.marks.append(shape("path", { d, ...look, ...inked(ink) }));
  }

  /**
   * One large dot, which is whole even on an axis, and which no label may cover.
   * @param {Point} point
   * @param {Ink} ink
   * @param {number} size
   */
  mark(point, ink, size) {
    const [x, y] = this.place(point);
    const r = this.isSmall ? size / 4 : size / 2;
    this.svg.append(shape("circle", { cx: x, cy: y, r, fill: "currentColor", ...inked(ink) }));
    this.#taken.push({ left: x - 3, top: y - 3, right: x + 3, bottom: y + 3 });
  }

  /**
   * Name a curve where it lies. The words take the first of their sides on which they fit, and
   * move up or down if other words are there already.
   * @param {Point} point
   * @param {string} text which may have several lines
   * @param {Ink} ink
   * @param {string[]} sides such as "above" or "below right"
   */
  label(point, text, ink, sides, { isBold = false } = {}) {
    if (this.isSmall) return;
    const lines = text.split("\n");
    const longest = Math.max(...lines.map((line) => line.length));
    const size = { width: longest * TYPE * (isBold ? 0.58 : 0.52), height: lines.length * LINE };
    const beside = sides.map((side) => boxBeside(this.place(point), size, side));
    const inside = beside.filter((box) => box.left > this.box.left && box.right < this.box.right + 8);
    const first = inside.length ? inside : beside;
    const tries = [0, -1, 1, -2, 2, -3, 3, -4, 4].flatMap((steps) => {
      return first.map((box) => pushedInto(this.box, box, steps * LINE));
    });
    const box = tries.find((one) => !this.#taken.some((other) => overlap(one, other))) ?? tries[0];
    this.#taken.push(box);
    const halo = { stroke: "#ffffff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
    lines.forEach((line, k) => {
      const look = { ...halo, "font-weight": isBold ? 700 : 400, class: "rl-label" };
      this.write([(box.left + box.right) / 2, box.top + (k + 0.78) * LINE], line, ink, look);
    });
  }

  /**
   * Words at a place on the page.
   * @param {Point} place
   * @param {string} words
   * @param {Ink} ink
   */
  write([x, y], words, ink, look = {}) {
    const text = shape("text", { x, y, "text-anchor": "middle", fill: "currentColor", ...inked(ink), ...look });
    text.textContent = words;
    this.svg.append(text);
  }

  /** @param {Point[]} points */
  #through(points) {
    return points.length ? `M${points.map((point) => this.#written(point)).join("L")}` : "";
  }

  /** @param {Point} point */
  #written(point) {
    const [x, y] = this.place(point);
    return `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;
  }
}

/**
 * A browser cannot draw towards a point that is a billion screens away.
 * @param {number} share of an axis
 */
function withinReason(share) {
  return Math.min(Math.max(share, -50), 50);
}

/**
 * @param {Point} place
 * @param {{ width: number, height: number }} size
 * @param {string} side
 * @returns {Box}
 */
function boxBeside([x, y], { width, height }, side) {
  const gap = 8;
  let left = x - width / 2;
  let top = y - height / 2;
  if (side.includes("left")) left = x - gap - width;
  if (side.includes("right")) left = x + gap;
  if (side.includes("above")) top = y - gap / 2 - height;
  if (side.includes("below")) top = y + gap / 2;
  return { left, top, right: left + width, bottom: top + height };
}

/**
 * The box, moved down, and then as far as it must be to lie within the frame.
 * @param {Box} frame
 * @param {Box} box
 * @param {number} down
 * @returns {Box}
 */
function pushedInto(frame, box, down) {
  const width = box.right - box.left;
  const height = box.bottom - box.top;
  const left = Math.max(frame.left + 3, Math.min(box.left, frame.right + 8 - width));
  const top = Math.max(frame.top, Math.min(box.top + down, frame.bottom - 2 - height));
  return { left, top, right: left + width, bottom: top + height };
}

/**
 * @param {Box} one
 * @param {Box} other
 */
function overlap(one, other) {
  const sharesColumns = one.left < other.right && other.left < one.right;
  return sharesColumns && one.top < other.bottom - 1 && other.top < one.bottom - 1;
}
