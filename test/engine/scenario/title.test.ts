import { expect, it } from 'vitest';
import { scenarioSeries } from '../../../engine/scenario/views/title.ts';

it('names the part of a file that a scenario continues', () => {
  const spec = { file: 'a.csv', startPrice: 1 };
  expect(scenarioSeries(spec)).toBe('a.csv');
  expect(scenarioSeries({ ...spec, symbol: 'KO', from: '2008', to: '2009-03', interval: '1w' })).toBe(
    'KO in a.csv (1w bars from 2008 up to 2009-03)',
  );
});
