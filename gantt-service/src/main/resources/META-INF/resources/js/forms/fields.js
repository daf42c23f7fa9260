import { h } from 'preact';
import { button, enteredIn } from '../ui/parts.js';
import { draftOf } from './draft.js';

/** @typedef {import('./draft.js').Draft} Draft */
/** @typedef {import('./draft.js').Field} Field */
/** @typedef {import('./draft.js').Value} Value */

/** What all fields of a form share. `errors` are by path. @typedef {{errors: Map<string, string>, clock: import('../time.js').ShopClock}} FormState */
/** @typedef {{field: Field, path: string, value: Value, onValue: (value: Value) => void, form: FormState}} Control */

/** @type {Record<string, string | undefined>} */
const INPUT_TYPES = { time: 'datetime-local', timeOfDay: 'time' };

/** Options whose texts are their values. @param {string[]} values @param {string} [none] the text of an empty choice @returns {[string, string][]} */
export const optionsOf = (values, none) =>
  [...(none ? [['', none]] : []), ...[...new Set(values)].map((value) => [value, value])].map(([value, text]) => [value, text]);

/**
 * @param {Field[]} fields @param {Draft} draft @param {string} within the path of the draft
 * @param {(draft: Draft) => void} onDraft @param {FormState} form @returns {import('preact').ComponentChildren}
 */
export function fieldsOf(fields, draft, within, onDraft, form) {
  /** @param {Field[]} some */
  const grid = (some) =>
    h(
      'div',
      { class: 'fields' },
      some.map((field) =>
        controlOf({
          field,
          form,
          path: within + field.name,
          value: draft.values[field.name],
          onValue: (value) => onDraft({ ...draft, values: { ...draft.values, [field.name]: value } }),
        }),
      ),
    );
  const rare = fields.filter((field) => field.rare);
  const inUse = rare.filter(
    ({ name, byDefault = false }) =>
      ![byDefault, '', '0'].includes(/** @type {string} */ (draft.values[name])) && String(draft.values[name]) !== '',
  );
  return [
    grid(fields.filter((field) => !field.rare)),
    rare.length > 0 && h('details', null, h('summary', null, 'More', inUse.length > 0 && ` (${inUse.length} set)`), grid(rare)),
  ];
}

/** @param {Control} control */
function controlOf(control) {
  const { field, path, form } = control;
  const error = form.errors.get(path);
  const note = (error ?? field.hint) && h('small', { id: `${path}-note`, class: error ? 'bad' : '' }, error ?? field.hint);
  const state = { name: path, 'aria-invalid': error !== undefined, 'aria-describedby': note ? `${path}-note` : undefined };
  if (field.kind === 'list' || field.kind === 'several') {
    return h(
      'fieldset',
      { ...state, key: path, tabIndex: -1, class: `wide ${field.kind}` },
      h('legend', null, field.label),
      note,
      field.kind === 'list' ? items(control) : boxes(control),
    );
  }
  const isFlag = field.kind === 'flag';
  return h(
    'div',
    { key: path, class: `${field.wide ? 'wide' : ''} ${isFlag ? 'flag' : ''}` },
    h('label', null, h('span', null, field.label), inputOf(control, state)),
    note,
  );
}

/** @param {Control} control @param {object} state */
function inputOf({ field, path, value, onValue }, state) {
  const { kind = 'text', options = [], locked, required } = field;
  if (kind === 'flag') return h('input', { ...state, type: 'checkbox', checked: value === true, onChange: () => onValue(!value) });
  const text = String(value);
  const shared = {
    ...state,
    value: text,
    disabled: locked,
    'aria-required': required,
    onInput: (/** @type {Event} */ event) => onValue(enteredIn(event)),
  };
  if (kind === 'choice') {
    // A value that is no longer on offer, such as a removed machine, stays until it is changed.
    const offered = options.some(([each]) => each === text) ? options : [[text, text], ...options];
    return h(
      'select',
      { ...shared, onChange: shared.onInput },
      offered.map(([each, label]) => h('option', { value: each }, label)),
    );
  }
  const suggestions = options.length > 0 ? `${path}-suggestions` : undefined;
  return [
    h('input', {
      ...shared,
      type: INPUT_TYPES[kind] ?? 'text',
      inputMode: kind === 'number' ? 'decimal' : undefined,
      autocomplete: 'off',
      list: suggestions,
    }),
    suggestions &&
      h(
        'datalist',
        { id: suggestions },
        options.map(([each]) => h('option', { value: each })),
      ),
  ];
}

/** @param {Control} control */
function boxes({ field: { options = [] }, value, onValue }) {
  const ticked = /** @type {string[]} */ (value);
  const offered = [...options, ...optionsOf(ticked.filter((each) => !options.some(([known]) => known === each)))];
  /** @param {string} toggled */
  const toggle = (toggled) => onValue(offered.map(([each]) => each).filter((each) => ticked.includes(each) !== (each === toggled)));
  return h(
    'div',
    null,
    offered.map(([each, label]) =>
      h('label', null, h('input', { type: 'checkbox', checked: ticked.includes(each), onChange: () => toggle(each) }), label),
    ),
  );
}

/** @param {Control} control */
function items({ field: { fields = [], item = 'entry', blank }, path, value, onValue, form }) {
  const drafts = /** @type {Draft[]} */ (value);
  const isOrdered = fields.some(({ name }) => name === 'after');
  /** @param {number} i */
  const tools = (i) =>
    h(
      'div',
      { class: 'tools' },
      isOrdered &&
        i > 0 &&
        button('↑', () => onValue(drafts.toSpliced(i - 1, 2, drafts[i], drafts[i - 1])), { 'aria-label': `Move ${item} ${i + 1} up` }),
      button('×', () => onValue(drafts.toSpliced(i, 1)), { 'aria-label': `Remove ${item} ${i + 1}` }),
    );
  const add = () => {
    onValue([...drafts, draftOf(fields, blank?.(drafts) ?? {}, form.clock)]);
    requestAnimationFrame(() =>
      /** @type {HTMLElement | null} */ (document.querySelector(`dialog [name^="${path}[${drafts.length}]"]`))?.focus(),
    );
  };
  return [
    drafts.map((draft, i) =>
      h(
        'div',
        { key: draft.first, class: 'item' },
        h(
          'div',
          null,
          fieldsOf(fields, draft, `${path}[${i}].`, (changed) => onValue(drafts.with(i, changed)), form),
        ),
        tools(i),
      ),
    ),
    h('button', { type: 'button', class: 'link', 'data-repeats': true, onClick: add }, `+ Add ${item}`),
  ];
}
