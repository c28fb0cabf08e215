import { expect, test } from 'vitest';
import { valueAt, withValueAt } from '../../renderer/form/spec-path.ts';
import { edit, redo, startHistory, undo } from '../../renderer/studio/history.ts';

test('a drag is one step; a pause or another field starts the next', () => {
  let history = startHistory(0);
  for (const [value, gesture, at] of [
    [1, 'sd', 0],
    [2, 'sd', 500],
    [3, 'sd', 5000],
    [4, 'mu', 5001],
  ] as const) {
    history = edit(history, value, gesture, at);
  }
  expect([...history.past, history.present]).toEqual([0, 2, 3, 4]);
});

test('redo follows undo until the next edit, and both stop at their ends', () => {
  const undone = undo(undo(edit(startHistory('a'), 'b', undefined, 0)));
  expect([undone.present, redo(redo(undone)).present]).toEqual(['a', 'b']);
  expect(redo(edit(undone, 'c', undefined, 0)).present).toBe('c');
});

test('a path edit copies what it changes, makes what is missing and removes undefined', () => {
  const spec = Object.freeze({ seed: 1, stocks: Object.freeze([{ name: 'A' }, { name: 'B' }]) });
  expect(withValueAt(spec, 'stocks.1.name', 'C').stocks).toEqual([{ name: 'A' }, { name: 'C' }]);
  expect(valueAt(withValueAt(spec, 'params.sd', 2), 'params.sd')).toBe(2);
  expect(Object.keys(withValueAt(spec, 'seed', undefined))).toEqual(['stocks']);
});
