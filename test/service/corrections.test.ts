import { expect, it, vi } from 'vitest';
import { isEarlierRelease, movedNotice } from '../../engine/job/corrections.ts';
import { packBars } from '../../engine/prices/packed-bars.ts';
import { loadDeclarations, loadSimulation } from '../../engine/registry.ts';
import { sliceBars } from '../../engine/series/stocks.ts';
import { version } from '../../main/version.ts';
import { correctionsOf } from '../../service/sessions/corrections.ts';
import { sp500 } from '../engine/prices/support.ts';

const saved = { app: 'market-charts', view: null, engineVersion: '1.0.0' };
const market = { type: 'market', seed: 1, startDate: '2024-01-01' };
const textsOf = async (session) => (await correctionsOf({ ...saved, ...session })).map(({ text }) => text);

it.each([
  [{ calendar: 'weekdays', model: 'heston' }, []],
  [{ model: 'merton' }, []],
  [{ correlation: 0.6, count: 1 }, []],
  [{ bars: -1 }, []],
  [{ correlation: 0.6 }, [/as correlated as the bars/]],
  [{ model: 'merton', calendar: 'weekdays' }, [/before the open or after it/]],
  [{ model: 'merton', correlation: -0.2 }, [/as correlated/, /no longer share every jump/]],
  [{ correlation: 0.5, stocks: [{}, { model: 'heston' }] }, [/as correlated/, /leverage/]],
  [
    { correlation: 0.5, model: 'regime', stocks: [{}, { params: { calmYears: 1 } }] },
    [/as correlated/, /paces/],
  ],
])('names what moved the market %j', async (more, expected) => {
  const spec = { ...market, ...more };
  expect(await textsOf({ spec })).toEqual(expected.map((text) => expect.stringMatching(text)));
  expect(await textsOf({ spec, engineVersion: version })).toEqual([]);
});

it('looks at a scenario in the view, which no digest covers', async () => {
  const simulation = await loadSimulation('scenario');
  const corrections = [{ release: '1.1.0', text: 'Touches.', moves: ({ model }) => model === 'merton' }];
  const spy = vi.spyOn(simulation, 'corrections', 'get').mockReturnValue(corrections);
  const of = (view) => correctionsOf({ ...saved, spec: market, view });
  expect(await of({ scenario: { model: 'merton' } })).toMatchObject([
    { text: 'Touches.', isOutsideDigest: true },
  ]);
  expect([await of({ tab: 'scenario' }), await of({ tab: 'chart', scenario: {} })]).toEqual([[], []]);
  spy.mockRestore();
});

it.each([
  [{ calendar: 'weekdays', interval: '1w' }, true],
  [{ calendar: 'weekdays', interval: '1m', bars: 300 }, true],
  [{ calendar: 'weekdays', stocks: [{ interval: '1w' }, {}] }, false],
  [{ calendar: 'weekdays' }, false],
  [{ calendar: 'weekdays', interval: '5m', bars: 1000 }, false],
  [{ interval: '1w' }, false],
  [{ interval: '1m', startDate: '2024-01-02T09:30', bars: 300 }, false],
  [{ bars: -1 }, false],
])('knows whether the year of a scenario of the market %j has moved: %s', async (more, hasMoved) => {
  const texts = await textsOf({ spec: { ...market, ...more }, view: { tab: 'scenario', stock: 1 } });
  expect(texts.some((text) => text.includes('bars in a year'))).toBe(hasMoved);
});

it('says when the verdict of Ljung-Box has changed', async () => {
  const index = sp500();
  const textsFor = (bars) =>
    textsOf({ spec: { type: 'prices', file: 'a.csv' }, data: packBars({ ...index, bars }) });
  expect(await textsFor(sliceBars(index.bars, 0, 4800))).toEqual([expect.stringMatching(/Ljung-Box/)]);
  // With the spring of 2020, both versions reject.
  expect(await textsFor(index.bars)).toEqual([]);
});

const inside = { release: '1.1.0', text: 'Gaps.' };
const outside = { release: '1.1.0', text: 'Touches.', isOutsideDigest: true };

it.each([
  [[], 'same', undefined],
  [[], 'other', /^This session now gives other numbers[^:]*$/],
  [[inside], 'same', undefined],
  [[inside], 'other', /^Corrected since Meander 1\.0\.0.*: Gaps\.$/],
  [[inside], undefined, /: Gaps\.$/],
  [[inside, outside], 'same', /^Corrected.*: Touches\.$/],
  [[outside], 'other', /other numbers.*: Touches\.$/],
])('with %j and the digest %s, says %s', (corrections, digest, expected) => {
  const notice = movedNotice({ engineVersion: '1.0.0', digest: 'same', corrections }, digest);
  expect(notice).toEqual(expected && expect.stringMatching(expected));
});

it('has no correction from a release that is still to come, which new sessions would name', async () => {
  expect([isEarlierRelease('1.9.0', '1.10.0'), isEarlierRelease('1.1.0', '1.1.0')]).toEqual([true, false]);
  const simulations = await Promise.all(Object.keys(await loadDeclarations()).map(loadSimulation));
  const releases = simulations.flatMap(({ corrections = [] }) => corrections.map(({ release }) => release));
  expect(releases.length).toBeGreaterThan(0);
  expect(releases.filter((release) => isEarlierRelease(version, release))).toEqual([]);
});
