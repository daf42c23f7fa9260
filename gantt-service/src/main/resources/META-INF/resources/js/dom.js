/** @typedef {Node | string | false | null | undefined} Child */

/** @param {string} id @returns {HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Child[]} children @returns {(Node | string)[]} */
const present = (children) => /** @type {(Node | string)[]} */ (children.filter(Boolean));

/**
 * Texts become text nodes, so nothing in an id is ever read as markup.
 * @param {string} tag @param {object} properties @param {...Child} children @returns {HTMLElement}
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...present(children));
  return node;
}

/** @param {string} text @param {() => void} onclick @param {string} [ariaLabel] */
export const link = (text, onclick, ariaLabel) => element('button', { type: 'button', className: 'link', onclick, ariaLabel }, text);

/** A cell that does not wrap. @param {...Child} children */
export const tight = (...children) => element('td', { className: 'tight' }, ...children);

/** @param {...Child} children */
export const cell = (...children) => element('td', {}, ...children);

/** @param {string} text */
export const remark = (text) => element('p', { className: 'muted' }, text);

/** @param {string[]} headings @param {HTMLElement[]} rows */
export function table(headings, rows) {
  return element('table', {},
    element('thead', {}, element('tr', {}, ...headings.map((heading) => element('th', {}, heading)))),
    element('tbody', {}, ...rows));
}

/** Names and values; those without a value are left out. @param {Record<string, Child>} values */
export function facts(values) {
  return element('dl', { className: 'facts' }, ...Object.entries(values)
    .filter(([, value]) => value)
    .flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
}

/** @param {number} share from 0 to 1 */
export function gauge(share) {
  const filled = element('span', {});
  filled.style.width = `${Math.min(100, Math.round(100 * share))}%`;
  return element('span', { className: 'gauge' }, filled);
}

/**
 * Makes a node's children like the given ones, in place. Plans arrive all the time, and replacing the nodes would lose
 * the focus, or a click that is under way.
 * @param {Element} parent @param {Child[]} children
 */
export function patch(parent, children) {
  const wanted = present(children).map((child) => (typeof child === 'string' ? new Text(child) : child));
  wanted.forEach((fresh, place) => {
    const old = parent.childNodes[place];
    if (!old) {
      parent.append(fresh);
    } else if (old instanceof HTMLElement && fresh instanceof HTMLElement && old.tagName === fresh.tagName) {
      adopt(old, fresh);
    } else if (!old.isEqualNode(fresh)) {
      old.replaceWith(fresh);
    }
  });
  [...parent.childNodes].slice(wanted.length).forEach((surplus) => surplus.remove());
}

/** @param {HTMLElement} old @param {HTMLElement} fresh */
function adopt(old, fresh) {
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === old.getAttribute(name)) continue;
    // The content security policy forbids setting a style as an attribute.
    if (name === 'style') old.style.cssText = fresh.style.cssText;
    else if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }
  if (old instanceof HTMLInputElement && fresh instanceof HTMLInputElement) old.checked = fresh.checked;
  old.onclick = fresh.onclick;
  patch(old, [...fresh.childNodes]);
}
