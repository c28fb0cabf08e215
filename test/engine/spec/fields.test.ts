import { describe, expect, test } from 'vitest';
import { choice, group, integer, list, number, optional, parseFields } from '../../../engine/spec/fields.ts';
import { seedField } from '../../../engine/spec/seed.ts';

const about = { label: 'Label', help: 'Help.' };
const fields = {
  steps: integer({ ...about, default: 100, min: 1, max: 10_000 }),
  model: choice(['normal', 'brownian'], { ...about, default: 'normal' }),
  params: optional(group({ sd: number({ ...about, default: 1, above: 0 }) }, about)),
  weights: optional(list(number({ ...about, min: 0 }), { ...about, maxLength: 3 })),
};

describe('parseFields', () => {
  test('fills defaults and leaves optional fields out', () => {
    expect(parseFields(fields, { params: {}, weights: null })).toStrictEqual({
      steps: 100,
      model: 'normal',
      params: { sd: 1 },
    });
  });

  test.each([
    [{ steps: 1.5 }, 'steps must be a whole number from 1 to 10,000, but is 1.5.'],
    [{ steps: '1.000' }, 'steps must be a whole number from 1 to 10,000, but is "1.000".'],
    [{ steps: '1,000' }, 'but is "1,000".'],
    [{ steps: '' }, 'but is "".'],
    [{ params: { sd: 0 } }, 'params.sd must be a number above 0, but is 0.'],
    [{ params: { sd: Infinity } }, 'params.sd must be a number above 0, but is Infinity.'],
    [{ params: { sd: NaN } }, 'but is NaN.'],
    [{ weights: [1, -1] }, 'weights.1 must be a number of at least 0, but is -1.'],
    [{ weights: [1, 1, 1, 1] }, 'a list of 1 to 3 items'],
    [{ model: 'nromal' }, 'Did you mean "normal"?'],
    [{ stpes: 5 }, 'Unknown field "stpes". Did you mean "steps"?'],
    [{ num_steps: 5 }, 'Did you mean "steps"?'],
    [{ constructor: 5 }, 'Unknown field "constructor". Allowed: steps'],
    [[], 'The spec must be an object'],
  ])('refuses %j', (input, message) => {
    expect(() => parseFields(fields, input)).toThrow(message);
  });
});

describe('seedField', () => {
  test('keeps 0 and empty text as seeds', () => {
    expect([0, ''].map((seed) => parseFields({ seed: seedField }, { seed }).seed)).toEqual([0, '']);
  });

  test('draws a fresh seed when there is none', () => {
    const seeds = Array.from({ length: 4 }, () => parseFields({ seed: seedField }, {}).seed);
    expect(new Set(seeds).size).toBeGreaterThan(1);
  });
});
