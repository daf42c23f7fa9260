import { h } from 'preact';
import { useEffect } from 'preact/hooks';
import { address } from '../api.js';
import { useConfiguration } from '../configuration.js';
import { pick } from '../context.js';
import { markFirstPaint } from '../first-paint.js';
import { openBooking } from '../forms/booking-form.js';
import { downtimeInWords, downtimesOf, endDowntime, openDowntime } from '../forms/downtime-form.js';
import { remake } from '../forms/order-form.js';
import { openPurchase, openReceipt } from '../forms/stock-forms.js';
import { useLoad, useTicks } from '../load.js';
import { LatestBookings } from '../panels/bookings.js';
import { figures } from '../panels/figures.js';
import { outlookChip } from '../panels/orders.js';
import { useUnappliedEvents } from '../panels/problems.js';
import { showRemedies } from '../panels/remedies.js';
import { SinceLastLook } from '../panels/since.js';
import { viewOf } from '../place.js';
import { DAY, inWords, seconds } from '../time.js';
import { action, actions, button, card, cell, link, remark, row, small, table, tight, toned } from '../ui/parts.js';
import { count, outlookOf, percent, stepName } from '../words.js';
import { withOrder } from './with-order.js';

/** @typedef {import('../context.js').Context} Context */

const MOST_ORDERS = 6;
const MOST_ROWS = 8;
const UNREPORTED_MILLIS = 30000;

/** What needs a decision. @param {{context: Context}} properties */
export function TodayView({ context }) {
  useEffect(markFirstPaint, []);
  return withOrder(
    context,
    figures(context),
    h(
      'div',
      { class: 'columns' },
      h(
        'div',
        null,
        ordersCard(context),
        h(Scrap, { context }),
        context.isLive && [h(SinceLastLook, { context }), h(LatestBookings, { context })],
      ),
      h(
        'div',
        null,
        downtimeCard(context),
        h(Shortages, { context }),
        context.isLive && h(Unreported, { context }),
        h(Problems, { context }),
      ),
    ),
  );
}

/** @param {Context} context */
function ordersCard(context) {
  const {
    board: { plan },
    clock,
    now,
    mayChange,
    isLive,
    place,
  } = context;
  const ranks = ['late', 'unplanned', 'at risk'];
  const orders = plan.orders
    .map((order) => ({ order, rank: ranks.indexOf(outlookOf(order, now)) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || b.order.tardiness - a.order.tardiness || (a.order.due ?? '').localeCompare(b.order.due ?? ''));
  /** @param {import('../types.js').Order} order */
  const why = ({ id, end, due = '', whyLate, onTime }) => {
    if (!end) return plan.unscheduled.find((left) => left.order === id)?.reason;
    return (
      whyLate?.summary.replace(/^Late by [^.]*\. /, '') ??
      (onTime === undefined
        ? `It has ${inWords(seconds(due) - seconds(end))} to spare.`
        : `Its chance of being on time is ${percent(onTime)}.`)
    );
  };
  return card(
    {
      id: 'late',
      title: 'Late or at risk',
      count: orders.length,
      tools: orders.length > MOST_ORDERS && link(viewOf('orders', { only: 'troubled' }), {}, `See all ${orders.length}`),
    },
    orders.length === 0
      ? remark(plan.orders.length === 0 ? 'There are no open orders.' : 'Every order is on time, with room to spare.')
      : table(
          ['Order', 'Due', ''],
          orders.slice(0, MOST_ORDERS).map(({ order }) =>
            h(
              'tr',
              { key: order.id, class: order.id === place.order ? 'current' : '' },
              cell(
                action(order.id, () => pick({ order: order.id })),
                ' ',
                outlookChip(context, order),
                small(why(order)),
              ),
              tight(clock.at(order.due)),
              actions(
                mayChange && isLive && button('Remedies', () => showRemedies(order.id), { 'aria-label': `Remedies for ${order.id}` }),
              ),
            ),
          ),
        ),
  );
}

/** @param {{context: Context}} properties */
function Scrap({ context }) {
  const open = context.board.plan.orders;
  /** @type {{finishedShort: {id: string, quantity: number, short: number}[]} | null | undefined} */
  const past = useLoad(
    context.isLive ? address('shops', context.shop, '/performance', { days: 3 }) : null,
    `${open.length} ${useTicks(60000)}`,
  );
  const finished = (past?.finishedShort ?? []).filter(({ id }) => open.every((order) => order.id !== id));
  /** @type {{id: string, short?: number, quantity?: number}[]} */
  const orders = [...open.filter(({ short }) => short).map(({ id, short }) => ({ id, short })), ...finished];
  return (
    orders.length > 0 &&
    card(
      { id: 'scrap', title: 'Short because of scrap', count: orders.length },
      table(
        ['Order', 'Lacks', ''],
        orders.map(({ id, short = 0, quantity }) =>
          row(
            id,
            quantity === undefined ? cell(action(id, () => pick({ order: id }))) : cell(id, small('finished')),
            cell(toned('bad', `${short} short`)),
            actions(
              context.mayChange && action('Make them again', () => remake(context, id, short, quantity), `Make the scrap of ${id} again`),
            ),
          ),
        ),
        MOST_ROWS,
      ),
    )
  );
}

/** @param {{context: Context}} properties */
function Shortages({ context }) {
  const {
    board: { plan, stocks = [] },
    clock,
    now,
    mayChange,
  } = context;
  const materials = useConfiguration(context, stocks.length > 0)?.materials ?? [];
  /** @param {string} material @param {{quantity?: number, at?: string}} suggestion */
  const order = (material, suggestion) =>
    actions(
      mayChange && action('Expect a delivery', () => openPurchase(context, material, suggestion), `Expect a delivery of ${material}`),
    );
  const lacking = plan.unscheduled.filter(({ material }) => material);
  /** @param {string} material */
  const waitingFor = (material) =>
    plan.orders.filter(({ whyLate }) => whyLate?.chain.some((delay) => delay.material === material)).map(({ id }) => id);
  const rows = [
    ...[...new Set(lacking.map(({ material = '' }) => material))].map((material) => {
      const own = lacking.filter((left) => left.material === material);
      const quantity = Number(own.reduce((sum, { missing = 0 }) => sum + missing, 0).toFixed(6));
      return row(
        `lacks ${material}`,
        cell(material),
        cell(toned('bad', `${quantity} missing`), small(`for ${own.slice(0, MOST_ROWS).map(stepName).join(', ')}`)),
        order(material, { quantity }),
      );
    }),
    ...materials.flatMap(({ id, receipts = [] }) =>
      receipts
        .filter(({ at }, i) => seconds(at) < now || (i === 0 && waitingFor(id).length > 0))
        .map((receipt) =>
          row(
            `${id} ${receipt.id}`,
            cell(id),
            cell(
              toned('warn', `${receipt.id} ${seconds(receipt.at) < now ? 'is overdue since' : 'comes'} ${clock.at(receipt.at)}`),
              waitingFor(id).length > 0 && small(`which holds up ${waitingFor(id).slice(0, MOST_ROWS).join(', ')}`),
            ),
            actions(
              mayChange && [
                action('Arrived', () => openReceipt(context, id, receipt), `${receipt.id} has arrived`),
                action('New date', () => openPurchase(context, id, receipt), `New date for ${receipt.id}`),
              ],
            ),
          ),
        ),
    ),
    ...(plan.purchases ?? []).map(({ material, quantity, neededAt }) =>
      row(
        `buy ${material} ${neededAt}`,
        cell(material),
        cell(`Buy ${quantity}`, small(`by ${clock.at(neededAt)}`)),
        order(material, { quantity, at: neededAt }),
      ),
    ),
  ];
  return (
    (stocks.length > 0 || rows.length > 0) &&
    card(
      { id: 'shortages', title: 'Shortages', count: rows.length },
      rows.length === 0 ? remark('Stock and deliveries cover the plan.') : table(['Material', 'State', ''], rows, MOST_ROWS),
    )
  );
}

/** @param {Context} context */
function downtimeCard(context) {
  const { clock, now, mayChange, board } = context;
  const downtimes = downtimesOf(context).filter(({ from }) => seconds(from) < now + DAY);
  const tools = mayChange && [
    button('Breakdown', () => openDowntime(context, 'machine')),
    board.resources && button('Sick call', () => openDowntime(context, 'resource')),
  ];
  /** @param {import('../forms/downtime-form.js').Downtime} downtime */
  const ending = (downtime) => (downtime.hasBegun ? { machine: 'Mark up', resource: 'Mark back' }[downtime.kind] : 'Call off');
  return card(
    { id: 'down', title: 'Down or away', count: downtimes.length, tools },
    downtimes.length === 0
      ? remark('Nothing is down, now or in the next 24 hours.')
      : table(
          ['Who', 'When', ''],
          downtimes.map((each) =>
            row(
              `${each.kind} ${each.id} ${each.from}`,
              cell(each.id),
              cell(toned(each.hasBegun ? 'bad' : '', downtimeInWords(each, clock))),
              actions(mayChange && action(ending(each), () => endDowntime(context, each), `${ending(each)}: ${each.id}`)),
            ),
          ),
        ),
  );
}

/** @param {{context: Context}} properties */
function Unreported({ context }) {
  const { shop, live, clock, mayChange } = context;
  /** @type {import('../types.js').Unreported[]} */
  const missing = useLoad(address('shops', shop, '/unreported'), `${live.version} ${useTicks(UNREPORTED_MILLIS)}`) ?? [];
  return card(
    { id: 'unreported', title: 'Not reported', count: missing.length },
    missing.length === 0
      ? remark('The floor has reported all that was due.')
      : table(
          ['Work', 'Expected', ''],
          missing.map((each) =>
            row(
              `${stepName(each)} ${each.machine}`,
              cell(
                action(stepName(each), () => pick(each)),
                small(each.machine),
              ),
              cell(`to ${each.report} ${clock.at(each.dueAt)}`),
              actions(
                mayChange && [
                  each.report === 'start' &&
                    action('Started', () => openBooking(context, each, 'started'), `${stepName(each)} was started`),
                  action('Done', () => openBooking(context, each, 'completed'), `${stepName(each)} is done`),
                ],
              ),
            ),
          ),
          MOST_ROWS,
        ),
  );
}

/** @param {{context: Context}} properties */
function Problems({ context }) {
  const [events, { warnings }] = [useUnappliedEvents(context), context.board.plan];
  return (
    events.length + warnings.length > 0 &&
    card(
      { title: 'Warnings', count: events.length + warnings.length, tools: link(viewOf('chart', { tab: 'problems' }), {}, 'See all') },
      h(
        'ul',
        null,
        events.length > 0 && h('li', null, `Replan has rejected, or holds back, ${count(events.length, 'event')}.`),
        warnings.slice(0, 3).map(({ message }) => h('li', null, context.clock.inText(message))),
      ),
    )
  );
}
