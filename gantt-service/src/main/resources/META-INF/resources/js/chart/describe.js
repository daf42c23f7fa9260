import { inWords } from '../time.js';
import { statesOf } from '../words.js';

/** An operation in a few lines. @param {import('./scene.js').Bar} bar @param {import('../time.js').ShopClock} clock */
export function describe({ operation, setupStart, start, end, work, late, use }, clock) {
  const crew = [...new Set(operation.uses?.map((each) => (each.as === each.resource ? each.as : `${each.resource} as ${each.as}`)))];
  return [
    `${operation.order}, operation ${operation.operation} on ${operation.machine}`,
    use ? `${use.resource} as ${use.as}${use.amount === 1 ? '' : ` × ${use.amount}`}` : crew.length > 0 && `With ${crew.join(', ')}`,
    operation.batch && `In batch ${operation.batch}`,
    operation.quantity !== undefined && `A part of ${operation.quantity} units`,
    setupStart < start && `Setup from ${clock.full(setupStart)}`,
    `${clock.full(start)} to ${clock.full(end)} (${inWords(work.reduce((sum, part) => sum + part.until - part.from, 0))} of work)`,
    [...statesOf(operation), ...(late ? ['late order'] : [])].join(', '),
  ]
    .filter(Boolean)
    .join('\n');
}
