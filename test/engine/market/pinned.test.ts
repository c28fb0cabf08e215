import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { priceModels, type PriceModelId } from '../../../engine/market/models/registry.ts';
import { generateMarket, streamMarket } from '../../../engine/market/public.ts';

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

it('keeps the numbers of ticks and of bars around given closes', async () => {
  const ticks = [];
  for await (const tick of streamMarket(pinned, { rate: 0, limit: 500 })) ticks.push(tick);
  expect([digest(ticks), digest(generateMarket({ ...pinned, prices: [100, 103, 99.5] }))]).toMatchSnapshot();
});
