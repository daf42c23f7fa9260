/** @typedef {import('./draft.js').Slot} Slot */
/** @typedef {import('../types.js').Problem} Problem */

/**
 * Finds the field that a problem is about, and words the problem for it.
 * @param {Problem} problem @param {Slot[]} slots @param {import('../time.js').ShopClock} clock @returns {{path?: string, text: string}}
 */
export function locate(problem, slots, clock) {
  const slot = slotOf(problem, slots);
  // A problem within an event's data is placed by a path that means nothing to a planner. Any other names its entry.
  const isPlacedInWords = !problem.path.includes('data') && problem.path.length > 0;
  const needsPlace = isPlacedInWords && (!slot || slot.field.kind === 'list');
  const text = needsPlace ? problem.message : causeOf(problem, clock);
  return { path: slot?.path, text: `${text[0].toUpperCase()}${text.slice(1)}` };
}

/** @param {Problem} problem @param {import('../time.js').ShopClock} clock */
function causeOf({ code, values, cause }, clock) {
  if (code === 'ends-before-start') return `This must be after the beginning, ${clock.at(String(values.from))}.`;
  return code === 'missing' ? 'This is needed.' : clock.inText(cause);
}

/**
 * A form shows a part of the shop, so a slot's names may begin anywhere in the problem's path. The slot that shares most of them wins.
 * @param {Problem} problem @param {Slot[]} slots
 */
function slotOf({ path, values }, slots) {
  /** @param {Slot} slot @param {number} start how many of its names, from the first, stand in the path from there */
  const shared = ({ names }, start) => [...names, []].findIndex((aliases, i) => !aliases.includes(path[start + i]));
  const fits = slots.map((slot) => ({ slot, length: Math.max(0, ...path.map((_, start) => shared(slot, start))) }));
  const longest = Math.max(0, ...fits.map(({ length }) => length));
  /** @param {Slot} slot */
  const hasName = ({ value }) => typeof value === 'string' && [value, ...value.split(',')].some((name) => name.trim() === values.name);
  const named = fits.filter(({ slot, length }) => length === longest && hasName(slot));
  const whole = fits.filter(({ slot, length }) => length === slot.names.length).sort((a, b) => b.length - a.length);
  return (whole[0]?.length === longest && whole[0].slot.field.kind !== 'list' ? whole[0] : (named.at(-1) ?? whole[0]))?.slot;
}
