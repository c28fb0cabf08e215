import { utf8 } from '../bytes.ts';

const numbersAtOnce = 8192;
const chunkLength = 1 << 18;

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isFlat = (value: unknown): boolean =>
  isScalar(value) ||
  ((Array.isArray(value) || !(Symbol.iterator in (value as object))) &&
    Object.values(value as object).every(isScalar));

function* listPieces(items: Iterable<unknown>): Generator<string> {
  // A generator's typed arrays are the pages of one list; an array's are lists of their own.
  const splices = !Array.isArray(items);
  let separator = '';
  yield '[';
  for (const item of items) {
    if (splices && ArrayBuffer.isView(item)) {
      const numbers = item as Float64Array;
      for (let start = 0; start < numbers.length; start += numbersAtOnce) {
        yield (
          separator + JSON.stringify(Array.from(numbers.subarray(start, start + numbersAtOnce))).slice(1, -1)
        );
        separator = ',';
      }
      continue;
    }
    if (isFlat(item)) yield separator + (JSON.stringify(item) ?? 'null');
    else yield* prefixed(separator, item);
    separator = ',';
  }
  yield ']';
}

function* prefixed(prefix: string, value: unknown): Generator<string> {
  yield prefix;
  if (isFlat(value)) yield JSON.stringify(value);
  else if (ArrayBuffer.isView(value)) yield* listPieces([value].values());
  else if (Symbol.iterator in (value as object)) yield* listPieces(value as Iterable<unknown>);
  else {
    const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
    for (const [index, [key, item]] of entries.entries()) {
      yield* prefixed(`${index === 0 ? '{' : ','}${JSON.stringify(key)}:`, item);
    }
    yield '}';
  }
}

/** JSON of any length, in pieces. Typed arrays and iterables become lists, and non-finite numbers `null`. */
export function* jsonChunks(value: unknown): Generator<Uint8Array> {
  let text = '';
  for (const piece of prefixed('', value)) {
    text += piece;
    if (text.length < chunkLength) continue;
    yield utf8(text);
    text = '';
  }
  yield utf8(`${text}\n`);
}
