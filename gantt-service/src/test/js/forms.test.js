import assert from 'node:assert/strict';
import { test } from 'node:test';
import { differences, draftOf, entryOf, problemOf, slotsOf } from '../../main/resources/META-INF/resources/js/forms/draft.js';
import { locate } from '../../main/resources/META-INF/resources/js/forms/refusals.js';
import { exactlyInWords, parseDuration, ShopClock } from '../../main/resources/META-INF/resources/js/time.js';

const clock = new ShopClock('Europe/Berlin');
const fields = [
  { name: 'due', kind: 'time' },
  { name: 'follows', kind: 'names' },
  { name: 'quantity', kind: 'number', required: true },
  { name: 'batch.capacity', kind: 'number' },
  {
    name: 'operations',
    kind: 'list',
    fields: [{ name: 'id' }, { name: 'after', kind: 'names' }, { name: 'wait', kind: 'duration' }, { name: 'maxWait', kind: 'duration' }],
  },
];
const entry = {
  due: '2027-01-04T05:00:17Z',
  quantity: 4,
  follows: ['A', 'B'],
  batch: { capacity: 9 },
  unknown: [1],
  operations: [
    { id: '10', wait: 0.25 },
    { id: '20', after: ['a, b'] },
  ],
};
const typed = (draft, values) => ({ ...draft, values: { ...draft.values, ...values } });

test('durations are read as planners write them, and nothing doubtful is guessed', () => {
  const readings = { 90: 5400, '1:30': 5400, '1,5h': 5400, '1 h 30 min': 5400, '1h30': 5400, '2 days': 172800, '0.5 s': 0.5, 0: 0 };
  for (const [text, seconds] of Object.entries(readings)) assert.equal(parseDuration(text), seconds, text);
  for (const text of ['soon', '1,500 min', '3 months', '-5', '1:75', '1.2.3', '2 weeks'])
    assert.equal(parseDuration(text), undefined, text);
  for (const seconds of [0, 0.125, 59, 3600, 90061.5]) assert.equal(parseDuration(exactlyInWords(seconds)), seconds);
});

test('what is not touched goes back as it came, and what is emptied goes', () => {
  const draft = draftOf(fields, entry, clock);
  assert.equal(draft.values.due, '2027-01-04T06:00');
  const [first, second] = draft.values.operations;
  const changed = typed(draft, { quantity: ' 2,5', 'batch.capacity': '', operations: [typed(first, { after: 'none' }), second] });
  assert.deepEqual(differences(entry, entryOf(fields, changed)), {
    quantity: 2.5,
    batch: null,
    operations: [{ id: '10', wait: 0.25, after: [] }, entry.operations[1]],
  });
});

test('the page finds a missing or unreadable value itself', () => {
  const slots = slotsOf(fields, typed(draftOf(fields, entry, clock), { quantity: '', 'batch.capacity': '1,000' }));
  assert.deepEqual(
    slots.filter(problemOf).map(({ path }) => path),
    ['quantity', 'batch.capacity'],
  );
});

test('a year typed with two digits is refused, and a stored one is left alone', () => {
  const stored = draftOf(fields, { ...entry, due: '0027-01-04T05:00:00Z' }, clock);
  assert.deepEqual(slotsOf(fields, stored).filter(problemOf), []);
  assert.match(problemOf(slotsOf(fields, typed(stored, { due: '0027-01-05T06:00' }))[0]), /four digits/);
});

test('every time that can be stored can be shown, in any zone', () => {
  const tokyo = new ShopClock('Asia/Tokyo', 2027);
  assert.equal(tokyo.at('0027-01-04T05:00:00Z'), 'Mon 4 Jan 0027 14:00');
  assert.equal(tokyo.at('9999-12-31T23:59:59Z'), 'Sat 1 Jan 10000 08:59');
  assert.equal(tokyo.inText('down since 2027-01-04T05:00:00Z, it says'), 'down since Mon 4 Jan 14:00, it says');
  assert.equal(new ShopClock('Nowhere/Else').at('2027-01-04T05:00:00Z'), 'Mon 4 Jan 05:00');
});

test('a refusal is shown at its field', () => {
  const slots = slotsOf(fields, draftOf(fields, entry, clock));
  const at = (path, values = {}, code = 'invalid') =>
    locate({ code, path, values, cause: 'the cause', message: 'the place: the cause' }, slots, clock);
  assert.deepEqual(at(['0', 'data', 'products', 'p', 'operations', '20', 'wait']), { path: 'operations[1].wait', text: 'The cause' });
  assert.equal(at(['orders', 'A', 'operations', '20', 'after'], { name: '5' }).path, 'operations[1].after');
  assert.equal(at(['machines', 'm', 'batch', 'capacity']).path, 'batch.capacity');
  assert.deepEqual(at(['orders', 'A', 'operations', '10']), { path: 'operations', text: 'The place: the cause' });
  assert.equal(at([], { name: 'B' }).path, 'follows');
  assert.deepEqual(at([]), { path: undefined, text: 'The cause' });
  assert.equal(
    at(['0', 'data', 'due'], { from: '2027-01-04T05:00:00Z' }, 'ends-before-start').text,
    'This must be after the beginning, Mon 4 Jan 06:00.',
  );
});
