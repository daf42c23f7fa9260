import { h } from 'preact';
import { figures } from '../panels/figures.js';
import { HistoryPanel } from '../panels/history.js';
import { machinesPanel } from '../panels/machines.js';
import { OrderPanel, pickedOrder } from '../panels/order.js';
import { ordersPanel } from '../panels/orders.js';
import { problemCount, problemsPanel, useUnappliedEvents } from '../panels/problems.js';
import { SearchPanel } from '../panels/search.js';
import { adjust } from '../place.js';
import { tabList, toned } from '../ui/parts.js';
import { Gantt } from './gantt.js';

/** The chart, and the tabs beside it. @param {{context: import('../context.js').Context}} properties */
export function ChartView({ context }) {
  const events = useUnappliedEvents(context);
  const [order, problems] = [pickedOrder(context), problemCount(context, events)];
  /** @type {Record<string, {title: import('preact').ComponentChildren, content: () => import('preact').ComponentChildren}>} */
  const tabs = {
    orders: { title: 'Orders', content: () => (order ? h(OrderPanel, { context, order }) : ordersPanel(context)) },
    machines: { title: 'Machines', content: () => machinesPanel(context) },
    history: { title: 'History', content: () => h(HistoryPanel, { context }) },
    search: { title: 'Search', content: () => h(SearchPanel, { context }) },
    problems: { title: ['Problems', problems > 0 && toned('bad', ` ${problems}`)], content: () => problemsPanel(context, events) },
  };
  const current = Object.keys(tabs).find((name) => name === context.place.tab) ?? 'orders';
  return h(
    'main',
    { class: 'chart-view' },
    figures(context),
    h(Gantt, { context }),
    h(
      'aside',
      null,
      tabList({
        label: 'Details',
        current,
        tabs: Object.entries(tabs).map(([name, { title }]) => [name, title]),
        onChoice: (tab) => adjust({ tab }),
      }),
      h('div', { id: 'panel', key: `${current} ${order?.id}`, role: 'tabpanel' }, tabs[current].content()),
    ),
  );
}
