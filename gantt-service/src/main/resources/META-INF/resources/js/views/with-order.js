import { h } from 'preact';
import { OrderPanel, pickedOrder } from '../panels/order.js';

/** A view, with the order that is picked beside it. @param {import('../context.js').Context} context @param {...import('preact').ComponentChildren} children */
export function withOrder(context, ...children) {
  const order = pickedOrder(context);
  return h(
    'main',
    { class: 'with-order' },
    h('div', { class: 'sheet' }, ...children),
    order && h('aside', { 'aria-label': `Order ${order.id}` }, h('div', { id: 'panel', key: order.id }, h(OrderPanel, { context, order }))),
  );
}
