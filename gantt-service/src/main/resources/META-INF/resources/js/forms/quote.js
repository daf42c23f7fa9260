import { askForQuote } from '../api.js';
import { element, remark } from '../dom.js';
import { shiftTable } from '../panels/shifts.js';
import { inWords } from '../time.js';
import { count } from '../words.js';

const MOST_DELAYED_SHOWN = 8;

/**
 * Asks what would happen, and shows the answer.
 * @param {HTMLElement} place @param {import('../shop-page.js').Context} context @param {object} question
 * @param {boolean} [hasRealDue] false if its due date only says "as soon as possible"
 */
export async function showQuote(place, { shop, clock }, question, hasRealDue = true) {
  place.replaceChildren(remark('Planning…'));
  const quote = await askForQuote(shop, question).finally(() => place.replaceChildren());
  const newlyLate = quote.delayed.filter((order) => order.tardiness > 0 && order.tardinessBefore === 0).length;
  // Those that it makes late, or later, matter most.
  const delayed = quote.delayed.toSorted((a, b) => b.tardiness - b.tardinessBefore - (a.tardiness - a.tardinessBefore));
  place.replaceChildren(element('div', { className: 'quote' },
    ...quote.orders.map((order) => element('p', {},
      element('strong', {}, order.end ? `${order.id} would be done ${clock.at(order.end)}` : `${order.id} could not be planned`),
      hasRealDue && order.end && element('span', { className: order.tardiness > 0 ? 'bad' : 'good' }, order.tardiness > 0 ? ` · ${inWords(order.tardiness)} late` : ' · on time'))),
    element('p', {}, delayed.length === 0 ? 'No other order would end later.' : `${count(delayed.length, 'order')} would end later, and ${newlyLate || 'none'} would become late.`),
    delayed.length > 0 && shiftTable(delayed, clock, MOST_DELAYED_SHOWN),
    ...quote.unscheduled.slice(0, MOST_DELAYED_SHOWN).map((left) => element('p', { className: 'bad' }, `${left.order}/${left.operation}: ${left.reason}`)),
    ...quote.notes.map(remark),
    remark(`${quote.searched ? '' : 'The solver did not answer, so this is a quick estimate. '}Nothing has been changed.`)));
}
