import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { feedNotes } from '../../../engine/market/live/feed-notes.ts';
import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { feedUpdates } from '../../../engine/market/live/feed.ts';
import { priceModels } from '../../../engine/market/models/registry.ts';
import { generateMarket } from '../../../engine/market/public.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { correlation, expectWithin, returnsOf, usual } from './support.ts';

const market = {
  ...usual,
  stocks: [{ symbol: 'A' }, { symbol: 'B' }],
  correlation: 0.6,
  calendar: 'weekdays',
};
const models = Object.keys(priceModels);

function feedOf(more, options = {}, symbol = 'B') {
  const feed = parseFeed({ ...market, ...more }, { tickModel: 'fair', ...options });
  return [...feedUpdates(feed)].flat().filter((message) => message.symbol === symbol);
}

const movesOf = (ticks) => returnsOf(Float64Array.from(ticks, ({ price }) => price));

it.each([
  [{}, ['14:30:00.000', '16:40:00.000', '18:50:00.000', '21:00:00.000', '14:30:00.000']],
  [
    { interval: '6h' },
    [
      '14:30:00.000',
      '16:30:00.000',
      '18:30:00.000',
      '20:29:59.999',
      '20:30:00.000',
      '20:40:00.000',
      '20:50:00.000',
      '21:00:00.000',
    ],
  ],
  [
    { calendar: 'continuous' },
    ['00:00:00.000', '08:00:00.000', '16:00:00.000', '23:59:59.999', '00:00:00.000'],
  ],
])('come at equal times from the open to the close of %j', (more, expected) => {
  const ticks = feedOf({ ...more, bars: 2 }, { ticksPerBar: 4 });
  expect(ticks.slice(0, expected.length).map(({ date }) => date.slice(11, -1))).toEqual(expected);
});

it.each([...models.map((model) => ({ model })), { prices: [5, 5, 7.123456, 6] }])(
  'make up the feed’s bars for %j',
  (more) => {
    const ticks = feedOf({ ...more, bars: 20 });
    const bars = feedOf({ ...more, bars: 20 }, { emit: 'bars' });
    expect(ticks).toHaveLength(12 * (more.prices?.length ?? 20));
    bars.forEach((bar, i) => {
      const own = ticks.slice(12 * i, 12 * i + 12);
      const prices = own.map(({ price }) => price);
      expect(bar).toMatchObject({
        time: own[11].barTime,
        open: prices[0],
        high: Math.max(...prices),
        low: Math.min(...prices),
        close: more.prices?.[i] ?? prices[11],
        volume: own.reduce((sum, { volume }) => sum + volume, 0),
      });
    });
  },
);

it.each([
  { model: 'gbm' },
  { model: 'garch', params: { shocks: 't' } },
  { model: 'merton', params: { lambda: 400 }, correlation: 0 },
  { model: 'merton', params: { lambda: 400 } },
])('pass through the market’s opens and closes for %j, with its events', (more) => {
  const events = [
    { type: 'crash', date: '2024-01-10', recovery: '3d' },
    { type: 'split', date: '2024-01-17' },
    { type: 'volatility', date: '2024-01-22', symbols: ['B'] },
  ];
  const options = { ...more, events, bars: 1030 };
  const ends = (bars) => bars.map(({ open, close }) => [open, close]);
  expect(ends(feedOf(options, { emit: 'bars' }))).toEqual(
    ends(generateMarket({ ...market, ...options })[1].bars),
  );
});

it.each(models)('resume a %s market from its last close', (model) => {
  const options = { model, calendar: 'continuous', interval: '1m', startPrice: 150, bars: 1030 };
  const updates = feedUpdates(parseFeed({ ...market, ...options }, { tickModel: 'fair', resume: true }));
  let update = [];
  while (update.length === 0) update = updates.next().value;
  const last = generateMarket({ ...market, ...options })[1].bars[1029];
  expect(update[1]).toMatchObject({ price: last.close, time: last.time + 60_000 });
});

it.each([
  ['gbm', {}],
  ['heston', { sigma: 0.02 }],
  ['mean-reverting', {}],
])('have the correlation and the variance of a %s market, by night and by day', (model, params) => {
  const [a, b] = ['A', 'B'].map((symbol) =>
    movesOf(feedOf({ model, params, bars: 2500 }, { ticksPerBar: 4 }, symbol)),
  );
  [0.8 / 3, 0.8 / 3, 0.8 / 3, 0.2].forEach((share, step) => {
    const [x, y] = [a, b].map((moves) => moves.filter((_, i) => i % 4 === step));
    expectWithin(correlation(x, y), 0.6, 0.085);
    expectWithin(moments(y).variance, (share * 0.09) / 252, 0.12);
  });
});

it('put a jump into one tick', () => {
  const params = { lambda: 50, jumpMean: -0.01, jumpSd: 0 };
  const moves = movesOf(
    feedOf({ model: 'merton', params, volatility: 0, drift: -50 * -Math.expm1(-0.01), bars: 300 }),
  );
  const jumps = moves.map((move) => move / -0.01);
  expect(jumps.filter((count) => count > 0.5).length).toBeGreaterThan(30);
  expect(jumps.filter((count) => Math.abs(count - Math.round(count)) > 1e-3)).toHaveLength(0);
});

it('do not bounce on their rounding, nor tell by their volume how far later ones move', () => {
  const ticks = feedOf({ calendar: 'continuous', interval: '1m', startPrice: 75, bars: 2500 });
  const moves = movesOf(ticks);
  expect(Math.abs(correlation(moves.subarray(1), moves.subarray(0, -1)))).toBeLessThan(0.025);
  const opening = Float64Array.from({ length: 2500 }, (_, bar) => ticks[12 * bar].volume);
  const later = opening.map((_, bar) =>
    Math.abs(Math.log(ticks[12 * bar + 11].price / ticks[12 * bar].price)),
  );
  expect(Math.abs(correlation(opening, later))).toBeLessThan(0.08);
});

it('need no warning, unlike shaped ones', () => {
  const notes = (options) => feedNotes(parseFeed(market, options));
  expect([notes({ tickModel: 'fair' }), notes({ emit: 'bars' })]).toEqual([[], []]);
  expect(notes({})).toEqual([expect.stringContaining('predictable')]);
});

it('keep their numbers', () => {
  const ticks = models.map((model) =>
    feedOf({ model, params: model === 'merton' ? { lambda: 99 } : {}, bars: 10 }),
  );
  expect(createHash('sha256').update(JSON.stringify(ticks)).digest('hex').slice(0, 16)).toMatchInlineSnapshot(
    `"2675adab9177cfc2"`,
  );
});
