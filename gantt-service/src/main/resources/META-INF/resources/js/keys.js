import { h } from 'preact';
import { useEffect } from 'preact/hooks';
import { pick } from './context.js';
import { lastEditOf, undo } from './edits.js';
import { go, viewOf } from './place.js';
import { closeDialog, dialogTitle, openDialog } from './ui/dialog.js';
import { button, facts } from './ui/parts.js';
import { VIEWS } from './views/views.js';

/** Keys stand between brackets. */
const HELP = {
  'Go to a view': `[1] to [${VIEWS.length}]`,
  Undo: '[Ctrl] [Z]',
  Find: '[/], then [Enter]',
  'Let go': '[Esc]',
  Pan: 'Drag the background, turn the wheel, or [←] [→] [↑] [↓]',
  Zoom: '[Ctrl] and the wheel, or [+] [−]',
  'Whole plan, now': '[0], [N]',
  'Pick an operation': 'Click it, or step with [,] [.] and [Shift] [↑] [↓]',
  'Pin, unpin': 'Drag it, or [P], [U]',
};

export function openHelp() {
  const lines = Object.entries(HELP).map(([what, how]) => [
    what,
    how.split(/[[\]]/).map((part, i) => (i % 2 ? h('kbd', null, part) : part)),
  ]);
  openDialog([
    dialogTitle('Keyboard and mouse'),
    facts(Object.fromEntries(lines)),
    h('footer', null, button('Close', closeDialog, { primary: true })),
  ]);
}

/** The keys that work in every view of a shop. @param {import('./context.js').Context | null | undefined} context */
export function useKeys(context) {
  useEffect(() => {
    /** @param {KeyboardEvent} event */
    function onKeyDown(event) {
      const target = /** @type {HTMLElement} */ (event.target);
      if (!context || document.querySelector('dialog[open]') || event.altKey) return;
      if (event.key === 'Escape') pick(null);
      if (target.matches('input:not([type=checkbox]), select')) return;
      const [view, lastEdit] = [VIEWS[Number(event.key) - 1], lastEditOf(context)];
      if (event.ctrlKey || event.metaKey) {
        if (event.key === 'z' && lastEdit) undo(lastEdit);
      } else if (view) {
        go(viewOf(view.name));
      } else if (event.key === '/') {
        event.preventDefault();
        /** @type {HTMLInputElement | null} */ (document.getElementById('search'))?.select();
      }
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [context]);
}
