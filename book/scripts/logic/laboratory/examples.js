// @ts-check
// The paper's examples: the letters of each, and the model that they make. The names are those of
// rumourlab/presets.py, so an address reads like a call in Python.
/** @import { Model } from "./model.js" */
import { Refusal, ROUNDING } from "./model.js";

/**
 * @typedef {object} Letter
 * @property {string} name in an address, and in Python
 * @property {string} symbol on the page
 * @property {string} meaning
 * @property {"chance" | "rate" | "count"} kind
 * @property {number} start its value when an address leaves it out
 * @property {boolean} [mayBeZero]
 */
/** @typedef {Record<string, number>} Values by the names of the letters */
/** @typedef {{ title: string, letters: Letter[], model: (values: Values) => Model }} Example */

export const GENERAL = "Model";

/** @type {Letter} */
export const CROWD = {
  name: "n", symbol: "N", kind: "count", start: 200,
  meaning: "number of ignorants at the start",
};

/** @type {Record<string, Example>} */
export const EXAMPLES = {
  [GENERAL]: {
    title: "The general model",
    letters: [
      { name: "delta", symbol: "δ", kind: "chance", start: 1,
        meaning: "chance that a listener passes it on" },
      { name: "gamma", symbol: "γ", kind: "rate", start: 1,
        meaning: "rate at which the silent stop a spreader" },
      { name: "theta1", symbol: "θ₁", kind: "rate", start: 0, mayBeZero: true,
        meaning: "rate at which two spreaders both stop" },
      { name: "theta2", symbol: "θ₂", kind: "rate", start: 1, mayBeZero: true,
        meaning: "rate at which a spreader stops another" },
      { name: "lam", symbol: "λ", kind: "rate", start: 1,
        meaning: "speed of the whole rumour" },
    ],
    model: ({ lam, delta, gamma, theta1, theta2 }) => ({ lam, delta, gamma, theta1, theta2 }),
  },
  rho_model: {
    title: "Example 2.6, between the classics",
    letters: [
      { name: "rho", symbol: "ρ", kind: "chance", start: 0.5, mayBeZero: true,
        meaning: "from Maki–Thompson to Daley–Kendall" },
    ],
    model: ({ rho }) => ({ lam: 1, delta: 1, gamma: 1, theta1: rho, theta2: 1 - rho }),
  },
  hayes: {
    title: "Example 2.7, Hayes’s mistake",
    letters: [],
    model: () => ({ lam: 1, delta: 1, gamma: 1, theta1: 2, theta2: 0 }),
  },
  daley_kendall: {
    title: "Example 2.8, hesitant meetings",
    letters: threeCoins(),
    model: ({ alpha, p, q }) => ({
      lam: p,
      delta: q,
      gamma: alpha,
      theta1: alpha ** 2 * (2 - p),
      theta2: alpha * (1 - alpha) * (2 - p),
    }),
  },
  maki_thompson: {
    title: "Example 2.9, hesitant calls",
    letters: threeCoins(),
    model: ({ alpha, p, q }) => ({ lam: p, delta: q, gamma: alpha, theta1: 0, theta2: alpha }),
  },
  pearce: {
    title: "Example 2.10, Pearce",
    letters: [
      { name: "p", symbol: "p", kind: "chance", start: 0.5,
        meaning: "chance that an ignorant is won over" },
      { name: "q1", symbol: "q₁", kind: "chance", start: 0.6, mayBeZero: true,
        meaning: "chance that 1 of 2 spreaders stops" },
      { name: "q2", symbol: "q₂", kind: "chance", start: 0.3, mayBeZero: true,
        meaning: "chance that both of them stop" },
      { name: "r", symbol: "r", kind: "chance", start: 0.4,
        meaning: "chance that a stifler stops one" },
    ],
    model: pearce,
  },
  kawachi: {
    title: "Example 2.10, Kawachi",
    letters: [
      { name: "alpha", symbol: "α̃", kind: "chance", start: 0.8,
        meaning: "chance that an ignorant is told" },
      { name: "beta", symbol: "β̃", kind: "chance", start: 0.5, mayBeZero: true,
        meaning: "chance that two spreaders both stop" },
      { name: "gamma", symbol: "γ̃", kind: "chance", start: 0.6,
        meaning: "chance that the silent stop a spreader" },
      { name: "theta", symbol: "θ̃", kind: "chance", start: 0.7,
        meaning: "chance that a listener passes it on" },
    ],
    model: ({ alpha, beta, gamma, theta }) => ({
      lam: alpha,
      delta: theta,
      gamma: gamma / alpha,
      theta1: 2 * beta / alpha,
      theta2: 0,
    }),
  },
};

/** The two examples that are a classical model when every coin is 1. */
export const CLASSICS = new Map([
  ["maki_thompson", "Maki–Thompson"],
  ["daley_kendall", "Daley–Kendall"],
]);

/** @returns {Letter[]} */
function threeCoins() {
  return [
    { name: "alpha", symbol: "α", kind: "chance", start: 1,
      meaning: "chance that a snub stops a spreader" },
    { name: "p", symbol: "p", kind: "chance", start: 1,
      meaning: "chance that a spreader speaks" },
    { name: "q", symbol: "q", kind: "chance", start: 1,
      meaning: "chance that a listener passes it on" },
  ];
}

/** @param {Values} values */
function pearce({ p, q1, q2, r }) {
  if (q1 + q2 > 1 + ROUNDING) {
    throw new Refusal(
      `q₁ + q₂ must be at most 1, since they are the chances of two outcomes of one meeting, ` +
        `but q₁ is ${q1} and q₂ is ${q2}.`,
    );
  }
  return { lam: p, delta: 1, gamma: r / p, theta1: q2 / p, theta2: q1 / (2 * p) };
}
