// @ts-check
// The buttons that let the reader take away what they have found.
/** @import { Laboratory } from "./laboratory.js" */
import { describe } from "../../logic/laboratory/setting.js";
import { asPython, courseAsCsv, fileName, lawAsCsv } from "../../logic/laboratory/takeaways.js";
import { meetsHypothesis } from "../../logic/laboratory/model.js";
import { offerFile } from "../../stores/download.js";
import { element, find } from "../elements.js";
import { Chart } from "./chart.js";
import { render, shape } from "./svg.js";

// A slide's shape. Each unit becomes SHARPNESS pixels, so the words are large enough for a hall.
const [WIDTH, HEIGHT] = [720, 405];
const SHARPNESS = 4;

/**
 * @param {HTMLElement} row
 * @param {Laboratory} laboratory
 */
export function connectSaving(row, laboratory) {
  const { stage } = laboratory;
  /** @type {Record<string, () => unknown>} by the name of a button */
  const actions = {
    async picture() {
      stage.pile.finish();
      const name = fileName(stage.view, laboratory.now.setting, "png");
      offerFile(name, await asPng(laboratory), "image/png");
    },
    law() {
      stage.pile.finish();
      const { now } = laboratory;
      offerFile(fileName("law", now.setting, "csv"), lawAsCsv(now, stage.pile.endings), "text/csv");
    },
    curves() {
      const { now } = laboratory;
      offerFile(fileName("curves", now.setting, "csv"), courseAsCsv(now), "text/csv");
    },
    link: () => copy(new URL(`?${laboratory.address()}`, location.href).href, "The link", row),
    python: () => copy(asPython(laboratory.now.setting), "The Python", row),
  };
  for (const [name, action] of Object.entries(actions)) {
    find(`button[name=${name}]`, row).onclick = action;
  }
}

/**
 * The text is shown too, since a browser may keep its clipboard shut.
 * @param {string} text
 * @param {string} what
 * @param {HTMLElement} row
 */
async function copy(text, what, row) {
  const shown = find("pre", row);
  shown.textContent = text;
  shown.hidden = false;
  const status = find("[role=status]", row);
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = `${what} is copied.`;
  } catch {
    getSelection()?.selectAllChildren(shown);
    status.textContent = `${what} is selected below, for you to copy.`;
  }
}

/**
 * The large view, on white, under its setting.
 * @param {Laboratory} laboratory
 * @returns {Promise<Blob | null>}
 */
async function asPng({ now, kept, stage }) {
  const outside = meetsHypothesis(now.model) ? "" : " (θ is outside 0 to 1)";
  const chart = new Chart(WIDTH, HEIGHT, { above: kept ? 42 : 24 });
  stage.drawOn(chart);
  chart.write([WIDTH / 2, 22], describe(now.setting) + outside, "plain");
  if (kept) chart.write([WIDTH / 2, 40], `Kept: ${describe(kept.setting)}`, "kept");

  const size = { width: WIDTH * SHARPNESS, height: HEIGHT * SHARPNESS };
  const whole = shape("svg", { ...size, "font-family": "sans-serif" });
  whole.children.push(shape("rect", { ...size, fill: "#ffffff" }), chart.svg);
  const holder = element("div");
  render(holder, [whole]);
  const markup = new XMLSerializer().serializeToString(holder.children[0]);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
  await image.decode();
  const canvas = element("canvas", size);
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
