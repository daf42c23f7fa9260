import { problemAt, Refusal } from '../api.js';
import { edit } from '../edits.js';
import { DAY } from '../time.js';
import { listed } from '../words.js';
import { optionsOf } from './fields.js';
import { openEditor } from './form.js';
import { configuring, workersOn } from './plant-forms.js';
import { quoteFor } from './quote.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('./draft.js').Entry} Entry */

/** @param {Entry} period as it was entered */
export const periodInWords = ({ from, until }) =>
  [from && `from ${from}`, until && `until ${until}`]
    .filter(Boolean)
    .join(' ')
    .replace(/T(\d\d:\d\d):00/g, ' $1');

/**
 * @param {Context} context @param {string} title @param {import('./draft.js').Field} scope
 * @param {(entered: Entry) => {id: string, timeZone?: string}[]} calendarsFor each with the new period alone @returns {import('./form.js').Form}
 */
function periodForm(context, title, scope, calendarsFor) {
  /** @param {Entry} entered */
  function eventsFor(entered) {
    const calendars = calendarsFor(entered);
    return configuring(
      'calendar',
      calendars.map(({ id, timeZone }) => ({ id, timeZone })),
      calendars,
    );
  }
  return {
    title,
    fields: [
      { name: 'from', label: 'From', kind: 'time', required: true },
      { name: 'until', label: 'Until', kind: 'time', required: true },
      { ...scope, name: 'who', kind: 'several', required: true },
    ],
    verb: 'Add',
    submit: async (entered) => {
      const [from, until] = [entered.from, entered.until].map(String);
      if (until <= from) throw new Refusal([problemAt(['data', 'until'], 'this must be after the beginning')]);
      await edit(
        context,
        `${title} for ${listed(/** @type {string[]} */ (entered.who))} ${periodInWords({ from, until })}`,
        eventsFor(entered),
      );
    },
    ask: context.isLive ? (entered) => quoteFor(context, eventsFor(entered)) : undefined,
  };
}

/** For some machines and people, whichever calendars they are on. @param {Context} context */
export function openOvertime(context) {
  openEditor(context, (configuration) => {
    const { calendars = [] } = configuration;
    const workers = optionsOf(calendars.flatMap(({ id }) => workersOn(configuration, id)));
    const scope = { name: 'who', label: 'Who works it', options: workers, hint: 'A machine that needs people runs only if they stay too.' };
    return periodForm(context, 'Overtime', scope, ({ from, until, who }) =>
      calendars.flatMap((calendar) => {
        const only = workersOn(configuration, calendar.id).filter((id) => /** @type {string[]} */ (who).includes(id));
        return only.length === 0 ? [] : { id: calendar.id, timeZone: calendar.timeZone, extra: [{ from, until, only }] };
      }),
    );
  });
}

/** @param {Context} context */
export function openHoliday(context) {
  const { clock, now } = context;
  /** @param {number} days */
  const midnight = (days) => new Date(1000 * (Math.floor(clock.local(now) / DAY) + days) * DAY).toISOString().slice(0, 19);
  openEditor(context, ({ calendars = [] }) => ({
    ...periodForm(
      context,
      'Holiday',
      { name: 'who', label: 'Calendars', options: optionsOf(calendars.map(({ id }) => id)) },
      ({ from, until, who }) =>
        calendars
          .filter(({ id }) => /** @type {string[]} */ (who).includes(id))
          .map(({ id, timeZone }) => ({ id, timeZone, closed: [{ from, until }] })),
    ),
    entry: { from: midnight(1), until: midnight(2), who: calendars.map(({ id }) => id) },
  }));
}
