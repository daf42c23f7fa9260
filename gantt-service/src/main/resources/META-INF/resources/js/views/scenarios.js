import { h } from 'preact';
import { useEffect } from 'preact/hooks';
import { scenarioAddress, send } from '../api.js';
import { scenariosChanged } from '../edits.js';
import { openForm } from '../forms/form.js';
import { go, viewOf } from '../place.js';
import { applyScenario, dropScenario, planIfChanged, planScenario, useScenarioPlans } from '../scenarios.js';
import { inWords, seconds } from '../time.js';
import { toastFailure } from '../toast.js';
import { action, button, card, cell, link, problemList, remark, row, small, table, toned } from '../ui/parts.js';
import { count, shift, whole } from '../words.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').Scenario} Scenario */
/** @typedef {import('../types.js').Outlook} Outlook */
/** @typedef {{scenario: Scenario, planned: import('../scenarios.js').Planned | undefined}} Column */

/** Each takes the solver a few seconds, so further ones are planned when they are asked for. */
const PLANNED_AT_ONCE = 4;
const MOST_ORDERS = 50;

/** Less is better in each. @type {{title: string, of: (plan: Outlook) => number, show: (value: number, context: Context) => string, isTime?: boolean}[]} */
const FIGURES = [
  { title: 'Late orders', of: ({ score }) => score.lateOrders, show: whole },
  {
    title: 'Weighted tardiness',
    of: ({ score }) => score.weightedTardiness,
    show: (value) => (value > 0 ? inWords(value) : 'none'),
    isTime: true,
  },
  { title: 'All done', of: ({ now, score }) => seconds(now) + score.makespan, show: (value, { clock }) => clock.full(value), isTime: true },
  { title: 'Unscheduled operations', of: ({ unscheduled }) => unscheduled.length, show: whole },
];

/** @param {Context} context */
function openNewScenario({ shop, clock, scenarios }) {
  /** A browser would take a name of dots for a step in the address. @param {string} name */
  const check = (name) =>
    scenarios.some((each) => each.name === name)
      ? 'There is a scenario with this name.'
      : /^\.+$/.test(name)
        ? 'A name needs more than dots.'
        : undefined;
  openForm(clock, {
    title: 'New scenario',
    intro: 'While a scenario is open, every edit goes into it, and the shop stays as it is.',
    fields: [{ name: 'name', label: 'Name', required: true, wide: true, check }],
    verb: 'Begin',
    submit: async ({ name }) => {
      await send('PUT', scenarioAddress(shop, String(name)));
      scenariosChanged();
      go(viewOf('orders', { scenario: String(name) }));
    },
  });
}

/** @param {Context} context @param {Scenario} scenario */
function confirmDrop({ shop, clock }, { name, changes }) {
  openForm(clock, {
    title: `Drop ${name}?`,
    intro: `Its ${count(changes.length, 'change')} will be gone for good.`,
    fields: [],
    verb: 'Drop it',
    submit: () => dropScenario(shop, name),
  });
}

/** @param {Context} context @param {Scenario} scenario */
export const applyButton = (context, { name, changes }) =>
  button('Apply', () => applyScenario(context, name), {
    primary: true,
    disabled: changes.length === 0,
    'aria-label': `Apply ${name}`,
  });

/** The scenarios side by side with the live plan. @param {{context: Context}} properties */
export function ScenariosView({ context }) {
  const { shop, scenarios, mayChange } = context;
  const plannedOf = useScenarioPlans(shop);
  useEffect(() => {
    for (const scenario of mayChange ? scenarios.slice(-PLANNED_AT_ONCE) : []) planIfChanged(shop, scenario);
  }, [scenarios, mayChange]);
  const columns = scenarios.map((scenario) => ({ scenario, planned: plannedOf(scenario) }));
  return h(
    'main',
    null,
    h(
      'div',
      { id: 'sheet', class: 'sheet' },
      card(
        {
          id: 'scenarios',
          title: 'Scenarios',
          count: scenarios.length,
          tools: mayChange && button('New scenario', () => openNewScenario(context), { primary: true }),
        },
        scenarios.length === 0
          ? remark(
              'A scenario collects changes under a name, such as a Saturday shift or a large enquiry. Replan plans it without touching the shop.',
            )
          : table(
              ['', 'Live plan', ...scenarios.map(({ name }) => name)],
              [
                row(
                  'changes',
                  h('th', { scope: 'row' }, 'Changes'),
                  cell(toned('muted', `Version ${context.live.version}`)),
                  columns.map((column) => changesCell(context, column)),
                ),
                ...FIGURES.map((figure) => figureRow(context, figure, columns)),
                mayChange &&
                  row(
                    'tools',
                    cell(),
                    cell(),
                    columns.map((column) => toolsCell(context, column)),
                  ),
              ],
            ),
      ),
      scenarios.length > 0 &&
        remark('A gain or a loss is measured against the shop without the changes, at the same moment and after the same search.'),
      ordersCard(context, columns),
    ),
  );
}

/** @param {Context} context @param {Column} column */
function changesCell({ shop, mayChange, clock, live }, { scenario, planned }) {
  /** @param {string} id */
  const takeOut = (id) => send('DELETE', scenarioAddress(shop, scenario.name, `/changes/${id}`)).then(scenariosChanged, toastFailure);
  return cell(
    scenario.changes.length === 0 && toned('muted', 'None yet'),
    h(
      'ol',
      null,
      scenario.changes.map(({ id, summary, user }) =>
        h(
          'li',
          { key: id },
          summary,
          user && toned('muted', ` by ${user}`),
          ' ',
          mayChange && action('Take out', () => takeOut(id), `Take out: ${summary}`),
        ),
      ),
    ),
    planned?.isPlanning && small('Planning…'),
    planned?.plan &&
      !planned.isPlanning &&
      planned.plan.board.plan.revision < live.revision &&
      small(`Planned from ${clock.at(planned.plan.board.plan.now)}; the shop has changed since.`),
    planned?.plan?.notes.map((note) => small(toned('warn', clock.inText(note)))),
    problemList(planned?.problems ?? []),
  );
}

/** @param {Context} context @param {(typeof FIGURES)[number]} figure @param {Column[]} columns */
function figureRow(context, { title, of, show, isTime }, columns) {
  const live = of(context.live);
  return row(
    title,
    h('th', { scope: 'row' }, title),
    cell(show(live, context)),
    columns.map(({ planned }) => {
      const value = planned?.plan && of(planned.plan.board.plan);
      const gap = planned?.plan ? of(planned.plan.board.plan) - of(planned.plan.baseline) : 0;
      return cell(
        value !== undefined && show(value, context),
        gap !== 0 && toned(gap < 0 ? 'good' : 'bad', ` ${isTime ? shift(gap) : `${gap < 0 ? '−' : '+'}${Math.abs(gap)}`}`),
      );
    }),
  );
}

/** @param {Context} context @param {Column} column */
function toolsCell(context, { scenario, planned }) {
  const { name } = scenario;
  return cell(
    h(
      'div',
      { class: 'tools' },
      link(viewOf('chart', { scenario: name }), { class: 'button', 'aria-label': `Open ${name}` }, 'Open'),
      button(planned ? 'Plan again' : 'Plan', () => planScenario(context.shop, scenario), { 'aria-label': `Plan ${name}` }),
      button('Drop', () => confirmDrop(context, scenario), { 'aria-label': `Drop ${name}` }),
      applyButton(context, scenario),
    ),
  );
}

/** The orders that a scenario's changes move, those that move most first. @param {Context} context @param {Column[]} columns */
function ordersCard({ live, clock }, columns) {
  /** @param {Outlook | undefined} plan */
  const byId = (plan) => plan && new Map(plan.orders.map((order) => [order.id, order]));
  const plans = [live, ...columns.map(({ planned }) => planned?.plan?.board.plan)].map(byId);
  const baselines = [live, ...columns.map(({ planned }) => planned?.plan?.baseline)].map(byId);
  const lines = [...new Set([...plans, ...baselines].flatMap((orders) => [...(orders?.keys() ?? [])]))]
    .map((id) => {
      /** @param {ReturnType<typeof byId>} orders */
      const endIn = (orders) => seconds(orders?.get(id)?.end ?? '1970');
      return { id, spread: Math.max(...plans.map((orders, i) => Math.abs(endIn(orders) - endIn(baselines[i])))) };
    })
    .filter(({ spread }) => spread >= 60)
    .sort((a, b) => b.spread - a.spread);
  /** @param {import('../types.js').Order | undefined} order */
  const endOf = (order) =>
    order
      ? [clock.at(order.end) || 'unscheduled', order.tardiness > 0 && small(toned('bad', `${inWords(order.tardiness)} late`))]
      : toned('muted', 'not there');
  return (
    lines.length > 0 &&
    card(
      { id: 'differences', title: 'Orders that end at another time', count: lines.length },
      table(
        ['Order', 'Live plan', ...columns.map(({ scenario }) => scenario.name)],
        lines.map(({ id }) =>
          row(
            id,
            h('th', { scope: 'row' }, id),
            plans.map((orders) => cell(orders && endOf(orders.get(id)))),
          ),
        ),
        MOST_ORDERS,
      ),
    )
  );
}
