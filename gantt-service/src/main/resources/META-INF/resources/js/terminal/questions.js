import { h } from 'preact';
import { useState } from 'preact/hooks';
import { HOUR, inWords } from '../time.js';
import { closeDialog, dialogTitle, openDialog } from '../ui/dialog.js';
import { button, enteredIn } from '../ui/parts.js';
import { stepName } from '../words.js';
import { useRested } from './rest.js';

/** @typedef {import('../types.js').Job} Job */
/** @typedef {import('preact').ComponentChildren} Children */

const REPAIR_TIMES = [HOUR / 4, HOUR / 2, HOUR, 4 * HOUR, 24 * HOUR];

/** @param {{children?: Children}} properties */
const Resting = ({ children }) => h('fieldset', { disabled: !useRested(null, true) }, children);

/** @param {string} title @param {...Children} children */
const ask = (title, ...children) => openDialog([dialogTitle(title), h(Resting, null, ...children)]);

/** Closes the dialog first, so that the answer can open the next. @param {string} text @param {() => void} onAnswer @param {boolean} [primary] */
const answer = (text, onAnswer, primary) =>
  button(
    text,
    () => {
      closeDialog();
      onAnswer();
    },
    { primary },
  );

const cancel = () => button('Cancel', closeDialog);

/** @param {string} title @param {number | undefined} suggested @param {string} verb @param {(units: number) => void} onUnits */
const askForUnits = (title, suggested, verb, onUnits) => ask(title, h(Keypad, { suggested, verb, onUnits }));

/** The first digit replaces the suggestion. @param {{suggested?: number, verb: string, onUnits: (units: number) => void}} properties */
function Keypad({ suggested, verb, onUnits }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const text = typed ?? String(suggested ?? '');
  const isNumber = /^\d{1,9}(\.\d{1,6})?$/.test(text);
  /** @param {Event} event */
  const onSubmit = (event) => {
    event.preventDefault();
    if (!isNumber) return;
    closeDialog();
    onUnits(Number(text));
  };
  return h(
    'form',
    { onSubmit },
    h('input', {
      name: 'units',
      'aria-labelledby': 'dialog-title',
      value: text,
      inputMode: 'none',
      autocomplete: 'off',
      onFocus: (/** @type {Event} */ event) => /** @type {HTMLInputElement} */ (event.currentTarget).select(),
      onInput: (/** @type {Event} */ event) => setTyped(enteredIn(event)),
    }),
    h(
      'div',
      { class: 'keys' },
      [...'123456789.0'].map((digit) => button(digit, () => setTyped((typed ?? '') + digit))),
      button('⌫', () => setTyped(text.slice(0, -1)), { 'aria-label': 'Delete a digit' }),
    ),
    h('footer', null, cancel(), h('button', { class: 'primary', disabled: !isNumber }, verb)),
  );
}

/** What makes a number of good units unlikely. @param {Job} job @param {number} units @param {boolean} isFinal */
function doubtAbout({ quantity, quantityDone = 0 }, units, isFinal) {
  if (units > quantity) return `${units} is more than the lot of ${quantity}.`;
  if (units < quantityDone) return `${units} is fewer than the ${quantityDone} that have been counted.`;
  return isFinal && units < quantity / 2 && `${Number((quantity - units).toFixed(6))} of the ${quantity} would count as scrap.`;
}

/** @param {Job} job @param {boolean} isFinal @param {string} verb @param {(units: number) => void} onUnits */
export function askForGoodUnits(job, isFinal, verb, onUnits) {
  const title = `Good units of ${stepName(job.planned)} ${isFinal ? 'in all' : 'so far'}`;
  askForUnits(title, isFinal ? Math.max(job.quantity, job.quantityDone ?? 0) : job.quantityDone, verb, (units) => {
    const doubt = doubtAbout(job, units, isFinal);
    if (!doubt) return onUnits(units);
    ask(
      `${doubt} Is that right?`,
      h(
        'footer',
        null,
        answer(`Yes, ${units}`, () => onUnits(units)),
        answer('Correct it', () => askForGoodUnits(job, isFinal, verb, onUnits), true),
      ),
    );
  });
}

/** @param {string} name @param {Job[]} members @param {(units: number[]) => void} onUnits @param {number[]} [units] as they have been corrected so far */
export function askForBatch(name, members, onUnits, units = members.map(({ quantity }) => quantity)) {
  ask(
    `Good units of ${name}`,
    h(
      'div',
      { class: 'members' },
      members.map((job, i) =>
        answer(`${stepName(job.planned)}: ${units[i]} of ${job.quantity}`, () =>
          askForGoodUnits(job, true, 'Go on', (good) => askForBatch(name, members, onUnits, units.with(i, good))),
        ),
      ),
    ),
    h(
      'footer',
      null,
      cancel(),
      answer('Complete all', () => onUnits(units), true),
    ),
  );
}

/** @param {string} machine @param {{order: string, operation: string}[]} running @param {(pausesThem: boolean) => void} onAnswer */
export const askAboutBusyMachine = (machine, running, onAnswer) =>
  ask(
    `${machine} is running ${running.map(stepName).join(', ')}. If that is done, complete it first.`,
    h(
      'footer',
      null,
      cancel(),
      answer('Run both', () => onAnswer(false)),
      answer('Pause that', () => onAnswer(true), true),
    ),
  );

/** @param {string} machine @param {(seconds: number | undefined) => void} onAnswer */
export const askForRepairTime = (machine, onAnswer) =>
  ask(
    `How long will ${machine} be down?`,
    h(
      'div',
      { class: 'keys' },
      answer('Unknown', () => onAnswer(undefined)),
      REPAIR_TIMES.map((length) => answer(inWords(length), () => onAnswer(length))),
    ),
    h('footer', null, cancel()),
  );
