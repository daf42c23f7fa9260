import { get } from './api.js';
import { byId } from './dom.js';

/** @typedef {{name?: string, roles: {role: string, shop?: string}[]}} User */

/** @type {User} */
let user = { roles: [] };

/** The server checks every request itself. This only keeps the page from offering what would be refused. */
export async function loadUser() {
  user = await get('me') ?? user;
  byId('user').textContent = user.name ?? '';
  byId('import').hidden = user.roles.every(({ role }) => role === 'viewer');
}

/** @param {string} shop */
export const mayPlan = (shop) => user.roles.some((grant) => grant.role !== 'viewer' && (grant.shop ?? shop) === shop);
