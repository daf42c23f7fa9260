import { HOUR, inWords, seconds } from './time.js';

/** @param {number} number */
export const whole = (number) => Math.round(number).toLocaleString('en');

/** @param {number} number @param {string} thing */
export const count = (number, thing) => `${whole(number)} ${thing}${number === 1 ? '' : 's'}`;

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {number} delay seconds; negative for earlier */
export const shift = (delay) => `${delay < 0 ? '−' : '+'}${inWords(Math.abs(delay))}`;

/** @param {import('./types.js').Lane} lane */
export const loadOf = (lane) => lane.busy / Math.max(1, lane.available);

/** @param {import('./types.js').Operation} operation @returns {string[]} */
export function statesOf(operation) {
  const states = [operation.status !== 'planned' && operation.status, operation.frozen && 'frozen', operation.pinned && 'pinned'];
  return /** @type {string[]} */ (states.filter(Boolean));
}

/** @param {{order: string, operation: string}} step */
export const stepName = ({ order, operation }) => `${order}/${operation}`;

const SAFE_ODDS = 0.8;
const SAFE_SLACK_SHARE = 0.1;

/**
 * An order is at risk if its odds are poor or, while the shop has no odds, if it has little slack.
 * @param {import('./types.js').Order} order @param {number} now @returns {'unplanned' | 'late' | 'at risk' | 'on time' | 'undated'}
 */
export function outlookOf({ end, due, tardiness, onTime }, now) {
  if (!end) return 'unplanned';
  if (!due) return 'undated';
  if (tardiness > 0) return 'late';
  const hasLittleSlack = seconds(due) - seconds(end) < Math.max(HOUR / 2, SAFE_SLACK_SHARE * (seconds(due) - now));
  return (onTime === undefined ? hasLittleSlack : onTime < SAFE_ODDS) ? 'at risk' : 'on time';
}

/** Sorts as people do, so that A-9 comes before A-10. */
export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Names a few, and counts the rest. @param {string[]} names */
export const listed = (names) => (names.length > 4 ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} more` : names.join(', '));
