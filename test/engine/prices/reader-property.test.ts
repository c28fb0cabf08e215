import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { workbook } from './support.ts';

const dayMs = 86_400_000;
const two = (value: number) => `${value}`.padStart(2, '0');
const inWords = (locale: string, month: 'long' | 'short') => {
  const format = new Intl.DateTimeFormat(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' });
  return (date: Date) => format.format(date);
};
const dayWriters: ((date: Date) => string)[] = [
  (d) => d.toISOString().slice(0, 10),
  (d) => d.toISOString().slice(0, 10).replaceAll('-', ''),
  (d) => `${d.getUTCMonth() + 1}/${d.getUTCDate()}/${d.getUTCFullYear()}`,
  (d) => `${two(d.getUTCDate())}/${two(d.getUTCMonth() + 1)}/${d.getUTCFullYear()}`,
  (d) => `${two(d.getUTCDate())}.${two(d.getUTCMonth() + 1)}.${two(d.getUTCFullYear() % 100)}`,
  (d) => `${two(d.getUTCMonth() + 1)}-${two(d.getUTCDate())}-${two(d.getUTCFullYear() % 100)}`,
  ...['en-US', 'de', 'fr', 'es', 'pt-BR', 'it', 'nl', 'pl', 'ru', 'tr', 'ja']
    .flatMap((locale) => [inWords(locale, 'long'), inWords(locale, 'short')])
    .filter((_, at) => at % 3 !== 0),
];
const clockWriters: ((date: Date) => string)[] = [
  (d) => d.toISOString().slice(11, 19),
  (d) => `${d.getUTCHours() % 12 || 12}:${two(d.getUTCMinutes())} ${d.getUTCHours() < 12 ? 'AM' : 'PM'}`,
];
const wholeWriters: ((time: number) => string)[] = [
  (time) => `${time}`,
  (time) => `${time / 1000}`,
  (time) => `${time}000000`,
  (time) => new Date(time + 330 * 60_000).toISOString().replace('Z', '+05:30'),
];
const numberFormats = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'].flatMap((locale) =>
  [true, false].map(
    (useGrouping) => new Intl.NumberFormat(locale, { useGrouping, maximumFractionDigits: 6 }),
  ),
);
const headings = [
  ['Date', 'Open', 'High', 'Low', 'Close', 'Volume'],
  ['Datum', 'Eröffnung', 'Hoch', 'Tief', 'Schlusskurs', 'Volumen'],
  ['timestamp', 'XYZ.Open', 'XYZ.High', 'XYZ.Low', 'XYZ.Close', 'XYZ.Volume'],
  ['日期', '开盘价', '最高价', '最低价', '收盘价', '成交量'],
];

const history = fc
  .record({
    firstDay: fc.integer({ min: 3000, max: 22_000 }),
    step: fc.constantFrom(dayMs, dayMs, 7 * dayMs, 3_600_000, 900_000),
    ticks: fc.constantFrom(700, 5000, 90_000, 4_000_000),
    decimals: fc.integer({ min: 0, max: 5 }),
    moves: fc.array(
      fc.tuple(
        fc.integer({ min: -9, max: 9 }),
        fc.integer({ min: 1, max: 9 }),
        fc.integer({ min: 0, max: 9e6 }),
      ),
      { minLength: 2, maxLength: 40, size: 'max' },
    ),
  })
  .map(({ firstDay, step, ticks, decimals, moves }) =>
    moves.map(([move, reach, volume], at) => {
      const [open, close] = [ticks, (ticks += move)];
      const prices = [open, Math.max(open, close) + reach, Math.min(open, close) - reach, close];
      return [firstDay * dayMs + at * step, ...prices.map((price) => price / 10 ** decimals), volume];
    }),
  );

const spelling = fc.record({
  day: fc.constantFrom(...dayWriters),
  clock: fc.constantFrom(...clockWriters),
  whole: fc.option(fc.constantFrom(...wholeWriters), { freq: 2 }),
  clockApart: fc.boolean(),
  number: fc.constantFrom(...numberFormats),
  currency: fc.constantFrom('', '', '$', '€ '),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  quoteAll: fc.boolean(),
  names: fc.option(fc.constantFrom(...headings)),
  order: fc.shuffledSubarray([1, 2, 3, 4, 5], { minLength: 5 }),
  title: fc.constantFrom('', 'Price history, exported 2024-03-18\n\n'),
  footer: fc.constantFrom('', '\nSource: an exchange'),
  newestFirst: fc.boolean(),
  encoding: fc.constantFrom('utf8', 'utf16le'),
  mark: fc.constantFrom('', '\uFEFF'),
  lineEnd: fc.constantFrom('\n', '\r\n'),
});

function written(bars: number[][], how: typeof spelling extends fc.Arbitrary<infer T> ? T : never) {
  const isIntraday = bars[1][0] - bars[0][0] < dayMs;
  const order = how.names ? how.order : [1, 2, 3, 4, 5];
  const when = (time: number) => {
    if (how.whole) return [how.whole(time)];
    const parts = [how.day(new Date(time)), ...(isIntraday ? [how.clock(new Date(time))] : [])];
    return how.clockApart ? parts : [parts.join(' ')];
  };
  const rows = bars.map((bar) => [
    ...when(bar[0]),
    ...order.map((column) => (column < 5 ? how.currency : '') + how.number.format(bar[column])),
  ]);
  if (how.newestFirst) rows.reverse();
  const { names } = how;
  if (names)
    rows.unshift([
      names[0],
      ...(rows[0].length > 6 ? ['Time'] : []),
      ...order.map((column) => names[column]),
    ]);
  const quoted = (cell: string) => (how.quoteAll || cell.includes(how.separator) ? `"${cell}"` : cell);
  const text =
    how.mark + how.title + rows.map((row) => row.map(quoted).join(how.separator)).join('\n') + how.footer;
  return Buffer.from(text.replaceAll('\n', how.lineEnd), how.encoding);
}

const numRuns = 400;

it('gives the right bars or a clear question for any spelling of a history', () => {
  let read = 0;
  fc.assert(
    fc.property(history, spelling, (bars, how) => {
      const file = written(bars, how);
      try {
        const { time, open, high, low, close, volume } = readPriceFile(file).bars;
        expect(
          Array.from(time, (at, i) => [at, open[i], high[i], low[i], close[i], volume[i]]),
          file.toString(how.encoding),
        ).toEqual(bars);
        read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message, file.toString(how.encoding)).toMatch(/is ambiguous/);
      }
    }),
    { seed: 6, numRuns, endOnFailure: true },
  );
  expect(read / numRuns).toBeGreaterThan(0.93);
});

it('gives sound bars or an InputError for any damage to a file', () => {
  const folder = new URL('../../fixtures/prices/', import.meta.url);
  const files = [
    ...readdirSync(folder)
      .filter((name) => name.endsWith('.csv'))
      .map((name) => readFileSync(new URL(name, folder))),
    Buffer.from(
      workbook({
        a: [
          ['Date', 'Close'],
          [{ serial: 45364 }, 1.5],
        ],
      }),
    ),
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(30),
    fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc.constantFrom(...'",;\n\t.-/:e9 {[').map((text) => Buffer.from(text)),
    ),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...files), fc.array(edit, { maxLength: 5 }))
    .map(([file, edits]) =>
      edits.reduce(
        (bytes, [at, cut, put]) =>
          Buffer.concat([
            bytes.subarray(0, at % (bytes.length + 1)),
            put,
            bytes.subarray((at % (bytes.length + 1)) + cut),
          ]),
        file,
      ),
    );
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: damaged, weight: 3 }, { arbitrary: fc.json(), weight: 1 }),
      (content) => {
        try {
          const { time, close } = readPriceFile(content).bars;
          expect(
            time.every(
              (at, i) =>
                Number.isFinite(at) && (i === 0 || at > time[i - 1]) && close[i] > 0 && close[i] < Infinity,
            ),
          ).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { seed: 7, numRuns },
  );
});
