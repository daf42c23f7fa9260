import { h } from 'preact';
import { useState } from 'preact/hooks';
import { useConfiguration } from '../configuration.js';
import { pick } from '../context.js';
import { actOnOrders, openNewOrder, openOrder, openSeveralOrders } from '../forms/order-form.js';
import { outlookChip } from '../panels/orders.js';
import { adjust } from '../place.js';
import { seconds } from '../time.js';
import { action, actions, button, enteredIn, remark, select, tight } from '../ui/parts.js';
import { byName, count, outlookOf, percent, whole } from '../words.js';
import { withOrder } from './with-order.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').Order & Partial<import('../types.js').OrderEntry>} Line */

const PAGE_SIZE = 100;

/** An edit takes 1,000 events. */
const MOST_TICKED = 1000;

/** @param {string} [instant] */
const timeOf = (instant) => (instant ? seconds(instant) : undefined);

/** @type {Record<string, {title: string, key: (line: Line) => string | number | undefined, show: (line: Line, context: Context) => import('preact').ComponentChildren}>} */
const COLUMNS = {
  order: { title: 'Order', key: ({ id }) => id, show: ({ id }) => action(id, () => pick({ order: id })) },
  product: { title: 'Product', key: ({ product }) => product, show: ({ product }) => product },
  quantity: { title: 'Quantity', key: ({ quantity }) => quantity, show: ({ quantity }) => quantity },
  weight: { title: 'Weight', key: ({ weight }) => weight, show: ({ weight }) => weight },
  due: { title: 'Due', key: ({ due }) => timeOf(due), show: ({ due }, { clock }) => clock.at(due) },
  end: { title: 'Ends', key: ({ end }) => timeOf(end), show: ({ end }, { clock }) => clock.at(end) },
  slack: {
    title: 'State',
    key: ({ due, end }) => (due && end ? seconds(due) - seconds(end) : undefined),
    show: (line, context) => outlookChip(context, line, line.held),
  },
  odds: { title: 'On time', key: ({ onTime }) => onTime, show: ({ onTime }) => onTime !== undefined && percent(onTime) },
};

/** @type {Record<string, {title: string, holds: (line: Line, now: number) => boolean}>} */
const FILTERS = {
  '': { title: 'All orders', holds: () => true },
  troubled: { title: 'Late or at risk', holds: (line, now) => ['late', 'unplanned', 'at risk'].includes(outlookOf(line, now)) },
  held: { title: 'Held', holds: ({ held }) => held === true },
  begun: { title: 'Begun', holds: ({ progress }) => progress !== undefined },
};

/** Empty values come last, either way. @param {Line[]} lines @param {string} sort a column, after a minus for descending */
function sorted(lines, sort) {
  const [sign, { key }] = [
    sort.startsWith('-') ? -1 : 1,
    Object.entries(COLUMNS).find(([name]) => name === sort.replace('-', ''))?.[1] ?? COLUMNS.due,
  ];
  return lines
    .map((line) => ({ line, value: key(line) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (typeof a === 'string' ? byName(a, String(b)) : a - Number(b));
    })
    .map(({ line }) => line);
}

/** @param {{context: Context}} properties */
export function OrdersView({ context }) {
  const {
    board: { plan },
    place,
    query,
    now,
    mayChange,
  } = context;
  const { sort = 'due', only = '', find = '' } = place;
  const [ticked, setTicked] = useState(/** @type {Set<string>} */ (new Set()));
  const entries = new Map(useConfiguration(context)?.orders.map((entry) => [entry.id, entry]));
  const filter = Object.hasOwn(FILTERS, only) ? FILTERS[only] : FILTERS[''];
  const lines = sorted(
    plan.orders
      .map((order) => ({ ...entries.get(order.id), ...order }))
      .filter((line) => filter.holds(line, now) && `${line.id}\n${line.product ?? ''}`.toLowerCase().includes(query)),
    sort,
  );
  // What a filter hides is not acted on.
  const chosen = lines.map(({ id }) => id).filter((id) => ticked.has(id));
  const pages = Math.ceil(lines.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(pages, Number(place.page) || 1));
  const columns = Object.entries(COLUMNS).filter(([name]) => name !== 'odds' || plan.orders.some(({ onTime }) => onTime !== undefined));

  /** @param {string} label @param {string[]} ids */
  const tickBox = (label, ids) => {
    const checked = ids.length > 0 && ids.every((id) => ticked.has(id));
    return h('input', {
      type: 'checkbox',
      'aria-label': label,
      checked,
      onChange: () => setTicked(new Set(checked ? chosen.filter((id) => !ids.includes(id)) : [...chosen, ...ids])),
    });
  };
  /** @param {string} name @param {string} title */
  const heading = (name, title) =>
    h(
      'th',
      { scope: 'col', class: `column-${name}`, 'aria-sort': { [name]: 'ascending', [`-${name}`]: 'descending' }[sort] },
      action(title, () => adjust({ sort: sort === name ? `-${name}` : name, page: undefined }), `Sort by ${title}`),
    );
  /** @param {Parameters<typeof actOnOrders>[1]} verb */
  const does = (verb) => button(verb, () => actOnOrders(context, verb, chosen));
  return withOrder(
    context,
    h(
      'section',
      { class: 'card', id: 'orders', 'aria-label': 'Orders' },
      h(
        'div',
        { class: 'toolbar' },
        select({
          label: 'Show',
          value: only,
          options: Object.entries(FILTERS).map(([name, { title }]) => [name, title]),
          onChoice: (name) => adjust({ only: name, page: undefined }),
        }),
        h('input', {
          id: 'search',
          type: 'search',
          placeholder: 'Find an order or product',
          'aria-label': 'Find an order or product',
          value: find,
          onInput: (/** @type {Event} */ event) => adjust({ find: enteredIn(event), page: undefined }),
        }),
        h(
          'span',
          { class: 'muted', role: 'status' },
          chosen.length > 0
            ? `${whole(chosen.length)} of ${whole(lines.length)} ticked`
            : `${count(lines.length, 'order')}${mayChange && lines.length > 1 ? '; tick some to change them together' : ''}`,
        ),
        mayChange && [
          chosen.length > 0 && [
            button('Change', () => openSeveralOrders(context, chosen)),
            does('Hold'),
            does('Release'),
            does('Finish'),
            does('Cancel'),
          ],
          button('New order', () => openNewOrder(context, 'new'), { primary: true }),
        ],
      ),
      h(
        'div',
        { class: 'content' },
        h(
          'table',
          null,
          h(
            'thead',
            null,
            h(
              'tr',
              null,
              mayChange &&
                h(
                  'th',
                  null,
                  tickBox(
                    'Tick all',
                    lines.slice(0, MOST_TICKED).map(({ id }) => id),
                  ),
                ),
              columns.map(([name, { title }]) => heading(name, title)),
              h('td', null),
            ),
          ),
          h(
            'tbody',
            null,
            lines.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((line) =>
              h(
                'tr',
                { key: line.id, class: line.id === place.order ? 'current' : '' },
                mayChange && tight(tickBox(`Tick ${line.id}`, [line.id])),
                columns.map(([name, { show }]) =>
                  h('td', { class: `column-${name} ${name === 'product' ? '' : 'tight'}` }, show(line, context)),
                ),
                actions(mayChange && action('Edit', () => openOrder(context, line.id), `Edit ${line.id}`)),
              ),
            ),
          ),
        ),
        lines.length === 0 && remark(plan.orders.length === 0 ? 'There are no open orders.' : 'No order matches.'),
      ),
      pages > 1 &&
        h(
          'div',
          { class: 'toolbar' },
          button('Previous', () => adjust({ page: String(page - 1) }), { disabled: page === 1, 'data-repeats': true }),
          `Page ${page} of ${pages}`,
          button('Next', () => adjust({ page: String(page + 1) }), { disabled: page === pages, 'data-repeats': true }),
        ),
    ),
  );
}
