import { get } from './api.js';
import { coalesced } from './live.js';
import { Store } from './store.js';

/** @typedef {{name?: string, roles: {role: string, shop?: string}[], shops: string[]}} User */

/** The server checks every request itself. The roles only keep the page from offering what would be refused. */
export const user = new Store(/** @type {User | null} */ (null));

export const refreshUser = coalesced(async () => user.set((await get('me')) ?? user.value));

/** @param {string[]} roles @param {string} [shop] without one, any shop will do */
const hasRole = (roles, shop) =>
  user.value?.roles.some((grant) => roles.includes(grant.role) && (!shop || (grant.shop ?? shop) === shop)) ?? false;

/** @param {string} [shop] */
export const mayView = (shop) => hasRole(['viewer', 'planner', 'admin'], shop);

/** @param {string} [shop] */
export const mayPlan = (shop) => hasRole(['planner', 'admin'], shop);

/** @param {string} shop */
export const mayReport = (shop) => hasRole(['terminal', 'planner', 'admin'], shop);
