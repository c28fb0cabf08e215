import type { AnyResult, Simulation } from './simulation.ts';
import { concat } from '../numbers/concat.ts';

function joined(items: unknown[]): unknown {
  if (items.length === 0 || !ArrayBuffer.isView(items[0])) return items.map(readable);
  return concat<Float64Array, Float64Array>(Float64Array, items as Float64Array[]);
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
const isStream = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && !Array.isArray(value) && Symbol.iterator in value;

/** A copy in which each generator has become a property that is computed when it is first read. */
function readable(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(readable);
  if (!Object.values(value).some((item) => item === undefined || isObject(item))) return value;
  const copy: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    let computed: unknown;
    if (isStream(item))
      Object.defineProperty(copy, key, { enumerable: true, get: () => (computed ??= joined([...item])) });
    else if (item !== undefined) copy[key] = readable(item);
  }
  return copy;
}

function withLists(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map(withLists);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withLists(item)]));
}

/** What every JSON result holds. */
export function contentOf(simulation: Simulation, result: AnyResult): object {
  return { spec: result.spec, ...simulation.json(result), notes: result.notes };
}

/** A result as the library gives it: the CLI's JSON, with typed arrays for columns. */
export function outputOf(simulation: Simulation, result: AnyResult): object {
  const output = readable(contentOf(simulation, result)) as object;
  // Or JSON.stringify would write each typed array as an object with numbered keys.
  return Object.defineProperty(output, 'toJSON', { value: () => withLists(output) });
}
