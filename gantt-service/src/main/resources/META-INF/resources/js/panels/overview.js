import { element, facts, gauge } from '../dom.js';
import { inWords, seconds } from '../time.js';
import { count, whole } from '../words.js';

/** @param {import('../types.js').PlanSummary[]} shops @param {(shop: string) => void} open */
export function shopCards(shops, open) {
  return shops.map(({ shop, version, stage, publishedAt, score, orders, operations, unscheduled }) => element('a',
    {
      href: `?${new URLSearchParams({ shop })}`,
      onclick: (/** @type {MouseEvent} */ event) => {
        if (event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        open(shop);
      },
    },
    element('h2', {}, shop, element('span', { className: 'chip' }, `Version ${version} · ${stage}`)),
    gauge(1 - score.lateOrders / Math.max(1, orders)),
    facts({
      Late: element('span', { className: score.lateOrders > 0 ? 'bad' : '' }, `${whole(score.lateOrders)} of ${count(orders, 'order')}`),
      Work: `${count(operations, 'operation')} in ${inWords(score.makespan)}`,
      Unscheduled: unscheduled > 0 && element('span', { className: 'bad' }, count(unscheduled, 'operation')),
      Planned: new Date(seconds(publishedAt) * 1000).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }),
    })));
}
