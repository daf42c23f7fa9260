import { address, Refusal } from '../api.js';
import { freshConfiguration, withOptions } from '../configuration.js';
import { edit } from '../edits.js';
import { configuring } from '../forms/plant-forms.js';
import { useLoad } from '../load.js';
import { adjust } from '../place.js';
import { exactlyInWords, inWords } from '../time.js';
import { toastFailure } from '../toast.js';
import { action, actions, card, cell, remark, row, select, table, tight, toned } from '../ui/parts.js';
import { count, percent } from '../words.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').RunStandard} RunStandard */
/** @typedef {import('../types.js').SetupStandard} SetupStandard */

const MOST_ROWS = 200;

/** With fewer, the learned time is mostly borrowed from other work, and would be borrowed again on top of an adopted one. */
const MIN_REPORTS = 3;
const MIN_ERROR = Math.log(1.1);

/** @param {{factor: number}} standard */
const errorOf = ({ factor }) => Math.abs(Math.log(factor));

/** @param {import('../types.js').RunTime} time */
const runInWords = ({ duration, perUnit }) =>
  [
    duration > 0 && exactlyInWords(Math.round(duration)),
    perUnit > 0 && `${exactlyInWords(Number(perUnit.toFixed(perUnit < 10 ? 2 : 0)))} each`,
  ]
    .filter(Boolean)
    .join(' + ');

/** The given times beside what the floor shows, the furthest off first. @param {{context: Context}} properties */
export function Standards({ context }) {
  const {
    shop,
    place: { only = '' },
    mayChange,
  } = context;
  /** @type {import('../types.js').Standards | null | undefined} */
  const standards = useLoad(address('shops', shop, '/standards'), context.revision);
  if (!standards) return remark(standards === null ? 'The shop cannot be read.' : 'Loading…');
  /** @template {RunStandard | SetupStandard} T @param {T[]} all */
  const shown = (all) =>
    all
      .filter((each) => only === 'all' || (each.reports >= MIN_REPORTS && errorOf(each) >= MIN_ERROR))
      .sort((a, b) => errorOf(b) - errorOf(a));
  /** @param {RunStandard | SetupStandard} standard @param {string} name @param {() => Promise<void>} adopt */
  const verdict = ({ factor, spread, reports }, name, adopt) => [
    tight(
      toned(
        errorOf({ factor }) < MIN_ERROR ? '' : factor > 1 ? 'bad' : 'good',
        `${factor < 1 ? '−' : '+'}${percent(Math.abs(factor - 1))}`,
      ),
    ),
    tight(`× ${spread.toFixed(2)}`),
    tight(reports),
    actions(
      mayChange &&
        reports >= MIN_REPORTS &&
        errorOf({ factor }) >= MIN_ERROR &&
        action('Adopt', () => adopt().catch(toastFailure), `Adopt the learned time of ${name}`),
    ),
  ];
  const [runs, setups] = [shown(standards.runs), shown(standards.setups)];
  const tools = select({
    label: 'Show',
    value: only,
    options: [
      ['', 'Off by 10% or more'],
      ['all', 'All'],
    ],
    onChoice: (chosen) => adjust({ only: chosen }),
  });
  const measures = ['Given', 'Learned', 'Off by', 'Spread', 'Reports', ''];
  return [
    card(
      { id: 'runs', title: 'Run times', count: runs.length, tools },
      runs.length > 0 &&
        table(
          ['Product', 'Operation', 'Machine', ...measures],
          runs.map((run) =>
            row(
              JSON.stringify([run.product, run.operation, run.machine]),
              cell(run.product),
              cell(run.operation),
              cell(run.machine),
              cell(runInWords(run.given)),
              cell(runInWords(run.learned)),
              verdict(run, `${run.product}/${run.operation} on ${run.machine}`, () => adoptRun(context, run)),
            ),
          ),
          MOST_ROWS,
        ),
      remark(
        `${runs.length === 0 ? `No time with ${MIN_REPORTS} reports or more is that far off. ` : ''}The floor has timed ${count(standards.reports, 'run')}, and plans use the ${standards.durations} times.`,
      ),
    ),
    setups.length > 0 &&
      card(
        { id: 'setups', title: 'Setup times', count: setups.length },
        table(
          ['Machine', 'From', 'To', ...measures],
          setups.map((setup) =>
            row(
              JSON.stringify([setup.machine, setup.from, setup.to]),
              cell(setup.machine),
              cell(setup.from),
              cell(setup.to),
              cell(inWords(setup.given)),
              cell(inWords(setup.learned)),
              verdict(setup, `the setup to ${setup.to} on ${setup.machine}`, () => adoptSetup(context, setup)),
            ),
          ),
          MOST_ROWS,
        ),
      ),
  ];
}

/** Where the routing names the machine's group, the machine gets an option of its own. @param {Context} context @param {RunStandard} run */
async function adoptRun(context, { product, operation, machine, learned }) {
  const { products = [], machines } = await freshConfiguration(context);
  const steps = products.find(({ id }) => id === product)?.operations.map(withOptions);
  const read = structuredClone(steps);
  const options = steps?.find(({ id }) => id === operation)?.options ?? [];
  const own = options.find((option) => option.machine === machine);
  const shared = options.find((option) => option.machine === machines.find(({ id }) => id === machine)?.group);
  if (!own && !shared) throw new Refusal([`The shop has no routing for ${product}; its orders bring their own.`]);
  const times = { duration: Math.round(learned.duration), perUnit: Number(learned.perUnit.toFixed(2)) };
  if (own) Object.assign(own, times);
  else options.push({ ...shared, ...times, machine });
  await edit(
    context,
    `Adopt the learned time of ${product}/${operation} on ${machine}`,
    configuring('product', [{ id: product, operations: read }], [{ id: product, operations: steps }]),
  );
}

/** @param {Context} context @param {SetupStandard} setup */
async function adoptSetup(context, { machine, from, to, learned }) {
  const entry = (await freshConfiguration(context)).machines.find(({ id }) => id === machine);
  const rules = entry?.setups ?? [];
  const own = rules.find((rule) => rule.from === from && rule.to === to);
  const adopted = { ...(own ?? rules.find((rule) => rule.from === from && rule.to === '*')), from, to, duration: Math.round(learned) };
  await edit(
    context,
    `Adopt the learned setup on ${machine}`,
    configuring('machine', [{ id: machine, setups: rules }], [{ id: machine, setups: [...rules.filter((rule) => rule !== own), adopted] }]),
  );
}
