import { problemAt, Refusal } from '../api.js';
import { freshConfiguration, routingOf, withOptions } from '../configuration.js';
import { act, edit, once } from '../edits.js';
import { DAY, MINUTE, seconds } from '../time.js';
import { toastFailure } from '../toast.js';
import { listed, stepName } from '../words.js';
import { differences } from './draft.js';
import { optionsOf } from './fields.js';
import { openEditor, openForm } from './form.js';
import { askQuote, quoteInWords } from './quote.js';
import { routingField } from './routing-fields.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('./draft.js').Field} Field */

const RUSH_WEIGHT = 5;

/** A quoted end becomes a due date with one to two of these to spare. */
const PROMISE_STEP = 15 * MINUTE;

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

/** @param {import('./draft.js').Entry} order */
function checked(order) {
  if (!order.product && String(order.operations ?? '') === '')
    throw new Refusal([problemAt(['data', 'operations'], 'choose a product, or add an operation')]);
  return order;
}

/** Sets some fields, and says which values they had when the planner saw them. @param {import('./draft.js').Entry} before @param {import('./draft.js').Entry} fields */
function changing(before, fields) {
  const base = Object.fromEntries(['id', ...Object.keys(fields)].map((name) => [name, before[name]]));
  return { type: 'order.changed', data: { ...fields, id: before.id, base } };
}

/** @param {Context} context @param {'new' | 'rush' | 'quote'} purpose */
export function openNewOrder(context, purpose) {
  const now = () => (context.particulars?.wallClock ? new Date().toISOString() : context.board.plan.now);
  /** @param {import('./draft.js').Entry} entered */
  const quoteOf = (entered) =>
    askQuote(context, { order: { ...checked(entered), due: entered.due ?? (purpose === 'new' ? undefined : now()) } });
  /** The newest quote, which holds only for the values that it was asked with. @type {{asked: string, quote: import('../types.js').Quote} | undefined} */
  let shown;
  /** An order that is wanted as soon as possible is due when it was quoted, and so is not late at once. @param {import('./draft.js').Entry} entered */
  async function dueOf(entered) {
    if (entered.due !== undefined || purpose === 'new' || !context.isLive) return entered.due;
    const { orders } = shown?.asked === JSON.stringify(entered) ? shown.quote : await quoteOf(entered);
    const end = orders.find(({ id }) => id === entered.id)?.end;
    return end && new Date(1000 * PROMISE_STEP * (Math.ceil(seconds(end) / PROMISE_STEP) + 1)).toISOString();
  }
  /** @param {import('./draft.js').Entry} entered */
  async function ask(entered) {
    shown = { asked: JSON.stringify(entered), quote: await quoteOf(entered) };
    return quoteInWords(context, shown.quote, entered.due !== undefined);
  }
  openEditor(context, (configuration) => {
    const fields = orderFields(
      configuration,
      purpose === 'new' ? 'In no hurry if empty' : 'If empty, the earliest date that can be promised',
    );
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
      isQuestion: purpose === 'quote',
      submit: async (entered) => {
        const due = await dueOf(checked(entered));
        const promise = due === entered.due ? '' : `, due ${context.clock.at(String(due))}`;
        await edit(context, `Place ${entered.id}${promise}`, [{ type: 'order.placed', data: { ...entered, due } }]);
      },
      ask: context.isLive ? ask : undefined,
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
          await edit(context, `Change ${Object.keys(changed).join(', ')} of ${id}`, [changing(entry, changed)]);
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
      if (days !== undefined && fields.due !== undefined) throw new Refusal([problemAt(['data', 'days'], 'give either a date or days')]);
      /** The time of day stays, even over a change of the clocks. @param {string} [due] */
      const moved = (due) =>
        due && days ? new Date(1000 * (context.clock.local(seconds(due)) + Number(days) * DAY)).toISOString().slice(0, 19) : undefined;
      const events = orders
        .filter(({ id }) => ids.includes(id))
        .map((order) => changing(order, differences({}, { ...fields, due: fields.due ?? moved(order.due) })))
        .filter(({ data }) => Object.keys(data.base).length > 1);
      if (events.length === 0) throw new Refusal([days ? 'None of these orders has a due date to move.' : 'Fill in what is to change.']);
      await edit(context, `Change ${listed(ids)}`, events);
    },
  }));
}

const EVENT_TYPES = { Hold: 'order.held', Release: 'order.released', Finish: 'order.completed', Cancel: 'order.cancelled' };

/** It asks before it ends work that is under way. @param {Context} context @param {keyof typeof EVENT_TYPES} verb @param {string[]} ids */
export function actOnOrders(context, verb, ids) {
  const [summary, events] = [`${verb} ${listed(ids)}`, ids.map((id) => ({ type: EVENT_TYPES[verb], data: { id } }))];
  const underWay = context.board.plan.operations.filter(({ order, status }) => status !== 'planned' && ids.includes(order));
  if (underWay.length === 0 || verb === 'Hold' || verb === 'Release') return void act(context, summary, events);
  openForm(context.clock, {
    title: `${summary}?`,
    intro: `This ends work that is under way: ${listed(underWay.map((step) => `${stepName(step)} on ${step.machine}`))}.`,
    fields: [],
    verb: `${verb} ${ids.length === 1 ? 'it' : 'them'}`,
    submit: () => edit(context, summary, events),
  });
}

/** For an order with steps of its own, as a begun one has once its product's change. @param {Context} context @param {string} id */
export const adoptRouting = (context, id) =>
  act(context, `Give ${id} its product’s routing`, [{ type: 'order.changed', data: { id, operations: null } }]);

/**
 * Units that are added to an order replace its scrap first.
 * @param {import('../context.js').Context} context @param {string} id @param {number} units @param {number} [finishedWith] its quantity, if it has left the shop
 */
export function remake(context, id, units, finishedWith) {
  const summary = `Make ${units} of ${id} again`;
  return once(summary, async () => {
    const quantity = finishedWith ?? (await freshConfiguration(context)).orders.find((order) => order.id === id)?.quantity ?? 1;
    await act(context, summary, [
      { type: 'order.changed', data: { id, quantity: Number((quantity + units).toFixed(6)), base: { id, quantity } } },
    ]);
  }).catch(toastFailure);
}
