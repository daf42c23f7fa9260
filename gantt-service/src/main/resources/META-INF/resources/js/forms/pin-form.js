import { address, get, sendEvent } from '../api.js';
import { byId } from '../dom.js';
import { seconds } from '../time.js';
import { act, toast } from '../toast.js';
import { FormDialog } from './dialog.js';

/** @typedef {import('../shop-page.js').Context} Context */
/** @typedef {import('../types.js').Operation} Operation */

const dialog = new FormDialog('pin-dialog');

/** @param {Context} context @param {Operation} planned @param {string} machine @param {string} start */
export function pin(context, planned, machine, start) {
  const { order, operation } = planned;
  const undo = () => (planned.pinned ? pin(context, planned, planned.machine, planned.start) : unpin(context, { ...planned, pinned: true }));
  act(context.shop, 'operation.pinned', { order, operation, machine, start }, `${order}/${operation} is pinned to ${machine} at ${context.clock.at(start)}.`, undo);
}

/** @param {Context} context @param {Operation} planned */
export function unpin({ shop }, { order, operation, pinned }) {
  if (pinned) act(shop, 'operation.unpinned', { order, operation }, `${order}/${operation} is free again.`);
}

/** Pinning without a mouse. @param {Context} context @param {Operation} planned */
export async function openPinForm({ shop, clock }, { order, operation, machine, start }) {
  /** @type {import('../types.js').OrderDetails | null} */
  const details = await get(address('boards', shop, '/order', { id: order })).catch(() => null);
  dialog.open(async () => {
    const data = { order, operation, machine: dialog.field('machine').value, start: dialog.field('start').value || undefined };
    toast(`${order}/${operation} is pinned. ${await sendEvent(shop, 'operation.pinned', data) ?? ''}`);
    return true;
  });
  byId('pin-title').textContent = `Pin ${order}/${operation}`;
  const machines = details?.route.find((step) => step.id === operation)?.machines ?? [machine];
  dialog.field('machine').replaceChildren(...machines.map((each) => new Option(each, each, false, each === machine)));
  dialog.field('start').value = clock.forInput(seconds(start));
}
