import { cell, element, facts, link, remark, table, tight } from '../dom.js';
import { inWords, seconds } from '../time.js';
import { count, whole } from '../words.js';
import { shiftTable } from './shifts.js';

/** @typedef {import('../shop-page.js').Context} Context */
/** @typedef {import('../types.js').PlanSummary} PlanSummary */

const CAUSES_SHOWN = 3;

/** A shop's versions with the events behind them. Ticking two compares them. */
export class HistoryPanel {
  #onChange;
  /** @type {number[]} */
  #ticked = [];
  /** @type {PlanSummary[]} The list holds still once one is ticked, so that the second does not move away. */
  #versions = [];

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  forget() {
    this.#ticked = [];
  }

  /** @param {Context} context @param {PlanSummary[]} versions @param {import('../types.js').Comparison | null} [comparison] */
  content(context, versions, comparison) {
    if (this.#ticked.length === 0) this.#versions = versions;
    if (context.comparedWith !== null && comparison) return comparisonOf(context, comparison);
    return [
      remark(this.#ticked.length === 1 ? 'Tick a second version to compare.' : 'Open a version, or tick two to compare them.'),
      table(['', 'Version', 'Events', 'Late'], this.#versions.map((summary) => this.#row(context, summary))),
    ];
  }

  /** @param {Context} context @param {PlanSummary} summary */
  #row(context, { version, stage, now, causes, causeCount, score }) {
    const shown = causes.slice(-CAUSES_SHOWN);
    return element('tr', { className: version === context.board.plan.version ? 'current' : '' },
      tight(element('input', { type: 'checkbox', checked: this.#ticked.includes(version), ariaLabel: `Compare version ${version}`, onclick: () => this.#tick(context, version) })),
      tight(link(`${version} · ${stage}`, () => context.travel(version, null)), element('small', {}, context.clock.full(seconds(now)))),
      cell(
        ...shown.map((cause) => element('div', { title: `${cause.id} from ${cause.source}` }, cause.type, cause.user ? ` by ${cause.user}` : '')),
        causeCount > shown.length && element('small', { title: causes.map((cause) => `${cause.type} ${cause.id}`).join('\n') }, `and ${causeCount - shown.length} more`),
        causeCount === 0 && element('small', {}, 'time passed')),
      tight(whole(score.lateOrders)));
  }

  /** @param {Context} context @param {number} version */
  #tick(context, version) {
    this.#ticked = this.#ticked.includes(version) ? [] : [...this.#ticked, version];
    if (this.#ticked.length === 2) {
      context.travel(Math.max(...this.#ticked), Math.min(...this.#ticked));
      this.forget();
    }
    this.#onChange();
  }
}

/** @param {Context} context @param {import('../types.js').Comparison} comparison */
function comparisonOf(context, { before, after, changes, orders }) {
  return [
    element('p', {}, link('← All versions', () => context.travel(null, null))),
    element('h2', {}, `Version ${context.comparedWith} to ${context.board.plan.version}`),
    facts({
      'Late orders': `${whole(before.lateOrders)} → ${whole(after.lateOrders)}`,
      'Weighted tardiness': `${inWords(before.weightedTardiness)} → ${inWords(after.weightedTardiness)}`,
      Makespan: `${inWords(before.makespan)} → ${inWords(after.makespan)}`,
      Operations: `${whole(changes.added)} added, ${whole(changes.removed)} gone, ${whole(changes.shifted)} shifted, ${whole(changes.reassigned)} on another machine`,
    }),
    element('h3', {}, `${count(orders.length, 'order')} with another end`),
    orders.length > 0 && shiftTable(orders, context.clock, 100),
  ];
}
