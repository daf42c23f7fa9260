import { ShopClock, seconds } from './time.js';

/**
 * A board with its times as numbers, by row, ready to be drawn many times a second.
 *
 * @typedef {{from: number, until: number}} Stretch
 * @typedef {{operation: import('./types.js').Operation, setupStart: number, start: number, end: number,
 *   hue: number, late: boolean}} Bar
 * @typedef {{machine: string, closed: Stretch[], down: Stretch[], bars: Bar[]}} Row
 * @typedef {{clock: ShopClock, now: number, end: number, rows: Row[]}} Scene
 */

/** @param {import('./types.js').Board} board @returns {Scene} */
export function sceneOf({ timeZone, lanes, plan }) {
  const late = new Set(plan.orders.filter((order) => order.tardiness > 0).map((order) => order.id));
  /** @param {import('./types.js').Span} span */
  const stretch = (span) => ({ from: seconds(span.from), until: seconds(span.until) });
  /** @type {Map<string, Row>} */
  const rows = new Map(lanes.map(({ machine, closed, down }) => [
    machine, { machine, closed: closed.map(stretch), down: down.map(stretch), bars: [] },
  ]));
  for (const operation of plan.operations) {
    rows.get(operation.machine)?.bars.push({
      operation,
      setupStart: seconds(operation.setupStart),
      start: seconds(operation.start),
      end: seconds(operation.end),
      hue: hueOf(operation.order),
      late: late.has(operation.order),
    });
  }
  const now = seconds(plan.now);
  return { clock: new ShopClock(timeZone), now, end: now + plan.score.makespan, rows: [...rows.values()] };
}

/** An order keeps its colour from plan to plan. Red is left to lateness. @param {string} id */
function hueOf(id) {
  let hash = 0;
  for (let i = 0; i < id.length; i++) {
    hash = Math.imul(hash + id.charCodeAt(i), 0x9e3779b1);
  }
  return 30 + ((hash >>> 16) % 290);
}
