import { address, get } from '../api.js';
import { byId, element, patch } from '../dom.js';
import { coalesced } from '../live.js';
import { HistoryPanel } from './history.js';
import { issueCount, issuesPanel } from './issues.js';
import { machinesPanel } from './machines.js';
import { orderPanel } from './order.js';
import { ordersPanel } from './orders.js';
import { searchPanel } from './search.js';

/** @typedef {import('../shop-page.js').Context} Context */

/**
 * What the panels need beyond the board. It is fetched for the tab that is open.
 * @typedef {object} Extras
 * @property {import('../types.js').OrderDetails | null} [details]
 * @property {import('../types.js').EventRecord[] | null} [events]
 * @property {import('../types.js').PlanSummary[] | null} [history]
 * @property {import('../types.js').Comparison | null} [comparison]
 * @property {import('../types.js').PastSearch | null} [lastSearch]
 */

const TABS = ['Orders', 'Machines', 'History', 'Search', 'Problems'];

/** A rejected event brings no new plan, so it is looked for now and then. */
const EVENTS_MILLIS = 5000;

/** The tabs beside the chart. */
export class Sidebar {
  #tab = TABS[0];
  #history = new HistoryPanel(() => this.#render());
  #fetch = coalesced(() => this.#fetchExtras());
  /** @type {Context | null} */
  #context = null;
  /** @type {Extras} */
  #extras = {};
  #eventsFetchedAt = 0;

  constructor() {
    setInterval(this.#fetch, EVENTS_MILLIS / 2);
    byId('tabs').onkeydown = (event) => {
      const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
      if (!step) return;
      const place = (TABS.indexOf(this.#tab) + step) % TABS.length;
      this.show(this.#context, TABS[place]);
      byId('tabs').querySelectorAll('button')[place].focus();
    };
  }

  /** @param {Context | null} context @param {string} [tab] */
  show(context, tab = this.#tab) {
    if (context?.shop !== this.#context?.shop) {
      [this.#extras, this.#eventsFetchedAt] = [{}, 0];
      this.#history.forget();
    }
    const turns = tab !== this.#tab || context?.picked?.order !== this.#context?.picked?.order || context?.comparedWith !== this.#context?.comparedWith;
    if (turns) byId('panel').scrollTop = 0;
    [this.#context, this.#tab] = [context, tab];
    this.#render();
    this.#fetch();
  }

  /** Known once its order is picked. @param {import('../types.js').Operation} operation */
  machinesFor({ order, operation }) {
    const { details } = this.#extras;
    return details?.id === order ? details.route.find((step) => step.id === operation)?.machines : undefined;
  }

  async #fetchExtras() {
    const context = this.#context;
    if (!context || document.hidden) return;
    const { shop, picked, comparedWith, board } = context;
    /** @type {Extras} */
    const fresh = {};
    if (picked) fresh.details = await get(address('boards', shop, '/order', { id: picked.order }));
    if (this.#tab === 'Search') fresh.lastSearch = await get(address('boards', shop, '/search', { version: board.plan.version }));
    if (this.#tab === 'History') {
      fresh.history = await get(address('boards', shop, '/history'));
      fresh.comparison = comparedWith === null ? null : await get(address('boards', shop, '/comparison', { from: comparedWith, to: board.plan.version }));
    }
    if (Date.now() - this.#eventsFetchedAt > EVENTS_MILLIS) {
      this.#eventsFetchedAt = Date.now();
      fresh.events = await get(address('shops', shop, '/events', { outcome: 'rejected,held', limit: 50 })).catch(() => this.#extras.events);
    }
    if (shop === this.#context?.shop && Object.keys(fresh).length > 0) {
      Object.assign(this.#extras, fresh);
      this.#render();
    }
  }

  #render() {
    const context = this.#context;
    if (!context) return;
    const issues = issueCount(context, this.#extras.events ?? []);
    patch(byId('tabs'), TABS.map((tab) => element('button',
      { role: 'tab', ariaSelected: String(tab === this.#tab), tabIndex: tab === this.#tab ? 0 : -1, onclick: () => this.show(this.#context, tab) },
      tab, tab === 'Problems' && issues > 0 && element('span', { className: 'bad' }, ` ${issues}`))));
    patch(byId('panel'), this.#content(context));
  }

  /** @param {Context} context @returns {import('../dom.js').Child[]} */
  #content(context) {
    const { details, events, history, comparison } = this.#extras;
    const order = context.board.plan.orders.find(({ id }) => id === context.picked?.order);
    switch (this.#tab) {
      case 'Machines': return machinesPanel(context);
      case 'History': return this.#history.content(context, history ?? [], comparison);
      case 'Search': return searchPanel(context, this.#extras.lastSearch);
      case 'Problems': return issuesPanel(context, events ?? []);
      default: return order ? orderPanel(context, order, details?.id === order.id ? details : null) : ordersPanel(context);
    }
  }
}
