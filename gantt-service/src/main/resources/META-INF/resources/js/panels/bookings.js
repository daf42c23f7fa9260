import { h } from 'preact';
import { useState } from 'preact/hooks';
import { address } from '../api.js';
import { act } from '../edits.js';
import { useLoad } from '../load.js';
import { action, actions, card, cell, enteredIn, remark, row, small, table, tight, toned } from '../ui/parts.js';
import { stepName } from '../words.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').Booking} Booking */

const MOST_OF_ALL = 6;
const MOST_OF_AN_ORDER = 40;

/** @type {Record<string, string | undefined>} */
const VERBS = { 'setup.started': 'set up', 'operation.progressed': 'counted' };

/** @param {Booking} booking */
const inWords = ({ type, quantityDone }) =>
  `${VERBS[type] ?? type.replace('operation.', '')}${quantityDone === undefined ? '' : `, ${quantityDone} good`}`;

/** What the floor has reported, each with a way to take it back. @param {{context: Context, order?: string}} properties */
export function Bookings({ context, order }) {
  const { shop, clock, mayChange, revision } = context;
  /** @type {Booking[] | null | undefined} */
  const bookings = useLoad(address('shops', shop, '/bookings', { order, limit: order ? MOST_OF_AN_ORDER : MOST_OF_ALL }), revision);
  if (!bookings?.length) return bookings !== undefined && remark('Nothing has been booked.');
  return table(
    ['Booked', 'When', ''],
    bookings.map((each) => {
      const { source, id } = each;
      const text = `${stepName(each)} ${inWords(each)}`;
      return row(
        JSON.stringify([source, id]),
        cell(toned(each.withdrawn ? 'muted' : '', text), small([each.machine, each.user].filter(Boolean).join(', '))),
        tight(clock.at(each.time)),
        actions(
          each.withdrawn
            ? toned('muted', 'taken back')
            : mayChange &&
                action(
                  'Take back',
                  () => act(context, `Take back ${text}`, [{ type: 'event.withdrawn', data: { source, id } }]),
                  `Take back ${text}`,
                ),
        ),
      );
    }),
  );
}

/** An order that is finished has no panel, so its bookings are found here. @param {{context: Context}} properties */
export function LatestBookings({ context }) {
  const [order, setOrder] = useState('');
  const tools = h('input', {
    type: 'search',
    placeholder: 'Order',
    'aria-label': 'Bookings of this order',
    onChange: (/** @type {Event} */ event) => setOrder(enteredIn(event).trim()),
  });
  return card({ id: 'bookings', title: 'Latest bookings', tools }, h(Bookings, { context, order }));
}
