import { h } from 'preact';
import { useConfiguration, withOptions } from '../configuration.js';
import { openHoliday, openOvertime } from '../forms/calendar-forms.js';
import { draftOf } from '../forms/draft.js';
import { daysInWords, openEntry, removeEntry, workersOn } from '../forms/plant-forms.js';
import { openPolicy, POLICY_FIELDS, policyEntry } from '../forms/policy-form.js';
import { openCount, openPurchase, openReceipt } from '../forms/stock-forms.js';
import { downtimeOf } from '../panels/machines.js';
import { adjust } from '../place.js';
import { exactlyInWords, inWords, seconds } from '../time.js';
import { action, actions, button, card, cell, enteredIn, facts, remark, row, small, table, toned } from '../ui/parts.js';
import { byName, count } from '../words.js';
import { tabbed } from './tabbed.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').Configuration} Configuration */
/** @typedef {import('preact').ComponentChildren} Children */

const MOST_ROWS = 200;

/** What the shop has to work with. @param {{context: Context}} properties */
export function PlantView({ context }) {
  const configuration = useConfiguration(context);
  /** @param {string} title @param {(context: Context, configuration: Configuration) => Children} content */
  const tab = (title, content) => ({
    title,
    content: () =>
      configuration ? content(context, configuration) : remark(configuration === null ? 'The shop cannot be read.' : 'Loading…'),
  });
  return tabbed(context.place, 'Plant', {
    machines: tab('Machines', machinesCard),
    people: tab('People and tools', resourcesCard),
    shifts: tab('Shifts', calendarsCard),
    routings: tab('Routings', productsCard),
    stock: tab('Stock', materialsCard),
    policy: tab('Policy', policyCard),
  });
}

/**
 * A table of entries that can be found, added, changed and removed.
 * @template {{id: string}} T @param {Context} context
 * @param {{kind: import('../forms/plant-forms.js').Kind, title: string, adding: string, none: string, headings: string[], tools?: Children}} about
 * @param {T[]} entries @param {(entry: T) => {cells: Children[], more?: Children}} show
 */
function entriesCard(context, { kind, title, adding, none, headings, tools }, entries, show) {
  const { mayChange, query, place } = context;
  const found = entries.filter(({ id }) => id.toLowerCase().includes(query)).sort((a, b) => byName(a.id, b.id));
  const search = h('input', {
    id: 'search',
    type: 'search',
    placeholder: 'Find',
    'aria-label': `Find in ${title}`,
    value: place.find ?? '',
    onInput: (/** @type {Event} */ event) => adjust({ find: enteredIn(event) }),
  });
  return card(
    {
      title,
      count: entries.length,
      tools: [search, mayChange && [tools, button(adding, () => openEntry(context, kind), { primary: true })]],
    },
    entries.length === 0
      ? remark(none)
      : table(
          ['Name', ...headings, ''],
          found.slice(0, MOST_ROWS).map((entry) => {
            const [{ id }, { cells, more }] = [entry, show(entry)];
            return row(
              id,
              h('th', { scope: 'row' }, id),
              cells.map((content) => cell(content)),
              actions(
                mayChange && [
                  more,
                  action('Edit', () => openEntry(context, kind, id), `Edit ${id}`),
                  action('Remove', () => removeEntry(context, kind, id), `Remove ${id}`),
                ],
              ),
            );
          }),
        ),
    found.length > MOST_ROWS && remark(`There are ${found.length - MOST_ROWS} more; search to find one.`),
  );
}

/** @param {Context} context @param {Configuration} configuration */
function machinesCard(context, { machines }) {
  const about = {
    title: 'Machines',
    adding: 'New machine',
    none: 'Begin with the machines, then add routings and orders.',
    headings: ['Group', 'Shifts', 'Rules', 'Downtime'],
  };
  return entriesCard(context, { ...about, kind: 'machine' }, machines, ({ id, group, calendar, setups, needs, unlimited, batch }) => {
    const { lines, button: more } = downtimeOf(context, 'machine', id);
    const rules = [
      setups && count(setups.length, 'setup rule'),
      needs && `needs ${needs.map(({ resource }) => resource).join(' and ')}`,
      unlimited && 'unlimited',
      batch && `batches of ${batch.capacity}`,
    ];
    return { cells: [group, calendar ?? 'around the clock', rules.filter(Boolean).join(', '), lines], more };
  });
}

/** @param {Context} context @param {Configuration} configuration */
function resourcesCard(context, { resources = [] }) {
  const about = {
    title: 'People and tools',
    adding: 'New person or tool',
    none: 'The plan counts machines alone.',
    headings: ['Kind', 'Skills', 'Shifts', 'Absences'],
  };
  return entriesCard(context, { ...about, kind: 'resource' }, resources, ({ id, kind, capacity, skills = [], calendar }) => {
    const { lines, button: more } = downtimeOf(context, 'resource', id);
    return { cells: [capacity === 1 ? kind : `${capacity} × ${kind}`, skills.join(', '), calendar ?? 'around the clock', lines], more };
  });
}

/** @param {Context} context @param {Configuration} configuration */
function calendarsCard(context, configuration) {
  const [{ calendars = [] }, { clock, now }] = [configuration, context];
  /** @param {(import('../types.js').Span & {only?: string[]})[]} periods */
  const coming = (periods = []) =>
    periods
      .filter(({ until }) => seconds(until) > now)
      .map(({ from, until, only }) => h('div', null, `${clock.at(from)} to ${clock.at(until)}`, only && small(only.join(', '))));
  const tools = calendars.length > 0 && [button('Overtime', () => openOvertime(context)), button('Holiday', () => openHoliday(context))];
  const about = {
    title: 'Calendars',
    adding: 'New calendar',
    none: 'Everything works around the clock.',
    headings: ['Weekly shifts', 'Overtime', 'Holidays', 'Used by'],
    tools,
  };
  return entriesCard(context, { ...about, kind: 'calendar' }, calendars, ({ id, weekly, extra, closed }) => ({
    cells: [
      weekly.map(({ days, from, to }) => h('div', { class: 'tight' }, `${daysInWords(days)} ${from} to ${to}`)),
      coming(extra),
      coming(closed),
      workersOn(configuration, id).join(', '),
    ],
  }));
}

/** @param {Context} context @param {Configuration} configuration */
function productsCard(context, { products = [], orders }) {
  /** @param {import('../types.js').Option} option */
  const takes = ({ machine, duration, perUnit }) =>
    `${machine} (${[duration && exactlyInWords(duration), perUnit && `${exactlyInWords(perUnit)} each`].filter(Boolean).join(' + ') || 'no time'})`;
  const about = {
    title: 'Routings',
    adding: 'New product',
    none: 'Each order has operations of its own. A product lets orders share them.',
    headings: ['Operations', 'Open orders'],
  };
  return entriesCard(context, { ...about, kind: 'product' }, products, ({ id, operations }) => ({
    cells: [
      operations.map(withOptions).map((step) => h('div', null, toned('muted', `${step.id} `), step.options.map(takes).join(' or '))),
      orders.filter(({ product }) => product === id).length,
    ],
  }));
}

/** @param {Context} context @param {Configuration} configuration */
function materialsCard(context, { materials = [] }) {
  const about = {
    title: 'Materials',
    adding: 'New material',
    none: 'No work waits for material.',
    headings: ['In stock', 'Lead time', 'Expected'],
  };
  return entriesCard(context, { ...about, kind: 'material' }, materials, ({ id, stock, leadTime, receipts = [] }) => ({
    cells: [
      stock,
      leadTime === undefined ? 'cannot be bought' : inWords(leadTime),
      receipts.map((receipt) =>
        h(
          'div',
          { key: receipt.id },
          `${receipt.id}: ${receipt.quantity} on ${context.clock.at(receipt.at)} `,
          context.mayChange && action('Arrived', () => openReceipt(context, id, receipt), `${receipt.id} has arrived`),
        ),
      ),
    ],
    more: [
      action('Count', () => openCount(context, id), `Count ${id}`),
      action('Expect', () => openPurchase(context, id), `Expect a delivery of ${id}`),
    ],
  }));
}

/** @param {Context} context @param {Configuration} configuration */
function policyCard(context, configuration) {
  const { values } = draftOf(POLICY_FIELDS, policyEntry(configuration), context.clock);
  /** @param {import('../forms/draft.js').Field} field */
  const shown = ({ name, kind, options = [] }) =>
    kind === 'flag' ? (values[name] ? 'yes' : 'no') : (options.find(([value]) => value === values[name])?.[1] ?? String(values[name]));
  const fields = POLICY_FIELDS.filter(({ name, rare }) => !rare || Number(values[name]) > 0);
  return card(
    { title: 'Policy', tools: context.mayChange && button('Change the policy', () => openPolicy(context), { primary: true }) },
    facts(Object.fromEntries(fields.map((field) => [field.label, shown(field)]))),
  );
}
