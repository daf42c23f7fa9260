import { seconds } from './time.js';

/** Epoch seconds. @typedef {{from: number, until: number}} Stretch */

/** @param {import('./types.js').Span} span @returns {Stretch} */
export const stretchOf = (span) => ({ from: seconds(span.from), until: seconds(span.until) });

/** @param {Stretch[]} stretches @returns {Stretch[]} in order, with none overlapping */
export function joined(stretches) {
  /** @type {Stretch[]} */
  const result = [];
  for (const { from, until } of stretches.sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.until) last.until = Math.max(last.until, until);
    else result.push({ from, until });
  }
  return result;
}

/** @param {number} from @param {number} until @param {Stretch[]} pauses @returns {Stretch[]} what the pauses leave */
export function between(from, until, pauses) {
  const parts = [];
  let at = from;
  for (let i = 0; i < pauses.length && pauses[i].from < until; i++) {
    if (pauses[i].from > at) parts.push({ from: at, until: pauses[i].from });
    at = Math.max(at, pauses[i].until);
  }
  return at < until ? [...parts, { from: at, until }] : parts;
}
