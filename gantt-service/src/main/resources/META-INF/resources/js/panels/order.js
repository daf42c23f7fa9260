import { h } from 'preact';
import { useConfiguration } from '../configuration.js';
import { pick } from '../context.js';
import { openReopening } from '../forms/booking-form.js';
import { actOnOrders, adoptRouting, openOrder } from '../forms/order-form.js';
import { openPin, unpin } from '../forms/pin-form.js';
import { inWords } from '../time.js';
import { action, actions, button, cell, commaList, facts, row, small, table, tight, toned } from '../ui/parts.js';
import { percent, statesOf } from '../words.js';
import { Bookings } from './bookings.js';
import { outlookChip } from './orders.js';
import { Remedies } from './remedies.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').OrderEntry} OrderEntry */

/** @type {Record<string, string | undefined>} */
const WAITS_FOR = {
  release: 'its release',
  'earlier-order': 'an earlier order',
  wait: 'a required wait',
  'busy-machine': 'other work',
  'reserved-machine': 'reserved time',
  downtime: 'downtime',
  closed: 'the next shift',
  setup: 'a setup',
  'no-long-stretch': 'a long enough stretch',
  pin: 'its pin',
  stability: 'its announced start',
  batch: 'the rest of its batch',
  'max-wait': 'the next step to be free in time',
};

/** @param {import('../types.js').Delay} delay */
function causeOf({ kind, need, resources = [], material }) {
  if (need) return resources.every((id) => id === need) ? need : `${need} (${resources.join(', ')})`;
  return material ?? WAITS_FOR[kind] ?? kind;
}

/** @param {Context} context */
export const pickedOrder = ({ board, place }) => board.plan.orders.find(({ id }) => id === place.order);

/** One order: its dates, what would help it, why it is late, and its route. @param {{context: Context, order: import('../types.js').Order}} properties */
export function OrderPanel({ context, order }) {
  const { clock, mayChange, isLive } = context;
  const configuration = useConfiguration(context);
  const entry = configuration?.orders.find(({ id }) => id === order.id);
  const product = configuration?.products?.find(({ id }) => id === entry?.product);
  const hasOtherRouting = product && entry?.operations && JSON.stringify(entry.operations) !== JSON.stringify(product.operations);
  return [
    h(
      'h2',
      null,
      h('span', null, `${order.id} `, outlookChip(context, order, entry?.held)),
      button('×', () => pick(null), { 'aria-label': 'Close the order' }),
    ),
    facts({
      Due: clock.at(order.due) || 'no date',
      Ends: clock.at(order.end) || 'unscheduled',
      'On time': order.onTime !== undefined && `a chance of ${percent(order.onTime)}`,
      'Likely by': order.endP80 && `${clock.at(order.endP80)}, four times in five`,
      'At best': clock.at(order.whyLate?.earliestEnd),
      'Not before': clock.at(entry?.release),
      Quantity: entry && `${entry.quantity} ${entry.product ?? ''}`,
      Short: order.short && toned('bad', `${order.short} because of scrap`),
      Weight: entry && String(entry.weight),
    }),
    mayChange && entry && orderTools(context, entry),
    mayChange && isLive && h(Remedies, { key: order.id, context, order }),
    order.whyLate && [
      h('h3', null, 'Why it is late'),
      h('p', null, order.whyLate.summary),
      h(
        'ul',
        null,
        order.whyLate.chain.map((delay) =>
          h(
            'li',
            null,
            `${delay.operation} on ${delay.machine} waits ${inWords(delay.seconds)} for ${causeOf(delay)}`,
            delay.orders && [': ', commaList(delay.orders.map((other) => action(other, () => pick({ order: other }))))],
          ),
        ),
      ),
    ],
    h('h3', null, 'Route'),
    hasOtherRouting &&
      h(
        'p',
        { class: 'muted' },
        `Its steps differ from those that ${product.id} has now. `,
        mayChange && action('Use the product’s routing', () => adoptRouting(context, order.id)),
      ),
    table(['Operation', 'When', ''], routeRows(context, order.id, entry)),
    isLive && entry?.progress && [h('h3', null, 'Bookings'), h(Bookings, { context, order: order.id })],
  ];
}

/** @param {Context} context @param {OrderEntry} entry */
function orderTools(context, { id, held, operations }) {
  /** @param {Parameters<typeof actOnOrders>[1]} verb */
  const does = (verb) => button(verb, () => actOnOrders(context, verb, [id]), { 'aria-label': `${verb} ${id}` });
  return h(
    'div',
    { class: 'tools' },
    button('Change', () => openOrder(context, id), { 'aria-label': `Change ${id}` }),
    !operations &&
      button('Reroute', () => openOrder(context, id, true), { 'aria-label': `Reroute ${id}`, title: 'Give it a routing of its own' }),
    does(held ? 'Release' : 'Hold'),
    does('Finish'),
    does('Cancel'),
  );
}

/** @param {Context} context @param {string} order @param {OrderEntry | undefined} entry */
function routeRows(context, order, entry) {
  const {
    board: { plan },
    clock,
    place,
    mayChange,
  } = context;
  const planned = plan.operations.filter((each) => each.order === order).sort((a, b) => a.start.localeCompare(b.start));
  /** @param {string} id @param {string} text @param {import('preact').ComponentChildren} [tool] */
  const plainRow = (id, text, tool) => row(`${id} ${text}`, cell(id), h('td', { class: 'muted' }, text), actions(tool));
  return [
    ...(entry?.progress ?? [])
      .filter(({ status }) => status === 'completed' && !place.version)
      .map(({ operation, quantityDone }) =>
        plainRow(
          operation,
          quantityDone === undefined ? 'completed' : `completed, ${quantityDone} good`,
          mayChange && action('Not done', () => openReopening(context, { order, operation }), `${operation} is not done`),
        ),
      ),
    ...planned.map((step) =>
      h(
        'tr',
        { key: step.operation + (step.quantity ? step.machine : ''), class: step.operation === place.operation ? 'current' : '' },
        cell(
          action(`${step.operation} · ${step.machine}`, () => pick(step)),
          small([...statesOf(step), ...(place.version ? [] : countsOf(step, entry)), ...detailsOf(step)].join(', ')),
        ),
        tight(clock.at(step.start), small(`to ${clock.at(step.end)}`)),
        actions(
          mayChange &&
            step.status === 'planned' &&
            (step.pinned
              ? action('Unpin', () => unpin(context, step), `Unpin ${step.operation}`)
              : action('Pin', () => openPin(context, step), `Pin ${step.operation}`)),
        ),
      ),
    ),
    ...plan.unscheduled.filter((left) => left.order === order).map((left) => plainRow(left.operation, `unscheduled: ${left.reason}`)),
  ];
}

/** @param {import('../types.js').Operation} operation */
function detailsOf({ batch, quantity, uses = [] }) {
  return [
    ...(batch ? [`batch ${batch}`] : []),
    ...(quantity === undefined ? [] : [`${quantity} units`]),
    ...new Set(uses.map((use) => use.resource)),
  ];
}

/** @param {import('../types.js').Operation} step @param {OrderEntry | undefined} entry */
function countsOf({ operation, machine, status }, entry) {
  const progress = entry?.progress?.find((each) => each.operation === operation);
  return (progress?.parts ?? (progress ? [progress] : [])).flatMap((part) => {
    if (part.status !== 'completed')
      return part.quantityDone && (!progress?.parts || (part.machine === machine && status !== 'planned'))
        ? `${part.quantityDone} counted`
        : [];
    const { quantity = 0, quantityDone = quantity } = part;
    return `${quantityDone} made before${quantityDone < quantity ? `, ${Number((quantity - quantityDone).toFixed(6))} scrapped` : ''}`;
  });
}
