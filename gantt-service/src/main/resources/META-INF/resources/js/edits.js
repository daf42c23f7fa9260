import { address, isFinal, problemsOf, Refusal, scenarioAddress, send } from './api.js';
import { recall, remember, Store } from './store.js';
import { toast } from './toast.js';
import { askToDecide } from './ui/conflict.js';

/** @typedef {import('./types.js').EventDraft} EventDraft */
/** @typedef {import('./types.js').EditOutcome} EditOutcome */
/** Where edits go: to a scenario, or without one to the live shop. @typedef {{shop: string, scenario?: string, clock?: import('./time.js').ShopClock}} Target */
/**
 * An edit that can be undone, by its `undo` events or by taking the `change` out of its scenario.
 * @typedef {{shop: string, scenario?: string, summary: string, undo?: EventDraft[], change?: string, waited?: boolean}} Done
 */

const MOST_KEPT = 50;
const MOST_NOTES = 3;

/** This browser tab's edits, the newest last. */
export const done = new Store(/** @type {Done[]} */ (recall(sessionStorage, 'edits') ?? []));
done.subscribe((edits) => remember(sessionStorage, 'edits', edits));

/** Rises whenever this page changes a scenario. */
export const scenarioEdits = new Store(0);
export const scenariosChanged = () => scenarioEdits.set(scenarioEdits.value + 1);

/** The requests that have no answer yet, by their content. @type {Map<string, Promise<void>>} */
const underWay = new Map();

/** The ids of edits whose answer was lost. Another try repeats them, so that nothing is applied twice. @type {Map<string, string>} */
const unanswered = new Map();

/** @param {string} shop @param {EventDraft[]} events @returns {Promise<EditOutcome>} */
async function apply(shop, events) {
  const key = JSON.stringify([shop, events]);
  const id = unanswered.get(key) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  unanswered.delete(key);
  const named = events.map((event, i) => ({ ...event, source: 'replan/page', id: `${id}-${i}` }));
  return send('POST', address('shops', shop, '/edits'), named).catch((failure) => {
    if (!isFinal(failure)) unanswered.set(key, id);
    throw failure;
  });
}

/** Does the work, unless the same is under way already. @param {unknown} what @param {() => Promise<void>} work */
export function once(what, work) {
  const key = JSON.stringify(what);
  const request = underWay.get(key) ?? work().finally(() => underWay.delete(key));
  underWay.set(key, request);
  return request;
}

/**
 * Makes a change, says so, and offers to undo it. It throws if the shop refuses.
 * @param {Target} target @param {string} summary such as "Hold A-100" @param {EventDraft[]} events @returns {Promise<void>}
 */
export function edit(target, summary, events) {
  return once([target.shop, target.scenario, events], () =>
    make(target, summary, events).catch((failure) => {
      if (failure instanceof Refusal && failure.details.every(({ code }) => code === 'conflict')) {
        /** @param {string} onConflict */
        const decided = (onConflict) =>
          events.map((event) => ('base' in event.data ? { ...event, data: { ...event.data, onConflict } } : event));
        failure.decide = (rule) => edit(target, summary, decided(rule));
      }
      throw failure;
    }),
  );
}

/** @param {Target} target @param {string} summary @param {EventDraft[]} events */
async function make({ shop, scenario, clock }, summary, events) {
  if (scenario === undefined) {
    announce({ shop, clock }, summary, await apply(shop, events));
    return;
  }
  /** @type {import('./types.js').Scenario} */
  const changed = await send('POST', scenarioAddress(shop, scenario, '/changes'), { summary, events });
  scenariosChanged();
  keep({ shop, scenario, summary, change: changed.changes.at(-1)?.id }, `Added to ${scenario}: ${summary}.`);
}

/** As {@link edit}, for a button without a form. @param {Target} target @param {string} summary @param {EventDraft[]} events */
export const act = (target, summary, events) => edit(target, summary, events).catch((failure) => askToDecide(summary, failure));

/** Says what an edit did, or that it did nothing. @param {Target} target @param {string} summary @param {EditOutcome} outcome */
export function announce({ shop, clock }, summary, { applied, changed, notes, inVain, undo }) {
  const verdict = !changed
    ? 'Nothing changed'
    : inVain.length > 0
      ? 'Saved, but to no effect'
      : applied
        ? 'Done'
        : 'Stored, and waiting its turn';
  const words = [`${verdict}: ${summary}.`, ...asSentences([...inVain, ...notes])].join(' ');
  const text = clock?.inText(words) ?? words;
  if (undo.length > 0) keep({ shop, summary, undo, waited: !applied }, text, inVain.length > 0);
  else toast(text);
}

/** @param {string[]} notes */
const asSentences = (notes) => notes.slice(0, MOST_NOTES).map((note) => `${note[0].toUpperCase()}${note.slice(1).replace(/\.$/, '')}.`);

/** @param {Done} made @param {string} text @param {boolean} [failure] */
function keep(made, text, failure) {
  done.set([...done.value, made].slice(-MOST_KEPT));
  toast(text, { undo: () => undo(made), failure });
}

/** @param {Target} target */
export const lastEditOf = ({ shop, scenario }) => done.value.findLast((each) => each.shop === shop && each.scenario === scenario);

/** Once a scenario is gone, so are its edits. @param {Target} target */
export const forgetEditsOf = ({ shop, scenario }) =>
  done.set(done.value.filter((each) => each.shop !== shop || each.scenario !== scenario));

/** The edit is remembered until it is undone, or its undo is refused for good. @param {Done} made */
export function undo(made) {
  const forget = () => done.set(done.value.filter((each) => each !== made));
  return once(made, async () => {
    if (!done.value.includes(made)) return;
    try {
      toast(await takeBack(made));
      forget();
    } catch (failure) {
      // An edit that still waits its turn is unknown to the shop until then.
      const mayRetry = !isFinal(failure) || made.waited;
      if (!mayRetry) forget();
      toast(`Not undone: ${made.summary}. ${problemsOf(failure).join(' ')}`, {
        failure: true,
        undo: mayRetry ? () => undo(made) : undefined,
      });
    }
  });
}

/** @param {Done} made @returns {Promise<string>} what came of it */
async function takeBack({ shop, scenario, summary, change, undo: events = [] }) {
  if (scenario !== undefined) {
    await send('DELETE', scenarioAddress(shop, scenario, `/changes/${change}`)).then(scenariosChanged);
    return `Undone: ${summary}.`;
  }
  const { changed, notes } = await apply(shop, events);
  return [`${changed ? 'Undone' : 'Undone, which changed nothing'}: ${summary}.`, ...asSentences(notes)].join(' ');
}
