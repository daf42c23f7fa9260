import { h } from 'preact';
import { useState } from 'preact/hooks';
import { address } from '../api.js';
import { useLoad } from '../load.js';
import { go } from '../place.js';
import { inWords } from '../time.js';
import { action, cell, facts, remark, small, table, tight } from '../ui/parts.js';
import { count, whole } from '../words.js';
import { shiftTable } from './shifts.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').PlanSummary} PlanSummary */

const CAUSES_SHOWN = 3;
const SHIFTS_SHOWN = 100;

/** @param {Context} context @param {number} [version] absent for the newest @param {number} [compare] */
export const travel = ({ place }, version, compare) =>
  go({ ...place, scenario: undefined, version: version?.toString(), compare: compare?.toString() });

/** @param {import('../types.js').Cause} cause */
const causeLine = ({ id, source, type, about, user }) =>
  h('div', { title: `${id} from ${source}` }, about && h('strong', null, `${about} `), type, user && ` by ${user}`);

/** A shop's versions with the events behind them. Ticking two compares them. @param {{context: Context}} properties */
export function HistoryPanel({ context }) {
  const { shop, place, live, board, clock } = context;
  // The list holds still once one is ticked, so that the second does not move away.
  const [ticked, setTicked] = useState(/** @type {{version: number, among: PlanSummary[]} | null} */ (null));
  /** @type {PlanSummary[]} */
  const latest = useLoad(address('boards', shop, '/history'), live.version) ?? [];
  /** @type {import('../types.js').Comparison | null | undefined} */
  const comparison = useLoad(
    place.compare ? address('boards', shop, '/comparison', { from: place.compare, to: board.plan.version }) : null,
  );
  if (comparison) return comparisonOf(context, comparison);

  /** @param {number} version */
  function tick(version) {
    if (ticked && ticked.version !== version) travel(context, Math.max(version, ticked.version), Math.min(version, ticked.version));
    setTicked(ticked ? null : { version, among: latest });
  }

  /** @param {PlanSummary} summary */
  const versionRow = ({ version, stage, now, causes, causeCount, score }) =>
    h(
      'tr',
      { key: version, class: version === board.plan.version ? 'current' : '' },
      tight(
        h('input', {
          type: 'checkbox',
          checked: ticked?.version === version,
          'aria-label': `Compare version ${version}`,
          onChange: () => tick(version),
        }),
      ),
      tight(
        action(`${version} · ${stage}`, () => travel(context, version)),
        small(clock.at(now)),
      ),
      cell(
        causes.slice(-CAUSES_SHOWN).map(causeLine),
        causeCount > CAUSES_SHOWN &&
          h('details', null, h('summary', null, `and ${causeCount - CAUSES_SHOWN} before`), causes.slice(0, -CAUSES_SHOWN).map(causeLine)),
        causeCount === 0 && small('time passed'),
      ),
      tight(whole(score.lateOrders)),
    );
  return [
    remark(ticked ? 'Tick a second version to compare.' : 'Open a version, or tick two to compare them.'),
    table(['', 'Version', 'Events', 'Late'], (ticked?.among ?? latest).map(versionRow)),
  ];
}

/** @param {Context} context @param {import('../types.js').Comparison} comparison */
function comparisonOf(context, { before, after, changes, orders }) {
  return [
    h(
      'p',
      null,
      action('← All versions', () => travel(context)),
    ),
    h('h2', null, `Version ${context.place.compare} to ${context.board.plan.version}`),
    facts({
      'Late orders': `${whole(before.lateOrders)} → ${whole(after.lateOrders)}`,
      'Weighted tardiness': `${inWords(before.weightedTardiness)} → ${inWords(after.weightedTardiness)}`,
      Makespan: `${inWords(before.makespan)} → ${inWords(after.makespan)}`,
      Operations: `${whole(changes.added)} added, ${whole(changes.removed)} gone, ${whole(changes.shifted)} shifted, ${whole(changes.reassigned)} on another machine`,
    }),
    h('h3', null, `${count(orders.length, 'order')} with another end`),
    orders.length > 0 && shiftTable(orders, context.clock, SHIFTS_SHOWN),
  ];
}
