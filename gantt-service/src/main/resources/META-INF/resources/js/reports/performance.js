import { h } from 'preact';
import { address } from '../api.js';
import { useLoad } from '../load.js';
import { DAY, inWords, seconds } from '../time.js';
import { card, remark, row, table, tight } from '../ui/parts.js';
import { percent, whole } from '../words.js';

/** @typedef {import('../types.js').PerformanceDay} Day */

const WEEKS = 13;

/** A new shop's first column would look lost without a few empty weeks before it. */
const LEAST_WEEKS = 5;

/** 1 January 1970 was a Thursday. */
const DAYS_AFTER_MONDAY = 3;

/** @param {Day[]} days @param {Exclude<keyof Day, 'date'>} name */
const sum = (days, name) => days.reduce((total, day) => total + day[name], 0);

/** @param {Day[]} days */
const isActive = (days) => sum(days, 'operations') + sum(days, 'orders') + sum(days, 'busySeconds') > 0;

/** `of` gives NaN where there is nothing to divide by. @type {{title: string, of: (days: Day[]) => number, show: (value: number) => string}[]} */
const MEASURES = [
  {
    title: 'Orders on time, in full',
    of: (days) => sum(days, 'ordersOnTime') / sum(days, 'ordersDue'),
    show: percent,
  },
  { title: 'Orders finished', of: (days) => sum(days, 'orders'), show: whole },
  { title: 'A late order’s mean lateness', of: (days) => sum(days, 'lateness') / sum(days, 'ordersLate'), show: inWords },
  { title: 'Machine load', of: (days) => sum(days, 'busySeconds') / sum(days, 'shiftSeconds'), show: percent },
  { title: 'Share of setups', of: (days) => sum(days, 'setupSeconds') / sum(days, 'busySeconds'), show: percent },
  { title: 'Starts as planned', of: (days) => sum(days, 'startsAsPlanned') / sum(days, 'starts'), show: percent },
];

/** What the shop has delivered, week by week. @param {{context: import('../context.js').Context}} properties */
export function Performance({ context: { shop, clock } }) {
  /** @type {{days: Day[]} | null | undefined} */
  const performance = useLoad(address('shops', shop, '/performance', { days: 7 * WEEKS }));
  const known = performance?.days ?? [];
  // Before the first booking, the shifts were not watched.
  const began = known.findIndex((day) => isActive([day]));
  const watched = known.map((day, i) => (i < began ? { ...day, shiftSeconds: 0 } : day));
  const all = [...Map.groupBy(watched, ({ date }) => Math.floor((seconds(date) / DAY + DAYS_AFTER_MONDAY) / 7))].slice(-WEEKS);
  const first = all.findIndex(([, days]) => isActive(days));
  if (first < 0)
    return card(
      { title: 'Performance' },
      remark(performance === undefined ? 'Loading…' : `The floor has completed nothing in the last ${WEEKS} weeks.`),
    );
  const weeks = all
    .slice(Math.min(first, WEEKS - LEAST_WEEKS))
    .map(([number, days]) => ({ name: clock.day(clock.whenLocal((7 * number - DAYS_AFTER_MONDAY) * DAY)).slice(4), days }));
  return [
    h(
      'div',
      { class: 'tiles' },
      MEASURES.map((measure) => columnChart(measure, weeks)),
    ),
    card(
      { id: 'weeks', title: 'By week' },
      table(
        ['Week of', ...MEASURES.map(({ title }) => title)],
        weeks
          .slice(first - all.length)
          .toReversed()
          .map(({ name, days }) =>
            row(
              name,
              h('th', { scope: 'row' }, name),
              MEASURES.map(({ of, show }) => tight(Number.isFinite(of(days)) ? show(of(days)) : '–')),
            ),
          ),
      ),
    ),
  ];
}

/** The table below has the same figures, so a screen reader passes over the columns. @param {(typeof MEASURES)[number]} measure @param {{name: string, days: Day[]}[]} weeks */
function columnChart({ title, of, show }, weeks) {
  const values = weeks.map(({ days }) => of(days));
  const highest = show === percent ? 1 : Math.max(1, ...values.filter(Number.isFinite));
  const overall = of(weeks.flatMap(({ days }) => days));
  return card(
    { title, tools: h('strong', null, Number.isFinite(overall) ? show(overall) : '–') },
    h(
      'div',
      { class: 'column-chart', 'aria-hidden': true },
      weeks.map(({ name }, i) =>
        h(
          'div',
          { title: Number.isNaN(values[i]) ? name : `${name}: ${show(values[i])}` },
          h('i', { style: { height: percent(Math.min(1, values[i] / highest || 0)) } }),
          h('span', null, (weeks.length - 1 - i) % Math.ceil(weeks.length / 5) === 0 && name),
        ),
      ),
    ),
  );
}
