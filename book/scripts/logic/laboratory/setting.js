// @ts-check
// A setting is an example and a value for each of its letters. It is read from what people type,
// in a box or in an address.
/** @import { Letter, Values } from "./examples.js" */
import { readingsOf } from "../numbers.js";
import { CLASSICS, CROWD, EXAMPLES, GENERAL } from "./examples.js";
import { Refusal } from "./model.js";
import { brief } from "./writing.js";

/** @typedef {{ example: string, values: Values }} Setting */

export const SMALLEST_CROWD = 2;
export const LARGEST_CROWD = 10_000;
// What else an address may hold: the laboratory's own words, the site's, and a referrer's marks.
const NOT_A_LETTER = /^(model|view|kept|project|again|carry-on|highlight|utm_\w+|\w*clid)$/;

/** @param {string} example */
export const lettersOf = (example) => [...EXAMPLES[example].letters, CROWD];

/**
 * @param {string} example
 * @returns {Setting}
 */
export function usualSetting(example) {
  const starts = lettersOf(example).map(({ name, start }) => [name, start]);
  return { example, values: Object.fromEntries(starts) };
}

/**
 * The value of a letter, or a Refusal.
 * @param {Letter} letter
 * @param {string} typed
 */
export function readValue(letter, typed) {
  const readings = readingsOf(typed);
  // The readings of 5,000 are five and five thousand, in that order. A crowd is the second.
  const reading = letter.kind === "count" ? readings.at(-1) : readings.at(0);
  if (reading && isAllowed(letter, reading.value)) return reading.value;
  const found = typed.trim() ? `“${shortened(typed.trim())}” is not` : "it has been left empty";
  throw new Refusal(`${letter.symbol} must be ${whatIsAllowed(letter)}, and ${found}.`);
}

/**
 * @param {Letter} letter
 * @param {number} value
 */
function isAllowed({ kind, mayBeZero }, value) {
  if (kind === "count") {
    return Number.isInteger(value) && SMALLEST_CROWD <= value && value <= LARGEST_CROWD;
  }
  if (kind === "chance" && value > 1) return false;
  return mayBeZero ? value >= 0 : value > 0;
}

/** @param {Letter} letter */
function whatIsAllowed({ kind, mayBeZero }) {
  if (kind === "count") return `a whole number from ${SMALLEST_CROWD} to ${brief(LARGEST_CROWD)}`;
  if (kind === "chance") return mayBeZero ? "a number from 0 to 1" : "a number above 0 and at most 1";
  return mayBeZero ? "a number that is 0 or more" : "a number above 0";
}

/** @param {string} text */
function shortened(text) {
  return text.length > 24 ? `${text.slice(0, 24)}…` : text;
}

/**
 * The setting that an address asks for, and a sentence for each part that could not be used.
 * @param {string} query
 * @param {Setting} [otherwise] what stands where the address is silent
 */
export function readAddress(query, otherwise = usualSetting(GENERAL)) {
  const asked = new URLSearchParams(query);
  const example = asked.get("model") ?? otherwise.example;
  if (!Object.hasOwn(EXAMPLES, example)) {
    const known = Object.keys(EXAMPLES).join(", ");
    const complaint = `There is no model called “${shortened(example)}”. The names are ${known}.`;
    return { setting: otherwise, complaints: [complaint] };
  }

  const setting = example === otherwise.example ? structuredClone(otherwise) : usualSetting(example);
  const complaints = [];
  for (const [name, typed] of asked) {
    if (NOT_A_LETTER.test(name)) continue;
    try {
      const letter = letterCalled(name, example);
      setting.values[letter.name] = readValue(letter, typed);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      complaints.push(error.message);
    }
  }
  return { setting, complaints };
}

/**
 * @param {string} name or the letter's symbol, as in a link to a projected explorer
 * @param {string} example
 */
function letterCalled(name, example) {
  const letters = lettersOf(example);
  const found = letters.find((letter) => letter.name === name || letter.symbol === name);
  if (found) return found;
  const known = letters.map((letter) => letter.name).join(", ");
  throw new Refusal(`This model has no “${shortened(name)}”. It takes ${known}.`);
}

/** @param {Setting} setting */
export function addressOf({ example, values }) {
  const query = new URLSearchParams();
  if (example !== GENERAL) query.set("model", example);
  for (const { name } of lettersOf(example)) query.set(name, String(values[name]));
  return query.toString();
}

/**
 * The name of the classical model that this is, if it is one.
 * @param {Setting} setting
 */
export function classicOf({ example, values }) {
  const isUsual = EXAMPLES[example].letters.every(({ name, start }) => values[name] === start);
  return isUsual ? CLASSICS.get(example) : undefined;
}

/**
 * A setting in words, such as "Example 2.6, between the classics, with ρ = 0.5, N = 200".
 * @param {Setting} setting
 */
export function describe(setting) {
  const classic = classicOf(setting);
  const letters = classic ? [CROWD] : lettersOf(setting.example);
  const values = letters.map(({ name, symbol }) => `${symbol}\u00a0=\u00a0${brief(setting.values[name])}`);
  return `${classic ?? EXAMPLES[setting.example].title}, with ${values.join(", ")}`;
}
