// @ts-check
// The exact law, its bell and the pile of runs, on whichever axis a view has chosen.
/** @import { Findings } from "../../../logic/laboratory/findings.js" */
/** @import { Chart, Point } from "../chart.js" */
/** @import { Scene } from "./types.js" */
import { bellHeight } from "../../../logic/laboratory/limit.js";
import { stairsOf } from "../../../logic/laboratory/scales.js";
import { DASHED } from "../chart.js";
import { FULL_PILE, runsIn } from "../pile.js";

const NAME_WIDTH = 70; // pixels

/**
 * An axis has the count `origin` at 0, and `unit` people to each 1. Heights are densities.
 * @typedef {(findings: Findings) => { origin: number, unit: number }} Measure
 */

/**
 * The greatest height that a law needs. A bell may be cut off where it is far too tall to fit it.
 * @param {Findings} findings
 * @param {Measure} measure
 */
export function tallest(findings, measure) {
  const { n, limit, likeliest } = findings;
  const bell = bellHeight(0, n * limit.cov.xx);
  return measure(findings).unit * Math.max(likeliest, Math.min(bell, 1.3 * likeliest));
}

/**
 * @param {Chart} chart
 * @param {Scene} scene
 * @param {Measure} measure
 */
export function drawLaws(chart, { now, kept, pile }, measure) {
  const { n, limit, law } = now;
  const centre = n * limit.ignorants;
  const sd = Math.sqrt(n * limit.cov.xx);
  const onAxes = converter(now, measure);
  /** @param {number} count */
  const bellAt = (count) => onAxes([count, bellHeight(count - centre, sd ** 2)]);

  chart.area(stairsOf(law, peopleIn(1, chart, now, measure)).map(onAxes), "ignorants", 0.42);

  // The pile is on the scale of the law, which it fills once all the runs are in.
  const tally = new Float64Array(n + 1);
  for (const { ignorants } of pile) tally[ignorants] += 1 / FULL_PILE;
  const width = Math.max(peopleIn(3, chart, now, measure), Math.round(Math.min(sd, n / 10) / 4));
  if (pile.length) chart.line(stairsOf(tally, width).map(onAxes), "runs", { "stroke-width": 1.3 });

  const bell = Array.from({ length: 121 }, (_, k) => bellAt(centre + sd * (k - 60) / 15));
  chart.line(bell, "plain");

  if (kept) {
    const outline = stairsOf(kept.law, peopleIn(1, chart, kept, measure));
    chart.line(smoothed(outline, kept).map(converter(kept, measure)), "kept", DASHED);
  }
}

/**
 * The names stand down the flank of the hump that has more room, and beyond a kept hump if that
 * would run through them.
 * @param {Chart} chart
 * @param {Scene} scene
 * @param {Measure} measure
 */
export function nameLaws(chart, { now, kept, pile }, measure) {
  /** @type {(findings: Findings, sds: number) => number} */
  const flank = (findings, sds) => {
    const { n, limit } = findings;
    const count = n * limit.ignorants + sds * Math.sqrt(n * limit.cov.xx);
    return converter(findings, measure)([count, 0])[0];
  };
  /** @param {number} x */
  const pixel = (x) => chart.place([x, 0])[0];
  const isOnLeft = pixel(flank(now, 0)) > chart.box.left + 0.55 * chart.width;
  const [outwards, side, otherSide] = isOnLeft ? [-1, "left", "right"] : [1, "right", "left"];
  /** @type {(x: number, from: number) => number} */
  const pixelsBeyond = (x, from) => outwards * (pixel(x) - pixel(from));

  const isInTheWay = kept !== undefined &&
    pixelsBeyond(flank(kept, 0), flank(now, 0)) > 1 &&
    pixelsBeyond(flank(kept, -2 * outwards), flank(now, 2 * outwards)) < NAME_WIDTH;
  const outermost = isInTheWay ? kept : now;
  const peak = tallest(now, measure);
  chart.label([flank(outermost, 1.2 * outwards), 0.68 * peak], "the bell", "plain", [side]);
  chart.label([flank(outermost, 1.6 * outwards), 0.45 * peak], "exact law", "ignorants", [side]);
  chart.label([flank(outermost, 2.1 * outwards), 0.22 * peak], runsIn(pile), "runs", [side]);
  if (!kept) return;
  const height = 0.92 * tallest(kept, measure);
  if (isInTheWay) chart.label([flank(kept, 0.5 * outwards), height], "kept", "kept", [side]);
  else chart.label([flank(kept, -0.6 * outwards), height], "kept", "kept", [otherSide]);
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
 * How many counts it takes to fill so many pixels.
 * @param {number} pixels
 * @param {Chart} chart
 * @param {Findings} findings
 * @param {Measure} measure
 */
function peopleIn(pixels, chart, findings, measure) {
  const perPerson = chart.place([1 / measure(findings).unit, 0])[0] - chart.place([0, 0])[0];
  return Math.max(1, Math.round(pixels / perPerson));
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
