import { inWords, seconds } from './time.js';

/** @typedef {import('./types.js').Plan} Plan */
/** @typedef {import('./time.js').ShopClock} ShopClock */

const MOST_ORDERS = 500;
const MOST_ALERTS = 20;

/** @param {string} id @returns {HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Texts become text nodes, so nothing in an id is ever read as markup.
 * @param {string} tag @param {object} properties @param {...(Node | string)} children
 */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** @param {Plan} plan @param {ShopClock} clock */
export function showFigures(plan, clock) {
  const now = seconds(plan.now);
  const figures = {
    'Planned from': clock.full(now),
    'All done': clock.full(now + plan.score.makespan),
    'Open orders': String(plan.orders.length),
    'Late orders': String(plan.score.lateOrders),
    'Weighted tardiness': inWords(plan.score.weightedTardiness),
    Operations: String(plan.operations.length),
  };
  byId('figures').replaceChildren(...Object.entries(figures)
    .map(([name, value]) => element('div', {}, element('dt', {}, name), element('dd', {}, value))));
  byId('version').textContent = `Version ${plan.version}, ${plan.stage}`;
}

/** @param {Plan} plan */
export function showAlerts(plan) {
  const alerts = [
    ...plan.unscheduled.map(({ order, operation, reason }) => `${order}/${operation} is unscheduled: ${reason}`),
    ...plan.warnings.map((warning) => warning.message),
  ];
  const rest = alerts.length > MOST_ALERTS ? [`and ${alerts.length - MOST_ALERTS} more`] : [];
  byId('alerts').replaceChildren(...[...alerts.slice(0, MOST_ALERTS), ...rest].map((text) => element('li', {}, text)));
}

/**
 * Lists the latest orders first, then by their ends.
 * @param {Plan} plan @param {ShopClock} clock @param {string | null} picked @param {(order: string | null) => void} onPick
 */
export function showOrders(plan, clock, picked, onPick) {
  const table = byId('orders');
  const focused = table.contains(document.activeElement) ? document.activeElement?.textContent : null;
  const orders = [...plan.orders].sort((a, b) => b.tardiness - a.tardiness || (a.end ?? '').localeCompare(b.end ?? ''));
  /** @param {string} text */
  const wideRow = (text) => element('tr', { className: 'reason' }, element('td', { colSpan: 3 }, text));
  const rows = orders.filter((order, place) => place < MOST_ORDERS || order.id === picked).flatMap((order) => {
    const isPicked = order.id === picked;
    const row = element('tr', { className: `${order.tardiness > 0 ? 'late' : ''} ${isPicked ? 'picked' : ''}` },
      element('td', {}, element('button', { onclick: () => onPick(isPicked ? null : order.id) }, order.id)),
      element('td', {}, order.end ? clock.full(seconds(order.end)) : 'unscheduled'),
      element('td', {}, order.tardiness > 0 ? inWords(order.tardiness) : ''));
    const due = order.due ? `Due ${clock.full(seconds(order.due))}.` : 'No due date.';
    return isPicked ? [row, wideRow(`${due} ${order.whyLate?.summary ?? ''}`)] : [row];
  });
  table.replaceChildren(...rows, ...(orders.length > MOST_ORDERS ? [wideRow(`and ${orders.length - MOST_ORDERS} more`)] : []));
  [...table.querySelectorAll('button')].find((button) => button.textContent === focused)?.focus({ preventScroll: true });
}
