import { describe, expect, it } from 'vitest';
import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { feedUpdates } from '../../../engine/market/live/feed.ts';
import { priceModels } from '../../../engine/market/models/registry.ts';
import { generateMarketColumns } from '../../../engine/market/public.ts';
import { returnsOf, usual } from './support.ts';

// With no drift, a price is a martingale: a bet made on anything already known earns nothing on average. The one
// exception is a model that pulls prices to a level, and that pull is taken off first.

const speed = 4;
const harsh = {
  merton: { lambda: 20, jumpMean: -0.05, jumpSd: 0.03 },
  heston: { kappa: 2, sigma: 0.7, rho: -0.8 },
  garch: { shocks: 't' },
  regime: { calmYears: 0.04, wildYears: 0.01 },
  'mean-reverting': { speed },
};
const stockOf = (model) => ({ model, params: harsh[model] ?? {} });
const models = Object.keys(priceModels);
const lineUps = [
  ...models.map((model) => [model, Array(4).fill(stockOf(model))]),
  ['mixed', models.map(stockOf)],
];
const calendars = [
  { calendar: 'continuous', interval: '1d', barYears: 1 / 365.25, night: 0, perDay: 1 },
  { calendar: 'weekdays', interval: '1d', barYears: 1 / 252, night: 0.2, perDay: 1 },
  { calendar: 'weekdays', interval: '195m', barYears: 1 / 504, night: 0.2, perDay: 2 },
];
const cases = lineUps.flatMap(([name, stocks]) => calendars.map((time) => ({ name, stocks, ...time })));

const marketOf = ({ stocks, calendar, interval }, more) => ({
  ...usual,
  startPrice: 1e12,
  stocks,
  calendar,
  interval,
  correlation: 0.6,
  ...more,
});

/** The years of variance in the night before a bar, and in its session. */
function spansOf({ barYears, night, perDay }, bar) {
  return [bar > 0 && bar % perDay === 0 ? night * barYears * perDay : 0, (1 - night) * barYears];
}

/** What holding a stock from one price to the next earned, beyond what its model expected. */
function gain(model, from, to, years) {
  if (model !== 'mean-reverting') return to / from - 1;
  const gap = Math.log(from / 1e12) + usual.volatility ** 2 / (4 * speed);
  return Math.log(to / from) - Math.expm1(-speed * years) * gap;
}

const sum = (values) => values.reduce((total, value) => total + value);
const targets = ['own', 'neighbour', 'against the rest', 'index'];

/** Tallies bets on a stock and on the index, by the size of a signal and by its sign. */
class Bets {
  tallies = new Map();

  place(name, signals, gains) {
    if (!this.tallies.has(name))
      this.tallies.set(
        name,
        targets.map(() => new Float64Array(4)),
      );
    const [own, neighbour, againstTheRest, index] = this.tallies.get(name);
    this.#add(own, signals[0], gains[0]);
    this.#add(neighbour, signals[1], gains[2]);
    this.#add(againstTheRest, signals[1] * signals.length - sum(signals), gains[1]);
    this.#add(index, sum(signals), sum(gains));
  }

  #add(tally, signal, earned) {
    const [bySize, bySign] = [signal * earned, Math.sign(signal) * earned];
    tally[0] += bySize;
    tally[1] += bySize * bySize;
    tally[2] += bySign;
    tally[3] += bySign * bySign;
  }

  /** Those whose self-normalised t statistic, which allows for fat tails and clusters, is beyond 4.5. */
  winners() {
    const isFair = (total, squares) => Math.abs(total) < 4.5 * Math.sqrt(squares);
    return [...this.tallies].flatMap(([name, tallies]) =>
      tallies.flatMap(([a, aa, b, bb], target) =>
        isFair(a, aa) && isFair(b, bb) ? [] : `${name}, ${targets[target]}`,
      ),
    );
  }
}

function betsOnBars(setting, correlation) {
  const market = generateMarketColumns(marketOf(setting, { bars: 2500, correlation })).map(
    ({ bars }) => bars,
  );
  const each = (value) => market.map((bars, stock) => value(bars, setting.stocks[stock].model));
  const bets = new Bets();
  for (let i = 2; i < 2500; i++) {
    const [night, session] = spansOf(setting, i);
    const day = each(({ open, close }, model) => gain(model, open[i], close[i], session));
    const whole = each(({ close }, model) => gain(model, close[i - 1], close[i], night + session));
    const last = i - 1;
    if (night > 0)
      bets.place(
        'gap',
        each(({ open, close }) => Math.log(open[i] / close[last])),
        day,
      );
    bets.place(
      'last return',
      each(({ close }) => Math.log(close[last] / close[last - 1])),
      whole,
    );
    bets.place(
      'wicks',
      each(({ open, high, low, close }) => Math.log((high[last] * low[last]) / (open[last] * close[last]))),
      whole,
    );
    bets.place(
      'volume',
      each(({ volume }) => Math.log(volume[last] / volume[last - 1])),
      whole,
    );
  }
  return bets;
}

function betsOnTicks(setting, tickModel) {
  const ticksPerBar = 5;
  const updates = [...feedUpdates(parseFeed(marketOf(setting, { bars: 600 }), { tickModel, ticksPerBar }))];
  const moments = updates.filter((update) => update.length > 0);
  const bets = new Bets();
  const moves = (from, to) =>
    moments[to].map(({ price }, stock) => Math.log(price / moments[from][stock].price));
  for (let first = ticksPerBar; first < moments.length; first += ticksPerBar) {
    const [night, session] = spansOf(setting, first / ticksPerBar);
    const gains = (from, to) =>
      moments[first + to].map(({ price }, stock) =>
        gain(
          setting.stocks[stock].model,
          moments[first + from][stock].price,
          price,
          (session * (to - from)) / 4,
        ),
      );
    if (night > 0) bets.place('gap', moves(first - 1, first), gains(0, 4));
    const [firstHalf, secondHalf] = [moves(first, first + 2), gains(2, 4)];
    bets.place('first half', firstHalf, secondHalf);
    bets.place('size of the first half', firstHalf.map(Math.abs), secondHalf);
    for (const tick of [1, 2, 3])
      bets.place('last tick', moves(first + tick - 1, first + tick), gains(tick, tick + 1));
    bets.place('last bar', moves(first - ticksPerBar, first - 1), gains(0, 1));
  }
  return bets;
}

describe.each(cases)('$name on the $calendar calendar, $interval bars', (setting) => {
  it('has bars that tell nothing of the next return', () => {
    expect(betsOnBars(setting, 0.6).winners()).toEqual([]);
    if (setting.perDay === 1) expect(betsOnBars(setting, 0).winners()).toEqual([]);
  });

  it('has fair ticks that tell nothing of the next return', () => {
    expect(betsOnTicks(setting, 'fair').winners()).toEqual([]);
  });
});

it('finds what shaped ticks give away', () => {
  expect(betsOnTicks(cases[0], 'shaped').winners()).toEqual(
    expect.arrayContaining(['last tick, own', 'first half, against the rest']),
  );
});

it.each([
  ['merton', { lambda: 8 }, { lambda: 4 }, { jumpMean: 0, jumpSd: 0.5 }],
  [
    'regime',
    { calmYears: 0.1, wildYears: 0.01 },
    { calmYears: 0.2, wildYears: 0.02 },
    { calmVolatility: 0, wildVolatility: 1 },
  ],
])(
  'does not let a %s stock with a faster clock show the future of a slower one',
  (model, fast, slow, params) => {
    const stocks = [{ params: fast }, { params: slow }];
    const market = generateMarketColumns({
      ...usual,
      model,
      params,
      stocks,
      volatility: 0,
      correlation: 0.5,
      bars: 8000,
    });
    const [early, late] = market.map(({ bars }) =>
      Array.from(
        returnsOf(Float64Array.of(usual.startPrice, ...bars.close)),
        (move) => Math.abs(move) > 0.01,
      ),
    );
    const shocks = [...late.keys()].filter((bar) => late[bar]);
    const foretold = shocks.filter((bar) => early[bar >> 1]);
    expect(shocks.length).toBeGreaterThan(50);
    // By chance, under a tenth would be.
    expect(foretold.length / shocks.length).toBeLessThan(0.25);
  },
);
