import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../../main/paths.ts';
import { meander, scratchFolder } from '../../support/cli.ts';

const cwd = scratchFolder();
const run = (line: string) => meander(line.split(' '), { cwd });
const json = (line: string) => JSON.parse(run(`${line} --format json`).stdout);

// The log price goes up and down by 0.01 in turn, so its returns have a standard deviation of 0.01.
const rows = Array.from({ length: 41 }, (_, day) => [
  new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
  Math.exp(0.01 * (day % 2)) * (day < 20 ? 200 : 100),
  50 + day,
]);
writeFileSync(path.join(cwd, 'wide.csv'), ['Date,AAA,BBB', ...rows].join('\n'));
writeFileSync(path.join(cwd, 'CCC.csv'), 'Date,Close\n2024-01-02,7\n');
const warning = expect.stringMatching(/2-for-1 split on 2024-01-21.*--splits 2024-01-21=2 /);

it('adds up the dates of several --exclude flags', () => {
  const fit = (flags: string) => json(`fit wide.csv --symbol BBB --model gbm --exclude 2024-01-05${flags}`);
  expect(fit(' --exclude 2024-01-09').params).toEqual(fit(',2024-01-09').params);
});

it('carries a split’s warning into fits, scenarios and sessions, until it is adjusted for', () => {
  expect(json('fit wide.csv --symbol AAA --model gbm').warnings).toContainEqual(warning);
  const adjusted = json('fit wide.csv --symbol AAA --model gbm --splits 2024-01-21=2');
  expect(adjusted.params.sigma).toBeCloseTo(0.01, 10);
  expect(adjusted.warnings.join()).not.toMatch(/split/);

  const spec = { type: 'scenario', file: 'wide.csv', symbol: 'AAA', model: 'bootstrap', paths: 10, seed: 1 };
  writeFileSync(path.join(cwd, 'spec.json'), JSON.stringify(spec));
  run('sessions save outlook spec.json');
  expect(json('sessions run outlook').notes).toContainEqual(warning);
  const early = json('scenario --file wide.csv --symbol AAA --to 2024-01-19 --paths 10');
  expect(early.spec.startPrice).toBe(200);
  expect(early.notes.join()).not.toMatch(/split/);
});

it('gives stocks for several symbols or files', () => {
  const { stocks, symbol } = json('prices wide.csv --symbol BBB,AAA');
  expect(symbol).toBeUndefined();
  expect(stocks).toMatchObject([
    { symbol: 'BBB', warnings: [] },
    { symbol: 'AAA', warnings: [expect.stringContaining('--splits AAA@2024-01-21=2')] },
  ]);
  expect(
    run('prices wide.csv CCC.csv --symbol all --from 2024-01-02 --to 2024-01-02').stdout.trim().split('\n'),
  ).toEqual([
    'symbol,time,open,high,low,close,volume',
    `AAA,2024-01-02T00:00:00.000Z,,,,${rows[1][1]},`,
    'BBB,2024-01-02T00:00:00.000Z,,,,51,',
    'CCC,2024-01-02T00:00:00.000Z,,,,7,',
  ]);
  expect(run('fit wide.csv --symbol all')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('one series at a time'),
  });
});

it('opens a stored session of several cleaned series with its own numbers', () => {
  meander(['sessions', 'import', path.join(packageRoot, 'test/fixtures/prices/packed-version-2.meander')]);
  const { stdout, stderr } = meander(['sessions', 'run', 'Two cleaned series']);
  expect(stderr).toBe('');
  expect(stdout).toContain('AAA,2024-01-03T00:00:00.000Z,51,51,51,51,\n');
  expect(stdout).toContain('BBB,2024-01-03T00:00:00.000Z,20,21,19.5,19.5,7\n');
});
