// @ts-check
// The pictures: one large view, and a small one of each, which makes that view the large one.
/** @import { Findings } from "../../logic/laboratory/findings.js" */
/** @import { Scene, View } from "./views/types.js" */
import { onePath } from "../../logic/laboratory/runs.js";
import { reachFor } from "../../logic/laboratory/scales.js";
import { describe } from "../../logic/laboratory/setting.js";
import { element, find, rewrite } from "../elements.js";
import { Chart } from "./chart.js";
import { Pile } from "./pile.js";
import { render } from "./svg.js";
import { bell } from "./views/bell.js";
import { course } from "./views/course.js";
import { ellipse } from "./views/ellipse.js";
import { ending } from "./views/ending.js";
import { map } from "./views/map.js";

/** @type {Record<string, View>} */
export const VIEWS = { ending, bell, course, ellipse, map };
const USUAL_TYPE = 16; // pixels. On a projector the type is larger, and the chart grows with it.
const SMALL_VIEWS_LAG = 30; // milliseconds

export class Stage {
  /** @type {Map<string, HTMLButtonElement>} by the name of a view */
  #buttons = new Map();
  /** @type {Map<string, number>} how far each axis reaches */
  #reaches = new Map();
  /** @type {number[][]} the random numbers of three runs */
  #luck = [[], [], []];
  /** @type {Pick<Scene, "now" | "kept"> | undefined} */
  #shown;
  #size = { width: 640, height: 340 };
  #isDragging = false;
  /** @type {number | undefined} */
  #smallTimer;
  /** @type {Set<string>} the small views that wait to be drawn */
  #outOfDate = new Set();
  #picture;
  #caption;

  /**
   * @param {HTMLElement} box
   * @param {string[]} names of the views
   * @param {() => void} onChoice
   */
  constructor(box, names, onChoice) {
    this.view = names[0];
    this.#picture = find(".rl-lab-picture", box);
    this.#caption = find(".rl-lab-caption", box);
    this.pile = new Pile(this.#picture, () => this.#drawThePile());
    for (const name of names.length > 1 ? names : []) {
      const button = element("button", { type: "button" }, element("span"), VIEWS[name].title);
      button.onclick = () => {
        this.view = name;
        this.#draw();
        onChoice();
      };
      this.#buttons.set(name, button);
    }
    find(".rl-lab-views", box).append(...this.#buttons.values());

    this.#measure();
    new ResizeObserver(() => {
      this.#measure();
      this.#draw();
    }).observe(this.#picture);
    addEventListener("beforeprint", () => this.pile.finish());
  }

  /**
   * @param {Findings} now
   * @param {Findings | undefined} kept
   * @param {boolean} isDragging whether the reader still holds a slider
   */
  show(now, kept, isDragging) {
    const isNew = now !== this.#shown?.now;
    if (isNew) this.pile.startAgain(now);
    this.#shown = { now, kept };
    this.#isDragging = isDragging;
    this.#draw();
  }

  runAgain() {
    if (!this.#shown) return;
    const { now, kept } = this.#shown;
    this.#luck = this.#luck.map(() => []);
    this.pile.startAgain(now);
    this.show(now, kept, false);
  }

  /**
   * Draw a view on a chart, which may be one for saving.
   * @param {Chart} chart
   */
  drawOn(chart, name = this.view) {
    if (!this.#shown) return;
    /** @type {Scene["reach"]} */
    const reach = (axis, needed) => {
      const held = reachFor(needed, this.#reaches.get(axis), this.#isDragging);
      this.#reaches.set(axis, held);
      return held;
    };
    const { now, kept } = this.#shown;
    const paths = () => this.#luck.map((luck) => onePath(now.model, now.n, luck));
    VIEWS[name].draw(chart, { now, kept, pile: this.pile.endings, paths, reach });
  }

  #measure() {
    const { clientWidth, clientHeight } = this.#picture;
    const zoom = parseFloat(getComputedStyle(this.#picture).fontSize) / USUAL_TYPE;
    if (clientWidth && clientHeight) this.#size = { width: clientWidth / zoom, height: clientHeight / zoom };
  }

  #draw() {
    if (!this.#shown) return;
    this.#drawLarge();
    this.#drawSmallSoon(Object.keys(VIEWS));
    for (const [name, button] of this.#buttons) button.setAttribute("aria-pressed", String(name === this.view));

    const { title, caption } = VIEWS[this.view];
    const { now } = this.#shown;
    this.#picture.setAttribute("aria-label", `${title}. ${describe(now.setting)}.`);
    rewrite(this.#caption, caption(now));
  }

  #drawThePile() {
    if (VIEWS[this.view].showsPile) this.#drawLarge();
    this.#drawSmallSoon(Object.keys(VIEWS).filter((name) => VIEWS[name].showsPile));
  }

  #drawLarge() {
    const chart = new Chart(this.#size.width, this.#size.height);
    this.drawOn(chart);
    render(this.#picture, [chart.svg]);
  }

  /**
   * Together the small views cost more than the large one, which should not wait for them.
   * @param {string[]} names
   */
  #drawSmallSoon(names) {
    for (const name of names) this.#outOfDate.add(name);
    this.#smallTimer ??= setTimeout(() => {
      this.#smallTimer = undefined;
      for (const [name, button] of this.#buttons) {
        if (!this.#outOfDate.delete(name)) continue;
        const chart = new Chart(110, 50, { isSmall: true });
        this.drawOn(chart, name);
        render(find("span", button), [chart.svg]);
      }
    }, SMALL_VIEWS_LAG);
  }
}
