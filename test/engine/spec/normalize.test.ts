import { expect, test } from 'vitest';
import { choice, number, optional, text } from '../../../engine/spec/fields.ts';
import {
  adjusted,
  defaultsOf,
  normalizeFields,
  nullable,
  record,
  wholeNumber,
} from '../../../engine/spec/normalize.ts';

const named = { label: 'Label', help: 'Help.' };
const fields = {
  width: adjusted(number({ ...named, min: 50, max: 100, default: 60 }), Math.round),
  axis: choice(['x', 'y'], { ...named, default: 'y' }),
  barrier: optional(number(named)),
  script: nullable(text({ ...named, maxLength: Infinity })),
  stock: wholeNumber({ ...named, default: 0 }),
  scenario: record(named),
};
const defaults = { width: 60, axis: 'y', barrier: undefined, script: null, stock: 0, scenario: {} };

test('input that is no object gives the defaults', () => {
  expect(defaultsOf(fields)).toEqual(defaults);
  for (const input of [null, undefined, 7, 'x', []]) expect(normalizeFields(fields, input)).toEqual(defaults);
});

test('good values are kept whole, and unknown keys are left out', () => {
  const given = {
    width: 70,
    axis: 'x',
    barrier: 0,
    script: 'x'.repeat(1e6),
    stock: 3,
    scenario: { paths: 5 },
  };
  expect(normalizeFields(fields, { ...given, other: 1 })).toEqual(given);
});

test.each([
  ['width', 1e9, 100],
  ['width', -1, 50],
  ['width', 70.5, 71],
  ['width', NaN, 60],
  ['width', 'wide', 60],
  ['axis', 'w', 'y'],
  ['barrier', Infinity, undefined],
  ['script', 7, null],
  ['stock', '2', 2],
  ['stock', 2.9, 2],
  ['stock', -1, 0],
  ['scenario', [], {}],
])('%s: %j becomes %j, and the other values stay', (name, value, expected) => {
  expect(normalizeFields(fields, { [name]: value })).toEqual({ ...defaults, [name]: expected });
});

test('a required field is refused by name, not clamped', () => {
  const required = { time: number({ ...named, min: 0 }) };
  expect(() => normalizeFields(required, { time: -1 })).toThrow(/time must be a number of at least 0/);
  expect(() => normalizeFields(required, {})).toThrow(/time/);
});
