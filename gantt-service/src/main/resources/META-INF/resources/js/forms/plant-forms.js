import { withOptions } from '../configuration.js';
import { edit } from '../edits.js';
import { ShopClock, seconds } from '../time.js';
import { differences } from './draft.js';
import { optionsOf } from './fields.js';
import { openEditor, openForm } from './form.js';
import { quoteFor } from './quote.js';
import { needsField, routingField } from './routing-fields.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').Configuration} Configuration */
/** @typedef {import('./draft.js').Field} Field */
/** @typedef {'machine' | 'resource' | 'calendar' | 'product' | 'material'} Kind */

/** Of removing one. @type {Record<Kind, string>} */
const CONSEQUENCES = {
  machine: 'Work that is under way on it is aborted, and work that has no other machine can no longer be planned.',
  resource: 'Work that cannot do without them can no longer be planned.',
  material: 'Work that consumes it can no longer be planned.',
  product: 'Its open orders keep their steps.',
  calendar: 'Its holidays and overtime go with it.',
};

const DAYS = ['MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT', 'SUN'];

/** @param {string} day */
const dayName = (day) => day[0] + day.slice(1).toLowerCase();

/** @param {string[]} days */
export const daysInWords = (days) =>
  days.length > 2 && DAYS.join().includes(days.join())
    ? `${dayName(days[0])}–${dayName(days[days.length - 1])}`
    : days.map(dayName).join(', ');

/** @type {Field[]} */
const PERIOD = [
  { name: 'from', label: 'From', kind: 'time', required: true },
  { name: 'until', label: 'Until', kind: 'time', required: true },
];

/** @param {Configuration} configuration @returns {Field} */
const calendarField = ({ calendars = [] }) => ({
  name: 'calendar',
  label: 'Shifts',
  kind: 'choice',
  options: optionsOf(
    calendars.map(({ id }) => id),
    'around the clock',
  ),
});

/** The machines, people and tools on a calendar. @param {Configuration} configuration @param {string | undefined} calendar */
export const workersOn = ({ machines, resources = [] }, calendar) =>
  [...machines, ...resources].filter((worker) => calendar && worker.calendar === calendar).map(({ id }) => id);

/** @type {Record<Kind, {noun: string, blank: import('./draft.js').Entry, fields: (configuration: Configuration, id?: string) => Field[]}>} */
const KINDS = {
  machine: {
    noun: 'machine',
    blank: {},
    fields: (configuration) => [
      {
        name: 'group',
        label: 'Group',
        options: optionsOf(configuration.machines.flatMap(({ group }) => group ?? [])),
        hint: 'A routing can name it for all its members',
      },
      calendarField(configuration),
      {
        name: 'setups',
        label: 'Setups between families',
        kind: 'list',
        item: 'setup',
        hint: '* stands for any family.',
        blank: () => ({ from: '*', to: '*' }),
        fields: [
          { name: 'from', label: 'From', required: true },
          { name: 'to', label: 'To', required: true },
          { name: 'duration', label: 'Takes', kind: 'duration', required: true },
          { name: 'price', label: 'Price', kind: 'number' },
        ],
      },
      needsField(configuration),
      { name: 'family', label: 'Set up now for', rare: true, hint: 'As the floor reported if empty' },
      { name: 'batch.capacity', label: 'Runs batches of up to', kind: 'number', rare: true },
      { name: 'pricePerHour', label: 'Price for each hour', kind: 'number', rare: true },
      { name: 'unlimited', label: 'Takes any amount of work at once', kind: 'flag', rare: true },
    ],
  },
  resource: {
    noun: 'person or tool',
    blank: { kind: 'person', capacity: 1 },
    fields: (configuration) => [
      { name: 'kind', label: 'Kind', kind: 'choice', options: optionsOf(['person', 'tool']) },
      { name: 'skills', label: 'Skills', kind: 'names', hint: 'With commas between them' },
      calendarField(configuration),
      { name: 'capacity', label: 'How many there are', kind: 'number', required: true },
    ],
  },
  calendar: {
    noun: 'calendar',
    blank: { weekly: [{ days: DAYS.slice(0, 5), from: '06:00', to: '14:00' }] },
    fields: (configuration, id) => [
      { name: 'timeZone', label: 'Time zone of its shifts', hint: 'The shop’s if empty' },
      {
        name: 'weekly',
        label: 'Weekly shifts',
        kind: 'list',
        item: 'shift',
        blank: () => ({ days: DAYS.slice(0, 5) }),
        fields: [
          { name: 'days', label: 'Begins on', kind: 'several', options: DAYS.map((day) => [day, dayName(day)]), required: true },
          ...PERIOD.map((field) => /** @type {Field} */ ({ ...field, name: field.name === 'until' ? 'to' : 'from', kind: 'timeOfDay' })),
        ],
      },
      {
        name: 'extra',
        label: 'Overtime',
        kind: 'list',
        item: 'overtime',
        fields: [
          ...PERIOD,
          {
            name: 'only',
            label: 'Only for',
            kind: 'several',
            options: optionsOf(workersOn(configuration, id)),
            hint: 'For all if none is ticked.',
          },
        ],
      },
      { name: 'closed', label: 'Holidays', kind: 'list', item: 'holiday', fields: PERIOD },
    ],
  },
  product: { noun: 'product', blank: {}, fields: (configuration) => [{ ...routingField(configuration), required: true }] },
  material: {
    noun: 'material',
    blank: { stock: 0 },
    fields: () => [
      { name: 'stock', label: 'In stock', kind: 'number', required: true },
      { name: 'leadTime', label: 'Can be bought within', kind: 'duration', hint: 'Such as 3 d; not at all if empty' },
      {
        name: 'receipts',
        label: 'Expected deliveries',
        kind: 'list',
        item: 'delivery',
        fields: [
          { name: 'id', label: 'Purchase order', required: true },
          { name: 'at', label: 'Arrives', kind: 'time', required: true },
          { name: 'quantity', label: 'Quantity', kind: 'number', required: true },
        ],
      },
    ],
  },
};

/**
 * Only what differs between the two counts, so whatever others have changed meanwhile stays.
 * @param {Kind} kind @param {object[]} before as they were read; none for new ones @param {object[]} after @returns {import('../types.js').EventDraft[]}
 */
export const configuring = (kind, before, after) => [
  { type: 'shop.configured', data: { base: { [`${kind}s`]: before }, [`${kind}s`]: after } },
];

/** Holidays and overtime in the calendar's own local time, so that they keep their days if its zone changes. @param {Partial<import('../types.js').Calendar>} calendar @param {string} shopZone */
function localPeriods({ timeZone, closed, extra }, shopZone) {
  const clock = new ShopClock(timeZone ?? shopZone);
  /** @param {import('../types.js').Span} period */
  const local = (period) => ({ ...period, from: clock.forInput(seconds(period.from)), until: clock.forInput(seconds(period.until)) });
  return { closed: closed?.map(local), extra: extra?.map(local) };
}

/** @param {Context} context @param {Kind} kind @param {string} [id] absent for a new one */
export function openEntry(context, kind, id) {
  openEditor(context, (configuration) => {
    const { noun, blank, fields } = KINDS[kind];
    /** @type {{id: string, operations?: import('../types.js').Step[]}[]} */
    const entries = configuration[`${kind}s`] ?? [];
    const known = entries.find((each) => each.id === id);
    const entry = known
      ? { ...known, operations: known.operations?.map(withOptions), ...localPeriods(known, configuration.timeZone) }
      : { ...blank, id };
    /** @param {string} name */
    const check = (name) => (!known && entries.some((each) => each.id === name) ? `There is a ${noun} with this name.` : undefined);
    return {
      title: known ? `Change ${id}` : `New ${noun}`,
      fields: [{ name: 'id', label: 'Name', required: true, locked: Boolean(known), check }, ...fields(configuration, id)],
      entry,
      submit: async (entered) => {
        if (!known || Object.keys(differences(entry, entered)).length > 0)
          await edit(context, `${known ? 'Change' : 'Add'} ${entered.id}`, configuring(kind, known ? [entry] : [], [entered]));
      },
    };
  });
}

/** Shows what would come of it first. @param {Context} context @param {Kind} kind @param {string} id */
export function removeEntry(context, kind, id) {
  const events = [{ type: `${kind}.removed`, data: { id } }];
  openForm(context.clock, {
    title: `Remove ${id}?`,
    intro: CONSEQUENCES[kind],
    fields: [],
    verb: 'Remove it',
    submit: () => edit(context, `Remove ${id}`, events),
    ask: context.isLive ? () => quoteFor(context, events) : undefined,
    asksAtOnce: context.isLive,
  });
}
