// @ts-check
// The exact law of the number who never hear.
//
// No jump raises X, and a jump that keeps X lowers Y. So we go down through X, and for each X
// down through Y, and every state hands its chance on to the states that it can jump to. Only a
// band of Y carries any probability, so the work is confined to low ≤ Y ≤ high.
/** @import { Model } from "./model.js" */

const NEGLIGIBLE = 1e-26; // a state less likely than this is dropped from the edge of the band

/**
 * The chance of each final count, from 0 to n.
 * @param {Model} model
 * @param {number} n
 */
export function exactLaw({ delta, gamma, theta1, theta2 }, n) {
  const law = new Float64Array(n + 1);
  const arrives = new Float64Array(n + 2); // the chance of reaching this X with y spreaders
  arrives[1] = 1;
  let low = 1;
  let high = 1;

  for (let x = n; x > 0; x--) {
    // What the states above have handed down to the next y, and to the one after it.
    let oneDown = 0;
    let twoDown = 0;
    let y = high;
    for (; y > 0; y--) {
      const chance = arrives[y] + oneDown;
      if (y < low && chance + twoDown < NEGLIGIBLE) break;
      // These are the weights of model.js, written out because this loop takes most of the time.
      const pair = theta1 / 2 * (y - 1);
      const single = theta2 * (y - 1) + gamma * (n + 1 - x - y);
      const perWeight = 1 / (x + pair + single);
      // These two places have been read, and now belong to the next X.
      const told = chance * (x * perWeight);
      arrives[y + 1] += told * delta;
      arrives[y] = told * (1 - delta);
      oneDown = twoDown + chance * (single * perWeight);
      twoDown = chance * (pair * perWeight);
    }
    if (y === 0) law[x] = oneDown;

    low = y + 1;
    high += 1;
    for (; high > 0 && arrives[high] < NEGLIGIBLE; high--) arrives[high] = 0;
    for (; low < high && arrives[low] < NEGLIGIBLE; low++) arrives[low] = 0;
  }
  law[0] = arrives.reduce((sum, chance) => sum + chance); // whatever has got this far told everybody
  return law;
}

/** @param {Float64Array} law */
export function meanAndSd(law) {
  const mean = law.reduce((sum, chance, count) => sum + chance * count, 0);
  const variance = law.reduce((sum, chance, count) => sum + chance * (count - mean) ** 2, 0);
  return { mean, sd: Math.sqrt(variance) };
}

/**
 * The chance of a count that passes the test.
 * @param {Float64Array} law
 * @param {(count: number) => boolean} passes
 */
export function chanceThat(law, passes) {
  return law.reduce((sum, chance, count) => passes(count) ? sum + chance : sum, 0);
}
