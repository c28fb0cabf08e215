import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';

type Expected = { rows?: Record<string, string | number>[]; refuse?: string };
const fixture = (name: string): Buffer =>
  readFileSync(new URL(`../../fixtures/prices/${name}`, import.meta.url));
const expected: Record<string, Expected> = JSON.parse(fixture('expected.json').toString());

describe('exports of real services', () => {
  it.each(Object.entries(expected))('%s', (name, { rows, refuse }) => {
    if (!rows) return expect(() => readPriceFile(fixture(name))).toThrow(refuse);
    const { bars } = readPriceFile(fixture(name));
    expect([...bars.time]).toEqual(rows.map(({ time }) => Date.parse(`${time}`)));
    for (const column of ['open', 'high', 'low', 'close', 'volume'] as const) {
      expect([...bars[column]], column).toEqual(rows.map((row) => row[column] ?? NaN));
    }
  });

  it('reports a dropped row by its line, and nothing for a clean file', () => {
    expect(readPriceFile(fixture('yahoo-classic.csv')).warnings).toEqual([
      'Dropped 1 row with no close: line 5.',
    ]);
    expect(readPriceFile(fixture('nasdaq.csv')).warnings).toEqual([]);
  });

  it('names the flag for ambiguous dates, and obeys it', () => {
    const file = fixture('ambiguous-dates.csv');
    expect(() => readPriceFile(file)).toThrow(/--date-order/);
    expect(readPriceFile(file, { dateOrder: 'dmy' }).bars.time[0]).toBe(Date.UTC(2024, 1, 1));
    expect(readPriceFile(file, { dateOrder: 'mdy' }).bars.time[0]).toBe(Date.UTC(2024, 0, 2));
  });

  it('offers the adjusted close, and scales the whole bar to it', () => {
    expect(readPriceFile(fixture('yahoo-classic.csv')).hasAdjusted).toBe(true);
    const { bars } = readPriceFile(fixture('r-write-csv.csv'), { adjusted: true });
    expect(bars.close[0]).toBe(963.21);
    expect(bars.open[0]).toBeCloseTo(987.25 * 0.97, 9);
    expect(() => readPriceFile(fixture('nasdaq.csv'), { adjusted: true })).toThrow(/no such column/);
  });
});
