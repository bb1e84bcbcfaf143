// @ts-check
// The script of each page that has a laboratory. It needs no Python, no server and no other script.
import { find } from "../parts/elements.js";
import { Laboratory } from "../parts/laboratory/laboratory.js";
import { connectSaving } from "../parts/laboratory/saving.js";
import { showQuery } from "../stores/address-bar.js";

/**
 * On its own page, the address holds the state.
 * @param {HTMLElement} box
 */
function startWhole(box) {
  const laboratory = new Laboratory(box, location.search, showQuery);
  connectSaving(find(".rl-lab-saving", box), laboratory);
}

/**
 * In a chapter, only a link to this one sets it. Its own link leads on to the whole laboratory.
 * @param {HTMLElement} box
 */
function startInAChapter(box) {
  const link = /** @type {HTMLAnchorElement | null} */ (box.querySelector("a.rl-lab-whole"));
  /** @param {string} address */
  const leadTo = (address) => {
    if (link) link.search = address;
  };
  const isLinkedTo = location.hash === `#${box.closest(".cell")?.id}`;
  const laboratory = new Laboratory(box, isLinkedTo ? location.search : "", leadTo);
  leadTo(laboratory.address());
}

/** @type {NodeListOf<HTMLElement>} */
const boxes = document.querySelectorAll(".rl-lab");
for (const box of boxes) {
  if (box.querySelector(".rl-lab-saving")) startWhole(box);
  else startInAChapter(box);
}
