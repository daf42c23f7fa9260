import { get } from './api.js';
import { byId, element, patch } from './dom.js';
import { acceptFiles } from './forms/import-form.js';
import { coalesced, listen } from './live.js';
import { shopCards } from './panels/overview.js';
import { ShopPage } from './shop-page.js';
import { switchTheme } from './theme.js';
import { loadUser } from './user.js';

const shopList = /** @type {HTMLSelectElement} */ (byId('shop'));
const refresh = coalesced(load);
const refreshUser = coalesced(() => loadUser().then(() => shopPage.redraw()));
const shopPage = new ShopPage(refresh);

/** @type {import('./types.js').PlanSummary[]} */
let shops = [];
let isFirstLoad = true;
/** @type {string | null} A shop whose file was accepted, and whose first plan is on its way. */
let awaited = null;

const wantedShop = () => new URLSearchParams(location.search).get('shop');

/** @param {string | null} shop null for all shops */
function go(shop) {
  history.pushState(null, '', shop === null ? location.pathname : `?${new URLSearchParams({ shop })}`);
  refresh();
}

async function load() {
  const listed = get('boards').then((known) => { shops = known ?? []; });
  if (isFirstLoad && wantedShop() === null) {
    await listed;
    if (shops.length === 1) history.replaceState(null, '', `?${new URLSearchParams({ shop: shops[0].shop })}`);
  }
  isFirstLoad = false;
  const shop = wantedShop();
  const [found] = await Promise.all([shopPage.load(shop), listed]);
  showShopList(shop);
  byId('overview').hidden = shop !== null || shops.length === 0;
  byId('empty').hidden = found || !byId('overview').hidden;
  byId('empty-title').textContent = shop === null ? 'Plan your first shop' : `${shop === awaited ? 'Planning' : 'There is no plan for'} ${shop}`;
  document.title = found ? `${shop} · Replan` : 'Replan';
  if (shop === null) patch(byId('overview'), shopCards(shops, go));
}

/** @param {string | null} shop */
function showShopList(shop) {
  shopList.hidden = shops.length === 0;
  patch(shopList, [new Option('All shops', ''), ...shops.map((each) => new Option(each.shop, each.shop))]);
  if (shopList.value !== (shop ?? '')) shopList.value = shop ?? '';
}

/** @param {string[]} notes */
function showNotes(notes) {
  byId('notes').hidden = notes.length === 0;
  byId('notes').replaceChildren(
    element('ul', {}, ...notes.map((note) => element('li', {}, note))),
    element('button', { onclick: () => showNotes([]) }, 'Dismiss'),
  );
}

shopList.onchange = () => go(shopList.value || null);
byId('home').onclick = (event) => {
  event.preventDefault();
  go(null);
};
byId('theme').onclick = switchTheme;
byId('help').onclick = () => /** @type {HTMLDialogElement} */ (byId('help-dialog')).showModal();
addEventListener('popstate', refresh);

acceptFiles({
  currentShop: wantedShop,
  exists: (shop) => shops.some((each) => each.shop === shop),
  onImported: (shop, notes) => {
    awaited = shop;
    showNotes(notes);
    go(shop);
  },
});

listen(
  (shop, isGone) => {
    if (isGone || [null, shop].includes(wantedShop()) || !shops.some((each) => each.shop === shop)) refresh();
  },
  (connected) => {
    byId('connection').textContent = connected ? 'Live' : 'Connection lost; trying again';
    byId('connection').className = connected ? 'live' : '';
    refreshUser();
    if (connected) refresh();
  },
);
refreshUser();
refresh();
