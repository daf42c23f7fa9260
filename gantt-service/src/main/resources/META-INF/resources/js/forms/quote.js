import { h } from 'preact';
import { address, send } from '../api.js';
import { delaysInWords, shiftTable, worstFirst } from '../panels/shifts.js';
import { inWords } from '../time.js';
import { remark, toned } from '../ui/parts.js';
import { percent, stepName } from '../words.js';

const MOST_SHOWN = 8;

/**
 * Asks what would happen, and words the answer.
 * @param {import('../context.js').Context} context @param {object} question
 * @param {boolean} [hasRealDue] false if its due date only says "as soon as possible"
 */
export async function quoteFor({ shop, clock }, question, hasRealDue = true) {
  /** @type {import('../types.js').Quote} */
  const quote = await send('POST', address('shops', shop, '/quotes'), question);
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
    h('p', null, `Late orders: ${quote.scoreBefore.lateOrders} → ${quote.score.lateOrders}. ${delaysInWords(quote.delayed)}`),
    quote.delayed.length > 0 && shiftTable(worstFirst(quote.delayed), clock, MOST_SHOWN),
    quote.unscheduled.slice(0, MOST_SHOWN).map((left) => h('p', { class: 'bad' }, `${stepName(left)}: ${left.reason}`)),
    quote.notes.map(remark),
    remark(`${quote.searched ? '' : 'The solver did not answer, so this is a quick estimate. '}Nothing has been changed.`),
  );
}
