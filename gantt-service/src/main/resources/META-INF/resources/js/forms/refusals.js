/** @typedef {import('./draft.js').Slot} Slot */

/**
 * Finds the field that the server's complaint is about. A malformed value is named by its path, as in
 * `[0].data.operations[1].wait: expected…`. A wrong reference is named by ids, as in `product "p", operation "10", after: unknown…`.
 * @param {string} problem @param {Slot[]} slots @returns {{path?: string, text: string}}
 */
export function locate(problem, slots) {
  const [, path, cause] = /^((?:\[\d+\]\.)?data[\w.[\]]*): (.*?)(?: \(in .*\))?$/s.exec(problem) ?? [];
  const slot = byPath(path ?? '', slots) ?? byIds(problem, slots);
  if (!slot) return { text: problem.replace(/^\[\d+\]\.data\.?(: )?/, '') };
  const text = cause ?? problem.replace(/^(?:"[^"]*"|[^":])*: /, '');
  return { path: slot.path, text: `${text[0].toUpperCase()}${text.slice(1)}` };
}

/** @param {string} path @param {Slot[]} slots */
function byPath(path, slots) {
  return slots
    .filter((slot) => path.replace(/\[\d+\]$/, '').endsWith(`.${slot.path}`))
    .sort((a, b) => b.path.length - a.path.length)
    .at(0);
}

/** Of the fields in the named items, it takes one whose value the complaint quotes, or else the first whose name it uses. @param {string} problem @param {Slot[]} slots */
function byIds(problem, slots) {
  const cause = problem.replace(/^(?:"[^"]*"|[^":])*: /, '');
  const words = problem.replace(/\w+ "[^"]*"/g, '').split(/\W+/);
  const named = slots.filter(({ ids }) => ids.every((id) => problem.includes(`"${id}"`))).sort((a, b) => b.ids.length - a.ids.length);
  const byName = words.flatMap((word) => named.filter(({ field }) => field.name.split('.').includes(word)));
  /** @param {Slot} slot */
  const isQuoted = ({ value }) =>
    typeof value === 'string' && [value, ...value.split(',')].some((name) => cause.includes(`"${name.trim()}"`));
  return byName.find(({ field }) => field.kind !== 'list') ?? named.findLast(isQuoted) ?? byName.at(0);
}
