import { h } from 'preact';
import { address, send } from '../api.js';
import { openForm } from '../forms/form.js';
import { go } from '../place.js';
import { inWords, ShopClock, seconds } from '../time.js';
import { action, cell, chip, facts, gauge, link, row, table, toned } from '../ui/parts.js';
import { mayPlan } from '../user.js';
import { count, whole } from '../words.js';

/** @typedef {import('../types.js').PlanSummary} PlanSummary */

/** @param {PlanSummary[]} shops @param {string} [id] */
function openNewShop(shops, id) {
  openForm(new ShopClock('UTC'), {
    title: 'New shop',
    fields: [
      {
        name: 'id',
        label: 'Name',
        required: true,
        check: (name) => (shops.some(({ shop }) => shop === name) ? 'There is a shop with this name.' : undefined),
      },
      { name: 'timeZone', label: 'Time zone', required: true, options: Intl.supportedValuesOf('timeZone').map((zone) => [zone, zone]) },
    ],
    entry: { id, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
    verb: 'Begin',
    submit: async (shop) => {
      await send('PUT', address('shops', String(shop.id)), { ...shop, machines: [], orders: [] });
      go({ shop: String(shop.id), view: 'plant' });
    },
  });
}

/** @param {PlanSummary[]} shops */
export function overview(shops) {
  return h(
    'main',
    { id: 'overview', 'aria-label': 'All shops' },
    shops.map(({ shop, version, stage, publishedAt, score, orders, operations, unscheduled }) =>
      link(
        { shop },
        { key: shop },
        h('h2', null, shop, chip(`Version ${version} · ${stage}`)),
        gauge(1 - score.lateOrders / Math.max(1, orders)),
        facts({
          Late: toned(score.lateOrders > 0 ? 'bad' : '', `${whole(score.lateOrders)} of ${count(orders, 'order')}`),
          Work: `${count(operations, 'operation')} in ${inWords(score.makespan)}`,
          Unscheduled: unscheduled > 0 && toned('bad', count(unscheduled, 'operation')),
          Planned: new Date(seconds(publishedAt) * 1000).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }),
        }),
      ),
    ),
    mayPlan() && h('button', { class: 'dashed', onClick: () => openNewShop(shops) }, 'New shop'),
  );
}

/** What stands in the place of a shop that is not there. @param {string} title @param {PlanSummary[]} shops @param {string | undefined} shop @param {() => void} onImport */
export function welcome(title, shops, shop, onImport) {
  return h(
    'main',
    { id: 'empty' },
    h('h2', null, title),
    h(
      'button',
      { id: 'drop-zone', class: 'dashed', onClick: onImport },
      h('strong', null, 'Drop a file here, or choose one'),
      'Excel, CSV, a JSON shop file, or a benchmark instance',
    ),
    h('p', null, 'One row for each operation is enough:'),
    table(
      ['Order', 'Operation', 'Machine', 'Duration (h)'],
      [
        ['A-100', '10', 'saw', '0.5'],
        ['A-100', '20', 'mill', '2'],
      ].map((cells) =>
        row(
          cells[1],
          cells.map((text) => cell(text)),
        ),
      ),
    ),
    h(
      'p',
      null,
      'The ',
      h('a', { href: 'templates/shop.xlsx', download: '' }, 'Excel template'),
      ' also has due dates, shifts and setups. You can also ',
      action('begin with an empty shop', () => openNewShop(shops, shop)),
      ' and type it in. To connect an MES, send its events to the Kafka topic ',
      h('code', null, 'shop.events'),
      '. To watch a simulated shop, run ',
      h('code', null, './replan simulate'),
      '.',
    ),
  );
}
