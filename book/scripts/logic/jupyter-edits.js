// @ts-check
// The code that was changed or added in Jupyter, after a chapter was downloaded with its work.
/** @import { Work } from "./types.js" */
/** @import { NotebookCell } from "./hand-in.js" */
import { fingerprint } from "./fingerprint.js";
import { rivalId } from "./merge.js";
// The downloads of release d63d5de carry no marks. This is the fingerprint of each code cell that it
// had: the id, a new line, and the source.
import UNMARKED_CODE from "./unmarked-code.json" with { type: "json" };
import { isName } from "./work-file.js";

const SMALL_STEP = 0.001; // in `order`, so that a new cell comes straight after the one above

/**
 * A notebook may be anything, and Jupyter saves a cell's text as a list of lines.
 * @param {NotebookCell[]} cells
 */
function codeIn(cells) {
  return cells.filter((cell) => cell?.cell_type === "code").map(({ id, source, metadata }) => {
    const text = [source].flat().join("");
    const hasId = typeof id === "string" && isName(id);
    return { id: hasId ? id : `mine-${fingerprint(text)}`, source: text, mark: metadata?.downloaded };
  });
}

/**
 * The page's saved cells, brought into line with the notebook's code.
 * @param {Work["cells"]} recorded at the time of the download
 * @param {NotebookCell[]} theirs the notebook's cells now
 * @param {NotebookCell[]} books the same chapter's, as the book gives it
 */
export function withJupyterEdits(recorded, theirs, books) {
  const originals = new Map(codeIn(books).map(({ id, source }) => [id, source]));
  const known = [...originals.values(), ...Object.values(recorded).map(({ source }) => source)];
  const cells = { ...recorded };
  let under;
  let order = 0;
  const starters = books.filter(({ metadata }) => metadata?.tags?.includes("starter"));
  const readersOwn = [...Object.keys(recorded), ...starters.map(({ id }) => id)];
  for (const { id, source, mark } of codeIn(theirs)) {
    const original = originals.get(id);
    const before = recorded[id]?.source ?? original;
    if (original !== undefined) under = id;
    order = original === undefined ? recorded[id]?.order ?? order + SMALL_STEP : 0;
    const isAnOldEditions = !mark && UNMARKED_CODE.includes(fingerprint(`${id}\n${source}`));
    const isUntouched = source === before || mark === fingerprint(source) || isAnOldEditions;
    if (isUntouched) continue;
    if (before === undefined) {
      if (source.trim() && !known.includes(source)) cells[id] = { source, under, order };
    } else if (mark || readersOwn.includes(id)) {
      cells[id] = { original, ...recorded[id], source };
    } else { // with no mark, it may be a fork's own code, so the reader must choose
      cells[rivalId(id, { source }, cells)] = { original, source, rivalOf: id };
    }
  }
  return cells;
}
