// R's serialization format, version 2 ("R Internals", section 1.8), which readRDS() takes in one step and
// with every bit of a double intact. Passed through webR, a Float64Array would be read as bytes.
import type { ColumnHeading, Page } from '../../engine/job/table.ts';

/** One R object, in pieces. */
export type Serialized = readonly Uint8Array[];
type Attributes = Readonly<Record<string, Serialized>>;

const types = {
  symbol: 1,
  pair: 2,
  string: 9,
  logical: 10,
  integer: 13,
  double: 14,
  character: 16,
  list: 19,
  raw: 24,
  nil: 254,
};
const flags = { isObject: 1 << 8, hasAttributes: 1 << 9, hasTag: 1 << 10, utf8: 1 << 15 };
const missingInteger = -(2 ** 31);
const missingDouble = 0x7ff00000000007a2n;

function words(values: ArrayLike<number>): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (let index = 0; index < values.length; index++) view.setInt32(4 * index, values[index]);
  return new Uint8Array(view.buffer);
}

function string(text: string | null): Uint8Array {
  if (text === null) return words([types.string, -1]);
  // An R string cannot hold a NUL.
  const bytes = Buffer.from(text.replaceAll('\0', '\uFFFD'));
  return Buffer.concat([words([types.string | flags.utf8, bytes.length]), bytes]);
}

export const rNull: Serialized = [words([types.nil])];

function vector(type: number, length: number, body: Serialized, attributes: Attributes = {}): Serialized {
  const pairs = Object.entries(attributes).flatMap(([name, value]) => [
    words([types.pair | flags.hasTag, types.symbol]),
    string(name),
    ...value,
  ]);
  const head =
    type | (pairs.length > 0 ? flags.hasAttributes : 0) | ('class' in attributes ? flags.isObject : 0);
  return [words([head, length]), ...body, ...(pairs.length > 0 ? [...pairs, ...rNull] : [])];
}

export function rDoubles(values: ArrayLike<number | null>, attributes?: Attributes): Serialized {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value === null) view.setBigUint64(8 * index, missingDouble);
    else view.setFloat64(8 * index, value);
  }
  return vector(types.double, values.length, [new Uint8Array(view.buffer)], attributes);
}

export const rIntegers = (values: ArrayLike<number>): Serialized =>
  vector(types.integer, values.length, [words(values)]);

export const rRaw = (bytes: Uint8Array): Serialized => vector(types.raw, bytes.length, [bytes]);

export function rLogicals(values: readonly (boolean | null)[]): Serialized {
  return vector(types.logical, values.length, [
    words(values.map((value) => (value === null ? missingInteger : Number(value)))),
  ]);
}

export function rStrings(values: readonly (string | null)[]): Serialized {
  // A table repeats a few symbols a great many times.
  const encoded = new Map([...new Set(values)].map((value) => [value, string(value)]));
  return vector(types.character, values.length, [
    Buffer.concat(values.map((value) => encoded.get(value) as Uint8Array)),
  ]);
}

export function rList(
  items: readonly Serialized[],
  names?: readonly string[],
  more: Attributes = {},
): Serialized {
  return vector(types.list, items.length, items.flat(), names ? { names: rStrings(names), ...more } : more);
}

function rColumn({ type }: ColumnHeading, parts: Page, rowCount: number): Serialized {
  if (type === 'text') return rStrings((parts as readonly string[][]).flat());
  const values = new Float64Array(rowCount);
  let offset = 0;
  for (const part of parts) {
    values.set(part as ArrayLike<number>, offset);
    offset += part.length;
  }
  if (type !== 'time') return type === 'integer' ? rIntegers(values) : rDoubles(values);
  const seconds = values.map((milliseconds) => milliseconds / 1000);
  return rDoubles(seconds, { class: rStrings(['POSIXct', 'POSIXt']), tzone: rStrings(['UTC']) });
}

export function rDataFrame(headings: readonly ColumnHeading[], pages: readonly Page[]): Serialized {
  const rowCount = pages.reduce((count, page) => count + page[0].length, 0);
  return rList(
    headings.map((heading, index) =>
      rColumn(
        heading,
        pages.map((page) => page[index]),
        rowCount,
      ),
    ),
    headings.map(({ name }) => name),
    {
      class: rStrings(['data.frame']),
      'row.names': rIntegers(rowCount > 0 ? [missingInteger, -rowCount] : []),
    },
  );
}

const [formatVersion, writtenBy, readableFrom] = [2, 0x040000, 0x020300];

export function toRds(object: Serialized): Uint8Array {
  // A copy, since a small Buffer is a view of a pool, and could not be moved between threads.
  return new Uint8Array(
    Buffer.concat([Buffer.from('X\n'), words([formatVersion, writtenBy, readableFrom]), ...object]),
  );
}
