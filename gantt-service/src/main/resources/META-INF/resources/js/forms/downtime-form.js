import { act, edit } from '../edits.js';
import { DAY, seconds } from '../time.js';
import { periodInWords } from './calendar-forms.js';
import { optionsOf } from './fields.js';
import { openForm } from './form.js';
import { quoteFor } from './quote.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {{kind: 'machine' | 'resource', id: string, from: string, until?: string, hasBegun: boolean}} Downtime */

/** What is down or absent now, or will be, the earliest first. @param {Context} context @returns {Downtime[]} */
export function downtimesOf({ particulars, now, place }) {
  const { downtime = [], absences = [] } = (!place.version && particulars) || {};
  return [
    ...downtime.map(({ machine, ...span }) => ({ kind: /** @type {const} */ ('machine'), id: machine, ...span })),
    ...absences.map(({ resource, ...span }) => ({ kind: /** @type {const} */ ('resource'), id: resource, ...span })),
  ]
    .map((each) => ({ ...each, hasBegun: seconds(each.from) <= now }))
    .sort((a, b) => a.from.localeCompare(b.from));
}

/** @param {Downtime} downtime @param {import('../time.js').ShopClock} clock */
export function downtimeInWords({ kind, from, until, hasBegun }, clock) {
  return `${kind === 'machine' ? 'Down' : 'Away'} ${hasBegun ? 'since' : 'from'} ${clock.at(from)}${until ? ` until ${clock.at(until)}` : ', with no known end'}`;
}

/** Ends it, or calls it off. @param {Context} context @param {Downtime} downtime */
export function endDowntime(context, { kind, id, from, hasBegun }) {
  act(context, hasBegun ? `Mark ${id} up` : `Call off the downtime of ${id}`, [
    { type: `${kind}.up`, data: { [kind]: id, from: hasBegun ? undefined : from } },
  ]);
}

/** An absence lasts the rest of the day unless the planner says otherwise. @param {Context} context @param {'machine' | 'resource'} kind @param {string} [id] */
export function openDowntime(context, kind, id) {
  const { board, clock, now } = context;
  const isMachine = kind === 'machine';
  const ids = isMachine ? board.lanes.map(({ machine }) => machine) : (board.resources ?? []).map(({ resource }) => resource);
  const endOfDay = new Date(1000 * clock.whenLocal((Math.floor(clock.local(now) / DAY) + 1) * DAY)).toISOString();
  /** @param {import('./draft.js').Entry} data */
  const eventsFor = (data) => [{ type: `${kind}.down`, data }];
  openForm(clock, {
    title: isMachine ? 'A machine is down' : 'Someone is away',
    fields: [
      { name: kind, label: isMachine ? 'Machine' : 'Person or tool', kind: 'choice', options: optionsOf(ids), required: true, wide: true },
      { name: 'from', label: 'From', kind: 'time', hint: 'Now if empty' },
      { name: 'until', label: 'Until', kind: 'time', hint: 'Empty if unknown' },
    ],
    entry: { [kind]: id, until: isMachine ? undefined : endOfDay },
    verb: isMachine ? 'Mark down' : 'Mark away',
    submit: (entered) => {
      const span = periodInWords({ from: entered.from, until: entered.until === endOfDay ? clock.at(endOfDay) : entered.until });
      return edit(context, `Mark ${entered[kind]} ${isMachine ? 'down' : 'away'} ${span}`.trim(), eventsFor(entered));
    },
    ask: context.isLive ? (entered) => quoteFor(context, eventsFor(entered)) : undefined,
  });
}
