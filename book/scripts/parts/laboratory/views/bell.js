// @ts-check
// The ending close up, on the axis of Theorem 2.5.
/** @import { Findings } from "../../../logic/laboratory/findings.js" */
/** @import { Chart } from "../chart.js" */
/** @import { Measure } from "./laws.js" */
/** @import { Scene, View } from "./types.js" */
import { onTheBell } from "../../../logic/laboratory/sentences.js";
import { brief } from "../../../logic/laboratory/writing.js";
import { drawLaws, nameLaws, tallest } from "./laws.js";

/** @type {Measure} */
const magnified = ({ n, limit }) => ({ origin: n * limit.ignorants, unit: Math.sqrt(n), bar: 1 });

/** @type {View} */
export const bell = { title: "Close up", caption: onTheBell, draw, showsPile: true };

/**
 * The whole bell, and at least a few people to each side.
 * @param {Findings} findings
 */
function halfWidth({ n, limit }) {
  return Math.max(3.2 * Math.sqrt(limit.cov.xx), 3 / Math.sqrt(n));
}

/**
 * @param {Chart} chart
 * @param {Scene} scene
 */
function draw(chart, scene) {
  const { now, kept = now, reach } = scene;
  const peak = tallest(now, magnified);
  const half = reach("bell across", Math.max(halfWidth(now), halfWidth(kept)));
  const top = reach("bell up", 1.12 * Math.max(peak, tallest(kept, magnified)));
  chart.axes(
    { range: [-half, half], label: "distance from the limit, √N (X/N − x∞)" },
    { range: [0, top], label: "how likely (density)" },
  );
  const curves = drawLaws(chart, scene, magnified);
  chart.label([0, 1.03 * peak], `σ² = ${brief(now.limit.cov.xx, 3)}`, "plain", ["above", "above right", "above left"], { isBold: true });
  nameLaws(chart, curves, scene.pile);
}
