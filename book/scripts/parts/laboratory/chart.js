// @ts-check
// A chart in SVG. Its methods take values on the axes. Every mark carries its own light colour, so
// a saved picture needs no style sheet. laboratory.css has the colours of the dark theme.
/** @import { Box, Spot } from "./labels.js" */
import { ticksBetween } from "../../logic/laboratory/scales.js";
import { brief } from "../../logic/laboratory/writing.js";
import { LINE, piecesOf, roomFor } from "./labels.js";
import { shape } from "./svg.js";

/** @typedef {[number, number]} Point */
/** @typedef {keyof typeof INKS} Ink */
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
const THIN = 1.5; // a line no wider than this may pass behind a label
const MARGINS = { left: 54, top: 10, right: 14, bottom: 44 };
const TICK_LETTERS = 4; // fit in the left margin, which grows for a longer tick
const DIGIT = 9; // the width of one, at most
const BARE = { left: 3, top: 3, right: 3, bottom: 3 };
export const DASHED = { "stroke-dasharray": "6 4" };
export const DOTTED = { "stroke-dasharray": "2 3", "stroke-width": 1.2 };

/** @param {Ink} ink */
const inked = (ink) => ({ color: INKS[ink], "data-ink": ink });

export class Chart {
  /** @type {Box[]} where labels stand */
  #taken = [];
  /** @type {Box[]} where labels should not stand */
  #curves = [];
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
    this.marks = shape("svg", {}); // an inner svg cuts off whatever leaves the axes
    this.svg.children.push(this.marks);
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

  /** @param {Point} point */
  shows([x]) {
    return this.#across[0] <= x && x <= this.#across[1];
  }

  /**
   * Call this first.
   * @param {Axis} across
   * @param {Axis} up
   */
  axes(across, up) {
    this.#across = across.range;
    this.#up = up.range;
    const roomForTicks = (this.box.bottom - this.box.top) / 36;
    const upTicks = this.isSmall ? [] : up.ticks ?? ticksBetween(...up.range, roomForTicks);
    const upWords = upTicks.map((tick) => (up.write ?? brief)(tick));
    const longest = Math.max(TICK_LETTERS, ...upWords.map((words) => words.length));
    this.box.left += DIGIT * (longest - TICK_LETTERS);

    const { left, top, right, bottom } = this.box;
    const inside = { x: left, y: top, width: right - left, height: bottom - top + 1 };
    this.marks.attributes = { ...inside, viewBox: Object.values(inside).join(" ") };
    if (this.isSmall) return;
    let lines = `M${left} ${top}V${bottom}H${right}`;
    for (const tick of across.ticks ?? ticksBetween(...across.range, this.width / 55)) {
      const [x] = this.place([tick, 0]);
      lines += `M${x} ${bottom}v4`;
      this.write([x, bottom + 18], (across.write ?? brief)(tick), "faint", { "font-size": 13 });
    }
    for (const [k, tick] of upTicks.entries()) {
      const [, y] = this.place([0, tick]);
      lines += `M${left} ${y}h-4`;
      const look = { "text-anchor": "end", "font-size": 13 };
      this.write([left - 6, y + 4], upWords[k], "faint", look);
    }
    this.svg.children.push(shape("path", { d: lines, fill: "none", stroke: "currentColor", ...inked("faint") }));
    this.write([(left + right) / 2, this.height - 6], across.label, "plain");
    this.write([-(top + bottom) / 2, 12], up.label, "plain", { transform: "rotate(-90)" });
  }

  /**
   * @param {Point[]} points
   * @param {Ink} ink
   */
  line(points, ink, look = {}) {
    const usual = { fill: "none", stroke: "currentColor", "stroke-linejoin": "round" };
    const stroke = { ...usual, "stroke-width": this.isSmall ? 1.2 : 2, ...inked(ink), ...look };
    this.marks.children.push(shape("path", { d: this.#through(points), ...stroke }));
    if (stroke["stroke-width"] > THIN) this.keepClear(points);
  }

  /**
   * Let later labels stand clear of this curve.
   * @param {Point[]} points
   */
  keepClear(points) {
    if (this.isSmall) return;
    this.#curves.push(...piecesOf(thinned(points.map((point) => this.place(point)))));
  }

  /**
   * @param {Point[]} points round its edge
   * @param {Ink} ink
   * @param {number} opacity
   */
  area(points, ink, opacity) {
    const look = { fill: "currentColor", "fill-opacity": opacity };
    this.marks.children.push(shape("path", { d: this.#through(points), ...look, ...inked(ink) }));
  }

  /**
   * @param {Point[]} points
   * @param {Ink} ink
   * @param {number} size
   */
  dots(points, ink, size, opacity = 1) {
    const d = points.map((point) => `M${written(this.place(point))}h0`).join("");
    const width = this.isSmall ? size / 2 : size;
    const look = { stroke: "currentColor", "stroke-linecap": "round", "stroke-width": width, opacity };
    this.marks.children.push(shape("path", { d, ...look, ...inked(ink) }));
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
    this.svg.children.push(shape("circle", { cx: x, cy: y, r, fill: "currentColor", ...inked(ink) }));
    this.#taken.push({ left: x - 3, top: y - 3, right: x + 3, bottom: y + 3 });
  }

  /**
   * Name one point.
   * @param {Point} point
   * @param {string} text
   * @param {Ink} ink
   * @param {string[]} sides
   */
  label(point, text, ink, sides, { isBold = false } = {}) {
    this.name(sides.map((side) => ({ point, side })), text, ink, { isBold });
  }

  /**
   * Name a curve at the first of these spots that has room.
   * @param {Spot[]} spots
   * @param {string} text which may have several lines
   * @param {Ink} ink
   */
  name(spots, text, ink, { isBold = false } = {}) {
    if (this.isSmall) return;
    const lines = text.split("\n");
    const longest = Math.max(...lines.map((line) => line.length));
    const size = { width: longest * TYPE * (isBold ? 0.64 : 0.56), height: lines.length * LINE };
    const onThePage = spots.map(({ point, side }) => ({ point: this.place(point), side }));
    const box = roomFor(size, onThePage, { frame: this.box, taken: this.#taken, curves: this.#curves });
    if (!box) return;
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
    const usual = { x, y, "text-anchor": "middle", fill: "currentColor" };
    this.svg.children.push(shape("text", { ...usual, ...inked(ink), ...look }, words));
  }

  /** @param {Point[]} points */
  #through(points) {
    const places = thinned(points.map((point) => this.place(point)));
    return `M${places.map(written).join("L")}`;
  }
}

/** @type {(one: Point, other: Point) => boolean} */
const isClose = (one, other) => Math.abs(one[0] - other[0]) < 1.5 && Math.abs(one[1] - other[1]) < 1.5;

/** @param {Point} place */
function written([x, y]) {
  return `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;
}

/**
 * Most points of a curve are too close to their neighbours to be seen.
 * @param {Point[]} places
 */
function thinned(places) {
  const kept = [places[0]];
  for (let k = 1; k < places.length - 1; k++) {
    const addsNothing = isClose(places[k], kept[kept.length - 1]) && isClose(places[k], places[k + 1]);
    if (!addsNothing) kept.push(places[k]);
  }
  return [...kept, places[places.length - 1]];
}

/**
 * A browser cannot draw towards a point that is a billion screens away.
 * @param {number} share of an axis
 */
function withinReason(share) {
  return Math.min(Math.max(share, -50), 50);
}
