import { h } from 'preact';
import { useState } from 'preact/hooks';
import { HOUR, inWords } from '../time.js';
import { closeDialog, dialogTitle, openDialog } from '../ui/dialog.js';
import { button, enteredIn } from '../ui/parts.js';

const REPAIR_TIMES = [HOUR / 4, HOUR / 2, HOUR, 4 * HOUR, 24 * HOUR];

/** @param {string} title @param {number | undefined} suggested @param {string} verb @param {(units: number) => void} onUnits */
export const askForUnits = (title, suggested, verb, onUnits) => openDialog(h(Keypad, { title, suggested, verb, onUnits }));

/** The first digit replaces the suggestion. @param {{title: string, suggested?: number, verb: string, onUnits: (units: number) => void}} properties */
function Keypad({ title, suggested, verb, onUnits }) {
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
    dialogTitle(title),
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
    h('footer', null, button('Cancel', closeDialog), h('button', { class: 'primary', disabled: !isNumber }, verb)),
  );
}

/** @param {string} machine @param {(seconds: number | undefined) => void} onAnswer */
export function askForRepairTime(machine, onAnswer) {
  /** @param {string} text @param {number} [length] */
  const answer = (text, length) =>
    button(text, () => {
      closeDialog();
      onAnswer(length);
    });
  openDialog([
    dialogTitle(`How long will ${machine} be down?`),
    h(
      'div',
      { class: 'keys' },
      answer('Unknown'),
      REPAIR_TIMES.map((length) => answer(inWords(length), length)),
    ),
    h('footer', null, button('Cancel', closeDialog)),
  ]);
}
