import { h } from 'preact';
import { address } from '../api.js';
import { pick } from '../context.js';
import { useLoad, useTicks } from '../load.js';
import { action, remark } from '../ui/parts.js';
import { stepName } from '../words.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').EventRecord} EventRecord */

const MOST_LISTED = 100;

/** A rejected event brings no new plan, so it is looked for now and then. */
const EVENTS_MILLIS = 5000;

/** @param {Context} context @returns {EventRecord[]} those that are rejected or held */
export const useUnappliedEvents = ({ shop }) =>
  useLoad(address('shops', shop, '/events', { outcome: 'rejected,held', limit: 50 }), useTicks(EVENTS_MILLIS)) ?? [];

/** @param {Context} context @param {EventRecord[]} events */
export const problemCount = ({ board: { plan } }, events) => plan.unscheduled.length + plan.warnings.length + events.length;

/** @param {Context} context @param {EventRecord[]} events */
export function problemsPanel(context, events) {
  const {
    board: { plan },
    clock,
  } = context;
  /** @param {EventRecord} event */
  const eventLine = (event) => [
    h('strong', null, event.type ?? 'unreadable'),
    ` ${event.id ?? ''}, ${clock.at(event.receivedAt)}: ${clock.inText(event.reason ?? '')}`,
  ];
  return [
    problemCount(context, events) === 0 && remark('All work is planned, and no recent event was rejected.'),
    section('Unscheduled work', plan.unscheduled, (left) => [
      action(stepName(left), () => pick({ order: left.order })),
      `: ${clock.inText(left.reason)}`,
    ]),
    section('Warnings', plan.warnings, (warning) => clock.inText(warning.message)),
    section(
      'Rejected events',
      events.filter((event) => event.outcome === 'rejected'),
      eventLine,
    ),
    section(
      'Events waiting for their order',
      events.filter((event) => event.outcome === 'held'),
      eventLine,
    ),
  ];
}

/** @template T @param {string} title @param {T[]} entries @param {(entry: T) => import('preact').ComponentChildren} line */
function section(title, entries, line) {
  return (
    entries.length > 0 && [
      h('h3', null, title),
      h(
        'ul',
        null,
        entries.slice(0, MOST_LISTED).map((entry) => h('li', null, line(entry))),
      ),
      entries.length > MOST_LISTED && remark(`and ${entries.length - MOST_LISTED} more`),
    ]
  );
}
