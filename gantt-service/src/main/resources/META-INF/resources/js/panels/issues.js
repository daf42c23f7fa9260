import { element, link, remark } from '../dom.js';

/** @typedef {import('../shop-page.js').Context} Context */
/** @typedef {import('../types.js').EventRecord} EventRecord */

const MOST_LISTED = 100;

/** @param {Context} context @param {EventRecord[]} events */
export const issueCount = ({ board: { plan } }, events) => plan.unscheduled.length + plan.warnings.length + events.length;

/** What needs a planner's eye. @param {Context} context @param {EventRecord[]} events those that are rejected or held */
export function issuesPanel(context, events) {
  const { board: { plan }, clock, pick } = context;
  /** @param {EventRecord} event */
  const eventLine = (event) => [element('strong', {}, event.type ?? 'unreadable'), ` ${event.id ?? ''}, ${clock.at(event.receivedAt)}: ${event.reason}`];
  return [
    issueCount(context, events) === 0 && remark('All work is planned, and no recent event was rejected.'),
    ...section('Unscheduled work', plan.unscheduled, (left) => [link(`${left.order}/${left.operation}`, () => pick({ order: left.order })), `: ${left.reason}`]),
    ...section('Warnings', plan.warnings, (warning) => [warning.message]),
    ...section('Rejected events', events.filter((event) => event.outcome === 'rejected'), eventLine),
    ...section('Events waiting for their order', events.filter((event) => event.outcome === 'held'), eventLine),
  ];
}

/** @template T @param {string} title @param {T[]} entries @param {(entry: T) => import('../dom.js').Child[]} line */
function section(title, entries, line) {
  return entries.length === 0 ? [] : [
    element('h3', {}, title),
    element('ul', {}, ...entries.slice(0, MOST_LISTED).map((entry) => element('li', {}, ...line(entry)))),
    entries.length > MOST_LISTED && remark(`and ${entries.length - MOST_LISTED} more`),
  ];
}
