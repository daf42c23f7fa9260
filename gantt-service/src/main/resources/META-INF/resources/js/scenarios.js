import { useEffect } from 'preact/hooks';
import { address, problemsOf, Refusal, scenarioAddress, send } from './api.js';
import { announce, forgetEditsOf, once, scenarioEdits, scenariosChanged } from './edits.js';
import { useLoad, useTicks } from './load.js';
import { go, viewOf } from './place.js';
import { Store, useStore } from './store.js';
import { askToDecide } from './ui/conflict.js';

/** @typedef {import('./types.js').Scenario} Scenario */

/**
 * A scenario's latest plan, which stays while the next is being made.
 * @typedef {{changes: string, isPlanning: boolean, plan?: import('./types.js').ScenarioPlan, problems: string[]}} Planned
 */

/** Other planners change scenarios too. */
const LIST_MILLIS = 10000;

/** By the scenario's address. */
const plans = new Store(/** @type {Map<string, Planned>} */ (new Map()));

/** The solver is asked for one plan at a time, so each gets the same search. */
let lastPlanning = Promise.resolve();

/** @param {Scenario} scenario */
const changesOf = (scenario) => scenario.changes.map(({ id }) => id).join();

/** @param {string | null} shop @returns {Scenario[] | null | undefined} */
export const useScenarios = (shop) =>
  useLoad(shop && address('shops', shop, '/scenarios'), useStore(scenarioEdits) + useTicks(LIST_MILLIS));

/** @param {string} shop @param {Scenario} scenario */
export function planScenario(shop, scenario) {
  const [key, changes] = [scenarioAddress(shop, scenario.name), changesOf(scenario)];
  const isWanted = () => plans.value.get(key)?.changes === changes;
  /** @param {Partial<Planned>} news */
  const note = (news) => plans.set(new Map(plans.value).set(key, { changes, isPlanning: false, problems: [], ...news }));
  note({ isPlanning: true, plan: plans.value.get(key)?.plan });
  lastPlanning = lastPlanning.then(async () => {
    if (!isWanted()) return;
    const news = await send('POST', `${key}/plan`).then(
      (plan) => ({ plan }),
      (failure) => ({ problems: problemsOf(failure) }),
    );
    if (isWanted()) note(news);
  });
}

/** Plans a scenario when it is first shown, and after each change to it. @param {string} shop @param {Scenario | undefined} scenario */
export function useScenarioPlan(shop, scenario) {
  const planned = useScenarioPlans(shop)(scenario);
  useEffect(() => {
    if (scenario) planIfChanged(shop, scenario);
  }, [shop, scenario]);
  return planned;
}

/** @param {string} shop @param {Scenario} scenario */
export function planIfChanged(shop, scenario) {
  if (plans.value.get(scenarioAddress(shop, scenario.name))?.changes !== changesOf(scenario)) planScenario(shop, scenario);
}

/** @param {string} shop @returns {(scenario: Scenario | undefined) => Planned | undefined} */
export function useScenarioPlans(shop) {
  const known = useStore(plans);
  return (scenario) => scenario && known.get(scenarioAddress(shop, scenario.name));
}

/** Where someone has changed the same fields since, the planner decides. @param {import('./edits.js').Target} target @param {string} name @param {boolean} [overwrite] @returns {Promise<void>} */
export function applyScenario(target, name, overwrite) {
  const route = scenarioAddress(target.shop, name, overwrite ? '/apply?overwrite=true' : '/apply');
  return once(route, async () => {
    try {
      announce(target, `Apply ${name}`, await send('POST', route));
      leave(target.shop, name);
    } catch (failure) {
      if (failure instanceof Refusal && failure.status === 409 && !overwrite) failure.decide = () => applyScenario(target, name, true);
      askToDecide(`Apply ${name}`, failure, false);
    }
  });
}

/** @param {string} shop @param {string} name */
export async function dropScenario(shop, name) {
  await send('DELETE', scenarioAddress(shop, name));
  leave(shop, name);
}

/** @param {string} shop @param {string} name */
function leave(shop, name) {
  plans.value.delete(scenarioAddress(shop, name));
  forgetEditsOf({ shop, scenario: name });
  scenariosChanged();
  go(viewOf('scenarios', { scenario: undefined }));
}
