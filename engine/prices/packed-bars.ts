import { sharedFloats } from '../run/shared-memory.ts';
import { InputError } from '../spec/input-error.ts';

/** Bars as columns, oldest first. Time and close are always there; NaN marks what the file left out. */
export interface PriceColumns {
  readonly time: Float64Array;
  readonly open: Float64Array;
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly close: Float64Array;
  readonly volume: Float64Array;
}

// Sessions keep this format, so it is final: "MBAR", version and bar count as 32-bit integers, four bytes of
// padding, then each column as doubles. Everything is little-endian.
export const columnNames = ['time', 'open', 'high', 'low', 'close', 'volume'] as const;
const magic = 0x5241424d;
const version = 1;
const headerBytes = 16;
const barBytes = 8 * columnNames.length;
const latestTime = Date.UTC(10_001, 0, 1);

export function packBars(bars: PriceColumns): Uint8Array {
  const count = bars.time.length;
  const bytes = new Uint8Array(headerBytes + count * barBytes);
  const view = new DataView(bytes.buffer);
  [magic, version, count].forEach((word, at) => view.setUint32(4 * at, word, true));
  columnNames.forEach((name, column) => {
    const start = headerBytes + 8 * column * count;
    bars[name].forEach((value, bar) => view.setFloat64(start + 8 * bar, value, true));
  });
  return bytes;
}

export const packedBarCount = (bytes: Uint8Array): number =>
  Math.max(0, Math.floor((bytes.length - headerBytes) / barBytes));

const damaged = (reason: string): InputError =>
  new InputError(`The stored prices are damaged: ${reason}. Import the file again.`);

/** Checks everything, since the bytes may come from someone else's session. */
export function unpackBars(bytes: Uint8Array): PriceColumns {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < headerBytes || view.getUint32(0, true) !== magic)
    throw damaged('they are not packed bars');
  if (view.getUint32(4, true) !== version)
    throw new InputError('The stored prices come from a later release of Meander. Update it to open them.');
  const count = view.getUint32(8, true);
  if (count === 0 || bytes.length !== headerBytes + count * barBytes) throw damaged('their length is wrong');

  const [time, open, high, low, close, volume] = columnNames.map((_, column) => {
    const values = sharedFloats(count);
    for (let bar = 0; bar < count; bar++)
      values[bar] = view.getFloat64(headerBytes + 8 * (column * count + bar), true);
    return values;
  });
  const isBad = (price: number): boolean => price <= 0 || price === Infinity;
  for (let bar = 0; bar < count; bar++) {
    if (!(Math.abs(time[bar]) < latestTime) || time[bar] <= time[bar - 1])
      throw damaged(`bar ${bar + 1} has a wrong time`);
    if (
      Number.isNaN(close[bar]) ||
      isBad(close[bar]) ||
      isBad(open[bar]) ||
      isBad(high[bar]) ||
      isBad(low[bar]) ||
      volume[bar] < 0 ||
      volume[bar] === Infinity
    ) {
      throw damaged(`bar ${bar + 1} has an impossible value`);
    }
  }
  return { time, open, high, low, close, volume };
}
