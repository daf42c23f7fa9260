import { Chart } from './chart.js';
import { coalesced, listen } from './live.js';
import { byId, showAlerts, showFigures, showOrders } from './panels.js';
import { sceneOf } from './scene.js';

const shopList = /** @type {HTMLSelectElement} */ (byId('shop'));
const chart = new Chart(/** @type {HTMLCanvasElement} */ (byId('chart')), byId('tooltip'), pick);
const refresh = coalesced(load);

/** @type {string[]} */
let shops = [];
/** @type {{plan: import('./types.js').Plan, clock: import('./time.js').ShopClock} | null} */
let shown = null;
/** @type {string | null} */
let picked = null;

/** The shop in the address, else the one already shown, else the first. @returns {string | undefined} */
function wantedShop() {
  return new URLSearchParams(location.search).get('shop') ?? shops.find((shop) => shop === shown?.plan.shop) ?? shops[0];
}

/** @param {string} path @returns {Promise<any>} null if there is no such thing */
async function get(path) {
  const response = await fetch(path);
  if (response.status >= 500) throw new Error(`${path}: ${response.status}`);
  return response.ok ? response.json() : null;
}

async function load() {
  const known = await get('boards');
  if (JSON.stringify(known) !== JSON.stringify(shops)) {
    shops = known;
    shopList.replaceChildren(...shops.map((shop) => new Option(shop, shop)));
  }
  const shop = wantedShop();
  /** @type {import('./types.js').Board | null} */
  const board = shop === undefined ? null : await get(`boards/${encodeURIComponent(shop)}`);
  shopList.hidden = shops.length === 0;
  if (document.activeElement !== shopList) shopList.value = shop ?? '';
  byId('empty').hidden = board !== null;
  byId('board').hidden = board === null;
  if (board === null) {
    shown = null;
    byId('version').textContent = '';
  } else {
    show(board);
  }
}

/** @param {import('./types.js').Board} board */
function show(board) {
  const { plan } = board;
  const scene = sceneOf(board);
  chart.show(scene, shown?.plan.shop !== plan.shop);
  shown = { plan, clock: scene.clock };
  document.title = `${plan.shop} · Replan`;
  showFigures(plan, scene.clock);
  showAlerts(plan);
  pick(plan.orders.some((order) => order.id === picked) ? picked : null);
}

/** @param {string | null} order */
function pick(order) {
  picked = order;
  chart.pick(order);
  if (shown) showOrders(shown.plan, shown.clock, order, pick);
}

byId('first-command').textContent = `curl -X PUT --data-binary @examples/shop.json ${location.origin}/shops/plant-1`;
byId('zoom-in').onclick = () => chart.zoom(1);
byId('zoom-out').onclick = () => chart.zoom(-1);
byId('fit').onclick = () => chart.fit();
shopList.onchange = () => {
  history.pushState(null, '', `?${new URLSearchParams({ shop: shopList.value })}`);
  refresh();
};
addEventListener('popstate', refresh);

listen(
  (shop, isGone) => {
    if (isGone || shop === wantedShop() || !shops.includes(shop)) refresh();
  },
  (connected) => {
    byId('connection').textContent = connected ? 'Live' : 'Connection lost; trying again';
    byId('connection').className = connected ? 'live' : '';
    if (connected) refresh();
  },
);
refresh();
