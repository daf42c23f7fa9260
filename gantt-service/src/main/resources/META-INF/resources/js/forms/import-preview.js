import { h } from 'preact';
import { useState } from 'preact/hooks';
import { inWords } from '../time.js';
import { action, button, cell, remark, row, select, table, tight } from '../ui/parts.js';
import { count } from '../words.js';
import { optionsOf } from './fields.js';

/**
 * @typedef {{heading: string, target: string, meaning?: string, unit?: string, examples: string[]}} ColumnView
 * @typedef {{name: string, lists?: string, rows: number, columns: ColumnView[], meanings: {title: string, takesUnit: boolean}[]}} SheetView
 * @typedef {{order: string, operation: string, machines: string[], seconds: number, due?: string}} Step
 * @typedef {{dates?: string, decimal?: string, unit?: string, encoding?: string, columns: string[], answers: string[]}} Choices
 * @typedef {{text: string, option: string, value: string}} Reading
 * @typedef {{place: string, text: string, readings: Reading[], message: string}} Question
 * @typedef {{sheets: SheetView[], orders: number, operations: number, machines: number, first: Step[], notes: string[], problems: string[], questions: Question[], choices: Choices,
 *   changes?: import('./import-changes.js').Changes}} Preview
 * @typedef {(target: string, meaning: string) => void} Assign
 */

const UNITS = { '': 'as in the cells', s: 'seconds', min: 'minutes', h: 'hours', d: 'days' };

/** What was understood, with a way to correct each column. @param {Preview} preview @param {Assign} assign */
export function previewOf(preview, assign) {
  return h(
    'div',
    { id: 'import-preview' },
    preview.sheets.map((sheet, index) =>
      h(SheetPart, { key: sheet.name, sheet, id: `sheet-${index}`, opens: preview.sheets.length <= 2 || !sheet.lists, assign }),
    ),
    preview.problems.length === 0 && outcome(preview),
    h(
      'ul',
      { class: 'muted' },
      preview.notes.map((note) => h('li', null, withoutOptions(note))),
    ),
  );
}

/** @param {Preview} preview @param {(reading: Reading) => void} settle */
export const questionsOf = ({ questions }, settle) =>
  questions.map(({ place, text, readings, message }) =>
    h(
      'fieldset',
      { class: 'question', key: message },
      h('legend', null, place),
      h('p', null, text[0].toUpperCase() + text.slice(1)),
      readings.map((reading) => button(reading.text, () => settle(reading))),
    ),
  );

/** The shop remembers them, so each can be taken back. @param {string[]} answers @param {(kept: string[]) => void} keep */
export const answersOf = (answers, keep) =>
  answers.length > 0 &&
  table(
    ['Answered', ''],
    answers.map((answer) =>
      row(
        answer,
        cell(answer.replace(/:|=(?!.*=)/g, ': ')),
        cell(action('Ask again', () => keep(answers.filter((each) => each !== answer)), `Ask again about ${answer}`)),
      ),
    ),
  );

/** The dialog has its own controls for what a note says to do on the command line. @param {string} text */
export const withoutOptions = (text) =>
  text.replace(/,? (as )?with --[a-z-]+ .*? \(over HTTP, \?\w+=\)/g, ' here').replace(/, or here/g, ', or above');

/** @param {Preview} preview */
function outcome({ orders, operations, machines, first }) {
  const rows = first.map((step, i) =>
    row(String(i), cell(step.order), cell(step.operation), cell(step.machines.join(' or ')), tight(inWords(step.seconds)), tight(step.due)),
  );
  return [
    h(
      'h3',
      null,
      `${count(orders, 'order')}, ${count(operations, 'operation')}${machines > 0 ? ` and ${count(machines, 'machine')}` : ''}`,
    ),
    rows.length > 0 && table(['Order', 'Operation', 'Machine', 'Takes', 'Due'], rows),
    operations > rows.length && remark(`These are the first ${rows.length}.`),
  ];
}

/** It stays open or closed as the planner leaves it. @param {{sheet: SheetView, id: string, opens: boolean, assign: Assign}} properties */
function SheetPart({ sheet, id, opens, assign }) {
  const [open] = useState(opens);
  const title = `${sheet.name ? `${sheet.name}: ` : ''}${count(sheet.rows, 'row')}${sheet.lists ? ` of ${sheet.lists}` : ', not read yet'}`;
  return h(
    'details',
    { open },
    h('summary', null, title),
    table(
      ['Column', 'Holds', 'Means', 'Unit'],
      sheet.columns.map((column, index) => columnRow(sheet, column, `${id}-${index}`, assign)),
    ),
  );
}

/** @param {SheetView} sheet @param {ColumnView} column @param {string} id @param {Assign} assign */
function columnRow(sheet, { heading, target, meaning = 'ignore', unit = '', examples }, id, assign) {
  const name = heading || target;
  const titles = [...new Set([...sheet.meanings.map(({ title }) => title), meaning])].filter((title) => title !== 'ignore').sort();
  /** @param {string} title */
  const takesUnit = (title) => sheet.meanings.some((each) => each.title === title && each.takesUnit);
  /** @param {string} title @param {string} chosenUnit */
  const change = (title, chosenUnit) => assign(target, takesUnit(title) && chosenUnit ? `${title} (${chosenUnit})` : title);
  return row(
    id,
    cell(name),
    h('td', { class: 'muted' }, examples.join(' · ')),
    cell(
      select({
        id: `${id}-meaning`,
        label: `What ${name} means`,
        value: meaning,
        options: [['ignore', 'not read'], ...optionsOf(titles)],
        onChoice: (title) => change(title, unit),
      }),
    ),
    cell(
      takesUnit(meaning) &&
        select({
          id: `${id}-unit`,
          label: `Unit of ${name}`,
          value: unit,
          options: Object.entries(UNITS),
          onChoice: (chosen) => change(meaning, chosen),
        }),
    ),
  );
}
