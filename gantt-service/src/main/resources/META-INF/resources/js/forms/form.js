import { h } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { problemsOf } from '../api.js';
import { freshConfiguration } from '../configuration.js';
import { toastFailure } from '../toast.js';
import { closeDialog, dialogTitle, openDialog } from '../ui/dialog.js';
import { button, problemList, remark } from '../ui/parts.js';
import { draftOf, entryOf, problemOf, slotsOf } from './draft.js';
import { fieldsOf } from './fields.js';
import { locate } from './refusals.js';

/** @typedef {import('./draft.js').Entry} Entry */
/** @typedef {import('preact').ComponentChildren} Children */

/**
 * @typedef {object} Form
 * @property {string} title
 * @property {string} [intro]
 * @property {import('./draft.js').Field[]} fields
 * @property {Entry} [entry] the values to start from
 * @property {string} [verb] on the main button
 * @property {(entry: Entry) => Promise<unknown>} submit
 * @property {(entry: Entry) => Promise<Children>} [ask] answers "What if?", and leaves the form open
 */

/** @param {import('../time.js').ShopClock} clock @param {Form} form */
export const openForm = (clock, form) => openDialog(h(FormDialog, { ...form, clock }));

/**
 * Opens a form that needs to know the shop.
 * @param {import('../context.js').Context} context @param {(configuration: import('../types.js').Configuration) => Form} formFor
 */
export function openEditor(context, formFor) {
  freshConfiguration(context)
    .then((configuration) => openForm(context.clock, formFor(configuration)))
    .catch(toastFailure);
}

/** @param {Form & {clock: import('../time.js').ShopClock}} form */
function FormDialog({ title, intro, fields, entry = {}, verb = 'Save', submit, ask, clock }) {
  const [draft, setDraft] = useState(() => draftOf(fields, entry, clock));
  const [problems, setProblems] = useState(/** @type {{path?: string, text: string}[]} */ ([]));
  const [answer, setAnswer] = useState(/** @type {Children} */ (null));
  const [isBusy, setBusy] = useState(false);
  const element = useRef(/** @type {HTMLFormElement | null} */ (null));
  const [attempts, setAttempts] = useState(0);
  useLayoutEffect(() => showFirstError(element.current), [attempts]);

  /** @param {(entry: Entry) => Promise<unknown>} work */
  async function attempt(work) {
    if (isBusy) return;
    const slots = slotsOf(fields, draft);
    let found = /** @type {typeof problems} */ (
      slots.map((slot) => ({ path: slot.path, text: problemOf(slot) })).filter(({ text }) => text)
    );
    if (found.length === 0) {
      setBusy(true);
      found = await work(entryOf(fields, draft)).then(
        () => [],
        (failure) => problemsOf(failure).map((problem) => locate(problem, slots)),
      );
      setBusy(false);
    }
    setProblems(found);
    setAttempts(attempts + 1);
  }

  /** @param {import('./draft.js').Draft} changed */
  function onDraft(changed) {
    const before = new Map(slotsOf(fields, draft).map(({ path, value }) => [path, value]));
    const untouched = slotsOf(fields, changed).filter(({ path, value }) => before.get(path) === value);
    setProblems(problems.filter(({ path }) => untouched.some((slot) => slot.path === path)));
    setDraft(changed);
    setAnswer(null);
  }

  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    attempt((entered) => submit(entered).then(closeDialog));
  }

  const errors = new Map(problems.flatMap(({ path, text }) => (path ? [[path, text]] : [])));
  return h(
    'form',
    { ref: element, onSubmit, class: fields.some(({ kind }) => kind === 'list') ? 'large' : '', 'aria-busy': isBusy },
    dialogTitle(title),
    intro && remark(intro),
    fieldsOf(fields, draft, '', onDraft, { errors, clock }),
    h('div', { id: 'quote', role: 'status' }, answer),
    h(
      'footer',
      null,
      problemList(problems.filter(({ path }) => !path).map(({ text }) => text)),
      button('Cancel', closeDialog),
      ask && button('What if?', () => attempt((entered) => ask(entered).then(setAnswer))),
      h('button', { class: 'primary' }, verb),
    ),
  );
}

/** @param {HTMLFormElement | null} form */
function showFirstError(form) {
  const invalid = /** @type {HTMLElement[]} */ ([...(form?.querySelectorAll('[aria-invalid=true]') ?? [])]);
  for (const details of form?.querySelectorAll('details') ?? []) details.open ||= invalid.some((field) => details.contains(field));
  invalid[0]?.focus();
}
