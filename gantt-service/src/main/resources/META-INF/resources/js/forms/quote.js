import { h } from 'preact';
import { address, send } from '../api.js';
import { delaysInWords, shiftTable, worstFirst } from '../panels/shifts.js';
import { inWords } from '../time.js';
import { remark, toned } from '../ui/parts.js';
import { count, percent, stepName } from '../words.js';

const MOST_SHOWN = 8;

/** @param {{shop: string}} context @param {object} question @returns {Promise<import('../types.js').Quote>} */
export const askQuote = ({ shop }, question) => send('POST', address('shops', shop, '/quotes'), question);

/** Asks what would happen, and words the answer. @param {import('../context.js').Context} context @param {object} question */
export const quoteFor = async (context, question) => quoteInWords(context, await askQuote(context, question));

/**
 * @param {import('../context.js').Context} context @param {import('../types.js').Quote} quote
 * @param {boolean} [hasRealDue] false if its due date only says "as soon as possible"
 */
export function quoteInWords({ clock }, quote, hasRealDue = true) {
  const askedLate = hasRealDue ? 0 : quote.orders.filter(({ tardiness }) => tardiness > 0).length;
  return h(
    'div',
    { class: 'quote' },
    quote.orders.map(({ id, end, tardiness, onTime }) =>
      h(
        'p',
        null,
        h('strong', null, end ? `${id} would be done ${clock.at(end)}` : `${id} could not be planned`),
        hasRealDue && end && (tardiness > 0 ? toned('bad', ` · ${inWords(tardiness)} late`) : toned('good', ' · on time')),
        hasRealDue && onTime !== undefined && ` · a ${percent(onTime)} chance of meeting its date`,
      ),
    ),
    h('p', null, `Late orders: ${quote.scoreBefore.lateOrders} → ${quote.score.lateOrders - askedLate}. ${delaysInWords(quote.delayed)}`),
    quote.delayed.length > 0 && shiftTable(worstFirst(quote.delayed), clock, MOST_SHOWN),
    quote.unscheduled.length > 0 &&
      h(
        'p',
        { class: 'bad' },
        h('strong', null, `${count(new Set(quote.unscheduled.map(({ order }) => order)).size, 'order')} could not be planned.`),
      ),
    quote.unscheduled.slice(0, MOST_SHOWN).map((left) => h('p', { class: 'bad' }, `${stepName(left)}: ${left.reason}`)),
    quote.notes.map((note) => remark(clock.inText(note))),
    remark(`${quote.searched ? '' : 'The solver did not answer, so this is a quick estimate. '}Nothing has been changed.`),
  );
}
