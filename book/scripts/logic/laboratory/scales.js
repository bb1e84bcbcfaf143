// @ts-check
// Where a slider stops, how far an axis reaches, and how a law is gathered into bars.
/** @import { Letter } from "./examples.js" */
import { LARGEST_CROWD, SMALLEST_CROWD } from "./setting.js";

const ROUND = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
const UNSEEN = 1e-7; // a chance that no picture could show
const LARGEST_RATE = 3; // on a slider. A larger one can be typed.

/**
 * The ends and the step of a letter's slider.
 * @param {Letter} letter
 */
export function rangeOf({ kind, mayBeZero }) {
  if (kind === "count") return { min: 0, max: CROWDS.length - 1, step: 1 };
  return { min: mayBeZero ? 0 : 0.01, max: kind === "rate" ? LARGEST_RATE : 1, step: 0.01 };
}

/** The slider for N stops at these, so that a household is as easy to reach as a town. */
export const CROWDS = crowds();

function crowds() {
  const sizes = [];
  const stepsBelow = [[40, 1], [100, 5], [300, 10], [1000, 25], [3000, 100], [Infinity, 250]];
  let size = SMALLEST_CROWD;
  for (const [below, step] of stepsBelow) {
    for (; size < below && size <= LARGEST_CROWD; size += step) sizes.push(size);
  }
  return sizes;
}

/**
 * How far an axis should reach. It holds still unless the picture would be cut off, or has
 * become very small and the reader has let go.
 * @param {number} needed
 * @param {number | undefined} before
 * @param {boolean} isDragging
 */
export function reachFor(needed, before, isDragging) {
  if (before !== undefined && needed <= before) {
    if (isDragging || needed > before / 2.5) return before;
  }
  const roomy = 1.05 * needed;
  const unit = 10 ** Math.floor(Math.log10(roomy));
  return unit * (ROUND.find((round) => round * unit >= roomy) ?? 10);
}

/**
 * Round numbers from low to high, and no more than about `most` of them.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
export function ticksBetween(low, high, most) {
  const rough = (high - low) / most;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((round) => round * unit >= rough) ?? 10);
  const ticks = [];
  for (let k = Math.ceil(low / step - 1e-9); k <= high / step + 1e-9; k++) ticks.push(k * step);
  return ticks;
}

/**
 * A law or a tally as a staircase. Each stair is `width` counts wide, and has their mean height.
 * @param {ArrayLike<number>} heights one for each count
 * @param {number} width
 * @returns {[number, number][]}
 */
export function stairsOf(heights, width) {
  /** @type {[number, number][]} */
  const corners = [[-0.5, 0]];
  for (let first = 0; first < heights.length; first += width) {
    const beyond = Math.min(first + width, heights.length);
    let total = 0;
    for (let count = first; count < beyond; count++) total += heights[count];
    const height = total < UNSEEN ? 0 : total / (beyond - first);
    const last = corners[corners.length - 1];
    if (height === 0 && last[1] === 0 && first > 0) last[0] = beyond - 0.5; // one long floor
    else corners.push([first - 0.5, height], [beyond - 0.5, height]);
  }
  corners.push([heights.length - 0.5, 0]);
  return corners;
}
