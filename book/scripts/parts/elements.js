// @ts-check
// Making and finding elements.

/**
 * A new element. Children that are strings become text, and are never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} [onclick]
 */
export function button(text, onclick) {
  return element("button", { type: "button", onclick }, text);
}

/**
 * An element that the build has certainly written.
 * @template {HTMLElement} [Found=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {Found}
 */
export function find(selector, within = document) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return /** @type {Found} */ (found);
}

/**
 * Change an element's words in place. That is quicker than textContent, and a screen reader does
 * not hear the same words again.
 * @param {Element} holder which holds words alone
 * @param {string} words
 */
export function rewrite(holder, words) {
  const text = /** @type {Text} */ (holder.firstChild ?? holder.appendChild(new Text()));
  if (text.data !== words) text.data = words;
}

/**
 * A copy of what a <template> holds.
 * @param {string} selector
 */
export function fromTemplate(selector) {
  const template = /** @type {HTMLTemplateElement} */ (find(selector));
  return /** @type {HTMLElement} */ (find("*", template.content).cloneNode(true));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
}
