import { address, get, Refusal, scenarioAddress } from './api.js';
import { useLoad } from './load.js';

/** @typedef {import('./types.js').Configuration} Configuration */
/** @typedef {import('./types.js').Step} Step */

/** @param {import('./edits.js').Target} target */
const addressOf = ({ shop, scenario }) =>
  scenario === undefined ? address('shops', shop, '/configuration') : scenarioAddress(shop, scenario, '/configuration');

/** @param {import('./context.js').Context} context @param {boolean} [isNeeded] @returns {Configuration | null | undefined} */
export const useConfiguration = (context, isNeeded = true) => useLoad(isNeeded ? addressOf(context) : null, context.revision);

/** A form starts from the newest state, so that it brings no old value back. @param {import('./edits.js').Target} target @returns {Promise<Configuration>} */
export async function freshConfiguration(target) {
  const configuration = /** @type {Configuration | null} */ (await get(addressOf(target)));
  if (!configuration) throw new Refusal(['The shop or the scenario cannot be read.']);
  return configuration;
}

/** @param {Configuration} configuration @param {import('./types.js').OrderEntry | undefined} order @returns {Step[]} */
export const routingOf = ({ products = [] }, order) =>
  order?.operations ?? products.find(({ id }) => id === order?.product)?.operations ?? [];

/** A step with one option has that option's fields itself. This lists them under `options` too. @param {Step} step @returns {Step & {options: import('./types.js').Option[]}} */
export function withOptions({ machine, duration, perUnit, needs, price, ...step }) {
  return { ...step, options: machine === undefined ? (step.options ?? []) : [{ machine, duration, perUnit, needs, price }] };
}

/** The machines that can run a step of an order. @param {Configuration} configuration @param {{order: string, operation: string}} key */
export function machinesFor(configuration, { order, operation }) {
  const step = routingOf(
    configuration,
    configuration.orders.find(({ id }) => id === order),
  ).find(({ id }) => id === operation);
  const names = step ? withOptions(step).options.map(({ machine }) => machine) : [];
  return configuration.machines.filter(({ id, group = id }) => names.includes(id) || names.includes(group)).map(({ id }) => id);
}

/** Looks up the family of an order's step. @param {Configuration} configuration @returns {(order: string, operation: string) => string | undefined} */
export function familiesOf(configuration) {
  const routings = new Map(configuration.orders.map((order) => [order.id, routingOf(configuration, order)]));
  return (order, operation) => routings.get(order)?.find(({ id }) => id === operation)?.family;
}
