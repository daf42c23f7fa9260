import { address, scenarioAddress, send } from './api.js';
import { recall, remember, Store } from './store.js';
import { toast, toastFailure } from './toast.js';

/** @typedef {import('./types.js').EventDraft} EventDraft */

/** Where edits go: to a scenario, or without one to the live shop. @typedef {{shop: string, scenario?: string}} Target */

/**
 * An edit that can be undone, by its `undo` events or by taking the `change` out of its scenario.
 * @typedef {Target & {summary: string, undo?: EventDraft[], change?: string}} Done
 */

const MOST_KEPT = 50;

/** This browser tab's edits, the newest last. */
export const done = new Store(/** @type {Done[]} */ (recall(sessionStorage, 'edits') ?? []));
done.subscribe((edits) => remember(sessionStorage, 'edits', edits));

/** Rises whenever this page changes a scenario. */
export const scenarioEdits = new Store(0);
export const scenariosChanged = () => scenarioEdits.set(scenarioEdits.value + 1);

/** @param {string} shop @param {EventDraft[]} events @returns {Promise<import('./types.js').EditOutcome>} */
const apply = (shop, events) =>
  send(
    'POST',
    address('shops', shop, '/edits'),
    events.map((event) => ({ ...event, source: 'replan/page' })),
  );

/**
 * Makes a change, says so, and offers to undo it. It throws if the shop refuses.
 * @param {Target} target @param {string} summary such as "Hold A-100" @param {EventDraft[]} events
 */
export async function edit({ shop, scenario }, summary, events) {
  if (scenario === undefined) {
    announce(shop, summary, await apply(shop, events));
    return;
  }
  /** @type {import('./types.js').Scenario} */
  const changed = await send('POST', scenarioAddress(shop, scenario, '/changes'), { summary, events });
  scenariosChanged();
  keep({ shop, scenario, summary, change: changed.changes.at(-1)?.id }, `Added to ${scenario}: ${summary}.`);
}

/** As {@link edit}, for a button without a form. @param {Target} target @param {string} summary @param {EventDraft[]} events */
export const act = (target, summary, events) => edit(target, summary, events).catch(toastFailure);

/** @param {string} shop @param {string} summary @param {import('./types.js').EditOutcome} outcome */
export function announce(shop, summary, { applied, notes, undo }) {
  const text = [`${applied ? 'Done' : 'Stored, and waiting its turn'}: ${summary}.`, ...notes.slice(0, 2)].join(' ');
  if (undo.length > 0) keep({ shop, summary, undo }, text);
  else toast(text);
}

/** @param {Done} made @param {string} text */
function keep(made, text) {
  done.set([...done.value, made].slice(-MOST_KEPT));
  toast(text, { undo: () => undo(made) });
}

/** @param {Target} target */
export const lastEditOf = ({ shop, scenario }) => done.value.findLast((each) => each.shop === shop && each.scenario === scenario);

/** Once a scenario is gone, so are its edits. @param {Target} target */
export const forgetEditsOf = ({ shop, scenario }) =>
  done.set(done.value.filter((each) => each.shop !== shop || each.scenario !== scenario));

/** An undo that is refused would be refused again, so the edit is forgotten either way. @param {Done} made */
export async function undo(made) {
  if (!done.value.includes(made)) return;
  done.set(done.value.filter((each) => each !== made));
  try {
    if (made.scenario === undefined) await apply(made.shop, made.undo ?? []);
    else await send('DELETE', scenarioAddress(made.shop, made.scenario, `/changes/${made.change}`)).then(scenariosChanged);
    toast(`Undone: ${made.summary}.`);
  } catch (failure) {
    if (failure instanceof TypeError) done.set([...done.value, made]);
    toastFailure(failure);
  }
}
