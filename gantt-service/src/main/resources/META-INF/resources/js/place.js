import { Store } from './store.js';

/**
 * What the page shows. It is the query of its address, so a link or a reload shows the same.
 * @typedef {Partial<Record<'shop' | 'scenario' | 'view' | 'tab' | 'order' | 'operation' | 'machine' | 'resource' | 'find' | 'rows'
 *   | 'colour' | 'from' | 'span' | 'version' | 'compare' | 'sort' | 'only' | 'page', string>>} Place
 */

/** @returns {Place} */
const read = () => Object.fromEntries(new URLSearchParams(location.search));

export const place = new Store(read());

addEventListener('popstate', () => place.set(read()));

/** @param {Place} wanted its empty values are left out */
export function addressOf(wanted) {
  const query = new URLSearchParams(Object.entries(wanted).filter(([, value]) => value)).toString();
  return query ? `?${query}` : location.pathname;
}

/** Goes to another place, from which the browser's Back button returns. @param {Place} wanted */
export function go(wanted) {
  history.pushState(null, '', addressOf(wanted));
  place.set(read());
}

/** Changes a part of the place, with no entry in the browser's history. @param {Place} changes */
export function adjust(changes) {
  history.replaceState(null, '', addressOf({ ...place.value, ...changes }));
  place.set(read());
}

/** Another view of the same shop and scenario. @param {string} view @param {Place} [more] @returns {Place} */
export const viewOf = (view, more) => ({ shop: place.value.shop, scenario: place.value.scenario, view, ...more });
