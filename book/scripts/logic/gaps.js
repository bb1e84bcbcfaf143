// @ts-check
// What a chapter's download would lack. An exercise's code, verdict and plot must belong together.
/** @import { Question, Work } from "./types.js" */
/** @import { ShownCell } from "./hand-in.js" */
import { basisOf, isReaders } from "./cells.js";
import { triesOf, verdictOf } from "./states.js";

const LOST = "its plot is not kept in this browser. Press Run to draw it again.";
const NO_OUTPUT = "the output that goes with its verdict, and any plot, is missing. Press Run.";
const NO_VERDICT = "the code has changed since it was checked, so it has no verdict. Press Run.";
const OUT_OF_DATE = "code above has changed since its output was made. Press Run.";
const SET_ASIDE = "the cell is blank, and your code is set aside. “My work” can swap it back.";

/**
 * Each gap is the id of a cell, and a sentence for the reader.
 * @param {ShownCell[]} cells
 * @param {Question[]} questions
 * @param {Work} work
 */
export function gapsIn(cells, questions, work) {
  const gaps = [];
  for (const [index, cell] of cells.entries()) {
    if (cell.tags.includes("self-check")) continue; // it goes with its starter, just above
    const exercise = questions.find(({ kind, parts }) => kind === "code" && parts[0].id === cell.id);
    if (exercise) {
      const gap = gapInExercise(exercise, cell, cells[index + 1], work);
      if (gap) gaps.push({ id: cell.id, text: `${exercise.shortLabel}: ${gap}` });
    } else if (hasLostAPlot(cell)) {
      const [firstLine] = cell.source.trim().split("\n");
      gaps.push({ id: cell.id, text: `The cell that begins “${firstLine}”: ${LOST}` });
    }
  }
  return gaps;
}

/** @param {ShownCell} cell */
const hasLostAPlot = ({ outputs }) => outputs.some(({ isLost }) => isLost);

/**
 * It is empty if nothing is missing.
 * @param {Question} exercise
 * @param {ShownCell} starter
 * @param {ShownCell} check
 * @param {Work} work
 */
function gapInExercise({ parts: [part] }, starter, check, work) {
  if (!isReaders(starter)) {
    const isSetAside = Object.values(work.cells).some(({ rivalOf }) => rivalOf === starter.id);
    return isSetAside ? SET_ASIDE : "";
  }
  if (hasLostAPlot(starter) || hasLostAPlot(check)) return LOST;
  const wasChecked = triesOf(part, work).length > 0;
  if (!wasChecked) return "";
  const verdict = verdictOf(part, work);
  if (!verdict) return NO_VERDICT;
  const last = check.outputs.at(-1);
  const endsInIt = last && !last.isAlone && last.text.trim().startsWith(verdict.answer);
  const isFromThisCode = starter.basis?.own === basisOf([starter]).own;
  if (!endsInIt || !isFromThisCode) return NO_OUTPUT;
  return check.stale ? OUT_OF_DATE : "";
}
