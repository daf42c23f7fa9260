import { h } from 'preact';
import { inWords } from '../time.js';
import { loadOf, percent, whole } from '../words.js';

/** @param {import('../context.js').Context} context */
export function figures({ board: { plan, lanes, bottleneck }, clock, now }) {
  const { lateOrders, weightedTardiness, makespan } = plan.score;
  const busiest = lanes.find((lane) => lane.machine === bottleneck);
  return h(
    'dl',
    { id: 'figures' },
    Object.entries({
      'Planned from': clock.full(now),
      'All done': clock.full(now + makespan),
      'Late orders': `${whole(lateOrders)} of ${whole(plan.orders.length)}`,
      'Weighted tardiness': weightedTardiness > 0 ? inWords(weightedTardiness) : 'none',
      Bottleneck: busiest ? `${busiest.machine} · ${percent(loadOf(busiest))}` : 'none',
      Operations: whole(plan.operations.length),
    }).map(([name, value]) => h('div', null, h('dt', null, name), h('dd', { title: value }, value))),
  );
}
