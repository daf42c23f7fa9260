import { inWords } from './time.js';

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
