import { once, type EventEmitter } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  generateMarket,
  generateStock,
  streamMarket,
  Walk,
  type MarketOptions,
  type WalkParams,
} from '../../../engine/market/public.ts';
import { moments } from '../../../engine/stats/moments.ts';
import { expectWithin, refusalOf } from './support.ts';

async function all<T>(messages: AsyncIterable<T>) {
  const list: T[] = [];
  for await (const message of messages) list.push(message);
  return list;
}

const market = {
  seed: 1,
  count: 2,
  model: 'heston',
  correlation: 0.5,
  startDate: '2024-01-01',
} satisfies MarketOptions;

afterEach(() => void vi.useRealTimers());

describe('streamMarket', () => {
  it('sends the bars that generateMarket makes, and can resume after them', async () => {
    const [first, second] = generateMarket({ ...market, bars: 1100 });
    const expected = first.bars.flatMap((bar, i) => [
      { type: 'bar', symbol: first.symbol, ...bar },
      { type: 'bar', symbol: second.symbol, ...second.bars[i] },
    ]);
    expect(await all(streamMarket({ ...market, bars: 1100 }, { emit: 'bars', rate: 0 }))).toEqual(expected);
    const resumed = streamMarket(
      { ...market, bars: 1050 },
      { emit: 'bars', rate: 0, resume: true, limit: 99 },
    );
    expect(await all(resumed)).toEqual(expected.slice(2100, 2199));
  });

  it.each([
    [{ calendar: 'weekdays' }, 4],
    [{ interval: '1m', startPrice: 0.000008 }, 50],
    [{ prices: [5, 5, 7.123456, 6] }, 12],
  ] as const)('sends ticks that make up the bars of %j', async (more, ticksPerBar) => {
    const options = { seed: 2, startDate: '2024-01-01', bars: 30, ...more };
    const ticks = await all(streamMarket({ ...options, count: 1 }, { rate: 0, ticksPerBar }));
    const { bars } = generateStock(options);
    expect(ticks).toHaveLength(bars.length * ticksPerBar);
    expect(ticks.every(({ time }, i) => i === 0 || time > ticks[i - 1].time)).toBe(true);
    for (const bar of bars) {
      const own = ticks.filter(({ barTime }) => barTime === bar.time);
      const prices = own.map(({ price }) => price);
      const volume = own.reduce((sum, tick) => sum + tick.volume, 0);
      expect(bar).toMatchObject({
        open: prices[0],
        high: Math.max(...prices),
        low: Math.min(...prices),
        close: prices.at(-1),
        volume,
      });
    }
  });

  it('trades only in trading hours', async () => {
    const ticks = await all(
      streamMarket({ ...market, calendar: 'weekdays', interval: '1w' }, { rate: 0, limit: 200 }),
    );
    const isOpen = ({ date }: { date: string }) =>
      new Date(date).getUTCDay() % 6 > 0 && date.slice(11) >= '14:30' && date.slice(11) < '21:00';
    expect(ticks.filter(isOpen)).toHaveLength(200);
  });

  it('merges stocks with different intervals in order of time', async () => {
    const stocks = [
      { symbol: 'SLOW', interval: '3h', bars: 2 },
      { symbol: 'FAST', interval: '1h', bars: 4 },
    ];
    const bars = await all(streamMarket({ startDate: 0, stocks }, { emit: 'bars', rate: 0 }));
    expect(bars.map(({ symbol, time }) => `${symbol[0]}${time / 3.6e6}`).join(' ')).toBe('S0 F0 F1 F2 S3 F3');
  });

  it.each([
    [100, 100, 100],
    [{ min: 50, max: 150 }, 49, 151],
  ])('keeps to the rate %j, and ends on a signal', async (rate, least, most) => {
    vi.useFakeTimers();
    const stop = new AbortController();
    const times: number[] = [];
    const reading = (async () => {
      for await (const tick of streamMarket({ seed: 1, symbol: 'A' }, { rate, signal: stop.signal })) {
        if (tick.symbol === 'A') times.push(performance.now());
      }
    })();
    await vi.advanceTimersByTimeAsync(20_000);
    stop.abort();
    await reading;
    const waits = moments(times.slice(1).map((time, i) => time - times[i]));
    expectWithin(waits.mean, 100, 0.08);
    expect([waits.min >= least, waits.min < least + 5, waits.max <= most, vi.getTimerCount()]).toEqual([
      true,
      true,
      true,
      0,
    ]);
  });

  it('refuses bad options at once', () => {
    expect(refusalOf(() => streamMarket({}, { rate: { min: 9, max: 1 } })).field).toBe('rate.max');
    expect(refusalOf(() => streamMarket({ count: 2000 })).field).toBe('count');
  });
});

describe('Walk', () => {
  const results = (count: number, params: WalkParams) =>
    new Promise<number[]>((resolve) => {
      const values: number[] = [];
      const walk = new Walk().on('result', (value) => {
        if (values.push(value) < count) return;
        walk.stop();
        resolve(values);
      });
      walk.get('walk', { rate: 0, seed: 1, ...params });
    });

  it('serves where an EventEmitter is expected', async () => {
    const removed = vi.fn();
    const walk = new Walk().addListener('result', removed).removeAllListeners();
    walk.get('walk', { rate: 0, seed: 1 });
    const first = await once(walk as unknown as EventEmitter, 'result').finally(() => walk.stop());
    expect(first).toEqual(await results(1, {}));
    expect(removed).not.toHaveBeenCalled();
  });

  it('refuses parameters in place of the name', () => {
    expect(() => new Walk().get({ rate: 5 } as never).stop()).toThrow(/^name must be "walk"/);
  });

  it('sums standard normal steps', async () => {
    const sums = await results(20_000, {});
    const { sd, kurtosis } = moments(sums.slice(1).map((sum, i) => sum - sums[i]));
    expectWithin(sd, 1, 0.02);
    expectWithin(kurtosis, 3, 0.05);
  });

  it('applies base, scale and type to the same seeded sums', async () => {
    const sums = await results(200, {});
    expect(await results(200, { base: 50, scale: 20 })).toEqual(sums.map((sum) => 50 + (sum * 50) / 20));
    expect(await results(200, { type: 'positive', scale: 5 })).toEqual(sums.map(Math.abs));
    expect(await results(200, { type: 'negative' })).toEqual(sums.map((sum) => -Math.abs(sum)));
    expect(await results(200, { seed: 2 })).not.toEqual(sums);
  });

  it('gives a result every 100 ms until it is stopped', async () => {
    vi.useFakeTimers();
    const [every, first] = [vi.fn(), vi.fn()];
    const walk = new Walk().on('result', every).once('result', first).get('walk');
    await vi.advanceTimersByTimeAsync(1050);
    walk.stop();
    expect(vi.getTimerCount()).toBe(0);
    await vi.advanceTimersByTimeAsync(1000);
    expect([every.mock.calls.length, first.mock.calls.length, typeof walk.seed]).toEqual([10, 1, 'number']);
  });

  it('refuses quantum numbers where it cannot get them', () => {
    expect(refusalOf(() => new Walk().get('walk', { pseudo: false })).field).toBe('pseudo');
  });
});
