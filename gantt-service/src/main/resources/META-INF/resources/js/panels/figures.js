import { element } from '../dom.js';
import { inWords, seconds } from '../time.js';
import { loadOf, percent, whole } from '../words.js';

/** @param {import('../shop-page.js').Context} context */
export function figures({ board: { plan, lanes, bottleneck }, clock }) {
  const now = seconds(plan.now);
  const { lateOrders, weightedTardiness, makespan } = plan.score;
  const busiest = lanes.find((lane) => lane.machine === bottleneck);
  return Object.entries({
    'Planned from': clock.full(now),
    'All done': clock.full(now + makespan),
    'Late orders': `${whole(lateOrders)} of ${whole(plan.orders.length)}`,
    'Weighted tardiness': weightedTardiness > 0 ? inWords(weightedTardiness) : 'none',
    Bottleneck: busiest ? `${busiest.machine} · ${percent(loadOf(busiest))}` : 'none',
    Operations: whole(plan.operations.length),
  }).map(([name, value]) => element('div', {}, element('dt', {}, name), element('dd', { title: value }, value)));
}
