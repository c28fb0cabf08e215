import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectQuantiles } from '../../../engine/stats/select.ts';
import { quantile } from '../../../engine/stats/quantile.ts';

test('selection agrees with sorting, and only reorders', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer(), fc.constant(NaN));
  const levels = fc.array(fc.nat(64).map((count) => count / 64));
  const property = fc.property(fc.array(value, { size: 'large' }), levels, (list, levels) => {
    const values = Float64Array.from(list);
    const present = values.filter((value) => !Number.isNaN(value));
    expect(selectQuantiles(values, levels)).toEqual(
      levels.map((level) => (present.length > 0 ? quantile(present, level) : NaN)),
    );
    expect(values.sort()).toEqual(Float64Array.from(list).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
