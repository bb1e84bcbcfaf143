// @ts-check
// A map of x∞ over θ and δ/γ. The upright axis is the logarithm of δ/γ.
/** @import { Model } from "../../../logic/laboratory/model.js" */
/** @import { Chart, Point } from "../chart.js" */
/** @import { Scene, View } from "./types.js" */
import { EXAMPLES } from "../../../logic/laboratory/examples.js";
import { ratioThatLeaves } from "../../../logic/laboratory/fluid.js";
import { thetaOf } from "../../../logic/laboratory/model.js";
import { onTheMap } from "../../../logic/laboratory/sentences.js";
import { brief, percent } from "../../../logic/laboratory/writing.js";
import { DOTTED } from "../chart.js";

const [LEFT, RIGHT] = [-1.5, 2.5];
const [BOTTOM, TOP] = [Math.log10(0.05), Math.log10(20)];
const LEVELS = [0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8];
const THETAS = Array.from({ length: 41 }, (_, k) => LEFT + (RIGHT - LEFT) * k / 40);

/** @type {View} */
export const map = { title: "The map", caption: onTheMap, draw, showsPile: false };

/** @type {Point[][] | undefined} the same for every model, and so worked out once */
let contours;

/**
 * @param {number} level
 * @returns {Point[]}
 */
function contourOf(level) {
  return THETAS.map((theta) => [theta, Math.log10(ratioThatLeaves(level, theta))]);
}

/**
 * @param {Chart} chart
 * @param {Scene} scene
 */
function draw(chart, { now, kept }) {
  const ratios = [0.1, 0.3, 1, 3, 10];
  chart.axes(
    { range: [LEFT, RIGHT], label: "θ", ticks: [-1, 0, 1, 2] },
    { range: [BOTTOM, TOP], label: "δ/γ", ticks: ratios.map(Math.log10), write: (y) => brief(10 ** y) },
  );
  contours ??= LEVELS.map(contourOf);
  for (const contour of contours) {
    chart.area([[LEFT, BOTTOM], ...contour, [RIGHT, BOTTOM]], "ignorants", 0.07);
    chart.line(contour, "ignorants", { "stroke-width": 0.8 });
  }
  // Every model has γ + δθ > 0, so none lies above the curve δ/γ = −1/θ.
  const negative = [...THETAS.filter((theta) => theta < -0.01), -0.07, -0.05];
  /** @type {Point[]} */
  const edge = negative.map((theta) => [theta, Math.log10(-1 / theta)]);
  chart.area([...edge, [LEFT, TOP]], "faint", 0.18);
  for (const theta of [0, 1]) chart.line([[theta, BOTTOM], [theta, TOP]], "plain", DOTTED);

  const classics = placeOf(EXAMPLES.rho_model.model({ rho: 0 }));
  const hayes = placeOf(EXAMPLES.hayes.model({}));
  chart.mark(placeOf(now.model), "runs", 16);
  if (kept) chart.mark(placeOf(kept.model), "kept", 11);
  chart.mark(classics, "plain", 7);
  chart.mark(hayes, "plain", 7);

  const yours = `yours: ${percent(now.limit.ignorants)}${isOnTheMap(now.model) ? "" : ",\noff the map"}`;
  chart.label(placeOf(now.model), yours, "runs", ["above", "above right", "above left", "below"], { isBold: true });
  const theirNames = chart.width < 350 ? "classics" : "Maki–Thompson,\nDaley–Kendall";
  chart.label(classics, theirNames, "plain", ["below left", "left", "above left"]);
  chart.label(hayes, "Hayes", "plain", ["below right", "right"]);
  if (kept) chart.label(placeOf(kept.model), "kept", "kept", ["below right", "left"]);
  chart.label([0.5, BOTTOM], "the paper’s\nrange", "plain", ["above"]);
  chart.label([LEFT, TOP], "impossible", "faint", ["below right"]);
  contours.forEach((contour, k) => {
    const last = /** @type {Point} */ (contour.findLast(([, y]) => y < TOP - 0.08));
    chart.label(last, `${brief(100 * LEVELS[k])}%`, "ignorants", ["left"]);
  });
}

/** @param {Model} model */
function isOnTheMap(model) {
  const [x, y] = placeOf(model);
  return x === thetaOf(model) && y === Math.log10(model.delta / model.gamma);
}

/**
 * A model that is off the map stands at the nearest edge.
 * @param {Model} model
 * @returns {Point}
 */
function placeOf(model) {
  const x = thetaOf(model);
  const y = Math.log10(model.delta / model.gamma);
  return [Math.min(Math.max(x, LEFT), RIGHT), Math.min(Math.max(y, BOTTOM), TOP)];
}
