// @ts-check
// The general model: its five constants, its four jumps and their rates, as in rumourlab/model.py.

/** @typedef {{ lam: number, delta: number, gamma: number, theta1: number, theta2: number }} Model */

/** A setting that has no picture. The message tells the reader why. */
export class Refusal extends Error {}

/** What each jump adds to (ignorants, uninterested, spreaders). */
export const JUMPS = [[-1, 0, 1], [-1, 1, 0], [0, 0, -2], [0, 0, -1]];
export const ROUNDING = 2 ** -50;

/** @param {Model} model */
export function thetaOf({ gamma, theta1, theta2 }) {
  const theta = theta1 + theta2 - gamma;
  const isOnlyRounding = Math.abs(theta) <= ROUNDING * (theta1 + theta2 + gamma);
  return isOnlyRounding ? 0 : theta;
}

/**
 * Whether 0 ≤ θ ≤ 1 up to rounding, as the paper's hypothesis (1.1) asks.
 * @param {Model} model
 */
export function meetsHypothesis(model) {
  const theta = thetaOf(model);
  const slack = ROUNDING * (model.theta1 + model.theta2 + model.gamma);
  return 0 <= theta && theta <= 1 + slack;
}

/**
 * The four rates divided by λY, given whom a spreader can meet.
 * @param {Model} model
 * @param {number} ignorants
 * @param {number} others the other spreaders
 * @param {number} silent the stiflers and the uninterested
 */
export function weights({ delta, gamma, theta1, theta2 }, ignorants, others, silent) {
  return [
    delta * ignorants,
    (1 - delta) * ignorants,
    theta1 / 2 * others,
    theta2 * others + gamma * silent,
  ];
}
