// @ts-check
// Lets an explorer or a question fill the screen, for a projector.
import { element } from "../elements.js";
import { setSliders } from "../../../../rumourlab/_display/explorer/explorer.js";

const BOXES = ".rl-lab, .rl-explorer, .rl-results, .quick-check, .prediction";
const FIGURES = "rumour-crowd, .rl-lab, .rl-panels";

/**
 * Give a button to each box that can fill the screen.
 * @param {ParentNode} within
 */
export function offerFullScreen(within) {
  if (!document.fullscreenEnabled) return;
  for (const box of within.querySelectorAll(BOXES)) {
    const button = element("button", { className: "rl-fill" });
    const isFull = () => box.matches(":fullscreen");
    const label = () => (button.textContent = isFull() ? "Leave" : "Full screen");
    button.onclick = () => (isFull() ? document.exitFullscreen() : box.requestFullscreen());
    box.onfullscreenchange = label;
    label();
    box.append(button);
  }
}

// An address that ends ?project#cell-ID or ?project#q-ID opens on that one thing. It fills the
// window, since a browser gives the whole screen only after a click.
export function projectIfAsked() {
  if (!new URLSearchParams(location.search).has("project")) return;
  project();
  addEventListener("hashchange", project); // another link into this chapter loads nothing
  addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && document.querySelector(".rl-projected")) backToTheChapter();
  });
}

function project() {
  clearTheScreen();
  const asked = new URLSearchParams(location.search);
  const place = placeAskedFor();
  if (!asked.has("project") || !place) return;
  const box = place.matches(".admonition") ? place : place.querySelector(`${BOXES}, ${FIGURES}`);
  if (!box) return;

  if (box.matches(".rl-explorer")) setSliders(box, asked);
  const ways = element("div", { className: "rl-ways-on" });
  ways.append(element("button", { onclick: backToTheChapter }, "Back to the chapter"));
  const cell = box.matches(".prediction") && cellOfTheNextFigure(box);
  if (cell) ways.append(element("a", { href: `#${cell.id}` }, "Show the figure"));
  box.classList.add("rl-projected");
  box.after(ways);
}

function placeAskedFor() {
  return document.getElementById(location.hash.slice(1));
}

/** @param {Element} box */
function cellOfTheNextFigure(box) {
  const figures = [...document.querySelectorAll(FIGURES)];
  const next = figures.find((figure) =>
    box.compareDocumentPosition(figure) & Node.DOCUMENT_POSITION_FOLLOWING
  );
  return next?.closest("[id^=cell-]");
}

function clearTheScreen() {
  document.querySelector(".rl-projected")?.classList.remove("rl-projected");
  document.querySelector(".rl-ways-on")?.remove();
}

// The address stops asking too, so that the chapter's own links project nothing.
function backToTheChapter() {
  clearTheScreen();
  history.replaceState(null, "", location.pathname + location.hash);
  placeAskedFor()?.scrollIntoView();
}
