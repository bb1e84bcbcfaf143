// @ts-check
// What a reader can take away as text: two tables, and the Python that gives the same numbers.
/** @import { Findings } from "./findings.js" */
/** @import { Counts } from "./runs.js" */
/** @import { Setting } from "./setting.js" */
import { EXAMPLES } from "./examples.js";
import { bellHeight } from "./limit.js";
import { addressOf } from "./setting.js";

const SMALLEST_SURE = 1e-15; // the sweep drops unlikely states, so a smaller chance may be short

/**
 * @param {string[]} headings
 * @param {number[][]} rows
 */
function csv(headings, rows) {
  const lines = rows.map((row) => row.map((value) => Number(value.toPrecision(12))));
  return [headings, ...lines].map((line) => `${line.join(",")}\r\n`).join("");
}

/**
 * @param {Findings} findings
 * @param {Counts[]} pile
 */
export function lawAsCsv({ n, limit, law }, pile) {
  const runs = new Array(n + 1).fill(0);
  for (const { ignorants } of pile) runs[ignorants] += 1;
  const rows = Array.from(law, (chance, count) => {
    const bell = bellHeight(count - n * limit.ignorants, n * limit.cov.xx);
    return [count, chance < SMALLEST_SURE ? 0 : chance, bell < SMALLEST_SURE ? 0 : bell, runs[count]];
  });
  return csv(["never_hear", "exact_chance", "normal_density", "simulated_runs"], rows);
}

/** @param {Findings} findings */
export function courseAsCsv({ course }) {
  return csv(Object.keys(course[0]), course.map(Object.values));
}

/** @param {Setting} setting */
export function asPython({ example, values }) {
  const given = EXAMPLES[example].letters.map(({ name }) => `${name}=${values[name]}`);
  return [
    "import rumourlab as rl",
    "",
    `model = rl.${example}(${given.join(", ")})`,
    "limit = rl.limit(model)",
    `law = rl.exact_law(model, ${values.n})`,
    "print(limit.ignorants, limit.uninterested)",
    "print(limit.cov)",
    "print(law.mean, law.sd)",
  ].join("\n");
}

/**
 * A file's name holds its setting, as in "law_pearce_p=0.7_…_n=437.csv".
 * @param {string} what
 * @param {Setting} setting
 * @param {string} extension
 */
export function fileName(what, setting, extension) {
  const parts = addressOf(setting).replace("model=", "").split("&");
  return `${[what, ...parts].join("_")}.${extension}`;
}
