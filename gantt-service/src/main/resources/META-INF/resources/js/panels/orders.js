import { pick } from '../context.js';
import { inWords } from '../time.js';
import { action, cell, chip, remark, row, table, tight, toned } from '../ui/parts.js';
import { outlookOf } from '../words.js';

/** @typedef {import('../context.js').Context} Context */

const MOST_LISTED = 200;

const TONES = { unplanned: 'bad', late: 'bad', 'at risk': 'warn', 'on time': 'good', undated: '' };

/** @param {Context} context @param {import('../types.js').Order} order @param {boolean} [isHeld] */
export function outlookChip({ now }, order, isHeld) {
  const outlook = outlookOf(order, now);
  return isHeld ? chip('held') : chip(outlook === 'late' ? `${inWords(order.tardiness)} late` : outlook, TONES[outlook]);
}

/** The orders that the search finds: the latest first, then by their ends. @param {Context} context */
export function ordersPanel({ board: { plan }, clock, query }) {
  const onMachine = new Set(
    query ? plan.operations.filter(({ machine }) => machine.toLowerCase().includes(query)).map(({ order }) => order) : [],
  );
  const orders = plan.orders
    .filter(({ id }) => id.toLowerCase().includes(query) || onMachine.has(id))
    .sort((a, b) => b.tardiness - a.tardiness || Date.parse(a.end ?? '0') - Date.parse(b.end ?? '0'));
  return [
    table(
      ['Order', 'Ends', 'Late by'],
      orders
        .slice(0, MOST_LISTED)
        .map((order) =>
          row(
            order.id,
            cell(action(order.id, () => pick({ order: order.id }))),
            tight(clock.at(order.end) || 'unscheduled'),
            tight(order.tardiness > 0 && toned('bad', inWords(order.tardiness))),
          ),
        ),
    ),
    orders.length === 0 && remark(query ? 'No order or machine has that in its name.' : 'There are no open orders.'),
    orders.length > MOST_LISTED && remark(`There are ${orders.length - MOST_LISTED} more; search to find one.`),
  ];
}
