import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrowChunks } from '../../../service/export/arrow.ts';
import { csvHeader, csvRows } from '../../../service/export/csv.ts';
import { jsonChunks } from '../../../service/export/json.ts';

const headings = [
  { name: 'n', type: 'integer' },
  { name: 'y', type: 'number' },
  { name: 'date', type: 'time' },
  { name: 'name', type: 'text' },
] as const;
const page = [
  Int32Array.of(1, 1),
  Float64Array.of(0.1, NaN),
  Float64Array.of(0, 86_400_000),
  ['=1+1', 'Café, "Ltd"'],
];
const textOf = (...chunks: Uint8Array[]) => Buffer.concat(chunks).toString();

test('CSV quotes text, keeps formulas inert and leaves missing numbers empty', () => {
  expect(textOf(csvHeader(headings), csvRows(headings, page))).toBe(
    `n,y,date,name\n1,0.1,1970-01-01T00:00:00.000Z,'=1+1\n1,,1970-01-02T00:00:00.000Z,"Café, ""Ltd"""\n`,
  );
});

test.each(['+1', '-x', '@SUM(A1)', ' =1'])('CSV keeps %j from being a formula', (name) => {
  expect(textOf(csvRows([headings[3]], [[name]]))).toBe(`'${name}\n`);
});

test('CSV numbers read back to the same double, and long text is whole', () => {
  fc.assert(
    fc.property(fc.float64Array({ noNaN: true, minLength: 1 }), fc.nat(500), (values, length) => {
      const names = Array.from(values, () => '語'.repeat(length));
      const lines = textOf(csvRows([headings[1], headings[3]], [values, names]))
        .split('\n')
        .slice(0, -1);
      expect(lines.map((line) => Number(line.split(',')[0]) + 0)).toEqual(
        Array.from(values, (value) => value + 0),
      );
      expect(lines.map((line) => line.split(',')[1])).toEqual(names);
    }),
    { seed: 2 },
  );
});

test('Arrow is a file of one batch a page, with the same values', async () => {
  const bytes = Buffer.concat(
    await Array.fromAsync(arrowChunks(headings, ReadableStream.from([page, page]))),
  );
  const table = tableFromIPC(bytes);
  expect(bytes.subarray(0, 6).toString()).toBe('ARROW1');
  expect(table.batches).toHaveLength(2);
  expect(table.get(3)?.toJSON()).toEqual({ n: 1, y: NaN, date: 86_400_000, name: 'Café, "Ltd"' });
});

test('JSON joins the pages of a generator, nests arrays, and writes non-finite numbers as null', () => {
  const value = {
    paged: [Float64Array.of(1, NaN), new Float64Array(), Int32Array.of(3)].values(),
    nested: [Float64Array.of(Infinity), { deep: new Float64Array(20_000) }],
    objects: [{ a: 1 }, [2, 3]].values(),
    none: [].values(),
    absent: undefined,
  };
  expect(JSON.parse(textOf(...jsonChunks(value)))).toStrictEqual({
    paged: [1, null, 3],
    nested: [[null], { deep: Array(20_000).fill(0) }],
    objects: [{ a: 1 }, [2, 3]],
    none: [],
  });
});

test('plain data is written as JSON.stringify writes it', () => {
  fc.assert(
    fc.property(
      fc.jsonValue(),
      (value) => void expect(textOf(...jsonChunks(value))).toBe(`${JSON.stringify(value)}\n`),
    ),
    { seed: 3 },
  );
});
