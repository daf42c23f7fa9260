import { h } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { address, problemsOf, send } from '../api.js';
import { announce, edit } from '../edits.js';
import { toastFailure } from '../toast.js';
import { closeDialog, dialogTitle, openDialog } from '../ui/dialog.js';
import { button, enteredIn, problemList } from '../ui/parts.js';
import { count } from '../words.js';
import { changesOf } from './import-changes.js';
import { answersOf, previewOf, questionsOf, withoutOptions } from './import-preview.js';

/**
 * @typedef {object} Importer
 * @property {string | undefined} shop the one on show
 * @property {(shop: string) => boolean} exists
 * @property {(shop: string, notes: string[]) => void} onImported
 */

/**
 * `columns` are the planner's assignments, each as heading=meaning, and `answers` settle the other questions. They are absent until the shop's remembered ones are known.
 * @typedef {{files: File[], shop: string, timeZone: string, dates?: string, decimal?: string, unit?: string, encoding?: string, columns?: string[], answers?: string[],
 *   corrected?: boolean} & import('./import-changes.js').Decisions} Request
 */

/** @type {{name: 'dates' | 'decimal' | 'unit', label: string, options: Record<string, string>}[]} */
const CHOICES = [
  { name: 'dates', label: '03/04/2027 is', options: { '': 'as the file shows', dmy: '3 April', mdy: 'March 4' } },
  { name: 'decimal', label: 'Decimal mark', options: { '': 'as the file shows', point: 'point: 1.5', comma: 'comma: 1,5' } },
  { name: 'unit', label: 'Durations with no unit', options: { '': 'minutes', h: 'hours', s: 'seconds', d: 'days' } },
];

/** @param {Importer} importer @param {FileList} [dropped] */
export const openImport = (importer, dropped) => openDialog(h(ImportDialog, { importer, dropped }));

/** @param {File[]} files */
const isShopFile = (files) => files.length === 1 && /\.json$/i.test(files[0].name);

/** @param {{importer: Importer, dropped?: FileList}} properties */
function ImportDialog({ importer, dropped }) {
  const [request, setRequest] = useState(
    /** @type {Request} */ ({ files: [], shop: importer.shop ?? '', timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone }),
  );
  const [preview, setPreview] = useState(/** @type {import('./import-preview.js').Preview | null} */ (null));
  const [problems, setProblems] = useState(/** @type {string[]} */ ([]));
  const [isBusy, setBusy] = useState(false);
  const fileInput = useRef(/** @type {HTMLInputElement | null} */ (null));
  const latest = useRef(request);

  /** @param {Partial<Request>} changes */
  async function change(changes) {
    const asked = { ...latest.current, ...changes };
    latest.current = asked;
    setRequest(asked);
    if (asked.files.length === 0 || !asked.shop) return;
    try {
      /** @type {import('./import-preview.js').Preview} */
      const answer = await upload('/imports/preview', asked, importer);
      if (asked !== latest.current) return;
      latest.current = { ...asked, ...answer.choices };
      setRequest(latest.current);
      setPreview(answer);
      setProblems(answer.problems.filter((problem) => answer.questions.every(({ message }) => message !== problem)).map(withoutOptions));
    } catch (failure) {
      if (asked === latest.current) setProblems(problemsOf(failure));
    }
  }

  async function submit() {
    const asked = { ...latest.current };
    latest.current = asked;
    const [isAddition, unlisted] = [importer.exists(asked.shop), preview?.changes?.unlisted ?? []];
    setBusy(true);
    try {
      /** @type {{outcome?: string, notes: string[], reason?: string, changed: boolean, undo: import('../types.js').EventDraft[]}} */
      const receipt = await upload('/imports', asked, importer);
      const { outcome, changed, undo } = receipt;
      const summary = `Import ${asked.files.map(({ name }) => name).join(', ')}`;
      if (isAddition) announce(asked, summary, { applied: outcome !== undefined, changed, notes: [], inVain: [], undo });
      importer.onImported(asked.shop, [...receipt.notes, ...(receipt.reason ? [receipt.reason] : [])]);
      closeDialog();
      if (asked.closing && unlisted.length > 0) closeOrders(asked.shop, unlisted, asked.closing).catch(toastFailure);
    } catch (failure) {
      setProblems(preview?.questions.length ? ['Answer the questions below first.'] : problemsOf(failure));
    }
    setBusy(false);
  }

  async function takeFiles() {
    const files = [...(fileInput.current?.files ?? [])];
    const shop = await shopFor(files, latest.current.shop);
    // A dropped shop file leaves nothing to correct, and a new shop can come to no harm.
    if (!dropped || !isShopFile(files) || importer.exists(shop)) return change({ files, shop });
    latest.current = { ...latest.current, files, shop };
    setRequest(latest.current);
    return submit();
  }

  useEffect(() => {
    if (!dropped || !fileInput.current) return;
    fileInput.current.files = dropped;
    takeFiles();
  }, []);

  /** Takes the place of what was said of the same thing. @param {'columns' | 'answers'} list @param {string} said */
  function say(list, said) {
    const subjectOf = (/** @type {string} */ text) => text.slice(0, text.lastIndexOf('='));
    change({ corrected: true, [list]: [...(latest.current[list] ?? []).filter((each) => subjectOf(each) !== subjectOf(said)), said] });
  }
  /** @param {string} target @param {string} meaning */
  const assign = (target, meaning) => say('columns', `${target}=${meaning}`);
  /** @param {import('./import-preview.js').Reading} reading */
  const settle = ({ option, value }) =>
    option === 'unit' ? change({ unit: value }) : say(option === 'column' ? 'columns' : 'answers', value);
  /** @param {string} label @param {import('preact').ComponentChildren} input @param {string} [width] */
  const field = (label, input, width) => h('div', { class: width }, h('label', null, h('span', null, label), input));
  /** Remembered columns are another shop's once the name changes, but the planner's own corrections are for these files. @param {'shop' | 'timeZone' | 'encoding'} name @param {object} more */
  const text = (name, more) =>
    h('input', {
      ...more,
      name,
      value: request[name] ?? '',
      onInput: (/** @type {Event} */ event) => {
        latest.current = { ...latest.current, [name]: enteredIn(event) };
        setRequest(latest.current);
      },
      onChange: () => change(name === 'shop' && !latest.current.corrected ? { columns: undefined, answers: undefined } : {}),
    });
  /** @param {Event} event */
  const onSubmit = (event) => {
    event.preventDefault();
    if (!isBusy) submit();
  };
  return h(
    'form',
    { class: preview ? 'large' : '', onSubmit, 'aria-busy': isBusy },
    dialogTitle('Import files'),
    h(
      'p',
      null,
      'A live shop takes what these files say anew, and keeps its bookings and edits. Templates: ',
      h('a', { href: 'templates/shop.xlsx', download: '' }, 'Excel'),
      ', ',
      h('a', { href: 'templates/shop.csv', download: '' }, 'CSV'),
      '.',
    ),
    h(
      'div',
      { class: 'fields' },
      field(
        'One file, or several that belong together',
        h('input', { ref: fileInput, name: 'file', type: 'file', multiple: true, required: true, autofocus: true, onChange: takeFiles }),
        'wide',
      ),
      field('Shop', text('shop', { required: true, maxLength: 200 })),
      !importer.exists(request.shop) && field('Time zone of a new shop', text('timeZone', {})),
      CHOICES.map(({ name, label, options }) =>
        field(
          label,
          h(
            'select',
            { name, value: request[name] ?? '', onChange: (/** @type {Event} */ event) => change({ [name]: enteredIn(event) }) },
            Object.entries(options).map(([value, title]) => h('option', { value }, title)),
          ),
        ),
      ),
      field('Encoding', text('encoding', { placeholder: 'as the file shows' })),
    ),
    problemList(problems),
    preview && questionsOf(preview, settle),
    answersOf(request.answers ?? [], (answers) => change({ corrected: true, answers })),
    preview?.changes && changesOf(preview.changes, request, change),
    preview && previewOf(preview, assign),
    h('footer', null, button('Cancel', closeDialog), h('button', { class: 'primary' }, 'Import')),
  );
}

/** @template T @param {string} route @param {Request} request @param {Importer} importer @returns {Promise<T>} */
function upload(route, { files, shop, timeZone, columns, answers, dates, decimal, unit, encoding, onConflict, force }, { exists }) {
  const form = new FormData();
  for (const file of files) form.append('file', file);
  const choices = isShopFile(files)
    ? {}
    : {
        dates,
        decimal,
        unit,
        encoding,
        timeZone: exists(shop) ? '' : timeZone,
        column: columns,
        answer: answers,
        remember: columns && 'true',
      };
  return send('POST', address('shops', shop, route, { ...choices, onConflict, force: force ? 'true' : '' }), form);
}

/** One event closes any number of them. @param {string} shop @param {string[]} ids @param {string} outcome */
function closeOrders(shop, ids, outcome) {
  const closedOrders = ids.map((id) => ({ id, outcome, readyAt: new Date().toISOString() }));
  return edit({ shop }, `Close ${count(ids.length, 'order')} as ${outcome}`, [{ type: 'shop.configured', data: { closedOrders } }]);
}

/** A JSON file may name its shop, and then goes nowhere else. Another is named after the file. @param {File[]} files @param {string} chosen */
async function shopFor(files, chosen) {
  const named = isShopFile(files)
    ? await files[0]
        .text()
        .then((text) => JSON.parse(text).id)
        .catch(() => undefined)
    : undefined;
  return String(named ?? (chosen || (files[0]?.name.replace(/(?<=.)\.[^.]*$/, '') ?? '')));
}
