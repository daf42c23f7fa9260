import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Viewport } from '../../main/resources/META-INF/resources/js/chart/viewport.js';
import { between, joined } from '../../main/resources/META-INF/resources/js/stretches.js';
import { byName, listed, outlookOf } from '../../main/resources/META-INF/resources/js/words.js';

const stretches = (...pairs) => pairs.map(([from, until]) => ({ from, until }));
const viewport = () => Object.assign(new Viewport(), { width: 1140, height: 280, rows: 30, from: 1000, span: 2000 });

test('stretches that touch or overlap are joined', () => {
  assert.deepEqual(joined(stretches([8, 9], [0, 3], [3, 5], [1, 2])), stretches([0, 5], [8, 9]));
});

test('a bar is drawn where its pauses leave it', () => {
  assert.deepEqual(between(2, 10, stretches([0, 3], [5, 6], [12, 13])), stretches([3, 5], [6, 10]));
  assert.deepEqual(between(2, 4, stretches([0, 9])), []);
});

test('zooming keeps the time under the pointer, also at its limit', () => {
  const view = viewport();
  for (const factor of [0.5, 3, 1e-9]) {
    view.zoom(factor, 640);
    assert.ok(Math.abs(view.timeAt(640) - 2000) < 1e-6);
  }
  assert.equal(view.span, 10);
});

test('a bar is cut to the view, and never covers the labels', () => {
  assert.deepEqual(viewport().across(0, 1200), [140, 100]);
  assert.equal(viewport().across(5000, 6000)[1], 0);
});

test('scrolling stops at the first and the last row', () => {
  const view = viewport();
  view.pan(0, 1e6);
  assert.equal(view.rowAt(view.height - 1), 29);
  view.pan(0, -1e6);
  assert.equal(view.rowAt(view.axisHeight), 0);
});

test('revealing moves the view only for what is out of it', () => {
  const view = viewport();
  view.reveal(2000, 3);
  assert.deepEqual([view.from, view.scrolled], [1000, 0]);
  view.reveal(9000, 20);
  assert.deepEqual([view.from, view.rowAt(view.height - 1)], [8500, 20]);
});

test('an order is at risk by its odds, or without any by its slack', () => {
  const now = Date.parse('2027-01-04T06:00:00Z') / 1000;
  const order = { end: '2027-01-04T11:50:00Z', due: '2027-01-04T12:00:00Z', tardiness: 0 };
  const variants = [
    {},
    { onTime: 0.9 },
    { end: '2027-01-04T08:00:00Z' },
    { end: '2027-01-04T08:00:00Z', onTime: 0.5 },
    { tardiness: 1 },
    { end: undefined },
    { due: undefined },
  ];
  assert.deepEqual(
    variants.map((more) => outlookOf({ ...order, ...more }, now)),
    ['at risk', 'on time', 'on time', 'at risk', 'late', 'unplanned', 'undated'],
  );
});

test('names are sorted and listed as people do', () => {
  assert.equal(listed(['A-10', 'A-9', 'B', 'A-1', 'C'].sort(byName)), 'A-1, A-9, A-10 and 2 more');
});
