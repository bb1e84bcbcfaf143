// @ts-check
// A picture is first described as plain values, and then the page is brought into line with it.
// Most of a picture is the same after a move, and making its elements anew would double the time.
import { rewrite } from "../elements.js";

/**
 * @typedef {object} Shape
 * @property {string} tag
 * @property {Record<string, string | number>} attributes
 * @property {Shape[]} children
 * @property {string} words
 */

/** @type {WeakMap<Element, Shape>} what each element was last made to show */
const shown = new WeakMap();

/**
 * @param {string} tag
 * @param {Shape["attributes"]} attributes
 * @returns {Shape}
 */
export function shape(tag, attributes, words = "") {
  return { tag, attributes, children: [], words };
}

/**
 * Make an element hold just these shapes, changing no more than it must.
 * @param {Element} parent
 * @param {Shape[]} shapes
 */
export function render(parent, shapes) {
  shapes.forEach((wanted, place) => {
    let child = parent.children[place];
    if (child?.tagName !== wanted.tag) {
      const made = document.createElementNS("http://www.w3.org/2000/svg", wanted.tag);
      if (child) child.replaceWith(made);
      else parent.append(made);
      child = made;
    }
    update(child, wanted);
  });
  while (parent.children.length > shapes.length) parent.lastElementChild?.remove();
}

/**
 * @param {Element} element
 * @param {Shape} wanted
 */
function update(element, wanted) {
  const before = shown.get(element) ?? shape(wanted.tag, {});
  for (const name in before.attributes) {
    if (!(name in wanted.attributes)) element.removeAttribute(name);
  }
  for (const [name, value] of Object.entries(wanted.attributes)) {
    if (value !== before.attributes[name]) element.setAttribute(name, String(value));
  }
  if (wanted.words !== before.words) rewrite(element, wanted.words);
  render(element, wanted.children);
  shown.set(element, wanted);
}
