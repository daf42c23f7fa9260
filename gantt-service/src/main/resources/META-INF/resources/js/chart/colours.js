import { familiesOf } from '../configuration.js';
import { outlookOf } from '../words.js';

/** Gives a bar its hue, or none for grey. @typedef {(operation: import('../types.js').Operation, label: string, family?: string) => number | undefined} Colouring */

/** @type {Record<string, number | undefined>} */
const OUTLOOK_HUES = { late: 0, 'at risk': 42, 'on time': 135 };

/** Completed work is paler. @param {number | undefined} hue @param {boolean} isPast @param {string} lightness */
export const fillOf = (hue, isPast, lightness) => `hsl(${hue ?? 215} ${hue === undefined ? 8 : 56}% ${lightness} / ${isPast ? 0.45 : 1})`;

/** A name keeps its colour from plan to plan. Red is left to lateness. @param {string} name */
function hueOf(name) {
  let hash = 0;
  for (let i = 0; i < name.length; i++) {
    hash = Math.imul(hash + name.charCodeAt(i), 0x9e3779b1);
  }
  return 30 + ((hash >>> 16) % 290);
}

/**
 * @param {string | undefined} by `family`, `lateness`, or else by each bar's label
 * @param {import('../types.js').Plan} plan @param {number} now @param {import('../types.js').Configuration | null | undefined} configuration
 * @returns {{colouring: Colouring, legend: [string, number | undefined][]}}
 */
export function coloursOf(by, plan, now, configuration) {
  if (by === 'lateness') {
    const hues = new Map(plan.orders.map((order) => [order.id, OUTLOOK_HUES[outlookOf(order, now)]]));
    return { colouring: ({ order }) => hues.get(order), legend: Object.entries(OUTLOOK_HUES) };
  }
  if (by !== 'family') return { colouring: (_, label) => hueOf(label), legend: [] };
  const familyOf = configuration ? familiesOf(configuration) : () => undefined;
  const routings = [...(configuration?.products ?? []), ...(configuration?.orders ?? [])].flatMap(({ operations = [] }) => operations);
  const families = [...new Set(routings.flatMap(({ family }) => family ?? []))].sort();
  const hues = new Map(families.map((family, i) => [family, 30 + (310 * i) / families.length]));
  return { colouring: ({ order, operation }, _, family) => hues.get(family ?? familyOf(order, operation) ?? ''), legend: [...hues] };
}
