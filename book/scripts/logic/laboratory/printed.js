// @ts-check
// The decimals that the paper prints. They are only ever shown beside a computed value.
/** @import { Model } from "./model.js" */
import { thetaOf } from "./model.js";
import { sixFigures } from "./writing.js";

/**
 * What the paper prints for this model, whichever example has led to it.
 * @param {Model} model
 * @returns {Record<string, string>} by the name of the number
 */
export function printedFor(model) {
  if (model.delta !== 1 || model.gamma !== 1) return {};
  if (thetaOf(model) === 0) { // Example 2.6, in which ρ is θ₁
    const variance = 0.272736 + 0.0379364 * model.theta1;
    return { x_infinity: "0.203188", variance: sixFigures(variance) };
  }
  if (model.theta1 === 2 && model.theta2 === 0) { // Example 2.7
    return { x_infinity: "0.284668", variance: "0.427204" };
  }
  return {};
}
