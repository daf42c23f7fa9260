/*
 * A large board takes as long to come as the page's scripts do, so index.html runs this at once to ask for it meanwhile.
 * For that it must import nothing.
 */
const shop = new URLSearchParams(location.search).get('shop');

/** Answers that were asked for ahead, by their paths. @type {Map<string, Promise<Response>>} */
export const askedAhead = new Map();

/** @param {string} path @param {RequestInit} [request] */
export function ask(path, request) {
  // An address with a name and password in it cannot be fetched, so the page's own is not resolved against.
  return fetch(new URL(path, location.origin + location.pathname), { ...request, headers: { 'X-Requested-With': 'JavaScript' } });
}

if (shop && !location.pathname.endsWith('terminal.html')) {
  const path = `boards/${encodeURIComponent(shop)}`;
  askedAhead.set(path, ask(path));
}
