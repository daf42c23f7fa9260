import { h } from 'preact';
import { cell, remark, row, select, table } from '../ui/parts.js';
import { count, listed, whole } from '../words.js';

/**
 * @typedef {{path: string[], inWords: {subject: string, before: string, after: string}}} Change
 * @typedef {{count: number, first: Change[]}} Group
 * @typedef {{added: Group, changed: Group, gone: Group, conflicts: Group, unlisted: string[], notes: string[], needsForce: boolean}} Changes
 * @typedef {{onConflict?: string, closing?: string, force?: boolean}} Decisions
 */

/** A longer list starts closed. */
const MOST_OPEN = 8;

/** What an import would do to the live shop, with what the planner may decide. @param {Changes} changes @param {Decisions} decided @param {(decisions: Decisions) => void} decide */
export function changesOf({ added, changed, gone, conflicts, unlisted, notes, needsForce }, decided, decide) {
  const isEmpty = !needsForce && [added, changed, gone, conflicts].every((group) => group.count === 0);
  return h(
    'section',
    { id: 'import-changes', 'aria-label': 'What it changes' },
    h('h3', null, 'What it changes'),
    isEmpty && remark('Nothing in the shop changes.'),
    groupOf('In conflict', conflicts, ['In the shop', 'In the file'], ({ before, after }) => [before, after]),
    conflicts.count > 0 &&
      choice(
        'Where someone has changed the same',
        decided.onConflict,
        { '': 'take the file’s value', keep: 'keep the shop’s value' },
        (onConflict) => decide({ onConflict }),
      ),
    groupOf('New', added, ['Value'], ({ after }) => [after]),
    groupOf('Changed', changed, ['Before', 'After'], ({ before, after }) => [before, after]),
    groupOf('Gone', gone, ['Before', 'After'], ({ before, after }) => [before, after]),
    unlisted.length > 0 &&
      choice(
        `No longer listed: ${listed(unlisted)}`,
        decided.closing,
        {
          '': 'leave open',
          finished: `close ${count(unlisted.length, 'order')} as finished`,
          cancelled: `close ${count(unlisted.length, 'order')} as cancelled`,
        },
        (closing) => decide({ closing }),
      ),
    (needsForce || decided.force) &&
      h(
        'label',
        null,
        h('input', { type: 'checkbox', name: 'force', checked: decided.force, onChange: () => decide({ force: !decided.force }) }),
        ' Remove most of the shop’s orders',
      ),
    h(
      'ul',
      { class: 'muted' },
      notes.map((note) => h('li', null, note)),
    ),
  );
}

/** @param {string} title @param {Group} group @param {string[]} headings @param {(words: Change['inWords']) => string[]} values */
function groupOf(title, { count: all, first }, headings, values) {
  return (
    all > 0 &&
    h(
      'details',
      { key: title, open: all <= MOST_OPEN },
      h('summary', null, `${title}: ${whole(all)}`),
      table(
        ['What', ...headings],
        first.map(({ path, inWords }) =>
          row(
            path.join('\n'),
            cell(inWords.subject),
            values(inWords).map((value) => cell(value)),
          ),
        ),
      ),
      all > first.length && remark(`These are the first ${first.length}.`),
    )
  );
}

/** @param {string} label @param {string | undefined} value @param {Record<string, string>} options @param {(value: string) => void} onChoice */
const choice = (label, value, options, onChoice) =>
  h('p', { key: label }, `${label} `, select({ label, value: value ?? '', options: Object.entries(options), onChoice }));
