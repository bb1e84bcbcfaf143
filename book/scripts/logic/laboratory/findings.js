// @ts-check
// All that the laboratory works out for one setting.
/** @import { Counts } from "./runs.js" */
/** @import { Setting } from "./setting.js" */
import { chanceThat, exactLaw, meanAndSd } from "./exact.js";
import { EXAMPLES } from "./examples.js";
import { sharesAt } from "./fluid.js";
import { limitOf } from "./limit.js";

/** @typedef {ReturnType<typeof findingsOf>} Findings */

const STEPS = 200; // along the fluid limit

/**
 * It throws a Refusal if the setting has no picture.
 * @param {Setting} setting
 */
export function findingsOf(setting) {
  const model = EXAMPLES[setting.example].model(setting.values);
  const { n } = setting.values;
  const limit = limitOf(model);
  const law = exactLaw(model, n);
  // A rumour has died early if it gets no more than half as far as the limit: see chapter 13.
  const cutoff = n * (1 + limit.ignorants) / 2;
  const diesEarly = chanceThat(law, (count) => count >= cutoff);

  const course = Array.from({ length: STEPS + 1 }, (_, step) => {
    const time = limit.stoppingTime * step / STEPS;
    const { ignorants, uninterested, spreaders, silent } = sharesAt(model, model.lam * time);
    return { time, ignorants, uninterested, spreaders, stiflers: silent - uninterested };
  });
  course[STEPS].spreaders = 0; // the definition of τ∞, without the rounding
  return { setting, model, n, limit, law, ...meanAndSd(law), cutoff, diesEarly, course };
}

/**
 * How far an ending is from the limit, magnified by √N as in Theorem 2.5.
 * @param {Findings} findings
 * @param {Counts} ending
 * @returns {[number, number]}
 */
export function errorOf({ n, limit }, { ignorants, uninterested }) {
  return [
    (ignorants - n * limit.ignorants) / Math.sqrt(n),
    (uninterested - n * limit.uninterested) / Math.sqrt(n),
  ];
}
