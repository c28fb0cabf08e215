import type { GridResult } from '../result.ts';

/**
 * Caches a value for the most recent result, since an animation asks many times a second.
 * Each call brings a new copy of the result, so the spec is what identifies it.
 */
export function rememberLast<Value>(compute: (result: GridResult) => Value): (result: GridResult) => Value {
  let last: { key: string; value: Value } | undefined;
  return (result) => {
    const key = JSON.stringify(result.spec);
    if (last?.key !== key) last = { key, value: compute(result) };
    return last.value;
  };
}
