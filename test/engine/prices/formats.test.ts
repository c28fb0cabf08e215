import { brotliCompressSync, gzipSync, zstdCompressSync } from 'node:zlib';
import { utils, write } from '@e965/xlsx';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { compress as lz4 } from 'lz4js';
import { describe, expect, it } from 'vitest';
import { loadPrices, readPrices } from '../../../engine/prices/public.ts';
import { InputError } from '../../../engine/spec/input-error.ts';

const days = [13, 14, 15].map((day) => Date.UTC(2024, 2, day));
const inTokyo = days.map((day) => new Date(day - 9 * 3_600_000));
const closes = [100.5, 103.25, 101];
const expected = days.map((time, at) => [time, closes[at]]);
const read = async (bytes: Uint8Array | ArrayBuffer, options = {}) =>
  (await loadPrices(bytes, options)).bars.map(({ time, close }) => [time, close]);

const parquet = (options = {}, dates = days.map((day) => new Date(day)), close = 'Close') =>
  parquetWriteBuffer({
    columnData: [
      { name: close, data: closes, type: 'DOUBLE' },
      { name: 'Volume', data: [5n, null, 7n], type: 'INT64' },
      { name: 'Date', data: dates, type: 'TIMESTAMP' },
    ],
    compressors: { GZIP: gzipSync, ZSTD: zstdCompressSync, BROTLI: brotliCompressSync },
    rowGroupSize: 2,
    ...options,
  });

const arrowTable = (Date: arrow.Vector, Close: arrow.Vector = arrow.vectorFromArray(closes)) =>
  new arrow.Table({ Date, Close });
const tokyoTable = arrowTable(arrow.vectorFromArray(inTokyo, new arrow.TimestampNanosecond('Asia/Tokyo')));

function workbook(bookType: 'biff8' | 'biff5' | 'xlsb' | 'ods' | 'xlml'): Uint8Array {
  const rows = days.map((day, at) => [{ t: 'n', v: day / 86_400_000 + 25_569, z: 'dd/mm/yyyy' }, closes[at]]);
  const book = utils.book_new(utils.aoa_to_sheet([['Prices'], [], ['Date', 'Clôture'], ...rows]), 'AAA');
  const bytes: Buffer = write(book, { type: 'buffer', bookType });
  // The writer has no code pages, so the ô of Windows-1252 is put in by hand.
  if (bookType === 'biff5') bytes[bytes.indexOf('Cl_ture') + 2] = 0xf4;
  return bytes;
}

describe('Parquet', () => {
  it.each(['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD', 'BROTLI'])('%s', async (codec) => {
    expect(await read(parquet({ codec }))).toEqual(expected);
    expect((await loadPrices(parquet({ codec }))).bars.map(({ volume }) => volume)).toEqual([5, NaN, 7]);
  });

  it.each([
    ['pandas', JSON.stringify({ columns: [{ name: 'Date', metadata: { timezone: 'Asia/Tokyo' } }] })],
    ['ARROW:schema', Buffer.from(arrow.tableToIPC(new arrow.Table(tokyoTable.schema))).toString('base64')],
  ])('keeps daily bars on their dates by the zone under %s', async (key, value) =>
    expect(await read(parquet({ kvMetadata: [{ key, value }] }, inTokyo))).toEqual(expected),
  );

  it("takes pandas' stacked headings apart", async () =>
    expect((await loadPrices(parquet({}, undefined, "('Close', 'AAA')"))).symbol).toBe('AAA'));
});

describe('Arrow', () => {
  it.each(['file', 'stream'] as const)('as a %s, with a zone', async (format) =>
    expect(await read(arrow.tableToIPC(tokyoTable, format))).toEqual(expected),
  );

  it.each([
    [arrow.CompressionType.LZ4_FRAME, lz4],
    [arrow.CompressionType.ZSTD, zstdCompressSync],
  ])('compressed by codec %i', async (codec, encode) => {
    // Long enough to shrink, since a writer stores a buffer as it is otherwise.
    const times = Array.from({ length: 300 }, (_, at) => days[0] + at * 86_400_000);
    const prices = times.map((_, at) => closes[at % 3]);
    const table = arrowTable(
      arrow.vectorFromArray(times, new arrow.TimestampMillisecond()),
      arrow.vectorFromArray(prices),
    );
    arrow.compressionRegistry.set(codec, { encode });
    const bytes = arrow.tableToIPC(table, 'file', codec);
    expect(bytes.length).toBeLessThan(arrow.tableToIPC(table, 'file').length);
    expect(await read(bytes)).toEqual(times.map((time, at) => [time, prices[at]]));
  });

  it('with days and decimals', async () => {
    const data = Uint32Array.from(closes.flatMap((close) => [100 * close, 0, 0, 0]));
    const decimals = arrow.makeVector(
      arrow.makeData({ type: new arrow.Decimal(2, 10, 128), data, length: 3 }),
    );
    const dates = arrow.vectorFromArray(
      days.map((day) => new Date(day)),
      new arrow.DateDay(),
    );
    expect(await read(arrow.tableToIPC(arrowTable(dates, decimals)))).toEqual(expected);
  });
});

describe('workbooks', () => {
  it.each(['biff8', 'biff5', 'xlsb', 'ods', 'xlml'] as const)('%s', async (type) =>
    expect(await read(workbook(type), { columns: { close: 'Clôture' } })).toEqual(expected),
  );

  it('a web page saved as .xls, with its own dates and decimal commas', async () => {
    const rows = closes.map(
      (close, at) => `<tr><td>${13 + at}.03.2024</td><td>${`${close}`.replace('.', ',')}</td></tr>`,
    );
    const page = `<html><body><table><tr><th>Datum</th><th>Schluss</th></tr>${rows.join('')}</table></body></html>`;
    expect(await read(Buffer.from(page))).toEqual(expected);
  });
});

it('readPrices names the function that reads these formats', () =>
  expect(() => readPrices(parquet())).toThrow(/Parquet.*loadPrices/));

it('one damaged byte anywhere gives bars or an InputError, and stalls no reader', async () => {
  const files = [
    new Uint8Array(parquet({ codec: 'UNCOMPRESSED', rowGroupSize: 3 })),
    arrow.tableToIPC(tokyoTable, 'file'),
    arrow.tableToIPC(tokyoTable, 'stream'),
    new Uint8Array(workbook('biff8')),
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.noBias(fc.nat()),
      fc.noBias(fc.nat(255)),
      async (file, at, byte) => {
        const outcome = await read(file.with(at % file.length, byte)).catch((error) => error);
        if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(InputError);
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});

it('a Parquet page with a run of two billion values is refused', async () => {
  const file = new Uint8Array(parquet({ codec: 'UNCOMPRESSED', rowGroupSize: 3 }));
  // The run that says which closes are there stands just before them.
  const firstClose = Buffer.from(file).indexOf(new Uint8Array(Float64Array.of(...closes).buffer));
  file.set([0xfe, 0xff, 0xff, 0xff, 0x0f], firstClose - 2);
  await expect(read(file)).rejects.toThrow(/Parquet, but is damaged.*count/);
});

it('an Arrow file whose footer points to another kind of message is refused', async () => {
  const file = Buffer.from(arrow.tableToIPC(tokyoTable, 'file'));
  const reader = arrow.RecordBatchReader.from(file).open() as arrow.RecordBatchFileReader;
  const { offset, metaDataLength } = reader.footer!.getRecordBatch(0)!;
  const block = file.lastIndexOf(new Uint8Array(Int32Array.of(offset, 0, metaDataLength).buffer));
  file.writeInt32LE(0, block);
  await expect(read(file)).rejects.toThrow(/Arrow, but is damaged/);
});

it('a file that is cut short gives bars or an InputError', async () => {
  const files = [new Uint8Array(parquet()), arrow.tableToIPC(tokyoTable, 'file'), workbook('biff8')];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), fc.nat(), async (file, length) => {
      const outcome = await read(file.subarray(0, 8 + (length % file.length))).catch((error) => error);
      if (!(outcome instanceof InputError)) expect(outcome).toEqual(expected);
    }),
    { seed: 1, numRuns: 90 },
  );
});
