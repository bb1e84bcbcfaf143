// @ts-check
// What a view is, and what it is given to draw.
/** @import { Findings } from "../../../logic/laboratory/findings.js" */
/** @import { Counts, Moment } from "../../../logic/laboratory/runs.js" */
/** @import { Chart } from "../chart.js" */

/**
 * @typedef {object} Scene
 * @property {Findings} now
 * @property {Findings | undefined} kept
 * @property {Counts[]} pile the endings of the runs so far
 * @property {() => Moment[][]} paths a few whole runs
 * @property {(axis: string, needed: number) => number} reach how far an axis goes, held still if it can be
 */

/**
 * @typedef {object} View
 * @property {string} title
 * @property {(findings: Findings) => string} caption
 * @property {(chart: Chart, scene: Scene) => void} draw
 * @property {boolean} showsPile
 */

export {};
