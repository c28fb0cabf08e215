import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { priceModels, type PriceModelId } from '../../../engine/market/models/registry.ts';
import { generateMarket, streamMarket, type MarketOptions } from '../../../engine/market/public.ts';

// A seed's numbers are promised for every later release: a change here is a bug, never a snapshot to update.
const digest = (value: unknown) =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
const pinned = { seed: 'pinned', startDate: '2024-01-01', bars: 1500, count: 3 };

it('keeps the numbers of every model', () => {
  const digests = (Object.keys(priceModels) as PriceModelId[]).map((model) => {
    const plain = generateMarket({ ...pinned, model });
    const wild = generateMarket({ ...pinned, model, kind: 'crypto', interval: '1mo', correlation: -0.3 });
    const weekdays = generateMarket({
      ...pinned,
      model,
      calendar: 'weekdays',
      interval: '1h',
      correlation: 0.5,
    });
    return [model, [plain, wild, weekdays].map(digest).join(' ')];
  });
  expect(Object.fromEntries(digests)).toMatchSnapshot();
});

// From Meander 1.0.0. Merton's closes at −0.3 are left out, since they had another correlation.
it.each([
  ['gbm', '024a6bfdea853d8c', 'b608c6aba1aaa2c4'],
  ['merton', undefined, '2ae51da0fbe13e98'],
  ['heston', '3b33310807e69362', '362ad228ea9e1f06'],
  ['garch', 'd2543edc7a6966aa', 'c125411a4216ecbf'],
  ['regime', '5354dc50bd5bc753', '44f2dec128b63266'],
  ['mean-reverting', '55cf2fb56af6cb82', 'f41b36c3a2b21347'],
] as const)('keeps the first release’s closes of correlated %s stocks', (model, wild, weekdays) => {
  const closes = (more: MarketOptions) =>
    digest(generateMarket({ ...pinned, model, ...more }).map(({ bars }) => bars.map(({ close }) => close)));
  if (wild) expect(closes({ kind: 'crypto', interval: '1mo', correlation: -0.3 })).toBe(wild);
  expect(closes({ calendar: 'weekdays', interval: '1h', correlation: 0.5 })).toBe(weekdays);
});

it('keeps the numbers of ticks and of bars around given closes', async () => {
  const ticks = [];
  for await (const tick of streamMarket(pinned, { rate: 0, limit: 500 })) ticks.push(tick);
  expect([digest(ticks), digest(generateMarket({ ...pinned, prices: [100, 103, 99.5] }))]).toMatchSnapshot();
});
