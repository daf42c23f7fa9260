import { h } from 'preact';
import { addressOf, go } from '../place.js';
import { whole } from '../words.js';

/** @typedef {import('preact').ComponentChildren} Children */

/** A button that looks like a link. @param {string} text @param {() => void} onClick @param {string} [label] for a screen reader */
export const action = (text, onClick, label) => h('button', { type: 'button', class: 'link', onClick, 'aria-label': label }, text);

/** A link within the page, which also opens in a new tab. @param {import('../place.js').Place} to @param {object} properties @param {...Children} children */
export function link(to, properties, ...children) {
  /** @param {MouseEvent} event */
  const onClick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return h('a', { ...properties, href: addressOf(to), onClick }, ...children);
}

/** @param {...Children} children */
export const cell = (...children) => h('td', null, ...children);

/** A cell that does not wrap. @param {...Children} children */
export const tight = (...children) => h('td', { class: 'tight' }, ...children);

/** A row's last cell. @param {...Children} children */
export const actions = (...children) => h('td', { class: 'tight actions' }, ...children);

/** @param {...Children} children */
export const small = (...children) => h('small', null, ...children);

/** @param {string} text */
export const remark = (text) => h('p', { class: 'muted' }, text);

/** @param {'bad' | 'warn' | 'good' | 'muted' | ''} tone @param {...Children} children */
export const toned = (tone, ...children) => h('span', { class: tone }, ...children);

/** @param {string} text @param {string} [tone] */
export const chip = (text, tone = '') => h('span', { class: `chip ${tone}` }, text);

/** @param {Children[]} headings @param {Children[]} rows @param {number} [most] how many to show */
export function table(headings, rows, most = Infinity) {
  return h(
    'table',
    null,
    h('thead', null, h('tr', null, ...headings.map((heading) => h('th', { scope: 'col' }, heading)))),
    h(
      'tbody',
      null,
      rows.slice(0, most),
      rows.length > most && h('tr', null, h('td', { colSpan: headings.length, class: 'muted' }, `and ${whole(rows.length - most)} more`)),
    ),
  );
}

/** @param {string} key keeps the row's focus when others come and go @param {...Children} cells */
export const row = (key, ...cells) => h('tr', { key }, ...cells);

/** Names and values; those without a value are left out. @param {Record<string, Children>} values */
export function facts(values) {
  return h(
    'dl',
    { class: 'facts' },
    Object.entries(values)
      .filter(([, value]) => value)
      .map(([name, value]) => [h('dt', null, name), h('dd', null, value)]),
  );
}

/** @param {number} share from 0 to 1 */
export const gauge = (share) =>
  h('span', { class: 'gauge' }, h('span', { style: { width: `${Math.min(100, Math.round(100 * share))}%` } }));

/** @param {{id?: string, title: string, count?: number, tools?: Children}} head @param {...Children} children */
export function card({ id, title, count, tools }, ...children) {
  return h(
    'section',
    { id, class: 'card', 'aria-label': title },
    h('header', null, h('h2', null, title, count ? chip(whole(count)) : null), h('div', { class: 'tools' }, tools)),
    h('div', { class: 'content' }, ...children),
  );
}

/** @param {string} text @param {() => void} onClick @param {{primary?: boolean, disabled?: boolean, id?: string, 'aria-label'?: string, title?: string, 'data-repeats'?: boolean}} [options] */
export const button = (text, onClick, { primary, ...more } = {}) =>
  h('button', { type: 'button', class: primary ? 'primary' : '', onClick, ...more }, text);

/** @param {string[]} problems */
export const problemList = (problems) =>
  h(
    'ul',
    { class: 'problems', role: 'alert' },
    problems.map((problem) => h('li', null, problem)),
  );

/**
 * @param {{label: string, value: string, options: [string, string][], onChoice: (value: string) => void, id?: string}} choice
 *   each option is a value and its text
 */
export function select({ label, value, options, onChoice, id }) {
  return h(
    'select',
    { id, 'aria-label': label, value, onChange: (/** @type {Event} */ event) => onChoice(enteredIn(event)) },
    options.map(([each, text]) => h('option', { key: each, value: each }, text)),
  );
}

/** @param {Event} event of an input or a select */
export const enteredIn = (event) => /** @type {HTMLInputElement} */ (event.currentTarget).value;

/**
 * Tabs that the arrow keys step through.
 * @param {{label: string, tabs: [string, Children][], current: string, onChoice: (tab: string) => void}} choice
 */
export function tabList({ label, tabs, current, onChoice }) {
  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (tabs.findIndex(([name]) => name === current) + step) % tabs.length;
    /** @type {HTMLElement} */ (event.currentTarget).querySelectorAll('button')[next].focus();
    onChoice(tabs[next][0]);
  };
  return h(
    'div',
    { class: 'tabs', role: 'tablist', 'aria-label': label, onKeyDown },
    tabs.map(([name, title]) =>
      h(
        'button',
        { key: name, role: 'tab', 'aria-selected': name === current, tabIndex: name === current ? 0 : -1, onClick: () => onChoice(name) },
        title,
      ),
    ),
  );
}

/** A line breaks between the items, and never before a comma. @param {Children[]} items */
export const commaList = (items) =>
  items.map((item, i) => [i > 0 && ' ', h('span', { class: 'item-in-line' }, item, i < items.length - 1 && ',')]);

/** The second click of a double click would repeat an edit, or hit whatever the first has put under the pointer. */
export function ignoreSecondClicks() {
  /** @param {MouseEvent} event */
  const onClick = (event) => {
    if (event.detail > 1 && /** @type {Element} */ (event.target).closest('button:not([data-repeats])')) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  addEventListener('click', onClick, { capture: true });
}
