import { h } from 'preact';
import { address } from '../api.js';
import { useLoad } from '../load.js';
import { cell, facts, remark, row, table, tight } from '../ui/parts.js';
import { percent, whole } from '../words.js';

const [WIDTH, HEIGHT, TOP, BOTTOM] = [360, 170, 18, 150];

/** A lower bound below this share of the cost says more about the bound than about the plan, so it is not shown. */
const MIN_TELLING_BOUND = 0.8;

/** @type {Record<string, string | undefined>} */
const STARTS = { fresh: 'a fresh plan', plan: 'the plan in force', case: 'a past case', rule: 'a rule from past cases' };

/**
 * The search behind the plan, or the last before it.
 * @param {{context: import('../context.js').Context}} properties
 */
export function SearchPanel({
  context: {
    shop,
    board: { plan },
  },
}) {
  /** @type {import('../types.js').PastSearch | null | undefined} */
  const earlier = useLoad(address('boards', shop, '/search', { version: plan.version }));
  const figures = costFigures(plan.score);
  const { search, version } = plan.search.curve.length > 0 ? plan : (earlier ?? plan);
  const why = plan.stage === 'repaired' ? 'This plan is a quick repair.' : 'This plan needed no search.';
  if (search.curve.length === 0) return [facts(figures), remark(why)];
  const [first, last] = [search.curve[0].cost, search.curve[search.curve.length - 1].cost];
  return [
    facts(figures),
    version !== plan.version && remark(`${why} The last search led to version ${version}.`),
    h('h3', null, 'Cost during the search'),
    curve(search.curve),
    facts({
      Gain: first > 0 ? `${(100 * (1 - last / first)).toFixed(1)}%` : 'none',
      'Started from': STARTS[search.bestStart],
      Algorithm: search.algorithm,
      Effort: `${whole(search.iterations)} iterations in ${search.seconds.toFixed(1)} s`,
    }),
    h('h3', null, 'Past cases that seeded it'),
    search.seededFrom.length === 0
      ? remark('None.')
      : table(
          ['Case', 'Similarity'],
          search.seededFrom.map((seed) => row(seed.case, cell(seed.case), tight(percent(seed.similarity)))),
        ),
  ];
}

/** @param {import('../types.js').Score} score @returns {Record<string, string>} */
function costFigures({ cost, lowerBound }) {
  if (lowerBound < MIN_TELLING_BOUND * cost) return { Cost: whole(cost) };
  const saving = cost > 0 ? 100 * (1 - lowerBound / cost) : 0;
  return { Cost: whole(cost), 'Best possible': saving > 0 ? `At most ${(Math.ceil(10 * saving) / 10).toFixed(1)}% cheaper` : 'This plan' };
}

/** @param {{seconds: number, cost: number}[]} points the cost falling */
function curve(points) {
  const [first, last] = [points[0], points[points.length - 1]];
  /** @param {number} time */
  const x = (time) => 1 + ((WIDTH - 2) * time) / Math.max(0.001, last.seconds);
  /** @param {number} cost */
  const y = (cost) => TOP + ((BOTTOM - TOP - 18) * (first.cost - cost)) / Math.max(1e-9, first.cost - last.cost);
  const steps = points.map((point) => `H${x(point.seconds).toFixed(1)}V${y(point.cost).toFixed(1)}`).join('');
  return h(
    'svg',
    {
      class: 'curve',
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: 'img',
      'aria-label': `The cost fell from ${whole(first.cost)} to ${whole(last.cost)}`,
    },
    h('path', { d: `M1 0V${BOTTOM}H${WIDTH}` }),
    h('path', { class: 'cost', d: `M${x(first.seconds)} ${TOP}${steps}` }),
    h('text', { x: 6, y: TOP - 6 }, whole(first.cost)),
    h('text', { x: WIDTH, y: y(last.cost) + 13, 'text-anchor': 'end' }, whole(last.cost)),
    h('text', { x: 0, y: HEIGHT - 6 }, '0 s'),
    h('text', { x: WIDTH, y: HEIGHT - 6, 'text-anchor': 'end' }, `${last.seconds.toFixed(1)} s`),
  );
}
