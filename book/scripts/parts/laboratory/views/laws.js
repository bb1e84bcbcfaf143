// @ts-check
// The exact law, its bell and the pile of runs, on whichever axis a view has chosen.
/** @import { Findings } from "../../../logic/laboratory/findings.js" */
/** @import { Chart, Point } from "../chart.js" */
/** @import { Spot } from "../labels.js" */
/** @import { Scene } from "./types.js" */
import { bellHeight } from "../../../logic/laboratory/limit.js";
import { stairsOf } from "../../../logic/laboratory/scales.js";
import { DASHED } from "../chart.js";
import { FULL_PILE, runsIn } from "../pile.js";

/** @typedef {{ exact: Point[], bell: Point[], kept?: Point[] }} Curves */

/**
 * An axis has the count `origin` at 0, and `unit` people to each 1. Heights are densities.
 * A `bar` gathers at least so many counts.
 * @typedef {(findings: Findings) => { origin: number, unit: number, bar: number }} Measure
 */

/**
 * The greatest height that a law needs. A bell may be cut off where it is far too tall to fit it.
 * @param {Findings} findings
 * @param {Measure} measure
 */
export function tallest(findings, measure) {
  const { n, limit, law } = findings;
  const { unit, bar } = measure(findings);
  const likeliest = Math.max(...stairsOf(law, bar).map(([, chance]) => chance));
  const bell = bellHeight(0, n * limit.cov.xx);
  return unit * Math.max(likeliest, Math.min(bell, 1.3 * likeliest));
}

/**
 * It returns the curves, to be named once the view has named what matters more.
 * @param {Chart} chart
 * @param {Scene} scene
 * @param {Measure} measure
 * @returns {Curves}
 */
export function drawLaws(chart, { now, kept, pile }, measure) {
  const { n, limit, law } = now;
  const centre = n * limit.ignorants;
  const sd = Math.sqrt(n * limit.cov.xx);
  const onAxes = converter(now, measure);
  /** @param {number} count */
  const bellAt = (count) => onAxes([count, bellHeight(count - centre, sd ** 2)]);

  const exact = stairsOf(law, peopleIn(1, chart, now, measure)).map(onAxes);
  chart.area(exact, "ignorants", 0.42);
  chart.keepClear(exact);

  // The pile is on the scale of the law, which it fills once all the runs are in.
  const tally = new Float64Array(n + 1);
  for (const { ignorants } of pile) tally[ignorants] += 1 / FULL_PILE;
  const width = Math.max(peopleIn(3, chart, now, measure), Math.round(Math.min(sd, n / 10) / 4));
  if (pile.length) chart.line(stairsOf(tally, width).map(onAxes), "runs", { "stroke-width": 1.3 });

  const bell = Array.from({ length: 121 }, (_, k) => bellAt(centre + sd * (k - 60) / 15));
  chart.line(bell, "plain");
  if (!kept) return { exact, bell };

  const stairs = stairsOf(kept.law, peopleIn(1, chart, kept, measure));
  const outline = smoothed(stairs, kept).map(converter(kept, measure));
  chart.line(outline, "kept", DASHED);
  return { exact, bell, kept: outline };
}

/**
 * Each name has its own height on the flank of its curve, since the curves often coincide.
 * @param {Chart} chart
 * @param {Curves} curves
 * @param {Scene["pile"]} pile
 */
export function nameLaws(chart, { exact, bell, kept }, pile) {
  if (kept) chart.name(spotsOn(chart, kept, 0.85, ["left", "right"]), "kept", "kept");
  chart.name(spotsOn(chart, bell, 0.68), "the bell", "plain");
  chart.name(spotsOn(chart, exact, 0.45), "exact law", "ignorants");
  chart.name(spotsOn(chart, exact, 0.22), runsIn(pile), "runs");
}

/**
 * Beside the hump of a curve, at this share of its height. Failing that, over the curve anywhere.
 * @param {Chart} chart
 * @param {Point[]} curve
 * @param {number} share
 * @returns {Spot[]}
 */
function spotsOn(chart, curve, share, sides = ["right", "left"]) {
  const seen = curve.filter((point) => chart.shows(point));
  const peak = seen.reduce((best, point) => point[1] > best[1] ? point : best, seen[0] ?? curve[0]);
  const height = share * peak[1];
  const top = curve.indexOf(peak);
  const isBelow = (/** @type {Point} */ point) => point[1] < height;
  /** @type {Record<string, Point>} */
  const flanks = {
    right: curve.slice(top).find(isBelow) ?? peak,
    left: curve.slice(0, top).findLast(isBelow) ?? peak,
  };
  /** @type {Spot[]} */
  const beside = sides.map((side) => ({ point: [flanks[side][0], height], side: `above ${side}` }));
  const few = seen.filter((_, k) => k % Math.ceil(seen.length / 8) === 0);
  const over = few.filter((point) => !isBelow(point)).map((point) => ({ point, side: "above" }));
  return [...beside, ...over];
}

/**
 * From a count and its chance to a point on the axes.
 * @param {Findings} findings
 * @param {Measure} measure
 * @returns {(point: Point) => Point}
 */
function converter(findings, measure) {
  const { origin, unit } = measure(findings);
  return ([count, chance]) => [(count - origin) / unit, chance * unit];
}

/**
 * How many counts it takes to fill so many pixels, and at least one bar.
 * @param {number} pixels
 * @param {Chart} chart
 * @param {Findings} findings
 * @param {Measure} measure
 */
function peopleIn(pixels, chart, findings, measure) {
  const { unit, bar } = measure(findings);
  const perPerson = chart.place([1 / unit, 0])[0] - chart.place([0, 0])[0];
  return Math.max(bar, Math.round(pixels / perPerson));
}

/**
 * Dashes would be lost on small stairs, so in all but a small crowd we join their middles.
 * @param {Point[]} stairs
 * @param {Findings} findings
 * @returns {Point[]}
 */
function smoothed(stairs, { n, limit }) {
  if (n * limit.cov.xx < 6) return stairs;
  /** @type {Point[]} */
  const middles = [];
  for (let k = 1; k < stairs.length - 1; k += 2) {
    const [[from, height], [to]] = [stairs[k], stairs[k + 1]];
    if (height === 0) middles.push([from, 0], [to, 0]);
    else middles.push([(from + to) / 2, height]);
  }
  return middles;
}
