// @ts-check
// What the laboratory says in words.
/** @import { Findings } from "./findings.js" */
import { chanceThat } from "./exact.js";
import { peakTime, sharesAt } from "./fluid.js";
import { meetsHypothesis, thetaOf } from "./model.js";
import { brief, odds, percent } from "./writing.js";

/** @param {Findings} findings */
export function headline({ n, limit, mean, sd }) {
  const inTheLimit = `In a huge crowd, ${percent(limit.ignorants)} never hear.`;
  if (mean < 0.01) return `${inTheLimit}\nAmong ${brief(n)}, it is rare for anybody to be missed.`;
  const figures = mean < 1000 ? 3 : 4;
  return `${inTheLimit}\nAmong ${brief(n)}: ${brief(mean, figures)} on average, ` +
    `give or take ${brief(sd, 2)}.`;
}

/** @param {Findings} findings */
export function onTheHypothesis({ model }) {
  if (meetsHypothesis(model)) return "";
  return `θ = ${thetaInFull(thetaOf(model))} is outside the paper’s hypothesis, 0 ≤ θ ≤ 1. ` +
    "Here the limits rest on this book’s own proofs, which are unrefereed.";
}

/**
 * A θ that is just above 1 must not be written as 1.
 * @param {number} theta
 */
function thetaInFull(theta) {
  return brief(theta, 3) === "1" ? brief(theta, 15) : brief(theta, 3);
}

/** @param {Findings} findings */
export function onTheEnding({ diesEarly }) {
  return "The exact law gives each ending’s chance. In the grey, the first spreaders stopped too soon " +
    `and the rumour died early, a risk of ${odds(diesEarly)} that Theorem 2.5’s bell leaves out.`;
}

/** @param {Findings} findings */
export function onTheBell({ n, limit, law }) {
  const reach = 1.96 * Math.sqrt(n * limit.cov.xx);
  const held = chanceThat(law, (count) => Math.abs(count - n * limit.ignorants) <= reach);
  const fit = "The ending again, centred on the limit and magnified by √N. " +
    `The range that holds 95% of the bell holds ${percent(held)} of the exact law.`;
  return law[0] < 0.001 ? fit : `${fit} Everybody hears with a chance of ${odds(law[0])}.`;
}

/** @param {Findings} findings */
export function onTheCourse({ model, limit }) {
  const peak = sharesAt(model, peakTime(model)).spreaders;
  return "Thick curves are the limit for a huge crowd, and thin ones are three rumours. " +
    `The spreaders peak at ${percent(peak)} of the crowd, and when they run out, ` +
    `${percent(limit.ignorants)} are still ignorant.`;
}

/** @param {Findings} findings */
export function onTheEllipse({ model, limit: { cov } }) {
  if (model.delta === 1) {
    return "Every listener passes this rumour on, so nobody is uninterested, and there is no " +
      "ellipse. It appears when δ is below 1.";
  }
  const correlation = cov.xu / Math.sqrt(cov.xx) / Math.sqrt(cov.uu);
  return "Each dot is one rumour: its ignorants and its uninterested, measured from their limits " +
    "and magnified by √N. In a huge crowd the ellipse holds 95% of them, and the correlation is " +
    `${correlation.toFixed(2).replace("-", "−")}.`;
}

/** @param {Findings} findings */
export function onTheMap({ model }) {
  return "The share who never hear depends on θ and δ/γ alone, so one map holds every model, " +
    "and along each curve the share is the same. " +
    `Yours has θ = ${thetaInFull(thetaOf(model))} and δ/γ = ${brief(model.delta / model.gamma, 3)}.`;
}
