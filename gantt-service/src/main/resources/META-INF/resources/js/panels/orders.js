import { cell, element, link, remark, table, tight } from '../dom.js';
import { inWords } from '../time.js';
import { count } from '../words.js';

const MOST_LISTED = 200;

/** The orders that the search finds: the latest first, then by their ends. @param {import('../shop-page.js').Context} context */
export function ordersPanel({ board: { plan }, clock, query, pick }) {
  const onMachine = new Set(query ? plan.operations.filter(({ machine }) => machine.toLowerCase().includes(query)).map(({ order }) => order) : []);
  const orders = plan.orders
    .filter(({ id }) => id.toLowerCase().includes(query) || onMachine.has(id))
    .sort((a, b) => b.tardiness - a.tardiness || Date.parse(a.end ?? '0') - Date.parse(b.end ?? '0'));
  return [
    table(['Order', 'Ends', 'Late by'], orders.slice(0, MOST_LISTED).map((order) => element('tr', {},
      cell(link(order.id, () => pick({ order: order.id }))),
      tight(clock.at(order.end) || 'unscheduled'),
      tight(order.tardiness > 0 && element('span', { className: 'bad' }, inWords(order.tardiness)))))),
    orders.length === 0 && remark(query ? 'No order or machine has that in its name.' : 'There are no open orders.'),
    orders.length > MOST_LISTED && remark(`${count(orders.length - MOST_LISTED, 'more order')}; search to find one.`),
  ];
}
