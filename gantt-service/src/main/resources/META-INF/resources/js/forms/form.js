import { h } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { detailsOf, Refusal } from '../api.js';
import { freshConfiguration } from '../configuration.js';
import { toastFailure } from '../toast.js';
import { decisionButtons } from '../ui/conflict.js';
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
 * @property {boolean} [isQuestion] Enter then asks, and only its own button submits
 * @property {boolean} [asksAtOnce] the answer is shown as the form opens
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
function FormDialog({ title, intro, fields, entry = {}, verb = 'Save', submit, ask, isQuestion, asksAtOnce, clock }) {
  const [draft, setDraft] = useState(() => draftOf(fields, entry, clock));
  const [problems, setProblems] = useState(/** @type {{path?: string, text: string}[]} */ ([]));
  const [answer, setAnswer] = useState(/** @type {Children} */ (null));
  const [isBusy, setBusy] = useState(false);
  const element = useRef(/** @type {HTMLFormElement | null} */ (null));
  const [attempts, setAttempts] = useState(0);
  const [conflict, setConflict] = useState(/** @type {Refusal | null} */ (null));
  const latest = useRef(draft);
  latest.current = draft;
  useLayoutEffect(() => showFirstError(element.current), [attempts]);
  useLayoutEffect(() => void (asksAtOnce && question()), []);

  /** An answer that comes after the form has changed is for other values. */
  const question = () => attempt(async (entered) => ask?.(entered).then((reply) => latest.current === draft && setAnswer(reply)));
  const save = () => attempt((entered) => submit(entered).then(closeDialog));

  /** @param {(entry: Entry) => Promise<unknown>} work */
  async function attempt(work) {
    if (isBusy) return;
    const slots = slotsOf(fields, draft);
    let found = /** @type {typeof problems} */ (
      slots.map((slot) => ({ path: slot.path, text: problemOf(slot) })).filter(({ text }) => text)
    );
    if (found.length === 0) {
      setBusy(true);
      setConflict(null);
      found = await work(entryOf(fields, draft)).then(
        () => [],
        (failure) => {
          setConflict(failure instanceof Refusal && failure.decide && latest.current === draft ? failure : null);
          return detailsOf(failure).map((problem) => locate(problem, slots, clock));
        },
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
    setConflict(null);
  }

  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    if (isQuestion) question();
    else save();
  }

  /** @type {Map<string, string>} */
  const errors = new Map();
  for (const { path, text } of problems) if (path) errors.set(path, `${errors.get(path) ?? ''} ${text}`.trim());
  const mainButtons = isQuestion
    ? [button(verb, save), h('button', { class: 'primary' }, 'What if?')]
    : [ask && !asksAtOnce && button('What if?', question), h('button', { class: 'primary' }, verb)];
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
      conflict ? decisionButtons((rule) => attempt(async () => conflict.decide?.(rule).then(closeDialog))) : mainButtons,
    ),
  );
}

/** @param {HTMLFormElement | null} form */
function showFirstError(form) {
  const invalid = /** @type {HTMLElement[]} */ ([...(form?.querySelectorAll('[aria-invalid=true]') ?? [])]);
  for (const details of form?.querySelectorAll('details') ?? []) details.open ||= invalid.some((field) => details.contains(field));
  invalid[0]?.focus();
}
