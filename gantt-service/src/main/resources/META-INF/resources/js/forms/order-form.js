import { sendEvent } from '../api.js';
import { byId, element } from '../dom.js';
import { seconds } from '../time.js';
import { toast } from '../toast.js';
import { FormDialog } from './dialog.js';
import { showQuote } from './quote.js';

const RUSH_WEIGHT = 5;
const dialog = new FormDialog('order-dialog');

dialog.onEdit(() => byId('quote').replaceChildren());
dialog.field('product').onchange = showRouting;

/** A new order, to place or to ask about. @param {import('../shop-page.js').Context} context @param {'place' | 'quote'} purpose */
export function openOrderForm(context, purpose) {
  const { shop, board, particulars } = context;
  const machines = [...new Set([...board.lanes.map((lane) => lane.machine), ...board.lanes.flatMap((lane) => lane.group ?? [])])];
  const now = () => (particulars?.wallClock ? new Date().toISOString() : board.plan.now);
  dialog.open(async (button) => {
    const due = dialog.field('due').value;
    const order = { ...entered(), due: due || now() };
    if (button === 'quote') {
      await showQuote(byId('quote'), context, { order }, due !== '');
      return false;
    }
    const note = await sendEvent(shop, 'order.placed', order);
    toast(`${order.id} is placed. ${note ?? ''}`);
    return true;
  });
  byId('order-title').textContent = purpose === 'place' ? 'Rush order' : 'When could we deliver?';
  byId('quote').replaceChildren();
  byId('steps').replaceChildren(stepRow(machines));
  byId('add-step').onclick = () => byId('steps').append(stepRow(machines));
  dialog.field('product').replaceChildren(...(particulars?.products ?? []).map((product) => new Option(product, product)), new Option('Its own operations', ''));
  dialog.field('order').value = `${purpose === 'place' ? 'RUSH' : 'NEW'}-${board.plan.version}`;
  dialog.field('quantity').value = '1';
  dialog.field('weight').value = String(purpose === 'place' ? RUSH_WEIGHT : 1);
  dialog.field('due').min = context.clock.forInput(seconds(now())).slice(0, 10) + 'T00:00';
  showRouting();
}

function showRouting() {
  const routing = dialog.field('routing');
  routing.hidden = dialog.field('product').value !== '';
  routing.disabled = routing.hidden;
}

/** @param {string[]} machines */
function stepRow(machines) {
  const row = element('div', {},
    element('select', { ariaLabel: 'Machine' }, ...machines.map((machine) => new Option(machine, machine))),
    element('input', { type: 'number', min: '0', step: 'any', required: true, value: '60', ariaLabel: 'Minutes' }),
    'min',
    element('button', { type: 'button', ariaLabel: 'Remove this operation', onclick: () => byId('steps').children.length > 1 && row.remove() }, '×'));
  return row;
}

function entered() {
  const product = dialog.field('product').value;
  const operations = [...byId('steps').children].map((row, i) => ({
    id: String(10 * (i + 1)),
    machine: row.querySelector('select')?.value,
    duration: Math.round(60 * Number(row.querySelector('input')?.value)),
  }));
  return {
    id: dialog.field('order').value.trim(),
    quantity: Number(dialog.field('quantity').value),
    weight: Number(dialog.field('weight').value),
    ...(product ? { product } : { operations }),
  };
}
