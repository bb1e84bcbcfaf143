// @ts-check
// How the rumour ends, on an axis that runs from nobody to everybody.
/** @import { Chart, Point } from "../chart.js" */
/** @import { Measure } from "./laws.js" */
/** @import { Scene, View } from "./types.js" */
import { onTheEnding } from "../../../logic/laboratory/sentences.js";
import { brief, odds } from "../../../logic/laboratory/writing.js";
import { DOTTED } from "../chart.js";
import { drawLaws, nameLaws, tallest } from "./laws.js";

const MOST_DOTS = 60; // more early deaths than this can be seen in the pile itself
const DOT = 7; // pixels
const NEEDLE = 0.0005; // a share with a smaller standard deviation has a hump under a pixel wide

/**
 * A needle is gathered into bars of 1%.
 * @type {Measure}
 */
function asAShare({ n, limit }) {
  const isANeedle = Math.sqrt(limit.cov.xx / n) < NEEDLE;
  return { origin: 0, unit: n, bar: isANeedle ? Math.ceil(n / 100) : 1 };
}

/** @type {View} */
export const ending = { title: "The ending", caption: onTheEnding, draw, showsPile: true };

/**
 * @param {Chart} chart
 * @param {Scene} scene
 */
function draw(chart, scene) {
  const { now, kept = now, reach } = scene;
  const peak = tallest(now, asAShare);
  const top = reach("ending", 1.12 * Math.max(peak, tallest(kept, asAShare)));
  chart.axes(
    { range: [-0.02, 1.02], label: "share who never hear, X/N", write: (x) => `${brief(100 * x)}%` },
    { range: [0, top], label: "how likely (density)" },
  );
  const from = now.cutoff / now.n;
  chart.area([[from, 0], [from, top], [1.02, top], [1.02, 0]], "faint", 0.08);
  const curves = drawLaws(chart, scene, asAShare);

  const x = now.limit.ignorants;
  chart.line([[x, 0], [x, 1.03 * peak]], "plain", DOTTED);
  chart.label([x, 1.03 * peak], `x∞ = ${brief(x, 3)}`, "plain", ["above", "above right", "above left"], { isBold: true });
  markEarlyDeaths(chart, scene, top);
  nameLaws(chart, curves, scene.pile);
}

/**
 * Each is too rare to show on the scale of the hump, and so gets a dot of its own.
 * @param {Chart} chart
 * @param {Scene} scene
 * @param {number} top
 */
function markEarlyDeaths(chart, { now, pile }, top) {
  const deaths = pile.filter(({ ignorants }) => ignorants >= now.cutoff);
  const across = DOT / chart.width;
  const up = top * DOT / (chart.box.bottom - chart.box.top);
  const stacked = new Map();
  /** @type {Point[]} */
  const dots = deaths.map(({ ignorants }) => {
    const column = Math.round(ignorants / now.n / across);
    stacked.set(column, (stacked.get(column) ?? 0) + 1);
    return [column * across, (stacked.get(column) - 0.4) * up];
  });
  const hasDots = dots.length > 0 && dots.length <= MOST_DOTS && !chart.isSmall;
  if (hasDots) chart.dots(dots, "runs", DOT - 1);

  const tally = `${odds(now.diesEarly)}\n(${brief(deaths.length)} of the runs${hasDots ? ",\na dot each" : ""})`;
  const humpIsOnTheLeft = now.limit.ignorants < 0.5;
  if (humpIsOnTheLeft) chart.label([0.99, top], `dies early:\n${tally}`, "faint", ["below left"]);
  else chart.label([0, top], `grey, dies early:\n${tally}`, "faint", ["below right"]);
}
