// @ts-check
// The paper's Theorems 2.4 and 2.5, by the route of rumourlab.limit.
/** @import { Model } from "./model.js" */
import { convolve, endTime, sharesAt } from "./fluid.js";
import { JUMPS, Refusal, thetaOf, weights } from "./model.js";
import { nodesUpTo } from "./quadrature.js";

/**
 * @typedef {object} Limit
 * @property {number} ignorants x∞
 * @property {number} uninterested u∞
 * @property {number} stoppingTime τ∞
 * @property {{ xx: number, xu: number, uu: number }} cov the entries of Σ
 */

const TOO_EXTREME = "These values are too large or too small for an accurate answer.";

/**
 * @param {Model} model
 * @returns {Limit}
 */
export function limitOf(model) {
  const { lam, delta, gamma, theta1, theta2 } = model;
  const isInRange = Math.min(lam, delta, gamma) >= 1e-30 && Math.max(lam, gamma, theta1, theta2) <= 1e30;
  if (!isInRange) throw new Refusal(TOO_EXTREME);

  const end = endTime(model);
  const x = Math.exp(-end);
  const heard = -Math.expm1(-end);
  const fall = gamma * heard - delta * x; // how fast the spreaders run out
  const cov = covariance(model, end, x / fall);
  const isAccurate = fall >= 1e-5 * gamma * heard && Number.isFinite(cov.xx + cov.uu);
  if (!isAccurate) throw new Refusal(TOO_EXTREME);
  return { ignorants: x, uninterested: (1 - delta) * heard, stoppingTime: end / lam, cov };
}

/**
 * Σ, by quadrature of the paper's (3.5). Each jump, at each time, adds its rate times the
 * square of what it does to the ending.
 * @param {Model} model
 * @param {number} end
 * @param {number} told the paper's A: how many more each spare spreader tells at the end
 */
function covariance(model, end, told) {
  const { delta, gamma } = model;
  const theta = thetaOf(model);
  const cov = { xx: 0, xu: 0, uu: 0 };
  for (const { time, left, weight } of nodesUpTo(end, 1 + Math.abs(theta))) {
    const { ignorants, spreaders, silent } = sharesAt(model, time);
    const rates = weights(model, ignorants, spreaders, silent);
    JUMPS.forEach(([dx, du, dy], kind) => {
      // What the jump has become by the end, in each class.
      const x = dx * Math.exp(-left);
      const u = du - dx * (1 - delta) * Math.expm1(-left);
      const y = dy * Math.exp(-theta * left) + dx * (gamma + delta) * convolve(1, theta, left);
      // Spare spreaders then tell a few more: the paper's (3.4).
      const finalX = x - told * y;
      const finalU = u + told * (1 - delta) * y;
      const often = weight * rates[kind];
      cov.xx += often * finalX * finalX;
      cov.xu += often * finalX * finalU;
      cov.uu += often * finalU * finalU;
    });
  }
  return cov;
}

/**
 * The height of a normal curve, at this distance from its centre.
 * @param {number} distance
 * @param {number} variance
 */
export function bellHeight(distance, variance) {
  return Math.exp(-(distance ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
}

/** The squared radius that holds 95% of a standard normal law in the plane. */
export const ELLIPSE = -2 * Math.log(0.05);

/**
 * Points round the ellipse that holds 95% of the normal law with covariance Σ.
 * @param {Limit["cov"]} cov
 * @returns {[number, number][]}
 */
export function ellipseOf({ xx, xu, uu }) {
  const slope = xu / xx;
  const unexplained = Math.max(uu - slope * xu, 0); // the variance of U, given X
  return Array.from({ length: 121 }, (_, k) => {
    const angle = 2 * Math.PI * k / 120;
    const x = Math.sqrt(ELLIPSE * xx) * Math.cos(angle);
    return [x, slope * x + Math.sqrt(ELLIPSE * unexplained) * Math.sin(angle)];
  });
}
