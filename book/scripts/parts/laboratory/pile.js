// @ts-check
// The pile of simulated runs. It grows a little in each frame, and only while it can be seen.
/** @import { Findings } from "../../logic/laboratory/findings.js" */
/** @import { Counts } from "../../logic/laboratory/runs.js" */
import { oneRun } from "../../logic/laboratory/runs.js";
import { brief } from "../../logic/laboratory/writing.js";

export const FULL_PILE = 2000;
// In milliseconds:
const TIME_TO_FILL = 1500; // at the least, so that the pile can be seen to grow
const TIME_A_FRAME = 6; // which leaves time to answer a slider

/** @param {Counts[]} endings */
export function runsIn({ length }) {
  return length === FULL_PILE ? `${brief(length)} runs` : `${brief(length)} so far`;
}

export class Pile {
  /** @type {Counts[]} */
  endings = [];
  /** @type {Findings | undefined} */
  #findings;
  #isInSight = false;
  #isWaiting = false;
  #onGrowth;

  /**
   * @param {Element} picture
   * @param {() => void} onGrowth
   */
  constructor(picture, onGrowth) {
    this.#onGrowth = onGrowth;
    const watcher = new IntersectionObserver((changes) => {
      this.#isInSight = changes.at(-1)?.isIntersecting ?? false;
      this.#askForAFrame();
    });
    watcher.observe(picture);
  }

  /** @param {Findings} findings */
  startAgain(findings) {
    this.#findings = findings;
    this.endings = [];
    this.#askForAFrame();
  }

  // For a picture or a table that is about to leave the screen.
  finish() {
    this.#grow(FULL_PILE, Infinity);
  }

  #askForAFrame() {
    if (this.#isWaiting || !this.#isInSight || this.endings.length === FULL_PILE) return;
    this.#isWaiting = true;
    const asked = performance.now();
    requestAnimationFrame(() => {
      this.#isWaiting = false;
      const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
      const due = FULL_PILE * (performance.now() - asked) / TIME_TO_FILL;
      this.#grow(isCalm ? FULL_PILE : Math.ceil(due), TIME_A_FRAME);
      this.#askForAFrame();
    });
  }

  /**
   * @param {number} runs
   * @param {number} milliseconds
   */
  #grow(runs, milliseconds) {
    if (!this.#findings) return;
    const { model, n } = this.#findings;
    const goal = Math.min(this.endings.length + runs, FULL_PILE);
    const deadline = performance.now() + milliseconds;
    while (this.endings.length < goal && performance.now() < deadline) {
      this.endings.push(oneRun(model, n));
    }
    this.#onGrowth();
  }
}
