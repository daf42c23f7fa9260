import { h } from 'preact';
import { problemsOf, Refusal } from '../api.js';
import { toastFailure } from '../toast.js';
import { closeDialog, dialogTitle, openDialog } from './dialog.js';
import { button, problemList } from './parts.js';

/**
 * Lets the later of two writers decide.
 * @param {(rule: 'overwrite' | 'keep') => void} decide @param {boolean} [mayKeep] whether the rest can be saved without the contested changes
 */
export const decisionButtons = (decide, mayKeep = true) => [
  mayKeep && button('Keep theirs', () => decide('keep')),
  button('Use mine', () => decide('overwrite'), { primary: true }),
];

/** For a change without a form. Any failure but a conflict is only told. @param {string} summary @param {unknown} failure @param {boolean} [mayKeep] */
export function askToDecide(summary, failure, mayKeep) {
  const decide = failure instanceof Refusal ? failure.decide : undefined;
  if (!decide) return toastFailure(failure);
  openDialog([
    dialogTitle(summary),
    problemList(problemsOf(failure)),
    h(
      'footer',
      null,
      button('Cancel', closeDialog),
      decisionButtons((rule) => decide(rule).catch(toastFailure).then(closeDialog), mayKeep),
    ),
  ]);
}
