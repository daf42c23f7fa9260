import { edit } from '../edits.js';
import { openForm } from './form.js';

/** @typedef {import('../context.js').Context} Context */

/** @type {import('./draft.js').Field} */
const QUANTITY = { name: 'quantity', label: 'Quantity', kind: 'number', required: true };

/** @param {Context} context @param {string} material @param {{quantity?: number, at?: string}} [suggestion] */
export function openPurchase(context, material, suggestion) {
  openForm(context.clock, {
    title: `Expect a delivery of ${material}`,
    fields: [
      { name: 'id', label: 'Purchase order', required: true, wide: true },
      QUANTITY,
      { name: 'at', label: 'Arrives', kind: 'time', required: true },
    ],
    entry: suggestion,
    submit: (receipt) =>
      edit(context, `Expect ${receipt.quantity} ${material}`, [{ type: 'material.expected', data: { ...receipt, material } }]),
  });
}

/** @param {Context} context @param {string} material @param {import('../types.js').Receipt} receipt */
export function openReceipt(context, material, { id, quantity }) {
  openForm(context.clock, {
    title: `${id} has arrived`,
    fields: [QUANTITY],
    entry: { quantity },
    verb: 'Receive',
    submit: (came) =>
      edit(context, `Receive ${came.quantity} ${material}`, [{ type: 'material.received', data: { ...came, material, id } }]),
  });
}

/** @param {Context} context @param {string} material */
export function openCount(context, material) {
  openForm(context.clock, {
    title: `Count ${material}`,
    fields: [{ ...QUANTITY, name: 'stock', label: 'In stock now' }],
    submit: ({ stock }) => edit(context, `Count ${stock} ${material}`, [{ type: 'material.counted', data: { material, stock } }]),
  });
}
