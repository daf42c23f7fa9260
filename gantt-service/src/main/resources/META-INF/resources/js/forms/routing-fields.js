import { optionsOf } from './fields.js';

/** @typedef {import('./draft.js').Field} Field */
/** @typedef {import('../types.js').Configuration} Configuration */

const STEP_NUMBERS = 10;

/** @param {Configuration} configuration @returns {Field} */
export function needsField({ resources = [] }) {
  const names = [...resources.flatMap(({ skills = [] }) => skills), ...resources.map(({ id }) => id)];
  return {
    name: 'needs',
    label: 'People and tools',
    kind: 'list',
    item: 'need',
    blank: () => ({ resource: names[0] }),
    fields: [
      { name: 'resource', label: 'Skill, person or tool', kind: 'choice', options: optionsOf(names), required: true },
      { name: 'amount', label: 'How many', kind: 'number', hint: '1 if empty; 0.5 for half a person' },
      {
        name: 'during',
        label: 'During',
        kind: 'choice',
        options: [
          ['', 'setup and run'],
          ['setup', 'the setup'],
          ['run', 'the run'],
        ],
      },
    ],
  };
}

/** @param {Configuration} configuration @param {'consumes' | 'produces'} name @param {string} label @returns {Field} */
function materialsField({ materials = [] }, name, label) {
  return {
    name,
    label,
    kind: 'list',
    item: 'material',
    rare: true,
    blank: () => ({ material: materials[0]?.id }),
    fields: [
      { name: 'material', label: 'Material', kind: 'choice', options: optionsOf(materials.map(({ id }) => id)), required: true },
      { name: 'quantity', label: 'For the lot', kind: 'number' },
      { name: 'perUnit', label: 'For each unit', kind: 'number' },
    ],
  };
}

/** The operations of a product or an order, each with its options listed. @param {Configuration} configuration @returns {Field} */
export function routingField(configuration) {
  const machines = configuration.machines.flatMap(({ id, group }) => (group ? [group, id] : [id]));
  const option = () => ({ machine: machines[0] });
  return {
    name: 'operations',
    label: 'Operations',
    kind: 'list',
    item: 'operation',
    blank: (steps) => ({
      id: String(STEP_NUMBERS + Math.max(0, ...steps.map(({ values }) => Number(values.id) || 0))),
      options: [option()],
    }),
    fields: [
      { name: 'id', label: 'Operation', required: true },
      { name: 'family', label: 'Setup family' },
      {
        name: 'options',
        label: 'Runs on',
        kind: 'list',
        item: 'machine',
        required: true,
        blank: option,
        fields: [
          { name: 'machine', label: 'Machine or group', kind: 'choice', options: optionsOf(machines), required: true },
          { name: 'duration', label: 'Time for the lot', kind: 'duration' },
          { name: 'perUnit', label: 'Time for each unit', kind: 'duration' },
          { ...needsField(configuration), rare: true },
          { name: 'price', label: 'Price', kind: 'number', rare: true },
        ],
      },
      { name: 'after', label: 'Follows', kind: 'names', rare: true, hint: 'The one above if empty; or ids, or "none"' },
      { name: 'wait', label: 'Wait afterwards', kind: 'duration', rare: true },
      { name: 'maxWait', label: 'Longest wait afterwards', kind: 'duration', rare: true },
      { name: 'transferQuantity', label: 'Pass on in lots of', kind: 'number', rare: true },
      { name: 'split.minQuantity', label: 'Split into parts of at least', kind: 'number', rare: true },
      { name: 'size', label: 'Space in a batch', kind: 'number', rare: true },
      { name: 'sizePerUnit', label: 'Space for each unit', kind: 'number', rare: true },
      { name: 'maxDuration', label: 'Longest batch', kind: 'duration', rare: true },
      { name: 'interruptible', label: 'May pause off shift', kind: 'flag', byDefault: true, rare: true },
      materialsField(configuration, 'consumes', 'Consumes'),
      materialsField(configuration, 'produces', 'Produces'),
    ],
  };
}
