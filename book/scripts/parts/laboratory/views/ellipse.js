// @ts-check
// The ignorants and the uninterested together: Theorem 2.5's ellipse, with the runs over it.
/** @import { Chart, Point } from "../chart.js" */
/** @import { Scene, View } from "./types.js" */
import { errorOf } from "../../../logic/laboratory/findings.js";
import { ellipseOf } from "../../../logic/laboratory/limit.js";
import { onTheEllipse } from "../../../logic/laboratory/sentences.js";
import { brief } from "../../../logic/laboratory/writing.js";
import { DASHED } from "../chart.js";
import { runsIn } from "../pile.js";

/** @type {View} */
export const ellipse = { title: "The ellipse", caption: onTheEllipse, draw, showsPile: true };

/**
 * @param {Chart} chart
 * @param {Scene} scene
 */
function draw(chart, { now, kept, pile, reach }) {
  const widest = Math.sqrt(Math.max(now.limit.cov.xx, kept?.limit.cov.xx ?? 0));
  const tallest = Math.sqrt(Math.max(now.limit.cov.uu, kept?.limit.cov.uu ?? 0));
  const across = reach("ellipse across", Math.max(3 * widest, 0.5));
  const up = reach("ellipse up", Math.max(3 * tallest, 1));
  chart.axes(
    { range: [-across, across], label: "ignorants, √N (X/N − x∞)" },
    { range: [-up, up], label: "uninterested" },
  );

  const errors = pile.map((ending) => errorOf(now, ending));
  const seen = errors.filter(([x, u]) => Math.abs(x) <= across && Math.abs(u) <= up);
  const outline = ellipseOf(now.limit.cov);
  chart.area(outline, "ignorants", 0.15);
  chart.dots(seen, "runs", 3, 0.7);
  chart.line(outline, "plain");

  if (now.model.delta === 1) {
    chart.label([0, up / 8], "With δ = 1, nobody is uninterested.", "plain", ["above"]);
  } else {
    chart.label(topOf(outline), "95%", "plain", ["above"], { isBold: true });
  }
  const unseen = pile.length - seen.length;
  const tally = unseen ? `${runsIn(pile)}, ${brief(unseen)} off the picture` : runsIn(pile);
  chart.label([-across, -up], tally, "runs", ["above right"]);
  if (kept) {
    const keptOutline = ellipseOf(kept.limit.cov);
    chart.line(keptOutline, "kept", DASHED);
    chart.label(keptOutline[0], "kept", "kept", ["right", "above"]);
  }
}

/** @param {Point[]} outline */
function topOf(outline) {
  return outline.reduce((best, point) => point[1] > best[1] ? point : best);
}
