// @ts-check
// The list from which the reader picks a model.
/** @import { Setting } from "../../logic/laboratory/setting.js" */
import { CLASSICS, EXAMPLES, GENERAL } from "../../logic/laboratory/examples.js";
import { classicOf, usualSetting } from "../../logic/laboratory/setting.js";

// With every coin at 1 these two examples would only be the classics again.
const HESITANT = { alpha: 0.8, p: 0.5, q: 0.6 };

/**
 * @param {HTMLSelectElement} list
 * @param {string[]} examples those on offer
 * @param {(setting: Setting) => void} onPick
 * @returns {(setting: Setting) => void} shows which entry a setting belongs to
 */
export function fillPicker(list, examples, onPick) {
  /** @type {Map<string, Setting>} by the words in the list */
  const entries = new Map();
  if (examples.includes(GENERAL)) entries.set(EXAMPLES[GENERAL].title, usualSetting(GENERAL));
  for (const [example, name] of CLASSICS) {
    if (examples.includes(example)) entries.set(name, usualSetting(example));
  }
  for (const example of examples) {
    const setting = usualSetting(example);
    if (CLASSICS.has(example)) Object.assign(setting.values, HESITANT);
    entries.set(EXAMPLES[example].title, setting);
  }

  for (const words of entries.keys()) list.add(new Option(words));
  list.onchange = () => onPick(/** @type {Setting} */ (entries.get(list.value)));
  return (setting) => {
    const words = classicOf(setting) ?? EXAMPLES[setting.example].title;
    if (list.value !== words) list.value = words;
  };
}
