import { exactlyInWords, parseDuration, seconds } from '../time.js';

/**
 * One field of an entry.
 * @typedef {object} Field
 * @property {string} name in the entry; `batch.capacity` lies within `batch`
 * @property {string} label
 * @property {'text' | 'number' | 'duration' | 'time' | 'timeOfDay' | 'choice' | 'flag' | 'names' | 'several' | 'list'} [kind] text by default
 * @property {[string, string][]} [options] values with their texts, for `choice` and `several`; suggestions for a text
 * @property {Field[]} [fields] of a list's items
 * @property {string} [item] what a list's item is called
 * @property {(items: Draft[]) => Entry} [blank] a list's new item
 * @property {string} [hint]
 * @property {boolean} [required]
 * @property {boolean} [locked]
 * @property {boolean} [wide]
 * @property {boolean} [rare] it is shown under "More"
 * @property {boolean} [byDefault] what an absent flag means
 * @property {(text: string) => string | undefined} [check] says what is wrong with a text
 */

/** @typedef {Record<string, unknown>} Entry */
/** @typedef {string | boolean | string[] | Draft[]} Value */

/**
 * An entry while it is being edited. Whatever is not touched goes back exactly as it came.
 * @typedef {{original: Entry, first: Record<string, Value>, values: Record<string, Value>}} Draft
 */

/** A field at its place in the form, such as `operations[0].wait`. `names` has the names by which the server may know each step of that path.
 * @typedef {{path: string, field: Field, names: string[][], value: Value, touched: boolean}} Slot */

/** For `after`, where an empty list differs from no list. */
const NO_NAMES = 'none';

/** @param {Field[]} fields @param {Entry} original @param {import('../time.js').ShopClock} clock @returns {Draft} */
export function draftOf(fields, original, clock) {
  const first = Object.fromEntries(fields.map((field) => [field.name, shown(field, read(original, field.name), clock)]));
  return { original, first, values: first };
}

/** @param {Entry} entry @param {string} name @returns {unknown} */
function read(entry, name) {
  const [outer, inner] = name.split('.');
  return inner ? /** @type {Entry | undefined} */ (entry[outer])?.[inner] : entry[outer];
}

/** @param {Entry} entry @param {string} name @param {unknown} value */
function write(entry, name, value) {
  const [outer, inner] = name.split('.');
  const holder = inner ? { .../** @type {Entry | undefined} */ (entry[outer]), [inner]: value } : undefined;
  entry[outer] = holder ? (Object.values(holder).some((each) => each !== undefined) ? holder : undefined) : value;
}

/** @param {Field} field @param {unknown} value @param {import('../time.js').ShopClock} clock @returns {Value} */
function shown({ kind, fields = [], byDefault = false }, value, clock) {
  if (kind === 'flag') return Boolean(value ?? byDefault);
  if (kind === 'several') return /** @type {string[]} */ (value ?? []);
  if (kind === 'list') return /** @type {Entry[]} */ (value ?? []).map((item) => draftOf(fields, item, clock));
  if (value === undefined) return '';
  if (kind === 'duration') return exactlyInWords(Number(value));
  if (kind === 'time') return (String(value).endsWith('Z') ? clock.forInput(seconds(String(value))) : String(value)).slice(0, 16);
  return Array.isArray(value) ? value.join(', ') || NO_NAMES : String(value);
}

/** @param {Field} field @param {string} text @returns {unknown} NaN if it cannot be read */
function parsed({ kind }, text) {
  if (text === '') return undefined;
  if (kind === 'duration') return parseDuration(text) ?? Number.NaN;
  // A comma before three digits may as well group thousands, so it is not guessed at.
  if (kind === 'number') return /^-?(\d+|\d*\.\d+|\d+,\d{1,2})$/.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  if (kind === 'names')
    return text === NO_NAMES
      ? []
      : text
          .split(',')
          .map((name) => name.trim())
          .filter(Boolean);
  return kind === 'time' ? `${text.slice(0, 16)}:00` : text;
}

/** @param {Field[]} fields @param {Draft} draft @returns {Entry} */
export function entryOf(fields, { original, first, values }) {
  const entry = { ...original };
  for (const field of fields.filter(({ name }) => values[name] !== first[name])) {
    const value = values[field.name];
    if (field.kind === 'list')
      write(
        entry,
        field.name,
        /** @type {Draft[]} */ (value).map((item) => entryOf(field.fields ?? [], item)),
      );
    else write(entry, field.name, typeof value === 'string' ? parsed(field, field.kind === 'choice' ? value : value.trim()) : value);
  }
  return entry;
}

/** @param {Field[]} fields @param {Draft} draft @param {string} [within] @param {string[][]} [above] @returns {Slot[]} */
export function slotsOf(fields, draft, within = '', above = []) {
  return fields.flatMap((field) => {
    const [path, value] = [within + field.name, draft.values[field.name]];
    const names = [...above, ...field.name.split('.').map((name) => [name])];
    const items = field.kind === 'list' ? /** @type {Draft[]} */ (value) : [];
    return [
      { path, field, names, value, touched: value !== draft.first[field.name] },
      ...items.flatMap((item, i) => {
        const key = item.values.id ?? item.values.machine;
        return slotsOf(field.fields ?? [], item, `${path}[${i}].`, [...names, typeof key === 'string' ? [key, String(i)] : [String(i)]]);
      }),
    ];
  });
}

/** What is wrong with a field, as far as the page can tell by itself. @param {Slot} slot @returns {string | undefined} */
export function problemOf({ field, value, touched }) {
  const text = typeof value === 'string' ? value.trim() : undefined;
  if (field.required && (text === '' || (Array.isArray(value) && value.length === 0)))
    return text === '' ? 'This is needed.' : 'At least one is needed.';
  if (text === undefined) return undefined;
  // A browser takes a year typed as 27 for the year 27.
  if (field.kind === 'time' && touched && text !== '' && !/^(19[7-9]|2\d\d)\d-/.test(text))
    return 'Give the year with four digits, such as 2027.';
  if (!Number.isNaN(parsed(field, text))) return field.check?.(text);
  return field.kind === 'duration' ? 'Give a time such as 90 min, 1.5 h or 1:30.' : 'Give a number such as 12 or 0.5.';
}

/** The fields that differ, with null for one that is gone. @param {Entry} before @param {Entry} after @returns {Entry} */
export function differences(before, after) {
  const names = Object.keys({ ...before, ...after }).filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name] ?? null]));
}
