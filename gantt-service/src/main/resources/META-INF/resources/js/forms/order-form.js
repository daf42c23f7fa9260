import { Refusal } from '../api.js';
import { routingOf, withOptions } from '../configuration.js';
import { act, edit } from '../edits.js';
import { DAY, seconds } from '../time.js';
import { listed } from '../words.js';
import { differences } from './draft.js';
import { optionsOf } from './fields.js';
import { openEditor } from './form.js';
import { quoteFor } from './quote.js';
import { routingField } from './routing-fields.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('./draft.js').Field} Field */

const RUSH_WEIGHT = 5;

const TITLES = { new: 'New order', rush: 'Rush order', quote: 'When could we deliver?' };

/** @type {Field} */
const WEIGHT = { name: 'weight', label: 'Weight', kind: 'number', hint: 'How much its lateness counts; mostly 1' };

/** @type {Field} */
const RELEASE = { name: 'release', label: 'Not before', kind: 'time' };

/** @param {import('../types.js').Configuration} configuration @param {string} dueHint @returns {Field[]} */
function orderFields(configuration, dueHint) {
  const products = configuration.products?.map(({ id }) => id) ?? [];
  return [
    { name: 'product', label: 'Product', kind: 'choice', options: optionsOf(products, 'none') },
    { name: 'quantity', label: 'Quantity', kind: 'number', required: true },
    { name: 'due', label: 'Due', kind: 'time', hint: dueHint },
    RELEASE,
    { ...WEIGHT, required: true },
    { name: 'after', label: 'Follows the orders', kind: 'names' },
    {
      ...routingField(configuration),
      label: 'Its own operations',
      hint: products.length > 0 ? 'Without any, it takes those of its product.' : undefined,
    },
  ];
}

/** @param {Context} context @param {'new' | 'rush' | 'quote'} purpose */
export function openNewOrder(context, purpose) {
  const now = () => (context.particulars?.wallClock ? new Date().toISOString() : context.board.plan.now);
  /** @param {import('./draft.js').Entry} entered */
  const orderOf = (entered) => {
    if (!entered.product && String(entered.operations ?? '') === '')
      throw new Refusal(['data.operations: choose a product, or add an operation']);
    return { ...entered, due: entered.due ?? (purpose === 'new' ? undefined : now()) };
  };
  openEditor(context, (configuration) => {
    const fields = orderFields(configuration, purpose === 'new' ? 'In no hurry if empty' : 'As soon as possible if empty');
    const product = configuration.products?.[0]?.id;
    return {
      title: TITLES[purpose],
      fields: [
        {
          name: 'id',
          label: 'Order',
          required: true,
          check: (id) => (configuration.orders.some((order) => order.id === id) ? 'There is an open order with this id.' : undefined),
        },
        ...fields,
      ],
      entry: {
        id: purpose === 'new' ? undefined : `${purpose === 'rush' ? 'RUSH' : 'NEW'}-${context.live.version}`,
        product,
        quantity: 1,
        weight: purpose === 'rush' ? RUSH_WEIGHT : 1,
        operations: product ? undefined : [routingField(configuration).blank?.([])],
      },
      verb: 'Place order',
      submit: async (entered) => edit(context, `Place ${entered.id}`, [{ type: 'order.placed', data: orderOf(entered) }]),
      ask: context.isLive ? async (entered) => quoteFor(context, { order: orderOf(entered) }, entered.due !== undefined) : undefined,
    };
  });
}

/** Only the fields that were changed are sent. @param {Context} context @param {string} id @param {boolean} [withRouting] whether to offer a copy of its product's */
export function openOrder(context, id, withRouting = false) {
  openEditor(context, (configuration) => {
    const order = configuration.orders.find((each) => each.id === id);
    if (!order) throw new Refusal([`${id} is no longer open.`]);
    const entry = { ...order, operations: (withRouting ? routingOf(configuration, order) : order.operations)?.map(withOptions) };
    return {
      title: `Change ${id}`,
      fields: orderFields(configuration, 'In no hurry if empty'),
      entry,
      submit: async (entered) => {
        const changed = differences(entry, entered);
        if (Object.keys(changed).length > 0)
          await edit(context, `Change ${Object.keys(changed).join(', ')} of ${id}`, [{ type: 'order.changed', data: { ...changed, id } }]);
      },
    };
  });
}

/** @param {Context} context @param {string[]} ids */
export function openSeveralOrders(context, ids) {
  openEditor(context, ({ orders }) => ({
    title: `Change ${listed(ids)}`,
    intro: 'What you leave empty stays as it is.',
    fields: [
      { name: 'due', label: 'Due', kind: 'time' },
      { name: 'days', label: 'Or move the due dates by days', kind: 'number', hint: '−2 is written -2' },
      RELEASE,
      WEIGHT,
    ],
    submit: async ({ days, ...fields }) => {
      if (days !== undefined && fields.due !== undefined) throw new Refusal(['data.days: give either a date or days']);
      /** The time of day stays, even over a change of the clocks. @param {string} [due] */
      const moved = (due) =>
        due && days ? new Date(1000 * (context.clock.local(seconds(due)) + Number(days) * DAY)).toISOString().slice(0, 19) : undefined;
      const events = orders
        .filter(({ id }) => ids.includes(id))
        .map(({ id, due }) => ({ type: 'order.changed', data: { ...fields, id, due: fields.due ?? moved(due) } }));
      await edit(context, `Change ${listed(ids)}`, events);
    },
  }));
}

const EVENT_TYPES = { Hold: 'order.held', Release: 'order.released', Finish: 'order.completed', Cancel: 'order.cancelled' };

/** @param {Context} context @param {keyof typeof EVENT_TYPES} verb @param {string[]} ids */
export const actOnOrders = (context, verb, ids) =>
  act(
    context,
    `${verb} ${listed(ids)}`,
    ids.map((id) => ({ type: EVENT_TYPES[verb], data: { id } })),
  );
