// @ts-check
// Small repairs to the theme's pages.
import { isOnDisk } from "../../stores/site.js";

export function repairTheme() {
  // Two faults of the theme: it has no colour mode on a first visit, and its search results fetch
  // extracts, which a browser forbids when the site is read from a disk.
  document.documentElement.dataset.mode ||= "auto";
  // @ts-expect-error: Sphinx declares this, in documentation_options.js
  if (isOnDisk()) DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
  // Sphinx would search for the ?q= of any page, and in the laboratory q is a chance.
  const isSearchPage = Boolean(document.getElementById("search-results"));
  // @ts-expect-error: Sphinx declares this, in searchtools.js
  if (!isSearchPage) document.removeEventListener("DOMContentLoaded", Search.init);

  const layoutWatcher = new ResizeObserver(() => requestAnimationFrame(markScrollingBoxes));
  document.querySelectorAll("article").forEach((article) => layoutWatcher.observe(article));
}

// A box that scrolls sideways has to show that it does, and be reachable by keyboard.
function markScrollingBoxes() {
  /** @type {NodeListOf<HTMLElement>} */
  const boxes = document.querySelectorAll("article :is(div.math, pre, table)");
  for (const box of boxes) {
    // A few pixels are only the box's padding.
    const isWide = box.scrollWidth > box.clientWidth + 12 && !box.closest(".CodeMirror");
    if (box.scrollWidth > box.clientWidth && !box.closest(".CodeMirror")) box.tabIndex = 0;
    box.classList.toggle("rl-wide", isWide);
    const markMore = () => {
      const hidden = box.scrollWidth - box.clientWidth - box.scrollLeft;
      box.classList.toggle("rl-more", isWide && hidden > 1);
    };
    box.onscroll = markMore;
    markMore();
  }
}
