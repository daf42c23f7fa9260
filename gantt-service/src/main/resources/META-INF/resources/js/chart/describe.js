import { inWords } from '../time.js';
import { statesOf } from '../words.js';

/** An operation in a few lines. @param {import('./scene.js').Bar} bar @param {import('../time.js').ShopClock} clock */
export function describe({ operation, setupStart, start, end, work, late }, clock) {
  return [
    `${operation.order}, operation ${operation.operation} on ${operation.machine}`,
    setupStart < start && `Setup from ${clock.full(setupStart)}`,
    `${clock.full(start)} to ${clock.full(end)} (${inWords(work.reduce((sum, part) => sum + part.until - part.from, 0))} of work)`,
    [...statesOf(operation), ...(late ? ['late order'] : [])].join(', '),
  ].filter(Boolean).join('\n');
}
