import { useMemo } from 'preact/hooks';
import { address } from './api.js';
import { useLoad } from './load.js';
import { adjust } from './place.js';
import { useScenarioPlan, useScenarios } from './scenarios.js';
import { ShopClock, seconds } from './time.js';
import { mayPlan } from './user.js';

/** @typedef {import('./types.js').View} View */

/**
 * What the views and forms see of one shop.
 * @typedef {object} Context
 * @property {string} shop
 * @property {string} [scenario] the one that is shown, and that edits go to
 * @property {import('./place.js').Place} place
 * @property {import('./types.js').Board} board the live one, an earlier version, or the scenario's
 * @property {import('./types.js').Particulars} [particulars] absent while instance-service is unreachable
 * @property {import('./types.js').Plan} live
 * @property {import('./types.js').Scenario[]} scenarios
 * @property {import('./scenarios.js').Planned} [planned] how planning the scenario went
 * @property {ShopClock} clock
 * @property {number} now the plan's
 * @property {string} revision changes with the shop's state
 * @property {boolean} isLive false for an earlier version and for a scenario
 * @property {boolean} mayChange
 * @property {string} query what the planner searches for, in lower case
 */

/** Shows an order, or one of its operations, beside the view. @param {import('./chart/chart.js').Pick | null} picked */
export const pick = (picked) =>
  adjust({ ...(picked && { tab: undefined }), order: picked?.order, operation: picked?.operation, machine: picked?.machine });

/**
 * @param {import('./place.js').Place} place @param {number} news rises with each new plan
 * @returns {Context | null | undefined} undefined while it loads, and null if there is no such shop
 */
export function useShop(place, news) {
  const { shop = '', scenario, version } = place;
  /** @type {View | null | undefined} */
  const live = useLoad(shop ? address('boards', shop) : null, news);
  /** @type {View | null | undefined} */
  const past = useLoad(shop && version ? address('boards', shop, '', { version }) : null);
  const scenarios = useScenarios(live && (scenario || place.view === 'scenarios') ? shop : null);
  const chosen = scenarios?.find(({ name }) => name === scenario);
  const planned = useScenarioPlan(shop, mayPlan(shop) ? chosen : undefined);
  const view = planned?.plan ?? past ?? live;
  const zone = view?.board.timeZone ?? 'UTC';
  const year = view && new Date(view.board.plan.now).getUTCFullYear();
  const clock = useMemo(() => new ShopClock(zone, year ?? undefined), [zone, year]);
  // That version has left the history.
  if (past === null) queueMicrotask(() => adjust({ version: undefined, compare: undefined }));

  if (!live || !view) return live === null ? null : undefined;
  return {
    shop,
    scenario,
    place,
    planned,
    clock,
    board: view.board,
    particulars: view.particulars,
    live: live.board.plan,
    scenarios: scenarios ?? [],
    now: seconds(view.board.plan.now),
    revision: [live.board.plan.revision, ...(chosen?.changes.map(({ id }) => id) ?? [])].join(),
    isLive: !version && !scenario,
    mayChange: !version && (!scenario || chosen !== undefined) && mayPlan(shop),
    query: place.find?.trim().toLowerCase() ?? '',
  };
}
