import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadPrices, readPrices } from '../../../engine/prices/public.ts';
import { packageRoot } from '../../../main/paths.ts';
import { sp500File } from '../../engine/prices/support.ts';
import { meander, scratchFolder } from '../../support/cli.ts';

const fixture = (name: string) => path.join(packageRoot, 'test/fixtures/prices', name);
const json = (args: string[], input?: string) =>
  JSON.parse(meander([...args, '--format', 'json'], { input }).stdout);

describe('meander prices', () => {
  it('gives bars and warnings, with null for what the file leaves out', () => {
    const { bars, warnings } = json(['prices', fixture('fred-dot.csv'), '--workers', '1']);
    expect(bars[0]).toEqual({
      time: Date.UTC(2024, 2, 7),
      open: null,
      high: null,
      low: null,
      close: 993,
      volume: null,
    });
    expect(warnings).toEqual(['Dropped 1 row with no close: line 5.']);
  });

  it('exits with 2 and names the flag, which then settles it', () => {
    const file = fixture('ambiguous-dates.csv');
    expect(meander(['prices', file])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/day\/month order.*--date-order/),
    });
    const { stdout } = meander([
      'prices',
      file,
      '--date-order',
      'dmy',
      '--columns',
      'close=High,volume=none',
    ]);
    expect(stdout.split('\n')[1]).toBe('2024-02-01T00:00:00.000Z,987.25,,981.75,996.5,');
  });

  it.each(['csv', 'json', 'arrow'])('reads a market’s own %s', async (format) => {
    const market = [
      'market',
      '--seed',
      '1',
      '--bars',
      '9',
      '--start-date',
      '2024-01-01',
      '--stocks',
      '[{"symbol": "A"}, {"symbol": "B"}]',
    ];
    const { bars } = await loadPrices(meander([...market, '--format', format]).bytes, { symbol: 'B' });
    expect(bars).toEqual(json(market).stocks[1].bars);
  });
});

describe('meander fit', () => {
  it('gives GARCH per bar, from prices or from bare returns', () => {
    expect(json(['fit', sp500File, '--model', 'garch']).params.mu / 0.000593926).toBeCloseTo(1, 4);
    const closes = readPrices(readFileSync(sp500File)).bars.map(({ close }) => close);
    const percents = closes
      .slice(1)
      .map((close, at) => 100 * Math.log(close / closes[at]))
      .join('\n');
    expect(
      json(['fit', '-', '--model', 'garch', '--returns'], percents).params.omega / 0.0220754,
    ).toBeCloseTo(1, 4);
    expect(meander(['fit', '-'], { input: percents }).stderr).toMatch(/add --returns/);
  });

  it('gives yearly figures, states the bars in a year, and adds columns only when asked', () => {
    const gbm = ['fit', sp500File, '--model', 'gbm'];
    const { stdout, stderr } = meander(gbm);
    expect(stdout).toMatch(/^model,parameter,estimate,standard_error,log_likelihood,aic,status\n/);
    expect(stderr).toMatch(/252 bars[^]*robust ones: sigma ± 0.00032[^]*drift 5.3% ± 4.4%, volatility 19.9%/);
    const [headings, cells] = meander([...gbm, '--full', '--bars-per-year', '100'])
      .stdout.split('\n')
      .map((line) => line.split(','));
    expect(Number(cells[headings.indexOf('yearly_volatility')])).toBeCloseTo(0.1255, 4);
  });

  it('refuses a history with a wrong price, and names its date', () => {
    const input = readFileSync(sp500File, 'utf8').replace(
      /^(2010-03-01)(?:,[^,]+){5}/m,
      `$1${',111571'.repeat(5)}`,
    );
    expect(meander(['fit', '-'], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot be fitted.*2010-03-01/),
    });
  });

  it('refuses too little data', () => {
    expect(meander(['fit', fixture('nasdaq.csv'), '--model', 'garch'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Too little data/),
    });
  });

  it('writes a look-alike that runs', () => {
    const spec = meander(['fit', sp500File, '--model', 'merton', '--look-alike']).stdout;
    expect(json(['run', '-'], spec).stocks[0].bars).toHaveLength(5105);
  });
});

describe('meander scenario', () => {
  it('gives the same from flags as from a spec beside its file', () => {
    const folder = scratchFolder();
    copyFileSync(sp500File, path.join(folder, 'index.csv'));
    const spec = {
      type: 'scenario',
      seed: 1,
      model: 'bootstrap',
      file: 'index.csv',
      paths: 1000,
      params: { blockSize: 5 },
      option: { strike: 3000 },
    };
    writeFileSync(path.join(folder, 'spec.json'), JSON.stringify(spec));
    const fromSpec = json(['run', path.join(folder, 'spec.json')]);
    const fromFlags = json([
      'scenario',
      'bootstrap',
      '--file',
      sp500File,
      ...'--seed 1 --paths 1000 --block-size 5 --strike 3000'.split(' '),
    ]);
    expect({ ...fromFlags, spec: null }).toEqual({ ...fromSpec, spec: null });
    expect(fromSpec.ensemble.quantiles['0.5']).toHaveLength(252);
    expect(fromSpec.option.standardError).toBeGreaterThan(0);
  });
});
