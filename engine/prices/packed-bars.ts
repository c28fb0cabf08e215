import { allocateBars, barColumns, type BarColumns } from '../series/stocks.ts';
import { isRecord } from '../spec/fields.ts';
import { InputError } from '../spec/input-error.ts';

/** Prices as they were read. Time and close are always there; NaN marks what the file left out. */
export interface ImportedPrices {
  readonly bars: BarColumns;
  readonly symbol?: string;
  readonly warnings: readonly string[];
}

// Sessions keep this format, so it is final. Four 32-bit words: "MBAR", the version, the number of bars and
// the length of the trailer. Then each column as doubles, all little-endian. Then the trailer, as JSON.
const magic = 0x5241424d;
const version = 1;
const headerBytes = 16;
const barBytes = 8 * barColumns.length;
const maxTrailerLength = 100_000;
const latestTime = Date.UTC(10_001, 0, 1);

export function packBars({ bars, symbol, warnings }: ImportedPrices): Uint8Array {
  const count = bars.time.length;
  const trailer = new TextEncoder().encode(JSON.stringify({ symbol: symbol?.slice(0, 64), warnings }));
  const bytes = new Uint8Array(headerBytes + count * barBytes + trailer.length);
  const view = new DataView(bytes.buffer);
  [magic, version, count, trailer.length].forEach((word, at) => view.setUint32(4 * at, word, true));
  barColumns.forEach((name, column) => {
    const start = headerBytes + 8 * column * count;
    bars[name].forEach((value, bar) => view.setFloat64(start + 8 * bar, value, true));
  });
  bytes.set(trailer, bytes.length - trailer.length);
  return bytes;
}

const damaged = (reason: string): InputError =>
  new InputError(`The stored prices are damaged: ${reason}. Import the file again.`);

export function packedBarCount(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => view.getUint32(4 * at, true);
  if (bytes.length < headerBytes || word(0) !== magic) throw damaged('they are not packed bars');
  if (word(1) !== version)
    throw new InputError('The stored prices come from a later release of Meander. Update it to open them.');
  const count = word(2);
  if (
    count === 0 ||
    word(3) > maxTrailerLength ||
    bytes.length !== headerBytes + count * barBytes + word(3)
  ) {
    throw damaged('their length is wrong');
  }
  return count;
}

function readTrailer(bytes: Uint8Array): Omit<ImportedPrices, 'bars'> {
  let trailer: unknown;
  try {
    // Copied, since not every runtime decodes shared memory.
    trailer = JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes)));
  } catch {
    throw damaged('their description is not JSON');
  }
  const { symbol, warnings } = isRecord(trailer) ? trailer : { symbol: undefined, warnings: undefined };
  return {
    symbol: typeof symbol === 'string' ? symbol.slice(0, 64) : undefined,
    warnings: Array.isArray(warnings) ? warnings.filter((item) => typeof item === 'string').slice(0, 50) : [],
  };
}

/** Checks everything, since the bytes may come from someone else's session. */
export function unpackBars(bytes: Uint8Array): ImportedPrices {
  const count = packedBarCount(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset + headerBytes);
  const bars = allocateBars(count);
  barColumns.forEach((name, column) => {
    const values = bars[name];
    for (let bar = 0; bar < count; bar++) values[bar] = view.getFloat64(8 * (column * count + bar), true);
  });

  const { time, open, high, low, close, volume } = bars;
  const isBad = (price: number): boolean => price <= 0 || price === Infinity;
  for (let bar = 0; bar < count; bar++) {
    if (!(Math.abs(time[bar]) < latestTime) || time[bar] <= time[bar - 1])
      throw damaged(`bar ${bar + 1} has a wrong time`);
    const hasBadPrice =
      Number.isNaN(close[bar]) ||
      isBad(close[bar]) ||
      isBad(open[bar]) ||
      isBad(high[bar]) ||
      isBad(low[bar]);
    if (hasBadPrice || volume[bar] < 0 || volume[bar] === Infinity)
      throw damaged(`bar ${bar + 1} has an impossible value`);
  }
  return { bars, ...readTrailer(bytes.subarray(headerBytes + count * barBytes)) };
}
