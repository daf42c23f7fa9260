import { edit } from '../edits.js';
import { differences } from './draft.js';
import { openEditor } from './form.js';

/** @typedef {import('./draft.js').Field} Field */
/** @typedef {Record<string, number>} Weights */

/** The weights behind each aim. The calm is set apart from them. @type {{text: string, weights: Weights}[]} */
const AIMS = [
  { text: 'Meet due dates, with the least lateness in all', weights: { tardiness: 10, makespan: 1 } },
  { text: 'Meet due dates, with as few late orders as possible', weights: { tardiness: 1, makespan: 1, lateOrders: 864000 } },
  { text: 'Meet due dates, with few setups', weights: { tardiness: 10, makespan: 1, setupTime: 20 } },
  { text: 'Finish just in time, neither late nor early', weights: { tardiness: 10, earliness: 1 } },
  { text: 'Get each order through quickly', weights: { flow: 1 } },
  { text: 'Finish all work as soon as possible', weights: { makespan: 1 } },
];

/** @type {[string, string][]} */
const CALM = [
  ['0', 'Change the plan freely'],
  ['0.5', 'Change it readily'],
  ['1', 'Change it when that clearly pays'],
  ['3', 'Change it only for a large gain'],
];

const PRICES = {
  tardiness: 'A second late',
  makespan: 'A second until all is done',
  flow: 'A second until an order ends',
  lateOrders: 'A late order',
  earliness: 'A second early',
  setupTime: 'A second of setup',
  spend: 'A unit of money',
  stability: 'A second of a moved start',
  reassignment: 'A change of machine',
  backlog: 'A second of work put off',
};

/** @param {Weights} weights */
const aimOf = (weights) =>
  AIMS.find((aim) => Object.keys(PRICES).every((name) => (weights[name] ?? 0) === (aim.weights[name] ?? 0)))?.text ??
  'Follow the prices under More';

/** @type {Field[]} */
export const POLICY_FIELDS = [
  { name: 'aim', label: 'What a good plan does', kind: 'choice', wide: true, options: AIMS.map(({ text }) => [text, text]) },
  { name: 'calm', label: 'How calm it stays', kind: 'choice', wide: true, options: CALM },
  { name: 'frozenFor', label: 'Leave work alone that starts within', kind: 'duration', required: true },
  { name: 'tolerance', label: 'The floor may be off the plan by', kind: 'duration', required: true },
  { name: 'assumedRepair', label: 'A repair with no known end takes', kind: 'duration', required: true },
  { name: 'timeLimit', label: 'Look for a better plan for', kind: 'duration', required: true },
  {
    name: 'durations',
    label: 'Plan with',
    kind: 'choice',
    options: [
      ['given', 'the routings’ times'],
      ['learned', 'the times that the floor shows'],
    ],
  },
  { name: 'timeZone', label: 'Time zone', required: true, options: Intl.supportedValuesOf('timeZone').map((zone) => [zone, zone]) },
  { name: 'keepImproving', label: 'Keep improving while the solver is idle', kind: 'flag', byDefault: true },
  { name: 'lastStepFinishes', label: 'An order’s last step finishes it', kind: 'flag', byDefault: true },
  { name: 'knowledge', label: 'Learn from past plans', kind: 'flag' },
  ...Object.entries(PRICES).map(
    ([name, label]) => /** @type {Field} */ ({ name: `weights.${name}`, label: `${label} costs`, kind: 'number', rare: true }),
  ),
];

/** The policy under the names of {@link POLICY_FIELDS}. @param {import('../types.js').Configuration} configuration @returns {import('./draft.js').Entry} */
export const policyEntry = ({ policy, timeZone }) => ({
  durations: 'given',
  ...policy,
  timeZone,
  aim: aimOf(policy.weights),
  calm: String(policy.weights.steering ?? 0),
});

/** @param {import('../context.js').Context} context */
export function openPolicy(context) {
  openEditor(context, (configuration) => ({
    title: 'Change the policy',
    fields: POLICY_FIELDS,
    entry: policyEntry(configuration),
    submit: async (entered) => {
      const { aim, calm, weights, timeZone, ...policy } = differences(policyEntry(configuration), entered);
      // A price that was typed in holds, even beside a new aim.
      const typed = differences(configuration.policy.weights, /** @type {Weights} */ (entered.weights));
      const chosen = AIMS.find(({ text }) => text === aim)?.weights ?? configuration.policy.weights;
      if (aim || calm || weights) policy.weights = { ...chosen, ...typed, steering: Number(entered.calm) };
      const read = policyEntry(configuration);
      const base = {
        policy: Object.fromEntries(Object.keys(policy).map((name) => [name, read[name]])),
        timeZone: timeZone && read.timeZone,
      };
      if (timeZone || Object.keys(policy).length > 0)
        await edit(context, 'Change the policy', [{ type: 'shop.configured', data: { base, policy, timeZone } }]);
    },
  }));
}
